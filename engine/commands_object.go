package engine

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

func objectCommands() []Command {
	object := param("object", TypeObject)
	animate := Command{
		Name: "anim", Doc: "Plays an animation once. An actor then stands again; anything else keeps the last frame. See also the property `plays_on`.",
		Params: []Param{object, param("name", TypeAnimation), optionalBool("reverse", false)},
		Run:    anim,
	}
	animateAndWait := blocking(animate, func(c *Call) {
		c.Sleep(c.World.animationSeconds(c.Entity("object"), c.Text("name")))
	})
	return []Command{
		{
			Name: "set_active", Doc: "Shows or hides an object. A walk area, obstacle or trigger is switched on or off.",
			Params: []Param{object, param("active", TypeBool)},
			Run:    setActive,
		},
		{
			Name: "set_active_if_exists", Doc: "As `set_active`, but does nothing if there is no such object.",
			Params: []Param{param("object", TypeText), param("active", TypeBool)},
			Run:    setActive,
		},
		{
			Name: "set_interactive", Doc: "Lets clicks reach an object, or pass through it.",
			Params: []Param{object, param("interactive", TypeBool)},
			Run:    func(c *Call) error { c.Entity("object").Interactive = c.Bool("interactive"); return nil },
		},
		{
			Name:   "set_state",
			Doc:    "Gives an object a state, which it keeps between visits, and plays the animation of that name if there is one; `immediate` jumps to its end. A sound player's state is a file, or `off`.",
			Params: []Param{param("object", TypeStateful), param("state", TypeText), optionalBool("immediate", false)},
			Run:    setState,
		},
		animate, animateAndWait, alias("cut_scene", animateAndWait),
		{
			Name: "set_animations", Doc: "Gives an object another sprite. The player keeps it from room to room.",
			Params: []Param{object, param("sprite", TypeSprite)},
			Run:    setAnimations,
		},
		{
			Name: "spawn", Doc: "Adds an object to the room, made from an object of game.toml or from a sprite file, and queues its event `spawned` if it has one.",
			Params: []Param{param("id", TypeText), param("from", TypeText), optionalBool("active", true), optionalText("at", TypeObject, "")},
			Run:    func(c *Call) error { return spawn(c, c.Text("id"), c.Text("from"), c.Bool("active"), c.Text("at")) },
			Classic: &Command{
				Doc:    "May also be written `spawn from [at]`; the id is then the base name of `from`.",
				Params: []Param{param("id", TypeText), optionalText("from", TypeText, ""), optionalBool("active", true), optionalText("at", TypeObject, "")},
				Run:    spawnClassic,
			},
		},
		{
			Name: "set_item_custom_data", Doc: "Keeps a value with an object, in the variable `data/ID`.",
			Params: []Param{object, param("data", TypeAny)},
			Run:    func(c *Call) error { return c.World.SetVar("data/"+c.Entity("object").ID, c.Value("data")) },
		},
		{
			Name: script.CommandIsActive, Doc: "Gives whether an object is there and active.", silent: true,
			Params: []Param{param("object", TypeText)},
			Run: func(c *Call) error {
				entity := c.Entity("object")
				c.Return(script.Bool(entity != nil && entity.Active || entity == nil && c.World.options.Rehearsal))
				return nil
			},
		},
		{
			Name: script.CommandGetState, Doc: "Gives an object's state, which is `default` at first.", silent: true,
			Params: []Param{param("object", TypeStateful)},
			Run:    getState,
		},
		{
			Name: script.CommandThisID, Doc: "Gives the id of the object whose script this is, or else of the room.", silent: true,
			Run: func(c *Call) error {
				if c.Return(c.World.Var(VarCurrentRoom)); c.job.thread.Owner() != "" {
					c.Return(script.Str(c.job.thread.Owner()))
				}
				return nil
			},
		},
		{
			Name: script.CommandPlayerID, Doc: "Gives the player's id.", silent: true,
			Run: func(c *Call) error { c.Return(script.Str(c.World.game.Settings.Player)); return nil },
		},
	}
}

func setActive(c *Call) error {
	if entity := c.Entity("object"); entity != nil {
		c.World.activate(entity, c.Bool("active"))
	}
	return nil
}

func (w *World) activate(entity *Entity, active bool) {
	if entity.Active = active; entity.Object.Role.Terrain() {
		// Pieces of floor that share a name are switched together.
		for i := range w.entities {
			if other := &w.entities[i]; other.Object.Role.Terrain() && other.ID == entity.ID {
				other.Active = entity.Active
			}
		}
	}
	if entity.Object.ShapesFloor() {
		w.floorChanged()
	}
}

