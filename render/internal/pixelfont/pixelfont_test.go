package pixelfont

import (
	"image"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

func faceAt(t *testing.T, size int) font.Face {
	t.Helper()
	parsed, err := opentype.Parse(TTF)
	require.NoError(t, err)
	face, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: float64(size), DPI: 72})
	require.NoError(t, err)
	return face
}

func repertoire() []rune {
	runes := []rune("ȘșȚț‘’“”„–—…•€←↑→↓▲▶▼◀▸▾ΆΈΏΐάώҐґ")
	for _, span := range []string{" ~", "\u00a0ſ", "ΑΡ", "Σω", "Ѐџ"} {
		ends := []rune(span)
		for r := ends[0]; r <= ends[1]; r++ {
			runes = append(runes, r)
		}
	}
	return runes
}

func TestEveryGlyphIsCrispAndWithinItsLine(t *testing.T) {
	for scale := 1; scale <= 3; scale++ {
		face := faceAt(t, Size*scale)
		require.Equal(t, fixed.I(Size*scale), face.Metrics().Height)
		for _, r := range repertoire() {
			box, mask, _, advance, ok := face.Glyph(fixed.P(0, 10*scale), r)
			require.True(t, ok, "%q is missing", r)
			require.Zero(t, advance%64, "%q has a fractional advance", r)
			require.True(t, box.In(image.Rect(0, 0, advance.Round(), Size*scale)), "%q covers %v", r, box)
			for _, alpha := range mask.(*image.Alpha).Pix {
				if alpha != 0 && alpha != 255 {
					t.Fatalf("%q has a grey pixel at scale %d", r, scale)
				}
			}
		}
	}
}

func TestASCIIFitsFixedCells(t *testing.T) {
	face := faceAt(t, Size)
	for r := ' '; r <= '~'; r++ {
		advance, _ := face.GlyphAdvance(r)
		require.LessOrEqual(t, advance.Round(), 6, "%q", r)
	}
}

func TestLettersRasteriseAsDrawn(t *testing.T) {
	picture := image.NewAlpha(image.Rect(0, 0, 16, Size))
	pen := font.Drawer{Dst: picture, Src: image.Opaque, Face: faceAt(t, Size), Dot: fixed.P(0, 10)}
	pen.DrawString("Égè")
	var got strings.Builder
	for i, alpha := range picture.Pix {
		if i%picture.Stride == 0 {
			got.WriteByte('\n')
		}
		got.WriteByte(".#"[alpha/255])
	}
	require.Equal(t, `
...#............
..#.............
............#...
#####........#..
#...............
#......###..##..
####..#..#.#..#.
#.....#..#.####.
#.....#..#.#....
#####..###..###.
.........#......
.......##.......`, got.String())
}
