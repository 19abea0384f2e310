package main

import (
	"math"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	"github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

const tile = 16

// ground is the tileset. Its rows are: grass, fences and indoors; a path; water.
// In the last two, the bits of a tile's column say which of its corners are filled.
func ground() *canvas.Canvas {
	sheet := canvas.New(16*tile, 3*tile)
	for i, c := range []*canvas.Canvas{
		grass(0), grass(1), grass(2), flowers(palette.White), flowers(palette.Dusk3), flowers(palette.Amber2),
		fence(true, true), fence(false, true), fence(true, false), fencePost(), hedge(),
		boards(), plaster(false), plaster(true), beam(), rug(),
	} {
		sheet.Draw(c, i*tile, 0)
	}
	for corners := range 16 {
		sheet.Draw(patch(corners, pathInk), corners*tile, tile)
		sheet.Draw(patch(corners, waterInk), corners*tile, 2*tile)
	}
	return sheet
}

func filled(ink palette.Index) *canvas.Canvas {
	c := canvas.New(tile, tile)
	c.Fill(c.All(), ink)
	return c
}

func grass(seed int) *canvas.Canvas {
	c := filled(palette.Moss2)
	for i := range 1 + seed {
		x, y := 2+speckle(seed, i, 12), 3+speckle(i+7, seed, 11)
		c.Fill(canvas.Line(x-1, y-1, x, y, x+1, y-2), palette.Moss3)
		c.Set(x, y+1, palette.Moss1)
	}
	return c
}

func flowers(petal palette.Index) *canvas.Canvas {
	c := grass(0)
	for i := range 2 {
		x, y := 3+7*i+speckle(i, int(petal), 3), 3+speckle(int(petal), i, 9)
		c.Fill(canvas.Rect(x, y, 1, 4), palette.Moss1)
		c.Fill(canvas.Line(x-1, y, x, y-1, x+1, y, x, y+1), petal)
		c.Set(x, y, palette.Amber1)
	}
	return c
}

// patch blends the four corners, and inks each pixel by how far inside it lies.
func patch(corners int, ink func(x, y int, depth float64) palette.Index) *canvas.Canvas {
	c := canvas.New(tile, tile)
	corner := func(bit int) float64 { return float64(corners >> bit & 1) }
	c.Paint(c.All(), func(x, y int) palette.Index {
		u, v := (float64(x)+0.5)/tile, (float64(y)+0.5)/tile
		depth := (corner(0)*(1-u)+corner(1)*u)*(1-v) + (corner(2)*(1-u)+corner(3)*u)*v
		return ink(x, y, depth+0.05*math.Sin(u*2*math.Pi)+0.04*math.Sin(v*4*math.Pi))
	})
	return c
}

func pathInk(x, y int, depth float64) palette.Index {
	switch depth += float64(speckle(x, y, 5)) * 0.025; {
	case depth < 0.5:
		return palette.Clear
	case depth < 0.62, speckle(x, y, 53) == 0:
		return palette.Wood3
	case speckle(y, x, 61) == 0:
		return palette.Skin1
	default:
		return palette.Wood4
	}
}

func waterInk(x, y int, depth float64) palette.Index {
	switch {
	case depth < 0.32:
		return palette.Clear
	case depth < 0.4:
		return palette.Moss1
	case depth < 0.5:
		return palette.Wood2
	case depth < 0.57:
		return palette.Sea4
	case depth < 0.8, y%8 == 3 && (x+y)%16 < 4:
		return palette.Sea3
	default:
		return palette.Sea2
	}
}

func fence(left, right bool) *canvas.Canvas {
	c := canvas.New(tile, tile)
	from, to := 8, 8
	if left {
		from = 0
	}
	if right {
		to = tile
	}
	c.Fill(canvas.Rect(from, 14, to-from, 1), palette.Moss1)
	for _, y := range []int{5, 10} {
		c.Fill(canvas.Rect(from, y, to-from, 2), palette.Wood3)
		c.Fill(canvas.Rect(from, y, to-from, 1), palette.Wood4)
		c.Fill(canvas.Rect(from, y+2, to-from, 1), palette.Wood1)
	}
	c.Draw(canvas.Grid(inks, ".11. 1441 1431 1431 1431 1431 1421 1431 1431 1431 1331 1321 1221 .11."), 6, 1)
	return c
}

// fencePost is a fence that runs up the screen.
func fencePost() *canvas.Canvas {
	c := canvas.New(tile, tile)
	c.Fill(canvas.Rect(7, 0, 2, tile), palette.Wood3)
	c.Fill(canvas.Rect(9, 0, 2, tile), palette.Moss1)
	c.Draw(fence(false, false), 0, 0)
	return c
}

func hedge() *canvas.Canvas {
	c := filled(palette.Moss0)
	for _, at := range [][2]int{{4, -4}, {12, -1}, {-4, -1}, {4, 4}, {20, 4}, {12, 7}, {-4, 7}, {4, 12}, {20, 12}, {12, 15}, {-4, 15}, {4, 20}} {
		c.Fill(canvas.Ellipse(at[0], at[1]+1, 4, 4), palette.Moss0)
		c.Fill(canvas.Ellipse(at[0], at[1], 4, 3), palette.Moss1)
		c.Fill(canvas.Line(at[0]-3, at[1]-1, at[0]-1, at[1]-2, at[0], at[1]-2), palette.Moss2)
	}
	return c
}

func boards() *canvas.Canvas {
	c := filled(palette.Wood3)
	for row := range 2 {
		c.Fill(canvas.Rect(0, row*8+7, tile, 1), palette.Wood2)
		c.Fill(canvas.Rect(3+row*8, row*8, 1, 8), palette.Wood2)
		c.Fill(canvas.Rect(6-row*5, row*8+2+row, 5, 1), palette.Wood4)
	}
	return c
}

func plaster(low bool) *canvas.Canvas {
	c := filled(palette.Skin1)
	c.Fill(c.All().Where(func(x, y int) bool { return speckle(x, y, 19) == 0 }), palette.Amber3)
	c.Fill(canvas.Rect(0, 0, 2, tile), palette.Wood2)
	if low {
		c.Fill(canvas.Rect(0, 10, tile, 6), palette.Wood2)
		c.Fill(canvas.Rect(0, 10, tile, 1), palette.Wood4)
		c.Fill(canvas.Rect(0, 15, tile, 1), palette.Wood1)
	} else {
		c.Fill(canvas.Rect(0, 0, tile, 2), palette.Skin0)
	}
	return c
}

func beam() *canvas.Canvas {
	c := filled(palette.Wood0)
	c.Fill(canvas.Rect(1, 1, 14, 14), palette.Wood1)
	return c
}

func rug() *canvas.Canvas {
	c := filled(palette.Red0)
	c.Fill(canvas.Line(8, 1, 15, 8, 8, 15, 1, 8, 8, 1), palette.Amber0)
	c.Fill(canvas.Ellipse(8, 8, 2, 2), palette.Red1)
	return c
}

// skin is a dialog's frame: nine tiles at the top left, and an arrow in the last.
func skin() *canvas.Canvas {
	c := canvas.New(4*tile, 4*tile)
	for inset, ink := range []palette.Index{palette.Wood0, palette.Wood4, palette.Wood3, palette.Wood1, palette.Night0} {
		c.Fill(canvas.Rect(6+inset, 6+inset, 36-2*inset, 36-2*inset), ink)
	}
	stud := canvas.Grid(inks, "..###.. .#hyy#. #hyyyY# #yyyyY# #yyyYo# .#YYo#. ..###..")
	for corner := range 4 {
		c.Draw(stud, 4+33*(corner&1), 4+33*(corner>>1))
	}
	c.Draw(canvas.Grid(inks, "hhhhhhh .yyyyy. ..yyy.. ...Y..."), 3*tile+4, 3*tile+6)
	return c
}
