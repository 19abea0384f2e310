// Package typeset lays text out in a game's fonts, with the built-in pixel font as the last fallback.
//
// Text is wrapped by Unicode's rules, ordered by its bidirectional algorithm and
// shaped once; a [Block] can then be drawn a letter at a time. Layout needs no display.
package typeset

import (
	"bytes"
	"io/fs"
	"math"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/hajimehoshi/ebiten/v2/text/v2"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/render/internal/pixelfont"
	"github.com/yonder-engine/yonder/script"
)

// DefaultSize is the size of the built-in font.
const DefaultSize = pixelfont.Size

// Fonts is a list of typefaces in order of fallback, and the text that was lately set in them.
type Fonts struct {
	sources       []*text.GoTextFaceSource // the built-in one is last
	recent, older map[blockKey]*Block
}

// Load reads font files. Those that cannot be used are left out, and are in the error as [script.Diagnostics].
func Load(fsys fs.FS, files []string) (*Fonts, error) {
	f := &Fonts{recent: map[blockKey]*Block{}}
	var faults script.Diagnostics
	for _, file := range files {
		data, err := gamefs.Read(fsys, file)
		if err != nil {
			faults.Add(script.Pos{File: file}, err)
			continue
		}
		sources, err := text.NewGoTextFaceSourcesFromCollection(bytes.NewReader(data))
		if err != nil || len(sources) == 0 {
			faults.Errorf(script.Pos{File: file}, "this is not a TrueType or OpenType font")
			continue
		}
		f.sources = append(f.sources, sources[0])
	}
	builtIn, err := text.NewGoTextFaceSource(bytes.NewReader(pixelfont.TTF))
	if err != nil {
		panic("typeset: " + err.Error()) // the font is ours, so no input leads here
	}
	f.sources = append(f.sources, builtIn)
	return f, faults.Err()
}

// face keeps the built-in font to whole multiples of its pixels.
func (f *Fonts) face(index int, style Style, rightToLeft bool) *text.GoTextFace {
	size := style.Size
	if index == len(f.sources)-1 {
		size = max(math.Round(size/pixelfont.Size), 1) * pixelfont.Size
	}
	face := &text.GoTextFace{Source: f.sources[index], Size: size * float64(style.Scale)}
	if rightToLeft {
		face.Direction = text.DirectionRightToLeft
	}
	return face
}

// pick returns the first font that has r. Marks and joiners stay in the font of the letter before.
func (f *Fonts) pick(r rune, before int) int {
	if before >= 0 && (unicode.Is(unicode.Cf, r) || unicode.IsMark(r) && f.has(before, r)) {
		return before
	}
	for i := range f.sources {
		if f.has(i, r) {
			return i
		}
	}
	return len(f.sources) - 1
}

func (f *Fonts) has(index int, r rune) bool {
	face, ok := f.sources[index].UnsafeInternal().(*font.Face)
	if ok {
		_, ok = face.NominalGlyph(r)
	}
	return ok
}

// metrics returns a line's baseline in pixels, and its height in the style's units.
func (f *Fonts) metrics(style Style) (baseline, height int) {
	var ascent, descent float64
	for i := range max(len(f.sources)-1, 1) {
		m := f.face(i, style, false).Metrics()
		ascent, descent = max(ascent, m.HAscent), max(descent, m.HDescent)
	}
	return int(math.Round(ascent)), max(style.units(ascent+descent), 1)
}

// LineHeight returns the height of a line in the style's units.
func (f *Fonts) LineHeight(style Style) int { return f.Set("", style).Size.Y }
