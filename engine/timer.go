package engine

import "github.com/yonder-engine/yonder/script"

// timer is an event that joins the front channel at a tick.
type timer struct {
	Due    int    `json:"due"`
	File   string `json:"file"`
	Name   string `json:"name"`
	Target string `json:"target,omitempty"`
	Owner  string `json:"owner,omitempty"`
}

func (w *World) schedule(seconds float64, routine *script.Routine, owner string) {
	w.state.Timers = append(w.state.Timers, timer{
		Due: w.state.Tick + w.ticks(seconds), File: routine.Program.File, Name: routine.Name, Target: routine.Target, Owner: owner,
	})
}

func (w *World) fireTimers() {
	if w.state.Change.Phase != "" {
		return // those that fall due wait for the new room
	}
	waiting := w.state.Timers[:0]
	for _, t := range w.state.Timers {
		if t.Due > w.state.Tick {
			waiting = append(waiting, t)
		} else if routine := w.findRoutine(t.File, t.Name, t.Target); routine != nil {
			w.enqueue(FrontChannel, routine, t.Owner).timed = true
		}
	}
	w.state.Timers = waiting
}

func (w *World) findRoutine(file, name, target string) *script.Routine {
	program, _ := w.game.Program(file)
	return program.Routine(name, target)
}
