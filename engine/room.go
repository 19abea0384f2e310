package engine

import (
	"errors"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// roomChange is a change of room under way. Until it is over the player cannot act and the front channel is held.
type roomChange struct {
	Phase     string `json:"phase"`
	Room      string `json:"room"`
	Spot      string `json:"spot,omitempty"`
	Automatic bool   `json:"automatic,omitempty"` // the engine plays the transitions
	NoEvents  bool   `json:"no_events,omitempty"`
	Forced    bool   `json:"forced,omitempty"` // Room stands, whatever the event newgame asks for
	Caller    int    `json:"caller,omitempty"` // the job that asked for it, which is not interrupted
}

// The phases of a change, in order.
const (
	phaseNewGame  = "newgame"  // the event newgame runs
	phaseLeaving  = "leaving"  // the old room is being covered
	phaseSetup    = "setup"    // the new room's setup runs, unseen
	phaseArriving = "arriving" // the new room is being uncovered
)

func (w *World) changeRoom(change roomChange) {
	if w.state.Change.Forced {
		change.Room, change.Spot = w.state.Change.Room, ""
	}
	w.interrupt(func(j *job) bool {
		// An event whose time had come waits for the new room, as one still scheduled does.
		return j.id != change.Caller && (!j.timed || j.started)
	})
	change.Phase = phaseLeaving
	w.state.Change, w.state.Intent = change, intent{}
	if player := w.Player(); player != nil && player.Motion.ByPlayer {
		player.Motion = Motion{}
	}
	if settings := &w.game.Settings; change.Automatic && w.room != nil {
		w.startCover(settings.Transition, 1, settings.TransitionSeconds)
	} else if change.Automatic {
		w.startCover(settings.Transition, 1, 0)
	}
}

func (w *World) advanceChange() {
	change := &w.state.Change
	if change.Phase == phaseNewGame && !w.busy(setupChannel) {
		if change.Room == "" {
			*change = roomChange{}
			w.fault(script.Pos{File: assets.SettingsFile}, errors.New("the event newgame ended without change_scene, and no start is set"))
			return
		}
		// What newgame queued or started belongs to the first room, so nothing is interrupted.
		change.Phase, change.Forced = phaseLeaving, false
		w.startCover(w.game.Settings.Transition, 1, 0)
	}
	if change.Phase == phaseLeaving && !w.coverMoving() {
		if caller := w.job(change.Caller); caller == nil || caller.thread.Wait.Kind == waitRoom {
			w.beginSetup(caller)
		}
	}
	if change.Phase == phaseSetup && !w.busy(setupChannel) {
		w.snapCamera()
		w.updateContacts(false)
		if change.Phase = phaseArriving; change.Automatic {
			w.startCover(w.game.Settings.Transition, 0, w.game.Settings.TransitionSeconds)
		}
	}
	if change.Phase == phaseArriving && !w.coverMoving() {
		w.finishChange()
	}
}

func (w *World) beginSetup(caller *job) {
	change := &w.state.Change
	if caller != nil && (caller.channel == setupChannel || isSlot(caller.channel)) {
		w.moveToFront(caller) // it must not hold up the setup that it waits for
	}
	w.enter(w.game.Rooms[change.Room], change.Spot)
	if change.Phase, w.state.Accept = phaseSetup, InputAll; !change.NoEvents {
		w.enqueueAll(setupChannel, w.room.Scripts, "", "setup")
	}
}

func (w *World) moveToFront(j *job) {
	from := w.channel(j.channel)
	from.jobs = slices.DeleteFunc(from.jobs, func(other *job) bool { return other == j })
	front := w.openChannel(FrontChannel)
	j.channel, front.jobs = FrontChannel, slices.Insert(front.jobs, 0, j)
}

// finishChange puts the room's own events ahead of whatever was queued meanwhile, but after the caller.
func (w *World) finishChange() {
	change := w.state.Change
	w.state.Change = roomChange{}
	if change.NoEvents {
		return
	}
	front := w.openChannel(FrontChannel)
	first := 0
	if len(front.jobs) > 0 && front.jobs[0].id == change.Caller {
		first = 1
	}
	later := slices.Clone(front.jobs[first:])
	front.jobs = front.jobs[:first]
	w.enqueueAll(FrontChannel, w.room.Scripts, "", "ready", "")
	front.jobs = append(front.jobs, later...)
	w.dropEmptyChannels()
}

// enter builds a room afresh, but for what is remembered of it.
func (w *World) enter(room *assets.Room, spot string) {
	last, angle := script.Value{}, 180.0
	if player := w.Player(); player != nil {
		angle = player.Angle
	}
	if w.room != nil {
		w.leaveBadge()
		w.remember()
		last = script.Str(w.room.ID)
	}
	if w.Var(varForgetLast).Truth() {
		last = script.Value{}
		w.forceVar(varForgetLast, script.Bool(false))
	}
	w.forceVar(VarLastRoom, last)
	w.forceVar(VarCurrentRoom, script.Str(room.ID))

	w.furnish(room, w.remembered[room.ID])
	w.startRoomTimelines(w.remembered[room.ID] != nil)
	delete(w.remembered, room.ID)
	w.state.Contacts = nil
	w.state.Camera = cameraRig{Camera: Camera{Zoom: 1}, Follow: w.game.Settings.Player}
	if player := w.Player(); player != nil && !w.mageRules() {
		w.placePlayer(player, spot, angle)
	}
	w.enterBadge()
	w.snapCamera()
	w.emit(Event{Kind: EventRoom, Name: room.ID})
}

// furnish makes the entities of a room, of which some have changed or been added.
func (w *World) furnish(room *assets.Room, changed []Entity) {
	w.room, w.mesh = room, nil
	w.entities = make([]Entity, len(room.Objects), len(room.Objects)+1)
	for i, object := range room.Objects {
		w.entities[i] = newEntity(object)
	}
	if player := w.game.Objects[w.game.Settings.Player]; player != nil && room.HasPlayer && w.Player() == nil {
		w.entities = append(w.entities, newEntity(player))
	}
	for _, entity := range changed {
		if place := w.inRoom(entity.Key); place != nil {
			*place = entity
		} else {
			w.entities = append(w.entities, entity)
		}
	}
	w.indexRoles()
}

// remember keeps the states of the room's objects, and with remember_rooms all that has changed.
func (w *World) remember() {
	var kept []Entity
	for i, entity := range w.entities {
		if !w.game.Settings.RememberRooms || entity.ID == w.game.Settings.Player {
			if i >= len(w.room.Objects) {
				continue
			}
			state := entity.State
			entity = newEntity(entity.Object)
			entity.State = state
		}
		if path := entity.Motion.Path; len(path) > 0 {
			entity.Pos = path[len(path)-1]
		}
		entity.stateSince, entity.playing, entity.Motion, entity.turn, entity.Previous = 0, playback{}, Motion{}, turn{}, entity.Pos
		if i >= len(w.room.Objects) || entity.changed() {
			kept = append(kept, entity)
		}
	}
	if len(kept) > 0 {
		w.remembered[w.room.ID] = kept
	}
}

func (w *World) placePlayer(player *Entity, spot string, angle float64) {
	inMap := player.Object.Room != ""
	start := w.inRoom(spot)
	if start == nil {
		start = w.inRoom("start")
	}
	switch {
	case start != nil:
		place := w.standpoint(start)
		if player.Pos = w.footing(start, place.Goal); place.HasFace && start.Object.Role == assets.RoleSpot {
			player.Angle = normalAngle(place.Face)
		} else if !inMap {
			player.Angle = angle
		}
	case !inMap:
		bounds := w.room.Bounds
		player.Pos, _ = w.Floor().Nearest(nav.Point{X: float64(bounds.Min.X+bounds.Max.X) / 2, Y: float64(bounds.Min.Y+3*bounds.Max.Y) / 4})
	}
	player.Previous = player.Pos
	if w.state.Costume != "" {
		w.fault(script.Pos{File: w.room.File}, w.dress(player, w.state.Costume))
	}
}

// footing moves a point onto the floor, unless the author placed it exactly, as a spot.
func (w *World) footing(target *Entity, p nav.Point) nav.Point {
	if target.Object.Role == assets.RoleSpot || target.Object.Stand != "" || target.Object.Role == assets.RoleActor {
		return p
	}
	if nearest, ok := w.Floor().Nearest(p); ok {
		return nearest
	}
	return p
}

func (w *World) dress(e *Entity, file string) error {
	sprite, err := w.game.Sprite(file)
	if err == nil {
		e.Sprite, e.Costume = sprite, sprite.File
	}
	return err
}

// indexRoles lists the entities of the roles that each tick looks at.
func (w *World) indexRoles() {
	w.triggers, w.actors, w.limits = nil, nil, nil
	for i := range w.entities {
		switch w.entities[i].Object.Role {
		case assets.RoleTrigger:
			w.triggers = append(w.triggers, i)
		case assets.RoleActor:
			w.actors = append(w.actors, i)
		case assets.RoleCameraLimit:
			w.limits = append(w.limits, i)
		}
	}
}
