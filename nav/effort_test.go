package nav

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDrawingsThatWouldTakeMinutesAreRefused(t *testing.T) {
	var slats [][]Point
	for i := range 8000 {
		x := float64(4 * i)
		slats = append(slats, []Point{{x, 0}, {x + 1, 0}, {x + 1e5 + 1, 1e5}, {x + 1e5, 1e5}})
	}
	_, err := NewMesh(slats)
	assert.ErrorIs(t, err, errTangled)

	scribble, random := make([]Point, 5000), rand.New(rand.NewPCG(1, 1))
	for i := range scribble {
		scribble[i] = Point{random.Float64() * 1000, random.Float64() * 1000}
	}
	_, err = NewFloor([]Shape{{scribble}}, nil)
	assert.ErrorIs(t, err, errTangled)
}

// Since it lives on the allowance for its points alone, a field of tiles of any size is built.
func TestTilesCostLessThanTheirPointsAllow(t *testing.T) {
	var tiles [][]Point
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 100 * 100 {
		if x, y := float64(i%100*16), float64(i/100*16); random.IntN(3) > 0 {
			tiles = append(tiles, []Point{{x, y}, {x + 16, y}, {x + 16, y + 16}, {x, y + 16}})
		}
	}
	pr, _ := measure(tiles)
	left := effort(effortPerPoint * 4 * len(tiles))
	require.NotPanics(t, func() {
		ar := arrange(tiles, pr, pr.grain, &left)
		build(ar, &evenOdd{rings: ar}, pr, &left)
	})
}
