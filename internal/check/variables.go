package check

import (
	"cmp"
	"iter"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// variables is who sets and reads the shared variables. An item is carried by setting i/ID.
type variables struct {
	written    map[string]script.Pos // where each is first set
	changed    map[string]bool       // set by more than a declaration
	reads      []read
	anyWritten bool // a script works out the name as it runs
}

type read struct {
	script.Use
	program *script.Program
	by      string // the command that fails if it was never set
}

func (x *Index) noteWrite(name string, pos script.Pos) {
	x.changed[name] = true
	x.noteFirstValue(name, pos)
}

func (x *Index) noteFirstValue(name string, pos script.Pos) {
	if _, ok := x.written[name]; !ok {
		x.written[name] = pos
	}
}

func (x *Index) surveyVariables() {
	x.written, x.changed = map[string]script.Pos{}, map[string]bool{}
	for _, program := range x.programs {
		bare := declarationsIn(program)
		for _, use := range program.Uses {
			if !use.Write {
				x.reads = append(x.reads, read{Use: use, program: program})
			} else if valueless, declared := bare[use.Pos]; !declared {
				x.noteWrite(use.Name, use.Pos)
			} else if !valueless {
				x.noteFirstValue(use.Name, use.Pos)
			}
		}
	}
	for _, s := range x.sites {
		x.noteVariablesOf(s)
	}
	for _, name := range append(engine.ReservedVars(), mgs.WarpState) {
		x.noteWrite(name, script.Pos{})
	}
	for _, name := range x.declared.Variables {
		x.noteWrite(name, x.declared.pos(name))
	}
}

// declarationsIn finds each "global x" of ASHES, and tells whether it lacks a value and so only says that the script will use x.
func declarationsIn(program *script.Program) map[script.Pos]bool {
	bare := map[script.Pos]bool{}
	for _, routine := range program.Routines {
		code := routine.Code
		for pc := 1; pc+2 < len(code); pc++ {
			if code[pc].Op == script.OpHasShared && code[pc+2].Op == script.OpSetShared {
				bare[routine.PosAt(pc+2)] = code[pc-1].Op == script.OpConst && program.Consts[code[pc-1].A].Kind() == script.KindNil
			}
		}
	}
	return bare
}

func (x *Index) noteVariablesOf(s *site) {
	for i, arg := range s.Args {
		name, known := s.text(i)
		kind := s.typeOf(i)
		if kind == engine.TypeItem {
			name = script.InventoryPrefix + strings.TrimPrefix(name, script.InventoryPrefix)
		}
		use := read{Use: script.Use{Name: name, Pos: arg.Pos}, program: s.routine.Program}
		switch {
		case s.Name == "set_item_custom_data" && i == 0 && known:
			x.noteWrite("data/"+name, arg.Pos)
		case kind != engine.TypeVariable && kind != engine.TypeItem && s.Name != "get_global":
		case s.Name == "inc_global", s.Name == "dec_global", s.Name == "inventory_remove":
			if use.by = s.Name; known {
				x.reads = append(x.reads, use)
			}
		case s.Name == script.CommandHasItem, s.Name == "get_global":
			if known {
				x.reads = append(x.reads, use)
			}
		case known:
			x.noteWrite(name, arg.Pos)
		case kind == engine.TypeVariable:
			x.anyWritten = true
		}
	}
}

func (x *Index) checkVariables() {
	reached := x.reachedReads()
	for _, r := range x.reads {
		if _, set := x.written[r.Name]; set || x.unclear(r.Name) || reached != nil && !reached[r.Pos.File+"\x00"+r.Name] {
			continue
		}
		x.neverSet(r)
	}
	for _, s := range x.sites {
		if name, known := s.text(0); s.command != nil && known && x.counts(s.routine) && len(s.Args) > 0 {
			x.checkWrite(s, name)
		}
	}
	reserved := engine.ReservedVars()
	for _, program := range x.programs {
		x.checkRedeclarations(program)
		declared := declarationsIn(program)
		for _, use := range program.Uses {
			// A declaration stores only what is absent, and the engine's own are there.
			if _, declares := declared[use.Pos]; use.Write && !declares && slices.Contains(reserved, use.Name) {
				x.faults.Errorf(use.Pos, "%s is kept by the engine and cannot be set", use.Name)
			}
		}
	}
}

// writtenAs yields the variables that are set, as a program would spell them.
func (x *Index) writtenAs(program *script.Program) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name, pos := range x.written {
			if !yield(spelledIn(program, name, pos)) {
				return
			}
		}
	}
}

// spelledIn drops the prefix of a variable that an action script declares itself.
func spelledIn(program *script.Program, name string, set script.Pos) string {
	if program.Language == "action" && set.File == program.File {
		return strings.TrimPrefix(name, assets.BaseName(program.File)+"_")
	}
	return name
}

