package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

const cliffHorizon = 100

var turf = ramp{p.Night0, p.Sea0, p.Moss0, p.Moss1, p.Moss2}

// The cliff is lit by the moon, from the left, and by the lamp over the door.
func drawCliff(out *folder) {
	out.layer("sky", cliffSky())
	out.backdrop("sea", loop(screenW, 8, func(c pic, phase float64) {
		c.moonlitSea(cliffHorizon, 70, phase)
	})...)
	out.backdrop("fog", fog(screenW, 104, 20)...)

	c := newPic(screenW)
	villageBelow(c)
	clifftop(c)
	thornTree(c)
	tower(c)
	cliffFurniture(c)
	out.layer("ground", c)
	out.layer("foreground", cliffForeground())

	out.tiles("washing", loop(screenW, 8, washing)...)
	out.sprite("door", still("idle", towerDoor(false)), still("open", towerDoor(true)))
	out.sprite("ladder", still("idle", cliffLadder(false)), still("down", cliffLadder(true)))
	key := newPic(screenW)
	key.stamp(304, 163, `
		..kkkk..........
		.kjWjikkkkkkkkk.
		kEjkkijjjjjjjjik
		kEjkkihhhhhihihk
		kRkiihkkkkkikikk
		EERkkk....kkkkk.
		ERR.............`)
	out.sprite("key", glinting(key, 312, 165))
	out.lightMap(screenW, rgb(0xdad8f0), tint{pool{228, 162, 66, 32}, rgb(0xffeacb)})
}

func cliffSky() pic {
	c := newPic(screenW)
	c.sky(rect(0, 0, screenW, cliffHorizon), night, func(x, y int) float64 {
		return 1.4 + 2.5*along(y, 0, cliffHorizon) + 2.6*pool{70, 44, 62, 56}.at(x, y)
	})
	c.moon(70, 44, 14)
	c.cloud(night[3:7], -1, 96, 62, 84, 9)
	c.cloud(night[2:6], -1, 14, 78, 70, 10)
	c.cloud(night[1:5], -1, 168, 34, 80, 12)
	c.cloud(night[2:6], -1, 340, 66, 110, 14)
	return c
}

// moonlitSea fills the picture below the horizon, with a glitter under moonX.
func (c pic) moonlitSea(horizon, moonX int, phase float64) {
	c.water(rect(0, horizon, c.W, c.H-horizon), horizon, ramp{p.Night0, p.Sea0, p.Sea1, p.Night3, p.Night4, p.Night5, p.White}, func(x, y int) float64 {
		near := along(y, horizon, screenH)
		return 1 + 1.4*math.Pow(1-near, 5) + 3.6*math.Pow(1-near, 2.4)*math.Exp(-math.Pow(float64(x-moonX)/(14+34*near), 2))
	}, phase)
}

func villageBelow(c pic) {
	c.wash(ragged(polygon(266, 140, 270, 121, 300, 116, 340, 116, 400, 104, 400, 170, 266, 170), 6, 2), night,
		func(x, y int) float64 { return 2.3 + 0.6*patches(x, y, 16, 3, 1) })
	for _, home := range [][3]int{{278, 120, 6}, {291, 118, 7}, {283, 131, 10}, {298, 127, 6}, {345, 122, 7}, {347, 135, 9}, {376, 122, 8}} {
		c.cottage(p.Night2, p.Night0, home[0], home[1], home[2])
	}
}

