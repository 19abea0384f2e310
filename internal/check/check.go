// Package check finds the faults in a game, or in a loose script, that loading it does not.
//
// What would certainly fail when run is an error, and a doubt is a warning. A correct
// game must get neither, so wherever a script works a name out as it runs, the checker gives way.
//
// It works in three passes, each linear in the size of the game. The survey notes what
// the game as a whole has and does: its objects, what is ever carried, what is ever set.
// The second pass finds the rooms that each routine can run in. The third holds every name to those rooms.
package check

import (
	"errors"
	"io/fs"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

// Load loads a game and checks it. The diagnostics are those of both, sorted.
func Load(fsys fs.FS) (*Index, script.Diagnostics) {
	game, loading := assets.Load(fsys)
	x := newIndex(game, engine.NewCommands(), loading)
	return x, merge(loading, x.check())
}

// Game checks a game that has loaded without errors, and that is to be played with just these commands.
func Game(game *assets.Game, commands *engine.Commands) script.Diagnostics {
	x := newIndex(game, commands, nil)
	for _, s := range x.sites {
		if s.command != nil && !s.Trigger && commands.Find(s.Name, script.Current) == nil {
			x.faults.Errorf(s.Pos, "%s is a command of the game's own Go program, so only that program can play the game", s.Name)
		}
	}
	return x.check().Sorted()
}

// LoadScript loads one script that belongs to no game, and checks what can be known without one.
func LoadScript(fsys fs.FS, name string) (*Index, script.Diagnostics) {
	game, loading := assets.LoadScript(fsys, name)
	x := newIndex(game, engine.NewCommands(), loading)
	x.loose = true
	for _, s := range x.sites {
		x.checkShape(s)
	}
	for _, program := range x.programs {
		x.checkLooseLinks(program)
		x.checkLooseVariables(program)
	}
	return x, merge(loading, x.faults)
}

func (x *Index) check() script.Diagnostics {
	x.findPlaces()
	for _, s := range x.sites {
		if x.counts(s.routine) && x.checkShape(s) {
			x.checkNames(s)
			x.checkWhatFollows(s)
		}
	}
	x.checkVariables()
	x.checkTranslations()
	if !x.Game.IsMage() {
		for _, program := range x.programs {
			x.checkLinks(program)
			x.checkEvents(program)
			x.checkSpeakers(program)
		}
		x.checkMaps()
		x.checkOversights()
	}
	if len(x.Game.Rooms) > 0 {
		x.checkWalks()
	}
	return x.faults
}

// merge drops a compiler's warning where the whole game shows it to be an error.
func merge(loading, found script.Diagnostics) script.Diagnostics {
	certain := map[script.Pos]bool{}
	for _, fault := range found {
		certain[fault.Pos] = certain[fault.Pos] || !fault.Warning
	}
	loading = slices.DeleteFunc(slices.Clone(loading), func(d script.Diagnostic) bool { return d.Warning && certain[d.Pos] })
	return append(loading, found...).Sorted()
}

// doubt is an error that may not happen.
type doubt struct{ error }

// report adds err, if there is one: as an error if it is certain, and else as a warning.
func (x *Index) report(pos script.Pos, err error, certain bool) {
	if _, doubtful := errors.AsType[doubt](err); err != nil {
		x.faults = append(x.faults, script.Diagnostic{Pos: pos, Message: err.Error(), Warning: doubtful || !certain})
	}
}
