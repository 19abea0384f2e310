package solve

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/script"
)

// search visits the states of a game breadth first, so that the first way to each is a shortest.
//
// States are expanded a batch at a time, on all cores, and what is found is then taken in the
// batch's order. Nothing that a core reads changes within a batch, so the number of cores changes no result.
// A world is kept only while its state waits to be expanded; what stays is its key, its edges and the way to it.
type search struct {
	*rules
	limits   Options
	forLines bool     // it only looks for lines
	errands  *errands // nil if every move is followed
	players  []*player

	states  []state
	edges   []edge
	seen    map[key]int32
	moves   []label
	moveIDs map[label]int32

	queue   []waiting
	tainted []arrival // found by way of a fault; they wait in case there is a way without one
	bytes   int       // of the worlds that are kept
	depth   int

	endings    []int32
	endingKeys map[int32]key
	faults     []faultFound
	failing    []int // instructions that have failed though the slice took them for harmless
	gaps       []Gap
	carried    map[string]bool
	exhausted  bool // every state was expanded
}

// state is what is kept of the states that share a key.
type state struct {
	parent, move int32
	room         *assets.Room
	flags        stateFlags
}

type stateFlags uint8

const (
	flagEnding  stateFlags = 1 << iota
	flagOpen               // it may lead somewhere that the search has not seen
	flagPending            // a timer or a background script that matters is there
	flagMenu
	flagTainted // the way to it passes a fault
)

type edge struct{ from, to, move int32 }

// label is a move, and for the chart what it brings about.
type label struct {
	move
	gains string
}

type waiting struct {
	id           int32
	key          key
	world        *engine.World
	bytes        int
	depth, rolls int
}

// arrival is an outcome with where it came from.
type arrival struct {
	outcome
	from  waiting
	gains string
	flags stateFlags
	bytes int
}

type faultFound struct {
	fault script.Diagnostic
	from  int32 // or noState for the opening
	move  move
}

const (
	noState   = -1
	batchSize = 256
	// mostRolls is how often chance is tried again on the way to one state.
	mostRolls = 24
	// What a state and an edge take, with the slack of their tables and the work of the verdict.
	stateBytes, edgeBytes = 110, 24
)

func newSearch(r *rules, limits Options) *search {
	s := &search{
		rules: r, limits: limits, seen: map[key]int32{}, moveIDs: map[label]int32{},
		endingKeys: map[int32]key{}, carried: map[string]bool{},
	}
	for range limits.Cores {
		s.players = append(s.players, newPlayer(r))
	}
	return s
}

// run searches until all is seen, a budget is spent, or done says that there is no need to go on.
func (s *search) run(ctx context.Context, stage string, done func() bool) {
	opening := arrival{outcome: s.players[0].open(), from: waiting{id: noState}}
	s.players[0].keep(&opening)
	s.note(&opening)
	s.admit(&opening)
	if s.game.Settings.TopDown() {
		s.doubt(GapRealTime, script.Pos{File: assets.SettingsFile}, "a top-down game is steered with buttons, and only clicks were tried")
	}
	for {
		if len(s.queue) == 0 {
			for i := range s.tainted {
				s.bytes -= s.tainted[i].bytes
				s.admit(&s.tainted[i])
			}
			s.tainted = nil
		}
		if s.exhausted = len(s.queue) == 0; s.exhausted || done() {
			break
		}
		if spent := s.spent(ctx); spent != "" {
			s.gaps = append([]Gap{{Kind: GapBudget, Text: spent}}, s.gaps...)
			break
		}
		if s.errands != nil {
			s.expandTour()
		} else {
			s.expandBatch(batchSize)
		}
		if s.limits.Progress != nil {
			s.limits.Progress(Progress{Stage: stage, States: len(s.states), Waiting: len(s.queue), Depth: s.depth, Endings: len(s.endings)})
		}
	}
	for _, w := range s.queue {
		s.states[w.id].flags |= flagOpen
	}
	for _, a := range s.tainted {
		s.states[a.from.id].flags |= flagOpen
	}
	// These may have left something behind that no key shows, such as a command for the console.
	if slices.ContainsFunc(s.gaps, func(gap Gap) bool { return gap.Kind == GapRealTime || gap.Kind == GapCommand }) {
		for id := range s.states {
			s.states[id].flags |= flagOpen
		}
	}
	s.queue, s.tainted = nil, nil
}

func (s *search) spent(ctx context.Context) string {
	// The garbage collector needs as much again.
	memory := 2 * (s.bytes + stateBytes*len(s.states) + edgeBytes*len(s.edges))
	switch {
	case len(s.states) >= s.limits.States:
		return fmt.Sprintf("the budget of %d states was spent; raise it with --states", s.limits.States)
	case s.queue[0].depth >= s.limits.Depth:
		return fmt.Sprintf("new states were still turning up after %d moves, as with a counter that has no end; raise the budget with --depth", s.limits.Depth)
	case memory>>20 >= s.limits.Megabytes:
		return fmt.Sprintf("the budget of %d MB was spent; raise it with --memory", s.limits.Megabytes)
	case ctx.Err() != nil:
		return context.Cause(ctx).Error()
	}
	return ""
}

func (s *search) expandBatch(size int) {
	batch := s.queue[:min(len(s.queue), size)]
	found := make([][]arrival, len(batch))
	var next atomic.Int32
	var cores sync.WaitGroup
	for _, p := range s.players[:min(len(s.players), len(batch))] {
		cores.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(batch); i = int(next.Add(1)) - 1 {
				found[i] = s.expand(p, batch[i])
			}
		})
	}
	cores.Wait()
	s.queue = s.queue[len(batch):]
	for i := range batch {
		s.bytes, s.depth = s.bytes-batch[i].bytes, max(s.depth, batch[i].depth)
		batch[i].world = nil
		for j := range found[i] {
			a := &found[i][j]
			s.note(a)
			switch _, known := s.seen[a.key]; {
			case a.refused:
			case a.fault != nil && !known:
				s.tainted, s.bytes = append(s.tainted, *a), s.bytes+a.bytes
			default:
				s.admit(a)
			}
		}
	}
}

