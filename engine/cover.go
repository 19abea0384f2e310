package engine

import "github.com/yonder-engine/yonder/assets"

// cover is a transition: how much of the room is hidden, and by what.
type cover struct {
	Name   string  `json:"name"`
	From   float64 `json:"from"`
	To     float64 `json:"to"`
	Timing tween   `json:"timing"`
}

// Cover returns the transition that hides the room, and how far: 0 is not at all, and 1 wholly.
func (w *World) Cover() (transition string, amount float64) {
	c := &w.state.Cover
	return c.Name, c.From + float64((c.To-c.From)*c.Timing.progress(w.state.Tick))
}

// startCover returns how many ticks the transition takes.
func (w *World) startCover(name string, to, seconds float64) int {
	_, amount := w.Cover()
	ticks := w.ticks(seconds)
	if name == assets.TransitionInstant || to == 1 && amount == 1 {
		ticks = 0
	}
	w.state.Cover = cover{Name: name, From: 1 - to, To: to, Timing: tween{Since: w.state.Tick, Ticks: ticks}}
	return ticks
}

func (w *World) coverMoving() bool { return !w.state.Cover.Timing.over(w.state.Tick) }
