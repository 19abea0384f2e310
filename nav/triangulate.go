package nav

import (
	"cmp"
	"math/bits"
	"slices"
)

// Constrained Delaunay triangulation
//
// It starts as a square frame around everything. Each point splits the triangle
// that it falls in, and edges are then flipped until no triangle's circle holds
// a neighbour's far corner (Lawson). Points arrive in random batches of growing
// size, each sorted along a space-filling curve: the randomness keeps the flips
// few, and the sorting keeps the walk to the next point short. Each segment is
// then forced in by flipping the edges that cross it (Sloan), and is never
// flipped again.

// triangulation stores triangle t as the half-edges 3t, 3t+1 and 3t+2, anticlockwise.
type triangulation struct {
	points  []Point // the last four are the frame
	origin  []int32 // per half-edge, the point that it leaves
	twin    []int32 // per half-edge, the one that runs back; -1 on the frame
	segment []int32 // per half-edge, the segment that it lies on, or -1
	leaving []int32 // per point, one half-edge that leaves it
	suspect []int32 // half-edges that may need a flip
	random  uint64
	effort  *effort
}

func nextInTriangle(e int32) int32 { return e - e%3 + (e+1)%3 }
func prevInTriangle(e int32) int32 { return e - e%3 + (e+2)%3 }

func (t *triangulation) target(e int32) int32 { return t.origin[nextInTriangle(e)] }
func (t *triangulation) apex(e int32) int32   { return t.origin[prevInTriangle(e)] }

// triangulate takes segments that meet only at their ends. It leaves out points that no segment uses.
func triangulate(points []Point, segments []segment, size float64, left *effort) *triangulation {
	n, far := int32(len(points)), 2*size
	t := &triangulation{
		points:  append(slices.Clip(points), Point{-far, -far}, Point{far, -far}, Point{far, far}, Point{-far, far}),
		origin:  append(make([]int32, 0, 6*n+6), n, n+1, n+2, n, n+2, n+3),
		twin:    append(make([]int32, 0, 6*n+6), -1, -1, 3, 2, -1, -1),
		segment: append(make([]int32, 0, 6*n+6), -1, -1, -1, -1, -1, -1),
		leaving: append(make([]int32, n, n+4), 0, 1, 2, 5),
		effort:  left,
	}
	near := int32(0)
	for _, p := range t.insertionOrder(segments) {
		t.insert(p, near)
		near = t.leaving[p]
	}
	for i, s := range segments {
		t.constrain(s, int32(i))
	}
	return t
}

// roll returns the next number of a fixed random sequence.
func (t *triangulation) roll() uint32 {
	t.random = t.random*6364136223846793005 + 1442695040888963407
	return uint32(t.random >> 32)
}

func (t *triangulation) insertionOrder(segments []segment) []int32 {
	var order []int32
	used, bounds := make([]bool, len(t.points)), noBox
	for _, s := range segments {
		for _, p := range [2]int32{s.a, s.b} {
			if !used[p] {
				used[p], order = true, append(order, p)
				bounds = bounds.union(box{t.points[p], t.points[p]})
			}
		}
	}
	extent := bounds.max.Sub(bounds.min)
	keys := make([]uint64, len(t.points))
	for _, p := range order {
		at := t.points[p].Sub(bounds.min).Scale(0x1p28 / max(extent.X, extent.Y))
		batch := 16 - bits.LeadingZeros32(t.roll())/2
		keys[p] = uint64(batch)<<58 | spreadBits(uint64(at.X))<<1 | spreadBits(uint64(at.Y))
	}
	slices.SortFunc(order, func(p, q int32) int { return cmp.Or(cmp.Compare(keys[p], keys[q]), int(p-q)) })
	return order
}

// spreadBits puts a zero between the bits of x, for a Z-order curve.
func spreadBits(x uint64) uint64 {
	x = (x | x<<16) & 0x0000ffff0000ffff
	x = (x | x<<8) & 0x00ff00ff00ff00ff
	x = (x | x<<4) & 0x0f0f0f0f0f0f0f0f
	x = (x | x<<2) & 0x3333333333333333
	return (x | x<<1) & 0x5555555555555555
}

// walk goes from half-edge e to the triangle that holds p, and returns one of its
// half-edges: the one that p lies on, if any. Random choices keep it from circling.
func (t *triangulation) walk(p Point, e int32) (found int32, onEdge bool) {
triangles:
	for {
		t.effort.spend(1)
		e += int32(t.roll()%3) - e%3
		found, onEdge = e, false
		for range 3 {
			side := orient(t.points[t.origin[e]], t.points[t.target(e)], p)
			if side < 0 {
				e = t.twin[e]
				continue triangles
			}
			if side == 0 {
				found, onEdge = e, true
			}
			e = nextInTriangle(e)
		}
		return found, onEdge
	}
}

func (t *triangulation) link(e, twin, segment int32) {
	t.twin[e], t.segment[e] = twin, segment
	if twin >= 0 {
		t.twin[twin] = e
	}
}

