package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// The cave has two lights: the moon at its mouth, and the nest at its back.
var mouthLight = pool{72, 130, 150, 120}

// A nestLight is what falls on the walls and the floor at the back, and the colours that it gives them.
type nestLight struct {
	wall, floor pool
	strength    float64
	warm        ramp
}

var (
	byFlame = nestLight{pool{298, 116, 135, 105}, pool{288, 168, 135, 48}, 1, ramp{p.Ink, p.Wood0, p.Wood1, p.Wood2, p.Wood3, p.Wood4, p.Amber2}}
	byStone = nestLight{pool{324, 124, 58, 52}, pool{318, 168, 80, 26}, 0.55, ramp{p.Ink, p.Wood0, p.Wood1, p.Wood2, p.Wood3, p.Amber0}}
)

func drawCave(out *folder) {
	sky := newPic(screenW)
	sky.sky(rect(0, 0, 150, 108), night, func(x, y int) float64 { return 2.6 + 1.9*along(y, 40, 108) + 2*pool{84, 68, 40, 36}.at(x, y) })
	sky.moon(84, 68, 8)
	sky.cloud(night[4:7], -1, 70, 88, 60, 6)
	out.layer("sky", sky)
	out.backdrop("sea", loop(screenW, 8, func(c pic, phase float64) {
		c.water(rect(0, 108, 230, 70), 108, nightSea, func(x, y int) float64 {
			return 2.2 - max(0, along(x, 110, 210)) + 2.6*math.Exp(-math.Pow(float64(x-84)/float64(y-96)*1.5, 2))*(1-along(y, 108, 230))
		}, phase)
	})...)

	c := caveGround(byFlame)
	out.layer("ground", c)
	out.sprite("gloom", still("idle", caveGround(byStone).changedFrom(c)))
	out.layer("foreground", caveForeground())

	out.tiles("drips", loop(screenW, 12, drips)...)
	out.sprite("flame",
		state{name: "idle", millis: 100, frames: loop(screenW, 8, borrowedFlame)},
		still("gone", coldShell()))
	out.sprite("cocoons",
		state{name: "idle", millis: 260, frames: loop(screenW, 8, cocoons)},
		state{name: "cosy", millis: 260, frames: loop(screenW, 8, func(c pic, phase float64) {
			cocoons(c, phase)
			warmBundle(c, phase)
		})},
		state{name: "asleep", millis: 340, frames: loop(screenW, 8, func(c pic, phase float64) {
			cocoons(c, phase)
			c.grade(c.Solid(), p.Darker, func(x, y int) float64 { return 2.6 - 2.6*byStone.wall.at(x, y) })
			warmBundle(c, phase)
		})})
	out.lightMap(screenW, rgb(0xdcd4ec), tint{pool{70, 170, 110, 60}, rgb(0xd8ecf4)}, tint{pool{280, 165, 160, 70}, rgb(0xfff0d4)})
}

func caveGround(nest nestLight) pic {
	c := caveWalls(nest)
	wreck(c)
	caveFloor(c, nest)
	c.ropeLadder(42, 0, 164)
	candles := c.blank()
	hoard(candles)
	if nest.strength < 1 {
		candles.Shade(candles.Solid(), p.Darker)
	}
	c.shadow(ellipse(354, 172, 19, 3))
	c.lay(candles)
	return c
}

// caveLit colours grey rock by whichever light is the stronger on it.
func caveLit(grey pic, nest nestLight) {
	cold := ramp{p.Ink, p.Night0, p.Night1, p.Sea1, p.Sea2, p.Sea3, p.Sea4}
	grey.Paint(grey.Solid(), func(x, y int) p.Index {
		tone := float64(min(grey.At(x, y), p.Night5) - p.Ink)
		// Bright faces take a light's colour from farther off than dark ones.
		reach := tone/6 + 0.07*patches(x, y, 9, 4, 5)
		switch {
		case nest.wall.at(x, y) > 0 && nest.wall.at(x, y)+reach > 0.84:
			return nest.warm.flat(tone)
		case nest.wall.at(x, y) > 0 && nest.wall.at(x, y)+reach > 0.62:
			return ramp{p.Ink, p.Night0, p.Dusk0, p.Dusk0, p.Dusk1}.flat(tone)
		case mouthLight.at(x, y)+reach > 0.84+max(0, min(0.3, along(y, 140, 200))):
			return cold.flat(tone)
		}
		return p.Clear
	})
}

