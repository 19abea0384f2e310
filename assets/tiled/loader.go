package tiled

import (
	"io/fs"

	"github.com/yonder-engine/yonder/script"
)

// Load reads one map. The error is a [script.Diagnostics].
func Load(fsys fs.FS, name string) (*Map, error) {
	return NewLoader(fsys).Map(name)
}

// Loader reads the maps of one game, and each tileset and template only once.
// It is safe for concurrent use. Its errors are [script.Diagnostics].
type Loader struct {
	// Resolve, if set before the first use, gives the path in the game's folder
	// that ref names when written in the file from. By default ref is relative to that file.
	Resolve func(from, ref string) string

	fsys fs.FS
}

// NewLoader returns a loader for the game in fsys.
func NewLoader(fsys fs.FS) *Loader { return &Loader{fsys: fsys} }

// Map reads a map. Its format is told by its content.
func (l *Loader) Map(name string) (*Map, error) {
	return nil, script.Diagnostics{script.Errorf(script.Pos{File: name}, "maps cannot be read yet")}
}

// Tileset reads a tileset file. Maps that use the file get the same pointer.
func (l *Loader) Tileset(name string) (*Tileset, error) {
	return nil, script.Diagnostics{script.Errorf(script.Pos{File: name}, "tilesets cannot be read yet")}
}
