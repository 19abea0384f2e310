// Package mage reads a project of the DC801 Black Mage Game Engine from its source folder.
//
// Players of such a game see ids in its hex editor, and its puzzles depend on them.
// So everything is numbered as the original's encoder numbers it: an item's place
// in its list is its id.
package mage

import (
	"image"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// ScenarioFile marks a folder as a Mage project.
const ScenarioFile = "scenario.json"

// DefaultSkin names the skin of a dialog that names none.
const DefaultSkin = "default"

// MaxEntities limits the entities of one map.
const MaxEntities = 64

// Project is a whole game. It never changes once loaded.
type Project struct {
	Title string // the scenario's "title", which the original has no use for; often ""
	// Identity tells one project's saves from another's: its Title, or else its first map and entity type.
	Identity string

	Tilesets   []*tiled.Tileset
	Animations []*tiled.Tile
	Types      []*EntityType
	Portraits  map[string]Portrait
	Skins      map[string]*tiled.Tileset
	Maps       []*Map // the game starts on the first
	Programs   []*script.Program

	PrimaryIDs [KindCount]IDs // by kind of entity
	shapes     map[*tiled.Tile][][]nav.Point
}

// Portrait is a speaker's picture for each emote. It has at least one.
type Portrait []tiled.Cell

// EntityType is a kind of character.
type EntityType struct {
	Name       string
	Tileset    *tiled.Tileset
	Portrait   Portrait        // nil if it has none
	Animations [][4]tiled.Cell // at least one; each has north, east, south and west
}

// TypeID returns the id of the entity type with that name, or -1.
func (p *Project) TypeID(name string) int {
	for id, t := range p.Types {
		if t.Name == name {
			return id
		}
	}
	return -1
}

// Map is one map, with all that its scripts can name.
type Map struct {
	Name     string
	Tiled    *tiled.Map
	Entities []Entity // those for debugging come last
	Player   int      // an index into Entities, or -1
	Geometry []Shape

	Scripts                []Script // the first does nothing
	OnLoad, OnTick, OnLook int
	Directions             []Exit
}

// Script is a script that a map can reach.
type Script struct {
	Name    string // as the Mage engine knows it
	Routine string // what it is compiled to
}

// Exit is a word that the console's "go" takes.
type Exit struct {
	Word   string
	Script int
}

// Shape is a point, a line or an area. Coordinates are unsigned, as in entities.
type Shape struct {
	Source *tiled.Object
	Points []image.Point // at least one
	Closed bool
}

// Entity is an entity as it is before any script has run.
type Entity struct {
	Source *tiled.Object
	Name   string // in full, as scripts know it
	Record Record
}
