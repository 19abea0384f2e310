package canvas

import (
	"math"
	"slices"
)

// A Shape is a set of pixels: range over it for each x, y.
type Shape func(yield func(x, y int) bool)

// Where keeps the pixels that pass a test.
func (s Shape) Where(keep func(x, y int) bool) Shape {
	return func(yield func(x, y int) bool) {
		for x, y := range s {
			if keep(x, y) && !yield(x, y) {
				return
			}
		}
	}
}

// Move shifts a shape.
func (s Shape) Move(dx, dy int) Shape {
	return func(yield func(x, y int) bool) {
		for x, y := range s {
			if !yield(x+dx, y+dy) {
				return
			}
		}
	}
}

// Rect is the rectangle whose top left pixel is x, y.
func Rect(x, y, w, h int) Shape {
	return func(yield func(x, y int) bool) {
		for py := y; py < y+h; py++ {
			for px := x; px < x+w; px++ {
				if !yield(px, py) {
					return
				}
			}
		}
	}
}

// Ellipse is centred on a pixel and reaches rx and ry pixels from it.
func Ellipse(cx, cy, rx, ry int) Shape {
	return Rect(cx-rx, cy-ry, 2*rx+1, 2*ry+1).Where(func(x, y int) bool {
		// The margin rounds off the lone pixel at each end of an axis.
		return math.Hypot(float64(x-cx)/(float64(rx)+0.4), float64(y-cy)/(float64(ry)+0.4)) <= 1
	})
}

// Line is one pixel thick and runs through the points x0, y0, x1, y1 and so on.
func Line(xy ...int) Shape {
	return func(yield func(x, y int) bool) {
		if len(xy) < 2 || !yield(xy[0], xy[1]) {
			return
		}
		for i := 0; i+3 < len(xy); i += 2 {
			dx, dy := xy[i+2]-xy[i], xy[i+3]-xy[i+1]
			steps := max(dx, -dx, dy, -dy)
			for step := 1; step <= steps; step++ {
				t := float64(step) / float64(steps)
				if !yield(xy[i]+int(math.Round(t*float64(dx))), xy[i+1]+int(math.Round(t*float64(dy)))) {
					return
				}
			}
		}
	}
}

// Poly is the inside of the polygon x0, y0, x1, y1 and so on. Its corners lie
// between pixels, so polygons that share an edge neither overlap nor leave a gap.
func Poly(xy ...int) Shape {
	top, bottom := math.MaxInt, math.MinInt
	for i := 1; i < len(xy); i += 2 {
		top, bottom = min(top, xy[i]), max(bottom, xy[i])
	}
	return func(yield func(x, y int) bool) {
		for y := top; y < bottom; y++ {
			edges := crossings(xy, y)
			for i := 0; i+1 < len(edges); i += 2 {
				for x := edges[i]; x < edges[i+1]; x++ {
					if !yield(x, y) {
						return
					}
				}
			}
		}
	}
}

// crossings lists, left to right, where a polygon's edges cut the middle of row y.
func crossings(xy []int, y int) []int {
	var xs []int
	for i := 0; i+1 < len(xy); i += 2 {
		next := (i + 2) % len(xy)
		x0, y0, x1, y1 := xy[i], xy[i+1], xy[next], xy[next+1]
		if y0 > y1 {
			x0, y0, x1, y1 = x1, y1, x0, y0
		}
		if y0 <= y && y < y1 {
			xs = append(xs, x0+int(math.Round((float64(y-y0)+0.5)*float64(x1-x0)/float64(y1-y0))))
		}
	}
	slices.Sort(xs)
	return xs
}
