package engine

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// FrontChannel runs all that the player and the room set off. While it is busy the player cannot act.
const FrontChannel = "_front"

// setupChannel runs the events that prepare a room, while the front channel is held.
const setupChannel = "_setup"

// maxJobs limits the events that are running, queued or scheduled at once.
const maxJobs = 10_000

// maxChannels limits the scripts that run side by side, apart from those in slots.
const maxChannels = 1000

// channel runs its jobs one at a time, in order. Channels run side by side, in the order they were made.
type channel struct {
	name string
	jobs []*job
}

// job is an event that is running or queued.
type job struct {
	id      int
	channel string
	queued  int // the tick; a job starts on a later one
	began   int // the tick at which it first ran, or 0
	started bool
	timed   bool // a timer queued it
	thread  vm.Thread
	pending *pendingCall
}

// The kinds of vm.Wait.
const (
	waitTick   = "tick"   // until tick Count
	waitDialog = "dialog" // until its line or menu is gone
	waitMotion = "motion" // until entity Target stands still
	waitJob    = "job"    // until job Count has ended
	waitRoom   = "room"   // until the change of room is complete
	waitDone   = "done"   // until the pending command's Done says so
)

func (w *World) channel(name string) *channel {
	for _, ch := range w.channels {
		if ch.name == name {
			return ch
		}
	}
	return nil
}

func (w *World) busy(name string) bool {
	ch := w.channel(name)
	return ch != nil && len(ch.jobs) > 0
}

// jobs yields every job, running or queued.
func (w *World) jobs(yield func(*job) bool) {
	for _, ch := range w.channels {
		for _, j := range ch.jobs {
			if !yield(j) {
				return
			}
		}
	}
}

func (w *World) job(id int) *job {
	for j := range w.jobs {
		if j.id == id {
			return j
		}
	}
	return nil
}

// jobAboutToRun reports whether any script is due at the next tick for the first time, or after a choice.
func (w *World) jobAboutToRun() bool {
	return slices.ContainsFunc(w.channels, func(ch *channel) bool { return len(ch.jobs) > 0 && !ch.jobs[0].thread.Waiting() })
}

// Queue adds a routine to a channel, to start at the next tick or when those before it have ended.
// owner is the id of the object whose script it is, or "". routine must be of this world's game, and not nil.
func (w *World) Queue(channel string, routine *script.Routine, owner string) {
	w.enqueue(channel, routine, owner)
}

// QueueEvent is [World.Queue] for an event by its name, such as "ring" or "use key". owner is the id of
// an object, or "" for the scripts of the room and the game. It fails if there is no such object or event.
func (w *World) QueueEvent(channel, owner, event string) error {
	r, err := w.findEvent(owner, event)
	if err == nil {
		err = w.checkRoomToQueue()
	}
	if err == nil {
		w.enqueue(channel, r.routine, r.owner)
	}
	return err
}

func (w *World) openChannel(name string) *channel {
	ch := w.channel(name)
	if ch == nil {
		ch = &channel{name: name}
		w.channels = append(w.channels, ch)
	}
	return ch
}

func (w *World) enqueue(name string, routine *script.Routine, owner string) *job {
	ch := w.openChannel(name)
	j := &job{id: w.nextSerial(), channel: name, queued: w.state.Tick}
	_ = j.thread.Enter(routine, owner) // an empty thread has room
	ch.jobs = append(ch.jobs, j)
	return j
}

// enqueueOnce is enqueue, except that the front channel does not take the event that it is running or took last.
func (w *World) enqueueOnce(name string, routine *script.Routine, owner string) *job {
	if name == FrontChannel && w.busy(name) {
		ch := w.channel(name)
		for _, j := range []*job{ch.jobs[0], ch.jobs[len(ch.jobs)-1]} {
			if j.thread.Routine() == routine && j.thread.Owner() == owner {
				return j
			}
		}
	}
	return w.enqueue(name, routine, owner)
}

// enqueueAll queues the routines of those names from every script. The name ""
// means a file's top level, but not a Clyde file's, which is a talk and waits to be started.
func (w *World) enqueueAll(channel string, scripts assets.Scripts, owner string, names ...string) {
	for _, name := range names {
		for _, program := range scripts {
			if routine := program.Routine(name, ""); routine != nil && (name != "" || program.Language != "clyde") {
				w.enqueue(channel, routine, owner)
			}
		}
	}
}

// checkRoomToQueue guards against a script that queues without end.
func (w *World) checkRoomToQueue() error {
	count, channels := len(w.state.Timers), 0
	for _, ch := range w.channels {
		if count += len(ch.jobs); len(ch.jobs) > 0 && !isSlot(ch.name) {
			channels++
		}
	}
	if channels >= maxChannels {
		return fmt.Errorf("%d scripts are running side by side; is this in an endless loop?", maxChannels)
	}
	if count >= maxJobs {
		return fmt.Errorf("%d events are waiting to run; is this in an endless loop?", maxJobs)
	}
	return nil
}

