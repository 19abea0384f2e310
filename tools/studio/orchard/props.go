package main

import (
	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	"github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

func tree() *canvas.Canvas {
	c := canvas.New(48, 56)
	c.Fill(canvas.Poly(21, 30, 28, 30, 27, 48, 31, 53, 17, 53, 21, 48), palette.Wood2)
	c.Fill(canvas.Line(22, 38, 22, 48, 20, 51), palette.Wood3)
	c.Fill(canvas.Line(26, 36, 26, 49, 28, 52), palette.Wood1)
	for _, b := range [][3]int{{13, 28, 9}, {34, 28, 9}, {24, 30, 9}, {11, 19, 9}, {36, 19, 9}, {18, 11, 9}, {30, 11, 9}, {23, 19, 9}} {
		x, y, r := b[0], b[1], b[2]
		c.Fill(canvas.Ellipse(x, y, r, r-1), palette.Moss1)
		c.Fill(canvas.Ellipse(x-1, y-2, r-2, r-3), palette.Moss2)
		c.Fill(canvas.Ellipse(x-3, y-4, r-5, r-6).Where(func(x, y int) bool { return speckle(x/2, y, 4) > 0 }), palette.Moss3)
	}
	for _, at := range [][2]int{{9, 22}, {19, 28}, {33, 14}, {38, 27}, {22, 8}, {28, 22}} {
		c.Draw(canvas.Grid(inks, "crr rrR .R."), at[0], at[1])
	}
	return standing(c, 30, palette.Moss1)
}

// stones lays courses of stone over a shape.
func stones(c *canvas.Canvas, shape canvas.Shape) {
	c.Paint(shape, func(x, y int) palette.Index {
		if x += y / 4 * 3; y%4 == 3 || x%7 == 0 {
			return palette.Stone2
		}
		return palette.Stone3 + palette.Index(speckle(x/7, y/4, 2))
	})
}

func cottage() *canvas.Canvas {
	c := canvas.New(112, 96)
	c.Fill(canvas.Rect(8, 50, 96, 44), palette.Skin1)
	stones(c, canvas.Rect(8, 86, 96, 8))
	for _, x := range []int{8, 41, 68, 101} {
		c.Fill(canvas.Rect(x, 50, 3, 36), palette.Wood2)
	}
	for _, x := range []int{18, 78} {
		c.Fill(canvas.Rect(x-1, 63, 18, 16), palette.Wood1)
		c.Fill(canvas.Rect(x, 64, 16, 14), palette.Amber2)
		c.Fill(canvas.Rect(x, 64, 16, 4), palette.Amber3)
		c.Fill(canvas.Rect(x+7, 64, 2, 14), palette.Wood2)
		c.Fill(canvas.Rect(x, 70, 16, 1), palette.Wood2)
		c.Fill(canvas.Rect(x-2, 79, 20, 4), palette.Wood3)
		c.Paint(canvas.Rect(x-1, 76, 18, 3), func(x, y int) palette.Index {
			return []palette.Index{palette.Moss2, palette.Moss1, palette.Red1, palette.Moss2, palette.White}[speckle(x, y, 5)]
		})
	}
	c.Fill(canvas.Poly(46, 94, 46, 69, 51, 64, 61, 64, 66, 69, 66, 94), palette.Wood1)
	c.Paint(canvas.Poly(48, 94, 48, 70, 52, 66, 60, 66, 64, 70, 64, 94), func(x, _ int) palette.Index {
		return palette.Sea2 - palette.Index(x%4/3)
	})
	c.Fill(canvas.Rect(60, 80, 2, 2), palette.Amber2)
	c.Shade(canvas.Rect(8, 54, 96, 6), palette.Darker)
	c.Paint(canvas.Poly(16, 10, 96, 10, 110, 52, 106, 56, 6, 56, 2, 52), func(x, y int) palette.Index {
		thatch := []palette.Index{palette.Oilskin0, palette.Wood4, palette.Wood4, palette.Amber2}
		if row := (y + speckle(x/2, 0, 3)) % 11; row > 8 || y > 53 {
			return palette.Wood3
		}
		return thatch[speckle(x, y/6, 4-y/40)]
	})
	c.Fill(canvas.Rect(15, 9, 82, 4), palette.Wood3)
	c.Fill(canvas.Rect(15, 9, 82, 1), palette.Wood4)
	stones(c, canvas.Rect(78, 2, 12, 20))
	c.Fill(canvas.Rect(77, 1, 14, 3), palette.Stone1)
	c.Outline(palette.Wood0)
	return c
}

func well() *canvas.Canvas {
	c := canvas.New(32, 40)
	stones(c, canvas.Rect(4, 24, 25, 9))
	stones(c, canvas.Ellipse(16, 32, 12, 4))
	c.Fill(canvas.Ellipse(16, 24, 12, 4), palette.Stone4)
	c.Fill(canvas.Ellipse(16, 24, 9, 2), palette.Sea0)
	c.Fill(canvas.Rect(5, 8, 2, 16), palette.Wood3)
	c.Fill(canvas.Rect(26, 8, 2, 16), palette.Wood2)
	c.Fill(canvas.Rect(7, 13, 19, 2), palette.Wood4)
	c.Fill(canvas.Rect(16, 15, 1, 9), palette.Amber3)
	c.Paint(canvas.Poly(7, 1, 26, 1, 31, 10, 2, 10), func(_, y int) palette.Index { return palette.Red1 - palette.Index((y+2)%3/2) })
	return standing(c, 30, palette.Moss1)
}

func hive() *canvas.Canvas {
	c := canvas.New(24, 28)
	c.Fill(canvas.Rect(5, 20, 2, 6), palette.Wood2)
	c.Fill(canvas.Rect(18, 20, 2, 6), palette.Wood2)
	c.Paint(canvas.Ellipse(12, 16, 8, 13), func(x, y int) palette.Index {
		switch {
		case y > 19:
			return palette.Clear
		case y%3 == 0:
			return palette.Oilskin0
		case x > 15:
			return palette.Amber1
		default:
			return palette.Amber2
		}
	})
	c.Fill(canvas.Ellipse(12, 18, 2, 2), palette.Wood0)
	c.Fill(canvas.Rect(2, 19, 21, 2), palette.Wood3)
	return standing(c, 20, palette.Moss1)
}

func bees() []canvas.Tag {
	round := [][2]int{{2, 9}, {6, 4}, {13, 1}, {21, 2}, {27, 7}, {24, 12}, {16, 14}, {7, 13}}
	tag := canvas.Tag{Name: "idle", Millis: []int{130}}
	for i := range round {
		c := canvas.New(32, 18)
		for _, lead := range []int{0, 3, 5} {
			at := round[(i+lead)%len(round)]
			c.Draw(canvas.Grid(inks, ".w. y#y"), at[0], at[1]+lead%2)
		}
		tag.Frames = append(tag.Frames, c)
	}
	return []canvas.Tag{tag}
}

func gate() *canvas.Canvas {
	c := canvas.New(32, 20)
	for x := 2; x < 30; x += 5 {
		c.Fill(canvas.Rect(x, 2, 3, 16), palette.White)
		c.Fill(canvas.Rect(x+2, 3, 1, 15), palette.Stone4)
	}
	c.Fill(canvas.Rect(1, 6, 30, 2), palette.Stone4)
	c.Fill(canvas.Rect(1, 13, 30, 2), palette.Stone4)
	c.Outline(palette.Wood1)
	c.Draw(canvas.Grid(inks, ".###. .#.#. #yyY# #y#Y# #YYo# .###."), 14, 7)
	return c
}

func oven() *canvas.Canvas {
	c := canvas.New(40, 48)
	stones(c, canvas.Poly(12, 1, 28, 1, 28, 12, 38, 20, 38, 47, 2, 47, 2, 20, 12, 12))
	c.Fill(canvas.Rect(1, 20, 38, 3), palette.Wood2)
	for i, ink := range []palette.Index{palette.Wood0, palette.Red0, palette.Amber0, palette.Amber1, palette.Amber3} {
		c.Fill(canvas.Ellipse(20, 42, 12-2*i, 15-3*i).Where(func(_, y int) bool { return y < 44 }), ink)
	}
	c.Outline(palette.Wood0)
	return c
}

func table() *canvas.Canvas {
	c := canvas.New(40, 28)
	c.Fill(canvas.Rect(4, 16, 3, 10), palette.Wood2)
	c.Fill(canvas.Rect(33, 16, 3, 10), palette.Wood2)
	c.Paint(canvas.Rect(2, 2, 36, 18), func(x, y int) palette.Index {
		return []palette.Index{palette.White, palette.Sea4, palette.Sea3}[x/3%2+y/3%2]
	})
	c.Shade(canvas.Rect(2, 17, 36, 3), palette.Darker)
	c.Fill(canvas.Ellipse(20, 9, 7, 4), palette.Wood2)
	c.Fill(canvas.Ellipse(20, 8, 5, 2), palette.Amber3)
	return standing(c, 36, palette.Wood2)
}

func icon(grid string) *canvas.Canvas {
	c := canvas.New(16, 16)
	picture := canvas.Grid(inks, grid)
	c.Draw(picture, (16-picture.W)/2, (16-picture.H)/2)
	c.Outline(palette.Wood0)
	return c
}

func key() *canvas.Canvas {
	return icon(".hyy........ h...y....... y...yyyyyyyy y...Y...Y.Y. .YYY....Y.Y.")
}

func honey() *canvas.Canvas {
	return icon(".rwrwrwr. .wrwrwrw. ..33333.. .yhyyyyY. yhyyyyyYY yhywwwyYY yyywwwyYY yyyyyyYYo .YYYYYoo.")
}
