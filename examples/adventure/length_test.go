package adventure_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
)

// unhurried plays a walkthrough with every line left up for as long as the game shows it, and no time spent thinking.
func unhurried(t *testing.T, file string) time.Duration {
	t.Helper()
	world, words := newGame(t), 0
	require.NoError(t, walkthrough.NewRunner(world, walkthrough.Options{
		Observe: func(event engine.Event) {
			if event.Kind == engine.EventDialog {
				words += len(strings.Fields(event.Dialog.Text))
			}
		},
		AfterTick: func() (err error) {
			for err == nil && world.Dialog() != nil && !world.Dialog().IsMenu() {
				err = world.Step(engine.Input{})
			}
			return err
		},
	}).Run(readWalk(t, file)))
	t.Logf("%s: %v, %d words", file, world.Time().Round(time.Second), words)
	return world.Time()
}

func TestAFirstPlayTakesTenToFifteenMinutes(t *testing.T) {
	assert.Greater(t, unhurried(t, "walks/solution.walk"), 10*time.Minute)
	assert.Less(t, unhurried(t, "walks/first_play.walk"), 15*time.Minute)
}
