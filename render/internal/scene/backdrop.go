package scene

import (
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/script"
)

// drawBackdrop fills the screen with a picture, and cuts off what is left over.
func (s *Scene) drawBackdrop() {
	picture := s.pictures.Get(s.now.backdrop, color.NRGBA{}, script.Pos{File: assets.SettingsFile})
	size, screen := point(picture.Size()), point(s.canvas.Bounds().Size())
	scale := max(screen.X/size.X, screen.Y/size.Y)
	options := ebiten.DrawImageOptions{Filter: s.filter()}
	if scale < 1 {
		options.Filter = ebiten.FilterLinear
	}
	options.GeoM.Scale(scale, scale)
	options.GeoM.Translate((screen.X-size.X*scale)/2, (screen.Y-size.Y*scale)/2)
	s.canvas.Fill(color.Black)
	picture.Draw(s.canvas, image.Rectangle{Max: picture.Size()}, &options)
}

// drawDusk draws hills under an evening sky, behind the title of a game that has no picture for it.
func (s *Scene) drawDusk() {
	size := s.canvas.Bounds().Size()
	for y := range size.Y {
		t := math.Pow(min(1.25*float64(y)/float64(size.Y), 1), 2.5)
		sky := color.NRGBA{uint8(lerp(0x14, 0xb8, t)), uint8(lerp(0x14, 0x68, t)), uint8(lerp(0x30, 0x68, t)), 0xff}
		vector.FillRect(s.canvas, 0, float32(y), float32(size.X), 1, sky, false)
	}
	for i, shade := range [...]color.NRGBA{{0x4c, 0x38, 0x5c, 0xff}, {0x2c, 0x26, 0x48, 0xff}, {0x16, 0x15, 0x2a, 0xff}} {
		for x, nearness := 0, float64(i); x < size.X; x++ {
			along := float64(x)/float64(size.Y)*(4-nearness) + 2.1*nearness
			top := math.Round(float64(size.Y) * (0.72 + 0.09*nearness + 0.035*math.Sin(along) + 0.015*math.Sin(2.7*along+1)))
			vector.FillRect(s.canvas, float32(x), float32(top), 1, float32(size.Y), shade, false)
		}
	}
}
