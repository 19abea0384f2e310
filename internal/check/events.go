package check

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// engineEvents are those that the engine runs by itself, beside the verbs.
var engineEvents = []string{"init", "newgame", "setup", "ready", "exit_scene", "arrived", "cant_reach", "trigger_in", "trigger_out", "spawned"}

// Events lists the names under which the engine runs an event: the game's verbs, and its own.
func (x *Index) Events() []string { return slices.Concat(x.Game.Settings.Verbs, engineEvents) }

// checkEvents looks for routines that can never run because of a slip in a name.
func (x *Index) checkEvents(program *script.Program) {
	if !slices.ContainsFunc(program.Routines, func(r *script.Routine) bool { return x.places[r] != nil }) {
		x.checkUnused(program)
		return
	}
	known := x.Events()
	for _, owner := range x.owners[program] {
		for _, name := range []string{owner.Verb, owner.Properties.String("trigger_in"), owner.Properties.String("trigger_out")} {
			if name != "" && !slices.Contains(known, name) {
				known = append(known, name)
			}
		}
	}
	for _, routine := range program.Routines {
		if x.named[routine] || x.places[routine] == nil || program.Language == mgs.Language || x.unclear(routine.Title()) && !x.broken[program.File] {
			continue
		}
		verb, target := x.verbAndTarget(routine)
		switch {
		case routine.Handler:
			x.checkTarget(routine, routine.Name, x.objectsCalled)
		case target != "":
			x.checkTarget(routine, target, x.objects)
		}
		if !routine.Handler && !slices.Contains(known, verb) && !x.anyRun && !slices.Contains(x.declared.Events, verb) {
			if slices.Contains(assets.DefaultSettings().Verbs, verb) && !slices.Contains(x.Game.Defaults, program) {
				x.faults.Warnf(routine.Pos, "the player cannot use the verb %q; add it to verbs in %s", verb, assets.SettingsFile)
			} else if near := x.slip(verb, slices.Values(known)); near != "" {
				x.faults.Warnf(routine.Pos, "nothing runs the event %q%s", verb, meant(near))
			}
		}
	}
}

// checkTarget checks the object of "on Object:" or ":use object".
func (x *Index) checkTarget(routine *script.Routine, name string, find func(string, *assets.Room) []*assets.Object) {
	var first error
	for _, p := range x.places[routine] {
		if find(name, p.room) != nil || x.Game.Item(name) != nil && (x.anyCarried || x.anyWritten) {
			return
		}
		if first == nil {
			first = x.missing(name, p.room)
		}
	}
	if first != nil && !x.anySpawned {
		x.faults.Warnf(routine.Pos, "this never runs: %v", first)
	}
}

// checkUnused warns of a script that nothing runs, where its name or its events suggest that it was meant for a room.
func (x *Index) checkUnused(program *script.Program) {
	folder, _, _ := strings.Cut(strings.ToLower(program.File), "/")
	if len(program.Routines) == 0 || folder != "rooms" || x.anyRun || len(x.broken) > 0 || x.roomsFailed() {
		return
	}
	name := assets.BaseName(program.File)
	forRoom := x.Game.Rooms[name] == nil && (program.Routine("setup", "") != nil || program.Routine("ready", "") != nil)
	if near := x.slip(name, maps.Keys(x.Game.Rooms)); near != "" || forRoom {
		near = cmp.Or(near, x.nearest(name, maps.Keys(x.Game.Rooms)))
		x.faults.Warnf(script.Pos{File: program.File, Line: 1, Column: 1}, "nothing runs this script, since no room has its name%s", meant(near))
	}
}

// checkTrigger looks at a Clyde trigger that is no command. One that is no event either is for Go observers.
func (x *Index) checkTrigger(s *site) {
	if x.unclear(s.Name) || slices.Contains(x.declared.Triggers, s.Name) || x.loose {
		return
	}
	if slices.ContainsFunc(x.placesOf(s), func(p place) bool { return x.eventsNamed(s.Name, p.room) != nil }) {
		return
	}
	if elsewhere := x.events[s.Name]; elsewhere != nil {
		x.faults.Warnf(s.Pos, "the trigger %q does nothing here: its event is in %s, which belongs to another room", s.Name, elsewhere[0].routine.Program.File)
	} else if near := x.slip(s.Name, joined(maps.Keys(x.events), slices.Values(x.commandNames), slices.Values(x.declared.Triggers))); near != "" {
		x.faults.Warnf(s.Pos, "the trigger %q is no command or event%s", s.Name, meant(near))
	}
}

// checkSpeakers looks for a speaker who gets a plain box only through a slip.
func (x *Index) checkSpeakers(program *script.Program) {
	seen := map[string]bool{"": true}
	for _, line := range program.Lines {
		name := line.Speaker
		if seen[name] || strings.Contains(name, "%") {
			continue
		}
		if seen[name] = true; x.called[plain(name)] != nil || x.objects(name, nil) != nil || x.Game.Portrait(&assets.Object{ID: name}, "") != "" {
			continue
		}
		actors := func(yield func(string) bool) {
			for key, ids := range x.called {
				if found := x.objects(ids[0], nil); found != nil && found[0].Role == assets.RoleActor && !yield(key) {
					return
				}
			}
		}
		if near := x.slip(plain(name), actors); near != "" {
			x.faults.Warnf(line.Pos, "no object is called %q, so the line gets a plain box%s", name, meant(x.called[near][0]))
		}
	}
}

// checkWhatFollows warns of lines after a command that ends its own script.
func (x *Index) checkWhatFollows(s *site) {
	program, reason := s.routine.Program, "ends all scripts"
	switch {
	case s.Name == "end_game":
	case !s.changesScene(), s.waitsForRoom():
		return
	case x.callers[s.routine] != nil, x.anyRun, slices.Contains([]string{"init", "newgame", "exit_scene"}, s.routine.Name):
		return
	default:
		reason = "ends this event; move the line above it, or into the new room's :ready"
	}
	code, joins := s.routine.Code, joinsOf(s.routine)
	for pc := s.pc + 1; pc < len(code) && !joins[pc]; pc++ {
		switch in := code[pc]; in.Op {
		case script.OpJump, script.OpStop, script.OpReturn, script.OpGoto, script.OpQuit:
			return
		case script.OpCall, script.OpSay, script.OpSetShared, script.OpMenu:
			if in.Op == script.OpCall && restoresInput(&program.Calls[in.A]) {
				continue
			}
			x.faults.Warnf(s.routine.PosAt(pc), "this never runs, since %s on line %d %s", s.Name, s.Pos.Line, reason)
			return
		}
	}
}

// restoresInput reports whether a call asks for what a change of room does anyway.
func restoresInput(call *script.Call) bool {
	return call.Name == "accept_input" && (len(call.Args) == 0 || !strings.EqualFold(call.Args[0].Value.String(), string(engine.InputNone)))
}
