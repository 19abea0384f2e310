package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// The verbs that the engine itself gives a meaning. Any other word is a verb too.
const (
	VerbWalk = "walk"
	VerbLook = "look"
	VerbUse  = "use"
	VerbTalk = "talk"
	VerbGive = "give"
	VerbTake = "pickup"
)

// response is the routine that answers a verb, and whose script it is.
type response struct {
	routine *script.Routine
	owner   string
}

// eventFor finds ":name target", or the Clyde block "name target".
func eventFor(scripts assets.Scripts, name, target string) *script.Routine {
	routine := scripts.Routine(name, target)
	if routine == nil && target != "" {
		routine = scripts.Routine(name+" "+target, "")
	}
	return routine
}

// eventOf finds an event of an object: in its own scripts, or as ":name id" in the room's.
func (w *World) eventOf(e *Entity, name, target string) response {
	routine := eventFor(e.Object.Scripts, name, target)
	if routine == nil && target == "" && e.ID != "" && w.room != nil {
		routine = eventFor(w.room.Scripts, name, e.ID)
	}
	return response{routine, e.ID}
}

// catchAll finds what answers any verb: action script's "on Object:", or the top level of the object's own script.
func (w *World) catchAll(e *Entity) response {
	var roomScripts assets.Scripts
	if w.room != nil {
		roomScripts = w.room.Scripts
	}
	for _, scripts := range []assets.Scripts{e.Object.Scripts, roomScripts, w.homeScripts(e), w.game.Main} {
		if routine := handlerFor(scripts, e.ID); routine != nil {
			return response{routine, e.ID}
		}
	}
	for _, program := range e.Object.Scripts {
		if routine := program.Routine("", ""); routine != nil && len(routine.Statements) > 1 {
			return response{routine, e.ID}
		}
	}
	return response{}
}

// homeScripts returns the scripts of the room that an item came from.
func (w *World) homeScripts(e *Entity) assets.Scripts {
	if home := w.game.Rooms[e.Object.Room]; home != nil {
		return home.Scripts
	}
	return nil
}

func handlerFor(scripts assets.Scripts, id string) *script.Routine {
	for _, program := range scripts {
		for _, routine := range program.Routines {
			if routine.Handler && spell.SameName(routine.Name, id) {
				return routine
			}
		}
	}
	return nil
}

// ownResponse finds the event written for exactly this verb. tool may be nil.
func (w *World) ownResponse(verb string, target, tool *Entity) response {
	switch {
	case tool != nil && target.Object.CarriedOnly && !w.Carries(target.ID):
		return response{}
	case tool != nil:
		if r := w.eventOf(tool, verb, target.ID); r.routine != nil || target.Object.OneWay {
			return r
		}
		return w.eventOf(target, verb, tool.ID)
	case verb == VerbWalk && target.Object.Role == assets.RoleExit:
		return w.eventOf(target, "exit_scene", "")
	case verb == VerbWalk:
		return w.eventOf(target, "arrived", "")
	}
	r := w.eventOf(target, verb, "")
	if home := w.homeScripts(target); r.routine == nil && w.Carries(target.ID) {
		r.routine = eventFor(home, verb, target.ID)
	}
	if r.routine == nil {
		return w.slotResponse(verb, target)
	}
	return r
}

// respond finds what answers a verb; its routine is nil if nothing does.
func (w *World) respond(verb string, target, tool *Entity) response {
	r := w.ownResponse(verb, target, tool)
	leadsNowhere := target.Object.Role == assets.RoleExit && target.Object.To == ""
	if r.routine == nil && tool != nil {
		// What answers any verb knows nothing of the tool, and would reply as if there were none.
		r = w.defaultResponse(verb, target, tool)
	}
	if r.routine == nil && (verb != VerbWalk || leadsNowhere) {
		r = w.catchAll(target)
	}
	if r.routine == nil && tool == nil {
		r = w.defaultResponse(verb, target, nil)
	}
	return r
}

// defaultResponse finds the answer of the game's defaults script. tool may be nil.
func (w *World) defaultResponse(verb string, target, tool *Entity) response {
	if verb == VerbWalk {
		return response{}
	}
	var routine *script.Routine
	if tool != nil {
		routine = eventFor(w.game.Defaults, verb, tool.ID)
	}
	if routine == nil {
		routine = w.game.Defaults.Routine(verb, "")
	}
	return response{routine, target.ID}
}

// Responds reports whether anything happens if the player tries a verb on an entity. tool may be nil.
func (w *World) Responds(verb string, target, tool *Entity) bool {
	return verb == VerbWalk && tool == nil || w.respond(verb, target, tool).routine != nil
}

// Offers returns the verbs that an interface must let the player try on a target: those
// with an event written for it, or for it and a carried tool. tool may be nil.
func (w *World) Offers(target, tool *Entity) []string {
	verbs := slices.DeleteFunc(slices.Clone(w.game.Settings.Verbs), func(verb string) bool {
		return w.ownResponse(verb, target, tool).routine == nil
	})
	if tool != nil || w.Carries(target.ID) || slices.Contains(verbs, VerbWalk) {
		return verbs
	}
	if target.Object.Role == assets.RoleExit || w.ownResponse(VerbWalk, target, nil).routine != nil {
		verbs = append(verbs, VerbWalk)
	}
	return verbs
}

// DefaultVerb returns what a plain click on an entity does.
func (w *World) DefaultVerb(target *Entity) string {
	o := target.Object
	carried := w.Item(target.ID) == target
	switch {
	case o.Verb != "" && (!carried || o.Verb != VerbTake):
		return o.Verb
	case o.Role == assets.RoleExit:
		return VerbWalk
	}
	usual := VerbUse
	if o.Role == assets.RoleActor {
		usual = VerbTalk
	}
	if o.Role == assets.RoleActor && w.ownResponse(usual, target, nil).routine != nil {
		return usual
	}
	for _, verb := range w.game.Settings.Verbs {
		if verb != VerbLook && (verb != VerbTake || !carried) && w.ownResponse(verb, target, nil).routine != nil {
			return verb
		}
	}
	if w.catchAll(target).routine != nil {
		return usual
	}
	return VerbLook
}

// VerbWith returns the verb that fits putting a carried item to a target: the
// first that has an event for the pair, else give for an actor, else use.
func (w *World) VerbWith(tool, target *Entity) string {
	for _, verb := range w.game.Settings.Verbs {
		if w.ownResponse(verb, target, tool).routine != nil {
			return verb
		}
	}
	if target.Object.Role == assets.RoleActor && w.Responds(VerbGive, target, tool) {
		return VerbGive
	}
	return VerbUse
}

// findEvent resolves an object, or the room, and one of its events, as scripts name them.
func (w *World) findEvent(id, event string) (response, error) {
	scripts, owner := w.game.Main, ""
	if w.room != nil && w.Entity(id) == nil && (id == w.room.ID || id == "") {
		scripts = slices.Concat(w.room.Scripts, scripts)
	} else if id != "" {
		entity, err := w.findEntity(id)
		if err != nil {
			return response{}, err
		}
		name, target, _ := strings.Cut(event, " ")
		if r := w.eventOf(entity, name, target); r.routine != nil {
			return r, nil
		}
		if scripts, owner = entity.Object.Scripts, entity.ID; w.options.Rehearsal {
			scripts = w.room.Scripts
		}
	}
	if routine := scripts.Named(event); routine != nil {
		return response{routine, owner}, nil
	}
	if id == "" {
		return response{}, noEvent("the room or game", event, scripts)
	}
	return response{}, noEvent(fmt.Sprintf("%q", id), event, scripts)
}
