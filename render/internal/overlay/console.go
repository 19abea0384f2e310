package overlay

import (
	"image"
	"image/color"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Console is the player's side of the console.
type Console struct {
	Open   bool
	Typed  string
	Scroll int  // rows back from the end
	Unread bool // it has printed something while closed
}

const (
	consoleColumns = 80
	consoleMargin  = 6
	tabStop        = 8
)

var (
	// ansiColors are black, red, green, yellow, blue, magenta, cyan and white; then the same, bold.
	ansiColors = [16]color.NRGBA{
		{0x28, 0x28, 0x30, 0xFF}, {0xD8, 0x48, 0x48, 0xFF}, {0x48, 0xB8, 0x58, 0xFF}, {0xD0, 0xB0, 0x38, 0xFF},
		{0x58, 0x78, 0xE8, 0xFF}, {0xC0, 0x60, 0xC8, 0xFF}, {0x40, 0xB8, 0xC0, 0xFF}, {0xC8, 0xC8, 0xD0, 0xFF},
		{0x70, 0x70, 0x80, 0xFF}, {0xFF, 0x78, 0x78, 0xFF}, {0x80, 0xF0, 0x88, 0xFF}, {0xFF, 0xE8, 0x70, 0xFF},
		{0x90, 0xB0, 0xFF, 0xFF}, {0xF8, 0x98, 0xFF, 0xFF}, {0x80, 0xF0, 0xF8, 0xFF}, {0xFF, 0xFF, 0xFF, 0xFF},
	}
	consoleGround = color.NRGBA{0x08, 0x08, 0x10, 0xF0}
)

// pen is the style that ANSI codes have set. Colours count from 1, and 0 is the usual one.
type pen struct {
	ink, ground int
	bold, dim   bool
}

func (p *pen) apply(code int) {
	switch {
	case code == 0:
		*p = pen{}
	case code == 1:
		p.bold = true
	case code == 2:
		p.dim = true
	case code >= 30 && code <= 37:
		p.ink = code - 29
	case code >= 40 && code <= 47:
		p.ground = code - 39
	}
}

func (p pen) color() color.NRGBA {
	index := (p.ink + 7) % 8
	if p.bold {
		index += 8
	}
	c := ansiColors[index]
	if p.dim {
		c.A = 0x90
	}
	return c
}

// span is text in one style, within one row.
type span struct {
	row, column int
	text        string
	pen         pen
}

// flow breaks lines into spans, wrapping at a number of columns. A style lasts from line to line.
func flow(lines []string, columns int) (spans []span, rows int) {
	var p pen
	for _, line := range lines {
		for column := 0; line != ""; {
			if end := strings.IndexByte(line, 'm'); strings.HasPrefix(line, "\x1b[") && end > 0 {
				code, _ := strconv.Atoi(line[2:end])
				p.apply(code)
				line = line[end+1:]
				continue
			}
			if line[0] == '\t' {
				column, line = column+tabStop-column%tabStop, line[1:]
				continue
			}
			if column >= columns {
				rows, column = rows+1, 0
			}
			size, count := 0, 0
			for size < len(line) && column+count < columns && (count == 0 || line[size] != '\t' && line[size] != '\x1b') {
				_, n := utf8.DecodeRuneInString(line[size:])
				size, count = size+n, count+1
			}
			spans = append(spans, span{rows, column, line[:size], p})
			column, line = column+count, line[size:]
		}
		rows++
	}
	return spans, rows
}

func (o *Overlay) layOutConsole(scene image.Point, c Console) {
	s := &o.console
	o.consoleScale = max(scene.X/(consoleColumns*cellWidth+2*consoleMargin), 1)
	size := scene.Div(o.consoleScale)
	if !c.Open {
		if c.Unread {
			const note = "console: /"
			box := boxAt(size.Sub(image.Pt(len(note)*cellWidth+12, cellHeight+8)), len(note)*cellWidth+8, cellHeight+4)
			o.plate(s, box)
			s.cells(box.Min.Add(image.Pt(4, 2)), note, ansiColors[14])
		}
		return
	}
	columns, rows := max((size.X-2*consoleMargin)/cellWidth, 8), max((size.Y*3/4-2*consoleMargin)/cellHeight-1, 1)
	bottom := (rows+1)*cellHeight + 2*consoleMargin
	s.fill(image.Rect(0, 0, size.X, bottom), consoleGround)
	s.fill(image.Rect(0, bottom, size.X, bottom+1), ansiColors[6])

	lines := append(strings.Split(strings.TrimSuffix(o.world.ConsoleGreeting(), "\n"), "\n"), o.world.ConsoleLines()...)
	if last := len(lines) - 1; lines[last] == "" {
		lines = lines[:last]
	}
	spans, total := flow(lines, columns)
	top := max(total-rows-c.Scroll, 0)
	for _, part := range spans {
		if part.row < top || part.row >= top+rows {
			continue
		}
		at := image.Pt(consoleMargin+part.column*cellWidth, consoleMargin+(part.row-top)*cellHeight)
		if part.pen.ground > 0 {
			s.fill(boxAt(at, utf8.RuneCountInString(part.text)*cellWidth, cellHeight), ansiColors[part.pen.ground-1])
		}
		s.cells(at, part.text, part.pen.color())
	}
	prompt := []rune("> " + c.Typed + "_")
	s.cells(image.Pt(consoleMargin, bottom-consoleMargin-cellHeight), string(prompt[max(len(prompt)-columns, 0):]), white)
}
