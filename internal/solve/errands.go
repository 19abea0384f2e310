package solve

import (
	"context"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/solve/relevance"
)

// errands makes a search finish one strand of errands before it takes up another that is independent
// of it, so that their states add up instead of multiplying. It is the method of stubborn sets.
//
// Walking from room to room would make every two actions depend on one another. So the search goes by
// tours: all that can be reached without a deed, which is an action that changes something lasting. If the
// player can get from any room of a tour to any other, each of its deeds can be done from anywhere in it.
//
// Of those deeds only a set is followed, chosen so that nothing outside it can bear on it:
//
//   - it has every answer that may end the game, change the room or trap the player;
//   - what one of its answers reads is frozen: whatever may write that is in the set too;
//   - if one of its answers changes something, whatever may read that is in the set too;
//   - if one cannot be tried, since an object is not at hand, that object is frozen.
//
// Until something of the set is done, its answers therefore behave as they do now, and it makes no
// difference whether the other deeds come before or after. Every way to an ending can be reordered to
// begin with one of the set, so a state that is dead here is dead in the game. And a way into a dead
// end can be reordered or prolonged likewise, so if the game has one, this search finds one.
//
// Wherever that argument fails, as when a deed closes a door, all deeds are followed.
type errands struct {
	*relevance.Dependencies
	expanded map[key]bool
	played   int
	lost     bool
	dives    bool // it only looks for an ending, and goes on from the newest state
	// Something that a deed hides may be back on the next visit, and a state without it is taken to be as good
	// as one with it. That is true only as long as the player can leave the room.
	hidesIn, shutsIn map[*assets.Room]bool
}

func newErrandSearch(r *rules, limits Options) *search {
	limits.Cores, limits.Chart = 1, false
	s := newSearch(r, limits)
	s.errands = &errands{Dependencies: r.slice.Dependencies(), expanded: map[key]bool{}, hidesIn: map[*assets.Room]bool{}, shutsIn: map[*assets.Room]bool{}}
	return s
}

// dive looks for any ending, depth first, in a game that is too wide to be searched. It proves nothing.
func (s *solver) dive(ctx context.Context, r *rules) *search {
	found := newErrandSearch(r, s.options)
	found.errands.dives = true
	found.run(ctx, StageDive, func() bool { return len(found.endings) > 0 || found.errands.played > errandMoves })
	return found
}

// byErrands runs a search that takes strands of errands in turn. It returns nil unless that is
// complete within a number of moves, or done says that there is no need to go on.
func (s *solver) byErrands(ctx context.Context, r *rules, moves int, stage string, done func() bool) *search {
	if r.game.HasMGS() || r.game.Settings.TopDown() || r.game.Settings.ClickInterrupts {
		return nil
	}
	found := newErrandSearch(r, s.options)
	e := found.errands
	found.run(ctx, stage, func() bool { return e.lost || e.played > moves || len(found.gaps) > 0 || done() })
	if s.failed(found); e.lost || len(found.gaps) > 0 || !found.exhausted && !done() {
		return nil
	}
	return found
}

// expandTour expands the first state that waits, and with it the rest of its tour.
func (s *search) expandTour() {
	e, p := s.errands, s.players[0]
	first := s.queue[0]
	if last := len(s.queue) - 1; e.dives {
		first = s.queue[last]
		s.queue = slices.Insert(s.queue[:last], 0, first)
	}
	var t *tour
	if !e.expanded[first.key] && !atMenu(first.world) && p.calm(first.world, s.states[first.id].flags) {
		t = p.tourFrom(stop{first.world, first.key}, e.Dependencies)
		e.played, e.lost = e.played+t.played, e.lost || t.lost
	}
	if !e.expanded[first.key] && (t == nil || t.lost) {
		e.played += len(p.movesFrom(first.world))
		s.expandBatch(1)
		return
	}
	s.queue[0].world = nil
	s.queue, s.bytes, s.depth = s.queue[1:], s.bytes-first.bytes, max(s.depth, first.depth)
	if t != nil {
		s.admitTour(t, first.depth)
	}
}

func (s *search) admitTour(t *tour, depth int) {
	e := s.errands
	set := e.choose(t)
	depths := map[key]int{t.stops[0].key: depth}
	for _, r := range t.tries {
		for i := range r.legs {
			l := &r.legs[i]
			if r.deed && !set.follows(r) {
				s.covered.add(&l.outcome)
				continue
			}
			l.from = waiting{id: s.seen[l.origin], depth: depths[l.origin]}
			s.note(&l.arrival)
			s.admit(&l.arrival)
			if _, known := depths[l.key]; !known {
				depths[l.key] = l.from.depth + 1
			}
			e.expanded[l.origin] = true
		}
	}
	for _, at := range t.stops {
		e.expanded[at.key] = true
	}
}

// stubborn is the set of answers that is followed from a tour.
type stubborn struct {
	*tour
	all             bool // no smaller set is known to do
	chosen          map[*relevance.Answer]bool
	followed        map[*try]bool
	frozen, changed map[relevance.Fact]bool
	ways            map[relevance.Fact]bool // what getting from room to room depends on
	hides           []*assets.Room
}

func (set *stubborn) follows(r *try) bool { return set.all || set.followed[r] }

