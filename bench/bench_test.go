package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
)

func newSuite(t *testing.T) (*suite, *strings.Builder) {
	out := &strings.Builder{}
	return &suite{report: report{out: out}, ctx: t.Context(), passes: 2, shared: t.TempDir(), cache: t.TempDir()}, out
}

// scripted is a side whose passes take those times, in turn.
func scripted(answer string, times ...time.Duration) side {
	return func() (lap, error) {
		next := times[0]
		times = times[1:]
		return lap{next, answer}, nil
	}
}

func TestARaceComparesTheBestPasses(t *testing.T) {
	s, out := newSuite(t)
	require.NoError(t, s.race("near", 4, scripted("a", 30, 10), "peer", scripted("a", 40, 90)))
	assert.Regexp(t, `near +4.0x +>= 4x +met +10ns; peer 40ns`, out.String())
	assert.True(t, s.summary())
	require.NoError(t, s.race("far", 5, scripted("a", 30, 10), "peer", scripted("a", 40, 90)))
	assert.Regexp(t, `far +4.0x +>= 5x +MISSED`, out.String())
	assert.False(t, s.summary())
}

func TestDifferentAnswersGiveNoRatio(t *testing.T) {
	s, out := newSuite(t)
	assert.EqualError(t, s.race("sum", 1, scripted("2", 1, 1), "peer", scripted("3", 9, 9)), `sum: Yonder gave "2", but peer "3"`)
	assert.Empty(t, out.String())
}

func TestAMissingPeerIsNoPass(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	s, out := newSuite(t)
	require.NoError(t, s.paths())
	assert.Regexp(t, `aurora +MISSING .*apt-get install godot3-server`, out.String())
	assert.False(t, s.summary())
}

func TestGeneratedGamesRunAtTheirSize(t *testing.T) {
	for _, d := range dimensions {
		files, err := zipped(gametest.Files(d.game(d.small)))
		require.NoError(t, err, d.name)
		_, err = settled(files, d.small)
		assert.NoError(t, err, d.name)
		_, err = settled(files, d.small+1)
		assert.ErrorContains(t, err, "reports", d.name)
	}
}
