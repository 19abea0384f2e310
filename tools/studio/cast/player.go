package main

import (
	"cmp"
	"image"
	"slices"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

var (
	wren         = readKit("player")
	oilskin      = sleeve{width: 4, cloth: material{p.Oilskin1, p.Oilskin0}, skin: skin}
	wrenTrousers = material{p.Night3, p.Night2}
)

func wrenInProfile(ps pose) *canvas.Canvas {
	c := canvas.New(frameW, frameH)
	hip := pt(24, 43+ps.body.Y)
	oilskin.far().draw(c, pt(25, 30).Add(ps.body), cmp.Or(ps.far, bend(0, 5, 1, 10)))
	cmp.Or(ps.legs[1], leg{pt(26, 49), pt(26, 56), "boot_flat"}).draw(c, wren, hip.Add(pt(1, 0)), wrenTrousers, true)
	cmp.Or(ps.legs[0], leg{pt(22, 49), pt(22, 56), "boot_flat"}).draw(c, wren, hip.Sub(pt(1, 0)), wrenTrousers, false)
	wren.put(c, pt(ps.body.X/2+min(0, ps.sway), ps.body.Y), "hem_right")
	wren.put(c, ps.body, "body_right")
	wren.put(c, pt(ps.body.X/2+ps.sway-1, ps.body.Y+min(0, ps.sway)), "satchel_right")
	wren.putHead(c, ps, "_right")
	oilskin.draw(c, pt(23, 31).Add(ps.body), cmp.Or(ps.near, bend(0, 5, 2, 10)))
	return outlined(c)
}

// wrenSquareOn draws the view "_down" or "_up". The near arm and leg are those
// on the right of the picture.
func wrenSquareOn(view string) puppet {
	return func(ps pose) *canvas.Canvas {
		c := canvas.New(frameW, frameH)
		for i, x := range []int{27, 21} {
			l := cmp.Or(ps.legs[i], leg{pt(x, 49), pt(x, 56), "boot_front"})
			l.draw(c, wren, pt(x, 43+ps.body.Y), wrenTrousers, l.ankle.Y < 54)
		}
		hanging := bend(2, 5, 2, 10)
		arms := func() {
			oilskin.draw(c, pt(30, 30).Add(ps.body), cmp.Or(ps.near, hanging))
			oilskin.draw(c, pt(18, 30).Add(ps.body), cmp.Or(ps.far, hanging).mirrored())
		}
		if view == "_up" {
			ps.face = ""
			arms()
		}
		layer := canvas.New(frameW, frameH)
		wren.put(layer, ps.body, "body"+view)
		wren.put(layer, ps.body.Add(pt(ps.sway, 0)), "satchel"+view)
		overlay(c, layer, 32)
		wren.putHead(c, ps, view)
		if view == "_down" {
			arms()
		}
		return outlined(c)
	}
}

// A planted foot moves back 4 pixels a frame, so this suits 55 pixels a second.
const walkMillis = 73

// bob is the body's height at contact, down, passing and up.
var bob = [4]image.Point{{0, 0}, {0, 1}, {0, 0}, {0, -1}}

func walkInProfile() []pose {
	legs := [8]leg{
		{pt(28, 49), pt(31, 56), "boot_heel"}, {pt(28, 50), pt(27, 56), "boot_flat"},
		{pt(24, 49), pt(23, 56), "boot_flat"}, {pt(21, 48), pt(19, 56), "boot_flat"},
		{pt(20, 49), pt(16, 56), "boot_toe"}, {pt(22, 50), pt(17, 54), "boot_toe"},
		{pt(27, 48), pt(23, 53), "boot_toe"}, {pt(29, 46), pt(29, 53), "boot_flat"},
	}
	arms := [8]arm{
		bend(-4, 4, -6, 9), bend(-3, 4, -4, 9), bend(-1, 5, 1, 10), bend(2, 5, 6, 8),
		bend(3, 4, 8, 6), bend(2, 5, 7, 7), bend(0, 5, 2, 10), bend(-3, 4, -3, 9),
	}
	sway := [8]int{1, 1, 0, 0, -1, -1, -1, 0}
	poses := make([]pose, 8)
	for i := range poses {
		other := (i + 4) % 8
		poses[i] = pose{
			millis: walkMillis, body: bob[i%4], head: pt(1, 0), sway: sway[i],
			near: arms[i], far: arms[other], legs: [2]leg{legs[i], legs[other]},
		}
	}
	return poses
}

func walkSquareOn() []pose {
	lift := [8]int{0, 0, 0, 0, 1, 3, 5, 2}
	arms := [8]arm{
		bend(2, 4, 2, 8), bend(2, 4, 2, 9), bend(2, 5, 2, 10), bend(2, 5, 1, 10),
		bend(2, 5, -1, 9), bend(2, 5, 0, 10), bend(2, 5, 2, 10), bend(2, 4, 3, 9),
	}
	sway := [8]int{0, 1, 1, 0, 0, -1, -1, 0}
	poses := make([]pose, 8)
	for i := range poses {
		other := (i + 4) % 8
		poses[i] = pose{
			millis: walkMillis, body: pt(0, []int{0, 1, 0, -1}[i%4]), sway: sway[i], near: arms[i], far: arms[other],
			legs: [2]leg{{pt(27, 48), pt(27, 56-lift[i]), "boot_front"}, {pt(21, 48), pt(21, 56-lift[other]), "boot_front"}},
		}
	}
	return poses
}

// carrying puts the lit lantern in the hand that is on the right of the picture, and keeps that arm steady unless it reaches.
func (draw puppet) carrying(shoulder image.Point, steady arm) puppet {
	return func(ps pose) *canvas.Canvas {
		if ps.near.hand.Y >= 0 {
			ps.near = steady
		}
		lantern := canvas.New(frameW, frameH)
		wren.put(lantern, shoulder.Add(ps.body).Add(ps.near.hand).Add(pt(ps.sway, 0)), "lantern")
		c := draw(ps)
		c.Draw(outlined(lantern), 0, 0)
		return c
	}
}

// climbing is hand over hand and foot over foot, seen from behind.
func climbing() (poses []pose) {
	arms := [4]arm{bend(5, -5, 2, -13), bend(5, -2, 2, -8), bend(5, 2, 2, -3), bend(6, -1, 4, -8)}
	lift := [4]int{0, 2, 6, 3}
	for i := range arms {
		other := (i + 2) % 4
		poses = append(poses, pose{millis: 130, body: pt(0, -i%2), sway: i/2*2 - 1, near: arms[i], far: arms[other], legs: [2]leg{
			{pt(28, 48-lift[i]/2), pt(27, 56-lift[i]), "boot_front"}, {pt(20, 48-lift[other]/2), pt(21, 56-lift[other]), "boot_front"},
		}})
	}
	return poses
}

func playerTags() []canvas.Tag {
	return wrenTags(wrenInProfile, wrenSquareOn("_down"), wrenSquareOn("_up"))
}

// flameBearerTags are the same, for the way back with the flame.
func flameBearerTags() []canvas.Tag {
	out := bend(3, 5, 7, 6)
	return wrenTags(puppet(wrenInProfile).carrying(pt(23, 31), bend(4, 4, 11, 3)), wrenSquareOn("_down").carrying(pt(30, 30), out), wrenSquareOn("_up").carrying(pt(30, 30), out))
}

func wrenTags(side, front, back puppet) []canvas.Tag {
	rest := pose{millis: 70}

	tiptoe := [2]leg{{pt(23, 48), pt(22, 56), "boot_toe"}, {pt(26, 48), pt(26, 56), "boot_toe"}}
	reachSide := thereAndBack(rest, pose{millis: 80, near: bend(4, 3, 9, 1)},
		pose{millis: 80, near: bend(6, -1, 11, -6), head: pt(-1, 0)},
		pose{millis: 380, near: bend(7, -4, 12, -12), far: bend(-4, 4, -7, 8), body: pt(0, -2), head: pt(-1, 0), legs: tiptoe})
	reachSquare := thereAndBack(rest, pose{millis: 80, near: bend(4, 3, 6, -1)}, pose{millis: 80, near: bend(5, -2, 5, -8)},
		pose{millis: 380, near: bend(5, -6, 6, -14), far: bend(3, 4, 5, 9), body: pt(0, -2)})

	crouch := func(knee int) [2]leg {
		return [2]leg{{pt(22+knee, 51), pt(22, 56), "boot_flat"}, {pt(26+knee, 50), pt(26, 56), "boot_flat"}}
	}
	stoopSide := thereAndBack(rest, pose{millis: 80, body: pt(1, 3), head: pt(1, 0), near: bend(2, 5, 5, 10), legs: crouch(3)},
		pose{millis: 80, body: pt(2, 7), head: pt(2, 1), near: bend(3, 5, 8, 10), legs: crouch(5)},
		pose{millis: 300, body: pt(3, 10), head: pt(3, 2), near: bend(4, 7, 9, 14), legs: crouch(6)})
	squat := [2]leg{{pt(31, 52), pt(28, 56), "boot_front"}, {pt(17, 52), pt(20, 56), "boot_front"}}
	stoopSquare := thereAndBack(rest, pose{millis: 80, body: pt(0, 3)}, pose{millis: 80, body: pt(0, 6), head: pt(0, 1), legs: squat},
		pose{millis: 300, body: pt(0, 9), head: pt(0, 2), near: bend(1, 7, -2, 15), far: bend(3, 4, 1, 8), legs: squat})

	giveSide := thereAndBack(rest, pose{millis: 90, near: bend(1, 5, 7, 6)},
		pose{millis: 420, near: bend(6, 3, 13, 2), body: pt(1, 0), head: pt(1, 0)})
	giveSquare := thereAndBack(rest, pose{millis: 90, near: bend(3, 5, 3, 7)}, pose{millis: 420, near: bend(4, 3, 6, -1), head: pt(1, 0)})

	tags := []canvas.Tag{
		front.loop("idle_down", breathing(800)...), back.loop("idle_up", breathing(800)...), side.loop("idle_right", breathing(800)...),
		front.loop("walk_down", walkSquareOn()...), back.loop("walk_up", walkSquareOn()...), side.loop("walk_right", walkInProfile()...),
		front.loop("talk_down", talking(105, bend(2, 5, 5, 8), bend(3, 5, 8, 3))...),
		back.loop("talk_up", talking(105, bend(2, 5, 5, 8), bend(3, 5, 8, 3))...),
		side.loop("talk_right", talking(105, bend(1, 5, 6, 8), bend(2, 5, 9, 4))...),
	}
	tags = append(tags, back.loop("climb", climbing()...))
	// With the gaff, which is a prop of the room, she holds the pose for longer.
	held := func(name string, poses []pose) canvas.Tag {
		poses = slices.Clone(poses)
		poses[len(poses)/2].millis = 1400
		return side.once(name, poses...)
	}
	tags = append(tags, held("gaff_high_right", reachSide), held("gaff_level_right", giveSide))
	for _, act := range []struct {
		name         string
		side, square []pose
	}{{"reach", reachSide, reachSquare}, {"stoop", stoopSide, stoopSquare}, {"pickup", stoopSide, stoopSquare}, {"give", giveSide, giveSquare}} {
		tags = append(tags, front.once(act.name+"_down", act.square...), back.once(act.name+"_up", act.square...), side.once(act.name+"_right", act.side...))
	}
	return tags
}
