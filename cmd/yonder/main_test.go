package main

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
)

type outcome struct {
	status   int
	out, err string
}

// runTool runs the tool in this process.
func runTool(input string, args ...string) outcome {
	var out, err bytes.Buffer
	status := run(args, &console{in: strings.NewReader(input), out: &out, err: &err})
	return outcome{status, out.String(), err.String()}
}

const dock = `
-- rooms/dock.room --
spot start 10 10
item key 50 50 10 10
-- items/key.esc --
:look
say player "A key."
?
	- "Take it"
		inventory_add key
		end_game rich
	- "Leave it"
		stop
!
-- walks/win.walk --
do look key   # a comment
expect said "A key"
choose "Take it"
expect ended rich
`

func TestWrongUsageExitsWithTwo(t *testing.T) {
	t.Chdir(gametest.Folder(t, dock))
	for _, line := range []string{
		"check", "check nowhere", "check --frob .", "test nowhere", "test . none.walk", "play none.esc",
		"play items/key.esc --choose x", "play items/key.esc --set x", "play items/key.esc --times 0", "play . --start nowhere",
		"shot rooms/dock.tmx", "shot rooms/dock.tmx -o x.png --rect=1,2",
	} {
		got := runTool("", strings.Fields(line)...)
		assert.Equal(t, exitUsage, got.status, line)
		assert.NotEmpty(t, got.err, line)
	}
	assert.Equal(t, exitFine, runTool("", "--help").status)
}

func TestTestRunsWalkthroughsInAFolderOrAZip(t *testing.T) {
	folder := gametest.Folder(t, dock)
	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	require.NoError(t, archive.AddFS(gametest.Files(dock)))
	require.NoError(t, archive.Close())
	require.NoError(t, os.WriteFile(filepath.Join(folder, "game.zip"), zipped.Bytes(), 0o644))
	for _, game := range []string{folder, filepath.Join(folder, "game.zip")} {
		got := runTool("", "test", game, "--reload-always")
		assert.Equal(t, exitFine, got.status, got.err)
		assert.Contains(t, got.out, "1 passed, 0 failed")
	}
}

func TestAFailedStepGivesItsLineTheReasonAndWhatWasSaid(t *testing.T) {
	t.Chdir(gametest.Folder(t, dock+"-- lose.walk --\ndo look key\n\nchoose Steal\n"))
	got := runTool("", "test", ".", "lose.walk")
	assert.Equal(t, exitFaults, got.status)
	assert.Equal(t, `lose.walk:3:1: error: choose Steal: 0 options match; the menu has "Take it", "Leave it"
  last said:
    player: A key.
`, got.err)
}

func TestCheckNamesFilesFromWhereItWasStarted(t *testing.T) {
	t.Chdir(gametest.Folder(t, "-- s/a.esc --\n:look\n\tsya(1)\n"))
	got := runTool("", "check", "s")
	assert.Equal(t, exitFaults, got.status)
	assert.Equal(t, filepath.Join("s", "a.esc")+":2:2: error: there is no command \"sya\"; did you mean \"say\"?\n", got.err)
	assert.Contains(t, runTool("", "check", "--json", "s/a.esc").out, `"line":2,"column":2,"severity":"error"`)
	assert.Equal(t, exitFine, runTool("", "check", "--syntax", "s").status)
}

func TestAllEscoriaGameScriptsParse(t *testing.T) {
	corpus := testenv.Shared(t, "corpus/escoria")
	got := runTool("", "check", "--syntax", corpus+"/esc-2021", corpus+"/esc-last", corpus+"/demo")
	assert.Equal(t, outcome{exitFine, "scripts: 337, errors: 0, warnings: 0\n", ""}, got)
}

func TestAMistakeOnTheCommandLineSaysWhatToType(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.CopyFS("dock", gametest.Files(dock)))
	for line, want := range map[string]string{
		"chek dock":                          `there is no command or game "chek"; did you mean "check"?`,
		"test":                               "Usage: yonder test <game> [<file.walk> ...] [flags]\nSee yonder test --help.",
		"build dock --target web":            "Usage: yonder build --target=",
		"export strings":                     "See yonder export strings --help.",
		"--frob":                             "See yonder --help.",
		"run .":                              `"." has no game.toml, so it is not a game; did you mean "dock"?`,
		"dock/rooms":                         `name the game's folder, which is "dock"`,
		"test dock/walks/win.walk":           `name the game's folder, which is "dock"`,
		"build dock/items --target=web -o x": `name the game's folder, which is "dock"`,
	} {
		got := runTool("", strings.Fields(line)...)
		assert.NotEqual(t, exitFine, got.status, line)
		assert.Contains(t, got.err, want, line)
	}
	for line, want := range map[string]string{"help": "Commands:", "help solve": "--chart", "version": "yonder ", "--version": "yonder "} {
		got := runTool("", strings.Fields(line)...)
		assert.Equal(t, outcome{exitFine, got.out, ""}, got, line)
		assert.Contains(t, got.out, want, line)
	}
}

func TestWatchBeginsWithTheFaultsThatTheGameHas(t *testing.T) {
	t.Chdir(gametest.Folder(t, dock+"-- rooms/dock.ash --\n:look \"start\"\n\tpass\n"))
	got := runTool("", "run", ".", "--watch", "--record", "game.toml") // that file is there, which ends the run before a window opens
	assert.Regexp(t, `(?s)warning: "start" cannot be clicked.*is there already`, got.err)
}
