package assets

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

// maxFiles limits the files in a game's folder.
const maxFiles = 200_000

// loader holds what is needed only while a game loads.
type loader struct {
	*Game
	file    *settingsFile
	files   []string            // all, sorted
	byStem  map[string][]string // see stem
	faults  script.Diagnostics
	general map[string]tiled.Properties // the [objects] tables of game.toml
}

// Load reads a game from a folder. It goes on after a fault so as to report them all;
// the game is fit to play only if the diagnostics' Err is nil. It is never nil itself.
func Load(fsys fs.FS) (*Game, script.Diagnostics) {
	if _, err := gamefs.Find(fsys, SettingsFile); err != nil && mage.IsProject(fsys) {
		return loadMage(fsys)
	}
	l := &loader{Game: newGame(fsys), byStem: map[string][]string{}}
	text, err := gamefs.ReadText(fsys, SettingsFile)
	if err != nil {
		l.faults.Add(script.Pos{File: SettingsFile}, withSettingsAdvice(fsys, err))
		return l.Game, l.faults
	}
	l.file = parseSettings(text, &l.faults)
	l.Settings = l.file.Settings
	l.listFiles()
	l.compileScripts()
	l.Main = l.namedScripts("script", l.Settings.Script, "game", "global")
	for _, name := range l.filesIn("custom") {
		if program := l.Programs[name]; program != nil && !slices.Contains(l.Main, program) {
			l.Main = append(l.Main, program)
		}
	}
	l.Defaults = l.namedScripts("defaults", l.Settings.Defaults, "defaults")
	l.loadGeneralObjects()
	l.loadRooms()
	l.wireRooms()
	l.loadSkins()
	l.loadTranslations()
	l.settleLanguage()
	l.checkStart()
	l.checkNamedFiles()
	l.fillDefaults()
	return l.Game, l.faults.Sorted()
}

// withSettingsAdvice also covers the folder above a game, which is what an embed.FS holds.
func withSettingsAdvice(fsys fs.FS, err error) error {
	if below, _ := fs.Glob(fsys, "*/"+SettingsFile); len(below) == 1 { // the pattern is sound
		return fmt.Errorf("%w; did you mean the folder %q, which has one?", err, path.Dir(below[0]))
	}
	return fmt.Errorf(`%w; a game's folder needs one, with lines such as title = "My Game" and start = "first_room"`, err)
}

// IsGame reports whether a folder is one that [Load] reads.
func IsGame(fsys fs.FS) bool {
	_, err := gamefs.Find(fsys, SettingsFile)
	return err == nil || mage.IsProject(fsys)
}

// newGame returns a game with default settings and nothing in it, for a loader to fill.
func newGame(fsys fs.FS) *Game {
	return &Game{
		FS: fsys, Settings: DefaultSettings(), tiles: tiled.NewLoader(fsys), Skins: map[string]*Skin{},
		Rooms: map[string]*Room{}, Objects: map[string]*Object{}, Programs: map[string]*script.Program{}, items: map[string]*Object{},
	}
}

func (l *loader) listFiles() {
	err := fs.WalkDir(l.FS, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			l.faults.Warnf(script.Pos{File: name}, "this cannot be read: %v", err)
		case gamefs.Hidden(entry.Name()) && entry.IsDir():
			return fs.SkipDir
		case len(l.files) >= maxFiles:
			return fmt.Errorf("the game's folder holds more than %d files", maxFiles)
		case !entry.IsDir() && !gamefs.Hidden(entry.Name()):
			l.files = append(l.files, name)
			l.byStem[stem(name)] = append(l.byStem[stem(name)], name)
		}
		return nil
	})
	l.faults.Add(script.Pos{File: SettingsFile}, err)
}

// filesIn lists the files under a folder, whose name may be in any letter case.
func (l *loader) filesIn(folder string) []string {
	var names []string
	for _, name := range l.files {
		if strings.HasPrefix(strings.ToLower(name), folder+"/") {
			names = append(names, name)
		}
	}
	return names
}

func (l *loader) compileScripts() {
	for _, name := range l.files {
		if !languages.IsScript(name) {
			continue
		}
		program, faults := l.compile(name)
		l.faults = append(l.faults, faults...)
		if program != nil {
			l.Programs[name] = program
		}
	}
}

// scriptsNamed returns the scripts whose path, less the extension, is name.
func (l *loader) scriptsNamed(name string) Scripts {
	var scripts Scripts
	for _, file := range l.byStem[strings.ToLower(name)] {
		if program := l.Programs[file]; program != nil {
			scripts = append(scripts, program)
		}
	}
	return scripts
}

// namedScripts returns the script that a setting names, or else those with the usual names.
func (l *loader) namedScripts(key, value string, usual ...string) Scripts {
	if value != "" {
		return l.scriptAt(l.file.pos("", key), gamefs.Join("", value))
	}
	var scripts Scripts
	for _, name := range usual {
		scripts = append(scripts, l.scriptsNamed(name)...)
	}
	return scripts
}

func (l *loader) scriptAt(pos script.Pos, name string) Scripts {
	file, err := gamefs.Find(l.FS, name)
	if err == nil && !languages.IsScript(file) {
		err = notScript(file)
	}
	l.faults.Add(pos, err)
	if program := l.Programs[file]; program != nil {
		return Scripts{program}
	}
	return nil
}

// pictureAt returns the true path of a picture, or "" after reporting why it cannot be used.
func (l *loader) pictureAt(pos script.Pos, name string) string {
	name, err := gamefs.Find(l.FS, name)
	if err == nil {
		_, err = picture.Size(l.FS, name)
	}
	if err != nil {
		l.faults.Add(pos, err)
		return ""
	}
	return name
}

// loadGeneralObjects makes the objects of game.toml's tables and of the folder items.
func (l *loader) loadGeneralObjects() {
	l.general = map[string]tiled.Properties{l.Settings.Player: nil}
	for id, table := range l.file.Objects {
		l.general[id] = l.file.properties(id, table)
	}
	for _, name := range l.filesIn("items") {
		if _, ok := l.general[BaseName(name)]; !ok && (l.Programs[name] != nil || hasExtension(name, ".png")) {
			l.general[BaseName(name)] = nil
		}
	}
	for _, id := range slices.Sorted(maps.Keys(l.general)) {
		role := RoleItem
		if id == l.Settings.Player {
			role = RoleActor
		}
		if class, ok := l.general[id].Get("class"); ok {
			if role = Role(class.Value); !slices.Contains(Roles(), role) {
				l.faults.Errorf(class.Pos, "class must be a role such as item or actor, not %q", class.Value)
			}
		}
		object := NewObject(id, role)
		object.Pos = l.file.pos("objects."+id, "")
		l.describe(object, nil)
		l.Objects[id] = object
	}
}
