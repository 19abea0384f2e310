// Package expr holds what the expressions of ASHES and action script share: their
// tree, the reading of a line's tokens, and the lowering of variables and calls.
//
// Each language keeps its own grammar, its own rules for operators, and any further kinds of node.
package expr

import (
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// Expr is a node of an expression's tree.
type Expr interface{ Position() script.Pos }

// Literal is a constant.
type Literal struct {
	Pos    script.Pos
	Value  script.Value
	Source scan.Cursor // of a string, in a language that looks for variables inside one
}

// Variable is a name, bound to its declaration.
type Variable struct {
	Pos   script.Pos
	Name  string // as stored
	Local *Local // nil for a shared variable
}

// Local is what all uses of one local variable point at. Its slot is known once its declaration is lowered.
type Local struct{ Slot int }

// Call is a command or a built-in function.
type Call struct {
	Pos     script.Pos
	Name    string
	Args    []Expr
	Implied bool // see [script.Call]
}

// Unary is an operator with one operand.
type Unary struct {
	Pos     script.Pos
	Op      string
	Operand Expr
}

// Chain is operators of one rank, applied from the left. It is a list so that its length costs no stack.
type Chain struct {
	First Expr
	Links []Link
}

// Link is one operator of a [Chain], with its right operand.
type Link struct {
	Pos     script.Pos
	Op      string
	Operand Expr
}

func (e *Literal) Position() script.Pos  { return e.Pos }
func (e *Variable) Position() script.Pos { return e.Pos }
func (e *Call) Position() script.Pos     { return e.Pos }
func (e *Unary) Position() script.Pos    { return e.Pos }
func (e *Chain) Position() script.Pos    { return e.First.Position() }

// Implied returns a call that stands for syntax.
func Implied(pos script.Pos, command string, args ...Expr) *Call {
	return &Call{Pos: pos, Name: command, Args: args, Implied: true}
}

// ID returns what $id stands for.
func ID(pos script.Pos, id string) Expr {
	switch {
	case strings.EqualFold(id, "this"):
		return Implied(pos, script.CommandThisID)
	case strings.EqualFold(id, "current_player"):
		return Implied(pos, script.CommandPlayerID)
	}
	return &Literal{Pos: pos, Value: script.Str(id)}
}

// Predefined returns what a bare name means in both languages unless it is declared, or nil.
func Predefined(pos script.Pos, name string) Expr {
	switch name {
	case "CURRENT_PLAYER":
		return Implied(pos, script.CommandPlayerID)
	case "_music", "_sound", "_speech", "_ambient", "_camera":
		return &Literal{Pos: pos, Value: script.Str(name)}
	}
	return nil
}
