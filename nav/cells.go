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

	// Cells are stored in the order of a flood, so that neighbours are near in memory too.
	renumbered := make([]int32, n)
	sources := make([]int32, 0, n) // per edge of the mesh, its half-edge
	var flood []int32
	for seed := range n {
		for flood = append(flood, seed); len(flood) > 0; {
			e, first := flood[len(flood)-1], int32(len(sources))
			for flood = flood[:len(flood)-1]; kept[e]; e = next[e] {
				kept[e], renumbered[e] = false, int32(len(sources))
				sources = append(sources, e)
				if t.segment[e] < 0 {
					flood = append(flood, t.twin[e])
				}
			}
			if end := int32(len(sources)); end > first {
				m.cells = append(m.cells, cell{first: first, end: end})
			}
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
	total := 0
	for e := range m.edges {
		if m.edges[e].twin < 0 {
			walls[points[e]]++
			total++
		}
	}
	m.corners = make([]corner, 0, total)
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
		// Only in the widest wedge can a path pass through the point, so that one must own it.
		if c := &m.corners[id]; c.home >= 0 && (owners[point] < 0 || c.width() > m.corners[owners[point]].width()) {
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

// width grows with the angle of a wedge, up to 2 at a straight angle, and stays above that beyond.
// It goes by the sine, because cosines cannot tell nearly straight angles apart.
func (c *corner) width() float64 {
	sine := cross(c.alongOut, c.alongIn) / (c.alongIn.Len() * c.alongOut.Len())
	if sine > 0 && c.alongIn.Dot(c.alongOut) > 0 {
		return sine
	}
	return 2 - sine
}
