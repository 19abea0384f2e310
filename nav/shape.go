package nav

import "math"

// Shape is one drawn shape: rings that close by themselves and wind either way.
// A ring holds whatever it winds around, so a loop or a bow tie is filled. The
// shape holds what lies in an odd number of its rings, so a ring inside another
// is a hole.
type Shape [][]Point

// Contains reports whether p is inside the shape or, within rounding, on one of its rings.
func (s Shape) Contains(p Point) bool {
	inside := false
	for _, ring := range s {
		winding := 0
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if onSegment(p, a, b) {
				return true
			}
			if a.Y <= p.Y && p.Y < b.Y && orient(a, b, p) > 0 {
				winding++
			} else if b.Y <= p.Y && p.Y < a.Y && orient(a, b, p) < 0 {
				winding--
			}
		}
		inside = inside != (winding != 0)
	}
	return inside
}

func onSegment(p, a, b Point) bool {
	slack := float64((math.Abs(a.X) + math.Abs(a.Y) + math.Abs(b.X) + math.Abs(b.Y)) * 0x1p-44)
	return boxOf(a, b).grown(slack).holds(p) && nearSegment(p, a, b, slack)
}

// Bounds returns the corners of the smallest upright rectangle around the
// shape, or two zero points if it has no points.
func (s Shape) Bounds() (min, max Point) {
	bounds := noBox
	for _, ring := range s {
		for _, p := range ring {
			bounds = bounds.union(box{p, p})
		}
	}
	if bounds == noBox {
		return Point{}, Point{}
	}
	return bounds.min, bounds.max
}

// Nearest returns the point of the shape that is nearest to p.
// That is p itself if the shape contains it or has no points.
func (s Shape) Nearest(p Point) Point {
	if s.Contains(p) {
		return p
	}
	nearest, least, found := p, 0.0, false
	for _, ring := range s {
		for i, a := range ring {
			q := nearestOnSegment(p, a, ring[(i+1)%len(ring)])
			if d := distSquared(p, q); !found || d < least {
				nearest, least, found = q, d, true
			}
		}
	}
	return nearest
}
