package assets

import (
	"strings"
	"unicode"

	"github.com/yonder-engine/yonder/internal/gamefs"
)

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
