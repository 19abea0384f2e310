// Package convert works out the files of a Yonder game from an Escoria project. It writes nothing.
//
// Scripts and media keep their paths, so res:// paths go on working. Each room's
// scene becomes a map; other scenes and resources that scripts name become aliases.
// Whatever is left over becomes a [Note]: a node of an unknown type, a property
// that nothing read, a file that nothing used.
package convert

import (
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// File is one of the game's files: a copy of the project's file From, or else Data.
type File struct {
	From    string
	Data    []byte
	StandIn bool // a script that does nothing, for the author to replace
}

// Game is a converted project.
type Game struct {
	Files map[string]File
	Notes []Note
	Rooms int
}

type converter struct {
	*godot.Project
	Game
	view nav.Point

	taken   map[string]bool // the game's files, in lower case
	used    map[string]bool // the project's files that the game has, in some form
	noted   map[Note]bool
	classes map[string]string // GDScript files, by class_name
	roles   map[string]role   // of GDScript files

	scripts   []*script.Program
	mentions  []mention
	edition   int
	roomIDs   map[string]string // by scene
	aliases   map[string]string
	objects   map[string]tmx.Properties // the [objects] of game.toml
	ids       map[string]bool           // of the objects of all rooms
	player    playerScene
	wearers   map[string]*piece // the first item of each id that has a sprite
	verbs     []string
	fontUses  map[string]int
	pixels    map[string]*image.NRGBA
	painted   map[string]*image.NRGBA // pictures that are in the game but not in the project
	generated map[string]string       // pictures and sprites, by a description of their content
}

// Convert converts a project, and tells progress of each room.
func Convert(ctx context.Context, project *godot.Project, progress func(done, total int, what string)) (*Game, error) {
	c := &converter{
		Project: project, Game: Game{Files: map[string]File{}},
		taken: map[string]bool{}, used: map[string]bool{}, noted: map[Note]bool{}, roles: map[string]role{},
		roomIDs: map[string]string{}, aliases: map[string]string{}, objects: map[string]tmx.Properties{}, ids: map[string]bool{},
		wearers: map[string]*piece{}, fontUses: map[string]int{}, pixels: map[string]*image.NRGBA{}, generated: map[string]string{},
		painted: map[string]*image.NRGBA{},
	}
	c.view = c.viewSize()
	c.copyScripts()
	c.copyMedia()
	rooms, err := c.findRooms()
	if err != nil {
		return nil, err
	}
	c.convertPlayer(rooms)
	for i, room := range rooms {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		progress(i+1, len(rooms), room.Root.Pos.File)
		c.convertRoom(room)
		clear(c.pixels)
	}
	c.Rooms = len(rooms)
	c.convertInventory()
	c.convertMentions()
	c.convertPortraits()
	c.writeSettings(c.roomIDs[rooms[0].Root.Pos.File])
	c.noteUnusedFiles()
	return &c.Game, nil
}

// ownFiles lists the project's files with one of some extensions, but not those of its add-ons.
func (c *converter) ownFiles(extensions ...string) []string {
	return slices.DeleteFunc(slices.Clone(c.Project.Files), func(file string) bool {
		return isAddon(file) || !hasExtension(file, extensions...)
	})
}

func isAddon(file string) bool { return strings.HasPrefix(file, "addons/") }

func hasExtension(file string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(file)))
}

