package tiled

import (
	"image/color"
	"math"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// Shape is what an object is.
type Shape uint8

// The shapes.
const (
	ShapeRectangle Shape = iota
	ShapeEllipse
	ShapeCapsule
	ShapePolygon
	ShapePolyline
	ShapePoint
	ShapeTile
	ShapeText
)

// Closed reports whether the shape's outline encloses an area.
func (s Shape) Closed() bool { return s != ShapePolyline && s != ShapePoint }

// Object is a shape, tile or text in an object layer, or a tile's collision shape.
type Object struct {
	Pos        script.Pos
	Layer      *Layer // nil for a tile's collision shape
	ID         int
	Name       string
	Class      string     // its own, or else its template's, or else its tile's
	Properties Properties // its tile's, overridden by its template's, then by its own
	Shape      Shape

	// X and Y are as in the file, without the layer's offset: the top-left
	// corner of a shape, or the Tileset.Anchor of a tile. See [Object.Position].
	X, Y          float64
	Width, Height float64
	Rotation      float64 // degrees clockwise round X, Y
	Visible       bool    // its own flag; its layer may be hidden too
	Opacity       float64 // its own

	Points []nav.Point // of a polygon or polyline, from X, Y and before rotation
	Tile   *Tile       // set exactly when Shape is ShapeTile
	Flip   Flip
	Text   *Text // set exactly when Shape is ShapeText
}

// Text is what a text object says, and how.
type Text struct {
	Text                               string
	Font                               string
	Size                               int // in pixels
	Color                              color.NRGBA
	Wrap                               bool
	Bold, Italic, Underline, Strikeout bool
	HAlign                             string // left, center, right or justify
	VAlign                             string // top, center or bottom
}

// Position returns X, Y in map pixels: with the layer's offset.
func (o *Object) Position() nav.Point {
	if o.Layer == nil {
		return nav.Point{X: o.X, Y: o.Y}
	}
	return nav.Point{X: o.X + o.Layer.Offset.X, Y: o.Y + o.Layer.Offset.Y}
}

// ToMap turns a point measured from the object's X, Y into map pixels: it is
// rotated with the object, then moved by the layer's offset.
func (o *Object) ToMap(p nav.Point) nav.Point {
	sin, cos := sinCos(o.Rotation)
	at := o.Position()
	// The conversions forbid fused multiplication, so that all machines agree.
	return nav.Point{X: at.X + float64(p.X*cos) - float64(p.Y*sin), Y: at.Y + float64(p.X*sin) + float64(p.Y*cos)}
}

// Corner returns the top-left corner of the object's box, measured from its
// X, Y before rotation. For a tile that includes the tileset's offset.
func (o *Object) Corner() nav.Point {
	if o.Tile == nil {
		return nav.Point{}
	}
	set := o.Tile.Tileset
	corner := nav.Point{X: -set.Anchor.X * o.Width, Y: -set.Anchor.Y * o.Height}
	if size := o.Tile.Rect.Size(); size.X > 0 && size.Y > 0 {
		corner.X += set.Offset.X * o.Width / float64(size.X)
		corner.Y += set.Offset.Y * o.Height / float64(size.Y)
	}
	return corner
}

// Outline returns the object's shape in map pixels, after rotation and layer
// offsets, in a new slice. A point gives one point; a tile or text, its box,
// clockwise from the top-left corner. Curves stray by at most a quarter of a pixel,
// up to a radius of 3,000. A closed shape does not repeat its first point.
func (o *Object) Outline() []nav.Point {
	var points []nav.Point
	w, h := o.Width, o.Height
	switch o.Shape {
	case ShapePoint:
		points = []nav.Point{{}}
	case ShapePolygon, ShapePolyline:
		points = append(points, o.Points...)
	case ShapeEllipse:
		points = roundedBox(w, h, w/2, h/2)
	case ShapeCapsule:
		points = roundedBox(w, h, min(w, h)/2, min(w, h)/2)
	default:
		c := o.Corner()
		points = []nav.Point{c, {X: c.X + w, Y: c.Y}, {X: c.X + w, Y: c.Y + h}, {X: c.X, Y: c.Y + h}}
	}
	for i, p := range points {
		points[i] = o.ToMap(p)
	}
	return points
}

// roundedBox goes clockwise, from the right, round a box whose corners are quarter ellipses.
func roundedBox(w, h, rx, ry float64) []nav.Point {
	// A chord over the angle a strays r*a*a/8 from its arc.
	const stray = 0.25
	radius := max(math.Abs(rx), math.Abs(ry))
	steps := int(min(max(math.Ceil(math.Pi/2*math.Sqrt(radius/(8*stray))), 2), 64))
	centres := [4]nav.Point{{X: w - rx, Y: h - ry}, {X: rx, Y: h - ry}, {X: rx, Y: ry}, {X: w - rx, Y: ry}}
	var points []nav.Point
	for quarter, centre := range centres {
		for step := range steps + 1 {
			if step == steps && centre == centres[(quarter+1)%4] {
				break // the next quarter begins here
			}
			sin, cos := sinCos(90 * (float64(quarter) + float64(step)/float64(steps)))
			points = append(points, nav.Point{X: centre.X + float64(rx*cos), Y: centre.Y + float64(ry*sin)})
		}
	}
	return points
}

// sinCos is exact at right angles, so that turned boxes still meet their neighbours.
func sinCos(degrees float64) (sin, cos float64) {
	switch degrees = math.Mod(degrees, 360); degrees {
	case 0:
		return 0, 1
	case 90, -270:
		return 1, 0
	case 180, -180:
		return 0, -1
	case 270, -90:
		return -1, 0
	}
	return math.Sincos(degrees * math.Pi / 180)
}
