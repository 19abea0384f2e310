package solve

import (
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/internal/solve/relevance"
	"github.com/yonder-engine/yonder/script"
)

// rules are what one search goes by. Its players share them, and only the coverage changes, between batches.
type rules struct {
	game     *assets.Game
	whole    *assets.Game // with the MGS that the search leaves out
	programs *relevance.Game
	slice    *relevance.Slice
	covered  *coverage
	// clocked lets time run as it does in play, and tells states apart by the time that is left.
	clocked bool
}

// first returns the number of a routine's first instruction.
func (r *rules) first(routine *script.Routine) int {
	first, _ := r.programs.First(routine)
	return first
}

// busy reports whether running a routine as part of the story can matter.
func (r *rules) busy(routine *script.Routine) bool {
	first, known := r.programs.First(routine)
	return !known || r.slice.Busy(first)
}

// acts reports whether the rest of a script in the background can matter.
func (r *rules) acts(job probe.Job) bool {
	for frame := range job.Thread.Frames {
		if first, known := r.programs.First(frame.Routine); !known || r.slice.Acts(first+max(frame.Next-1, 0)) {
			return true
		}
	}
	return false
}

// player makes moves. Each core has one, so its tables need no lock.
type player struct {
	*rules
	slots   []sharedSlot
	answers map[pairing][]answer
	layouts map[layoutID]*layout
	ahead   map[*script.Routine]*prospect
	// accessed, if not nil, gathers the instructions that run and matter.
	accessed *[]int

	// Room that is used again.
	spare  *engine.World
	moves  []move
	tools  []string
	items  []*engine.Entity
	tried  map[*script.Routine]bool
	timers []probe.Timer

	turn
}

// prospect is what starting a routine may lead to.
type prospect struct {
	unseen    []int // lines and routines that were not covered when last asked
	footprint relevance.Footprint
}

func newPlayer(r *rules) *player {
	return &player{
		rules: r, answers: map[pairing][]answer{}, layouts: map[layoutID]*layout{},
		ahead: map[*script.Routine]*prospect{}, tried: map[*script.Routine]bool{},
	}
}

func (p *player) prospectOf(routine *script.Routine) *prospect {
	if p.ahead[routine] == nil {
		found := &prospect{}
		for _, i := range p.programs.Ahead(routine) {
			if found.footprint = found.footprint.With(p.slice.Footprint(i)); p.covered.sought[i] {
				found.unseen = append(found.unseen, i)
			}
		}
		p.ahead[routine] = found
	}
	return p.ahead[routine]
}

// exhausted reports whether all that a routine can say has been heard.
func (p *player) exhausted(routine *script.Routine) bool {
	ahead := p.prospectOf(routine)
	for len(ahead.unseen) > 0 && p.covered.ran[ahead.unseen[0]] {
		ahead.unseen = ahead.unseen[1:]
	}
	return len(ahead.unseen) == 0
}

// outcome is what came of a move.
type outcome struct {
	move
	world     *engine.World
	key       key
	refused   bool            // a walkthrough could not take this step
	stuck     bool            // the game never turns to the player again
	rolled    bool            // a random number that matters was drawn
	drew      *script.Routine // in which a random number was last drawn, whether or not it matters
	redrawn   bool
	travelled bool // a room was entered
	fault     *script.Diagnostic
	failing   int // the instruction of the fault
	doubts    []Gap
	ran       []int    // instructions that were not covered before
	entered   []string // likewise rooms
}

// turn is a move under way.
type turn struct {
	outcome
	in    probe.World
	began int // the tick

	traced    *script.Routine // that was last traced
	base      int             // its first instruction, or -1 if it is not among the game's files
	last      int
	held      []int // jobs
	old       int   // how many of the timers are held
	set       int   // how many timers there were after the last tick
	awaited   int   // the job that the player waits for
	arrived   bool
	relevant  bool                // a timer that matters is held
	stirring  relevance.Footprint // of the background scripts that are or were there
	earlier   relevance.Footprint // of the ticks before this one
	now       relevance.Footprint
	stranded  bool // the floor has gone from under the player
	breakable bool // a click could have cut the event short since it last changed something
}

