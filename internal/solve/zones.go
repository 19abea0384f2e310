package solve

import (
	"math"
	"slices"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/solve/relevance"
	"github.com/yonder-engine/yonder/nav"
)

// layout is a floor cut along its borders: the triggers that matter and the terrain that scripts switch.
//
// A zone is a connected piece that no border runs through. Within one the player can walk
// anywhere without setting anything off, so all its places are as good as one another. The
// shortest path may still cut a trigger's corner, and so routes of several clicks are found here too.
type layout struct {
	floor    *nav.Mesh
	triggers []nav.Shape
	borders  []nav.Shape
	pieces   []piece
	zones    []zone

	stops  []nav.Point // where a route may turn: in each cell, and just inside each of its edges
	doors  []door
	places map[nav.Point]int
	trees  map[nav.Point][]int
	hops   map[[2]nav.Point]int
}

// piece is the floor that lies in the same borders.
type piece struct {
	floor  *nav.Mesh
	within []bool
	zones  map[int]int // by region
}

type zone struct {
	centre nav.Point
	area   float64
	region int // of the whole floor
}

// door is a stop, and the place just beyond its edge.
type door struct {
	stop   int
	beyond nav.Point
}

type layoutID struct {
	room   *assets.Room
	floor  *nav.Mesh
	places key
}

func (p *player) layoutOf(w *engine.World) *layout {
	id := layoutID{room: w.Room(), floor: w.Floor()}
	for e := range bordersOf(w, p.slice.Ground(w.Room())) {
		id.places = id.places.point(e.Pos)
	}
	if p.layouts[id] == nil {
		l := &layout{floor: w.Floor(), places: map[nav.Point]int{}, trees: map[nav.Point][]int{}, hops: map[[2]nav.Point]int{}}
		for e := range bordersOf(w, p.slice.Ground(w.Room())) {
			if l.borders = append(l.borders, shapeOf(w, e)); e.Object.Role == assets.RoleTrigger {
				l.triggers = append(l.triggers, shapeOf(w, e))
			}
		}
		l.cut()
		p.layouts[id] = l
	}
	return p.layouts[id]
}

func bordersOf(w *engine.World, ground *relevance.Ground) func(func(*engine.Entity) bool) {
	return func(yield func(*engine.Entity) bool) {
		entities := w.Entities()
		for i := range entities {
			if ground.Borders[entities[i].Object] && !yield(&entities[i]) {
				return
			}
		}
	}
}

func shapeOf(w *engine.World, e *engine.Entity) nav.Shape {
	switch {
	case e.Object.Outline == nil:
		return nav.Shape{box(w.Bounds(e))}
	case e.Object.Role.Terrain():
		return e.Object.Shape(e.Object.At) // the floor does not follow terrain that is moved
	default:
		return e.Object.Shape(e.Pos)
	}
}

func box(low, high nav.Point) []nav.Point {
	return []nav.Point{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}}
}

// disturbs reports whether an entity is in a walk or a timeline, and it may matter when that is over.
func (p *player) disturbs(e *engine.Entity, w *engine.World) bool {
	if e.Timeline() != "" && p.slice.Sways(e.Object, e.Timeline()) {
		return true
	}
	if !e.Moving() || e.Motion.ByPlayer {
		return false
	}
	ground := p.slice.Ground(w.Room())
	if ground.Plain() || p.slice.Decor(e.Object) {
		return false
	}
	if e.Motion.Slide || ground.Borders[e.Object] {
		return true
	}
	path := append([]nav.Point{e.Pos}, e.Motion.Path...)
	for border := range bordersOf(w, ground) {
		if e.Object.Role == assets.RoleActor && crossings(path, shapeOf(w, border)) > 0 {
			return true
		}
	}
	return false
}

