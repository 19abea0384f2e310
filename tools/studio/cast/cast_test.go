package main

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
)

func TestCommittedArtIsCurrent(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the art was drawn on amd64, and fused multiplication may round a pixel the other way")
	}
	out := t.TempDir()
	require.NoError(t, run(out))
	files, err := filepath.Glob(filepath.Join(out, "*", "*"))
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		name, err := filepath.Rel(out, file)
		require.NoError(t, err)
		committed := content(t, filepath.Join("../../../examples/adventure/art", name))
		assert.True(t, bytes.Equal(committed, content(t, file)), "%s is stale; run: go run ./tools/studio/cast", name)
	}
}

// content gives a picture as it is compressed by this version of Go.
func content(t *testing.T, file string) []byte {
	t.Helper()
	data, err := os.ReadFile(file)
	require.NoError(t, err)
	if filepath.Ext(file) != ".png" {
		return bytes.ReplaceAll(data, []byte("\r"), nil)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	var again bytes.Buffer
	require.NoError(t, png.Encode(&again, picture))
	return again.Bytes()
}

func TestNoPoseIsCutOffByItsFrame(t *testing.T) {
	for _, who := range cast {
		for _, tag := range who.tags() {
			for i, frame := range tag.Frames {
				for x, y := range canvas.Line(0, 0, frame.W-1, 0, frame.W-1, frame.H-1, 0, frame.H-1, 0, 0) {
					if brightness(frame.At(x, y)) > outlineBrightness {
						t.Errorf("%s: frame %d of %s has no room for its outline at %d, %d", who.id, i, tag.Name, x, y)
						break
					}
				}
			}
		}
	}
}

func TestPlantedFootKeepsPaceWithTheGround(t *testing.T) {
	const pixelsPerSecond = 55
	walk := walkInProfile()
	for i := range len(walk)/2 - 1 {
		step := walk[i].legs[0].ankle.X - walk[i+1].legs[0].ankle.X
		assert.InDelta(t, pixelsPerSecond, 1000*step/walk[i].millis, 1)
	}
}
