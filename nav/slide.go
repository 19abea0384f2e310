package nav

import (
	"image"
	"math"
)

// Wall is a line that a body cannot cross. Only the line blocks, so a body put inside a shape can move within it.
type Wall struct{ A, B Point }

// AppendWalls adds the sides of a ring, moved by an offset.
func AppendWalls(walls []Wall, ring []Point, offset Point) []Wall {
	for i, p := range ring {
		walls = append(walls, Wall{p.Add(offset), ring[(i+1)%len(ring)].Add(offset)})
	}
	return walls
}

// Slide returns where a round body ends when it tries to move by step. It glides
// along the walls that it meets and round their corners. radius must be above 0. It does not allocate.
func Slide(at, step Point, radius float64, walls []Wall) Point {
	const slack = 1e-6
	// No part is long enough to carry the centre across a wall that the body is clear of.
	parts := min(math.Ceil(2*step.Len()/radius), 1000)
	if !(parts > 0) {
		return at
	}
	for range int(parts) {
		next := at.Add(step.Scale(1 / parts))
		for range 4 {
			touch, distance := nearestWall(next, walls)
			if distance >= radius-slack || distance == 0 {
				break
			}
			next = touch.Add(next.Sub(touch).Scale(radius / distance))
		}
		_, before := nearestWall(at, walls)
		_, after := nearestWall(next, walls)
		if after < min(before, radius)-slack || before > 0 && crossesAny(at, next, walls) {
			break // wedged
		}
		at = next
	}
	return at
}

func nearestWall(p Point, walls []Wall) (touch Point, distance float64) {
	best := math.Inf(1)
	for _, wall := range walls {
		q := nearestOnSegment(p, wall.A, wall.B)
		if d := distSquared(p, q); d < best {
			touch, best = q, d
		}
	}
	return touch, math.Sqrt(best)
}

func crossesAny(from, to Point, walls []Wall) bool {
	for _, wall := range walls {
		if _, ok := wall.crossing(from, to); ok {
			return true
		}
	}
	return false
}

// crossing returns where the segment between two points meets the wall. Parallel lines never meet.
func (w Wall) crossing(from, to Point) (Point, bool) {
	perpendicular := func(p Point) Point { return Point{-p.Y, p.X} }
	ray, side, gap := perpendicular(to.Sub(from)), perpendicular(w.B.Sub(w.A)), w.A.Sub(from)
	area := to.Sub(from).Dot(side)
	alongRay, alongWall := gap.Dot(side)/area, gap.Dot(ray)/area
	return from.Lerp(to, alongRay), alongRay >= 0 && alongRay <= 1 && alongWall >= 0 && alongWall <= 1
}

// feelers are the cosines and sines of 15, 45 and 75 degrees, to either side.
var feelers = [...]Point{
	{0.9659258262890683, 0.25881904510252074}, {0.9659258262890683, -0.25881904510252074},
	{math.Sqrt2 / 2, math.Sqrt2 / 2}, {math.Sqrt2 / 2, -math.Sqrt2 / 2},
	{0.25881904510252074, 0.9659258262890683}, {0.25881904510252074, -0.9659258262890683},
}

// Feel returns how far a body moves, in whole pixels, when it tries to move by step.
// Six feelers fan out ahead of it, and those that cross a wall push it back.
// It is rougher than [Slide], but is what the maps of Mage projects are drawn for. It does not allocate.
func Feel(at, step image.Point, reach float64, walls []Wall) image.Point {
	if step == (image.Point{}) {
		return step
	}
	centre, move := Point{float64(at.X), float64(at.Y)}, Point{float64(step.X), float64(step.Y)}
	ahead := move.Scale(reach / move.Len())
	aside := Point{-ahead.Y, ahead.X}
	whole := func(p Point) Point { return Point{math.Trunc(p.X), math.Trunc(p.Y)} }
	var total image.Point
	touching := 0
	for _, feeler := range feelers {
		tip := whole(centre.Add(move).Add(ahead.Scale(feeler.X)).Add(aside.Scale(feeler.Y)))
		push, touched := Point{}, false
		for _, wall := range walls {
			if hit, ok := wall.crossing(centre, tip); ok {
				if back := whole(hit).Sub(tip); back.Dot(back) > push.Dot(push) {
					push, touched = back, true
				}
			}
		}
		if touched {
			total, touching = total.Add(image.Pt(int(push.X), int(push.Y))), touching+1
		}
	}
	result := step.Add(total.Div(max(touching, 1)))
	if result.X*step.X+result.Y*step.Y <= 0 {
		return image.Point{}
	}
	return result
}

// AppendWalls adds the floor's walls that may lie within a rectangle.
func (m *Mesh) AppendWalls(walls []Wall, low, high Point) []Wall {
	near := box{low, high}
	m.index.meeting(near, func(id int32) {
		for _, e := range m.edges[m.cells[id].first:m.cells[id].end] {
			if to := m.edges[e.next].from; e.twin < 0 && boxOf(e.from, to).meets(near) {
				walls = append(walls, Wall{e.from, to})
			}
		}
	})
	return walls
}
