// Package canvas draws pixel art in the adventure's palette.
//
// A drawing is made of two things: a Shape says which pixels, and a colour or
// a function says what becomes of them. Nothing is anti-aliased, pixels off
// the canvas are ignored, and the same calls always give the same picture.
package canvas

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"

	"github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// A Canvas is a picture of W by H palette colours.
type Canvas struct {
	W, H int
	pix  []palette.Index
}

// New returns a transparent canvas.
func New(w, h int) *Canvas {
	return &Canvas{W: w, H: h, pix: make([]palette.Index, w*h)}
}

func (c *Canvas) holds(x, y int) bool { return x >= 0 && y >= 0 && x < c.W && y < c.H }

// At returns a pixel; it is palette.Clear off the canvas.
func (c *Canvas) At(x, y int) palette.Index {
	if !c.holds(x, y) {
		return palette.Clear
	}
	return c.pix[y*c.W+x]
}

// Set changes a pixel.
func (c *Canvas) Set(x, y int, ink palette.Index) {
	if c.holds(x, y) {
		c.pix[y*c.W+x] = ink
	}
}

// Fill paints a shape in one colour.
func (c *Canvas) Fill(s Shape, ink palette.Index) {
	for x, y := range s {
		c.Set(x, y, ink)
	}
}

// Paint asks for the colour of each pixel of a shape. Clear leaves a pixel as it was.
func (c *Canvas) Paint(s Shape, ink func(x, y int) palette.Index) {
	for x, y := range s {
		if i := ink(x, y); i != palette.Clear {
			c.Set(x, y, i)
		}
	}
}

// Shade passes the pixels of a shape through a step such as palette.Darker.
func (c *Canvas) Shade(s Shape, step func(palette.Index) palette.Index) {
	for x, y := range s {
		c.Set(x, y, step(c.At(x, y)))
	}
}

// All is the shape of the whole canvas.
func (c *Canvas) All() Shape { return Rect(0, 0, c.W, c.H) }

// Solid is the shape of the pixels that are not transparent.
func (c *Canvas) Solid() Shape {
	return c.All().Where(func(x, y int) bool { return c.At(x, y) != palette.Clear })
}

// Draw lays src over c, with its top left corner at x, y.
func (c *Canvas) Draw(src *Canvas, x, y int) {
	for sx, sy := range src.Solid() {
		c.Set(x+sx, y+sy, src.At(sx, sy))
	}
}

// Clone returns a copy.
func (c *Canvas) Clone() *Canvas { return &Canvas{W: c.W, H: c.H, pix: slices.Clone(c.pix)} }

// Crop returns a copy of a rectangle.
func (c *Canvas) Crop(x, y, w, h int) *Canvas {
	part := New(w, h)
	part.Paint(part.All(), func(px, py int) palette.Index { return c.At(x+px, y+py) })
	return part
}

// Mirror returns a copy flipped left to right.
func (c *Canvas) Mirror() *Canvas {
	flipped := New(c.W, c.H)
	flipped.Paint(c.All(), func(x, y int) palette.Index { return c.At(c.W-1-x, y) })
	return flipped
}

// Outline colours the transparent pixels that share an edge with a solid one.
func (c *Canvas) Outline(ink palette.Index) {
	was := c.Clone()
	for x, y := range was.Solid() {
		for _, d := range [...]image.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
			if was.At(x+d.X, y+d.Y) == palette.Clear {
				c.Set(x+d.X, y+d.Y, ink)
			}
		}
	}
}

// Image returns the canvas as an indexed image.
func (c *Canvas) Image() *image.Paletted {
	img := image.NewPaletted(image.Rect(0, 0, c.W, c.H), palette.Colors())
	for i, ink := range c.pix {
		img.Pix[i] = uint8(ink)
	}
	return img
}

// Save writes the canvas as an indexed PNG, making the folder if need be.
func (c *Canvas) Save(path string) error { return SaveImage(path, c.Image()) }

// SaveImage writes any image as a PNG, making the folder if need be.
func SaveImage(path string, img image.Image) error {
	var data bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	if err := encoder.Encode(&data, img); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, data.Bytes(), 0o644)
}