func (l *layout) cut() {
	l.pieces = []piece{{floor: l.floor}}
	for _, border := range l.borders {
		var pieces []piece
		for _, whole := range l.pieces {
			var cells []nav.Shape
			for _, cell := range whole.floor.Polygons() {
				cells = append(cells, nav.Shape{cell})
			}
			low, high := slices.Concat(append(cells, border)...).Bounds()
			margin := nav.Point{X: 8, Y: 8}
			allElse := append(nav.Shape{box(low.Sub(margin), high.Add(margin))}, border...)
			for _, within := range []bool{false, true} {
				away := border
				if within {
					away = allElse
				}
				if floor, err := nav.NewFloor(cells, []nav.Shape{away}); err == nil && len(floor.Polygons()) > 0 {
					pieces = append(pieces, piece{floor: floor, within: append(slices.Clip(whole.within), within)})
				}
			}
		}
		l.pieces = pieces
	}
	for i := range l.pieces {
		l.pieces[i].zones = map[int]int{}
		for _, cell := range l.pieces[i].floor.Polygons() {
			l.addCell(&l.pieces[i], cell)
		}
	}
}

func (l *layout) addCell(in *piece, cell []nav.Point) {
	var centre nav.Point
	area := 0.0
	for i, corner := range cell {
		next := cell[(i+1)%len(cell)]
		centre, area = centre.Add(corner.Scale(1/float64(len(cell)))), area+float64(corner.X*next.Y)-float64(corner.Y*next.X)
	}
	region := in.floor.Region(centre)
	if region < 0 {
		return // a sliver that rounding has closed
	}
	if _, known := in.zones[region]; !known {
		in.zones[region], l.zones = len(l.zones), append(l.zones, zone{area: -1})
	}
	tidy := l.tidy(centre)
	if z := &l.zones[in.zones[region]]; math.Abs(area) > z.area {
		*z = zone{tidy, math.Abs(area), regionNear(l.floor, centre)}
	}
	l.stops = append(l.stops, tidy)
	for i, corner := range cell {
		middle := corner.Lerp(cell[(i+1)%len(cell)], 0.5)
		inward := centre.Sub(middle).Scale(min(0.5, 2/centre.Dist(middle)))
		l.stops = append(l.stops, l.tidy(middle.Add(inward)))
		for _, far := range []float64{1, 0.05} { // the second for a zone too thin for the first
			if beyond := middle.Sub(inward.Scale(far)); l.floor.Contains(beyond) {
				l.doors = append(l.doors, door{len(l.stops) - 1, l.tidy(beyond)})
			}
		}
	}
}

// tidy rounds a point, for whoever reads the walkthrough, if that leaves it in its zone.
func (l *layout) tidy(p nav.Point) nav.Point {
	for _, parts := range []float64{1, 100} {
		round := nav.Point{X: math.Round(p.X*parts) / parts, Y: math.Round(p.Y*parts) / parts}
		if l.floor.Region(round) == l.floor.Region(p) && crossings([]nav.Point{p, round}, l.borders...) == 0 {
			return round
		}
	}
	return p
}

// zoneAt returns the zone that a place is in or nearest to, or -1 if there is no floor.
func (l *layout) zoneAt(place nav.Point) int {
	if found, known := l.places[place]; known {
		return found
	}
	p, _ := l.floor.Nearest(place)
	found, best := -1, math.Inf(1)
	for _, piece := range l.pieces {
		near, _ := piece.floor.Nearest(p)
		z, known := piece.zones[piece.floor.Region(near)]
		score := near.Dist(p)
		for i, border := range l.borders {
			if border.Contains(p) != piece.within[i] {
				score += 0.02 // settles a place that is on a border
			}
		}
		if known && l.zones[z].region == l.floor.Region(p) && score < best {
			found, best = z, score
		}
	}
	l.places[place] = found
	return found
}

