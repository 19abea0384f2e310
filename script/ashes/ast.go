package ashes

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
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
	target           *variable
	value, condition expression
	args             []expression
	key              string
	body             []statement
	canEnd           bool // a dialog has an option with a condition, or a way out somewhere inside
}

// local is a variable declared by var.
type local struct {
	line  int
	ready bool // its initial value has been parsed
	slot  int
}

type expression interface{ position() script.Pos }

type node struct{ pos script.Pos }

func (n node) position() script.Pos { return n.pos }

type (
	literal struct {
		node
		value  script.Value
		source scan.Cursor // of a string
	}
	variable struct {
		node
		name  string
		local *local // nil for a global
	}
	assignment struct {
		node
		target *variable
		value  expression
	}
	call struct {
		node
		name    string
		args    []expression
		implied bool
	}
	// unary is "not", "-" or "in inventory".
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
)

type link struct {
	op      token
	operand expression
}
