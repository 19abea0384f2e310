package paint

import (
	"image"
	"image/draw"

	"github.com/hajimehoshi/ebiten/v2"
)

// snapshotSide is how much is drawn at a time, so that a snapshot can be larger than any texture.
const snapshotSide = 1024

// Snapshot returns an area of the map as Tiled would export it: at scale 1 on a clear
// ground, without parallax, with its corner at 0, 0. Ebitengine's loop must be running.
func (p *Painter) Snapshot(area image.Rectangle) *image.RGBA {
	result := image.NewRGBA(image.Rectangle{Max: area.Size()})
	part := image.NewRGBA(image.Rect(0, 0, min(area.Dx(), snapshotSide), min(area.Dy(), snapshotSide)))
	target := ebiten.NewImage(part.Rect.Dx(), part.Rect.Dy())
	defer target.Deallocate()
	for y := 0; y < area.Dy(); y += snapshotSide {
		for x := 0; x < area.Dx(); x += snapshotSide {
			view := View{Screen: part.Rect, NoParallax: true}
			view.GeoM.Translate(float64(-area.Min.X-x), float64(-area.Min.Y-y))
			target.Clear()
			p.Map(target, view)
			target.ReadPixels(part.Pix)
			draw.Draw(result, part.Rect.Add(image.Pt(x, y)), part, image.Point{}, draw.Src)
		}
	}
	return result
}
