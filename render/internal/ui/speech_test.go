package ui

import (
	"fmt"
	"image"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine/saves"
)

func (p *player) line() *Mark { return p.find(func(m *Mark) bool { return m.Ink.Typing }) }

func (p *player) hear() {
	p.until("a line", func() bool { return p.line() != nil }, func() { p.wait(time.Second / 10) })
}

func TestALineIsTypedThenCompletedThenDismissed(t *testing.T) {
	const line = "This line is long enough to be still on its way when the player clicks."
	eachDevice(t, func(t *testing.T, with string) {
		p := begin(t, hall("", ":talk bob\nsay bob \""+line+"\"\n"), with, Host{})
		p.clickOn("bob", false)
		p.hear()
		first := *p.line()
		assert.Less(t, first.Ink.Hidden, len(line))
		p.press(centreOf(p.ui.Frame().Scene), false)
		assert.Equal(t, len(line), p.line().Ink.Hidden)
		assert.Same(t, first.Text, p.line().Text, "it is laid out once")
		p.press(centreOf(p.ui.Frame().Scene), false)
		assert.Nil(t, p.line())
	})
}

func TestSpeechStaysOnScreen(t *testing.T) {
	long := strings.Repeat("Words and more words. ", 15)
	for _, style := range []string{"floating", "avatar"} {
		for _, place := range []string{"0 0", "319 199", "800 100"} {
			for _, size := range []string{"0", "2"} {
				storage := saves.Memory{settingsFile: []byte(`{"text_size": ` + size + `}`)}
				p := begin(t, hall("", fmt.Sprintf(":look chest\nteleport_pos bob %s\nsay bob %q %s\n", place, long, style)), "mouse", Host{Storage: storage})
				p.clickOn("chest", false)
				p.hear()
				assert.True(t, p.line().Box.In(p.ui.frame.all()), "%s at %s, size %s: %v", style, place, size, p.line().Box)
			}
		}
	}
}

func TestALongMenuScrollsToItsLastOption(t *testing.T) {
	script := ":talk bob\n?\n"
	for i := range 20 {
		script += fmt.Sprintf("\t- \"Option %d\"\n\t\tdebug %d\n\t\tstop\n", i, i)
	}
	eachDevice(t, func(t *testing.T, with string) {
		p := begin(t, hall("", script+"!\n"), with, Host{})
		p.clickOn("bob", false)
		p.settle()
		require.Nil(t, p.text("Option 19"))
		p.pick("Option 19")
		p.settle()
		assert.Equal(t, []string{"19"}, p.printed)
	})
}

func TestAMenuShowsVisitedOptionsAndTakesDigits(t *testing.T) {
	p := begin(t, hall("", "-- items/bob.clyde --\n== talk\n+ Again\n    <-\n+ Never\n    <-\n"), "keyboard", Host{})
	p.clickOn("bob", false)
	p.settle()
	require.Equal(t, usualTheme.text, p.text("Never").Ink.Color)
	p.key(ebiten.KeyDigit2)
	p.settle()
	assert.Equal(t, usualTheme.dim, p.text("Never").Ink.Color)
	assert.Equal(t, usualTheme.accent, p.text("Again").Ink.Color)
}

func TestATimedMenuShowsItsTimeAndIgnoresAStrayClick(t *testing.T) {
	p := begin(t, hall("", ":talk bob\n? - 4 2\n\t- \"Quick\"\n\t\tdebug quick\n\t- \"Slow\"\n\t\tdebug slow\n!\n"), "keyboard", Host{})
	p.clickOn("bob", false)
	p.until("the menu", func() bool { return p.text("Quick") != nil }, func() { p.wait(time.Second / 20) })
	p.push(ebiten.KeyEnter)
	bar := func() image.Rectangle { return p.find(func(m *Mark) bool { return m.Color == usualTheme.accent }).Box }
	full := bar().Dx()
	p.wait(2 * time.Second)
	assert.InDelta(t, full/2, bar().Dx(), float64(full)/20)
	p.wait(3 * time.Second)
	assert.Equal(t, []string{"slow"}, p.printed)
}

func TestAMenuHidesNeitherFaceAndStaysPut(t *testing.T) {
	const talk = "-- items/bob.clyde --\n== talk\nBob: Well?\n    + One\n        Bob: And?\n            + Last\n            + Least\n    + Two\n    + Three\n    + Four\n"
	for _, places := range [][2]string{{"150 190", "200 190"}, {"150 60", "200 60"}, {"280 190", "290 70"}, {"30 70", "20 190"}} {
		p := begin(t, hall("", ":look chest | TK\ncamera_set_pos 0 160 100\nteleport_pos player "+places[0]+"\nteleport_pos bob "+places[1]+"\nrun_script bob talk\n"+talk), "mouse", Host{})
		p.clickOn("chest", false)
		p.settle()
		panel := func() image.Rectangle { return p.find(func(m *Mark) bool { return m.Color == usualTheme.panel }).Box }
		for _, id := range []string{"player", "bob"} {
			assert.False(t, panel().Overlaps(p.ui.faceOf(p.world.Entity(id))), "%s at %v", id, places)
		}
		first := panel()
		p.pick("One")
		p.settle()
		assert.True(t, panel().Overlaps(first), "%v", places)
	}
}

func TestTheLogShowsASpokenChoiceOnce(t *testing.T) {
	p := begin(t, hall("", "-- items/bob.clyde --\n== talk\n+= Player: Aloud\n    <-\n+ Silent\n"), "keyboard", Host{})
	p.clickOn("bob", false)
	for _, option := range []string{"Aloud", "Silent"} {
		p.settle()
		p.pick(option)
	}
	p.key(ebiten.KeyL)
	assert.Equal(t, 1, strings.Count(p.shown(), "Aloud"))
	assert.Contains(t, p.shown(), "→ Silent")
}
