package ui

import (
	"fmt"
	"image"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/uitext"
)

var talkative = hall("", `:talk bob
say bob "The first line."
say bob "The second line."
:open chest
inventory_add key
:pull rug
end_game
-- translations/text.csv --
keys,de
The first line.,Die erste Zeile.
Back,Zurück
Resume,Weiter
`)

func TestSavingMidLineAndLoadingInAnotherRun(t *testing.T) {
	eachDevice(t, func(t *testing.T, with string) {
		host := Host{Storage: saves.Memory{}}
		p := begin(t, talkative, with, host)
		p.clickOn("bob", false)
		p.hear()
		p.pause()
		tick := p.world.Tick()
		p.pick("Save")
		p.pick("New save")
		assert.Contains(t, p.shown(), "Saved.")
		assert.Equal(t, tick, p.world.Tick(), "the game stands still")
		p.pick("Resume")
		p.settle()
		p.clickOn("chest", false)
		p.settle()
		p.pause()
		p.pick("Quit")
		assert.True(t, p.ui.Done())

		p = launch(t, talkative, with, host)
		p.pick("Load")
		p.pick("Save 1 · The_hall")
		assert.Equal(t, "The first line.", p.line().Text.Text)
		assert.False(t, p.world.Carries("key"))

		p = launch(t, talkative, with, host)
		p.pick("Continue")
		assert.True(t, p.world.Carries("key"), "quitting saved the game")
	})
}

func TestQuickSavesAutosavesAndScriptsSaves(t *testing.T) {
	p := begin(t, hall("", ":open chest\ninventory_add key\nsave_game chapter \"Chapter two\"\nchange_scene yard\n"), "keyboard", Host{})
	p.key(ebiten.KeyF9)
	assert.Contains(t, p.shown(), "Not loaded: nothing is saved")
	p.key(ebiten.KeyF5)
	p.clickOn("chest", false)
	p.settle()
	p.pause()
	p.pick("Load")
	assert.Subset(t, strings.Split(p.shown(), "\n"), []string{"Autosave · The_yard", "Chapter two · The_hall", "Quick save · The_hall"})
	p.key(ebiten.KeyF9)
	assert.False(t, p.ui.Paused())
	assert.Equal(t, "hall", p.world.Room().ID)
	assert.Empty(t, p.world.Inventory())
}

func TestNothingIsReplacedWithoutAsking(t *testing.T) {
	storage := saves.Memory{}
	p := begin(t, talkative, "keyboard", Host{Storage: storage})
	p.pause()
	p.pick("Save")
	p.pick("New save")
	first := string(storage["slot-1.save"])
	p.pick("Save")
	p.pick("Save 1 · The_hall")
	p.push(ebiten.KeyEnter)
	assert.Equal(t, first, string(storage["slot-1.save"]), "a second press cancels")
	p.pick("Save 1 · The_hall")
	p.pick("Replace")
	assert.NotEqual(t, first, string(storage["slot-1.save"]))

	p.pick("Title screen")
	p.pick("New game")
	assert.Contains(t, p.shown(), uitext.StartAgain)
	assert.False(t, p.world.Playing())
}

func TestBadSlotsAreExplainedAndLeftAlone(t *testing.T) {
	bad := map[string]string{"slot-auto.save": `{"format":"yonder-save","version":99}`, "slot-1.save": "", "slot-quick.save": `{"format":"yonder-save","ver`}
	storage := saves.Memory{}
	for name, data := range bad {
		storage[name] = []byte(data)
	}
	p := launch(t, talkative, "keyboard", Host{Storage: storage})
	assert.Nil(t, p.text("Continue"))
	p.pick("Load")
	for _, reason := range []string{"newer version", "is empty", "cut off"} {
		assert.Contains(t, p.shown(), reason)
	}
	p.pick("Save 1")
	assert.Contains(t, p.shown(), "Not loaded: the save is empty")
	p.pick("Back")
	p.pick("New game")
	p.settle()
	p.key(ebiten.KeyF5)
	for name, data := range bad {
		assert.Equal(t, data, string(storage[name]))
	}
	assert.Len(t, storage, len(bad)+2, "an autosave and a quick save were made beside them")
}

