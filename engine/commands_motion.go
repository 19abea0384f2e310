package engine

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script/vm"
)

func motionCommands() []Command {
	who, to, x, y := param("who", TypeObject), param("to", TypeObject), param("x", TypeNumber), param("y", TypeNumber)
	fast, speed, pause := optionalBool("fast", false), optionalNumber("speed", 0), optionalNumber("pause", 0)
	walk := Command{
		Name: "walk", Doc: "Walks to an object, or as near to it as the floor allows.",
		Params: []Param{who, to, fast},
		Run:    func(c *Call) error { return walkTo(c, c.Bool("fast"), 0) },
		Classic: &Command{
			Doc:    "The last argument is a speed in pixels a second.",
			Params: []Param{who, to, speed},
			Run:    func(c *Call) error { return walkTo(c, false, c.Number("speed")) },
		},
	}
	walkToPos := Command{
		Name: "walk_to_pos", Doc: "Walks to a point, or as near to it as the floor allows.",
		Params: []Param{who, x, y, fast},
		Run:    onStage(func(c *Call, e *Entity) { c.World.walk(e, Motion{Goal: c.point("x", "y"), Fast: c.Bool("fast")}) }),
	}
	slide := Command{
		Name: "slide", Doc: "Moves to an object in a straight line, without walking and whatever the floor. `speed` is in pixels a second; 0 is the mover's own.",
		Params: []Param{who, to, speed},
		Run: onStage(func(c *Call, e *Entity) {
			c.World.move(e, Motion{Path: []nav.Point{c.Entity("to").Pos}, Slide: true, Speed: c.Number("speed")})
		}),
	}
	return []Command{
		walk, blocking(walk, awaitArrival), walkToPos, blocking(walkToPos, awaitArrival), slide, blocking(slide, awaitArrival),
		{
			Name: "teleport", Doc: "Puts an object where it would stand to use another.",
			Params: []Param{who, to},
			Run: onStage(func(c *Call, e *Entity) {
				w, target := c.World, c.Entity("to")
				w.teleport(e, w.footing(target, w.standpoint(target).Goal))
			}),
		},
		{
			Name: "teleport_pos", Doc: "Puts an object at a point, on the floor or off it.",
			Params: []Param{who, x, y},
			Run:    onStage(func(c *Call, e *Entity) { c.World.teleport(e, c.point("x", "y")) }),
		},
		{
			Name: "turn_to", Doc: "Turns to face an object, with `pause` seconds at each pose on the way.",
			Params: []Param{who, to, pause},
			Run: onStage(func(c *Call, e *Entity) {
				c.World.faceToward(e, c.Entity("to").Pos, c.World.ticks(c.Number("pause")))
			}),
		},
		{
			Name: "set_angle", Doc: "Turns to an angle: 0 is up, away from the viewer, and 90 is right.",
			Params: []Param{who, param("degrees", TypeNumber), pause},
			Run:    setAngle,
		},
		{
			Name: "set_direction", Doc: "Turns to one of the sprite's directions, counted from 0, clockwise from up.",
			Params: []Param{who, param("index", TypeNumber), pause},
			Run:    setDirection,
		},
		{
			Name: "set_speed", Doc: "Sets how fast an object walks and slides, in pixels a second.",
			Params: []Param{who, param("speed", TypeNumber)},
			Run: func(c *Call) error {
				if c.Number("speed") <= 0 {
					return fmt.Errorf("a speed must be above 0, not %v", c.Value("speed"))
				}
				c.Entity("who").Speed = c.Number("speed")
				return nil
			},
		},
		{
			Name: "enable_terrain", Doc: "Switches on the walk areas with a name, or in a layer of that name, and switches off all other named ones.",
			Params: []Param{param("name", TypeTerrain)},
			Run:    enableTerrain,
		},
	}
}

func (c *Call) point(x, y string) nav.Point { return nav.Point{X: c.Number(x), Y: c.Number(y)} }

// onStage makes the Run of a command that moves "who", which like any other object named must be in the room.
func onStage(move func(*Call, *Entity)) func(*Call) error {
	return func(c *Call) error {
		for _, p := range c.command.Params {
			if p.Type == TypeObject && c.World.inRoom(c.World.realID(c.Text(p.Name))) == nil {
				return fmt.Errorf("%q is not in the room", c.Text(p.Name))
			}
		}
		move(c, c.Entity("who"))
		return nil
	}
}

func walkTo(c *Call, fast bool, speed float64) error {
	return onStage(func(c *Call, e *Entity) {
		w, target := c.World, c.Entity("to")
		motion := w.standpoint(target)
		if target.Object.Role == assets.RoleActor && target.Object.Stand == "" && target != e {
			motion, _ = w.approach(e, target)
		}
		motion.Fast, motion.Speed = fast, speed
		w.walk(e, motion)
	})(c)
}

func awaitArrival(c *Call) {
	if who := c.Entity("who"); who.Moving() {
		c.wait(vm.Wait{Kind: waitMotion, Target: who.Key})
	}
}

func setAngle(c *Call) error {
	degrees := c.Number("degrees")
	if degrees < 0 || degrees > 360 {
		return fmt.Errorf("an angle must be from 0 to 360 degrees, not %v", degrees)
	}
	c.World.face(c.Entity("who"), degrees, c.World.ticks(c.Number("pause")))
	return nil
}

func setDirection(c *Call) error {
	who, index := c.Entity("who"), int(c.Number("index"))
	directions := who.Sprite.Directions()
	if index < 0 || index >= len(directions) {
		if c.World.options.Rehearsal {
			return nil
		}
		return fmt.Errorf("%q has directions 0 to %d, not %d", who.ID, len(directions)-1, index)
	}
	c.World.face(who, directions[index], c.World.ticks(c.Number("pause")))
	return nil
}

func enableTerrain(c *Call) error {
	w, name := c.World, c.Text("name")
	var names []string
	if w.room != nil {
		names = w.room.Terrains()
	}
	if !slices.Contains(names, name) {
		if w.options.Rehearsal {
			return nil
		}
		return fmt.Errorf("this room has no walk area %q%s", name, spell.Hint(name, slices.Values(names)))
	}
	byLayer := w.inRoom(name) == nil
	for i := range w.entities {
		e := &w.entities[i]
		if e.Object.Role == assets.RoleWalkArea && (e.ID != "" || byLayer) {
			e.Active = e.ID == name || byLayer && e.Object.LayerName() == name
		}
	}
	w.floorChanged()
	return nil
}
