package convert

import (
	"image"
	"image/color"
	"math"

	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/nav"
)

var unit = nav.Point{X: 1, Y: 1}

// transform is where a node's axes and origin lie.
type transform struct{ x, y, origin nav.Point }

var identity = transform{x: nav.Point{X: 1}, y: nav.Point{Y: 1}}

func newTransform(origin nav.Point, radians float64, scale nav.Point) transform {
	sin, cos := math.Sincos(radians)
	return transform{nav.Point{X: cos, Y: sin}.Scale(scale.X), nav.Point{X: -sin, Y: cos}.Scale(scale.Y), origin}
}

func (t transform) vector(v nav.Point) nav.Point { return t.x.Scale(v.X).Add(t.y.Scale(v.Y)) }

func (t transform) point(p nav.Point) nav.Point { return t.vector(p).Add(t.origin) }

func (t transform) points(local []nav.Point, offset nav.Point) []nav.Point {
	placed := make([]nav.Point, len(local))
	for i, p := range local {
		placed[i] = t.point(p.Add(offset))
	}
	return placed
}

func (t transform) times(inner transform) transform {
	return transform{t.vector(inner.x), t.vector(inner.y), t.point(inner.origin)}
}

func (t transform) determinant() float64 { return t.x.X*t.y.Y - t.x.Y*t.y.X }

// local is the inverse of point.
func (t transform) local(p nav.Point) nav.Point {
	if p = p.Sub(t.origin); t.determinant() == 0 {
		return nav.Point{}
	}
	return nav.Point{X: p.X*t.y.Y - p.Y*t.y.X, Y: p.Y*t.x.X - p.X*t.x.Y}.Scale(1 / t.determinant())
}

// split gives the scale, negative for a flip, and then the turn that come to the same but for skew.
func (t transform) split() (scale nav.Point, degrees float64) {
	scale = nav.Point{X: t.x.Len(), Y: t.y.Len()}
	if t.determinant() < 0 && t.x.X < 0 {
		scale.X = -scale.X
	} else if t.determinant() < 0 {
		scale.Y = -scale.Y
	}
	axis := t.x.Scale(math.Copysign(1, scale.X))
	return scale, math.Round(math.Atan2(axis.Y, axis.X)*180/math.Pi*1000) / 1000
}

func times(p, q nav.Point) nav.Point { return nav.Point{X: p.X * q.X, Y: p.Y * q.Y} }

func absolute(p nav.Point) nav.Point { return nav.Point{X: math.Abs(p.X), Y: math.Abs(p.Y)} }

func point(p image.Point) nav.Point { return nav.Point{X: float64(p.X), Y: float64(p.Y)} }

func box(corner, size nav.Point) []nav.Point {
	return []nav.Point{corner, corner.Add(nav.Point{X: size.X}), corner.Add(size), corner.Add(nav.Point{Y: size.Y})}
}

// polygon makes an object of points in the room.
func polygon(points []nav.Point) *tmx.Object {
	o := &tmx.Object{At: points[0]}
	for _, p := range points {
		o.Points = append(o.Points, p.Sub(o.At))
	}
	return o
}

// feetOf returns the point that the engine takes for an object's feet.
func feetOf(o *tmx.Object) nav.Point {
	placed := newTransform(o.At, o.Rotation*math.Pi/180, unit)
	if o.Picture.File != "" {
		return placed.point(nav.Point{X: o.Size.X / 2})
	}
	outline := o.Points
	if outline == nil {
		outline = box(nav.Point{}, o.Size)
	}
	low, high := nav.Shape{placed.points(outline, nav.Point{})}.Bounds()
	return nav.Point{X: (low.X + high.X) / 2, Y: high.Y}
}

// shade is a colour as Godot has it: red, green, blue and alpha, with 1 for full.
type shade [4]float64

var white = shade{1, 1, 1, 1}

func shadeOf(v godot.Value, fallback shade) shade {
	if len(v.Numbers) < 3 {
		return fallback
	}
	s := white
	copy(s[:], v.Numbers)
	return s
}

func (s shade) times(other shade) shade {
	for i := range s {
		s[i] *= other[i]
	}
	return s
}

func (s shade) color() color.NRGBA {
	channel := func(i int) uint8 { return uint8(math.Round(255 * min(max(s[i], 0), 1))) }
	return color.NRGBA{R: channel(0), G: channel(1), B: channel(2), A: channel(3)}
}
