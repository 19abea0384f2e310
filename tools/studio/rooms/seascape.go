package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// The title and the two endings are one view of Tallow Light. April borrows the pictures of both others.
const (
	seaHorizon       = 142
	beaconX, beaconY = 298, 46
)

func drawTitle(out *folder) {
	sky := newPic(screenW)
	sky.sky(rect(0, 0, screenW, seaHorizon), duskSky, func(x, y int) float64 {
		return 0.9 + 3.9*math.Pow(along(y, 0, seaHorizon), 1.5) + 3.3*pool{96, seaHorizon, 270, 90}.at(x, y)
	})
	sky.cloud(ramp{p.Night1, p.Dusk0, p.Dusk1, p.Dusk2}, 1, 340, 68, 140, 20)
	sky.cloud(ramp{p.Dusk0, p.Dusk1, p.Dusk2, p.Dusk3}, 1, 30, 100, 130, 14)
	sky.cloud(ramp{p.Dusk1, p.Dusk2, p.Amber2}, 1, 120, 122, 90, 8)
	out.layer("sky", sky)
	out.backdrop("sea", loop(screenW, 8, func(c pic, phase float64) {
		c.water(rect(0, seaHorizon, screenW, screenH-seaHorizon), seaHorizon, duskSea, func(x, y int) float64 {
			near := along(y, seaHorizon, screenH)
			return 1 + 3.6*(1-near)*(1-near) + (3-2*near)*math.Exp(-math.Pow(float64(x-96)/44, 2)) - 4*pool{320, 165, 120, 50}.at(x, y)
		}, phase)
		for _, x := range []int{70, 96, 122} {
			c.stamp(x, 137, `..p... ..pp.. .ppp.. .pppp. ppppp. ..p... 111111`)
		}
		surf(c, phase)
	})...)
	out.layer("land", tallowHead(false))
	out.backdrop("buoy", loop(screenW, 8, buoy)...)
	out.backdrop("fog", fog(screenW, 168, 17)...)
	out.sprite("moth", state{name: "idle", millis: 130, frames: loop(screenW, 6, func(c pic, phase float64) {
		y := 76 + round(1.4*wave(phase))
		farMoth(c, ramp{p.Night0, p.Night1, p.Amber2}, 232, y, phase)
		c.flame(232, y+17, 3, 10, phase)
	})})
}

func drawEnding(out *folder) {
	sky := newPic(screenW)
	sky.sky(rect(0, 0, screenW, seaHorizon), night, func(x, y int) float64 {
		return 1.2 + 2.5*along(y, 0, seaHorizon) + 2.6*pool{beaconX, beaconY, 64, 58}.at(x, y)
	})
	sky.cloud(night[2:6], -1, 50, 108, 140, 18)
	sky.cloud(night[3:7], -1, 190, 124, 100, 10)
	sky.glow(pool{beaconX, beaconY, 30, 28}, 3.4)
	out.layer("sky", sky)
	out.backdrop("sea", loop(screenW, 8, func(c pic, phase float64) {
		sea := rect(0, seaHorizon, screenW, screenH-seaHorizon)
		c.water(sea, seaHorizon, nightSea, func(_, y int) float64 { return 1.9 - 1.3*along(y, seaHorizon, screenH) }, phase)
		c.water(sea, seaHorizon, ramp{p.Clear, p.Clear, p.Clear, p.Wood3, p.Amber1, p.Amber2}, func(x, y int) float64 {
			return 0.6 + 2.6*pool{beaconX, 190, 50, 70}.at(x, y) + 0.9*wave(float64(y)/3) + 0.8*patches(x, y, 6, 1, 2)
		}, phase)
		surf(c, phase)
	})...)
	out.backdrop("beam", loop(screenW, 24, sweep)...)
	out.layer("land", tallowHead(true))
	for _, boat := range []struct {
		name string
		x, y int
		size float64
	}{{"second_opinion", 178, 152, 0.55}, {"margarets_idea", 134, 160, 0.75}, {"patience", 62, 172, 1.1}} {
		out.sprite(boat.name, state{name: "idle", millis: 260, frames: loop(screenW, 8, func(c pic, phase float64) {
			fishingBoat(c, boat.x, boat.y, boat.size, phase+boat.size)
		})})
	}
	out.backdrop("moth", loop(screenW, 6, func(c pic, phase float64) {
		litMoth(c, 352, 76+round(1.4*wave(phase)), phase)
	})...)
}

