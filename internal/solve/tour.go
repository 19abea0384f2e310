package solve

import (
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/internal/solve/relevance"
	"github.com/yonder-engine/yonder/script"
)

// tour is all the states that the player can get to from one without making progress, and all that can be tried in them.
type tour struct {
	*player
	*relevance.Dependencies
	progress key
	stops    []stop
	tries    []*try
	byAnswer map[*script.Routine][]*try
	hand     map[relevance.Fact][]*assets.Room // where each object can be clicked; in the room nil if it is carried
	played   int                               // moves
	lost     bool                              // something was met that only a plain search can follow
}

// stop is a state of a tour.
type stop struct {
	world *engine.World
	key   key
}

// try is an action, followed through every choice of its talk until the player is free again.
type try struct {
	from    stop
	routine *script.Routine // nil for an exit that simply leads on
	legs    []leg
	ends    []stop // but for those in which the game is over or stuck
	touches []relevance.Touch
	deed    bool // it makes progress
	travels bool
	wild    bool // it does more than its touches tell
}

// leg is one move of a try.
type leg struct {
	arrival
	origin key
}

// mostMovesInATour keeps a talk with a counter that has no end from being followed for ever.
const mostMovesInATour = 50_000

func (p *player) tourFrom(start stop, dependencies *relevance.Dependencies) *tour {
	t := &tour{player: p, Dependencies: dependencies, stops: []stop{start}, byAnswer: map[*script.Routine][]*try{}}
	t.progress = t.progressKey(start.world)
	known := map[key]bool{start.key: true}
	for i := 0; i < len(t.stops) && !t.lost; i++ {
		from := t.stops[i]
		var tried []answer
		for _, m := range slices.Clone(p.movesFrom(from.world)) {
			var a answer
			if m.kind == moveDo {
				a.routine, a.owner, _ = probe.Of(from.world).Answer(m.verb, m.target, m.tool)
			}
			// Where place does not matter, neither does the tool with which a routine is set off.
			if a.routine != nil && slices.Contains(tried, a) {
				continue
			}
			tried = append(tried, a)
			found := t.attempt(from, m, a.routine)
			t.tries, t.byAnswer[a.routine] = append(t.tries, found), append(t.byAnswer[a.routine], found)
			for _, end := range found.ends {
				if !found.deed && !known[end.key] {
					known[end.key], t.stops = true, append(t.stops, end)
				}
			}
		}
	}
	return t
}

func (t *tour) attempt(from stop, first move, routine *script.Routine) *try {
	found := &try{from: from, routine: routine}
	for _, id := range []string{first.tool, first.target} {
		if id != "" && first.kind == moveDo {
			found.touches = append(found.touches, relevance.Touch{Fact: relevance.ObjectFact(id)})
		}
	}
	known := map[key]bool{from.key: true}
	var menus []stop
	follow := func(at stop, m move) {
		if next, isNew := t.take(found, at, m, known); isNew && atMenu(next.world) {
			menus = append(menus, next)
		} else if isNew {
			found.ends = append(found.ends, next)
		}
	}
	follow(from, first)
	for i := 0; i < len(menus) && !t.lost; i++ {
		for _, m := range slices.Clone(t.movesFrom(menus[i].world)) {
			follow(menus[i], m)
		}
	}
	return found
}