func (w *World) runChannels() {
	for i := 0; i < len(w.channels); i++ { // running may add channels
		ch := w.channels[i]
		if isSlot(ch.name) {
			continue // see runSlots
		}
		for len(ch.jobs) > 0 && w.runJob(ch.jobs[0]) {
			if len(ch.jobs) > 0 && ch.jobs[0].thread.Done() {
				ch.jobs = slices.Delete(ch.jobs, 0, 1)
			}
		}
	}
	w.dropEmptyChannels()
}

func (w *World) dropEmptyChannels() {
	w.channels = slices.DeleteFunc(w.channels, func(ch *channel) bool { return len(ch.jobs) == 0 })
}

// runJob runs a job if it is due, and reports whether it has ended.
func (w *World) runJob(j *job) bool {
	held := j.channel == FrontChannel && w.state.Change.Phase != "" && j.id != w.state.Change.Caller
	if held || j.queued >= w.state.Tick || j.thread.Waiting() && !w.waitIsOver(j) {
		return false
	}
	if j.began == 0 {
		w.beginJob(j)
	}
	if !j.started {
		j.started = true
		w.emit(Event{Kind: EventStart, Routine: j.thread.Routine()})
	}
	j.thread.Wait, j.pending, w.running = vm.Wait{}, nil, j
	err := w.machine.Run(&j.thread)
	w.running = nil
	if err != nil {
		w.fault(script.Pos{}, err)
		w.restoreStage(j)
		w.disarm(j)
	}
	if !j.thread.Done() {
		return false
	}
	w.afterJob(j)
	return true
}

func (w *World) waitIsOver(j *job) bool {
	switch wait := j.thread.Wait; wait.Kind {
	case waitTick:
		return w.state.Tick >= wait.Count
	case waitDialog:
		return !slices.ContainsFunc(w.state.Dialogs, func(d Dialog) bool { return d.Job == j.id })
	case waitMotion:
		entity := w.Entity(wait.Target)
		return entity == nil || !entity.Moving()
	case waitJob:
		return w.job(wait.Count) == nil
	case waitRoom:
		return w.state.Change.Phase == ""
	case waitDone:
		return w.pendingIsDone(j)
	case waitErrand:
		return w.runErrand(j)
	case waitQuiet:
		return w.state.Talk.Job == 0
	case waitAnswer:
		return w.job(w.state.Console.Question.Job) == nil
	default:
		return true
	}
}

// restoreStage undoes what a failed event may have left half done, so that the player can go on.
func (w *World) restoreStage(failed *job) {
	if failed.channel != FrontChannel && failed.channel != setupChannel && w.sceneRunning() {
		return
	}
	w.state.Accept, w.state.HideUI, w.state.KeepBox = InputAll, false, false
	if w.state.Change.Phase == "" {
		w.state.Cover = cover{}
	}
	w.state.Change.Automatic = w.state.Change.Phase != ""
}

func (w *World) afterJob(j *job) {
	if w.state.SkipUntil == j.id && w.state.Accept == InputSkip {
		w.state.Accept, w.state.SkipUntil = InputAll, 0
	}
	if j.channel == FrontChannel {
		w.state.KeepBox = false
	}
	w.dropDialogs(j.id)
	w.dropErrand(j)
	w.forgetReplaced(j)
}

// Interrupt ends the running and queued events of the channels named, or of all.
// Scheduled events are not affected.
func (w *World) Interrupt(channels ...string) {
	w.interrupt(func(j *job) bool { return len(channels) == 0 || slices.Contains(channels, j.channel) })
}

// InterruptExcept is [World.Interrupt] on all channels, but spares the events with those names.
func (w *World) InterruptExcept(events ...string) {
	w.interrupt(func(j *job) bool { return j.thread.Done() || !slices.Contains(events, j.thread.RoutineAt(0).Name) })
}

func (w *World) interrupt(matches func(*job) bool) {
	for _, ch := range w.channels {
		ch.jobs = slices.DeleteFunc(ch.jobs, func(j *job) bool {
			if !matches(j) {
				return false
			}
			w.cancelPending(j)
			j.thread.Stop()
			w.afterJob(j)
			return true
		})
	}
}

// wouldDeadlock reports whether a job that waited for the end of a channel would be waiting for itself.
func (w *World) wouldDeadlock(waiter *job, name string) bool {
	for range w.channels {
		if name == waiter.channel || name == FrontChannel && w.state.Change.Phase != "" {
			return true
		}
		if !w.busy(name) {
			return false
		}
		wait := w.channel(name).jobs[0].thread.Wait
		if wait.Kind != waitJob || w.job(wait.Count) == nil {
			return false
		}
		name = w.job(wait.Count).channel
	}
	return false
}

// flagged reports whether a running event has a flag.
func (w *World) flagged(name string) bool {
	for _, ch := range w.channels {
		if len(ch.jobs) == 0 || !ch.jobs[0].started {
			continue
		}
		thread := &ch.jobs[0].thread
		for depth := range thread.Depth() {
			if w.hasFlag(thread.RoutineAt(depth), name) {
				return true
			}
		}
	}
	return false
}

func (w *World) hasFlag(routine *script.Routine, name string) bool {
	for _, flag := range routine.Flags {
		if flag.Name == name && (flag.When == "" || w.Var(flag.When).Truth()) {
			return true
		}
	}
	return false
}
