package engine

import (
	"fmt"
	"maps"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
	"github.com/yonder-engine/yonder/script/vm"
)

func flowCommands() []Command {
	owner, event, room := param("object", TypeOwner), param("event", TypeEvent), param("room", TypeRoom)
	scriptFile, scriptName := param("script", TypeScript), optionalText("name", TypeEvent, "")
	changeScene := Command{
		Name:   "change_scene",
		Doc:    "Goes to a room, by its id or by a path with that base name, and interrupts other events. In ASHES and the ESC of 2024 the lines after it run only in `init`, `newgame` and `exit_scene`, before the change; elsewhere they run in the new room.",
		Params: []Param{room, optionalBool("transition", true), optionalBool("run_events", true), optionalText("spot", TypeText, "")},
		Run:    func(c *Call) error { return changeScene(c, c.Bool("transition"), c.Text("spot")) },
		Classic: &Command{
			Doc: "The second argument turns the transition off, and the script waits for the new room.", Blocks: true,
			Params: []Param{room, optionalBool("no_transition", false), optionalBool("run_events", true)},
			Run:    func(c *Call) error { return changeScene(c, !c.Bool("no_transition"), "") },
		},
	}
	return []Command{
		{
			Name: "wait", Doc: "Lets time pass.", Blocks: true,
			Params: []Param{param("seconds", TypeNumber)},
			Run: func(c *Call) error {
				if c.Number("seconds") < 0 {
					return fmt.Errorf("wait needs a time of 0 or more, not %v", c.Value("seconds"))
				}
				if c.Sleep(c.Number("seconds")); c.Number("seconds") == 0 && !c.World.mageRules() {
					c.sleepTicks(1)
				}
				return nil
			},
		},
		{
			Name: "run_script", Blocks: true,
			Doc:    "Runs an event, block or script of another file, or of an object or the room, in any language, and waits for it. Without `name`, the file's top level or else its first.",
			Params: []Param{scriptFile, scriptName},
			Run: func(c *Call) error {
				r, err := findScript(c)
				if err != nil || r.routine == nil {
					return err
				}
				return c.job.thread.Enter(r.routine, r.owner)
			},
		},
		{
			Name: "start_script", Doc: "As `run_script`, but in the background: on the channel named, or else on one of its own.",
			Params: []Param{scriptFile, scriptName, optionalText("channel", TypeText, "")},
			Run:    startScript,
		},
		{
			Name: script.CommandTrigger, Blocks: true,
			Doc:    "Runs what a plain click on an object would, without the walk, and waits for it.",
			Params: []Param{param("object", TypeSpeaker)},
			Run:    triggerObject,
		},
		{
			Name: "queue_event", Doc: "Queues an event of an object or the room on a channel. With `wait`, waits until it has run.",
			Params: []Param{owner, event, optionalText("channel", TypeText, FrontChannel), optionalBool("wait", false)},
			Run:    queueEvent,
		},
		{
			Name: "sched_event", Doc: "Queues an event on the front channel after a time. Nothing cancels it.",
			Params: []Param{param("seconds", TypeNumber), owner, event},
			Run: func(c *Call) error {
				r, err := findQueued(c)
				if err == nil && r.routine != nil {
					if c.World.schedule(c.Number("seconds"), r.routine, r.owner); c.World.options.Rehearsal {
						c.World.state.Timers[len(c.World.state.Timers)-1].Due = 0
					}
				}
				return err
			},
		},
		{
			Name: "stop_channel", Doc: "Ends the running and queued events of a channel.",
			Params: []Param{param("channel", TypeText)},
			Run:    func(c *Call) error { c.World.Interrupt(c.Text("channel")); return nil },
		},
		changeScene, alias("change_scene_godot", changeScene),
		{
			Name: "transition", Blocks: true,
			Doc:    "Covers the room (`out`) or uncovers it (`in`), with `fade_black`, `fade_white`, `curtain`, `from_center`, `shards`, `instant`, a picture in the folder transitions, or \"\" for the game's own.",
			Params: []Param{param("name", TypeTransition), choice("direction", "", "in", "out"), optionalNumber("seconds", 1)},
			Run: func(c *Call) error {
				amount := 0.0
				if c.Text("direction") == "out" {
					amount = 1
				}
				c.sleepTicks(c.World.startCover(c.Text("name"), amount, c.Number("seconds")))
				return nil
			},
		},
		{
			Name: "queue_resource", Doc: "Reads a room's floor, a sprite or a sound ahead of its use.",
			Params: []Param{param("path", TypeText), optionalBool("first", false)},
			Run:    preload,
		},
		{
			Name: "custom", Blocks: true,
			Doc:    "Calls the Go function registered under `function`, or else the script event of that name, which finds the arguments in `CUSTOM_1` to `CUSTOM_8`. `part` is passed on as it is.",
			Params: []Param{param("object", TypeOwner), param("part", TypeText), param("function", TypeText), {Name: "arguments", Type: TypeAny, Rest: true}},
			Run:    custom,
		},
		{
			Name: "save_game", Doc: "Saves the game in a slot, at the end of this tick.",
			Params: []Param{param("slot", TypeText), optionalText("description", TypeText, "")},
			Run: func(c *Call) error {
				c.World.saves = append(c.World.saves, Event{Kind: EventSave, Name: c.Text("slot"), Text: c.Text("description")})
				return nil
			},
		},
		{
			Name: "end_game", Doc: "Reaches an ending, and stops all scripts.",
			Params: []Param{optionalText("name", TypeText, "")},
			Run: func(c *Call) error {
				w, name := c.World, c.Text("name")
				w.Interrupt()
				w.state.Ended, w.state.Ending, w.state.Timers, w.state.Change, w.state.Intent = true, name, nil, roomChange{}, intent{}
				w.emit(Event{Kind: EventEnding, Name: name})
				return nil
			},
		},
	}
}