func (e *errands) choose(t *tour) *stubborn {
	set := &stubborn{
		tour: t, chosen: map[*relevance.Answer]bool{}, followed: map[*try]bool{},
		frozen: map[relevance.Fact]bool{}, changed: map[relevance.Fact]bool{}, ways: map[relevance.Fact]bool{},
	}
	for _, r := range t.tries {
		for _, touch := range r.touches {
			set.ways[touch.Fact] = set.ways[touch.Fact] || r.leads()
		}
		set.all = set.all || r.wild || r.travels && (r.deed || len(r.legs) > 1) || r.deed && r.routine == nil
	}
	if set.all = set.all || !set.connected(); !set.all {
		set.gather()
	}
	for _, room := range set.hides {
		e.hidesIn[room] = e.hidesIn[room] || !set.all
		e.lost = e.lost || e.hidesIn[room] && e.shutsIn[room]
	}
	for _, r := range t.tries {
		closes := slices.ContainsFunc(r.touches, func(touch relevance.Touch) bool { return touch.Writes && set.ways[touch.Fact] })
		if room := r.from.world.Room(); !r.travels && len(r.ends) > 0 && (r.wild || closes) {
			e.shutsIn[room], e.lost = true, e.lost || e.hidesIn[room]
		}
	}
	return set
}

// connected reports whether the player can get from any stop to any other, or to one that is as good.
func (set *stubborn) connected() bool {
	fresh := map[*assets.Room]stop{}
	for _, r := range set.tries {
		if !r.leads() || len(r.ends) == 0 {
			continue
		}
		end := r.ends[0]
		if before, known := fresh[end.world.Room()]; known && before.key != end.key {
			return false
		}
		fresh[end.world.Room()] = end
	}
	if !set.Fleeting && len(set.stops) == 1 {
		return true
	}
	home := set.stops[0].world.Room()
	return !slices.ContainsFunc(set.stops, func(at stop) bool {
		room := at.world.Room()
		return fresh[room].world == nil || !set.asGoodAs(at.world, fresh[room].world) || set.wayBetween(room, home) == nil
	})
}

// asGoodAs reports whether a room is as it would be on the next visit, but for things that the player cannot click until then.
func (set *stubborn) asGoodAs(w, fresh *engine.World) bool {
	now, then := w.Entities(), fresh.Entities()
	if w.Room() != fresh.Room() || len(now) != len(then) {
		return false
	}
	for i := range now {
		e, next := &now[i], &then[i]
		if e.Active == next.Active && e.Interactive == next.Interactive || set.slice.Decor(e.Object) {
			continue
		}
		fact := relevance.ObjectFact(e.Key)
		if e.Clickable() || !e.Object.Role.Clickable() || !next.Clickable() || set.ways[fact] || set.Asked[fact] {
			return false
		}
		set.hides = append(set.hides, w.Room())
	}
	return true
}

func (set *stubborn) gather() {
	for _, r := range set.tries {
		if r.leads() {
			set.freezeAll(r.touches)
		}
	}
	for _, at := range set.stops {
		for _, o := range at.world.Room().Objects {
			if o.To != "" {
				set.freeze(relevance.ObjectFact(o.Key))
			}
		}
	}
	for _, answer := range set.Answers {
		if answer.Steers {
			set.add(answer)
		}
	}
}

func (set *stubborn) add(answer *relevance.Answer) {
	if set.chosen[answer] || set.all {
		return
	}
	set.chosen[answer] = true
	tries := set.byAnswer[answer.Routine]
	if tries == nil {
		set.keepOut(answer)
	}
	for _, r := range tries {
		set.followed[r] = true
		if set.freezeAll(r.touches); r.leads() || len(r.ends) == 0 {
			continue
		}
		for _, touch := range r.touches {
			if touch.Writes {
				set.change(touch.Fact)
			}
		}
		if r.deed && set.Fleeting && slices.ContainsFunc(r.ends, set.isLostByLeaving) {
			set.all = true
		}
	}
}

// isLostByLeaving reports whether a state offers something that would be gone if the player went to do something else first.
func (set *stubborn) isLostByLeaving(end stop) bool {
	w := end.world
	for _, m := range set.wayBetween(w.Room(), w.Room()) {
		o := set.play(w, m)
		if w = o.world; o.refused {
			return true
		}
	}
	return w == end.world || set.progressKey(w) != set.progressKey(end.world) || !set.asGoodAs(end.world, w)
}

// keepOut freezes what keeps an answer from being tried.
func (set *stubborn) keepOut(answer *relevance.Answer) {
	missing := slices.DeleteFunc(slices.Clone(answer.Needs), set.atHand)
	switch {
	case len(missing) == 0 && (answer.Anywhere || answer.Routine.Handler || answer.Routine.Name == ""):
		set.all = true
	case len(missing) == 0:
		missing = answer.Needs // neither is carried, or another event comes first
	default:
		at := max(slices.IndexFunc(missing, func(party relevance.Party) bool { return set.frozen[party.Facts[0]] }), 0)
		missing = missing[at : at+1]
	}
	for _, party := range missing {
		for _, fact := range party.Facts {
			set.freeze(fact)
		}
	}
}

func (set *stubborn) freezeAll(touches []relevance.Touch) {
	for _, touch := range touches {
		set.freeze(touch.Fact)
	}
}

func (set *stubborn) freeze(fact relevance.Fact) {
	if set.frozen[fact] {
		return
	}
	set.frozen[fact] = true
	for _, source := range set.Sources[fact] {
		set.freeze(source)
	}
	for _, use := range set.Uses[fact] {
		if use.Writes && (use.Variable == "" || set.stops[0].world.Var(use.Variable) != use.Value) {
			set.add(use.By)
		}
	}
}

func (set *stubborn) change(fact relevance.Fact) {
	if set.changed[fact] {
		return
	}
	set.changed[fact], set.all = true, set.all || set.ways[fact]
	set.freeze(fact)
	for _, dressed := range set.Dressed[fact] {
		set.change(dressed)
	}
	for _, use := range set.Uses[fact] {
		set.add(use.By)
	}
}
