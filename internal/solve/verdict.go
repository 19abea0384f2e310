package solve

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/script"
)

// verdict reads a finished search, and plays again whatever it is going to report.
//
// The search let each timer fire whenever it might, so it saw all that a player can do and perhaps
// more. A state that is dead there is truly dead. But a way that it found may be too slow, and so counts only once it has been played in real time.
type verdict struct {
	*search
	player   *player
	incoming adjacency
	toward   []int32 // for each state, the edge of a shortest way to an ending, or noState
	winning  []int32 // the states that have one, nearest first
	dead     []bool
}

// Bounds on what is played again.
const mostDeadEnds, triesForEach, mostTrials = 100, 4, 300

func (s *search) judge() *verdict {
	v := &verdict{search: s, player: s.players[0], incoming: s.edgesBy(func(e edge) int32 { return e.to })}
	v.toward = slices.Repeat([]int32{noState}, len(s.states))
	v.dead = slices.Repeat([]bool{true}, len(s.states))
	spread := func(queue []int32, visit func(e int32)) []int32 {
		for _, id := range queue {
			v.dead[id] = false
		}
		for i := 0; i < len(queue); i++ {
			for _, e := range v.incoming.of(queue[i]) {
				if from := s.edges[e].from; v.dead[from] {
					v.dead[from], queue = false, append(queue, from)
					visit(e)
				}
			}
		}
		return queue
	}
	v.winning = spread(slices.Clone(s.endings), func(e int32) { v.toward[s.edges[e].from] = e })
	var open []int32
	for id, state := range s.states {
		if state.flags&flagOpen != 0 && v.dead[id] {
			open = append(open, int32(id))
		}
	}
	spread(open, func(int32) {})
	return v
}

// ending plays the way to an ending, and reports false if it does not get there.
func (v *verdict) ending(id int32) (Ending, bool) {
	r := v.player.replay(v.wayTo(id))
	name, ended := r.world.Ending()
	if !ended || v.player.keyOf(r.world) != v.endingKeys[id] {
		return Ending{}, false
	}
	if len(r.faults) > 0 {
		return Ending{Name: name, Steps: []string{}, AfterFault: true}, true
	}
	ending := Ending{Name: name, Steps: append([]string{}, r.steps...)}
	return ending, verify(v.rules, ending.Walkthrough()) == nil
}

// deadEnds returns one for each step that leads from hope to none.
func (v *verdict) deadEnds() (found []DeadEnd, more int) {
	if v.dead[0] {
		r := v.player.replay(nil)
		return []DeadEnd{v.deadEnd(r)}, 0
	}
	type sealing struct {
		room *assets.Room
		move move
	}
	var order []sealing
	ways := map[sealing][]edge{}
	for _, e := range v.edges {
		if v.dead[e.from] || !v.dead[e.to] {
			continue
		}
		how := sealing{v.states[e.from].room, v.moves[e.move].move}
		if how.move.index, how.move.again = 0, false; how.move.kind == moveDo {
			how.move.route = ""
		}
		if len(ways[how]) == 0 {
			order = append(order, how)
		}
		if len(ways[how]) < triesForEach {
			ways[how] = append(ways[how], e)
		}
	}
	for _, how := range order[:min(len(order), mostDeadEnds)] {
		end, real := v.confirm(ways[how])
		if !real {
			v.doubt(GapTiming, script.Pos(end.At), "a dead end may lie beyond this, if the player is quick or slow enough")
		} else if !slices.ContainsFunc(found, end.sameAs) {
			found = append(found, end)
		}
	}
	return found, max(len(order)-mostDeadEnds, 0)
}

// sameAs takes two ways of setting off one event, as by walking into a trigger from either side, for one fault.
func (d DeadEnd) sameAs(other DeadEnd) bool {
	walked := strings.HasPrefix(d.SealedBy, "go ") || strings.HasPrefix(other.SealedBy, "go ")
	return d.Room == other.Room && d.At == other.At && (d.At.Line > 0 || walked || d.SealedBy == other.SealedBy)
}

func (v *verdict) confirm(ways []edge) (end DeadEnd, real bool) {
	for _, e := range ways {
		way := append(v.wayTo(e.from), v.moves[e.move].move)
		r := v.player.replay(way)
		end = v.deadEnd(r)
		if r.err == nil && (r.stuck || v.isDead(r, v.player.retrace(way))) && (end.AfterFault || r.stuck || verify(v.rules, end.Steps) == nil) {
			return end, true
		}
	}
	return end, false
}

// isDead reports whether a replay has come to the dead state that the search came to, or to another.
// The times left on its timers are not those of the search, which would have tried every order anyway.
func (v *verdict) isDead(r *replay, searched *engine.World) bool {
	k := v.player.keyOf(r.world)
	if id, known := v.seen[k]; known && v.dead[id] {
		return true
	}
	return searched != nil && v.player.untimedKey(r.world) == v.player.untimedKey(searched)
}

// retrace makes moves as the search did. It returns nil if one of them is not to be had.
func (p *player) retrace(moves []move) *engine.World {
	o := p.open()
	for _, m := range moves {
		if o = p.play(o.world, m); o.refused {
			return nil
		}
	}
	return o.world
}

// untimedKey is the key of a world whose timers that matter are all about to fire.
func (p *player) untimedKey(w *engine.World) key {
	w = w.Clone()
	timers := probe.Of(w).Timers(nil)
	for i := range timers {
		timers[i].Ticks = 0
	}
	probe.Of(w).SetTimers(timers)
	return p.keyOf(w)
}

