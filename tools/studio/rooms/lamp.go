package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/palette"
)

// The lamp room is round, so its level lines bow away from the horizon.
const lampX, lampHorizon = 192, 92

// bowed is the row, at column x, of a level line that is on row y in the middle.
func bowed(x, y int) int {
	across := float64(x-lampX) / lampX
	return y + round(across*across*float64(y-lampHorizon)*0.4)
}

var iron = ramp{p.Ink, p.Night0, p.Sea0, p.Sea1, p.Sea2, p.Sea3}

func drawLamp(out *folder) {
	sky := newPic(screenW)
	sky.sky(rect(0, 0, screenW, lampHorizon), night, func(x, y int) float64 {
		return 1.3 + 2.5*along(y, 10, lampHorizon) + 2.6*pool{66, 46, 56, 50}.at(x, y)
	})
	sky.moon(66, 46, 11)
	sky.cloud(night[3:7], -1, 96, 66, 80, 9)
	sky.cloud(night[2:6], -1, 300, 62, 120, 14)
	out.layer("sky", sky)
	out.tiles("sea", loop(screenW, 8, func(c pic, phase float64) { c.moonlitSea(lampHorizon, 66, phase) })...)
	out.tiles("fog", fog(screenW, 99, 16)...)

	c := newPic(screenW)
	glazing(c)
	lampFloor(c)
	keepersDesk(c)
	pedestal(c)
	stairwell(c)
	out.layer("ground", c)
	out.layer("foreground", lampForeground())

	out.tiles("telescope", telescope())
	out.tiles("dust", loop(screenW, 6, mothDust)...)
	out.tiles("candle", loop(screenW, 4, func(c pic, phase float64) { c.flame(334, 115, 2, 7, phase) })...)
	out.sprite("crank", still("idle", loop(screenW, 1, crank)[0]), state{name: "turning", millis: 110, frames: loop(screenW, 8, crank)})
	out.sprite("lens", still("idle", darkLens(false)), still("open", darkLens(true)),
		state{name: "lit", millis: 130, frames: loop(screenW, 4, func(c pic, phase float64) { litLens(c, 0, phase) })},
		state{name: "turning", millis: 130, frames: loop(screenW, 16, func(c pic, phase float64) {
			lensBeams(c, phase)
			litLens(c, phase, 4*phase-math.Floor(4*phase))
		})})
	out.lightMap(screenW, rgb(0xccd4f0), tint{pool{320, 180, 80, 40}, rgb(0xffe8c8)})
}

func glazing(c pic) {
	mullions := []int{-6, 14, 50, 100, 160, 224, 284, 334, 370, 390}
	for i, x := range mullions[:len(mullions)-1] {
		next := mullions[i+1]
		c.line(p.Night1, x, bowed(x, 110), next, bowed(next, 110)) // the gallery's rail, outside
		c.line(p.Night1, (x+next)/2, bowed((x+next)/2, 110), (x+next)/2, 140)
		c.limb(p.Night0, 2, 2, x, bowed(x, 72), next, bowed(next, 72))
		c.line(p.Night0, x, bowed(x, 30), next, bowed(next, 72))
		c.line(p.Night0, next, bowed(next, 30), x, bowed(x, 72))
		if x != 100 {
			c.line(p.Night4, x+6, bowed(x, 90), x+6+(next-x)/5, bowed(x, 77))
		}
	}
	for _, x := range mullions {
		c.beam(iron, 2, x-2, 0, 5, 140)
	}
	// The pane that the moth left open.
	c.limb(p.Sea2, 2, 2, 103, 75, 126, 69, 126, 128, 103, 121)
	c.line(p.Sea4, 125, 69, 125, 127)
	c.line(p.Night5, 108, 98, 119, 80)
	c.line(p.Night5, 111, 102, 119, 89)
	c.box(p.Amber2, 127, 97, 3, 2)

	c.boards(c.All().Where(func(x, y int) bool { return y < bowed(x, 30) }), func(x, y int) (float64, int) {
		return float64(x-lampX) / float64(y+50) * 2.4, 1
	}, iron, func(_, y int) float64 { return 1.2 + float64(y)/24 })
	c.boards(c.All().Where(func(x, y int) bool { return y >= bowed(x, 121) }), func(x, y int) (float64, int) {
		return 22 * math.Asin(float64(x-lampX)/215), y
	}, night, func(x, _ int) float64 { return 2.7 + 0.7*along(x, 100, 384) })
	for x := range screenW {
		for i, ink := range []p.Index{p.Sea2, p.Sea1, p.Sea1, p.Sea0, p.Ink} {
			c.Set(x, bowed(x, 27)+i, ink)
			c.Set(x, bowed(x, 120)+i, p.Lighter(ink))
			c.Set(x, bowed(x, 142)+i, ink)
		}
		if x%12 == 0 {
			c.dots(p.Sea3, x, bowed(x, 27)+2, x, bowed(x, 142)+2)
		}
	}
	c.lamplight(pool{334, 130, 52, 30}, 2.8)
}

