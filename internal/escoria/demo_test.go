package escoria_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/internal/escoria"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script/languages"
)

const demoOverlay = "testdata/demo-overlay"

func TestDemo(t *testing.T) {
	src := testenv.Shared(t, "corpus/escoria/demo")
	game := importProject(t, src, escoria.Options{Overlay: demoOverlay})
	original, written, overlay := snapshot(t, src), snapshot(t, game.folder), snapshot(t, demoOverlay)
	require.Len(t, game.Rooms, 21)

	t.Run("its scripts are untouched", func(t *testing.T) {
		count := 0
		for name, text := range original {
			if languages.IsScript(name) {
				assert.Equal(t, text, written[name], name)
				count++
			}
		}
		assert.Equal(t, 127, count)
	})
	t.Run("the checker finds only the demo's own slips", func(t *testing.T) {
		faults := check.Game(game.Game, engine.NewCommands())
		require.NoError(t, faults.Err())
		slips := []string{
			"game/rooms/room05/esc/pipe.esc",                     // assigns with "global", which does nothing
			"game/rooms/room09/esc/room09.esc",                   // the same
			"game/rooms/room10/esc/button_accept_input_test.esc", // gives "avatar" as a line's key
		}
		for _, warning := range faults {
			assert.Contains(t, slips, warning.Pos.File, warning.Error())
		}
	})
	t.Run("the intro leads to the title screen", func(t *testing.T) { assert.InDelta(t, 6, launch(t, game.Game), 0.5) })
	t.Run("it plays to the last room", func(t *testing.T) {
		var ends []string
		for _, reload := range []bool{false, true} {
			w, take := play(t, game.Game, reload)
			take(overlay["walks/demo.walk"])
			end, err := w.Save()
			require.NoError(t, err)
			ends = append(ends, string(end))
		}
		assert.Equal(t, ends[0], ends[1], "with a save and load at every tick")
	})
	t.Run("it speaks German", func(t *testing.T) {
		assert.Contains(t, game.Texts.Languages(), "de")
		w, _ := play(t, game.Game, false)
		w.SetPreferences(engine.Preferences{Language: "de"})
		require.NoError(t, w.Step(engine.Input{Action: engine.ActionDo, Verb: "look", Target: "r1_wall_item1"}))
		for i := 0; i < 1000 && (w.Dialog() == nil || !w.Dialog().Shown); i++ {
			require.NoError(t, w.Step(engine.Input{}))
		}
		assert.Equal(t, "Ich habe keine Ahnung, was das ist.", w.Dialog().Text)
		voice := w.Sounds()[len(w.Sounds())-1].File
		assert.True(t, original["game/speech/room01/ROOM1_look_wall_item_1_de.ogg"] == written[voice], voice)
	})
	t.Run("Tiled reads every room", func(t *testing.T) { assertTiledReads(t, game) })
	t.Run("the guide shows this report and this overlay", func(t *testing.T) {
		guide, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "escoria.md"))
		require.NoError(t, err)
		assert.Contains(t, string(guide), overlay["items/10_buttons_puzzle.ash"])
		_, quoted, _ := strings.Cut(string(guide), "```text\n- ")
		quoted, _, _ = strings.Cut(quoted, "\n")
		assert.Contains(t, game.report, quoted+" (done")
	})
}

func TestTiledReadsTheSmallProjects(t *testing.T) {
	for _, name := range []string{"godot3", "godot4"} {
		assertTiledReads(t, importProject(t, gametest.Folder(t, projectText(t, name)), escoria.Options{}))
	}
}

// assertTiledReads has Tiled export each room, and looks for every object in what it wrote.
func assertTiledReads(t *testing.T, game imported) {
	program, home := testenv.Program(t, "tiled"), t.TempDir()
	describe := func(m *tiled.Map) (objects [][]any) {
		for _, layer := range m.Layers {
			for _, o := range layer.Objects {
				objects = append(objects, []any{o.Name, o.Class, o.Shape, len(o.Points), len(o.Properties)})
			}
		}
		return objects
	}
	for id, room := range game.Rooms {
		command := exec.CommandContext(t.Context(), program, "--export-map", "json", room.File, "rooms/exported.json")
		command.Dir, command.Env = game.folder, append(os.Environ(), "QT_QPA_PLATFORM=offscreen", "HOME="+home, "XDG_RUNTIME_DIR="+home)
		output, err := command.CombinedOutput()
		require.NoError(t, err, "%s: %s", id, output)
		exported, err := tiled.NewLoader(game.FS).Map("rooms/exported.json")
		require.NoError(t, err)
		assert.Equal(t, describe(room.Map), describe(exported), id)
	}
}
