package release

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/yonder-engine/yonder/internal/attach"
)

// file is one file of a release, not yet written.
type file struct {
	name       string // with slashes
	executable bool
	content    func(io.Writer) error
}

func dataFile(name string, data []byte) file {
	return file{name: name, content: func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}}
}

func copiedFile(name, from string) file {
	return file{name: name, content: func(w io.Writer) error {
		source, err := os.Open(from)
		if err != nil {
			return err
		}
		_, err = io.Copy(w, source)
		return errors.Join(err, source.Close())
	}}
}

// zipFile is a marked zip, after some other bytes.
func zipFile(name string, before []byte, fill func(*zip.Writer) error) file {
	return file{name: name, content: func(w io.Writer) error {
		if _, err := w.Write(before); err != nil {
			return err
		}
		archive := zip.NewWriter(w)
		archive.SetOffset(int64(len(before)))
		if err := errors.Join(archive.SetComment(attach.Mark), fill(archive)); err != nil {
			return err
		}
		return archive.Close()
	}}
}

func zipOf(name string, files []file) file {
	return zipFile(name, nil, func(archive *zip.Writer) error {
		for _, f := range files {
			if err := f.addTo(archive); err != nil {
				return err
			}
		}
		return nil
	})
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

// addTo gives every file one date, so that the same game makes the same release.
func (f file) addTo(archive *zip.Writer) error {
	header := &zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 12, 0, 0, 0, time.UTC)}
	if header.SetMode(f.mode()); endsIn(f.name, compressed) {
		header.Method = zip.Store
	}
	w, err := archive.CreateHeader(header)
	if err != nil {
		return err
	}
	return f.content(w)
}

func (f file) writeIn(folder string) (size int64, err error) {
	name := filepath.Join(folder, filepath.FromSlash(f.name))
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return 0, err
	}
	out, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, f.mode())
	if err != nil {
		return 0, err
	}
	if err = f.content(out); err == nil {
		size, err = out.Seek(0, io.SeekCurrent)
	}
	return size, errors.Join(err, out.Close())
}

// checkReplaceable lets a release replace an earlier one, and nothing else.
func (b *builder) checkReplaceable(names []string) error {
	if info, err := os.Stat(b.Out); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file; -o takes a folder", b.Out)
	}
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(b.Out, name)); err == nil && !isOutput(os.DirFS(b.Out), name) {
			return fmt.Errorf("%s is in the way, and is not an earlier release; move it, or give -o another folder", filepath.Join(b.Out, name))
		}
	}
	return nil
}

// write writes files into a hidden folder in Out, and then moves up what is at the top of that.
func (b *builder) write(files []file, topNames []string) (total int64, err error) {
	created := missingFolders(b.Out)
	defer func() {
		for _, folder := range created {
			if err != nil {
				_ = os.Remove(folder)
			}
		}
	}()
	if err := os.MkdirAll(b.Out, 0o755); err != nil {
		return 0, err
	}
	stage, err := os.MkdirTemp(b.Out, ".yonder-build-")
	if err != nil {
		return 0, err
	}
	defer func() { _ = os.RemoveAll(stage) }()
	for _, f := range files {
		size, err := f.writeIn(filepath.Join(stage, "new"))
		if err := errors.Join(err, b.ctx.Err()); err != nil {
			return 0, err
		}
		total += size
	}
	var moves [][2]string
	for _, name := range topNames {
		place := filepath.Join(b.Out, name)
		if _, err := os.Lstat(place); err == nil {
			moves = append(moves, [2]string{place, filepath.Join(stage, "old-"+name)})
		}
		moves = append(moves, [2]string{filepath.Join(stage, "new", name), place})
	}
	return total, moveAll(moves)
}

// missingFolders lists a folder and those above it that do not exist, innermost first.
func missingFolders(folder string) []string {
	var missing []string
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Lstat(folder); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = append(missing, folder)
	}
	return missing
}

// moveAll makes all the moves, or undoes those that it has made.
func moveAll(moves [][2]string) error {
	for i, move := range moves {
		if err := os.Rename(move[0], move[1]); err != nil {
			for _, made := range slices.Backward(moves[:i]) {
				err = errors.Join(err, os.Rename(made[1], made[0]))
			}
			return err
		}
	}
	return nil
}
