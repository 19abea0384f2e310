package assets

import (
	"image/color"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// Role is what an object is for: its class in Tiled.
type Role string

// The roles.
const (
	RoleWalkArea    Role = "walkarea"
	RoleObstacle    Role = "obstacle"
	RoleItem        Role = "item"
	RoleActor       Role = "actor"
	RoleSpot        Role = "spot"
	RoleExit        Role = "exit"
	RoleTrigger     Role = "trigger"
	RoleScenery     Role = "scenery"      // drawn, but never clicked
	RoleCameraLimit Role = "camera_limit" // a rectangle that the view stays inside
)

// Roles lists the roles.
func Roles() []Role {
	return []Role{RoleWalkArea, RoleObstacle, RoleItem, RoleActor, RoleSpot, RoleExit, RoleTrigger, RoleScenery, RoleCameraLimit}
}

// Clickable reports whether the player can point at objects of this role.
func (r Role) Clickable() bool { return r == RoleItem || r == RoleActor || r == RoleExit }

// Terrain reports whether objects of this role shape the floor.
func (r Role) Terrain() bool { return r == RoleWalkArea || r == RoleObstacle }

// Object is something in a room, or carried, as it is before any script has run.
type Object struct {
	ID    string // "" if it has no name
	Key   string // unique in its room, and kept when the map is edited; saves go by it
	Room  string // "" if it belongs to no room
	Role  Role
	Pos   script.Pos // where it is written
	Label string     // what the player sees it called

	Source     *tiled.Object    // nil if it is not from a map
	Properties tiled.Properties // all its custom properties, known to Yonder or not
	Layer      int              // an index into the map's layers

	At      nav.Point // its feet: a point, or the bottom centre of a shape
	Outline nav.Shape // measured from At; nil if its picture or placeholder is its shape

	Sprite      *Sprite   // nil if it has no picture
	Placeholder bool      // without a picture, draw a labelled shape for it
	Scale       nav.Point // 1, 1 is the size of its picture
	Rotation    float64   // degrees clockwise round At
	Flip        tiled.Flip
	Opacity     float64 // 0 to 1
	Depth       float64 // if HasDepth, it is sorted by this and not by its feet
	HasDepth    bool
	Grounded    bool        // the room's depth scale and light apply to it
	Icon        string      // the file of its picture in the inventory, or ""
	Portrait    string      // as a property names it; see [Game.Portrait]
	Color       color.NRGBA // of its speech; clear for the default

	Active, Interactive bool // at first, as is State
	State               string
	Angle               float64 // that it faces at first: degrees clockwise from up
	Speed               float64 // pixels a second; 0 for the game's
	Zoom                float64 // that camera_push takes on; 0 for none

	Scripts Scripts
	Verb    string  // for a plain click; "" lets the engine choose
	Stand   string  // the spot from which the player uses it
	Face    float64 // degrees clockwise from up
	HasFace bool    // whoever arrives at it turns to Face
	OneWay  bool    // as the second object of a verb, its own events are not tried
	To      string  // an exit's room
	Spot    string  // where in that room the player arrives

	Focus string // the object that the camera looks at in its place
	Sound string // that an exit plays as it leads to To
	Touch bool   // a trigger is set off by an actor's whole body, not only the feet

	PlaysOn     bool // what anim or set_state starts goes on until it walks or turns
	CarriedOnly bool // as the second object of a verb, it must be in the inventory

	Rig

	Solid bool // in a top-down game, an actor's body or a tile's collision shapes stop the player

	hiddenTraits //nolint:unused // read through mage.TraitsOf

	footprint []nav.Shape // a solid tile's collision shapes, in room pixels
}

// NewObject returns an object with the defaults of its role.
func NewObject(id string, role Role) *Object {
	return &Object{
		ID: id, Key: id, Role: role, Label: labelFor(id), Scale: nav.Point{X: 1, Y: 1}, Opacity: 1,
		Active: true, Interactive: true, Angle: 180, State: "default",
		Grounded: role == RoleActor, Placeholder: role.Clickable(),
		Rig: Rig{Tint: color.NRGBA{R: 255, G: 255, B: 255, A: 255}},
	}
}

// PropertyPos returns where a property is written, or else where the object is.
func (o *Object) PropertyPos(name string) script.Pos {
	if property, ok := o.Properties.Get(name); ok {
		return property.Pos
	}
	return o.Pos
}

// Shape returns the outline in room pixels, for an object standing at a point.
func (o *Object) Shape(at nav.Point) nav.Shape {
	shape := make(nav.Shape, len(o.Outline))
	for i, ring := range o.Outline {
		shape[i] = make([]nav.Point, len(ring))
		for j, p := range ring {
			shape[i][j] = p.Add(at)
		}
	}
	return shape
}

// LayerName returns the name of the object's layer, or "".
func (o *Object) LayerName() string {
	if o.Source == nil || o.Source.Layer == nil {
		return ""
	}
	return o.Source.Layer.Name
}
