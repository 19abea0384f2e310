package ui

import (
	"image"
	"image/color"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// Mark is one thing to draw in Box: Text, Icon, Picture or Thumbnail, whichever is set, or else a plain fill.
type Mark struct {
	Box   image.Rectangle // in units
	Clip  image.Rectangle // empty for none
	Color color.NRGBA

	Text      *typeset.Block
	Ink       typeset.Ink
	Icon      *Icon
	Picture   Picture
	Thumbnail image.Image

	// AtPointer measures Box from [UI.Pointer], which is finer than a unit.
	AtPointer bool
}

// Picture is one of the game's pictures, to be fitted into a box.
type Picture struct {
	Image tiled.Image
	Part  image.Rectangle // empty for all of it
}

func pictureFile(path string) Picture { return Picture{Image: tiled.Image{Path: path}} }

// Pointer returns the pointer's place in window pixels, or 0, 0 while nothing is drawn at it.
func (u *UI) Pointer() image.Point {
	if !u.showsCursor() {
		return image.Point{}
	}
	return image.Pt(int(u.hands.pointer.X), int(u.hands.pointer.Y))
}

// theme is the interface's colours.
type theme struct{ panel, well, edge, lit, text, dim, accent, warning, outline, shade, veil color.NRGBA }

var (
	usualTheme = theme{
		panel: color.NRGBA{0x16, 0x14, 0x26, 0xf0}, well: color.NRGBA{0x2b, 0x28, 0x44, 0xff}, edge: color.NRGBA{0x62, 0x5c, 0x84, 0xff},
		lit: color.NRGBA{0x3e, 0x39, 0x60, 0xff}, text: color.NRGBA{0xf4, 0xee, 0xde, 0xff}, dim: color.NRGBA{0x9d, 0x97, 0xb4, 0xff},
		accent: color.NRGBA{0xff, 0xd0, 0x6a, 0xff}, warning: color.NRGBA{0xff, 0x94, 0x84, 0xff},
		outline: color.NRGBA{0x0c, 0x0a, 0x16, 0xff}, shade: color.NRGBA{0x0c, 0x0a, 0x16, 0x98}, veil: color.NRGBA{0x08, 0x07, 0x10, 0x90},
	}
	contrastTheme = theme{
		panel: color.NRGBA{0, 0, 0, 0xff}, well: color.NRGBA{0x30, 0x30, 0x30, 0xff}, edge: color.NRGBA{0xff, 0xff, 0xff, 0xff},
		lit: color.NRGBA{0x00, 0x30, 0x90, 0xff}, text: color.NRGBA{0xff, 0xff, 0xff, 0xff}, dim: color.NRGBA{0xc0, 0xc0, 0xc0, 0xff},
		accent: color.NRGBA{0xff, 0xff, 0x00, 0xff}, warning: color.NRGBA{0xff, 0xb0, 0xa0, 0xff},
		outline: color.NRGBA{0, 0, 0, 0xff}, shade: color.NRGBA{0, 0, 0, 0xff}, veil: color.NRGBA{0, 0, 0, 0xc0},
	}
)

func (u *UI) theme() *theme {
	if u.settings.HighContrast {
		return &contrastTheme
	}
	return &usualTheme
}

// pad is the space between a panel's edge and what it holds.
const pad = 4

func (u *UI) mark(m Mark) {
	m.Clip = u.clip
	u.marks = append(u.marks, m)
}

func (u *UI) fill(box image.Rectangle, c color.NRGBA) {
	if !box.Empty() {
		u.mark(Mark{Box: box, Color: c})
	}
}

// plate is a box with an edge and clipped corners.
func (u *UI) plate(box image.Rectangle, face, edge color.NRGBA) {
	in := box.Inset(1)
	u.fill(in, face)
	u.fill(image.Rect(in.Min.X, box.Min.Y, in.Max.X, in.Min.Y), edge)
	u.fill(image.Rect(in.Min.X, in.Max.Y, in.Max.X, box.Max.Y), edge)
	u.fill(image.Rect(box.Min.X, in.Min.Y, in.Min.X, in.Max.Y), edge)
	u.fill(image.Rect(in.Max.X, in.Min.Y, box.Max.X, in.Max.Y), edge)
}

func (u *UI) panel(box image.Rectangle) { u.plate(box, u.theme().panel, u.theme().edge) }

func (u *UI) icon(icon *Icon, in image.Rectangle, c color.NRGBA) {
	u.mark(Mark{Box: centred(icon.Size(), in), Icon: icon, Color: c})
}

// set lays out text that is wrapped at a width, unless that is 0.
func (u *UI) set(text string, width int, align typeset.Align) *typeset.Block {
	return u.host.Fonts.Set(text, typeset.Style{Size: u.frame.fontSize, Scale: u.frame.Scale, Width: width, Align: align})
}

// setWithin is set at a scale, or at a smaller one if the text would not fit.
func (u *UI) setWithin(text string, space image.Point, align typeset.Align, scale int) *typeset.Block {
	for ; ; scale-- {
		block := u.host.Fonts.Set(text, typeset.Style{Size: u.frame.fontSize, Scale: scale, Width: max(space.X*u.frame.Scale/scale, 1), Align: align})
		if scale <= 1 || u.sizeOf(block).Y <= space.Y {
			return block
		}
	}
}

func (u *UI) sizeOf(block *typeset.Block) image.Point {
	return block.Pixels().Add(image.Pt(u.frame.Scale-1, u.frame.Scale-1)).Div(u.frame.Scale)
}

// write puts text at the top of a box, on the side where its language begins.
func (u *UI) write(block *typeset.Block, in image.Rectangle, ink typeset.Ink) {
	box := boxAt(in.Min, u.sizeOf(block))
	if block.RightToLeft {
		box = box.Add(image.Pt(in.Dx()-box.Dx(), 0))
	}
	u.mark(Mark{Box: box, Text: block, Ink: ink})
}

func (u *UI) writeCentred(block *typeset.Block, in image.Rectangle, c color.NRGBA) {
	u.write(block, centred(u.sizeOf(block), in), typeset.Ink{Color: c})
}

// float writes text that has to be readable on any ground.
func (u *UI) float(block *typeset.Block, box image.Rectangle, ink typeset.Ink) {
	t := u.theme()
	ink.Outline = t.outline
	u.plate(image.Rect(box.Min.X-3, box.Min.Y, box.Max.X+3, box.Max.Y+2), t.shade, t.shade)
	u.write(block, box, ink)
}

// phrase translates one of the interface's strings, and fills in pairs such as "{time}", "1:05".
func (u *UI) phrase(pattern string, pairs ...string) string {
	text := u.translate(pattern)
	for i := 0; i < len(pairs); i += 2 {
		text = strings.ReplaceAll(text, pairs[i], pairs[i+1])
	}
	return text
}
