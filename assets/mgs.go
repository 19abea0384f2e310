package assets

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"sync"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// indexMGS gathers the routines of all MGS files into their one namespace.
func (g *Game) indexMGS() {
	routines := mgsRoutines(g.Programs)
	g.mgsRoutines = func() map[string]*script.Routine { return routines }
}

// mgsRoutines keeps, of two routines with one name, that of the first file.
func mgsRoutines(programs map[string]*script.Program) map[string]*script.Routine {
	routines := map[string]*script.Routine{}
	for _, file := range slices.Sorted(maps.Keys(programs)) {
		for _, routine := range programs[file].Routines {
			if routine.Program.Language == mgs.Language && routines[routine.Name] == nil {
				routines[routine.Name] = routine
			}
		}
	}
	return routines
}

// indexNeighbours lets a loose script reach the MGS files of its game, or else of
// its folder. They are read only if it names something that it does not define.
func (g *Game) indexNeighbours(file string) {
	g.mgsRoutines = sync.OnceValue(func() map[string]*script.Routine {
		programs, inGame := map[string]*script.Program{}, IsGame(g.FS)
		_ = fs.WalkDir(g.FS, ".", func(name string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() && name != "." && (gamefs.Hidden(entry.Name()) || !inGame && name != path.Dir(file)) {
				return fs.SkipDir
			}
			if hasExtension(name, ".mgs") {
				if program, err := g.Program(name); err == nil {
					programs[name] = program
				}
			}
			return nil // a file that cannot be read defines nothing
		})
		return mgsRoutines(programs)
	})
}

func (g *Game) allMGS() map[string]*script.Routine {
	if g.mgsRoutines == nil {
		return nil
	}
	return g.mgsRoutines()
}

// HasMGS reports whether the game has any MGS script.
func (g *Game) HasMGS() bool { return len(g.allMGS()) > 0 }

// UsesConsole reports whether the game gives the player any reason to open the console.
func (g *Game) UsesConsole() bool { return g.usesConsole }

func speaksOnConsole(program *script.Program) bool {
	return slices.ContainsFunc(program.Lines, func(line script.Line) bool {
		return program.Language == mgs.Language && mgs.StyleOf(line.Tags).Console
	}) || slices.ContainsFunc(program.Calls, func(call script.Call) bool {
		return call.Name == "console_print" || call.Name == "register_command" || call.Name == "register_argument"
	})
}

// FindMGS returns the MGS script or dialog with that name: from the first of near that has it, or else from any file.
func (g *Game) FindMGS(name string, near ...Scripts) (*script.Routine, error) {
	for _, scripts := range near {
		if routine := scripts.Routine(name, ""); routine != nil {
			return routine, nil
		}
	}
	if routine := g.allMGS()[name]; routine != nil {
		return routine, nil
	}
	return nil, fmt.Errorf("no .mgs file defines %q%s", name, spell.Hint(name, maps.Keys(g.allMGS())))
}

// WithoutMGS returns the game as it would play if no MGS slot ever ran. The two share their rooms and other scripts.
func (g *Game) WithoutMGS() *Game {
	programs := maps.Clone(g.Programs)
	maps.DeleteFunc(programs, func(_ string, program *script.Program) bool { return program.Language == mgs.Language })
	return &Game{
		FS: g.FS, Settings: g.Settings, Rooms: g.Rooms, Objects: g.Objects, Programs: programs,
		Main: g.Main, Defaults: g.Defaults, Texts: g.Texts, Skins: g.Skins, tiles: g.tiles, items: g.items,
	}
}
