package walkthrough_test

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

func loadBlackMage(t testing.TB) *assets.Game {
	t.Helper()
	game, faults := assets.Load(os.DirFS(testenv.Shared(t, "corpus/mage/game")))
	require.NoError(t, faults.Err())
	return game
}

// playBlackMage plays to the credits, with a save and load at one tick in reloadEvery, if that is not 0.
func playBlackMage(t testing.TB, game *assets.Game, reloadEvery int) (w *engine.World, said []string) {
	t.Helper()
	text, err := os.ReadFile("testdata/black-mage.walk")
	require.NoError(t, err)
	steps, faults := walkthrough.Parse(script.Source{Name: "black-mage.walk", Text: string(text)})
	require.Empty(t, faults)
	for _, step := range steps {
		require.Contains(t, []string{"press", "hold", "wait", "expect"}, strings.Fields(step.Text)[0], "buttons alone")
	}
	w = engine.New(game, engine.Options{})
	random := rand.New(rand.NewPCG(4, 4))
	runner := walkthrough.NewRunner(w, walkthrough.Options{
		Observe: func(event engine.Event) {
			if event.Kind == engine.EventDialog {
				said = append(said, event.Dialog.Label+": "+event.Dialog.Text)
			}
		},
		AfterTick: func() error {
			if reloadEvery == 0 || random.IntN(reloadEvery) > 0 {
				return nil
			}
			data, err := w.Save()
			if err != nil {
				return err
			}
			return w.Load(data)
		},
	})
	w.NewGame()
	require.NoError(t, runner.Run(steps))
	return w, said
}

func TestTheBlackMageGamePlaysToItsCredits(t *testing.T) {
	game := loadBlackMage(t)
	w, said := playBlackMage(t, game, 0)
	assert.Equal(t, "credits", w.Room().ID)
	assert.Contains(t, said, "Alfonso: You've completed 11 out of 11 tasks.")

	reloaded, saidAgain := playBlackMage(t, game, 25)
	assert.Equal(t, said, saidAgain)
	want, _ := w.Save()
	got, _ := reloaded.Save()
	assert.Equal(t, string(want), string(got))
}

// enterMap starts on a map as a player who is past the opening would.
func enterMap(t *testing.T, game *assets.Game, id string, observe func(engine.Event)) *engine.World {
	t.Helper()
	w := engine.New(game, engine.Options{Observe: observe})
	require.NoError(t, w.NewGameIn(id))
	for _, flag := range strings.Fields("begunthegame goodmorning walked-to-lodge tuesday-walkedup tuesdayd hintman-explanation") {
		require.NoError(t, w.SetVar(flag, script.Bool(true)))
	}
	require.NoError(t, w.Step(engine.Input{}))
	return w
}

func TestEveryMapSurvivesRandomButtons(t *testing.T) {
	game := loadBlackMage(t)
	require.Len(t, game.Rooms, 49)
	const ticks = 5000
	edits := 0
	for seed, id := range game.RoomIDs() {
		observe := func(event engine.Event) {
			if event.Kind == engine.EventFault {
				t.Errorf("%s: %v", id, event.Fault)
			}
		}
		random, w := rand.New(rand.NewPCG(uint64(seed), 1)), enterMap(t, game, id, observe)
		require.Equal(t, id, w.Room().ID)
		var held engine.Buttons
		for tick := range ticks {
			if w.Room().ID != id {
				w = enterMap(t, game, id, observe)
			}
			if random.IntN(4) == 0 {
				held = engine.Buttons(random.Uint32()&random.Uint32()) & engine.AllButtons
				// Chords reload the map, which would undo the edits before they could do harm.
				if random.IntN(50) > 0 {
					held &^= engine.ButtonXor
				}
			}
			if w.HexEditorOpen() && held >= engine.ButtonBit1 {
				edits++
			}
			require.NoError(t, w.Step(engine.Input{Held: held}))
			if tick%50 == 0 {
				lookAtEverything(w)
			}
		}
		data, err := w.Save()
		require.NoError(t, err)
		require.NoError(t, w.Load(data), id)
	}
	assert.Greater(t, edits, 49*ticks/10)
}

// lookAtEverything asks what a renderer would.
func lookAtEverything(w *engine.World) {
	for i := range w.Entities() {
		w.Appearance(&w.Entities()[i])
	}
	if d := w.Dialog(); d != nil {
		w.Box(d)
	}
	w.HexEditor()
}

func TestASteadyTickOfTheVillageDoesNotAllocate(t *testing.T) {
	w := enterMap(t, loadBlackMage(t), "main", nil)
	tick := 0
	lap := func() {
		for range 1500 {
			tick++
			_ = w.Step(engine.Input{Held: engine.ButtonRight >> (tick / 30 % 2 * 2)})
		}
	}
	lap()
	lap()
	assert.Zero(t, testing.AllocsPerRun(2, lap))
	assert.Equal(t, "main", w.Room().ID)
}

func BenchmarkBlackMageToFirstTick(b *testing.B) {
	for b.Loop() {
		w := engine.New(loadBlackMage(b), engine.Options{})
		w.NewGame()
		require.NoError(b, w.Step(engine.Input{}))
	}
}

func BenchmarkBlackMageWalkthrough(b *testing.B) {
	game := loadBlackMage(b)
	played := 0.0
	for b.Loop() {
		w, _ := playBlackMage(b, game, 0)
		played += w.Time().Seconds()
	}
	b.ReportMetric(played/b.Elapsed().Seconds(), "x-real-time")
}
