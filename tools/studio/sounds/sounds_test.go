package main

import (
	"bytes"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/jfreymuth/oggvorbis"
	"github.com/stretchr/testify/require"
)

func TestCommittedSoundsAreSmallUnclippedAndLoopCleanly(t *testing.T) {
	ambience := []string{"sea", "hearth", "wind", "panes", "drips"}
	total := 0
	for name, s := range sounds {
		ogg, err := os.ReadFile("../../../examples/adventure/sound/" + name + ".ogg")
		require.NoError(t, err)
		total += len(ogg)
		decoded, format, err := oggvorbis.ReadAll(bytes.NewReader(ogg))
		require.NoError(t, err, name)
		require.InDelta(t, 0.35, max(slices.Max(decoded), -slices.Min(decoded)), 0.3, "the peak of %s", name)
		if s.make == nil || slices.Contains(ambience, name) {
			require.True(t, seamless(decoded, format.Channels), "%s ticks where it loops", name)
		}
	}
	require.Less(t, total, 2_750_000)
}

func TestInstrumentsAreInTune(t *testing.T) {
	strength := func(s signal, hz float64) float64 {
		var re, im float64
		for i, x := range s {
			sin, cos := math.Sincos(tau * hz * float64(i) / rate)
			re, im = re+x*cos, im+x*sin
		}
		return math.Hypot(re, im)
	}
	key, err := keyOf("Bb4", "")
	require.NoError(t, err)
	for name, play := range instruments {
		note := play(hertz(key), 0.5)
		for _, sour := range []float64{453, 480} {
			require.Greater(t, strength(note, 466.16), 5*strength(note, sour), name)
		}
	}
}

func TestShortBarIsReportedWithItsLine(t *testing.T) {
	_, err := parseScore("air.txt", "bar 4\nchords\nAm\npart harp 1 0\nA4 -")
	require.EqualError(t, err, `air.txt:5: ["A4" "-"] does not fill a bar of 4 steps`)
}
