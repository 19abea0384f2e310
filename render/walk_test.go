package render

import (
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
)

func TestRunWalksInAWindowAndExitsWithTheOutcome(t *testing.T) {
	d := newDesktop(t)
	game := gametest.Folder(t, `
-- game.toml --
start = "dock"
speed = 1000
-- rooms/dock.room --
spot start 20 150
item box 100 20 60 50 color=#00ff00
-- rooms/attic.room --
-- rooms/dock.esc --
:open box
debug "lid`+"\x1b"+`[2J"
say player "Empty."
save_game one "One"
set_active box false
:push box
walk player nobody
`)
	run := func(steps string, args ...string) (status int, output string) {
		require.NoError(t, os.WriteFile(filepath.Join(d.folder, "a.walk"), []byte(steps), 0o644))
		command := d.tool(append([]string{game, "--walk", "a.walk"}, args...)...)
		printed, _ := command.CombinedOutput()
		return command.ProcessState.ExitCode(), string(printed)
	}
	greenIn := func(name string) int {
		file, err := os.Open(filepath.Join(d.folder, name))
		require.NoError(t, err)
		defer func() { _ = file.Close() }()
		shot, err := png.Decode(file)
		require.NoError(t, err)
		n, _ := count(shot, green)
		return n
	}

	status, output := run("shot before.png\ndo open box\nexpect said Empty\nshot shots/after.png\n")
	require.Equal(t, 0, status, output)
	assert.Equal(t, "lid\ufffd[2J\n", output)
	assert.Greater(t, greenIn("before.png"), 2000)
	assert.Zero(t, greenIn("shots/after.png"))
	assert.NoDirExists(t, filepath.Join(d.folder, "yonder"), "its saves are thrown away")

	status, output = run("do push box\n")
	assert.Equal(t, 1, status)
	assert.Contains(t, output, filepath.Join(game, "rooms", "dock.esc")+":7")
	assert.Contains(t, output, "a.walk:1")

	status, output = run("expect room attic\n", "--room", "attic")
	assert.Equal(t, 0, status, output)
	status, output = run("", "--room", "atic")
	assert.Equal(t, 2, status)
	assert.Contains(t, output, `did you mean "attic"`)

	d.env = append(d.env, "DISPLAY=")
	status, output = run("")
	assert.Equal(t, 1, status)
	assert.Contains(t, output, "needs a display")
}
