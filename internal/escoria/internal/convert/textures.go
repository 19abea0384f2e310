package convert

import (
	"crypto/md5" // Godot names its imported files by it
	"fmt"
	"image"
	"math"
	"path"
	"strings"

	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/nav"
)

// importedFrom returns the picture that a file in Godot's cache was made from, or "".
func (c *converter) importedFrom(cached string) (file string) {
	for _, candidate := range c.Project.Files {
		if hash, ok := strings.CutPrefix(path.Base(cached), path.Base(candidate)+"-"); ok {
			if file = candidate; strings.HasPrefix(hash, fmt.Sprintf("%x", md5.Sum([]byte("res://"+candidate)))) {
				break
			}
		}
	}
	return file
}

const maxGradientSide = 4096

// gradient paints a gradient texture into a file of the game.
func (c *converter) gradient(texture *godot.Resource) cutout {
	key := texture.Pos.String()
	if c.generated[key] == "" {
		pixels := c.paintGradient(texture)
		c.generated[key] = c.putPNG(c.newFile("sprites/stills", "gradient", ".png"), pixels)
		c.painted[c.generated[key]] = pixels
	}
	return cutout{file: c.generated[key], rect: c.painted[c.generated[key]].Rect, whole: true}
}

func (c *converter) paintGradient(texture *godot.Resource) *image.NRGBA {
	width, height := 64.0, 64.0
	if texture.Type != "GradientTexture2D" {
		width, height = map[int]float64{3: 2048, 4: 256}[c.Version], 1
	}
	side := func(name string, usual float64) int {
		return int(min(max(texture.Get(name).Float(usual), 1), maxGradientSide))
	}
	pixels := image.NewNRGBA(image.Rect(0, 0, side("width", width), side("height", height)))
	from, to := texture.Get("fill_from").Point(nav.Point{}), texture.Get("fill_to").Point(nav.Point{X: 1})
	radial, axis := texture.Get("fill").Flag(false), to.Sub(from)

	stops := c.open(texture.Find("gradient"))
	offsets, colors := stops.Get("offsets").Floats(), stops.Get("colors").Floats()
	if offsets == nil {
		offsets = []float64{0, 1}
	}
	if len(colors) < 4*len(offsets) {
		offsets, colors = []float64{0, 1}, []float64{0, 0, 0, 1, 1, 1, 1, 1}
	}
	var ramp [1024]shade
	for i := range ramp {
		ramp[i] = blend(offsets, colors, float64(i)/float64(len(ramp)-1))
	}
	last := point(pixels.Rect.Max.Sub(image.Pt(1, 1)))
	for y := range pixels.Rect.Dy() {
		for x := range pixels.Rect.Dx() {
			at := nav.Point{X: float64(x) / max(last.X, 1), Y: float64(y) / max(last.Y, 1)}.Sub(from)
			share := at.Dot(axis) / max(axis.Dot(axis), 1e-9)
			if radial {
				share = at.Len() / max(axis.Len(), 1e-9)
			}
			pixels.SetNRGBA(x, y, ramp[int(math.Round(min(max(share, 0), 1)*float64(len(ramp)-1)))].color())
		}
	}
	return pixels
}

func blend(offsets, colors []float64, at float64) (s shade) {
	next := 0
	for next < len(offsets)-1 && offsets[next] < at {
		next++
	}
	before := max(next-1, 0)
	share := min(max((at-offsets[before])/max(offsets[next]-offsets[before], 1e-9), 0), 1)
	for i := range s {
		s[i] = colors[4*before+i] + (colors[4*next+i]-colors[4*before+i])*share
	}
	return s
}
