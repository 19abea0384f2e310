package engine

import (
	"errors"

	"github.com/yonder-engine/yonder/script"
)

var errInStep = errors.New("a world cannot be stepped or loaded from within its own step")

// Step advances the world by one tick. The error, if any, says why the input
// could not be carried out; the tick has passed all the same. A script's fault
// is no such error: it goes to the observer, as an [EventFault].
//
// Called from a command or an observer within a step, it fails and does nothing.
func (w *World) Step(input Input) error {
	if w.stepping {
		return errInStep
	}
	w.stepping = true
	defer func() { w.stepping = false }()
	refusal := w.apply(input)
	if w.standStill() {
		w.pruneCheckpoints()
		return refusal
	}
	w.state.Tick++
	w.state.Pad.read(input)
	w.moveEntities()
	w.advanceTimelines()
	w.steer()
	w.animateFigures()
	w.watchTriggers()
	w.pursueIntent()
	w.fireTimers()
	w.advanceDialog()
	w.moveCamera()
	w.runSlots()
	w.runChannels()
	w.advanceChange()
	w.catchUp()
	w.followWithCamera()
	w.advanceSounds()
	w.releaseInput()
	w.pruneCheckpoints()
	w.noteMoment()
	// A save that a script asked for is made between ticks, when the world is whole.
	for _, request := range w.saves {
		w.emit(request)
	}
	w.saves = w.saves[:0]
	return refusal
}

// WantsPlayer reports whether the game has done all that follows from the last
// input. Background scripts and timers may still be running.
func (w *World) WantsPlayer() bool {
	if dialog := w.Dialog(); w.state.Ended || dialog != nil && dialog.IsMenu() {
		return true
	}
	if asker := w.job(w.state.Console.Question.Job); asker != nil && asker.channel == FrontChannel {
		return true
	}
	if dialog := w.Dialog(); dialog != nil && !dialog.Background || w.state.Frozen > 0 {
		return false
	}
	player := w.Player()
	walking := player != nil && player.Moving() && player.Motion.ByPlayer
	return w.state.Accept == InputAll && !w.sceneRunning() && w.state.Intent.Verb == "" && !walking && !w.jobAboutToRun()
}

// Idle reports whether nothing at all will happen until the player acts.
func (w *World) Idle() bool {
	if len(w.channels) > 0 || len(w.state.Timers) > 0 || w.state.Change.Phase != "" || w.state.Intent.Verb != "" || w.ticking() {
		return false
	}
	for i := range w.entities {
		if w.entities[i].Moving() || w.entities[i].animating() {
			return false
		}
	}
	return true
}

// sceneRunning reports whether a script or a change of room has the stage.
func (w *World) sceneRunning() bool {
	return w.state.Change.Phase != "" || w.busy(FrontChannel)
}

// releaseInput gives input back once no script is left that could do so.
func (w *World) releaseInput() {
	if w.state.Accept != InputAll && !w.mageRules() && w.Idle() {
		w.state.Accept = InputAll
	}
	if w.state.Launching && !w.sceneRunning() {
		w.state.Screen = ScreenTitle
	}
}

// ScriptAt returns where the first running script stands, and false if none is running or queued.
func (w *World) ScriptAt() (script.Pos, bool) {
	if w.busy(FrontChannel) {
		return w.channel(FrontChannel).jobs[0].thread.Pos(), true
	}
	for j := range w.jobs {
		return j.thread.Pos(), true
	}
	return script.Pos{}, false
}
