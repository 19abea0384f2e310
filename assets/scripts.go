package assets

import (
	"fmt"
	"io/fs"
	"path"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

func (g *Game) compile(name string) (*script.Program, script.Diagnostics) {
	source, err := gamefs.ReadSource(g.FS, name)
	if err != nil {
		var faults script.Diagnostics
		faults.Add(script.Pos{File: name}, err)
		return nil, faults
	}
	return languages.Compile(source, languages.Options{Edition: g.Settings.Edition()})
}

func notScript(file string) error {
	return fmt.Errorf("%q is not a script; scripts end in .esc, .ash, .act, .mgs or .clyde", file)
}

// Program returns a compiled script by its exact path.
func (g *Game) Program(file string) (*script.Program, error) {
	if program := g.Programs[file]; program != nil {
		return program, nil
	}
	if !languages.IsScript(file) {
		return nil, notScript(file)
	}
	return g.programs.get(file, func() (*script.Program, error) {
		program, faults := g.compile(file)
		if err := faults.Err(); err != nil {
			return nil, err
		}
		return program, nil
	})
}

// FindProgram returns the script that ref names in the script from. It looks as
// [Game.FindFile] does, then in the folder dialogues. A ref without an extension has from's.
func (g *Game) FindProgram(from, ref string) (*script.Program, error) {
	if ref = g.unalias(ref); !languages.IsScript(ref) {
		ref += path.Ext(from)
	}
	if program := g.Programs[gamefs.Join(from, ref)]; program != nil {
		return program, nil
	}
	file, err := g.FindFile(from, ref)
	if err != nil {
		var elsewhere error
		if file, elsewhere = gamefs.Find(g.FS, gamefs.Join("dialogues/", ref)); elsewhere != nil {
			return nil, err
		}
	}
	return g.Program(file)
}

// LoadScript makes a game of one loose script in an empty room, without reading the rest of its folder.
func LoadScript(fsys fs.FS, name string) (*Game, script.Diagnostics) {
	l := &loader{Game: newGame(fsys)}
	if text, err := gamefs.ReadText(fsys, SettingsFile); err == nil {
		l.Settings.ESCVersion = parseSettings(text, &l.faults).ESCVersion
	}
	program, faults := l.compile(name)
	room := newRoom(BaseName(name))
	if program != nil {
		l.Programs[name], room.Scripts = program, Scripts{program}
	}
	l.Rooms[room.ID], l.Settings.Start = room, room.ID
	l.Objects[l.Settings.Player] = NewObject(l.Settings.Player, RoleActor)
	l.indexNeighbours(name)
	l.fillDefaults()
	return l.Game, faults.Sorted()
}
