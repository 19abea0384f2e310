// Package scan holds what the scanners of the line-based languages share.
package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
)

// Cursor is text yet to be read, and where it starts. Copy it to look ahead.
type Cursor struct {
	Text string
	Pos  script.Pos
}

// Start returns a cursor over a whole file, with every line end made "\n".
func Start(src script.Source) Cursor {
	return Cursor{Text: strings.TrimPrefix(src.Unix(), "\uFEFF"), Pos: script.Pos{File: src.Name, Line: 1, Column: 1}}
}

// Take reads n bytes, and returns them with their place.
func (c *Cursor) Take(n int) Cursor {
	taken := Cursor{c.Text[:n], c.Pos}
	for _, r := range taken.Text {
		c.Pos.Column++
		if r == '\n' {
			c.Pos.Line, c.Pos.Column = c.Pos.Line+1, 1
		}
	}
	c.Text = c.Text[n:]
	return taken
}

// While reads the runes that match.
func (c *Cursor) While(match func(rune) bool) Cursor {
	for i, r := range c.Text {
		if !match(r) {
			return c.Take(i)
		}
	}
	return c.Take(len(c.Text))
}

// Until reads up to the first of the given characters, or to the end.
func (c *Cursor) Until(chars string) Cursor {
	if i := strings.IndexAny(c.Text, chars); i >= 0 {
		return c.Take(i)
	}
	return c.Take(len(c.Text))
}

// Eat reads prefix if it comes next.
func (c *Cursor) Eat(prefix string) bool {
	found := strings.HasPrefix(c.Text, prefix)
	if found {
		c.Take(len(prefix))
	}
	return found
}

// Peek returns the next rune, or 0 at the end.
func (c *Cursor) Peek() rune {
	if c.Text == "" {
		return 0
	}
	r, _ := utf8.DecodeRuneInString(c.Text)
	return r
}

// SkipBlanks reads blanks, and reports whether any text is left.
func (c *Cursor) SkipBlanks() bool {
	c.While(IsBlank)
	return c.Text != ""
}

// Trimmed returns the text without the blanks around it.
func (c *Cursor) Trimmed() Cursor {
	trimmed := *c
	trimmed.SkipBlanks()
	trimmed.Text = strings.TrimRightFunc(trimmed.Text, IsBlank)
	return trimmed
}

// Line is one line of a file, trimmed.
type Line struct {
	Cursor
	Indent string
}

// Lines splits a file into lines.
func Lines(src script.Source) []Line {
	var lines []Line
	for c := Start(src); c.Text != ""; c.Eat("\n") {
		indent, rest := c.While(IsBlank), c.Until("\n")
		lines = append(lines, Line{rest.Trimmed(), indent.Text})
	}
	return lines
}

// Width measures indentation in columns, with a tab stop at every fourth.
func Width(indent string) int {
	width := 0
	for _, r := range indent {
		if width++; r == '\t' {
			width = (width + 3) / 4 * 4
		}
	}
	return width
}

// IsBlank reports whether r is white space within a line.
func IsBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) }

// IsDigit reports whether r is 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// IsName reports whether r may be part of a name.
func IsName(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// IsID reports whether r may be part of an object's id.
func IsID(r rune) bool { return r == '-' || IsName(r) }

// All reports whether text is not empty and all its runes match.
func All(text string, match func(rune) bool) bool {
	return text != "" && strings.TrimLeftFunc(text, match) == ""
}
