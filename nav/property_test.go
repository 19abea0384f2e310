package nav

import (
	"flag"
	"math"
	"math/big"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// TestMain fixes the seed. For a longer hunt: go test ./nav -run SloppyFloors -rapid.seed=2 -rapid.checks=100000
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func TestSloppyFloors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		hand := newSloppyHand(rapid.Uint64Min(1<<62).Draw(t, "hand"))
		walkable, obstacles := hand.floor()
		m, err := NewFloor(walkable, obstacles)
		if err != nil {
			t.Fatal(err)
		}
		checkFloor(t, m, hand, slices.Concat(slices.Concat(walkable, obstacles)...), 5*floorWeld, func(p Point) bool {
			holds := func(s Shape) bool { return s.Contains(p) }
			return slices.ContainsFunc(walkable, holds) && !slices.ContainsFunc(obstacles, holds)
		})
		checkQueries(t, m, hand)
	})
}

func TestSloppyEvenOddRings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		hand := newSloppyHand(rapid.Uint64Min(1<<62).Draw(t, "hand"))
		rings := slices.Concat(slices.Concat(hand.floor())...)
		m, err := NewMesh(rings)
		if err != nil {
			t.Fatal(err)
		}
		sides := sidesOf(rings)
		checkFloor(t, m, hand, rings, 1e-4, func(p Point) (odd bool) {
			for _, s := range sides {
				if a, b := s[0], s[1]; (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
					odd = !odd
				}
			}
			return odd
		})
		checkQueries(t, m, hand)
	})
}

func sidesOf(rings [][]Point) (sides [][2]Point) {
	for _, ring := range rings {
		for i, a := range ring {
			sides = append(sides, [2]Point{a, ring[(i+1)%len(ring)]})
		}
	}
	return sides
}

// checkFloor compares a mesh with what was drawn, except within margin of a drawn line.
func checkFloor(t *rapid.T, m *Mesh, hand *sloppyHand, rings [][]Point, margin float64, isFloor func(Point) bool) {
	var samples []Point
	for _, polygon := range m.Polygons() {
		var sum Point
		for i, p := range polygon {
			if sum = sum.Add(p); orient(p, polygon[(i+1)%len(polygon)], polygon[(i+2)%len(polygon)]) < 0 {
				t.Fatalf("%v is not convex", polygon)
			}
		}
		samples = append(samples, sum.Scale(1/float64(len(polygon))))
	}
	for range 60 {
		samples = append(samples, hand.point())
	}
	sides := sidesOf(rings)
	for _, p := range samples {
		if m.Contains(p) != isFloor(p) && distanceToSides(p, sides) > margin {
			t.Fatalf("Contains(%v) = %v", p, m.Contains(p))
		}
	}
}

func checkQueries(t *rapid.T, m *Mesh, hand *sloppyHand) {
	graph := newSightGraph(m)
	if len(graph.walls) == 0 {
		return
	}
	margin := max(1e-6, 1024*m.slack)
	nearly := m.size * 1e-5 // stepping back from a touching point at the tip of a needle takes some way
	anywhere := func() Point {
		wall := oneOf(hand.Rand, graph.walls...)
		return oneOf(hand.Rand, hand.point(), hand.point(), wall[0], wall[0].Lerp(wall[1], hand.Float64()))
	}
	for range 12 {
		start, click := anywhere(), anywhere()
		from, ok := m.Nearest(start)
		if !ok {
			if len(m.index) > 0 {
				t.Fatalf("nothing is nearest to %v", start)
			}
			return // only specks
		}
		if !m.Contains(from) || start.Dist(from) > distanceToSides(start, graph.walls)+nearly {
			t.Fatalf("Nearest(%v) = %v", start, from)
		}
		if _, ok := m.Path(from, click); ok != (m.Region(from) == m.Region(click)) {
			t.Fatalf("Path(%v, %v) and Region disagree", from, click)
		}
		to, _ := m.NearestReachable(start, click)
		path, ok := m.Path(from, to)
		if !ok {
			t.Fatalf("no path from %v to %v, the nearest to %v", from, to, click)
		}
		for _, wall := range graph.walls {
			if p := wall[0].Lerp(wall[1], 0.3); p.Dist(click) < to.Dist(click)-nearly && m.Region(p) == m.Region(from) {
				t.Fatalf("NearestReachable(%v, %v) = %v, but %v is nearer", start, click, to, p)
			}
		}
		want := graph.distance(searchEnd(m, from), searchEnd(m, to))
		if math.Abs(pathLength(path)-want) > margin+detour(m, from, to) {
			t.Fatalf("%v has length %v, not %v", path, pathLength(path), want)
		}
		checkNeverStranded(t, m, hand, path, margin)
	}
}

func searchEnd(m *Mesh, p Point) Point {
	at, _ := m.locate(p)
	return m.interior(at).Point
}

// detour is how much longer a path may be for having ends at the very tips of needles of floor.
func detour(m *Mesh, ends ...Point) (length float64) {
	for _, p := range ends {
		length += 2 * p.Dist(searchEnd(m, p))
	}
	return min(length, m.size*1e-5)
}

// checkNeverStranded stops along a path. From each stop, the way on must be just what is left:
// it would be another length from the wrong side of a touching corner.
func checkNeverStranded(t *rapid.T, m *Mesh, hand *sloppyHand, path []Point, margin float64) {
	for i := range len(path) - 1 {
		for _, share := range []float64{0, 1e-16, 1e-14, 0.25, 0.5, hand.Float64(), 1 - 1e-14, 1 - 1e-16, 1} {
			stop := path[i].Lerp(path[i+1], share)
			rest, ok := m.Path(stop, path[len(path)-1])
			want := stop.Dist(path[i+1]) + pathLength(path[i+1:])
			if !ok || math.Abs(pathLength(rest)-want) > margin+detour(m, path[0], stop, path[len(path)-1]) {
				t.Fatalf("from %v, %v along leg %d of %v, the way on is %v", stop, share, i, path, rest)
			}
		}
	}
}

func TestCrossHasTheExactSign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		large, small := rapid.Int64Range(1<<48, 1<<49), rapid.Int64Range(-3, 3)
		// Nearly parallel, so that the two products cancel in all but their last bits.
		x, k := large.Draw(t, "x"), small.Draw(t, "k")
		y := x + small.Draw(t, "slant")
		z, w := k*x+small.Draw(t, "dx"), k*y+small.Draw(t, "dy")
		product := func(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
		got := cross(Point{float64(x), float64(y)}, Point{float64(z), float64(w)})
		if want := product(x, w).Cmp(product(y, z)); big.NewFloat(got).Sign() != want {
			t.Fatalf("cross is %v, but its sign should be %d", got, want)
		}
	})
}
