package main

import (
	"image"
	"math"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// Short names for the shapes, which nearly every line of a room uses.
var (
	rect    = canvas.Rect
	polygon = canvas.Poly
	ellipse = canvas.Ellipse
	path    = canvas.Line
)

// A pic is a canvas with the strokes that rooms are drawn in.
type pic struct{ *canvas.Canvas }

func newPic(width int) pic { return pic{canvas.New(width, screenH)} }

func (c pic) blank() pic  { return pic{canvas.New(c.W, c.H)} }
func (c pic) copy() pic   { return pic{c.Clone()} }
func (c pic) lay(top pic) { c.Draw(top.Canvas, 0, 0) }

// changedFrom is what must be laid over another picture to make this one.
func (c pic) changedFrom(was pic) pic {
	changes := c.blank()
	changes.Paint(c.Solid().Where(func(x, y int) bool { return c.At(x, y) != was.At(x, y) }), c.At)
	return changes
}

func (c pic) has(x, y int) bool { return c.At(x, y) != p.Clear }

func (c pic) cut(r image.Rectangle) *canvas.Canvas { return c.Crop(r.Min.X, r.Min.Y, r.Dx(), r.Dy()) }

func (c pic) box(ink p.Index, x, y, w, h int)    { c.Fill(rect(x, y, w, h), ink) }
func (c pic) oval(ink p.Index, x, y, rx, ry int) { c.Fill(ellipse(x, y, rx, ry), ink) }
func (c pic) poly(ink p.Index, xy ...int)        { c.Fill(polygon(xy...), ink) }
func (c pic) line(ink p.Index, xy ...int)        { c.Fill(path(xy...), ink) }

func (c pic) dots(ink p.Index, xy ...int) {
	for i := 0; i+1 < len(xy); i += 2 {
		c.Set(xy[i], xy[i+1], ink)
	}
}

// limb is a line whose width runs from w0 to w1: a branch, a rib, a spar.
func (c pic) limb(ink p.Index, w0, w1 float64, xy ...int) {
	var points []image.Point
	for x, y := range path(xy...) {
		points = append(points, image.Pt(x, y))
	}
	for i, at := range points {
		w := round(mix(w0, w1, float64(i)/float64(len(points))))
		c.box(ink, at.X-w/2, at.Y-w/2, w, w)
	}
}

// rim recolours the edge of what is drawn, on the side that dx, dy points to.
func (c pic) rim(dx, dy int, step func(p.Index) p.Index) {
	c.Shade(c.Solid().Where(func(x, y int) bool { return !c.has(x+dx, y+dy) }), step)
}

func to(ink p.Index) func(p.Index) p.Index { return func(p.Index) p.Index { return ink } }

// sag is a rope between two points that hangs by drop pixels.
func sag(x0, y0, x1, y1, drop int) canvas.Shape {
	var xy []int
	steps := max(x1-x0, x0-x1, 4)
	for i := range steps + 1 {
		t := float64(i) / float64(steps)
		xy = append(xy, round(mix(float64(x0), float64(x1), t)), round(mix(float64(y0), float64(y1), t)+4*t*(1-t)*float64(drop)))
	}
	return path(xy...)
}

// ring is the outline of an ellipse.
func ring(cx, cy, rx, ry int) canvas.Shape {
	inside := pool{cx, cy, float64(rx) - 0.6, float64(ry) - 0.6}
	return ellipse(cx, cy, rx, ry).Where(func(x, y int) bool { return inside.at(x, y) == 0 })
}

// arch is a rectangle whose top is rounded over rise pixels.
func arch(x, y, w, h, rise int) canvas.Shape {
	return rect(x, y, w, h).Where(func(px, py int) bool {
		return py >= y+rise || math.Hypot((float64(px-x)+0.5)/float64(w)*2-1, (float64(y+rise-py)-0.5)/float64(rise)) <= 1
	})
}

// ragged pushes a shape's pixels about, so that straight edges wander.
func ragged(s canvas.Shape, grain, reach float64) canvas.Shape {
	const margin = 32
	mask := pic{canvas.New(quayW+2*margin, screenH+2*margin)}
	mask.Fill(s.Move(margin, margin), p.Ink)
	area := bounds([]pic{mask}).Inset(-int(reach) - 1).Sub(image.Pt(margin, margin))
	return rect(area.Min.X, area.Min.Y, area.Dx(), area.Dy()).Where(func(x, y int) bool {
		u, v := float64(x)/grain, float64(y)/grain
		return mask.has(margin+x+round(reach*noise(u, v, 1)), margin+y+round(reach*noise(u, v, 2)))
	})
}

// legend spells the palette for grids: a run of characters for each ramp.
var legend = canvas.Legend{
	'k': p.Ink, '0': p.Night0, '1': p.Night1, '2': p.Night2, '3': p.Night3, '4': p.Night4, '5': p.Night5,
	'p': p.Dusk0, 'q': p.Dusk1, 'r': p.Dusk2, 's': p.Dusk3,
	'a': p.Sea0, 'b': p.Sea1, 'c': p.Sea2, 'd': p.Sea3, 'e': p.Sea4,
	'f': p.Stone0, 'g': p.Stone1, 'h': p.Stone2, 'i': p.Stone3, 'j': p.Stone4,
	'l': p.Moss0, 'm': p.Moss1, 'n': p.Moss2, 'o': p.Moss3,
	'u': p.Wood0, 'v': p.Wood1, 'w': p.Wood2, 'x': p.Wood3, 'y': p.Wood4,
	'A': p.Amber0, 'B': p.Amber1, 'C': p.Amber2, 'D': p.Amber3,
	'O': p.Oilskin0, 'Y': p.Oilskin1, 'S': p.Skin0, 'T': p.Skin1, 'R': p.Red0, 'E': p.Red1, 'W': p.White,
}

// stamp draws a grid with its top left corner at x, y.
func (c pic) stamp(x, y int, grid string) { c.Draw(canvas.Grid(legend, grid), x, y) }

// loop draws n frames, giving each its phase from 0 up to 1.
func loop(width, n int, draw func(c pic, phase float64)) []pic {
	frames := make([]pic, n)
	for i := range frames {
		frames[i] = newPic(width)
		draw(frames[i], float64(i)/float64(n))
	}
	return frames
}
