package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// The inn is seen square on, and its floorboards meet at this point.
const innEyeX, innEyeY = 192, 62

// firelit is a ramp that runs from cold shadow to the colour of the hearth.
var firelit = ramp{p.Ink, p.Night0, p.Wood0, p.Wood1, p.Wood2, p.Wood3, p.Wood4, p.Amber2}

var hearthLight = pool{196, 134, 215, 135}

func drawInn(out *folder) {
	c := newPic(screenW)
	innShell(c)
	innWindow(c)
	coatRack(c)
	fireplace(c)
	backBar(c)
	hearthRug(c)
	// The corners are out of the fire's reach; the darkest woods lose it first.
	c.Shade(c.Solid().Where(func(x, y int) bool {
		return pool{215, 125, 250, 150}.at(x, y)+float64(c.At(x, y).Color().R)/300+seam(x, y)/8 < 0.5
	}), chill)
	out.layer("ground", c)
	out.layer("foreground", innForeground())

	out.tiles("counter", counter())
	out.tiles("table", loop(screenW, 4, innTable)...)
	out.tiles("fire", loop(screenW, 8, hearthFire)...)
	out.tiles("cat", loop(screenW, 8, sleepingCat)...)
	hook := newPic(screenW)
	hook.stamp(131, 100, `
		..uuu....
		.uDCOu...
		.uCuOu...
		.uDCOu...
		..uCOu...
		..uCOu.uu
		..uCOuuDCu
		..uCOu.uCu
		..uDOuuCOu
		..uCCCCOu.
		...uOOOu..
		....uuu...`)
	out.sprite("hook", glinting(hook, 133, 101))
	out.sprite("gaff", still("idle", gaffInUse(screenW, 152, 134, 202, 140)))
	out.sprite("hearthstone",
		state{name: "idle", millis: 260, frames: loop(screenW, 4, func(c pic, phase float64) { hearthstone(c, 188, 135, phase) })},
		state{name: "out", millis: 260, frames: loop(screenW, 4, func(c pic, phase float64) { hearthstone(c, 188, 146, phase) })})
	out.lightMap(screenW, rgb(0xecd8d0), tint{pool{80, 165, 45, 25}, rgb(0xcfd0f0)}, tint{pool{200, 160, 130, 60}, rgb(0xffecc8)})
}

func innShell(c pic) {
	plaster := ramp{p.Night0, p.Wood0, p.Wood1, p.Wood2, p.Wood3, p.Wood4, p.Skin1}
	lit := func(x, y int) float64 { return 1.9 + 4.2*hearthLight.at(x, y) + 1.2*pool{305, 70, 70, 60}.at(x, y) }
	c.wash(rect(0, 0, screenW, 146), plaster, func(x, y int) float64 {
		return lit(x, y) + 0.25*patches(x, y, 12, 7, 1) + 0.12*patches(x, y, 3, 2, 2)
	})
	for _, bare := range [][4]int{{126, 56, 11, 7}, {58, 48, 9, 5}, {254, 48, 7, 6}} {
		c.masonry(ragged(ellipse(bare[0], bare[1], bare[2], bare[3]), 3, 2), courses(8, 4), plaster, func(x, y int) float64 { return lit(x, y) - 0.5 })
	}
	c.boards(rect(44, 118, 340, 28), upright(7), firelit, func(x, y int) float64 { return 2.2 + 2.6*hearthLight.at(x, y) })
	c.beam(wood, 3, 44, 115, 340, 4)
	c.boards(rect(0, 146, screenW, 70), func(x, y int) (float64, int) {
		return float64(x-innEyeX) / float64(y-innEyeY) * 7, y
	}, firelit, func(x, y int) float64 { return 2.4 + 3.6*pool{196, 156, 200, 72}.at(x, y) })
	c.shadow(rect(44, 144, 340, 5))

	// The left wall, with the door to the quay.
	c.wash(polygon(0, 10, 44, 28, 44, 146, 0, 171), plaster, func(x, y int) float64 { return 1.2 + float64(x)/40 + 0.25*patches(x, y, 6, 9, 3) })
	c.poly(p.Wood0, 4, 85, 39, 80, 39, 149, 4, 169)
	c.boards(polygon(8, 89, 36, 85, 36, 150, 8, 166), upright(5), ramp{p.Ink, p.Wood0, p.Wood1, p.Red0, p.Red1}, func(x, _ int) float64 { return 2.5 + float64(x)/60 })
	c.line(p.Wood3, 4, 84, 39, 79, 39, 148)
	c.limb(p.Wood0, 2, 2, 18, 116, 35, 112)
	c.limb(p.Wood0, 2, 2, 18, 149, 35, 140)
	c.oval(p.Wood0, 22, 101, 5, 7)
	c.oval(p.Night3, 22, 101, 3, 5)
	c.line(p.Night5, 21, 98, 20, 101)
	c.stamp(11, 128, `.C. O.C O.O O.O .O.`)
	c.line(p.Night4, 8, 166, 35, 151)

	c.boards(polygon(0, 0, 384, 0, 384, 30, 44, 30, 0, 12), level(5), firelit, func(x, y int) float64 { return 1.2 + 1.5*pool{200, 34, 200, 40}.at(x, y) })
	for x := 60; x < screenW; x += 53 {
		near := innEyeX + (x-innEyeX)*19/10
		c.poly(p.Wood0, near-8, 0, near+8, 0, x+4, 30, x-4, 30)
		c.poly(p.Wood1, near-5, 0, near+5, 0, x+3, 30, x-3, 30)
		c.line(p.Wood2, near-5, 0, x-3, 29)
	}
	c.shadow(rect(44, 36, 340, 4))
	c.beam(wood, 2, 42, 29, 342, 7)
	for _, x := range []int{42, 262} {
		c.shadow(rect(x-2, 36, 10, 80))
		c.limb(p.Wood1, 4, 4, x+4, 52, x+20, 35)
		c.beam(wood, 2.2, x, 35, 7, 112)
	}
}

