package nav

import "math"

// Nearest returns the point of the floor that is nearest to p, which is p itself
// if the floor contains it. It reports false only if the floor is empty.
// A NaN coordinate counts as 0.
func (m *Mesh) Nearest(p Point) (Point, bool) {
	if m.Contains(p) {
		return p, true
	}
	return m.nearestIn(m.index, p)
}

// NearestReachable returns the point nearest to `to` that has a path from `from`
// or, if that is off the floor, from the point of the floor nearest to it.
// It reports false only if the floor is empty.
func (m *Mesh) NearestReachable(from, to Point) (Point, bool) {
	region := m.Region(from)
	if region < 0 {
		start, ok := m.nearestIn(m.index, from)
		if !ok {
			return Point{}, false
		}
		region = m.Region(start)
	}
	if m.Region(to) == region {
		return to, true
	}
	return m.nearestIn(m.regions[region], to)
}

// nearestIn returns the point nearest to p that locate accepts as part of one of the tree's cells.
func (m *Mesh) nearestIn(tree boxTree, p Point) (Point, bool) {
	p = m.withinReason(p)
	near := nearestCell{mesh: m, tree: tree, to: p, least: math.Inf(1)}
	at, ok := near.find()
	if !ok {
		return Point{}, false
	}
	q := at.Point
	for distance := 32 * m.slack; !m.staysWith(at.cell, q); distance *= 4 {
		q = m.nudged(at, distance) // ends at the centre, which a roomy cell always keeps
	}
	return q, true
}

// staysWith reports whether p, on the edge of a cell, is on that cell's side of any touching point.
func (m *Mesh) staysWith(id int32, p Point) bool {
	if c := m.pinchAt(id, p); c >= 0 && m.corners[c].owner != c {
		return false
	}
	return m.Region(p) == int(m.cells[id].region)
}

// withinReason brings a far point close enough for distances from it to be told apart.
func (m *Mesh) withinReason(p Point) Point {
	finite := func(x float64) float64 {
		if math.IsNaN(x) {
			return 0
		}
		return min(max(x, -1e200), 1e200)
	}
	p = Point{finite(p.X), finite(p.Y)}
	if far, limit := max(math.Abs(p.X), math.Abs(p.Y)), m.size*0x1p20; far > limit {
		return p.Scale(limit / far)
	}
	return p
}

// nearestCell searches a tree of cells, nearer child first, passing over what cannot beat the best so far.
type nearestCell struct {
	mesh  *Mesh
	tree  boxTree
	to    Point
	least float64 // the squared distance to beat
	best  place
	found bool
}

func (n *nearestCell) find() (place, bool) {
	if len(n.tree) > 0 {
		n.descend(0)
	}
	return n.best, n.found
}

func (n *nearestCell) descend(node int32) {
	if id := n.tree[node].item; id >= 0 {
		n.try(id)
		return
	}
	a, b := node+1, n.tree[node+1].end
	toA, toB := n.tree[a].distSquared(n.to), n.tree[b].distSquared(n.to)
	if toB < toA {
		a, b, toA, toB = b, a, toB, toA
	}
	if toA < n.least {
		n.descend(a)
	}
	if toB < n.least {
		n.descend(b)
	}
}

func (n *nearestCell) try(id int32) {
	c := &n.mesh.cells[id]
	edges := n.mesh.edges[c.first:c.end]
	a := edges[len(edges)-1].from
	for i := range edges {
		q := nearestOnSegment(n.to, a, edges[i].from)
		if d := distSquared(n.to, q); d < n.least {
			n.least, n.best, n.found = d, place{Point: q, cell: id}, true
		}
		a = edges[i].from
	}
}