func changeScene(c *Call, automatic bool, spot string) error {
	w, thread := c.World, &c.job.thread
	if w.options.Rehearsal {
		return nil
	}
	if spot != "" {
		if _, err := w.game.Rooms[c.Text("room")].Find(spot); err != nil {
			return err
		}
	}
	change := roomChange{Room: c.Text("room"), Spot: spot, Automatic: automatic, NoEvents: !c.Bool("run_events"), Caller: c.job.id}
	switch routine := thread.Routine(); {
	case thread.Depth() > 1 || !isEscoria(routine.Program) || routine.Program.Edition == script.ESC2021:
		c.wait(vm.Wait{Kind: waitRoom})
	case !slices.Contains([]string{"init", "newgame", "exit_scene"}, routine.Name):
		change.Caller = 0
	}
	w.changeRoom(change)
	return nil
}

// findScript returns no routine and no error if a rehearsal lacks the file.
func findScript(c *Call) (response, error) {
	w, ref, name := c.World, c.Text("script"), c.Text("name")
	if entity := w.entityCalled(ref); entity != nil && name == "" {
		return w.plainResponse(entity)
	} else if entity != nil {
		return w.findEvent(entity.Key, name)
	}
	if w.room != nil && ref == w.room.ID {
		return w.findEvent(ref, name)
	}
	program, err := w.game.FindProgram(c.program().File, ref)
	if err != nil {
		if w.options.Rehearsal && !languages.IsScript(ref) {
			return response{}, nil
		}
		return response{}, err
	}
	routine, err := StartingRoutine(program, name)
	return response{routine, c.job.thread.Owner()}, err
}

// StartingRoutine returns a program's event, block, script or object handler by
// name; for "", its top level, or its first routine if it has none. A Clyde file always has one.
func StartingRoutine(program *script.Program, name string) (*script.Routine, error) {
	scripts := assets.Scripts{program}
	routine := scripts.Named(name)
	if name == "" && (routine == nil || len(routine.Statements) <= 1 && program.Language != "clyde") {
		if i := slices.IndexFunc(program.Routines, func(r *script.Routine) bool { return r.Name != "" }); i >= 0 {
			routine = program.Routines[i]
		}
	}
	if routine == nil {
		routine = handlerFor(scripts, name)
	}
	if routine == nil {
		return nil, noEvent(program.File, name, scripts)
	}
	return routine, nil
}