func (v *verdict) deadEnd(r *replay) DeadEnd {
	end := DeadEnd{Steps: append([]string{}, r.steps...), Room: r.room, At: Place(r.cause), Stuck: r.stuck, AfterFault: len(r.faults) > 0}
	if len(r.steps) == 0 {
		end.At = Place{}
		if room := r.world.Room(); room != nil {
			end.Room = room.ID
		}
	} else {
		end.SealedBy = r.steps[len(r.steps)-1]
	}
	if pos, running := r.world.ScriptAt(); r.stuck && running {
		end.At = Place(pos)
	}
	for _, item := range r.hadItems {
		if !r.world.Carries(item) {
			end.Lost = append(end.Lost, item)
		}
	}
	return end
}

func (s *search) doubt(kind GapKind, pos script.Pos, text string) {
	if gap := (Gap{Kind: kind, At: Place(pos), Text: text}); !slices.Contains(s.gaps, gap) {
		s.gaps = append(s.gaps, gap)
	}
}

func (v *verdict) faultsMet() (met []Fault) {
	for _, found := range v.faults {
		var way []move
		if found.from != noState {
			way = append(v.wayTo(found.from), found.move)
		}
		r := v.player.replay(way)
		at := slices.IndexFunc(r.faults, func(d script.Diagnostic) bool { return d.Pos == found.fault.Pos })
		if at < 0 && strings.Contains(found.fault.Message, "without waiting") && len(r.faults) > 0 {
			at = len(r.faults) - 1 // an endless loop is stopped at another of its lines
		}
		if at < 0 {
			v.doubt(GapTiming, found.fault.Pos, "this failed in the search but not when played again: "+found.fault.Message)
			continue
		}
		met = append(met, Fault{At: Place(r.faults[at].Pos), Message: r.faults[at].Message, Steps: append([]string{}, r.steps...), AfterFault: at > 0})
	}
	return met
}

// checkRaces makes sure that each state which the search takes to be winnable is so in real time.
//
// Where nothing is pending, the player has all the time there is: one good move is enough. Where
// something is, the player can wait it out, so the state is safe if all that waiting leads to is.
// What remains needs a race to be won, and is played from a state in which nothing is pending.
func (v *verdict) checkRaces() {
	if !slices.ContainsFunc(v.states, func(s state) bool { return s.flags&flagPending != 0 }) {
		return
	}
	unsafeWaits, hurried := make([]int32, len(v.states)), make([]bool, len(v.states))
	for _, e := range v.edges {
		if v.moves[e.move].waits() {
			unsafeWaits[e.from], hurried[e.from] = unsafeWaits[e.from]+1, true
		}
	}
	safe := make([]bool, len(v.states))
	secure := func(id int32) {
		safe[id] = true
		for work := []int32{id}; len(work) > 0; work = work[1:] {
			for _, i := range v.incoming.of(work[0]) {
				e := v.edges[i]
				if v.moves[e.move].waits() {
					unsafeWaits[e.from]--
				}
				if !safe[e.from] && (!hurried[e.from] || unsafeWaits[e.from] == 0) {
					safe[e.from], work = true, append(work, e.from)
				}
			}
		}
	}
	for _, id := range v.endings {
		secure(id)
	}
	trials := 0
	for _, id := range v.winning {
		if !safe[id] && v.states[id].flags&(flagPending|flagMenu) == 0 && trials < mostTrials {
			trials++
			if _, ended := v.player.replay(append(v.wayTo(id), v.wayFrom(id)...)).world.Ending(); ended {
				secure(id)
			}
		}
	}
	// A race that leads into a dead end if it is lost is told as that.
	if at := slices.IndexFunc(v.winning, func(id int32) bool { return !safe[id] }); at >= 0 && !v.losesByWaiting() {
		v.doubt(GapTiming, v.raceFrom(v.winning[at]), "whether the game can always be won depends on being in time for this")
	}
}

func (v *verdict) losesByWaiting() bool {
	return slices.ContainsFunc(v.edges, func(e edge) bool { return v.moves[e.move].waits() && v.dead[e.to] && !v.dead[e.from] })
}

func (v *verdict) wayFrom(id int32) (way []move) {
	for ; v.toward[id] != noState; id = v.edges[v.toward[id]].to {
		way = append(way, v.moves[v.edges[v.toward[id]].move].move)
	}
	return way
}

// raceFrom returns the first timer or script that is pending on the way from a state to an ending.
func (v *verdict) raceFrom(id int32) script.Pos {
	outgoing := v.edgesBy(func(e edge) int32 { return e.from })
	for ; v.toward[id] != noState; id = v.edges[v.toward[id]].to {
		if routine := v.awaitedIn(id, outgoing); routine != nil {
			return routine.Pos
		}
	}
	return script.Pos{}
}

// raceOn returns the last timer or script that is pending on the way to a state.
func (v *verdict) raceOn(id int32) script.Pos {
	outgoing := v.edgesBy(func(e edge) int32 { return e.from })
	for ; id != noState; id = v.states[id].parent {
		if routine := v.awaitedIn(id, outgoing); routine != nil {
			return routine.Pos
		}
	}
	return script.Pos{}
}

func (v *verdict) awaitedIn(id int32, outgoing adjacency) *script.Routine {
	for _, e := range outgoing.of(id) {
		if routine := v.moves[v.edges[e].move].routine; routine != nil {
			return routine
		}
	}
	return nil
}
