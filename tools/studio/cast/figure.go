package main

import (
	"image"
	"math"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// People stand on the bottom centre of a frame of this size.
const frameW, frameH = 48, 60

var (
	pt      = image.Pt
	inPlace image.Point
	sides   = []image.Point{{0, 1}, {1, 0}, {-1, 0}, {0, -1}}
)

// A material is a colour in the light, and in shade.
type material struct{ lit, shade p.Index }

var skin = material{p.Skin1, p.Skin0}

func (m material) far() material { return material{m.shade, p.Darker(m.shade)} }

// stroke is the pixels within half a width of a line through the joints.
func stroke(width float64, joints ...image.Point) canvas.Shape {
	centre := 0.0
	if int(width)%2 == 0 {
		centre = 0.5 // an even width straddles two pixels
	}
	var box image.Rectangle
	for _, joint := range joints {
		box = box.Union(image.Rectangle{joint, joint}.Inset(-int(width)))
	}
	return canvas.Rect(box.Min.X, box.Min.Y, box.Dx(), box.Dy()).Where(func(x, y int) bool {
		for i, a := range joints {
			d := joints[min(i+1, len(joints)-1)].Sub(a)
			px, py := float64(x-a.X)+centre, float64(y-a.Y)+centre
			dx, dy := float64(d.X), float64(d.Y)
			along := min(1, max(0, (px*dx+py*dy)/max(1, dx*dx+dy*dy)))
			if math.Hypot(px-along*dx, py-along*dy) < width/2-0.05 {
				return true
			}
		}
		return false
	})
}

// modelled returns a layer with a shape in it, shaded to some depth on the side
// away from the light, which comes from the upper left.
func modelled(like *canvas.Canvas, s canvas.Shape, m material, depth int) *canvas.Canvas {
	layer := canvas.New(like.W, like.H)
	layer.Fill(s, m.lit)
	layer.Fill(s.Where(func(x, y int) bool {
		return x+depth < layer.W && layer.At(x+depth, y) == p.Clear ||
			y+depth < layer.H && layer.At(x, y+(depth+1)/2) == p.Clear
	}), m.shade)
	return layer
}

// overlay draws a layer over c, parted from what is behind it by a darker line
// from the given row down.
func overlay(c, layer *canvas.Canvas, from int) {
	c.Shade(c.Solid().Where(func(x, y int) bool {
		return y >= from && touching(layer, x, y) != p.Clear
	}), p.Darker)
	c.Draw(layer, 0, 0)
}

// touching returns the colour of a solid pixel beside x, y, if there is one.
func touching(c *canvas.Canvas, x, y int) p.Index {
	for _, side := range sides {
		if ink := c.At(x+side.X, y+side.Y); ink != p.Clear {
			return ink
		}
	}
	return p.Clear
}

// outlineBrightness is the most, out of 255, that an outline may have.
const outlineBrightness = 52

// outlined rims a picture in a deep shade of whichever colour the rim touches,
// which sits in a room more softly than black.
func outlined(c *canvas.Canvas) *canvas.Canvas {
	out := canvas.New(c.W, c.H)
	out.Paint(out.All(), func(x, y int) p.Index {
		ink := touching(c, x, y)
		for ink != p.Clear && brightness(ink) > outlineBrightness {
			ink = p.Darker(ink)
		}
		if ink != p.Clear && ink == touching(c, x, y) {
			return p.Darker(ink)
		}
		return ink
	})
	out.Draw(c, 0, 0)
	return out
}

func brightness(ink p.Index) int {
	rgb := ink.Color()
	return (3*int(rgb.R) + 6*int(rgb.G) + int(rgb.B)) / 10
}

// An arm places an elbow and a hand, relative to the shoulder.
type arm struct{ elbow, hand image.Point }

func bend(elbowX, elbowY, handX, handY int) arm { return arm{pt(elbowX, elbowY), pt(handX, handY)} }

func (a arm) mirrored() arm { return bend(-a.elbow.X, a.elbow.Y, -a.hand.X, a.hand.Y) }

// A sleeve says how someone's arms look.
type sleeve struct {
	width       float64
	cloth, skin material
	rolled      bool // the forearm is bare
}

func (s sleeve) far() sleeve {
	s.cloth = s.cloth.far()
	return s
}

func (s sleeve) draw(c *canvas.Canvas, shoulder image.Point, a arm) {
	elbow, hand := shoulder.Add(a.elbow), shoulder.Add(a.hand)
	back := elbow.Sub(hand)
	cuff := hand.Add(back.Mul(2).Div(max(1, back.X, -back.X, back.Y, -back.Y)))
	layer := canvas.New(c.W, c.H)
	if s.rolled {
		layer.Draw(modelled(c, stroke(s.width, shoulder, elbow), s.cloth, 1), 0, 0)
		overlay(layer, modelled(c, stroke(s.width-2, elbow, hand), s.skin, 1), 0)
		layer.Draw(modelled(c, stroke(5, hand), s.skin, 1), 0, 0)
	} else {
		layer.Draw(modelled(c, stroke(s.width, shoulder, elbow, cuff), s.cloth, 1), 0, 0)
		layer.Fill(canvas.Rect(hand.X-1, hand.Y-1, 3, 3), s.skin.lit)
		layer.Set(hand.X+1, hand.Y+1, s.skin.shade)
	}
	overlay(c, layer, shoulder.Y+1)
}

// A leg places a knee and an ankle, in the frame, and names what is on the foot.
type leg struct {
	knee, ankle image.Point
	shoe        string
}

func (l leg) draw(c *canvas.Canvas, k kit, hip image.Point, cloth material, far bool) {
	layer := modelled(c, stroke(4, hip, l.knee, l.ankle.Sub(pt(0, 1))), cloth, 1)
	k.put(layer, l.ankle, l.shoe)
	if far {
		layer.Shade(layer.Solid(), p.Darker)
	}
	overlay(c, layer, 0)
}