func lampFloor(c pic) {
	floor := c.All().Where(func(x, y int) bool { return y >= bowed(x, 147) })
	c.boards(floor, func(x, y int) (float64, int) {
		dx, dy := float64(x-lampX), float64(y-152)*3.4
		return math.Hypot(dx, dy) / 17, int(math.Atan2(dy, dx)*150) + 999
	}, ramp{p.Ink, p.Night0, p.Night1, p.Night2, p.Night3, p.Night4}, func(x, y int) float64 {
		// Moonlight falls through the panes, between the shadows of the mullions.
		ray := math.Mod(float64(x-66)/float64(y-96)+9.15, 0.85)
		if ray > 0.13 && x < 66+(y-96)*2 && y > bowed(x, 155) && y < 204 {
			return 3.8
		}
		return 2.4
	})
	c.shadow(polygon(166, 160, 222, 152, 300, 186, 226, 196))
	c.lamplight(pool{326, 176, 76, 26}, 2.8)
	for i, x := range []int{132, 145, 139} {
		c.stamp(x, 136+i/2*6, `
			....kkk...k
			...k...k.kC
			..kkkkkkkOk
			.kCCOOwwkwk
			kCDCOOwwvk.
			kCCOOOwwvk.
			kEEERRRRvk.
			kEWWjjRRvk.
			kEEERRRRvk.
			kCCOOOwwvk.
			kCCOOwwwvk.
			kCOOOwwvvk.
			.kkkkkkkk..`)
	}
}

func pedestal(c pic) {
	b := c.blank()
	b.drum(iron, 1.6, 28, 152, 7)
	b.drum(iron, 1.6, 19, 126, 27)
	b.drum(brass, 1, 21, 146, 3)
	b.drum(iron, 1.4, 25, 124, 4)
	b.drum(brass, 1, 31, 117, 6)
	for x := lampX - 29; x < lampX+30; x += 3 {
		b.box(p.Wood1, x, 122+round(2*rounded(x, lampX, 31, 0)), 1, 2)
	}
	b.beam(iron, 3, 218, 132, 24, 27) // the clockwork's case
	b.box(p.Ink, 221, 135, 18, 21)
	b.Outline(p.Ink)
	b.stamp(182, 132, `
		.....E......
		WWWWWRWWWWW.
		WWWWWWWWWWj.
		Wg.ggWgggWj.
		WWWWWWWWWWj.
		WgggWggWgWj.
		WWWWWWWWWWj.
		WWWWWWgWgWj.
		WWWWWWgggjj.
		WWWWWWgWgj..
		.jjjjjjjj...`)
	c.lay(b)
}

// drum is a short cylinder on the axis of the lamp.
func (c pic) drum(r ramp, tone float64, radius, y, height int) {
	for x := lampX - radius; x < lampX+radius; x++ {
		dip := round(rounded(x, lampX, float64(radius), 0) * float64(y-lampHorizon) / 16)
		shine := tone + 3*math.Pow(rounded(x, lampX, float64(radius), -0.55), 3)
		c.box(r.flat(shine), x, y-dip, 1, height+2*dip)
		c.box(r.flat(shine+1), x, y+dip, 1, 1)
	}
}

// lens is a beehive of prisms about a bull's-eye, turned by a share of one panel.
func (c pic) lens(glass ramp, tone field, turn float64) {
	const top, middle, bottom = 40, 84, 118
	radius := func(y int) float64 {
		return 29 * math.Sqrt(max(0, 1-math.Pow(float64(y-middle)/48, 2)))
	}
	l := c.blank()
	l.Paint(rect(lampX-30, top, 60, bottom-top), func(x, y int) p.Index {
		across := (float64(x-lampX) + 0.5) / (radius(y) - float64(y%4/3))
		if math.Abs(across) > 1 {
			return p.Clear
		}
		panel := math.Mod(math.Asin(across)/1.25+4.5-turn, 1) - 0.5
		if math.Abs(panel) > 0.465 || y == middle-17 || y == middle-18 || y == middle+17 || y == middle+18 {
			return brass.flat(1.6 + 2.4*rounded(x, lampX, 29, -0.5))
		}
		prism := float64(y%4) / 4
		if y > middle-17 && y < middle+17 {
			prism = math.Mod(math.Hypot(panel*35, float64(y-middle))/4.2, 1)
		}
		return glass.flat(tone(x, y) + 0.9 - 2*prism)
	})
	l.drum(brass, 1, 13, 38, 4)
	l.drum(brass, 1, 5, 26, 12)
	l.Outline(p.Night0)
	c.lay(l)
}

