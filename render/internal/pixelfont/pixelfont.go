// Package pixelfont holds Yonder Pixel, the engine's default typeface.
//
// It is proportional, and covers Latin-1, Latin Extended-A, Greek, Cyrillic,
// typographic punctuation, arrows and a few shapes. At Size a line is 12
// pixels: 10 above the baseline and 2 below, with capitals of 7. No ASCII
// glyph is wider than 5 pixels, so ASCII also fits cells of 6 by 12.
//
// The file is built by tools/studio/font.
package pixelfont

import _ "embed" // for TTF

// Size is the size in pixels at which, or at whose multiples, every edge of
// the font falls between two pixels.
const Size = 12

// TTF is the font as a TrueType file. Do not modify it.
//
//go:embed yonder-pixel.ttf
var TTF []byte
