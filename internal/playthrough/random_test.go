package playthrough

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/monkey"
)

const randomTicks = 100_000

// TestRandomPlay also saves, loads, rewinds and skips. Chance alone would seldom get far,
// so every so often it goes on from a moment of the game's walkthrough.
func TestRandomPlay(t *testing.T) {
	walks := slices.CompactFunc(findWalks(t), func(a, b walk) bool { return a.game == b.game })
	for _, walk := range walks {
		t.Run(walk.game, func(t *testing.T) {
			t.Parallel()
			game, player, ticks := loadGame(t, walk.game), monkey.New(1), 0
			var moments []string
			play(t, game, walk.steps(t), walkthrough.Options{}, func(w *engine.World) {
				if ticks++; ticks%500 == 1 {
					moments = append(moments, state(t, w))
				}
			})

			said, rooms := 0, map[string]bool{}
			w := engine.New(game, engine.Options{Rewind: true, Observe: func(e engine.Event) {
				switch e.Kind {
				case engine.EventFault:
					require.True(t, e.Fault.Warning, e.Fault.Error())
				case engine.EventDialog:
					said++
				}
			}})
			w.NewGame()
			var skip *engine.Skip
			for tick := 1; tick <= randomTicks; tick++ {
				input := player.Input(w)
				if skip != nil {
					var more bool
					if input, more = skip.Next(); !more {
						skip = nil
					}
				}
				_ = w.Step(input) // much is refused
				switch player.IntN(1000) {
				case 0:
					require.NoError(t, w.Load([]byte(state(t, w))))
				case 1:
					require.Equal(t, w.CanRewind(), w.Rewind() == nil)
				case 2, 3:
					skip = w.Skip()
				}
				if tick%50 == 0 {
					monkey.Look(w)
				}
				if tick%500 == 0 {
					pos, _ := w.ScriptAt()
					require.True(t, player.GetsControl(w, 10*time.Minute), "input is dead at tick %d; a script is at %s", tick, pos)
					rooms[w.Var(engine.VarCurrentRoom).String()] = true
				}
				if tick%5000 == 0 {
					skip = nil
					require.NoError(t, w.Load([]byte(moments[player.IntN(len(moments))])))
				}
			}
			t.Logf("%d lines and menus, %d rooms", said, len(rooms))
			require.Greater(t, said, 20)
		})
	}
}
