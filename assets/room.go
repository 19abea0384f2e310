package assets

import (
	"fmt"
	"image"
	"maps"
	"slices"
	"sync"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
)

// Room is one place that the player can be in.
type Room struct {
	ID      string          // its file's base name
	Label   string          // shown on saves
	File    string          // of its map
	Map     *tiled.Map      // nil if the room has no map
	Bounds  image.Rectangle // in room pixels
	Objects []*Object       // in the map's order
	Scripts Scripts

	HasPlayer   bool    // false for one such as a close-up, in which the player does not appear
	PlayerLayer int     // where the player is drawn, if the map has no object for it
	Pace        float64 // multiplies walking speeds
	Ground      Ground

	hiddenWiring //nolint:unused // read through mage.WiringOf

	byID   map[string]int
	solids []nav.Shape // of its tile layers, in a top-down game
	floors cache[string, *nav.Mesh]

	countFloor  sync.Once
	floorPoints int
}

// newRoom returns an empty room with a player.
func newRoom(id string) *Room {
	return &Room{
		ID: id, Label: labelFor(id), Bounds: image.Rect(0, 0, 640, 360), HasPlayer: true, Pace: 1,
		Ground: Ground{MinScale: 1, MaxScale: 1}, byID: map[string]int{},
	}
}

// add puts an object into a room that is being loaded.
func (r *Room) add(object *Object) {
	object.Room = r.ID
	if _, taken := r.byID[object.ID]; !taken && object.ID != "" {
		r.byID[object.ID] = len(r.Objects)
	}
	r.Objects = append(r.Objects, object)
}

// Index returns the place in Objects of the first object with that id, or -1.
func (r *Room) Index(id string) int {
	if i, ok := r.byID[id]; ok {
		return i
	}
	return -1
}

// Find returns the first object with that id.
func (r *Room) Find(id string) (*Object, error) {
	if i := r.Index(id); i >= 0 {
		return r.Objects[i], nil
	}
	return nil, fmt.Errorf("room %q has no object %q%s", r.ID, id, spell.Hint(id, maps.Keys(r.byID)))
}

// Floor returns where actors can walk. active tells, by index in Objects, whether
// a walk area or obstacle is switched on. A room without walk areas is all floor.
func (r *Room) Floor(active func(index int) bool) (*nav.Mesh, error) {
	var switches []byte
	for i, object := range r.Objects {
		if object.ShapesFloor() && active(i) {
			switches = append(switches, 1)
		} else if object.ShapesFloor() {
			switches = append(switches, 0)
		}
	}
	return r.floors.get(string(switches), func() (*nav.Mesh, error) {
		if r.FloorPoints() > maxFloorPoints {
			return nil, errFloorTooLarge
		}
		var walkable []nav.Shape
		obstacles := slices.Clone(r.solids)
		drawn := false
		for i, object := range r.Objects {
			drawn = drawn || object.Role == RoleWalkArea
			switch {
			case object.Role == RoleWalkArea && active(i):
				walkable = append(walkable, object.Shape(object.At))
			case object.Role == RoleObstacle && active(i):
				obstacles = append(obstacles, object.Shape(object.At))
			case active(i):
				obstacles = append(obstacles, object.footprint...)
			}
		}
		if !drawn {
			low, high := point(r.Bounds.Min), point(r.Bounds.Max)
			walkable = []nav.Shape{{{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}}}}
		}
		return nav.NewFloor(walkable, obstacles)
	})
}

func point(p image.Point) nav.Point { return nav.Point{X: float64(p.X), Y: float64(p.Y)} }

// Terrains lists the names of the walk areas and of the layers that hold them.
func (r *Room) Terrains() []string {
	var names []string
	for _, object := range r.Objects {
		if object.Role == RoleWalkArea {
			names = append(names, object.ID, object.LayerName())
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}
