package render

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"testing"
	"testing/fstest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/looptest"
	"github.com/yonder-engine/yonder/render/internal/ui"
)

func TestMain(m *testing.M) { looptest.Main(m) }

var (
	red, green, blue = color.RGBA{255, 0, 0, 255}, color.RGBA{0, 255, 0, 255}, color.RGBA{0, 0, 255, 255}
	black, white     = color.RGBA{0, 0, 0, 255}, color.RGBA{255, 255, 255, 255}
)

// stageFiles is a game of 320 by 200 pixels with a red player, whose room has these layers over a white ground.
func stageFiles(settings, layers, script string) fstest.MapFS {
	return gametest.Files(`
-- game.toml --
start = "stage"
width = 320
height = 200
transition = "instant"
` + settings + `
[objects.player]
sprite = "red.png"
-- red.png --
20 40 ff0000
-- green.png --
20 40 00ff00
-- blue.png --
20 40 0000ff
-- rooms/other.room --
map player=false
-- rooms/stage.tmx --
<map orientation="orthogonal" width="64" height="10" tilewidth="20" tileheight="20" backgroundcolor="#ffffff" parallaxoriginx="160" parallaxoriginy="100">
<tileset firstgid="1" name="t" tilewidth="20" tileheight="40" tilecount="3" columns="0">
<tile id="0"><image source="../green.png" width="20" height="40"/></tile>
<tile id="1"><image source="../blue.png" width="20" height="40"/></tile>
<tile id="2"><image source="../green.png" width="20" height="40"/><animation><frame tileid="0" duration="500"/><frame tileid="1" duration="500"/></animation></tile>
</tileset>
<imagelayer name="art"><image source="../white.png"/></imagelayer>
<objectgroup name="people"><object name="start" type="spot" x="100" y="150"><point/></object></objectgroup>
` + layers + `
</map>
-- white.png --
1 1 ffffff
-- rooms/stage.esc --
:ready
` + script)
}

func openStage(t *testing.T, files fs.FS) *window {
	testenv.Display(t)
	game, faults := assets.Load(files)
	require.NoError(t, faults.Err())
	w, err := newWindow(game, Options{Storage: saves.Memory{}, Room: "stage", World: engine.Options{Observe: func(event engine.Event) {
		assert.NotEqual(t, engine.EventFault, event.Kind, "%v", event.Fault)
	}}})
	require.NoError(t, err)
	w.size = image.Pt(320, 200)
	w.advance(10 * game.Settings.Tick)
	return w
}

