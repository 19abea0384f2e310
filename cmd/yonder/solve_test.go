package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
)

const cellar = `
-- rooms/cellar.room --
item key 50 50 10 10
item drain 100 50 10 10
item door 200 50 10 10
-- items/key.esc --
:pickup
inventory_add key
set_active key false
:use door
end_game out
`

const drain = "-- items/drain.esc --\n:use key\ninventory_remove key\n"

func TestSolveWritesAWalkthroughThatTestReplays(t *testing.T) {
	t.Chdir(gametest.Folder(t, cellar))
	got := runTool("", "solve", ".", "--out", "walks/found.walk", "--chart", "chart.svg")
	assert.Equal(t, exitFine, got.status, got.err)
	assert.Contains(t, got.out, "proved winnable, with no dead end")
	assert.Contains(t, runTool("", "test", ".").out, "1 passed, 0 failed")
	assert.FileExists(t, "chart.svg")

	assert.Equal(t, exitFaults, runTool("", "solve", ".", "--out", "other.walk", "--ending", "in").status)
	assert.NoFileExists(t, "other.walk")
	for _, line := range []string{"solve", "solve nowhere", "solve . --states 0", "solve . --cores=-1"} {
		assert.Equal(t, exitUsage, runTool("", strings.Fields(line)...).status, line)
	}
}

func TestSolveFailsOnADeadEnd(t *testing.T) {
	t.Chdir(gametest.Folder(t, cellar+drain))
	got := runTool("", "solve", ".")
	assert.Equal(t, exitFaults, got.status)
	assert.Contains(t, got.out, "drain.esc:1:1: dead end in room \"cellar\", sealed by `do use key drain`, which takes away key")
	assert.NotContains(t, got.out, "proved")

	got = runTool("", "solve", ".", "--json")
	var result struct {
		Complete, Winnable bool
		DeadEnds           []struct{ Steps []string } `json:"dead_ends"`
	}
	require.NoError(t, json.Unmarshal([]byte(got.out), &result))
	assert.Equal(t, exitFaults, got.status)
	assert.True(t, result.Complete && result.Winnable)
	require.Len(t, result.DeadEnds, 1)
	assert.Equal(t, []string{"do pickup key", "do use key drain"}, result.DeadEnds[0].Steps)
}

func TestSolveSaysWhatStoppedIt(t *testing.T) {
	t.Chdir(gametest.Folder(t, cellar))
	require.NoError(t, os.WriteFile("kept.walk", []byte("do look key\n"), 0o644))
	got := runTool("", "solve", ".", "--states", "1", "--out", "kept.walk")
	assert.Equal(t, exitFaults, got.status, "no way to win was found")
	assert.Contains(t, got.out, "--states")
	assert.Contains(t, got.out, "Undecided")
	assert.NotContains(t, got.out, "proved")
	kept, err := os.ReadFile("kept.walk")
	require.NoError(t, err)
	assert.Equal(t, "do look key\n", string(kept))
	assert.Contains(t, runTool("", "solve", ".", "--states", "1", "--json").out, `"complete":false,"winnable":false,"endings":[],"dead_ends":[]`)
}

func TestSolveGivesEachReasonForAnIncompleteSearchOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	require.Equal(t, exitFine, runTool("", "new", ".", "--template", "top-down").status)
	report := runTool("", "solve", ".").out
	assert.Equal(t, 1, strings.Count(report, "a script in the background"), report)
	assert.Regexp(t, `\(timing, and in \d+ other places\)`, report)
}