const (
	// heldTicks is added to a timer so that it does not fire.
	heldTicks = 1 << 29
	// stepLimit ends an endless loop sooner than the engine would. Whatever is reported is played again without it.
	stepLimit = 2_000_000
	// chatter is how long a walkthrough goes on dismissing lines in the background.
	chatter = 200
	// mostCalls and mostScripts keep a search from following for ever what only piles up.
	mostCalls, mostScripts = 16, 6
)

func sameTimer(t probe.Timer) func(probe.Timer) bool {
	return func(other probe.Timer) bool { return other.Routine == t.Routine && other.Owner == t.Owner }
}

func countTimers(timers []probe.Timer, like probe.Timer) (count int) {
	for _, t := range timers {
		if sameTimer(like)(t) {
			count++
		}
	}
	return count
}

func ownsDialog(w *engine.World, job probe.Job) bool {
	return w.Dialog() != nil && w.Dialog().Job == job.ID
}

func (p *player) begin(w *engine.World, m move) {
	p.turn = turn{outcome: outcome{move: m, world: w}, in: probe.Of(w), began: w.Tick(), held: p.held[:0]}
	w.SetObserver(p.observe)
	p.in.Trace(p.trace, stepLimit)
}

func (r *rules) newWorld() *engine.World {
	return engine.New(r.game, engine.Options{NoCheckpoints: true})
}

// open plays a new game up to the first move.
func (p *player) open() outcome {
	w := p.newWorld()
	w.NewGame()
	p.begin(w, move{})
	p.settle()
	return p.finish()
}

// launch plays what comes before New Game, for its coverage.
func (p *player) launch() outcome {
	w := p.newWorld()
	w.Launch()
	p.begin(w, move{})
	p.settle()
	return p.outcome
}

// play makes a move in a copy of a world. It follows what a walkthrough's steps do, except
// that what was pending stands still unless it is waited for, and that idle ticks are skipped.
func (p *player) play(from *engine.World, m move) outcome {
	w := p.spare
	if p.spare = nil; w == nil {
		w = from.Clone()
	} else {
		probe.Of(w).Overwrite(probe.Of(from))
	}
	p.begin(w, m)
	p.hold()
	if m.waits() {
		p.await()
	}
	for _, input := range m.inputs() {
		if w.Screen() != engine.ScreenNone {
			p.tick(engine.Input{Action: engine.ActionCloseScreen})
		}
		p.tick(input)
		p.settle()
	}
	return p.finish()
}

// hold stops the clock for the timers and background scripts that the move does not wait for.
func (p *player) hold() {
	index, channel := -1, ""
	for job := range p.in.Jobs {
		if index++; p.kind == moveAwaitScript && index == p.index {
			p.awaited = job.ID
		} else if job.Channel != channel && !job.Story && job.Thread.Waiting() && job.Awaits == 0 && !ownsDialog(p.world, job) && !p.clocked {
			p.in.Hold(job.ID, true)
			p.held = append(p.held, job.ID)
		}
		channel = job.Channel
	}
	p.timers = p.in.Timers(p.timers[:0])
	if len(p.timers) == 0 || p.clocked {
		return
	}
	if p.kind == moveAwaitTimer {
		due := p.timers[p.index]
		if due.Ticks = 0; !p.again {
			p.timers = slices.Delete(p.timers, p.index, p.index+1)
		}
		p.timers = append(p.timers, due)
	}
	for i := range p.timers {
		if p.kind != moveAwaitTimer || i < len(p.timers)-1 {
			p.timers[i].Ticks += heldTicks
			p.old, p.relevant = p.old+1, p.relevant || p.busy(p.timers[i].Routine)
		}
	}
	p.set = p.old
	p.in.SetTimers(p.timers)
}