func startScript(c *Call) error {
	r, err := findScript(c)
	if err != nil || r.routine == nil {
		return err
	}
	channel := c.Text("channel")
	if channel == "" {
		channel = fmt.Sprintf("%s#%d", r.routine.Name, c.World.state.Serial+1)
	}
	if err = c.World.checkRoomToQueue(); err == nil {
		c.World.enqueueOnce(channel, r.routine, r.owner)
	}
	return err
}

// plainResponse finds what a plain click on an entity runs.
func (w *World) plainResponse(e *Entity) (response, error) {
	r := w.catchAll(e)
	if r.routine == nil {
		r = w.ownResponse(w.DefaultVerb(e), e, nil)
	}
	if r.routine == nil && e.Object.Role == assets.RoleTrigger {
		r = w.eventOf(e, "trigger_in", "")
	}
	if r.routine == nil && !w.options.Rehearsal {
		return r, fmt.Errorf("%q has no handler or event to run", e.ID)
	}
	return r, nil
}

func triggerObject(c *Call) error {
	w, name := c.World, c.Text("object")
	entity := w.entityCalled(name)
	if entity == nil {
		// A handler can serve as a subroutine, with no object behind it.
		if routine := handlerFor(assets.Scripts{c.program()}, name); routine != nil {
			return c.job.thread.Enter(routine, name)
		}
		var err error
		if entity, err = w.findEntity(name); err != nil {
			return err
		}
	}
	r, err := w.plainResponse(entity)
	if r.routine == nil {
		r = response{handlerFor(assets.Scripts{c.program()}, name), entity.ID}
	}
	switch {
	case r.routine != nil:
		return c.job.thread.Enter(r.routine, r.owner)
	case entity.Object.To != "":
		c.wait(vm.Wait{Kind: waitRoom})
		w.changeRoom(roomChange{Room: entity.Object.To, Spot: entity.Object.Spot, Automatic: true, Caller: c.job.id})
		return nil
	}
	return err
}

// findQueued returns no routine and no error if a rehearsal lacks the event.
func findQueued(c *Call) (response, error) {
	r, err := c.World.findEvent(c.Text("object"), c.Text("event"))
	if err != nil && c.World.options.Rehearsal {
		return response{}, nil
	} else if err != nil {
		return r, err
	}
	return r, c.World.checkRoomToQueue()
}

func queueEvent(c *Call) error {
	w, channel := c.World, c.Text("channel")
	r, err := findQueued(c)
	if err != nil || r.routine == nil {
		return err
	}
	if c.Bool("wait") && w.wouldDeadlock(c.job, channel) {
		return c.job.thread.Enter(r.routine, r.owner)
	}
	if queued := w.enqueueOnce(channel, r.routine, r.owner); c.Bool("wait") {
		c.wait(vm.Wait{Kind: waitJob, Count: queued.id})
	}
	return nil
}

func preload(c *Call) error {
	game := c.World.game
	if room, err := game.FindRoom(c.Text("path")); err == nil {
		_, err = room.Floor(func(i int) bool { return room.Objects[i].Active })
		return err
	}
	// This is only a hint: a file that is missing or damaged is reported where it is used.
	if file, err := game.FindFile(c.program().File, c.Text("path")); err == nil {
		if _, err := game.SoundLength(file); err != nil {
			_, _ = game.Sprite(file)
		}
	}
	return nil
}

func custom(c *Call) error {
	w, name := c.World, c.Text("function")
	if function := w.options.Functions[name]; function != nil {
		for i, argument := range c.Rest() {
			if argument.Kind() == script.KindString {
				c.Rest()[i] = script.Str(c.expandEscoria(argument.String()))
			}
		}
		return function(c)
	}
	if r := w.eventNamed(name, c.Text("object")); r.routine != nil {
		for i, variable := range customArguments {
			if i < len(c.Rest()) {
				w.forceVar(variable, c.Rest()[i])
			} else if w.Var(variable).Kind() != script.KindNil {
				w.forceVar(variable, script.Value{})
			}
		}
		return c.job.thread.Enter(r.routine, r.owner)
	}
	if w.options.Rehearsal {
		return nil
	}
	return fmt.Errorf("no Go function and no event is called %q%s", name, spell.Hint(name, maps.Keys(w.options.Functions)))
}
