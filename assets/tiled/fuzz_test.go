package tiled_test

import (
	"io/fs"
	"maps"
	"math"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/script"
)

// FuzzLoad reads its input as a map, as a tileset and as a template.
func FuzzLoad(f *testing.F) {
	beside := files("user", tmx(`<objectgroup><object template="input"/></objectgroup>`))
	for _, pattern := range []string{"*.tm?", "*/*.t*"} {
		names, _ := fs.Glob(own, pattern)
		for _, name := range names {
			data, err := fs.ReadFile(own, name)
			require.NoError(f, err)
			if pattern != "*.tm?" {
				beside[name] = &fstest.MapFile{Data: data}
			}
			if len(data) < 3000 {
				f.Add(data)
			}
		}
	}
	for text := range faults {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		fsys := maps.Clone(beside)
		fsys["input"] = &fstest.MapFile{Data: data}
		loader := tiled.NewLoader(fsys)
		if set, err := loader.Tileset("input"); err == nil {
			for _, tile := range set.Described {
				require.Same(t, tile, set.Tile(tile.ID))
				require.NotNil(t, tile.At(1234))
			}
		}
		for _, name := range []string{"input", "user"} {
			m, err := loader.Map(name)
			if err == nil {
				checkMap(t, m)
				continue
			}
			var diags script.Diagnostics
			require.ErrorAs(t, err, &diags)
			for _, d := range diags {
				require.Positive(t, d.Pos.Line, d)
			}
		}
	})
}

func checkMap(t *testing.T, m *tiled.Map) {
	require.True(t, m.Bounds().In(m.Canvas()))
	for _, layer := range m.Layers {
		for at, cell := range layer.Cells() {
			if cell.Tile == nil || cell != layer.Cell(at.X, at.Y) || !at.In(layer.Extent) {
				t.Fatalf("bad cell at %v", at)
			}
		}
		for _, o := range layer.Objects {
			require.Equal(t, o.Shape == tiled.ShapeTile, o.Tile != nil)
			for _, p := range o.Outline() {
				require.False(t, math.IsNaN(p.X+p.Y) || math.IsInf(p.X+p.Y, 0))
			}
		}
	}
}
