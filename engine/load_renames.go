package engine

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// renames finds what a save's rooms, objects and scripts are called today. A name
// that the game still has always stands; otherwise the game's aliases are asked,
// and then whatever has stayed the same but for its name.
type renames struct {
	today    *assets.Game
	files    map[string]string
	routines map[routineName]*script.Routine
	objects  map[string]string // filled as entities are restored
}

type routineName struct{ file, name, target string }

func newRenames(game *assets.Game, outlines []vm.Outline) *renames {
	n := &renames{today: game, files: map[string]string{}, routines: map[routineName]*script.Routine{}, objects: map[string]string{}}
	var missing []vm.Outline
	known := map[*script.Routine]bool{}
	for _, o := range outlines {
		if routine := n.routineNow(o.File, o.Name, o.Target); routine != nil {
			known[routine] = true
		} else {
			missing = append(missing, o)
		}
	}
	for _, o := range missing[:min(len(missing), maxSearches)] {
		routine := n.search(o, known)
		if routine == nil {
			continue
		}
		known[routine], n.routines[routineName{o.File, o.Name, o.Target}] = true, routine
		if !n.hasScript(n.fileNow(o.File)) {
			n.files[o.File] = routine.Program.File
		}
	}
	return n
}

// maxSearches bounds the time that a save with many lost routines takes to load.
const maxSearches = 2000

// search finds a routine in another file under its old name, or in the same file under another.
func (n *renames) search(o vm.Outline, known map[*script.Routine]bool) *script.Routine {
	if routine := n.routineNow(o.File, o.Name, o.Target); routine != nil {
		return routine // its file was found through another routine
	}
	if routine, err := n.today.FindMGS(o.Name); err == nil && strings.EqualFold(path.Ext(o.File), path.Ext(routine.Program.File)) {
		return routine // MGS has one namespace
	}
	same := func(r *script.Routine) bool { return r != nil && !known[r] && len(r.Statements) > 1 && o.Describes(r) }
	if program := n.today.Programs[n.fileNow(o.File)]; program != nil {
		if i := slices.IndexFunc(program.Routines, same); i >= 0 {
			return program.Routines[i]
		}
	}
	for _, file := range slices.Sorted(maps.Keys(n.today.Programs)) {
		if routine := n.today.Programs[file].Routine(o.Name, o.Target); same(routine) {
			return routine
		}
	}
	return nil
}

func (n *renames) routineNow(file, name, target string) *script.Routine {
	if routine := n.routines[routineName{file, name, target}]; routine != nil {
		return routine
	}
	program, _ := n.today.Program(n.fileNow(file))
	return program.Routine(name, target)
}

func (n *renames) hasScript(file string) bool {
	program, _ := n.today.Program(file)
	return program != nil
}

func (n *renames) fileNow(file string) string {
	now, ok := n.files[file]
	if ok {
		return now
	}
	if now = file; !n.hasScript(file) {
		if found, err := n.today.FindFile("", file); err == nil && n.hasScript(found) {
			now = found
		}
	}
	n.files[file] = now
	return now
}

// roomNow returns nil for a room that is gone.
func (n *renames) roomNow(id string) *assets.Room {
	if room := n.today.Rooms[id]; room != nil || id == "" {
		return room
	}
	room, _ := n.today.FindRoom(id)
	return room
}

// objectNow gives today's key for one that a saved entity had, or else what an alias makes of it.
func (n *renames) objectNow(key string) string {
	if now, ok := n.objects[key]; ok {
		return now
	}
	alias, ok := n.today.Settings.Aliases[key]
	if !ok || n.today.Objects[key] != nil {
		return key
	}
	for _, room := range n.today.Rooms {
		if room.Index(key) >= 0 {
			return key
		}
	}
	return alias
}

// findObject returns the object that a saved entity was made from, or nil.
func (n *renames) findObject(saved savedEntity, standIn bool) *assets.Object {
	key := cmp.Or(saved.Object, saved.Key)
	if saved.Room == "" {
		if object := n.today.Objects[key]; object != nil {
			return object
		}
		if object, err := n.today.FindTemplate("", key); err == nil {
			return object
		} else if standIn {
			return assets.NewObject(key, assets.RoleActor)
		}
		return nil
	}
	room := n.roomNow(saved.Room)
	if room == nil {
		return nil
	}
	if i := room.Index(key); i >= 0 {
		return room.Objects[i]
	}
	// An object without a name of its own has a key that ends in "#" and Tiled's number for it,
	// or, where the map has no numbers, in "@" and its place in the map, which an edit changes.
	_, number, numbered := strings.Cut(key, "#")
	for _, matches := range []func(*assets.Object) bool{
		func(o *assets.Object) bool {
			return o.Key == key && (!strings.Contains(key, "@") || markOf(o) == saved.Mark)
		},
		func(o *assets.Object) bool { return o.ID != "" && o.ID == n.today.Settings.Aliases[key] },
		func(o *assets.Object) bool { return saved.Mark != "" && markOf(o) == saved.Mark },
		func(o *assets.Object) bool {
			return numbered && o.Source != nil && strconv.Itoa(o.Source.ID) == number && strings.HasPrefix(saved.Mark, string(o.Role)+" ")
		},
	} {
		if i := slices.IndexFunc(room.Objects, matches); i >= 0 {
			return room.Objects[i]
		}
	}
	return nil
}

// followRenames brings up to date the names that the state holds.
func (r *restoration) followRenames() {
	s := &r.state
	objects := []*string{&s.Camera.Follow, &s.Intent.Target, &s.Intent.Tool, &s.Change.Spot}
	for i := range s.Contacts {
		objects = append(objects, &s.Contacts[i].Trigger, &s.Contacts[i].Actor)
	}
	for i := range s.Dialogs {
		objects = append(objects, &s.Dialogs[i].Entity)
	}
	for i := range s.Errands {
		objects = append(objects, &s.Errands[i].Entity)
	}
	for i := range s.Timers {
		objects, s.Timers[i].File = append(objects, &s.Timers[i].Owner), r.fileNow(s.Timers[i].File)
	}
	for j := range r.jobs {
		objects = append(objects, &j.thread.Wait.Target)
	}
	for _, name := range objects {
		if *name != "" && r.Entity(*name) == nil {
			*name = r.objectNow(*name)
		}
	}
	for i, id := range s.Inventory {
		if now := r.objectNow(id); r.Item(id) == nil && r.Item(now) != nil {
			s.Inventory[i] = now
			r.forceVar(script.InventoryPrefix+id, script.Bool(false))
			r.forceVar(script.InventoryPrefix+now, script.Bool(true))
		}
	}
	for _, name := range []string{VarCurrentRoom, VarLastRoom} {
		if id := r.Var(name); id.Kind() == script.KindString && r.roomNow(id.String()) != nil {
			r.forceVar(name, script.Str(r.roomNow(id.String()).ID))
		}
	}
}
