package nav

import "math"

// The search
//
// This is Polyanya (Cui, Harabor and Grastien, "Compromise-free Pathfinding on a
// Navigation Mesh", 2017): A* whose nodes are not points but cones of sight. A
// shortest path bends only around corners, so it is a chain of straight lines
// between roots: the start, then corners. A cone is all that one root sees
// through one portal. Expanding it carries it across the convex cell beyond,
// where it falls on further portals as narrower cones. A cone's estimate is the
// length of the best path through its stretch of portal if nothing else were in
// the way, so the search can stop once no estimate beats a path already found.
//
// It differs from the paper in three ways.
//
// A cone is bounded by directions towards corners, never by computed points, so
// what a root sees is decided exactly. Rounding touches only lengths.
//
// A corner that a cone grazes is queued as a task of its own. When its turn
// comes it sends cones into the shadow that it casts, the shadow's edge
// included. So no cone is ever of zero width or seen edge-on, and a corner is
// expanded once however many cones reach it.
//
// Cones are dropped early: those that enter a dead end (see findRegions), and
// those whose whole stretch of portal is reached sooner by way of one of the
// portal's ends.

// root is what one search knows of a corner, or of the start.
type root struct {
	at      Point
	length  float64 // of the best path that can bend here
	soonest float64 // of the best path that gets here at all
	parent  int32
	run     uint32 // the rest is stale unless this is the search's
	side    int8   // to which that path can bend: 1 for left, -1 for right
	queued  bool
}

// cone is the view from a root between two directions, which both pass through a portal.
type cone struct {
	right, left Point
	root        int32
	portal      int32 // an edge of the cell that the cone is leaving
}

// search is the working memory of one query at a time.
type search struct {
	mesh      *Mesh
	edges     []edge
	roots     []root // one for each corner, then the start
	startRoot int32
	runs      uint32
	cones     []cone
	queue     queue
	bends     []Point
	tie       float64 // lengths closer than this count as equal

	goal     Point
	goalCell int32
	goalRank uint32
	shortest float64 // of the paths found so far
	lastRoot int32   // of that path
}

func newSearch(m *Mesh) *search {
	s := &search{mesh: m, edges: m.edges, roots: make([]root, len(m.corners)+1), startRoot: int32(len(m.corners)), tie: m.slack / 16}
	for id, c := range m.corners {
		s.roots[id].at = c.at
	}
	return s
}

// run searches between two points that are strictly inside their cells.
func (s *search) run(start, goal place) bool {
	if s.runs++; s.runs == 0 {
		*s = *newSearch(s.mesh)
		s.runs = 1
	}
	s.cones, s.queue = s.cones[:0], s.queue[:0]
	s.goal, s.goalCell, s.goalRank = goal.Point, goal.cell, s.mesh.cells[goal.cell].rank
	s.shortest, s.lastRoot = math.Inf(1), -1
	s.expandStart(start)
	for len(s.queue) > 0 && s.queue[0].estimate < s.shortest {
		if id := s.queue.pop().id; id >= 0 {
			s.expandCone(id)
		} else {
			s.expandCorner(^id)
		}
	}
	return s.lastRoot >= 0
}

func (s *search) expandStart(start place) {
	at, c := start.Point, &s.mesh.cells[start.cell]
	s.roots[s.startRoot] = root{at: at}
	if start.cell == s.goalCell {
		s.finish(s.startRoot)
		return
	}
	for id := c.first; id < c.end; id++ {
		e := &s.edges[id]
		if s.worthBending(&s.edges[e.prev], e) {
			s.reach(e.corner, s.startRoot)
		}
		if e.leadsTo(s.goalRank) {
			s.addCone(e.from.Sub(at), s.edges[e.next].from.Sub(at), s.startRoot, id)
		}
	}
	s.queueCones(0)
}

// addCone stores field by field, which is markedly faster than appending a whole value.
func (s *search) addCone(right, left Point, root, portal int32) {
	s.cones = append(s.cones, cone{})
	c := &s.cones[len(s.cones)-1]
	c.right, c.left, c.root, c.portal = right, left, root, portal
}