// litMoth is near enough to the lamp to show her face and ruff.
func litMoth(c pic, x, y int, phase float64) {
	m := c.blank()
	farMoth(m, ramp{p.Dusk3, p.Night5, p.Amber2}, x, y, phase)
	m.rim(0, -1, to(p.Dusk2))
	m.rim(0, 1, to(p.Dusk1))
	m.stamp(x-3, y-10, `C.....C CC...CC .C...C. ..C.C.. .WWWWW. WpWWWpW WWWWWWW .WWsWW. CDDDDDC .CDCDC. ..555.. ..444.. ..555.. ..444.. ...5...`)
	c.lay(m)
}

func drawApril(out *folder) {
	wool := []ramp{{p.Red1, p.White}, {p.Sea3, p.Sea4}, {p.Oilskin1, p.Amber0}, {p.Moss3, p.White}, {p.Night5, p.Red1}}
	var children []state
	for i, name := range []string{"wick", "taper", "glim", "ember", "gerald"} {
		children = append(children, state{name: name, millis: 80 + 9*i, frames: loop(screenW, 6, func(c pic, phase float64) {
			littleMoth(c, wool[i], name == "gerald", 100, 100+round(1.2*wave(phase)), phase)
		})})
	}
	out.sprite("children", children...)
}

// littleMoth wears one of Maud's. Gerald's has slipped over his eyes.
func littleMoth(c pic, wool ramp, slipped bool, x, y int, phase float64) {
	m, span := c.blank(), 0.82+0.18*wave(phase)
	for _, side := range []int{-1, 1} {
		out := func(d float64) int { return x + side*round(d*span) + (side+1)/2 }
		m.poly(p.Dusk3, out(0), y+4, out(11), y+5, out(10), y+11, out(6), y+13, out(0), y+8)
		m.poly(p.Dusk2, out(0), y+2, out(8), y-5, out(17), y-6, out(15), y+2, out(10), y+6, out(0), y+6)
		m.poly(p.Night5, out(0), y+3, out(8), y-2, out(14), y-3, out(12), y+2, out(9), y+5, out(0), y+6)
		m.oval(p.Amber2, out(10), y+1, 1, 1)
	}
	m.stamp(x-4, y-3, `.WWWWWWW. WWWWWWWWW WWpWWWpWW WWpWWWpWW WsWWWWWsW .WWWsWWW. CDDDDDDDC .CDCDCDC. ..55555.. ...444... ...555... ....4....`)
	brim := y - 3
	if slipped {
		brim += 4
	}
	m.Paint(arch(x-5, brim-8, 11, 8, 6), func(_, py int) p.Index { return wool[(brim-1-py)/2%2] })
	m.stamp(x-2, brim-12, `.WWW. WWWWj WWWjj .jjj.`)
	m.Outline(p.Night0)
	c.lay(m)
}

func buoy(c pic, phase float64) {
	b := c.blank()
	b.line(p.Ink, 37, 189, 42, 166, 46, 166, 51, 189)
	b.line(p.Ink, 38, 189, 43, 166, 45, 166, 50, 189, 39, 180, 49, 180, 38, 189)
	b.poly(p.Ink, 44, 156, 49, 164, 40, 164)
	b.line(p.Ink, 44, 160, 44, 170)
	b.stamp(42, 170, `.wOC. .wOC. wwOOC ..k..`)
	b.wash(polygon(33, 189, 56, 189, 54, 198, 35, 198), ramp{p.Ink, p.Wood1, p.Red0, p.Dusk2}, func(x, _ int) float64 { return 3 * rounded(x, 44, 12, 0.95) })
	c.swing(b, 196, 0.09*wave(phase))
	c.Fill(ring(44, 198, 15+round(2*wave(phase)), 2).Where(func(_, y int) bool { return y > 197 }), p.Sea2)
}

