package main

import (
	"image"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
)

// A pose is one frame of acting. Each character reads the fields that it has a
// use for; a zero arm or leg is at rest.
type pose struct {
	millis    int
	body      image.Point // moves all but the legs
	head      image.Point // moves the head further
	face      string      // a part laid over the head: blink, mouth1, mouth2 or mouth3
	near, far arm
	legs      [2]leg // near, far
	sway      int    // of whatever hangs loose
	prop      string
}

// A puppet draws a character in a pose.
type puppet func(pose) *canvas.Canvas

func (draw puppet) loop(name string, poses ...pose) canvas.Tag {
	tag := canvas.Tag{Name: name}
	drawn := map[pose]*canvas.Canvas{}
	for _, ps := range poses {
		tag.Millis = append(tag.Millis, ps.millis)
		if ps.millis = 0; drawn[ps] == nil {
			drawn[ps] = draw(ps)
		}
		tag.Frames = append(tag.Frames, drawn[ps])
	}
	return tag
}

func (draw puppet) once(name string, poses ...pose) canvas.Tag {
	tag := draw.loop(name, poses...)
	tag.Once = true
	return tag
}

// facingRight serves each tag bare, for any direction, and as TAG_right, which
// lets the engine mirror it when the character turns left.
func facingRight(tags ...canvas.Tag) []canvas.Tag {
	for _, tag := range tags {
		tag.Name += "_right"
		tags = append(tags, tag)
	}
	return tags
}

// putHead draws the head and face of a pose. The suffix picks a view.
func (k kit) putHead(c *canvas.Canvas, ps pose, suffix string) {
	at := ps.body.Add(ps.head)
	k.put(c, at, "head"+suffix)
	if ps.face != "" {
		k.put(c, at, ps.face+suffix)
	}
}

// breathing is two breaths and a blink. The head follows the chest a moment late.
func breathing(millis int) []pose {
	down, up := pt(0, 1), pt(0, -1)
	return []pose{
		{millis: millis}, {millis: 160, body: down, head: up}, {millis: millis, body: down}, {millis: 160, head: down},
		{millis: millis / 2}, {millis: 110, face: "blink"}, {millis: millis / 2},
		{millis: 160, body: down, head: up}, {millis: millis, body: down}, {millis: 160, head: down},
	}
}

// talking is a phrase: uneven syllables, with a nod, while the near arm rises
// through one position to another, beats time and drops.
func talking(millis int, rising, raised arm) []pose {
	beat := arm{raised.elbow, raised.hand.Add(pt(0, 1))}
	poses := []pose{
		{face: "mouth1"}, {face: "mouth2"}, {}, {face: "mouth3", near: rising},
		{face: "mouth2", near: raised}, {face: "mouth1", near: raised}, {face: "mouth3", near: beat, head: pt(0, 1)},
		{near: beat, head: pt(0, 1)}, {face: "mouth2", near: raised}, {face: "mouth1", near: raised},
		{face: "mouth3", near: rising}, {face: "blink"}, {face: "mouth2"}, {face: "mouth1"}, {face: "mouth3"}, {},
	}
	for i := range poses {
		poses[i].millis = millis + i%3*15
	}
	return poses
}

// thereAndBack plays poses forwards and then backwards, the last only once.
func thereAndBack(poses ...pose) []pose {
	for i := len(poses) - 2; i >= 0; i-- {
		poses = append(poses, poses[i])
	}
	return poses
}
