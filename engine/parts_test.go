package engine_test

import (
	"image/color"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/nav"
)

const windmill = `
-- rooms/a.room --
item hub 90 90 20 20 pivot=0,-10 depth=7 animations=mill.toml state=turn
item sail 120 95 40 10 parent=hub fill=#ffffff
spot - 200 90 10 10 parent=sail hotspot=true
-- rooms/mill.toml --
[turn]
loop = true
seconds = 2
[[turn.tracks]]
property = "rotation"
keys = [{ at = 0, value = 0 }, { at = 1, value = 90 }]
[[turn.tracks]]
property = "scale"
keys = [{ at = 0, value = 1 }, { at = 1, value = 2 }]
[[turn.tracks]]
property = "tint"
keys = [{ at = 0, value = "#ffffff" }, { at = 1, value = "#80ff0000" }]
[[turn.tracks]]
object = "sail"
property = "points"
keys = [{ at = 0, value = [[0, 0], [4, 0], [0, 4]] }, { at = 2, value = [[0, 0], [8, 0], [0, 12]] }]
`

func turningWindmill(t *testing.T) *engine.World {
	w := engine.New(gametest.Load(t, windmill), engine.Options{})
	w.NewGame()
	for w.Room() == nil {
		require.NoError(t, w.Step(engine.Input{}))
	}
	for range 60 {
		require.NoError(t, w.Step(engine.Input{}))
	}
	return w
}

func TestPartsTurnGrowAndFadeWithTheirParent(t *testing.T) {
	w := turningWindmill(t)
	sail := w.Entity("sail")
	assert.Equal(t, nav.Point{X: 90, Y: 180}, w.Feet(sail, 1))
	look := w.Appearance(sail)
	assert.Equal(t, []float64{90, 2, 7}, []float64{look.Rotation, look.Scale.X, look.Depth})
	assert.Equal(t, color.NRGBA{R: 255, A: 128}, look.Tint)
	assert.Equal(t, []nav.Point{{}, {X: 6}, {Y: 8}}, w.AppendFigure(nil, sail.Object, look.Morph))

	assert.Same(t, sail, w.EntityAt(nav.Point{X: 100, Y: 200}))
	assert.Same(t, sail, w.EntityAt(nav.Point{X: 110, Y: 310}), "on its hotspot")
	assert.Nil(t, w.EntityAt(nav.Point{X: 140, Y: 100}), "where it was drawn")
}

func TestATimelineDoesNotAllocate(t *testing.T) {
	w := turningWindmill(t)
	assert.Zero(t, testing.AllocsPerRun(200, func() { _ = w.Step(engine.Input{}) }))
}

func TestFaultsInPartsAndTimelines(t *testing.T) {
	for _, c := range [][3]string{
		{`"rotation"`, `"rotaton"`, `rooms/mill.toml:4:1: error: track 1 of "turn": there is no property "rotaton" to animate; did you mean "rotation"?`},
		{`value = 90`, `value = "far"`, "the key at 1: the value must be a number"},
		{`value = 90`, `value = nan`, "the value must be a number"},
		{`value = 90`, `value = 90, ease = "gently"`, "ease must be a number, step, or one of"},
		{`, [0, 12]]`, `]`, "as long in every key"},
		{`object = "sail"`, `object = "sails"`, `rooms/mill.toml:13:1: error: room "a" has no object "sails"`},
		{`loop = true`, `lop = true`, `rooms/mill.toml:2:1: error: an animation has no key "turn.lop"`},
		{`seconds = 2`, `seconds = -2`, "must last between"},
		{`parent=hub`, `parent=hubs`, `there is no object "hubs" to be this one's parent`},
		{`depth=7`, `parent=sail`, "a part of itself"},
		{`pivot=0,-10`, `pivot=middle`, "pivot must be one number, or two"},
	} {
		_, faults := assets.Load(gametest.Files(strings.Replace(windmill, c[0], c[1], 1)))
		assert.ErrorContains(t, faults.Err(), c[2])
	}
}
