package nav

import (
	"fmt"
	"math"
	"slices"
)

// NewFloor welds gaps of up to floorWeld, which covers the digits that an editor
// drops when it saves, but never more than floorWeldShare of the whole drawing.
const (
	floorWeld      = 0.01
	floorWeldShare = 1e-4
)

// NewMesh builds the floor that lies inside an odd number of rings. Rings close
// by themselves, wind either way, and may touch or cross.
//
// It fails if a coordinate is NaN or beyond ±1e9, or if the rings are so tangled that it would take more than seconds.
func NewMesh(rings [][]Point) (*Mesh, error) {
	if err := checkRings(rings); err != nil {
		return nil, fmt.Errorf("nav: %w", err)
	}
	pr, _ := measure(rings)
	return withinEffort(rings, func(left *effort) *Mesh {
		ar := arrange(rings, pr, pr.grain, left)
		return build(ar, &evenOdd{rings: ar}, pr, left)
	})
}

// NewFloor builds the floor that lies inside any walkable shape and no obstacle.
// Shapes may overlap, cross themselves or have no area. Points and edges within
// 0.01 of each other are joined, so a hairline crack is neither a wall nor a way.
// An empty floor is a valid mesh that contains no point.
//
// It fails for the same reasons as [NewMesh].
func NewFloor(walkable, obstacles []Shape) (*Mesh, error) {
	rule := &shapeRule{firstObstacle: int32(len(walkable)), inShape: make([]bool, len(walkable)+len(obstacles))}
	var rings [][]Point
	for i, shape := range slices.Concat(walkable, obstacles) {
		if err := checkRings(shape); err != nil {
			if i >= len(walkable) {
				return nil, fmt.Errorf("nav: obstacle %d: %w", i-len(walkable), err)
			}
			return nil, fmt.Errorf("nav: walkable shape %d: %w", i, err)
		}
		for _, ring := range shape {
			rings, rule.shapeOf = append(rings, ring), append(rule.shapeOf, int32(i))
		}
	}
	pr, extent := measure(rings)
	return withinEffort(rings, func(left *effort) *Mesh {
		ar := arrange(rings, pr, max(pr.grain, min(floorWeld, extent*floorWeldShare)), left)
		rule.rings, rule.winding = ar, make([]int32, len(rings))
		return build(ar, rule, pr, left)
	})
}

func checkRings(rings [][]Point) error {
	for r, ring := range rings {
		for i, p := range ring {
			if !(math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate) {
				return fmt.Errorf("point %d of ring %d is (%g, %g); coordinates must be numbers within ±%g", i, r, p.X, p.Y, maxCoordinate)
			}
		}
	}
	return nil
}

// measure returns the precision that suits the rings, and their width or height, whichever is greater.
func measure(rings [][]Point) (pr precision, extent float64) {
	lo, hi := Shape(rings).Bounds()
	return precisionFor(max(-lo.X, -lo.Y, hi.X, hi.Y)), max(hi.X-lo.X, hi.Y-lo.Y)
}

func build(ar *arrangement, rule fillRule, pr precision, left *effort) *Mesh {
	t := triangulate(ar.points, ar.segments, pr.size, left)
	floor := t.fill(rule)
	// Seams between shapes would only split cells, and the search needs every point to be on a wall.
	if outline := t.outline(floor); len(outline) < len(ar.segments) {
		t = triangulate(ar.points, outline, pr.size, left)
		floor = t.fill(&evenOdd{})
	}
	m := &Mesh{precision: pr}
	points := m.mergeCells(t, floor)
	m.findCorners(points, len(t.points))
	m.findRegions()
	m.indexCells()
	return m
}
