// Package mgs reads MageGameScript: Natlang, and the JSON forms of its scripts and dialogs.
//
// Natlang is a list of phrases, each of which stands for one JSON action, so both
// forms are read into the same [File]. One table, in actions.go, gives each action's
// phrases and what it is lowered to.
//
// Scripts, dialogs and serial dialogs are three namespaces that span all files.
// Each becomes a routine, and a file's program reaches the others by links.
package mgs

import "github.com/yonder-engine/yonder/script"

// Language is the [script.Program.Language] of what this package compiles.
const Language = "mgs"

// NullScript is always defined, and does nothing.
const NullScript = "null_script"

// The words that stand for an entity or a geometry without naming it.
const (
	Self       = "%SELF%"
	Player     = "%PLAYER%"
	Map        = "%MAP%"
	EntityPath = "%ENTITY_PATH%"
)

// WarpState is the shared variable that holds the warp state.
const WarpState = "warp_state"

// Limits, set well above what real games need.
const (
	maxNameBytes      = 1000                      // any string but a message, a label or a command's argument
	maxExpandedBytes  = 2 * script.MaxSourceBytes // a file once its constants are replaced
	maxRewrittenBytes = 4 << 20                   // all that search_and_replace makes in one game
	maxErrors         = 100                       // in one file
)

// File is what one file defines.
type File struct {
	name    string
	scripts []*scriptDef
	dialogs []*dialog // serial ones too
}

type scriptDef struct {
	name string // as the Mage engine knows it
	// routine differs from name for a piece of a zigzag, whose name holds a file
	// offset. It is made from the condition instead, so that saves outlive edits.
	routine string
	pos     script.Pos
	actions []*action
	written []*action // before any search_and_replace was carried out
}

type action struct {
	def    *actionDef
	pos    script.Pos
	text   string
	fields []field

	inline   *dialog    // the dialog that a combination block defines
	rewrites []rewrite  // of COPY_SCRIPT
	args     []field    // of the phrases that call any command
	piece    *scriptDef // the target of a jump that a zigzag made
}

type field struct {
	name  string
	value script.Value
	pos   script.Pos
}

type rewrite struct{ pattern, replacement string }

func (a *action) find(name string) *field {
	for i := range a.fields {
		if a.fields[i].name == name {
			return &a.fields[i]
		}
	}
	return nil
}

func (a *action) get(name string) script.Value {
	if f := a.find(name); f != nil {
		return f.value
	}
	return script.Value{}
}

func (a *action) str(name string) string { return a.get(name).String() }

// dialog is a list of screens. A serial dialog has exactly one.
type dialog struct {
	name      string
	pos       script.Pos
	serial    bool
	anonymous bool
	screens   []*screen
}

// dialogRoutine names the routine that shows a dialog.
func dialogRoutine(name string, serial bool) string {
	if serial {
		return "serial dialog " + name
	}
	return "dialog " + name
}

type screen struct {
	pos      script.Pos
	settings settings
	messages []message
	options  []option
	free     bool // its options are answers to type, not a numbered list
}

type message struct {
	text string
	pos  script.Pos
}

type option struct {
	label, script string
	pos           script.Pos
}

// Compile parses one Natlang file and lowers it. Scripts and dialogs that it does
// not define become links, which the host looks for in the game's other files.
// The program is nil if there is an error.
func Compile(src script.Source) (*script.Program, script.Diagnostics) {
	file, faults := Parse(src)
	library := newLibrary([]*File{file}, &faults)
	if faults.Err() != nil {
		return nil, faults.Sorted()
	}
	return library.lower(file), faults.Sorted()
}
