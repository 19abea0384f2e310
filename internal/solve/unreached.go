package solve

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/internal/solve/relevance"
	"github.com/yonder-engine/yonder/script"
)

// coverage is which instructions have run, among those that speak, give an item or begin a routine.
type coverage struct {
	sought, ran []bool
	rooms       map[string]bool
	redraws     map[*script.Routine]int
}

func newCoverage(programs *relevance.Game) *coverage {
	c := &coverage{make([]bool, programs.Size()), make([]bool, programs.Size()), map[string]bool{}, map[*script.Routine]int{}}
	for i := range c.sought {
		_, _, speaks := programs.Speech(i)
		c.sought[i] = speaks || programs.Gives(i) != ""
	}
	for _, routine := range programs.Routines() {
		first, _ := programs.First(routine)
		c.sought[first] = c.sought[first] || len(routine.Statements) > 1
	}
	return c
}

func (c *coverage) add(o *outcome) {
	for _, i := range o.ran {
		c.ran[i] = true
	}
	for _, room := range o.entered {
		c.rooms[room] = true
	}
	if o.redrawn {
		c.redraws[o.drew]++
	}
}

// redraw makes a move again with other random numbers, only to hear the lines that chance picks among.
func (p *player) redraw(from waiting, o *outcome) {
	const draws, mostStates = 32, 64
	if p.exhausted(o.drew) || p.covered.redraws[o.drew] >= mostStates {
		return
	}
	o.redrawn = true
	w := from.world.Clone()
	for range from.id % 1024 * draws {
		probe.Of(w).Store().Random(0)
	}
	for range draws {
		probe.Of(w).Store().Random(0)
		o.ran = append(o.ran, p.play(w, o.move).ran...)
	}
}

// missing lists what has not run, a routine at a time.
func (c *coverage) missing(programs *relevance.Game) (lists [][]int) {
	for _, routine := range programs.Routines() {
		first, _ := programs.First(routine)
		var list []int
		for i := first; i < first+len(routine.Code); i++ {
			if c.sought[i] && !c.ran[i] {
				list = append(list, i)
			}
		}
		if list != nil {
			lists = append(lists, list)
		}
	}
	return lists
}

// chase settles whether what a complete search did not run can run at all. That search took states
// that differ in wording for one, so it may have missed a line. Each further search also tells apart
// what decides whether the missing lines run. It returns those for which the budget did not suffice.
func (s *solver) chase(ctx context.Context, main *search) (unsettled map[int]bool) {
	unsettled = map[int]bool{}
	budget := min(max(2*len(main.states), 30_000), s.options.States)
	breadth := main.slice.Breadth()
	tellsNoMore := func(r *rules) bool {
		return main.errands == nil && r.slice.Breadth() == breadth && !main.slice.Coarser(r.slice)
	}
	settle := func(wanted []int, states int) bool {
		wanted = slices.DeleteFunc(slices.Clone(wanted), func(i int) bool { return s.covered.ran[i] })
		if len(wanted) == 0 {
			return true
		}
		r := s.rules(relevance.Criteria{Failing: s.failing, Observed: wanted})
		if tellsNoMore(r) {
			return true
		}
		heard := func() bool { return !slices.ContainsFunc(wanted, func(i int) bool { return !s.covered.ran[i] }) }
		if main.errands != nil {
			const movesPerState = 5
			further := s.byErrands(ctx, r, states*movesPerState, StageLines, heard)
			if further != nil {
				states = len(further.states)
			}
			budget -= states
			return further != nil
		}
		limits := s.options
		limits.States, limits.Chart = states, false
		further := newSearch(r, limits)
		further.forLines = true
		further.run(ctx, StageLines, heard)
		budget -= len(further.states)
		s.failed(further)
		return further.exhausted && len(further.gaps) == 0
	}
	// What depends on no wording is settled already. Looking for it would keep a search from ending early.
	lists := slices.DeleteFunc(s.covered.missing(s.programs), func(list []int) bool {
		return ctx.Err() == nil && tellsNoMore(s.rules(relevance.Criteria{Failing: s.failing, Observed: list}))
	})
	if settle(slices.Concat(lists...), min(max(3*len(main.states)/2, 5000), budget)) {
		return unsettled
	}
	budget = min(max(4*len(main.states), 60_000), s.options.States)
	for i, list := range lists {
		if share := max(budget/(len(lists)-i), min(budget, 3*len(main.states)/2)); budget <= 0 || ctx.Err() != nil || !settle(list, share) {
			for _, i := range list {
				unsettled[i] = true
			}
		}
	}
	return unsettled
}

