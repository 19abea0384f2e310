package engine

import (
	"fmt"
	"maps"
	"slices"

	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/script"
)

// recordField is a number within an entity's record.
type recordField struct {
	at   int
	word bool
	mask byte // of the byte; 0 for all of it
	unit byte // the lowest bit of mask
}

var recordFields = map[string]recordField{
	"x": {at: mage.AtX, word: true}, "y": {at: mage.AtY, word: true},
	"interact_script_id": {at: mage.AtInteract, word: true}, "tick_script_id": {at: mage.AtTick, word: true},
	"look_script_id": {at: mage.AtLook, word: true}, "path_id": {at: mage.AtPath, word: true},
	"primary_id": {at: mage.AtPrimary, word: true}, "secondary_id": {at: mage.AtSecondary, word: true},
	"primary_id_type": {at: mage.AtKind}, "direction": {at: mage.AtDirection},
	"animation": {at: mage.AtAnimation}, "current_animation": {at: mage.AtAnimation}, "current_frame": {at: mage.AtFrame},
	"glitched":           {at: mage.AtDirection, mask: mage.Glitched, unit: mage.Glitched},
	"relative_direction": {at: mage.AtDirection, mask: mage.TurnsMask, unit: 1 << mage.TurnsShift},
}

func (f recordField) get(r *mage.Record) int {
	switch {
	case f.word:
		return r.Word(f.at)
	case f.mask != 0:
		return int(r[f.at] & f.mask / f.unit)
	default:
		return int(r[f.at])
	}
}

func (f recordField) set(r *mage.Record, value int) {
	switch {
	case f.word:
		r.SetWord(f.at, value)
	case f.mask != 0:
		r[f.at] = r[f.at]&^f.mask | byte(value)*f.unit&f.mask
	default:
		r[f.at] = byte(value)
	}
}

var compassPoints = []string{"north", "east", "south", "west"}

func fieldCommands() []Command {
	entity, value := param("entity", TypeEntity), param("value", TypeAny)
	field := choice("field", "", append([]string{"name", "type"}, slices.Sorted(maps.Keys(recordFields))...)...)
	direction := choice("direction", "", compassPoints...)
	return []Command{
		{
			Name: "get_field", Doc: "Gives what the hex editor shows of an entity, or its `name` or `type`.", silent: true,
			Params: []Param{entity, field},
			Run:    onEntity(func(c *Call, e *Entity) error { c.Return(c.World.field(e, c.Text("field"))); return nil }),
		},
		{
			Name: "set_field", Doc: "Sets a field. `animation` also starts from the first frame; `type` takes the sprite of an object of game.toml.",
			Params: []Param{entity, field, value}, Run: onEntity(setField),
		},
		{
			Name: "field_is", Doc: "Gives whether a field has a value. An id counts modulo the length of its list.", silent: true,
			Params: []Param{entity, field, value},
			Run:    onEntity(func(c *Call, e *Entity) error { c.Return(script.Bool(fieldIs(c, e))); return nil }),
		},
		{
			Name: "face", Doc: "Turns an entity to a point of the compass.", Params: []Param{entity, direction},
			Run: onEntity(func(c *Call, e *Entity) error {
				e.setFacing(slices.Index(compassPoints, c.Text("direction")))
				return nil
			}),
		},
		{
			Name: "face_entity", Doc: "Turns an entity to the point of the compass nearest to another.",
			Params: []Param{entity, param("other", TypeEntity)},
			Run: onEntity(func(c *Call, e *Entity) error {
				other, err := c.entity("other")
				if other != nil {
					e.setFacing(facingAlong(c.World.centre(other).Sub(c.World.centre(e))))
				}
				return err
			}),
		},
		{
			Name: "rotate", Doc: "Turns an entity clockwise by quarter turns.", Params: []Param{entity, param("turns", TypeNumber)},
			Run: onEntity(func(c *Call, e *Entity) error { e.setFacing(int(e.facing()) + int(c.Number("turns"))); return nil }),
		},
		{
			Name: "is_facing", Doc: "Gives whether an entity faces a point of the compass. In a Mage project a glitched one faces none.", silent: true,
			Params: []Param{entity, direction},
			Run: onEntity(func(c *Call, e *Entity) error {
				plain := !c.World.mageRules() || e.traits.Marks == 0 && !e.traits.Glitched
				c.Return(script.Bool(plain && compassPoints[e.facing()] == c.Text("direction")))
				return nil
			}),
		},
		{
			Name: "play_animation", Blocks: true,
			Doc:    "Plays an animation a number of times. 0 is `idle`, 1 `walk`, 2 `action`, and any other the one that has that number for its name.",
			Params: []Param{entity, param("number", TypeNumber), optionalNumber("times", 1)},
			Run: onEntity(func(c *Call, e *Entity) error {
				w := c.World
				w.setAnimation(e, byte(int(c.Number("number"))))
				w.startErrand(c, errand{Kind: errandPlay, Entity: e.Key, Steps: max(int(c.Number("times")), 0), Wrapping: w.aboutToWrap(e)})
				return nil
			}),
		},
	}
}

