package record

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/script"
)

// Draft returns the walkthrough so far, with every wait as long as the player's was. It is cheap.
func (r *Recorder) Draft() string {
	w := &writer{Recorder: r}
	return w.write()
}

// Finish returns the walkthrough with only the waits that matter. The error, if any, is the step of file at which its replay fails.
func (r *Recorder) Finish(file string) (string, error) {
	if r.game == nil {
		return "", nil
	}
	w := &writer{Recorder: r, file: file, world: engine.New(r.game, engine.Options{NoCheckpoints: true})}
	w.runner = walkthrough.NewRunner(w.world, walkthrough.Options{})
	w.world.NewGame()
	w.failed = w.runner.Run(nil)
	return w.write(), w.failed
}

type writer struct {
	*Recorder
	lines []string
	room  string

	// The replay, unless this is a draft.
	file   string
	world  *engine.World
	runner *walkthrough.Runner
	failed error
}

func (w *writer) write() string {
	from := 0
	for _, a := range w.actions {
		w.passTime(w.frames[from:a.frame], a.before)
		if a.instead != "" {
			w.add(a.instead)
		} else {
			w.add(a.text)
		}
		from = a.frame + 1
	}
	if end := w.last; end.room != "" {
		w.passTime(w.frames[from:], end)
		for _, item := range end.inventory {
			w.add("expect has " + word(item))
		}
		if end.ended {
			w.add(strings.TrimSpace("expect ended " + word(end.ending)))
		}
	} else {
		w.pressButtons(w.frames[from:])
	}
	return strings.Join(append(w.lines, ""), "\n")
}

func word(name string) string {
	if strings.ContainsAny(name, "#\"\\\n") {
		return walkthrough.Quote(name)
	}
	return name
}

func (w *writer) replaying() bool { return w.runner != nil && w.failed == nil }

func (w *writer) add(line string) {
	if w.lines = append(w.lines, line); !w.replaying() {
		return
	}
	steps, faults := walkthrough.Parse(script.Source{Name: w.file, Text: line})
	if w.failed = faults.Err(); w.failed == nil {
		steps[0].Pos.Line = len(w.lines)
		w.failed = w.runner.Take(steps[0])
	}
}

// passTime writes what lies between two actions, up to a situation.
func (w *writer) passTime(frames []frame, until situation) {
	if w.game.Settings.TopDown() {
		w.pressButtons(frames)
	} else if ticks := w.waitNeeded(frames, until); ticks > 0 {
		w.wait(ticks)
	}
	if until.room != w.room && until.room != "" {
		w.room = until.room
		w.add("expect room " + word(w.room))
	}
}

func (w *writer) waitNeeded(frames []frame, until situation) int {
	idle := 0
	for _, f := range frames {
		if f.idle {
			idle++
		}
	}
	if idle == 0 || !w.replaying() {
		return idle
	}
	// A scene that the player hurried through plays at its own pace during a wait, so it may take longer here.
	probe := w.world.Clone()
	probe.SetObserver(nil)
	for ticks, spare := 0, len(frames); spare >= 0 && ticks <= len(frames)+int(walkthrough.Patience/w.game.Settings.Tick); ticks++ {
		if until.matches(probe) {
			return ticks
		}
		if probe.WantsPlayer() {
			spare--
		}
		_ = probe.Step(engine.Input{}) // no input is never refused
	}
	return idle
}

func (w *writer) wait(ticks int) {
	length := (time.Duration(ticks) * w.game.Settings.Tick).Round(time.Millisecond)
	w.add("wait " + strconv.FormatFloat(length.Seconds(), 'f', -1, 64) + "s")
}

// maxHold is the most ticks that one step holds a button for.
const maxHold = 1_000_000

func (w *writer) pressButtons(frames []frame) {
	for len(frames) > 0 && w.game.Settings.TopDown() {
		f, n := frames[0], 1
		for n < min(len(frames), maxHold) && !f.again && !frames[n].again && frames[n].held == f.held && frames[n].settling == f.settling {
			n++
		}
		switch frames = frames[n:]; {
		case f.settling:
		case f.held == 0:
			w.wait(n)
		case f.again:
			w.add("press " + buttonNames(f.held))
		default:
			w.add(fmt.Sprint("hold ", buttonNames(f.held), " ", n))
		}
	}
}

func buttonNames(buttons engine.Buttons) string {
	var names []string
	for name := range strings.FieldsSeq(`LJOY_UP LJOY_LEFT LJOY_DOWN LJOY_RIGHT LJOY_CENTER TRIANGLE CIRCLE CROSS SQUARE RJOY_CENTER HAX PAGE XOR ADD SUB
		MEM0 MEM1 MEM2 MEM3 BIT1 BIT2 BIT4 BIT8 BIT16 BIT32 BIT64 BIT128`) {
		if button, _ := engine.ParseButtons(name); buttons&button != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, "+")
}
