package gamefs

import (
	"archive/zip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
)

// MaxUnpackedBytes limits the total size of the files in a zip.
const MaxUnpackedBytes = 4 << 30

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
	file, err := os.Open(name)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, cause(err))
	}
	fsys, err := OpenZip(file, info.Size())
	if err != nil {
		_ = file.Close()
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	return fsys, file, nil
}

// OpenZip opens a zip of a game folder, or of its content.
func OpenZip(r io.ReaderAt, size int64) (fs.FS, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil {
		return nil, fmt.Errorf("this is neither a game folder nor a zip of one (%w)", err)
	}
	var total uint64
	for _, file := range archive.File {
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
	return name != "." && strings.HasPrefix(name, ".") || name == "__MACOSX"
}
