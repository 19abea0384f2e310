package main

import (
	"image"
	"slices"
)

// An edge is one side of a pixel, directed so that the ink is on its right.
type edge struct{ from, step image.Point }

// contours traces the corners of a glyph's ink: clockwise around shapes and
// anticlockwise around holes, as TrueType wants. Whole outlines, unlike a
// square for each pixel, show no seams at sizes that are not multiples of 12.
func (g glyph) contours() [][]image.Point {
	var edges []edge
	unused := map[edge]bool{}
	for _, p := range g.ink {
		e := edge{p, image.Pt(0, 1)}
		for range 4 {
			outside := p.Sub(turnRight(e.step))
			if !slices.Contains(g.ink, outside) {
				edges = append(edges, e)
				unused[e] = true
			}
			e = edge{e.from.Add(e.step), turnRight(e.step)}
		}
	}
	var contours [][]image.Point
	for _, first := range edges {
		var corners []image.Point
		for e := first; unused[e]; {
			delete(unused, e)
			next := edge{from: e.from.Add(e.step)}
			// Trying right first keeps pixels that touch at a corner apart.
			for _, next.step = range []image.Point{turnRight(e.step), e.step, turnRight(e.step).Mul(-1)} {
				if unused[next] || next == first {
					break
				}
			}
			if next.step != e.step {
				corners = append(corners, next.from)
			}
			e = next
		}
		if corners != nil {
			contours = append(contours, corners)
		}
	}
	return contours
}

func turnRight(step image.Point) image.Point { return image.Pt(step.Y, -step.X) }
