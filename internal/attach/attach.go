// Package attach is how a release holds its game: as a zip with a mark, at the end of the
// executable or in a macOS bundle's resources.
package attach

import (
	"archive/zip"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/yonder-engine/yonder/internal/gamefs"
)

// Mark is the comment of every zip that "yonder build" writes.
const Mark = "Made by yonder build"

// GameFile is the name of the game's zip where it is a file of its own.
const GameFile = "game.zip"

// NoticesFile holds the licences of the code in the player. An executable has it in its zip.
const NoticesFile = "yonder-licenses.txt"

// Marked reports whether data is, or ends in, a zip with the [Mark].
func Marked(data io.ReaderAt, size int64) bool {
	archive, err := zip.NewReader(data, size)
	return err == nil && archive.Comment == Mark
}

// Game returns the game of a release's executable, or nil if it has none. The file stays open.
func Game(executable string) (fs.FS, error) {
	files := []string{executable}
	if folder := filepath.Dir(executable); filepath.Base(folder) == "MacOS" {
		files = append(files, filepath.Join(folder, "..", "Resources", GameFile))
	}
	for _, name := range files {
		file, err := os.Open(name)
		if err != nil {
			continue
		}
		if info, err := file.Stat(); err == nil && Marked(file, info.Size()) {
			return gamefs.OpenZip(file, info.Size())
		}
		_ = file.Close()
	}
	return nil, nil
}
