package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// SaveVersion is the version of the format that [World.Save] writes.
const SaveVersion = 1

// MaxSaveBytes limits what [World.Save] writes and [World.Load] reads.
const MaxSaveBytes = 64 << 20

// savedWorld refers to everything by name, so that it outlives edits to the game.
type savedWorld struct {
	Version     int                      `json:"version"`
	State       state                    `json:"state"`
	Room        string                   `json:"room,omitempty"`
	CameraLimit string                   `json:"camera_limit,omitempty"` // its key
	Wordings    []uint32                 `json:"wordings,omitempty"`     // for each dialog; see [World.wording]
	Entities    []savedEntity            `json:"entities,omitempty"`
	Offstage    []savedEntity            `json:"offstage,omitempty"`
	Remembered  map[string][]savedEntity `json:"remembered,omitempty"`
	Jobs        []savedJob               `json:"jobs,omitempty"`
	Store       vm.SavedStore            `json:"store"`
	Outlines    []vm.Outline             `json:"outlines,omitempty"`
	Checkpoints []savedCheckpoint        `json:"checkpoints,omitempty"`
}

// savedEntity holds only what scripts have changed, so that the rest follows an edited map.
type savedEntity struct {
	Key     string                     `json:"key"`
	Room    string                     `json:"room,omitempty"`   // of its object
	Object  string                     `json:"object,omitempty"` // its object's key, if that is not Key
	Mark    string                     `json:"mark,omitempty"`   // see markOf
	Changes map[string]json.RawMessage `json:"changes,omitempty"`
}

type savedJob struct {
	ID      int            `json:"id"`
	Channel string         `json:"channel"`
	Queued  int            `json:"queued"`
	Began   int            `json:"began,omitempty"`
	Started bool           `json:"started,omitempty"`
	Timed   bool           `json:"timed,omitempty"`
	Thread  vm.SavedThread `json:"thread"`
	Pending *pendingCall   `json:"pending,omitempty"`
}

// ErrNoSave is returned by [World.Save] while an event with the flag NO_SAVE runs.
var ErrNoSave = errors.New("the game cannot be saved during this scene")

var errSaveTooLarge = fmt.Errorf("the save is larger than %d MB", MaxSaveBytes>>20)

// CanSave reports whether the game allows [World.Save] now.
func (w *World) CanSave() bool { return !w.flagged(script.FlagNoSave) }

// Save returns the whole world as JSON, at any tick. Worlds that were played alike give equal bytes.
func (w *World) Save() ([]byte, error) {
	if !w.CanSave() {
		return nil, ErrNoSave
	}
	return w.ForceSave()
}

// ForceSave is [World.Save] that pays no heed to NO_SAVE: for tools, such as one that carries a world over to an edited game.
func (w *World) ForceSave() (data []byte, err error) {
	saved := w.snapshot()
	if saved.Checkpoints, err = w.saveCheckpoints(); err != nil {
		return nil, err
	}
	if data, err = json.Marshal(saved); len(data) > MaxSaveBytes {
		return nil, errSaveTooLarge
	}
	return data, err
}

// snapshot only reads the world, since clones on other goroutines may be saving the same checkpoint.
func (w *World) snapshot() *savedWorld {
	saved := &savedWorld{Version: SaveVersion, State: w.state, Offstage: saveEntities(w.offstage, 0), Remembered: map[string][]savedEntity{}}
	if w.room != nil {
		saved.Room, saved.Entities = w.room.ID, saveEntities(w.entities, len(w.room.Objects))
	}
	if limit := w.state.Camera.Limit; limit > 0 && limit < len(w.limits) {
		saved.CameraLimit = w.entities[w.limits[limit]].Key
	}
	for i := range w.state.Dialogs {
		saved.Wordings = append(saved.Wordings, w.wording(&w.state.Dialogs[i]))
	}
	for room, entities := range w.remembered {
		saved.Remembered[room] = saveEntities(entities, 0)
	}
	var saver vm.Saver
	for j := range w.jobs {
		saved.Jobs = append(saved.Jobs, savedJob{
			ID: j.id, Channel: j.channel, Queued: j.queued, Began: j.began, Started: j.started, Timed: j.timed,
			Thread: saver.Thread(&j.thread), Pending: j.pending,
		})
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
		changes := changesOf(e)
		if i < fromMap && changes == nil {
			continue
		}
		saved := savedEntity{Key: e.Key, Room: e.Object.Room, Mark: markOf(e.Object), Changes: changes}
		if e.Object.Key != e.Key {
			saved.Object = e.Object.Key
		}
		list = append(list, saved)
	}
	return list
}

// markOf describes an object of a map without its name, so that it can be found again under another.
func markOf(o *assets.Object) string {
	if o.Source == nil {
		return ""
	}
	return fmt.Sprintf("%s %d at %v,%v", o.Role, o.Source.ID, o.At.X, o.At.Y)
}

// savedField points at a field of an entity, and gives its name in a save.
type savedField struct {
	name  string
	value any
}

func (e *Entity) savedFields() []savedField {
	t := &e.traits
	return []savedField{
		{"pos", &e.Pos}, {"angle", &e.Angle}, {"active", &e.Active}, {"interactive", &e.Interactive}, {"speed", &e.Speed},
		{"costume", &e.Costume}, {"state", &e.State}, {"state_since", &e.stateSince}, {"playing", &e.playing},
		{"cue", &e.cue}, {"look", &e.look}, {"motion", &e.Motion}, {"turn", &e.turn},
		{"name", &t.Name}, {"on_interact", &t.OnInteract}, {"on_tick", &t.OnTick}, {"on_look", &t.OnLook}, {"path", &t.Path},
		{"glitched", &t.Glitched}, {"marks", &t.Marks}, {"kind", &t.Kind}, {"primary", &t.Primary}, {"secondary", &t.Secondary},
		{"animation", &t.Animation}, {"frame", &t.Frame}, {"elapsed", &t.Elapsed},
	}
}

// changesOf returns the fields in which an entity differs from its object, or nil.
func changesOf(e *Entity) (changes map[string]json.RawMessage) {
	fresh := newEntity(e.Object)
	usual := fresh.savedFields()
	for i, field := range e.savedFields() {
		if reflect.DeepEqual(field.value, usual[i].value) {
			continue
		}
		if changes == nil {
			changes = map[string]json.RawMessage{}
		}
		changes[field.name], _ = json.Marshal(field.value) // its numbers are finite, so this cannot fail
	}
	return changes
}
