package paint

import (
	"encoding/json"
	"image"
	"image/draw"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/internal/testenv"
)

var ownMaps = os.DirFS("../../../assets/tiled/testdata")

func TestOwnMapsLookAsInTiled(t *testing.T) {
	testenv.Display(t)
	compareMaps(t, ownMaps, "own/", 0)
}

func TestPicturesLargerThanTheGPUAllows(t *testing.T) {
	testenv.Display(t)
	compareMaps(t, ownMaps, "own/", 4+23)
}

func TestTiledsExamplesLookAsInTiled(t *testing.T) {
	testenv.Display(t)
	compareMaps(t, os.DirFS(testenv.Shared(t, "corpus/tiled")), "examples/", 0)
}

func compareMaps(t *testing.T, fsys fs.FS, folder string, maxSide int) {
	var cases []struct {
		Map, JSON, Expected, Orientation string
		Size, Origin                     [2]int
		// Above 0 where rotation or scaling leaves room for doubt at the edges of pixels.
		Doubt float64 `json:"second_renderer_percent_off"`
	}
	index, err := fs.ReadFile(fsys, "index.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(index, &cases))
	cache := NewCache(fsys)
	cache.maxSide = maxSide
	compared := 0
	for _, c := range cases {
		if !strings.HasPrefix(c.Map, folder) {
			continue
		}
		for _, name := range []string{c.Map, c.JSON} {
			m, err := tiled.Load(fsys, name)
			if c.Orientation != "orthogonal" {
				assert.ErrorContains(t, err, "only orthogonal maps are supported")
				continue
			}
			require.NoError(t, err)
			require.Equal(t, image.Rect(0, 0, c.Size[0], c.Size[1]).Add(image.Pt(c.Origin[0], c.Origin[1])), m.Canvas(), name)
			expected, err := picture.Decode(fsys, c.Expected)
			require.NoError(t, err)
			want := image.NewRGBA(expected.Rect)
			draw.Draw(want, want.Rect, expected, image.Point{}, draw.Src)
			allowed := 0.0
			if c.Doubt > 0 {
				allowed = 0.5
			}
			off := percentOff(want, New(m, cache).Snapshot(m.Canvas()))
			if assert.LessOrEqual(t, off, allowed, "percent of pixels off in %s", name) && off > 0 {
				t.Logf("%s: %.2f%% off", name, off)
			}
			compared++
		}
	}
	assert.NoError(t, cache.Faults())
	assert.Positive(t, compared)
}

// percentOff counts the pixels with a channel that differs by more than 3.
func percentOff(want, got *image.RGBA) float64 {
	off := 0
	for i := 0; i < len(want.Pix); i += 4 {
		for j := i; j < i+4; j++ {
			if max(want.Pix[j], got.Pix[j])-min(want.Pix[j], got.Pix[j]) > 3 {
				off++
				break
			}
		}
	}
	return 100 * float64(off) / float64(len(want.Pix)/4)
}
