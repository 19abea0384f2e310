// Package saves keeps a player's saved games and settings.
package saves

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// Storage is a flat set of named files.
type Storage interface {
	// Read's error matches [fs.ErrNotExist] if there is no such file.
	Read(name string) ([]byte, error)
	// Write replaces a file whole, or else leaves it as it was.
	Write(name string, data []byte) error
	// List returns the names, sorted.
	List() ([]string, error)
}

// Memory is a Storage that is thrown away with the program.
type Memory map[string][]byte

// Read implements [Storage].
func (m Memory) Read(name string) ([]byte, error) {
	if data, ok := m[name]; ok {
		return data, nil
	}
	return nil, fs.ErrNotExist
}

// Write implements [Storage].
func (m Memory) Write(name string, data []byte) error {
	m[name] = slices.Clone(data)
	return nil
}

// List implements [Storage].
func (m Memory) List() ([]string, error) { return slices.Sorted(maps.Keys(m)), nil }

// Folder is a Storage on disk. The folder is made when first written to.
type Folder string

// UserFolder returns a game's folder among the user's own files.
func UserFolder(gameID string) (Folder, error) {
	base, err := os.UserConfigDir()
	if err != nil {
		return "", fmt.Errorf("there is no folder for saves: %w", err)
	}
	return Folder(filepath.Join(base, "yonder", gameID)), nil
}

// Read implements [Storage].
func (f Folder) Read(name string) ([]byte, error) { return os.ReadFile(filepath.Join(string(f), name)) }

// Write implements [Storage]: it writes beside the file and renames, so a full disk or a kill leaves the old one.
func (f Folder) Write(name string, data []byte) error {
	if err := os.MkdirAll(string(f), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(string(f), ".writing-*")
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), filepath.Join(string(f), name))
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}

// List implements [Storage].
func (f Folder) List() ([]string, error) {
	entries, err := os.ReadDir(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names, err
}
