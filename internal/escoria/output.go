package escoria

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/yonder-engine/yonder/internal/escoria/internal/convert"
	"github.com/yonder-engine/yonder/internal/gamefs"
)

// nearestExisting splits a path into the last folder on it that exists, and the rest.
func nearestExisting(name string) (existing, rest string, err error) {
	existing, err = filepath.Abs(name)
	for err == nil && existing != filepath.Dir(existing) {
		if _, missing := os.Lstat(existing); missing == nil {
			break
		}
		existing, rest = filepath.Dir(existing), filepath.Join(filepath.Base(existing), rest)
	}
	return existing, rest, err
}

// writeWhole lets fill write into a hidden folder, whose content is moved to dst only if all goes well.
func writeWhole(dst string, fill func(folder string) error) error {
	existing, rest, err := nearestExisting(dst)
	if err != nil {
		return err
	}
	hidden, err := os.MkdirTemp(existing, ".yonder-import-")
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", dst, errors.Unwrap(err))
	}
	defer func() { _ = os.RemoveAll(hidden) }() // nothing more can be done for it
	if err := fill(filepath.Join(hidden, rest)); err != nil {
		return err
	}
	entries, err := os.ReadDir(hidden)
	for i := 0; err == nil && i < len(entries); i++ {
		if err = os.Rename(filepath.Join(hidden, entries[i].Name()), filepath.Join(existing, entries[i].Name())); err != nil {
			for _, moved := range entries[:i] {
				err = errors.Join(err, os.RemoveAll(filepath.Join(existing, moved.Name())))
			}
		}
	}
	return err
}

// output is a game's folder being written.
type output struct {
	ctx    context.Context
	folder string
}

func (o *output) writeGame(source fs.FS, game *convert.Game) error {
	for _, name := range slices.Sorted(maps.Keys(game.Files)) {
		var err error
		if file := game.Files[name]; file.From != "" {
			err = o.copy(name, source, file.From)
		} else {
			err = o.write(name, bytes.NewReader(file.Data))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (o *output) copy(name string, source fs.FS, from string) error {
	data, err := gamefs.Read(source, from)
	if err != nil {
		return err
	}
	return o.write(name, bytes.NewReader(data))
}

func (o *output) write(name string, content io.Reader) error {
	local, err := filepath.Localize(name)
	if err != nil {
		return fmt.Errorf("%q cannot be a file's name here", name)
	}
	full := filepath.Join(o.folder, local)
	if err := errors.Join(o.ctx.Err(), os.MkdirAll(filepath.Dir(full), 0o777)); err != nil {
		return err
	}
	file, err := os.Create(full)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Close())
}
