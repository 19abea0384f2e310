package main

import (
	"bytes"
	"image"
	"os"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

func TestCommittedFontIsCurrent(t *testing.T) {
	built, err := build()
	require.NoError(t, err)
	committed, err := os.ReadFile("../../../render/internal/pixelfont/yonder-pixel.ttf")
	require.NoError(t, err)
	require.True(t, bytes.Equal(built, committed), "run: go run ./tools/studio/font")
}

func TestContoursEncloseExactlyTheInk(t *testing.T) {
	f, err := readFace(glyphFiles)
	require.NoError(t, err)
	f.composeAccents()
	for r, g := range f.glyphs {
		ink := map[image.Point]bool{}
		for _, p := range g.ink {
			ink[p] = true
		}
		area := 0
		for _, contour := range g.contours() {
			for i, p := range contour {
				q := contour[(i+1)%len(contour)]
				area += (q.X - p.X) * p.Y
			}
		}
		require.Equal(t, len(ink), area, "%q", r)
	}
}

func TestRaggedGridIsReportedWithItsLine(t *testing.T) {
	_, err := readFace(fstest.MapFS{"glyphs/a.txt": {Data: []byte("2: A\n##\n#\n")}})
	require.EqualError(t, err, "glyphs/a.txt:3: the rows of 'A' differ in width")
}