func setState(c *Call) error {
	w := c.World
	if player := soundPlayer(c.Text("object")); player != "" {
		return setSound(c, player, c.Text("state"), loopsByDefault(player))
	}
	entity, err := w.findEntity(c.Text("object"))
	if err != nil {
		return err
	}
	for _, e := range []*Entity{entity, w.Item(entity.ID)} {
		if e == nil {
			continue
		}
		if e.State, e.stateSince, e.playing = c.Text("state"), w.state.Tick, (playback{}); c.Bool("immediate") {
			e.stateSince = 0
		}
	}
	if entity == w.inRoom(entity.Key) {
		w.startTimeline(entity, cue{Name: entity.State, Skip: c.Bool("immediate")})
	}
	return nil
}

func getState(c *Call) error {
	if player := soundPlayer(c.Text("object")); player != "" {
		if c.Return(script.Str("off")); c.World.sound(player) != nil {
			c.Return(script.Str(c.World.sound(player).File))
		}
		return nil
	}
	entity, err := c.World.findEntity(c.Text("object"))
	if err == nil {
		c.Return(script.Str(entity.State))
	}
	return err
}

// anim lets an object without a picture play anything, since art is optional.
func anim(c *Call) error {
	entity, name := c.Entity("object"), c.Text("name")
	if names := entity.Object.Animations(entity.Sprite); names != nil && !slices.Contains(names, name) {
		return fmt.Errorf("%q has no animation %q%s", entity.ID, name, spell.Hint(name, slices.Values(names)))
	}
	if entity == c.World.inRoom(entity.Key) {
		c.World.startTimeline(entity, cue{Name: name, Reverse: c.Bool("reverse"), Once: !entity.Object.PlaysOn})
	}
	entity.playing = playback{Name: name, Since: c.World.state.Tick, Reverse: c.Bool("reverse")}
	return nil
}

func (w *World) animationSeconds(e *Entity, name string) (seconds float64) {
	if animation, _ := e.Sprite.Find(name, e.Angle); animation != nil {
		seconds = float64(animation.Millis()) / 1000
	}
	if timeline := e.Object.Timelines[name]; timeline != nil {
		seconds = max(seconds, timeline.Seconds)
	}
	return seconds
}

func setAnimations(c *Call) error {
	w, entity := c.World, c.Entity("object")
	if err := w.dress(entity, c.Text("sprite")); err != nil {
		return err
	}
	if entity == w.Player() {
		w.state.Costume = entity.Costume
		w.forceVar(varCostume, script.Str(entity.Costume))
	}
	return nil
}

func spawnClassic(c *Call) error {
	first, second := c.Text("id"), c.Text("from")
	if second == "" || c.World.Entity(second) != nil && c.World.game.Objects[second] == nil {
		return spawn(c, assets.BaseName(first), first, true, second)
	}
	return spawn(c, first, second, c.Bool("active"), c.Text("at"))
}

// maxEntities limits what scripts can add to a room.
const maxEntities = 100_000

func spawn(c *Call, id, from string, active bool, at string) error {
	w := c.World
	switch {
	case w.room == nil && w.game.Objects[id] != nil:
		_, err := w.findEntity(id)
		return err
	case w.room == nil:
		return fmt.Errorf("%q cannot be spawned, since no room has been entered yet", id)
	case id == "" || w.room.Index(id) >= 0 || id == w.game.Settings.Player:
		return fmt.Errorf("the id %q is taken in this room; spawn needs another", id)
	case len(w.entities) >= maxEntities:
		return fmt.Errorf("the room already holds %d objects", maxEntities)
	}
	object, err := w.game.FindTemplate(c.program().File, from)
	if err != nil && !w.options.Rehearsal {
		return err
	} else if err != nil {
		object = assets.NewObject(id, assets.RoleItem)
	}
	entity := newEntity(object)
	entity.ID, entity.Key, entity.Active = id, id, active
	if place := w.Entity(at); place != nil {
		entity.Pos, entity.Previous = place.Pos, place.Pos
	}
	if earlier := w.inRoom(id); earlier != nil {
		*earlier = entity
	} else {
		w.entities = append(w.entities, entity)
	}
	w.indexRoles()
	w.startTimeline(w.inRoom(id), cue{Name: entity.State})
	if routine := object.Scripts.Routine("spawned", ""); routine != nil {
		if err = w.checkRoomToQueue(); err != nil {
			return err
		}
		w.enqueue(FrontChannel, routine, id)
	}
	return nil
}