func surf(c pic, phase float64) {
	c.wash(polygon(204, 172, 384, 172, 384, 188, 290, 184, 204, 179), ramp{p.Clear, p.Night4, p.Night5}, func(x, y int) float64 {
		return 1 - math.Abs(float64(y-176-(x-220)/24))/3 + drifting(x, y, 7, 1, 10, 0, phase, 1)
	})
}

func tallowHead(lit bool) pic {
	c := newPic(screenW)
	c.crag(ragged(polygon(232, 176, 240, 150, 252, 142, 254, 118, 264, 108, 330, 106, 400, 116, 400, 184, 300, 180), 6, 3), night,
		func(x, y int) float64 { return 1.5 + 1.7*pool{240, 125, 90, 70}.at(x, y) }, -1, 15, 24)
	c.boulder(night, even(2.2), -1, 222, 156, 14, 21)
	c.boulder(night, even(2), -1, 208, 170, 11, 7)
	c.wash(ragged(polygon(258, 112, 266, 104, 330, 102, 400, 110, 400, 134, 350, 121, 300, 114), 4, 2), turf,
		func(x, y int) float64 { return 2.4 - along(y, 104, 120) + 0.7*patches(x, y, 12, 2, 2) })
	c.Shade(c.Solid().Where(func(x, y int) bool { return x < 285 && c.At(x, y) >= p.Night3 && c.At(x, y) <= p.Night4 }), p.Warmer)
	c.Fill(ragged(arch(268, 158, 18, 20, 12), 3, 1.5), p.Ink) // the moth's cave
	if lit {
		c.Fill(arch(274, 170, 7, 7, 4), p.Wood2)
		c.box(p.Amber1, 276, 174, 3, 2)
	}
	c.rim(-1, 0, p.Warmer)
	c.cottage(p.Night2, p.Night0, 320, 107, 20)
	c.bush(turf, 1.3, 362, 103, 10, 4)

	white := ramp{p.Night1, p.Night2, p.Night3, p.Night4, p.Night5}
	red := ramp{p.Night0, p.Night1, p.Dusk0, p.Red0, p.Dusk2}
	c.Paint(polygon(291, 55, 306, 55, 308, 86, 311, 108, 286, 108, 289, 86), func(x, y int) p.Index {
		shine := rounded(x, beaconX+0.5, 7.5+float64(y-55)/11, -0.85)
		return []ramp{white, red}[(y-55+round(shine))/11%2].flat(0.4 + 3.6*shine)
	})
	c.Fill(arch(295, 99, 5, 9, 2), p.Night0)
	c.box(p.Night0, 296, 69, 2, 4)
	c.box(p.Night0, 296, 82, 2, 4)
	if lit {
		c.wash(rect(292, 40, 13, 12), blaze, func(x, y int) float64 { return 3 + 3*pool{beaconX, beaconY, 8, 8}.at(x, y) })
		c.box(p.Amber2, 296, 101, 3, 7)
	}
	c.stamp(287, 29, `
		...........0...........
		...........0...........
		..........000..........
		...........0...........
		.........32000.........
		.......322100000.......
		......32211000000......
		.....3221100000000.....
		.....3211100000000.....
		....000000000000000....
		...00000000000000000...
		.....0...0...0...0.....
		.....0...0...0...0.....
		.....0...0...0...0.....
		.....0...0...0...0.....
		.....0...0...0...0.....
		.....0...0...0...0.....
		.....0...0...0...0.....
		.....0...0...0...0.....
		00000000000000000000000
		0..0.0...0...0...0.0..0
		0..0.0...0...0...0.0..0
		0..0.0000000000000.0..0
		33222111100000000000000
		.322111100000000000000.
		...21110000000000000...`)
	return c
}

