package esc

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
	commandStatement statementKind = iota
	groupStatement
	dialogStatement
	optionStatement
)

// statement is a line, with the lines that it owns.
type statement struct {
	kind       statementKind
	source     scan.Cursor
	name       string // a command's
	args       []word // a command's or a dialog's arguments, or an option's text
	conditions []condition
	body       []statement // a dialog's holds its options
	canEnd     bool        // a dialog has an option with a condition, or a stop somewhere inside
}

// word is an argument: bare, "quoted", or KEY:"quoted".
type word struct {
	pos    script.Pos
	key    string
	text   string      // with each run of blanks made one
	source scan.Cursor // the text as written, without key or quotes
	quoted bool
}

// condition is a flag, i/item or a/object, or a comparison if op is "eq", "gt" or "lt".
type condition struct {
	negated bool
	op      string
	name    word
	value   script.Value
}
