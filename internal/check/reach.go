package check

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/script"
)

// reach holds the rooms in which each routine can run.
//
// A routine starts with the rooms that its file is attached to, or with "any room" if it
// belongs to the game or to something that is carried. Each call hands the caller's room
// to the routine called, and change_scene adds its room to the code that follows it. A
// routine that gathers more than maxPlaces counts as running anywhere, so each is visited a bounded number of times.
type reach struct {
	places  map[*script.Routine][]place
	queue   []visit
	named   map[*script.Routine]bool   // a script or a map asks for it by name
	callers map[*script.Routine][]call // that wait for it
	leaves  map[*script.Routine]bool   // it may come back in another room
	events  map[string][]visit         // what a trigger of that name can run
	anyRun  bool                       // a script works out what to run as it goes
}

const maxPlaces = 16

type place struct {
	room     *assets.Room // nil for any
	from     int          // the first instruction that can run there
	attached bool         // the map itself ties the routine to the room
}

type visit struct {
	routine *script.Routine
	place
}

type call struct {
	routine *script.Routine
	pc      int
}

func (x *Index) findPlaces() {
	x.places, x.named, x.callers = map[*script.Routine][]place{}, map[*script.Routine]bool{}, map[*script.Routine][]call{}
	x.leaves, x.events = map[*script.Routine]bool{}, map[string][]visit{}
	if project := mage.ProjectOf(x.Game); project != nil {
		for _, m := range project.Maps {
			for _, s := range m.Scripts {
				x.attachMGS(s.Routine, x.Game.Rooms[m.Name])
			}
		}
	} else {
		x.attachAll()
	}
	for len(x.queue) > 0 {
		next := x.queue[0]
		x.queue = x.queue[1:]
		x.follow(next)
	}
}

func (x *Index) attachAll() {
	x.attach(slices.Concat(x.Game.Main, x.Game.Defaults), nil, nil)
	for _, room := range x.rooms {
		x.attach(room.Scripts, room, nil)
		for _, name := range []string{mage.WiringOf(room).OnLoad, mage.WiringOf(room).OnTick, mage.WiringOf(room).OnLook} {
			x.attachMGS(name, room, room.Scripts)
		}
		for _, direction := range mage.WiringOf(room).Directions {
			x.attachMGS(direction.Script, room, room.Scripts)
		}
	}
	for object := range x.allObjects {
		room := x.Game.Rooms[object.Room]
		if room == nil && x.placed[object.ID] != nil && !x.roams(object) {
			continue // it only describes those in rooms
		}
		x.attach(object.Scripts, room, object)
		near := []assets.Scripts{object.Scripts}
		if room != nil {
			near = append(near, room.Scripts)
		}
		for _, slot := range []mage.Ref{mage.TraitsOf(object).OnInteract, mage.TraitsOf(object).OnTick, mage.TraitsOf(object).OnLook} {
			x.attachMGS(slot.Name, room, near...)
		}
	}
}

func (x *Index) roams(o *assets.Object) bool {
	return x.carried(o.ID) || x.spawned[o] || o.Room == "" && o.ID == x.Game.Settings.Player
}

// attach takes a nil owner for the scripts of a room or of the game.
func (x *Index) attach(scripts assets.Scripts, room *assets.Room, owner *assets.Object) {
	for _, program := range scripts {
		for _, routine := range program.Routines {
			home := place{room: room, attached: true}
			if owner != nil && x.roams(owner) || owner == nil && x.aboutCarried(routine) {
				home = place{}
			}
			if program.Language != "clyde" && routine.Target == "" {
				x.events[routine.Name] = append(x.events[routine.Name], visit{routine, home})
			}
			if home.room != nil || owner == nil {
				x.enter(routine, home)
			} else {
				x.enterRoaming(routine, owner)
			}
		}
	}
}

// aboutCarried reports whether a room's routine answers for an item, and so goes along with it.
func (x *Index) aboutCarried(routine *script.Routine) bool {
	if routine.Handler {
		return slices.ContainsFunc(x.called[plain(routine.Name)], x.carried)
	}
	verb, target := x.verbAndTarget(routine)
	return verb != engine.VerbTake && x.carried(target)
}

// enterRoaming narrows an item's events down: it is picked up where it lies, and used on a fixture where that stands.
func (x *Index) enterRoaming(routine *script.Routine, owner *assets.Object) {
	verb, target := x.verbAndTarget(routine)
	var fixtures []*assets.Object
	if target != "" && x.roaming[target] == nil && target != x.Game.Settings.Player {
		fixtures = x.placed[target]
	} else if verb == engine.VerbTake && !x.spawned[owner] {
		fixtures = x.placed[owner.ID]
	}
	if len(fixtures) == 0 || len(fixtures) > maxPlaces {
		x.enter(routine, place{})
		return
	}
	for _, fixture := range fixtures {
		x.enter(routine, place{room: x.Game.Rooms[fixture.Room]})
	}
}

