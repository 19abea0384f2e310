package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

const (
	quayW       = 640
	quayHorizon = 94
	sunsetX     = 112
)

// The quay is lit by the afterglow, low on the left, and by its windows.
func drawQuay(out *folder) {
	out.layer("sky", quaySky())
	out.backdrop("sea", loop(quayW, 8, quaySea)...)
	out.sprite("night_sky", still("idle", quayNight()))
	out.sprite("night_sea", state{name: "idle", millis: 190, frames: loop(quayW, 8, quayNightSea)})
	out.layer("headland", headland())
	out.backdrop("fog", fog(quayW, 103, 15)...)
	out.backdrop("boat", loop(quayW, 8, postBoat)...)
	out.backdrop("smoke", loop(quayW, 8, func(c pic, phase float64) {
		c.smoke(ramp{p.Clear, p.Night3, p.Night4}, 371, 66, 34, phase)
	})...)

	c := newPic(quayW)
	cliffSteps(c)
	pavement(c)
	harbourHut(c)
	innFront(c)
	crane(c)
	quayFurniture(c)
	out.layer("ground", c)
	out.layer("foreground", quayForeground())

	out.tiles("cargo", cargo())
	out.tiles("sign", loop(quayW, 8, innSign)...)
	out.sprite("pole", glinting(pole(), 270, 140))
	out.sprite("gaff", still("idle", gaffInUse(quayW, 281, 133, 250, 87)))
	out.sprite("poke", still("idle", poleInUse(quayW, 281, 133, 254, 93)))
	out.sprite("lantern", state{name: "idle", millis: 220, frames: loop(quayW, 8, hungLantern)})
	bell := func(c pic, phase float64) { harbourBell(c, wave(2*phase)*(1-phase)) }
	out.sprite("bell", still("idle", loop(quayW, 1, bell)[0]), state{name: "ring", millis: 80, once: true, frames: loop(quayW, 12, bell)})
	out.lightMap(quayW, rgb(0xdfd2ea),
		tint{pool{140, 168, 75, 45}, rgb(0xffeccc)},
		tint{pool{345, 160, 45, 25}, rgb(0xf8e0c4)},
		tint{pool{520, 168, 95, 45}, rgb(0xffe8c0)})
}

func quaySky() pic {
	c := newPic(quayW)
	afterglow := pool{sunsetX, quayHorizon, 260, 75}
	c.sky(rect(0, 0, quayW, quayHorizon), duskSky, func(x, y int) float64 {
		return 1.3 + 4*along(y, 0, quayHorizon) + 2.7*afterglow.at(x, y)
	})
	c.cloud(ramp{p.Night1, p.Dusk0, p.Dusk1, p.Dusk2}, 1, 60, 27, 130, 17)
	c.cloud(ramp{p.Dusk0, p.Dusk1, p.Dusk2, p.Dusk3}, 1, 140, 50, 74, 11)
	c.cloud(ramp{p.Dusk1, p.Dusk2, p.Amber2}, 1, 30, 68, 70, 8)
	c.cloud(ramp{p.Dusk2, p.Dusk3, p.Amber3}, 1, 130, 77, 46, 4)
	c.cloud(ramp{p.Night1, p.Dusk0, p.Dusk1}, 1, 305, 26, 120, 15)
	c.cloud(ramp{p.Night0, p.Night1, p.Dusk0}, 1, 520, 30, 150, 16)
	c.poly(p.Dusk2, 0, 94, 0, 87, 9, 85, 20, 88, 29, 87, 46, 94)
	for _, x := range []int{88, 112, 141} { // the three boats still out
		c.stamp(x, 87, `..q... ..qq.. .qqq.. .qqqq. qqqqq. ..q... pppppp`)
	}
	c.stamp(150, 32, `1...1 .1.1. ..1..`)
	c.stamp(163, 26, `11.11 ..1..`)
	return c
}

