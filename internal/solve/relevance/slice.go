package relevance

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// cell is something that scripts write and read.
type cell struct {
	kind      cellKind
	name      string            // anyName if it is worked out as the game runs
	routine   *script.Routine   // of a local
	statement *script.Statement // of a memory
}

type cellKind uint8

const (
	cellNone cellKind = iota
	cellShared
	cellPrivate
	cellLocal
	cellMemory
	cellState
	cellSound
)

const anyName = "\x00"

// cellOf returns what an instruction reads or writes.
func (a *analysis) cellOf(n *node) (c cell, writes bool) {
	switch n.Op {
	case script.OpShared, script.OpHasShared, script.OpSetShared:
		return cell{kind: cellShared, name: n.program().Shared[n.A]}, n.Op == script.OpSetShared
	case script.OpPrivate, script.OpSetPrivate:
		return cell{kind: cellPrivate, name: n.program().Private[n.A]}, n.Op == script.OpSetPrivate
	case script.OpLocal, script.OpSetLocal:
		return cell{kind: cellLocal, name: n.routine.Locals[n.A], routine: n.routine}, n.Op == script.OpSetLocal
	case script.OpRecall, script.OpRemember:
		return cell{kind: cellMemory, statement: &n.routine.Statements[n.A]}, n.Op == script.OpRemember
	}
	if n.call == nil || n.call.role != roleRead && n.call.role != roleWrite && n.call.role != roleSound {
		return cell{}, false
	}
	known := false
	switch n.call.name {
	case "get_state", "set_state":
		if c.name, known = a.text(n, "object"); known && IsSoundPlayer(c.name) {
			return cell{kind: cellSound}, n.call.role == roleWrite
		}
		c.kind = cellState
	case "set_item_custom_data":
		c.name, known = a.text(n, "object")
		c.kind, c.name = cellShared, "data/"+c.name
	case "set_globals":
		c.kind = cellShared
	case "play_snd", "stop_snd", "set_sound_state":
		return cell{kind: cellSound}, true
	default:
		c.kind = cellShared
		c.name, known = a.text(n, "name")
	}
	if !known {
		c.name = anyName
	}
	return c, n.call.role != roleRead
}

// wanted reports whether a write to a cell can matter.
func (a *analysis) wanted(c cell) bool {
	if c.kind == cellShared && (c.name == anyName || strings.HasPrefix(c.name, script.InventoryPrefix) || slices.Contains(engine.ReservedVars(), c.name)) {
		return true
	}
	return a.cells[c] || a.cells[cell{kind: c.kind, name: anyName}] || c.name == anyName && a.kinds[c.kind]
}

func (a *analysis) want(c cell) {
	if !a.cells[c] {
		a.cells[c], a.kinds[c.kind], a.changed = true, true, true
	}
}

// reach makes it matter whether an instruction runs.
func (a *analysis) reach(i int) {
	if !a.reached[i] {
		a.reached[i], a.changed = true, true
	}
}

// need also makes it matter what an instruction is given, and so what that comes from.
func (a *analysis) need(i int) {
	for work := []int{i}; len(work) > 0; {
		i, work = work[len(work)-1], work[:len(work)-1]
		if a.needed[i] {
			continue
		}
		a.needed[i] = true
		a.reach(i)
		a.changed = true
		n := &a.nodes[i]
		if c, writes := a.cellOf(n); c.kind != cellNone && (!writes || isCount(n)) {
			a.want(c)
		}
		for at, pushers := range n.inputs {
			if !a.onlyShown(n, at) {
				work = append(work, pushers...)
			}
		}
		work = append(work, n.callers...)
		switch {
		case n.Op == script.OpOffered:
			a.needOffersAt(i)
		case n.Op == script.OpReturn:
			a.needForgetting()
		case n.call != nil && n.call.role == roleUnknown && n.call.command != nil:
			a.want(cell{kind: cellShared, name: anyName})
		}
	}
}

