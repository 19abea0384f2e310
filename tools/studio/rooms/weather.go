package main

import (
	"math"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

var (
	duskSky  = ramp{p.Night0, p.Night1, p.Night2, p.Night3, p.Dusk1, p.Dusk2, p.Dusk3, p.Skin1, p.Amber3}
	duskSea  = ramp{p.Night0, p.Sea0, p.Sea1, p.Night2, p.Night3, p.Dusk1, p.Dusk2, p.Dusk3, p.Skin1}
	nightSea = ramp{p.Night0, p.Sea0, p.Sea1, p.Sea2, p.Sea3, p.Sea4, p.White}
)

// sky paints bands with streaked edges, and stars where it is dark enough.
func (c pic) sky(s canvas.Shape, r ramp, tone field) {
	c.wash(s, r, func(x, y int) float64 { return tone(x, y) + 0.2*patches(x, y, 46, 2.2, 20) })
	for x, y := range s {
		if ink := c.At(x, y); ink <= p.Night2 && chance(x, y, 21) < 0.003 {
			c.Set(x, y, night.flat(4+2.4*chance(x, y, 22)))
		}
	}
}

// cloud is a flat-bottomed bank centred on x. Its ramp runs from body to lit
// edge, and the light is above it when side is -1 and below it when 1.
func (c pic) cloud(r ramp, side, x, y, w, h int) {
	mask := c.blank()
	for i := range w / 4 {
		dx := pick(-w/2, w/2, x, y, i)
		swell := 1 - math.Abs(float64(dx))/float64(w)*2
		ry := 1 + int(swell*float64(h)*0.5*chance(x, i, 1))
		mask.oval(p.Ink, x+dx, y-ry+pick(-1, 2, x, i, 2), ry*2+pick(2, 8, x, i, 3), ry)
		if i%4 == 0 {
			mask.box(p.Ink, x+dx*5/4-w/8, y+pick(0, 4, x, i, 4), w/4, 1)
		}
	}
	c.Paint(mask.Solid(), func(px, py int) p.Index {
		depth := 1
		for mask.has(px-depth/2, py+side*depth) {
			depth++
		}
		return r.flat(float64(len(r)) - 0.6 - float64(depth)*(0.55+0.25*patches(px, py, 10, 2, 23)))
	})
}

// water ripples about a tone. Ripples lengthen with distance below the horizon.
func (c pic) water(s canvas.Shape, horizon int, r ramp, tone field, phase float64) {
	c.Paint(s, func(x, y int) p.Index {
		near := float64(y - horizon)
		row := int(14 * math.Log(1+near/14) * (1 + near/90))
		u := float64(x) / (5 + float64(row)/4)
		ripple := noise(u, float64(row), 30)*wave(phase) + noise(u+0.5, float64(row), 31)*wave(phase+0.25)
		t := tone(x, y)
		return r.flat(t + ripple*(0.35+0.13*t) + 0.35*noise(u/5, float64(row), 32))
	})
}

// fog is a bank that drifts to the right. Maps show it in a translucent layer.
func fog(width, y, reach int) []pic {
	return loop(width, 16, func(c pic, phase float64) {
		c.wash(rect(0, y-reach, width, 2*reach), ramp{p.Clear, p.Night4, p.Night5}, func(px, py int) float64 {
			return 1.7 - 2.1*math.Abs(along(py, y, y+reach)) +
				0.6*patches(px, py, 70, 6, 33) + 0.35*drifting(px, py, 26, 3, 32, 0, phase, 34)
		})
	})
}

// smoke rises from x, y and bends to the right.
func (c pic) smoke(r ramp, x, y, height int, phase float64) {
	c.Paint(rect(x-8, y-height, height+24, height), func(px, py int) p.Index {
		up := along(py, y, y-height)
		centre := float64(x) + up*up*float64(height)*0.8 + 2.5*up*wave(up*2-phase)
		return r.flat(2 - 1.2*up - math.Abs(float64(px)-centre)/(2+5*up) + 0.9*up*drifting(px, py, 4, 3, 6, -12, phase, 35))
	})
}

// flame burns upward from x, y.
func (c pic) flame(x, y, radius, height int, phase float64) {
	c.Paint(rect(x-radius-3, y-height-4, 2*radius+7, height+5), func(px, py int) p.Index {
		up := along(py, y, y-height)
		across := (float64(px-x) - 1.5*up*wave(up-phase)) / float64(radius)
		heat := 1.05 - across*across - up*0.9 - 2*max(0, 0.15-up) - 3*max(0, up-0.85) + 0.5*up*drifting(px, py, 2.6, 7, 0, -20, phase, 36)
		if heat < 0.14 {
			return p.Clear
		}
		return blaze.flat(0.4 + heat*4.4)
	})
}

func (c pic) moon(x, y, radius int) {
	c.wash(ellipse(x, y, radius, radius), ramp{p.Night5, p.Stone4, p.White}, func(px, py int) float64 {
		size := float64(radius)
		return 0.9 + 1.2*min(1, 3*pool{x - radius/4, y - radius/4, size * 1.35, size * 1.35}.at(px, py)) -
			1.6*max(0, patches(px-x, py-y, size/2.6, size/3.2, 37)+0.3*patches(px, py, 2.5, 2.5, 38))
	})
}
