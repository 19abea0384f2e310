package assets

import (
	"image"
	"image/color"
	"io/fs"
	"math"
	"sync"

	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/nav"
)

// Ground is how a room scales and lights whoever stands in it.
type Ground struct {
	MinScale, MaxScale float64 // 1 is full size
	// Without a scale map, the scale runs from MinScale at FarY to MaxScale at NearY.
	FarY, NearY float64

	scales, lights *groundMap
}

// groundMap is a picture laid over the room from its origin, decoded when first looked at.
type groundMap struct {
	pixels func() *image.NRGBA // nil if the file is damaged
}

func newGroundMap(fsys fs.FS, file string) *groundMap {
	if file == "" {
		return nil
	}
	return &groundMap{sync.OnceValue(func() *image.NRGBA {
		pixels, _ := picture.Decode(fsys, file) // its header was checked on loading; a room is playable without its pixels
		return pixels
	})}
}

func (m *groundMap) at(p nav.Point) color.NRGBA {
	if m == nil || m.pixels() == nil {
		return color.NRGBA{R: 255, G: 255, B: 255, A: 255}
	}
	size := m.pixels().Rect.Size()
	x, y := math.Min(math.Max(p.X, 0), float64(size.X-1)), math.Min(math.Max(p.Y, 0), float64(size.Y-1))
	return m.pixels().NRGBAAt(int(x), int(y))
}

// ScaleAt returns the size of an actor whose feet are at p.
func (g *Ground) ScaleAt(p nav.Point) float64 {
	nearness := 1.0
	if g.scales != nil {
		c := g.scales.at(p)
		nearness = float64(max(c.R, c.G, c.B)) / 255
	} else if g.NearY != g.FarY {
		nearness = min(max((p.Y-g.FarY)/(g.NearY-g.FarY), 0), 1)
	}
	return g.MinScale + float64((g.MaxScale-g.MinScale)*nearness)
}

// LightAt returns the colour that multiplies an actor whose feet are at p. Where the light map is clear, it is white.
func (g *Ground) LightAt(p nav.Point) color.NRGBA {
	c := g.lights.at(p)
	overWhite := func(channel uint8) uint8 { return uint8(255 - (255-int(channel))*int(c.A)/255) }
	return color.NRGBA{R: overWhite(c.R), G: overWhite(c.G), B: overWhite(c.B), A: 255}
}
