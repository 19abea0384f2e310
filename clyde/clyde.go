// Package clyde plays dialogues written in the Clyde language, in any Go game.
// It draws nothing, and imports neither Ebitengine nor Yonder's engine.
//
// [Load] or [Parse] a dialogue, call [Dialogue.Next] for each line, and answer
// options with [Dialogue.Choose]. A fault in a file is an error whose text is
// "file:line:column: error: message", one fault to a line.
package clyde

import (
	"io/fs"

	"github.com/yonder-engine/yonder/script"
)

// Value is what a variable holds: a number, a string, a boolean, or nothing.
// The zero Value is an unset variable. Read it with its methods Num, String, Truth and Kind.
type Value = script.Value

// Num makes a number.
func Num(n float64) Value { return script.Num(n) }

// Str makes a string.
func Str(s string) Value { return script.Str(s) }

// Bool makes true or false.
func Bool(b bool) Value { return script.Bool(b) }

// Config holds a dialogue's optional settings. A nil *Config is the zero Config.
//
// The callbacks run within [Dialogue.Next]. Any of them may read and set variables.
// Only OnEvent may also call Start, Save and Restore; none may call Next or Choose.
// A call that is not allowed returns an error.
type Config struct {
	// Seed decides every shuffle: the same seed and choices give the same dialogue.
	Seed uint64

	// OnEvent is called for each event of a trigger block, and may keep args.
	OnEvent func(name string, args []Value)
	// OnChange is called after each assignment that the dialogue makes to a
	// variable without an "@", even one that leaves the value as it was.
	OnChange func(name string, old, value Value)

	// GetExternal supplies @name, and is given the name without its "@". If it is nil,
	// the dialogue keeps external variables itself, and they are saved with the others.
	GetExternal func(name string) Value
	// SetExternal is called for each assignment to @name.
	SetExternal func(name string, value Value)
}

// Kind says what [Content] is.
type Kind uint8

// The kinds of content.
const (
	KindEnd     Kind = iota // the dialogue is over
	KindLine                // a line to show
	KindOptions             // a choice to make
)

// Content is one step of a dialogue. It is the caller's to keep and change.
type Content struct {
	Kind    Kind
	Line             // the line, or the title of the options, which may be empty
	Options []Option // those that can be chosen now; at least one for KindOptions
}

// Line is a piece of text, translated and with its variables filled in.
type Line struct {
	Speaker string
	Text    string
	ID      string // without its suffixes
	Tags    []string
}

// Option is something that the player can choose.
type Option struct {
	Line
	Visited bool // it was chosen before
}

// Load reads a dialogue from fsys, ready to play its default block. The ".clyde" of name may be left out.
//
// A linked file is read when it is first diverted to. It is looked for beside
// the file that links it, then in the folder "dialogues", then at the root of fsys.
func Load(fsys fs.FS, name string, config *Config) (*Dialogue, error) {
	files := newFiles(fsys)
	program, err := files.open(name)
	if err != nil {
		return nil, err
	}
	return newDialogue(files, program, config), nil
}

// Parse is like [Load] for a dialogue held in a string, which cannot divert to
// other files. Errors name it "dialogue.clyde".
func Parse(text string, config *Config) (*Dialogue, error) {
	files := newFiles(nil)
	program, err := files.compile("dialogue.clyde", []byte(text))
	if err != nil {
		return nil, err
	}
	return newDialogue(files, program, config), nil
}
