package paint

import (
	"image"

	"github.com/yonder-engine/yonder/assets/tiled"
)

const (
	// A repeating picture is first repeated up to this size, so that one pixel does not take a quad each.
	leastRepeat = 128
	// maxRepeats is far more than a screen shows at any useful zoom; beyond it a layer is left out.
	maxRepeats = 1 << 18
)

// backdrop returns the picture of an image layer that has one.
func (p *Painter) backdrop(layer *tiled.Layer) *Picture {
	img := layer.Image
	copies := image.Pt(1, 1)
	if layer.RepeatX && img.Width > 0 {
		copies.X = max(leastRepeat/img.Width, 1)
	}
	if layer.RepeatY && img.Height > 0 {
		copies.Y = max(leastRepeat/img.Height, 1)
	}
	return p.cache.get(pictureKey{path: img.Path, key: img.Key, copies: copies}, img.Pos)
}

func (p *Painter) addBackdrop(layer *tiled.Layer, seen rect) {
	if layer.Image == nil {
		return
	}
	picture := p.backdrop(layer)
	whole := image.Rectangle{Max: picture.size}
	if picture.broken && layer.Image.Width > 0 && layer.Image.Height > 0 && !layer.RepeatX && !layer.RepeatY {
		whole.Max = image.Pt(layer.Image.Width, layer.Image.Height)
	}
	copies := rectOf(whole).steps(whole.Max, seen)
	if !layer.RepeatX {
		copies.Min.X, copies.Max.X = max(copies.Min.X, 0), min(copies.Max.X, 1)
	}
	if !layer.RepeatY {
		copies.Min.Y, copies.Max.Y = max(copies.Min.Y, 0), min(copies.Max.Y, 1)
	}
	if copies.Empty() || copies.Dx()*copies.Dy() > maxRepeats {
		return
	}
	for y := copies.Min.Y; y < copies.Max.Y; y++ {
		for x := copies.Min.X; x < copies.Max.X; x++ {
			p.cache.batch.add(picture, whole, rectOf(whole.Add(image.Pt(x*whole.Dx(), y*whole.Dy()))), 0)
		}
	}
}