// expandCone carries a cone across cells for as long as it falls on only one portal.
func (s *search) expandCone(id int32) {
	c, first := &s.cones[id], len(s.cones)
	root, at := c.root, s.roots[c.root].at
	for {
		entry := s.edges[c.portal].twin
		if s.edges[entry].cell == s.goalCell {
			if toGoal := s.goal.Sub(at); cross(c.right, toGoal) >= 0 && cross(c.left, toGoal) <= 0 {
				s.finish(root)
				return
			}
		}
		s.cones = s.cones[:first]
		s.crossCell(at, c.right, c.left, root, entry)
		if len(s.cones) != first+1 {
			s.queueCones(first)
			return
		}
		c = &s.cones[first]
	}
}

// crossCell sweeps the far edges of a cell from right to left. It reaches the
// corners that a cone holds, and adds a narrower cone for each portal that it falls on.
func (s *search) crossCell(at, right, left Point, root, entry int32) {
	edges := s.edges
	id := edges[entry].next
	e := &edges[id]
	end := &edges[e.next]
	toEnd := end.from.Sub(at)
	pastRight := cross(right, toEnd)
	for pastRight < 0 {
		id, e, end = e.next, end, &edges[end.next]
		toEnd = end.from.Sub(at)
		pastRight = cross(right, toEnd)
	}
	for toStart, grazing := right, false; ; {
		pastLeft := cross(left, toEnd)
		if pastLeft > 0 {
			toEnd = left
		}
		if e.leadsTo(s.goalRank) && !grazing && (pastRight > 0 || cross(right, toEnd) > 0) {
			s.addCone(toStart, toEnd, root, id)
		}
		if pastLeft > 0 || e.next == entry {
			return
		}
		if s.worthBending(e, end) {
			s.reach(end.corner, root)
		}
		id, e, end = e.next, end, &edges[end.next]
		toStart, toEnd, grazing = toEnd, end.from.Sub(at), pastLeft == 0
	}
}

// worthBending reports whether a path to the goal might leave a cell at the corner between two of its edges.
func (s *search) worthBending(before, after *edge) bool {
	return after.turns && (before.leadsTo(s.goalRank) || after.leadsTo(s.goalRank))
}

// reach notes that a root sees a corner, and queues the corner if that is the best way to bend around it.
func (s *search) reach(id, parent int32) {
	r, from := &s.roots[id], &s.roots[parent]
	heading := r.at.Sub(from.at)
	length := from.length + heading.Len()
	if r.run != s.runs {
		r.run, r.length, r.soonest = s.runs, math.Inf(1), length
	} else if length < r.soonest {
		r.soonest = length
	} else if length > r.soonest+s.tie {
		return
	}
	if length >= r.length-s.tie {
		return
	}
	c := &s.mesh.corners[id]
	in, out := cross(heading, c.alongIn), cross(heading, c.alongOut)
	if in*out < 0 {
		return // the heading runs into the wall
	}
	r.length, r.parent, r.side, r.queued = length, parent, -1, true
	if in+out > 0 || in+out == 0 && heading.Dot(c.alongIn) > 0 {
		r.side = 1
	}
	s.queue.push(task{length + r.at.Dist(s.goal), ^id})
}

// expandCorner looks into the shadow of a corner, cell by cell from the wall round to the shadow's edge.
func (s *search) expandCorner(id int32) {
	r, c := &s.roots[id], &s.mesh.corners[id]
	if !r.queued || r.length > r.soonest+s.tie {
		return
	}
	r.queued = false
	heading, first := r.at.Sub(s.roots[r.parent].at), len(s.cones)
	for wall := c.wallIn; r.side > 0 && wall >= 0; {
		leaving := s.edges[wall].next
		if rightmost, _ := s.shade(id, leaving, heading); rightmost <= 0 {
			break
		}
		wall = s.edges[leaving].twin
	}
	for leaving := c.wallOut; r.side < 0 && leaving >= 0; {
		if _, leftmost := s.shade(id, leaving, heading); leftmost <= 0 {
			break
		}
		leaving = s.edges[s.edges[leaving].prev].twin
	}
	s.queueCones(first)
}

