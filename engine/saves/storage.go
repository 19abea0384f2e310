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
	"strings"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/uitext"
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
func (f Folder) Read(name string) ([]byte, error) {
	path := filepath.Join(string(f), name)
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular(): // a pipe could block for ever
		return nil, uitext.ErrNotAFile
	case info.Size() > maxFileBytes:
		return nil, fmt.Errorf("%w (over %d MB)", uitext.ErrTooLarge, maxFileBytes>>20)
	}
	return os.ReadFile(path)
}

// maxFileBytes leaves room for a thumbnail beside the largest world.
const maxFileBytes = engine.MaxSaveBytes + 16<<20

// A file is written under a name with this prefix. One that is this old was left by a program that was killed.
const (
	unfinished   = ".writing-"
	abandonedAge = time.Minute
)

// Write implements [Storage]: it writes beside the file and renames, so a full disk or a kill leaves the old one.
func (f Folder) Write(name string, data []byte) error {
	if err := os.MkdirAll(string(f), 0o755); err != nil {
		return err
	}
	f.sweep()
	file, err := os.CreateTemp(string(f), unfinished+"*")
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), filepath.Join(string(f), name))
	}
	if err != nil {
		_ = os.Remove(file.Name())
		return err
	}
	// This makes the new name outlast a power cut. Not every system can, and either file is whole.
	if folder, err := os.Open(string(f)); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}

// sweep removes what killed programs have left, and spares what another may be writing now.
func (f Folder) sweep() {
	entries, _ := os.ReadDir(string(f))
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), unfinished) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()).Abs() > abandonedAge {
			_ = os.Remove(filepath.Join(string(f), entry.Name()))
		}
	}
}

// List implements [Storage].
func (f Folder) List() ([]string, error) {
	entries, err := os.ReadDir(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var names []string
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), unfinished) {
			names = append(names, entry.Name())
		}
	}
	return names, err
}
