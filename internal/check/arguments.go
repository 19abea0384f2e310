package check

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// checkShape checks a call's name, and the number and kinds of its arguments. It reports whether all is well.
func (x *Index) checkShape(s *site) bool {
	if s.command == nil {
		if s.Trigger {
			x.checkTrigger(s)
			return false
		}
		hint := x.hint(s.Name, slices.Values(x.commandNames))
		if first, rest, _ := strings.Cut(s.Name, "_"); slices.Contains(x.commandNames, rest+"_"+first) {
			hint = meant(rest + "_" + first)
		}
		if hint == "" && !x.loose {
			hint = "; if the game's Go program adds it, declare it in " + DeclarationsFile
		}
		x.faults.Errorf(s.Pos, "there is no command %q%s", s.Name, hint)
		return false
	}
	// Outside a game, a trigger may be meant for another program's listener of the same name.
	before, certain := len(x.faults), !x.loose || !s.Trigger
	x.report(s.Pos, s.command.CheckCount(len(s.Args)), certain)
	for i, arg := range s.Args {
		if arg.Const {
			_, err := s.command.Convert(i, arg.Value)
			if p := s.command.Param(i); err != nil && p.Type == engine.TypeChoice {
				err = fmt.Errorf("%w%s", err, x.hint(arg.Value.String(), slices.Values(p.Choices)))
			}
			x.report(arg.Pos, err, certain)
		}
	}
	return len(x.faults) == before
}

// checkNames checks that what a call's arguments name is there.
func (x *Index) checkNames(s *site) {
	if !x.Game.IsMage() {
		x.inEachRoom(s, 0, func(room *assets.Room) error {
			_, err := x.callees(s, room)
			return err
		})
	}
	for i, arg := range s.Args {
		name, known := s.text(i)
		if p := s.command.Param(i); !known || p.Optional && (name == "" || arg.Value.Equal(p.Default)) {
			continue
		}
		if x.Game.IsMage() && slices.Contains([]engine.Type{engine.TypeEntity, engine.TypeGeometry, engine.TypeRoom}, s.typeOf(i)) {
			continue // its loader has held these to each map
		}
		x.report(arg.Pos, x.inGame(s, i, name), true)
		x.inEachRoom(s, i, func(room *assets.Room) error { return x.inRoom(s, i, name, room) })
		x.report(arg.Pos, x.suspect(s, i, name), false)
	}
}

// inEachRoom reports an error if a test fails wherever the call can be made. It warns if the
// test passes somewhere, but a map ties the script to a room where it fails and no condition guards the call.
func (x *Index) inEachRoom(s *site, argument int, test func(*assets.Room) error) {
	var first, unguarded error
	passes := false
	for _, p := range x.placesOf(s) {
		err := test(p.room)
		if passes = passes || err == nil; first == nil {
			first = err
		}
		if unguarded == nil && p.attached && s.always && !x.named[s.routine] && !x.leaves[s.routine] {
			unguarded = err
		}
	}
	if passes {
		first = unguarded
	}
	if first == nil {
		return
	}
	pos := s.Pos
	if b, ok := errors.AsType[blame](first); ok {
		argument = b.argument
	}
	if argument < len(s.Args) {
		pos = s.Args[argument].Pos
	}
	x.report(pos, first, !passes)
}

func isSoundPlayer(id string) bool { return slices.Contains(soundPlayers(), id) }

func soundPlayers() []string {
	return engine.NewCommands().Find("stop_snd", script.Current).Params[0].Choices
}

// inRoom checks a name whose meaning depends on the room.
func (x *Index) inRoom(s *site, argument int, name string, room *assets.Room) error {
	switch kind := s.typeOf(argument); {
	case kind == engine.TypeStateful && isSoundPlayer(name):
	case kind == engine.TypeSpeaker && (s.Name != script.CommandSay || name == "" || x.Game.Objects[x.realID(name)] != nil):
	case kind == engine.TypeObject, kind == engine.TypeStateful, kind == engine.TypeSpeaker:
		if x.objects(name, room) == nil {
			return x.missing(name, room)
		}
	case kind == engine.TypeEntity:
		if name != mgs.Self && name != mgs.Player && name != mgs.Map && x.objectsCalled(name, room) == nil {
			return x.missing(name, room)
		}
	case kind == engine.TypeAnimation:
		if id, known := s.text(argument - 1); argument > 0 && known {
			return x.animation(id, name, room)
		}
	case kind == engine.TypeGeometry && name != mgs.EntityPath:
		return x.among(room, "geometry", name, func(r *assets.Room) bool { return mage.WiringOf(r).FindGeometry(name) != nil }, func(r *assets.Room) []string { return mage.WiringOf(r).GeometryKeys() })
	case kind == engine.TypeTerrain:
		return x.among(room, "walk area", name, func(r *assets.Room) bool { return slices.Contains(r.Terrains(), name) }, (*assets.Room).Terrains)
	case s.Name == "camera_set_limits" && room != nil && room.Map != nil:
		limits := len(slices.DeleteFunc(slices.Clone(room.Objects), func(o *assets.Object) bool { return o.Role != assets.RoleCameraLimit }))
		if index := int(s.Args[0].Value.Num()); index < 0 || index >= max(limits, 1) {
			return fmt.Errorf("there is no camera limit %d; room %q has %d objects of class camera_limit, counted from 0", index, room.ID, limits)
		}
	case s.Name == "spawn" && argument == 0 && room != nil:
		if id, _, _ := x.spawning(s); room.Index(id) >= 0 {
			return fmt.Errorf("the id %q is taken in room %q; spawn needs another", id, room.ID)
		}
	}
	return nil
}