// take adds a leg to a try. It reports whether that leads to a state that is new to the try, and in which play goes on.
func (t *tour) take(found *try, from stop, m move, known map[key]bool) (stop, bool) {
	var accessed []int
	t.accessed = &accessed
	a := arrival{outcome: t.play(from.world, m), from: waiting{world: from.world}}
	t.accessed = nil
	if a.drew != nil {
		t.redraw(a.from, &a.outcome)
	}
	t.played++
	t.lost = t.lost || a.refused || len(a.doubts) > 0 || a.fault != nil && a.key != from.key || t.played > mostMovesInATour
	for _, i := range accessed {
		access := t.Access(i)
		found.touches, found.wild = append(found.touches, access.Touches...), found.wild || access.Wild
	}
	_, ended := a.world.Ending()
	goesOn, isNew := !ended && !a.stuck, !known[a.key]
	found.travels = found.travels || a.travelled && goesOn
	if known[a.key] = true; isNew && !a.refused {
		t.keep(&a)
		if goesOn && !t.calm(a.world, a.flags) {
			found.wild, found.deed = true, true
		}
		found.deed = found.deed || !goesOn || t.progressKey(a.world) != t.progress
	} else {
		t.spare, a.world = a.world, nil
	}
	found.legs = append(found.legs, leg{a, from.key})
	return stop{a.world, a.key}, isNew && goesOn && !a.refused
}

// calm reports whether nothing goes on by itself, and one place in the room is as good as another.
func (p *player) calm(w *engine.World, flags stateFlags) bool {
	return flags&flagPending == 0 && w.Room() != nil && p.slice.Ground(w.Room()).Plain()
}

// progressKey describes a calm world, but for the room that it is in and what lasts only until that is left.
func (t *tour) progressKey(w *engine.World) (set key) {
	add := func(thing probe.Thing) {
		if t.Fleeting && thing.Room != "" {
			thing.Active, thing.Interactive = thing.Object.Active, thing.Object.Interactive
		}
		if k, differs := t.thingKey(thing); (differs || thing.Room == "") && !t.onlyVisits(thing) {
			set.add(k.text(thing.Room))
		}
	}
	for thing := range probe.Of(w).Things {
		add(thing)
	}
	for i := range w.Entities() {
		add(probe.Of(w).InRoom(i))
	}
	for _, id := range w.Inventory() {
		set.add(key{}.text(id))
	}
	return set.and(t.storeKey(probe.Of(w).Store(), false))
}

// onlyVisits reports whether a thing is the player, as added to a room whose map has none.
func (t *tour) onlyVisits(thing probe.Thing) bool {
	o := thing.Object
	return o == t.game.Objects[t.game.Settings.Player] && thing.Room != "" && thing.State == o.State && thing.Active == o.Active && thing.Interactive == o.Interactive
}

// leads reports whether a try only takes the player to a room.
func (r *try) leads() bool { return r.travels && !r.deed }

// wayBetween returns the fewest moves, and at least one, that lead from a room to another; or nil.
func (t *tour) wayBetween(from, to *assets.Room) []move {
	ways := map[*assets.Room][]move{}
	for queue := []*assets.Room{from}; len(queue) > 0 && ways[to] == nil; queue = queue[1:] {
		for _, r := range t.tries {
			if !r.leads() || len(r.ends) == 0 || r.from.world.Room() != queue[0] {
				continue
			}
			if next := r.ends[0].world.Room(); ways[next] == nil && (next != from || next == to) {
				ways[next], queue = append(slices.Clip(ways[queue[0]]), r.legs[0].move), append(queue, next)
			}
		}
	}
	return ways[to]
}

// atHand reports whether one of a party's objects is carried, or can be clicked at some stop.
func (t *tour) atHand(party relevance.Party) bool {
	if t.hand == nil {
		t.hand = map[relevance.Fact][]*assets.Room{}
		for _, id := range t.stops[0].world.Inventory() {
			t.hand[relevance.ObjectFact(id)] = []*assets.Room{nil}
		}
		for _, at := range t.stops {
			for _, e := range at.world.Entities() {
				if fact := relevance.ObjectFact(e.Key); e.Clickable() {
					t.hand[fact] = append(t.hand[fact], at.world.Room())
				}
			}
		}
	}
	return slices.ContainsFunc(party.Facts, func(fact relevance.Fact) bool {
		return slices.ContainsFunc(t.hand[fact], func(room *assets.Room) bool {
			return room == nil || party.Rooms == nil || slices.Contains(party.Rooms, room)
		})
	})
}
