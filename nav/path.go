package nav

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
	if ok = s.run(m.interior(start), m.interior(goal)); ok {
		path = straightened(from, s.bendsBack(start, goal), to, 16*m.step)
	}
	m.searches.Put(s)
	return path, ok
}

// bendsBack lists the points at which the path that run found bends, from last to first.
func (s *search) bendsBack(start, goal place) []Point {
	// In a needle of floor the search's own ends can lie some way from the true
	// ones, and see what those do not. Then the path goes by way of them.
	near := s.mesh.slack * s.mesh.slack / 16
	s.bends = s.bends[:0]
	if distSquared(s.goal, goal.Point) > near {
		s.bends = append(s.bends, s.goal)
	}
	for id := s.lastRoot; id != s.startRoot; id = s.roots[id].parent {
		s.bends = append(s.bends, s.roots[id].at)
	}
	if at := s.roots[s.startRoot].at; distSquared(at, start.Point) > near {
		s.bends = append(s.bends, at)
	}
	return s.bends
}

// straightened returns a new path through the bends, less those that are within reach of a straight line.
func straightened(from Point, bendsBack []Point, to Point, reach float64) []Point {
	path := append(make([]Point, 0, len(bendsBack)+2), from)
	for i := len(bendsBack) - 1; i >= 0; i-- {
		next := to
		if i > 0 {
			next = bendsBack[i-1]
		}
		if !nearSegment(bendsBack[i], path[len(path)-1], next, reach) {
			path = append(path, bendsBack[i])
		}
	}
	return append(path, to)
}