func darkLens(open bool) pic {
	c := newPic(screenW)
	c.lens(nightSea, func(x, y int) float64 { return 1.9 + 3*pool{177, 70, 30, 56}.at(x, y) }, 0)
	c.stamp(172, 55, `..W.. ..W.. WWWWW ..W.. ..W..`)
	if open {
		c.box(p.Oilskin0, 176, 67, 32, 35)
		c.wash(rect(177, 68, 30, 33), nightSea, func(_, y int) float64 { return float64(y % 4 / 3) })
		c.stamp(186, 87, `
			.....kk.....
			....jggh....
			...DCCOOw...
			...COkOkw...
			..DCCOOOww..
			....COOw....
			.....Cw.....
			.....Cw.....
			...DCCOww...
			..DCCOOOww..
			..CCOOOwww..
			...OOOwww...
			.....Ow.....
			..CCCOOOww..`)
		c.wash(polygon(176, 67, 160, 63, 160, 106, 176, 102), nightSea, func(x, y int) float64 { return 4 + wave(math.Hypot(float64(x-168)*2, float64(y-84))/5) })
		c.line(p.Amber2, 176, 67, 160, 63, 160, 106, 176, 102)
	}
	return c
}

func litLens(c pic, turn, flicker float64) {
	heart := pool{lampX, 84, 46 + 2*wave(flicker), 62}
	c.lens(blaze, func(x, y int) float64 { return 2 + 3*heart.at(x, y) }, turn)
	c.rim(-1, 0, to(p.Amber1))
	c.rim(1, 0, to(p.Amber1))
	c.oval(p.White, lampX, 84, 5, 7)
	for ray := range 12 {
		dx, dy := wave(float64(ray)/12+0.25), wave(float64(ray)/12)
		if dy < 0.6 {
			reach := 46 + 4*wave(flicker+float64(ray)/2)
			c.line(p.Amber2, lampX+round(dx*36), 82+round(dy*46), lampX+round(dx*reach), 82+round(dy*(reach+10)))
		}
	}
}

// lensBeams are two shafts of light that sweep half round the room.
func lensBeams(c pic, phase float64) {
	reach := 20 + 230*math.Abs(wave(phase/2+0.25))
	c.Paint(rect(0, 50, screenW, 68), func(x, y int) p.Index {
		out := math.Abs(float64(x-lampX) + 0.5)
		strength := (1 - math.Abs(float64(y-84))/(11+22*out/reach)) * (1 - out/reach)
		switch {
		case out > reach:
			return p.Clear
		case strength > 0.5:
			return p.Amber3
		case strength > 0.28 && (x+y)%2 == 0, strength > 0.08 && x%2 == 0 && y%2 == 0:
			return p.Amber2
		}
		return p.Clear
	})
}

func crank(c pic, phase float64) {
	gear := func(x, y, radius int, turn float64) {
		c.Paint(ellipse(x, y, radius, radius), func(px, py int) p.Index {
			dx, dy := float64(px-x), float64(py-y)
			angle, out := math.Atan2(dy, dx)/(2*math.Pi)-turn, float64(radius)-math.Hypot(dx, dy)
			if out < 1 && wave(angle*8) < 0 || out > 3 && out < 5.5 && wave(angle*4) < 0 {
				return p.Clear
			}
			return brass.flat(3 - (dx+dy)/float64(radius))
		})
	}
	gear(226, 151, 4, -phase/4)
	gear(231, 143, 7, phase/4)
	x, y := 231+round(10*wave(phase+0.3)), 143-round(10*wave(phase+0.55))
	c.limb(p.Ink, 4, 4, 231, 143, x, y)
	c.limb(p.Stone4, 2, 2, 231, 143, x, y)
	c.stamp(x-2, y-2, `.kkk. ksERk kEERk kRRRk .kkk.`)
}

func telescope() pic {
	c := newPic(screenW)
	c.limb(p.Wood1, 2, 2, 66, 136, 68, 166)
	c.limb(p.Wood3, 3, 2, 65, 136, 53, 172)
	c.limb(p.Wood2, 3, 2, 67, 136, 80, 173)
	c.line(p.Oilskin0, 59, 156, 74, 156)
	c.box(p.Oilskin0, 63, 131, 7, 6)
	for _, tube := range [][5]int{{3, 78, 126, 88, 123}, {5, 62, 130, 78, 126}, {7, 44, 135, 62, 130}} {
		w := float64(tube[0])
		c.limb(p.Wood2, w, w, tube[1:]...)
		c.limb(p.Oilskin0, w-2, w-2, tube[1], tube[2]-1, tube[3], tube[4]-1)
		c.line(p.Amber3, tube[1], tube[2]-tube[0]/2+1, tube[3], tube[4]-tube[0]/2+1)
	}
	c.oval(p.Amber2, 42, 135, 1, 4)
	c.line(p.Sea4, 41, 133, 41, 137)
	c.Outline(p.Ink)
	return c
}

