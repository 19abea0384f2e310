package release

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/attach"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// workingFiles are the endings of what authors keep beside a game and the engine never reads.
var workingFiles = []string{
	".walk", ".pot", ".mo", ".tiled-project", ".tiled-session", ".ase", ".aseprite", ".psd", ".xcf", ".kra", ".blend",
	".zip", ".7z", ".rar", ".tar", ".gz", ".exe", ".go", ".bak", "~", "thumbs.db", "desktop.ini",
}

// compressed are the endings of files that a zip would not shrink.
var compressed = []string{".png", ".jpg", ".jpeg", ".gif", ".webp", ".ogg", ".mp3", ".zip", ".gz"}

func endsIn(name string, endings []string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

// packer puts a game's files in a zip.
type packer struct {
	*builder
	archive *zip.Writer
}

// folder follows links, as the engine does, so it needs the folders around this one to tell a circle.
func (p *packer) folder(dir string, around []fs.FileInfo) error {
	entries, err := fs.ReadDir(p.game.FS, dir)
	if err != nil {
		return fmt.Errorf("the game's folder cannot be packed: %w", err)
	}
	if info, err := fs.Stat(p.game.FS, dir); err == nil {
		if slices.ContainsFunc(around, func(outer fs.FileInfo) bool { return os.SameFile(outer, info) }) {
			return nil
		}
		around = append(slices.Clip(around), info)
	}
	for _, entry := range entries {
		name := path.Join(dir, entry.Name())
		if err := p.ctx.Err(); err != nil {
			return err
		}
		if gamefs.Hidden(entry.Name()) || strings.EqualFold(name, "walks") || name == attach.NoticesFile {
			continue
		}
		info, err := fs.Stat(p.game.FS, name)
		switch {
		case err != nil:
			p.Warn(script.Diagnostic{Pos: script.Pos{File: name}, Warning: true, Message: "this is left out, since it cannot be read or is a link out of the game's folder"})
			continue
		case !info.IsDir() && (!info.Mode().IsRegular() || endsIn(name, workingFiles)), isOutput(p.game.FS, name):
		case info.IsDir():
			err = p.folder(name, around)
		default:
			err = p.file(name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *packer) file(name string) error {
	data, err := gamefs.Read(p.game.FS, name)
	if err != nil {
		return script.Errorf(script.Pos{File: name}, "%v", err)
	}
	return dataFile(name, data).addTo(p.archive)
}

// isOutput reports whether a file or folder is part of an earlier release.
func isOutput(fsys fs.FS, name string) bool {
	if slices.Contains(webNames, path.Base(name)) {
		page, _ := gamefs.Read(fsys, path.Join(path.Dir(name), pageFile))
		if bytes.Contains(page, []byte(pageMark)) {
			return true
		}
	}
	if path.Ext(name) == ".app" {
		name = path.Join(name, resourcesFolder, attach.GameFile)
	}
	// Of the names that a release's files have, only a Linux program's could be anything.
	if extension := path.Ext(name); extension != "" && extension != ".zip" && extension != ".exe" {
		return false
	}
	if info, err := fs.Stat(fsys, name); err != nil || !info.Mode().IsRegular() {
		return false
	}
	data, _ := fs.ReadFile(fsys, name) // what cannot be read is not ours
	return attach.Marked(bytes.NewReader(data), int64(len(data)))
}
