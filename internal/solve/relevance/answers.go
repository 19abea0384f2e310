package relevance

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

// Answer is a routine that the player may set off with a verb.
type Answer struct {
	Routine *script.Routine
	// Needs must all be at hand for that.
	Needs []Party
	// Anywhere says that it may also take other objects, which are not known.
	Anywhere bool
	// Steers says that something it may run steers or is wild, or may never give the player back control.
	Steers bool
}

// Party is an object that takes part in an action: any one of some.
type Party struct {
	Facts []Fact
	Rooms []*assets.Room // where it can be, unless it is carried; nil for any
}

func (a *Answer) parties() (facts []Fact) {
	for _, party := range a.Needs {
		facts = append(facts, party.Facts...)
	}
	return facts
}

// Use is a touch that an answer may come to.
type Use struct {
	Touch
	By *Answer
}

// Dependencies tell which of the player's actions can bear on one another.
type Dependencies struct {
	Answers []*Answer // those that can matter
	Uses    map[Fact][]Use
	// Fleeting says that what is shown and hidden in a room lasts only until it is left.
	Fleeting bool
	// Sources are the facts that decide whether an object is shown as its room is built. Dressed is the reverse.
	Sources, Dressed map[Fact][]Fact
	// Asked are the objects of which a script asks whether they are shown.
	Asked    map[Fact]bool
	accesses []Access
}

// Access returns nothing for an instruction that only dresses a room, since Sources tells what that does.
func (d *Dependencies) Access(i int) Access { return d.accesses[i] }

// Dependencies works them out for the things that matter in this slice.
func (s *Slice) Dependencies() *Dependencies {
	d := &Dependencies{
		Uses: map[Fact][]Use{}, Sources: map[Fact][]Fact{}, Dressed: map[Fact][]Fact{}, Asked: map[Fact]bool{},
		Fleeting: !s.game.Settings.RememberRooms && len(s.rooms) > 1, accesses: make([]Access, s.exit),
	}
	for i := range d.accesses {
		d.accesses[i] = s.access(i)
		if c := s.nodes[i].call; c != nil && c.name == script.CommandIsActive {
			for _, touch := range d.accesses[i].Touches {
				d.Asked[touch.Fact] = true
			}
		}
	}
	escapes := s.findEscapes(func(int) bool { return false })
	// Input that a script has refused stays so for as long as anything runs in the background.
	background := slices.ContainsFunc(s.nodes, func(n node) bool { return n.call != nil && n.call.role == roleStart })
	mayTrap := func(i int) bool {
		return !escapes[i] || background && s.nodes[i].call != nil && s.nodes[i].call.name == "accept_input"
	}
	for _, routine := range s.routines {
		if answer := s.answerOf(routine); answer != nil && s.busy[s.first[routine]] {
			ahead := s.ahead(routine)
			answer.Steers = answer.Anywhere || slices.ContainsFunc(ahead, mayTrap)
			d.add(answer, ahead)
		} else if d.Fleeting && s.homes[routine.Program] != nil && slices.Contains([]string{"setup", "ready", ""}, routine.Name) {
			d.dress(s, routine)
		}
	}
	return d
}

func (d *Dependencies) add(answer *Answer, instructions []int) {
	d.Answers = append(d.Answers, answer)
	for _, fact := range answer.parties() {
		d.Uses[fact] = append(d.Uses[fact], Use{Touch{Fact: fact}, answer})
	}
	for _, i := range instructions {
		x := d.accesses[i]
		answer.Steers = answer.Steers || x.Steers || x.Wild
		for _, touch := range x.Touches {
			d.Uses[touch.Fact] = append(d.Uses[touch.Fact], Use{touch, answer})
		}
	}
}

func (d *Dependencies) dress(s *Slice, routine *script.Routine) {
	sources, ok := s.findDressing(routine, d.accesses)
	if !ok {
		return
	}
	from, to := s.span(routine)
	for i := from; i < to; i++ {
		for _, touch := range d.accesses[i].Touches {
			for _, source := range sources[touch.Fact] {
				if !slices.Contains(d.Sources[touch.Fact], source) {
					d.Sources[touch.Fact], d.Dressed[source] = append(d.Sources[touch.Fact], source), append(d.Dressed[source], touch.Fact)
				}
			}
		}
		d.accesses[i] = Access{}
	}
}

// findOwners notes the objects and the rooms that each program is a script of.
func (a *analysis) findOwners() {
	a.owners, a.homes = map[*script.Program][]*assets.Object{}, map[*script.Program][]*assets.Room{}
	for _, o := range a.objects {
		for _, program := range o.Scripts {
			a.owners[program] = append(a.owners[program], o)
		}
	}
	for _, room := range a.rooms {
		for _, program := range room.Scripts {
			a.homes[program] = append(a.homes[program], room)
		}
	}
}

// answerOf returns nil for a routine that no verb sets off.
func (a *analysis) answerOf(routine *script.Routine) *Answer {
	program := routine.Program
	verb, named, _ := strings.Cut(routine.Name, " ")
	switch {
	case routine.Handler:
		named = routine.Name
	case routine.Target != "":
		named = routine.Target
	}
	anyVerb := routine.Handler || routine.Name == ""
	if !anyVerb && !a.isVerb(verb) {
		return nil
	}
	owners, homes := a.owners[program], a.homes[program]
	answer := &Answer{Routine: routine, Anywhere: slices.Contains(a.game.Defaults, program) && !anyVerb}
	everywhere := answer.Anywhere || routine.Handler && slices.Contains(a.game.Main, program)
	if named != "" && (everywhere || homes != nil || owners != nil) {
		party := Party{Facts: []Fact{ObjectFact(named)}}
		if !everywhere && owners == nil {
			party.Rooms = homes
		}
		answer.Needs = append(answer.Needs, party)
	}
	if owners != nil && !everywhere && (named == "" || homes == nil) {
		var party Party
		for _, o := range owners {
			party.Facts, party.Rooms = append(party.Facts, ObjectFact(o.Key)), append(party.Rooms, a.game.Rooms[o.Room])
			answer.Anywhere = answer.Anywhere || a.spawns && o.Room == "" // under any id
		}
		if slices.Contains(party.Rooms, nil) {
			party.Rooms = nil
		}
		answer.Needs = append(answer.Needs, party)
	}
	if answer.Needs == nil && !answer.Anywhere {
		return nil
	}
	answer.Anywhere = answer.Anywhere || anyVerb && a.mayNeedATool(answer)
	return answer
}

func (a *analysis) isVerb(name string) bool {
	return slices.Contains(a.game.Settings.Verbs, name) || slices.Contains([]string{"exit_scene", "arrived", engine.VerbWalk, engine.VerbUse, engine.VerbTalk, engine.VerbLook, engine.VerbGive}, name) ||
		slices.ContainsFunc(a.objects, func(o *assets.Object) bool { return o.Verb == name })
}

// mayNeedATool reports whether what answers any verb may be hidden behind an event for each, so that only a tool gets to it.
func (a *analysis) mayNeedATool(answer *Answer) bool {
	var others []*script.Routine
	for _, o := range a.objects {
		if slices.Contains(answer.parties(), ObjectFact(o.ID)) {
			others = append(others, a.routinesOf(o.ID, true)...)
		}
	}
	return !slices.ContainsFunc(a.game.Settings.Verbs, func(verb string) bool { return len(a.named(others, verb, true)) == 0 })
}
