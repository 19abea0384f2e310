package engine_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
)

// crowd has ten tick scripts that overlap without end, and one that begins and ends in each tick.
func crowd() string {
	room, scripts := "-- rooms/a.room --\nmap on_tick=count\n", "-- rooms/a.mgs --\ncount { mutate ticks + 1 }\n"
	for i := range 10 {
		room += fmt.Sprintf("actor walker%d %d 50 on_tick=pace%[1]d\n", i, 20*i)
		scripts += fmt.Sprintf("pace%d { mutate out%[1]d + 1 wait %dms mutate back%[1]d + 1 }\n", i, 170+70*i)
	}
	return room + scripts
}

func TestTickScriptsThatRestartAllocateNothing(t *testing.T) {
	w := begin(t, crowd())
	pass(t, w, 2000)
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		for range 200 {
			_ = w.Step(engine.Input{})
		}
	}))
}

func TestASaveStaysSmallAndLoadsAmongOverlappingScripts(t *testing.T) {
	w := begin(t, crowd())
	for walker := range 10 {
		pass(t, w, 301)
		saved := save(t, w)
		assert.LessOrEqual(t, strings.Count(saved, `"world":`), 1+10+3, "the oldest, one for each script, and a few between")

		edited := strings.Replace(crowd(), fmt.Sprintf("wait %dms", 170+70*walker), "do walk_block(walker0, walker1)", 1)
		loaded := engine.New(gametest.Load(t, edited), engine.Options{})
		require.NoError(t, loaded.Load([]byte(saved)))
		assert.Equal(t, loaded.Var(fmt.Sprint("out", walker)).Num(), loaded.Var(fmt.Sprint("back", walker)).Num(), "no round is half done")
		assert.Less(t, w.Tick()-loaded.Tick(), 120, "little play is lost")
	}
}

func TestClonesShareCheckpointsSafely(t *testing.T) {
	w := begin(t, crowd())
	pass(t, w, 100)
	kept, before := w.Clone(), save(t, w.Clone())
	ends := make([]string, 3)
	var group sync.WaitGroup
	for i, clone := range []*engine.World{w, w.Clone(), w.Clone()} {
		group.Go(func() {
			for range 30 {
				pass(t, clone, 7)
				ends[i] = save(t, clone)
			}
		})
	}
	group.Wait()
	assert.Equal(t, before, save(t, kept))
	assert.Equal(t, []string{ends[0], ends[0], ends[0]}, ends)
}

func BenchmarkCheckpoints(b *testing.B) {
	for name, off := range map[string]bool{"with": false, "without": true} {
		b.Run(name, func(b *testing.B) {
			w := engine.New(gametest.Load(b, crowd()), engine.Options{NoCheckpoints: off})
			w.NewGame()
			for b.Loop() {
				_ = w.Step(engine.Input{})
			}
		})
	}
}
