package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// newGame makes a game from a template, and returns its folder.
func newGame(t *testing.T, name, template string) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), name)
	got := runTool("", "new", folder, "--template", template)
	require.Equal(t, exitFine, got.status, got.err)
	return folder
}

func TestEachTemplateIsFaultlessAndCanBeWon(t *testing.T) {
	for _, template := range []string{"point-and-click", "top-down"} {
		folder := newGame(t, "a/first game", template)
		for _, args := range [][]string{{"check", folder}, {"test", folder, "--reload-always"}, {"export", "strings", folder}} {
			got := runTool("", args...)
			assert.Equal(t, exitFine, got.status, args)
			assert.Empty(t, got.err, args)
		}
		walk, err := os.ReadFile(filepath.Join(folder, "walks", "main.walk"))
		require.NoError(t, err)
		assert.Contains(t, string(walk), "expect ended")
	}
}

func TestNewTakesOnlyAnEmptyFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("notes.txt", []byte("mine"), 0o644))
	for folder, want := range map[string]string{".": "is not empty (it holds notes.txt)", "notes.txt": "is a file"} {
		got := runTool("", "new", folder)
		assert.Equal(t, exitFaults, got.status)
		assert.Contains(t, got.err, want)
	}
	assert.NoFileExists(t, "game.toml")
	assert.Equal(t, exitUsage, runTool("", "new", "x", "--template", "racing").status)

	require.NoError(t, os.MkdirAll("repo/.git", 0o755))
	assert.Equal(t, exitFine, runTool("", "new", "repo").status)
	assert.FileExists(t, "repo/game.toml")
}
