package engine

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"slices"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// SaveVersion is the version of the format that [World.Save] writes.
const SaveVersion = 1

// savedWorld refers to everything by name, so that it outlives edits to the game.
type savedWorld struct {
	Version    int                      `json:"version"`
	State      state                    `json:"state"`
	Room       string                   `json:"room,omitempty"`
	Entities   []savedEntity            `json:"entities,omitempty"`
	Offstage   []savedEntity            `json:"offstage,omitempty"`
	Remembered map[string][]savedEntity `json:"remembered,omitempty"`
	Jobs       []savedJob               `json:"jobs,omitempty"`
	Store      vm.SavedStore            `json:"store"`
	Outlines   []vm.Outline             `json:"outlines,omitempty"`
}

// savedEntity holds only what scripts have changed, so that the rest follows an edited map.
type savedEntity struct {
	Key     string                     `json:"key"`
	Room    string                     `json:"room,omitempty"`   // of its object
	Object  string                     `json:"object,omitempty"` // its object's key, if that is not Key
	Changes map[string]json.RawMessage `json:"changes,omitempty"`
}

type savedJob struct {
	ID      int            `json:"id"`
	Channel string         `json:"channel"`
	Queued  int            `json:"queued"`
	Started bool           `json:"started,omitempty"`
	Timed   bool           `json:"timed,omitempty"`
	Thread  vm.SavedThread `json:"thread"`
	Pending *pendingCall   `json:"pending,omitempty"`
}

// ErrNoSave is returned by [World.Save] while an event with the flag NO_SAVE runs.
var ErrNoSave = errors.New("the game cannot be saved during this scene")

// CanSave reports whether [World.Save] would succeed.
func (w *World) CanSave() bool { return !w.flagged(script.FlagNoSave) }

// Save returns the whole world as JSON, at any tick. Equal worlds give equal bytes.
func (w *World) Save() ([]byte, error) {
	if !w.CanSave() {
		return nil, ErrNoSave
	}
	return json.Marshal(w.snapshot())
}

func (w *World) snapshot() *savedWorld {
	saved := &savedWorld{Version: SaveVersion, State: w.state, Offstage: saveEntities(w.offstage, 0), Remembered: map[string][]savedEntity{}}
	if w.room != nil {
		saved.Room, saved.Entities = w.room.ID, saveEntities(w.entities, len(w.room.Objects))
	}
	for room, entities := range w.remembered {
		saved.Remembered[room] = saveEntities(entities, 0)
	}
	var saver vm.Saver
	for j := range w.jobs {
		saved.Jobs = append(saved.Jobs, savedJob{j.id, j.channel, j.queued, j.started, j.timed, saver.Thread(&j.thread), j.pending})
	}
	saved.Store = saver.Store(w.machine.Store)
	saved.Outlines = saver.Outlines
	return saved
}

// saveEntities leaves out those among the first fromMap that are as the map has them.
func saveEntities(entities []Entity, fromMap int) []savedEntity {
	var list []savedEntity
	for i := range entities {
		e := &entities[i]
		if i < fromMap && !e.changed() {
			continue
		}
		saved := savedEntity{Key: e.Key, Room: e.Object.Room, Changes: fieldsOf(*e)}
		if e.Object.Key != e.Key {
			saved.Object = e.Object.Key
		}
		fresh := fieldsOf(newEntity(e.Object))
		for _, name := range slices.Collect(maps.Keys(saved.Changes)) {
			if bytes.Equal(saved.Changes[name], fresh[name]) {
				delete(saved.Changes, name)
			}
		}
		list = append(list, saved)
	}
	return list
}

func fieldsOf(e Entity) map[string]json.RawMessage {
	var fields map[string]json.RawMessage
	data, _ := json.Marshal(e) // its numbers are finite, so this cannot fail
	_ = json.Unmarshal(data, &fields)
	return fields
}
