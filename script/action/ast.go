package action

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/expr"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

type routine struct {
	name string
	pos  script.Pos
	body []statement
}

type statementKind uint8

const (
	blockStatement      statementKind = iota // body
	paragraphStatement                       // speaker text
	promptStatement                          // speaker text body
	optionStatement                          // alias text body
	quitStatement                            // nothing
	ifStatement                              // body holds the branches
	branchStatement                          // [value] body
	expressionStatement                      // value
	varStatement                             // target [value]
	setStatement                             // target value
	whileStatement                           // value body
	forStatement                             // target bounds body
	breakStatement
	continueStatement
)

// statement is a paragraph, a command or a line of code, with the lines that it owns.
type statement struct {
	kind           statementKind
	source         scan.Cursor
	speaker, alias string
	text           []scan.Cursor // a row each
	target         *expr.Variable
	value          expr.Expr
	bounds         []expr.Expr // start, end and step
	body           []statement
	interrupted    bool // another prompt is shown while this one gathers its options
}

// choice is "then if condition else otherwise".
type choice struct{ condition, then, otherwise expr.Expr }

func (e *choice) Position() script.Pos { return e.then.Position() }
