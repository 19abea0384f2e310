package main

import (
	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// A shadow is the patch of shade that sets a character on the ground. The zero value is none.
type shadow struct {
	reach int // to either side
	drop  int // of its centre below the feet
}

const shadowDepth = 3

// rows is how far the shadow lengthens a frame.
func (s shadow) rows() int {
	if s.reach == 0 {
		return 0
	}
	return s.drop + shadowDepth + 1
}

// under returns the tags with the shadow beneath every frame.
func (s shadow) under(tags []canvas.Tag) []canvas.Tag {
	if s.reach == 0 {
		return tags
	}
	for i, tag := range tags {
		tags[i].Frames = nil
		for _, frame := range tag.Frames {
			c := canvas.New(frame.W, frame.H+s.rows())
			c.Fill(canvas.Ellipse(frame.W/2, frame.H+s.drop, s.reach, shadowDepth), p.Shadow)
			c.Draw(frame, 0, 0)
			tags[i].Frames = append(tags[i].Frames, c)
		}
	}
	return tags
}
