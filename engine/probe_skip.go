package engine

import (
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script/vm"
)

// farOff is how many ticks away a timer must be for a skip to disregard it.
const farOff = maxTicks / 4

// Skip changes nothing that a script can see: scripts cannot read the clock, and
// with no trigger, timer or second script about, nothing happens on the way.
func (in *probed) Skip() {
	w, s := (*World)(in), &in.state
	if w.game.HasMGS() || w.game.Settings.TopDown() || len(s.Errands) > 0 ||
		slices.ContainsFunc(s.Timers, func(t timer) bool { return t.Due-s.Tick < farOff }) {
		return
	}
	if only, alone := w.soleJob(); alone {
		if mover, alone := w.soleMover(); alone {
			w.passWait(only, mover)
		}
	}
}

// soleJob returns the running job that is not held, if any, and false if there are several.
func (w *World) soleJob() (only *job, alone bool) {
	for _, ch := range w.channels {
		if len(ch.jobs) == 0 || ch.jobs[0].queued == heldUntil {
			continue
		}
		if only != nil {
			return nil, false
		}
		only = ch.jobs[0]
	}
	return only, true
}

// soleMover returns the entity that moves, if any, and false if there are several or if motion could set something off.
func (w *World) soleMover() (mover *Entity, alone bool) {
	for i := range w.entities {
		e := &w.entities[i]
		if e.cue.Name != "" && (len(w.triggers) > 0 || hasStrikes(e.Object.Timelines[e.cue.Name])) {
			return nil, false
		}
		if e.Moving() {
			if mover != nil || len(w.triggers) > 0 {
				return nil, false
			}
			mover = e
		}
	}
	return mover, true
}

// passWait ends the walk, transition, pause or line that is all that goes on. Either argument may be nil.
func (w *World) passWait(only *job, mover *Entity) {
	s := &w.state
	switch d := w.Dialog(); {
	case mover != nil:
		awaited := only != nil && only.thread.Wait == vm.Wait{Kind: waitMotion, Target: mover.Key}
		if s.Change.Phase == "" && (awaited || only == nil && mover.Motion.ByPlayer) {
			mover.Pos = mover.Motion.Path[len(mover.Motion.Path)-1]
			w.arrive(mover)
		}
	case s.Change.Phase != "" && w.coverMoving() && (only == nil || only.thread.Wait.Kind == waitRoom):
		s.Tick = s.Cover.Timing.Since + s.Cover.Timing.Ticks - 1
	case only == nil || s.Change.Phase != "" && only.channel != setupChannel:
	case only.thread.Wait.Kind == waitTick:
		s.Tick = max(s.Tick, min(only.thread.Wait.Count-1, s.Tick+farOff/1024))
	case d != nil && d.Shown && !d.IsMenu():
		w.dropDialogs(d.Job)
	}
}

// hasStrikes reports whether a timeline does something at a moment, which a skip could miss.
func hasStrikes(timeline *assets.Timeline) bool {
	return timeline != nil && slices.ContainsFunc(timeline.Tracks, func(t assets.Track) bool { return t.Property.Stepped() })
}
