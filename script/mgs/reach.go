package mgs

import (
	"maps"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// RefKind is the kind of thing that a [Ref] names.
type RefKind uint8

// The things that scripts name.
const (
	RefScript RefKind = iota + 1
	RefEntity
	RefGeometry
	RefMap
	RefEntityType
	RefPortrait
	RefSkin
)

// Ref is a name in a script or dialog.
type Ref struct {
	Kind RefKind
	Name string
	Pos  script.Pos
}

// Reach is all that some scripts lead to: what one map needs.
type Reach struct {
	// Scripts are in the order in which a depth-first walk first meets them, from
	// [NullScript] on. A script's place here is the id that the hex editor shows.
	Scripts []string
	// Refs holds the names of all but scripts, without [Self] and the like.
	Refs   []Ref
	Faults script.Diagnostics

	library  *Library
	numbered map[*scriptDef]bool
	copied   map[*scriptDef]bool
}

// Reach walks from each of the scripts in turn.
func (l *Library) Reach(roots []Ref) *Reach {
	r := &Reach{library: l, numbered: map[*scriptDef]bool{}, copied: map[*scriptDef]bool{}}
	r.script(NullScript, script.Pos{})
	for _, root := range roots {
		r.script(root.Name, root.Pos)
	}
	return r
}

func (r *Reach) script(name string, pos script.Pos) {
	s := r.library.scripts[name]
	if s == nil {
		r.library.noScript(name, pos, &r.Faults)
	} else if !r.numbered[s] {
		r.numbered[s] = true
		r.Scripts = append(r.Scripts, name)
		r.actions(s)
	}
}

func (r *Reach) actions(s *scriptDef) {
	for _, a := range s.actions {
		if a.def == actionCopy {
			r.copy(a)
			continue
		}
		if f := a.find("success_script"); f != nil {
			r.script(f.value.String(), f.pos)
		}
		for _, f := range a.fields {
			if f.name == "string" && a.def.command != "" {
				r.text(f.value.String(), f.pos)
			}
			r.ref(fieldDefs[f.name].refers, f.value.String(), f.pos)
		}
		if a.dialogField() != "" {
			r.dialog(a)
		}
	}
}

// copy walks a script's actions without numbering it. Once is enough, if that walk has ended.
func (r *Reach) copy(a *action) {
	source := r.library.scripts[a.str("script")]
	if source == nil {
		r.library.noScript(a.str("script"), a.pos, &r.Faults)
	} else if !r.copied[source] {
		r.actions(source)
		r.copied[source] = true
	}
}

func (r *Reach) ref(kind RefKind, name string, pos script.Pos) {
	switch {
	case kind == RefScript:
		r.script(name, pos)
	case kind == RefEntity && (name == Self || name == Player || name == Map), kind == RefGeometry && name == EntityPath:
	case kind != 0:
		r.Refs = append(r.Refs, Ref{kind, name, pos})
	}
}

func (r *Reach) dialog(a *action) {
	d := a.inline
	if d == nil {
		routine := dialogRoutine(a.str(a.dialogField()), a.def != actionDialog)
		if d = r.library.dialogs[routine]; d == nil {
			r.Faults.Errorf(a.pos, "there is no %.80s%s", routine, spell.Hint(routine, maps.Keys(r.library.dialogs)))
			return
		}
	}
	for _, s := range d.screens {
		for which, kind := range [...]RefKind{setEntity: RefEntity, setPortrait: RefPortrait, setSkin: RefSkin} {
			if name := s.settings.text(setting(which)); name != "" {
				r.ref(kind, name, s.pos)
			}
		}
		r.text(s.settings.text(setName), s.pos)
		for _, m := range s.messages {
			r.text(m.text, m.pos)
		}
		for _, o := range s.options {
			r.text(o.label, o.pos)
			if a.def != actionGreeting {
				r.script(o.script, o.pos)
			}
		}
	}
}

func (r *Reach) text(text string, pos script.Pos) {
	expand(text, func(sign byte, name string) string {
		switch {
		case sign == '%' && (name == "SELF" || name == "PLAYER" || name == "MAP"):
		case sign == '%':
			r.ref(RefEntity, name, pos)
		case !r.library.variables[name]:
			r.Faults.Errorf(pos, `no script uses a variable %.60q; to print a dollar sign, write \$%s`, name, spell.Hint(name, maps.Keys(r.library.variables)))
		}
		return ""
	})
}