func (x *Index) among(room *assets.Room, what, name string, has func(*assets.Room) bool, names func(*assets.Room) []string) error {
	rooms, where := x.rooms, "no room has a"
	if room != nil {
		rooms, where = []*assets.Room{room}, fmt.Sprintf("room %q has no", room.ID)
	}
	if slices.ContainsFunc(rooms, func(r *assets.Room) bool { return r.Map == nil || has(r) }) {
		return nil
	}
	var all []string
	for _, r := range rooms {
		all = append(all, names(r)...)
	}
	return fmt.Errorf("%s %s %q%s", where, what, name, x.hint(name, slices.Values(all)))
}

// animations returns all that an object can play in a room, or nil if it takes any name, as one without art does.
func (x *Index) animations(id string, room *assets.Room) []string {
	var all []string
	for _, object := range x.objects(id, room) {
		for _, sprite := range append([]*assets.Sprite{object.Sprite}, x.dressed[x.realID(id)]...) {
			names := object.Animations(sprite)
			if len(names) == 0 || x.anyDressed {
				return nil
			}
			all = append(all, names...)
		}
	}
	return all
}

func (x *Index) animation(id, name string, room *assets.Room) error {
	names := x.animations(id, room)
	if names == nil || slices.Contains(names, name) {
		return nil
	}
	hint := x.hint(name, slices.Values(names))
	if slices.Sort(names); hint == "" && len(slices.Compact(slices.Clone(names))) <= 8 {
		hint = "; it has " + strings.Join(slices.Compact(names), ", ")
	}
	return fmt.Errorf("%q has no animation %q%s", id, name, hint)
}

// inGame checks a name that means the same in every room.
func (x *Index) inGame(s *site, argument int, name string) (err error) {
	first, firstKnown := s.text(0)
	switch kind := s.typeOf(argument); {
	case kind == engine.TypeRoom:
		_, err = x.findRoom(name)
	case kind == engine.TypeSprite:
		_, err = x.findSprite(s.file(), name)
	case kind == engine.TypeTransition && name != "":
		err = x.Game.CheckTransition(name)
	case kind == engine.TypeSound:
		err = x.sound(s, name)
	case argument == 1 && (s.Name == "set_sound_state" || s.Name == "set_state" && firstKnown && isSoundPlayer(first)):
		if name != "off" && name != "default" {
			err = x.sound(s, name)
		}
	case s.Name == "spawn":
		if _, from, _ := x.spawning(s); from == argument {
			if _, err = x.Game.FindTemplate(s.file(), name); err != nil && !strings.Contains(name, ".") {
				err = fmt.Errorf("game.toml has no object %q to spawn%s", name, x.hint(name, maps.Keys(x.Game.Objects)))
			}
		}
	case s.command.Param(argument).Name == "spot" && s.typeOf(0) == engine.TypeRoom && firstKnown:
		if room, _ := x.findRoom(first); room != nil && room.Map != nil {
			_, err = room.Find(name)
		}
	case s.Name == "wait" && s.Args[0].Value.Num() < 0:
		err = fmt.Errorf("wait needs a time of 0 or more, not %s", name)
	}
	return err
}

func (x *Index) sound(s *site, ref string) error {
	file, err := x.Game.FindFile(s.file(), ref)
	if err == nil {
		_, err = x.Game.SoundLength(file)
	}
	return err
}

// suspect looks at a name that the engine takes without complaint, but that then does nothing.
func (x *Index) suspect(s *site, argument int, name string) error {
	switch {
	case s.Name == script.CommandIsActive && x.objects(name, nil) == nil && !x.anySpawned:
		return x.missing(name, nil)
	case s.Name == "set_active_if_exists" && argument == 0 && x.objects(name, nil) == nil:
		if near := x.slip(name, x.ids(nil)); near != "" {
			return fmt.Errorf("no room has an object %q%s", name, meant(near))
		}
	case s.Name == "inventory_add":
		if id := strings.TrimPrefix(name, script.InventoryPrefix); x.Game.Item(id) == nil && x.placed[id] == nil {
			if near := x.slip(id, x.items); near != "" {
				return fmt.Errorf("the game describes no item %q, so the player gets a blank one%s", id, meant(near))
			}
		}
	case s.Name == "set_state" && argument == 1 && name != "default":
		if id, known := s.text(0); known {
			names := x.animations(id, x.placesOf(s)[0].room)
			if near := x.slip(name, slices.Values(names)); near != "" && !slices.Contains(x.animations(id, nil), name) {
				return fmt.Errorf("%q has no animation %q, so this state will not show%s", id, name, meant(near))
			}
		}
	}
	return nil
}

// items yields the ids of the items that the game describes.
func (x *Index) items(yield func(string) bool) {
	for _, ids := range []func(func(string) bool){maps.Keys(x.Game.Objects), maps.Keys(x.placed)} {
		for id := range ids {
			if item := x.Game.Item(id); item != nil && item.Role == assets.RoleItem && !yield(id) {
				return
			}
		}
	}
}