func innWindow(c pic) {
	c.beam(wood, 2, 56, 61, 40, 48)
	c.sky(rect(60, 65, 32, 40), duskSky, func(_, y int) float64 { return 1.2 + 2.9*along(y, 65, 95) })
	c.water(rect(60, 94, 32, 11), 94, duskSea, even(2.4), 0)
	c.poly(p.Night1, 74, 96, 77, 88, 92, 86, 92, 97)
	c.stamp(80, 78, `.1. 111 1.1 111 .1. .11 .11 111 111 111`)
	c.box(p.Wood0, 75, 65, 2, 40)
	c.box(p.Wood0, 60, 77, 32, 1)
	c.box(p.Wood0, 60, 91, 32, 1)
	c.line(p.Night4, 64, 74, 69, 68)
	for _, curtain := range [][]int{{53, 60, 66, 60, 62, 80, 57, 92, 59, 106, 53, 106}, {99, 60, 87, 60, 91, 80, 95, 92, 93, 106, 99, 106}} {
		c.wash(polygon(curtain...), ramp{p.Night0, p.Sea0, p.Sea1, p.Sea2}, func(x, _ int) float64 { return 1.8 + wave(float64(x)/4) })
	}
	c.line(p.Oilskin0, 51, 59, 101, 59)
	c.beam(wood, 3, 53, 107, 47, 4)
	for _, pane := range [][]int{{60, 153, 75, 153, 66, 162, 49, 162}, {78, 153, 93, 153, 86, 162, 69, 162}, {47, 164, 64, 164, 52, 176, 33, 176}, {67, 164, 84, 164, 75, 176, 55, 176}} {
		c.Shade(polygon(pane...), p.Fogged)
	}
}

