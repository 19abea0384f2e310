package main

import (
	"math"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// A bond says which block of a wall, roof or pavement holds a pixel.
type bond func(x, y int) (column, row int)

// courses is a bond of level rows of blocks about w by h, of uneven length.
func courses(w, h int) bond {
	return func(x, y int) (int, int) { return block(float64(x)/float64(w), y/h), y / h }
}

func block(u float64, row int) int {
	u += float64(row)*0.5 + 0.3*chance(row, 7)
	return int(math.Floor(u + 0.35*noise(u, float64(row), 3)))
}

// masonry lays blocks with worn corners and a lit top edge. Some joints are
// left out, as a painter would leave them.
func (c pic) masonry(s canvas.Shape, b bond, r ramp, tone field) {
	c.Paint(s, func(x, y int) p.Index {
		column, row := b(x, y)
		joint := func(dx, dy int) bool {
			otherColumn, otherRow := b(x+dx, y+dy)
			return otherColumn != column || otherRow != row
		}
		t := tone(x, y) + 0.9*(chance(column, row)-0.5)
		switch {
		case joint(0, 1) || joint(1, 0) || (joint(0, 2) || joint(0, -1)) && (joint(-1, 0) || joint(2, 0)):
			t = tone(x, y) - 0.85 + 0.45*patches(x, y, 17, 9, 4)
		case joint(0, -1) && chance(column, row, 1) > 0.35:
			t += 0.7
		default:
			t += 0.18 * patches(x, y, 4, 2, 5)
		}
		return r.flat(t)
	})
}

// boards lays planks. The function gives a pixel's place across them, counted
// in planks, and along them, in pixels.
func (c pic) boards(s canvas.Shape, place func(x, y int) (across float64, length int), r ramp, tone field) {
	c.Paint(s, func(x, y int) p.Index {
		across, length := place(x, y)
		plank := int(math.Floor(across))
		other := func(dx, dy int) bool {
			next, _ := place(x+dx, y+dy)
			return int(math.Floor(next)) != plank
		}
		length += pick(0, 90, plank)
		t := tone(x, y) + 0.6*(chance(plank, length/70)-0.5)
		switch grain := noise(across*5, float64(length)/14, plank); {
		case other(1, 0) || other(0, 1) || length%70 == 0:
			t = tone(x, y) - 1.1
		case other(-1, 0) || other(0, -1):
			t += 0.4
		case math.Abs(grain) > 0.55:
			t += grain * 0.5
		}
		return r.flat(t)
	})
}

func upright(width float64) func(x, y int) (float64, int) {
	return func(x, y int) (float64, int) { return float64(x) / width, y }
}

func level(height float64) func(x, y int) (float64, int) {
	return func(x, y int) (float64, int) { return float64(y) / height, x }
}

// beam is a squared timber or a ledge, lit on its top and left.
func (c pic) beam(r ramp, tone float64, x, y, w, h int) {
	grainW, grainH := 12.0, 1.0
	if h > w {
		grainW, grainH = grainH, grainW
	}
	c.Paint(rect(x, y, w, h), func(px, py int) p.Index {
		switch {
		case py == y+h-1 || px == x+w-1:
			return r.flat(tone - 1)
		case py == y || px == x:
			return r.flat(tone + 0.8 + 0.5*patches(px, py, 5, 5, 8))
		}
		return r.flat(tone - 0.15 + 0.6*patches(px, py, grainW, grainH, 9))
	})
}

// boulder is a rock of three faces: a top, a lit side and a shaded side.
// The light comes from the left when side is -1, and from the right when 1.
func (c pic) boulder(r ramp, tone field, side, x, y, w, h int) {
	jog := func(size, key int) int { return pick(-size/5, size/5, x, y, key) }
	left, right, ridge := x-w/2, x+w/2, x-side*w/8+jog(w, 0)
	crown := min(h/3, 2+w/5)
	leftY, rightY, ridgeY := y+crown/2+jog(crown*2, 1), y+crown/2+jog(crown*2, 2), y+crown
	face := func(lift float64, xy ...int) {
		c.Paint(polygon(xy...), func(px, py int) p.Index {
			strata := patches(px, py+px/4, 11, 1.6, 6)
			return r.flat(mix(tone(x, y+h/3), tone(px, py), 0.6) + lift + 0.3*strata - 0.7*along(py, y, y+h))
		})
	}
	face(0.1-0.5*float64(side), left+1, leftY, ridge, ridgeY, ridge+jog(w, 3), y+h, left+w/6, y+h-1, left-1, y+h*2/3)
	face(0.1+0.5*float64(side), ridge, ridgeY, right-1, rightY, right+1, y+h*3/5, right-w/6, y+h-1, ridge+jog(w, 3), y+h)
	face(1.2, left+1, leftY, left+w/4+jog(w, 4), y, right-w/4+jog(w, 5), y-1, right-1, rightY, ridge, ridgeY)
}

// crag fills a shape with overlapping boulders of about w by h.
func (c pic) crag(s canvas.Shape, r ramp, tone field, side, w, h int) {
	mask, rocks := c.blank(), c.blank()
	mask.Fill(s, p.Ink)
	rocks.Paint(mask.Solid(), func(x, y int) p.Index { return r.flat(tone(x, y) - 1.2) })
	area := bounds([]pic{mask})
	for y := area.Min.Y - h; y < area.Max.Y; y += h / 2 {
		for x := area.Min.X - pick(0, w, y); x < area.Max.X+w; x += pick(w*2/3, w*4/3, x, y) {
			rocks.boulder(r, tone, side, x, y+pick(-h/3, h/3, x, y, 1), pick(w*2/3, w*3/2, x, y, 2), pick(h*3/4, h*3/2, x, y, 3))
		}
	}
	c.Paint(mask.Solid(), rocks.At)
}

// bush is a mound of leaf clusters, lit from above.
func (c pic) bush(r ramp, tone float64, x, y, rx, ry int) {
	for px, py := range ellipse(x, y, rx, ry) {
		if chance(px, py, 11) > 0.17 {
			continue
		}
		t := tone - 0.9*float64(py-y)/float64(ry) - 0.4*float64(px-x)/float64(rx) + 0.6*patches(px, py, 6, 4, 12)
		c.oval(r.flat(t-1), px, py+1, 2, 1)
		c.box(r.flat(t), px-1, py, 3, 1)
		c.box(r.flat(t+0.4), px-1, py-1, 2, 1)
	}
}

// tuft is a few blades of grass, leaning with the wind.
func (c pic) tuft(ink p.Index, x, y, height int) {
	for blade := -2; blade <= 2; blade++ {
		h := pick(height/2, height, x, y, blade)
		c.line(ink, x+blade, y, x+blade+(blade+1)*h/10, y-h*2/3, x+blade+(blade+1)*h/4, y-h)
	}
}
