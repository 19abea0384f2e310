// Package scene draws the room that a world is in: its layers, its entities and the transition over them.
//
// Each frame, [Scene.Look] notes what is in view. Only if that differs from the
// last frame is anything drawn, so a still scene costs no drawing.
package scene

import (
	"image"
	"image/color"
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/paint"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// Scene draws one world.
type Scene struct {
	world    *engine.World
	pictures *paint.Cache
	fonts    *typeset.Fonts
	canvas   *ebiten.Image

	stage         stage
	floor         floor
	shapes        shapes
	masks         map[string]*ebiten.Image
	reaches       map[*assets.Sprite]float64
	coverBefore   float64
	now, drawn    sight
	drawnAt       int64
	view          paint.View
	figures, last []figure
}

// sight is all that decides the picture, but for the figures and the tiles' time.
type sight struct {
	room     *assets.Room
	backdrop string
	dusk     bool
	corner   nav.Point // of the view, in canvas pixels from the room's origin
	scale    float64   // canvas pixels to a room pixel
	detail   int       // canvas pixels to one of the game's
	floor    *nav.Mesh // if it is to be drawn
	cover    string
	covered  float64
}

// Moment says how to look at the world.
type Moment struct {
	Between  float64 // how far it is from the tick before to this one, 0 to 1
	Backdrop string  // a picture to show in place of the room
	Title    bool    // with neither a room nor a picture, show a sky and not black
	Scale    float64 // window pixels to one of the game's
	Label    int     // game pixels to a pixel of the built-in font
}

// New returns a scene that has seen nothing yet.
func New(world *engine.World, pictures *paint.Cache, fonts *typeset.Fonts) *Scene {
	return &Scene{world: world, pictures: pictures, fonts: fonts, masks: map[string]*ebiten.Image{}}
}

// BeforeTick notes what the world does not keep from one tick to the next.
func (s *Scene) BeforeTick() { _, s.coverBefore = s.world.Cover() }

// Look notes what is in view, and reports whether the picture has changed since it was last drawn.
func (s *Scene) Look(moment Moment) bool {
	w := s.world
	if w.Room() != s.stage.room {
		s.enter(w.Room())
	}
	settings, camera := &w.Game().Settings, w.Camera()
	zoom := camera.Zoom
	if camera.PreviousZoom > 0 {
		zoom = lerp(camera.PreviousZoom, camera.Zoom, moment.Between)
	}
	s.now = sight{room: w.Room(), backdrop: moment.Backdrop, dusk: moment.Title && w.Room() == nil, detail: s.detail(moment, zoom)}
	s.figures = s.figures[:0]
	if s.now.backdrop != "" || s.now.room == nil {
		return s.now != s.drawn
	}

	size := image.Pt(settings.Width, settings.Height).Mul(s.now.detail)
	s.now.scale = float64(s.now.detail) / zoom
	corner := camera.Previous.Lerp(camera.Pos, moment.Between).Add(w.Shake()).Scale(s.now.scale).Sub(point(size).Scale(0.5))
	s.now.corner = s.snap(corner)
	s.now.cover, s.now.covered = w.Cover()
	s.now.covered = lerp(s.coverBefore, s.now.covered, moment.Between)
	if s.stage.bare {
		s.now.floor = w.Floor()
	}
	lag := time.Duration((1 - moment.Between) * float64(settings.Tick))
	s.view = paint.View{Screen: image.Rectangle{Max: size}, Filter: s.filter(), Time: max(w.Time()-lag, 0).Milliseconds()}
	if w.Game().IsMage() {
		s.view.Time = 0 // its tile layers stand still
	}
	s.view.GeoM.Scale(s.now.scale, s.now.scale)
	s.view.GeoM.Translate(-s.now.corner.X, -s.now.corner.Y)
	s.findFigures(moment, corner)
	return s.now != s.drawn || !slices.Equal(s.figures, s.last) || s.tilesChanged()
}

// maxCanvas bounds the longer side of a canvas that is finer than the game's screen.
const maxCanvas = 2048

// detail is 1 while art is drawn at its own size. Pixel art that a zoom or the room's
// depth resizes is drawn as finely as the window shows it, or its pixels would be uneven.
func (s *Scene) detail(moment Moment, zoom float64) int {
	settings, room := &s.world.Game().Settings, s.world.Room()
	if settings.Smooth || room == nil || moment.Backdrop != "" || zoom == 1 && room.Ground.MinScale == 1 && room.Ground.MaxScale == 1 {
		return 1
	}
	return max(min(int(math.Ceil(moment.Scale)), maxCanvas/max(settings.Width, settings.Height)), 1)
}

func (s *Scene) snap(p nav.Point) nav.Point {
	if s.world.Game().Settings.Smooth {
		return p
	}
	// The bias keeps a point that lies on a half from wavering with its last bit.
	return nav.Point{X: math.Floor(p.X + 0.501), Y: math.Floor(p.Y + 0.501)}
}

func (s *Scene) filter() ebiten.Filter {
	if s.world.Game().Settings.Smooth {
		return ebiten.FilterLinear
	}
	return ebiten.FilterNearest
}

func (s *Scene) tilesChanged() bool {
	return slices.ContainsFunc(s.stage.layers, func(layer *tiled.Layer) bool {
		return layer.Visible && layer.Kind == tiled.TileLayer && s.stage.painter.Changes(layer, s.view, s.drawnAt)
	})
}

// Canvas returns the picture as last drawn. It has the game's size, or a multiple.
func (s *Scene) Canvas() *ebiten.Image { return s.canvas }

// Draw draws on the canvas what was last looked at.
func (s *Scene) Draw() {
	settings := &s.world.Game().Settings
	if size := image.Pt(settings.Width, settings.Height).Mul(s.now.detail); s.canvas == nil || s.canvas.Bounds().Size() != size {
		if s.canvas != nil {
			s.canvas.Deallocate()
		}
		s.canvas = ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
	}
	s.drawn, s.drawnAt, s.last = s.now, s.view.Time, append(s.last[:0], s.figures...)
	switch {
	case s.now.backdrop != "":
		s.drawBackdrop()
	case s.now.dusk:
		s.drawDusk()
	case s.now.room == nil:
		s.canvas.Fill(color.Black)
	default:
		s.drawRoom()
		s.drawCover()
	}
}

// DrawUncovered is [Scene.Draw] without the transition, as for a thumbnail.
func (s *Scene) DrawUncovered() {
	s.now.covered = 0
	s.Draw()
}

func (s *Scene) drawRoom() {
	s.canvas.Fill(s.stage.background)
	if s.now.floor != nil {
		s.drawFloor()
	}
	figures := s.figures
	for i := 0; i <= len(s.stage.layers); i++ {
		if i < len(s.stage.layers) && s.stage.layers[i].Visible && s.stage.layers[i].Kind != tiled.ObjectLayer {
			s.stage.painter.Layer(s.canvas, s.stage.layers[i], s.view)
		}
		for ; len(figures) > 0 && figures[0].band <= i; figures = figures[1:] {
			s.drawFigure(&figures[0])
		}
	}
}

func point(p image.Point) nav.Point { return nav.Point{X: float64(p.X), Y: float64(p.Y)} }

func lerp(from, to, t float64) float64 { return from + (to-from)*t }
