package nav_test

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/nav"
)

var pen = nav.AppendWalls(nil, []nav.Point{{X: 0, Y: 0}, {X: 100, Y: 0}, {X: 100, Y: 100}, {X: 0, Y: 100}}, nav.Point{})

func TestSlideGlidesAlongAWallAndStopsInACorner(t *testing.T) {
	at := nav.Slide(nav.Point{X: 90, Y: 50}, nav.Point{X: 20, Y: 20}, 5, pen)
	assert.InDelta(t, 0, at.Dist(nav.Point{X: 95, Y: 70}), 1e-6)
	at = nav.Slide(at, nav.Point{X: 200, Y: 200}, 5, pen)
	assert.InDelta(t, 0, at.Dist(nav.Point{X: 95, Y: 95}), 1e-6)
}

func TestSlideNeverLeavesAShape(t *testing.T) {
	ring := []nav.Point{{X: 0, Y: 0}, {X: 200, Y: 10}, {X: 60, Y: 30}, {X: 61, Y: 120}, {X: 55, Y: 40}, {X: -30, Y: 70}}
	walls, random := nav.AppendWalls(nil, ring, nav.Point{}), rand.New(rand.NewPCG(1, 2))
	at, travelled := nav.Point{X: 20, Y: 20}, 0.0
	for range 5000 {
		next := nav.Slide(at, nav.Point{X: random.Float64()*80 - 40, Y: random.Float64()*80 - 40}, 4, walls)
		require.True(t, nav.Shape{ring}.Contains(next), "from %v to %v", at, next)
		at, travelled = next, travelled+at.Dist(next)
	}
	assert.Greater(t, travelled, 50_000.0)
}

func TestFeel(t *testing.T) {
	assert.Equal(t, image.Pt(4, 0), nav.Feel(image.Pt(50, 50), image.Pt(4, 0), 10, pen), "in the open")
	assert.Equal(t, image.Pt(0, 0), nav.Feel(image.Pt(94, 50), image.Pt(4, 0), 10, pen), "against a wall")
	glide := nav.Feel(image.Pt(90, 50), image.Pt(4, 4), 10, pen)
	assert.Less(t, glide.X, glide.Y, "slantwise into a wall")
}
