package check

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
	"github.com/yonder-engine/yonder/script/mgs"
)

// Name is something that a script can name, as an editor shows it.
type Name struct {
	Text  string
	About string     // a few words, such as: actor in room "dock"
	Pos   script.Pos // of its definition; the zero Pos if it has none
}

// Kinds of name that no command takes.
const (
	TypeTrigger    engine.Type = "trigger"     // an event that a Clyde trigger can run
	TypeBlock      engine.Type = "block"       // of the file named before it, or else of the same file
	TypeHandler    engine.Type = "handler"     // action script's, in the same file
	TypeDialog     engine.Type = "dialog"      // MGS's
	TypeSerial     engine.Type = "serial"      // MGS's serial dialog
	TypeTemplate   engine.Type = "template"    // what spawn makes an object from
	TypeArrival    engine.Type = "arrival"     // an object of the room named before it
	TypePrivate    engine.Type = "private"     // a Clyde variable without "@"
	TypeEntityType engine.Type = "entity type" // of a Mage project
)

// Query is a place in a script that takes a name.
type Query struct {
	Type   engine.Type
	At     script.Pos
	Before string // the argument that this one depends on: an animation's object, an event's script
}

// Names lists what would be right at a place, sorted by text.
func (x *Index) Names(q Query) []Name {
	var names []Name
	for _, room := range x.roomsAt(q.At) {
		names = append(names, x.namesIn(q, room)...)
	}
	slices.SortStableFunc(names, func(a, b Name) int { return cmp.Compare(a.Text, b.Text) })
	return slices.DeleteFunc(slices.CompactFunc(names, func(a, b Name) bool { return a.Text == b.Text }), func(n Name) bool { return n.Text == "" })
}

// Find returns what a name means at a place. That is more than one thing if the script runs in several rooms.
func (x *Index) Find(q Query, text string) []Name {
	var found []Name
	add := func(name Name) {
		if !slices.Contains(found, name) {
			found = append(found, name)
		}
	}
	for _, room := range x.roomsAt(q.At) {
		switch q.Type {
		case engine.TypeObject, engine.TypeStateful, engine.TypeSpeaker, engine.TypeEntity, engine.TypeOwner, engine.TypeScript:
			if text == mgs.Player {
				text = x.Game.Settings.Player
			}
			for _, object := range x.objectsCalled(text, room) {
				if object.Room != "" || x.placed[object.ID] == nil {
					add(objectName(object.ID, object))
				}
			}
		}
		for _, name := range x.namesIn(q, room) {
			if name.Text == text && (len(found) == 0 || q.Type == engine.TypeGeometry) || q.Type == TypeHandler && spell.SameName(name.Text, text) {
				add(name)
			}
		}
	}
	if name, ok := x.findByPath(q, text); ok && found == nil {
		add(name)
	}
	return found
}

// findByPath resolves the other ways to write a file or room than the one that is offered.
func (x *Index) findByPath(q Query, ref string) (Name, bool) {
	switch q.Type {
	case engine.TypeRoom:
		if room, err := x.findRoom(ref); err == nil {
			return roomName(room), true
		}
	case engine.TypeScript:
		if program, _ := x.findProgram(q.At.File, ref); program != nil {
			return fileName(program.File), true
		}
	case engine.TypeSound, engine.TypeSprite, TypeTemplate:
		if file, err := x.Game.FindFile(q.At.File, ref); err == nil {
			return fileName(file), true
		}
	}
	return Name{}, false
}

// roomsAt returns the rooms in which the code at a place can run, or a nil room for any.
func (x *Index) roomsAt(at script.Pos) []*assets.Room {
	program := x.Game.Programs[at.File]
	var rooms []*assets.Room
	var within *script.Routine
	if program != nil && !x.broken[at.File] {
		for _, routine := range program.Routines {
			if routine.Pos.Line <= at.Line && (within == nil || routine.Pos.Line >= within.Pos.Line) {
				within = routine
			}
		}
	}
	for _, p := range x.places[within] {
		rooms = append(rooms, p.room)
	}
	if within == nil && program != nil {
		// The routine is being typed, and has not compiled.
		for _, room := range x.rooms {
			if slices.Contains(room.Scripts, program) {
				rooms = append(rooms, room)
			}
		}
		for _, owner := range x.owners[program] {
			if x.roams(owner) {
				return []*assets.Room{nil}
			} else if owner.Room != "" {
				rooms = append(rooms, x.Game.Rooms[owner.Room])
			}
		}
	}
	if len(rooms) == 0 || slices.Contains(rooms, nil) {
		return []*assets.Room{nil}
	}
	return slices.Compact(rooms)
}

