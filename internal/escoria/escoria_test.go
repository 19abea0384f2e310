package escoria_test

import (
	"context"
	"image"
	"image/color"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/escoria"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

func projectText(t testing.TB, name string) string {
	text, err := os.ReadFile("testdata/" + name + ".txt")
	require.NoError(t, err)
	return string(text)
}

// imported is a game that has been imported and loaded.
type imported struct {
	*assets.Game
	folder, report string
}

func importProject(t *testing.T, src string, options escoria.Options) imported {
	t.Helper()
	dst := filepath.Join(t.TempDir(), "new", "game")
	report, err := escoria.Import(t.Context(), src, dst, options)
	require.NoError(t, err)
	game, faults := assets.Load(os.DirFS(dst))
	require.Empty(t, faults)
	return imported{game, dst, report}
}

// play starts a new game, and returns a function that takes steps in it.
func play(t *testing.T, game *assets.Game, reload bool) (*engine.World, func(steps string)) {
	w := engine.New(game, engine.Options{})
	runner := walkthrough.NewRunner(w, walkthrough.Options{ReloadAlways: reload})
	w.NewGame()
	require.NoError(t, runner.Settle())
	return w, func(text string) {
		t.Helper()
		steps, faults := walkthrough.Parse(script.Source{Name: "walk", Text: text})
		require.NoError(t, faults.Err())
		require.NoError(t, runner.Run(steps))
	}
}

// launch runs a game from its launch to its title screen, and returns how many seconds that took.
func launch(t *testing.T, game *assets.Game) float64 {
	w := engine.New(game, engine.Options{Observe: func(e engine.Event) { assert.NotEqual(t, engine.EventFault, e.Kind, e.Fault) }})
	for w.Launch(); w.Screen() != engine.ScreenTitle; {
		require.NoError(t, w.Step(engine.Input{}))
		require.Less(t, w.Tick(), 1000)
	}
	return w.Time().Seconds()
}

// snapshot returns a folder's files, and its folders with no content.
func snapshot(t *testing.T, folder string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, err error) error {
		data, _ := os.ReadFile(filepath.Join(folder, name))
		files[name] = string(data)
		return err
	}))
	return files
}

func assertBox(t *testing.T, w *engine.World, id string, want ...float64) {
	t.Helper()
	low, high := w.Bounds(w.Entity(id))
	assert.InDeltaSlice(t, want, []float64{low.X, low.Y, high.X, high.Y}, 0.05, id)
}

func TestGodot4ProjectKeepsItsGeometry(t *testing.T) {
	game := importProject(t, gametest.Folder(t, projectText(t, "godot4")), escoria.Options{})
	assert.Equal(t, `The "Mill"`, game.Settings.Title)
	assert.Equal(t, []string{"loft", "yard"}, game.RoomIDs())
	assert.False(t, game.Rooms["loft"].HasPlayer)
	assert.Equal(t, "art/sky.png", game.Rooms["yard"].Map.Layers[0].Image.Path)
	assert.InDelta(t, 0.75, game.Rooms["yard"].Ground.ScaleAt(nav.Point{X: 5, Y: 100}), 0.01)

	w, _ := play(t, game.Game, false)
	assert.Equal(t, nav.Point{X: 20, Y: 150}, w.Player().Pos)
	assertBox(t, w, "yard/limit_0", 0, 0, 800, 200)
	assertBox(t, w, "wheel", 170, 60, 230, 80)
	assertBox(t, w, "wheel/Blade", 200, 70, 260, 90)
	blade := w.Appearance(w.Entity("wheel/Blade"))
	assert.Equal(t, color.NRGBA{R: 255, A: 255}, blade.Tint)
	assert.Equal(t, 3.0, blade.Depth)
	assert.NotZero(t, blade.Flip)
	assert.Equal(t, "Flour & <grain>\nsold here", w.Entity("yard/Sign").Object.Source.Text.Text)

	assert.False(t, w.Floor().Contains(nav.Point{X: 350, Y: 150}), "the hole")
	path, _ := w.Floor().Path(nav.Point{X: 10, Y: 150}, nav.Point{X: 290, Y: 101})
	assert.Len(t, path, 2, "the slit that joins the hole to the edge is no wall")

	east, _ := w.Player().Sprite.Find(assets.PoseIdle, 10)
	west, _ := w.Player().Sprite.Find(assets.PoseIdle, 350)
	assert.Equal(t, []nav.Point{{X: -3, Y: -20}, {X: -3, Y: -20}}, []nav.Point{east.Frames[0].Offset, west.Frames[0].Offset})
	assert.NotEqual(t, east.Frames[0].Rect, west.Frames[0].Rect, "mirrored round the sprite's own origin")
	assert.Equal(t, nav.Point{X: 2, Y: 2}, w.Player().Object.Scale)
}

