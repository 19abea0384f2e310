package engine

import (
	"math"
	"slices"

	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script/vm"
)

// errand is something that a waiting script does a little of at each of its turns.
// Unlike a [Motion] it belongs to the script: drop that, and the walker stops where it is.
type errand struct {
	Job      int       `json:"job"`
	Kind     string    `json:"kind"`
	Entity   string    `json:"entity,omitempty"` // "" moves the camera
	Geometry string    `json:"geometry,omitempty"`
	From     nav.Point `json:"from,omitzero"`
	Step     int       `json:"step,omitempty"`
	Steps    int       `json:"steps"`
	Leg      int       `json:"leg,omitempty"`      // 1 + the side of the geometry that it is on
	Wrapping bool      `json:"wrapping,omitempty"` // the animation was about to end at the last turn
}

// The kinds of errand.
const (
	errandStraight = "straight" // to the first point
	errandAlong    = "along"
	errandLoop     = "loop"
	errandPlay     = "play" // an animation, Steps times
)

const waitErrand = "errand"

// startErrand makes the running script wait until the errand is done.
func (w *World) startErrand(c *Call, e errand) {
	e.Job = c.job.id
	if w.options.Rehearsal {
		if mover := w.inRoom(e.Entity); mover != nil {
			w.setAnimation(mover, animationIdle)
		}
		if e.Kind == errandLoop {
			c.job.thread.Stop() // nothing after it would ever run
		}
		return
	}
	// A walk along a path makes its first step at once.
	instant := e.Steps == 0 || e.Kind == errandAlong || e.Kind == errandLoop
	if instant && w.advanceErrand(&e) {
		return
	}
	w.state.Errands = append(w.state.Errands, e)
	c.wait(vm.Wait{Kind: waitErrand})
}

// runErrand gives a job's errand its turn, and reports whether it is done.
func (w *World) runErrand(j *job) bool {
	i := slices.IndexFunc(w.state.Errands, func(e errand) bool { return e.Job == j.id })
	if i >= 0 && !w.advanceErrand(&w.state.Errands[i]) {
		return false
	}
	w.state.Errands = slices.DeleteFunc(w.state.Errands, func(e errand) bool { return e.Job == j.id })
	return true
}

// dropErrand ends the errand of a job that was cut short. Outside a Mage project its walker stands still.
func (w *World) dropErrand(j *job) {
	if i := slices.IndexFunc(w.state.Errands, func(e errand) bool { return e.Job == j.id }); i >= 0 {
		if e := w.inRoom(w.state.Errands[i].Entity); e != nil && !w.mageRules() {
			w.setAnimation(e, animationIdle)
		}
		w.state.Errands = slices.Delete(w.state.Errands, i, i+1)
	}
}

func (w *World) onErrand(e *Entity) bool {
	return slices.ContainsFunc(w.state.Errands, func(other errand) bool { return other.Entity == e.Key })
}

func (w *World) advanceErrand(e *errand) (done bool) {
	if w.room == nil {
		return true
	}
	mover, geometry := w.inRoom(e.Entity), w.wiring().FindGeometry(e.Geometry)
	switch {
	case mover == nil && (e.Entity != "" || e.Kind == errandPlay), geometry == nil && e.Kind != errandPlay:
		return true // the map has been edited since this was saved
	case e.Kind == errandPlay:
		if e.Wrapping && mover.traits.Frame == 0 {
			e.Step++
		}
		e.Wrapping = w.aboutToWrap(mover)
	default:
		if e.Step++; e.Kind == errandLoop && e.Step > e.Steps {
			e.Step, e.Leg = 1, 0
		}
		w.carry(e, mover, geometry)
	}
	done = e.Step >= e.Steps && e.Kind != errandLoop
	if done && mover != nil {
		w.setAnimation(mover, animationIdle)
	}
	return done
}

// carry puts an entity, or with nil the camera, where an errand has got to.
func (w *World) carry(e *errand, mover *Entity, geometry *mage.Geometry) {
	progress := min(max(float64(e.Step)/float64(max(e.Steps, 1)), 0), 1)
	at := e.From.Lerp(geometry.Points[0], progress)
	if e.Kind != errandStraight {
		var leg int
		var heading nav.Point
		at, heading, leg = along(geometry, progress, e.Kind == errandLoop)
		if leg != e.Leg && mover != nil {
			mover.setFacing(facingAlong(heading))
		}
		e.Leg = leg
	}
	if mover == nil {
		w.pan(at, "", 0, "")
	} else {
		w.setCentre(mover, at)
	}
}

// along returns the point a share of the way along a geometry, the direction there,
// and the number of its side from 1, or 0 if it has no length. With back, a line is gone there and back.
func along(g *mage.Geometry, progress float64, back bool) (at, heading nav.Point, leg int) {
	count := len(g.Points)
	legs := count - 1
	if g.Closed {
		legs = count
	} else if back {
		legs *= 2
	}
	vertex := func(i int) nav.Point {
		if i >= count && !g.Closed {
			i = legs - i
		}
		return g.Points[i%count]
	}
	left := 0.0
	for i := range legs {
		left += vertex(i).Dist(vertex(i + 1))
	}
	left, at = float64(left*progress), g.Points[0]
	for i := range legs {
		from, to := vertex(i), vertex(i+1)
		length := from.Dist(to)
		if length == 0 {
			continue
		}
		at, heading, leg = from.Lerp(to, min(left/length, 1)), to.Sub(from), i+1
		if left -= length; left <= 0 {
			break
		}
	}
	if progress >= 1 {
		at = vertex(legs) // exactly, whatever was lost in the sums
	}
	return at, heading, leg
}

// inside is the even-odd test, with right and bottom edges in. A line counts as closed, and a point must be hit exactly.
func inside(g *mage.Geometry, p nav.Point) bool {
	if len(g.Points) == 1 {
		return p.Dist(g.Points[0]) < 0.5
	}
	in, last := false, g.Points[len(g.Points)-1]
	for _, next := range g.Points {
		if (next.Y >= p.Y) != (last.Y >= p.Y) && p.X <= next.X+math.Trunc((last.X-next.X)*(p.Y-next.Y)/(last.Y-next.Y)) {
			in = !in
		}
		last = next
	}
	return in
}

// shake swings the view in a figure of eight.
type shake struct {
	Timing    tween   `json:"timing"`
	Period    float64 `json:"period"` // seconds of a shake that lasts one
	Amplitude float64 `json:"amplitude"`
}

// Shake returns how far the view is thrown from where the camera is.
func (w *World) Shake() nav.Point {
	s := &w.state.Shake
	if s.Timing.over(w.state.Tick) || !(s.Period > 0) {
		return nav.Point{}
	}
	phase := 2 * math.Pi * s.Timing.progress(w.state.Tick) / s.Period
	return nav.Point{X: math.Cos(phase), Y: math.Sin(2 * phase)}.Scale(s.Amplitude)
}