func (n nestLight) tone(x, y int) float64 {
	return 1.2 + 1.1*mouthLight.at(x, y) + 2.3*n.strength*n.wall.at(x, y)
}

func caveWalls(nest nestLight) pic {
	c := newPic(screenW)
	wall := ragged(polygon(-9, -9, 400, -9, 400, 166, 226, 166, 206, 146, 150, 140, 126, 136, 120, 104, 108, 62, 88, 42, 62, 38, 40, 54, 28, 92, 24, 140, 14, 170, -9, 170), 7, 3)
	c.crag(wall.Where(func(x, y int) bool { return x < 190+y/5 }), night[:7], nest.tone, -1, 24, 34)
	c.crag(wall.Where(func(x, y int) bool { return x >= 190+y/5 }), night[:7], nest.tone, 1, 26, 30)
	// A passage leads on into the dark, between the two lights.
	for depth, ink := range []p.Index{p.Night0, p.Ink} {
		c.Fill(ragged(arch(164+depth*9, 58+depth*16, 62-depth*18, 86-depth*16, 60), 6, 4), ink)
	}
	for i := range 17 {
		x := 108 + i*17 + pick(-5, 5, i)
		c.stalactite(night[:7], nest.tone(x, 44)+0.5, x, pick(4, 22, i, 1), pick(4, 8, i, 2), pick(22, 48, i, 3))
	}
	// The flame's plinth, and a ledge beside it.
	for _, rock := range [][4]int{{326, 126, 30, 38}, {296, 134, 34, 32}, {272, 150, 20, 16}, {350, 144, 28, 24}} {
		c.shadow(ellipse(rock[0], rock[1]+rock[3]/2+2, rock[2]/2+5, rock[3]/2+3))
		c.shadow(ellipse(rock[0], rock[1]+rock[3]/2+2, rock[2]/2+2, rock[3]/2+2))
		c.boulder(night[:7], even(2+1.9*nest.strength), -1, rock[0], rock[1], rock[2], rock[3])
	}
	for _, side := range [][2]int{{-1, 0}, {-3, 0}, {1, 0}, {2, 0}, {0, 1}} {
		c.Shade(c.Solid().Where(func(x, y int) bool { return x > 9 && x < 150 && !c.has(x+side[0], y+side[1]) }), p.Lighter)
	}
	caveLit(c, nest)
	for i := range 46 { // glow-worms
		x, y := pick(120, 250, i, 4), pick(22, 62, i, 5)
		c.box(p.Sea1, x, y-3, 1, 3)
		c.Set(x, y, nightSea.flat(3+2.4*chance(i, 6)))
	}
	return c
}

// stalactite hangs from x, y; with a negative length it stands.
func (c pic) stalactite(r ramp, tone float64, x, y, radius, length int) {
	c.Paint(rect(x-radius-2, min(y, y+length), 2*radius+5, max(length, -length)), func(px, py int) p.Index {
		half := 0.4 + float64(radius)*math.Pow(1-along(py, y, y+length), 1.3)*(1+0.25*patches(x, py, 1, 4, 1))
		if math.Abs(float64(px-x)) > half {
			return p.Clear
		}
		return r.flat(tone + float64(px-x)/half)
	})
}

// slabs is a bond of flat, many-sided stones: each pixel joins the nearest of some scattered points.
func slabs(x, y int) (column, row int) {
	u, v := float64(x)/34+0.06*patches(x, y, 5, 3, 2), 9*math.Log(float64(y-100))
	nearest := math.Inf(1)
	for i, j := range rect(int(u)-1, int(v)-1, 3, 3) {
		if d := math.Hypot(float64(i)+chance(i, j, 3)-u, float64(j)+chance(i, j, 4)-v); d < nearest {
			nearest, column, row = d, i, j
		}
	}
	return column, row
}

