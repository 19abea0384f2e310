package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

var slate = ramp{p.Ink, p.Night0, p.Night1, p.Night2, p.Night3, p.Dusk1}

func harbourHut(c pic) {
	b := c.blank()
	paint := ramp{p.Night0, p.Sea0, p.Sea1, p.Sea2, p.Sea3}
	b.beam(stone, 1, 369, 66, 5, 24)
	b.beam(stone, 1.5, 367, 65, 9, 3)
	b.boards(polygon(322, 100, 356, 76, 391, 100, 390, 155, 324, 155), level(5), paint,
		func(x, y int) float64 { return 2.7 - along(x, 322, 400) + 0.3*patches(x, y, 6, 20, 1) })
	b.shadow(polygon(322, 100, 356, 76, 391, 100, 391, 107, 356, 84, 322, 107))
	b.beam(paint, 3, 322, 102, 3, 53)
	b.limb(p.Wood0, 5, 5, 317, 103, 356, 76, 395, 103)
	b.line(p.Dusk2, 314, 101, 355, 73)
	b.line(p.Wood2, 316, 102, 356, 75, 396, 102)
	b.litWindow(333, 113, 3, 2, 6, 8)
	b.stamp(336, 124, `.ww.... wwww..w wwww.ww .www.ww wwwwwww wwwwwww`)
	b.Fill(ellipse(356, 95, 6, 6).Where(func(x, y int) bool { return math.Hypot(float64(x-356), float64(y-95)) > 3.2 }), p.Stone4)
	b.Shade(rect(350, 89, 13, 13).Where(func(x, y int) bool { return b.At(x, y) == p.Stone4 && (x/2 == 178 || y/2 == 47) }), to(p.Red1))
	// The tide board, with three boats chalked as out.
	b.beam(wood, 3, 364, 111, 21, 26)
	b.box(p.Night0, 366, 113, 17, 22)
	b.stamp(367, 115, `
		jj.jjj.j.jj.jj
		..............
		iiiiiiiiiiiiii
		..............
		.j............
		jjj.ii.iii..EE
		..............
		..............
		.j............
		jjj.iii.i...EE
		..............
		..............
		.j............
		jjj.i.iiii..EE
		..............
		..ii....ii....
		ii..iiii..iii.`)
	b.masonry(rect(322, 149, 70, 7), courses(9, 4), stone, even(2))
	c.lay(b)
}

