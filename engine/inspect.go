package engine

import (
	"time"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// Task is a script that is running or waiting its turn, as a debugger shows it.
type Task struct {
	Channel string     // "" for one that sched_event is keeping for later
	Title   string     // of the routine that it is in
	Pos     script.Pos // where it stands
	Status  string     // what it waits for, in words
}

var waitWords = map[string]string{
	waitDialog: "speech or a choice", waitMotion: "a walk", waitErrand: "a walk", waitJob: "another event", waitRoom: "the change of room",
	waitDone: "a command", waitQuiet: "the dialog to close", waitAnswer: "an answer",
}

// Tasks lists the scripts that are running, queued or scheduled.
func (w *World) Tasks() []Task {
	var tasks []Task
	left := func(tick int) string { return w.duration(max(tick-w.state.Tick, 0)).Round(time.Second / 10).String() }
	for j := range w.jobs {
		if j.thread.Done() {
			continue
		}
		task := Task{Channel: j.channel, Title: j.thread.Routine().Title(), Pos: j.thread.Pos(), Status: "running"}
		switch wait := j.thread.Wait; {
		case !j.started:
			task.Status = "queued"
		case wait.Kind == waitTick:
			task.Status = "waits " + left(wait.Count)
		case waitWords[wait.Kind] != "":
			task.Status = "waits for " + waitWords[wait.Kind]
		}
		tasks = append(tasks, task)
	}
	for _, t := range w.state.Timers {
		task := Task{Title: t.Name, Pos: script.Pos{File: t.File}, Status: "due in " + left(t.Due)}
		if routine := w.game.Programs[t.File].Routine(t.Name, t.Target); routine != nil {
			task.Title, task.Pos = routine.Title(), routine.Pos
		}
		tasks = append(tasks, task)
	}
	return tasks
}

// Hotspot returns the shape in which an entity can be clicked, or sets off its trigger, in room pixels.
func (w *World) Hotspot(e *Entity) nav.Shape {
	if e.Object.Outline == nil {
		low, high := w.Bounds(e)
		return nav.Shape{{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}}}
	}
	shape := e.Object.Shape(nav.Point{})
	for _, ring := range shape {
		for i, p := range ring {
			ring[i] = w.toRoom(e, p, 1)
		}
	}
	return shape
}
