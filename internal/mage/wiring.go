package mage

import "github.com/yonder-engine/yonder/nav"

// IDs numbers a list of names, for the hex editor.
type IDs struct {
	names []string
	ids   map[string]int
}

// Ref is an id kept as a name, so that a save outlives a change in the numbering.
// A player can write any number, and it counts modulo the length of its list:
// Laps keeps how often it went round.
type Ref struct {
	Name string `json:"name"`
	Laps int    `json:"laps"`
}

// NewIDs numbers names from 0, and keeps the slice.
func NewIDs(names []string) IDs {
	table := IDs{names, make(map[string]int, len(names))}
	for id, name := range names {
		table.ids[name] = id
	}
	return table
}

// Ref returns what an id, which must not be negative, stands for.
func (t *IDs) Ref(id int) Ref {
	if len(t.names) == 0 {
		return Ref{Laps: id}
	}
	return Ref{t.names[id%len(t.names)], id / len(t.names)}
}

// ID is the reverse of [IDs.Ref]. A name that is not in the list counts as the first.
func (t *IDs) ID(ref Ref) int {
	return int(uint16(t.ids[ref.Name] + ref.Laps*max(len(t.names), 1)))
}

// Reduce returns an id modulo the length of the list.
func (t *IDs) Reduce(id int) int { return id % max(len(t.names), 1) }

// Traits are what MGS scripts and the hex editor know of an entity, beyond its place and direction.
type Traits struct {
	Name string // in a Mage project, a rune for each byte

	// The MGS scripts of its slots, with "" for none.
	OnInteract Ref
	OnTick     Ref
	OnLook     Ref
	Path       Ref // a geometry's key

	Glitched bool
	Marks    byte // the rest of a Record's direction byte: added turns, flips, debug

	// In a Mage project, these choose its picture.
	Kind      byte
	Primary   Ref
	Secondary uint16
	Animation byte
	Frame     byte
	Elapsed   int // milliseconds in this frame
}

// Geometry is a point, line or area that scripts can walk along or test against.
type Geometry struct {
	Key    string      // its name, unless an earlier one has that
	Points []nav.Point // at least one
	Closed bool
}

// Wiring is what a room holds for MGS scripts.
type Wiring struct {
	OnLoad, OnTick, OnLook string
	Directions             []Direction
	Geometry               []Geometry
	ScriptIDs, GeometryIDs IDs
}

// Direction is a word that the console's "go" takes, and the script that it runs.
type Direction struct{ Word, Script string }

// FindGeometry returns the geometry with that name or key, or nil.
func (w *Wiring) FindGeometry(key string) *Geometry {
	if id, ok := w.GeometryIDs.ids[key]; ok {
		return &w.Geometry[id]
	}
	return nil
}

// GeometryKeys lists what [Wiring.FindGeometry] finds.
func (w *Wiring) GeometryKeys() []string { return w.GeometryIDs.names }

// NumberGeometry sets GeometryIDs, once Geometry is complete.
func (w *Wiring) NumberGeometry() {
	keys := make([]string, len(w.Geometry))
	for i, g := range w.Geometry {
		keys[i] = g.Key
	}
	w.GeometryIDs = NewIDs(keys)
}
