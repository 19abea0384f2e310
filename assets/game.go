// Package assets turns a game's folder into a [Game]: settings, rooms, sprites,
// compiled scripts and translations.
//
// A Game never changes once loaded, apart from caches of its own, so any number
// of worlds can share one, from any goroutine. Pixels and sounds are read only when needed.
package assets

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/sound"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// Game is everything about a game that playing it does not change.
type Game struct {
	FS       fs.FS // the game's folder
	Settings Settings
	Rooms    map[string]*Room // by id
	// Objects are those that belong to no room: the player, and items that are only ever carried.
	Objects map[string]*Object
	// Programs holds every script in the game's folder, by file.
	Programs map[string]*script.Program
	Main     Scripts // has the events init and newgame
	Defaults Scripts // answers a verb that an object does not
	Texts    Translations
	Skins    map[string]*Skin // by the name that MGS dialogs give

	hiddenProject //nolint:unused // read through mage.ProjectOf

	tiles       *tiled.Loader
	usesConsole bool
	mgsRoutines func() map[string]*script.Routine
	items       map[string]*Object // the first object of each id in any room
	programs    cache[string, *script.Program]
	sprites     cache[string, *Sprite]
	files       cache[string, string]
	tileFrames  cache[*tiled.Tile, *Frame]
	lengths     cache[string, time.Duration]
}

// Scripts are the files attached to one room or object, in order of precedence.
type Scripts []*script.Program

// Routine returns the first routine with that name and target, or nil.
func (s Scripts) Routine(name, target string) *script.Routine {
	for _, program := range s {
		if routine := program.Routine(name, target); routine != nil {
			return routine
		}
	}
	return nil
}

// Named is [Scripts.Routine] for a name that may hold its target, as in "use key".
func (s Scripts) Named(title string) *script.Routine {
	if routine := s.Routine(title, ""); routine != nil {
		return routine
	}
	name, target, _ := strings.Cut(title, " ")
	return s.Routine(name, target)
}

// Titles lists the names of all the routines.
func (s Scripts) Titles() []string {
	var titles []string
	for _, program := range s {
		for _, routine := range program.Routines {
			titles = append(titles, routine.Title())
		}
	}
	return titles
}

// RoomIDs returns the ids of the rooms, sorted.
func (g *Game) RoomIDs() []string { return slices.Sorted(maps.Keys(g.Rooms)) }

// FindRoom returns the room that a script means by an id, an alias, or a path whose base name is an id.
func (g *Game) FindRoom(ref string) (*Room, error) {
	id := g.unalias(ref)
	if room := g.Rooms[id]; room != nil {
		return room, nil
	}
	id = BaseName(id)
	for _, other := range g.RoomIDs() {
		if other == id || g.Rooms[id] == nil && strings.EqualFold(other, id) {
			return g.Rooms[other], nil
		}
	}
	return nil, fmt.Errorf("there is no room %q%s", id, spell.Hint(id, maps.Keys(g.Rooms)))
}

// Item returns what is known of an item outside any room: the game's own object
// of that id, else the first in any room, else nil.
func (g *Game) Item(id string) *Object {
	if object := g.Objects[id]; object != nil {
		return object
	}
	return g.items[id]
}

// FindTemplate returns what a script means to spawn: one of [Game.Objects], by its
// id, an alias or a path with that base name; or else a new item showing a sprite file.
func (g *Game) FindTemplate(from, ref string) (*Object, error) {
	ref = g.unalias(ref)
	for _, id := range []string{ref, BaseName(ref)} {
		if object := g.Objects[id]; object != nil {
			return object, nil
		}
	}
	file, err := g.FindFile(from, ref)
	if err != nil {
		return nil, fmt.Errorf("game.toml has no object %q, and %w", ref, err)
	}
	object := NewObject(BaseName(file), RoleItem)
	object.Key = file
	object.Sprite, err = g.Sprite(file)
	return object, err
}

// FindFile returns the file that ref names in the script from: an alias, or a
// path from the script's folder, or else from the game's.
func (g *Game) FindFile(from, ref string) (string, error) {
	ref = g.unalias(ref)
	name, err := g.find(gamefs.Join(from, ref))
	if fromRoot := gamefs.Join("", ref); err != nil && fs.ValidPath(fromRoot) {
		return g.find(fromRoot)
	}
	return name, err
}

// FindPicture is [Game.FindFile] for a picture. It returns "" if ref names none.
func (g *Game) FindPicture(from, ref string) string {
	if file, _ := g.FindFile(from, ref); hasExtension(file, ".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp") {
		return file
	}
	return ""
}

// find spares the disk when a script names the same file again and again.
func (g *Game) find(name string) (string, error) {
	return g.files.get(name, func() (string, error) { return gamefs.Find(g.FS, name) })
}

// Portrait returns the picture of a speaker, or with a tag such as "angry" the
// file beside it whose name ends in _angry. It is "" if there is none.
func (g *Game) Portrait(speaker *Object, tag string) string {
	file := speaker.Portrait
	if file == "" {
		file = "portraits/" + speaker.ID + ".png"
	}
	if extension := path.Ext(file); tag != "" {
		file = strings.TrimSuffix(file, extension) + "_" + tag + extension
	}
	file, _ = g.find(file)
	return file
}

func (g *Game) unalias(ref string) string {
	if target, ok := g.Settings.Aliases[ref]; ok {
		return target
	}
	return ref
}

// SoundLength returns how long a sound file plays.
func (g *Game) SoundLength(file string) (time.Duration, error) {
	return g.lengths.get(file, func() (time.Duration, error) { return sound.Length(g.FS, file) })
}

// BaseName returns a path's last part without its extension.
func BaseName(name string) string {
	name = path.Base(strings.ReplaceAll(name, `\`, "/"))
	return strings.TrimSuffix(name, path.Ext(name))
}

// stem returns a path without its extension, in lower case, to compare with others.
func stem(name string) string { return strings.ToLower(strings.TrimSuffix(name, path.Ext(name))) }

func hasExtension(name string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(name)))
}
