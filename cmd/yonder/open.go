package main

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// openFolder opens a folder or a zip, which stays open until the tool exits.
func openFolder(path string) (fs.FS, error) {
	fsys, _, err := gamefs.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, usageError{err}
	}
	return fsys, err
}

// gameFolder lets a game's settings file stand for the game.
func gameFolder(path string) string {
	if filepath.Base(path) == assets.SettingsFile {
		return filepath.Dir(path)
	}
	return path
}

// openGame is [openFolder] for a command that needs a whole game.
func openGame(path string) (fs.FS, error) {
	fsys, err := openFolder(path)
	if err != nil || !assets.IsGame(fsys) {
		err = cmp.Or(notAGame(path), err)
	}
	return fsys, err
}

// loadGame loads a game that is to be played, and reports why if it cannot be.
func (c *console) loadGame(path string) (*assets.Game, error) {
	fsys, err := openGame(path)
	if err != nil {
		return nil, err
	}
	game, faults := assets.Load(fsys)
	return game, c.report(path, faults)
}

// isGame reports whether a path is a game's folder or a zip.
func isGame(path string) bool {
	if strings.EqualFold(filepath.Ext(path), ".zip") {
		return true
	}
	return assets.IsGame(os.DirFS(path))
}

// locate splits the path of a loose file into the folder that it may read from,
// and its name there. That is the game or Godot project around it, or else its own folder.
func locate(file string) (folder, name string) {
	full, err := filepath.Abs(file)
	up := filepath.Dir(file)
	for dir := filepath.Dir(full); err == nil && dir != filepath.Dir(dir); dir, up = filepath.Dir(dir), filepath.Join(up, "..") {
		if _, err := os.Stat(filepath.Join(dir, "project.godot")); err == nil || isGame(dir) {
			inside, _ := filepath.Rel(dir, full)
			return up, filepath.ToSlash(inside)
		}
	}
	return filepath.Dir(file), filepath.Base(file)
}

// loadScript makes a game of one script, and returns it with the folder that its paths start from.
func loadScript(file string) (game *assets.Game, folder string, faults script.Diagnostics, err error) {
	if _, err := os.Stat(file); err != nil {
		return nil, "", nil, usagef("%s: %w", file, errors.Unwrap(err))
	}
	folder, name := locate(file)
	fsys, err := openFolder(folder)
	if err != nil {
		return nil, "", nil, err
	}
	game, faults = assets.LoadScript(fsys, name)
	return game, folder, faults, nil
}
