package main

import (
	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

const portraitSize = 48

var (
	features = readKit("portraits")
	oval     = canvas.Ellipse
	poly     = canvas.Poly
	line     = canvas.Line
)

// A bust is a portrait under way. It is built from back to front out of shaded
// masses, and then the features are laid on from parts/portraits.txt.
type bust struct{ *canvas.Canvas }

func newBust() bust { return bust{canvas.New(portraitSize, portraitSize)} }

// mass adds a rounded form, which casts a thin shadow on what is behind it.
func (b bust) mass(s canvas.Shape, lit, shade p.Index) {
	overlay(b.Canvas, modelled(b.Canvas, s, material{lit, shade}, 2), 0)
}

// strokes draws short straight lines: x0, y0, x1, y1 for each.
func (b bust) strokes(ink p.Index, ends ...int) {
	for ; len(ends) >= 4; ends = ends[4:] {
		b.Fill(line(ends[:4]...), ink)
	}
}

func (b bust) finish(id string, ground p.Index) *canvas.Canvas {
	features.put(b.Canvas, inPlace, id)
	c := canvas.New(portraitSize, portraitSize)
	c.Fill(c.All(), p.Darker(ground))
	c.Fill(oval(23, 22, 25, 25).Where(func(x, y int) bool { return (x+y)%2 == 0 }), ground)
	c.Fill(oval(23, 22, 22, 22), ground)
	c.Draw(outlined(b.Canvas), 0, 0)
	return c
}

func wrenPortrait() *canvas.Canvas {
	b := newBust()
	b.mass(oval(24, 50, 19, 11), p.Oilskin1, p.Oilskin0)
	b.mass(oval(24, 40, 14, 4), p.Oilskin1, p.Oilskin0)
	b.mass(poly(11, 13, 37, 13, 40, 24, 39, 32, 41, 35, 35, 37, 13, 37, 6, 35, 9, 31, 8, 23), p.Wood3, p.Wood2)
	b.mass(oval(24, 40, 9, 3), p.Red1, p.Red0)
	b.mass(poly(25, 42, 31, 41, 33, 48, 26, 48), p.Red1, p.Red0)
	b.mass(poly(9, 43, 12, 42, 18, 48, 13, 48), p.Wood3, p.Wood2)
	b.mass(oval(12, 27, 2, 3), p.Skin1, p.Skin0)
	b.mass(poly(14, 16, 37, 16, 38, 28, 36, 33, 31, 37, 27, 39, 23, 39, 17, 35, 14, 31, 13, 24), p.Skin1, p.Skin0)
	b.mass(poly(11, 13, 38, 13, 39, 24, 34, 18, 32, 20, 28, 17, 25, 21, 22, 17, 17, 20, 14, 26, 11, 23), p.Wood3, p.Wood3)
	b.strokes(p.Amber0, 14, 17, 12, 21, 19, 16, 16, 19, 25, 17, 25, 18, 10, 31, 9, 34, 32, 17, 32, 17)
	b.mass(poly(10, 7, 15, 3, 27, 2, 36, 4, 38, 8, 36, 12, 12, 13), p.Night3, p.Night2)
	b.mass(poly(12, 11, 36, 9, 37, 13, 11, 15), p.Red1, p.Red0)
	b.mass(poly(16, 14, 36, 12, 42, 15, 39, 17, 25, 16), p.Night2, p.Night1)
	b.strokes(p.Night4, 13, 7, 16, 5, 17, 4, 23, 4, 29, 13, 36, 13)
	features.put(b.Canvas, inPlace, "wren_badge")
	return b.finish("wren", p.Sea2)
}

func odaPortrait() *canvas.Canvas {
	b := newBust()
	b.mass(poly(1, 48, 4, 41, 17, 37, 32, 37, 44, 41, 47, 48), p.Red0, p.Wood1)
	b.mass(poly(18, 37, 31, 37, 29, 48, 22, 48), p.White, p.Stone4)
	b.mass(poly(19, 32, 30, 32, 30, 39, 25, 42, 19, 39), p.Wood2, p.Wood1)
	b.mass(poly(24, 42, 28, 42, 27, 44, 28, 48, 23, 48, 25, 44), p.Night2, p.Night1)
	b.mass(poly(14, 35, 18, 37, 23, 48, 16, 48, 12, 42), p.Red0, p.Wood1)
	b.mass(poly(35, 35, 31, 37, 29, 48, 34, 48, 37, 42), p.Red0, p.Wood1)
	b.strokes(p.Amber2, 4, 42, 10, 40, 4, 43, 10, 41, 39, 40, 43, 42, 39, 41, 43, 43)
	b.mass(oval(9, 22, 5, 5), p.Stone3, p.Stone2)
	b.mass(oval(24, 20, 13, 9), p.Stone4, p.Stone3)
	b.mass(oval(13, 26, 2, 3), p.Wood3, p.Wood2)
	b.mass(poly(18, 15, 35, 15, 37, 21, 37, 28, 34, 33, 29, 38, 24, 38, 18, 33, 14, 27, 15, 21), p.Wood3, p.Wood2)
	b.strokes(p.Stone4, 6, 21, 8, 19, 7, 24, 9, 22)
	b.mass(poly(8, 8, 13, 4, 28, 1, 38, 3, 41, 7, 37, 11, 12, 12), p.White, p.Stone4)
	b.mass(poly(12, 11, 37, 10, 37, 15, 12, 16), p.Night1, p.Night0)
	b.mass(poly(16, 15, 37, 14, 42, 17, 38, 18, 24, 17), p.Night2, p.Night0)
	b.strokes(p.Amber2, 14, 14, 36, 13, 12, 30, 12, 32, 13, 33, 14, 32)
	features.put(b.Canvas, inPlace, "oda_badge")
	return b.finish("oda", p.Night4)
}

func bramPortrait() *canvas.Canvas {
	b := newBust()
	b.mass(oval(24, 49, 26, 14), p.White, p.Stone4)
	b.mass(poly(8, 38, 16, 35, 33, 35, 41, 38, 42, 48, 7, 48), p.Moss2, p.Moss1)
	b.mass(oval(24, 18, 16, 6), p.Amber0, p.Wood3)
	b.mass(oval(9, 23, 2, 3), p.Skin1, p.Skin0)
	b.mass(oval(39, 23, 2, 3), p.Skin1, p.Skin0)
	b.mass(stroke(28, pt(25, 18), pt(25, 26)), p.Skin1, p.Skin0)
	b.mass(poly(10, 22, 13, 23, 15, 29, 34, 29, 37, 23, 39, 22, 41, 32, 38, 40, 33, 44, 30, 44, 26, 47, 21, 44, 17, 44, 11, 39, 8, 31), p.Amber0, p.Wood3)
	b.strokes(p.Wood3, 12, 33, 14, 38, 17, 38, 19, 42, 25, 41, 26, 44, 32, 38, 31, 41, 37, 33, 35, 38)
	b.strokes(p.Amber1, 11, 27, 11, 31, 15, 37, 16, 39, 22, 40, 23, 42, 29, 40, 28, 42)
	b.strokes(p.Amber3, 17, 9, 19, 7, 18, 9, 21, 7)
	b.strokes(p.Skin0, 22, 12, 29, 12)
	return b.finish("bram", p.Wood2)
}

func anselPortrait() *canvas.Canvas {
	b := newBust()
	b.mass(oval(23, 49, 20, 13), p.Sea2, p.Sea1)
	b.Fill(b.Solid().Where(func(x, y int) bool { return y == 43+x%2 }), p.Sea4)
	b.mass(poly(12, 15, 37, 15, 42, 19, 39, 20, 42, 24, 36, 26, 12, 26, 5, 24, 9, 21, 6, 18), p.White, p.Stone4)
	b.mass(oval(11, 25, 2, 4), p.Skin1, p.Skin0)
	b.mass(oval(25, 24, 12, 12), p.Skin1, p.Skin0)
	b.mass(poly(12, 27, 15, 28, 18, 31, 33, 31, 37, 27, 39, 33, 36, 41, 31, 48, 21, 48, 15, 41, 11, 34), p.White, p.Stone4)
	b.strokes(p.Stone4, 15, 35, 18, 41, 21, 41, 23, 46, 27, 42, 27, 47, 33, 39, 31, 44)
	// His hat is the first of the twelve tea cosies.
	hat := oval(24, 16, 14, 11).Where(func(_, y int) bool { return y < 17 })
	b.mass(hat, p.Red1, p.Red0)
	b.Paint(hat.Where(func(x, y int) bool { return y+x%2 >= 10 && y+x%2 < 13 }), func(x, y int) p.Index {
		if b.At(x, y) == p.Red0 {
			return p.Stone4
		}
		return p.White
	})
	b.Fill(hat.Where(func(x, y int) bool { return y > 13 && x%2 == 0 }), p.Red0)
	b.mass(oval(22, 3, 3, 2), p.White, p.Stone4)
	return b.finish("ansel", p.Night3)
}

func gullPortrait() *canvas.Canvas {
	b := newBust()
	b.mass(poly(16, 8, 24, 8, 30, 12, 33, 18, 32, 27, 30, 32, 34, 40, 35, 48, 2, 48, 7, 36, 8, 20, 9, 15, 6, 12, 11, 12, 10, 8, 14, 10), p.White, p.Stone4)
	b.mass(oval(4, 49, 14, 10), p.Stone3, p.Stone2)
	b.mass(poly(28, 24, 43, 24, 41, 28, 37, 28, 29, 27), p.Oilskin1, p.Oilskin0)
	b.mass(poly(31, 19, 41, 20, 45, 22, 46, 27, 43, 25, 27, 25), p.Oilskin1, p.Oilskin1)
	b.Fill(oval(39, 26, 1, 1), p.Red1)
	b.strokes(p.Wood2, 26, 23, 28, 24, 29, 24, 42, 24, 35, 21, 37, 21)
	b.strokes(p.Stone4, 22, 35, 23, 38, 26, 39, 27, 42, 21, 42, 22, 44, 3, 43, 8, 42, 7, 46, 12, 45)
	return b.finish("gull", p.Sea2)
}

func mothPortrait() *canvas.Canvas {
	b := newBust()
	b.mass(poly(0, 14, 8, 18, 20, 34, 20, 48, 0, 48), p.Night4, p.Night3)
	b.strokes(p.Dusk2, 0, 15, 7, 19, 0, 16, 7, 20)
	for i, ink := range []p.Index{p.Dusk0, p.Amber3, p.Amber1, p.Night0} {
		b.Fill(oval(2, 29, 5-i, 5-i), ink)
	}
	b.mass(poly(24, 30, 10, 31, 5, 35, 8, 36, 2, 41, 6, 41, 3, 46, 7, 45, 7, 48, 24, 48), p.Amber3, p.Amber3)
	b.strokes(p.Amber2, 11, 37, 8, 42, 14, 41, 12, 46, 19, 42, 18, 47, 23, 43, 23, 46)
	moth.put(b.Canvas, pt(-21, -3), "antenna")
	b.Draw(b.Mirror(), 0, 0)
	b.mass(poly(19, 15, 22, 16, 24, 13, 26, 16, 29, 15, 35, 19, 38, 25, 40, 29, 37, 30, 38, 33, 33, 37, 27, 40, 21, 40, 15, 37, 10, 33, 11, 30, 8, 29, 10, 25, 13, 19), p.White, p.Stone4)
	return b.finish("moth", p.Night1)
}