// shade sweeps the part of one cell at a corner that lies in its shadow; leaving is the cell's edge
// from that corner. Each result is positive if that side of the cell is strictly in the shadow.
func (s *search) shade(corner, leaving int32, heading Point) (rightmost, leftmost float64) {
	if s.edges[leaving].cell == s.goalCell {
		s.finish(corner)
	}
	at := s.roots[corner].at
	facing := heading.Scale(float64(s.roots[corner].side)) // the shadow is on its left
	id := s.edges[leaving].next
	toStart := s.edges[id].from.Sub(at)
	depth := cross(facing, toStart)
	rightmost = depth
	for {
		e := &s.edges[id]
		if depth >= 0 && s.worthBending(&s.edges[e.prev], e) {
			s.reach(e.corner, corner)
		}
		if e.next == leaving {
			return rightmost, depth
		}
		toEnd := s.edges[e.next].from.Sub(at)
		endDepth := cross(facing, toEnd)
		if (depth > 0 || endDepth > 0) && e.leadsTo(s.goalRank) && cross(toStart, toEnd) > 0 {
			right, left := toStart, toEnd
			if depth < 0 {
				right = heading
			} else if endDepth < 0 {
				left = heading
			}
			s.addCone(right, left, corner, id)
		}
		id, toStart, depth = e.next, toEnd, endDepth
	}
}

// finish notes that a root sees the goal.
func (s *search) finish(id int32) {
	if length := s.roots[id].length + s.roots[id].at.Dist(s.goal); length < s.shortest {
		s.shortest, s.lastRoot = length, id
	}
}

// queueCones queues the cones from first on, unless they cannot be part of a shortest path.
func (s *search) queueCones(first int) {
	for id := first; id < len(s.cones); id++ {
		if estimate := s.estimate(&s.cones[id]); estimate < s.shortest {
			s.queue.push(task{estimate, int32(id)})
		}
	}
}

// estimate returns a lower bound for paths through a cone, or infinity if it is outrun.
func (s *search) estimate(c *cone) float64 {
	r, e := &s.roots[c.root], &s.edges[c.portal]
	end := &s.edges[e.next]
	a, b := e.from.Sub(r.at), end.from.Sub(r.at) // from here on, the root is the origin
	ab, goal := b.Sub(a), s.goal.Sub(r.at)
	lo, hi := 0.0, 1.0 // the cone's stretch of the portal
	if c.right != a {
		lo = cross(a, c.right) / cross(c.right, ab)
	}
	if c.left != b {
		hi = cross(a, c.left) / cross(c.left, ab)
	}
	// From the start, no way is shorter than the straight one.
	if c.root != s.startRoot &&
		(s.outruns(e.corner, r.length, a, a.Add(ab.Scale(hi))) || s.outruns(end.corner, r.length, b, a.Add(ab.Scale(lo)))) {
		return math.Inf(1)
	}
	// The best way over the portal's whole line divides it as the root's and the goal's distances from it do.
	rootAway, goalAway := cross(a, ab), math.Abs(cross(ab, goal.Sub(a)))
	over := (float64(goal.Dot(ab)*rootAway)/(rootAway+goalAway) - a.Dot(ab)) / ab.Dot(ab)
	via := a.Add(ab.Scale(min(max(over, lo), hi)))
	return r.length + via.Len() + via.Dist(goal)
}

// outruns reports whether a path by way of a portal's end gets to far sooner than the cone's root does.
// If it wins at the far end of the cone's stretch, it wins all along it.
func (s *search) outruns(corner int32, rootLength float64, end, far Point) bool {
	r := &s.roots[corner]
	return r.run == s.runs && r.soonest+end.Dist(far)+s.mesh.grain < rootLength+far.Len()
}