func mothDust(c pic, phase float64) {
	for i := range 90 {
		t := chance(i, 1)
		x, y := round(mix(112, 176, t))+pick(-7, 7, i, 2), round(160+9*wave(t/2.4))+pick(-3, 3, i, 3)
		c.Set(x, y, night.flat(5.8+1.3*wave(phase+chance(i, 4))))
		if i%15 == int(phase*6) && i < 40 {
			c.stamp(x-1, y-1, `.5. 5W5 .5.`)
		}
	}
}

func keepersDesk(c pic) {
	b := c.blank()
	for _, x := range []int{286, 340} {
		b.beam(wood, 2.4, x, 138, 4, 28)
	}
	b.beam(wood, 2.8, 286, 137, 58, 10)
	b.beam(wood, 3, 304, 139, 22, 6)
	b.dots(p.Amber2, 314, 141, 315, 141)
	b.boards(polygon(280, 127, 340, 127, 348, 136, 283, 136), level(5), wood, func(x, y int) float64 { return 3.6 + 2*pool{334, 130, 40, 20}.at(x, y) })
	b.beam(wood, 3.2, 283, 135, 65, 3)
	for i, cover := range []p.Index{p.Red0, p.Sea1, p.Moss1, p.Red0} {
		b.box(cover, 298+i%2*2, 160-i*3, 17, 3)
		b.box(p.Wood4, 302+i%2*2, 161-i*3, 13, 1)
	}
	b.Outline(p.Wood0)
	c.lay(b)
	c.stamp(286, 124, `
		..jWWWj..jWWWj..
		.jWhhhWjjWhhWWj.
		.WWWWWWijWWWWWW.
		.WhhhhWijWhWWWWj
		jWWWWWWijWWWWWWj
		WWhhhWWijWWWWWWW
		WWWWWjjiijjWWWWW
		RRRRRRRRERRRRRRR
		........E.......`)
	c.stamp(309, 120, `
		.......uu.......
		......uWju......
		....uuuuuuuu....
		uu.ujWWWWWWWu.u.
		uWuujWcWWcWWDuWu
		.uWijcWccWcWDu.W
		.uWijWcWWcWWDu.W
		..uijWWWWWWWDuWu
		...uijjWWWWDuuu.
		....uuiijjuu....`)
	c.stamp(331, 116, `...k... ..TWD.. ..TWD.. ..TWDD. ..TWD.. ..TWD.. ..TWD.. ..TTW.. ...O... ...C... wOOCCCO .wwwww.`)
}

func stairwell(c pic) {
	c.oval(p.Ink, 330, 193, 35, 11)
	c.oval(p.Oilskin0, 330, 192, 34, 10)
	c.Paint(ellipse(330, 192, 32, 9), func(x, y int) p.Index {
		step := math.Mod(math.Atan2(float64(y-198)*3, float64(x-338))*2.2+14, 14)
		if step-math.Floor(step) < 0.3 {
			return p.Wood0
		}
		return firelit.flat(math.Floor(step)*0.8 - 2.4 - 3*max(0, along(y, 186, 183)))
	})
	rail := c.blank()
	for _, post := range [][2]int{{312, 183}, {330, 181}, {348, 183}, {362, 189}} {
		rail.beam(iron, 2.6, post[0], post[1]-18, 2, 19)
	}
	rail.limb(p.Oilskin0, 2, 2, 311, 165, 330, 163, 349, 165, 364, 171)
	rail.rim(0, -1, p.Lighter)
	c.lay(rail)
}

func lampForeground() pic {
	c := newPic(screenW)
	c.poly(p.Ink, 0, 0, 40, 0, 16, 12, 8, 40, 7, 216, 0, 216)
	c.poly(p.Ink, 384, 0, 344, 0, 368, 12, 377, 40, 378, 216, 384, 216)
	for y := 0; y < 52; y += 5 { // a chain and its hook
		c.stamp(26, y, `.k. k.k k.k k.k .k.`)
	}
	c.stamp(23, 55, `...kk.. ...kk.. ....kk. k....kk k....kk kk..kk. .kkkk..`)
	near := c.blank()
	near.crate(0.8, 2, 196, 40, 26)
	near.barrel(0.4, 60, 228, 12, 24)
	near.rim(0, -1, to(p.Night3))
	c.lay(near)
	return c
}
