package engine

import (
	"math"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// fastPace multiplies the speed of a walk in a hurry.
const fastPace = 1.75

// Motion is a walk or slide in progress.
type Motion struct {
	Path     []nav.Point `json:"path,omitempty"`      // what is left of it; shared between clones, so only ever resliced
	Goal     nav.Point   `json:"goal,omitzero"`       // as asked for; the path may end short of it
	Since    int         `json:"since,omitempty"`     // the tick at which it began
	Speed    float64     `json:"speed,omitempty"`     // 0 for the entity's own
	Fast     bool        `json:"fast,omitempty"`      // in a hurry
	Slide    bool        `json:"slide,omitempty"`     // in a straight line, without turning or walking
	ByPlayer bool        `json:"by_player,omitempty"` // the player's input began it, not a script
	Face     float64     `json:"face,omitempty"`      // at the end, if HasFace
	HasFace  bool        `json:"has_face,omitempty"`
}

// turn is a change of direction that pauses at each pose on the way.
type turn struct {
	To    float64 `json:"to,omitempty"`
	Pause int     `json:"pause,omitempty"` // in ticks; 0 if it is not turning
	Next  int     `json:"next,omitempty"`
}

// Moving reports whether the entity is walking or sliding.
func (e *Entity) Moving() bool { return len(e.Motion.Path) > 0 }

// Floor returns where actors can walk now, or nil outside a room.
func (w *World) Floor() *nav.Mesh {
	if w.mesh == nil && w.room != nil {
		mesh, err := w.room.Floor(func(i int) bool { return w.entities[i].Active })
		if err != nil {
			w.fault(script.Pos{File: w.room.File}, err)
			mesh, _ = nav.NewFloor(nil, nil)
		}
		w.mesh = mesh
	}
	return w.mesh
}

// floorChanged sends those who are walking round what has changed.
func (w *World) floorChanged() {
	w.mesh = nil
	for i := range w.entities {
		if e := &w.entities[i]; e.Moving() && !e.Motion.Slide {
			w.walk(e, e.Motion)
		}
	}
}

// route returns the way to the reachable point nearest to goal. Whoever stands off the floor first steps onto it.
func (w *World) route(from, goal nav.Point) []nav.Point {
	w.chargeRoute()
	floor := w.Floor()
	start, ok := floor.Nearest(from)
	if !ok {
		return nil
	}
	end, _ := floor.NearestReachable(start, goal)
	if path, ok := floor.Path(start, end); ok {
		return path
	}
	return []nav.Point{start}
}

func (w *World) walk(e *Entity, motion Motion) {
	motion.Path = w.route(e.Pos, motion.Goal)
	w.move(e, motion)
}

func (w *World) move(e *Entity, motion Motion) {
	if motion.Since = w.state.Tick; e.Moving() {
		motion.Since = e.Motion.Since // keep the stride
	}
	if !motion.ByPlayer && e == w.Player() {
		w.state.Intent = intent{}
	}
	for len(motion.Path) > 0 && motion.Path[0] == e.Pos {
		motion.Path = motion.Path[1:]
	}
	if e.Motion, e.turn = motion, (turn{}); !motion.Slide {
		e.playing = playback{}
		e.standAgain()
	}
	if w.options.Rehearsal && e.Moving() {
		e.Pos, e.Motion.Path = motion.Path[len(motion.Path)-1], nil
	}
	if !e.Moving() {
		w.arrive(e)
	}
}

func (w *World) teleport(e *Entity, to nav.Point) {
	e.Pos, e.Previous = to, to
	w.move(e, Motion{Slide: true})
}

func (w *World) arrive(e *Entity) {
	if e.Motion.HasFace {
		e.Angle = normalAngle(e.Motion.Face)
	}
	e.Motion = Motion{}
}

func (w *World) moveEntities() {
	for i := range w.entities {
		e := &w.entities[i]
		e.Previous = e.Pos
		if e.Moving() {
			w.stride(e)
		}
		if e.turn.Pause > 0 && w.state.Tick >= e.turn.Next {
			w.turnOnePose(e)
		}
	}
}

// stride moves an entity for one tick, round corners if they come.
func (w *World) stride(e *Entity) {
	seconds := w.game.Settings.Tick.Seconds()
	for e.Moving() {
		leg := e.Motion.Path[0].Sub(e.Pos)
		length := leg.Len()
		if length > 0 {
			if !e.Motion.Slide && length > 0.01 {
				e.Angle = angleOf(leg)
			}
			speed := w.speed(e, leg.Y/length)
			if reach := speed * seconds; reach < length {
				e.Pos = e.Pos.Lerp(e.Motion.Path[0], reach/length)
				return
			}
			seconds -= length / speed
		}
		e.Pos, e.Motion.Path = e.Motion.Path[0], e.Motion.Path[1:]
	}
	w.arrive(e)
}

// speed is in pixels a second. Far away, a walker is slower, and more so when heading into the picture.
func (w *World) speed(e *Entity, vertical float64) float64 {
	speed := w.game.Settings.Speed
	if e.Motion.Speed > 0 {
		speed = e.Motion.Speed
	} else if e.Speed > 0 {
		speed = e.Speed
	}
	if e.Motion.Slide {
		return speed
	}
	if e.Motion.Fast {
		speed *= fastPace
	}
	scale, share := w.groundScale(e), float64(vertical*vertical)
	return max(speed*w.room.Pace*scale*(1-share+float64(scale*share)), 1)
}

// face turns an entity, at once if pause is 0.
func (w *World) face(e *Entity, angle float64, pause int) {
	e.standAgain()
	e.turn = turn{To: normalAngle(angle), Pause: pause}
	if pause == 0 {
		e.Angle, e.turn = e.turn.To, turn{}
	} else {
		w.turnOnePose(e)
	}
}

func (w *World) faceToward(e *Entity, p nav.Point, pause int) {
	if p.Dist(e.Pos) > 0.5 {
		w.face(e, angleOf(p.Sub(e.Pos)), pause)
	}
}

func (w *World) turnOnePose(e *Entity) {
	step := 360 / float64(len(e.Sprite.Directions()))
	left := math.Remainder(e.turn.To-e.Angle, 360)
	if math.Abs(left) <= step {
		e.Angle, e.turn = e.turn.To, turn{}
		return
	}
	e.Angle, e.turn.Next = normalAngle(e.Angle+math.Copysign(step, left)), w.state.Tick+e.turn.Pause
}

// standpoint returns where a script sends whoever goes to an entity, and which way they then face.
func (w *World) standpoint(target *Entity) Motion {
	o := target.Object
	motion := Motion{Goal: w.Feet(target, 1), Face: o.Face, HasFace: o.HasFace}
	if spot := w.inRoom(o.Stand); spot != nil {
		if motion.Goal = w.Feet(spot, 1); !o.HasFace {
			motion.Face, motion.HasFace = spot.Object.Face, spot.Object.HasFace
		}
	} else if o.Role == assets.RoleExit || o.Role == assets.RoleTrigger {
		// An area is there to be walked into, not up to.
		low, high := w.Bounds(target)
		if centre := low.Lerp(high, 0.5); o.Role == assets.RoleTrigger || w.Floor().Contains(centre) {
			motion.Goal = centre
		}
	}
	return motion
}

// Place returns the point to click in order to go to an object in the room.
func (w *World) Place(id string) (nav.Point, error) {
	target, err := w.findEntity(id)
	if err != nil {
		return nav.Point{}, err
	}
	return w.standpoint(target).Goal, nil
}