func clifftop(c pic) {
	c.crag(ragged(polygon(52, 150, 200, 150, 230, 230, 72, 230, 66, 196, 56, 180), 6, 3), night,
		func(x, y int) float64 { return 3.9 - 1.8*along(y, 155, 216) - along(x, 60, 220) }, -1, 17, 26)
	c.crag(ragged(polygon(16, 220, 24, 196, 30, 180, 37, 184, 42, 204, 52, 208, 56, 220), 4, 2), night, even(2.8), -1, 9, 13)
	c.rim(-1, 0, p.Lighter)
	top := ragged(polygon(48, 151, 76, 143, 120, 138, 200, 134, 290, 139, 340, 147, 400, 150, 400, 230, 208, 230, 186, 202, 160, 185, 128, 172, 88, 168, 58, 160), 4, 2)
	c.shadow(top.Move(1, 4))
	tone := func(x, y int) float64 {
		return 2.6 + 0.9*pool{100, 145, 150, 36}.at(x, y) - 0.8*along(y, 165, 216) + 0.55*patches(x, y, 26, 6, 2)
	}
	// Each column of turf is nudged up or down, which frays its bands into blades.
	c.Paint(top, func(x, y int) p.Index { return turf.flat(tone(x, y+pick(-2, 2, x, y/5))) })

	track := ragged(polygon(212, 152, 252, 152, 262, 164, 310, 172, 400, 166, 400, 186, 310, 188, 244, 180, 196, 170, 150, 165, 112, 163, 116, 158, 190, 158), 5, 2.5)
	c.Fill(track.Move(0, -1), p.Sea0)
	c.wash(track, ramp{p.Night1, p.Stone0, p.Stone1, p.Night3}, func(x, y int) float64 { return 2 + 0.7*patches(x, y, 9, 2, 3) })
	for i, at := range [][2]int{{230, 161}, {244, 167}, {222, 168}, {262, 173}, {283, 177}, {304, 181}, {326, 178}, {350, 179}, {371, 174}, {198, 163}, {174, 162}} {
		flag := ragged(ellipse(at[0], at[1], pick(5, 8, i), 2), 3, 1)
		c.Fill(flag.Move(1, 1), p.Night1)
		c.wash(flag, stone, func(_, y int) float64 { return 3 - 0.3*float64(y-at[1]) })
	}
	for x, y := range top {
		if chance(x, y, 4) < 0.02 && patches(x, y, 22, 9, 5) > 0.1 && c.At(x, y) != p.Stone1 {
			c.tuft(turf.flat(tone(x, y)+1), x, y, 2+(y-130)/18)
			if chance(x, y, 5) < 0.3 { // sea pinks
				c.dots(p.Dusk2, x, y-4, x+1, y-4, x+3, y-2)
			}
		}
	}
	for _, rock := range [][4]int{{72, 141, 16, 10}, {84, 145, 9, 6}, {176, 183, 15, 9}, {276, 196, 20, 10}, {291, 201, 10, 6}} {
		c.shadow(ellipse(rock[0]+4, rock[1]+rock[3]-1, rock[2]/2+2, 2))
		c.boulder(night, even(3.7), -1, rock[0], rock[1], rock[2], rock[3])
	}
	c.shadow(polygon(200, 150, 276, 140, 384, 176, 384, 216, 350, 216))
	c.lamplight(pool{230, 160, 46, 16}, 3)
}

const towerX = 232

