package main

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/gettext"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

const polyglot = `
-- game.toml --
title = "The \"Dock\""
verbs = ["look", "sniff_at"]
esc_version = 2024
-- rooms/dock.room --
spot start 10 10
item esc 10 10 9 9 name=Rope
item ashes 10 10 9 9
item action 10 10 9 9
item clyde 10 10 9 9
item mgs 10 10 9 9 on_interact=chat
map name=Harbour
-- items/esc.esc --
:look
set_global coins 3
say player ROPE:"I have {coins} coins."
?
	- TAKE:"Take it"
		say player "Taken."
		stop
!
-- items/ashes.ash --
:look
	say($player, "Same words.", "FIRST")
	say($player, "Same words.", "SECOND")
	?!
		- "Go on"
			say($player, "One \"two\"")
			done
-- items/action.act --
Fog lies
on the water.
prompt Well?:
	option Wave:
		Ferryman:
			Hello.
-- items/clyde.clyde --
{ set mood = "sad" }
Old Gull: Squawk, %mood%. $squawk&mood
Narrator: What now?
	*= Feed it $feed
		Gulp.
-- items/mgs.mgs --
chat {
	show dialog {
		name "Radio" "Crackle. You have $coins$ coins."
		> "Listen" : listen
	}
}
listen { show dialog { entity "%SELF%" "Silence." } }
-- tour.walk --
do look esc
choose 0
do look ashes
choose 0
do look action
choose 0
do look clyde
choose 0
do use mgs
choose 0
`

// exportStrings returns a game's template, which gettext's own compiler has accepted.
func exportStrings(t *testing.T, game string) (string, []gettext.Entry) {
	t.Helper()
	got := runTool("", "export", "strings", game)
	require.Equal(t, exitFine, got.status, got.err)
	t.Run("msgfmt", func(t *testing.T) {
		msgfmt := exec.Command(testenv.Program(t, "msgfmt"), "--check", "--output-file", filepath.Join(t.TempDir(), "x.mo"), "-")
		msgfmt.Stdin = strings.NewReader(got.out)
		out, err := msgfmt.CombinedOutput()
		assert.NoError(t, err, string(out))
	})
	file, faults := gettext.Read("game.pot", []byte(got.out))
	require.Empty(t, faults)
	return got.out, file.Entries
}

// translateAll writes a translation that shows each string in brackets, after its key.
func translateAll(t *testing.T, folder string, entries []gettext.Entry) {
	t.Helper()
	for i, entry := range entries {
		entries[i].Translation = entry.Context + "«" + entry.Text + "»"
	}
	require.NoError(t, os.MkdirAll(filepath.Join(folder, "translations"), 0o755))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "translations", "fr.po"), gettext.Write("", "fr", entries), 0o644))
}

// shownInFrench plays a walkthrough and returns every name, line and option that it shows.
func shownInFrench(t *testing.T, folder, walk string) []string {
	t.Helper()
	game, faults := assets.Load(os.DirFS(folder))
	require.Empty(t, faults)
	text, err := os.ReadFile(filepath.Join(folder, walk))
	require.NoError(t, err)
	steps, faults := walkthrough.Parse(script.Source{Name: walk, Text: string(text)})
	require.Empty(t, faults)
	world := engine.New(game, engine.Options{})
	var shown []string
	runner := walkthrough.NewRunner(world, walkthrough.Options{Observe: func(event engine.Event) {
		if d := event.Dialog; event.Kind == engine.EventDialog {
			if d.Text != "" {
				shown = append(shown, strings.TrimPrefix(world.Translate(d.Label)+": "+d.Text, ": "))
			}
			for _, option := range d.Options {
				shown = append(shown, "> "+option.Text)
			}
		}
	}})
	world.SetPreferences(engine.Preferences{Language: "fr_CA"})
	world.NewGame()
	require.NoError(t, runner.Run(steps))
	return shown
}