func innFront(c pic) {
	b := c.blank()
	plaster := ramp{p.Night1, p.Night2, p.Night3, p.Night4, p.Night5}
	b.masonry(polygon(420, 86, 438, 86, 438, 158, 420, 149), courses(7, 6), ramp{p.Night1, p.Dusk0, p.Dusk1, p.Dusk2}, even(1.5))
	b.masonry(rect(438, 86, 148, 72), courses(13, 6), stone, func(x, y int) float64 { return 2.3 - 0.7*along(y, 130, 190) })
	b.wash(polygon(417, 52, 428, 16, 434, 48, 434, 90, 417, 88), ramp{p.Dusk0, p.Dusk1, p.Dusk2}, func(x, y int) float64 { return 0.5 + along(y, 45, 90) })
	b.masonry(rect(556, 0, 18, 30), courses(7, 4), stone, even(1.8))
	b.wash(rect(434, 48, 156, 42), plaster, func(x, y int) float64 { return 1.9 + along(y, 52, 80) + 0.4*patches(x, y, 9, 6, 2) })
	for _, x := range []int{434, 461, 500, 527, 562, 586} {
		b.beam(wood, 1.4, x, 50, 4, 38)
	}
	b.limb(p.Wood0, 3, 3, 438, 84, 460, 57)
	b.limb(p.Wood0, 3, 3, 505, 57, 526, 84)
	b.limb(p.Wood0, 3, 3, 586, 84, 567, 57)
	b.limb(p.Wood0, 2, 2, 418, 52, 418, 87, 433, 89)
	b.shadow(rect(434, 52, 156, 6))
	b.masonry(ragged(polygon(427, 14, 500, 17, 578, 14, 596, 52, 510, 54, 431, 52), 14, 1), courses(6, 4), slate,
		func(x, y int) float64 { return 3.7 - 0.7*along(x, 420, 600) + 0.4*patches(x, y, 20, 9, 3) })
	b.limb(p.Wood0, 3, 3, 414, 55, 427, 14, 432, 52)
	b.line(p.Dusk2, 412, 54, 425, 13)
	b.line(p.Night0, 578, 14, 596, 52, 510, 54, 433, 53)
	b.line(p.Night4, 428, 14, 500, 16, 555, 14)
	b.bush(leaf, 1.4, 560, 48, 9, 2)
	// A gable over the door breaks the line of the eaves.
	b.wash(polygon(463, 56, 482, 30, 501, 56, 501, 86, 465, 86), plaster, func(x, y int) float64 { return 2.2 + along(y, 40, 80) })
	b.limb(p.Wood0, 4, 4, 459, 58, 482, 28, 505, 58)
	b.line(p.Dusk1, 456, 57, 481, 25)
	b.beam(wood, 1.4, 469, 48, 27, 3)
	b.litWindow(474, 58, 3, 3, 5, 6)
	b.litWindow(539, 62, 3, 2, 4, 6)
	b.beam(wood, 2, 432, 86, 160, 5)
	b.shadow(rect(420, 91, 166, 5))
	for x := 440; x < 586; x += 18 {
		b.beam(wood, 2, x, 91, 4, 3)
	}
	b.lamplight(pool{514, 120, 72, 34}, 3.2)
	innDoorway(b)
	b.litWindow(519, 108, 6, 3, 7, 8)
	b.poly(p.Red0, 519, 108, 530, 108, 524, 121, 521, 134, 519, 134)
	b.poly(p.Red0, 566, 108, 555, 108, 561, 121, 564, 134, 566, 134)
	b.stamp(535, 125, `.w..... .w..... www.... www.ww. www.www www.www www.ww. www.ww. www.ww.`)
	b.beam(wood, 2, 514, 102, 57, 4)
	b.stamp(500, 100, `
		...u...
		..uuu..
		.uuuuu.
		uuuuuuu
		.uCDCu.
		.uDWDu.
		.uDWDu.
		.uCDCu.
		.uBCBu.
		..uuu..
		...u...`)
	b.bush(leaf, 2.2, 542, 139, 24, 2)
	b.dots(p.Red1, 523, 137, 524, 137, 531, 139, 538, 136, 539, 136, 548, 138, 555, 136, 556, 136, 562, 139)
	for _, ivy := range [][4]int{{582, 146, 9, 11}, {585, 122, 6, 14}, {583, 98, 9, 10}, {588, 80, 4, 9}} {
		b.bush(leaf, 1.6, ivy[0], ivy[1], ivy[2], ivy[3])
	}
	b.line(p.Ink, 396, 93, 420, 93)
	b.line(p.Ink, 396, 92, 394, 90, 396, 88, 398, 90)
	b.line(p.Ink, 404, 92, 412, 88, 418, 80)
	c.lay(b)
}

func innDoorway(c pic) {
	c.masonry(arch(456, 94, 42, 64, 16), courses(40, 7), stone, even(3))
	c.Fill(arch(461, 98, 32, 60, 13), p.Ink)
	c.boards(arch(463, 100, 28, 57, 12), upright(6), ramp{p.Wood0, p.Wood1, p.Red0, p.Red1}, even(2))
	for _, y := range []int{122, 146} {
		c.box(p.Wood0, 463, y, 19, 2)
		c.dots(p.Stone3, 465, y, 472, y, 479, y)
	}
	c.oval(p.Wood0, 477, 112, 5, 5)
	c.oval(p.Amber1, 477, 112, 4, 4)
	c.oval(p.Amber2, 477, 113, 3, 2)
	c.line(p.Wood1, 477, 108, 477, 116)
	c.line(p.Wood1, 473, 112, 481, 112)
	c.stamp(485, 130, `.C. O.O O.O .O.`)
	c.line(p.Amber1, 464, 156, 490, 156)
	c.beam(stone, 3, 457, 157, 40, 4)
}

func innSign(c pic, phase float64) {
	sign := c.blank()
	sign.line(p.Ink, 400, 94, 400, 97)
	sign.line(p.Ink, 414, 94, 414, 97)
	sign.stamp(396, 98, `
		.uuuuuuuuuuuuuuuuuuuuu.
		uyxxxxxxxxxxxxxxxxxxxwu
		uxaaaaaaaaaaaaaaaaaaawu
		uxaaaaaaaaOOaaaaaaaaawu
		uxaaaaaCCCCCCOaaaaCaawu
		uxaaaCCDDCCCCCCOaCOaawu
		uxaaCDaDCOCOCOCCCOaaawu
		uxaaCCCCCCOCOCOOOOaaawu
		uxaaaOOOOOOOOOOaaOOaawu
		uxaaaaaOOOOOaaaaaaOaawu
		uxaaaaaaaOaaaaaaaaaaawu
		uxaccaaccaaccaaccaaccwu
		uxcaaccaaccaaccaaccaawu
		.uwwwwwwwwwwwwwwwwwwwu.
		..uuuuuuuuuuuuuuuuuuu..`)
	c.swing(sign, 94, 0.09*wave(phase))
}

