package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

func slotCommands() []Command {
	entity, mgsScript := param("entity", TypeEntity), param("script", TypeMGSScript)
	slot := choice("slot", "", string(slotInteract), string(slotTick), string(slotLook))
	button := choice("button", "", append(slices.Sorted(maps.Keys(buttonNames)), "ANY")...)
	return []Command{
		{
			Name: "set_script", Doc: "Gives an entity's slot an MGS script. Without an entity, a tick or look script goes to the room.",
			Params: []Param{entity, slot, mgsScript},
			Run: func(c *Call) error {
				e, err := c.entity("entity")
				if e != nil {
					return assignSlot(c, e.Key)
				} else if name := c.Text("entity"); name == mgs.Self || name == mgs.Map {
					return assignSlot(c, "")
				}
				return err
			},
		},
		{
			Name: "set_room_script", Doc: "Gives the room's tick or look slot an MGS script.",
			Params: []Param{choice("slot", "", string(slotTick), string(slotLook)), mgsScript},
			Run:    func(c *Call) error { return assignSlot(c, "") },
		},
		{
			Name: "script_is", Doc: "Gives whether an entity's slot has that MGS script.", silent: true,
			Params: []Param{entity, slot, mgsScript},
			Run: onEntity(func(c *Call, e *Entity) error {
				c.Return(script.Bool(cmp.Or(e.slot(slotKind(c.Text("slot"))).Name, mgs.NullScript) == c.Text("script")))
				return nil
			}),
		},
		{
			Name: mgs.CommandJumped, Doc: "Makes a script the one that the running slot starts with next time, as every jump in MGS does.", silent: true,
			Params: []Param{param("script", TypeText)},
			Run:    func(c *Call) error { c.World.rememberJump(c.job, c.Text("script")); return nil },
		},
		{
			Name: "load_map", Doc: "Enters a room afresh, and ends every script, this one too.",
			Params: []Param{param("room", TypeRoom)},
			Run: func(c *Call) error {
				if w := c.World; w.mageRules() {
					w.reloadRoom(c.Text("room"))
				} else if !w.options.Rehearsal {
					w.changeRoom(roomChange{Room: c.Text("room"), Automatic: true})
				}
				c.job.thread.Stop()
				return nil
			},
		},
		{
			Name: "freeze", Doc: "Stops the whole world for a time.", Blocks: true, Params: []Param{param("seconds", TypeNumber)},
			Run: func(c *Call) error {
				if w := c.World; !w.options.Rehearsal {
					w.state.Frozen = max(w.state.Frozen, w.ticks(c.Number("seconds")))
				}
				c.sleepTicks(1)
				return nil
			},
		},
		{
			Name: "set_control", Doc: "Allows or forbids moving and acting (`player`), the hex editor, its clipboard, or typing at the console.",
			Params: []Param{choice("what", "", "player", "hex", "clipboard", "console"), param("allowed", TypeBool)},
			Run:    setControl,
		},
		{
			Name: "button_pressed", Doc: "Gives whether a button went down in this tick.", Params: []Param{button}, silent: true,
			Run: func(c *Call) error { c.Return(script.Bool(c.World.state.Pad.pressed(namedButton(c)))); return nil },
		},
		{
			Name: "button_held", Doc: "Gives whether a button is down.", Params: []Param{button}, silent: true,
			Run: func(c *Call) error { c.Return(script.Bool(c.World.state.Pad.held(namedButton(c)))); return nil },
		},
		{
			Name: "save_slot", Doc: "Keeps the variables and the player's name in the slot last loaded or erased, and says so.", Blocks: true,
			Run: func(c *Call) error { reportCard(c.World, uitext.SlotSaved, c.World.saveCard()); return nil },
		},
		{
			Name: "load_slot", Doc: "Takes the variables and the player's name from slot 0, 1 or 2. The room stays.", Blocks: true,
			Params: []Param{param("number", TypeNumber)},
			Run: onCard(func(c *Call, number int) {
				if err := c.World.loadCard(number); err != nil {
					tellOfCard(c.World, err.Error())
				} else {
					c.sleepTicks(1)
				}
			}),
		},
		{
			Name: "erase_slot", Doc: "Clears a slot and all variables, and says so.", Blocks: true,
			Params: []Param{param("number", TypeNumber)},
			Run:    onCard(func(c *Call, number int) { reportCard(c.World, uitext.SlotCleared, c.World.eraseCard(number)) }),
		},
	}
}

func assignSlot(c *Call, owner string) error {
	w, name := c.World, c.Text("script")
	if w.room == nil {
		return fmt.Errorf("%s needs a room, and none has been entered yet", c.command.Name)
	}
	if name != mgs.NullScript && !w.options.Rehearsal {
		if _, err := w.findMGS(name, owner); err != nil {
			return err
		}
	}
	w.setSlotScript(slotID{slotKind(c.Text("slot")), owner}, name)
	return nil
}

func setControl(c *Call) error {
	s, allowed := &c.World.state, c.Bool("allowed")
	switch c.Text("what") {
	case "player":
		if s.Accept, s.SkipUntil = InputSkip, 0; allowed {
			s.Accept = InputAll
		}
	case "hex":
		s.Hex.Allowed = allowed
	case "clipboard":
		s.Hex.NoClipboard = !allowed
	default:
		s.Console.Off = !allowed
	}
	return nil
}

func namedButton(c *Call) Buttons { return cmp.Or(buttonNames[c.Text("button")], AllButtons) }

func onCard(run func(c *Call, number int)) func(*Call) error {
	return func(c *Call) error {
		number := c.Value("number")
		if !number.IsInt() || number.Num() < 0 || number.Num() >= cardCount {
			return fmt.Errorf("there is no slot %v; the slots are 0, 1 and 2", number)
		}
		run(c, int(number.Num()))
		return nil
	}
}

func reportCard(w *World, success string, err error) {
	if err == nil {
		tellOfCard(w, success)
		return
	}
	w.warn(script.Diagnostic{Pos: w.running.thread.Pos(), Message: "the slot was not written: " + err.Error(), Warning: true})
	tellOfCard(w, uitext.SlotNotWritten)
}

func tellOfCard(w *World, text string) {
	w.tell(strings.ReplaceAll(w.Translate(text), "{number}", strconv.Itoa(w.state.Cards.Current)))
}