type fullDisk struct{ saves.Memory }

func (fullDisk) Write(name string, _ []byte) error {
	return &fs.PathError{Op: "write", Path: name, Err: syscall.ENOSPC}
}

func TestFailedWritesAreReported(t *testing.T) {
	p := begin(t, talkative, "keyboard", Host{Storage: fullDisk{}})
	failed := "Not saved: " + syscall.ENOSPC.Error()
	assert.Contains(t, p.shown(), failed, "the autosave")
	p.wait(10 * time.Second)
	p.pause()
	p.pick("Quit")
	assert.Contains(t, p.shown(), failed)
	assert.False(t, p.ui.Done())
	p.pick("Leave without saving")
	assert.True(t, p.ui.Done())
	p.key(ebiten.KeyF11)
	assert.Contains(t, p.shown(), "The settings were not kept")
}

func TestASceneThatForbidsSavesSaysSo(t *testing.T) {
	p := begin(t, hall("", ":talk bob | NO_SAVE\nsay bob \"Not now.\"\n"), "keyboard", Host{})
	p.clickOn("bob", false)
	p.hear()
	p.pause()
	p.pick("Save")
	assert.Contains(t, p.shown(), uitext.CannotSave)
	assert.Nil(t, p.text("New save"))
}

func TestSettingsApplyMidLineAndAreRemembered(t *testing.T) {
	eachDevice(t, func(t *testing.T, with string) {
		host := Host{Storage: saves.Memory{}}
		p := begin(t, talkative, with, host)
		p.clickOn("bob", false)
		p.hear()
		scale := p.ui.Frame().Scale
		p.pause()
		p.pick("Settings")
		p.turn("Music", false)
		p.turn("Text speed", true)
		p.turn("Text size", true)
		for _, label := range []string{"High contrast", "Auto-advance", "Language", "Full screen"} {
			p.turn(label, true)
		}
		p.pick("Zurück")
		p.pick("Weiter")
		p.wait(20 * time.Second)
		assert.Equal(t, "Die erste Zeile.", p.line().Text.Text)
		assert.Greater(t, p.ui.Frame().Scale, scale)

		settings := launch(t, talkative, with, host).ui.Settings()
		want := Settings{Version: 1, Music: 0.9, Effects: 1, Voices: 1, TextSpeed: 1.5, TextSize: 1, HighContrast: true, Language: "de", FullScreen: true}
		assert.Equal(t, want, *settings)
		assert.Less(t, settings.Volume(engine.PlayerMusic), settings.Volume(engine.PlayerAmbient))
	})
}

func TestStoredSettingsOfAnyVersionOpen(t *testing.T) {
	open := func(data string) (*player, saves.Memory) {
		storage := saves.Memory{settingsFile: []byte(data)}
		return launch(t, talkative, "keyboard", Host{Storage: storage}), storage
	}
	first, err := os.ReadFile("testdata/settings-1.json")
	require.NoError(t, err)
	p, _ := open(string(first))
	assert.Equal(t, Settings{1, 0.3, 0.5, 0.7, 2, 1, true, false, "de", true}, *p.ui.Settings())

	p, storage := open(`{"version": 7, "music": 12, "text_size": -40, "text_speed": 0, "smell": "roses"}`)
	assert.Equal(t, Settings{Version: 7, Music: 1, Effects: 1, Voices: 1, TextSpeed: 0.5, TextSize: -1, AutoAdvance: true}, *p.ui.Settings())
	p.key(ebiten.KeyF11)
	assert.Contains(t, string(storage[settingsFile]), `"smell": "roses"`)

	p, _ = open(`{"music": 0.`)
	assert.Equal(t, defaultSettings, *p.ui.Settings())
	assert.Contains(t, p.shown(), "The settings could not be read")
}

