package esc

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// words reads blank-separated words up to the end of the line, or to one of stops outside quotes.
func (p *parser) words(c *scan.Cursor, stops string) []word {
	var words []word
	for c.SkipBlanks() && !strings.ContainsRune(stops, c.Peek()) {
		words = append(words, p.word(c, stops))
	}
	return words
}

func (p *parser) word(c *scan.Cursor, stops string) word {
	w := word{pos: c.Pos}
	ends := func(r rune) bool { return scan.IsBlank(r) || strings.ContainsRune(stops, r) }
	ahead := *c
	if key := ahead.While(func(r rune) bool { return scan.IsID(r) || r == '.' }); key.Text != "" && strings.HasPrefix(ahead.Text, `:"`) {
		w.key = key.Text
		c.Take(len(key.Text) + 1)
	}
	quote := c.Pos
	if w.quoted = c.Eat(`"`); !w.quoted {
		w.source = c.While(func(r rune) bool { return !ends(r) })
		w.text = w.source.Text
		return w
	}
	length := closingQuote(c.Text, ends)
	if length < 0 {
		p.errorf(quote, `this text does not end; close it with " on the same line, and put a blank before any further argument`)
		length = len(c.Text)
	}
	w.source = c.Take(length)
	c.Eat(`"`)
	w.text = w.source.Text
	if strings.Contains(w.text, "  ") || strings.Contains(w.text, "\t") {
		w.text = blankRun.ReplaceAllString(w.text, " ")
	}
	return w
}

var blankRun = regexp.MustCompile(`[ \t]+`)

// closingQuote returns the offset of the quote that ends a text, or -1. ESC has no escapes, yet
// real scripts quote within quotes, so a quote closes only at a word's end, and inner pairs are passed over.
func closingQuote(text string, ends func(rune) bool) int {
	inner := false
	for i := range len(text) {
		if text[i] != '"' {
			continue
		}
		after := scan.Cursor{Text: text[i+1:]}
		atWordEnd := after.Text == "" || ends(after.Peek())
		switch {
		case inner && (!atWordEnd || strings.Contains(after.Text, `"`)):
			inner = false
		case atWordEnd:
			return i
		default:
			inner = i == 0 || text[i-1] == ' '
		}
	}
	return -1
}

// string is the word as an argument that is always text.
func (w word) string() script.Value {
	if w.key != "" {
		return script.Str(w.key + ":" + w.text)
	}
	return script.Str(w.text)
}

var numberPattern = regexp.MustCompile(`^-?([0-9]*\.)?[0-9]+$`)

// typed is the word with the type that its spelling gives it, in quotes or not.
func (w word) typed() script.Value {
	switch {
	case w.key != "":
	case strings.EqualFold(w.text, "true"):
		return script.Bool(true)
	case strings.EqualFold(w.text, "false"):
		return script.Bool(false)
	case numberPattern.MatchString(w.text):
		if n, err := strconv.ParseFloat(w.text, 64); err == nil {
			return script.Num(n)
		}
	}
	return w.string()
}
