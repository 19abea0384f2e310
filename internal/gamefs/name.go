package gamefs

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// NameFile is where a release keeps the [Name] of the folder that it was made from.
const NameFile = ".yonder-name"

// mageFolders are those that the Mage engine wants around every project.
var mageFolders = []string{"scenario_source_files", "MAGE", "SD_Card"}

// namedZip is a zip that [Open] has opened.
type namedZip struct {
	fs.FS
	name string
}

// Name returns what a game's folder or zip is called, for a game that has no title. It is "" if that cannot be told.
func Name(fsys fs.FS) string {
	if name, err := ReadText(fsys, NameFile); err == nil {
		return name
	}
	if zipped, ok := fsys.(namedZip); ok {
		return strings.TrimSuffix(zipped.name, filepath.Ext(zipped.name))
	}
	top, err := fsys.Open(".")
	if err != nil {
		return ""
	}
	defer func() { _ = top.Close() }()
	onDisk, ok := top.(*os.File)
	if !ok {
		return ""
	}
	folder, _ := filepath.Abs(onDisk.Name())
	for slices.Contains(mageFolders, filepath.Base(folder)) {
		folder = filepath.Dir(folder)
	}
	return strings.Trim(filepath.Base(folder), `./\`)
}