func caveFloor(c pic, nest nestLight) {
	f := c.blank()
	shore := ragged(polygon(-9, 158, 52, 158, 76, 168, 130, 171, 184, 166, 212, 154, 240, 156, 266, 163, 400, 162, 400, 230, -9, 230), 7, 2)
	c.Fill(shore.Move(0, -2), p.Night0)
	f.masonry(shore, slabs, night[:7], func(x, y int) float64 {
		return 2 + 1.3*pool{84, 172, 130, 44}.at(x, y) + 2.8*nest.strength*nest.floor.at(x, y)
	})
	f.rim(0, -1, p.Lighter)
	for i := range 18 {
		x, y := pick(10, 374, i, 7), pick(174, 208, i, 8)
		f.shadow(ellipse(x, y+3, 4, 1))
		f.boulder(night[:7], even(nest.tone(x, y)+1), 1, x, y, pick(3, 7, i, 9), 3)
	}
	for _, rock := range [][4]int{{70, 161, 15, 9}, {84, 166, 9, 5}, {124, 166, 13, 6}, {190, 158, 16, 9}, {18, 150, 22, 16}} {
		f.boulder(night[:7], even(2.6), 1, rock[0], rock[1], rock[2], rock[3])
	}
	f.Shade(f.Solid().Where(func(x, y int) bool { return x < 220 && !f.has(x, y-1) }), to(p.Night4))
	caveLit(f, nest)
	c.lay(f)
	c.stamp(146, 176, `...s... ...r... sssrrrq .rrrrq. ..r.q.. .r...q.`) // a starfish
}

func wreck(c pic) {
	w := c.blank()
	for i := range 6 {
		x, tall := 136+i*10, []int{34, 38, 24, 32, 16, 20}[i]
		w.limb(p.Wood1, 4, 2, x+4, 158-i, x-2, 150-i, x-4, 158-i-tall*2/3, x-2, 158-i-tall)
	}
	w.limb(p.Wood1, 5, 3, 196, 153, 134, 159, 122, 148, 116, 128, 118, 112)
	w.limb(p.Wood2, 3, 3, 118, 134, 160, 138)
	w.limb(p.Wood2, 3, 3, 121, 143, 178, 145)
	w.limb(p.Wood1, 3, 3, 125, 149, 150, 151)
	w.rim(-1, 0, to(p.Sea3))
	w.Outline(p.Ink)
	for i := range 9 { // weed
		x := pick(122, 172, i)
		w.box(leaf.flat(2+chance(i, 1)), x, 145, 1, pick(3, 8, i, 2))
	}
	c.lay(w)
}

// hoard is every candle end that the moth tried before the lighthouse.
func hoard(c pic) {
	for i, at := range [][3]int{{344, 148, 7}, {351, 147, 4}, {357, 149, 9}, {338, 170, 8}, {349, 168, 12}, {362, 170, 6}, {344, 173, 4}, {356, 174, 7}, {367, 173, 3}} {
		x, y, h := at[0], at[1], at[2]
		wax := []ramp{{p.White, p.Skin1, p.Skin0}, {p.Amber3, p.Skin1, p.Skin0}, {p.Dusk3, p.Red1, p.Red0}}[i%3]
		c.box(p.Wood1, x-1, y-h, 6, h+1)
		c.box(wax[1], x, y-h, 4, h)
		c.box(wax[2], x+3, y-h+1, 1, h-1)
		c.line(wax[0], x+2, y-h, x, y-h, x, y-h/3)
		c.line(p.Ink, x+2, y-h-1, x+1, y-h-2)
	}
}

func flameShell() pic {
	c := newPic(screenW)
	c.stamp(286, 130, `
		uTu..uTu..uTu..uTu.uu
		uWTuuTWTuuTWTuuTWTuTu
		.uWTsWTsWWsWWsTWsTsu.
		..usTsTsTTsTTsTsTru..
		...uursrsrsrsrsruu...
		.....uuuuuuuuuuu.....`)
	return c
}

