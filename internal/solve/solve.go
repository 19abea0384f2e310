// Package solve searches all that a player can do in a game, for its endings and its dead ends.
//
// It plays the real engine: a move is made in a copy of a world, as a walkthrough's step would make
// it, and leads to the next state in which the game wants the player. States are told apart by a key
// that leaves out what cannot change the game's course (see package relevance, and [layout] for places).
// Two states with one key offer the same moves, which lead to states that again share a key. So the
// graph of keys has a way to an ending from a state exactly if the game has.
//
// Whatever would break that rule, such as a random number that matters, is noted as a [Gap] when it
// is met, and the state in which it was met is never called dead. Nothing is reported until it has been
// played again from New Game, in real time. docs/solving.md gives the argument for each merge.
package solve

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/solve/relevance"
)

// Options bound a search. A zero field takes its default.
type Options struct {
	States    int
	Depth     int // in moves
	Megabytes int // by an estimate that is the same on every run
	Cores     int
	Chart     bool
	// PlainStates is how many states are searched in every order before strands of errands are taken in turn,
	// which gives up the shortest ways. A chart needs every order.
	PlainStates int
	// Progress, if not nil, is called often, from the goroutine of [Solve].
	Progress func(Progress)
}

// The default budgets.
const (
	DefaultStates      = 2_000_000
	DefaultDepth       = 5000
	DefaultMegabytes   = 1000
	DefaultPlainStates = 30_000
)

// Progress is how far a search has come.
type Progress struct {
	Stage                           string
	States, Waiting, Depth, Endings int
}

// The stages of a search.
const (
	StageEndings = "searching"
	StageErrands = "taking errands in turn"
	StageDive    = "looking for any ending"
	StageRace    = "racing the timers"
	StageLines   = "looking for unheard lines"
)

// solver holds what lasts from one search of a game to the next.
type solver struct {
	game     *assets.Game // as it is searched
	whole    *assets.Game // as it is played
	options  Options
	programs *relevance.Game
	covered  *coverage
	failing  []int
}

// Solve searches a game. If ctx ends first, the result says so, with its cause.
func Solve(ctx context.Context, game *assets.Game, options Options) *Result {
	options.States, options.Depth = cmp.Or(options.States, DefaultStates), cmp.Or(options.Depth, DefaultDepth)
	options.Megabytes, options.Cores = cmp.Or(options.Megabytes, DefaultMegabytes), cmp.Or(options.Cores, runtime.GOMAXPROCS(0))
	options.PlainStates = cmp.Or(options.PlainStates, DefaultPlainStates)
	if game.IsMage() {
		result := newResult()
		result.Gaps = append(result.Gaps, Gap{Kind: GapRealTime, Text: "a Mage project is played with buttons, tick by tick, so nothing was searched"})
		return result
	}
	s := &solver{game: game, whole: game, options: options, programs: relevance.Read(game)}
	if s.programs.OrnamentalMGS() {
		s.game = game.WithoutMGS()
		s.programs = relevance.Read(s.game)
	}
	s.covered = newCoverage(s.programs)
	for {
		// A script that fails where it was taken to be harmless makes more matter, and the search begins again.
		known := len(s.failing)
		if result := s.solve(ctx); len(s.failing) == known || ctx.Err() != nil && !result.Complete {
			return result
		}
	}
}

func newResult() *Result {
	return &Result{Endings: []Ending{}, DeadEnds: []DeadEnd{}, Faults: []Fault{}, Gaps: []Gap{}, Unreached: Unreached{Lines: []Line{}, Events: []Event{}, Items: []string{}}}
}

func (s *solver) rules(criteria relevance.Criteria) *rules {
	return &rules{game: s.game, whole: s.whole, programs: s.programs, slice: s.programs.Slice(criteria), covered: s.covered}
}

func (s *solver) failed(done *search) {
	for _, i := range done.failing {
		if !slices.Contains(s.failing, i) {
			s.failing = append(s.failing, i)
		}
	}
}

// errandMoves bounds the search by errands, which is given up for the plain one if it merges too little.
const errandMoves = 300_000

func (s *solver) mayTakeTurns() bool {
	return !s.options.Chart && s.options.PlainStates <= s.options.States
}

// explore returns the search that the verdict rests on. If that takes errands in turn, the
// result gets the endings and faults that the plain search had found, with their shorter ways.
func (s *solver) explore(ctx context.Context, result *Result) *search {
	plain := newSearch(s.rules(relevance.Criteria{Failing: s.failing}), s.options)
	s.coverLaunch(plain.rules)
	var merged *search
	tried := !s.mayTakeTurns()
	plain.run(ctx, StageEndings, func() bool {
		if !tried && (len(plain.states) >= s.options.PlainStates || plain.spent(ctx) != "") {
			merged, tried = s.byErrands(ctx, plain.rules, errandMoves, StageErrands, func() bool { return false }), true
		}
		return merged != nil
	})
	if s.failed(plain); merged == nil {
		return plain
	}
	v := plain.judge()
	s.findEndings(v, result)
	result.addFaults(v.faultsMet())
	result.InTurn = true
	return merged
}

func (s *solver) solve(ctx context.Context) *Result {
	result := newResult()
	main := s.explore(ctx, result)
	v := main.judge()
	result.Covered.States, result.Covered.Depth = len(main.states), main.depth
	for i := range s.programs.Size() {
		result.HasEnding = result.HasEnding || s.programs.Command(i) == "end_game"
	}
	if !s.findEndings(v, result) {
		s.race(ctx, main, result)
	}
	if len(main.endings) == 0 && !main.exhausted && result.HasEnding && ctx.Err() == nil && s.mayTakeTurns() {
		s.findEndings(s.dive(ctx, main.rules).judge(), result)
		result.InTurn = len(result.Endings) > 0
	}
	deadEnds, more := v.deadEnds()
	result.DeadEnds, result.MoreDeadEnds = append(result.DeadEnds, deadEnds...), more
	result.addFaults(v.faultsMet())
	if len(main.gaps) == 0 {
		v.checkRaces()
	}
	result.Gaps = append(result.Gaps, main.gaps...)
	result.Winnable, result.Complete = len(result.Endings) > 0, len(result.Gaps) == 0
	if s.options.Chart && len(main.endings) > 0 {
		result.Chart = main.chart()
	}
	var unsettled map[int]bool
	if main.seen, main.edges = nil, nil; result.Complete && len(main.failing) == 0 {
		unsettled = s.chase(ctx, main)
	}
	s.count(result, main, unsettled)
	return result
}

// findEndings adds those that can be played again, and reports whether that is all of them.
func (s *solver) findEndings(v *verdict, result *Result) (all bool) {
	all = true
	for _, id := range v.endings {
		ending, real := v.ending(id)
		if !real {
			v.doubt(GapTiming, v.raceOn(id), "the shortest way to an ending is not in time for this")
		} else if !slices.ContainsFunc(result.Endings, func(e Ending) bool { return e.Name == ending.Name }) {
			result.Endings = append(result.Endings, ending)
		}
		all = all && real
	}
	return all
}

// race looks for the endings that the first search did not reach in time, now with the clock running.
func (s *solver) race(ctx context.Context, main *search, result *Result) {
	r, limits := *main.rules, s.options
	r.clocked, limits.Chart, limits.States = true, false, min(max(4*len(main.states), 4000), limits.States)
	clocked := newSearch(&r, limits)
	clocked.run(ctx, StageRace, func() bool { return len(clocked.endings) == len(main.endings) })
	s.findEndings(clocked.judge(), result)
}
