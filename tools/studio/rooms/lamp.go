package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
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
	out.backdrop("sea", loop(screenW, 8, func(c pic, phase float64) { c.moonlitSea(lampHorizon, 66, phase) })...)
	out.backdrop("fog", fog(screenW, 99, 16)...)

	c := newPic(screenW)
	glazing(c)
	lampFloor(c)
	keepersDesk(c)
	pedestal(c)
	stairwell(c)
	out.layer("ground", c)
	out.sprite("lamplight", still("idle", relit(c)))
	out.layer("foreground", lampForeground())

	out.tiles("telescope", telescope())
	out.tiles("dust", loop(screenW, 6, mothDust)...)
	out.tiles("candle", loop(screenW, 4, func(c pic, phase float64) { c.flame(334, 115, 2, 7, phase) })...)
	out.sprite("crank", still("idle", loop(screenW, 1, crank)[0]), state{name: "turning", millis: 110, frames: loop(screenW, 8, crank)})
	out.sprite("lens", still("idle", darkLens(false)), still("open", darkLens(true)),
		state{name: "lit", millis: 130, frames: loop(screenW, 4, func(c pic, phase float64) { litLens(c, 0, phase) })},
		state{name: "turning", millis: 130, frames: loop(screenW, 16, func(c pic, phase float64) {
			litLens(c, phase, 4*phase-math.Floor(4*phase))
		})})
	out.sprite("beams", state{name: "turning", millis: 130, frames: loop(screenW, 16, lensBeams)})
	out.sprite("view",
		state{name: "idle", millis: 240, frames: loop(screenW, 8, func(c pic, phase float64) { telescopeView(c, true, phase) })},
		state{name: "embers", millis: 240, frames: loop(screenW, 8, func(c pic, phase float64) { telescopeView(c, false, phase) })})
	out.lightMap(screenW, rgb(0xe0dcf0), tint{pool{280, 180, 150, 50}, rgb(0xfff0d8)})
}

// relit is the room once the lamp burns: moonlit blues turn to warm wood.
func relit(room pic) pic {
	c := room.copy()
	c.Paint(c.Solid(), func(x, y int) p.Index {
		light := pool{lampX, 135, 240, 110}.at(x, y)
		switch ink := c.At(x, y); {
		case ink <= p.Night3:
			return wood.blend(0.7*float64(ink-p.Ink)+0.7+1.7*light, x, y)
		case ink >= p.Sea0 && ink <= p.Sea3 && light > 0.25:
			return p.Lighter(ink)
		}
		return p.Clear
	})
	return c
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
	c.lamplight(pool{328, 144, 56, 24}, 2.6)
	openPane(c)
}

