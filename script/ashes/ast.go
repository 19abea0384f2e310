package ashes

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
	"github.com/yonder-engine/yonder/script/internal/expr"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

type event struct {
	escoria.Header
	body []statement
}

type statementKind uint8

const (
	passStatement       statementKind = iota
	expressionStatement               // value
	varStatement                      // target [= value]
	globalStatement                   // target [= value]
	ifStatement                       // body holds the branches
	branchStatement                   // [condition] body
	whileStatement                    // condition body
	dialogStatement                   // args; body holds the options
	optionStatement                   // [key] value [condition] body
	breakStatement                    // [value]
	doneStatement
	stopStatement
	repeatStatement
)

// statement is a line, with the lines that it owns.
type statement struct {
	kind             statementKind
	source           scan.Cursor
	target           *expr.Variable
	value, condition expr.Expr
	args             []expr.Expr
	key              string
	body             []statement
	canEnd           bool // a dialog has an option with a condition, or a way out somewhere inside
}

// local is a variable declared by var.
type local struct {
	expr.Local
	line  int
	ready bool // its initial value has been parsed
}

// assignment is "target = value", which has that value.
type assignment struct {
	target *expr.Variable
	value  expr.Expr
}

func (e *assignment) Position() script.Pos { return e.target.Pos }