// swing draws a hanging thing sheared about the row that it hangs from.
func (c pic) swing(thing pic, pivot int, slope float64) {
	for x, y := range thing.Solid() {
		c.Set(x+round(slope*float64(y-pivot)), y, thing.At(x, y))
	}
}

func crane(c pic) {
	b := c.blank()
	b.limb(p.Wood1, 4, 3, 299, 116, 262, 62)
	b.line(p.Wood3, 296, 115, 261, 64)
	b.beam(wood, 2.5, 297, 48, 7, 104)
	b.limb(p.Wood1, 5, 4, 310, 56, 246, 60)
	b.line(p.Dusk2, 245, 58, 308, 54)
	b.line(p.Wood0, 250, 57, 300, 44, 300, 48)
	b.limb(p.Wood1, 3, 3, 287, 151, 298, 132)
	b.limb(p.Wood1, 3, 3, 314, 151, 303, 132)
	b.beam(stone, 2.6, 283, 149, 35, 5)
	for _, y := range []int{64, 112, 118} {
		b.beam(stone, 2, 296, y, 9, 3)
	}
	b.line(p.Wood3, 306, 59, 307, 124)
	b.Fill(ring(305, 130, 7, 7), p.Ink)
	b.Fill(ring(305, 130, 6, 6), p.Stone2)
	b.line(p.Stone1, 300, 130, 310, 130, 305, 130, 305, 125, 305, 135)
	b.stamp(247, 61, `.uuu. uxwwu uwkwu uwwvu .uuu.`)
	b.line(p.Wood3, 249, 66, 249, 81)
	b.stamp(247, 82, `..i. ..i. i.h. .h..`)
	c.lay(b)
}

func hungLantern(c pic, phase float64) {
	lantern := c.blank()
	lantern.stamp(243, 85, `
		....kkk....
		...k...k...
		...k...k...
		...kkkkk...
		..kjiihgk..
		.kjiihhggk.
		kkkkkkkkkkk
		kjkedccbkhk
		kikWdcbbkgk
		kikedcbbkgk
		kikdcWbbkgk
		kikdcibbkgk
		kikccibakgk
		kkkkkkkkkkk
		.kjiihhggk.
		kjiihhhggfk
		.kkkkkkkkk.`)
	c.swing(lantern, 85, 0.08*wave(phase))
	c.glint(246, 93, phase)
}

func harbourBell(c pic, tilt float64) {
	bell := c.blank()
	bell.stamp(163, 107, `
		.....uu.....
		....uCOu....
		...uDCOwu...
		..uCDCOOwu..
		..uCDCOOwu..
		..uCCOOwwu..
		..uCCOOwwu..
		.uCDCOOOwwu.
		uCCCOOOOwwwu
		uuuuuuuuuuuu
		.....hg.....
		.....y......
		.....x......
		.....y......
		.....x......
		....yyx.....`)
	c.swing(bell, 107, 0.4*tilt)
}

