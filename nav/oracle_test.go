package nav

import (
	"math"
	"slices"
)

// sightGraph is a brute-force visibility graph. It takes the walls from a mesh's
// polygons and shares nothing else with the search but the sign of cross.
type sightGraph struct {
	walls  [][2]Point // floor on the left
	wedges []wedge
	sees   [][]bool
}

// wedge is the floor at a point, anticlockwise from one direction to another; all round if both are zero.
type wedge struct{ at, from, to Point }

func (w wedge) opens(d Point) bool {
	if cross(w.from, w.to) > 0 {
		return cross(w.from, d) >= 0 && cross(d, w.to) >= 0
	}
	return cross(w.from, d) >= 0 || cross(d, w.to) >= 0
}

func wallsOf(m *Mesh) [][2]Point {
	var sides [][2]Point
	have := map[[2]Point]bool{}
	for _, polygon := range m.Polygons() {
		for i, a := range polygon {
			side := [2]Point{a, polygon[(i+1)%len(polygon)]}
			sides, have[side] = append(sides, side), true
		}
	}
	return slices.DeleteFunc(sides, func(s [2]Point) bool { return have[[2]Point{s[1], s[0]}] })
}

func newSightGraph(m *Mesh) *sightGraph {
	g := &sightGraph{walls: wallsOf(m)}
	for _, out := range g.walls {
		w := wedge{at: out[0], from: out[1].Sub(out[0])}
		for _, in := range g.walls {
			if d := in[0].Sub(w.at); in[1] == w.at && (w.to == Point{} || w.opens(d)) {
				w.to = d
			}
		}
		if cross(w.from, w.to) <= 0 {
			g.wedges = append(g.wedges, w)
		}
	}
	for i, v := range g.wedges {
		g.sees = append(g.sees, make([]bool, len(g.wedges)))
		for j, w := range g.wedges[:i] {
			g.sees[i][j] = g.visible(v, w)
			g.sees[j][i] = g.sees[i][j]
		}
	}
	return g
}

// visible allows no wall to be touched on the way: such a line is two lines, by way of a wedge.
func (g *sightGraph) visible(v, w wedge) bool {
	if !v.opens(w.at.Sub(v.at)) || !w.opens(v.at.Sub(w.at)) {
		return false
	}
	for _, wall := range g.walls {
		a, b := orient(v.at, w.at, wall[0]), orient(v.at, w.at, wall[1])
		if a == 0 && wall[0].Sub(v.at).Dot(wall[0].Sub(w.at)) < 0 ||
			opposite(a, b) && opposite(orient(wall[0], wall[1], v.at), orient(wall[0], wall[1], w.at)) {
			return false
		}
	}
	return true
}

// distance takes lattice points strictly inside the floor. It is infinite if there is no way.
func (g *sightGraph) distance(from, to Point) float64 {
	if g.visible(wedge{at: from}, wedge{at: to}) {
		return from.Dist(to)
	}
	shortest := math.Inf(1)
	lengths, done := slices.Repeat([]float64{shortest}, len(g.wedges)), make([]bool, len(g.wedges))
	for i, w := range g.wedges {
		if g.visible(wedge{at: from}, w) {
			lengths[i] = from.Dist(w.at)
		}
	}
	for {
		next, least := -1, shortest
		for i, length := range lengths {
			if !done[i] && length < least {
				next, least = i, length
			}
		}
		if next < 0 {
			return shortest
		}
		here := g.wedges[next]
		done[next] = true
		if g.visible(here, wedge{at: to}) {
			shortest = min(shortest, least+here.at.Dist(to))
		}
		for i, w := range g.wedges {
			if g.sees[next][i] {
				lengths[i] = min(lengths[i], least+here.at.Dist(w.at))
			}
		}
	}
}

func distanceToSides(p Point, sides [][2]Point) float64 {
	least := math.Inf(1)
	for _, s := range sides {
		least = min(least, p.Dist(nearestOnSegment(p, s[0], s[1])))
	}
	return least
}
