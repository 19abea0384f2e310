package engine

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script/vm"
)

var errDamagedSave = errors.New("the save is damaged")

// Load replaces the world by a saved one, and so stops whatever was running. If it fails, nothing has changed.
func (w *World) Load(data []byte) error {
	var saved savedWorld
	if err := json.Unmarshal(data, &saved); saved.Version > SaveVersion {
		return fmt.Errorf("the save is from a newer version of the engine (format %d; this one reads up to %d)", saved.Version, SaveVersion)
	} else if err != nil || saved.Version < 1 {
		return errDamagedSave
	}
	loaded := &World{game: w.game, options: w.options, preferences: w.preferences, commands: w.commands}
	if err := loaded.restore(&saved); err != nil {
		return err
	}
	*w = *loaded
	w.attach(w.machine.Store)
	return nil
}

func (w *World) restore(saved *savedWorld) error {
	restorer := vm.NewRestorer(saved.Outlines, w.findRoutine)
	w.attach(restorer.Store(saved.Store))
	w.state, w.remembered = saved.State, map[string][]Entity{}
	for id, entities := range saved.Remembered {
		if w.game.Rooms[id] != nil {
			w.remembered[id] = w.restoreEntities(entities, false)
		}
	}
	w.offstage = w.restoreEntities(saved.Offstage, true)
	for _, id := range []string{saved.Room, w.state.Change.Room} {
		if id != "" && w.game.Rooms[id] == nil {
			return fmt.Errorf("the save is in the room %q, which this game does not have", id)
		}
	}
	if saved.Room != "" {
		w.furnish(w.game.Rooms[saved.Room], w.restoreEntities(saved.Entities, false))
	}
	for _, j := range saved.Jobs {
		thread, err := restorer.Thread(j.Thread)
		if err != nil {
			return err
		}
		ch := w.openChannel(j.Channel)
		ch.jobs = append(ch.jobs, &job{id: j.ID, channel: j.Channel, queued: j.Queued, started: j.Started, timed: j.Timed, thread: thread, pending: j.Pending})
	}
	w.state.Camera.Previous, w.state.Camera.PreviousZoom = w.state.Camera.Pos, w.state.Camera.Zoom
	if !w.consistent() {
		return errDamagedSave
	}
	for i := range w.state.Dialogs {
		d := &w.state.Dialogs[i]
		d.Pos = w.job(d.Job).thread.Pos()
	}
	return nil
}

// restoreEntities drops those whose object is gone, unless they are carried.
func (w *World) restoreEntities(list []savedEntity, carried bool) []Entity {
	var entities []Entity
	for _, saved := range list {
		object := w.objectByKey(saved.Room, cmp.Or(saved.Object, saved.Key))
		if object == nil && carried {
			object = w.itemObject(saved.Key)
		}
		if object == nil {
			continue
		}
		entity := newEntity(object)
		if saved.Object != "" {
			entity.ID, entity.Key = saved.Key, saved.Key
		}
		changes, _ := json.Marshal(saved.Changes)
		if json.Unmarshal(changes, &entity) != nil {
			continue
		}
		if entity.Previous = entity.Pos; entity.Costume != "" && w.dress(&entity, entity.Costume) != nil {
			entity.Costume = ""
		}
		entities = append(entities, entity)
	}
	return entities
}

func (w *World) objectByKey(roomID, key string) *assets.Object {
	if roomID == "" {
		object, err := w.game.FindTemplate("", key)
		if err != nil && w.options.Rehearsal {
			return assets.NewObject(key, assets.RoleActor)
		} else if err != nil {
			return nil
		}
		return object
	}
	if room := w.game.Rooms[roomID]; room != nil {
		if i := room.Index(key); i >= 0 {
			return room.Objects[i]
		}
		if i := slices.IndexFunc(room.Objects, func(o *assets.Object) bool { return o.Key == key }); i >= 0 {
			return room.Objects[i]
		}
	}
	return nil
}

// consistent checks what the rest of the engine takes for granted.
func (w *World) consistent() bool {
	s := &w.state
	for _, d := range s.Dialogs {
		if w.job(d.Job) == nil || d.Page < 0 || d.Page >= len(d.Pages) || d.Ticks < 0 || d.Cursor != wrap(d.Cursor, len(d.Options)) {
			return false
		}
	}
	for j := range w.jobs {
		if j.thread.Done() {
			return false
		}
	}
	needsRoom := s.Change.Phase == phaseSetup || s.Change.Phase == phaseArriving || s.Intent.Verb != ""
	return s.Tick >= 0 && s.Camera.Zoom >= minZoom && s.Camera.Zoom <= maxZoom && (w.room != nil || !needsRoom) &&
		(s.Change.Phase != phaseLeaving || s.Change.Room != "") &&
		!slices.ContainsFunc(s.Inventory, func(id string) bool { return w.Item(id) == nil })
}
