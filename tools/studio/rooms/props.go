package main

import (
	"math"

	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// barrel stands with the middle of its foot at x, y.
func (c pic) barrel(tone float64, x, y, radius, height int) {
	b := c.blank()
	b.Paint(rect(x-radius, y-height, 2*radius+1, height+1), func(px, py int) p.Index {
		bulge := float64(radius) + 0.5 - 10*math.Pow(along(py, y-height, y)-0.5, 2)
		across := float64(px-x) / bulge
		row := py - (y - height) + round(2*across*across)
		if math.Abs(across) > 1 || row > height {
			return p.Clear
		}
		t := tone - 1.3 + 2*rounded(px, float64(x), bulge, -0.5)
		if row/2 == height/8+1 || row/2 == height*3/8 {
			return stone.flat(t - 1)
		}
		if math.Mod(math.Asin(across)+2, 0.5) < 0.12 {
			t--
		}
		return wood.flat(t)
	})
	b.oval(wood.flat(tone+1), x, y-height, radius-2, 2)
	b.oval(wood.flat(tone-1), x, y-height, radius-4, 1)
	b.Outline(p.Wood0)
	c.lay(b)
}

// crate has the top left corner of its front at x, y.
func (c pic) crate(tone float64, x, y, w, h int) {
	b := c.blank()
	b.boards(polygon(x, y, x+4, y-5, x+w+4, y-5, x+w, y), level(3), wood, even(tone+1))
	b.boards(polygon(x+w, y, x+w+4, y-5, x+w+4, y+h-5, x+w, y+h), upright(3), wood, even(tone-1.2))
	b.boards(rect(x, y, w, h), level(5), wood, even(tone-0.5))
	b.limb(wood.flat(tone-2), 3, 3, x+3, y+h-3, x+w-3, y+4)
	b.limb(wood.flat(tone), 2, 2, x+3, y+h-3, x+w-3, y+3)
	b.beam(wood, tone, x, y, 3, h)
	b.beam(wood, tone, x+w-3, y, 3, h)
	b.beam(wood, tone, x, y, w, 3)
	b.beam(wood, tone, x, y+h-3, w, 3)
	b.Outline(p.Wood0)
	c.lay(b)
}

// litWindow is a frame of small panes with a fire somewhere behind them.
func (c pic) litWindow(x, y, columns, rows, paneW, paneH int) {
	w, h := columns*(paneW+1)-1, rows*(paneH+1)-1
	c.beam(wood, 1.6, x-2, y-2, w+4, h+4)
	inside := pool{x + w/2, y + h*2/3, float64(w) * 0.8, float64(h)}
	c.Paint(rect(x, y, w, h), func(px, py int) p.Index {
		column, row := (px-x)/(paneW+1), (py-y)/(paneH+1)
		if (px-x)%(paneW+1) == paneW || (py-y)%(paneH+1) == paneH {
			return p.Wood2
		}
		return blaze.flat(1.2 + 3*inside.at(px, py) + 0.6*chance(column, row, x))
	})
	c.beam(stone, 3, x-3, y+h+1, w+6, 3)
}

// cottage is a far house with its doorstep at x, y.
func (c pic) cottage(wall, roof p.Index, x, y, w int) {
	h := w/3 + 1
	c.box(wall, x, y-h, w, h)
	c.poly(p.Lighter(wall), x-h, y, x-h, y-h, x-h/2, y-2*h+1, x, y-h, x, y)
	c.poly(roof, x-h/2-1, y-2*h, x+w-h/2, y-2*h, x+w+1, y-h, x-1, y-h)
	c.box(roof, x+w-h, y-2*h-2, 2, 3)
	for wx := x + 1; wx < x+w-1; wx += 4 {
		c.box(ramp{roof, p.Amber1, p.Amber2}.flat(2.2*chance(wx, y)), wx, y-h+1, 1+w/12, max(1, h-3))
	}
}

// coil is a rope coiled on the ground.
func (c pic) coil(x, y int) {
	c.stamp(x, y, `
		....vvvvvvvv....
		..vvyyyxxxxxvv..
		.vyyxvvvvvvxxwv.
		.vyxvuuuuuuvxwv.
		vwvyyxxxxxxwwvwv
		vxxvvvvvvvvvvwwv
		.vyxxxxxxxwwwwv..xxx
		..vvvvvvvvvvvvxxxvvvx`)
}

// glint is the twinkle that marks a thing to pick up.
func (c pic) glint(x, y int, phase float64) {
	switch int(phase * 12) {
	case 9, 11:
		c.stamp(x-1, y-1, `.C. CWC .C.`)
	case 10:
		c.stamp(x-2, y-2, `..C.. ..D.. CDWDC ..D.. ..C..`)
	}
}

// glinting is the idle state of a thing to pick up.
func glinting(thing pic, x, y int) state {
	return state{name: "idle", millis: 170, frames: loop(thing.W, 12, func(c pic, phase float64) {
		c.lay(thing)
		c.glint(x, y, phase+0.01)
	})}
}

const farLighthouse = `
	......1......
	.....111.....
	....21111....
	...2211111...
	....1.1.1....
	....1.1.1....
	....1.1.1....
	..1.11111.1..
	..211111111..
	...2111111...
	....54332....
	....54332....
	....54132....
	....54132....
	....rqpp1....
	....rqpp1....
	...rqqppp1...
	...rqqppp1...
	...rqqppp1...
	...5443332...
	...5443332...
	...5441332...
	...5441332...
	...5443332...
	...rqqppp1...
	..rqqqpppp1..
	..rqqqpppp1..
	..rqqqpppp1..
	..rqqqpppp1..
	..544433322..
	..544433322..
	..544413322..
	..544413322..
	.25444133222.`

// gaffInUse runs from Wren's hands to the foot of its hook.
func gaffInUse(width, fromX, fromY, toX, toY int) pic {
	c := shaft(width, fromX, fromY, toX, toY)
	c.stamp(toX-2, toY-4, `.DCC. D...C C...O ..CO. ..CO.`)
	c.Outline(p.Wood0)
	return c
}

func poleInUse(width, fromX, fromY, toX, toY int) pic {
	c := shaft(width, fromX, fromY, toX, toY)
	c.Outline(p.Wood0)
	return c
}

func shaft(width, fromX, fromY, toX, toY int) pic {
	c := newPic(width)
	c.line(p.Skin1, fromX, fromY, toX, toY)
	c.line(p.Wood4, fromX+1, fromY+1, toX+1, toY+1)
	return c
}
