package engine

import (
	"fmt"
	"math"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
)

// Entity is an object as it is now. Only scripts and the engine may change it.
type Entity struct {
	Object *assets.Object // what it was before any script ran; never nil
	ID     string         // "" if it has no name
	Key    string         // unique in the room, also where ids repeat or are missing
	Sprite *assets.Sprite // nil if it has no picture

	Pos         nav.Point // of its feet; for a part of another entity, see [World.Feet]
	Previous    nav.Point // Pos a tick ago, for drawing between ticks
	Angle       float64   // that it faces: degrees clockwise from up
	Active      bool      // switched on; see [World.Shown]
	Interactive bool      // the player may use it; see [Entity.Clickable]
	Speed       float64   // pixels a second; 0 for the game's
	Costume     string    // the sprite's file, once a script has changed it
	State       string    // as set_state left it
	Motion      Motion    // its walk or slide; see [Entity.Moving]

	// A field that is added here must be added to savedFields and changed.
	stateSince int // the tick; 0 if its animation is to be at its end
	playing    playback
	cue        cue
	look       look
	turn       turn
	traits     mage.Traits
}

// playback is an animation that a script has started, and that plays once.
type playback struct {
	Name    string `json:"name,omitempty"`
	Since   int    `json:"since,omitempty"`
	Reverse bool   `json:"reverse,omitempty"`
}

func newEntity(object *assets.Object) Entity {
	return Entity{
		Object: object, ID: object.ID, Key: object.Key, Sprite: object.Sprite, Pos: object.At, Previous: object.At,
		Angle: object.Angle, Active: object.Active, Interactive: object.Interactive, Speed: object.Speed, State: object.State,
		traits: *mage.TraitsOf(object), look: newLook(object),
	}
}

// Clickable reports whether the player can point at the entity.
func (e *Entity) Clickable() bool { return e.Object.Role.Clickable() && e.Active && e.Interactive }

// Timeline returns the name of the timeline that the entity is playing, or "".
func (e *Entity) Timeline() string { return e.cue.Name }

// Entities returns what is in the room, inactive things too.
func (w *World) Entities() []Entity { return w.entities }

// Player returns the player's actor, or nil in a room without one.
func (w *World) Player() *Entity { return w.inRoom(w.game.Settings.Player) }

// Entity returns the entity with an id or key, in the room or else among the items that are or were carried; or nil.
func (w *World) Entity(id string) *Entity {
	if entity := w.inRoom(w.realID(id)); entity != nil {
		return entity
	}
	return w.Item(id)
}

// realID resolves the names, its aliases among them, by which scripts can mean the player whatever its id.
func (w *World) realID(id string) string {
	if strings.EqualFold(id, "current_player") || id != "" && w.game.Settings.Aliases[id] == w.game.Settings.Player && w.inRoom(id) == nil {
		return w.game.Settings.Player
	}
	return id
}

func (w *World) inRoom(id string) *Entity {
	if w.room == nil || id == "" {
		return nil
	}
	if i := w.room.Index(id); i >= 0 {
		return &w.entities[i]
	}
	first := len(w.room.Objects)
	if strings.ContainsAny(id, "#@") {
		first = 0
	}
	for i := first; i < len(w.entities); i++ {
		if w.entities[i].Key == id {
			return &w.entities[i]
		}
	}
	return nil
}

// findEntity is Entity with an error for an author; in a rehearsal it makes a stand-in.
func (w *World) findEntity(id string) (*Entity, error) {
	if entity := w.Entity(id); entity != nil {
		return entity, nil
	}
	// Before the first room, an object of game.toml waits offstage. Escoria's start scripts show and hide their menus so.
	if object := w.game.Objects[id]; w.room == nil && object != nil && id != w.game.Settings.Player {
		w.offstage = append(w.offstage, newEntity(object))
		return w.Item(id), nil
	}
	if w.room == nil {
		return nil, fmt.Errorf("there is no object %q, since no room has been entered yet", id)
	}
	if w.options.Rehearsal && id != "" {
		w.entities = append(w.entities, newEntity(assets.NewObject(id, assets.RoleActor)))
		return &w.entities[len(w.entities)-1], nil
	}
	ids := func(yield func(string) bool) {
		for _, list := range [][]Entity{w.entities, w.offstage} {
			for i := range list {
				if !yield(list[i].ID) {
					return
				}
			}
		}
	}
	return nil, fmt.Errorf("room %q has no object %q%s", w.room.ID, id, spell.Hint(id, ids))
}

// entityCalled finds an entity as a writer names it: OldSailor and "Old Sailor" find old_sailor, or one shown as that.
func (w *World) entityCalled(name string) *Entity {
	if entity := w.Entity(name); entity != nil || name == "" {
		return entity
	}
	for _, byLabel := range []bool{false, true} {
		for _, list := range [][]Entity{w.entities, w.offstage} {
			for i := range list {
				if e := &list[i]; !byLabel && spell.SameName(e.ID, name) || byLabel && e.Object.Role.Clickable() && spell.SameName(e.Object.Label, name) {
					return e
				}
			}
		}
	}
	return nil
}

// angleOf returns the direction of a vector in degrees clockwise from up. It is
// rounded, since the last bits of Atan2 differ between machines.
func angleOf(v nav.Point) float64 {
	return normalAngle(math.Round(math.Atan2(v.X, -v.Y)*180/math.Pi*64) / 64)
}

func normalAngle(degrees float64) float64 { return math.Mod(math.Mod(degrees, 360)+360, 360) }
