package nav

import (
	"math"
	"math/rand/v2"
	"slices"
)

// sloppyHand draws in a 100 by 100 room, then turns, shifts and shakes what it drew.
type sloppyHand struct {
	*rand.Rand
	grid, shake, angle float64
	shift              Point
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func newSloppyHand(seed uint64) *sloppyHand {
	r := rand.New(rand.NewPCG(seed, 0))
	return &sloppyHand{
		Rand:  r,
		grid:  oneOf(r, 1e-9, 1, 10, 10, 12.5, 100.0/7, 20),
		shake: oneOf(r, 0, 0, 0, 0, 1e-13, 1e-10, 3e-8, 1e-6, 1e-3, 0.01, 0.03, 0.5),
		angle: oneOf(r, 0, 0, math.Pi/2, math.Pi/4, 1e-9, r.Float64()*7),
		shift: oneOf(r, Point{}, Point{}, Point{-50, -50}, Point{0.1, 0.7}, Point{30000, -7000}),
	}
}

func turned(p Point, angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{p.Dot(Point{cos, -sin}), p.Dot(Point{sin, cos})}
}

func rect(x, y, w, h float64) []Point { return []Point{{x, y}, {x + w, y}, {x + w, y + h}, {x, y + h}} }

func (h *sloppyHand) gridPoint() Point {
	return Point{math.Round(h.Float64() * 100 / h.grid), math.Round(h.Float64() * 100 / h.grid)}.Scale(h.grid)
}

func (h *sloppyHand) put(p Point) Point {
	return turned(p, h.angle).Add(h.shift).Add(Point{h.Float64() - 0.5, h.Float64() - 0.5}.Scale(2 * h.shake))
}

// point is as likely to be in line with corners as anywhere.
func (h *sloppyHand) point() Point {
	return h.put(oneOf(h.Rand, h.gridPoint(), Point{h.Float64()*120 - 10, h.Float64()*120 - 10}))
}

func (h *sloppyHand) ring() (ring []Point) {
	p, q := h.gridPoint(), h.gridPoint()
	switch h.IntN(8) {
	case 0, 1:
		ring = rect(p.X, p.Y, q.X-p.X, q.Y-p.Y)
	case 2, 3:
		ring = rect(p.X, p.Y, max(h.grid, 10), max(h.grid, 10))
	case 4:
		angle := oneOf(h.Rand, math.Pi/4, h.Float64()*7)
		for _, c := range rect(0, 0, 40, oneOf(h.Rand, 0, 1e-7, 0.011, 1, 10)) {
			ring = append(ring, turned(c, angle).Add(p))
		}
	case 5:
		ring = []Point{p, q, h.gridPoint()}
	default: // a scribble, perhaps too short to hold anything
		for range h.IntN(9) {
			ring = append(ring, h.gridPoint())
			if h.IntN(6) == 0 {
				ring = append(ring, oneOf(h.Rand, ring...))
			}
		}
	}
	if h.IntN(2) == 0 {
		slices.Reverse(ring)
	}
	return ring
}

// floor draws either loose shapes or a room of tiles with some missing.
func (h *sloppyHand) floor() (walkable, obstacles []Shape) {
	shapes := func(n int) (list []Shape) {
		for range n {
			shape := Shape{h.ring()}
			for h.IntN(6) == 0 {
				shape = append(shape, h.ring())
			}
			list = append(list, shape)
		}
		return list
	}
	switch h.IntN(4) {
	case 0:
		for i := range 100 {
			if h.IntN(10) < 7 {
				walkable = append(walkable, Shape{rect(float64(i%10*10), float64(i/10*10), 10, 10)})
			}
		}
		obstacles = shapes(h.IntN(3))
	case 1:
		walkable, obstacles = []Shape{{rect(0, 0, 100, 100)}}, shapes(h.IntN(14))
	default:
		walkable, obstacles = shapes(h.IntN(10)), shapes(h.IntN(6))
	}
	for _, ring := range slices.Concat(slices.Concat(walkable, obstacles)...) {
		for i := range ring {
			ring[i] = h.put(ring[i])
		}
	}
	return walkable, obstacles
}