func coldShell() pic {
	c := flameShell()
	c.Shade(c.Solid(), p.Darker)
	return c
}

func borrowedFlame(c pic, phase float64) {
	c.flame(296, 131, 7, 24, phase)
	c.Shade(c.Solid(), p.Lighter)
	c.Outline(p.Amber0)
	c.lay(flameShell())
	for spark := range 3 {
		up := math.Mod(phase+float64(spark)/3, 1)
		c.Set(287+spark*9+round(2*wave(up)), 120-round(up*12), p.Amber3)
	}
}

func cocoons(c pic, phase float64) {
	silk := ramp{p.Dusk1, p.Dusk2, p.Skin0, p.Skin1, p.Amber3, p.White}
	for strand := range 9 {
		x := 250 + strand*7
		c.Fill(sag(x, 30+strand%3*2, x+pick(28, 48, strand), 32, pick(8, 24, strand, 1)), night.flat(4+float64(strand%3)))
	}
	for i, at := range [][3]int{{272, 84, 10}, {328, 80, 10}, {289, 72, 9}, {306, 88, 12}, {340, 100, 8}} {
		x, y, long := at[0]+round(0.7*wave(phase+float64(i)/3)), at[1], at[2]
		c.line(p.Night5, at[0], 38, x, y-long)
		pod := c.blank()
		pod.Paint(ellipse(x, y, long/2+1, long), func(px, py int) p.Index {
			tone := 1.6 + 2*rounded(px, float64(x), float64(long/2+2), float64(296-x)/70) + float64(py-y)/float64(long)
			if (py+(px-x)/2+i)%4 == 0 {
				tone--
			}
			return silk.flat(tone)
		})
		pod.Outline(p.Wood1)
		c.lay(pod)
	}
}

func warmBundle(c pic, phase float64) {
	c.smoke(ramp{p.Clear, p.Clear, p.Skin1}, 324, 113, 12, phase)
	c.stamp(317, 113, `
		.......uuu.......
		......uWWju......
		.....uuujuuu.....
		...uuEEEEEERuu...
		..uEEsEEEEEERRu..
		.uWWWWWWWWWWjjju.
		.uWWjWWjWWjWjjju.
		uEEsEEEEEEEEERRRu
		uEEEEREEREEERRRRu
		uWWWWWWWWWWWWjjju
		uWWjWWjWWjWWjjjju
		uEEEEEEEEEEEERRRu
		uRERERERERERRRRRu
		.ABBCCDDDDCCBBAA.
		..AABBBCCBBBAA...`)
}

func drips(c pic, phase float64) {
	for i, x := range []int{100, 203} {
		t := math.Mod(phase+float64(i)*0.42, 1)
		surface := 162 - i*11
		if t < 0.6 {
			c.box(p.Sea4, x, round(mix(56, float64(surface), t*t/0.36)), 1, 2)
			continue
		}
		spread := round((t - 0.5) * 18)
		c.Fill(ring(x, surface, spread, 1+spread/5), nightSea.flat(8-5*t))
	}
}

func caveForeground() pic {
	c := newPic(screenW)
	dark := ramp{p.Ink, p.Ink, p.Night0}
	c.Fill(ragged(polygon(-9, -9, 400, -9, 400, 70, 374, 40, 350, 16, 250, 8, 130, 12, 40, 14, 12, 34, -9, 80), 8, 4), p.Ink)
	for i, x := range []int{14, 30, 122, 140, 236, 356, 372} {
		c.stalactite(dark, 0.8, x, 8, pick(5, 9, i), pick(24, 56, i, 1))
	}
	for _, spike := range [][3]int{{6, 12, 58}, {24, 9, 30}, {40, 7, 18}, {378, 13, 62}, {358, 9, 30}, {340, 8, 18}} {
		c.stalactite(dark, 0.8, spike[0], 216, spike[1], -spike[2])
	}
	c.Fill(ragged(polygon(-9, 200, 70, 210, 150, 220, 260, 216, 320, 207, 400, 200, 400, 230, -9, 230), 6, 3), p.Ink)
	return c
}