// coverLaunch counts what runs before New Game as reached.
func (s *solver) coverLaunch(r *rules) {
	launch := newPlayer(r).launch()
	s.covered.add(&launch)
}

// count fills in what has run, and with a complete search what cannot.
func (s *solver) count(result *Result, main *search, unsettled map[int]bool) {
	given, unsure, linesAt := map[string]bool{}, map[string]bool{}, map[script.Pos][]int{}
	for i := range s.programs.Size() {
		// One line can be compiled twice, as an option that is also spoken is.
		if _, pos, speaks := s.programs.Speech(i); speaks {
			linesAt[pos] = append(linesAt[pos], i)
		}
	}
	for _, routine := range s.programs.Routines() {
		first, _ := s.programs.First(routine)
		if len(routine.Statements) <= 1 {
			continue
		}
		result.Covered.Events.add(s.covered.ran[first])
		lost := result.Complete && !s.covered.ran[first] && !unsettled[first]
		if lost {
			result.Unreached.Events = append(result.Unreached.Events, Event{At: Place(routine.Pos), Name: routine.Title(), Hint: s.hint(routine)})
		}
		for i := first; i < first+len(routine.Code); i++ {
			if item := strings.TrimPrefix(s.programs.Gives(i), script.InventoryPrefix); item != "" {
				given[item] = given[item] || s.covered.ran[i] || main.carried[item]
				unsure[item] = unsure[item] || unsettled[i]
			}
			if text, pos, speaks := s.programs.Speech(i); speaks && linesAt[pos][0] == i {
				ran := slices.ContainsFunc(linesAt[pos], func(i int) bool { return s.covered.ran[i] })
				result.countLine(Line{At: Place(pos), Text: text, InEvent: lost}, ran, unsettled[i])
			}
		}
	}
	for id, object := range s.game.Objects {
		if _, named := given[id]; !named && object.Role == assets.RoleItem && (object.Icon != "" || main.carried[id]) && !s.isInRoom(id) {
			given[id], unsure[id] = main.carried[id], main.errands != nil
		}
	}
	for _, id := range slices.Sorted(maps.Keys(given)) {
		if result.Covered.Items.add(given[id]); result.Complete && !given[id] && !unsure[id] {
			result.Unreached.Items = append(result.Unreached.Items, id)
		}
	}
	for _, id := range s.game.RoomIDs() {
		result.Covered.Rooms.add(s.covered.rooms[id])
	}
}

func (r *Result) countLine(line Line, ran, unsettled bool) {
	switch r.Covered.Lines.add(ran); {
	case ran || !r.Complete:
	case unsettled:
		r.Unreached.Unsettled = append(r.Unreached.Unsettled, line)
	default:
		r.Unreached.Lines = append(r.Unreached.Lines, line)
	}
}

func (s *solver) isInRoom(id string) bool {
	return slices.ContainsFunc(s.game.RoomIDs(), func(room string) bool { return s.game.Rooms[room].Index(id) >= 0 })
}

// hint explains an event that looks like a verb which the player is never offered.
func (s *solver) hint(routine *script.Routine) string {
	verb, _, _ := strings.Cut(routine.Name, " ")
	own := []string{"", "init", "newgame", "setup", "ready", "exit_scene", "arrived", "cant_reach", "trigger_in", "trigger_out", engine.VerbWalk}
	if routine.Handler || s.programs.Called(routine) || slices.Contains(own, verb) || slices.Contains(s.game.Settings.Verbs, verb) {
		return ""
	}
	return "no script runs it, and it is not among the verbs in " + assets.SettingsFile
}
