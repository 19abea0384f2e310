// Package ashes compiles ASHES, the Python-like language of Escoria since 2025.
//
// The parser also binds names to their declarations, so that every error is
// known before an event is lowered. It knows no commands but repeat: any other
// is called by its written name.
package ashes

import (
	"slices"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
)

// Compile compiles one file. The program is never nil: it holds the events that have no errors.
func Compile(src script.Source) (*script.Program, script.Diagnostics) {
	events, faults := parse(src)
	l := lowerer{b: script.NewBuilder(src.Name, "ashes"), declarations: map[script.Pos]bool{}}
	for _, e := range events {
		e.Begin(l.b)
		l.scope(e.body)
	}
	program := l.b.Finish()
	program.Expand = escoria.Expand
	// A declaration asks whether its global exists, which is no read to an author.
	program.Uses = slices.DeleteFunc(program.Uses, func(use script.Use) bool { return !use.Write && l.declarations[use.Pos] })
	return program, faults.Sorted()
}
