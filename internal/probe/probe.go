// Package probe describes what the solver needs from the inside of a world. It
// is a package of its own so that none of this becomes part of the engine's API.
package probe

import (
	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// Of opens an *engine.World. The engine sets it, since it imports this package and so cannot be imported here.
var Of func(world any) World

// World is the inside of an engine.World. Its views last until the next step.
type World interface {
	Store() *vm.Store
	// Trace sets the machine's fields Trace and StepLimit. Clones do not inherit them.
	Trace(trace func(routine *script.Routine, pc int), stepLimit int)
	// Running returns the job that a trace is being told of.
	Running() Job
	Jobs(yield func(Job) bool)
	// Timers appends the scheduled events, in the order in which they would fire on the same tick.
	Timers(list []Timer) []Timer
	// SetTimers replaces them by some of those that Timers gave, with other times.
	SetTimers(list []Timer)
	// Hold keeps a job that has started from running, or lets it run again.
	Hold(job int, held bool)

	// InRoom returns an entity of the room, by its index in engine.World.Entities.
	InRoom(index int) Thing
	// Things yields the entities that are not in the room: those of other rooms that
	// are remembered, and the items that are or were carried. The order is not fixed.
	Things(yield func(Thing) bool)
	// Contacts yields the keys of each trigger and of the actor who stands in it.
	Contacts(yield func(trigger, actor string) bool)

	// Intent returns the action that the player is walking over to carry out, if any.
	Intent() (verb, target, tool string)
	// Answer returns the routine that an action would run, or nil; and whether that was written for it.
	Answer(verb, target, tool string) (routine *script.Routine, owner string, own bool)
	// Approach returns where the player would walk in order to use a target.
	Approach(target string) nav.Point

	// Overwrite makes this world a clone of another, in the memory that it has. It must not have been shrunk.
	Overwrite(from World)
	// Skip passes the ticks in which one job only waits for a time, a line or a walk.
	// It does nothing unless that is all that goes on, but for held jobs and timers that are far off.
	Skip()
	// Shrink drops what only the player reads, and shares with an earlier state what is the same.
	// After that the world may only be cloned. It returns about how many bytes it takes.
	Shrink(earlier World) int
}

// Job is an event that is running or queued.
type Job struct {
	ID      int
	Channel string
	Story   bool // it keeps the player from acting
	Started bool
	Awaits  int // the job whose end it waits for, or 0
	Ticks   int // that are left of a wait for a time
	Thread  *vm.Thread
}

// Timer is a scheduled event.
type Timer struct {
	Routine *script.Routine
	Owner   string
	Ticks   int // until it is due
}

// Thing is an entity, as far as it can bear on what happens.
type Thing struct {
	Room                string // "" for an item that is or was carried
	Key                 string
	Object              *assets.Object
	Pos                 nav.Point
	Active, Interactive bool
	State, Costume      string
	OnInteract, OnLook  string
}
