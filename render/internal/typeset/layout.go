package typeset

import (
	"image"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/segmenter"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	unibidi "golang.org/x/text/unicode/bidi"
)

// Align is where a line lies in its block.
type Align uint8

// The alignments. Start is the right in right-to-left text.
const (
	Start Align = iota
	Centre
	End
)

// Style is how to set text. Lengths are in units of Scale pixels.
type Style struct {
	Size  float64
	Scale int
	Width int // to wrap at; 0 for none
	Align Align
}

// units rounds up, but not for the sixty-fourths that shaping leaves over.
func (s Style) units(pixels float64) int { return int(math.Ceil(pixels/float64(s.Scale) - 0.05)) }

// Block is text that has been set.
type Block struct {
	Text        string
	Size        image.Point // in the style's units
	RightToLeft bool        // of its first paragraph
	scale       int
	outline     int // its width in pixels
	glyphs      []glyph
}

type glyph struct {
	text.LazyGlyph
	at   image.Point // of its picture, in pixels
	rune int         // the first that it stands for
}

type blockKey struct {
	text  string
	style Style
}

const keptBlocks = 1024

// Set lays text out. While a text is in use, the same one gives the same block, at the cost of a look-up.
func (f *Fonts) Set(s string, style Style) *Block {
	key := blockKey{s, style}
	block := f.recent[key]
	if block != nil {
		return block
	}
	if block = f.older[key]; block == nil {
		block = f.layOut(s, style)
	}
	if len(f.recent) >= keptBlocks {
		f.older, f.recent = f.recent, map[blockKey]*Block{}
	}
	f.recent[key] = block
	return block
}

// line is a shaped line that starts at x 0 on the baseline.
type line struct {
	glyphs      []glyph
	width       float64
	rightToLeft bool
}

func (f *Fonts) layOut(s string, style Style) *Block {
	var lines []line
	first := 0
	for text := range strings.SplitSeq(strings.Map(printable, s), "\n") {
		p := newParagraph(f, style, text, first)
		lines = append(lines, p.wrap()...)
		first += len(p.runes) + 1
	}
	baseline, height := f.metrics(style)
	block := &Block{Text: s, RightToLeft: lines[0].rightToLeft, scale: style.Scale, Size: image.Pt(0, height*len(lines))}
	if block.outline = style.Scale; len(f.sources) > 1 {
		block.outline = max(int(math.Round(style.Size*float64(style.Scale)/20)), 1)
	}
	for _, l := range lines {
		block.Size.X = max(block.Size.X, style.units(l.width))
	}
	for row, l := range lines {
		indent := block.Size.X - style.units(l.width)
		if style.Align == Centre {
			indent /= 2
		} else if (style.Align == End) == l.rightToLeft {
			indent = 0
		}
		for _, g := range l.glyphs {
			g.at = g.at.Add(image.Pt(indent*style.Scale, row*height*style.Scale+baseline))
			block.glyphs = append(block.glyphs, g)
		}
	}
	return block
}

// printable keeps the count of runes, and leaves only "\n" to end a line.
func printable(r rune) rune {
	switch {
	case r == '\n' || r == '\u2028' || r == '\u2029':
		return '\n'
	case unicode.IsControl(r):
		return ' '
	}
	return r
}

type paragraph struct {
	fonts       *Fonts
	style       Style
	runes       []rune
	first       int // the place of runes in the whole text
	rightToLeft bool
	runs        []run
}

// run is a stretch of one font and one direction.
type run struct{ start, end, font, level int }

func newParagraph(fonts *Fonts, style Style, text string, first int) *paragraph {
	p := &paragraph{fonts: fonts, style: style, runes: []rune(text), first: first, rightToLeft: startsRightToLeft(text)}
	if len(p.runes) == 0 {
		return p
	}
	direction := bidi.LeftToRight
	if p.rightToLeft {
		direction = bidi.RightToLeft
	}
	levels := new(bidi.Paragraph).Segment(p.runes, direction)
	for i := range levels.NumRuns() {
		span, font := levels.Run(i), -1
		for at := span.Start; at < span.End; at++ {
			if next := fonts.pick(p.runes[at], font); next != font {
				font, p.runs = next, append(p.runs, run{start: at, font: next, level: int(span.Level)})
			}
			p.runs[len(p.runs)-1].end = at + 1
		}
	}
	return p
}

