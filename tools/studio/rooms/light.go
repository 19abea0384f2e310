package main

import (
	"math"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// A ramp is the colours of one material, from shadow to light. A tone is a
// place on it: 0 is the first colour, 1 the second, and so on.
type ramp []p.Index

var (
	stone = ramp{p.Night0, p.Stone0, p.Stone1, p.Stone2, p.Stone3, p.Stone4}
	wood  = ramp{p.Ink, p.Wood0, p.Wood1, p.Wood2, p.Wood3, p.Wood4, p.Amber2}
	night = ramp{p.Ink, p.Night0, p.Night1, p.Night2, p.Night3, p.Night4, p.Night5, p.White}
	brass = ramp{p.Wood0, p.Wood1, p.Wood2, p.Oilskin0, p.Amber2, p.Amber3}
	blaze = ramp{p.Red0, p.Amber0, p.Amber1, p.Amber2, p.Amber3, p.White}
	leaf  = ramp{p.Night0, p.Moss0, p.Moss1, p.Moss2, p.Moss3}
)

// flat is the colour nearest a tone.
func (r ramp) flat(tone float64) p.Index { return r[max(0, min(len(r)-1, round(tone)))] }

// blend is flat, but for a narrow seam of dither between two colours.
func (r ramp) blend(tone float64, x, y int) p.Index { return r.flat(tone + seam(x, y)) }

func seam(x, y int) float64 { return [2][2]float64{{-0.12, 0.06}, {0.12, -0.06}}[y&1][x&1] }

// A field gives a tone for each pixel.
type field func(x, y int) float64

func even(tone float64) field { return func(int, int) float64 { return tone } }

// wash paints a shape with a ramp, following a field.
func (c pic) wash(s canvas.Shape, r ramp, tone field) {
	c.Paint(s, func(x, y int) p.Index { return r.blend(tone(x, y), x, y) })
}

// A pool is an ellipse of light or shadow.
type pool struct {
	x, y   int
	rx, ry float64
}

// at is 1 in the middle of the pool and falls to 0 at its edge.
func (l pool) at(x, y int) float64 {
	return max(0, 1-math.Hypot(float64(x-l.x)/l.rx, float64(y-l.y)/l.ry))
}

// grade applies a step to each pixel as many times as a field says.
func (c pic) grade(s canvas.Shape, step func(p.Index) p.Index, times field) {
	for x, y := range s {
		for range round(times(x, y) + seam(x, y)) {
			c.Set(x, y, step(c.At(x, y)))
		}
	}
}

// glow warms what is under a pool. Bright pixels catch the light sooner than
// dark ones, so the pool's edge follows the texture that it falls on.
func (c pic) glow(l pool, strength float64) {
	c.grade(c.Solid(), p.Warmer, func(x, y int) float64 {
		return l.at(x, y) * strength * min(1.25, 0.3+float64(c.At(x, y).Color().G)/100)
	})
}

// lamplight is glow for cold stone, which it turns to amber.
func (c pic) lamplight(l pool, strength float64) {
	lit := ramp{p.Wood0, p.Wood1, p.Wood2, p.Wood3, p.Wood4, p.Skin1}
	was := c.copy()
	brightness := func(x, y int) float64 { return float64(was.At(x, y).Color().G) }
	c.Paint(c.Solid().Where(func(x, y int) bool { return l.at(x, y) > 0 }), func(x, y int) p.Index {
		// Faces stand out from their joints, and are the first to catch the light.
		relief := brightness(x, y)
		for px, py := range rect(x-2, y-2, 5, 5) {
			relief -= brightness(px, py) / 25
		}
		relief = max(-1.2, min(0.8, relief/11))
		light := l.at(x, y)*strength + 0.35*patches(x, y, 7, 3, 40)
		if light+0.8*relief < 0.85 {
			return p.Clear
		}
		return lit.flat(0.7 + brightness(x, y)/110 + 0.75*light + 0.7*relief)
	})
}

// chill is the step from firelit wood into blue shadow.
func chill(ink p.Index) p.Index {
	switch ink {
	case p.Wood0:
		return p.Night0
	case p.Wood1:
		return p.Night1
	case p.Wood2:
		return p.Dusk0
	}
	return ink
}

func (c pic) shadow(s canvas.Shape) { c.Shade(s, p.Darker) }

// rounded is the tone across an upright cylinder, from 0 to 1. The highlight
// lies at shine, which runs from -1 at the left edge to 1 at the right.
func rounded(x int, centre, radius, shine float64) float64 {
	across := max(-1, min(1, (float64(x)+0.5-centre)/radius))
	return max(0, math.Cos(math.Asin(across)-math.Asin(shine)))
}
