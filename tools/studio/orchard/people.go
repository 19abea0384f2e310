package main

import (
	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	"github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// person is a body seen from three sides, each 14 pixels wide and without legs.
type person struct{ down, up, right string }

var wren = person{
	down: `....yyyyyy.... ...yhhyyyyY... ...rrrrrrrR... .yyyyyyyyyyYY. yyhyyyyyyyyYYY .YooooooooooY. ..2ssssssss2.. ..2s#ssss#s2..
		..2s#ssss#s2.. ..2cssSSssc2.. ...2SssssS2... ...wbwwwwbw... ..wwbbbbbbww.. ..wlbbyybblw.. ..ssbbbbbBss.. ....bbbbBB....`,
	up: `....yyyyyy.... ...yhhyyyyY... ...rrrrrrrR... .yyyyyyyyyyYY. yyhyyyyyyyyYYY .YyyyyyyyyYYY. ..1111111111.. ..2232222322..
		..2322222222.. ..2222232221.. ...21222212... ...wbw22wbw... ..wwwbrrbwww.. ..wlbbbbbblw.. ..ssbbbbbBss.. ....bbbbBB....`,
	right: `....yyyyyy.... ...yhhyyyyY... ...rrrrrrrR... .yyyyyyyyyyYY. yyhyyyyyyyyYYY .YooooooooooY. ..22222ssss... ..2322sss#s...
		..222Ssss#ss.. ..2222sscss... ..22.SssssS... ..r..wwbwb.... ....bwwbbb.... ....bwlbbb.... ....bssbbB.... ....bbbbBB....`,
}

var gran = person{
	down: `.....wwwl..... .....wwll..... ....llllll.... ...wwwwwwwl... ..wwwwlwwwll.. ..wwssssssll.. ..lssssssssl.. ..lg#gssg#gl..
		...sgssssgs... ...cssSSssc... ....SssssS.... ...ppppppPP... ..ppppyppPPP.. ..pPwwwwwwPP.. ..sswwwwwlss.. ..PPwwwwllPP..`,
	up: `.....wwwl..... .....wwll..... ....llllll.... ...wwwwwwwl... ..wwwwwwwwll.. ..wwwlwwwwll.. ..lwwwwwwwll.. ..llwwwlwlll..
		...llllllll... ...SllllllS... ....SSSSSS.... ...ppppppPP... ..pppppppPPP.. ..pPppppPPPP.. ..ssPPwwPPss.. ..PPPwPPwPPP..`,
	right: `...wwwl....... ...wwll....... ....llllll.... ...wwwwwwww... ..wwwwwwwwww.. ..wwwwwssss... ..lwwwsssss... ..llwsggg#g...
		...llSsssgss.. ....lssscss... .....SssssS... ....pppppp.... ...ppppppyp... ...pPpppwww... ...PPssPwww... ...PPPPPwwl...`,
}

func (p person) tags() []canvas.Tag {
	var tags []canvas.Tag
	for _, side := range [][2]string{{"down", p.down}, {"up", p.up}, {"right", p.right}} {
		body, sideways := canvas.Grid(inks, side[1]), side[0] == "right"
		walk := canvas.Tag{Name: "walk_" + side[0], Millis: []int{120}}
		for _, stride := range []int{1, 0, -1, 0} {
			walk.Frames = append(walk.Frames, figure(body, stride, stride*stride, sideways))
		}
		idle := []*canvas.Canvas{figure(body, 0, 0, sideways), figure(body, 0, 1, sideways)}
		tags = append(tags, canvas.Tag{Name: "idle_" + side[0], Frames: idle, Millis: []int{900, 500}}, walk)
	}
	return tags
}

func figure(body *canvas.Canvas, stride, dip int, sideways bool) *canvas.Canvas {
	c := canvas.New(16, 22)
	for i, sign := range []int{1, -1} {
		x, length := 5+4*i, 4-max(stride*sign, 0)*2
		if sideways {
			x, length = 7+2*stride*sign, 4
		}
		c.Fill(canvas.Rect(x, 17, 2, length), palette.Wood2-palette.Index(i))
	}
	c.Draw(body, 1, 1+dip)
	c.Outline(palette.Wood0)
	return c
}

func goose() []canvas.Tag {
	body := canvas.Grid(inks, `..........www... .........ww#wYY. .........wwwwYo. ..........wwl... ..........wwl... w.........wwl...
		ww..wwww.wwwl... .wwwwwwwwwwwwl.. .wlwwwwlwwwwwl.. ..wllllwwwwwll.. ...lwwwwwwlll... .....llllll.....`)
	frame := func(stride int) *canvas.Canvas {
		c := canvas.New(18, 18)
		c.Fill(canvas.Line(7-stride, 13, 7-stride, 16, 8-stride, 16), palette.Amber0)
		c.Fill(canvas.Line(9+stride, 13, 9+stride, 16, 10+stride, 16), palette.Amber1)
		c.Draw(body, 1, 2+stride*stride)
		c.Outline(palette.Wood0)
		return c
	}
	return []canvas.Tag{
		{Name: "idle_right", Frames: []*canvas.Canvas{frame(0)}},
		{Name: "walk_right", Frames: []*canvas.Canvas{frame(1), frame(0), frame(-1), frame(0)}, Millis: []int{140}},
	}
}

// face draws shoulders and a head on a picture of 32 by 32.
func face(clothes palette.Index, behind, hair func(*canvas.Canvas)) *canvas.Canvas {
	c := canvas.New(32, 32)
	behind(c)
	c.Fill(canvas.Ellipse(16, 33, 12, 6), clothes)
	c.Fill(canvas.Rect(14, 25, 5, 4), palette.Skin0)
	c.Fill(canvas.Ellipse(16, 17, 8, 8), palette.Skin1)
	for _, x := range []int{12, 19} {
		c.Draw(canvas.Grid(inks, "w# ## ##"), x, 16)
	}
	c.Fill(canvas.Rect(9, 20, 3, 1), palette.Dusk3)
	c.Fill(canvas.Rect(21, 20, 3, 1), palette.Dusk3)
	c.Set(16, 20, palette.Skin0)
	c.Fill(canvas.Line(14, 22, 15, 23, 17, 23, 18, 22), palette.Red0)
	hair(c)
	return framed(c)
}

func framed(c *canvas.Canvas) *canvas.Canvas {
	c.Outline(palette.Wood0)
	out := canvas.New(32, 32)
	out.Fill(out.All(), palette.Sea1)
	out.Fill(canvas.Ellipse(16, 16, 14, 14), palette.Sea2)
	out.Draw(c, 0, 0)
	return out
}

func wrenFace() *canvas.Canvas {
	return face(palette.White, func(c *canvas.Canvas) { c.Fill(canvas.Ellipse(16, 18, 10, 9), palette.Wood2) }, func(c *canvas.Canvas) {
		c.Fill(canvas.Poly(8, 11, 25, 11, 25, 17, 21, 13, 18, 15, 15, 13, 8, 16), palette.Wood2)
		c.Fill(canvas.Ellipse(16, 10, 14, 2), palette.Amber1)
		c.Fill(canvas.Ellipse(16, 9, 14, 2), palette.Amber2)
		c.Fill(canvas.Poly(11, 2, 22, 2, 24, 8, 9, 8), palette.Amber2)
		c.Fill(canvas.Rect(12, 3, 4, 1), palette.Amber3)
		c.Fill(canvas.Rect(9, 6, 15, 2), palette.Red1)
		c.Fill(canvas.Rect(10, 28, 2, 4), palette.Sea3)
		c.Fill(canvas.Rect(21, 28, 2, 4), palette.Sea3)
	})
}

func granFace() *canvas.Canvas {
	return face(palette.Dusk2, func(c *canvas.Canvas) {
		c.Fill(canvas.Ellipse(16, 4, 4, 3), palette.Stone4)
		c.Fill(canvas.Ellipse(16, 14, 10, 8), palette.White)
	}, func(c *canvas.Canvas) {
		c.Fill(canvas.Poly(7, 16, 9, 8, 24, 8, 26, 16, 16, 11), palette.White)
		c.Fill(canvas.Line(16, 7, 16, 11), palette.Stone4)
		for _, x := range []int{10, 17} {
			c.Fill(canvas.Line(x+1, 15, x+4, 15, x+5, 16, x+5, 18, x+4, 19, x+1, 19, x, 18, x, 16), palette.Stone2)
		}
		c.Fill(canvas.Ellipse(16, 30, 1, 1), palette.Amber2)
	})
}

func gooseFace() *canvas.Canvas {
	c := canvas.New(32, 32)
	c.Fill(canvas.Poly(7, 14, 17, 14, 16, 26, 20, 32, 3, 32, 7, 26), palette.White)
	c.Fill(canvas.Line(7, 16, 7, 26, 4, 31), palette.Stone4)
	c.Fill(canvas.Ellipse(13, 11, 7, 6), palette.White)
	c.Fill(canvas.Poly(18, 9, 30, 13, 29, 15, 18, 14), palette.Amber1)
	c.Fill(canvas.Poly(18, 14, 27, 17, 18, 17), palette.Amber0)
	c.Draw(canvas.Grid(inks, "##.. .### .w#. .##."), 13, 7)
	return framed(c)
}
