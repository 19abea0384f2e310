package engine

import (
	"image/color"
	"math"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/nav"
)

// Every entity keeps its Pos as if its parent had never moved. Where it is seen
// is worked out when asked, by carrying that point through each parent's own
// change, so a part has no state that could fall out of step with its parent.

// look is what timelines have made of an entity.
type look struct {
	Scale    nav.Point   `json:"scale"` // on top of its object's, as is Rotation
	Rotation float64     `json:"rotation"`
	Opacity  float64     `json:"opacity"`
	Tint     color.NRGBA `json:"tint"`
	Fill     color.NRGBA `json:"fill"`
	Stroke   color.NRGBA `json:"stroke"`
	Morph    Morph       `json:"morph,omitzero"`
}

// Morph is a moment on a track of points. It stands for the points, so that a tick need not make them.
// Pass it to [World.AppendFigure]; equal ones give equal points. Its fields are exported only for saves.
type Morph struct {
	Owner    string  `json:"owner"`
	Timeline string  `json:"timeline"`
	Track    int     `json:"track"`
	Seconds  float64 `json:"seconds"`
}

var unscaled = nav.Point{X: 1, Y: 1}

func newLook(o *assets.Object) look {
	return look{Scale: unscaled, Opacity: o.Opacity, Tint: o.Tint, Fill: o.Fill, Stroke: o.Stroke}
}

// parent returns nil for an entity that is no part of another in this room.
func (w *World) parent(e *Entity) *Entity {
	if o := e.Object; o.Parent != nil && w.room != nil && o.Room == w.room.ID {
		return &w.entities[o.ParentIndex]
	}
	return nil
}

// Shown reports whether an entity is active, and so is all that it is a part of.
func (w *World) Shown(e *Entity) bool {
	for e != nil && e.Active {
		e = w.parent(e)
	}
	return e == nil
}

// Feet returns where an entity's feet are in the room, with what it is a part of.
// between is how far it is from the tick before to this one, 0 to 1.
func (w *World) Feet(e *Entity, between float64) nav.Point {
	return w.toRoom(e, nav.Point{}, between)
}

// toRoom returns where in the room a point of an entity's shape is now.
func (w *World) toRoom(e *Entity, fromFeet nav.Point, between float64) nav.Point {
	for {
		at := e.Pos
		if between != 1 {
			at = e.Previous.Lerp(e.Pos, between)
		}
		scale, axes := w.stretch(e), e.Object.Rotation
		at = at.Add(turned(times(turned(fromFeet, -axes), scale), axes+e.look.Rotation))
		if e = w.parent(e); e == nil {
			return at
		}
		fromFeet = at.Sub(e.Object.At)
	}
}

// fromRoom is the inverse of toRoom at this tick. It gives no finite point for an entity of no size.
func (w *World) fromRoom(e *Entity, p nav.Point) nav.Point {
	if parent := w.parent(e); parent != nil {
		p = w.fromRoom(parent, p).Add(parent.Object.At)
	}
	scale, axes := w.stretch(e), e.Object.Rotation
	return turned(times(turned(p.Sub(e.Pos), -axes-e.look.Rotation), nav.Point{X: 1 / scale.X, Y: 1 / scale.Y}), axes)
}

// stretch is how much an entity's shape and parts have grown.
func (w *World) stretch(e *Entity) nav.Point {
	if e.Object.Jointed {
		return e.look.Scale.Scale(w.groundScale(e))
	}
	return e.look.Scale
}

// Transformed reports whether the entity can be scaled, turned or placed otherwise than its object and Pos say.
func (e *Entity) Transformed() bool {
	return e.Object.Jointed || e.look.Scale != unscaled || e.look.Rotation != 0
}

func times(p, q nav.Point) nav.Point { return nav.Point{X: float64(p.X * q.X), Y: float64(p.Y * q.Y)} }

// turned rounds its sine and cosine, whose last bits differ between machines.
func turned(p nav.Point, degrees float64) nav.Point {
	if degrees == 0 {
		return p
	}
	const grain = 1 << 30
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	sin, cos = math.Round(sin*grain)/grain, math.Round(cos*grain)/grain
	return nav.Point{X: p.Dot(nav.Point{X: cos, Y: -sin}), Y: p.Dot(nav.Point{X: sin, Y: cos})}
}

// carriedBounds returns the box in the room round a box that is measured from an entity's feet.
func (w *World) carriedBounds(e *Entity, from, to nav.Point) (low, high nav.Point) {
	low = w.toRoom(e, from, 1)
	high = low
	for _, corner := range [...]nav.Point{to, {X: from.X, Y: to.Y}, {X: to.X, Y: from.Y}} {
		p := w.toRoom(e, corner, 1)
		low, high = nav.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, nav.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return low, high
}

// inherit adds to an appearance what timelines and parents have done to it.
func (w *World) inherit(a *Appearance, e *Entity) {
	a.Fill, a.Stroke, a.Morph = e.look.Fill, e.look.Stroke, e.look.Morph
	a.Scale, a.Rotation, a.Tint = times(a.Scale, e.look.Scale), a.Rotation+e.look.Rotation, tinted(a.Tint, e.look.Tint)
	ownDepth := e.Object.HasDepth
	for parent := w.parent(e); parent != nil; parent = w.parent(parent) {
		scale, axes := w.stretch(parent), parent.Object.Rotation
		if a.Rotation -= axes; scale.X*scale.Y < 0 {
			a.Rotation = -a.Rotation
		}
		a.Scale, a.Rotation = times(a.Scale, scale), a.Rotation+axes+parent.look.Rotation
		a.Tint = tinted(tinted(a.Tint, w.light(parent)), parent.look.Tint)
		if !ownDepth {
			if a.Depth, ownDepth = parent.Pos.Y, parent.Object.HasDepth; ownDepth {
				a.Depth = parent.Object.Depth
			}
		}
	}
}

// light is the room's light on an entity, with the entity's opacity.
func (w *World) light(e *Entity) color.NRGBA {
	light := color.NRGBA{R: 255, G: 255, B: 255}
	if e.Object.Grounded && w.room != nil {
		light = w.room.Ground.LightAt(e.Pos)
	}
	light.A = uint8(math.Round(255 * min(max(e.look.Opacity, 0), 1)))
	return light
}

func tinted(a, b color.NRGBA) color.NRGBA {
	mix := func(x, y uint8) uint8 { return uint8((int(x)*int(y) + 127) / 255) }
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// AppendFigure appends the points that an object's fill and stroke paint. They are
// measured from its feet, and are to be scaled and rotated as its [Appearance] says.
func (w *World) AppendFigure(points []nav.Point, o *assets.Object, morph Morph) []nav.Point {
	var timeline *assets.Timeline
	if owner := w.inRoom(morph.Owner); owner != nil {
		timeline = owner.Object.Timelines[morph.Timeline]
	}
	if timeline == nil || morph.Track < 0 || morph.Track >= len(timeline.Tracks) {
		return append(points, o.Figure...)
	}
	track := &timeline.Tracks[morph.Track]
	for i := 0; i+1 < len(track.Keys[0].Numbers); i += 2 {
		points = append(points, nav.Point{X: track.Number(morph.Seconds, i), Y: track.Number(morph.Seconds, i+1)})
	}
	return points
}
