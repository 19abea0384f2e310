package render

import (
	"image"
	"image/color"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/ui"
	"github.com/yonder-engine/yonder/script"
)

// unlike counts the pixels, outside the given boxes, that differ by more than RGB565 rounds away.
func unlike(got, want image.Image, except ...image.Rectangle) (n int) {
	far := func(a, b uint32) bool { return max(a, b)-min(a, b) > 0x0900 }
	for i := range 320 * 240 {
		p := image.Pt(i%320, i/320)
		r, g, b, _ := got.At(p.X, p.Y).RGBA()
		wantR, wantG, wantB, _ := want.At(p.X, p.Y).RGBA()
		differs := far(r, wantR) || far(g, wantG) || far(b, wantB)
		for _, box := range except {
			differs = differs && !p.In(box)
		}
		if differs {
			n++
		}
	}
	return n
}

func TestTheBlackMageGameLooksAsInItsOwnEngine(t *testing.T) {
	testenv.Display(t)
	game, faults := assets.Load(os.DirFS(testenv.Shared(t, "corpus/mage/game")))
	require.NoError(t, faults.Err())
	var w *window
	step := func(input engine.Input, ticks int) {
		for range ticks {
			w.scene.BeforeTick()
			require.NoError(t, w.world.Step(input))
		}
	}
	enter := func(room, flags string) {
		var err error
		w, err = newWindow(game, Options{Storage: saves.Memory{}, Room: room})
		require.NoError(t, err)
		w.size, w.owed = image.Pt(320, 240), game.Settings.Tick
		for flag := range strings.FieldsSeq(flags) {
			require.NoError(t, w.world.SetVar(flag, script.Bool(true)))
		}
		step(engine.Input{}, 1)
	}
	// Animations are at any point in the reference, so some tick among the next must match.
	matches := func(name string, ticks, most int, except ...image.Rectangle) {
		want, err := picture.Decode(os.DirFS(testenv.Shared(t, "corpus/mage/screens")), name)
		require.NoError(t, err)
		least := 320 * 240
		for ; ticks > 0 && least > most; ticks-- {
			step(engine.Input{}, 1)
			least = min(least, unlike(w.screenshot(), want, except...))
		}
		assert.LessOrEqual(t, least, most, name)
	}

	enter("main_menu", "")
	step(engine.Input{}, 120)
	w.ui.Update(ui.Devices{Elapsed: time.Minute}, w.size) // the note of console output goes
	matches("menu.png", 25, 0, image.Rect(20, 168, 46, 184), image.Rect(30, 156, 130, 168), image.Rect(46, 168, 130, 216))

	enter("main", `begunthegame walked-to-lodge hintman-explanation storyflag-catwork storyflag-shepherd storyflag-bender storyflag-baker
		storyflag-bobmoss storyflag-bea1 storyflag-bea2 storyflag-trekkie storyflag-sportskid storyflag-rake storyflag-verthandi`)
	matches("map-main.png", 60, 0, image.Rect(140, 90, 215, 205)) // but for the player and Marta

	step(engine.Input{Pressed: engine.ButtonHax}, 1)
	matches("hex-editor.png", 1, 3000) // its letters
	assert.Equal(t, image.Rect(8, 35, 27, 49), boxOf(w, color.RGBA{0x39, 0x1C, 0xFF, 0xFF}))
	step(engine.Input{Pressed: engine.ButtonHax}, 1)

	w.world.Player().Pos, w.world.Player().Angle = w.world.Entity("Alfonso").Pos.Add(nav.Point{X: -4, Y: 24}), 0
	step(engine.Input{Pressed: engine.ButtonSquare}, 1)
	step(engine.Input{}, 5)
	words, people := image.Rect(30, 122, 250, 170), image.Rect(140, 64, 245, 136)
	matches("dialog-bottom-left.png", 25, 0, words, people, image.Rect(0, 0, 12, 240))

	enter("credits", "")
	step(engine.Input{}, 150)
	matches("credits.png", 40, 0)
}

func openScripted(t *testing.T, natlang string) *window {
	files := stageFiles(`control = "top-down"`, "", "")
	files["rooms/stage.mgs"] = &fstest.MapFile{Data: []byte(natlang)}
	return openStage(t, files)
}

func TestShakeAndColouredFades(t *testing.T) {
	w := openScripted(t, `ready { wait 1s shake camera 1000ms 10px for 1s fade out camera to #00F over 0ms }`)
	still := boxOf(w, red)
	for range 60 {
		w.advance(w.world.Game().Settings.Tick)
	}
	assert.NotEqual(t, still, boxOf(w, red))
	for range 90 {
		w.advance(w.world.Game().Settings.Tick)
	}
	assert.Equal(t, image.Rect(0, 0, 320, 200), boxOf(w, blue))
}

func TestAGlitchedEntityIsNarrower(t *testing.T) {
	whole := boxOf(openScripted(t, `ready {}`), red)
	glitched := boxOf(openScripted(t, `ready { make entity "%PLAYER%" glitched }`), red)
	assert.Equal(t, image.Rect(whole.Min.X+2, whole.Min.Y, whole.Min.X+17, whole.Max.Y), glitched)
}

func TestTheConsoleTakesLinesFromOutsideAndShowsColours(t *testing.T) {
	w := openScripted(t, `ready { set serial connect { "Hello." } register paint -> paint } paint { show serial dialog { "<bg-g>    </>" } }`)
	var printed string
	lines := make(chan string, 1)
	w.typed, w.observe = lines, func(event engine.Event) {
		if event.Kind == engine.EventConsole {
			printed += event.Text
		}
	}
	lines <- "PAINT"
	w.serveConsole()
	w.advance(w.world.Game().Settings.Tick)
	assert.Equal(t, "Hello.\n\x1b[42m    \x1b[0m\n", printed)

	ground := color.RGBA{0x48, 0xB8, 0x58, 0xFF}
	assert.Empty(t, boxOf(w, ground))
	w.ui.Update(ui.Devices{NewKeys: []ebiten.Key{ebiten.KeyF10}}, w.size)
	assert.Equal(t, image.Pt(4*6, 12), boxOf(w, ground).Size())
}