// count returns how many pixels have a colour, and the box round them.
func count(picture image.Image, c color.Color) (n int, box image.Rectangle) {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if picture.At(x, y) == c {
				n, box = n+1, box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return n, box
}

func boxOf(w *window, c color.Color) image.Rectangle {
	_, box := count(w.screenshot(), c)
	return box
}

func TestFiguresAreSortedByTheirFeetWithinNeighbouringLayers(t *testing.T) {
	shot := openStage(t, stageFiles("", `
<objectgroup><object gid="1" x="75" y="140" width="20" height="40"/><object gid="2" x="105" y="160" width="20" height="40"/></objectgroup>
<imagelayer><image source="../white.png"/></imagelayer>
<objectgroup><object gid="1" x="97" y="115" width="6" height="40"/></objectgroup>`, "")).screenshot()
	assert.Equal(t, green, shot.At(80, 120))
	assert.Equal(t, red, shot.At(92, 120), "the player is in front of what stands further back, though that is in a later layer")
	assert.Equal(t, blue, shot.At(108, 130), "and behind what stands nearer")
	assert.Equal(t, green, shot.At(100, 112), "what lies above another kind of layer is foreground")
}

func TestParallaxAndZoom(t *testing.T) {
	layers := `<objectgroup parallaxx="0.5"><object gid="2" x="200" y="80" width="20" height="40"/></objectgroup>`
	w := openStage(t, stageFiles("", layers, "camera_set_pos 0 200 100"))
	assert.Equal(t, image.Rect(50, 110, 70, 150), boxOf(w, red))
	assert.Equal(t, image.Rect(180, 40, 200, 80), boxOf(w, blue))

	w = openStage(t, stageFiles("", "", "camera_set_zoom 0.5 0\ncamera_set_pos 0 100 130"))
	assert.Equal(t, image.Rect(140, 60, 180, 140), boxOf(w, red))
}

func TestAThingInAParallaxLayerIsClickedWhereItIsDrawn(t *testing.T) {
	layers := `<objectgroup parallaxx="0.5"><object name="hill" type="item" gid="2" x="200" y="80" width="20" height="40"/></objectgroup>`
	w := openStage(t, stageFiles("", layers, "camera_set_pos 0 280 100\n:look hill\nset_global seen true"))
	drawn := boxOf(w, blue)
	require.Equal(t, image.Rect(140, 40, 160, 80), drawn)
	assert.Nil(t, w.world.EntityAt(nav.Point{X: 210, Y: 60}), "nothing is seen where the map has it")
	w.ui.Update(ui.Devices{NewKeys: []ebiten.Key{ebiten.KeyTab}}, w.size)
	for range 3 {
		if !w.ui.Pointer().In(drawn) {
			w.ui.Update(ui.Devices{NewKeys: []ebiten.Key{ebiten.KeyTab}}, w.size)
		}
	}
	assert.True(t, w.ui.Pointer().In(drawn), "keys find it")
	w.ui.Update(ui.Devices{Mouse: image.Pt(150, 60), Click: true}, w.size)
	for range 600 {
		w.advance(w.world.Game().Settings.Tick)
	}
	assert.True(t, w.world.Var("seen").Truth())
}

func TestLongTicksAreFixedAndDrawnBetween(t *testing.T) {
	w := openStage(t, stageFiles("speed = 1000", "", "camera_set_pos 0 160 100"))
	w.world.Game().Settings.Tick = 41 * time.Millisecond
	require.NoError(t, w.world.Step(engine.Input{Action: engine.ActionGo, Point: nav.Point{X: 300, Y: 150}}))
	start := w.world.Tick()
	for frame := 1; frame <= 12; frame++ {
		w.advance(10 * time.Millisecond)
		assert.Equal(t, start+frame*10/41, w.world.Tick())
		assert.Equal(t, 90+10*frame, boxOf(w, red).Min.X, "frame %d", frame)
	}
}

func TestAFollowedWalkerDoesNotTremble(t *testing.T) {
	w := openStage(t, stageFiles("speed = 55", "", "teleport_pos player 400 150\nwalk_to_pos player 1000 150"))
	w.advance(3 * time.Second)
	first := boxOf(w, red)
	for range 20 {
		w.advance(7 * time.Millisecond)
		require.Equal(t, first, boxOf(w, red))
	}
}

func TestOnlyAChangeInViewIsDrawn(t *testing.T) {
	redraws := func(x int) (n int) {
		w := openStage(t, stageFiles("", fmt.Sprintf(`<objectgroup><object gid="3" x="%d" y="80" width="20" height="40"/></objectgroup>`, x), ""))
		require.True(t, w.look())
		for range 200 {
			if w.advance(10 * time.Millisecond); w.look() {
				n++
			}
		}
		return n
	}
	assert.Equal(t, 4, redraws(200), "an animation of two frames a second, for two seconds")
	assert.Equal(t, 0, redraws(900), "the same out of view")
}

func TestPixelsAreEvenAtAnyWindowSize(t *testing.T) {
	stripes := image.NewGray(image.Rect(0, 0, 320, 200))
	for i := range stripes.Pix {
		stripes.Pix[i] = uint8(i % 2 * 255)
	}
	var encoded bytes.Buffer
	require.NoError(t, png.Encode(&encoded, stripes))
	files := stageFiles("", `<imagelayer><image source="../stripes.png"/></imagelayer>`, "")
	files["stripes.png"] = &fstest.MapFile{Data: encoded.Bytes()}
	w := openStage(t, files)
	for _, w.size = range []image.Point{{960, 600}, {1100, 900}, {1400, 470}} {
		shot, scene := w.screenshot().(*image.RGBA), w.ui.Frame().Scene
		scale, y := float64(scene.Dx())/320, scene.Min.Y+scene.Dy()/2
		// Each white stripe must give off the same light, and be blurred by a pixel at most on each side.
		for stripe := 1; stripe < 319; stripe += 2 {
			light, blended := 0.0, 0
			for x := int((float64(stripe) - 0.5) * scale); x < int((float64(stripe)+1.5)*scale); x++ {
				level := shot.RGBAAt(scene.Min.X+x, y).R
				if light += float64(level) / 255; level > 4 && level < 251 {
					blended++
				}
			}
			require.InDelta(t, scale, light, 0.1, "stripe %d in %v", stripe, w.size)
			require.LessOrEqual(t, blended, 2)
		}
		if scene.Min != (image.Point{}) {
			assert.Equal(t, black, shot.At(0, 0), "the letterbox")
		}
	}
}

func TestEveryTransitionCoversByDegrees(t *testing.T) {
	var mask bytes.Buffer
	require.NoError(t, png.Encode(&mask, &image.Gray{Pix: []byte{0, 80, 170, 255}, Stride: 4, Rect: image.Rect(0, 0, 4, 1)}))
	halfway := map[string]image.Image{}
	for _, name := range append(assets.Transitions()[1:], "own") {
		files := stageFiles("", "", "set_gui_visible false\ntransition "+name+" out 2")
		files["transitions/own.png"] = &fstest.MapFile{Data: mask.Bytes()}
		w := openStage(t, files)
		w.advance(900 * time.Millisecond)
		halfway[name] = w.screenshot()
		w.advance(2 * time.Second)
		cover := black
		if name == assets.TransitionFadeWhite {
			cover = white
		}
		covered, _ := count(w.screenshot(), cover)
		assert.Greater(t, covered, 320*200-18*18, "%s covers all but the menu's button", name)
	}
	level := func(name string, x, y int) uint8 { return halfway[name].At(x, y).(color.RGBA).G }
	assert.InDelta(t, 128, level(assets.TransitionFadeBlack, 200, 100), 15)
	assert.InDelta(t, 128, level(assets.TransitionFadeWhite, 100, 130), 15)
	assert.Equal(t, []uint8{0, 255, 0}, []uint8{level("curtain", 10, 100), level("curtain", 160, 100), level("curtain", 310, 100)})
	assert.Equal(t, []uint8{255, 0}, []uint8{level("from_center", 5, 5), level("from_center", 160, 100)})
	assert.Equal(t, []uint8{0, 0, 255, 255}, []uint8{level("own", 40, 50), level("own", 120, 50), level("own", 200, 50), level("own", 280, 50)})
	shards, _ := count(halfway[assets.TransitionShards], black)
	assert.InDelta(t, 0.5, float64(shards)/(320*200), 0.25)
}

func TestARoomOfBareShapesShowsItsFloorAndThings(t *testing.T) {
	shot := openStage(t, gametest.Files(`
-- game.toml --
transition = "instant"
-- rooms/stage.room --
walkarea - 0 100 320 100
obstacle - 200 150 40 30
spot start 30 150
item box 100 20 60 50 color=#00ff00
`)).screenshot()
	assert.NotEqual(t, shot.At(280, 50), shot.At(280, 150), "wall and floor")
	assert.Equal(t, shot.At(280, 50), shot.At(220, 165), "an obstacle is no floor")
	assert.NotEqual(t, shot.At(280, 150), shot.At(30, 140), "the player")
	filled, box := count(shot, green)
	assert.Equal(t, image.Rect(100, 20, 160, 70), box)
	assert.Less(t, filled, 60*50-50, "its label is on it")
}

func TestTextObjectsAreDrawnInTheirBox(t *testing.T) {
	w := openStage(t, stageFiles("", `<objectgroup><object x="200" y="40" width="100" height="60">
<text color="#0000ff" wrap="1" halign="right" valign="bottom">Words enough for two lines</text></object></objectgroup>`, ""))
	box := boxOf(w, blue)
	assert.True(t, box.In(image.Rect(200, 76, 300, 100)), box)
	assert.Greater(t, box.Dy(), 12)
	assert.Greater(t, box.Max.X, 297)
}

// countingFS counts how often each file is opened.
type countingFS struct {
	fs.FS
	opened map[string]int
}

func (c countingFS) Open(name string) (fs.File, error) {
	c.opened[name]++
	return c.FS.Open(name)
}

func TestPicturesOfARoomAreLoadedOnceAndDroppedOnLeaving(t *testing.T) {
	files := countingFS{stageFiles("", "", ""), map[string]int{}}
	w := openStage(t, files)
	loads := func(room string) int {
		clear(files.opened)
		require.NoError(t, w.world.NewGameIn(room))
		w.advance(time.Second)
		w.look()
		return files.opened["white.png"]
	}
	assert.Positive(t, loads("stage"))
	assert.Zero(t, loads("stage"))
	assert.Zero(t, loads("other"))
	assert.Positive(t, loads("stage"))
}

func TestAThumbnailShowsTheRoomEvenDuringAFade(t *testing.T) {
	w := openStage(t, stageFiles("", "", "transition fade_black out 0"))
	w.updating = true
	thumbnail, err := png.Decode(bytes.NewReader(w.thumbnail()))
	require.NoError(t, err)
	assert.Equal(t, image.Pt(192, 120), thumbnail.Bounds().Size())
	assert.Equal(t, red, thumbnail.At(60, 78))
	assert.Equal(t, black, w.screenshot().At(100, 130))
}
