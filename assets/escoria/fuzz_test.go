package escoria_test

import (
	"maps"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/escoria/internal/convert"
	"github.com/yonder-engine/yonder/assets/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/gametest"
)

// FuzzScenes changes one scene of a project. Whatever is converted must load.
func FuzzScenes(f *testing.F) {
	newer, older := gametest.Files(projectText(f, "godot4")), gametest.Files(projectText(f, "godot3"))
	delete(older, "notes.esc") // which is meant not to load
	scenes := []struct {
		project fstest.MapFS
		file    string
	}{{newer, "places/Old Yard.tscn"}, {newer, "things/wheel.tscn"}, {newer, "people/miller.tscn"}, {older, "cellar.tscn"}, {older, "cat.tscn"}}
	for i, scene := range scenes {
		f.Add(uint8(i), scene.project[scene.file].Data)
	}
	f.Fuzz(func(t *testing.T, which uint8, text []byte) {
		scene := scenes[int(which)%len(scenes)]
		files := maps.Clone(scene.project)
		files[scene.file] = &fstest.MapFile{Data: text}
		project, err := godot.Open(files)
		require.NoError(t, err)
		game, err := convert.Convert(t.Context(), project, func(int, int, string) {})
		if err != nil {
			return
		}
		written := fstest.MapFS{}
		for name, file := range game.Files {
			if written[name] = files[file.From]; file.From == "" {
				written[name] = &fstest.MapFile{Data: file.Data}
			}
		}
		_, faults := assets.Load(written)
		require.NoError(t, faults.Err())
	})
}
