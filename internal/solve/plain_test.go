package solve_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// plainVerdict is what a search finds that shares no code with the solver and merges nothing:
// it takes every step of a walkthrough at every tick's cost, and tells states apart by all but the clock.
type plainVerdict struct {
	endings  map[string]int // with the fewest steps
	deadEnd  bool
	heard    map[string]bool
	faults   map[int]bool // by line
	states   int
	tooLarge bool
}

// plainPlaces lie in each part of the generated rooms, and so that a route can go round their triggers.
var plainPlaces = []string{"40 20", "160 20", "280 20", "160 150"}

func plainSearch(game *assets.Game, mostStates int) plainVerdict {
	v := plainVerdict{endings: map[string]int{}, heard: map[string]bool{}, faults: map[int]bool{}}
	unreachable, failed := false, false
	runner := func(w *engine.World) *walkthrough.Runner {
		return walkthrough.NewRunner(w, walkthrough.Options{Observe: func(e engine.Event) {
			switch {
			case e.Kind == engine.EventDialog:
				v.heard[e.Dialog.Written] = true
				for _, option := range e.Dialog.Options {
					v.heard[option.Written] = true
				}
			case e.Kind == engine.EventFault && !e.Fault.Warning:
				v.faults[e.Fault.Pos.Line], failed = true, true
			case e.Kind == engine.EventUnreachable:
				unreachable = true
			}
		}})
	}
	settle := func(r *walkthrough.Runner) {
		for failed = true; failed; {
			failed = false
			_ = r.Settle() // a player goes on after a fault
		}
	}
	start := engine.New(game, engine.Options{NoCheckpoints: true})
	start.NewGame()
	settle(runner(start))
	worlds, depths, sources := []*engine.World{start}, []int{0}, [][]int{nil}
	seen := map[string]int{plainKey(start): 0}
	var alive []int
	for id := 0; id < len(worlds); id++ {
		if v.tooLarge = len(worlds) > mostStates; v.tooLarge {
			return v
		}
		if name, ended := worlds[id].Ending(); ended {
			if _, known := v.endings[name]; !known {
				v.endings[name] = depths[id]
			}
			alive = append(alive, id)
			continue
		}
		steps, _ := walkthrough.Parse(script.Source{Text: strings.Join(plainSteps(worlds[id]), "\n")})
		for _, step := range steps {
			w := worlds[id].Clone()
			r := runner(w)
			unreachable = false
			_ = r.Take(step)
			if settle(r); unreachable {
				continue
			}
			key := plainKey(w)
			if _, known := seen[key]; !known {
				seen[key] = len(worlds)
				worlds, depths, sources = append(worlds, w), append(depths, depths[id]+1), append(sources, nil)
			}
			sources[seen[key]] = append(sources[seen[key]], id)
		}
		worlds[id] = nil
	}
	for i := 0; i < len(alive); i++ {
		for _, source := range sources[alive[i]] {
			if !slices.Contains(alive, source) {
				alive = append(alive, source)
			}
		}
	}
	v.states, v.deadEnd = len(worlds), len(alive) < len(worlds)
	return v
}

func plainSteps(w *engine.World) (steps []string) {
	if !w.Idle() {
		steps = append(steps, "wait 1s")
	}
	if menu := w.Dialog(); menu != nil && menu.IsMenu() {
		if len(probe.Of(w).Timers(nil)) == 0 {
			steps = nil
		}
		for i := range menu.Options {
			steps = append(steps, fmt.Sprint("choose ", i))
		}
		return steps
	}
	targets := slices.Clone(w.Inventory())
	for _, e := range w.Entities() {
		if e.Clickable() && e.ID != "player" && !w.Carries(e.ID) {
			if targets = append(targets, e.ID); e.Object.Role == assets.RoleExit {
				steps = append(steps, "do walk "+e.ID)
			}
		}
	}
	for _, id := range targets {
		target := w.Item(id)
		if !w.Carries(id) {
			target = w.Entity(id)
		}
		for _, verb := range w.Game().Settings.Verbs {
			for _, tool := range append([]string{""}, w.Inventory()...) {
				if tool != id && w.Responds(verb, target, w.Item(tool)) {
					steps = append(steps, "do "+verb+" "+tool+" "+id)
				}
			}
		}
	}
	if slices.ContainsFunc(w.Room().Objects, func(o *assets.Object) bool { return o.Role == assets.RoleTrigger || o.Role.Terrain() }) {
		for _, place := range plainPlaces {
			steps = append(steps, "go "+place)
		}
	}
	return steps
}

func plainKey(w *engine.World) string {
	name, ended := w.Ending()
	if ended {
		return "ended " + name
	}
	var parts []string
	add := func(values ...any) { parts = append(parts, fmt.Sprintln(values...)) }
	in := probe.Of(w)
	add(w.Room().ID, w.Inventory(), w.InputMode())
	in.Store().Shared().Each(func(_ int, name string, value script.Value) { add(name, value.Quoted()) })
	in.Store().EachPrivate(func(scope string, table *vm.Table) {
		table.Each(func(_ int, name string, value script.Value) { add(scope, name, value.Quoted()) })
	})
	in.Store().EachMemory(func(statement *script.Statement, value script.Value) { add(fmt.Sprintf("%p", statement), value) })
	for _, e := range w.Entities() {
		add(e.Key, e.Pos, e.Active, e.Interactive, e.State)
	}
	for t := range in.Things {
		add(t.Room, t.Key, t.Pos, t.Active, t.Interactive, t.State)
	}
	for trigger, actor := range in.Contacts {
		add(trigger, actor)
	}
	for i, timer := range in.Timers(nil) {
		add(i, timer.Routine.Pos, timer.Ticks)
	}
	for job := range in.Jobs {
		for frame := range job.Thread.Frames {
			add(len(parts), job.Ticks, frame.Routine.Pos, frame.Next, frame.Repeats, frame.Values, len(frame.Offers))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, "")
}
