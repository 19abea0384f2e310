package relevance

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// role is what a command can mean for the course of a game.
type role uint8

const (
	roleUnknown  role = iota // the solver cannot tell what it does
	roleShow                 // only seen or heard
	roleAnimate              // may start a timeline
	roleSound                // heard, and a sound player's state
	roleQuery                // gives a value that is always part of a state
	roleEffect               // always matters
	roleRead                 // gives a variable
	roleWrite                // sets a variable
	roleWalk                 // moves within a connected floor
	roleJump                 // moves whatever the floor
	roleRun                  // runs other routines, and waits
	roleStart                // has other routines run later
	roleStop                 // ends other routines
	roleReshapes             // may change the shape of an entity
)

var roles = func() map[string]role {
	byName := map[string]role{}
	for role, names := range map[role]string{
		roleShow: `say block_say end_block_say print print_internal debug set_gui_visible set_hud_visible show_menu hide_menu
			turn_to set_angle set_direction set_speed wait transition queue_resource save_game`,
		roleAnimate:  "anim anim_block cut_scene",
		roleSound:    "play_snd stop_snd set_sound_state",
		roleQuery:    "is_active has_item this_id player_id",
		roleEffect:   "set_active set_active_if_exists set_interactive spawn inventory_add inventory_remove enable_terrain accept_input change_scene change_scene_godot end_game",
		roleRead:     "get_global get_state",
		roleWrite:    "set_global set_globals inc_global dec_global rand_global set_state set_item_custom_data",
		roleWalk:     "walk walk_block walk_to_pos walk_to_pos_block",
		roleJump:     "slide slide_block teleport teleport_pos",
		roleRun:      "run_script trigger_object custom",
		roleStart:    "start_script queue_event sched_event",
		roleStop:     "stop_channel",
		roleReshapes: "set_animations",
	} {
		for name := range strings.FieldsSeq(names) {
			byName[name] = role
		}
	}
	return byName
}()

// call is what is known of a command before the game runs.
type call struct {
	name    string
	role    role
	command *engine.Command // nil for a trigger that names an event, or a name that is unknown
	callees []*script.Routine
	mayFail bool
}

func (a *analysis) readCalls() {
	commands := engine.NewCommands()
	for i := range a.exit {
		n := &a.nodes[i]
		if n.Op != script.OpCall {
			continue
		}
		site := &n.program().Calls[n.A]
		c := &call{name: site.Name, role: roles[site.Name], command: commands.Find(site.Name, n.program().Edition)}
		n.call = c
		switch {
		case c.command == nil && site.Trigger:
			c.role, c.callees = roleRun, a.named(a.routines, site.Name, true)
		case c.command == nil:
			c.role = roleUnknown
		case c.command.Group() == "Camera":
			c.role = roleShow
		}
	}
	for i := range a.exit {
		if n := &a.nodes[i]; n.call != nil && n.call.command != nil && (n.call.role == roleRun || n.call.role == roleStart) {
			n.call.callees = a.callees(n)
		} else if n.call != nil && n.call.name == "spawn" {
			n.call.callees = a.named(a.routines, "spawned", true)
		}
	}
}

// argument returns what a command is given for a parameter, if that is always the same.
func (a *analysis) argument(n *node, name string) (script.Value, bool) {
	at := slices.IndexFunc(n.call.command.Params, func(p engine.Param) bool { return p.Name == name })
	if at < 0 {
		return script.Value{}, false
	}
	if at >= len(n.inputs) {
		return n.call.command.Params[at].Default, true
	}
	if p := a.pusher(n, at); p != nil && p.call != nil && p.call.name == script.CommandPlayerID {
		return script.Str(a.game.Settings.Player), true
	}
	value, known := a.constant(n, at)
	if value.Kind() == script.KindNil {
		value = n.call.command.Params[at].Default
	}
	return value, known
}

func (a *analysis) text(n *node, name string) (string, bool) {
	value, known := a.argument(n, name)
	if strings.EqualFold(value.String(), "current_player") {
		return a.game.Settings.Player, known
	}
	return value.String(), known
}

// named returns the routines that a name may mean; any, if it is not known.
func (a *analysis) named(among []*script.Routine, name string, known bool) []*script.Routine {
	first, _, _ := strings.Cut(name, " ")
	return slices.DeleteFunc(slices.Clone(among), func(r *script.Routine) bool {
		head, _, _ := strings.Cut(r.Name, " ")
		return known && head != first && (!r.Handler || !spell.SameName(r.Name, name))
	})
}