func tower(c pic) {
	radius := func(y int) float64 { return 31 + 14*math.Pow(max(0, along(y, 0, 150)), 1.5) }
	// Courses bow upward above the horizon and downward below it.
	height := func(x, y int) int {
		across := min(1, math.Abs(float64(x-towerX))/radius(y))
		return y + 40 - round(math.Sqrt(1-across*across)*float64(y-cliffHorizon)/11)
	}
	blocks := func(x, y int) (int, int) {
		row := height(x, y) / 6
		return block(3.2*math.Asin(max(-1, min(1, float64(x-towerX)/radius(y)))), row), row
	}
	body := rect(180, 0, 104, 156).Where(func(x, y int) bool { return math.Abs(float64(x-towerX)) < radius(y) && height(x, y) < 189 })
	white := ramp{p.Night1, p.Night2, p.Night3, p.Night4, p.Night5, p.Stone4}
	red := ramp{p.Night0, p.Night1, p.Dusk0, p.Dusk0, p.Red0, p.Red1}
	t := c.blank()
	for band, paint := range []ramp{white, red, white, red, white, night[:6]} {
		from, until := []int{0, 54, 84, 114, 144, 174}[band], []int{54, 84, 114, 144, 174, 200}[band]
		t.masonry(body.Where(func(x, y int) bool { return height(x, y) >= from && height(x, y) < until }), blocks, paint, func(x, y int) float64 {
			return 0.9 + 3.3*rounded(x, towerX, radius(y), -0.75) - 0.3*max(0, patches(x, y, 3, 30, 6))
		})
	}
	t.Fill(arch(219, 20, 14, 22, 6), p.Night4)
	t.Fill(arch(221, 22, 11, 19, 5), p.Ink)
	t.line(p.Night2, 226, 22, 226, 40)
	t.line(p.Night2, 221, 31, 231, 31)
	t.beam(night, 5, 218, 41, 17, 3)
	t.masonry(arch(212, 90, 40, 63, 16), courses(40, 7), stone, even(2.8))
	t.glow(pool{232, 86, 24, 26}, 2.2)
	t.Fill(arch(217, 95, 30, 58, 13), p.Ink)
	t.beam(wood, 4, 213, 152, 38, 4)
	t.stamp(228, 75, `
		....k....
		...kkk...
		.kkkkkkk.
		kkkkkkkkk
		.kCDDDCk.
		.kCDWDCk.
		.kCDWDCk.
		.kBCDCBk.
		..kBCBk..
		..kkkkk..
		....k....`)
	c.lay(t)
	for _, ivy := range [][4]int{{190, 147, 8, 6}, {270, 142, 9, 10}, {271, 124, 4, 9}} {
		c.bush(turf, 3.2-float64(ivy[0]-190)/80, ivy[0], ivy[1], ivy[2], ivy[3])
	}
}

func towerDoor(open bool) pic {
	c := newPic(screenW)
	way := arch(218, 96, 28, 56, 12)
	paint := ramp{p.Night0, p.Sea0, p.Sea1, p.Sea2, p.Sea3}
	if open {
		c.wash(way, firelit, func(x, y int) float64 { return 1.5 + 4*pool{246, 104, 34, 60}.at(x, y) })
		for step := range 7 {
			c.beam(wood, 2.6+float64(step)/4, 222+step*3, 147-step*5, 24-step*3, 5)
		}
		c.boards(way.Where(func(x, _ int) bool { return x < 224 }), upright(3), paint, even(2))
		return c
	}
	c.boards(way, upright(6), paint, func(_, y int) float64 { return 3.2 - 1.4*along(y, 96, 152) })
	for _, y := range []int{110, 140} {
		c.box(p.Ink, 218, y, 20, 2)
		c.dots(p.Stone3, 220, y, 227, y, 234, y)
	}
	c.stamp(238, 121, `CCCOO COkOw CkkkO COkOw COkOw OOwww`)
	return c
}

func thornTree(c pic) {
	t := c.blank()
	t.limb(p.Night0, 10, 4, 366, 156, 364, 136, 368, 118, 358, 100, 344, 88)
	t.limb(p.Night0, 5, 2, 365, 122, 348, 110, 330, 106, 314, 98)
	t.limb(p.Night0, 4, 2, 366, 114, 376, 96, 370, 80)
	t.limb(p.Night0, 3, 1, 346, 90, 330, 84, 312, 82)
	t.limb(p.Night0, 3, 1, 354, 96, 354, 82, 344, 72)
	t.limb(p.Night0, 4, 2, 364, 152, 354, 158)
	t.rim(-1, 0, to(p.Night3))
	for _, crown := range [][4]int{{372, 78, 16, 6}, {346, 72, 20, 6}, {318, 80, 17, 4}, {340, 85, 12, 3}, {314, 96, 14, 3}} {
		t.bush(turf, 2, crown[0], crown[1], crown[2], crown[3])
	}
	t.dots(p.Red1, 340, 73, 342, 75, 315, 82, 354, 70, 368, 80, 311, 97)
	c.lay(t)
}