func (w *World) field(e *Entity, name string) script.Value {
	switch {
	case name == "name":
		return script.Str(w.NameOf(e))
	case name == "type" && !w.mageRules():
		return script.Str(e.traits.Primary.Name)
	case name == "type" && w.mageLook(e).Type != nil:
		return script.Str(w.mageLook(e).Type.Name)
	case name == "type":
		return script.Str("")
	}
	r := w.record(e)
	return script.Num(float64(recordFields[name].get(&r)))
}

func setField(c *Call, e *Entity) error {
	w, name, value := c.World, c.Text("field"), c.Value("value")
	switch name {
	case "name":
		w.rename(e, w.fillIn(value.String(), c.job))
		return nil
	case "type":
		return setType(c, e, value.String())
	case "animation":
		w.setAnimation(e, byte(int64(value.Num())))
		return nil
	case "current_frame":
		e.traits.Frame, e.traits.Elapsed = byte(int64(value.Num())), 0
		return nil
	}
	r := w.record(e)
	recordFields[name].set(&r, int(uint16(int64(value.Num()))))
	w.setRecord(e, r, false)
	return nil
}

func setType(c *Call, e *Entity, name string) error {
	w := c.World
	if w.mageRules() {
		id, r := w.project().TypeID(name), w.record(e)
		if id < 0 {
			return fmt.Errorf("there is no entity type %q", name)
		}
		r.SetWord(mage.AtPrimary, id)
		r[mage.AtKind] = mage.KindCharacter
		w.setRecord(e, r, false)
		return nil
	}
	if !w.options.Rehearsal {
		model, err := w.game.FindTemplate(c.program().File, name)
		if err == nil && model.Sprite != nil {
			err = w.dress(e, model.Sprite.File)
		}
		if err != nil {
			return err
		}
	}
	e.traits.Primary = mage.Ref{Name: name}
	return nil
}

func fieldIs(c *Call, e *Entity) bool {
	w, name, wanted := c.World, c.Text("field"), c.Value("value")
	switch name {
	case "name":
		text := w.fillIn(wanted.String(), c.job)
		if w.mageRules() && len(text) > mage.NameSize {
			text = text[:mage.NameSize]
		}
		return w.NameOf(e) == text
	case "type":
		return w.field(e, name).String() == wanted.String()
	}
	has, want := int(w.field(e, name).Num()), int(wanted.Num())
	switch {
	case !w.mageRules():
	case name == "primary_id":
		has = w.primaryIDs(e).Reduce(has)
	case name == "primary_id_type":
		want %= mage.KindCount
	case name == "secondary_id" && e.traits.Kind == mage.KindTile:
		has = w.mageLook(e).Tile.ID
	case name == "secondary_id":
		has = 0
	}
	return has == want
}
