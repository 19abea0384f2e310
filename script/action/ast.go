package action

import (
	"github.com/yonder-engine/yonder/script"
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
	target         *variable
	value          expression
	bounds         []expression // start, end and step
	body           []statement
	interrupted    bool // another prompt is shown while this one gathers its options
}

// local is a variable declared by var or for.
type local struct{ slot int }

type expression interface{ position() script.Pos }

type node struct{ pos script.Pos }

func (n node) position() script.Pos { return n.pos }

type (
	literal struct {
		node
		value script.Value
	}
	variable struct {
		node
		name  string // as stored
		local *local // nil for a shared variable
	}
	// call is a built-in function or an engine command.
	call struct {
		node
		name    string
		args    []expression
		implied bool
	}
	// unary is "not", "-" or "+".
	unary struct {
		node
		op      string
		operand expression
	}
	// chain is operators of one rank, applied from the left. It is a list so that its length costs no stack.
	chain struct {
		node
		first expression
		links []link
	}
	choice struct {
		node
		condition, then, otherwise expression
	}
)

type link struct {
	pos     script.Pos
	op      string
	operand expression
}