func isCount(n *node) bool {
	return n.call != nil && (n.call.name == "inc_global" || n.call.name == "dec_global")
}

// onlyShown reports whether an operand is no more than words for the player.
func (a *analysis) onlyShown(n *node, operand int) bool {
	if _, fixed := a.constant(n, operand); fixed {
		return true
	}
	switch {
	case n.Op == script.OpSay, n.Op == script.OpOffer, n.Op == script.OpMenu && operand < 3:
		return true
	case n.call != nil && n.call.command != nil:
		param := n.call.command.Param(operand)
		return param != nil && param.Type == engine.TypeLine
	}
	return false
}

func (a *analysis) needOffersAt(count int) {
	search([]int{count}, a.within, func(i int) bool {
		for _, offer := range a.nodes[i].offers {
			a.need(offer)
		}
		return a.nodes[i].Op != script.OpMenu
	})
}

// needForgetting marks the diverts that drop their callers, since they decide where a return leads.
func (a *analysis) needForgetting() {
	if a.returnsMatter {
		return
	}
	a.returnsMatter = true
	returns := a.spread(func(i int) bool { return len(a.nodes[i].callers) > 0 })
	for i := range a.exit {
		if n := &a.nodes[i]; (n.Op == script.OpGosub || n.Op == script.OpGoto) && n.B == 1 && returns[i] && a.mayReturn(n.next[0]) {
			a.need(i)
		}
	}
}

// mayReturn reports whether a call that begins at a node can end in a return.
func (a *analysis) mayReturn(entry int) (returns bool) {
	search([]int{entry}, func(i int) []int {
		if a.nodes[i].Op == script.OpGosub {
			return []int{i + 1}
		}
		return a.nodes[i].next
	}, func(i int) bool { returns = returns || a.nodes[i].Op == script.OpReturn; return !returns })
	return returns
}

// seed marks what matters whatever else does.
func (a *analysis) seed() {
	for i := range a.exit {
		n := &a.nodes[i]
		link := n.Op == script.OpGosub || n.Op == script.OpGoto
		if n.program().Language == mgs.Language || link && n.next[0] == a.exit || n.Op == script.OpQuit && a.called[n.routine] ||
			n.call != nil && (n.call.mayFail || n.call.role == roleEffect && (!strings.HasPrefix(n.call.name, "set_") || !a.onlyDecor(n)) || n.call.role == roleUnknown) {
			a.need(i)
		}
	}
	for _, routine := range a.routines {
		for _, flag := range routine.Flags {
			if flag.When != "" {
				a.want(cell{kind: cellShared, name: flag.When})
			}
		}
	}
}

// slice grows the marks until nothing more follows from them.
func (a *analysis) slice() {
	for a.changed = true; a.changed; {
		a.changed = false
		a.markWrites()
		a.markBranches()
		if a.changed {
			continue
		}
		if a.markLoops(); a.changed {
			continue
		}
		a.markMenus()
		a.busy = a.spread(func(i int) bool { return a.reached[i] || !a.escapes[i] })
		a.acts = a.spread(func(i int) bool { return a.isEffect(i) || a.observed[i] || a.nodes[i].Op == script.OpMenu })
		a.markTriggers()
		a.markTimelines()
		a.markCalls()
	}
}

func (a *analysis) markWrites() {
	for again := true; again; {
		again = false
		for i := a.exit - 1; i >= 0; i-- {
			if !a.needed[i] && a.writes[i].kind != cellNone && a.wanted(a.writes[i]) {
				a.need(i)
				again = true
			}
		}
	}
}

// isEffect reports whether an instruction changes something that matters beyond its own call.
func (a *analysis) isEffect(i int) bool {
	n := &a.nodes[i]
	if !a.needed[i] {
		return false
	}
	if n.call != nil {
		return n.call.mayFail || n.call.role != roleQuery && n.call.role != roleRead
	}
	return a.writes[i].kind != cellNone && a.writes[i].kind != cellLocal || n.Op == script.OpQuit || n.program().Language == mgs.Language
}

