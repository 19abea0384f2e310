package render

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/yonder-engine/yonder/render/internal/paint"
	"github.com/yonder-engine/yonder/render/internal/ui"
)

// screen draws the interface's marks, and remembers those that it drew last.
type screen struct {
	pictures *paint.Cache
	smooth   bool

	target  *ebiten.Image // that shows them; nil to draw again
	frame   ui.Frame
	pointer image.Point
	marks   []ui.Mark

	textures, older map[image.Image]*ebiten.Image // of icons and thumbnails, kept while they are shown
}

func (s *screen) drawMarks(dst *ebiten.Image) {
	if s.textures == nil {
		s.textures, s.older = map[image.Image]*ebiten.Image{}, map[image.Image]*ebiten.Image{}
	}
	s.textures, s.older = s.older, s.textures
	for i := range s.marks {
		s.drawMark(dst, &s.marks[i])
	}
	for _, texture := range s.older {
		texture.Deallocate()
	}
	clear(s.older)
}

func (s *screen) drawMark(dst *ebiten.Image, m *ui.Mark) {
	box, scale := s.frame.Pixels(m.Box), s.frame.Scale
	if m.AtPointer {
		box = image.Rectangle{Min: m.Box.Min.Mul(scale), Max: m.Box.Max.Mul(scale)}.Add(s.pointer).Sub(image.Pt(scale/2, scale/2))
	}
	if !m.Clip.Empty() {
		dst = dst.SubImage(s.frame.Pixels(m.Clip)).(*ebiten.Image)
	}
	var options ebiten.DrawImageOptions
	switch {
	case m.Text != nil:
		options.GeoM.Translate(float64(box.Min.X), float64(box.Min.Y))
		m.Text.Draw(dst, options.GeoM, m.Ink)
	case m.Icon != nil:
		options.GeoM.Scale(float64(scale), float64(scale))
		options.GeoM.Translate(float64(box.Min.X), float64(box.Min.Y))
		options.ColorScale.ScaleWithColor(m.Color)
		dst.DrawImage(s.texture(m.Icon.Pixels), &options)
	case m.Thumbnail != nil:
		s.stretch(dst, s.texture(m.Thumbnail), box, ebiten.BlendSourceOver)
	case m.Picture.Image.Path != "":
		s.drawPicture(dst, &m.Picture, box)
	default:
		vector.FillRect(dst, float32(box.Min.X), float32(box.Min.Y), float32(box.Dx()), float32(box.Dy()), m.Color, false)
	}
}

func (s *screen) texture(pixels image.Image) *ebiten.Image {
	if s.textures[pixels] == nil {
		if s.textures[pixels] = s.older[pixels]; s.older[pixels] == nil {
			s.textures[pixels] = ebiten.NewImageFromImage(pixels)
		}
		delete(s.older, pixels)
	}
	return s.textures[pixels]
}

// drawPicture fits a picture into a box; pixel art, at a whole multiple of its size.
func (s *screen) drawPicture(dst *ebiten.Image, p *ui.Picture, box image.Rectangle) {
	texture, broken := s.pictures.Texture(&p.Image)
	if texture == nil {
		return
	}
	if !p.Part.Empty() && !broken {
		texture = texture.SubImage(p.Part).(*ebiten.Image)
	}
	size := texture.Bounds().Size()
	if size.X == 0 || size.Y == 0 {
		return
	}
	scale := min(float64(box.Dx())/float64(size.X), float64(box.Dy())/float64(size.Y))
	if !s.smooth && scale > 1 {
		scale = math.Floor(scale)
	}
	size = image.Pt(int(float64(size.X)*scale), int(float64(size.Y)*scale))
	s.stretch(dst, texture, image.Rectangle{Max: size}.Add(box.Min.Add(box.Size().Sub(size).Div(2))), ebiten.BlendSourceOver)
}

// stretch draws an image over a box. Pixel art stays sharp at any scale: where
// that is no whole number, only the window pixel between two of its own is blended.
func (s *screen) stretch(dst, src *ebiten.Image, box image.Rectangle, blend ebiten.Blend) {
	size := src.Bounds().Size()
	options := ebiten.DrawImageOptions{Blend: blend, Filter: ebiten.FilterPixelated}
	switch whole := box.Dx()%size.X == 0 && box.Dy()%size.Y == 0; {
	case box.Size() == size || whole && !s.smooth:
		options.Filter = ebiten.FilterNearest
	case s.smooth || box.Dx() < size.X:
		options.Filter = ebiten.FilterLinear
	}
	options.GeoM.Scale(float64(box.Dx())/float64(size.X), float64(box.Dy())/float64(size.Y))
	options.GeoM.Translate(float64(box.Min.X), float64(box.Min.Y))
	dst.DrawImage(src, &options)
}
