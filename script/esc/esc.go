// Package esc compiles classic ESC, the line-based language of Escoria up to 2024.
//
// It knows no commands but stop, repeat and the shape of say: any other is called
// by its written name, and the program's edition tells the engine what it means.
package esc

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
)

// Compile compiles one file. Any edition but [script.ESC2024] means [script.ESC2021].
// The program is never nil: it holds the events that have no errors.
func Compile(src script.Source, edition script.Edition) (*script.Program, script.Diagnostics) {
	if edition != script.ESC2024 {
		edition = script.ESC2021
	}
	events, faults := parse(src)
	l := lowerer{b: script.NewBuilder(src.Name, "esc"), edition: edition}
	for _, e := range events {
		e.Begin(l.b)
		l.scope(e.body)
	}
	program := l.b.Finish()
	program.Edition = edition
	if edition == script.ESC2024 {
		program.Expand = escoria.Expand
	}
	return program, faults.Sorted()
}
