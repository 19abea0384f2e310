package engine

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

var errDamagedSave = uitext.ErrSaveDamaged

// Load replaces the world by a saved one, and so stops whatever was running. If it fails, nothing has changed.
//
// The game may have been edited since. If a running script's statement is gone, the world goes back to just
// before that script began; if the room is gone, the player is taken to another. Either shows as a
// [World.Notice], and is reported to the observer as an [EventFault] that is a warning.
//
// Called from a command or an observer within a step, it fails.
func (w *World) Load(data []byte) error {
	if w.stepping {
		return errInStep
	}
	saved, err := decodeSave(data)
	if err != nil {
		return err
	}
	r, history, earlier := w.restore(saved), saved.State.History, saved.Checkpoints
	moved, budget := r.moved, int64(2*MaxSaveBytes)
	for r.moved != nil {
		i := len(earlier) - 1
		for i >= 0 && earlier[i].Tick > r.moved.began {
			i--
		}
		if i < 0 {
			return errDamagedSave
		}
		if saved, err = earlier[i].inflate(&budget); err != nil {
			return err
		}
		saved.State.History = history
		r, earlier = w.restore(saved), earlier[:i]
	}
	if r.damaged {
		return errDamagedSave
	}
	r.adoptCheckpoints(earlier)
	r.options = w.options
	*w = *r.World
	w.attach(w.machine.Store)
	for _, event := range r.events {
		w.emit(event)
	}
	if moved != nil {
		w.report(moved.file, uitext.WentBack, "the save was made at a statement of "+moved.title+" that is gone or has moved, so the game goes back to before that script began")
	}
	if r.lostRoom != "" {
		w.report("", uitext.RoomGone, fmt.Sprintf("the save needs the room %q, which is gone; if it was renamed, say so under [aliases] in game.toml", r.lostRoom))
	}
	return nil
}

// SwapGame carries the world over to an edited version of its game, as a save and a load would.
// If it fails, the world goes on with the version that it had.
func (w *World) SwapGame(game *assets.Game) error {
	data, err := w.ForceSave()
	if err != nil {
		return err
	}
	earlier := w.game
	w.game = game
	if err = w.Load(data); err != nil {
		w.game = earlier
	}
	return err
}

// report tells the player, and in other words the author.
func (w *World) report(file, notice, warning string) {
	w.notify(notice)
	w.warn(script.Diagnostic{Pos: script.Pos{File: file}, Message: warning, Warning: true})
}

func decodeSave(data []byte) (*savedWorld, error) {
	if len(data) > MaxSaveBytes {
		return nil, errSaveTooLarge
	}
	saved := &savedWorld{}
	switch err := json.Unmarshal(data, saved); {
	case saved.Version > SaveVersion:
		return nil, fmt.Errorf("%w (format %d; this engine reads up to %d)", uitext.ErrSaveTooNew, saved.Version, SaveVersion)
	case err != nil || saved.Version < 1 || !saved.plausible():
		return nil, errDamagedSave
	}
	return saved, nil
}

// restoration is a world that is being made from a save.
type restoration struct {
	*World
	*renames
	saved    *savedWorld
	restorer *vm.Restorer

	// How it went.
	damaged  bool
	moved    *movedScript // the earliest of those that cannot go on
	lostRoom string
	events   []Event // held back until the load is sure
}

type movedScript struct {
	began       int
	file, title string
}

func (w *World) restore(saved *savedWorld) *restoration {
	loaded := &World{game: w.game, options: w.options, preferences: w.preferences, commands: w.commands, state: saved.State}
	r := &restoration{World: loaded, renames: newRenames(w.game, saved.Outlines), saved: saved}
	r.options.Observe = func(e Event) { r.events = append(r.events, e) }
	r.restorer = vm.NewRestorer(saved.Outlines, r.routineNow)
	r.restorer.Owner, r.restorer.Scope = r.objectNow, r.fileNow
	r.attach(r.restorer.Store(saved.Store))
	r.restoreRooms()
	r.restoreJobs()
	if r.moved != nil {
		return r
	}
	r.followRenames()
	if r.damaged = r.damaged || !r.consistent() || !r.restoreDialogs(); !r.damaged {
		r.forgetWhatIsGone()
		r.leaveLostRoom()
		r.state.Camera.Previous, r.state.Camera.PreviousZoom = r.state.Camera.Pos, r.state.Camera.Zoom
	}
	return r
}

func (r *restoration) restoreRooms() {
	r.remembered = map[string][]Entity{}
	for _, id := range slices.Sorted(maps.Keys(r.saved.Remembered)) {
		if room := r.roomNow(id); room != nil {
			r.remembered[room.ID] = r.restoreEntities(r.saved.Remembered[id], false)
		}
	}
	r.offstage = r.restoreEntities(r.saved.Offstage, true)
	change := &r.state.Change
	if room := r.roomNow(change.Room); room != nil {
		change.Room = room.ID
	} else {
		r.lostRoom = change.Room
	}
	if room := r.roomNow(r.saved.Room); room != nil {
		r.furnish(room, r.restoreEntities(r.saved.Entities, false))
	} else {
		r.lostRoom = cmp.Or(r.saved.Room, r.lostRoom)
	}
}

