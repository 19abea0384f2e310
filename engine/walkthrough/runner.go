package walkthrough

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/script"
)

// Options adjust a [Runner].
type Options struct {
	// ReloadAlways saves and loads the world at every tick on which a script runs.
	ReloadAlways bool
	// SkipCutscenes passes each scene with an [engine.Skip], and fails if one cannot be skipped to its end.
	SkipCutscenes bool
	// Observe, if not nil, is told all that the world reports.
	Observe func(engine.Event)
	// AfterTick, if not nil, is called after each tick, as to draw it. Its error stops the run.
	AfterTick func() error
	// Shot, if not nil, carries out the step shot.
	Shot func(file string) error
}

// Runner plays steps on a world, whose observer it replaces.
type Runner struct {
	world   *engine.World
	options Options
	slots   saves.Slots

	said   []string // since the last step that was not an expect
	recent []string // the last lines, for messages
	failed error    // what went wrong within a tick
}

// Patience is the game time after which a game that has not turned to the player counts as stuck.
const Patience = 30 * time.Minute

const (
	recentLines = 5
	// chatter is how many lines in the background are dismissed after a step, since there may be no end of them.
	chatter = 100
)

// NewRunner returns a runner with throwaway saves. The caller starts the game.
func NewRunner(world *engine.World, options Options) *Runner {
	r := &Runner{world: world, options: options, slots: saves.Slots{Storage: saves.Memory{}}}
	world.SetObserver(r.observe)
	world.SetStorage(r.slots.Storage)
	return r
}

// Run lets the game's opening play, then takes the steps. Its error is a [script.Diagnostic], at the step that failed.
func (r *Runner) Run(steps []Step) error {
	if err := r.Begin(); err != nil {
		opening := Step{Text: "before the first step"}
		if len(steps) > 0 {
			opening.Pos = steps[0].Pos
		}
		return r.explain(opening, err)
	}
	for _, step := range steps {
		if err := r.Take(step); err != nil {
			return err
		}
	}
	return nil
}

// Begin lets the game's opening play. A Mage project only enters its first map, since all of it is played by buttons.
func (r *Runner) Begin() error {
	if r.world.Game().IsMage() {
		return r.tick(engine.Input{})
	}
	return r.Settle()
}

// Take takes one step.
func (r *Runner) Take(step Step) error {
	if step.verb != "expect" {
		r.said = r.said[:0]
	}
	if err := kinds[step.verb].take(r, step.args); err != nil {
		return r.explain(step, err)
	}
	return nil
}

func (r *Runner) explain(step Step, err error) error {
	message := fmt.Sprintf("%s: %v", step.Text, err)
	if len(r.recent) > 0 {
		message += "\n  last said:\n    " + strings.Join(r.recent, "\n    ")
	}
	return script.Errorf(step.Pos, "%s", message)
}

func (r *Runner) observe(event engine.Event) {
	switch event.Kind {
	case engine.EventDialog:
		if d := event.Dialog; d.Text != "" {
			line := d.Text
			if d.Speaker != "" {
				line = d.Speaker + ": " + line
			}
			r.heard(line)
		}
	case engine.EventConsole:
		r.heard(engine.PlainText(event.Text))
	case engine.EventFault:
		if !event.Fault.Warning {
			r.fail(ScriptError{event.Fault})
		}
	case engine.EventUnreachable:
		r.fail(fmt.Errorf("the player cannot reach %q", event.Name))
	case engine.EventSave:
		if err := r.slots.Save(r.world, saves.Slot{Name: event.Name}); !errors.Is(err, engine.ErrNoSave) {
			r.fail(err)
		}
	}
	if r.options.Observe != nil {
		r.options.Observe(event)
	}
}

func (r *Runner) heard(line string) {
	r.said = append(r.said, line)
	r.recent = append(r.recent[max(len(r.recent)-recentLines+1, 0):], strings.TrimSpace(line))
}

// ScriptError is a fault in the game that stopped a step. The observer has been told of it too.
type ScriptError struct{ Fault script.Diagnostic }

func (e ScriptError) Error() string {
	return fmt.Sprintf("a script failed at %s: %s", e.Fault.Pos, e.Fault.Message)
}

func (r *Runner) fail(err error) {
	if r.failed == nil {
		r.failed = err
	}
}

func (r *Runner) tick(input engine.Input) error {
	r.failed = nil
	r.fail(r.world.Step(input))
	if _, running := r.world.ScriptAt(); running && r.options.ReloadAlways {
		data, err := r.world.ForceSave()
		if err == nil {
			err = r.world.Load(data)
		}
		r.fail(err)
	}
	if r.options.AfterTick != nil {
		r.fail(r.options.AfterTick())
	}
	return r.failed
}

// Settle runs the game on, dismissing speech, until it wants the player.
func (r *Runner) Settle() error {
	w := r.world
	dismissed := 0
	for range Patience / w.Game().Settings.Tick {
		if err := r.skip(); err != nil {
			return err
		}
		var input engine.Input
		dialog := w.Dialog()
		speaking := dialog != nil && !dialog.IsMenu()
		if speaking && w.InputMode() != engine.InputNone {
			input.Action = engine.ActionAdvance
		}
		if w.WantsPlayer() {
			if dismissed++; !speaking || dismissed > 2*chatter {
				return nil
			}
		}
		if err := r.tick(input); err != nil {
			return err
		}
	}
	if w.CanAct() {
		return nil // the event can be cut short by a click
	}
	pos, _ := w.ScriptAt()
	return fmt.Errorf("after %.0f minutes the game has not turned to the player; a script is at %s", Patience.Minutes(), pos)
}

// skip passes the scene that is playing, if there is one and the options ask for that.
func (r *Runner) skip() error {
	if !r.options.SkipCutscenes || !r.world.CanSkip() {
		return nil
	}
	skip := r.world.Skip()
	skip.Hurry = true // as Settle dismisses speech
	for input, more := skip.Next(); more; input, more = skip.Next() {
		if err := r.tick(input); err != nil {
			return err
		}
	}
	if pos, _ := r.world.ScriptAt(); skip.GaveUp() {
		return fmt.Errorf("this scene cannot be skipped, since it still plays after %.0f minutes; a script is at %s", engine.MaxSkip.Minutes(), pos)
	}
	return nil
}

// act makes the input that decide gives once the game is ready for it, and lets the game answer.
func (r *Runner) act(decide func() (engine.Input, error)) error {
	if err := r.Settle(); err != nil {
		return err
	}
	if r.world.Screen() != engine.ScreenNone {
		if err := r.tick(engine.Input{Action: engine.ActionCloseScreen}); err != nil {
			return err
		}
	}
	input, err := decide()
	if err != nil {
		return err
	}
	if err := r.tick(input); err != nil {
		return err
	}
	return r.Settle()
}
