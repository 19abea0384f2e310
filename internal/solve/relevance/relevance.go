// Package relevance finds which parts of a game's state can change its course, and which only its wording.
//
// It is a backward slice over the compiled programs, so it knows no language. Some instructions
// matter by themselves: those that end the game, change the room or the inventory, show or hide an
// object, or could fail. Then whatever computes their operands matters, and each branch that decides
// whether they run, and each write to a variable that those read, and so on until nothing is added.
// Loops are covered too: what decides whether the player can ever leave a talk matters.
//
// Two states that agree on all that matters run the same marked instructions with the same
// operands, whatever the player does. They differ only in what is said, shown and heard meanwhile.
// Wherever the analysis cannot tell, it takes the thing to matter, which costs only time.
package relevance

import (
	"hash/crc32"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// Game is a game's programs as one graph, in which each instruction has a number. It does not change.
type Game struct{ base analysis }

// Slice is what matters in a game. It does not change, so any goroutine may ask.
type Slice struct{ analysis }

// analysis is the graph, which slices share, and one slice's marks.
type analysis struct {
	graph
	game      *assets.Game
	rooms     []*assets.Room
	objects   []*assets.Object
	owners    map[*script.Program][]*assets.Object
	homes     map[*script.Program][]*assets.Room
	spawns    bool
	decor     map[*assets.Object]bool
	called    map[*script.Routine]bool
	runsIn    map[*script.Routine]map[*assets.Room]bool
	travelled []bool
	writes    []cell
	onceOnly  []bool // notes that an option is used up
	redraws   map[[2]int]bool

	changed       bool
	returnsMatter bool
	reached       []bool // it matters whether it runs
	needed        []bool // and what it is given
	observed      []bool // the caller asks whether it runs
	escapes       []bool
	usedUp        []bool
	busy          []bool // something that matters may follow
	acts          []bool // something may follow that matters outside its own call
	cells         map[cell]bool
	kinds         map[cellKind]bool
	inMenus       map[*script.Statement]bool
	grounds       map[*assets.Room]*Ground
	variables     map[cell]*Variable
	footprints    []Footprint
	offers        map[*script.Line]bool
}

// Read builds the graph of a game.
func Read(game *assets.Game) *Game {
	a := analysis{game: game, called: map[*script.Routine]bool{}}
	a.listObjects()
	a.findOwners()
	a.buildGraph()
	a.readCalls()
	a.findDecor()
	a.writes, a.onceOnly = make([]cell, len(a.nodes)), make([]bool, len(a.nodes))
	for i := range a.exit {
		if c, writes := a.cellOf(&a.nodes[i]); writes {
			a.writes[i] = c
		}
		for _, callee := range a.runs(i) {
			a.called[callee] = true
		}
	}
	a.findTravel()
	a.findRooms()
	a.findClydeLoops()
	for i := range a.exit {
		if n := &a.nodes[i]; n.call != nil {
			n.call.mayFail = a.mayFail(n)
		}
	}
	return &Game{a}
}

// runs returns the routines that an instruction may start.
func (a *analysis) runs(i int) []*script.Routine {
	switch n := &a.nodes[i]; {
	case n.call != nil:
		return n.call.callees
	case (n.Op == script.OpGosub || n.Op == script.OpGoto) && n.next[0] != a.exit:
		return []*script.Routine{a.nodes[n.next[0]].routine}
	}
	return nil
}

// Criteria add to what matters by itself.
type Criteria struct {
	Failing  []int // instructions that have been seen to fail
	Observed []int // instructions of which it is asked whether they ever run
}

// Slice works out what matters.
func (g *Game) Slice(criteria Criteria) *Slice {
	s := &Slice{g.base}
	for _, marks := range []*[]bool{&s.reached, &s.needed, &s.observed, &s.escapes, &s.usedUp} {
		*marks = make([]bool, len(s.nodes))
	}
	for i := range s.escapes {
		s.escapes[i] = true
	}
	s.cells, s.kinds, s.inMenus = map[cell]bool{}, map[cellKind]bool{}, map[*script.Statement]bool{}
	s.findGrounds()
	s.seed()
	for _, i := range criteria.Failing {
		s.observed[i] = true
		s.need(i)
	}
	for _, i := range criteria.Observed {
		s.observed[i] = true
		s.reach(i)
	}
	s.slice()
	s.describeVariables()
	s.footprints, s.offers = make([]Footprint, s.exit), map[*script.Line]bool{}
	for i := range s.exit {
		if s.footprints[i] = s.footprint(i); s.nodes[i].Op == script.OpOffer && s.needed[i] {
			s.offers[&s.nodes[i].program().Lines[s.nodes[i].B]] = true
		}
	}
	return s
}

// Size is the number of instructions.
func (g *Game) Size() int { return g.base.exit }

// Routines lists all routines, by file and then as written.
func (g *Game) Routines() []*script.Routine { return g.base.routines }

// First returns the number of a routine's first instruction, and false for one that is not among the game's files.
func (g *Game) First(routine *script.Routine) (int, bool) {
	first, known := g.base.first[routine]
	return first, known
}

// Speech returns the text of an instruction that speaks a line or offers an option; "" if that is worked out.
func (g *Game) Speech(i int) (text string, pos script.Pos, ok bool) {
	switch n := &g.base.nodes[i]; {
	case n.Op == script.OpSay, n.Op == script.OpMenu && n.program().Lines[n.A].Text != "":
		return n.program().Lines[n.A].Text, n.program().Lines[n.A].Pos, true
	case n.Op == script.OpOffer:
		return n.program().Lines[n.B].Text, n.program().Lines[n.B].Pos, true
	case n.call != nil && n.call.command != nil && n.call.name == script.CommandSay:
		if text, known := g.base.text(n, "text"); known {
			return text, n.program().Calls[n.A].Pos, true
		}
		return "", n.program().Calls[n.A].Pos, true
	}
	return "", script.Pos{}, false
}

// Command returns the name of the command that an instruction calls, or "".
func (g *Game) Command(i int) string {
	if c := g.base.nodes[i].call; c != nil && c.command != nil {
		return c.name
	}
	return ""
}

// Gives returns the item that an instruction adds to the inventory, or "".
func (g *Game) Gives(i int) string {
	if g.Command(i) == "inventory_add" {
		if item, known := g.base.text(&g.base.nodes[i], "item"); known {
			return item
		}
	}
	return ""
}

// Ahead lists the instructions that starting a routine may lead to.
func (g *Game) Ahead(routine *script.Routine) []int { return g.base.ahead(routine) }

func (a *analysis) ahead(routine *script.Routine) (list []int) {
	search([]int{a.first[routine]}, func(i int) []int {
		next := slices.Concat(a.nodes[i].next, a.within(i))
		if a.nodes[i].Op == script.OpReturn {
			return nil
		}
		for _, callee := range a.runs(i) {
			next = append(next, a.first[callee])
		}
		return next
	}, func(i int) bool {
		if i != a.exit {
			list = append(list, i)
		}
		return i != a.exit
	})
	return list
}

// Hazard is a reason why what an instruction does cannot be searched completely.
type Hazard uint8

// The hazards.
const (
	Safe     Hazard = iota
	Random          // it draws a number that matters
	RealTime        // it is part of an MGS script
	Foreign         // it calls a command that the solver does not know
	Hearing         // it asks what is being played
	Queues          // it adds an event to the story, which a timer could get ahead of
)

// Hazard tells whether running an instruction leaves a search incomplete.
func (s *Slice) Hazard(i int) Hazard {
	switch n := &s.nodes[i]; {
	case n.program().Language == mgs.Language:
		return RealTime
	case !s.needed[i]:
		return Safe
	case n.Op == script.OpRandom:
		return Random
	case n.call == nil:
		return Safe
	case n.call.role == roleUnknown, n.call.name == "custom" && len(n.call.callees) == 0:
		return Foreign
	case n.call.name == "rand_global":
		return Random
	case n.call.name == "queue_event":
		return Queues
	case n.call.role == roleRead:
		if c, _ := s.cellOf(n); c.kind == cellSound {
			return Hearing
		}
	}
	return Safe
}

// Marked reports whether it matters that an instruction runs.
func (s *Slice) Marked(i int) bool { return s.reached[i] }

// Footprint is what instructions read and change, as bits that several things may share.
type Footprint struct{ reads, writes uint64 }

// With returns both footprints together.
func (f Footprint) With(g Footprint) Footprint {
	return Footprint{f.reads | g.reads, f.writes | g.writes}
}

// Clashes reports whether it may matter which of the two comes first.
func (f Footprint) Clashes(g Footprint) bool {
	return f.writes&(g.reads|g.writes)|g.writes&f.reads != 0
}

// Footprint returns what an instruction reads or changes of the things that matter to other scripts.
func (s *Slice) Footprint(i int) Footprint { return s.footprints[i] }

func (a *analysis) footprint(i int) Footprint {
	const all, objects = ^uint64(0), 1
	n := &a.nodes[i]
	if !a.needed[i] {
		return Footprint{}
	}
	c, writes := a.cellOf(n)
	bit := uint64(2) << (crc32.ChecksumIEEE([]byte(c.name)) % 63)
	switch {
	case c.name == anyName:
		bit = all
	case strings.HasPrefix(c.name, script.InventoryPrefix):
		bit = objects
	case c.kind == cellLocal || c.kind == cellNone && n.call == nil:
		return Footprint{}
	case c.kind != cellNone:
	case n.call.role == roleShow, n.call.role == roleRun, n.call.name == "end_game", strings.HasSuffix(n.call.name, "_id"):
		return Footprint{}
	case n.call.role == roleStart, n.call.role == roleStop, n.call.role == roleUnknown, strings.HasPrefix(n.call.name, "change_scene"):
		bit, writes = all, true
	default:
		bit, writes = objects, n.call.role != roleQuery
	}
	if writes {
		return Footprint{writes: bit}
	}
	return Footprint{reads: bit}
}

// Offer reports whether it matters that an option is on its menu.
func (s *Slice) Offer(line *script.Line) bool { return s.offers[line] }

// Busy reports whether anything that matters may follow from an instruction.
func (s *Slice) Busy(i int) bool { return s.busy[i] }

// Acts is [Slice.Busy] for a script in the background, where a loop holds nobody up.
func (s *Slice) Acts(i int) bool { return s.acts[i] }

// Shared returns nil for a shared variable that does not matter.
func (s *Slice) Shared(name string) *Variable { return s.variable(cellShared, name) }

// Private returns nil for a private variable that does not matter.
func (s *Slice) Private(name string) *Variable { return s.variable(cellPrivate, name) }

func (s *Slice) variable(kind cellKind, name string) *Variable {
	if s.cells[cell{kind: kind, name: anyName}] {
		return exact
	}
	return s.variables[cell{kind: kind, name: name}]
}

// Local reports whether a local variable matters.
func (s *Slice) Local(routine *script.Routine, slot int) bool {
	return s.cells[cell{kind: cellLocal, name: routine.Locals[slot], routine: routine}]
}

// Memory reports whether what a statement remembers matters. Some matters only until a menu is left.
func (s *Slice) Memory(statement *script.Statement, atMenu bool) bool {
	return s.cells[cell{kind: cellMemory, statement: statement}] || atMenu && s.inMenus[statement]
}

// State reports whether an object's state matters.
func (s *Slice) State(id string) bool {
	return s.kinds[cellState] && (s.cells[cell{kind: cellState, name: id}] || s.cells[cell{kind: cellState, name: anyName}])
}

// Sounds reports whether it matters what is being played.
func (s *Slice) Sounds() bool { return s.kinds[cellSound] }

// Ground tells what makes a place in a room matter.
func (s *Slice) Ground(room *assets.Room) *Ground { return s.grounds[room] }

// Breadth counts the things by which this slice tells states and actions apart. It only grows
// with the criteria, so a slice with more of them and the same breadth searches the same states.
func (s *Slice) Breadth() int {
	count := 0
	for c := range s.cells {
		if c.kind != cellLocal {
			count++
		}
	}
	for _, ground := range s.grounds {
		count += len(ground.Borders)
	}
	for i := range s.exit {
		n := &s.nodes[i]
		if s.needed[i] && (n.Op == script.OpRandom || n.Op == script.OpSetLocal || n.Op == script.OpGosub || n.call != nil && (n.call.role == roleStart || n.call.name == script.CommandThisID)) {
			count++
		}
	}
	return count
}

// Coarser reports whether this slice takes values of a variable for the same that another tells apart.
func (s *Slice) Coarser(other *Slice) bool {
	for c, v := range s.variables {
		if w := other.variables[c]; w == nil || *v != *w {
			return true
		}
	}
	return false
}

// Needed reports whether it also matters what an instruction is given.
func (s *Slice) Needed(i int) bool { return s.needed[i] }

// Called reports whether any script may run a routine.
func (g *Game) Called(routine *script.Routine) bool { return g.base.called[routine] }

// Draws reports whether an instruction draws a random number.
func (g *Game) Draws(i int) bool {
	return g.base.nodes[i].Op == script.OpRandom || g.Command(i) == "rand_global"
}
