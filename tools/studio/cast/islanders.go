package main

import (
	"cmp"
	"slices"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// The islanders are drawn in three-quarter view, facing right.
var (
	oda   = readKit("oda")
	bram  = readKit("bram")
	ansel = readKit("ansel")

	odaSkin = material{p.Wood3, p.Wood2}
)

// drawOda stands with a fist on her hip and a spyglass in her far hand.
func drawOda(ps pose) *canvas.Canvas {
	c := canvas.New(frameW, frameH)
	coat := sleeve{width: 4, cloth: material{p.Red0, p.Wood1}, skin: odaSkin}
	shoulder, far := pt(30, 28).Add(ps.body), cmp.Or(ps.far, bend(3, 6, 5, 11))
	if ps.prop == "" {
		oda.put(c, shoulder.Add(far.hand), "glass_shut")
	}
	coat.draw(c, shoulder, far)
	oda.put(c, inPlace, "legs")
	oda.put(c, ps.body, "body")
	oda.putHead(c, ps, "")
	if ps.prop != "" {
		oda.put(c, shoulder.Add(far.hand).Sub(pt(6, 2)), ps.prop)
	}
	coat.draw(c, pt(19, 29).Add(ps.body), cmp.Or(ps.near, bend(-6, 4, 0, 8)))
	return outlined(c)
}

func odaTags() []canvas.Tag {
	draw := puppet(drawOda)
	peer := func(millis, lean int) pose {
		return pose{millis: millis, body: pt(lean, 0), face: "blink", prop: "glass_open", far: bend(6, -1, 5, -8), near: bend(4, 2, 10, -6)}
	}
	spyglass := thereAndBack(pose{millis: 100}, pose{millis: 110, far: bend(4, 5, 7, 3)},
		pose{millis: 140, prop: "glass_open", far: bend(5, 3, 5, -2), near: bend(1, 6, 8, 2)}, peer(600, 0), peer(1100, 1))
	talk := talking(90, bend(-5, 5, -5, 8), bend(-5, 4, -8, -2))
	return facingRight(
		draw.loop("idle", slices.Concat(breathing(650), breathing(650), spyglass)...),
		draw.loop("talk", talk...),
		draw.once("spyglass", spyglass...))
}

// drawBram keeps his hands high enough to show over a bar.
func drawBram(ps pose) *canvas.Canvas {
	c := canvas.New(frameW, frameH)
	shirt := sleeve{width: 6, cloth: material{p.White, p.Stone4}, skin: skin, rolled: true}
	nearShoulder, near := pt(14, 25).Add(ps.body), cmp.Or(ps.near, bend(-2, 7, 6, 7))
	farShoulder, far := pt(35, 25).Add(ps.body), cmp.Or(ps.far, bend(3, 6, 0, 6))
	shirt.far().draw(c, farShoulder, far)
	bram.put(c, inPlace, "legs")
	bram.put(c, ps.body, "body")
	bram.putHead(c, ps, "")
	held := modelled(c, stroke(5, farShoulder.Add(far.hand)), skin, 1)
	bram.put(held, farShoulder.Add(far.hand).Sub(pt(5, 0)), "mug")
	overlay(c, held, 0)
	shirt.draw(c, nearShoulder, near)
	if ps.prop != "" {
		bram.put(c, nearShoulder.Add(near.hand).Add(pt(2, 0)), ps.prop)
	}
	return outlined(c)
}

func bramTags() []canvas.Tag {
	draw := puppet(drawBram)
	rub := func(x, y int) pose {
		return pose{millis: 140, head: pt(0, 1), face: "blink", prop: "cloth", near: bend(x-11, 7, x, y)}
	}
	polish := slices.Repeat([]pose{rub(11, 5), rub(12, 3), rub(13, 4), rub(12, 6)}, 3)
	polish = append(polish, pose{millis: 120, far: bend(4, 5, 4, 1)}, pose{millis: 900, far: bend(5, 3, 6, -5)},
		pose{millis: 120, far: bend(4, 5, 4, 1)}, pose{millis: 100})
	return facingRight(
		draw.loop("idle", slices.Concat(breathing(1000), polish)...),
		draw.loop("talk", talking(135, bend(-3, 6, 1, 2), bend(-4, 6, -7, -1))...),
		draw.once("polish", polish...))
}

// drawAnsel leans on a stick, in the slippers that he ran out in.
func drawAnsel(ps pose) *canvas.Canvas {
	c := canvas.New(frameW, frameH)
	jersey := sleeve{width: 4, cloth: material{p.Sea2, p.Sea1}, skin: skin}
	trousers := material{p.Wood3, p.Wood2}
	shoulder, far := pt(28, 32).Add(ps.body), cmp.Or(ps.far, bend(3, 5, 8, 7-ps.body.Y))
	grip := shoulder.Add(far.hand)
	c.Fill(canvas.Line(grip.X-2, grip.Y+1, grip.X, grip.Y, grip.X+ps.sway, grip.Y+19), p.Wood4)
	jersey.far().draw(c, shoulder, far)
	cmp.Or(ps.legs[1], leg{pt(28, 49), pt(27, 56), "slipper"}).draw(c, ansel, pt(26, 43).Add(ps.body), trousers, false)
	cmp.Or(ps.legs[0], leg{pt(21, 49), pt(19, 56), "slipper"}).draw(c, ansel, pt(20, 43).Add(ps.body), trousers, false)
	ansel.put(c, ps.body, "body")
	ansel.putHead(c, ps, "")
	jersey.draw(c, pt(18, 31).Add(ps.body), cmp.Or(ps.near, bend(-3, 6, 0, 11)))
	return outlined(c)
}

func anselTags() []canvas.Tag {
	draw := puppet(drawAnsel)
	shiver := slices.Repeat([]pose{
		{millis: 70, body: pt(0, 1), head: pt(0, 1), face: "blink", near: bend(-1, 6, 5, 7)},
		{millis: 70, body: pt(1, 1), head: pt(0, 1), face: "blink", near: bend(-1, 6, 5, 6)},
	}, 5)

	hop := func(millis, height int) pose {
		return pose{
			millis: millis, body: pt(0, -height), face: "mouth3", near: bend(-5, -3, -6, -10), far: bend(6, -3, 9, -12), sway: 5,
			legs: [2]leg{{pt(19, 49-height), pt(17, 55-height), "slipper"}, {pt(29, 48-height), pt(28, 55-height), "slipper"}},
		}
	}
	dip := pose{millis: 130, body: pt(0, 2), face: "blink", near: bend(-5, 3, -7, -2), far: bend(5, 2, 9, -3), sway: 2}
	cheer := append(slices.Repeat([]pose{dip, hop(80, 1), hop(170, 4), hop(80, 1)}, 3), dip, pose{millis: 100})

	// Two pixels a frame: a shuffle at 25 pixels a second.
	ankles := [8]leg{
		{pt(26, 49), pt(27, 56), "slipper"}, {pt(26, 50), pt(25, 56), "slipper"}, {pt(24, 49), pt(23, 56), "slipper"}, {pt(23, 49), pt(21, 56), "slipper"},
		{pt(22, 49), pt(19, 56), "slipper"}, {pt(23, 50), pt(20, 55), "slipper"}, {pt(26, 48), pt(23, 54), "slipper"}, {pt(27, 48), pt(26, 55), "slipper"},
	}
	walk := make([]pose, 8)
	for i := range walk {
		walk[i] = pose{millis: 80, body: pt(0, max(0, bob[i%4].Y)), head: pt(1, 0), sway: ankles[i].ankle.X - 23, legs: [2]leg{ankles[i], ankles[(i+4)%8]}}
	}
	return facingRight(
		draw.loop("idle", slices.Concat(breathing(900), breathing(900), shiver)...),
		draw.loop("talk", talking(115, bend(-4, 5, -6, 7), bend(-5, 4, -7, -3))...),
		draw.loop("walk", walk...),
		draw.once("cheer", cheer...))
}