func TestGodot4ProjectPlays(t *testing.T) {
	game := importProject(t, gametest.Folder(t, projectText(t, "godot4")), escoria.Options{})
	assert.Less(t, launch(t, game.Game), 0.1)
	w, take := play(t, game.Game, true)
	w.SetPreferences(engine.Preferences{Language: "de"})
	take("do use wheel\nexpect said Hallo.\nexpect has flour\nwait 1s")
	assert.Equal(t, nav.Point{X: 200, Y: 150}, w.Player().Pos)
	assert.Equal(t, "Bag of flour", w.Item("flour").Object.Label)
	assert.Equal(t, "art/flour.png", w.Item("flour").Object.Icon)
	assert.Equal(t, "creak.wav", w.Sounds()[0].File)
	assert.Equal(t, "voice/de/HELLO.wav", game.Texts.Voice("de", "HELLO"))
	assert.Equal(t, "portraits/miller.png", game.Portrait(w.Player().Object, ""))

	// Half way: a quarter turn, as it eases in; 15 pixels along its curve, in a parent of scale 2; half faded.
	assert.InDelta(t, 230, w.Entity("wheel/Axle").Pos.X, 0.01)
	blade := w.Appearance(w.Entity("wheel/Blade"))
	assert.InDelta(t, 90, blade.Rotation, 0.01)
	assert.InDelta(t, 128, blade.Tint.A, 1)

	take("do push wheel")
	assert.Equal(t, image.Pt(30, 20), w.Appearance(w.Player()).Frame.Rect.Size())
	take("do walk gate\nexpect room loft\nexpect var ESC_LAST_SCENE \"yard\"")
	assertBox(t, w, "loft/limit_0", 0, 0, 400, 200)
}

func TestGodot3ProjectPlays(t *testing.T) {
	game := importProject(t, gametest.Folder(t, projectText(t, "godot3")), escoria.Options{})
	assert.Equal(t, 2021, game.Settings.ESCVersion)
	assert.Equal(t, assets.InterfaceNineVerbs, game.Settings.Interface)
	assert.False(t, game.Settings.Smooth)
	assert.Less(t, launch(t, game.Game), 0.1)

	w, take := play(t, game.Game, true)
	assert.Equal(t, color.NRGBA{R: 255, G: 255, A: 255}, w.Appearance(w.Entity("cellar/Dark")).Fill)
	assertBox(t, w, "lamp", 270, 97, 290, 103)
	assertBox(t, w, "lamp/Flame", 270, 95, 290, 105)
	lamp := w.Entity("lamp").Object
	assert.Equal(t, []float64{250, 2}, []float64{w.Entity(lamp.Focus).Pos.X, lamp.Zoom})
	flame := w.Entity("lamp/Flame")
	assert.NotEqual(t, flame.Sprite.Rest.Frames[0].Rect, w.Appearance(flame).Frame.Rect)
	trot, _ := w.Player().Sprite.Find(assets.PoseWalk, 90)
	assert.Equal(t, 400, trot.Millis())
	assert.Len(t, trot.Frames, 4)

	take("go 150 180\nexpect said Soft.\ndo use lamp\nexpect said Warm.")
	assert.Equal(t, 270.0, w.Player().Angle)
	assertBox(t, w, "cat", 280, 160, 300, 180)
	assertBox(t, w, "cat/Shadow", 280, 178, 300, 182)
}

