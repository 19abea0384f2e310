package relevance

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// Fact is a part of a state that scripts read and write: a variable, what a statement
// remembers, or all there is to an object, from whether it is shown to whether it is carried.
type Fact struct{ cell }

var unspaced = strings.NewReplacer("_", "", "-", "", " ", "")

// ObjectFact takes an id or a key. Ids that [spell.SameName] confuses share a fact, in all rooms.
func ObjectFact(id string) Fact {
	if at := strings.IndexAny(id, "#@"); at >= 0 {
		id = id[:at]
	}
	return Fact{cell{kind: cellState, name: strings.ToLower(unspaced.Replace(id))}}
}

// Touch is a read or a write of a fact.
type Touch struct {
	Fact   Fact
	Writes bool
	// If Variable is not "", the write changes nothing while that shared variable holds Value.
	Variable string
	Value    script.Value
}

// Access is what an instruction does that matters, in a room where place does not.
type Access struct {
	Touches []Touch
	Steers  bool // it changes the room or ends the game, or the caller asks whether it runs
	Wild    bool // its touches do not tell all that it does
}

func (a *analysis) access(i int) (x Access) {
	n := &a.nodes[i]
	if x.Steers = a.observed[i]; !a.needed[i] || a.declaresBlank(i) {
		return x
	}
	c, writes := a.cellOf(n)
	item, isItem := strings.CutPrefix(c.name, script.InventoryPrefix)
	switch {
	case n.program().Language == mgs.Language:
		x.Wild = true
	case c.kind == cellNone, c.kind == cellLocal:
	case c.kind == cellSound:
		x.Wild = a.kinds[cellSound]
	case c.kind == cellState:
		a.touchObject(&x, n, "object", writes)
	case c.name == anyName:
		x.Wild = true
	default:
		touch := Touch{Fact: Fact{c}, Writes: writes}
		if isItem && c.kind == cellShared {
			touch.Fact = ObjectFact(item)
		}
		if value, known := a.stored(n); known {
			touch.Variable, touch.Value = c.name, value
		}
		x.Touches = append(x.Touches, touch)
	}
	if n.call != nil {
		a.accessOfCall(&x, i)
	}
	return x
}

// stored returns the value that an instruction always gives a shared variable.
func (a *analysis) stored(n *node) (script.Value, bool) {
	if n.call != nil && n.call.name == "set_global" {
		return a.argument(n, "value")
	}
	value, known := a.constant(n, 0)
	return value, known && n.Op == script.OpSetShared
}

// declaresBlank reports whether an instruction is part of a "global x = value" that no script can tell has run.
func (a *analysis) declaresBlank(i int) bool {
	if a.nodes[i].Op == script.OpSetShared && a.nodes[i].pc >= 2 {
		i -= 2
	}
	if a.nodes[i].Op != script.OpHasShared {
		return false
	}
	c, _ := a.cellOf(&a.nodes[i])
	value, known := a.declared(i)
	v := a.variables[c]
	return known && v != nil && v.hasBlank && v.blank == value
}

func (a *analysis) accessOfCall(x *Access, i int) {
	n := &a.nodes[i]
	c := n.call
	if c.command == nil {
		// Which event a trigger names depends on the objects that are at hand.
		for _, callee := range c.callees {
			for _, o := range a.owners[callee.Program] {
				x.Touches = append(x.Touches, Touch{Fact: ObjectFact(o.ID)})
			}
		}
		x.Wild = c.role == roleUnknown
		return
	}
	switch c.name {
	case "set_active", "set_active_if_exists", "set_interactive":
		a.touchObject(x, n, "object", true)
	case script.CommandIsActive:
		a.touchObject(x, n, "object", false)
	case "has_item":
		a.touchObject(x, n, "item", false)
	case "inventory_add", "inventory_remove":
		a.touchObject(x, n, "item", true)
		if item, known := a.text(n, "item"); known && c.name == "inventory_add" {
			x.Touches[0].Variable, x.Touches[0].Value = script.InventoryPrefix+strings.TrimPrefix(item, script.InventoryPrefix), script.Bool(true)
		}
	case "end_game", "change_scene", "change_scene_godot":
		x.Steers = true
	case script.CommandTrigger, "run_script":
		x.Steers = x.Steers || c.name == script.CommandTrigger && a.leadsAway(n)
		a.touchObject(x, n, c.command.Params[0].Name, false)
	case script.CommandThisID, script.CommandPlayerID, "accept_input":
	default:
		harmless := c.role == roleShow || c.role == roleRead || c.role == roleWrite || c.role == roleSound ||
			(c.role == roleWalk || c.role == roleJump) && !a.moveMatters(i) ||
			c.role == roleAnimate && !slices.ContainsFunc(a.meant(n), a.anySways)
		x.Wild = x.Wild || !harmless
	}
	// An item that was never carried is missing from other rooms.
	for _, param := range c.command.Params {
		if c.mayFail && slices.Contains([]engine.Type{engine.TypeObject, engine.TypeSpeaker, engine.TypeStateful}, param.Type) {
			a.touchObject(x, n, param.Name, false)
		}
	}
}

