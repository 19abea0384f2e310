package nav

import (
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEmptyFloor(t *testing.T) {
	for _, m := range []*Mesh{{}, mustFloor(t, nil)} {
		assert.False(t, m.Contains(Point{}))
		assert.Equal(t, -1, m.Region(Point{}))
		assert.Empty(t, m.Polygons())
		_, path := m.Path(Point{}, Point{})
		_, nearest := m.Nearest(Point{})
		_, reachable := m.NearestReachable(Point{}, Point{})
		assert.False(t, path || nearest || reachable)
	}
}

func TestPathListsOnlyItsBends(t *testing.T) {
	m := mustFloor(t, []Shape{{rect(0, 0, 100, 100)}}, Shape{rect(20, 10, 10, 80)}, Shape{rect(50, 10, 10, 80)})
	for _, want := range [][]Point{
		{{5, 5}, {5, 5}},
		{{0, 10}, {100, 10}},
		{{20, 10}, {60, 10}},
		{{10, 20}, {20, 10}, {60, 10}, {70, 20}},
		{{20, 30}, {20, 10}, {30, 10}, {30, 30}},
	} {
		got, _ := m.Path(want[0], want[len(want)-1])
		assert.Equal(t, want, got)
	}
	for _, off := range []Point{{25, 50}, {-1e-6, 50}} {
		_, there := m.Path(Point{5, 5}, off)
		_, back := m.Path(off, Point{5, 5})
		assert.False(t, there || back, off)
	}
}

func TestNearest(t *testing.T) {
	m := mustFloor(t, []Shape{{rect(0, 0, 30, 30)}, {rect(50, 0, 30, 30)}})
	for p, want := range map[Point]Point{{1.1, 2.2}: {1.1, 2.2}, {35, 7}: {30, 7}, {45, 7}: {50, 7}, {99, 99}: {80, 30}} {
		got, _ := m.Nearest(p)
		assert.Equal(t, want, got)
	}
	for _, c := range [][3]Point{ // from, to, and the answer
		{{5, 5}, {9, 9}, {9, 9}},
		{{5, 5}, {60, 7}, {30, 7}},
		{{45, 5}, {5, 7}, {50, 7}},
	} {
		got, _ := m.NearestReachable(c[0], c[1])
		assert.Equal(t, c[2], got)
	}
}

func TestWildPointsAreOffTheFloor(t *testing.T) {
	m := mustFloor(t, []Shape{{rect(0, 0, 30, 30)}}, Shape{rect(10, 10, 10, 10)})
	inf := math.Inf(1)
	for _, p := range []Point{{math.NaN(), 1}, {inf, -inf}, {1, inf}, {1e300, 1e300}, {-math.MaxFloat64, 0}} {
		_, ok := m.Path(Point{1, 1}, p)
		assert.False(t, ok || m.Contains(p))
		nearest, ok := m.Nearest(p)
		assert.True(t, ok && m.Contains(nearest))
		reachable, _ := m.NearestReachable(p, p)
		assert.Equal(t, nearest, reachable)
	}
	corner, _ := m.Nearest(Point{inf, -inf})
	assert.Equal(t, Point{30, 0}, corner)
}

func TestWalkerCannotRestOnATouchingCornerAndLeaveByTheOtherSide(t *testing.T) {
	// The obstacles touch at (50, 50), and the way round is long.
	m := mustFloor(t, []Shape{{rect(0, 0, 100, 100)}}, Shape{rect(20, 20, 30, 30)}, Shape{rect(50, 50, 30, 30)})
	for _, c := range [][2]Point{{{60, 40}, {40, 60}}, {{40, 60}, {60, 40}}} {
		in, ok := m.Path(c[0], Point{50, 50})
		require.True(t, ok)
		out, _ := m.Path(Point{50, 50}, c[1])
		assert.Greater(t, pathLength(in)+pathLength(out), 100.0)
	}

	m = mustFloor(t, []Shape{{rect(0, 0, 50, 50)}, {rect(50, 50, 50, 50)}})
	for _, c := range [][2]Point{{{10, 10}, {90, 90}}, {{90, 90}, {10, 10}}} {
		stop, _ := m.NearestReachable(c[0], c[1])
		assert.Less(t, stop.Dist(Point{50, 50}), 1e-6)
		assert.Equal(t, m.Region(c[0]), m.Region(stop))
		assert.NotEqual(t, m.Region(c[1]), m.Region(stop))
	}
}

func TestWalkingInSmallStepsAlongASlantedWall(t *testing.T) {
	m := mustFloor(t, []Shape{{{{0.1, 0.3}, {1000.7, 333.1}, {0, 900}}}})
	at, goal := Point{0.1, 0.3}, Point{1000.7, 333.1}
	for at != goal {
		at = at.Lerp(goal, min(1, 0.07/at.Dist(goal)))
		require.True(t, m.Contains(at), at)
	}
}

func TestConcurrentQueriesAgree(t *testing.T) {
	a := loadArea(t, "own-furnished-room")
	m := a.mesh(t)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for _, q := range slices.Repeat(a.queries, 20) {
				path, _ := m.Path(q.from, q.to)
				assert.InDelta(t, *q.length, pathLength(path), 1e-6)
			}
		})
	}
	group.Wait()
}

func TestQueriesAllocateOnlyTheirResult(t *testing.T) {
	m := mustFloor(t, tiles(12, 0))
	from, to, off := Point{1, 1}, Point{190, 180}, Point{24, 24}
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		m.Contains(from)
		m.Nearest(off)
		m.NearestReachable(off, off)
	}))
	// The least of several runs, because the race detector makes pools forget at random.
	least := math.Inf(1)
	for range 20 {
		least = min(least, testing.AllocsPerRun(1, func() { m.Path(from, to) }))
	}
	assert.Equal(t, 1.0, least)
}

// Saved games and walkthroughs rely on every platform computing the same bits.
// A deliberate change to the geometry changes the digest; a platform must not.
func TestSameBitsEverywhere(t *testing.T) {
	spot := func(i int) Point { return Point{float64(i*i*37%1009) / 7, float64(i*i*i*53%997) / 7} }
	var obstacles []Shape
	for i := range 30 {
		p := spot(i)
		obstacles = append(obstacles, Shape{{p, p.Lerp(spot(i+40), 0.3), p.Lerp(spot(i+80), 0.2)}})
	}
	m := mustFloor(t, []Shape{{rect(0.1, 0.1, 140, 140)}}, obstacles...)
	digest := fnv.New64a()
	fmt.Fprint(digest, m.Polygons())
	for i := range 200 {
		from, _ := m.Nearest(spot(i + 120))
		to, _ := m.NearestReachable(from, spot(i+400))
		path, ok := m.Path(from, to)
		require.True(t, ok)
		fmt.Fprint(digest, path, m.Region(to))
	}
	assert.Equal(t, "b1dcd1a100c1f450", fmt.Sprintf("%x", digest.Sum64()))
}

func TestPathKeepsToItsSideOfAHairlineWall(t *testing.T) {
	// The upper floor bends very slightly at (50, 0), where the lower one touches it.
	m, err := NewMesh([][]Point{
		{{0, -1e-11}, {50, 0}, {100, -1e-11}, {50, 50}},
		{{50, 0}, {0, -1e-6}, {0, -50}},
	})
	require.NoError(t, err)
	path, ok := m.Path(Point{0, -1e-11}, Point{100, -1e-11})
	require.True(t, ok)
	for _, share := range []float64{0.4999999, 0.5, 0.9999999} {
		assert.Equal(t, m.Region(path[0]), m.Region(path[0].Lerp(path[1], share)))
	}
}
