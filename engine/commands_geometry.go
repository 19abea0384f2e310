package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// The types of argument that came with MGS.
const (
	TypeEntity    Type = "entity"   // an object, or %PLAYER%, %SELF% or %MAP%
	TypeGeometry  Type = "geometry" // a shape of the room, or %ENTITY_PATH%
	TypeMGSScript Type = "MGS script"
)

// entity returns the entity that an argument names. It is nil, without an error, where
// MGS lets a command do nothing: for %SELF% in the room's own script, say.
func (c *Call) entity(param string) (*Entity, error) {
	w, name := c.World, c.Text(param)
	if e := w.entityMeant(name, c.job); e != nil || w.mageRules() || name == mgs.Self || name == mgs.Player || name == mgs.Map {
		return e, nil
	}
	return w.findEntity(name)
}

// geometry returns the geometry that an argument names, with %ENTITY_PATH% for the path of
// e, or else of the script's owner. It is nil, without an error, if the command is to do nothing.
func (c *Call) geometry(param string, e *Entity) (*mage.Geometry, error) {
	w, name := c.World, c.Text(param)
	if w.options.Rehearsal {
		return &mage.Geometry{Key: name, Points: []nav.Point{{X: -1, Y: -1}}}, nil // a stand-in
	}
	if w.room == nil {
		return nil, nil
	}
	if name == mgs.EntityPath {
		if e == nil {
			e = w.entityMeant(mgs.Self, c.job)
		}
		if e == nil || w.mageRules() && len(w.wiring().Geometry) == 0 {
			return nil, nil
		}
		if name = e.traits.Path.Name; name == "" {
			return nil, fmt.Errorf(`%q has no path; give it the property "path" in Tiled`, e.ID)
		}
	}
	if g := w.wiring().FindGeometry(name); g != nil || w.mageRules() {
		return g, nil
	}
	return nil, fmt.Errorf("room %q has no geometry %q%s", w.room.ID, name, spell.Hint(name, slices.Values(w.wiring().GeometryKeys())))
}

// onEntity makes a command that does nothing unless its argument "entity" is there.
func onEntity(run func(*Call, *Entity) error) func(*Call) error {
	return func(c *Call) error {
		e, err := c.entity("entity")
		if e == nil {
			return err
		}
		return run(c, e)
	}
}

// onGeometry is onEntity for a command that also has the argument "geometry".
func onGeometry(run func(*Call, *Entity, *mage.Geometry)) func(*Call) error {
	return onEntity(func(c *Call, e *Entity) error {
		g, err := c.geometry("geometry", e)
		if g != nil {
			run(c, e, g)
		}
		return err
	})
}

// travel makes a command that moves an entity on an errand.
func travel(kind string) func(*Call) error {
	return onGeometry(func(c *Call, e *Entity, g *mage.Geometry) {
		w := c.World
		if kind == errandStraight {
			e.setFacing(facingAlong(g.Points[0].Sub(w.centre(e))))
		}
		w.setAnimation(e, animationWalk)
		w.startErrand(c, errand{Kind: kind, Entity: e.Key, Geometry: g.Key, From: w.centre(e), Steps: w.ticks(c.Number("seconds"))})
	})
}

func cameraTravel(kind string) func(*Call) error {
	return func(c *Call) error {
		g, err := c.geometry("geometry", nil)
		if g != nil {
			c.World.startErrand(c, errand{Kind: kind, Geometry: g.Key, Steps: c.World.ticks(c.Number("seconds"))})
		}
		return err
	}
}