// quayNight is the sky once Wren has been up the hill: the fog has swallowed the sails, and all but the last of the sunset.
func quayNight() pic {
	c := newPic(quayW)
	c.sky(rect(0, 0, quayW, quayHorizon), duskSky, func(x, y int) float64 {
		return 0.7 + 2.6*min(1, along(y, 0, 56)) + 1.1*pool{sunsetX, quayHorizon - 16, 200, 34}.at(x, y)
	})
	c.cloud(ramp{p.Night0, p.Night1, p.Dusk0}, 1, 74, 27, 130, 17)
	c.cloud(ramp{p.Night1, p.Dusk0, p.Dusk1}, 1, 150, 54, 74, 11)
	c.cloud(night[1:4], -1, 320, 26, 120, 15)
	c.cloud(night[1:4], -1, 530, 30, 150, 16)
	for i, x := range []int{10, 90, 170, 250} {
		c.cloud(night[4:7], -1, x, quayHorizon-2, 130, 18+i%2*6)
	}
	return c
}

func quayNightSea(c pic, phase float64) {
	c.water(rect(0, quayHorizon, quayW, screenH-quayHorizon), quayHorizon, duskSea[:5], func(x, y int) float64 {
		near := along(y, quayHorizon, screenH)
		return 1.1 + 2.8*math.Pow(1-near, 5) + 0.6*pool{230, 138, 220, 20}.at(x, y)
	}, phase)
}

func quaySea(c pic, phase float64) {
	c.water(rect(0, quayHorizon, quayW, screenH-quayHorizon), quayHorizon, duskSea, func(x, y int) float64 {
		near := along(y, quayHorizon, screenH)
		track := math.Exp(-math.Pow(float64(x-sunsetX)/(42+20*near), 2))
		underLand := max(0, min(1, along(x, 160, 200))) * max(0, 1-near*3)
		return 1.3 + 3.4*(1-near)*(1-near)*(1-near) + 3.3*track*(1-near*1.3) - 2.9*underLand + 1.3*pool{230, 138, 220, 20}.at(x, y)
	}, phase)
}

func headland() pic {
	c := newPic(quayW)
	c.crag(ragged(polygon(172, 108, 178, 92, 184, 88, 186, 70, 192, 63, 232, 62, 280, 68, 330, 60, 420, 44, 660, 30, 660, 112, 300, 111), 5, 2),
		night, func(x, y int) float64 { return 2.1 + 1.1*pool{170, 80, 70, 60}.at(x, y) + 0.3*along(y, 70, 110) }, -1, 11, 20)
	c.wash(ragged(polygon(189, 66, 193, 61, 232, 60, 280, 66, 330, 58, 420, 42, 660, 28, 660, 112, 330, 106, 290, 88, 250, 73, 215, 68), 6, 2),
		ramp{p.Night1, p.Night2}, func(x, y int) float64 { return 0.1 + 0.6*patches(x, y+x/5, 26, 4, 1) })
	for i, x := range []int{262, 286, 340, 352, 386, 404, 600, 632} {
		c.bush(ramp{p.Night0, p.Night1, p.Night2}, 0.9, x, min(65, 128-x/5+max(0, x-420)/7), pick(3, 7, i), 2)
	}
	c.boulder(night, even(3), -1, 164, 96, 8, 13)
	c.boulder(night, even(3), -1, 154, 104, 7, 5)
	c.rim(-1, 0, p.Warmer)
	c.stamp(198, 29, farLighthouse)
	c.cottage(p.Night2, p.Night1, 215, 62, 8)
	c.line(p.Night2, 226, 64, 250, 67, 275, 73, 300, 72, 322, 67, 345, 70, 400, 62)
	for _, home := range [][3]int{{306, 86, 10}, {329, 78, 9}, {318, 98, 13}, {398, 62, 10}, {404, 80, 14}, {396, 102, 16}, {612, 52, 12}} {
		c.cottage(p.Night2, p.Night0, home[0], home[1], home[2])
	}
	return c
}

