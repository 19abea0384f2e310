package check

// This file finds work that is right in itself, but does nothing because a step was forgotten elsewhere.

import (
	"io/fs"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

func (x *Index) checkOversights() {
	x.checkClickable()
	x.checkStarts()
	x.checkStraySettings()
	x.checkTextFiles()
	x.checkMissedVariables()
}

// checkClickable finds an object that answers a verb, but whose class keeps the player from using one on it.
func (x *Index) checkClickable() {
	seen := map[*assets.Object]bool{}
	for _, program := range x.programs {
		for _, routine := range program.Routines {
			for _, object := range x.answeredFor(routine) {
				if seen[object] || object.Role.Clickable() || object.Source == nil || x.roams(object) {
					continue
				}
				class := "it has no class"
				if seen[object] = true; object.Source.Class != "" {
					class = "its class is " + quoted(object.Source.Class)
				}
				x.faults.Warnf(object.Pos, "%q cannot be clicked, since %s, so %s:%d never runs; give it the class item, actor or exit",
					object.ID, class, program.File, routine.Pos.Line)
			}
		}
	}
}

// answeredFor returns the objects for whose sake alone a routine is there, unless the player can click one of them.
func (x *Index) answeredFor(routine *script.Routine) []*assets.Object {
	verb, target := x.verbAndTarget(routine)
	if x.named[routine] || x.anyRun || !routine.Handler && !slices.Contains(x.Game.Settings.Verbs, verb) {
		return nil
	}
	var objects []*assets.Object
	for _, p := range x.places[routine] {
		switch {
		case routine.Handler:
			objects = append(objects, x.objectsCalled(routine.Name, p.room)...)
		case target != "":
			objects = append(objects, x.objects(target, p.room)...)
		}
	}
	if !routine.Handler && target == "" {
		for _, owner := range x.owners[routine.Program] {
			if objects = append(objects, owner); owner.Room == "" {
				objects = append(objects, x.placed[owner.ID]...)
			}
		}
	}
	if slices.ContainsFunc(objects, func(o *assets.Object) bool { return o.Room != "" && o.Role.Clickable() }) {
		return nil
	}
	return objects
}

// checkStarts finds a room with a drawn floor that the player enters at no place in particular.
func (x *Index) checkStarts() {
	entered := map[*assets.Room]bool{x.Game.Rooms[x.Game.Settings.Start]: true}
	for object := range x.allObjects {
		if object.To != "" && object.Spot == "" {
			room, _ := x.findRoom(object.To) // the loader has reported one that is missing
			entered[room] = true
		}
	}
	for _, s := range x.sites {
		if strings.HasPrefix(s.Name, "teleport") {
			for _, p := range x.placesOf(s) {
				delete(entered, p.room) // a script may see to it
			}
		}
	}
	for _, room := range x.rooms {
		hasFloor := slices.ContainsFunc(room.Objects, func(o *assets.Object) bool { return o.Role == assets.RoleWalkArea })
		if entered[room] && hasFloor && room.HasPlayer && room.Index("start") < 0 && room.Index(x.Game.Settings.Player) < 0 {
			x.faults.Warnf(room.Map.Pos, `room %q has no spot "start", so the player just appears near its middle; add a point with that name and the class spot`, room.ID)
		}
	}
}

// checkStraySettings finds a setting that was added at the end of game.toml, where it belongs to the last table.
func (x *Index) checkStraySettings() {
	settings := map[string]bool{}
	for field := range reflect.TypeFor[assets.Settings]().Fields() {
		settings[field.Tag.Get("toml")] = true
	}
	for _, id := range slices.Sorted(maps.Keys(x.Game.Objects)) {
		for _, p := range x.Game.Objects[id].Properties {
			if settings[p.Name] && p.Pos.File == assets.SettingsFile && p.Name != "script" && p.Name != "speed" {
				x.faults.Warnf(p.Pos, "%s does nothing here, in the table [objects.%s]; move it above the first table", p.Name, id)
			}
		}
	}
}

// checkTextFiles finds a script to whose name an editor has added ".txt", which Windows then hides.
func (x *Index) checkTextFiles() {
	_ = fs.WalkDir(x.Game.FS, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && (gamefs.Hidden(entry.Name()) || strings.Count(name, "/") > 1) {
			return fs.SkipDir
		}
		meantName, added := strings.CutSuffix(name, ".txt")
		if added && (languages.IsScript(meantName) || path.Ext(meantName) == ".walk") {
			if _, err := fs.Stat(x.Game.FS, meantName); err != nil {
				x.faults.Warnf(script.Pos{File: name}, "this file is not read, since its name ends in .txt; rename it to %s", path.Base(meantName))
			}
		}
		return nil
	})
}

// checkMissedVariables finds a name that was meant for a shared variable or an object, and makes a variable of its own.
func (x *Index) checkMissedVariables() {
	read, stuck := x.stuckVariables()
	ownSet := map[string]bool{}
	for _, program := range x.programs {
		for _, use := range program.Uses {
			if !use.Write || read[use.Name] || stuck[use.Name] {
				continue
			}
			if near := x.slip(use.Name, maps.Keys(stuck)); near != "" && x.written[use.Name] == use.Pos && !declares(program, use.Pos) {
				x.faults.Warnf(use.Pos, "the variable %q is set, but nothing reads it%s", use.Name, meant(near))
			}
		}
		eachPrivate(program, script.OpSetPrivate, func(name string, pos script.Pos) {
			if ownSet[name] = true; stuck[name] {
				x.faults.Warnf(pos, "this sets the dialogue's own %q; did you mean the game's, @%s?", name, name)
			}
		})
	}
	for _, program := range x.programs {
		eachPrivate(program, script.OpPrivate, func(name string, pos script.Pos) {
			switch _, shared := x.written[name]; {
			case ownSet[name] || len(x.broken) > 0:
			case shared:
				x.faults.Warnf(pos, "nothing sets the dialogue's own %q; did you mean the game's, @%s?", name, name)
			case x.objects(name, nil) != nil:
				x.faults.Warnf(pos, "nothing sets the variable %s; for the object, write %q in quotes", name, name)
			}
		})
	}
}

// stuckVariables returns the shared variables that are read, and of those the ones that only a declaration ever sets.
func (x *Index) stuckVariables() (read, stuck map[string]bool) {
	read, stuck = map[string]bool{}, map[string]bool{}
	for _, r := range x.reads {
		read[r.Name] = true
	}
	for name := range x.written {
		if read[name] && !x.changed[name] && !x.anyWritten && !x.unclear(name) {
			stuck[name] = true
		}
	}
	return read, stuck
}

func declares(program *script.Program, pos script.Pos) bool {
	_, declared := declarationsIn(program)[pos]
	return declared
}

// eachPrivate visits the reads or the writes of the variables that are a Clyde dialogue's own.
func eachPrivate(program *script.Program, op script.Op, visit func(name string, pos script.Pos)) {
	for _, routine := range program.Routines {
		for pc, in := range routine.Code {
			if in.Op == op {
				visit(program.Private[in.A], routine.PosAt(pc))
			}
		}
	}
}
