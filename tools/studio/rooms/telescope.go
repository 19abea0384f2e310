package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// telescopeView fills the screen: the mouth of the cave, in a ring of brass, with or without the flame inside.
func telescopeView(c pic, lit bool, phase float64) {
	const x, y, radius, shore = 192, 90, 82, 128
	glass := pool{x, y, radius, radius}
	light, colours := pool{196, 122, 52, 66}, ramp{p.Wood1, p.Wood2, p.Amber0, p.Amber1, p.Amber2, p.Amber3}
	if !lit {
		light, colours = pool{204, 126, 30, 34}, ramp{p.Ink, p.Wood0, p.Wood1, p.Red0, p.Red0, p.Amber0}
	}
	v := c.blank()
	v.crag(rect(x-radius, 0, 2*radius+1, shore+2), night, func(px, py int) float64 {
		return 2.6 + 1.1*pool{140, 40, 110, 110}.at(px, py)
	}, -1, 22, 28)
	if lit {
		v.glow(pool{196, 108, 66, 70}, 3.4)
	}
	mouth := ragged(arch(160, 58, 72, shore+4-58, 52), 6, 3)
	v.Fill(mouth.Move(-2, -2), p.Night0)
	v.wash(mouth, colours, func(px, py int) float64 { return 0.3 + (5.6+0.2*wave(2*phase))*light.at(px, py) })
	if lit {
		for i, at := range [][2]int{{176, 84}, {186, 76}, {212, 80}} {
			v.line(p.Wood1, at[0], 62, at[0]+round(wave(phase+float64(i)/3)), at[1])
			v.oval(p.Wood1, at[0]+round(wave(phase+float64(i)/3)), at[1], 2, 4)
		}
		farMoth(v, ramp{p.Wood0, p.Wood0, p.Wood0}, 196+round(7*wave(phase)), 106+round(1.5*wave(2*phase)), phase)
	}
	sea := rect(x-radius, shore, 2*radius+1, 50)
	v.water(sea, shore-20, nightSea, func(_, py int) float64 { return 1.9 - along(py, shore, 180) }, phase)
	v.water(sea, shore-20, append(ramp{p.Clear, p.Clear, p.Clear}, colours[2:5]...), func(px, py int) float64 {
		return 0.6 + 3.8*pool{light.x, shore, light.rx, light.ry}.at(px, py) + 0.9*wave(float64(py)/3)
	}, phase)
	v.boulder(night, even(3.4), -1, 238, 120, 18, 14)
	v.boulder(night, even(3.9), -1, 140, 116, 24, 22)
	v.stamp(134, 122, `00.....00 .00...00. .k.....k. ......... ......... ..00000.. .0.....0.`) // its expression
	v.wash(rect(x-radius, 134, 2*radius+1, 40), ramp{p.Clear, p.Night3, p.Night4}, func(px, py int) float64 {
		return 2.2*along(py, 150, 172) + 0.6*patches(px, py, 40, 4, 33) + 0.35*drifting(px, py, 26, 3, 32, 0, phase, 34)
	})
	v.grade(v.Solid(), p.Darker, func(px, py int) float64 { return 2.2 - 14*glass.at(px, py) })

	c.Fill(c.All(), p.Ink)
	c.wash(ellipse(x, y, radius+3, radius+3), brass, func(px, py int) float64 {
		return 1.4 + 1.5*math.Sin(math.Atan2(float64(py-y), float64(px-x))+0.8)
	})
	c.Paint(ellipse(x, y, radius, radius), v.At)
}
