package check

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// blame is an error that lies with one argument of a call.
type blame struct {
	error
	argument int
}

func (b blame) Unwrap() error { return b.error }

func blamed(argument int, err error) error {
	if err == nil {
		return nil
	}
	return blame{err, argument}
}

// callees returns the routines that a call can run when it is made in a room, as the engine finds them.
func (x *Index) callees(s *site, room *assets.Room) ([]visit, error) {
	switch {
	case s.command == nil && s.Trigger:
		return x.eventsNamed(s.Name, room), nil
	case s.command == nil:
		return nil, nil
	case s.Name == mgs.CommandJumped:
		return nil, nil // the jump is a link too
	case s.Name == "custom":
		return x.custom(s, room)
	case s.Name == script.CommandTrigger:
		return x.triggered(s, room)
	}
	for i := range s.Args {
		ref, known := s.text(i)
		event, eventKnown := s.text(i + 1)
		switch kind := s.typeOf(i); {
		case kind != engine.TypeMGSScript && kind != engine.TypeScript && (kind != engine.TypeOwner || s.typeOf(i+1) != engine.TypeEvent):
		case !known:
			x.anyRun = true
		case kind == engine.TypeMGSScript:
			found, err := x.mgsScript(ref, s.routine.Program, room)
			return found, blamed(i, err)
		case kind == engine.TypeScript && x.objectsCalled(ref, room) == nil && !x.isRoom(ref, room):
			return x.inFile(s, i, room)
		case !eventKnown:
			x.anyRun = true
		default:
			return x.ofOwner(ref, event, i, kind == engine.TypeScript, room)
		}
	}
	return nil, nil
}

func (x *Index) isRoom(id string, room *assets.Room) bool {
	return room != nil && room.ID == id || room == nil && x.Game.Rooms[id] != nil
}

func (x *Index) mgsScript(name string, from *script.Program, room *assets.Room) ([]visit, error) {
	if name == mgs.NullScript || name == "" {
		return nil, nil
	}
	routine, err := x.Game.FindMGS(name, assets.Scripts{from})
	if err != nil && x.unclear(name) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return []visit{{routine, place{room: room}}}, nil
}

// eventsNamed returns what a trigger finds: an event of the room, of the game, or of any object at hand.
func (x *Index) eventsNamed(name string, room *assets.Room) []visit {
	var found []visit
	for _, event := range x.events[name] {
		if event.room == nil {
			found = append(found, visit{event.routine, place{room: room}})
		} else if room == nil || event.room == room {
			found = append(found, event)
		}
	}
	return found
}

func (x *Index) custom(s *site, room *assets.Room) ([]visit, error) {
	name, known := s.text(2)
	x.anyRun = x.anyRun || !known
	found := x.eventsNamed(name, room)
	if !known || found != nil || slices.Contains(x.declared.Functions, name) || x.unclear(name) {
		return found, nil
	}
	hint := x.hint(name, joined(slices.Values(x.declared.Functions), maps.Keys(x.events)))
	if hint == "" {
		hint = "; if the game's Go program has it, add it to functions in " + DeclarationsFile
	}
	return nil, blamed(2, doubt{fmt.Errorf("no Go function and no event is called %q%s", name, hint)})
}

func (x *Index) inFile(s *site, argument int, room *assets.Room) ([]visit, error) {
	ref, _ := s.text(argument)
	program, err := x.findProgram(s.file(), ref)
	if err != nil && !strings.Contains(ref, ".") && (x.placed[ref] != nil || x.nearest(ref, x.ids(room)) != "") {
		err = x.missing(ref, room)
	}
	if program == nil {
		return nil, blamed(argument, err)
	}
	name, known := s.text(argument + 1)
	if !known {
		return visitsTo(program.Routines, room), nil
	}
	routine, err := engine.StartingRoutine(program, name)
	if err != nil && x.broken[program.File] {
		return nil, nil
	} else if err != nil {
		return nil, blamed(min(argument+1, len(s.Args)-1), err)
	}
	return []visit{{routine, place{room: room}}}, nil
}

// findProgram returns neither a program nor an error for a file whose own faults are reported.
func (x *Index) findProgram(from, ref string) (*script.Program, error) {
	// A path from the game's folder would first be missed in the script's, at the cost of listing that.
	if program := x.Game.Programs[ref]; program != nil && strings.Contains(ref, "/") && x.Game.Programs[gamefs.Join(from, ref)] == nil && x.Game.Settings.Aliases[ref] == "" {
		return program, nil
	}
	program, err := x.Game.FindProgram(from, ref)
	if _, own := errors.AsType[script.Diagnostics](err); own && !x.loose {
		return nil, nil
	}
	return program, err
}

func visitsTo(routines []*script.Routine, room *assets.Room) []visit {
	visits := make([]visit, len(routines))
	for i, routine := range routines {
		visits[i] = visit{routine, place{room: room}}
	}
	return visits
}

