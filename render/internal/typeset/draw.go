package typeset

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"
)

// Ink is how to draw a block.
type Ink struct {
	Color   color.NRGBA
	Outline color.NRGBA // clear for none
	Hidden  int         // the runes from this one on are left out, if Typing
	Typing  bool
}

var around = [...]image.Point{{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}}

// Draw draws the block, whose top-left corner is at 0, 0 before geoM.
func (b *Block) Draw(dst *ebiten.Image, geoM ebiten.GeoM, ink Ink) {
	if ink.Outline.A > 0 {
		for _, offset := range around {
			b.drawGlyphs(dst, geoM, offset.Mul(b.outline), ink.Outline, ink)
		}
	}
	b.drawGlyphs(dst, geoM, image.Point{}, ink.Color, ink)
}

func (b *Block) drawGlyphs(dst *ebiten.Image, geoM ebiten.GeoM, offset image.Point, c color.NRGBA, ink Ink) {
	var options ebiten.DrawImageOptions
	for i := range b.glyphs {
		g := &b.glyphs[i]
		if g.ImageBounds.Empty() || ink.Typing && g.rune >= ink.Hidden {
			continue
		}
		options.ColorScale.Reset()
		if !g.Colored() || offset != (image.Point{}) {
			options.ColorScale.Scale(float32(c.R)/255, float32(c.G)/255, float32(c.B)/255, 1)
		}
		options.ColorScale.ScaleAlpha(float32(c.A) / 255)
		options.GeoM.Reset()
		options.GeoM.Translate(float64(g.at.X+offset.X), float64(g.at.Y+offset.Y))
		options.GeoM.Concat(geoM)
		if picture := g.Image(); picture != nil {
			dst.DrawImage(picture, &options)
		}
	}
}

// Pixels returns the block's size in pixels.
func (b *Block) Pixels() image.Point { return b.Size.Mul(b.scale) }
