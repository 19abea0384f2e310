package render

import (
	"image"
	"image/color"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

// showBox returns a window at three times a top-down game's size, once a script's first box is typed out.
func showBox(t *testing.T, script string, textSize int, highContrast bool) image.Image {
	files := stageFiles(`control = "top-down"`, "", script)
	files["rooms/stage.tmx"].Data = []byte(strings.Replace(string(files["rooms/stage.tmx"].Data), "#ffffff", "#00ff00", 1))
	w := openStage(t, files)
	w.size, w.ui.Settings().TextSize, w.ui.Settings().HighContrast = image.Pt(960, 600), textSize, highContrast
	for range 5 * time.Second / w.world.Game().Settings.Tick {
		w.advance(w.world.Game().Settings.Tick)
	}
	return w.screenshot()
}

func TestTopDownBoxesFollowTheSettingsForText(t *testing.T) {
	ground := color.RGBA{0x16, 0x14, 0x26, 0xFF}
	for _, script := range []string{
		`say player "A line that is long enough to fill more than one row of a box, at any size."`,
		"?\n\t- \"An option that fills most of its row\"\n\t\tstop\n\t- \"Another\"\n\t\tstop\n!",
	} {
		inked := 0
		for size := -1; size <= 2; size++ {
			shot := showBox(t, script, size, false)
			_, box := count(shot, ground)
			ink, _ := count(shot, white)
			assert.Greater(t, ink, inked*11/10, "size %d is larger than the last", size)
			assert.True(t, box.In(shot.Bounds().Inset(6)), "size %d: %v", size, box)
			for y := box.Min.Y; y < box.Max.Y; y++ {
				assert.NotEqual(t, white, shot.At(box.Max.X+20, y), "size %d runs out of its box", size)
			}
			inked = ink
		}
		shot := showBox(t, script, 0, true)
		dusky, _ := count(shot, ground)
		dark, _ := count(shot, black)
		assert.Zero(t, dusky)
		assert.Greater(t, dark, 100_000)
	}
}
