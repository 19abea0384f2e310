package main

import (
	"image"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	acute       = '\u0301'
	turnedComma = '\u0312'
	ogonek      = '\u0328'
)

// composedRanges are Latin-1 with Latin Extended-A, Romanian's commas, Greek
// and Cyrillic.
var composedRanges = [][2]rune{{0xC0, 0x17F}, {0x218, 0x21B}, {0x386, 0x3CE}, {0x400, 0x45F}}

var dotless = map[rune]rune{'i': 'ı', 'і': 'ı', 'j': 'ȷ'}

// composeAccents adds each letter that is not drawn but whose parts are.
func (f *face) composeAccents() {
	for _, span := range composedRanges {
		for r := span[0]; r <= span[1]; r++ {
			if _, drawn := f.glyphs[r]; drawn {
				continue
			}
			if g, ok := f.compose(r); ok {
				f.glyphs[r] = g
			}
		}
	}
}

func (f *face) compose(r rune) (glyph, bool) {
	parts := []rune(norm.NFD.String(string(r)))
	base, marks := parts[0], parts[1:]
	if r == 'ģ' { // its tail leaves no room below
		marks[0] = turnedComma
	}
	if bare, ok := dotless[base]; ok && len(marks) > 0 && marks[0] != ogonek {
		base = bare
	}
	g, ok := f.glyphs[base]
	for _, name := range marks {
		pair, drawn := f.marks[name]
		if !ok || !drawn {
			return glyph{}, false
		}
		mark := pair[g.width%2]
		at := image.Pt((g.width-mark.width)/2, 0)
		switch {
		case name == ogonek:
			at.X = g.width - mark.width
		case name == acute && unicode.Is(unicode.Greek, r) && unicode.IsUpper(r):
			mark = f.marks[acute][0] // the tonos stands before a capital
			at = image.Pt(-mark.width, capHeight-1)
		case mark.bounds().Min.Y >= 0:
			at.Y = min(g.bounds().Max.Y+1, ascent-mark.bounds().Max.Y)
		}
		g = g.with(mark, at)
	}
	return g, ok
}

// with returns g with a mark added, made wider if the mark overhangs.
func (g glyph) with(mark glyph, at image.Point) glyph {
	shift := image.Pt(max(0, -at.X-mark.bounds().Min.X), 0)
	out := glyph{width: shift.X + max(g.width, at.X+mark.bounds().Max.X)}
	for _, p := range g.ink {
		out.ink = append(out.ink, p.Add(shift))
	}
	for _, p := range mark.ink {
		out.ink = append(out.ink, p.Add(at).Add(shift))
	}
	return out
}