// verbAndTarget reads ":use key", and Clyde's "== use key".
func (x *Index) verbAndTarget(routine *script.Routine) (verb, target string) {
	if verb, target, _ = strings.Cut(routine.Name, " "); routine.Program.Language == "clyde" && slices.Contains(x.Game.Settings.Verbs, verb) {
		return verb, target
	}
	return routine.Name, routine.Target
}

func (x *Index) attachMGS(name string, room *assets.Room, near ...assets.Scripts) {
	if name == "" {
		return
	}
	if routine, err := x.Game.FindMGS(name, near...); err == nil {
		x.named[routine] = true
		x.enter(routine, place{room: room, attached: room != nil})
	}
}

func (x *Index) enter(routine *script.Routine, p place) {
	known := x.places[routine]
	if len(known) >= maxPlaces {
		p = place{}
	}
	if !slices.ContainsFunc(known, func(k place) bool { return k.from <= p.from && (k.room == nil || k.room == p.room) }) {
		x.places[routine] = append(known, p)
		x.queue = append(x.queue, visit{routine, p})
	}
}

// follow hands a routine's room on to all that it calls.
func (x *Index) follow(v visit) {
	program := v.routine.Program
	for pc := v.from; pc < len(v.routine.Code); pc++ {
		if in := v.routine.Code[pc]; in.Op == script.OpGosub || in.Op == script.OpGoto {
			if target, _ := x.linkTarget(program, int(in.A)); target != nil {
				x.calls(call{v.routine, pc}, visit{target, place{room: v.room}}, true)
			}
		}
	}
	for _, s := range x.sitesIn[v.routine] {
		if s.pc < v.from {
			continue
		}
		callees, _ := x.callees(s, v.room)
		for _, callee := range callees {
			x.calls(call{v.routine, s.pc}, callee, s.command == nil || s.command.Blocks || s.Name == "queue_event")
		}
		if ref, known := s.text(0); s.changesScene() {
			var next *assets.Room
			if known {
				next, _ = x.findRoom(ref)
			}
			x.moves(call{v.routine, s.pc}, next)
		} else if s.Name == script.CommandTrigger && slices.ContainsFunc(x.objectsCalled(ref, v.room), func(o *assets.Object) bool { return o.To != "" }) {
			x.moves(call{v.routine, s.pc}, nil)
		}
	}
}

func (x *Index) calls(from call, to visit, waits bool) {
	x.named[to.routine] = true
	x.enter(to.routine, to.place)
	if !waits {
		return
	}
	if x.callers[to.routine] = append(x.callers[to.routine], from); x.leaves[to.routine] {
		x.moves(from, nil)
	}
}

// moves notes that the code after a call may run in another room, and so may that of all who wait for it.
func (x *Index) moves(at call, room *assets.Room) {
	x.enter(at.routine, place{room: room, from: resumesAt(at)})
	for work := []*script.Routine{at.routine}; len(work) > 0; {
		routine := work[len(work)-1]
		if work = work[:len(work)-1]; x.leaves[routine] {
			continue
		}
		x.leaves[routine] = true
		for _, caller := range x.callers[routine] {
			x.enter(caller.routine, place{from: resumesAt(caller)})
			work = append(work, caller.routine)
		}
	}
}

// resumesAt returns the first instruction that can run after a call: the next, unless a loop leads back.
func resumesAt(at call) int {
	first := at.pc + 1
	for pc := len(at.routine.Code) - 1; pc >= first; pc-- {
		if in := at.routine.Code[pc]; jumps(in.Op) {
			first = min(first, int(in.A))
		}
	}
	return first
}

// placesOf returns where a call can be made. A routine that nothing is known to run could be anywhere.
func (x *Index) placesOf(s *site) []place {
	if s.after != nil {
		if ref, known := s.after.text(0); known {
			room, _ := x.findRoom(ref)
			return []place{{room: room}}
		}
	}
	found := slices.DeleteFunc(slices.Clone(x.places[s.routine]), func(p place) bool { return p.from > s.pc })
	if len(found) == 0 {
		return []place{{}}
	}
	return found
}

// counts reports whether a routine is to be checked. A Mage project's encoder sees only what a map reaches.
func (x *Index) counts(routine *script.Routine) bool {
	return !x.Game.IsMage() || x.places[routine] != nil
}