// release starts the clock again, with the times that were left before the move.
func (p *player) release() {
	for _, job := range p.held {
		p.in.Hold(job, false)
	}
	p.timers = p.in.Timers(p.timers[:0])
	for i := range min(p.old, len(p.timers)) {
		p.timers[i].Ticks += p.world.Tick() - p.began - heldTicks
	}
	p.in.SetTimers(p.timers)
	p.held, p.old = p.held[:0], 0
}

func (p *player) patience() int { return int(walkthrough.Patience / p.game.Settings.Tick) }

// await lets time pass, without dismissing speech, until what the move waits for has happened.
func (p *player) await() {
	end := p.began + p.patience()
	if p.kind == moveAwaitTimer {
		end = p.began + 1
		if p.clocked {
			end = p.began + max(p.in.Timers(nil)[p.index].Ticks, 1)
		}
	}
	for p.world.Tick() < end && !p.arrived {
		if p.kind == moveAwaitScript {
			p.skip()
		}
		p.tick(engine.Input{})
		switch p.kind {
		case moveAwaitScript:
			p.arrived = p.scriptHasRun()
		case moveAwaitArrival:
			p.arrived = !p.world.WantsPlayer() || !p.someoneDisturbs(p.world)
		}
	}
	if p.kind == moveAwaitScript && !p.arrived {
		p.doubt(GapTiming, p.move.routine.Pos, "a script in the background waits longer than a walkthrough would")
	}
	p.settle()
}

// scriptHasRun reports whether the script that is waited for has done its next thing, or is gone.
func (p *player) scriptHasRun() bool {
	gone := true
	for job := range p.in.Jobs {
		gone = gone && job.ID != p.awaited
	}
	return p.arrived || gone || atMenu(p.world) && p.world.Dialog().Job == p.awaited
}

func (p *player) skip() {
	if !p.clocked {
		p.in.Skip()
	}
}

// settle runs the game on, dismissing speech, until it wants the player.
func (p *player) settle() {
	w, dismissed := p.world, 0
	speaking := func() bool { return w.Dialog() != nil && !w.Dialog().IsMenu() }
	for start := w.Tick(); w.Tick()-start < p.patience() && !p.refused; {
		if w.WantsPlayer() {
			if dismissed++; !speaking() || dismissed > chatter {
				return
			}
		}
		if len(p.held)+p.old > 0 && p.heldUp(w.Tick()-start) {
			p.release()
		}
		p.skip()
		var input engine.Input
		if speaking() && w.InputMode() != engine.InputNone {
			input.Action = engine.ActionAdvance
		}
		p.tick(input)
	}
	if pos, _ := w.ScriptAt(); w.CanAct() && !p.refused {
		p.doubt(GapTiming, pos, "this event only ends when a click cuts it short")
	} else {
		p.stuck = !p.refused
	}
}

// heldUp reports whether the story may be waiting for something that is held.
func (p *player) heldUp(ticks int) bool {
	story := false
	for job := range p.in.Jobs {
		if story = story || job.Story; job.Story && job.Awaits != 0 {
			return true
		}
	}
	return !story && p.world.InputMode() != engine.InputAll || ticks > p.patience()/4
}

func (p *player) tick(input engine.Input) {
	w := p.world
	room, floor := w.Room(), w.Floor()
	p.refused = w.Step(input) != nil || p.refused
	p.earlier, p.now = p.earlier.With(p.now), relevance.Footprint{}
	if p.game.Settings.ClickInterrupts && p.earlier != p.now && w.CanAct() && !w.WantsPlayer() {
		p.breakable = true
	}
	if room != nil && room == w.Room() && floor != w.Floor() {
		p.afterFloorChange()
	}
	if p.timers = p.in.Timers(p.timers[:0]); len(p.timers) > p.set+1 && !p.clocked {
		// Of those set on one tick, the first due is the first to fire.
		slices.SortStableFunc(p.timers[p.set:], func(a, b probe.Timer) int { return a.Ticks - b.Ticks })
		p.in.SetTimers(p.timers)
	}
	p.set = len(p.timers)
}

