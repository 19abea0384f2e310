package nav

import (
	"cmp"
	"slices"
)

// mergeCells joins the floor's triangles into convex cells: it removes each
// portal, longest first, whose two cells are convex together (Hertel and
// Mehlhorn). It returns, per edge of the mesh, the number of the point that it leaves.
func (m *Mesh) mergeCells(t *triangulation, floor []bool) (points []int32) {
	type portal struct {
		edge   int32
		length float64
	}
	var portals []portal
	at := func(e int32) Point { return t.points[t.origin[e]] }
	n := int32(len(t.origin))
	next, prev, kept := make([]int32, n), make([]int32, n), make([]bool, n)
	for e := range n {
		next[e], prev[e], kept[e] = nextInTriangle(e), prevInTriangle(e), floor[e/3]
		if kept[e] && t.segment[e] < 0 && e < t.twin[e] {
			portals = append(portals, portal{e, distSquared(at(e), at(next[e]))})
		}
	}
	slices.SortFunc(portals, func(p, q portal) int { return cmp.Or(cmp.Compare(q.length, p.length), int(p.edge-q.edge)) })
	for _, p := range portals {
		e, back := p.edge, t.twin[p.edge]
		if orient(at(prev[e]), at(e), at(next[next[back]])) < 0 || orient(at(prev[back]), at(back), at(next[next[e]])) < 0 {
			continue
		}
		next[prev[e]], prev[next[back]] = next[back], prev[e]
		next[prev[back]], prev[next[e]] = next[e], prev[back]
		kept[e], kept[back] = false, false
	}

	renumbered := make([]int32, n)
	var sources []int32 // per edge of the mesh, its half-edge
	for start := range n {
		first := int32(len(sources))
		for e := start; kept[e]; e = next[e] {
			kept[e], renumbered[e] = false, int32(len(sources))
			sources = append(sources, e)
		}
		if end := int32(len(sources)); end > first {
			m.cells = append(m.cells, cell{first: first, end: end})
		}
	}
	m.edges, points = make([]edge, len(sources)), make([]int32, len(sources))
	for id := range m.cells {
		c, sum := &m.cells[id], Point{}
		for i := c.first; i < c.end; i++ {
			e := sources[i]
			m.edges[i] = edge{from: at(e), cell: int32(id), next: renumbered[next[e]], prev: renumbered[prev[e]], twin: -1}
			if t.segment[e] < 0 {
				m.edges[i].twin = renumbered[t.twin[e]]
			}
			points[i], sum = t.origin[e], sum.Add(at(e))
		}
		c.centre = m.snap(sum.Scale(1 / float64(c.end-c.first)))
	}
	return points
}

// findCorners makes a corner at the start of each wall, and settles who owns each touching point.
// points gives the number, below count, of the point that each edge leaves.
func (m *Mesh) findCorners(points []int32, count int) {
	walls := make([]int32, count) // that leave each point
	for e := range m.edges {
		if m.edges[e].twin < 0 {
			walls[points[e]]++
		}
	}
	for id := range m.cells {
		c := &m.cells[id]
		c.roomy = m.clearance(c, c.centre) > 0
		for e := c.first; e < c.end; e++ {
			if walls[points[e]] > 1 {
				c.pinched = true
				c.roomy = c.roomy && !m.inPinch(c.centre, m.edges[e].from)
			}
		}
	}
	owners := slices.Repeat([]int32{-1}, count)
	for wall := range int32(len(m.edges)) {
		if m.edges[wall].twin >= 0 {
			continue
		}
		id, point := m.addCorner(wall), points[wall]
		m.corners[id].pinched = walls[point] > 1
		// At most one wedge at a point is wide enough for paths to pass the point, so that one must own it.
		if m.corners[id].home >= 0 && (owners[point] < 0 || m.edges[wall].turns) {
			owners[point] = id
		}
	}
	for id := range m.corners {
		m.corners[id].owner = owners[points[m.corners[id].wallOut]]
	}
}

func (m *Mesh) addCorner(wall int32) int32 {
	id := int32(len(m.corners))
	c := corner{at: m.edges[wall].from, wallOut: wall, home: -1}
	for e := wall; e >= 0; e = m.edges[c.wallIn].twin {
		c.wallIn = m.edges[e].prev
		if m.cells[m.edges[e].cell].roomy {
			c.home = m.edges[e].cell
		}
	}
	c.alongIn, c.alongOut = m.edges[c.wallIn].from.Sub(c.at), m.edges[m.edges[wall].next].from.Sub(c.at)
	for e := wall; e >= 0; e = m.edges[m.edges[e].prev].twin {
		m.edges[e].corner, m.edges[e].turns = id, cross(c.alongOut, c.alongIn) <= 0
	}
	m.corners = append(m.corners, c)
	return id
}
