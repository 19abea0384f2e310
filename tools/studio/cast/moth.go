package main

import (
	"cmp"
	"image"
	"math"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

const mothW, mothH = 88, 72

var (
	moth     = readKit("moth")
	wingRoot = pt(41, 33)
)

// A wing is an outline and an eye spot, measured outwards and down from its root.
type wing struct {
	outline []int
	spot    image.Point
	spotR   float64
	bands   []p.Index // from the root to the rim
}

var (
	foreWing = wing{
		outline: []int{0, -4, 8, -13, 17, -19, 27, -23, 35, -24, 39, -22, 39, -17, 36, -10, 35, -3, 31, 3, 22, 5, 10, 4, 0, 3},
		spot:    pt(23, -9), spotR: 5.9,
		bands: []p.Index{p.Night3, p.Night4, p.Night4, p.Dusk1, p.Night5, p.Night5, p.Night5, p.Night5, p.Night5, p.White, p.Dusk1, p.Dusk2, p.Skin1},
	}
	hindWing = wing{
		outline: []int{0, 0, 24, 1, 29, 6, 29, 13, 25, 19, 20, 22, 18, 27, 19, 32, 16, 33, 13, 29, 12, 22, 6, 16, 0, 7},
		spot:    pt(17, 11), spotR: 4.4,
		bands: []p.Index{p.Dusk0, p.Dusk0, p.Dusk1, p.Dusk1, p.Dusk2, p.Dusk2, p.Dusk2, p.Dusk2, p.Dusk3, p.Dusk3, p.Skin1},
	}
	spotRings = []p.Index{p.Night0, p.Dusk0, p.Amber1, p.Amber3, p.Dusk0}
)

// draw paints the left wing, folded by 0 to 1: narrower, with its tip raised.
func (w wing) draw(c *canvas.Canvas, root image.Point, fold float64) {
	flat := canvas.New(48, 72)
	const top = 32
	flat.Fill(canvas.Poly(w.outline...).Move(0, top), p.White)
	inside := func(u, v float64) bool { return u >= 0 && flat.At(int(u), int(v+top)) != p.Clear }

	layer := canvas.New(c.W, c.H)
	layer.Paint(layer.All(), func(x, y int) p.Index {
		u := (float64(root.X-x) + 0.5) / (1 - 0.36*fold)
		v := float64(y-root.Y) + 0.5 + 0.13*fold*u
		if !inside(u, v) {
			return p.Clear
		}
		if d := math.Hypot(u-float64(w.spot.X)-0.5, v-float64(w.spot.Y)-0.5) / w.spotR; d < 1 {
			return spotRings[int(d*float64(len(spotRings)))]
		}
		rim := 1.0
		for inside(u*rim, v*rim) {
			rim += 0.02
		}
		// The bands are scalloped between the veins.
		const veinsPerRadian = 3.6
		_, across := math.Modf((math.Atan2(v, u) + math.Pi) * veinsPerRadian)
		reach := 1/rim - 0.05*math.Sin(math.Pi*across) + 0.03
		ink := w.bands[min(len(w.bands)-1, max(0, int(reach*float64(len(w.bands)))))]
		if reach > 0.3 && reach < 0.7 && across*math.Hypot(u, v)/veinsPerRadian < 0.9 {
			return p.Darker(ink)
		}
		return ink
	})
	overlay(c, layer, 0)
}

// drawMoth reads sway as how far the wings are folded, in hundredths.
func drawMoth(ps pose) *canvas.Canvas {
	c := canvas.New(mothW, mothH)
	fold, at := float64(ps.sway)/100, ps.body.Add(pt(0, 2))
	hindWing.draw(c, wingRoot.Add(at), 0.7*fold)
	foreWing.draw(c, wingRoot.Add(at), fold)
	moth.put(c, at.Add(ps.head).Add(pt(-ps.head.Y/3, ps.head.Y/3)), "antenna")
	c.Draw(c.Mirror(), 0, 0)

	body := canvas.New(mothW, mothH)
	moth.put(body, at, "tail", "body")
	overlay(c, body, 0)
	folded := bend(-1, 4, 4, 6)
	limb := func(shoulder image.Point, a arm) {
		elbow, hand := shoulder.Add(a.elbow), shoulder.Add(a.hand)
		layer := canvas.New(mothW, mothH)
		layer.Fill(stroke(2, shoulder, elbow, hand), p.Stone4)
		layer.Fill(stroke(3, hand), p.White)
		c.Draw(outlined(layer), 0, 0)
	}
	limb(pt(38, 35).Add(at), cmp.Or(ps.far, folded))
	limb(pt(50, 35).Add(at), cmp.Or(ps.near, folded.mirrored()))
	head := canvas.New(mothW, mothH)
	ps.body = at
	moth.putHead(head, ps, "")
	overlay(c, head, 0)
	return outlined(c)
}

// hovering sets poses to slow wing beats of so many frames.
func hovering(poses []pose, beat int) []pose {
	for i := range poses {
		turn := 2 * math.Pi * float64(i%beat) / float64(beat)
		poses[i].sway = int(50 - 50*math.Cos(turn))
		poses[i].body.Y += int(math.Round(1.6 * math.Sin(turn-0.9)))
	}
	return poses
}

func mothTags() []canvas.Tag {
	draw := puppet(drawMoth)
	idle := make([]pose, 24)
	for i := range idle {
		idle[i].millis = 130
	}
	idle[15].face = "blink"
	bowing := func(millis, depth int) pose {
		return pose{
			millis: millis, face: "blink", body: pt(0, depth/2), head: pt(0, depth), sway: 16 * depth,
			near: bend(4, 3, 4+depth, 6-depth/2), far: bend(-1, 5, 5, 4),
		}
	}
	return []canvas.Tag{
		draw.loop("idle", hovering(idle, 12)...),
		draw.loop("talk", hovering(talking(110, bend(4, 4, 6, 6), bend(5, 3, 10, -1)), 16)...),
		draw.once("bow", thereAndBack(pose{millis: 120}, bowing(110, 2), bowing(110, 4), bowing(700, 6))...),
	}
}