func (a *analysis) markCalls() {
	contested := map[string]bool{engine.FrontChannel: true} // channels that something which matters runs on
	for i := range a.exit {
		if n := &a.nodes[i]; a.needed[i] && n.call != nil && n.call.role == roleStart {
			name, known := a.channel(n)
			contested[name], contested[anyName] = name != "", contested[anyName] || !known
		}
	}
	for i := range a.exit {
		n := &a.nodes[i]
		if n.call == nil || a.needed[i] {
			continue
		}
		runs := func(matters []bool) bool {
			return slices.ContainsFunc(n.call.callees, func(r *script.Routine) bool { return matters[a.first[r]] })
		}
		matters := false
		switch n.call.role {
		case roleWalk, roleJump, roleReshapes:
			matters = a.moveMatters(i) && !a.onlyDecor(n)
		case roleAnimate:
			matters = slices.ContainsFunc(a.meant(n), a.anySways)
		case roleRun:
			matters = runs(a.busy) || n.call.name == script.CommandTrigger && a.leadsAway(n)
		case roleStart, roleStop:
			name, known := a.channel(n)
			waits, fixed := a.argument(n, "wait")
			inStory := !known || name == engine.FrontChannel || n.call.name == "queue_event" && (waits.Truth() || !fixed)
			shares := !known || contested[name] || contested[anyName]
			matters = runs(a.acts) || inStory && runs(a.busy) || shares && (n.call.role == roleStop || name != engine.FrontChannel)
		}
		if matters {
			a.need(i)
		}
	}
}

func (a *analysis) leadsAway(n *node) bool {
	id, known := a.text(n, "object")
	for _, o := range a.objects {
		if o.To != "" && (!known || spell.SameName(o.ID, id) || spell.SameName(o.Label, id)) {
			return true
		}
	}
	return false
}

// markBranches marks each branch that decides which marked instruction comes next.
//
// Every node is labelled with the first marked node that it leads to, or as leading to several.
// A branch that leads to several, one of them by a way that leads to no other, is where the ways part.
func (a *analysis) markBranches() {
	const none, several = -1, -2
	label := make([]int, len(a.nodes))
	var work []int
	for i := range label {
		if label[i] = none; a.reached[i] || i == a.exit {
			label[i], work = i, append(work, i)
		}
	}
	for len(work) > 0 {
		i := work[len(work)-1]
		work = work[:len(work)-1]
		for _, before := range a.nodes[i].prev {
			switch {
			case a.reached[before] || label[before] == label[i] || label[before] == several:
				continue
			case label[before] == none:
				label[before] = label[i]
			default:
				label[before] = several
			}
			work = append(work, before)
		}
	}
	var deciding []int
	for i := range a.exit {
		next := a.nodes[i].next
		if len(next) > 1 && !a.needed[i] && (a.reached[i] || label[i] == several && slices.ContainsFunc(next, func(j int) bool { return label[j] >= 0 })) {
			deciding = append(deciding, i)
		}
	}
	for _, i := range deciding {
		a.need(i)
	}
}

// markMenus marks the offers that give the player a choice that matters. One does not if another
// option is always there, and it only leads back to the menu, or to the same end as that other.
func (a *analysis) markMenus() {
	for i := range a.exit {
		menu := &a.nodes[i]
		if menu.Op == script.OpMenu && slices.ContainsFunc(menu.next, func(j int) bool { return !a.escapes[j] }) {
			a.need(i) // there is no way back from one of its options
		}
		if menu.Op != script.OpMenu || !a.needed[i] {
			continue
		}
		idle := map[int]bool{}
		for _, offer := range menu.offers {
			if end := a.soleEnd(offer, i); a.nodes[offer].always && end >= 0 {
				idle[end] = true
			}
		}
		idle[i] = a.neverEmpty(menu)
		for _, offer := range menu.offers {
			if !a.needed[offer] && (a.nodes[offer].always || !idle[a.soleEnd(offer, i)]) {
				a.need(offer)
			}
		}
	}
}

