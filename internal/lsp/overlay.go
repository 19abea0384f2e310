package lsp

import (
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"
)

// overlay is a folder with the editor's open files in place of those on disk, or beside them if they were never saved.
type overlay struct {
	disk fs.FS // nil if there is no folder
	open map[string]*document
}

func (o overlay) Open(name string) (fs.File, error) {
	if d := o.open[name]; d != nil {
		return unsaved{strings.NewReader(d.text), path.Base(name)}, nil
	}
	if o.disk == nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return o.disk.Open(name)
}

// Stat spares opening a file, which for a pipe would block.
func (o overlay) Stat(name string) (fs.FileInfo, error) {
	if o.open[name] == nil && o.disk != nil {
		return fs.Stat(o.disk, name)
	}
	file, err := o.Open(name)
	if err != nil {
		return nil, err
	}
	return file.Stat()
}

func (o overlay) ReadDir(folder string) (entries []fs.DirEntry, err error) {
	if o.disk != nil {
		entries, err = fs.ReadDir(o.disk, folder)
	}
	for name := range o.open {
		at, there := slices.BinarySearchFunc(entries, path.Base(name), func(e fs.DirEntry, name string) int { return strings.Compare(e.Name(), name) })
		if info, _ := o.Stat(name); path.Dir(name) == folder && !there {
			entries = slices.Insert(entries, at, fs.FileInfoToDirEntry(info))
		}
	}
	return entries, err
}

// unsaved is an [fs.File], and its own [fs.FileInfo].
type unsaved struct {
	*strings.Reader
	name string
}

func (u unsaved) Stat() (fs.FileInfo, error) { return u, nil }
func (u unsaved) Close() error               { return nil }
func (u unsaved) Name() string               { return u.name }
func (u unsaved) Mode() fs.FileMode          { return 0o444 }
func (u unsaved) ModTime() time.Time         { return time.Time{} }
func (u unsaved) IsDir() bool                { return false }
func (u unsaved) Sys() any                   { return nil }