func TestEveryLanguagesTextIsExportedAndReadBack(t *testing.T) {
	folder := gametest.Folder(t, polyglot)
	template, entries := exportStrings(t, folder)
	assert.Contains(t, template, "#. Said by player\n#: items/esc.esc:3\nmsgctxt \"ROPE\"\nmsgid \"I have {coins} coins.\"\nmsgstr \"\"\n")
	for _, text := range []string{`The \"Dock\"`, "Harbour", "Rope", "New game", "Sniff at"} {
		assert.Contains(t, template, "\nmsgid \""+text+"\"\n")
	}
	assert.NotContains(t, template, `msgid "start"`, "a spot's name is never shown")

	translateAll(t, folder, entries)
	assert.Equal(t, []string{
		"«player»: ROPE«I have 3 coins.»", "> TAKE«Take it»", "«player»: «Taken.»",
		"«player»: FIRST«Same words.»", "«player»: SECOND«Same words.»", "> «Go on»", `«player»: «One "two"»`,
		"«Fog lies\non the water.»", "«Well?»", "> «Wave»", "«Ferryman»: «Hello.»",
		"«Old Gull»: squawk«Squawk, sad.»", "«Narrator»: «What now?»", "> feed«Feed it»", "feed«Feed it»", "«Gulp.»",
		"«Radio»: «Crackle. You have 3 coins.»", "> «Listen»", "«mgs»: «Silence.»",
	}, shownInFrench(t, folder, "tour.walk"))
}

func TestExportWarnsOfTextThatItCannotList(t *testing.T) {
	folder := gametest.Folder(t, "-- rooms/a.room --\n-- rooms/a.ash --\n:ready\n\tvar n = 2\n\tsay($player, \"I have \" + n)\n")
	got := runTool("", "export", "strings", folder)
	assert.Equal(t, exitFine, got.status)
	assert.Regexp(t, `a.ash:3:\d+: warning: this text is worked out as the game runs`, got.err)
}

func TestTheAdventuresTemplateIsValid(t *testing.T) {
	_, entries := exportStrings(t, filepath.Join(testenv.Root(t), "examples", "adventure"))
	assert.Greater(t, len(entries), 300)
}

func TestTheConsolesRepliesAndTheReasonsForABadSaveAreExported(t *testing.T) {
	folder := gametest.Folder(t, "-- rooms/a.room --\n-- rooms/a.mgs --\nhi { show serial dialog { \"Hi.\" } }\n")
	_, entries := exportStrings(t, folder)
	translateAll(t, folder, entries)
	game, _ := assets.Load(os.DirFS(folder))
	world := engine.New(game, engine.Options{})
	world.SetPreferences(engine.Preferences{Language: "fr"})
	world.NewGame()
	steps, _ := walkthrough.Parse(script.Source{Text: "wait 1s\ntype help\ntype look\ntype look cat\ntype go\ntype go up\ntype a b c\ntype sing\n"})
	var replies []string
	require.NoError(t, walkthrough.NewRunner(world, walkthrough.Options{Observe: func(event engine.Event) {
		if event.Kind == engine.EventConsole {
			replies = append(replies, event.Text)
		}
	}}).Run(steps))
	require.Len(t, replies, 7)
	assert.Contains(t, replies, "«You cannot go \"up\" from here.»\n")
	for _, reply := range replies {
		assert.Regexp(t, "^«[^{]+»\n$", reply)
	}

	for _, content := range []string{"", "junk", `{"format":"yonder-save"`, `{"format":"yonder-save","version":999}`,
		`{"format":"yonder-save","game":"other"}`, `{"format":"yonder-save","game":"g"}`} {
		err := saves.Slots{Storage: saves.Memory{"slot-a.save": []byte(content)}, GameID: "g"}.Load(world, "a")
		require.Error(t, err)
		assert.Contains(t, world.Translate(cmp.Or(errors.Unwrap(err), err).Error()), "«", content)
	}
}

func TestWhatTheSaveSlotsSayIsExported(t *testing.T) {
	folder := gametest.Folder(t, "-- rooms/a.room --\n-- rooms/a.mgs --\nready { load slot 2 save slot }\n-- a.walk --\nwait 20s\n")
	_, entries := exportStrings(t, folder)
	translateAll(t, folder, entries)
	assert.Equal(t, []string{"«Slot 2 is empty,\nso the game starts afresh.»", "«Game saved to slot 2.»"}, shownInFrench(t, folder, "a.walk"))
}
