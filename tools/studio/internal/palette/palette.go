// Package palette holds the colours of the built-in adventure.
//
// Colours come in ramps, numbered from dark to light, whose shadows lean to
// violet and whose lights lean to amber. Art is shaded by stepping from one
// palette colour to another, never by blending, so it stays inside the palette.
package palette

import "image/color"

// An Index names one colour. The zero value is transparent.
type Index uint8

// The colours, ramp by ramp.
const (
	Clear Index = iota
	Ink
	Night0
	Night1
	Night2
	Night3
	Night4
	Night5
	Dusk0
	Dusk1
	Dusk2
	Dusk3
	Sea0
	Sea1
	Sea2
	Sea3
	Sea4
	Stone0
	Stone1
	Stone2
	Stone3
	Stone4
	Wood0
	Wood1
	Wood2
	Wood3
	Wood4
	Moss0
	Moss1
	Moss2
	Moss3
	Amber0
	Amber1
	Amber2
	Amber3
	Oilskin0
	Oilskin1
	Skin0
	Skin1
	Red0
	Red1
	White
	Shadow // the one colour that lets the ground show through
	count
)

// A swatch is a colour and its neighbours under each kind of light.
type swatch struct {
	rgb                             uint32
	darker, lighter, warmer, fogged Index
}

var swatches = [count]swatch{
	Ink:      {0x0e0c1c, Ink, Night0, Wood0, Night0},
	Night0:   {0x17152e, Ink, Night1, Wood0, Night1},
	Night1:   {0x232347, Night0, Night2, Dusk0, Night2},
	Night2:   {0x34345f, Night1, Night3, Dusk0, Night3},
	Night3:   {0x4b4a7c, Night2, Night4, Dusk1, Night4},
	Night4:   {0x6d6899, Night3, Night5, Dusk2, Night5},
	Night5:   {0x9a8fb8, Night4, White, Skin1, Night5},
	Dusk0:    {0x4a2c57, Night1, Dusk1, Wood2, Night3},
	Dusk1:    {0x75406b, Dusk0, Dusk2, Dusk2, Night4},
	Dusk2:    {0xab5a76, Dusk1, Dusk3, Dusk3, Night4},
	Dusk3:    {0xde8577, Dusk2, Skin1, Amber2, Night5},
	Sea0:     {0x12283c, Night0, Sea1, Moss0, Night1},
	Sea1:     {0x1a4154, Sea0, Sea2, Moss1, Night2},
	Sea2:     {0x28636f, Sea1, Sea3, Moss2, Night3},
	Sea3:     {0x47908d, Sea2, Sea4, Moss3, Night4},
	Sea4:     {0x8fcdb8, Sea3, White, Amber3, Night5},
	Stone0:   {0x2b2d3f, Night0, Stone1, Wood1, Night2},
	Stone1:   {0x42455a, Stone0, Stone2, Wood2, Night3},
	Stone2:   {0x5f6376, Stone1, Stone3, Wood3, Night4},
	Stone3:   {0x868896, Stone2, Stone4, Wood4, Night5},
	Stone4:   {0xb6b3b4, Stone3, White, Skin1, Night5},
	Wood0:    {0x2a1a25, Ink, Wood1, Wood1, Night1},
	Wood1:    {0x45282c, Wood0, Wood2, Wood2, Dusk0},
	Wood2:    {0x6a3f35, Wood1, Wood3, Wood3, Night3},
	Wood3:    {0x955e40, Wood2, Wood4, Wood4, Night4},
	Wood4:    {0xc08a55, Wood3, Skin1, Amber2, Night5},
	Moss0:    {0x1c3330, Night0, Moss1, Moss1, Night2},
	Moss1:    {0x2f4f3a, Moss0, Moss2, Moss2, Stone1},
	Moss2:    {0x4f7444, Moss1, Moss3, Moss3, Stone2},
	Moss3:    {0x8aa055, Moss2, Amber3, Amber2, Stone3},
	Amber0:   {0xc8602c, Wood2, Amber1, Amber1, Dusk2},
	Amber1:   {0xee9440, Amber0, Amber2, Amber2, Dusk3},
	Amber2:   {0xffc86b, Amber1, Amber3, Amber3, Skin1},
	Amber3:   {0xfff0b8, Amber2, White, Amber3, Skin1},
	Oilskin0: {0xb98420, Wood2, Oilskin1, Oilskin1, Wood4},
	Oilskin1: {0xf0c22e, Oilskin0, Amber3, Amber3, Skin1},
	Skin0:    {0xb56f58, Wood2, Skin1, Amber1, Night4},
	Skin1:    {0xeab08a, Skin0, Amber3, Amber3, Night5},
	Red0:     {0x7c2238, Wood1, Red1, Red1, Dusk1},
	Red1:     {0xc8393c, Red0, Dusk3, Amber0, Dusk2},
	White:    {0xf4efe6, Stone4, White, Amber3, Night5},
	Shadow:   {0x0e0c1c, Shadow, Shadow, Shadow, Shadow},
}

// Colors returns the whole palette, in Index order.
func Colors() color.Palette {
	colors := make(color.Palette, count)
	for i := range count {
		colors[i] = i.Color()
	}
	return colors
}

// Color returns the colour that i names.
func (i Index) Color() color.NRGBA {
	if i == Clear {
		return color.NRGBA{}
	}
	rgb := swatches[i].rgb
	c := color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
	if i == Shadow {
		c.A = 0x68
	}
	return c
}

// Darker returns i one step into shadow.
func Darker(i Index) Index { return swatches[i].darker }

// Lighter returns i one step up its ramp.
func Lighter(i Index) Index { return swatches[i].lighter }

// Warmer returns i one step into firelight.
func Warmer(i Index) Index { return swatches[i].warmer }

// Fogged returns i one step farther into the fog.
func Fogged(i Index) Index { return swatches[i].fogged }