func coatRack(c pic) {
	c.shadow(rect(102, 99, 41, 4))
	c.beam(wood, 2.4, 103, 95, 41, 6)
	coats := c.blank()
	coats.wash(polygon(107, 99, 111, 99, 116, 106, 117, 132, 110, 134, 101, 132, 102, 106), ramp{p.Night0, p.Sea0, p.Sea1, p.Sea2},
		func(x, y int) float64 { return 1.2 + along(x, 101, 117) + 0.7*patches(x, y, 2, 16, 4) })
	coats.line(p.Night0, 106, 102, 109, 109, 112, 102)
	coats.line(p.Night0, 109, 109, 109, 132)
	coats.dots(p.Wood4, 111, 113, 111, 118, 111, 123)
	coats.stamp(118, 97, `
		..EE...
		.EEER..
		.jRjj..
		.EREE..
		.ERREE.
		.jj.jj.
		.EE.EE.
		.ER.EE.
		.jj.jj.
		.EE.ER.
		.ER.EE.
		.jj.jj.
		.EE.E.E
		.ER....
		.jj....
		.EE....
		E.E....`)
	c.shadow(coats.Solid().Move(-2, 1))
	c.lay(coats)
	c.dots(p.Amber2, 109, 97, 109, 98, 121, 96)
	for _, x := range []int{120, 128} {
		c.stamp(x, 138, `nnml... lmml... lmml... lmml... lmml... lmml... lmmml.. lmmnnml lmmmmml kkkkkkk`)
	}
	// The stuffed fish.
	c.shadow(ellipse(123, 77, 19, 8))
	c.oval(p.Wood0, 125, 75, 19, 8)
	c.oval(p.Wood1, 125, 75, 18, 7)
	c.stamp(109, 69, `
		.............ccc...............
		...........ccdcdc..............
		cc......bccccccccccccb.........
		cdc...bccdcdcdcdcdcccccbb......
		.cdcbccdddddddddddddcdddccb....
		..cdddddedededededddcddWkddc...
		..cdceeeeeeeeeeeeeeeceeddeeec..
		.cdcb.ijjWWWWWWdcWWWceeekkkk...
		cdc.....iijjjjjcdcjjjcjjjji....
		cc.........iiiiiciiiiii........`)
}

func fireplace(c pic) {
	warmStone := ramp{p.Ink, p.Night0, p.Wood0, p.Wood1, p.Wood2, p.Wood3, p.Wood4, p.Amber2}
	lit := func(x, y int) float64 { return 3.1 + 3.1*pool{196, 130, 80, 100}.at(x, y) }
	c.shadow(polygon(153, 36, 239, 36, 243, 84, 248, 146, 144, 146, 149, 84))
	c.masonry(ragged(polygon(160, 32, 232, 32, 238, 88, 243, 90, 243, 149, 149, 149, 149, 90, 154, 88), 4, 1), courses(14, 7), warmStone, lit)
	c.Paint(arch(160, 97, 72, 51, 20), func(x, y int) p.Index {
		wedge := math.Atan2(float64(min(y, 124)-124), float64(x)-195.5)*5 + float64(max(0, y-124))/8 + 20
		if wedge-math.Floor(wedge) < 0.16 {
			return p.Wood1
		}
		return warmStone.flat(4.9 + chance(int(wedge)) + 0.3*patches(x, y, 3, 3, 5))
	})
	c.Fill(arch(166, 103, 60, 45, 15), p.Wood4)
	c.masonry(arch(167, 104, 58, 44, 15), courses(8, 4), ramp{p.Ink, p.Wood0, p.Wood1, p.Red0, p.Amber0, p.Amber1},
		func(x, y int) float64 { return 0.2 + 5*pool{196, 140, 36, 38}.at(x, y) })
	c.masonry(polygon(150, 146, 242, 146, 249, 157, 143, 157), courses(19, 6), warmStone, func(x, y int) float64 { return 4.2 + 2.6*pool{196, 146, 60, 30}.at(x, y) })
	c.box(p.Wood1, 143, 157, 106, 2)
	c.shadow(rect(149, 91, 94, 3))
	c.beam(wood, 3, 145, 85, 102, 6)
	c.line(p.Wood4, 152, 90, 240, 90)
	c.stamp(178, 56, `
		................u.................
		................uEEE..............
		........u.......uE.......u........
		........u....TTTuTTT.....u........
		......TTuTT..TWWWWTy...TTuTT......
		......TWWTy..TWWWWTy...TWWTy......
		......TWWTy..TTTTTyy...TWWTy......
		......TTTyy.....u......TTTyy......
		........u...TTTTuTTTT....u........
		.....TTTuTTTyWWWWWWTy.TTTuTTT.....
		.....TWWWWTyyWWWWWWTy.TWWWWTyi....
		....iTWWWWTyyWWWWWWTy.TWWWWTyTi...
		...i.TWWWWTyyWWWWWTTy.TWWWWTyWTi..
		...i.TTTTTyyyTTTTTTyy.TTTTTyyWWTi.
		..i.....u.......u........u..TWWWTi
		..i.TTTTuTTTTTTTuTTTTTTTTuTTyTTTTi
		.i..TWWWWWTyTWWWWWWWTyTWWWWTy...i.
		.i..TWWWWWTyTWWWWWWWTyTWWWWTy..i..
		.i..TWWWWTTyTWWWWWWTTyTWWWTTy..i..
		i...TTTTTTyyTTTTTTTTyyTTTTTyy.i.uu
		uuuuu...u.......u........u...uuu..
		uxxxuuuuuuuuuuuuuuuuuuuuuuuuuxu...
		.uCyyyyyyyyyyyyyyyyyyyyyyyyyyu....
		.uRRRkRRRkRRRkRRRkRRRkRRRkRRu.....
		..uRRRRRRRRRRRRRRRRRRRRRRRRu......
		...uuvvvvvvvvvvvvvvvvvvvvuu.......
		.....uuuuuuuuuuuuuuuuuuuu.........
		........uxu.........uxu...........
		.......uxxxu.......uxxxu..........`)
	c.stamp(152, 72, `..C.. ..D.. ..k.. .WT.. .WT.. .WT.. .WTT. .WT.. OCCOw .Ow.. .Ow.. .Cw.. OCOww`)
	c.stamp(163, 76, `.bbbb... .bdcb... bddccbb. bWdccb.b bddccb.b bdWWcbb. bddccb.. bdccbb.. .bbbb...`)
	c.stamp(224, 73, `
		....uuuu....
		..uuxyyxuu..
		.uxyWWWTyxu.
		.uyWWkWWTwu.
		uxyWWkWWTwwu
		uxyWWkkkTwwu
		uxyWWWWTTwwu
		uxxyTTTTwwwu
		uxxxwwwwwwwu
		uxwwwCOwwwvu
		uwwwwwwwwvvu
		uuuuuuuuuuuu`)
	for _, log := range [][2]int{{245, 143}, {252, 143}, {248, 137}, {255, 137}, {251, 131}} {
		c.stamp(log[0], log[1], `.uuuuu. uyyyxwu uyxwxwu uywyxwu uxxxwvu .uuuuu.`)
	}
}

