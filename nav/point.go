package nav

import "math"

// Go may fuse x*y + z into one instruction on some processors, which changes
// the last bit. Every product in this package that could reach a sum is
// therefore wrapped in float64(), which forces it to be rounded first.

// Point is a position or a displacement in the plane.
// Its methods give the same bits on every platform.
type Point struct{ X, Y float64 }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Scale returns p times k.
func (p Point) Scale(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the dot product of p and q.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Len returns the distance of p from the origin.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Dist returns the distance from p to q.
func (p Point) Dist(q Point) float64 { return p.Sub(q).Len() }

// Lerp returns the point a fraction t of the way from p to q: exactly p at 0 and exactly q at 1.
func (p Point) Lerp(q Point, t float64) Point {
	if t == 1 {
		return q
	}
	return p.Add(q.Sub(p).Scale(t))
}

func distSquared(p, q Point) float64 {
	d := p.Sub(q)
	return d.Dot(d)
}

// nearestOnSegment returns the point between a and b that is nearest to p.
func nearestOnSegment(p, a, b Point) Point {
	ab := b.Sub(a)
	along, whole := p.Sub(a).Dot(ab), ab.Dot(ab)
	switch {
	case !(along > 0):
		return a
	case along >= whole:
		return b
	case ab.X == 0: // an upright or level wall gives an exact answer
		return Point{a.X, p.Y}
	case ab.Y == 0:
		return Point{p.X, a.Y}
	}
	return a.Lerp(b, along/whole)
}

// nearSegment reports whether p is within reach of the segment from a to b.
func nearSegment(p, a, b Point, reach float64) bool {
	ab := b.Sub(a)
	if area := cross(ab, p.Sub(a)); area*area > reach*reach*ab.Dot(ab) {
		return false // not even near its line
	}
	return distSquared(p, nearestOnSegment(p, a, b)) <= reach*reach
}
