package scan

import (
	"iter"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// Placeholder is how a language writes a variable inside text.
type Placeholder struct {
	Open, Close string // Open is one character; Close may be empty
	IsName      func(rune) bool
}

// next reads past the next placeholder, and returns the text before it and its name.
func (p Placeholder) next(c *Cursor) (before string, name Cursor, found bool) {
	text := c.Text
	for c.Until(p.Open); c.Text != ""; c.Until(p.Open) {
		before = text[:len(text)-len(c.Text)]
		c.Eat(p.Open)
		if name = c.While(p.IsName); name.Text != "" && c.Eat(p.Close) {
			return before, name, true
		}
	}
	return text, Cursor{}, false
}

// Names yields the name in each placeholder.
func (p Placeholder) Names(text Cursor) iter.Seq[Cursor] {
	return func(yield func(Cursor) bool) {
		for {
			if _, name, found := p.next(&text); !found || !yield(name) {
				return
			}
		}
	}
}

// Expand fills in each placeholder that lookup knows, until the text reaches
// [script.MaxStringBytes]. The others stay as written.
func (p Placeholder) Expand(text string, lookup func(name string) (string, bool)) string {
	if !strings.Contains(text, p.Open) {
		return text
	}
	var out strings.Builder
	for c := (Cursor{Text: text}); c.Text != ""; {
		before, name, found := p.next(&c)
		out.WriteString(before)
		if !found {
			break
		}
		value, known := lookup(name.Text)
		if !known || out.Len()+len(value) > script.MaxStringBytes {
			value = p.Open + name.Text + p.Close
		}
		out.WriteString(value)
	}
	return out.String()
}
