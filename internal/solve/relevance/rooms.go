package relevance

import (
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
)

// Ground is what makes a place within a room matter.
type Ground struct {
	// Split says that its floor may be in several pieces.
	Split bool
	// Borders are the triggers that matter and the terrain that scripts switch.
	Borders map[*assets.Object]bool
}

// Plain reports whether every place in the room is as good as any other.
func (g *Ground) Plain() bool { return !g.Split && len(g.Borders) == 0 }

func (a *analysis) listObjects() {
	for _, id := range a.game.RoomIDs() {
		a.rooms = append(a.rooms, a.game.Rooms[id])
		a.objects = append(a.objects, a.game.Rooms[id].Objects...)
	}
	for _, id := range slices.Sorted(maps.Keys(a.game.Objects)) {
		a.objects = append(a.objects, a.game.Objects[id])
	}
	for _, program := range a.game.Programs {
		a.spawns = a.spawns || slices.ContainsFunc(program.Calls, func(c script.Call) bool { return c.Name == "spawn" })
	}
}

// carriable returns a test for the ids that a script may put into the inventory.
func (a *analysis) carriable() func(id string) bool {
	ids, all := map[string]bool{}, false
	for i := range a.exit {
		n := &a.nodes[i]
		name, known := "", true
		switch {
		case n.Op == script.OpSetShared:
			name = n.program().Shared[n.A]
		case n.call == nil || n.call.command == nil:
		case n.call.name == "inventory_add":
			name, known = a.text(n, "item")
			name = script.InventoryPrefix + strings.TrimPrefix(name, script.InventoryPrefix)
		case n.call.name == "set_global":
			name, known = a.text(n, "name")
		}
		ids[name], all = true, all || !known
	}
	return func(id string) bool { return all || ids[script.InventoryPrefix+id] }
}

// findRooms works out the rooms that each routine may run in.
func (a *analysis) findRooms() {
	a.runsIn = map[*script.Routine]map[*assets.Room]bool{}
	var work []*script.Routine
	add := func(routine *script.Routine, rooms ...*assets.Room) {
		if a.runsIn[routine] == nil {
			a.runsIn[routine] = map[*assets.Room]bool{}
		}
		before := len(a.runsIn[routine])
		for _, room := range rooms {
			a.runsIn[routine][room] = true
		}
		if len(a.runsIn[routine]) > before {
			work = append(work, routine)
		}
	}
	addAll := func(scripts assets.Scripts, rooms ...*assets.Room) {
		for _, program := range a.analysed(scripts) {
			for _, routine := range program.Routines {
				add(routine, rooms...)
			}
		}
	}
	carriable := a.carriable()
	addAll(slices.Concat(a.game.Main, a.game.Defaults), a.rooms...)
	for _, room := range a.rooms {
		addAll(room.Scripts, room)
	}
	for _, object := range a.objects {
		room := a.game.Rooms[object.Room]
		switch {
		case room != nil && !carriable(object.ID):
			addAll(object.Scripts, room)
		case room != nil || a.spawns || carriable(object.ID) || object.ID == a.game.Settings.Player:
			addAll(object.Scripts, a.rooms...)
			for _, routine := range a.routinesOf(object.ID, true) {
				add(routine, a.rooms...)
			}
		}
	}
	for len(work) > 0 {
		routine := work[len(work)-1]
		work = work[:len(work)-1]
		from, to := a.span(routine)
		for i := from; i < to; i++ {
			n := &a.nodes[i]
			if n.Op == script.OpGosub || n.Op == script.OpGoto {
				if target := a.nodes[n.next[0]].routine; target != nil {
					add(target, a.roomsAt(i)...)
				}
			} else if n.call != nil {
				for _, callee := range n.call.callees {
					if add(callee, a.roomsAt(i)...); n.call.name == "sched_event" {
						add(callee, a.rooms...)
					}
				}
			}
		}
	}
}

// findTravel marks the nodes that may run after their script has changed the room.
func (a *analysis) findTravel() {
	a.travelled = make([]bool, len(a.nodes))
	travels := make([]bool, len(a.nodes))
	for changed := true; changed; {
		changed = false
		var after []int
		leads := a.spread(func(i int) bool { return travels[i] })
		for i := range a.exit {
			c := a.nodes[i].call
			if c != nil && !travels[i] && (strings.HasPrefix(c.name, "change_scene") || c.name == script.CommandTrigger ||
				c.role == roleRun && slices.ContainsFunc(c.callees, func(r *script.Routine) bool { return leads[a.first[r]] })) {
				travels[i], changed, after = true, true, append(after, i+1)
			}
		}
		search(after, func(i int) []int { return a.nodes[i].next }, func(i int) bool { a.travelled[i] = true; return true })
	}
}

// roomsAt returns the rooms that an instruction may run in.
func (a *analysis) roomsAt(i int) []*assets.Room {
	if a.travelled[i] {
		return a.rooms
	}
	in := a.runsIn[a.nodes[i].routine]
	return slices.DeleteFunc(slices.Clone(a.rooms), func(room *assets.Room) bool { return !in[room] })
}

func (a *analysis) indexOf(n *node) int { return a.first[n.routine] + n.pc }

