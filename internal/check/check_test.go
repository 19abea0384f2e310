package check_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/internal/escoria"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

// TestCases checks each game in testdata, and compares all that is reported with its file "want".
func TestCases(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		for _, c := range gametest.Cases(t, file) {
			t.Run(assets.BaseName(file)+"/"+c.Name, func(t *testing.T) {
				parts := gametest.Files(c.Text)
				var faults script.Diagnostics
				if loose := parts["loose"]; loose != nil {
					delete(parts, assets.SettingsFile)
					_, faults = check.LoadScript(parts, strings.TrimSpace(string(loose.Data)))
				} else {
					_, faults = check.Load(parts)
				}
				want := strings.TrimSpace(string(parts["want"].Data))
				if got := faults.Error(); got != want {
					t.Errorf("got:\n%s\nwant:\n%s", got, want)
				}
			})
		}
	}
}

func TestTheExamplesGetNoRemark(t *testing.T) {
	checked := 0
	require.NoError(t, filepath.WalkDir(filepath.Join(testenv.Root(t), "examples"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Base(path) == assets.SettingsFile {
			_, faults := check.Load(os.DirFS(filepath.Dir(path)))
			assert.Empty(t, faults.Error(), path)
			checked++
		}
		return err
	}))
	require.NotZero(t, checked)
}

func TestTheBlackMageGameHasOnlyItsOwnSlips(t *testing.T) {
	_, faults := check.Load(os.DirFS(testenv.Shared(t, "corpus/mage/game")))
	// All are in its unfinished second chapter: paths that were deleted, and two flags that no script sets yet.
	assert.Equal(t, `maps/map-ch2-castle-outside.json:265:25: warning: the path of "Bert" is object 321, which is not a shape on this map; choose one, or clear it
maps/map-ch2-castle-outside.json:298:25: warning: the path of "Alfonso" is object 319, which is not a shape on this map; choose one, or clear it
maps/map-ch2-castle-outside.json:331:25: warning: the path of "Jackob" is object 320, which is not a shape on this map; choose one, or clear it
mgs/ch2-castle-1.mgs:45:11: warning: the variable "ch2-ring-zero-restored" is read, but nothing sets it
mgs/ch2-castle-1.mgs:392:8: warning: the variable "ch2-ring-zero-restored" is read, but nothing sets it
mgs/ch2-castle-outside.mgs:20:11: warning: the variable "ch2-full-escort-cutseen" is read, but nothing sets it
mgs/ch2-common.mgs:16:8: warning: the variable "ch2-ring-zero-restored" is read, but nothing sets it`, faults.Error())
}

func TestTheEscoriaDemoHasOnlyItsOwnSlips(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "game")
	_, err := escoria.Import(t.Context(), testenv.Shared(t, "corpus/escoria/demo"), folder, escoria.Options{})
	require.NoError(t, err)
	_, faults := check.Load(os.DirFS(folder))
	// One script means to assign with "global", and one gives a speech style where the key goes.
	assert.Equal(t, `game/rooms/room09/esc/room09.esc:50:10: warning: this does nothing, since room09_visited is declared above and global never overwrites; write room09_visited = ... to set it
game/rooms/room10/esc/button_accept_input_test.esc:9:15: warning: the key "avatar" has no translation into de, es, fr`, faults.Error())
}

func TestADeclaredCommandIsAnErrorWhereNoProgramAddsIt(t *testing.T) {
	game := gametest.Load(t, "-- rooms/a.room --\n-- program.toml --\n[commands.rumble]\n-- rooms/a.esc --\n:ready\nrumble\n")
	assert.ErrorContains(t, check.Game(game, engine.NewCommands()).Err(), "rumble is a command of the game's own Go program")
	assert.Empty(t, check.Game(game, engine.NewCommands(engine.Command{Name: "rumble"})))
}

// largeGame has rooms that all call one chain of shared scripts, and an item in each that can be carried anywhere.
func largeGame(rooms int) string {
	var text strings.Builder
	for i := range rooms {
		fmt.Fprintf(&text, "-- rooms/r%d.room --\nspot start 10 10\nitem thing%d 50 50 9 9\nexit out 0 0 9 9 to=r%d\n", i, i, (i+1)%rooms)
		fmt.Fprintf(&text, "-- rooms/r%d.esc --\n:ready\nrun_script lib/s%d.esc go\nwalk player thing%d [seen%d]\n", i, i, i, i)
		fmt.Fprintf(&text, "-- items/thing%d.esc --\n:pickup\ninventory_add thing%d\nset_global seen%d true\n:use thing%d\nchange_scene r0\n", i, i, i, (i+1)%rooms)
		fmt.Fprintf(&text, "-- lib/s%d.esc --\n:go\nwalk player start\nrun_script s%d.esc go\n", i, (i+1)%rooms)
	}
	return text.String()
}

func TestALargeGameIsQuiet(t *testing.T) {
	_, faults := check.Load(gametest.Files(largeGame(40)))
	assert.Empty(t, faults.Error())
}

func BenchmarkCheck(b *testing.B) {
	for _, rooms := range []int{100, 1000} {
		b.Run(fmt.Sprint(rooms, "rooms"), func(b *testing.B) {
			game, _ := assets.Load(os.DirFS(gametest.Folder(b, largeGame(rooms))))
			for b.Loop() {
				require.Empty(b, check.Game(game, engine.NewCommands()))
			}
		})
	}
}
