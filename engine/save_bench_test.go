package engine_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
)

// lateInTheAdventure returns the world at the last line of the adventure's solution.
func lateInTheAdventure(b *testing.B) (late *engine.World) {
	game, faults := assets.Load(os.DirFS("../examples/adventure"))
	require.NoError(b, faults.Err())
	walk, err := os.ReadFile("../examples/adventure/walks/solution.walk")
	require.NoError(b, err)
	w := engine.New(game, engine.Options{})
	w.NewGame()
	require.NoError(b, walkthrough.NewRunner(w, walkthrough.Options{AfterTick: func() error {
		if w.Dialog() != nil {
			late = w.Clone()
		}
		return nil
	}}).Run(steps(b, string(walk))))
	return late
}

func BenchmarkSave(b *testing.B) {
	w := lateInTheAdventure(b)
	for b.Loop() {
		b.SetBytes(int64(len(save(b, w))))
	}
}

func BenchmarkLoad(b *testing.B) {
	w := lateInTheAdventure(b)
	data := []byte(save(b, w))
	for b.Loop() {
		require.NoError(b, w.Load(data))
	}
	b.ReportMetric(float64(len(data)), "bytes/save")
}