// insert splits the triangle abc that holds p into abp, bcp and cap.
func (t *triangulation) insert(p, near int32) {
	ab, onEdge := t.walk(t.points[p], near)
	bp, pa := nextInTriangle(ab), prevInTriangle(ab)
	a, b, c := t.origin[ab], t.origin[bp], t.origin[pa]
	bc := int32(len(t.origin))
	ca := bc + 3
	t.origin = append(t.origin, b, c, p, c, a, p)
	t.twin = append(t.twin, -1, -1, -1, -1, -1, -1)
	t.segment = append(t.segment, -1, -1, -1, -1, -1, -1)
	t.origin[pa] = p
	t.link(bc, t.twin[bp], -1)
	t.link(ca, t.twin[pa], -1)
	t.link(bp, bc+2, -1)
	t.link(bc+1, ca+2, -1)
	t.link(ca+1, pa, -1)
	t.leaving[p], t.leaving[c] = pa, ca
	t.suspect = append(t.suspect, bc, ca, ab)
	if onEdge { // abp has no area
		t.flipAndSuspect(ab)
	}
	t.legalize()
}

// flip turns the edge between the triangles abc and bad, where e is ab, into cd.
func (t *triangulation) flip(e int32) {
	t.effort.spend(flipEffort)
	back := t.twin[e]
	cd, dc := prevInTriangle(e), prevInTriangle(back)
	a, b, c, d := t.origin[e], t.origin[back], t.origin[cd], t.origin[dc]
	t.origin[e], t.origin[back] = d, c
	t.link(e, t.twin[dc], t.segment[dc])
	t.link(back, t.twin[cd], t.segment[cd])
	t.link(cd, dc, -1)
	t.segment[dc] = -1
	t.leaving[a], t.leaving[b] = nextInTriangle(back), nextInTriangle(e)
	t.leaving[c], t.leaving[d] = cd, dc
}

func (t *triangulation) flipAndSuspect(e int32) {
	back := t.twin[e]
	t.flip(e)
	t.suspect = append(t.suspect, e, nextInTriangle(e), back, nextInTriangle(back))
}

func (t *triangulation) legalize() {
	for len(t.suspect) > 0 {
		e := t.suspect[len(t.suspect)-1]
		t.suspect = t.suspect[:len(t.suspect)-1]
		back := t.twin[e]
		if back >= 0 && t.segment[e] < 0 &&
			surelyInCircle(t.points[t.origin[e]], t.points[t.origin[back]], t.points[t.apex(e)], t.points[t.apex(back)]) {
			t.flipAndSuspect(e)
		}
	}
}

// find returns the half-edge from a to b, or -1. It turns about both ends at
// once, since either may have very many edges. At most one may be on the frame.
func (t *triangulation) find(a, b int32) int32 {
	for e, f := t.leaving[a], t.leaving[b]; ; {
		t.effort.spend(1)
		if e >= 0 {
			if t.target(e) == b {
				return e
			}
			e = t.twin[prevInTriangle(e)]
		}
		if f >= 0 {
			if t.target(f) == a {
				return t.twin[f]
			}
			f = t.twin[prevInTriangle(f)]
		}
		if e == t.leaving[a] || f == t.leaving[b] {
			return -1
		}
	}
}

// constrain makes s an edge for good.
func (t *triangulation) constrain(s segment, id int32) {
	e := t.find(s.a, s.b)
	if e < 0 {
		for _, made := range t.clearWay(s) {
			t.suspect = append(t.suspect, t.find(made[0], made[1]))
		}
		e = t.find(s.a, s.b)
	}
	t.segment[e], t.segment[t.twin[e]] = id, id
	t.legalize()
}

// clearWay flips the edges that cross s until none does, and returns the edges that it made.
// An edge whose two triangles are not convex together waits; some other one always is.
func (t *triangulation) clearWay(s segment) (made [][2]int32) {
	side := func(p int32) float64 { return orient(t.points[s.a], t.points[s.b], t.points[p]) }
	e := t.leaving[s.a]
	for side(t.target(e)) >= 0 || side(t.apex(e)) <= 0 {
		e = t.twin[prevInTriangle(e)]
	}
	var crossing [][2]int32
	for e = nextInTriangle(e); ; {
		crossing = append(crossing, [2]int32{t.origin[e], t.target(e)})
		e = t.twin[e]
		if t.apex(e) == s.b {
			break
		}
		if side(t.apex(e)) > 0 {
			e = nextInTriangle(e)
		} else {
			e = prevInTriangle(e)
		}
	}
	for len(crossing) > 0 {
		ends := crossing[0]
		crossing = crossing[1:]
		e = t.find(ends[0], ends[1])
		c, d := t.apex(e), t.apex(t.twin[e])
		if !opposite(orient(t.points[c], t.points[d], t.points[ends[0]]), orient(t.points[c], t.points[d], t.points[ends[1]])) {
			crossing = append(crossing, ends)
			continue
		}
		t.flip(e)
		if opposite(side(c), side(d)) {
			crossing = append(crossing, [2]int32{c, d})
		} else {
			made = append(made, [2]int32{c, d})
		}
	}
	return made
}
