package canvas

import (
	"fmt"
	"strings"

	"github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// A Legend gives the colour of each character of a grid.
type Legend map[rune]palette.Index

// Grid reads a picture typed as text, one character a pixel. White space parts
// the rows, which may differ in length, and '.' is transparent. Grids are
// source code, so a character that the legend lacks is a panic.
func Grid(legend Legend, text string) *Canvas {
	rows := strings.Fields(text)
	width := 0
	for _, row := range rows {
		width = max(width, len([]rune(row)))
	}
	c := New(width, len(rows))
	for y, row := range rows {
		for x, char := range []rune(row) {
			ink, known := legend[char]
			if !known && char != '.' {
				panic(fmt.Sprintf("canvas: no colour for %q in row %q", char, row))
			}
			c.Set(x, y, ink)
		}
	}
	return c
}