func hearthFire(c pic, phase float64) {
	c.flame(183, 143, 8, 20, phase)
	c.flame(209, 143, 8, 22, phase)
	c.flame(196, 143, 13, 34, phase)
	c.limb(p.Wood0, 4, 4, 174, 144, 192, 139)
	c.limb(p.Wood0, 4, 4, 201, 139, 218, 144)
	c.wash(ragged(ellipse(196, 145, 21, 1), 2, 1), blaze, func(x, y int) float64 { return 1 + 2*drifting(x, y, 2, 2, 0, 4, phase, 6) })
	for spark := range 4 {
		up := math.Mod(phase+float64(spark)/4, 1)
		c.Set(182+spark*9+round(2*wave(up)), 126-round(up*16), blaze.flat(3.4-3*up))
	}
}

func hearthstone(c pic, x, y int, phase float64) {
	c.stamp(x, y, `
		.....kkkkkk.....
		...kkhiiihgkk...
		..khiijihhggfk..
		.khiihhhRgggffk.
		kghhhggRARgffffk
		kgggRRAAgRRRfffk
		kfgRARgRggfARffk
		kRRRgfffffffRRRk
		.kAARRRRRRRRAAk.
		..kkkkkkkkkkkk..`)
	if wave(phase+0.1) > 0 {
		c.Shade(rect(x, y, 16, 10).Where(func(x, y int) bool { return c.At(x, y) == p.Red0 || c.At(x, y) == p.Amber0 }), p.Warmer)
	}
}

