package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
)

func TestImportEscoria(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(testenv.Root(t), "internal", "escoria", "testdata", "godot4.txt"))
	require.NoError(t, err)
	src, dst := gametest.Folder(t, string(text)), filepath.Join(t.TempDir(), "game")

	damaged := gametest.Folder(t, strings.Replace(string(text), "Vector2(100, 50)", "Vector2(100", 1))
	result := runTool("", "import", "escoria", damaged, dst)
	assert.Equal(t, exitFaults, result.status)
	assert.Contains(t, result.err, filepath.Join(damaged, "places", "Old Yard.tscn")+":22:1: error: ")
	assert.NoDirExists(t, dst)
	assert.Equal(t, exitUsage, runTool("", "import", "escoria", filepath.Join(src, "nowhere"), dst).status)

	overlay := gametest.Folder(t, "-- walks/out.walk --\ndo walk gate\nexpect room loft\n")
	result = runTool("", "import", "escoria", src, dst, "--overlay", overlay)
	require.Equal(t, exitFine, result.status, result.err)
	assert.Contains(t, result.err, "room 1 of 2")
	assert.Contains(t, result.out, "weather.gd: not converted")
	assert.Equal(t, exitFine, runTool("", "check", dst).status)
	assert.Contains(t, runTool("", "test", dst).out, "1 passed")

	result = runTool("", "import", "escoria", src, dst)
	assert.Equal(t, exitFaults, result.status)
	assert.Contains(t, result.err, "is not empty")
}