func cliffFurniture(c pic) {
	weathered := ramp{p.Ink, p.Night0, p.Wood1, p.Stone1, p.Stone2, p.Night5}
	c.Fill(sag(322, 141, 346, 144, 3), p.Stone2)
	c.Fill(sag(346, 144, 384, 146, 4), p.Stone2)
	c.beam(weathered, 3, 344, 140, 4, 21)
	c.beam(weathered, 3.4, 316, 136, 7, 24) // the gull's post
	c.tuft(p.Moss1, 318, 160, 6)
	c.beam(weathered, 3.4, 96, 92, 3, 56) // the washing's pole
	c.tuft(p.Sea2, 97, 148, 5)
	b := c.blank()
	for _, x := range []int{268, 295} {
		b.beam(wood, 2.2, x, 135, 3, 23)
	}
	b.beam(wood, 2.8, 265, 136, 36, 3)
	b.beam(wood, 2.8, 265, 141, 36, 3)
	b.beam(wood, 3.2, 264, 147, 38, 4)
	b.Outline(p.Night0)
	c.lay(b)
}

// washing is eleven years of tea cosies.
func washing(c pic, phase float64) {
	const x0, y0, x1, y1, drop = 98, 95, 195, 82, 8
	c.Fill(sag(x0, y0, x1, y1, drop), p.Night5)
	wool := []ramp{{p.Red0, p.Red1, p.Stone4}, {p.Sea2, p.Sea3, p.Sea4}, {p.Wood2, p.Oilskin0, p.Skin1}, {p.Dusk1, p.Dusk2, p.White}, {p.Moss1, p.Moss2, p.Moss3}}
	for i := range 11 {
		x := x0 + 4 + i*8 + i/4
		t := along(x+3, x0, x1)
		y := round(mix(y0, y1, t) + 4*t*(1-t)*drop)
		cosy, tones := c.blank(), wool[i%len(wool)]
		cosy.Paint(arch(x, y+2, 7, 7+i%2, 4), func(px, py int) p.Index {
			if px == x+6 {
				return tones[0]
			}
			return tones[1+(py+i%3*px/2)/2%2]
		})
		cosy.box(tones[2], x+3, y, 1, 2)
		c.swing(cosy, y, 0.1+0.16*wave(phase-float64(i)/9))
	}
}

func cliffLadder(down bool) pic {
	c := newPic(screenW)
	if down {
		c.ropeLadder(99, 163, 216)
	} else {
		c.stamp(96, 161, `
			..vvvvvvvvvvvvvv..
			.vTyvTTyyyyyvTyxv.
			vyyxvyxxxxxxvyxwwv
			vvTyvvvvvvvvvTyvvv
			vyyxvTyyyyyyvyxxwv
			vxyxvxxxxxwwvyxwwv
			.vxwvvvvvvvvvxwvv.
			..vvvwwwwwwwvvv...`)
	}
	for _, x := range []int{98, 110} {
		c.stamp(x, 155, `jih ihg .h. .h. yyx yxw .g.`)
	}
	return c
}

func (c pic) ropeLadder(x, top, bottom int) {
	l := c.blank()
	for y := top; y < bottom; y++ {
		sway := round(1.2 * wave(float64(y-top)/70))
		l.dots(wood.flat(float64(4+y%2)), x+sway, y, x+12+sway, y)
		if (y-top)%6 == 4 {
			l.box(p.Wood4, x-1+sway, y, 15, 1)
			l.box(p.Wood2, x-1+sway, y+1, 15, 1)
		}
	}
	c.Fill(l.Solid().Move(1, 1), p.Night0)
	c.lay(l)
}

func cliffForeground() pic {
	c := newPic(screenW)
	dark := ramp{p.Ink, p.Night0, p.Sea0, p.Moss0}
	c.bush(dark, 1.2, 366, 210, 34, 16)
	c.bush(dark, 1, 322, 218, 26, 10)
	for i := range 16 {
		c.tuft(p.Ink, pick(206, 384, i, 1), 218, pick(10, 22, i, 2))
	}
	for _, head := range [][2]int{{352, 184}, {366, 178}, {377, 187}} { // hogweed
		c.line(p.Ink, head[0]+3, 210, head[0], head[1]+6)
		for ray := -6; ray <= 6; ray += 3 {
			tip := head[1] + ray*ray/16
			c.line(p.Ink, head[0], head[1]+7, head[0]+ray, tip)
			c.box(p.Night4, head[0]+ray-1, tip-1, 2, 1)
		}
	}
	return c
}