func (x *Index) namesIn(q Query, room *assets.Room) (names []Name) {
	program := x.Game.Programs[q.At.File]
	switch q.Type {
	case engine.TypeObject, engine.TypeSpeaker, engine.TypeEntity:
		return x.objectNames(room, q.Type == engine.TypeSpeaker)
	case engine.TypeStateful:
		return append(x.objectNames(room, false), plainNames(soundPlayers(), "sound player")...)
	case engine.TypeOwner:
		return append(x.objectNames(room, true), x.roomNames(room)...)
	case engine.TypeScript:
		return append(x.objectNames(room, true), x.fileNames(languages.IsScript)...)
	case TypeArrival:
		if to, err := x.findRoom(q.Before); err == nil {
			return x.objectNames(to, false)
		}
	case engine.TypeItem:
		for _, id := range slices.Concat(slices.Collect(x.items), slices.Collect(maps.Keys(x.roaming))) {
			if objects := x.objects(id, nil); objects != nil {
				names = append(names, objectName(id, objects[0]))
			} else {
				names = append(names, objectName(id, x.Game.Item(id)))
			}
		}
	case TypeTemplate:
		for id, object := range x.Game.Objects {
			names = append(names, objectName(id, object))
		}
	case engine.TypeRoom:
		return x.roomNames(nil)
	case engine.TypeVariable:
		return x.variableNames(program)
	case TypePrivate:
		return privateNames(program)
	case engine.TypeSound:
		return x.fileNames(endsIn(".ogg", ".mp3", ".wav"))
	case engine.TypeSprite:
		return x.fileNames(endsIn(".json", ".png", ".tsx", ".tsj"))
	case engine.TypeTransition:
		for _, file := range x.fileNames(func(name string) bool { return strings.EqualFold(path.Dir(name), "transitions") }) {
			names = append(names, Name{assets.BaseName(file.Text), "transition", file.Pos})
		}
		return append(names, plainNames(assets.Transitions(), "transition")...)
	case engine.TypeAnimation:
		return x.animationNames(q.Before, room)
	case engine.TypeGeometry, engine.TypeTerrain:
		return x.shapeNames(q.Type, room)
	case TypeEntityType:
		for i := 0; x.Game.IsMage() && i < len(mage.ProjectOf(x.Game).Types); i++ {
			t := mage.ProjectOf(x.Game).Types[i]
			names = append(names, Name{t.Name, "entity type", t.Tileset.Pos})
		}
	default:
		return x.routineNames(q, program, room)
	}
	return names
}

func plainNames(texts []string, about string) []Name {
	names := make([]Name, len(texts))
	for i, text := range texts {
		names[i] = Name{Text: text, About: about}
	}
	return names
}

func objectName(id string, o *assets.Object) Name {
	name := Name{id, string(o.Role), o.Pos}
	if o.Label != "" && plain(o.Label) != plain(id) && o.ID == id {
		name.About += fmt.Sprintf(" %q", o.Label)
	}
	if o.Room != "" {
		name.About += " in " + o.Room
	} else if len(o.Scripts) > 0 && o.Pos.Line == 0 {
		name.Pos = script.Pos{File: o.Scripts[0].File}
	}
	return name
}

func (x *Index) objectNames(room *assets.Room, clickable bool) (names []Name) {
	for id := range x.ids(room) {
		if found := x.objects(id, room); found != nil && (!clickable || found[0].Role.Clickable() || found[0].Role == assets.RoleTrigger) {
			names = append(names, objectName(id, found[0]))
		}
	}
	return names
}

func roomName(room *assets.Room) Name {
	return Name{room.ID, fmt.Sprintf("room %q", room.Label), script.Pos{File: room.File}}
}

func (x *Index) roomNames(only *assets.Room) (names []Name) {
	for _, room := range x.rooms {
		if !x.loose && (only == nil || only == room) {
			names = append(names, roomName(room))
		}
	}
	return names
}

func fileName(file string) Name { return Name{file, "file", script.Pos{File: file}} }

func endsIn(extensions ...string) func(string) bool {
	return func(name string) bool { return slices.Contains(extensions, strings.ToLower(path.Ext(name))) }
}

// fileNames looks no deeper than a loose script's own folder, which may be anything.
func (x *Index) fileNames(wanted func(string) bool) (names []Name) {
	if x.files == nil {
		x.files = []string{}
		_ = fs.WalkDir(x.Game.FS, ".", func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case entry.IsDir() && name != "." && (x.loose || gamefs.Hidden(entry.Name())):
				return fs.SkipDir
			case !entry.IsDir() && !gamefs.Hidden(entry.Name()):
				x.files = append(x.files, name)
			}
			return nil // what cannot be read is not offered
		})
	}
	for _, file := range x.files {
		if wanted(file) {
			names = append(names, fileName(file))
		}
	}
	return names
}

func (x *Index) variableNames(program *script.Program) (names []Name) {
	for stored, pos := range x.written {
		name := Name{Text: stored, About: "variable, kept by the engine", Pos: pos}
		if pos.File != "" {
			name.About = fmt.Sprintf("variable, first set at %s:%d", pos.File, pos.Line)
		}
		if program != nil {
			name.Text = spelledIn(program, stored, pos)
		}
		names = append(names, name)
	}
	for _, r := range x.reads {
		if _, set := x.written[r.Name]; !set && x.loose {
			names = append(names, Name{r.Name, "variable", r.Pos})
		}
	}
	return names
}

