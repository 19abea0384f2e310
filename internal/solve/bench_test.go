package solve_test

import (
	"math/rand/v2"
	"runtime/debug"
	"runtime/metrics"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/solve"
)

// BenchmarkErrands searches 30 rooms and 60 items, with six errands open at once. A counter ties them together.
func BenchmarkErrands(b *testing.B) { benchmark(b, errandGame(30, 60, 6)) }

// BenchmarkStrands searches as many, in six chains that never wait for one another.
func BenchmarkStrands(b *testing.B) {
	benchmark(b, (&strands{Rand: rand.New(rand.NewPCG(1, 8)), rooms: 30, chains: 6, length: 10}).write())
}

// benchmark sets the collector as the tool sets it.
func benchmark(b *testing.B, text string) {
	game := gametest.Load(b, text)
	defer debug.SetGCPercent(debug.SetGCPercent(300))
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(solve.DefaultMegabytes << 20 * 9 / 10))
	// All that the runtime has taken from the system, which never falls.
	taken := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	for b.Loop() {
		result := solve.Solve(b.Context(), game, solve.Options{})
		require.True(b, result.Complete && result.Winnable && len(result.DeadEnds) == 0, "%+v", result.Gaps)
		b.ReportMetric(float64(result.Covered.States), "states")
	}
	metrics.Read(taken)
	b.ReportMetric(float64(taken[0].Value.Uint64())/1e6, "peak-MB")
	require.Less(b, taken[0].Value.Uint64(), uint64(1e9))
}
