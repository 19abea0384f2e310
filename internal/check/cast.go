package check

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
)

// cast is the game's objects, and where each can be met. A nil room stands for any.
type cast struct {
	placed  map[string][]*assets.Object // by id, in any room
	roaming map[string][]*assets.Object // by id, those that can turn up in any room: carried or spawned
	spawned map[*assets.Object]bool     // what spawn makes copies of
	called  map[string][]string         // ids, by the plain form of an id or a label
	owners  map[*script.Program][]*assets.Object
	dressed map[string][]*assets.Sprite // by id, what set_animations puts on it; nil for a sprite not known

	anyCarried, anySpawned, anyDressed bool // a script works out which as it runs
}

// plain is the form of a name in which [spell.SameName] compares it.
func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || r == ' ' {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

func (x *Index) surveyCast() {
	x.placed, x.roaming, x.spawned = map[string][]*assets.Object{}, map[string][]*assets.Object{}, map[*assets.Object]bool{}
	x.called, x.owners, x.dressed = map[string][]string{}, map[*script.Program][]*assets.Object{}, map[string][]*assets.Sprite{}
	for object := range x.allObjects {
		if object.Room != "" && object.ID != "" {
			x.placed[object.ID] = append(x.placed[object.ID], object)
		}
		x.noteNames(object.ID, object)
		for _, program := range object.Scripts {
			x.owners[program] = append(x.owners[program], object)
		}
	}
	for _, s := range x.sites {
		switch {
		case s.command == nil:
		case s.Name == "inventory_add" && s.takesOwner() && x.owners[s.routine.Program] != nil:
			for _, owner := range x.owners[s.routine.Program] {
				x.noteWrite(script.InventoryPrefix+owner.ID, s.Pos)
			}
		case s.Name == "inventory_add":
			_, known := s.text(0)
			x.anyCarried = x.anyCarried || !known
		case s.Name == "spawn":
			x.noteSpawn(s)
		case s.Name == "set_animations":
			x.noteCostume(s)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(x.written)) {
		if id, ok := strings.CutPrefix(name, script.InventoryPrefix); ok {
			x.noteCarried(id)
		}
	}
}

// allObjects yields those of each room, then those of none.
func (x *Index) allObjects(yield func(*assets.Object) bool) {
	for _, room := range x.rooms {
		for _, object := range room.Objects {
			if !yield(object) {
				return
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(x.Game.Objects)) {
		if !yield(x.Game.Objects[id]) {
			return
		}
	}
}

func (x *Index) noteNames(id string, object *assets.Object) {
	names := []string{id}
	if object.Role.Clickable() {
		names = append(names, object.Label)
	}
	for _, name := range names {
		if key := plain(name); id != "" && !slices.Contains(x.called[key], id) {
			x.called[key] = append(x.called[key], id)
		}
	}
}

// noteCarried goes by the engine: the copy in the room where it is taken, else what the game knows of it, else a blank.
func (x *Index) noteCarried(id string) {
	item := x.Game.Item(id)
	if item == nil {
		item = assets.NewObject(id, assets.RoleItem)
		item.Pos = x.written[script.InventoryPrefix+id]
	}
	x.roaming[id] = append(append(x.roaming[id], x.placed[id]...), item)
	x.noteNames(id, item)
}

func (x *Index) carried(id string) bool {
	_, ok := x.written[script.InventoryPrefix+id]
	return ok
}

// spawning returns the id that a call of spawn makes, and which argument names what from.
func (x *Index) spawning(s *site) (id string, from int, known bool) {
	id, known = s.text(0)
	second, _ := s.text(1)
	if s.routine.Program.Edition == script.ESC2021 && (second == "" || x.placed[second] != nil && x.Game.Objects[second] == nil) {
		return assets.BaseName(id), 0, known
	}
	return id, 1, known
}

func (x *Index) noteSpawn(s *site) {
	id, from, known := x.spawning(s)
	template := assets.NewObject(id, assets.RoleItem)
	if ref, known := s.text(from); known {
		if found, err := x.Game.FindTemplate(s.file(), ref); err == nil {
			template = found
		}
	}
	if template.Pos.File == "" {
		template.Pos = s.Pos
	}
	if x.spawned[template] = true; !known {
		x.anySpawned = true
	} else if !slices.Contains(x.roaming[id], template) {
		x.roaming[id] = append(x.roaming[id], template)
		x.noteNames(id, template)
	}
}

func (x *Index) noteCostume(s *site) {
	id, known := s.text(0)
	if !known {
		x.anyDressed = true
		return
	}
	var sprite *assets.Sprite
	if ref, known := s.text(1); known {
		sprite, _ = x.findSprite(s.file(), ref) // reported with the other arguments
	}
	if id = x.realID(id); !slices.Contains(x.dressed[id], sprite) {
		x.dressed[id] = append(x.dressed[id], sprite)
	}
}

func (x *Index) findSprite(from, ref string) (*assets.Sprite, error) {
	file, err := x.Game.FindFile(from, ref)
	if err != nil {
		return nil, err
	}
	return x.Game.Sprite(file)
}

func (x *Index) realID(id string) string {
	if strings.EqualFold(id, "current_player") || id != "" && x.Game.Settings.Aliases[id] == x.Game.Settings.Player && x.Game.Item(id) == nil {
		return x.Game.Settings.Player
	}
	return id
}

// objects returns what an id can mean to a script that runs in a room.
func (x *Index) objects(id string, room *assets.Room) []*assets.Object {
	id = x.realID(id)
	switch player := x.Game.Objects[id]; {
	case room != nil && room.Index(id) >= 0:
		return room.Objects[room.Index(id):][:1]
	case id == x.Game.Settings.Player && player != nil && (room == nil || room.HasPlayer):
		return append([]*assets.Object{player}, x.placed[id]...)
	case x.roaming[id] != nil:
		return x.roaming[id]
	case room == nil:
		return x.placed[id]
	case strings.ContainsAny(id, "#@"):
		if i := slices.IndexFunc(room.Objects, func(o *assets.Object) bool { return o.Key == id }); i >= 0 {
			return room.Objects[i:][:1]
		}
	}
	return nil
}

// objectsCalled is [Index.objects] for a name as a writer spells it, such as OldSailor.
func (x *Index) objectsCalled(name string, room *assets.Room) []*assets.Object {
	found := x.objects(name, room)
	for _, id := range x.called[plain(name)] {
		if found == nil {
			found = x.objects(id, room)
		}
	}
	return found
}

// ids yields those that a script can use in a room, in no order and perhaps twice.
func (x *Index) ids(room *assets.Room) iter.Seq[string] {
	own := maps.Keys(x.placed)
	if room != nil {
		own = func(yield func(string) bool) {
			for _, object := range room.Objects {
				if object.ID != "" && !yield(object.ID) {
					return
				}
			}
		}
	}
	return joined(own, maps.Keys(x.roaming), slices.Values([]string{x.Game.Settings.Player}))
}

// missing explains why an id means nothing in a room. It is nil where another fault is to blame.
func (x *Index) missing(id string, room *assets.Room) error {
	id = x.realID(id)
	elsewhere := x.placed[id] != nil || x.Game.Objects[id] != nil
	if room != nil && room.Map == nil || elsewhere && x.unclear(id) || room == nil && x.roomsFailed() {
		return nil
	}
	var err error
	switch {
	case room != nil && id == x.Game.Settings.Player:
		return fmt.Errorf("room %q has no player, since its property \"player\" is false", room.ID)
	case x.placed[id] != nil && room != nil:
		err = fmt.Errorf("room %q has no object %q; there is one in %q", room.ID, id, x.placed[id][0].Room)
	case elsewhere:
		err = fmt.Errorf("%q is in no room, and nothing spawns it or puts it into the inventory", id)
	case room != nil:
		err = fmt.Errorf("room %q has no object %q%s", room.ID, id, x.hint(id, x.ids(room)))
	default:
		err = fmt.Errorf("no room has an object %q%s", id, x.hint(id, x.ids(nil)))
	}
	if x.anySpawned || x.Game.Item(id) != nil && (x.anyCarried || x.anyWritten) {
		return doubt{err}
	}
	return err
}

func (x *Index) roomsFailed() bool {
	return slices.ContainsFunc(x.rooms, func(room *assets.Room) bool { return room.Map == nil })
}
