package main

import (
	"cmp"
	"slices"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
)

var gull = readKit("gull")

// drawGull reads face as a whole head, and sway as a raised wing.
func drawGull(ps pose) *canvas.Canvas {
	c := canvas.New(40, 28)
	head := ps.body.Add(ps.head)
	gull.put(c, inPlace, "legs")
	gull.put(c, ps.body, "body")
	if ps.sway > 0 {
		gull.put(c, ps.body.Add(pt(0, 3-ps.sway)), "wing")
	}
	if ps.prop != "" {
		gull.put(c, head, ps.prop)
	}
	if ps.face == "blink" {
		gull.put(c, head, "head", "blink")
	} else {
		gull.put(c, head, cmp.Or(ps.face, "head"))
	}
	return outlined(c)
}

func gullTags() []canvas.Tag {
	draw := puppet(drawGull)
	idle := []pose{
		{millis: 1100}, {millis: 500, head: pt(1, 1)}, {millis: 700}, {millis: 110, face: "blink"}, {millis: 600},
		{millis: 900, head: pt(-1, 2), body: pt(0, 1)}, {millis: 500}, {millis: 90, sway: 1}, {millis: 160, sway: 3}, {millis: 90, sway: 1},
	}
	withKey := slices.Clone(idle)
	for i := range withKey {
		withKey[i].prop = "key"
	}
	// It squawks without letting go.
	mutter := []pose{
		{millis: 130, prop: "key", head: pt(1, 0), sway: 1}, {millis: 170, prop: "key", head: pt(1, -1), sway: 3},
		{millis: 130, prop: "key", head: pt(0, 1), sway: 1}, {millis: 200, prop: "key"},
	}
	squawk := []pose{
		{millis: 110, face: "head_open", sway: 1}, {millis: 240, face: "head_open", head: pt(1, -1), sway: 3}, {millis: 110, sway: 1},
		{millis: 140, face: "head_open"}, {millis: 220, head: pt(0, 1)},
	}
	peck := pose{millis: 130, face: "head_low", body: pt(0, 1)}
	eat := []pose{
		{millis: 200, face: "head_open", sway: 3}, peck, {millis: 100, face: "head_low", head: pt(0, -2)}, peck,
		{millis: 300, prop: "fish"}, {millis: 140, face: "head_open", prop: "fish", head: pt(-1, -1)},
		{millis: 140, face: "head_open", head: pt(-1, 0)}, {millis: 400, face: "blink", head: pt(-1, 2)}, {millis: 100},
	}
	return facingRight(draw.loop("idle", withKey...), draw.loop("idle_empty", idle...),
		draw.loop("talk", mutter...), draw.once("squawk", squawk...), draw.once("eat", eat...))
}
