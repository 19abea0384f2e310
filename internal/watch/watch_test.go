package watch_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/watch"
	"github.com/yonder-engine/yonder/nav"
)

const dock = `
-- rooms/dock.room --
spot start 10 150
actor mara 60 150 sprite=../mara.png
-- mara.png --
8 8
-- rooms/dock.esc --
:ready
inc_global visits
:setup
set_global visits 0
:talk mara
say mara "One."
run_script talk.clyde
:look mara
walk player nowhere
-- rooms/talk.clyde --
Mara: The tide is out.
Mara: Come back later.
`

// author has a game running, and its folder watched.
type author struct {
	*testing.T
	*engine.World
	folder  string
	watcher *watch.Watcher
}

func newAuthor(t *testing.T) *author {
	a := &author{T: t, folder: gametest.Folder(t, dock)}
	game, faults := assets.Load(os.DirFS(a.folder))
	require.NoError(t, faults.Err())
	var err error
	a.watcher, err = watch.Start(a.folder, game)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, a.watcher.Close()) })
	a.World = engine.New(game, engine.Options{})
	a.NewGame()
	for !a.WantsPlayer() {
		require.NoError(t, a.Step(engine.Input{}))
	}
	return a
}

func (a *author) path(name string) string { return filepath.Join(a.folder, filepath.FromSlash(name)) }

func (a *author) write(text string) {
	for name, file := range gametest.Files(text) {
		if name != assets.SettingsFile || strings.Contains(text, name) {
			require.NoError(a, os.MkdirAll(filepath.Dir(a.path(name)), 0o755))
			require.NoError(a, os.WriteFile(a.path(name), file.Data, 0o644))
		}
	}
}

// await takes edits as a window does, until one is as wanted. A slow machine may see a save in several parts.
func (a *author) await(wanted func(watch.Edit) bool) watch.Edit {
	a.Helper()
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(5 * time.Millisecond) {
		edit, ok := a.watcher.Next()
		if edit.Game != nil {
			require.NoError(a, a.SwapGame(edit.Game))
		}
		if ok && wanted(edit) {
			return edit
		}
	}
	a.Fatal("the edit was not seen")
	return watch.Edit{}
}

func good(edit watch.Edit) bool   { return edit.Game != nil }
func faulty(edit watch.Edit) bool { return edit.Game == nil }

func (a *author) nextLine() string {
	for before := a.Dialog() != nil; before && a.Dialog() != nil && a.Dialog().Ticks > 0; {
		require.NoError(a, a.Step(engine.Input{Action: engine.ActionAdvance}))
	}
	for i := 0; a.Dialog() == nil || a.Dialog().Ticks == 0; i++ {
		require.Less(a, i, 1000, "nobody speaks")
		require.NoError(a, a.Step(engine.Input{}))
	}
	return a.Dialog().Text
}

func TestALineIsEditedWhileItIsSpoken(t *testing.T) {
	a := newAuthor(t)
	require.NoError(t, a.Step(engine.Input{Action: engine.ActionDo, Verb: "talk", Target: "mara"}))
	require.Equal(t, "One.", a.nextLine())
	require.Equal(t, "The tide is out.", a.nextLine())

	// As Vim saves: the old file is moved aside, and a new one written.
	require.NoError(t, os.Rename(a.path("rooms/talk.clyde"), a.path("rooms/talk.clyde~")))
	a.write("-- rooms/talk.clyde --\n-- A note.\nMara: The tide is in.\nMara: Come back later.\n")
	assert.Equal(t, []string{"rooms/talk.clyde"}, a.await(good).Files)
	assert.Equal(t, "The tide is in.", a.Dialog().Text)

	// As others do: a new file is moved over the old.
	a.write("-- rooms/sedXy12 --\nMara: The tide is in.\nMara: Come aboard.\n")
	require.NoError(t, os.Rename(a.path("rooms/sedXy12"), a.path("rooms/talk.clyde")))
	a.await(func(e watch.Edit) bool { return e.Summary() == "rooms/talk.clyde" })
	assert.Equal(t, "Come aboard.", a.nextLine())
	assert.EqualValues(t, 1, a.Var("visits").Num(), "the room was not entered again")
}

func TestAFaultyEditIsHeldBackUntilItIsMended(t *testing.T) {
	for name, c := range map[string]struct{ edit, fault, mend string }{
		"syntax":   {"-- rooms/dock.ash --\n:pay\n\tsay(\n", "rooms/dock.ash:2:", "-- rooms/dock.ash --\n:pay\n\tpass\n"},
		"a name":   {"-- rooms/dock.ash --\n:pay\n\twalk($player, $pier)\n", `no object "pier"`, "-- rooms/dock.room --\nspot pier 1 1\nactor mara 60 150\n"},
		"a map":    {"-- rooms/dock.tmx --\n<map><obj", "rooms/dock.tmx:1:", "-- rooms/dock.room --\nactor mara 60 150\n"},
		"settings": {"-- game.toml --\nstart = 3\n", "start must be text", "-- game.toml --\nstart = \"dock\"\n"},
		"a sound":  {"-- new/bell.ogg --\nnot a sound\n", "new/bell.ogg", "-- new/other.wav --\n10\n"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			a := newAuthor(t)
			a.write(c.edit)
			edit := a.await(faulty)
			assert.Len(t, edit.Faults, 1, "the error that the game had from the start is not held against the edit")
			assert.Contains(t, edit.Faults.Error(), c.fault)
			require.NoError(t, os.RemoveAll(a.path("new/bell.ogg")))
			a.write(c.mend)
			a.await(good)
		})
	}
}

func TestAPictureThatIsCutShortIsFaulty(t *testing.T) {
	a := newAuthor(t)
	require.NoError(t, os.Truncate(a.path("mara.png"), 50))
	assert.Contains(t, a.await(faulty).Faults.Error(), "mara.png")
}

func TestMapsSettingsAndNewFoldersApply(t *testing.T) {
	a := newAuthor(t)
	a.write("-- rooms/dock.room --\nspot start 10 150\nactor mara 200 120\n-- game.toml --\nstart = \"dock\"\ntitle = \"Two\"\n")
	a.await(func(watch.Edit) bool { return a.Game().Settings.Title == "Two" && a.Entity("mara").Pos.X == 200 })
	assert.Equal(t, nav.Point{X: 10, Y: 150}, a.Player().Pos)

	for _, text := range []string{"First.", "Second."} {
		a.write("-- a/b/c.clyde --\n" + text + "\n")
		a.await(func(watch.Edit) bool {
			program := a.Game().Programs["a/b/c.clyde"]
			return program != nil && len(program.Lines) == 1 && program.Lines[0].Text == text
		})
	}
}