// checkRedeclarations finds a "global x = value" that was meant to assign, in an event that has already made sure of x.
func (x *Index) checkRedeclarations(program *script.Program) {
	declarations := declarationsIn(program)
	for _, routine := range program.Routines {
		present, skippedUntil := map[int32]bool{}, 0
		for pc, in := range routine.Code {
			if jumps(in.Op) && (pc == 0 || routine.Code[pc-1].Op != script.OpHasShared) {
				skippedUntil = max(skippedUntil, int(in.A))
			}
			if bare, declares := declarations[routine.PosAt(pc+2)]; in.Op != script.OpHasShared || !declares {
				continue
			} else if name := program.Shared[in.A]; present[in.A] && !bare {
				x.faults.Warnf(routine.PosAt(pc+2), "this does nothing, since %s is declared above and global never overwrites; write %s = ... to set it", name, name)
			}
			present[in.A] = present[in.A] || pc >= skippedUntil
		}
	}
}

func (x *Index) neverSet(r read) {
	near := x.nearest(r.Name, x.writtenAs(r.program))
	id, isItem := strings.CutPrefix(r.Name, script.InventoryPrefix)
	fault := script.Diagnostic{Pos: r.Pos, Warning: r.by == "" && !r.Required || x.anyWritten}
	switch {
	case isItem && x.anyCarried && x.Game.Item(id) != nil:
		return
	case isItem:
		if near = ""; x.Game.Item(id) == nil {
			near = cmp.Or(x.nearest(id, maps.Keys(x.roaming)), x.nearest(id, x.items))
		}
		fault = script.Errorf(r.Pos, "nothing puts %q into the inventory%s", id, meant(near))
		fault.Warning = r.by == "" || x.anyCarried || x.anyWritten
	case r.by != "":
		fault.Message = r.by + " needs a number in " + quoted(r.Name) + ", which nothing sets" + cmp.Or(meant(near), "; set it first")
	case r.Required:
		fault.Message = "nothing declares or sets the variable " + quoted(r.Name) + meant(near)
	case r.program.Language == "action" && x.slip(r.Name, x.writtenAs(r.program)) == "":
		return // in prose it stays as written, as in "R&D"
	default:
		fault.Message = "the variable " + quoted(r.Name) + " is read, but nothing sets it" + cmp.Or(x.notAVariable(r), meant(near))
	}
	x.faults = append(x.faults, fault)
}

// notAVariable explains a word in ASHES that was meant for an object, or for a value as another language spells it.
func (x *Index) notAVariable(r read) string {
	switch {
	case r.program.Language != "ashes":
		return ""
	case x.objects(r.Name, nil) != nil:
		return "; for the object, write $" + r.Name
	}
	return meant(map[string]string{"true": "true", "false": "false", "none": "nil", "null": "nil", "nil": "nil"}[strings.ToLower(r.Name)])
}

func quoted(name string) string { return script.Str(name).Quoted() }

// reachedReads holds a file's name and a variable's for each read that a Mage project's maps reach. It is nil in other games.
func (x *Index) reachedReads() map[string]bool {
	if !x.Game.IsMage() {
		return nil
	}
	reached := map[string]bool{}
	for routine := range x.places {
		for _, in := range routine.Code {
			if in.Op == script.OpShared {
				reached[routine.Program.File+"\x00"+routine.Program.Shared[in.A]] = true
			}
		}
	}
	return reached
}

func (x *Index) checkWrite(s *site, name string) {
	forced := s.Name == "set_global" && len(s.Args) > 2 && (!s.Args[2].Const || s.Args[2].Value.Truth())
	if s.typeOf(0) == engine.TypeVariable && !forced && slices.Contains(engine.ReservedVars(), name) {
		x.faults.Errorf(s.Args[0].Pos, "%s is kept by the engine and cannot be set", name)
	}
	if s.Name != "set_globals" || x.anyWritten || len(x.broken) > 0 {
		return
	}
	pattern, err := regexp.Compile("^" + strings.NewReplacer(`\*`, ".*", `\?`, "[^.]").Replace(regexp.QuoteMeta(name)) + "$")
	for other := range x.written {
		if err != nil || pattern.MatchString(other) {
			return
		}
	}
	x.faults.Warnf(s.Args[0].Pos, "no variable matches %q, and set_globals changes only those that exist", name)
}

// checkLooseVariables holds action script to its own declarations and those of the global.act beside it.
func (x *Index) checkLooseVariables(program *script.Program) {
	if global, err := x.Game.FindProgram(program.File, "global.act"); err == nil && path.Ext(program.File) == ".act" {
		for _, use := range global.Uses {
			if use.Write {
				x.noteWrite(use.Name, use.Pos)
			}
		}
	}
	for _, r := range x.reads {
		if _, set := x.written[r.Name]; r.Required && !set && !x.unclear(r.Name) {
			x.faults.Warnf(r.Pos, "nothing here declares or sets the variable %q%s", r.Name, x.hint(r.Name, x.writtenAs(program)))
		}
	}
}
