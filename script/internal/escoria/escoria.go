// Package escoria holds what classic ESC and ASHES share: event headers, menus, and {global} in text.
package escoria

import (
	"slices"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// Header is an event's first line.
type Header struct {
	Name, Target string
	Pos          script.Pos
	flags        []script.Flag
	uses         []script.Use
}

var flagNames = []string{script.FlagTK, script.FlagNoTT, script.FlagNoUI, script.FlagNoSave}

// AddFlag adds a flag, with the variable of its condition if when has text.
func (h *Header) AddFlag(name, when scan.Cursor, faults *script.Diagnostics) {
	flag := script.Flag{Name: name.Text}
	if flag.Name == "NO_HUD" {
		flag.Name = script.FlagNoUI
	}
	switch {
	case !slices.Contains(flagNames, flag.Name):
		hint := spell.Hint(name.Text, slices.Values(flagNames))
		if hint == "" {
			hint = "; the flags are TK, NO_TT, NO_UI and NO_SAVE"
		}
		faults.Warnf(name.Pos, "the unknown flag %q is ignored%s", name.Text, hint)
		return
	case when.Text == "":
	case flag.Name == script.FlagTK:
		flag.When = when.Text
		h.uses = append(h.uses, script.Use{Name: when.Text, Pos: when.Pos})
	default:
		faults.Warnf(when.Pos, "only TK takes a condition, so %s always applies; remove <%s>", name.Text, when.Text)
	}
	h.flags = append(h.flags, flag)
}

// Begin starts the event's routine.
func (h *Header) Begin(b *script.Builder) {
	b.Routine(h.Name, h.Target, h.Pos).Flags = h.flags
	for _, use := range h.uses {
		b.Note(use)
	}
}

var braces = scan.Placeholder{Open: "{", Close: "}", IsName: func(r rune) bool { return scan.IsID(r) || r == '/' || r == '.' }}

// Expand is the [script.Program.Expand] that fills in each {global} that is set.
func Expand(text string, vars script.Vars) string {
	return braces.Expand(text, func(name string) (string, bool) {
		value, set := vars.Shared(name)
		return value.String(), set
	})
}

// NoteText notes each {global} in text, which must be as it stands in the file.
func NoteText(b *script.Builder, text scan.Cursor) {
	for name := range braces.Names(text) {
		b.Note(script.Use{Name: name.Text, Pos: name.Pos})
	}
}