func TestReportTellsOfAllThatIsLeftOut(t *testing.T) {
	for project, lines := range map[string][]string{
		"godot4": {
			`things/wheel.esc:5: custom calls the GDScript function oil of "Axle"; write what it does as the event :oil of custom/oil.ash`,
			"things/wheel.esc:9: spawn opens things/dial.tscn",
			"things/dial.tscn:4: the signal changed calls _on_changed",
			`things/wheel.tscn:19: an animation calls splash on "Wheel"`,
			`the node "Wheel" runs res://crank.gd`, "weather.gd: not converted", "project.godot:9: the autoload Weather",
			"glow.gdshader: not converted", `the CPUParticles2D "Spray"`, `"Blade" is without its light_mask`, `the sound player "Speaker"`,
		},
		"godot3": {
			`texture is left out: there is no file "gone.png"`, `the transition "spiral" is a plain wipe`,
			"notes.esc:2: ", "copied as notes.esc.broken", "title screen takes the place of menu.tscn",
		},
	} {
		game := importProject(t, gametest.Folder(t, projectText(t, project)), escoria.Options{})
		assert.Equal(t, game.report, snapshot(t, game.folder)[escoria.ReportFile])
		for _, line := range lines {
			assert.Contains(t, game.report, line)
		}
	}
}

func TestOverlayReplacesStandInsInAnyLanguage(t *testing.T) {
	overlay := gametest.Folder(t, "-- custom/oil.esc --\n:oil\nsay miller \"{CUSTOM_1} drops.\"\n-- items/dial.ash --\n:spawned\n\tend_game()\n")
	game := importProject(t, gametest.Folder(t, projectText(t, "godot4")), escoria.Options{Overlay: overlay})
	assert.Contains(t, game.report, "custom/oil.ash (done: your overlay has it)")
	_, take := play(t, game.Game, false)
	take("do use wheel\nexpect said \"2 drops.\"\ndo push wheel\nexpect ended")
}

func TestImportIsRepeatableAndLeavesTheProjectAlone(t *testing.T) {
	src := gametest.Folder(t, projectText(t, "godot4"))
	before, steps := snapshot(t, src), []string{}
	first := importProject(t, src, escoria.Options{Progress: func(step string) { steps = append(steps, step) }})
	assert.Contains(t, steps, "room 2 of 2: places/loft.tscn")
	empty := t.TempDir()
	_, err := escoria.Import(t.Context(), src, empty, escoria.Options{})
	require.NoError(t, err)
	assert.Equal(t, snapshot(t, first.folder), snapshot(t, empty))
	assert.Equal(t, before, snapshot(t, src))
}

func TestAFailedImportWritesNothing(t *testing.T) {
	whole := projectText(t, "godot4")
	for _, c := range []struct{ name, project, dst, want string }{
		{"no project", "-- a.txt --\n", "out", "is not a Godot project"},
		{"no room", "-- project.godot --\nconfig_version=5\n", "out", "the project has no room"},
		{"damaged settings", strings.Replace(whole, "jump={", "jump={{", 1), "out", "project.godot:"},
		{"damaged room", strings.Replace(whole, "Vector2(100, 50)", "Vector2(100 50)", 1), "out/deep", "places/Old Yard.tscn:21:1: error: expected a comma"},
		{"a scene within itself", strings.Replace(whole, "moved/wheel", "places/Old Yard", 1), "out", "the scene contains itself"},
		{"not empty", whole, ".", "is not empty"},
		{"a file", whole, "src/start.esc", "cannot be the game's folder"},
		{"inside the project", whole, "src/art/out", "which the import only reads"},
		{"stopped while writing", whole, "out/deep", "context canceled"},
	} {
		t.Run(c.name, func(t *testing.T) {
			root := t.TempDir()
			require.NoError(t, os.CopyFS(filepath.Join(root, "src"), gametest.Files(c.project)))
			before := snapshot(t, root)
			ctx, stop := context.WithCancel(t.Context())
			defer stop()
			_, err := escoria.Import(ctx, filepath.Join(root, "src"), filepath.Join(root, c.dst), escoria.Options{Progress: func(step string) {
				if strings.HasPrefix(step, "writing") {
					stop()
				}
			}})
			assert.ErrorContains(t, err, c.want)
			assert.Equal(t, before, snapshot(t, root))
		})
	}
}
