// Package templates holds the small games that "yonder new" starts from.
package templates

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/examples/adventure"
	"github.com/yonder-engine/yonder/examples/orchard"
)

//go:embed common point-and-click top-down
var own embed.FS

// loan is art that a template takes from an example game, so that the tool carries it once.
type loan struct {
	lender   fs.FS
	from, to string // folders
	files    string
}

var loans = map[string][]loan{
	assets.ControlPointAndClick: {
		{adventure.FS, "art/cast", "art/cast", "player.json player.png bram.json bram.png"},
		{adventure.FS, "art/rooms/inn", "art/inn", "ground.png foreground.png light.png fire.png counter.png"},
		{adventure.FS, "art/rooms/cliff", "art/cliff", "sky.png sea.png ground.png foreground.png light.png door.json door.png key.json key.png"},
		{adventure.FS, "art/items", "items", "key.png"},
		{adventure.FS, "sound", "sound", "hearth.ogg wind.ogg pickup.ogg door.ogg"},
	},
	assets.ControlTopDown: {
		{orchard.Art, "art", "art", "ground.png skin.png cottage.png tree.png hive.png well.png bees.json bees.png"},
		{orchard.Art, "art", "art", "wren.json wren.png wren_face.png gran.json gran.png gran_face.png goose.json goose.png goose_face.png"},
		{orchard.Art, "items", "items", "honey.png"},
	},
}

// Files returns a new game's files, by path. The template is a value of [assets.Settings.Control], and name is its folder's.
func Files(template, name string) (map[string][]byte, error) {
	if loans[template] == nil {
		return nil, fmt.Errorf("there is no template %q", template)
	}
	files := map[string][]byte{
		"game.tiled-project": tiledProject(), objectTypesFile: objectTypes(), ".gitignore": []byte("/dist/\n*.tiled-session\n"),
	}
	var failed error
	take := func(fsys fs.FS, from, to string) {
		data, err := fs.ReadFile(fsys, from)
		files[to], failed = data, errors.Join(failed, err)
	}
	for _, folder := range []string{"common", template} {
		err := fs.WalkDir(own, folder, func(file string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				take(own, file, strings.TrimPrefix(file, folder+"/"))
			}
			return err
		})
		failed = errors.Join(failed, err)
	}
	for _, l := range loans[template] {
		for file := range strings.FieldsSeq(l.files) {
			take(l.lender, path.Join(l.from, file), path.Join(l.to, file))
		}
	}
	title := titleOf(name)
	fill := strings.NewReplacer("= TITLE", "= "+strconv.Quote(title), "= ID", "= "+strconv.Quote(strings.ReplaceAll(strings.ToLower(title), " ", "-")))
	files[assets.SettingsFile] = []byte(fill.Replace(string(files[assets.SettingsFile])))
	return files, failed
}

// titleOf makes "My Game" of my-game. It keeps only what Go and TOML quote alike.
func titleOf(name string) string {
	words := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" -_", r) || !strconv.IsPrint(r) })
	for i, word := range words {
		letters := []rune(word)
		letters[0] = unicode.ToTitle(letters[0])
		words[i] = string(letters)
	}
	if len(words) == 0 {
		return "My Game"
	}
	return strings.Join(words, " ")
}

// Create writes a new game into a folder that is empty or does not exist. After an error, it takes back what it wrote.
func Create(folder, template string) (err error) {
	full, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	files, err := Files(template, filepath.Base(full))
	if err != nil {
		return err
	}
	existed, err := checkEmpty(folder)
	if err != nil {
		return err
	}
	for name, data := range files {
		file := filepath.Join(folder, filepath.FromSlash(name))
		if err = os.MkdirAll(filepath.Dir(file), 0o755); err == nil {
			err = os.WriteFile(file, data, 0o644)
		}
		if err != nil {
			takeBack(folder, files, existed)
			return err
		}
	}
	return nil
}

// checkEmpty overlooks a new repository, and what file managers leave.
func checkEmpty(folder string) (exists bool, err error) {
	info, err := os.Stat(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err == nil && !info.IsDir() {
		return true, fmt.Errorf("%s is a file; name a new or empty folder", folder)
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if entry.Name() != ".git" && entry.Name() != ".DS_Store" {
			return true, fmt.Errorf("%s is not empty (it holds %s); name a new or empty folder", folder, entry.Name())
		}
	}
	return true, err
}

func takeBack(folder string, files map[string][]byte, existed bool) {
	for name := range files {
		top, _, _ := strings.Cut(name, "/")
		_ = os.RemoveAll(filepath.Join(folder, top)) // the first error is the one to report
	}
	if !existed {
		_ = os.Remove(folder)
	}
}
