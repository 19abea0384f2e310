package solve

import (
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// move is one thing that the player does.
type move struct {
	kind               moveKind
	verb, tool, target string
	route              string // clicks on the floor that come first, as "x y,x y"

	line    *script.Line    // of the option chosen
	routine *script.Routine // of the timer or script waited for
	index   int             // of that option, timer or script in its list
	again   bool            // the timer stands for any number of its kind, and stays
}

type moveKind uint8

const (
	moveDo moveKind = iota
	moveGo
	moveChoose
	moveAwaitTimer
	moveAwaitScript
	moveAwaitArrival
)

func (m *move) waits() bool { return m.kind >= moveAwaitTimer }

func routeText(points []nav.Point) string {
	clicks := make([]string, len(points))
	for i, p := range points {
		clicks[i] = strconv.FormatFloat(p.X, 'f', -1, 64) + " " + strconv.FormatFloat(p.Y, 'f', -1, 64)
	}
	return strings.Join(clicks, ",")
}

// clicks returns the route's points, each as "x y".
func (m *move) clicks() []string {
	return strings.FieldsFunc(m.route, func(r rune) bool { return r == ',' })
}

// inputs returns what the player does, each time that the game wants it.
func (m *move) inputs() (inputs []engine.Input) {
	for _, click := range m.clicks() {
		x, y, _ := strings.Cut(click, " ")
		input := engine.Input{Action: engine.ActionGo}
		input.Point.X, _ = strconv.ParseFloat(x, 64)
		input.Point.Y, _ = strconv.ParseFloat(y, 64)
		inputs = append(inputs, input)
	}
	switch m.kind {
	case moveDo:
		return append(inputs, engine.Input{Action: engine.ActionDo, Verb: m.verb, Tool: m.tool, Target: m.target})
	case moveChoose:
		return append(inputs, engine.Input{Action: engine.ActionChoose, Choice: m.index})
	}
	return inputs
}

// answer is a verb that does something. Its routine is nil for an exit that simply leads on.
type answer struct {
	verb    string
	routine *script.Routine
	owner   string
}

// pairing is all that decides which routines answer.
type pairing struct {
	room         *assets.Room
	target, tool *assets.Object
	name, with   string
	carried      bool
}

// movesFrom lists what the player can do, but for what cannot matter and has nothing new to say.
func (p *player) movesFrom(w *engine.World) []move {
	p.moves = p.moves[:0]
	if atMenu(w) {
		for i, line := range menuLines(w) {
			p.moves = append(p.moves, move{kind: moveChoose, index: i, line: line})
		}
	} else if w.CanAct() {
		p.addActions(w)
		p.addWalks(w)
	}
	p.addWaits(w)
	return p.moves
}

// menuLines returns where each option of the menu is written; nil for one that an MGS dialog offers.
func menuLines(w *engine.World) []*script.Line {
	lines := make([]*script.Line, len(w.Dialog().Options))
	for job := range probe.Of(w).Jobs {
		for frame := range job.Thread.Frames {
			if job.ID == w.Dialog().Job && len(frame.Offers) == len(lines) {
				for i, offer := range frame.Offers {
					lines[i] = offer.Line
				}
			}
		}
	}
	return lines
}

func (p *player) addActions(w *engine.World) {
	clear(p.tried)
	p.tools = append(append(p.tools[:0], ""), w.Inventory()...)
	slices.Sort(p.tools)
	p.items = append(p.items[:0], nil)
	for _, id := range p.tools[1:] {
		p.items = append(p.items, w.Item(id))
	}
	entities := w.Entities()
	for i := range entities {
		e := &entities[i]
		name := e.Key
		if w.Entity(e.ID) == e {
			name = e.ID
		}
		// The interface passes over a player who has no script, and an id that is carried means the item.
		if e.Clickable() && w.Shown(e) && !w.Carries(name) && (e != w.Player() || len(e.Object.Scripts) > 0) {
			p.addActionsOn(w, e, name, false)
		}
	}
	for i, id := range p.tools[1:] {
		p.addActionsOn(w, p.items[i+1], id, true)
	}
}

func (p *player) addActionsOn(w *engine.World, target *engine.Entity, name string, carried bool) {
	for i, tool := range p.tools {
		if tool == name {
			continue
		}
		pair := pairing{room: w.Room(), target: target.Object, name: name, with: tool, carried: carried}
		if i > 0 {
			pair.tool = p.items[i].Object
		}
		answers, known := p.answers[pair]
		if !known {
			answers = p.findAnswers(w, target, pair)
			// Objects that are made up as the game runs would fill the table.
			if !p.game.HasMGS() && len(p.answers) < 1<<18 {
				p.answers[pair] = answers
			}
		}
		for _, a := range answers {
			if a.routine != nil && !p.busy(a.routine) {
				// Any object will do to hear it, unless some are out of reach.
				if p.exhausted(a.routine) || p.tried[a.routine] {
					continue
				}
				p.tried[a.routine] = p.slice.Ground(w.Room()).Plain()
			}
			p.addAction(w, move{kind: moveDo, verb: a.verb, tool: tool, target: name}, carried)
		}
	}
}

func (p *player) addAction(w *engine.World, m move, carried bool) {
	p.moves = append(p.moves, m)
	if actor := w.Player(); actor != nil && !carried && len(p.slice.Ground(w.Room()).Borders) > 0 {
		if round := p.layoutOf(w).detour(actor.Pos, probe.Of(w).Approach(m.target)); round != nil {
			m.route = routeText(round)
			p.moves = append(p.moves, m)
		}
	}
}

// findAnswers tries the verbs that the interface offers. Of those that run the same routine, it keeps the most natural.
func (p *player) findAnswers(w *engine.World, target *engine.Entity, pair pairing) (answers []answer) {
	verbs := slices.Clone(p.game.Settings.Verbs)
	if pair.with == "" {
		verbs = append([]string{w.DefaultVerb(target)}, append(verbs, engine.VerbWalk)...)
	} else {
		verbs = append([]string{w.VerbWith(w.Item(pair.with), target)}, verbs...)
	}
	for i, verb := range verbs {
		routine, owner, own := probe.Of(w).Answer(verb, pair.name, pair.with)
		leads := verb == engine.VerbWalk && pair.with == "" && p.game.Rooms[target.Object.To] != nil
		takesTool := pair.with == "" || own || i == 0 || verb == engine.VerbUse || verb == engine.VerbGive
		if routine == nil && !leads || !takesTool || verb == engine.VerbWalk && pair.carried {
			continue
		}
		if !slices.ContainsFunc(answers, func(a answer) bool { return a.routine == routine && a.owner == owner }) {
			answers = append(answers, answer{verb, routine, owner})
		}
	}
	return answers
}

func (p *player) addWalks(w *engine.World) {
	actor := w.Player()
	if actor == nil || len(p.slice.Ground(w.Room()).Borders) == 0 {
		return
	}
	l := p.layoutOf(w)
	here := l.zoneAt(actor.Pos)
	for z := range l.zones {
		// One who stands off the floor or on a border can also set something off by stepping into the same zone.
		if here < 0 || l.zones[z].region != l.zones[here].region || z == here && l.triggersBetween(actor.Pos, l.zones[z].centre) == 0 {
			continue
		}
		for _, route := range l.routesTo(actor.Pos, z) {
			p.moves = append(p.moves, move{kind: moveGo, route: routeText(route)})
		}
	}
}

// mostTimers is how many equal timers are told apart. That many stand for any more, so that a button can be pressed for ever.
const mostTimers = 3

func (p *player) addWaits(w *engine.World) {
	in := probe.Of(w)
	index, channel := -1, ""
	for job := range in.Jobs {
		index++
		first := job.Channel != channel
		channel = job.Channel
		if routine := job.Thread.RoutineAt(0); first && !job.Story && job.Awaits == 0 && !ownsDialog(w, job) && (p.acts(job) || !p.exhausted(routine)) {
			p.moves = append(p.moves, move{kind: moveAwaitScript, routine: routine, index: index})
		}
	}
	if atMenu(w) {
		return // an event that falls due waits for the talk to end
	}
	if p.someoneDisturbs(w) {
		p.moves = append(p.moves, move{kind: moveAwaitArrival})
	}
	timers := in.Timers(nil)
	crowded := false
	for i := range timers {
		crowded = crowded || countTimers(timers, timers[i]) >= mostTimers
	}
	for i, timer := range timers {
		if countTimers(timers[:i], timer) > 0 && timers[slices.IndexFunc(timers, sameTimer(timer))].Ticks <= timer.Ticks ||
			!p.busy(timer.Routine) && p.exhausted(timer.Routine) {
			continue
		}
		// A timer cannot overtake one that was set no later and for no longer.
		if !crowded && slices.ContainsFunc(timers[:i], func(t probe.Timer) bool { return p.busy(t.Routine) && t.Ticks <= timer.Ticks }) {
			continue
		}
		m := move{kind: moveAwaitTimer, routine: timer.Routine, target: timer.Owner, index: i}
		if p.moves = append(p.moves, m); countTimers(timers, timer) >= mostTimers && !p.clocked {
			m.again = true
			p.moves = append(p.moves, m)
		}
	}
}

func (p *player) someoneDisturbs(w *engine.World) bool {
	entities := w.Entities()
	for i := range entities {
		if p.disturbs(&entities[i], w) {
			return true
		}
	}
	return false
}