func (p *player) afterFloorChange() {
	w := p.world
	for _, e := range w.Entities() {
		if e.Moving() && !e.Motion.ByPlayer {
			p.doubt(GapTiming, e.Object.Pos, "the floor changes while this walks, so where it ends depends on the moment")
		}
	}
	actor := w.Player()
	if actor == nil || w.Floor().Contains(actor.Pos) || p.kind == moveDo && !w.Carries(p.target) {
		return
	}
	if zones := p.layoutOf(w).zones; slices.ContainsFunc(zones, func(z zone) bool { return z.region > 0 }) {
		p.stranded = true
	}
}

func (p *player) finish() outcome {
	p.release()
	w := p.world
	if p.refused {
		return p.outcome
	}
	if p.trimTimers(); p.stuck {
		p.key = key{}.text("stuck")
		return p.outcome
	}
	if _, ended := w.Ending(); !ended {
		p.checkRest()
	}
	p.key = p.keyOf(w)
	return p.outcome
}

func (p *player) trimTimers() {
	p.timers = p.in.Timers(p.timers[:0])
	var kept []probe.Timer
	for _, timer := range p.timers {
		if countTimers(kept, timer) < mostTimers {
			kept = append(kept, timer)
		}
	}
	if p.clocked {
		p.refused = len(kept) < len(p.timers) // no race is won by piling up timers
	} else {
		p.in.SetTimers(kept)
	}
}

// checkRest notes what a state at rest holds that the search cannot follow to the end.
func (p *player) checkRest() {
	w, scripts := p.world, 0
	for job := range p.in.Jobs {
		calls := 0
		for frame := range job.Thread.Frames {
			if !p.isIdleCaller(frame) {
				calls += 1 + frame.Repeats
			}
		}
		if p.acts(job) {
			scripts++
		}
		if calls > mostCalls || scripts > mostScripts {
			p.doubt(GapUnbounded, job.Thread.RoutineAt(0).Pos, "calls or background scripts pile up here without end")
			p.refused = true
		}
	}
	if w.Room() == nil {
		return
	}
	if room := w.Room(); len(mage.WiringOf(room).Directions) > 0 || mage.WiringOf(room).OnLook != "" {
		p.doubt(GapRealTime, script.Pos{File: room.File}, "this room has scripts for the console, which the search does not type into")
	}
	entities := w.Entities()
	for i := range entities {
		e := &entities[i]
		if p.disturbs(e, w) {
			p.doubt(GapTiming, e.Object.Pos, "the player can act while this is on its way to changing something")
		}
		if o := e.Object; o.Role == assets.RoleTrigger && p.slice.Ground(w.Room()).Borders[o] && (o.Touch || w.Feet(e, 1).Dist(e.Pos) > 0.01) {
			p.doubt(GapPlace, o.Pos, "this trigger reaches beyond its outline in the map, so a way round it may have been missed")
		}
	}
	if actor := w.Player(); p.stranded && actor != nil && !w.Floor().Contains(actor.Pos) {
		p.doubt(GapPlace, script.Pos{File: w.Room().File}, "the floor is taken from under the player, who lands on whichever part is nearest")
	}
}

func (p *player) doubt(kind GapKind, pos script.Pos, text string) {
	if gap := (Gap{Kind: kind, At: Place(pos), Text: text}); !slices.Contains(p.doubts, gap) {
		p.doubts = append(p.doubts, gap)
	}
}

func (p *player) observe(event engine.Event) {
	switch event.Kind {
	case engine.EventFault:
		if !event.Fault.Warning && p.fault == nil {
			p.fault, p.failing = new(event.Fault), p.last
		}
	case engine.EventRoom:
		if p.travelled = true; !p.covered.rooms[event.Name] {
			p.entered = append(p.entered, event.Name)
		}
	case engine.EventUnreachable:
		// A walkthrough stops here, though the game goes on to its default answer.
		if answer := p.game.Defaults.Routine("cant_reach", ""); answer != nil && p.busy(answer) {
			p.doubt(GapPlace, answer.Pos, "this changes the game, and no walkthrough can set it off")
		} else if answer != nil {
			p.ran = append(p.ran, p.prospectOf(answer).unseen...)
		}
		p.refused = true
	}
}
