package main

import (
	"embed"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"strconv"
	"strings"
	"unicode"
)

// A glyph file is made of paragraphs. "7: A B" heads the grids of A and B,
// side by side, whose first row is the seventh above the baseline. A line
// "= X A" lends A's shape to X. A character may be spelt U+00A0.
//
//go:embed glyphs/*.txt
var glyphFiles embed.FS

// The metrics of the face, in pixels.
const (
	ascent    = 10
	descent   = 2
	capHeight = 7
	xHeight   = 5
	tracking  = 1
)

// A glyph is a set of inked pixels. Y grows upwards; row 0 sits on the baseline.
type glyph struct {
	width int
	ink   []image.Point
}

func (g glyph) bounds() image.Rectangle {
	var r image.Rectangle
	for _, p := range g.ink {
		r = r.Union(image.Rect(p.X, p.Y, p.X+1, p.Y+1))
	}
	return r
}

type face struct {
	glyphs map[rune]glyph
	marks  map[rune][2]glyph // indexed by width modulo 2
}

func readFace(files fs.FS) (*face, error) {
	f := &face{glyphs: map[rune]glyph{}, marks: map[rune][2]glyph{}}
	names, err := fs.Glob(files, "glyphs/*.txt")
	if err != nil {
		return nil, err
	}
	var loans [][2]rune
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		var b block
		for i, line := range strings.Split(string(text)+"\n", "\n") {
			fields := strings.Fields(line)
			switch {
			case len(fields) == 0:
				f.add(b)
				b = block{}
			case fields[0] == "//":
			case fields[0] == "=":
				for pair := fields[1:]; len(pair) >= 2; pair = pair[2:] {
					loans = append(loans, [2]rune{character(pair[0]), character(pair[1])})
				}
			default:
				if err := b.read(fields); err != nil {
					return nil, fmt.Errorf("%s:%d: %w", name, i+1, err)
				}
			}
		}
	}
	for _, loan := range loans {
		g, ok := f.glyphs[loan[1]]
		if !ok {
			return nil, fmt.Errorf("%q borrows from %q, which is not drawn", loan[0], loan[1])
		}
		f.glyphs[loan[0]] = g
	}
	return f, nil
}

func (f *face) add(b block) {
	for i, r := range b.runes {
		g := b.glyphs[i]
		if !unicode.Is(unicode.Mn, r) {
			f.glyphs[r] = g
			continue
		}
		pair := f.marks[r]
		pair[g.width%2] = g
		f.marks[r] = pair
	}
}

// A block is one paragraph of a glyph file, as far as it has been read.
type block struct {
	runes  []rune
	glyphs []glyph
	row    int
}

func (b *block) read(fields []string) error {
	if b.runes == nil {
		top, err := strconv.Atoi(strings.TrimSuffix(fields[0], ":"))
		if err != nil {
			return errors.New(`a paragraph starts with its height and characters, as in "7: A B"`)
		}
		b.row = top
		for _, name := range fields[1:] {
			b.runes = append(b.runes, character(name))
		}
		b.glyphs = make([]glyph, len(b.runes))
		return nil
	}
	if len(fields) != len(b.runes) {
		return fmt.Errorf("%d grids for %d characters", len(fields), len(b.runes))
	}
	b.row--
	for i, cells := range fields {
		g := &b.glyphs[i]
		if g.width != 0 && g.width != len(cells) {
			return fmt.Errorf("the rows of %q differ in width", b.runes[i])
		}
		g.width = len(cells)
		for x, cell := range cells {
			if cell == '#' {
				g.ink = append(g.ink, image.Pt(x, b.row))
			}
		}
	}
	return nil
}

func character(name string) rune {
	var r rune
	if _, err := fmt.Sscanf(name, "U+%X", &r); err == nil {
		return r
	}
	return []rune(name)[0]
}
