package solve

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/script"
)

// replay plays moves as a walkthrough does, with nothing held or skipped, and writes down its steps.
type replay struct {
	*player
	world  *engine.World
	runner *walkthrough.Runner
	steps  []string
	faults []script.Diagnostic
	stuck  bool
	err    error // a step could not be taken

	// Of the last move.
	began    int // its first step
	cause    script.Pos
	room     string
	hadItems []string
}

func (p *player) replay(moves []move) *replay {
	r := &replay{player: p, world: p.newWorld()}
	r.runner = walkthrough.NewRunner(r.world, walkthrough.Options{Observe: r.observe})
	r.world.NewGame()
	r.run(r.runner.Begin)
	for i, m := range moves {
		if _, ended := r.world.Ending(); ended || r.err != nil || r.stuck {
			break
		}
		r.make(m, i == len(moves)-1 || moves[i+1].waits())
	}
	return r
}

func (r *replay) observe(event engine.Event) {
	switch {
	case event.Kind == engine.EventFault && !event.Fault.Warning:
		r.faults = append(r.faults, event.Fault)
	case event.Kind == engine.EventStart && r.cause == script.Pos{}:
		r.cause = event.Routine.Pos
	}
}

// run goes on past a script's fault, as a player can and a walkthrough cannot.
func (r *replay) run(step func() error) {
	for range 100 {
		faults, began := len(r.faults), r.world.Time()
		if r.err = step(); len(r.faults) == faults {
			if r.err != nil && r.world.Time()-began >= walkthrough.Patience && !r.world.WantsPlayer() {
				r.err, r.stuck = nil, true
			}
			return
		}
		step = r.runner.Settle
	}
}

func (r *replay) take(text string) {
	steps, faults := walkthrough.Parse(script.Source{Text: text})
	if r.err == nil {
		r.err = faults.Err()
	}
	if r.err == nil {
		r.steps = append(r.steps, text)
		r.run(func() error { return r.runner.Take(steps[0]) })
	}
}

// make takes the steps of a move. With seeThrough, a wait lasts until the game is at rest again.
func (r *replay) make(m move, seeThrough bool) {
	if !m.waits() && len(r.steps) > 0 && strings.HasPrefix(r.steps[len(r.steps)-1], "wait ") {
		r.run(r.runner.Settle)
	}
	r.began, r.cause, r.hadItems = len(r.steps), script.Pos{}, slices.Clone(r.world.Inventory())
	if room := r.world.Room(); room != nil {
		r.room = room.ID
	}
	for _, click := range m.clicks() {
		r.take("go " + click)
	}
	switch {
	case m.kind == moveDo && m.tool == "":
		r.take("do " + word(m.verb) + " " + word(m.target))
	case m.kind == moveDo:
		r.take("do " + word(m.verb) + " " + word(m.tool) + " " + word(m.target))
	case m.kind == moveChoose:
		r.choose(m)
	case m.waits():
		r.wait(m, seeThrough)
	}
}

func word(text string) string {
	if strings.ContainsAny(text, " \t\n\"\\") || strings.HasPrefix(text, "#") || text == "" {
		return walkthrough.Quote(text)
	}
	return text
}

func (r *replay) choose(m move) {
	if !atMenu(r.world) {
		r.err = errors.New("no menu is waiting")
		return
	}
	lines, options, index := menuLines(r.world), r.world.Dialog().Options, m.index
	if index >= len(lines) || lines[index] != m.line {
		if index = slices.Index(lines, m.line); index < 0 {
			r.err = errors.New("the option is not offered")
			return
		}
	}
	text := options[index].Text
	if first := slices.IndexFunc(options, func(c engine.Choice) bool { return c.Text == text }); first == index && strconv.Quote(text) == `"`+text+`"` {
		r.take("choose " + walkthrough.Quote(text))
	} else {
		r.take("choose " + strconv.Itoa(index))
	}
	if m.line != nil {
		r.cause = m.line.Pos
	}
}

// wait finds out on a copy how long it takes for something to happen. If it already has, there is no step.
func (r *replay) wait(m move, seeThrough bool) {
	w := r.world.Clone()
	w.SetObserver(nil)
	happened := r.watch(w, m)
	limit := w.Tick() + int(24*time.Hour/r.game.Settings.Tick)
	if m.kind != moveAwaitTimer {
		limit = w.Tick() + r.patience()
	}
	for !happened() && w.Tick() < limit {
		_ = w.Step(engine.Input{}) // no input is never refused
	}
	for limit = w.Tick() + r.patience(); seeThrough && !w.WantsPlayer() && w.Tick() < limit; {
		_ = w.Step(engine.Input{})
	}
	ticks, tick := w.Tick()-r.world.Tick(), r.game.Settings.Tick
	if ticks == 0 {
		return
	}
	length := time.Duration(ticks) * tick
	for _, unit := range []time.Duration{time.Second, 100 * time.Millisecond, 10 * time.Millisecond, time.Millisecond} {
		if round := length.Round(unit); int(round.Round(tick)/tick) == ticks {
			r.take(fmt.Sprintf("wait %gs", round.Seconds()))
			break
		}
	}
	if m.routine != nil {
		r.cause = m.routine.Pos
	}
	r.stuck = r.stuck || seeThrough && !w.WantsPlayer()
}

// watch returns a test for whether what a move waits for has happened in a world.
func (r *replay) watch(w *engine.World, m move) func() bool {
	in := probe.Of(w)
	switch m.kind {
	case moveAwaitTimer:
		due := 0
		for _, timer := range in.Timers(nil) {
			if at := w.Tick() + max(timer.Ticks, 1); sameTimer(probe.Timer{Routine: m.routine, Owner: m.target})(timer) && (due == 0 || at < due) {
				due = at
			}
		}
		return func() bool { return w.Tick() >= due }
	case moveAwaitScript:
		r.begin(w, m)
		for job := range in.Jobs {
			if !job.Story && job.Thread.RoutineAt(0) == m.routine && r.awaited == 0 {
				r.awaited = job.ID
			}
		}
		return r.scriptHasRun
	default:
		return func() bool { return !w.WantsPlayer() || !r.someoneDisturbs(w) }
	}
}

// verify plays steps from their text alone, as yonder test does.
func verify(r *rules, steps []string) error {
	parsed, faults := walkthrough.Parse(script.Source{Name: "walkthrough", Text: strings.Join(steps, "\n")})
	if err := faults.Err(); err != nil {
		return err
	}
	w := engine.New(r.whole, engine.Options{})
	runner := walkthrough.NewRunner(w, walkthrough.Options{})
	w.NewGame()
	return runner.Run(parsed)
}
