package playthrough

import (
	"fmt"
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
)

// outcome is all that a run reported, each with its tick, and the world at its end.
type outcome struct {
	transcript []string
	state      string
	ticks      int
}

func play(t *testing.T, game *assets.Game, steps []walkthrough.Step, options walkthrough.Options, afterTick func(*engine.World)) (o outcome) {
	w := engine.New(game, engine.Options{})
	options.Observe = func(e engine.Event) {
		line := fmt.Sprint(w.Tick(), e.Kind, e.Name, e.Text, e.Args, e.Fault.Message)
		if e.Dialog != nil {
			line += fmt.Sprint(e.Dialog.Speaker, e.Dialog.Text, e.Dialog.Options)
		}
		o.transcript = append(o.transcript, line)
	}
	options.AfterTick = func() error {
		if o.ticks++; afterTick != nil {
			afterTick(w)
		}
		return nil
	}
	runner := walkthrough.NewRunner(w, options)
	w.NewGame()
	require.NoError(t, runner.Run(steps))
	o.state = state(t, w)
	return o
}

func state(t *testing.T, w *engine.World) string {
	data, err := w.ForceSave()
	require.NoError(t, err)
	return string(data)
}

func (want outcome) require(t *testing.T, got outcome) {
	t.Helper()
	for i := range min(len(want.transcript), len(got.transcript)) {
		require.Equal(t, want.transcript[i], got.transcript[i])
	}
	require.Len(t, got.transcript, len(want.transcript))
	require.Equal(t, want.state, got.state)
}

// mostReloads keeps the test to seconds: a longer walkthrough is reloaded at about this many seeded random ticks.
const mostReloads = 2000

// reloadsAlways is true in CI for a walkthrough of under five minutes, and with YONDER_THOROUGH=1 for any.
func reloadsAlways(length time.Duration) bool {
	return os.Getenv("YONDER_THOROUGH") == "1" || os.Getenv("YONDER_STRICT") == "1" && length < 5*time.Minute
}

func TestEveryWalkthroughPlaysTheSameWithReloadsAndSkips(t *testing.T) {
	for _, walk := range findWalks(t) {
		t.Run(walk.file, func(t *testing.T) {
			t.Parallel()
			game, steps := loadGame(t, walk.game), walk.steps(t)
			plain := play(t, game, steps, walkthrough.Options{}, nil)
			require.NotEmpty(t, plain.transcript)

			t.Run("reloads", func(t *testing.T) {
				if reloadsAlways(time.Duration(plain.ticks)*game.Settings.Tick) || plain.ticks <= mostReloads {
					plain.require(t, play(t, game, steps, walkthrough.Options{ReloadAlways: true}, nil))
					return
				}
				random := rand.New(rand.NewPCG(1, 2))
				plain.require(t, play(t, game, steps, walkthrough.Options{}, func(w *engine.World) {
					if random.IntN(plain.ticks) < mostReloads {
						require.NoError(t, w.Load([]byte(state(t, w))))
					}
				}))
			})
			t.Run("skips", func(t *testing.T) {
				plain.require(t, play(t, game, steps, walkthrough.Options{SkipCutscenes: true}, nil))
			})
			t.Run("skips are as watching", func(t *testing.T) {
				scenes, playing := 0, false
				play(t, game, steps, walkthrough.Options{}, func(w *engine.World) {
					if w.CanSkip() && !playing && skipIsAsWatching(t, w) {
						scenes++
					}
					playing = w.CanSkip()
				})
				require.True(t, scenes > 0 || game.Settings.TopDown(), "no scene was compared")
			})
		})
	}
}

// skipIsAsWatching skips a scene in one clone, and in another sits through it without
// touching anything. It returns false if that is not possible, since a line waits for a button.
func skipIsAsWatching(t *testing.T, w *engine.World) bool {
	skipped, watched := w.Clone(), w.Clone()
	for _, clone := range []*engine.World{skipped, watched} {
		clone.SetObserver(nil)
		clone.SetStorage(nil)
	}
	skip := skipped.Skip()
	for input, more := skip.Next(); more; input, more = skip.Next() {
		require.NoError(t, skipped.Step(input))
	}
	pos, _ := w.ScriptAt()
	require.False(t, skip.GaveUp(), "the scene at %s, at tick %d", pos, w.Tick())
	for !watched.WantsPlayer() && watched.Screen() == engine.ScreenNone {
		if _, editing := watched.HexEditor(); editing || watched.Dialog() != nil && w.Game().Settings.TopDown() {
			return false
		}
		require.NoError(t, watched.Step(engine.Input{}))
	}
	// The player's own walk, if the scene came in the middle of one, is not skipped.
	require.True(t, skipped.Tick() == watched.Tick() || skipped.CanAct(), "the scene at %s", pos)
	for skipped.Tick() < watched.Tick() {
		require.NoError(t, skipped.Step(engine.Input{}))
	}
	require.Equal(t, state(t, watched), state(t, skipped), "the scene at %s", pos)
	return true
}