// callees returns every routine that a command may run, and perhaps more.
func (a *analysis) callees(n *node) []*script.Routine {
	switch n.call.name {
	case "custom":
		name, known := a.text(n, "function")
		return a.named(a.routines, name, known)
	case script.CommandTrigger:
		id, known := a.text(n, "object")
		return a.routinesOf(id, known)
	case "queue_event", "sched_event":
		id, idKnown := a.text(n, "object")
		event, known := a.text(n, "event")
		return a.named(a.routinesOf(id, idKnown), event, known)
	}
	ref, refKnown := a.text(n, "script")
	name, known := a.text(n, "name")
	found := a.named(a.routinesOf(ref, refKnown), name, known && name != "")
	if program, _ := a.game.FindProgram(n.program().File, ref); program != nil && refKnown {
		if !known {
			return append(found, program.Routines...)
		} else if routine, _ := engine.StartingRoutine(program, name); routine != nil {
			return append(found, routine)
		}
	}
	return found
}

// routinesOf returns the routines that can answer for an object or a room.
func (a *analysis) routinesOf(id string, known bool) []*script.Routine {
	if !known || id == "" {
		return a.routines
	}
	var own assets.Scripts
	if room := a.game.Rooms[id]; room != nil {
		own = slices.Concat(room.Scripts, a.game.Main)
	}
	ids := []string{id}
	for _, object := range a.objects {
		if object.Key == id || spell.SameName(object.ID, id) || spell.SameName(object.Label, id) {
			own, ids = append(own, object.Scripts...), append(ids, object.ID)
		}
	}
	for _, object := range a.game.Objects {
		if a.spawns { // under any id
			own = append(own, object.Scripts...)
		}
	}
	return slices.DeleteFunc(slices.Clone(a.routines), func(r *script.Routine) bool {
		return !slices.Contains(own, r.Program) && !slices.ContainsFunc(ids, func(id string) bool {
			return r.Target == id || strings.HasSuffix(r.Name, " "+id) || r.Handler && spell.SameName(r.Name, id)
		})
	})
}

// channel returns the channel that a command starts a routine on or stops; "" for one of its own.
func (a *analysis) channel(n *node) (name string, known bool) {
	if n.call.name == "sched_event" {
		return engine.FrontChannel, true
	}
	return a.text(n, "channel")
}

// mayFail reports whether a command could end its script with a fault, which makes it
// matter whether it is reached. A value of the wrong kind is left for the search to find.
func (a *analysis) mayFail(n *node) bool {
	c := n.call
	if c.command == nil {
		return c.role == roleUnknown
	}
	if c.command.CheckCount(len(n.inputs)) != nil || (c.role == roleRun || c.role == roleStart) && len(c.callees) == 0 {
		return true
	}
	for at := range n.inputs {
		param := c.command.Param(at)
		if value, known := a.constant(n, at); known {
			if _, err := c.command.Convert(at, value); err != nil || param.Type == engine.TypeNumber && param.Name == "seconds" && value.Num() < 0 {
				return true
			}
		}
		if p := a.pusher(n, at); p != nil && p.call != nil && p.call.name == script.CommandThisID {
			continue
		}
		if name, known := a.text(n, param.Name); a.mayBeMissing(n, param, name, known) {
			return true
		}
	}
	return false
}

func (a *analysis) mayBeMissing(n *node, param *engine.Param, name string, known bool) bool {
	if known && param.Optional && name == param.Default.String() {
		return false
	}
	file := n.program().File
	switch param.Type {
	case engine.TypeSpeaker:
		return !known || name != "" && a.game.Objects[name] == nil && !a.alwaysThere(n, name)
	case engine.TypeStateful:
		return !known || !IsSoundPlayer(name) && !a.alwaysThere(n, name)
	case engine.TypeObject, engine.TypeOwner:
		return !known || !a.alwaysThere(n, name)
	case engine.TypeScript:
		program, _ := a.game.FindProgram(file, name)
		return !known || program == nil && !a.alwaysThere(n, name)
	case engine.TypeSound, engine.TypeSprite:
		_, err := a.game.FindFile(file, name)
		return !known || err != nil
	case engine.TypeTransition:
		return !known || name != "" && a.game.CheckTransition(name) != nil
	case engine.TypeAnimation:
		id, idKnown := a.text(n, "object")
		return slices.ContainsFunc(a.objects, func(o *assets.Object) bool {
			names := o.Animations(o.Sprite)
			meant := o.ID == id || !idKnown && slices.Contains(o.Scripts, n.program())
			return meant && names != nil && (!known || !slices.Contains(names, name))
		})
	}
	return false
}

// IsSoundPlayer reports whether scripts mean one of the sound players by an id.
func IsSoundPlayer(id string) bool {
	return slices.Contains([]string{engine.PlayerMusic, engine.PlayerEffects, engine.PlayerSpeech, engine.PlayerAmbient, "bg_music", "bg_sound"}, id)
}
