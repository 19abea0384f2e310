package nav

import "slices"

// Path returns the shortest path from one point of the floor to another: from,
// the corners that it bends at, and to. So it has at least two points, even if
// they are equal. It reports false if either end is off the floor or there is no
// way between them, which takes no search.
func (m *Mesh) Path(from, to Point) ([]Point, bool) {
	start, ok := m.locate(from)
	if !ok {
		return nil, false
	}
	goal, ok := m.locate(to)
	if !ok || m.cells[start.cell].region != m.cells[goal.cell].region {
		return nil, false
	}
	if start.cell == goal.cell {
		return []Point{from, to}, true
	}
	s, ok := m.searches.Get().(*search)
	if !ok {
		s = newSearch(m)
	}
	var path []Point
	if ok = s.run(start, goal); ok {
		path = s.trace(from, to)
	}
	m.searches.Put(s)
	return path, ok
}

// trace follows the path that run found back to its start, and leaves out the corners that it only grazes.
func (s *search) trace(from, to Point) []Point {
	straight := s.mesh.slack / 8
	points := append(s.points[:0], to)
	for id := s.lastRoot; id != s.startRoot; id = s.roots[id].parent {
		at, before := s.roots[id].at, from
		if parent := s.roots[id].parent; parent != s.startRoot {
			before = s.roots[parent].at
		}
		if distSquared(at, nearestOnSegment(at, before, points[len(points)-1])) > straight*straight {
			points = append(points, at)
		}
	}
	s.points = append(points, from)
	path := make([]Point, len(s.points))
	copy(path, s.points)
	slices.Reverse(path)
	return path
}
