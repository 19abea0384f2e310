package paint

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets/tiled"
)

// DrawGlitched is [Picture.DrawFlipped] for a glitched entity: the frame's pixels,
// in reading order, fill rows that are only three quarters as wide.
func (p *Picture) DrawGlitched(dst *ebiten.Image, src image.Rectangle, flip tiled.Flip, blend tiled.Blend, options *ebiten.DrawImageOptions) {
	width, height := src.Dx(), src.Dy()
	narrow := width * 3 / 4
	var geoM ebiten.GeoM
	geoM.Translate(-float64(narrow)/2, -float64(height)/2)
	if flip&tiled.FlipDiagonal != 0 {
		var swap ebiten.GeoM
		swap.SetElement(0, 0, 0)
		swap.SetElement(0, 1, 1)
		swap.SetElement(1, 0, 1)
		swap.SetElement(1, 1, 0)
		geoM.Concat(swap)
	}
	if flip&tiled.FlipHorizontal != 0 {
		geoM.Scale(-1, 1)
	}
	if flip&tiled.FlipVertical != 0 {
		geoM.Scale(1, -1)
	}
	geoM.Translate(float64(narrow)/2+float64(width/8), float64(height)/2)
	geoM.Concat(options.GeoM)

	b := &p.cache.batch
	b.begin(dst, geoM, options.Filter, blends[blend])
	b.color = options.ColorScale
	for at := 0; at < narrow*height; {
		run := min(width-at%width, narrow-at%narrow)
		x, y := float64(at%narrow), float64(at/narrow)
		b.add(p, image.Rect(0, 0, run, 1).Add(src.Min).Add(image.Pt(at%width, at/width)), rect{x, y, x + float64(run), y + 1}, 0)
		at += run
	}
	b.end()
}

// hardenAlpha makes each pixel clear or opaque, as the Mage engine's screen does.
func hardenAlpha(pixels *image.NRGBA) {
	const leastOpaque = 100
	for alpha := 3; alpha < len(pixels.Pix); alpha += 4 {
		if pixels.Pix[alpha] < leastOpaque {
			pixels.Pix[alpha] = 0
		} else {
			pixels.Pix[alpha] = 0xFF
		}
	}
}
