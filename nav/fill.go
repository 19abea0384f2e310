package nav

// Filling
//
// Which triangles are floor is never asked of a point, where rounding could
// answer wrongly. A depth-first tour starts outside everything and visits each
// triangle once. Whenever it steps over a segment, forwards or on its way back,
// it adjusts the winding numbers of the rings that run there, so it always knows
// exactly which shapes it stands in.

// fillRule follows a tour over an arrangement and knows whether it stands on floor.
type fillRule interface {
	// step crosses a segment: direction is 1 from its right to its left, and -1 back.
	step(seg, direction int32)
	onFloor() bool
}

// evenOdd is floor inside an odd number of rings.
type evenOdd struct {
	rings *arrangement // nil if each segment is one stroke
	odd   bool
}

func (r *evenOdd) onFloor() bool { return r.odd }

func (r *evenOdd) step(seg, _ int32) {
	if r.rings == nil {
		r.odd = !r.odd
		return
	}
	for _, s := range r.rings.strokesOf(seg) {
		r.odd = r.odd != (s.times%2 != 0)
	}
}

// shapeRule is floor inside any walkable shape and no obstacle.
type shapeRule struct {
	rings         *arrangement
	shapeOf       []int32 // per ring
	winding       []int32 // per ring
	inShape       []bool
	firstObstacle int32
	walkable      int // how many such shapes the tour stands in
	obstacles     int
}

func (r *shapeRule) onFloor() bool { return r.walkable > 0 && r.obstacles == 0 }

func (r *shapeRule) step(seg, direction int32) {
	for _, s := range r.rings.strokesOf(seg) {
		wasOutside := r.winding[s.ring] == 0
		r.winding[s.ring] += direction * s.times
		if wasOutside == (r.winding[s.ring] == 0) {
			continue
		}
		shape, count := r.shapeOf[s.ring], &r.walkable
		if shape >= r.firstObstacle {
			count = &r.obstacles
		}
		if r.inShape[shape] = !r.inShape[shape]; r.inShape[shape] {
			*count++
		} else {
			*count--
		}
	}
}

// fill reports for each triangle whether it is floor.
func (t *triangulation) fill(rule fillRule) []bool {
	floor, seen := make([]bool, len(t.origin)/3), make([]bool, len(t.origin)/3)
	enter := func(e int32) { // steps over e into its triangle, which is on its left
		if seg := t.segment[e]; seg >= 0 && t.origin[e] < t.target(e) {
			rule.step(seg, 1)
		} else if seg >= 0 {
			rule.step(seg, -1)
		}
	}
	type visit struct{ entry, tried int32 }
	outside := t.leaving[len(t.points)-1]
	seen[outside/3] = true
	for tour := []visit{{entry: outside}}; len(tour) > 0; {
		here := &tour[len(tour)-1]
		if here.tried == 3 {
			if tour = tour[:len(tour)-1]; len(tour) > 0 {
				enter(t.twin[here.entry])
			}
			continue
		}
		e := t.twin[here.entry-here.entry%3+here.tried]
		here.tried++
		if e >= 0 && !seen[e/3] {
			enter(e)
			seen[e/3], floor[e/3] = true, rule.onFloor()
			tour = append(tour, visit{entry: e})
		}
	}
	return floor
}

// outline returns the segments that part floor from the rest, with straight runs joined into one.
func (t *triangulation) outline(floor []bool) []segment {
	var walls []int32
	leaving := make([]int32, len(t.points)) // how many walls
	onward := make([]int32, len(t.points))  // where one of them leads
	for e := range int32(len(t.origin)) {
		if floor[e/3] && !floor[t.twin[e]/3] {
			walls = append(walls, e)
			leaving[t.origin[e]]++
			onward[t.origin[e]] = t.target(e)
		}
	}
	needless := make([]bool, len(t.points))
	for _, e := range walls {
		a, b := t.origin[e], t.target(e)
		needless[b] = leaving[b] == 1 && orient(t.points[a], t.points[b], t.points[onward[b]]) == 0
	}
	var outline []segment
	for _, e := range walls {
		a, b := t.origin[e], t.target(e)
		if needless[a] {
			continue
		}
		for needless[b] {
			b = onward[b]
		}
		outline = append(outline, segment{min(a, b), max(a, b)})
	}
	return outline
}