// touchObject adds the objects that an argument may name.
func (a *analysis) touchObject(x *Access, n *node, param string, writes bool) {
	id, known := a.text(n, param)
	facts := []Fact{ObjectFact(strings.TrimPrefix(id, script.InventoryPrefix))}
	if !known {
		at := slices.IndexFunc(n.call.command.Params, func(p engine.Param) bool { return p.Name == param })
		p, answer := a.pusher(n, max(at, 0)), a.answerOf(n.routine)
		if p == nil || p.call == nil || p.call.name != script.CommandThisID || answer == nil || answer.Anywhere || a.called[n.routine] {
			x.Wild = true
			return
		}
		facts = answer.parties()
	}
	for _, o := range a.objects {
		if known && !writes && spell.SameName(o.Label, id) && !slices.Contains(facts, ObjectFact(o.ID)) {
			facts = append(facts, ObjectFact(o.ID))
		}
		// Changing an object also changes its parts, and can start a timeline.
		if writes && (o.Parent != nil && slices.Contains(facts, ObjectFact(o.Parent.ID)) || a.anySways(o) && slices.Contains(facts, ObjectFact(o.ID))) {
			x.Wild = true
		}
	}
	player := a.game.Settings.Player
	x.Wild = x.Wild || writes && (slices.Contains(facts, ObjectFact(player)) || a.game.Settings.Aliases[id] == player)
	for _, fact := range facts {
		x.Touches = append(x.Touches, Touch{Fact: fact, Writes: writes})
	}
}

// findDressing looks at a routine that runs as a room is built afresh. If all it does that matters is to
// show and hide the room's objects, it returns the facts that decide about each.
func (a *analysis) findDressing(routine *script.Routine, accesses []Access) (sources map[Fact][]Fact, ok bool) {
	if a.called[routine] || a.owners[routine.Program] != nil {
		return nil, false
	}
	type branch struct {
		end   int // where its ways have joined
		facts []Fact
	}
	var open []branch
	sources = map[Fact][]Fact{}
	from, to := a.span(routine)
	for i := from; i < to; i++ {
		n, x, ways := &a.nodes[i], accesses[i], a.within(i)
		if x.Wild || x.Steers || n.Op == script.OpMenu || len(a.runs(i)) > 0 || len(ways) > 0 && slices.Min(ways) <= i ||
			a.needed[i] && (n.Op == script.OpLocal || n.Op == script.OpRandom || n.call != nil && n.call.mayFail) {
			return nil, false
		}
		open = slices.DeleteFunc(open, func(b branch) bool { return b.end <= i })
		if len(ways) == 2 {
			open = append(open, branch{facts: a.feeding(i, accesses)})
		}
		for b := range open {
			if ways == nil {
				open[b].end = to
			} else {
				open[b].end = max(open[b].end, slices.Max(ways))
			}
		}
		for _, touch := range x.Touches {
			if !touch.Writes {
				continue
			}
			if !a.dresses(n) {
				return nil, false
			}
			sources[touch.Fact] = append(sources[touch.Fact], a.feeding(i, accesses)...)
			for _, b := range open {
				sources[touch.Fact] = append(sources[touch.Fact], b.facts...)
			}
		}
	}
	return sources, true
}

func (a *analysis) dresses(n *node) bool {
	if n.call == nil || !strings.HasPrefix(n.call.name, "set_active") && n.call.name != "set_interactive" {
		return false
	}
	id, known := a.text(n, "object")
	return known && !slices.ContainsFunc(a.roomsAt(a.indexOf(n)), func(room *assets.Room) bool { return room.Index(id) < 0 })
}

// feeding returns the facts that an instruction's operands are worked out from.
func (a *analysis) feeding(i int, accesses []Access) (facts []Fact) {
	operands := func(i int) []int { return slices.Concat(a.nodes[i].inputs...) }
	search(operands(i), operands, func(j int) bool {
		for _, touch := range accesses[j].Touches {
			facts = append(facts, touch.Fact)
		}
		return true
	})
	return facts
}
