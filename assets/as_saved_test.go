package assets_test

import (
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/gametest"
)

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	for name, table := range map[string]string{
		"a title":           "My texts,,\n,,\nkeys,de,fr\nHI,Hallo,Salut\n",
		"notes":             "# Exported: Monday, 3 May\nkeys,de\nHI,Hallo\n",
		"capitals":          "KEYS;DE\nHI;Hallo\n",
		"keys last":         "fr,de,keys\nSalut,Hallo,HI\nshort\n",
		"an item named key": ",de\nkey,Schlüssel\nHI,Hallo\n",
	} {
		game := gametest.Load(t, "-- game.toml --\nlanguage = \"De\"\n-- rooms/a.room --\n-- translations/t.csv --\n"+table)
		text, _ := game.Texts.Lookup(game.Settings.Language, "HI", "Hello")
		assert.Equal(t, "Hallo", text, name)
		assert.Equal(t, "de", game.Settings.Language, name)
	}
}

func TestPastedSettingsGetOneMessageThatNamesTheCause(t *testing.T) {
	for settings, want := range map[string]string{
		"start =\u00a0\"a\"":                "game.toml:1:8: error: this is a no-break or other special space, as pasted from a web page; type a plain one",
		"start = “a”":                       `game.toml:1:9: error: “ is a word processor's quotation mark; type a plain "`,
		"start = \"a\"\nlanguage = \"de.\"": `game.toml:2:1: warning: language should be a code such as "en" or "pt_BR", not "de."`,
	} {
		_, faults := assets.Load(gametest.Files("-- game.toml --\n" + settings + "\n-- rooms/a.room --\n-- rooms/b.room --\n"))
		assert.EqualError(t, faults, want)
	}
}

const everyKindOfFile = `
-- game.toml --
title = "All"
start = "a"
control = "top-down"
[aliases]
"res://old.tscn" = "a"
[objects.player]
sprite = "hero.json"
[objects.key]
class = "item"
name = "Key"
-- rooms/a.room --
map on_tick=tick scale_map=../hero.png go_north=tick
walkarea - 0 0 300 200
obstacle - 10 10 20 20
spot start 50 50
item lift 100 100 20 40 animations=lift.toml stand=start
item lever 105 110 10 10 parent=lift script=a.esc
exit door 300 190 to=b spot=start
-- rooms/b.tmj --
{"orientation":"orthogonal","width":2,"height":1,"tilewidth":8,"tileheight":8,
"tilesets":[{"firstgid":1,"image":"../hero.png","imagewidth":16,"imageheight":8,"tilewidth":8,"tileheight":8,"tilecount":2,"columns":2,
"tiles":[{"id":0,"animation":[{"tileid":1,"duration":100}],"objectgroup":{"objects":[{"x":0,"y":0,"width":4,"height":4}]}}]}],
"layers":[{"type":"tilelayer","width":2,"height":1,"data":[1,2]},{"type":"objectgroup","objects":[{"id":1,"name":"start","gid":1,"x":0,"y":8}]}]}
-- rooms/lift.toml --
[up]
loop = true
[[up.tracks]]
property = "y"
keys = [{ at = 0, value = 0, ease = "quad_in" }, { at = 1, value = -100, in = [-0.25, 40] }]
-- rooms/a.esc --
:look
say player "Hello"
-- rooms/a.mgs --
tick { wait 1s }
-- hero.json --
{"frames":[{"frame":{"x":0,"y":0,"w":8,"h":8},"duration":100},{"frame":{"x":8,"y":0,"w":8,"h":8},"duration":100}],
"meta":{"image":"hero.png","frameTags":[{"name":"walk_left","from":0,"to":1,"direction":"pingpong"}]}}
-- hero.png --
16 8
-- translations/t.csv --
keys,de
HI,Hallo
-- translations/fr.po --
msgid "Hello"
msgstr "Salut"
`

// FuzzLoad replaces one file of a game that has every kind.
func FuzzLoad(f *testing.F) {
	gametest.Load(f, everyKindOfFile)
	for name, file := range gametest.Files(everyKindOfFile) {
		f.Add(name, file.Data)
	}
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		files := gametest.Files(everyKindOfFile)
		if files[name] == nil {
			name = "rooms/c" + path.Ext(strings.ToValidUTF8(name, ""))
		}
		files[name] = &fstest.MapFile{Data: data}
		game, faults := assets.Load(files)
		for _, fault := range faults {
			require.NotEmpty(t, fault.Message)
		}
		if faults.Err() == nil {
			for _, room := range game.Rooms {
				_, _ = room.Floor(func(int) bool { return true }) // it may be refused
			}
		}
	})
}
