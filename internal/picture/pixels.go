package picture

import (
	"image"
	"image/color"
	"image/draw"
)

// Pixels is a decoded picture, which can be read a part at a time.
type Pixels struct {
	Size image.Point

	source  image.Image
	palette [256]color.NRGBA
	opaque  bool
}

// Wrap puts source on a canvas of that size, which a GIF's first frame need not fill.
func Wrap(source image.Image, size image.Point) *Pixels {
	p := &Pixels{Size: size, source: source}
	switch source := source.(type) {
	case *image.NRGBA:
	case *image.Paletted:
		for i, c := range source.Palette[:min(len(source.Palette), len(p.palette))] {
			p.palette[i] = color.NRGBAModel.Convert(c).(color.NRGBA)
		}
	case interface{ Opaque() bool }:
		p.opaque = source.Opaque()
	}
	return p
}

// Whole returns all the pixels, which may be shared with p.
func (p *Pixels) Whole() *image.NRGBA {
	canvas := image.Rectangle{Max: p.Size}
	if same, ok := p.source.(*image.NRGBA); ok && same.Rect == canvas {
		return same
	}
	dst := image.NewNRGBA(canvas)
	p.Fill(dst)
	return dst
}

// Fill gives dst, which must not be a part of a larger image, the pixels within its bounds.
func (p *Pixels) Fill(dst *image.NRGBA) {
	area := p.source.Bounds().Intersect(dst.Rect)
	if area != dst.Rect {
		clear(dst.Pix)
	}
	switch source := p.source.(type) {
	case *image.NRGBA:
		for y := area.Min.Y; y < area.Max.Y; y++ {
			copy(dst.Pix[dst.PixOffset(area.Min.X, y):][:4*area.Dx()], source.Pix[source.PixOffset(area.Min.X, y):])
		}
	case *image.Paletted:
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				dst.SetNRGBA(x, y, p.palette[source.ColorIndexAt(x, y)])
			}
		}
	default:
		var target draw.Image = dst
		if p.opaque {
			// Opaque pixels are the same in both layouts, and only RGBA has fast paths.
			target = &image.RGBA{Pix: dst.Pix, Stride: dst.Stride, Rect: dst.Rect}
		}
		draw.Draw(target, area, source, area.Min, draw.Src)
	}
}
