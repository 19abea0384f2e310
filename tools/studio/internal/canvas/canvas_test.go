package canvas

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

func TestPolygonsThatShareAnEdgeTile(t *testing.T) {
	covered := map[[2]int]int{}
	for _, half := range []Shape{Poly(0, 0, 7, 0, 0, 5), Poly(7, 0, 7, 5, 0, 5)} {
		for x, y := range half {
			covered[[2]int{x, y}]++
		}
	}
	require.Len(t, covered, 7*5)
	for x, y := range Rect(0, 0, 7, 5) {
		require.Equal(t, 1, covered[[2]int{x, y}], "pixel %d,%d", x, y)
	}
}

func TestSheetSharesEqualFrames(t *testing.T) {
	legend := Legend{'k': palette.Ink}
	left, right := Grid(legend, "k. k."), Grid(legend, ".k .k")
	base := filepath.Join(t.TempDir(), "door")
	require.NoError(t, SaveSheet(base,
		Tag{Name: "idle", Frames: []*Canvas{left}},
		Tag{Name: "open", Frames: []*Canvas{right, right.Mirror()}, Millis: []int{40}, Once: true}))

	data, err := os.ReadFile(base + ".json")
	require.NoError(t, err)
	var file sheetFile
	require.NoError(t, json.Unmarshal(data, &file))
	require.Equal(t, sheetSize{4, 2}, file.Meta.Size)
	require.Equal(t, file.Frames[0].Frame, file.Frames[2].Frame)
	require.Equal(t, 40, file.Frames[2].Duration)
	require.Equal(t, sheetTag{Name: "open", From: 1, To: 2, Direction: "forward", Repeat: "1"}, file.Meta.FrameTags[1])

	require.ErrorContains(t, SaveSheet(base, Tag{Name: "idle", Frames: []*Canvas{left, New(3, 2)}}), "3x2, not 2x2")
}