// restoreEntities drops those whose object is gone, unless they are carried.
func (r *restoration) restoreEntities(list []savedEntity, carried bool) []Entity {
	var entities []Entity
	for _, saved := range list {
		object := r.findObject(saved, r.options.Rehearsal)
		if object == nil && carried {
			object = r.itemObject(r.objectNow(saved.Key))
		}
		if object == nil {
			continue
		}
		entity := newEntity(object)
		if saved.Object != "" {
			entity.ID, entity.Key = saved.Key, saved.Key
		}
		r.objects[saved.Key] = entity.Key
		r.damaged = r.damaged || !entity.takeChanges(saved.Changes)
		if entity.Previous = entity.Pos; entity.Costume != "" && r.dress(&entity, entity.Costume) != nil {
			entity.Costume = ""
		}
		entities = append(entities, entity)
	}
	return entities
}

// restoreJobs drops a job that has done nothing yet and whose script is gone.
func (r *restoration) restoreJobs() {
	channels := map[string]*channel{}
	for _, saved := range r.saved.Jobs {
		thread, err := r.restorer.Thread(saved.Thread)
		// A scene cannot be played out without its room. Scripts in the background end, as when any room is left.
		onStage := saved.Channel == FrontChannel || saved.Channel == setupChannel || saved.ID == r.state.Change.Caller
		if saved.Began > 0 && (r.lostRoom != "" && onStage || r.lostRoom == "" && err != nil) {
			r.noteMoved(saved)
		}
		if err != nil {
			continue
		}
		name := saved.Channel
		if id, ok := slotOf(name); ok && id.owner != "" {
			name = slotPrefix + string(id.kind) + " " + r.objectNow(id.owner)
		}
		if channels[name] == nil {
			channels[name] = &channel{name: name}
			r.channels = append(r.channels, channels[name])
		}
		channels[name].jobs = append(channels[name].jobs, &job{
			id: saved.ID, channel: name, queued: saved.Queued, began: saved.Began, started: saved.Started, timed: saved.Timed,
			thread: thread, pending: saved.Pending,
		})
	}
}

func (r *restoration) noteMoved(j savedJob) {
	if r.moved != nil && r.moved.began <= j.Began {
		return
	}
	r.moved = &movedScript{began: j.Began, title: "the top level"}
	if frames := j.Thread.Frames; len(frames) > 0 && uint(frames[0].Routine) < uint(len(r.saved.Outlines)) {
		outline := r.saved.Outlines[frames[0].Routine]
		if r.moved.file = outline.File; outline.Name != "" {
			r.moved.title = fmt.Sprintf("%q", (&script.Routine{Name: outline.Name, Target: outline.Target}).Title())
		}
	}
}

// leaveLostRoom takes the player from a room that is gone to the one before it, or else to the first.
func (r *restoration) leaveLostRoom() {
	s := &r.state
	switch {
	case r.lostRoom == "":
		return
	case r.room != nil: // only the way there is lost
		s.Change, s.Cover, s.Accept = roomChange{}, cover{}, InputAll
		return
	}
	room := cmp.Or(r.roomNow(r.Var(VarLastRoom).String()), r.game.Rooms[r.game.Settings.Start])
	if ids := r.game.RoomIDs(); room == nil && len(ids) > 0 {
		room = r.game.Rooms[ids[0]]
	}
	if r.damaged = room == nil; r.damaged {
		return
	}
	if s.Change.Phase == phaseNewGame {
		s.Change.Room = room.ID
		return
	}
	r.Interrupt()
	s.Change, s.HideUI = roomChange{}, false
	r.changeRoom(roomChange{Room: room.ID, Automatic: true, NoEvents: s.Ended})
	r.advanceChange()
}

// forgetWhatIsGone lets go of the files and scripts that the game no longer has.
func (r *restoration) forgetWhatIsGone() {
	s := &r.state
	s.Sounds = slices.DeleteFunc(s.Sounds, func(sound Sound) bool {
		_, err := r.game.SoundLength(sound.File)
		return err != nil
	})
	for i := range s.Sounds {
		s.Sounds[i].Length, _ = r.game.SoundLength(s.Sounds[i].File)
	}
	if s.Costume != "" {
		if _, err := r.game.Sprite(s.Costume); err != nil {
			s.Costume = ""
		}
	}
	if s.Cover.Name != "" && r.game.CheckTransition(s.Cover.Name) != nil {
		s.Cover.Name = r.game.Settings.Transition
	}
	if r.room == nil {
		return
	}
	if s.Camera.Follow != "" && r.inRoom(s.Camera.Follow) == nil && !r.mageRules() {
		s.Camera.Follow = r.game.Settings.Player
	}
	if limit := r.objectNow(r.saved.CameraLimit); limit != "" {
		s.Camera.Limit = max(slices.IndexFunc(r.limits, func(i int) bool { return r.entities[i].Key == limit }), 0)
	}
	// A slot whose script is gone gets the one that the map gives it.
	renew := func(name *string, usual string) {
		if *name == usual || *name == "" {
			return
		}
		if _, err := r.game.FindMGS(*name); err != nil {
			*name = usual
		}
	}
	renew(&s.RoomSlots.Tick, r.wiring().OnTick)
	renew(&s.RoomSlots.Look, r.wiring().OnLook)
	for i := range r.entities {
		e, usual := &r.entities[i], mage.TraitsOf(r.entities[i].Object)
		renew(&e.traits.OnInteract.Name, usual.OnInteract.Name)
		renew(&e.traits.OnTick.Name, usual.OnTick.Name)
		renew(&e.traits.OnLook.Name, usual.OnLook.Name)
	}
}
