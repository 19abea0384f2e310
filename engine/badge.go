package engine

import (
	"math"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
)

// badgeState is the part of state that came with MGS and the badge that it was
// made for: buttons, slots, the console and the hex editor. Any game may use it.
type badgeState struct {
	Pad        pad       `json:"pad,omitzero"`
	Frozen     int       `json:"frozen,omitempty"` // steps for which time stands still
	Shake      shake     `json:"shake,omitzero"`
	Errands    []errand  `json:"errands,omitempty"`
	RoomSlots  roomSlots `json:"room_slots,omitzero"`
	Talk       talk      `json:"talk,omitzero"`
	Console    console   `json:"console,omitzero"`
	Hex        hexEditor `json:"hex,omitzero"`
	Cards      cards     `json:"cards,omitzero"`
	PlayerName *string   `json:"player_name,omitempty"` // which lasts from room to room, once it is changed
	Steered    bool      `json:"steered,omitempty"`     // the buttons moved the player in this tick
	Debug      bool      `json:"debug,omitempty"`       // a Mage project's debug entities are present
	Outlines   bool      `json:"outlines,omitempty"`
}

// mageRules reports whether time, movement and dialogs follow the Mage engine to the tick and the pixel.
func (w *World) mageRules() bool { return w.game.IsMage() }

// project is nil unless mageRules holds.
func (w *World) project() *mage.Project { return mage.ProjectOf(w.game) }

// wiring is what the room holds for MGS scripts. There must be a room.
func (w *World) wiring() *mage.Wiring { return mage.WiringOf(w.room) }

// defaultPlayerName is the name of a Mage project's player until a script or the player changes it.
const defaultPlayerName = "Bub"

// startBadge is the part of a new game that comes before the first room.
func (w *World) startBadge(kept cards) {
	w.state.Hex.Offsets = defaultOffsets
	w.state.Cards.Unstored = kept.Unstored
	if w.mageRules() {
		w.state.Hex.Allowed, w.state.PlayerName = true, new(defaultPlayerName)
		_ = w.loadCard(0) // silently, as the badge does
	}
}

// leaveBadge runs before a room is left.
func (w *World) leaveBadge() {
	if player := w.Player(); player != nil && (w.mageRules() || player.traits.Name != "") {
		w.state.PlayerName = new(player.traits.Name)
	}
}

// enterBadge runs once a room's entities are in place.
func (w *World) enterBadge() {
	s := &w.state
	s.RoomSlots = roomSlots{Tick: w.wiring().OnTick, Look: w.wiring().OnLook, Fresh: true}
	w.slots = nil
	s.Shake, s.Steered, s.Hex.Open, s.Console.Commands = shake{}, false, false, nil
	for i := range w.entities {
		if e := &w.entities[i]; w.mageRules() && e.traits.Marks&mage.Debug != 0 {
			e.Active = s.Debug
		}
	}
	player := w.Player()
	if player != nil && s.PlayerName != nil {
		player.traits.Name = *s.PlayerName
	}
	if player == nil && w.mageRules() {
		s.Camera.Pos = w.viewSize().Scale(0.5)
	}
	w.pointHexAt(player)
}

// reloadRoom enters a Mage project's map at the end of this tick's scripts, with no transition.
func (w *World) reloadRoom(id string) {
	w.state.Cover = cover{}
	w.changeRoom(roomChange{Room: id})
}

// standStill passes a step in which time is frozen, and reports whether this is one.
func (w *World) standStill() bool {
	if w.state.Frozen <= 0 {
		return false
	}
	w.state.Frozen--
	for i := range w.entities {
		w.entities[i].Previous = w.entities[i].Pos
	}
	w.state.Camera.Previous = w.state.Camera.Pos
	return true
}

// maxLoads is how many maps a Mage project may pass through in one tick, each loading the next.
const maxLoads = 8

// catchUp runs a Mage map's scripts in the tick of its loading, so that they can hide what must not be drawn.
func (w *World) catchUp() {
	for loads := 0; w.mageRules() && w.state.RoomSlots.Fresh && loads < maxLoads; loads++ {
		w.runSlots()
		w.advanceChange()
	}
}

// NameOf returns what an entity is called now, in the player's language.
func (w *World) NameOf(e *Entity) string {
	if e.traits.Name == "" && !w.mageRules() {
		return w.Translate(e.Object.Label)
	}
	name, _, _ := strings.Cut(e.traits.Name, "\x00")
	return name
}

func (w *World) rename(e *Entity, name string) {
	if w.mageRules() {
		var r mage.Record
		r.SetName(name)
		name = r.FullName()
	}
	e.traits.Name = name
}

// ShowsOutlines reports whether the player has asked to see a Mage map's geometry and walls.
func (w *World) ShowsOutlines() bool { return w.state.Outlines }

// Walls appends what stops the player's buttons within a rectangle of the room.
func (w *World) Walls(walls []nav.Wall, low, high nav.Point) []nav.Wall {
	if w.room == nil {
		return walls
	}
	if w.mageRules() {
		return w.project().AppendWalls(walls, w.room.Map, wholeRect(low, high))
	}
	walls = w.Floor().AppendWalls(walls, low, high)
	player := w.Player()
	for _, i := range w.actors {
		e := &w.entities[i]
		if !e.Active || !e.Object.Solid || e == player || e.Pos.X < low.X || e.Pos.X > high.X || e.Pos.Y < low.Y || e.Pos.Y > high.Y {
			continue
		}
		// An actor who has walked onto the player must not shut them in.
		if r := w.bodyRadius(e); player == nil || e.Pos.Dist(player.Pos) > math.Sqrt2*r {
			walls = nav.AppendWalls(walls, []nav.Point{{X: r, Y: r}, {X: -r, Y: r}, {X: -r, Y: -r}, {X: r, Y: -r}}, e.Pos)
		}
	}
	return walls
}

// hackable reports whether the hex editor shows an entity.
func (w *World) hackable(e *Entity) bool {
	return e.Active && (e.Object.Role == assets.RoleActor || e.Object.Role == assets.RoleItem)
}