func quayFurniture(c pic) {
	// The street lamp, and the bell's gallows.
	c.beam(night, 1.4, 136, 92, 3, 58)
	c.beam(night, 1.4, 134, 138, 7, 13)
	c.beam(night, 1.4, 132, 149, 11, 4)
	c.stamp(131, 75, `
		......k......
		.....kkk.....
		....k111k....
		..kk11111kk..
		kkkkkkkkkkkkk
		.kBCCkCCkCBk.
		.kCDDkWWkDCk.
		.kCDDkWWkDCk.
		..kCDkWWkCk..
		..kCDkDDkCk..
		..kBCkDDkBk..
		...kBkCCkk...
		...kkkkkkk...
		.....kAk.....
		.....kwk.....
		..kkkkkkkkk..
		..k..kkk..k..`)
	c.limb(p.Wood1, 2, 2, 171, 105, 179, 113)
	c.beam(wood, 2.8, 178, 100, 5, 52)
	c.beam(wood, 2.8, 162, 103, 24, 4)
	c.Fill(sag(86, 143, 101, 150, 4), p.Wood4)
	c.stamp(97, 145, `
		.kkkkkkk.
		ksihhggfk
		.kkhgfkk.
		..kigfk..
		..yyxxw..
		..xxwwv..
		..khgfk..
		.kihggfk.
		kkkkkkkkk`)
	c.coil(188, 148)
	for _, at := range [][2]int{{392, 144}, {408, 147}, {399, 134}} {
		c.stamp(at[0], at[1], `
			....uuuuuuuuu....
			..uuyxxyxxxxwuu..
			.uyakcaykcakxacu.
			.uykcakxcakcwkau.
			uycakcaxakcawcakw
			uyakAAkxkcakwakcw
			uxkcRAcxcakcwkcaw
			uxcakcaxakcawcakw
			uyyxxxxxxxxwwwwww
			uuuuuuuuuuuuuuuuu`)
	}
	c.stamp(440, 131, `
		...uuuuuuu...
		.uusEEEERRuu.
		usEEEEEERRRRu
		uuuuuuuuuuuuu
		.usEEEEERRRu.
		.uEkkkkkkkRu.
		.uEssEEEERRu.
		.usEEEEERRRu.
		.usEjjjjiRRu.
		.uEEjhhjiRRu.
		.uEEjjjjiRRu.
		.uEEjhhhiRRu.
		.uEEjjjjiRRu.
		.uEEEEEERRRu.
		.uEEEEEERRRu.
		.uEEECECRRRu.
		.uEEECCORRRu.
		.uEEEEEERRRu.
		.uEEEEEERRRu.
		.uEEEEERRRRu.
		.uEEEEERRRRu.
		.uEEEEERRRRu.
		.uREEERRRRvu.
		.uRRRRRRRvvu.
		ukkkkkkkkkkku
		uhggfffff000u
		uhggfffff000u
		ugffffff0000u
		.uuuuuuuuuuu.`)
	c.barrel(3.2, 509, 160, 7, 17)
	c.beam(wood, 3, 594, 118, 3, 44)
	c.stamp(588, 120, `
		uuuuuuuuuuuuuuuuuuu...
		uyyyyyyyyyyyyyyyyyyu..
		uyxWxxxxxxxxxxxxxxxyu.
		uxxExxvvxvxvvxvvvxxxxu
		uxWWWxvxxvxvvxxvxxxxu.
		uwEEEwwwwwwwwwwwwwwu..
		uuuuuuuuuuuuuuuuuuu...`)
}

func cliffSteps(c pic) {
	c.crag(ragged(polygon(580, 74, 606, 70, 626, 76, 660, 60, 660, 150, 580, 150), 6, 2), night, even(1.7), -1, 16, 18)
	c.bush(leaf, 1.3, 600, 74, 16, 7)
	lamp := pool{632, 112, 40, 46}
	for step := 9; step >= 0; step-- {
		x, y, w := 600+step*step/5, 141-step*7, 32-step*3/2
		tread, riser := ramp{p.Night3, p.Night4, p.Wood4, p.Skin1}, ramp{p.Night0, p.Night1, p.Wood1, p.Wood2}
		c.wash(rect(x, y+2, w, 5), riser, func(px, py int) float64 { return 0.7 + 2.6*lamp.at(px, py) - float64(py-y-4)/5 })
		c.wash(rect(x-1, y, w+2, 2), tread, func(px, py int) float64 { return 3.8*lamp.at(px, py) + 0.5*float64(py-y) - float64(step)/20 })
		c.box(p.Night0, x+pick(5, w-5, step), y+2, 1, 5)
		c.boulder(night, even(2.4), -1, x+w+6, y-3, 12, 12)
		if step%3 == 1 {
			c.tuft(p.Moss1, x-2, y+3, 5)
		}
	}
	// A handrail and a lamp on a post mark the steps as a way to go.
	c.line(p.Wood4, 601, 128, 603, 107, 608, 86, 616, 68)
	for _, post := range [][2]int{{601, 128}, {603, 107}, {608, 86}} {
		c.box(p.Wood1, post[0], post[1]+1, 1, 13)
	}
	c.box(p.Ink, 634, 108, 2, 38)
	c.stamp(631, 99, `...kk... .kkkkkk. kkkkkkkk .kCDDCk. .kDDDDk. .kCDDCk. .kBCCBk. .kkkkkk. ..kkkk..`)
}
