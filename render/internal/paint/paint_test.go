package paint

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

var (
	red   = color.RGBA{R: 255, A: 255}
	green = color.RGBA{G: 255, A: 255}
	grey  = color.RGBA{128, 128, 128, 255}
	empty = color.RGBA{}
)

// stripes is a PNG file of squares in a row.
func stripes(side int, colors ...color.RGBA) *fstest.MapFile {
	img := image.NewRGBA(image.Rect(0, 0, side*len(colors), side))
	for y := range side {
		for x := range img.Rect.Dx() {
			img.SetRGBA(x, y, colors[x/side])
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, img) // a buffer cannot fail
	return &fstest.MapFile{Data: file.Bytes()}
}

// scene is a map of 8-pixel cells on a screen of 64 by 64. Gid 1 is red, 2 green,
// 3 grey, and 4 is red for 100 ms and then green for 100.
type scene struct {
	*Painter
	files  fstest.MapFS
	screen *ebiten.Image
	view   View
}

func newScene(t testing.TB, attributes, layers string) *scene {
	testenv.Display(t)
	files := fstest.MapFS{"s.png": stripes(8, red, green, grey, grey), "dot.png": stripes(1, red, green), "m": {Data: []byte(
		`<map tilewidth="8" tileheight="8" ` + attributes + `><tileset firstgid="1" tilewidth="8" tileheight="8"><image source="s.png"/>` +
			`<tile id="3"><animation><frame tileid="0" duration="100"/><frame tileid="1" duration="100"/></animation></tile></tileset>` +
			"\n" + layers + `</map>`)}}
	m, err := tiled.Load(files, "m")
	require.NoError(t, err)
	screen := ebiten.NewImage(64, 64)
	return &scene{New(m, NewCache(files)), files, screen, View{Screen: screen.Bounds()}}
}

func (s *scene) draw() *image.RGBA {
	s.screen.Clear()
	s.Map(s.screen, s.view)
	return s.pixels()
}

func (s *scene) pixels() *image.RGBA {
	img := image.NewRGBA(s.screen.Bounds())
	s.screen.ReadPixels(img.Pix)
	return img
}

func layer(attributes, csv string) string {
	return `<layer ` + attributes + `><data encoding="csv">` + csv + `</data></layer>`
}

func field(t testing.TB, side int, gid string) *scene {
	return newScene(t, fmt.Sprintf(`width="%d" height="%d"`, side, side), layer("", strings.Repeat(gid+",", side*side)))
}

func TestNoSeamsAtAnyZoom(t *testing.T) {
	s := field(t, 100, "2")
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 200 {
		s.view.GeoM.Reset()
		s.view.GeoM.Translate(-400-random.Float64()*8, -400-float64(i%16)/4)
		zoom := []float64{0.25 + random.Float64()*6, 1, 2, 1.5, 1.0 / 3}[i%5]
		s.view.GeoM.Scale(zoom, zoom)
		if i%7 == 0 {
			s.view.GeoM.Rotate(random.Float64())
		}
		s.view.Filter = []ebiten.Filter{ebiten.FilterNearest, ebiten.FilterLinear}[i%2]
		img := s.draw()
		for p := range 64 * 64 {
			if got := img.RGBAAt(p%64, p/64); got.R > 1 || got.G < 254 || got.A < 254 {
				t.Fatalf("view %d: pixel %d, %d is %v", i, p%64, p/64, got)
			}
		}
	}
}

func TestLinearFilterBlends(t *testing.T) {
	s := newScene(t, "", `<imagelayer><image source="dot.png"/></imagelayer>`)
	s.view.GeoM.Scale(31.5, 31.5)
	assert.Equal(t, red, s.draw().RGBAAt(30, 5))
	s.view.Filter = ebiten.FilterLinear
	for _, maxSide := range []int{0, 4 + 1} {
		s.cache.maxSide = maxSide
		s.cache.Clear()
		img := s.draw()
		assert.Equal(t, red, img.RGBAAt(0, 0))
		assert.InDelta(t, 136, img.RGBAAt(30, 5).R, 2)
		assert.InDelta(t, 136, img.RGBAAt(32, 5).G, 2)
	}
}

func TestParallax(t *testing.T) {
	s := newScene(t, `width="1" height="1" parallaxoriginx="32" parallaxoriginy="32"`, layer(`parallaxx="0.25" parallaxy="0" offsetx="20"`, "1"))
	assert.Equal(t, red, s.draw().RGBAAt(20, 0), "in place when the view is on the origin")
	s.view.GeoM.Translate(-40, -500)
	img := s.draw()
	assert.Equal(t, []color.RGBA{empty, red, red, empty}, []color.RGBA{img.RGBAAt(9, 0), img.RGBAAt(10, 0), img.RGBAAt(17, 7), img.RGBAAt(17, 8)})
}

func TestBlendModes(t *testing.T) {
	for mode, want := range map[string]color.RGBA{
		"normal": grey, "add": {255, 128, 128, 255}, "multiply": {128, 0, 0, 255}, "screen": {255, 128, 128, 255},
	} {
		img := newScene(t, `width="3" height="1"`, layer("", "1,0,3")+layer(`mode="`+mode+`"`, "3,3,3")).draw()
		assert.Equal(t, want, img.RGBAAt(0, 0), mode)
		assert.Equal(t, grey, img.RGBAAt(8, 0), "%s on a clear ground", mode)
		assert.InDelta(t, map[string]int{"normal": 128, "add": 255, "multiply": 64, "screen": 192}[mode], img.RGBAAt(16, 0).R, 1, mode)
	}
}

func TestAnimationAndChanges(t *testing.T) {
	s := newScene(t, `width="10" height="1"`, layer("", "1,1,1,1,1,1,1,1,1,4")+`<objectgroup><object id="1" gid="4" x="72" y="20"/></objectgroup>`)
	changes := func(since int64) []bool {
		return []bool{s.Changes(s.m.Layers[0], s.view, since), s.Changes(s.m.Layers[1], s.view, since), s.ObjectChanges(s.m.Object(1), s.view, since)}
	}
	s.view.Time = 150
	assert.Equal(t, []bool{false, false, false}, changes(0), "out of view")
	s.view.GeoM.Translate(-20, 0)
	assert.Equal(t, []bool{true, true, true}, changes(0))
	assert.Equal(t, []bool{false, false, false}, changes(100))
	assert.Equal(t, []color.RGBA{green, green}, []color.RGBA{s.draw().RGBAAt(55, 0), s.draw().RGBAAt(55, 15)})

	s.view.Time = 200
	s.Skip = func(*tiled.Object) bool { return true }
	assert.Equal(t, []color.RGBA{red, empty}, []color.RGBA{s.draw().RGBAAt(55, 0), s.draw().RGBAAt(55, 15)})
	s.Object(s.screen, s.m.Object(1), s.view)
	assert.Equal(t, red, s.pixels().RGBAAt(55, 15))
}

func TestTilesScaledToTheGrid(t *testing.T) {
	img := newScene(t, `width="2" height="1"`, `<tileset firstgid="9" tilerendersize="grid"><tile id="0"><image source="s.png"/></tile></tileset>
		<tileset firstgid="10" tilerendersize="grid" fillmode="preserve-aspect-fit"><tile id="0"><image source="s.png"/></tile></tileset>`+layer("", "9,10")).draw()
	assert.Equal(t, []color.RGBA{green, green, empty, green, empty},
		[]color.RGBA{img.RGBAAt(2, 0), img.RGBAAt(2, 7), img.RGBAAt(10, 2), img.RGBAAt(10, 3), img.RGBAAt(10, 5)})
}

func TestFarOutAndDegenerateViews(t *testing.T) {
	s := newScene(t, `infinite="1"`, `<imagelayer repeatx="1" repeaty="1"><image source="dot.png"/></imagelayer><layer><data encoding="csv">
		<chunk x="-9000000" y="-9000000" width="1" height="1">1</chunk><chunk x="9000000" y="9000000" width="1" height="1">3</chunk></data></layer>`)
	s.view.GeoM.Translate(-72000000, -72000000)
	img := s.draw()
	assert.Equal(t, []color.RGBA{grey, red, green}, []color.RGBA{img.RGBAAt(7, 7), img.RGBAAt(8, 7), img.RGBAAt(63, 63)})
	for range 2 {
		s.view.GeoM.Scale(1e-7, 1e-7)
		assert.Equal(t, empty, s.draw().RGBAAt(30, 30))
		s.view.GeoM.Scale(0, 0)
	}
}

func TestMissingPicture(t *testing.T) {
	s := newScene(t, "", `<imagelayer><image source="lost.png" width="32" height="32"/></imagelayer>`)
	assert.Equal(t, []color.RGBA{{255, 0, 255, 255}, empty}, []color.RGBA{s.draw().RGBAAt(31, 31), s.draw().RGBAAt(32, 32)})
	assert.ErrorContains(t, s.cache.Faults(), `m:2:13: error: there is no file "lost.png"`)
	s.cache.Clear()
	s.draw()
	assert.NoError(t, s.cache.Faults())
}

func TestKeepFreesWhatARoomDoesNotUse(t *testing.T) {
	s := field(t, 1, "1")
	sprite := s.cache.Get("dot.png", color.NRGBA{R: 255, A: 255}, script.Pos{})
	s.draw()
	var next *Picture
	s.cache.Keep(func() {
		s.Preload()
		next = s.cache.Get("dot.png", color.NRGBA{}, script.Pos{})
		assert.Nil(t, next.pieces, "nothing is loaded before the rest is freed")
	})
	assert.NotNil(t, next.pieces)
	assert.Nil(t, sprite.pieces)
	delete(s.files, "s.png")
	assert.Equal(t, red, s.draw().RGBAAt(0, 0), "the room's picture stayed")

	var options ebiten.DrawImageOptions
	options.GeoM.Translate(20, 20)
	sprite.Draw(s.screen, image.Rectangle{Max: sprite.Size()}, &options)
	assert.Equal(t, []color.RGBA{empty, green}, []color.RGBA{s.pixels().RGBAAt(20, 20), s.pixels().RGBAAt(21, 20)})
}

func TestAFrameVisitsOnlyWhatIsInViewAndAllocatesNothing(t *testing.T) {
	s := newScene(t, `width="300" height="300"`, layer("", strings.Repeat("4,", 300*300))+
		`<objectgroup><object gid="4" y="9"/></objectgroup><imagelayer repeatx="1"><image source="dot.png"/></imagelayer>`)
	visited := 0
	_, seen := s.look(s.m.Layers[0], s.view)
	s.visitCells(s.m.Layers[0], seen, func(tiled.Cell, rect) bool { visited++; return true })
	assert.Equal(t, 8*8, visited)

	// Ebitengine's own queues grow until a frame ends, which here is never.
	s.draw()
	s.screen.Dispose() //nolint:staticcheck // drawing on a disposed image stops short of the queues
	assert.Zero(t, testing.AllocsPerRun(20, func() {
		s.Map(s.screen, s.view)
		s.Changes(s.m.Layers[0], s.view, 150)
	}))
}

func BenchmarkFrame(b *testing.B) {
	for _, side := range []int{80, 2000} {
		b.Run(fmt.Sprint(side, "x", side), func(b *testing.B) {
			s := field(b, side, "2")
			s.view.Screen = image.Rect(0, 0, 640, 360)
			s.draw()
			s.screen.Dispose() //nolint:staticcheck // leaves out the GPU's share
			b.ReportAllocs()
			for b.Loop() {
				s.Map(s.screen, s.view)
			}
		})
	}
}