func hearthRug(c pic) {
	braid := ramp{p.Red0, p.Amber0, p.Red0, p.Red0, p.Wood3, p.Sea1, p.Red0, p.Red0, p.Wood3}
	rug := pool{196, 177, 52.4, 13.4}
	c.shadow(ellipse(196, 179, 53, 13))
	c.Paint(ellipse(196, 177, 52, 13), func(x, y int) p.Index {
		ink := braid.flat((1-rug.at(x, y))*9 - 0.5)
		if (x+2*y)%5 == 0 || y > 184 && (x+y)%2 == 0 {
			return p.Darker(ink)
		}
		return ink
	})
	c.shadow(ellipse(98, 196, 38, 9))
	c.shadow(polygon(272, 160, 384, 160, 384, 182, 290, 176))
}

func sleepingCat(c pic, phase float64) {
	c.stamp(218, 146, `
		.k...k................
		kgk.kgk....kkkkkk.....
		ksgkkgfk.kkyhgghgkk...
		kyhgggfkkyhgfgfgfgfk..
		yhggggffkhggfgfgfgffk.
		ykkgkkffkgggffffffffk.
		yWWsWgffkggffffffffffk
		.yWWWgfkggfffkkkkkfffk
		..kkkkkkkkkkkhgfgfffk.
		..kWWkWWkWWhgfgfffkk..
		...kkkkkkkkkkkkkkk....`)
	if phase >= 0.5 { // a breath in
		c.Draw(c.Crop(227, 147, 12, 4), 227, 146)
	}
}

func backBar(c pic) {
	c.boards(rect(274, 56, 110, 62), upright(9), firelit, even(2.6))
	glass := []ramp{{p.Moss0, p.Moss2, p.Moss3}, {p.Wood1, p.Amber0, p.Amber2}, {p.Sea1, p.Sea2, p.Sea4}, {p.Wood1, p.Red0, p.Dusk3}, {p.Stone1, p.Stone3, p.White}}
	for _, y := range []int{75, 97} {
		for x := 278; x < 350; x += pick(6, 10, x, y) {
			tones, h := glass[pick(0, 4, x, y, 1)], pick(6, 11, x, y, 2)
			c.box(tones[0], x, y-h, 5, h)
			c.box(tones[1], x, y-h+1, 4, h-2)
			c.box(tones[1], x+1, y-h-4, 2, 5)
			c.box(p.Wood4, x+1, y-h-5, 2, 1)
			c.box(tones[2], x+1, y-h+1, 1, 2)
			if h > 7 {
				c.box(p.Skin1, x, y-5, 4, 3)
				c.box(p.Wood2, x+1, y-4, 2, 1)
			}
		}
		c.shadow(rect(274, y+3, 82, 3))
		c.beam(wood, 3.6, 272, y, 84, 3)
	}
	c.beam(wood, 3, 271, 53, 113, 4)
	for x := 292; x < 380; x += 15 { // plates along the top
		c.oval(p.Stone3, x, 47, 5, 5)
		c.oval(p.Stone4, x-1, 47, 4, 4)
		c.Fill(ring(x, 47, 2, 2), p.Sea2)
	}
	// The slate, where the village's debts are chalked.
	c.beam(wood, 3.6, 357, 64, 24, 32)
	c.box(p.Stone0, 359, 66, 20, 28)
	for row := range 4 {
		y := 69 + row*6
		c.line(p.Stone4, 361, y+1, 362, y, 363, y+2, 365, y+1)
		for mark := range pick(2, 5, row, 2) {
			c.box(p.Stone3, 368+2*mark, y, 1, 4)
		}
	}
	c.barrel(2.6, 366, 146, 12, 38)
}

func counter() pic {
	c := newPic(screenW)
	lit := func(x, _ int) float64 { return 4.1 - 1.7*along(x, 280, 384) }
	c.boards(polygon(268, 130, 280, 137, 280, 168, 268, 153), upright(4), firelit, even(5))
	c.boards(rect(280, 137, 104, 31), upright(6), firelit, lit)
	for x := 280; x < screenW; x += 33 {
		c.beam(firelit, lit(x, 0)+0.3, x, 137, 5, 31)
	}
	c.beam(firelit, 3, 280, 164, 104, 5)
	c.shadow(rect(268, 138, 116, 4))
	c.boards(polygon(264, 128, 384, 128, 384, 135, 276, 135), level(4), firelit, func(x, y int) float64 { return lit(x, y) + 1.9 })
	c.beam(wood, 3.4, 276, 135, 108, 4)
	c.limb(p.Wood4, 2, 2, 265, 129, 276, 136)
	c.line(p.Oilskin0, 282, 159, 383, 159)
	c.line(p.Amber2, 284, 159, 300, 159)
	c.line(p.Wood0, 282, 160, 383, 160)
	for x := 282; x < screenW; x += 33 {
		c.stamp(x-1, 158, `.C. COw .Ow .w. uwu`)
	}
	// Nine pints, drawn for the crews.
	for _, at := range [][2]int{{338, 123}, {347, 123}, {356, 123}, {365, 123}, {374, 123}, {342, 126}, {351, 126}, {360, 126}, {369, 126}} {
		c.stamp(at[0], at[1], `.uWWWu.. uWWWWTu. uTCBBAuu uDCBBAju uDCBBAuj uCCBBAju uCBBAAu. ujjiihu. .uuuuu..`)
	}
	return c
}

