package relevance

import (
	"maps"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// node is one instruction in the flow graph of the whole game. The last node, exit, stands for the end of an entry.
type node struct {
	script.Instr
	routine    *script.Routine
	pc         int
	next, prev []int
	inputs     [][]int // for each operand, the nodes that may have pushed it

	offers  []int // of a menu
	always  bool  // an offer that its menu is never shown without
	target  int   // of an offer
	callers []int // of a return: the calls that it may go back to
	call    *call
}

// graph joins all routines by their jumps, menus, diverts and returns.
type graph struct {
	nodes    []node
	first    map[*script.Routine]int
	routines []*script.Routine
	exit     int
}

func (n *node) program() *script.Program { return n.routine.Program }

func (a *analysis) buildGraph() {
	a.first = map[*script.Routine]int{}
	for _, file := range slices.Sorted(maps.Keys(a.game.Programs)) {
		for _, routine := range a.game.Programs[file].Routines {
			a.first[routine], a.routines = len(a.nodes), append(a.routines, routine)
			for pc, in := range routine.Code {
				a.nodes = append(a.nodes, node{Instr: in, routine: routine, pc: pc})
			}
		}
	}
	a.exit = len(a.nodes)
	a.nodes = append(a.nodes, node{Instr: script.Instr{Op: script.OpStop}})
	for _, routine := range a.routines {
		a.followStack(routine)
		a.joinRoutine(routine)
	}
	a.joinLinks()
	for i := range a.nodes {
		for _, next := range a.nodes[i].next {
			a.nodes[next].prev = append(a.nodes[next].prev, i)
		}
	}
}

// span returns the first node of a routine, and the one after its last.
func (g *graph) span(routine *script.Routine) (from, to int) {
	return g.first[routine], g.first[routine] + len(routine.Code)
}

// within returns where an instruction can go on in its own routine, but for the options of a menu.
func (g *graph) within(i int) []int {
	n := &g.nodes[i]
	target := i - n.pc + int(n.A)
	switch n.Op {
	case script.OpJump:
		return []int{target}
	case script.OpJumpIf, script.OpJumpUnless, script.OpAnd, script.OpOr:
		return []int{i + 1, target}
	case script.OpGoto, script.OpReturn, script.OpStop, script.OpQuit:
		return nil
	default:
		return []int{i + 1}
	}
}

// followStack finds, for each operand of each instruction, the instructions that may have pushed it.
func (g *graph) followStack(routine *script.Routine) {
	from, _ := g.span(routine)
	before := make([][][]int, len(routine.Code))
	var work []int
	arrive := func(i int, stack [][]int) {
		known := &before[i-from]
		changed := *known == nil
		if changed {
			*known = append([][]int{}, stack...)
		}
		for depth := range min(len(stack), len(*known)) {
			for _, pusher := range stack[depth] {
				if !slices.Contains((*known)[depth], pusher) {
					(*known)[depth], changed = append(slices.Clip((*known)[depth]), pusher), true
				}
			}
		}
		if changed {
			work = append(work, i)
		}
	}
	for arrive(from, nil); len(work) > 0; {
		i := work[len(work)-1]
		work = work[:len(work)-1]
		n, stack := &g.nodes[i], before[i-from]
		pops, pushes := n.Stack()
		if n.Op == script.OpDup {
			pops, pushes = 0, 0 // the copy counts as pushed by whatever pushed the original
		}
		rest := max(len(stack)-pops, 0)
		n.inputs = stack[rest:]
		after := slices.Clip(stack[:rest])
		switch {
		case pushes > 0:
			after = append(after, []int{i})
		case n.Op == script.OpDup:
			after = append(after, stack[len(stack)-1])
		case n.Op == script.OpOffer:
			n.target = from + int(n.A)
			arrive(n.target, nil)
		}
		for k, next := range g.within(i) {
			if k == 1 && (n.Op == script.OpAnd || n.Op == script.OpOr) {
				arrive(next, append(after, []int{i}))
			} else {
				arrive(next, after)
			}
		}
	}
}

// pusher returns the one instruction that gives an operand, or nil.
func (g *graph) pusher(n *node, operand int) *node {
	if operand < len(n.inputs) && len(n.inputs[operand]) == 1 {
		return &g.nodes[n.inputs[operand][0]]
	}
	return nil
}

// constant returns an operand that is always the same.
func (g *graph) constant(n *node, operand int) (script.Value, bool) {
	if p := g.pusher(n, operand); p != nil && p.Op == script.OpConst {
		return p.program().Consts[p.A], true
	}
	return script.Value{}, false
}

// search visits what can be reached from some nodes. It goes on from a node if visit returns true.
func search(from []int, next func(int) []int, visit func(int) bool) {
	seen := map[int]bool{}
	for work := slices.Clone(from); len(work) > 0; {
		i := work[len(work)-1]
		if work = work[:len(work)-1]; !seen[i] {
			if seen[i] = true; visit(i) {
				work = append(work, next(i)...)
			}
		}
	}
}

func (g *graph) joinRoutine(routine *script.Routine) {
	from, to := g.span(routine)
	gatherings := []int{from} // where a menu's list is empty
	for i := from; i < to; i++ {
		n := &g.nodes[i]
		n.next = g.within(i)
		value, fixed := g.constant(n, 0)
		switch {
		case n.next == nil:
			n.next = []int{g.exit}
		case fixed && (n.Op == script.OpJumpIf || n.Op == script.OpJumpUnless):
			if value.Truth() == (n.Op == script.OpJumpIf) {
				n.next = n.next[1:]
			} else {
				n.next = n.next[:1]
			}
		case n.Op == script.OpOffer && len(n.inputs) > 0:
			gatherings = append(gatherings, n.target)
		case n.Op == script.OpMenu:
			gatherings = append(gatherings, i+1)
		}
	}
	for i := from; i < to; i++ {
		if n := &g.nodes[i]; n.Op == script.OpOffer && len(n.inputs) > 0 {
			g.joinOffer(i, gatherings)
		}
	}
	for i := from; i < to; i++ {
		if g.nodes[i].Op == script.OpMenu {
			g.joinMenu(i)
		}
	}
}

func (g *graph) endsGathering(i int) bool {
	return g.nodes[i].Op == script.OpMenu || g.nodes[i].Op == script.OpDiscard
}

func (g *graph) joinOffer(offer int, gatherings []int) {
	g.nodes[offer].always = true
	search([]int{offer}, g.within, func(i int) bool {
		if menu := &g.nodes[i]; menu.Op == script.OpMenu {
			menu.offers = append(menu.offers, offer)
		}
		return !g.endsGathering(i)
	})
	search(gatherings, g.within, func(i int) bool {
		if slices.Contains(g.nodes[i].offers, offer) {
			g.nodes[offer].always = false
		}
		return i != offer && !g.endsGathering(i)
	})
}

func (g *graph) neverEmpty(menu *node) bool {
	return slices.ContainsFunc(menu.offers, func(offer int) bool { return g.nodes[offer].always })
}

// joinMenu also simplifies the two ways in which Clyde goes round a menu. Skipping an empty one cannot happen
// if an option is always there. Taking a lone fallback unasked leads where the player would have to go anyway.
func (g *graph) joinMenu(i int) {
	menu := &g.nodes[i]
	if g.neverEmpty(menu) {
		menu.next = nil
	}
	for _, offer := range menu.offers {
		menu.next = append(menu.next, g.nodes[offer].target)
	}
	if len(menu.offers) == 0 || menu.program().Language != "clyde" {
		return
	}
	for j := slices.Max(menu.offers); j < i; j++ {
		branch := &g.nodes[j]
		test := g.pusher(branch, 0)
		switch {
		case branch.Op != script.OpJumpUnless || test == nil:
		case test.Op == script.OpOffered && g.neverEmpty(menu):
			branch.next = branch.next[:1]
		case test.Op == script.OpEq && g.pusher(test, 0) != nil && g.pusher(test, 0).Op == script.OpOffered:
			branch.next = branch.next[1:]
		}
	}
}

func (a *analysis) linkTarget(n *node) *script.Routine {
	program := n.program()
	if target := program.LinkTarget(int(n.A)); target != nil {
		return target
	}
	link := program.Links[n.A]
	if link.File == "" {
		return nil
	}
	other, _ := a.game.FindProgram(program.File, link.File)
	return other.Routine(link.Routine, "")
}

// joinLinks sends each divert to its block, and each return to wherever its block may have been called from.
func (a *analysis) joinLinks() {
	var gosubs []int
	for i := range a.exit {
		n := &a.nodes[i]
		if n.Op != script.OpGosub && n.Op != script.OpGoto {
			continue
		}
		n.next = []int{a.exit} // it fails
		if entry, known := a.first[a.linkTarget(n)]; known {
			if n.next = []int{entry}; n.Op == script.OpGosub {
				gosubs = append(gosubs, i)
			}
		}
	}
	sameCall := func(i int) []int {
		switch n := &a.nodes[i]; n.Op {
		case script.OpGosub:
			return []int{i + 1}
		case script.OpReturn:
			return nil
		default:
			return n.next
		}
	}
	for _, gosub := range gosubs {
		search(a.nodes[gosub].next, sameCall, func(i int) bool {
			if n := &a.nodes[i]; n.Op == script.OpReturn {
				n.callers, n.next = append(n.callers, gosub), append(n.next, gosub+1)
			}
			return true
		})
	}
}

// spread returns the nodes from which one that is marked can be reached.
func (g *graph) spread(marked func(int) bool) []bool {
	reaches := make([]bool, len(g.nodes))
	var work []int
	for i := range g.exit {
		if reaches[i] = marked(i); reaches[i] {
			work = append(work, i)
		}
	}
	for len(work) > 0 {
		i := work[len(work)-1]
		work = work[:len(work)-1]
		for _, before := range g.nodes[i].prev {
			if !reaches[before] {
				reaches[before], work = true, append(work, before)
			}
		}
	}
	return reaches
}