// soleEnd returns the first thing that matters after an option is taken, or -1 if that can be several things.
func (a *analysis) soleEnd(offer, menu int) int {
	end, count := -1, 0
	search([]int{a.nodes[offer].target}, func(i int) []int { return a.nodes[i].next }, func(i int) bool {
		n := &a.nodes[i]
		stops := i == menu || i == a.exit || a.isEffect(i) || a.observed[i] && !slices.Contains(a.nodes[menu].offers, i) || !a.escapes[i] ||
			a.needed[i] && (n.Op == script.OpMenu || n.Op == script.OpSetLocal || n.Op == script.OpRandom || n.Op == script.OpGosub)
		if stops {
			end, count = i, count+1
		}
		return !stops && count < 2
	})
	if count != 1 {
		return -1
	}
	return end
}

// markLoops marks what decides whether a loop that is otherwise only words ever ends.
//
// A node escapes if it must come to a marked node or the exit, whatever the unmarked branches do,
// given a player who wants to. Where a node does not, its ways out are marked.
func (a *analysis) markLoops() {
	a.escapes = a.findEscapes(func(i int) bool { return a.reached[i] && len(a.nodes[i].next) > 1 || a.usedUp[i] })
	out := func(i int) bool { return a.escapes[i] }
	// Options that are used up end their loop by themselves, as long as the search tells how many are left.
	progress := false
	for i := range a.exit {
		if !a.escapes[i] && a.onceOnly[i] {
			a.usedUp[i], a.inMenus[a.writes[i].statement], a.changed, progress = true, true, true, true
		}
	}
	for i := range a.exit {
		if n := &a.nodes[i]; !progress && !a.escapes[i] && len(n.next) > 1 && slices.ContainsFunc(n.next, out) {
			a.need(i)
		}
	}
}

// findEscapes returns the nodes from which a player who wants to is sure to come to the exit, or to one that is given.
func (a *analysis) findEscapes(given func(i int) bool) []bool {
	out := make([]bool, len(a.nodes))
	out[a.exit] = true
	escapes := func(i int) bool {
		n := &a.nodes[i]
		return given(i) || slices.ContainsFunc(n.offers, func(offer int) bool { return a.nodes[offer].always && out[a.nodes[offer].target] }) ||
			!slices.ContainsFunc(n.next, func(j int) bool { return !out[j] && !a.redraws[[2]int{i, j}] })
	}
	for again := true; again; {
		again = false
		for i := a.exit - 1; i >= 0; i-- {
			if !out[i] && escapes(i) {
				out[i], again = true, true
			}
		}
	}
	return out
}

// findClydeLoops notes the two kinds of loop that Clyde's lowering makes sure will end:
// a variation that draws again, and a return to a menu from an option that is now used up.
func (a *analysis) findClydeLoops() {
	a.redraws = map[[2]int]bool{}
	for i := range a.exit {
		n := &a.nodes[i]
		if n.program().Language != "clyde" {
			continue
		}
		if n.Op == script.OpOffer && a.nodes[i-1].Op == script.OpConst && a.nodes[n.target+1].Op == script.OpRemember {
			a.onceOnly[n.target+1] = true
		}
		ways := a.within(i)
		if len(ways) == 0 || ways[len(ways)-1] > i {
			continue
		}
		back := ways[len(ways)-1]
		search([]int{back}, a.within, func(j int) bool {
			a.redraws[[2]int{i, back}] = a.redraws[[2]int{i, back}] || j == i
			return a.nodes[j].Op != script.OpOffered
		})
	}
}
