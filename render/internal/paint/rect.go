package paint

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
)

// rect is a rectangle with fractional corners.
type rect struct{ x0, y0, x1, y1 float64 }

// nowhere overlaps nothing, and adds nothing to a union.
var nowhere = rect{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}

func rectOf(r image.Rectangle) rect {
	return rect{float64(r.Min.X), float64(r.Min.Y), float64(r.Max.X), float64(r.Max.Y)}
}

func (r rect) moved(x, y float64) rect { return rect{r.x0 + x, r.y0 + y, r.x1 + x, r.y1 + y} }

func (r rect) union(s rect) rect {
	return rect{min(r.x0, s.x0), min(r.y0, s.y0), max(r.x1, s.x1), max(r.y1, s.y1)}
}

func (r rect) overlaps(s rect) bool { return r.x0 < s.x1 && s.x0 < r.x1 && r.y0 < s.y1 && s.y0 < r.y1 }

// transformed returns the upright box round r's image under g.
func (r rect) transformed(g ebiten.GeoM) rect {
	box := nowhere
	for _, corner := range [4][2]float64{{r.x0, r.y0}, {r.x1, r.y0}, {r.x0, r.y1}, {r.x1, r.y1}} {
		x, y := g.Apply(corner[0], corner[1])
		box = box.union(rect{x, y, x, y})
	}
	return box
}

// steps returns the x and y for which r, moved by that many steps, overlaps view.
func (r rect) steps(step image.Point, view rect) image.Rectangle {
	if !(r.x0 < r.x1 && view.x0 < view.x1) {
		return image.Rectangle{}
	}
	whole := func(f float64) int { return int(min(max(f, math.MinInt32/2), math.MaxInt32/2)) }
	w, h := float64(step.X), float64(step.Y)
	return image.Rectangle{
		Min: image.Pt(whole(math.Floor((view.x0-r.x1)/w)+1), whole(math.Floor((view.y0-r.y1)/h)+1)),
		Max: image.Pt(whole(math.Ceil((view.x1-r.x0)/w)), whole(math.Ceil((view.y1-r.y0)/h))),
	}
}