// ofOwner finds an event of an object or the room. With loosely, the object may be named as a writer would.
func (x *Index) ofOwner(id, event string, argument int, loosely bool, room *assets.Room) ([]visit, error) {
	objects := x.objects(id, room)
	if loosely {
		objects = x.objectsCalled(id, room)
	}
	if objects != nil && event == "" && loosely {
		return x.plainClick(objects, nil, argument, room)
	}
	var found []visit
	var searched assets.Scripts
	add := func(routine *script.Routine, in *assets.Room) {
		if routine != nil {
			found = append(found, visit{routine, place{room: in}})
		}
	}
	switch {
	case objects != nil:
		for _, object := range objects {
			in := x.roomOf(object, room)
			searched = append(searched, object.Scripts...)
			add(object.Scripts.Named(event), in)
			for _, scripts := range x.roomScripts(in) {
				add(scripts.Named(event+" "+object.ID), in)
			}
		}
	case id == "" && room == nil:
		return x.eventsNamed(event, nil), nil
	case id == "" || x.isRoom(id, room):
		if room == nil {
			room = x.Game.Rooms[id]
		}
		searched = slices.Concat(room.Scripts, x.Game.Main)
		add(searched.Named(event), room)
	default:
		return nil, blamed(argument, x.missing(id, room))
	}
	if found != nil || x.unclear(event) {
		return found, nil
	}
	return nil, blamed(argument+1, fmt.Errorf("%q has no event or block %q%s", id, event, x.hint(event, titles(searched...))))
}

// roomOf narrows "any room" down to the one that a fixture stands in.
func (x *Index) roomOf(object *assets.Object, room *assets.Room) *assets.Room {
	if room == nil && !x.roams(object) {
		return x.Game.Rooms[object.Room]
	}
	return room
}

func (x *Index) roomScripts(room *assets.Room) []assets.Scripts {
	if room != nil {
		return []assets.Scripts{room.Scripts}
	}
	all := make([]assets.Scripts, len(x.rooms))
	for i, room := range x.rooms {
		all[i] = room.Scripts
	}
	return all
}

func (x *Index) triggered(s *site, room *assets.Room) ([]visit, error) {
	name, known := s.text(0)
	if !known {
		x.anyRun = true
		return nil, nil
	}
	own := handlers(assets.Scripts{s.routine.Program}, name)
	objects := x.objectsCalled(name, room)
	switch {
	case objects != nil:
		return x.plainClick(objects, own, 0, room)
	case own != nil || x.broken[s.file()]:
		return visitsTo(own, room), nil
	}
	if near := x.nearest(name, titles(s.routine.Program)); near != "" {
		return nil, blamed(0, fmt.Errorf("there is no object or handler %q%s", name, meant(near)))
	}
	return nil, blamed(0, x.missing(name, room))
}

// plainClick returns all that a click on one of the objects might run; which it is depends on the state of play.
func (x *Index) plainClick(objects []*assets.Object, own []*script.Routine, argument int, room *assets.Room) ([]visit, error) {
	found := visitsTo(own, room)
	answers := false
	for _, object := range objects {
		in := x.roomOf(object, room)
		found = append(found, visitsTo(x.responses(object, in), in)...)
		answers = answers || object.To != "" || mage.TraitsOf(object).OnInteract.Name != "" || mage.TraitsOf(object).OnLook.Name != ""
	}
	if len(found) == 0 && !answers && len(x.broken) == 0 {
		return nil, blamed(argument, fmt.Errorf("%q has no handler or event to run", objects[0].ID))
	}
	return found, nil
}

// responses returns the routines that answer a verb on an object, or its being walked into.
func (x *Index) responses(object *assets.Object, room *assets.Room) []*script.Routine {
	around := slices.Clone(x.Game.Main)
	for _, r := range []*assets.Room{room, x.Game.Rooms[object.Room]} {
		if r != nil {
			around = append(around, r.Scripts...)
		}
	}
	found := handlers(slices.Concat(object.Scripts, around), object.ID)
	for _, verb := range slices.Concat(x.Game.Settings.Verbs, []string{object.Verb, "exit_scene", "trigger_in", ""}) {
		for _, routine := range []*script.Routine{object.Scripts.Routine(verb, ""), around.Named(verb + " " + object.ID)} {
			if routine != nil {
				found = append(found, routine)
			}
		}
	}
	return found
}

func handlers(scripts assets.Scripts, name string) []*script.Routine {
	var found []*script.Routine
	for _, program := range scripts {
		if program.Language != "action" {
			continue
		}
		for _, routine := range program.Routines {
			if routine.Handler && spell.SameName(routine.Name, name) {
				found = append(found, routine)
			}
		}
	}
	return found
}

// linkTarget returns neither a routine nor an error where another fault is to blame.
func (x *Index) linkTarget(from *script.Program, index int) (*script.Routine, error) {
	link, program := from.Links[index], from
	if routine := from.LinkTarget(index); routine != nil {
		return routine, nil
	}
	if from.Language == mgs.Language {
		routine, err := x.Game.FindMGS(link.Routine)
		if err != nil && x.unclear(link.Routine) {
			return nil, nil
		}
		return routine, err
	}
	if link.File != "" {
		var err error
		if program, err = x.findProgram(from.File, link.File); program == nil {
			return nil, err
		}
	}
	if routine := program.Routine(link.Routine, ""); routine != nil || x.broken[program.File] {
		return routine, nil
	}
	return nil, fmt.Errorf("%s has no block %q%s", program.File, link.Routine, x.hint(link.Routine, titles(program)))
}

func (x *Index) checkLinks(program *script.Program) {
	for i, link := range program.Links {
		_, err := x.linkTarget(program, i)
		x.report(link.Pos, err, true)
	}
}

// checkLooseLinks only doubts, since the game that the script is meant for may have the rest.
func (x *Index) checkLooseLinks(program *script.Program) {
	for i, link := range program.Links {
		if link.File != "" || program.Language == mgs.Language { // Clyde's compiler has warned of the others
			_, err := x.linkTarget(program, i)
			x.report(link.Pos, err, false)
		}
	}
}