func (s *search) expand(p *player, from waiting) (found []arrival) {
	for _, m := range p.movesFrom(from.world) {
		o := p.play(from.world, m)
		rolls := from.rolls
		if o.drew != nil {
			p.redraw(from, &o)
		}
		if o.rolled && !s.forLines {
			rolls = min(rolls+1, mostRolls)
		}
		if _, ended := o.world.Ending(); rolls > 0 && !ended && !o.stuck {
			o.key = o.key.number(rolls)
		}
		id, known := s.seen[o.key]
		a := arrival{outcome: o, from: from}
		if s.limits.Chart && (!known || id != from.id) {
			a.gains = p.gains(from.world, o.world)
		}
		if known || o.refused {
			p.spare, a.world = o.world, nil
		} else {
			p.keep(&a)
		}
		if a.from.rolls, a.from.world = rolls, nil; !known || id != from.id || o.tells() {
			found = append(found, a)
		}
	}
	return found
}

// tells reports whether a move has shown anything besides where it leads.
func (o *outcome) tells() bool {
	return o.fault != nil || o.redrawn || len(o.doubts)+len(o.ran)+len(o.entered) > 0
}

// keep readies the world of a state that may be new for its wait in the queue.
func (p *player) keep(a *arrival) {
	w, in := a.world, probe.Of(a.world)
	if _, ended := w.Ending(); ended {
		a.flags |= flagEnding
	}
	if atMenu(w) {
		a.flags |= flagMenu
	}
	if slices.ContainsFunc(in.Timers(nil), func(t probe.Timer) bool { return p.busy(t.Routine) }) {
		a.flags |= flagPending
	}
	for job := range in.Jobs {
		if !job.Story && p.acts(job) {
			a.flags |= flagPending
		}
	}
	var earlier probe.World
	if a.from.world != nil {
		earlier = probe.Of(a.from.world)
	}
	a.bytes = in.Shrink(earlier)
}

// note takes in what a move has shown, wherever it led.
func (s *search) note(a *arrival) {
	s.covered.add(&a.outcome)
	for _, gap := range a.doubts {
		if !slices.Contains(s.gaps, gap) {
			s.gaps = append(s.gaps, gap)
		}
		if a.from.id != noState {
			s.states[a.from.id].flags |= flagOpen
		}
	}
	if a.fault == nil {
		return
	}
	if !slices.ContainsFunc(s.faults, func(f faultFound) bool { return f.fault.Pos == a.fault.Pos }) {
		s.faults = append(s.faults, faultFound{*a.fault, a.from.id, a.move})
	}
	if s.programs.Size() > 0 && !s.slice.Needed(a.failing) && !slices.Contains(s.failing, a.failing) {
		s.failing = append(s.failing, a.failing)
	}
}

// admit adds an edge, and the state that it leads to if that is new.
func (s *search) admit(a *arrival) {
	how := label{a.move, a.gains}
	moveID, known := s.moveIDs[how]
	if !known {
		moveID = int32(len(s.moves))
		s.moves, s.moveIDs[how] = append(s.moves, how), moveID
	}
	id, known := s.seen[a.key]
	if !known {
		id = int32(len(s.states))
		s.seen[a.key] = id
		if a.fault != nil || a.from.id != noState && s.states[a.from.id].flags&flagTainted != 0 {
			a.flags |= flagTainted
		}
		s.states = append(s.states, state{parent: a.from.id, move: moveID, room: a.world.Room(), flags: a.flags})
		for _, item := range a.world.Inventory() {
			s.carried[item] = true
		}
		if a.flags&flagEnding != 0 {
			s.endings, s.endingKeys[id] = append(s.endings, id), a.key
		} else if !a.stuck {
			s.queue, s.bytes = append(s.queue, waiting{id, a.key, a.world, a.bytes, a.from.depth + 1, a.from.rolls}), s.bytes+a.bytes
		}
	}
	// After a random number the state is as sure as any; after another doubt, more may follow from it.
	if slices.ContainsFunc(a.doubts, func(gap Gap) bool { return gap.Kind != GapRandom }) {
		s.states[id].flags |= flagOpen
	}
	if a.from.id != noState && a.from.id != id {
		s.edges = append(s.edges, edge{a.from.id, id, moveID})
	}
}

// wayTo returns the moves from the opening to a state.
func (s *search) wayTo(id int32) (way []move) {
	for ; id > 0; id = s.states[id].parent {
		way = append(way, s.moves[s.states[id].move].move)
	}
	slices.Reverse(way)
	return way
}

// adjacency lists each state's edges.
type adjacency struct {
	starts []int32
	edges  []int32
}

func (s *search) edgesBy(end func(edge) int32) adjacency {
	a := adjacency{make([]int32, len(s.states)+2), make([]int32, len(s.edges))}
	for _, e := range s.edges {
		a.starts[end(e)+2]++
	}
	for i := 2; i < len(a.starts); i++ {
		a.starts[i] += a.starts[i-1]
	}
	for i, e := range s.edges {
		a.edges[a.starts[end(e)+1]] = int32(i)
		a.starts[end(e)+1]++
	}
	return a
}

func (a adjacency) of(id int32) []int32 { return a.edges[a.starts[id]:a.starts[id+1]] }