func TestTheLogOpensAtItsEndAndScrollsBack(t *testing.T) {
	script := ":talk bob\n"
	for i := range 30 {
		script += fmt.Sprintf("say bob \"Line %d\"\n", i)
	}
	p := begin(t, hall("", script), "keyboard", Host{})
	p.clickOn("bob", false)
	p.settle()
	p.key(ebiten.KeyL)
	assert.NotNil(t, p.text("Line 29"))
	assert.Nil(t, p.text("Line 0"))
	p.until("the first line", func() bool { return p.text("Line 0") != nil }, func() { p.frame(Devices{Wheel: 1}) })
	p.key(ebiten.KeyEscape)
	assert.False(t, p.ui.Paused())
}

func TestTheEndingLeadsBackToTheTitleAndIsNotSaved(t *testing.T) {
	eachDevice(t, func(t *testing.T, with string) {
		p := begin(t, talkative, with, Host{})
		p.clickOn("rug", false)
		p.settle()
		assert.Contains(t, p.shown(), "The End")
		p.pick("Title screen")
		p.pick("Continue")
		assert.True(t, p.world.CanAct() || !p.world.WantsPlayer())
		assert.NotContains(t, p.shown(), "The End")
	})
}

func TestAScriptsScreenLeavesTheWorldRunning(t *testing.T) {
	for _, menu := range []string{"pause", "main"} {
		p := begin(t, hall("", ":open chest\nshow_menu "+menu+"\nwait 0.2\ndebug on\n"), "gamepad", Host{})
		p.clickOn("chest", false)
		p.settle()
		assert.Equal(t, []string{"on"}, p.printed)
		p.pick("Resume")
		assert.Equal(t, engine.ScreenNone, p.world.Screen())
		assert.Nil(t, p.text("Resume"))
	}
}

func TestABrowserWaitsForAClickAndHasNoQuit(t *testing.T) {
	eachDevice(t, func(t *testing.T, with string) {
		p := launch(t, talkative, with, Host{Browser: true})
		assert.False(t, p.ui.Started())
		assert.NotNil(t, p.text("Click to play"))
		p.press(image.Pt(5, 300), false)
		assert.True(t, p.ui.Started())
		assert.NotNil(t, p.text("New game"))
		assert.Nil(t, p.text("Quit"))
	})
}

func TestEveryPageFitsAnyWindow(t *testing.T) {
	for _, window := range []image.Point{{256, 160}, {700, 1500}, {3840, 2160}} {
		storage := saves.Memory{settingsFile: []byte(`{"text_size": 2}`)}
		p := begin(t, talkative, "keyboard", Host{Storage: storage})
		p.window = window
		p.pause()
		for _, name := range []string{"Save", "Load", "What was said", "Settings", "Controls"} {
			p.pick(name)
			for _, m := range p.marks {
				if box := either(m.Clip.Empty(), m.Box, m.Clip); !m.AtPointer {
					assert.True(t, box.In(p.ui.frame.all()), "%s in %v: %v", name, window, box)
				}
			}
			p.pick("Back")
		}
	}
}

// With every listed string translated, whatever still shows in English is missing from the list.
func TestAllThatMenusSayIsListedForTranslators(t *testing.T) {
	table := "-- translations/text.csv --\nkeys,xx\nUntitled,§\n"
	for _, text := range uitext.All(nil) {
		table += fmt.Sprintf("\"%s\",\"§%s\"\n", text, text)
	}
	p := launch(t, hall("", table), "keyboard", Host{Storage: saves.Memory{settingsFile: []byte(`{"language": "xx"}`)}})
	check := func() {
		for text := range strings.SplitSeq(p.shown(), "\n") {
			assert.Regexp(t, `^(§|xx$|\W*$|\d+%$)`, text)
		}
	}
	check()
	p.pick("§New game")
	p.settle()
	p.pause()
	check()
	for _, name := range []string{"Save", "Load", "What was said", "Settings", "Controls"} {
		p.pick("§" + name)
		check()
		p.pick("§Back")
	}
}
