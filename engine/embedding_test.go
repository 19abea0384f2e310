package engine_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

const hostedGame = `-- rooms/hall.room --
map name=Hall
-- rooms/hall.ash --
:ring
	global answer
	answer = host()
`

// hosted returns a world in which the event ring, which calls the command, has been queued.
func hosted(t *testing.T, command engine.Command, observe func(engine.Event)) *engine.World {
	command.Name = "host"
	w := engine.New(gametest.Load(t, hostedGame), engine.Options{Commands: []engine.Command{command}, Observe: observe})
	w.NewGame()
	pass(t, w, 60)
	require.NoError(t, w.QueueEvent(engine.FrontChannel, "", "ring"))
	return w
}

func TestAMisspeltEventIsNotQueued(t *testing.T) {
	w := hosted(t, engine.Command{}, nil)
	assert.EqualError(t, w.QueueEvent(engine.FrontChannel, "", "rign"), `the room or game has no event or block "rign"; did you mean "ring"?`)
	assert.ErrorContains(t, w.QueueEvent(engine.FrontChannel, "bell", "ring"), `has no object "bell"`)
	assert.Len(t, w.Tasks(), 1)
}

func TestACommandsRandomNumbersRepeatAfterALoad(t *testing.T) {
	w := hosted(t, engine.Command{Run: func(c *engine.Call) error {
		c.Return(script.Num(float64(1 + c.Random(1<<30))))
		return nil
	}}, nil)
	before := save(t, w)
	pass(t, w, 1)
	first := w.Var("answer")
	require.NoError(t, w.QueueEvent(engine.FrontChannel, "", "ring"))
	pass(t, w, 1)
	assert.NotEqual(t, first, w.Var("answer"))

	require.NoError(t, w.Load([]byte(before)))
	pass(t, w, 1)
	assert.Equal(t, first, w.Var("answer"))
}

func TestAWorldRefusesToBeSteppedOrLoadedWithinItsStep(t *testing.T) {
	var before string
	var refusals []error
	meddle := func(w *engine.World) { refusals = append(refusals, w.Step(engine.Input{}), w.Load([]byte(before))) }
	w := hosted(t, engine.Command{Run: func(c *engine.Call) error { meddle(c.World); return nil }}, func(event engine.Event) {
		if event.Kind == engine.EventCommand {
			meddle(event.World)
		}
	})
	before = save(t, w)
	tick := w.Tick()
	pass(t, w, 1)
	require.Len(t, refusals, 4)
	for _, err := range refusals {
		assert.ErrorContains(t, err, "within its own step")
	}
	assert.Equal(t, tick+1, w.Tick())
	assert.NoError(t, w.Load([]byte(before)))
}

func TestAWorldWithNoRoomYetAnswersQuestions(t *testing.T) {
	w := engine.New(gametest.Load(t, hostedGame), engine.Options{})
	assert.Empty(t, w.Walls(nil, nav.Point{}, nav.Point{X: 9, Y: 9}))
	assert.Nil(t, w.Facing())
	assert.Nil(t, w.EntityAt(nav.Point{}))
	assert.Nil(t, w.Floor())
	assert.EqualError(t, w.Step(engine.Input{Action: 99}), "there is no action 99")
}

func TestEventKindsHaveNames(t *testing.T) {
	assert.Equal(t, "console", engine.EventConsole.String())
	assert.Equal(t, "event 200", engine.EventKind(200).String())
}