// crossings counts how often a path meets the outlines of some shapes.
func crossings(path []nav.Point, shapes ...nav.Shape) (count int) {
	side := func(a, b, p nav.Point) float64 { return float64((b.X-a.X)*(p.Y-a.Y)) - float64((b.Y-a.Y)*(p.X-a.X)) }
	apart := func(a, b, c, d float64) bool { return max(a, b) < min(c, d) || max(c, d) < min(a, b) }
	for _, shape := range shapes {
		for _, ring := range shape {
			for i, a := range ring {
				b := ring[(i+1)%len(ring)]
				for j := 1; j < len(path); j++ {
					c, d := path[j-1], path[j]
					if side(a, b, c)*side(a, b, d) <= 0 && side(c, d, a)*side(c, d, b) <= 0 && !apart(a.X, b.X, c.X, d.X) && !apart(a.Y, b.Y, c.Y, d.Y) {
						count++
					}
				}
			}
		}
	}
	return count
}

// direct reports whether one click leads from a place to another without crossing a trigger's edge needlessly.
func (l *layout) direct(from, to nav.Point) bool {
	const known, yes = 1, 2
	pair := [2]nav.Point{from, to}
	if l.hops[pair] == 0 {
		start, _ := l.floor.Nearest(from)
		path, ok := l.floor.Path(start, to)
		if l.hops[pair] = known; ok && crossings(path, l.triggers...) <= l.triggersBetween(start, to) {
			l.hops[pair] |= yes
		}
	}
	return l.hops[pair]&yes != 0
}

// triggersBetween counts the triggers that hold one of two places and not the other.
func (l *layout) triggersBetween(a, b nav.Point) (count int) {
	for _, trigger := range l.triggers {
		if trigger.Contains(a) != trigger.Contains(b) {
			count++
		}
	}
	return count
}

const unreached, firstClick = -2, -1

// tree gives each stop that can be reached without setting anything off the stop before it, on a route of the fewest clicks.
func (l *layout) tree(from nav.Point) []int {
	if l.trees[from] == nil {
		before := slices.Repeat([]int{unreached}, len(l.stops))
		for queue := []int{firstClick}; len(queue) > 0; queue = queue[1:] {
			at := from
			if queue[0] != firstClick {
				at = l.stops[queue[0]]
			}
			for i, stop := range l.stops {
				if before[i] == unreached && l.triggersBetween(at, stop) == 0 && l.direct(at, stop) {
					before[i], queue = queue[0], append(queue, i)
				}
			}
		}
		l.trees[from] = before
	}
	return l.trees[from]
}

// via returns the fewest clicks that lead to a stop which passes a test, without setting anything off.
func (l *layout) via(from nav.Point, passes func(stop int) bool) (best []nav.Point) {
	before := l.tree(from)
	for i := range l.stops {
		var route []nav.Point
		for at := i; before[i] != unreached && at != firstClick; at = before[at] {
			route = append(route, l.stops[at])
		}
		if route != nil && (best == nil || len(route) < len(best)) && passes(i) {
			slices.Reverse(route)
			best = route
		}
	}
	return best
}

// detour returns the clicks after which the way to a place is direct: none if it already is, or if there are none such.
func (l *layout) detour(from, to nav.Point) []nav.Point {
	if l.direct(from, to) {
		return nil
	}
	return l.via(from, func(stop int) bool { return l.direct(l.stops[stop], to) })
}

// routesTo returns the ways to walk into a zone: one click, and if that crosses a trigger needlessly, a way round.
func (l *layout) routesTo(from nav.Point, z int) [][]nav.Point {
	centre := l.zones[z].centre
	routes := [][]nav.Point{{centre}}
	if l.direct(from, centre) {
		return routes
	}
	if round := l.detour(from, centre); round != nil {
		return append(routes, append(round, centre))
	}
	for _, door := range l.doors {
		if l.zoneAt(door.beyond) == z && l.tree(from)[door.stop] != unreached && l.direct(l.stops[door.stop], door.beyond) {
			return append(routes, append(l.via(from, func(stop int) bool { return stop == door.stop }), door.beyond))
		}
	}
	return routes
}
