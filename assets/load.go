package assets

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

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

func (l *loader) loadRooms() {
	for _, name := range l.roomFiles() {
		id := BaseName(name)
		if earlier := l.Rooms[id]; earlier != nil {
			l.faults.Warnf(script.Pos{File: name}, "room %q is already %s, so this map is not used", id, earlier.File)
			continue
		}
		l.Rooms[id] = l.loadRoom(id, name)
	}
	for _, id := range l.RoomIDs() {
		for _, object := range l.Rooms[id].Objects {
			if object.Role == RoleItem && l.items[object.ID] == nil {
				l.items[object.ID] = object
			}
			if object.To != "" {
				l.checkExit(object)
			}
		}
	}
}

// roomFiles lists the maps under rooms/, a TMX file before an export of it.
func (l *loader) roomFiles() []string {
	var tmx, others []string
	for _, name := range l.filesIn("rooms") {
		switch {
		case hasExtension(name, ".tmx"):
			tmx = append(tmx, name)
		case hasExtension(name, ".tmj"), hasExtension(name, ".json") && l.looksLikeMap(name):
			others = append(others, name)
		}
	}
	return append(tmx, others...)
}

// looksLikeMap tells a map from the sprites, tilesets and templates that also end in .json.
func (l *loader) looksLikeMap(name string) bool {
	text, _ := gamefs.ReadText(l.FS, name)
	return (strings.Contains(text, `"layers"`) || strings.Contains(text, `"orientation"`) && !strings.Contains(text, `"grid"`)) && !strings.Contains(text, `"frames"`)
}

func (l *loader) checkExit(exit *Object) {
	room, err := l.FindRoom(exit.To)
	if err != nil {
		l.faults.Errorf(exit.PropertyPos("to"), "exit %q leads nowhere: %v", exit.ID, err)
		return
	}
	exit.To = room.ID
	if exit.Spot != "" && room.Map != nil {
		_, err := room.Find(exit.Spot)
		l.faults.Add(exit.PropertyPos("spot"), err)
	}
}

func (l *loader) checkStart() {
	pos := l.file.pos("", "start")
	switch {
	case l.Settings.Start != "":
		room, err := l.FindRoom(l.Settings.Start)
		if err != nil {
			l.faults.Errorf(pos, "%v (a room is a Tiled map in the folder rooms)", err)
			return
		}
		l.Settings.Start = room.ID
	case len(l.Rooms) == 1:
		l.Settings.Start = l.RoomIDs()[0]
	case l.Main.Routine("newgame", "") != nil, l.file.broken:
	default:
		l.faults.Errorf(pos, `say which room the game begins in, as in start = "dock" for rooms/dock.tmx`)
	}
}

// checkNamedFiles gives the files that settings name their true paths.
func (l *loader) checkNamedFiles() {
	for key, name := range map[string]*string{"title_picture": &l.Settings.TitlePicture, "end_picture": &l.Settings.EndPicture} {
		if *name != "" {
			*name = l.pictureAt(l.file.pos("", key), gamefs.Join("", *name))
		}
	}
	for i, font := range l.Settings.Fonts {
		name, err := gamefs.Find(l.FS, gamefs.Join("", font))
		l.Settings.Fonts[i] = name
		l.faults.Add(l.file.pos("", "fonts"), err)
	}
	l.faults.Add(l.file.pos("", "transition"), l.CheckTransition(l.Settings.Transition))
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

// The screen of a game that states no size is its first room, within these bounds.
const (
	minDefaultWidth, minDefaultHeight = 256, 144
	maxDefaultWidth, maxDefaultHeight = 1280, 720
)

func (l *loader) fillDefaults() {
	s := &l.Settings
	width, height := 640, 360
	if room := l.Rooms[s.Start]; room != nil {
		height = min(max(room.Bounds.Dy(), minDefaultHeight), maxDefaultHeight)
		width = min(max(room.Bounds.Dx(), minDefaultWidth), maxDefaultWidth, height*2)
	}
	if s.TopDown() {
		width, height = topDownWidth, topDownHeight
	}
	if s.Width <= 0 {
		s.Width = width
	}
	if s.Height <= 0 {
		s.Height = height
	}
	if s.Speed == 0 {
		s.Speed = float64(s.Height) / 3
	}
	if s.ID == "" {
		s.ID = s.Title
	}
	s.ID = folderName(s.ID)
}

// folderName keeps a title's letters and digits, so that it is safe as a folder's name everywhere.
func folderName(title string) string {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if name := []rune(strings.Join(words, "-")); len(name) > 0 {
		return string(name[:min(len(name), 60)])
	}
	return "untitled"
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
