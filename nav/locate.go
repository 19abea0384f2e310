package nav

import "math"

// Placing a point
//
// A point on a slanted wall can seldom be written in float64, so the floor
// reaches a tiny slack beyond its walls, and such a point belongs to the nearest
// cell. A point where wedges of floor touch, with all that is within rounding of
// it, belongs to just one of them. Otherwise a walker could stop there and leave
// by the other side.

// Contains reports whether p is on the floor, walls included.
func (m *Mesh) Contains(p Point) bool { return m.Region(p) >= 0 }

// Region returns the number of the connected floor that holds p, or -1 if p is
// off the floor. There is a path between two points exactly when they have the
// same region. The same input always gives the same numbers.
func (m *Mesh) Region(p Point) int {
	if at, ok := m.locate(p); ok {
		return int(m.cells[at.cell].region)
	}
	return -1
}

// place is a point in a cell or, within rounding, on its edge.
type place struct {
	Point
	cell   int32
	inside bool // known to be a lattice point strictly inside
}

func (m *Mesh) indexCells() {
	var all []boxNode
	byRegion := make([][]boxNode, len(m.regions))
	for id, c := range m.cells {
		if !c.roomy {
			continue
		}
		leaf := boxNode{box: noBox, item: int32(id)}
		for _, e := range m.edges[c.first:c.end] {
			leaf.box = leaf.union(box{e.from, e.from}.grown(m.slack))
		}
		all, byRegion[c.region] = append(all, leaf), append(byRegion[c.region], leaf)
	}
	m.index = newBoxTree(all)
	if len(m.regions) == 1 {
		m.regions[0] = m.index
		return
	}
	for region, leaves := range byRegion {
		m.regions[region] = newBoxTree(leaves)
	}
}

func (m *Mesh) locate(p Point) (place, bool) {
	if len(m.index) == 0 || !m.index[0].holds(p) {
		return place{}, false
	}
	at, ok := m.cellHolding(m.snap(p))
	if !ok {
		near := nearestCell{mesh: m, tree: m.index, to: p, least: m.slack * m.slack}
		if at, ok = near.find(); !ok {
			return place{}, false
		}
	}
	if c := m.pinchAt(at.cell, p); c >= 0 && m.corners[c].owner >= 0 {
		owner := &m.corners[m.corners[c].owner]
		return place{Point: owner.at, cell: owner.home}, true
	}
	return at, true
}

// cellHolding looks for a cell that holds the lattice point p exactly.
func (m *Mesh) cellHolding(p Point) (place, bool) {
	for i := 0; i < len(m.index); {
		node := &m.index[i]
		if !node.holds(p) {
			i = int(node.end)
			continue
		}
		if node.item >= 0 {
			if room := m.clearance(&m.cells[node.item], p); room >= 0 {
				return place{p, node.item, room > 0}, true
			}
		}
		i++
	}
	return place{}, false
}

// clearance is 1 if the lattice point p is strictly inside c, 0 if it is on an edge, and otherwise -1.
func (m *Mesh) clearance(c *cell, p Point) int {
	edges, room := m.edges[c.first:c.end], 1
	a := edges[len(edges)-1].from.Sub(p)
	for i := range edges {
		b := edges[i].from.Sub(p)
		if side := cross(a, b); side < 0 {
			return -1
		} else if side == 0 {
			room = 0
		}
		a = b
	}
	return room
}

func (m *Mesh) inPinch(p, pinch Point) bool { return distSquared(p, pinch) <= 4*m.slack*m.slack }

// pinchAt returns the pinched corner of a cell that p is within rounding of, or -1.
func (m *Mesh) pinchAt(id int32, p Point) int32 {
	if c := &m.cells[id]; c.pinched {
		for _, e := range m.edges[c.first:c.end] {
			if m.inPinch(p, e.from) && m.corners[e.corner].pinched {
				return e.corner
			}
		}
	}
	return -1
}

// nudged returns at, moved by a distance towards the centre of its cell, and no further than that.
func (m *Mesh) nudged(at place, distance float64) Point {
	centre := m.cells[at.cell].centre
	return at.Lerp(centre, math.Min(1, distance/at.Dist(centre)))
}

// interior returns a lattice point strictly inside a cell, as close to at as may be.
// With both its ends in such points, a search has no borderline cases to tell apart.
func (m *Mesh) interior(at place) place {
	if at.inside {
		return at
	}
	for distance := 8 * m.step; ; distance *= 4 {
		if p := m.snap(m.nudged(at, distance)); m.clearance(&m.cells[at.cell], p) > 0 {
			return place{p, at.cell, true}
		}
		if distance == 128*m.step { // the cell is a needle here, but one next to it may not be
			if beside, ok := m.interiorBeside(at); ok {
				return beside
			}
		}
	}
}

func (m *Mesh) interiorBeside(at place) (place, bool) {
	for _, d := range [...]Point{{2, 1}, {1, 2}, {-1, 2}, {-2, 1}, {-2, -1}, {-1, -2}, {1, -2}, {2, -1}} {
		beside, _ := m.cellHolding(m.snap(at.Add(d.Scale(32 * m.step))))
		if beside.inside && m.adjoin(at.cell, beside.cell) {
			return beside, true
		}
	}
	return place{}, false
}

// adjoin reports whether two cells have a wedge of floor in common.
func (m *Mesh) adjoin(a, b int32) bool {
	for _, e := range m.edges[m.cells[a].first:m.cells[a].end] {
		for around := m.corners[e.corner].wallOut; around >= 0; around = m.edges[m.edges[around].prev].twin {
			if m.edges[around].cell == b {
				return true
			}
		}
	}
	return false
}
