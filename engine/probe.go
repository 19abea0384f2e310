package engine

import (
	"math"
	"unsafe"

	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

func init() { probe.Of = func(world any) probe.World { return (*probed)(world.(*World)) } }

// probed is the world as the solver sees it.
type probed World

// heldUntil stands for the tick at which a held job was queued, which never comes.
const heldUntil = math.MaxInt

func (in *probed) Store() *vm.Store { return in.machine.Store }

func (in *probed) Trace(trace func(*script.Routine, int), stepLimit int) {
	in.machine.Trace, in.machine.StepLimit = trace, stepLimit
}

func (in *probed) Running() probe.Job { return in.describe(in.running) }

func (in *probed) describe(j *job) probe.Job {
	view := probe.Job{ID: j.id, Channel: j.channel, Story: j.channel == FrontChannel || j.channel == setupChannel, Started: j.started, Thread: &j.thread}
	switch wait := j.thread.Wait; wait.Kind {
	case waitJob:
		view.Awaits = wait.Count
	case waitTick:
		view.Ticks = max(wait.Count-in.state.Tick, 0)
	}
	return view
}

func (in *probed) Jobs(yield func(probe.Job) bool) {
	for j := range (*World)(in).jobs {
		if !yield(in.describe(j)) {
			return
		}
	}
}

func (in *probed) Timers(list []probe.Timer) []probe.Timer {
	for _, t := range in.state.Timers {
		list = append(list, probe.Timer{Routine: (*World)(in).findRoutine(t.File, t.Name, t.Target), Owner: t.Owner, Ticks: t.Due - in.state.Tick})
	}
	return list
}

func (in *probed) SetTimers(list []probe.Timer) {
	in.state.Timers = in.state.Timers[:0]
	for _, t := range list {
		(*World)(in).schedule(0, t.Routine, t.Owner)
		in.state.Timers[len(in.state.Timers)-1].Due += t.Ticks
	}
}

func (in *probed) Hold(id int, held bool) {
	if j := (*World)(in).job(id); j != nil && held {
		j.queued = heldUntil
	} else if j != nil {
		j.queued = 0
	}
}

func thingOf(room string, e *Entity) probe.Thing {
	return probe.Thing{
		Room: room, Key: e.Key, Object: e.Object, Pos: e.Pos, Active: e.Active, Interactive: e.Interactive,
		State: e.State, Costume: e.Costume, OnInteract: e.traits.OnInteract.Name, OnLook: e.traits.OnLook.Name,
	}
}

func (in *probed) InRoom(index int) probe.Thing { return thingOf(in.room.ID, &in.entities[index]) }

func (in *probed) Things(yield func(probe.Thing) bool) {
	each := func(room string, list []Entity) bool {
		for i := range list {
			if !yield(thingOf(room, &list[i])) {
				return false
			}
		}
		return true
	}
	for room, list := range in.remembered {
		if !each(room, list) {
			return
		}
	}
	each("", in.offstage)
}

func (in *probed) Contacts(yield func(trigger, actor string) bool) {
	for _, c := range in.state.Contacts {
		if !yield(c.Trigger, c.Actor) {
			return
		}
	}
}

func (in *probed) Intent() (verb, target, tool string) {
	return in.state.Intent.Verb, in.state.Intent.Target, in.state.Intent.Tool
}

func (in *probed) Answer(verb, target, tool string) (routine *script.Routine, owner string, own bool) {
	w := (*World)(in)
	object, with, err := w.participants(intent{Verb: verb, Target: target, Tool: tool})
	if err != nil {
		return nil, "", false
	}
	r := w.respond(verb, object, with)
	return r.routine, r.owner, w.ownResponse(verb, object, with).routine != nil
}

func (in *probed) Approach(target string) nav.Point {
	w := (*World)(in)
	motion, _ := w.approach(w.Player(), w.inRoom(target))
	return motion.Goal
}

func (in *probed) Overwrite(from probe.World) {
	*in = probed{entities: in.entities, offstage: in.offstage, remembered: in.remembered, machine: in.machine}
	(*World)(from.(*probed)).copyTo((*World)(in))
}

func (in *probed) Shrink(earlier probe.World) int {
	const entityBytes, entryBytes = int(unsafe.Sizeof(Entity{})), 64
	in.state.History, in.machine.Trace, in.options.Observe, in.call = nil, nil, nil, Call{}
	size := int(unsafe.Sizeof(*in)) + len(in.entities)*entityBytes*3/2 + 2*entryBytes*len(in.remembered) + 16*entryBytes*(1+len(in.channels))
	count := func(int, string, script.Value) { size += entryBytes }
	in.machine.Store.Shared().Each(count)
	in.machine.Store.EachPrivate(func(_ string, table *vm.Table) { size += 2 * entryBytes; table.Each(count) })
	in.machine.Store.EachMemory(func(*script.Statement, script.Value) { size += 2 * entryBytes })
	if before, ok := earlier.(*probed); ok && sameItems(in.offstage, before.offstage) {
		in.offstage = before.offstage
		return size + len(in.offstage)*entityBytes/2
	}
	return size + len(in.offstage)*entityBytes*3/2
}

// sameItems leaves out what an item has no use for while it is in no room, such as its motion.
func sameItems(a, b []Entity) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range a {
		if x, y := &a[i], &b[i]; x.Object != y.Object || x.State != y.State || x.Active != y.Active || x.Interactive != y.Interactive ||
			x.Sprite != y.Sprite || x.Pos != y.Pos || x.traits != y.traits {
			return false
		}
	}
	return true
}
