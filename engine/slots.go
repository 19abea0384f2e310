package engine

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// A slot is a channel for one MGS script of the room or of an entity. It differs
// from other channels in three ways: slots run in a fixed order, a script starts
// in the very tick that it is put in, and a new script replaces the old.
//
// A slot's channel is in the world's list only while its script waits, so slots
// are cloned, saved and interrupted as any channel is.

// slotKind begins the name of a slot's channel, and the owner's key ends it.
type slotKind string

const (
	slotPrefix = "_slot "

	slotLoad     slotKind = "load"
	slotConsole  slotKind = "console"
	slotInteract slotKind = "interact"
	slotTick     slotKind = "tick"
	slotLook     slotKind = "look"
)

type slotID struct {
	kind  slotKind
	owner string // an entity's key, or "" for the room
}

func isSlot(channel string) bool { return strings.HasPrefix(channel, slotPrefix) }

func slotOf(channel string) (id slotID, ok bool) {
	rest, ok := strings.CutPrefix(channel, slotPrefix)
	kind, owner, _ := strings.Cut(rest, " ")
	return slotID{slotKind(kind), owner}, ok
}

// roomSlots holds the scripts of the room's own slots.
type roomSlots struct {
	Tick  string `json:"tick,omitempty"`
	Look  string `json:"look,omitempty"`
	Fresh bool   `json:"fresh,omitempty"` // the load script has yet to start
}

// slot keeps a channel and a job for reuse, since a tick script may start at every tick.
type slot struct {
	channel *channel
	job     *job
}

// slot returns nil for one that has never run.
func (w *World) slot(id slotID) *slot {
	if w.slots == nil {
		w.slots = map[slotID]*slot{}
		for _, ch := range w.channels {
			if id, ok := slotOf(ch.name); ok {
				w.slots[id] = &slot{channel: ch}
			}
		}
	}
	return w.slots[id]
}

// slotJob returns the job that a slot is running, or nil.
func (w *World) slotJob(id slotID) *job {
	if s := w.slot(id); s != nil && len(s.channel.jobs) > 0 {
		return s.channel.jobs[0]
	}
	return nil
}

// slotScript returns where the name of a slot's script is kept, or nil if nowhere.
func (w *World) slotScript(id slotID) *string {
	e := w.inRoom(id.owner)
	switch {
	case id.owner == "" && id.kind == slotTick:
		return &w.state.RoomSlots.Tick
	case id.owner == "" && id.kind == slotLook:
		return &w.state.RoomSlots.Look
	case e == nil:
		return nil
	}
	return &e.slot(id.kind).Name
}

func (e *Entity) slot(kind slotKind) *mage.Ref {
	switch kind {
	case slotInteract:
		return &e.traits.OnInteract
	case slotLook:
		return &e.traits.OnLook
	default:
		return &e.traits.OnTick
	}
}

func (w *World) setSlotScript(id slotID, name string) {
	if name == mgs.NullScript {
		name = ""
	}
	if e := w.inRoom(id.owner); e != nil {
		*e.slot(id.kind) = mage.Ref{Name: name}
	} else if place := w.slotScript(id); place != nil {
		*place = name
	}
}

// findMGS looks in the owner's files, the room's, and then all.
func (w *World) findMGS(name, owner string) (*script.Routine, error) {
	var own assets.Scripts
	if e := w.Entity(owner); e != nil {
		own = e.Object.Scripts
	}
	return w.game.FindMGS(name, own, w.room.Scripts)
}

// startSlot puts a script in a slot, to run at the slot's next turn. "" just stops the slot.
func (w *World) startSlot(id slotID, name string) {
	w.stopSlot(id)
	if name == "" || name == mgs.NullScript {
		return
	}
	routine, err := w.findMGS(name, id.owner)
	if err != nil {
		w.fault(script.Pos{File: w.room.File}, err)
		w.setSlotScript(id, "")
		return
	}
	s := w.slot(id)
	if s == nil {
		s = &slot{channel: &channel{name: slotPrefix + string(id.kind) + " " + id.owner}}
		w.slots[id] = s
	}
	if s.job == nil {
		s.job = &job{}
	}
	*s.job = job{id: w.nextSerial(), channel: s.channel.name, queued: -1, started: true, thread: s.job.thread}
	_ = s.job.thread.Enter(routine, id.owner) // an empty thread has room
	if s.channel.jobs = append(s.channel.jobs, s.job); !slices.Contains(w.channels, s.channel) {
		w.channels = append(w.channels, s.channel)
	}
}