// openPane is the way that the moth came and went.
func openPane(c pic) {
	c.wash(polygon(103, 74, 126, 68, 126, 130, 103, 121), night, func(x, y int) float64 {
		return 4.2 + max(0, 1.4*wave(float64(2*x+y)/34))
	})
	c.limb(p.Sea1, 3, 3, 103, 74, 126, 68, 126, 130, 103, 121, 103, 74)
	c.line(p.Sea3, 103, 73, 125, 67, 125, 129, 103, 120)
	c.line(p.Sea1, 104, 97, 124, 98)
	c.stamp(127, 96, `CC. .OC ..O`)
	c.dots(p.White, 132, 120, 137, 121, 138, 119, 144, 120, 151, 121, 128, 108, 134, 113)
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
	c.lamplight(pool{322, 176, 70, 22}, 2.6)
	c.shadow(ellipse(150, 154, 14, 2))
	for i, x := range []int{137, 150, 143} {
		c.stamp(x, 138+i/2*5, `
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
		dip := round(rounded(x, lampX, float64(radius), 0) * math.Abs(float64(y-lampHorizon)) / 16)
		shine := tone + 3*math.Pow(rounded(x, lampX, float64(radius), -0.55), 3)
		c.box(r.flat(shine), x, y-dip, 1, height+2*dip)
		c.box(r.flat(shine+1), x, y+dip, 1, 1)
	}
}

// lens is a beehive of prisms about a bull's-eye, turned by a share of one panel.
func (c pic) lens(glass, frame ramp, tone field, turn float64) {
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
			return frame.flat(1.6 + 2.4*rounded(x, lampX, 29, -0.5))
		}
		prism := float64(y%4) / 4
		if y > middle-17 && y < middle+17 {
			prism = math.Mod(math.Hypot(panel*35, float64(y-middle))/4.2, 1)
		}
		return glass.flat(tone(x, y) + 0.9 - 2*prism)
	})
	l.drum(brass, 1, 4, 30, 8)
	l.wash(arch(lampX-13, 35, 26, 8, 6), brass, func(x, _ int) float64 { return 1 + 3*rounded(x, lampX, 13, -0.6) })
	l.Outline(p.Night0)
	c.lay(l)
}

func darkLens(open bool) pic {
	c := newPic(screenW)
	c.lens(nightSea, brass, func(x, y int) float64 { return 1.9 + 3*pool{177, 70, 30, 56}.at(x, y) }, 0)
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
	c.lens(blaze, brass[:3], func(x, y int) float64 { return 1.6 + 3.4*heart.at(x, y) }, turn)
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

// lensBeams are two shafts of light that sweep half round the room. The map makes them translucent.
func lensBeams(c pic, phase float64) {
	reach := 40 + 380*math.Abs(wave(phase/2+0.25))
	c.wash(rect(0, 24, screenW, 120), ramp{p.Clear, p.Night5, p.Skin1, p.Amber3, p.Amber3, p.White}, func(x, y int) float64 {
		out := math.Hypot(float64(x-lampX)+0.5, float64(y-84)) / reach
		across := math.Abs(float64(y-84)) / (6 + 48*out)
		return max(0, min(1, 4*(1-across))) * max(0, 1-out) * (6.4 - 2.6*across) * (1 + 0.05*patches(x, y, 50, 1.5, 1))
	})
}

func crank(c pic, phase float64) {
	const x, y = 230, 145
	c.Paint(ellipse(x, y, 7, 7), func(px, py int) p.Index { // the cog behind the wheel
		return brass.flat(1.6 + 0.8*wave(8*(math.Atan2(float64(py-y), float64(px-x))/(2*math.Pi)+phase/4)))
	})
	spoke := func(turn float64) (int, int) { return x + round(9*wave(turn+0.25)), y + round(9*wave(turn)) }
	for i := range 4 {
		tipX, tipY := spoke(phase - 0.125 + float64(i)/4)
		c.line(p.Amber2, x, y, tipX, tipY)
	}
	c.Fill(ring(x, y, 11, 11), p.Ink)
	for _, radius := range []int{9, 10} {
		c.wash(ring(x, y, radius, radius), brass, func(px, py int) float64 { return 3.3 - float64(px-x+py-y)/11 })
	}
	c.oval(p.Amber3, x, y, 1, 1)
	gripX, gripY := spoke(phase - 0.125)
	c.stamp(gripX-2, gripY-2, `.kkk. ksERk kEERk kRRRk .kkk.`)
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

// stairwell is on the right, where the inventory does not cover it.
func stairwell(c pic) { c.Draw(hatch().Mirror(), -54, 4) }

func hatch() pic {
	c := newPic(screenW)
	c.poly(p.Ink, 36, 181, 92, 181, 84, 206, 16, 206)
	c.poly(p.Wood3, 37, 182, 91, 182, 83, 204, 18, 204)
	well := c.blank()
	well.boards(polygon(39, 184, 87, 184, 81, 202, 23, 202), upright(6), firelit, func(_, y int) float64 { return 1.4 + float64(y-184)/6 })
	steps := c.blank()
	for step := 4; step >= 0; step-- {
		x, y := 78-step*10, 185+step*3
		steps.poly(p.Wood1, x-2, y, x+12, y, x+12, 204, x-9, 204)
		steps.poly(firelit.flat(5.6+float64(step)/4), x, y, x+8, y, x+1, y+18, x-8, y+18)
	}
	well.Paint(well.Solid(), steps.At)
	c.lay(well)
	return c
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
	near.crate(1.2, 338, 194, 40, 26)
	near.barrel(0.8, 322, 228, 12, 24)
	near.Shade(near.Solid(), chill)
	near.rim(0, -1, to(p.Night3))
	c.lay(near)
	return c
}
