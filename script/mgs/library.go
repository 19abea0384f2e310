package mgs

import (
	"maps"
	"regexp"
	"strings"

	"github.com/yonder-engine/yonder/internal/jsontree"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// Library is the scripts and dialogs of a whole Mage project.
type Library struct {
	files   []*File
	scripts map[string]*scriptDef
	dialogs map[string]*dialog // by routine
	// variables holds the names used for numbers. Mage keeps flags apart from
	// them, so a flag of the same name is stored under flagPrefix.
	variables map[string]bool
	rewritten int // bytes
}

const flagPrefix = "flag/"

// Link joins files, which it takes over, and reports what is wrong between them.
func Link(files []*File) (*Library, script.Diagnostics) {
	var faults script.Diagnostics
	l := newLibrary(files, &faults)
	if l.scripts[NullScript] == nil {
		l.scripts[NullScript] = &scriptDef{name: NullScript, routine: NullScript}
	}
	return l, faults
}

func newLibrary(files []*File, faults *script.Diagnostics) *Library {
	l := &Library{files: files, variables: map[string]bool{WarpState: true}}
	l.define(files, faults)
	copying := map[*scriptDef]copyState{}
	for _, file := range files {
		for _, s := range file.scripts {
			l.followCopies(s, copying, 0, faults)
			for _, a := range s.actions {
				l.check(a, faults)
			}
		}
	}
	return l
}

func (l *Library) define(files []*File, faults *script.Diagnostics) {
	l.scripts, l.dialogs = map[string]*scriptDef{}, map[string]*dialog{}
	taken := map[string]script.Pos{}
	claim := func(routine, what string, pos script.Pos) {
		if earlier, ok := taken[routine]; ok && earlier.File == pos.File {
			faults.Warnf(pos, "%s%.60s is already defined on line %d, and this replaces it", what, routine, earlier.Line)
		} else if ok {
			faults.Errorf(pos, "%s%.60s is already defined at %v; rename one of them", what, routine, earlier)
		}
		taken[routine] = pos
	}
	for _, file := range files {
		for _, s := range file.scripts {
			if s.routine == s.name {
				claim(s.routine, "the script ", s.pos)
			}
			l.scripts[s.name] = s
		}
		for _, d := range file.dialogs {
			if !d.anonymous {
				claim(dialogRoutine(d.name, d.serial), "the ", d.pos)
				l.dialogs[dialogRoutine(d.name, d.serial)] = d
			}
		}
	}
}

// check holds an action's values to their limits, and notes its variables.
func (l *Library) check(a *action, faults *script.Diagnostics) {
	for _, f := range a.fields {
		if fault := fieldDefs[f.name].check(f.value); fault != "" && (a.piece == nil || fieldDefs[f.name].refers != RefScript) {
			faults.Errorf(f.pos, "the %s %s", strings.ReplaceAll(f.name, "_", " "), fault)
		}
		if f.name == "variable" || f.name == "source" {
			l.variables[f.value.String()] = true
		}
	}
	if a.def == actionRegister && strings.EqualFold(a.str("command"), "look") {
		faults.Errorf(a.pos, `"look" is built in and cannot be registered; give the map or an entity an on_look script`)
	}
}

type copyState uint8

const (
	copyUnseen copyState = iota
	copyUnderWay
	copyDone
)

// followCopies finds cycles of copies, and writes out each copy that has a
// search_and_replace. A plain copy stays, and runs as a call.
func (l *Library) followCopies(s *scriptDef, state map[*scriptDef]copyState, depth int, faults *script.Diagnostics) {
	if state[s] != copyUnseen {
		return
	}
	state[s] = copyUnderWay
	s.written = s.actions
	s.actions = l.expandCopies(s.actions, state, depth, faults)
	state[s] = copyDone
}

func (l *Library) expandCopies(actions []*action, state map[*scriptDef]copyState, depth int, faults *script.Diagnostics) []*action {
	expanded := make([]*action, 0, len(actions))
	for _, a := range actions {
		var source *scriptDef
		if a.def == actionCopy {
			source = l.scripts[a.str("script")]
		}
		switch {
		case source == nil:
			expanded = append(expanded, a)
		case state[source] == copyUnderWay:
			faults.Errorf(a.pos, "copying %.60q here would copy it into itself for ever; use goto instead", source.name)
		case depth >= script.MaxNesting:
			faults.Errorf(a.pos, "copies are nested more than %d deep; does a script copy itself?", script.MaxNesting)
		case len(a.rewrites) > 0:
			expanded = append(expanded, l.expandCopies(l.rewrite(a, source, faults), state, depth+1, faults)...)
		default:
			l.followCopies(source, state, depth+1, faults)
			expanded = append(expanded, a)
		}
	}
	return expanded
}

var groupReference = regexp.MustCompile(`\$[$&0-9]?`)

// rewrite applies a copy's replacements to the JSON text of the script it copies.
func (l *Library) rewrite(a *action, source *scriptDef, faults *script.Diagnostics) []*action {
	actions := source.written
	if actions == nil {
		actions = source.actions
	}
	objects := make([]object, len(actions))
	for i, copied := range actions {
		objects[i] = copied.object()
		if d := copied.inline; d != nil {
			d.anonymous, l.dialogs[dialogRoutine(d.name, d.serial)] = false, d
		}
	}
	if l.rewritten > maxRewrittenBytes {
		return nil
	}
	text := string(encode(objects))
	for _, r := range a.rewrites {
		pattern, err := regexp.Compile(r.pattern)
		if err != nil {
			faults.Errorf(a.pos, "search_and_replace cannot use %.60q: %v", r.pattern, err)
			return nil
		}
		perMatch := len(r.replacement) * (1 + strings.Count(r.replacement, "$"))
		if l.rewritten += len(text)*(1+strings.Count(r.replacement, "$")) + len(pattern.FindAllStringIndex(text, -1))*perMatch; l.rewritten > maxRewrittenBytes {
			faults.Errorf(a.pos, "search_and_replace would make more than %d MB of scripts", maxRewrittenBytes>>20)
			return nil
		}
		text = pattern.ReplaceAllString(text, groupReference.ReplaceAllStringFunc(r.replacement, goTemplate))
	}
	list, err := jsontree.Parse(script.Source{Text: text})
	var r jsonReader
	r.faults.Add(a.pos, err)
	rewritten := r.actions(list)
	for _, fault := range r.faults {
		faults.Errorf(a.pos, "after search_and_replace, %s", fault.Message)
	}
	for _, made := range rewritten {
		made.pos = a.pos
		for i := range made.fields {
			made.fields[i].pos = a.pos
		}
	}
	return rewritten
}

// goTemplate turns JavaScript's $1, $& and $ into what package regexp means by them.
func goTemplate(reference string) string {
	switch reference {
	case "$", "$$":
		return "$$"
	case "$&":
		return "${0}"
	default:
		return "${" + reference[1:] + "}"
	}
}

// Programs lowers each file. It must not be called if linking gave errors.
func (l *Library) Programs() []*script.Program {
	programs := make([]*script.Program, len(l.files))
	for i, file := range l.files {
		programs[i] = l.lower(file)
	}
	return programs
}

// Routine returns the name of the routine that a script is lowered to, and whether the script exists.
func (l *Library) Routine(name string) (string, bool) {
	s := l.scripts[name]
	if s == nil {
		return name, false
	}
	return s.routine, true
}

func (l *Library) noScript(name string, pos script.Pos, faults *script.Diagnostics) {
	faults.Errorf(pos, "there is no script %.60q%s", name, spell.Hint(name, maps.Keys(l.scripts)))
}