// alwaysThere reports whether an id is known wherever an instruction runs.
func (a *analysis) alwaysThere(n *node, id string) bool {
	owns := func(o *assets.Object) bool { return o.ID == id && slices.Contains(o.Scripts, n.program()) }
	if n.call.role != roleWalk && n.call.role != roleJump && !a.travelled[a.indexOf(n)] && a.onlyAnswers(n.routine) && a.soleOwner(n.program(), owns) {
		return true
	}
	return !slices.ContainsFunc(a.roomsAt(a.indexOf(n)), func(room *assets.Room) bool {
		return room.Index(id) < 0 && room.ID != id && (id != a.game.Settings.Player || !room.HasPlayer && !a.isBackdrop(room))
	})
}

// isBackdrop reports whether a room is only a picture, such as a title, in which the player sets nothing off.
func (a *analysis) isBackdrop(room *assets.Room) bool {
	return !slices.ContainsFunc(room.Objects, func(o *assets.Object) bool { return o.Role.Clickable() })
}

// onlyAnswers reports whether no script calls a routine, so that it only runs for an object that is at hand.
func (a *analysis) onlyAnswers(routine *script.Routine) bool { return !a.called[routine] }

func (a *analysis) soleOwner(program *script.Program, owns func(*assets.Object) bool) bool {
	return slices.ContainsFunc(a.objects, owns) &&
		!slices.ContainsFunc(a.objects, func(o *assets.Object) bool { return slices.Contains(o.Scripts, program) && !owns(o) })
}

// findGrounds notes the floors that are in pieces, and the terrain that scripts may switch.
func (a *analysis) findGrounds() {
	a.grounds = map[*assets.Room]*Ground{}
	for _, room := range a.rooms {
		ground := &Ground{Borders: map[*assets.Object]bool{}}
		a.grounds[room] = ground
		floor, err := room.Floor(func(i int) bool { return room.Objects[i].Active })
		if err != nil {
			continue // the search meets the fault
		}
		for _, cell := range floor.Polygons() {
			ground.Split = ground.Split || floor.Region(cell[0].Lerp(cell[1], 0.5).Lerp(cell[2], 1.0/3)) > 0
		}
		// Whatever stands on terrain that is switched off can be out of reach.
		ground.Split = ground.Split || slices.ContainsFunc(room.Objects, func(o *assets.Object) bool { return o.Role == assets.RoleWalkArea && !o.Active })
	}
	for _, o := range a.switchedByTimelines() {
		a.grounds[a.game.Rooms[o.Room]].Borders[o] = true
	}
	for i := range a.exit {
		n := &a.nodes[i]
		if n.call == nil || n.call.command == nil || n.call.name != "enable_terrain" && !strings.HasPrefix(n.call.name, "set_active") {
			continue
		}
		id, known := a.text(n, "object")
		for _, room := range a.roomsAt(i) {
			for _, o := range room.Objects {
				if n.call.name == "enable_terrain" && o.Role == assets.RoleWalkArea ||
					n.call.name != "enable_terrain" && o.ShapesFloor() && (o.ID == id || o.Key == id || !known && !a.meansItself(n)) {
					a.grounds[room].Borders[o] = true
				}
			}
		}
	}
}

func (a *analysis) meansItself(n *node) bool {
	p := a.pusher(n, 0)
	return p != nil && p.call != nil && p.call.name == script.CommandThisID
}

// markTriggers makes a border of each trigger that leads away, holds the player up or runs something that matters.
func (a *analysis) markTriggers() {
	for _, room := range a.rooms {
		for _, o := range room.Objects {
			if o.Role != assets.RoleTrigger || a.grounds[room].Borders[o] {
				continue
			}
			routines := slices.Concat(a.triggerRoutines(o)...)
			if o.To != "" || slices.ContainsFunc(routines, func(r *script.Routine) bool { return a.busy[a.first[r]] || a.detains(r) }) {
				a.grounds[room].Borders[o], a.changed = true, true
			}
		}
	}
}

// detains reports whether a routine may move someone or open a menu. Run by a trigger, that can keep the player from arriving.
func (a *analysis) detains(routine *script.Routine) bool {
	return slices.ContainsFunc(a.ahead(routine), func(i int) bool {
		n := &a.nodes[i]
		return n.Op == script.OpMenu || n.call != nil && (n.call.role == roleWalk || n.call.role == roleJump)
	})
}

func (a *analysis) triggerRoutines(trigger *assets.Object) (lists [][]*script.Routine) {
	for _, program := range a.analysed(trigger.Scripts) {
		lists = append(lists, program.Routines)
	}
	if trigger.ID != "" {
		lists = append(lists, a.routinesOf(trigger.ID, true))
	}
	return lists
}

// moveMatters reports whether it can matter where a command puts an entity.
func (a *analysis) moveMatters(i int) bool {
	return slices.ContainsFunc(a.roomsAt(i), func(room *assets.Room) bool {
		ground := a.grounds[room]
		return len(ground.Borders) > 0 || ground.Split && (a.nodes[i].call.role != roleWalk || !a.movesActor(i, room))
	})
}

func (a *analysis) movesActor(i int, room *assets.Room) bool {
	id, known := a.text(&a.nodes[i], "who")
	return known && (id == a.game.Settings.Player || room.Index(id) >= 0 && room.Objects[room.Index(id)].Role == assets.RoleActor)
}