func innTable(c pic, phase float64) {
	c.limb(p.Wood1, 5, 5, 104, 178, 104, 192)
	c.limb(p.Wood1, 3, 3, 92, 198, 104, 191, 116, 198)
	c.line(p.Wood3, 106, 181, 106, 190, 117, 196)
	cloth := ramp{p.Sea0, p.Sea1, p.Sea2, p.Sea3, p.Sea4}
	for x, y := range ellipse(104, 172, 25, 6) {
		fold := wave(float64(x) / 7)
		c.box(cloth.flat(0.6+along(x, 80, 130)+0.6*fold), x, y, 1, 7+round(fold))
	}
	c.wash(ellipse(104, 172, 25, 6), cloth, func(x, y int) float64 { return 2 + 1.9*pool{108, 171, 24, 8}.at(x, y) })
	for _, x := range []int{68, 131} {
		c.limb(p.Wood1, 2, 2, x+1, 197, x+3, 187, x+9, 187, x+11, 197)
		c.oval(p.Wood1, x+6, 186, 7, 2)
		c.oval(p.Red0, x+6, 185, 7, 2)
		c.box(p.Red1, x+4, 184, 6, 1)
	}
	c.Outline(p.Wood0)
	c.stamp(86, 169, `..TvTvTvTvTv .TEvTvkTvTv. vTvTvETvkT.. wwwwwwwwww..`) // draughts, left in mid-game
	c.stamp(116, 167, `jihg.. jihghh jihg.h jihghh ihgf..`)
	c.stamp(104, 162, `..WT... ..WT... ..WTT.. ..WT... ..WT... ..WT... ..TT... OCCOOww .wwwww.`)
	c.stamp(105, 156, []string{`.B. .C. CDB CWC .k.`, `... B.. CDB CWC .k.`, `.B. .C. BDC CWC .k.`, `..B .CB BDC CWC .k.`}[int(phase*4)])
	c.Set(106, 161, p.Ink)
}

func innForeground() pic {
	c := newPic(screenW)
	c.poly(p.Ink, 0, 0, 384, 0, 384, 8, 200, 6, 30, 9, 14, 22, 0, 44)
	c.Fill(sag(22, 8, 130, 6, 14), p.Ink)
	for i, x := range []int{42, 58, 76, 94, 110} { // herring, drying
		c.stamp(x, []int{16, 20, 21, 19, 15}[i], `g...h .g.h. ..g.. ..gh. .fgh. .fghi fgghi fgghi fgghy fgghy ffffh .fjh. .fgh. ..g..`)
	}
	c.line(p.Ink, 250, 6, 250, 20)
	for i := range 6 {
		c.stamp(245+i%2*5, 14+i*4, `..k.. .vww. vwwxw vvwww .vvv.`)
	}
	near := c.blank()
	near.barrel(0.6, 362, 232, 21, 42)
	near.limb(p.Ink, 4, 4, 10, 216, 7, 184)
	near.limb(p.Ink, 4, 4, 42, 216, 43, 188)
	near.limb(p.Ink, 6, 6, 6, 188, 24, 186, 44, 191)
	for x := 18; x < 40; x += 8 {
		near.limb(p.Ink, 2, 3, x, 188, x+1, 216)
	}
	near.Shade(near.Solid(), chill)
	near.rim(0, -1, to(p.Wood2))
	c.lay(near)
	return c
}
