package nav

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestShapeContains(t *testing.T) {
	frame := Shape{rect(0, 0, 30, 30), rect(10, 10, 10, 10)}
	for p, want := range map[Point]bool{{5, 5}: true, {0, 0}: true, {10, 15}: true, {15, 15}: false, {-1, 10}: false, {30.001, 5}: false} {
		assert.Equal(t, want, frame.Contains(p), p)
	}
	star := Shape{{{0, 10}, {6, -8}, {-10, 3}, {10, 3}, {-6, -8}}}
	assert.True(t, star.Contains(Point{}), "wound twice")
	assert.True(t, Shape{{{3, 4}}}.Contains(Point{3, 4}))
	assert.False(t, Shape{nil}.Contains(Point{}))
}

func TestShapeBounds(t *testing.T) {
	lo, hi := Shape{nil, rect(5, 6, 1, 1), rect(9, 2, 1, 1)}.Bounds()
	assert.Equal(t, []Point{{5, 2}, {10, 7}}, []Point{lo, hi})
	lo, hi = Shape{}.Bounds()
	assert.Equal(t, []Point{{}, {}}, []Point{lo, hi})
}

func TestShapeNearest(t *testing.T) {
	frame := Shape{rect(0, 0, 30, 30), rect(10, 10, 10, 10)}
	for p, want := range map[Point]Point{{5, 5}: {5, 5}, {12, 15}: {10, 15}, {40, 40}: {30, 30}} {
		assert.Equal(t, want, frame.Nearest(p))
	}
	assert.Equal(t, Point{1, 2}, Shape{}.Nearest(Point{1, 2}))
	for seed := range uint64(200) {
		hand := newSloppyHand(seed)
		shape := Shape{{hand.point(), hand.point(), hand.point()}}
		assert.True(t, shape.Contains(shape.Nearest(hand.point())), seed)
	}
}