func postBoat(c pic, phase float64) {
	b := c.blank()
	b.line(p.Night1, 6, 137, 44, 58, 90, 139)
	b.line(p.Night1, 44, 66, 30, 142)
	b.poly(p.Wood0, 4, 138, 30, 137, 88, 139, 88, 150, 10, 150)
	b.beam(wood, 2.6, 43, 54, 3, 92)
	b.limb(p.Wood1, 2, 2, 45, 124, 88, 119)
	b.wash(ragged(polygon(46, 112, 60, 115, 84, 115, 86, 120, 64, 125, 46, 124), 4, 1), ramp{p.Wood1, p.Red0, p.Dusk2, p.Dusk3},
		func(x, y int) float64 { return 2.6 - float64(y-114)/4 + 0.7*patches(x, y, 7, 1.5, 2) })
	for x := 53; x < 84; x += 9 {
		b.line(p.Wood0, x, 114, x+1, 123)
	}
	b.stamp(54, 133, `
		....vv.......
		...vyyv......
		....vv...vv..
		..vvyxvvvxxv.
		.vyyxxxwvvv..
		vyyxEExwvxxwv
		vyxxEExwvxxwwv
		vyxxxxwwvxwwwv
		vxxxwwwwvwwwwv
		vxxwwwwwvwwwwv
		vxxwwwwwvwwwwv
		vxxwwwwwvwwwwv`)
	b.Paint(polygon(2, 134, 14, 140, 34, 144, 62, 145, 90, 141, 88, 162, 50, 165, 22, 163, 10, 154), func(x, y int) p.Index {
		strake := y - 145 + round(math.Pow(float64(x-54)/16, 2))
		switch {
		case strake < 2:
			return p.Wood3
		case strake < 6:
			return ramp{p.Red0, p.Red1}.flat(0.9 - float64(x)/120 - float64(strake-2)/8)
		case strake%4 == 2:
			return p.Night0
		}
		return night.flat(5.2 - float64(strake)/7 - float64(x)/70)
	})
	b.limb(p.Wood2, 2, 2, 3, 131, 5, 141, 11, 155)
	b.stamp(30, 147, `..y.. ..y.. .jji. jjiih jiihh jiihg .hhg.`)
	for x := range 13 {
		h := 5 - x/3
		b.box(p.Red1, 46+x, 57-h/2+round(wave(float64(x)/10-2*phase)*float64(x)/9), 1, h)
	}
	c.Draw(b.Canvas, 0, round(0.9*wave(phase)))
	c.water(ragged(ellipse(50, 168, 40, 5), 3, 2), quayHorizon, nightSea, even(0.4), phase)
	c.Fill(path(14, 161, 24, 164, 80, 164).Where(func(x, _ int) bool { return wave(float64(x)/17+phase) > 0 }), p.Sea2)
}

// paving is a bond of setts that grow towards the viewer.
func paving(x, y int) (int, int) {
	row := int(17 * math.Log((float64(y-96)+0.8*patches(x, y, 30, 20, 3))/40))
	return block(float64(x-330)/float64(y+20)*17, row), row
}

func pavement(c pic) {
	c.masonry(polygon(64, 197, 660, 197, 660, 216, 66, 216), courses(22, 7), stone, even(1.1))
	deck := polygon(92, 146, 660, 146, 660, 198, 62, 198)
	c.masonry(deck, paving, ramp{p.Night0, p.Night1, p.Night2, p.Stone1, p.Night3, p.Stone2, p.Night4}, func(x, y int) float64 {
		return 2.9 + 1.5*pool{110, 160, 230, 50}.at(x, y) - 0.6*along(y, 165, 200) + 0.4*patches(x, y, 50, 12, 4)
	})
	c.masonry(polygon(92, 144, 424, 144, 424, 149, 89, 149), courses(21, 6), stone, even(3))
	c.masonry(polygon(92, 144, 102, 144, 76, 198, 61, 198), courses(90, 9), stone, even(3))
	c.masonry(rect(61, 195, 600, 6), courses(28, 67), stone, even(2.4))
	c.line(p.Dusk2, 62, 196, 92, 144, 190, 144)
	c.shadow(rect(64, 201, 600, 2))
	for _, puddle := range [][3]int{{186, 184, 19}, {205, 188, 9}, {398, 177, 17}} {
		s := ragged(ellipse(puddle[0], puddle[1], puddle[2], 3), 5, 1.6)
		c.Fill(s.Move(0, -1), p.Night1)
		c.wash(s, duskSky, func(x, y int) float64 {
			return 3.6 - float64(x)/300 - float64(y-puddle[1])/2.5 + 0.8*patches(x, y, 9, 1, 5)
		})
		c.box(p.Night5, puddle[0]-4, puddle[1]-1, 5, 1)
	}
	for i := range 26 {
		c.tuft(leaf.flat(1.6+chance(i)), pick(100, 630, i, 1), []int{150, 158, 194}[i%3], 3)
	}
	c.shadow(polygon(322, 154, 392, 152, 424, 150, 440, 168, 345, 164))
	c.shadow(polygon(420, 156, 590, 156, 640, 172, 640, 180, 600, 163, 430, 162))
	c.shadow(polygon(212, 175, 290, 172, 318, 185, 236, 186))
	c.lamplight(pool{138, 162, 66, 24}, 3.3)
	c.lamplight(pool{346, 163, 36, 12}, 2.6)
	c.lamplight(pool{520, 166, 100, 28}, 2.8)
	for pane := range 3 {
		c.Shade(polygon(518+pane*17, 164, 533+pane*17, 164, 540+pane*23, 184, 520+pane*23, 184), p.Warmer)
	}
}