func geometryCommands() []Command {
	entity, geometry, seconds := param("entity", TypeEntity), param("geometry", TypeGeometry), param("seconds", TypeNumber)
	trip, color := []Param{entity, geometry, seconds}, param("color", TypeText)
	return []Command{
		{
			Name: "put_on", Doc: "Puts an entity on the first point of a geometry.", Params: []Param{entity, geometry},
			Run: onGeometry(func(c *Call, e *Entity, g *mage.Geometry) {
				c.World.setCentre(e, g.Points[0])
				e.Previous = e.Pos
			}),
		},
		{
			Name: "walk_straight", Doc: "Walks an entity straight to the first point of a geometry, in a given time and whatever the floor.",
			Blocks: true, Params: trip, Run: travel(errandStraight),
		},
		{
			Name: "walk_along", Doc: "Walks an entity along a line, or once round a shape, in a given time.",
			Blocks: true, Params: trip, Run: travel(errandAlong),
		},
		{
			Name: "loop_along", Doc: "Walks an entity round a shape, or to and fro on a line, until the script is stopped. `seconds` is for one lap.",
			Blocks: true, Params: trip, Run: travel(errandLoop),
		},
		{
			Name: "set_path", Doc: "Gives an entity the geometry that `%ENTITY_PATH%` stands for.", Params: []Param{entity, geometry},
			Run: onGeometry(func(_ *Call, e *Entity, g *mage.Geometry) { e.traits.Path = mage.Ref{Name: g.Key} }),
		},
		{
			Name: "path_is", Doc: "Gives whether an entity's path is that geometry.", Params: []Param{entity, geometry}, silent: true,
			Run: onGeometry(func(c *Call, e *Entity, g *mage.Geometry) { c.Return(script.Bool(e.traits.Path.Name == g.Key)) }),
		},
		{
			Name: "is_inside", Doc: "Gives whether an entity stands inside a geometry.", Params: []Param{entity, geometry}, silent: true,
			Run: onGeometry(func(c *Call, e *Entity, g *mage.Geometry) { c.Return(script.Bool(inside(g, c.World.centre(e)))) }),
		},
		{
			Name: "face_geometry", Doc: "Turns an entity toward the first point of a geometry.", Params: []Param{entity, geometry},
			Run: onGeometry(func(c *Call, e *Entity, g *mage.Geometry) {
				e.setFacing(facingAlong(g.Points[0].Sub(c.World.centre(e))))
			}),
		},
		{
			Name: "camera_pan_to", Doc: "Moves the camera to the first point of a geometry, and stops following.", Blocks: true,
			Params: []Param{geometry, optionalNumber("seconds", 0)},
			Run: func(c *Call) error {
				g, err := c.geometry("geometry", nil)
				if g != nil {
					panAndWait(c, g.Points[0], "")
				}
				return err
			},
		},
		{
			Name: "camera_pan_to_entity", Doc: "Moves the camera to an entity, even one that is moving, and then follows it.", Blocks: true,
			Params: []Param{entity, optionalNumber("seconds", 0)},
			Run:    onEntity(func(c *Call, e *Entity) error { panAndWait(c, c.World.focusOn(e), e.Key); return nil }),
		},
		{
			Name: "camera_pan_along", Doc: "Moves the camera along a line, or once round a shape.", Blocks: true,
			Params: []Param{geometry, seconds}, Run: cameraTravel(errandAlong),
		},
		{
			Name: "camera_loop_along", Doc: "Moves the camera round a shape, or to and fro on a line, until the script is stopped.", Blocks: true,
			Params: []Param{geometry, seconds}, Run: cameraTravel(errandLoop),
		},
		{
			Name: "camera_shake", Doc: "Shakes the view by up to `pixels`. It swings 1 / `period` times, however long that takes.", Blocks: true,
			Params: []Param{param("period", TypeNumber), param("pixels", TypeNumber), seconds},
			Run: func(c *Call) error {
				w := c.World
				w.state.Shake = shake{tween{Since: w.state.Tick, Ticks: w.ticks(c.Number("seconds"))}, c.Number("period"), c.Number("pixels")}
				c.Sleep(c.Number("seconds"))
				return nil
			},
		},
		{
			Name: "fade_to_color", Doc: "Covers the room with a colour such as `#102030`, until it is faded in or left.", Blocks: true,
			Params: []Param{color, seconds}, Run: func(c *Call) error { return fadeColor(c, 1) },
		},
		{
			Name: "fade_from_color", Doc: "Uncovers the room from a colour.", Blocks: true,
			Params: []Param{color, seconds}, Run: func(c *Call) error { return fadeColor(c, 0) },
		},
	}
}

func panAndWait(c *Call, to nav.Point, follow string) {
	c.World.pan(to, follow, c.Number("seconds"), "")
	c.Sleep(c.Number("seconds"))
}

// fadeColor uses a colour, as #RRGGBB, for the name of the cover.
func fadeColor(c *Call, to float64) error {
	w, name := c.World, c.Text("color")
	if len(name) == 4 {
		name = string([]byte{name[0], name[1], name[1], name[2], name[2], name[3], name[3]})
	}
	if _, err := strconv.ParseUint(strings.TrimPrefix(name, "#"), 16, 24); err != nil || len(name) != 7 || name[0] != '#' {
		return fmt.Errorf("%q is not a colour such as #102030", c.Text("color"))
	}
	ticks := w.ticks(c.Number("seconds"))
	if ticks == 0 && to == 1 && w.mageRules() {
		name = "#000000" // games count on this
	}
	w.state.Cover = cover{Name: name, From: 1 - to, To: to, Timing: tween{Since: w.state.Tick, Ticks: ticks}}
	c.sleepTicks(ticks)
	return nil
}
