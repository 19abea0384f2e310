package typeset

import (
	"cmp"
	"image"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/font/gofont/goregular"
	"pgregory.net/rapid"

	"github.com/yonder-engine/yonder/internal/testenv"
)

func builtIn() *Fonts {
	fonts, _ := Load(nil, nil)
	return fonts
}

// rows returns each line's letters from left to right.
func rows(f *Fonts, text string, style Style) (lines []string) {
	block, runes := f.Set(text, style), []rune(text)
	byRow := map[int][]glyph{}
	for _, g := range block.glyphs {
		if !g.ImageBounds.Empty() {
			row := (g.at.Y + g.ImageBounds.Dy()/2) / f.LineHeight(style)
			byRow[row] = append(byRow[row], g)
		}
	}
	for _, row := range slices.Sorted(maps.Keys(byRow)) {
		slices.SortStableFunc(byRow[row], func(a, b glyph) int { return cmp.Compare(a.at.X, b.at.X) })
		var letters []rune
		for _, g := range byRow[row] {
			letters = append(letters, runes[g.rune])
		}
		lines = append(lines, string(letters))
	}
	return lines
}

func TestWrappingAndOrder(t *testing.T) {
	f := builtIn() // which draws a box for a letter that it lacks
	for _, c := range []struct {
		name, text, widest string
		want               []string
	}{
		{"at spaces and hyphens", "one two well-known", "one two well-k", []string{"onetwowell-", "known"}},
		{"at line ends", "one\n\ntwo", "one two", []string{"one", "two"}},
		{"inside a word that is too long", "mmmmm", "mm", []string{"mm", "mm", "m"}},
		{"between ideographs", "一二三四五", "一二三", []string{"一二三", "四五"}},
		{"never before a full stop or after a bracket", "一二三。「四」", "一二三", []string{"一二", "三。", "「四」"}},
		{"right to left, with the first words on the first line", "אב גד הו", "אב גד", []string{"דגבא", "וה"}},
		{"numbers and Latin inside right to left", "אב 12 ab גד!", "", []string{"!דגab12בא"}},
		{"right to left inside Latin", "ab אב גד cd", "", []string{"abדגבאcd"}},
	} {
		style := Style{Size: DefaultSize, Scale: 1}
		style.Width = f.Set(c.widest, style).Size.X
		assert.Equal(t, c.want, rows(f, c.text, style), c.name)
	}
}

func TestAnyTextStaysInsideItsBlock(t *testing.T) {
	f := builtIn()
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOfN(rapid.RuneFrom([]rune("aiW. -\n\t\r\u00a0\u2028אב一。1(")), 0, 60, -1).Draw(t, "text")
		style := Style{Size: DefaultSize, Scale: rapid.IntRange(1, 4).Draw(t, "scale"), Width: rapid.IntRange(12, 90).Draw(t, "width"), Align: Align(rapid.IntRange(0, 2).Draw(t, "align"))}
		block := f.Set(text, style)
		assert.LessOrEqual(t, block.Size.X, style.Width)
		for _, g := range block.glyphs {
			box := image.Rectangle{Min: g.at, Max: g.at.Add(g.ImageBounds.Size())}
			assert.True(t, box.In(image.Rectangle{Max: block.Pixels()}.Inset(-2)), "%v", box)
		}
	})
}

func TestTheBuiltInFontKeepsToWholePixels(t *testing.T) {
	f := builtIn()
	small := f.Set("Yonder", Style{Size: 14, Scale: 1})
	assert.Equal(t, small.Pixels().Mul(3), f.Set("Yonder", Style{Size: 14, Scale: 3}).Pixels())
	assert.Equal(t, DefaultSize, small.Size.Y)
}

func TestFontsFallBackInOrderAndBadOnesAreNamed(t *testing.T) {
	f, err := Load(fstest.MapFS{"go.ttf": {Data: goregular.TTF}, "bad.ttf": {Data: []byte("text")}}, []string{"bad.ttf", "go.ttf"})
	assert.ErrorContains(t, err, "bad.ttf")
	require.Len(t, f.sources, 2)
	assert.Equal(t, 0, f.pick('a', -1))
	assert.Equal(t, 1, f.pick('一', 0))
}

func TestArabicIsJoinedAndKeepsItsOrderAcrossFonts(t *testing.T) {
	arabic, err := os.ReadFile("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
	if err != nil {
		testenv.Missing(t, "needs the font DejaVu Sans")
	}
	f, err := Load(fstest.MapFS{"go.ttf": {Data: goregular.TTF}, "arabic.ttf": {Data: arabic}}, []string{"go.ttf", "arabic.ttf"})
	require.NoError(t, err)
	style := Style{Size: 20, Scale: 1}
	forms := map[uint32]bool{}
	for _, g := range f.Set("ببب", style).glyphs {
		forms[g.GID] = true
	}
	assert.Len(t, forms, 3, "one letter, at the start, middle and end of a word")
	// The space and the stop come from the first font, and the words from the second.
	assert.Equal(t, []string{".ردبا"}, rows(f, "اب در.", style))
	assert.True(t, f.Set(strings.Repeat(" ", 3)+"اب", style).RightToLeft)
}
