package render

import (
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

func pixelsOf(picture image.Image, ink color.NRGBA) int {
	n, _ := count(picture, color.RGBA(ink))
	return n
}

func TestAnEditRepaintsAndAFaultyOneIsShownUntilTheNext(t *testing.T) {
	files := stageFiles("", "", "")
	w := openStage(t, files)
	var edit Edit
	w.workshop.Workshop = &Workshop{NextEdit: func() (Edit, bool) { return edit, true }}
	player := boxOf(w, red)

	edit = Edit{Faults: script.Diagnostics{script.Errorf(script.Pos{File: "a.esc"}, "wrong")}}
	w.tendWorkshop(false, 0)
	assert.NotZero(t, pixelsOf(w.screenshot(), faultyInk))
	assert.Equal(t, player, boxOf(w, red))

	files["red.png"] = files["blue.png"]
	game, _ := assets.Load(files)
	edit = Edit{Game: game}
	w.tendWorkshop(false, 0)
	assert.Zero(t, pixelsOf(w.screenshot(), faultyInk))
	assert.Equal(t, player, boxOf(w, blue))
}

func TestTheDebugKeyWorksOnlyInAWorkshop(t *testing.T) {
	w := openStage(t, stageFiles("", "", "set_global coins 3\nsched_event 9 stage ready\nwait 5"))
	plain := w.screenshot()
	w.tendWorkshop(true, 0)
	assert.Equal(t, plain, w.screenshot())

	w.workshop.Workshop = &Workshop{}
	w.tendWorkshop(true, 0)
	assert.NotZero(t, pixelsOf(w.screenshot(), headingInk))
	assert.Contains(t, w.workshop.view.variableRows(w.world), row{"coins = 3", textInk})
	assert.Equal(t, []row{
		{"Scripts", headingInk}, {"rooms/stage.esc:4 ready", textInk}, {"  _front, waits 4.9s", idleInk},
		{"rooms/stage.esc:1 ready", textInk}, {"  due in 8.9s", idleInk},
	}, scriptRows(w.world))
	w.tendWorkshop(true, 0)
	assert.Zero(t, pixelsOf(w.screenshot(), headingInk))
	assert.NotZero(t, pixelsOf(w.screenshot(), roleInks[assets.RoleActor]), "the player's hotspot")
	w.tendWorkshop(true, 0)
	assert.Equal(t, plain, w.screenshot())
}

const spoken = `
-- game/game.toml --
title = "Watched"
start = "dock"
letters_per_second = 1
-- game/rooms/dock.room --
spot start 160 150
-- game/rooms/dock.esc --
:ready
print speaking
say player "This line is typed so slowly that it stays up for as long as the test needs it, and a good while longer than that."
print "old ending"
`

// startInGame runs the tool on the game of a text, and returns a way to wait for what it prints.
func (d *desktop) startInGame(text string, flags ...string) (printed func(string), stop func()) {
	require.NoError(d, os.CopyFS(d.folder, gametest.Files(text)))
	log, err := os.Create(filepath.Join(d.folder, "log"))
	require.NoError(d, err)
	command := d.tool(append([]string{"run", "game"}, flags...)...)
	command.Stdout, command.Stderr = log, log
	require.NoError(d, command.Start())
	stop = func() { _, _, _ = command.Process.Kill(), command.Wait(), log.Close() }
	d.Cleanup(stop)
	printed = func(text string) {
		d.until("the tool to print "+text, func() bool {
			data, _ := os.ReadFile(log.Name())
			return strings.Contains(string(data), text)
		})
	}
	printed("speaking")
	window, err := d.tryX("search", "--sync", "--onlyvisible", "--name", "Watched")
	require.NoError(d, err)
	d.x("windowfocus", window, "mousemove", 400, 200)
	return printed, stop
}

// press presses a key until something comes of it, since a menu that has only just come up takes none.
func (d *desktop) press(key string, done func() bool) {
	d.until("the key "+key, func() bool {
		d.x("keydown", key, "sleep", 0.1, "keyup", key)
		return done()
	})
}

func TestWatchGivesTheLineBeingSpokenItsNewText(t *testing.T) {
	d := newDesktop(t)
	printed, _ := d.startInGame(spoken, "--watch", "--room", "dock")
	file := filepath.Join(d.folder, "game", "rooms", "dock.esc")
	edit := func(pairs ...string) {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(file, []byte(strings.NewReplacer(pairs...).Replace(string(data))), 0o644))
	}

	edit("say ", "sya ")
	printed(`there is no command "sya"`)
	d.until("the fault in the window", func() bool { return pixelsOf(d.screen(), faultyInk) > 0 })
	d.keep("faulty")

	edit("sya ", "say ", "This line", "New text", "old ending", "new ending")
	printed("reloaded: rooms/dock.esc")
	d.until("the fault to go", func() bool { return pixelsOf(d.screen(), faultyInk) == 0 })
	d.keep("mended")

	// A quick save tells what the window's world is saying. It is read as it stands, since a load would reword the line too.
	var saved []byte
	d.press("F5", func() bool {
		saved, _ = os.ReadFile(filepath.Join(d.folder, "yonder", "watched", "slot-quick.save"))
		return saved != nil
	})
	assert.Contains(t, string(saved), `"dialogs":[{"text":"New text is typed`)

	d.x("keydown", "period") // skips the rest of the line
	printed("new ending")
}

func TestARecordingOutlivesItsWindowAndReplays(t *testing.T) {
	d := newDesktop(t)
	_, stop := d.startInGame(strings.Split(spoken, "say ")[0]+"?\n\t- \"Sail\"\n\t\tend_game sailed\n!\n", "--record", "game/walks/mine.walk")
	recorded := func() bool {
		data, _ := os.ReadFile(filepath.Join(d.folder, "game", "walks", "mine.walk"))
		return strings.Contains(string(data), `choose "Sail"`)
	}
	d.press("1", recorded)
	stop()
	output, err := d.tool("test", "game").CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Contains(t, string(output), "1 passed")

	output, _ = d.tool("run", "game", "--record", "game/walks/mine.walk").CombinedOutput()
	assert.Contains(t, string(output), "is there already")
	assert.True(t, recorded())
}

func TestReleasesCarryNoTools(t *testing.T) {
	list := exec.Command("go", "list", "-deps", ".", "./render")
	list.Dir = testenv.Root(t)
	output, err := list.Output()
	require.NoError(t, err)
	require.Contains(t, string(output), "yonder/engine\n")
	for _, tool := range []string{"internal/check", "internal/watch", "internal/record", "internal/lsp", "fsnotify", "glsp"} {
		assert.NotContains(t, string(output), tool)
	}
}
