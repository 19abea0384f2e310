// Package action compiles action script: prose, with commands that end in a colon and a part of GDScript for logic.
//
// A file's top level is the routine named "", and each "on Object:" is a handler
// of that name. The parser also binds names to variables, so that every error is
// known before a routine is lowered.
package action

import (
	"path"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// Compile compiles one file, whose base name is its scene. The program is never
// nil: it holds the handlers that have no errors, and the top level, empty if it has any.
func Compile(src script.Source) (*script.Program, script.Diagnostics) {
	vars := newScene(src.Name)
	routines, faults := parse(src, vars)
	l := lowerer{b: script.NewBuilder(src.Name, "action"), scene: vars, inText: map[script.Pos]bool{}}
	for _, use := range vars.declarations {
		l.b.Note(use)
	}
	for _, r := range routines {
		l.b.Routine(r.name, "", r.pos).Handler = r.name != ""
		l.block(r.body)
	}
	program := l.b.Finish()
	program.Expand = vars.expand
	for i, use := range program.Uses {
		program.Uses[i].Required = !use.Write && !l.inText[use.Pos]
	}
	return program, faults.Sorted()
}

// answerName is the variable that holds the alias of the latest option chosen.
const answerName = "ans"

// scene knows the variables that a file declares.
type scene struct {
	prefix       string
	lines        map[string]int // of each declaration, by stored name
	declarations []script.Use
}

func newScene(file string) *scene {
	name := strings.TrimSuffix(path.Base(file), path.Ext(file))
	if strings.EqualFold(name, "global") {
		return &scene{lines: map[string]int{}}
	}
	return &scene{prefix: name + "_", lines: map[string]int{}}
}

// stored returns the name in the shared store that &name stands for.
func (s *scene) stored(name string) string {
	if s.lines[s.prefix+name] > 0 {
		return s.prefix + name
	}
	return name
}

var ampersand = scan.Placeholder{Open: "&", IsName: scan.IsName}

func (s *scene) expand(text string, vars script.Vars) string {
	return ampersand.Expand(text, func(name string) (string, bool) {
		name = s.stored(name)
		value, set := vars.Shared(name)
		return display(value), set || s.lines[name] > 0
	})
}
