package orchard_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/script"
)

func newGame(t *testing.T) *engine.World {
	t.Helper()
	game, faults := assets.Load(os.DirFS("."))
	require.Empty(t, faults)
	world := engine.New(game, engine.Options{Observe: func(event engine.Event) {
		require.NotEqual(t, engine.EventFault, event.Kind, event.Fault)
	}})
	world.NewGame()
	return world
}

// play returns the files whose lines were said, in order.
func play(t *testing.T, file string, options walkthrough.Options) (speakers []string) {
	t.Helper()
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	steps, faults := walkthrough.Parse(script.Source{Name: file, Text: string(text)})
	require.Empty(t, faults)
	options.Observe = func(event engine.Event) {
		if event.Kind == engine.EventDialog {
			speakers = append(speakers, event.Dialog.File)
		}
	}
	require.NoError(t, walkthrough.NewRunner(newGame(t), options).Run(steps))
	return speakers
}

func TestWalkthroughsBakeTheCakeInThreeLanguages(t *testing.T) {
	files, err := filepath.Glob("walks/*.walk")
	require.NoError(t, err)
	require.Len(t, files, 2)
	for _, file := range files {
		said := play(t, file, walkthrough.Options{})
		assert.Subset(t, said, []string{"rooms/yard.mgs", "scripts/gran.clyde", "scripts/well.ash"})
		assert.Equal(t, said, play(t, file, walkthrough.Options{ReloadAlways: true}))
		assert.Equal(t, said, play(t, file, walkthrough.Options{SkipCutscenes: true}))
	}
}

func TestRandomButtonsNeverLeaveTheFloorOrLoseControl(t *testing.T) {
	w, random := newGame(t), rand.New(rand.NewPCG(1, 1))
	var input engine.Input
	lastControl := 0
	for tick := range 100_000 {
		if tick%12 == 0 {
			input.Held = engine.Buttons(random.Uint32()) & engine.AllButtons
		}
		require.NoError(t, w.Step(input))
		if _, ended := w.Ending(); ended {
			w.NewGame()
		}
		if w.CanAct() {
			lastControl = tick
			require.True(t, w.Floor().Contains(w.Player().Pos), "at %v in tick %d", w.Player().Pos, tick)
		}
		require.Less(t, tick-lastControl, 3000)
	}
}

func TestASteadyTickDoesNotAllocate(t *testing.T) {
	w := newGame(t)
	require.NoError(t, walkthrough.NewRunner(w, walkthrough.Options{}).Settle())
	tick := 0
	lap := func() {
		for range 800 {
			tick++
			_ = w.Step(engine.Input{Held: engine.ButtonRight >> (tick / 100 % 2 * 2)})
		}
	}
	lap()
	assert.Zero(t, testing.AllocsPerRun(3, lap))
}