// stopSlot ends a slot's script. A dialog that it has opened is seen to its end.
func (w *World) stopSlot(id slotID) {
	j := w.slotJob(id)
	if j == nil {
		return
	}
	s := w.slot(id)
	if s.channel.jobs = s.channel.jobs[:0]; w.adoptTalk(j) {
		s.job = nil
		return
	}
	w.cancelPending(j)
	j.thread.Stop()
	w.afterJob(j)
}

// runSlots gives each slot its turn: the room's load, tick and console, then each entity's interact, tick and look.
func (w *World) runSlots() {
	s := &w.state
	if w.room == nil || s.Ended || w.options.Rehearsal || !w.game.HasMGS() {
		s.RoomSlots.Fresh = false
		return
	}
	w.settleTalk()
	if s.RoomSlots.Fresh && w.slotsMayRun() {
		s.RoomSlots.Fresh = false
		w.startSlot(slotID{kind: slotLoad}, w.wiring().OnLoad)
	}
	w.runSlot(slotID{kind: slotLoad}, nil)
	w.runSlot(slotID{kind: slotTick}, &s.RoomSlots.Tick)
	w.runSlot(slotID{kind: slotConsole}, nil)
	for i := 0; i < len(w.entities); i++ { // a script may add entities, and so move them all
		for _, kind := range [...]slotKind{slotInteract, slotTick, slotLook} {
			if e := &w.entities[i]; e.Active || !w.mageRules() && kind != slotTick {
				w.runSlot(slotID{kind, e.Key}, &e.slot(kind).Name)
			} else {
				w.stopSlot(slotID{kind, e.Key})
			}
		}
	}
	w.dropEmptyChannels()
}

// slotsMayRun is false from when a room is to be left until the next is set up.
func (w *World) slotsMayRun() bool {
	phase := w.state.Change.Phase
	return !w.state.Ended && (phase == "" || phase == phaseSetup || phase == phaseArriving)
}

// runSlot is one slot's turn. wanted, if not nil, is the script that its owner has for it.
func (w *World) runSlot(id slotID, wanted *string) {
	j := w.slotJob(id)
	if j != nil && wanted != nil && j.thread.RoutineAt(0).Name != *wanted {
		w.stopSlot(id)
		j = nil
	}
	if j == nil && id.kind == slotTick && *wanted != "" && !w.state.Hex.Open && w.slotsMayRun() {
		w.startSlot(id, *wanted)
		j = w.slotJob(id)
	}
	if j == nil || !w.runJob(j) {
		return
	}
	if ch := w.slot(id).channel; len(ch.jobs) > 0 && ch.jobs[0] == j {
		ch.jobs = ch.jobs[:0]
	}
}

// disarm keeps a tick script that has failed from failing again at every tick.
func (w *World) disarm(failed *job) {
	if id, ok := slotOf(failed.channel); ok && id.kind == slotTick {
		w.setSlotScript(id, "")
	}
}

// rememberJump makes the script that is jumped to the one that its slot starts with next time.
func (w *World) rememberJump(j *job, target string) {
	id, inSlot := slotOf(j.channel)
	if !inSlot {
		// A click runs an entity's interact or look script on the front channel.
		e := w.inRoom(j.thread.Owner())
		if e == nil {
			return
		}
		switch id.owner = e.Key; j.thread.RoutineAt(0).Name {
		case "":
			return
		case e.traits.OnInteract.Name:
			id.kind = slotInteract
		case e.traits.OnLook.Name:
			id.kind = slotLook
		default:
			return
		}
	}
	// A script that was called from another file's, and not copied, jumps only within that call.
	if j.thread.Entries() == 1 {
		w.setSlotScript(id, target)
	}
}

// slotResponse lets a click reach an entity's interact and look scripts.
func (w *World) slotResponse(verb string, target *Entity) response {
	name := ""
	switch {
	case verb == VerbLook:
		name = target.traits.OnLook.Name
	case verb == VerbUse, verb == VerbTalk && target.Object.Role == assets.RoleActor:
		name = target.traits.OnInteract.Name
	}
	if name == "" {
		return response{}
	}
	routine, _ := w.findMGS(name, target.Key) // one that is gone does not respond
	return response{routine, target.Key}
}

// ticking reports whether any tick script will start by itself.
func (w *World) ticking() bool {
	return !w.state.Ended && !w.options.Rehearsal && (w.state.RoomSlots.Tick != "" || w.state.RoomSlots.Fresh && w.wiring().OnLoad != "" ||
		slices.ContainsFunc(w.entities, func(e Entity) bool { return e.Active && e.traits.OnTick.Name != "" }))
}
