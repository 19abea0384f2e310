package gamefs

import (
	"archive/zip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// MaxUnpackedBytes limits the total size of the files in a zip.
const MaxUnpackedBytes = 4 << 30

// maxZipPath limits a name in a zip, since listing folders takes time that grows with the square of their depth.
const maxZipPath = 1024

// Open opens a game folder or a zip of one. Links cannot lead out of a folder.
func Open(name string) (fs.FS, io.Closer, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, cause(err))
	}
	if info.IsDir() {
		root, err := os.OpenRoot(name)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", name, cause(err))
		}
		return root.FS(), root, nil
	}
	if !info.Mode().IsRegular() { // opening a pipe could block for ever
		return nil, nil, fmt.Errorf("%s: this is neither a game folder nor a zip of one", name)
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, cause(err))
	}
	fsys, err := OpenZip(file, info.Size())
	if err != nil {
		_ = file.Close()
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	return namedZip{fsys, info.Name()}, file, nil
}

// OpenZip opens a zip of a game folder, or of its content.
func OpenZip(r io.ReaderAt, size int64) (fs.FS, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil {
		return nil, fmt.Errorf("this is neither a game folder nor a zip of one (%w)", err)
	}
	var total uint64
	for _, file := range archive.File {
		if len(file.Name) > maxZipPath {
			return nil, fmt.Errorf("the zip holds a path of more than %d bytes", maxZipPath)
		}
		if !utf8.ValidString(file.Name) { // the format's own code page, which Windows still writes
			file.Name, _ = charmap.CodePage437.NewDecoder().String(file.Name)
		}
		file.Name = strings.ReplaceAll(file.Name, `\`, "/")
		total += min(file.UncompressedSize64, MaxUnpackedBytes+1)
		if total > MaxUnpackedBytes {
			return nil, fmt.Errorf("the zip unpacks to more than %d GB", MaxUnpackedBytes>>30)
		}
	}
	entries, err := fs.ReadDir(archive, ".")
	if err != nil {
		return nil, fmt.Errorf("the zip is damaged (%w)", err)
	}
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return Hidden(e.Name()) })
	if len(entries) == 1 && entries[0].IsDir() {
		return fs.Sub(archive, entries[0].Name())
	}
	return archive, nil
}

// Hidden reports whether a file or folder is the kind that tools and systems leave behind.
func Hidden(name string) bool {
	return name != "." && strings.HasPrefix(name, ".") || name == "__MACOSX" || strings.EqualFold(name, "Thumbs.db") || strings.EqualFold(name, "desktop.ini")
}