func startsRightToLeft(text string) bool {
	for _, r := range text {
		switch properties, _ := unibidi.LookupRune(r); properties.Class() {
		case unibidi.L:
			return false
		case unibidi.R, unibidi.AL:
			return true
		}
	}
	return false
}

// wrap breaks where Unicode allows, and inside a word only if that is wider than a line.
func (p *paragraph) wrap() []line {
	whole := p.shape(0, len(p.runes))
	if p.style.Width <= 0 || p.style.units(whole.width) <= p.style.Width {
		return []line{whole}
	}
	// Widths come from the whole paragraph, since a part may be shaped differently alone.
	reach := make([]float64, len(p.runes)+1)
	for _, g := range whole.glyphs {
		reach[g.rune-p.first+1] += g.AdvanceX
	}
	for i := range p.runes {
		reach[i+1] += reach[i]
	}
	fits := func(start, end int) bool {
		return p.style.units(reach[p.trimmed(start, end)]-reach[start]) <= p.style.Width
	}

	var lines []line
	start, end := 0, 0
	extend := func(to int) {
		if end > start && !fits(start, to) {
			lines, start = append(lines, p.shape(start, p.trimmed(start, end))), end
		}
		end = to
	}
	var words, letters segmenter.Segmenter
	words.Init(p.runes)
	for each := words.LineIterator(); each.Next(); {
		word := each.Line()
		if to := word.Offset + len(word.Text); fits(word.Offset, to) {
			extend(to)
			continue
		}
		letters.Init(word.Text)
		for each := letters.GraphemeIterator(); each.Next(); {
			extend(word.Offset + each.Grapheme().Offset + len(each.Grapheme().Text))
		}
	}
	return append(lines, p.shape(start, p.trimmed(start, end)))
}

func (p *paragraph) trimmed(start, end int) int {
	for end > start && unicode.IsSpace(p.runes[end-1]) {
		end--
	}
	return end
}

func (p *paragraph) shape(start, end int) line {
	var runs []run
	for _, r := range p.runs {
		if r.start, r.end = max(r.start, start), min(r.end, end); r.start < r.end {
			runs = append(runs, r)
		}
	}
	l := line{rightToLeft: p.rightToLeft}
	for _, r := range visualOrder(runs) {
		s, face := string(p.runes[r.start:r.end]), p.fonts.face(r.font, p.style, r.level%2 == 1)
		var options text.LayoutOptions
		if r.level%2 == 1 {
			options.PrimaryAlign = text.AlignEnd // so that it too lies to the right of its origin
		}
		origin := image.Pt(int(math.Round(l.width)), -int(math.Round(face.Metrics().HAscent)))
		for _, g := range text.AppendLazyGlyphs(nil, s, face, &options) {
			l.glyphs = append(l.glyphs, glyph{g, g.ImageBounds.Min.Add(origin), p.first + r.start + utf8.RuneCountInString(s[:g.StartIndexInBytes])})
			l.width += g.AdvanceX
		}
	}
	return l
}

// visualOrder is rule L2 of the bidirectional algorithm: from the deepest level up, reverse each stretch at least that deep.
func visualOrder(runs []run) []run {
	deepest := 0
	for _, r := range runs {
		deepest = max(deepest, r.level)
	}
	for level := deepest; level > 0; level-- {
		for start := 0; start < len(runs); start++ {
			end := start
			for end < len(runs) && runs[end].level >= level {
				end++
			}
			slices.Reverse(runs[start:end])
			start = end
		}
	}
	return runs
}
