package paint

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets/tiled"
)

// DrawFlipped is [Picture.Draw] for a frame that is flipped inside its own box, and blended as a layer is.
func (p *Picture) DrawFlipped(dst *ebiten.Image, src image.Rectangle, flip tiled.Flip, blend tiled.Blend, options *ebiten.DrawImageOptions) {
	b := &p.cache.batch
	b.begin(dst, options.GeoM, options.Filter, blends[blend])
	b.color = options.ColorScale
	b.add(p, src, rect{0, 0, float64(src.Dx()), float64(src.Dy())}, flip)
	b.end()
}
