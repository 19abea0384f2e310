package nav

import "math"

// Exact geometry
//
// Every point that takes part in a decision is first rounded to a lattice whose
// step is 2^-50 of the size of the mesh, which is about what float64 resolves
// there anyway. The difference of two lattice points is then exact, and a cross
// product of two differences needs at most 105 bits. If its two products do not
// nearly cancel, plain arithmetic has the right sign. If they do, their
// difference is exact, and fused multiply-adds recover what each product lost to
// rounding. So "which side of this line?" always gets the true answer, and no
// two answers contradict each other.
//
// "Left" and "anticlockwise" are meant with the y axis pointing up.

// maxCoordinate keeps the tolerances below well under one unit.
const maxCoordinate = 1e9

// precision holds the small lengths of one mesh. Each is far above the one before it.
type precision struct {
	size  float64 // a power of two that no coordinate exceeds
	step  float64 // of the lattice
	slack float64 // how far off the floor a point may be and still count as on it
	grain float64 // details smaller than this are welded away
}

func precisionFor(largest float64) precision {
	_, exp := math.Frexp(max(largest, 0x1p-60))
	return precision{
		size:  math.Ldexp(1, exp),
		step:  math.Ldexp(1, exp-50),
		slack: math.Ldexp(1, exp-38),
		grain: math.Ldexp(1, exp-32),
	}
}

// snap rounds p, which must lie within twice the size, to the lattice.
func (pr *precision) snap(p Point) Point {
	shift := float64(6 * pr.size) // floats near this are one step apart
	return Point{float64(p.X+shift) - shift, float64(p.Y+shift) - shift}
}

// cross is positive if v points to the left of u. For differences of lattice
// points its sign is exact and its value is good to ten digits.
func cross(u, v Point) (area float64) {
	p, q := float64(u.X*v.Y), float64(u.Y*v.X)
	area = p - q
	if area*area < p*p*0x1p-40 {
		area += math.FMA(u.X, v.Y, -p) - math.FMA(u.Y, v.X, -q)
	}
	return area
}

// orient is positive if c lies to the left of the line from a to b.
func orient(a, b, c Point) float64 { return cross(b.Sub(a), c.Sub(a)) }

func opposite(s, t float64) bool { return s < 0 && t > 0 || s > 0 && t < 0 }

// surelyInCircle reports whether d lies inside the circle through the
// anticlockwise triangle abc by more than rounding could explain. A doubtful
// case only affects the shape of triangles, so it needs no exact answer.
func surelyInCircle(a, b, c, d Point) bool {
	a, b, c = a.Sub(d), b.Sub(d), c.Sub(d)
	x := float64(a.Dot(a) * cross(b, c))
	y := float64(b.Dot(b) * cross(c, a))
	z := float64(c.Dot(c) * cross(a, b))
	return x+y+z > (math.Abs(x)+math.Abs(y)+math.Abs(z))*0x1p-30
}