// findRooms reads every scene that is a room, or that a script goes to, and gives it its id.
// A scene that cannot be read stops the import only if a script names it.
func (c *converter) findRooms() ([]*godot.Scene, error) {
	files, named, entered := c.ownFiles(".tscn", ".escn"), map[string]bool{}, map[string]bool{}
	for _, m := range c.mentions {
		if named[m.file] = true; strings.HasPrefix(m.command, "change_scene") && m.file != "" {
			files, entered[m.file] = append(files, m.file), true
		}
	}
	slices.Sort(files)
	var rooms []*godot.Scene
	for _, file := range slices.Compact(files) {
		scene, err := c.Scene(file)
		if err != nil && named[file] {
			return nil, err
		} else if err != nil {
			c.fault(script.Pos{File: file}, err)
			c.used[file] = true
			continue
		}
		if c.roleOf(scene.Root) == roleRoom {
			rooms = append(rooms, scene)
		} else if entered[file] {
			rooms = append(rooms, scene)
			c.note(GDScript, scene.Root.Pos, "a script goes to this scene, which is no Escoria room; it became a room without a player")
		}
	}
	if len(rooms) == 0 {
		return nil, errors.New("the project has no room: no scene's root is an ESCRoom (Escoria from before 2021 cannot be imported)")
	}
	for _, room := range rooms {
		c.nameRoom(room.Root)
	}
	return rooms, nil
}

func (c *converter) nameRoom(root *godot.Node) {
	wanted := globalID(root)
	id := wanted
	if c.taken["rooms/"+strings.ToLower(id)+".tmx"] { // as when a scene was copied
		id = assets.BaseName(root.Pos.File)
	}
	id = assets.BaseName(c.newFile("rooms", id, ".tmx"))
	if c.roomIDs[root.Pos.File], c.aliases["res://"+root.Pos.File] = id, id; id != wanted {
		c.note(Changed, root.Pos, "the room's id %q is taken or cannot be a file's name, so it is %q, also in ESC_LAST_SCENE", wanted, id)
	}
}

// globalID gives a node that has no id its name, as Escoria does.
func globalID(node *godot.Node) string {
	if id := strings.TrimSpace(node.Get("global_id").Text); id != "" {
		return id
	}
	return strings.TrimSpace(node.Name)
}

// newFile reserves a name that is safe on every system, and that no other file has.
func (c *converter) newFile(folder, name, extension string) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == ' ' {
			return r
		}
		return '_'
	}, name))
	if name = strings.TrimSpace(string(runes[:min(len(runes), 60)])); name == "" {
		name = "unnamed"
	}
	stem := unique(folder+"/"+name, func(stem string) bool { return c.taken[strings.ToLower(stem+extension)] })
	c.taken[strings.ToLower(stem+extension)] = true
	return stem + extension
}

func unique(name string, taken func(string) bool) string {
	candidate := name
	for n := 2; taken(candidate); n++ {
		candidate = name + "_" + strconv.Itoa(n)
	}
	return candidate
}

func (c *converter) put(name string, file File) string {
	c.Game.Files[name], c.taken[strings.ToLower(name)], c.used[file.From] = file, true, true
	return name
}

// keep copies a file to the same path.
func (c *converter) keep(file string) string {
	if c.painted[file] != nil {
		return file
	}
	return c.put(file, File{From: file})
}

// fileAt returns the file that a property names by a path or as a resource, or "".
func (c *converter) fileAt(property godot.Property) string {
	var file string
	var err error
	if resource := property.Value.Resource; resource != nil && resource.Path != "" {
		file, err = c.File(resource)
	} else if property.Value.Text != "" {
		file, err = c.Find("", property.Value.Text)
	}
	if err != nil {
		c.fault(property.Pos, fmt.Errorf("%s is left out: %w", property.Name, err))
		return ""
	}
	return file
}

// open returns the resource that a property holds, or else an empty one.
func (c *converter) open(property godot.Property) *godot.Resource {
	if property.Value.Resource == nil {
		return &godot.Resource{}
	}
	resource, err := c.Open(property.Value.Resource)
	if err != nil {
		c.fault(property.Pos, err)
		return &godot.Resource{}
	}
	c.used[resource.Pos.File] = true
	return resource
}

// within opens a resource that lies inside a property's value.
func (c *converter) within(property godot.Property, value godot.Value) *godot.Resource {
	property.Value = value
	return c.open(property)
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

// commonest returns the key with the highest count, or "".
func commonest(counts map[string]int) (best string) {
	for _, key := range sortedKeys(counts) {
		if best == "" || counts[key] > counts[best] {
			best = key
		}
	}
	return best
}
