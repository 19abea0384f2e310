package nav

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func mustFloor(t testing.TB, walkable []Shape, obstacles ...Shape) *Mesh {
	t.Helper()
	m, err := NewFloor(walkable, obstacles)
	require.NoError(t, err)
	return m
}

func floorArea(m *Mesh) (area float64) {
	for _, side := range sidesOf(m.Polygons()) {
		area += cross(side[0], side[1]) / 2
	}
	return area
}

// tiles draws a room of n by n squares, with a pillar at every fourth square of every fourth row.
func tiles(n int, angle float64) (shapes []Shape) {
	for i := range n * n {
		if x, y := i%n, i/n; x%4 != 1 || y%4 != 1 {
			ring, origin := rect(0, 0, 16, 16), turned(Point{float64(16 * x), float64(16 * y)}, angle)
			for k := range ring {
				ring[k] = turned(ring[k], angle).Add(origin)
			}
			shapes = append(shapes, Shape{ring})
		}
	}
	return shapes
}

func TestFloorIsWhatTheAuthorMeant(t *testing.T) {
	square := rect(0, 0, 100, 100)
	room := []Shape{{square}}
	for _, c := range []struct {
		name                string
		walkable, obstacles []Shape
		area                float64
		regions             int
	}{
		{"nothing", nil, nil, 0, 0},
		{"only an obstacle", nil, room, 0, 0},
		{"all blocked", room, room, 0, 0},
		{"no area", []Shape{nil, {nil}, {{{1, 1}}}, {{{0, 0}, {9, 9}}}, {{{0, 0}, {3, 3}, {7, 7}}}}, nil, 0, 0},
		{"drawn twice", []Shape{{square}, {square}}, nil, 10000, 1},
		{"gone round twice", []Shape{{slices.Concat(square, square)}}, nil, 10000, 1},
		{"overlapping, wound both ways", []Shape{{square}, {rect(150, 50, -100, 100)}}, nil, 17500, 1},
		{"part of an edge shared", []Shape{{square}, {rect(100, 20, 10, 10)}}, nil, 10100, 1},
		{"hairline crack", []Shape{{square}, {rect(100.004, 20, 10, 10)}}, nil, 10100, 1},
		{"real gap", []Shape{{square}, {rect(100.1, 20, 10, 10)}}, nil, 10100, 2},
		{"corner to corner", []Shape{{square}, {rect(100, 100, 10, 10)}}, nil, 10100, 2},
		{"bow tie", []Shape{{{{0, 0}, {100, 100}, {100, 0}, {0, 100}}}}, nil, 5000, 2},
		{"looped outline", []Shape{{{{0, 0}, {60, 0}, {60, 60}, {40, 60}, {40, 40}, {100, 40}, {100, 100}, {0, 100}}}}, nil, 8400, 1},
		{"shape with a hole", []Shape{{square, rect(10, 10, 20, 20)}}, nil, 9600, 1},
		{"hole filled by another shape", []Shape{{square, rect(10, 10, 20, 20)}, {rect(5, 5, 40, 40)}}, nil, 10000, 1},
		{"obstacle with a hole", room, []Shape{{rect(10, 10, 40, 40), rect(20, 20, 20, 20)}}, 8800, 2},
		{"overlapping obstacles", room, []Shape{{rect(10, 10, 20, 20)}, {rect(20, 20, 20, 20)}}, 9300, 1},
		{"obstacle right across", room, []Shape{{rect(40, -50, 10, 200)}}, 9000, 2},
		{"obstacle a hair short", room, []Shape{{rect(40, 0.003, 10, 99.994)}}, 9000, 2},
		{"obstacle of no width", room, []Shape{{{{50, -10}, {50, 110}}}}, 10000, 1},
		{"tiles", tiles(40, 0), nil, 1500 * 256, 1},
		{"rotated tiles", tiles(40, 0.3), nil, 1500 * 256, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := mustFloor(t, c.walkable, c.obstacles...)
			assert.InDelta(t, c.area, floorArea(m), 0.5)
			regions := map[int]bool{}
			for _, polygon := range m.Polygons() {
				var sum Point
				for _, p := range polygon {
					sum = sum.Add(p)
				}
				regions[m.Region(sum.Scale(1/float64(len(polygon))))] = true
			}
			assert.Len(t, regions, c.regions)
			assert.NotContains(t, regions, -1)
		})
	}
}

func TestSeamsLeaveNoTrace(t *testing.T) {
	m := mustFloor(t, []Shape{{rect(0, 0, 10, 10)}, {rect(10, 0, 10, 10)}, {rect(5, 0, 10, 10)}})
	require.Len(t, m.Polygons(), 1)
	assert.ElementsMatch(t, rect(0, 0, 20, 10), m.Polygons()[0])
}

func TestBadCoordinatesAreErrors(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e300} {
		ring := []Point{{0, 0}, {1, 0}, {1, bad}}
		_, err := NewMesh([][]Point{nil, ring})
		assert.ErrorContains(t, err, "nav: point 2 of ring 1")
		_, err = NewFloor([]Shape{{ring}}, nil)
		assert.ErrorContains(t, err, "nav: walkable shape 0: point 2 of ring 0")
		_, err = NewFloor([]Shape{nil}, []Shape{nil, {ring}})
		assert.ErrorContains(t, err, "nav: obstacle 1: point 2 of ring 0")
	}
}

func TestAnyScaleWorks(t *testing.T) {
	for _, k := range []float64{1e-12, 1e-3, 1, 1e7} {
		m := mustFloor(t, []Shape{{rect(0, 0, 100*k, 100*k)}}, Shape{rect(40*k, 10*k, 20*k, 80*k)})
		path, ok := m.Path(Point{10 * k, 50 * k}, Point{90 * k, 50 * k})
		require.True(t, ok)
		assert.InEpsilon(t, 120*k, pathLength(path), 1e-9)
	}
}

func BenchmarkNewFloorOfTiles(b *testing.B) {
	for _, angle := range []float64{0, 0.3} {
		for _, n := range []int{32, 100, 316} {
			b.Run(fmt.Sprintf("%dx%d turned %g", n, n, angle), func(b *testing.B) {
				shapes := tiles(n, angle)
				for b.Loop() {
					mustFloor(b, shapes)
				}
			})
		}
	}
}