// privateNames takes a variable's first assignment for its definition.
func privateNames(program *script.Program) (names []Name) {
	if program == nil {
		return nil
	}
	names = plainNames(program.Private, "variable of this dialogue")
	for _, routine := range program.Routines {
		for pc, in := range routine.Code {
			if in.Op == script.OpSetPrivate && names[in.A].Pos.File == "" {
				names[in.A].Pos = routine.PosAt(pc)
			}
		}
	}
	return names
}

func (x *Index) animationNames(id string, room *assets.Room) (names []Name) {
	for _, object := range x.objects(id, room) {
		for _, sprite := range append([]*assets.Sprite{object.Sprite}, x.dressed[x.realID(id)]...) {
			for _, animation := range object.Animations(sprite) {
				name := Name{Text: animation, About: "animation of " + id}
				if timeline := object.Timelines[animation]; timeline != nil && len(timeline.Tracks) > 0 {
					name.Pos = timeline.Tracks[0].Pos
				} else if sprite != nil {
					name.Pos.File = sprite.File
				}
				names = append(names, name)
			}
		}
	}
	return names
}

func (x *Index) shapeNames(kind engine.Type, only *assets.Room) (names []Name) {
	for _, room := range x.rooms {
		if room.Map == nil || only != nil && only != room {
			continue
		}
		keys, where := mage.WiringOf(room).GeometryKeys(), map[string]script.Pos{}
		if kind == engine.TypeTerrain {
			keys = room.Terrains()
		}
		for _, object := range slices.Backward(room.Objects) {
			where[object.ID] = object.Pos
		}
		for i := 0; x.Game.IsMage() && i < len(mage.ProjectOf(x.Game).Maps); i++ {
			if m := mage.ProjectOf(x.Game).Maps[i]; m.Name == room.ID {
				for _, g := range slices.Backward(m.Geometry) {
					where[g.Source.Name] = g.Source.Pos
				}
			}
		}
		for _, key := range keys {
			if !strings.ContainsAny(key, "#@") {
				names = append(names, Name{key, string(kind) + " in " + room.ID, cmp.Or(where[key], room.Map.Pos)})
			}
		}
	}
	return names
}

func (x *Index) routineNames(q Query, own *script.Program, room *assets.Room) (names []Name) {
	add := func(programs assets.Scripts, prefix string, wanted func(*script.Routine) bool) {
		for _, program := range programs {
			for _, r := range program.Routines {
				if text, ok := strings.CutPrefix(r.Title(), prefix); ok && (wanted == nil || wanted(r)) {
					names = append(names, Name{text, fmt.Sprintf("in %s:%d", r.Pos.File, r.Pos.Line), r.Pos})
				}
			}
		}
	}
	isMGS := func(r *script.Routine) bool { return r.Program.Language == mgs.Language }
	switch q.Type {
	case engine.TypeMGSScript:
		// The pieces that an "if" is cut into have names that cannot be written.
		add(x.programs, "", func(r *script.Routine) bool { return isMGS(r) && !strings.Contains(r.Name, " ") })
	case TypeDialog:
		add(x.programs, "dialog ", isMGS)
	case TypeSerial:
		add(x.programs, "serial dialog ", isMGS)
	case TypeTrigger:
		for name := range x.events {
			for _, event := range x.eventsNamed(name, room) {
				if r := event.routine; !isMGS(r) || !strings.Contains(name, " ") {
					names = append(names, Name{name, fmt.Sprintf("event in %s:%d", r.Pos.File, r.Pos.Line), r.Pos})
				}
			}
		}
	case TypeHandler:
		if own != nil {
			add(assets.Scripts{own}, "", func(r *script.Routine) bool { return r.Handler })
		}
	case TypeBlock, engine.TypeEvent:
		add(x.scriptsCalled(q, own, room), "", func(r *script.Routine) bool { return !isMGS(r) || !strings.Contains(r.Name, " ") })
	}
	return names
}

// scriptsCalled returns the scripts of the object, room or file that an event's name follows.
func (x *Index) scriptsCalled(q Query, own *script.Program, room *assets.Room) (scripts assets.Scripts) {
	if q.Before == "" && own != nil {
		return assets.Scripts{own}
	}
	if q.Type == engine.TypeEvent {
		for _, object := range x.objectsCalled(q.Before, room) {
			scripts = append(scripts, object.Scripts...)
		}
		if x.isRoom(q.Before, room) {
			scripts = append(scripts, x.Game.Rooms[q.Before].Scripts...)
		}
	}
	if program, _ := x.findProgram(q.At.File, q.Before); program != nil && scripts == nil {
		return assets.Scripts{program}
	}
	return scripts
}

// Whole reports whether the game loaded without errors, so that no name is missing from the index.
func (x *Index) Whole() bool { return x.whole }

// DeclaredAt returns where a command of the game's Go program is declared, or the zero Pos.
func (x *Index) DeclaredAt(name string) script.Pos {
	if _, ok := x.declared.Commands[name]; ok {
		return x.declared.pos(name)
	}
	return script.Pos{}
}