// sweep is the beam, seen from the side, through half a turn.
func sweep(c pic, phase float64) {
	// Pointed at the viewer, the beam is short and wide.
	length := math.Abs(wave(phase/2 + 0.25))
	c.wash(rect(0, 0, screenW, 110), ramp{p.Clear, p.Night4, p.Night5, p.Skin1, p.Amber3, p.White}, func(x, y int) float64 {
		out := math.Hypot(float64(x-beaconX), float64(y-beaconY)) / (20 + 420*length)
		across := math.Abs(float64(y-beaconY)) / (5 + 44*out)
		return max(0, min(1, 3*(1-across))) * max(0, 1-out) * (4.6 - 2*across) * (1 + 0.08*patches(x, y, 40, 2, 3))
	})
}

// farMoth beats her wings. The ramp is body, wing and eye-spot.
func farMoth(c pic, r ramp, x, y int, phase float64) {
	span := 0.72 + 0.28*wave(phase)
	for _, side := range []int{-1, 1} {
		out := func(d float64) int { return x + side*round(d*span) }
		edge := (side + 1) / 2
		c.poly(r[0], x+edge, y, out(12)+edge, y+1, out(12)+edge, y+7, out(7)+edge, y+11, x+edge, y+5)
		c.poly(r[1], x+edge, y-2, out(9)+edge, y-9, out(19)+edge, y-10, out(17)+edge, y-2, out(12)+edge, y+2, x+edge, y+2)
		c.oval(r[2], out(11), y-4, 1, 1)
		c.line(r[0], x+side, y-5, x+side*3, y-9, x+side*5, y-10)
	}
	c.oval(r[0], x, y+1, 1, 6)
}

// fishingBoat sails to the right, with the middle of its waterline at x, y.
func fishingBoat(c pic, x, y int, size, phase float64) {
	at := func(xy ...int) []int {
		for i := 0; i < len(xy); i += 2 {
			xy[i], xy[i+1] = x+round(float64(xy[i])*size), y+round(float64(xy[i+1])*size+0.8*wave(phase))
		}
		return xy
	}
	sail := ramp{p.Wood1, p.Red0, p.Amber0, p.Amber1}
	cloth := func(px, py int) float64 { return 1.5 + float64(px-x)/size/13 - 0.6*float64((px+py/6)%5/4) }
	c.line(p.Night4, at(-24, -9, 2, -48, 31, -11)...)
	c.wash(polygon(at(-20, -17, -14, -35, 1, -45, 3, -28, 1, -14)...), sail, cloth)
	c.wash(polygon(at(5, -42, 17, -28, 26, -15, 6, -16)...), sail, cloth)
	c.line(p.Wood0, at(3, -6, 3, -49)...)
	for _, crew := range []int{-16, 12} {
		if hand := at(crew, -7); size > 0.6 {
			c.stamp(hand[0], hand[1]-7, `.OY...T OOYY.Y. .ST..Y. .OYYY.. OOYY... OOYY... OOYY...`)
		}
	}
	c.poly(p.Wood1, at(-25, -9, -8, -7, 12, -7, 29, -11, 21, 1, -21, 1)...)
	c.poly(p.Wood0, at(-23, -3, 10, -2, 25, -5, 21, 1, -21, 1)...)
	c.line(p.Wood4, at(-25, -9, -8, -7, 12, -7, 29, -11)...)
	lamp := at(-25, -14)
	c.stamp(lamp[0]-1, lamp[1], `.B. BWB BDB .u.`)
	for row := range 5 {
		c.box(p.Amber1, lamp[0]-1+round(1.5*wave(phase+float64(row)/3)), y+3+row*2, 4-row/2, 1)
	}
	c.Fill(path(at(-38, 2, -20, 1, 24, 1)...).Where(func(px, _ int) bool { return wave(float64(px)/11+phase) > -0.3 }), p.Sea3)
}