func cargo() pic {
	c := newPic(quayW)
	c.crate(2.6, 246, 154, 28, 22)
	c.crate(3.2, 216, 156, 30, 24)
	c.crate(3.4, 230, 137, 22, 17)
	c.barrel(3, 269, 182, 9, 21)
	net := c.blank()
	net.Fill(ragged(polygon(216, 153, 231, 150, 236, 160, 230, 174, 222, 181, 208, 181, 214, 170), 4, 1).Where(func(x, y int) bool {
		return (x+y)%4 == 0 || (x-y)%4 == 0
	}), p.Sea2)
	net.Shade(net.Solid().Where(func(x, y int) bool { return x+y < 382 }), p.Lighter)
	c.lay(net)
	for _, at := range [][2]int{{209, 177}, {219, 178}, {228, 170}} {
		c.stamp(at[0], at[1], `.BA. BAAw .ww.`)
	}
	return c
}

// pole leans on the far side of the cargo from where the player lands.
func pole() pic {
	c := newPic(quayW)
	c.line(p.Skin1, 271, 142, 291, 182)
	c.line(p.Wood4, 272, 142, 292, 182)
	c.stamp(269, 139, `DC. DCO .CO .CCO ..OO`)
	c.Outline(p.Wood0)
	return c
}

func quayForeground() pic {
	c := newPic(quayW)
	posts := [][3]int{{6, 176, 12}, {21, 190, 10}, {168, 200, 11}, {330, 198, 12}, {441, 202, 11}}
	for _, post := range posts {
		c.beam(night, 0.9, post[0], post[1], post[2], 50)
		c.oval(p.Night2, post[0]+post[2]/2, post[1], post[2]/2, 1)
		for turn := range 3 {
			c.line(p.Wood1, post[0]-1, post[1]+7+2*turn, post[0]+post[2], post[1]+6+2*turn)
		}
	}
	for i := 1; i+1 < len(posts); i++ {
		rope := sag(posts[i][0]+posts[i][2], posts[i][1]+8, posts[i+1][0], posts[i+1][1]+8, 7)
		c.Fill(rope, p.Wood1)
		c.Fill(rope.Move(0, 1), p.Ink)
	}
	anchor := c.blank()
	anchor.limb(p.Ink, 4, 5, 590, 188, 574, 218)
	anchor.limb(p.Ink, 3, 3, 575, 187, 601, 200)
	anchor.limb(p.Ink, 2, 5, 552, 198, 555, 210, 566, 218)
	anchor.poly(p.Ink, 550, 192, 560, 203, 548, 205)
	anchor.Fill(ring(592, 183, 4, 4), p.Ink)
	anchor.rim(0, -1, to(p.Wood2))
	c.lay(anchor)
	c.bush(ramp{p.Ink, p.Night0, p.Moss0}, 0.8, 632, 212, 30, 20)
	return c
}
