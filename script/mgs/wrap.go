package mgs

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
)

// Widths in characters.
const (
	dialogWidth = 42
	serialWidth = 80
	nameWidth   = 12 // what %Name% counts for
	numberWidth = 5  // what $variable$ counts for
)

type wrapper struct {
	width      int
	serial     bool
	asOriginal bool
}

func newWrapper(s settings, serial, asOriginal bool) wrapper {
	w := wrapper{dialogWidth, serial, asOriginal}
	if serial {
		w.width = serialWidth
	}
	if s[setWrap].Truth() {
		w.width = int(s[setWrap].Num())
	}
	return w
}

// wrap fills lines greedily. Spaces at a break are dropped, and words are never split.
func (w wrapper) wrap(text string) string {
	var out strings.Builder
	out.Grow(len(text))
	for line := range strings.Lines(text) {
		line, broken := strings.CutSuffix(line, "\n")
		for used := 0; line != ""; {
			spaces := span(line, 0, func(c byte) bool { return c == ' ' })
			size, width := w.word(line[spaces:])
			if used += spaces + width; used <= w.width {
				out.WriteString(line[:spaces])
			} else {
				out.WriteByte('\n')
				used = width
			}
			out.WriteString(line[spaces : spaces+size])
			line = line[spaces+size:]
		}
		if broken {
			out.WriteByte('\n')
		}
	}
	if w.serial {
		return applyStyles(out.String())
	}
	return out.String()
}

// word measures the word that begins the line, in bytes and in characters.
func (w wrapper) word(line string) (size, width int) {
	for size < len(line) && line[size] != ' ' {
		rest := line[size:]
		r, n := utf8.DecodeRuneInString(rest)
		count := utf16.RuneLen(r)
		switch {
		case w.serial && r == '<':
			if tag, _ := styleAt(rest); tag > 0 {
				n, count = tag, 0
			}
		case r != '%' && r != '$':
		case !w.asOriginal && len(rest) > 1 && rest[1] == rest[0]:
			n = 2
		case !w.serial:
			if end := strings.IndexByte(rest[1:], rest[0]); end >= 0 {
				n, count = end+2, w.placeholderWidth(r)
			}
		}
		size, width = size+n, width+count
	}
	return size, width
}

func (w wrapper) placeholderWidth(sign rune) int {
	switch {
	case sign == '%':
		return nameWidth
	case w.asOriginal:
		return numberWidth - 1
	default:
		return numberWidth
	}
}

// styleCodes maps each tag's name to its ANSI code.
var styleCodes = sync.OnceValue(func() map[string]int {
	codes := map[string]int{"/": 0, "reset": 0, "bold": 1, "dim": 2}
	for i, color := range strings.Fields("black red green yellow blue magenta cyan white") {
		for _, name := range []string{color, "krgybmcw"[i : i+1]} {
			codes[name], codes["bg-"+name] = 30+i, 40+i
		}
	}
	return codes
})

// styleAt returns the length and code of the tag that begins the text, or a length of 0.
func styleAt(text string) (size, code int) {
	end := strings.IndexByte(text[:min(len(text), len("<bg-magenta>"))], '>')
	if end < 0 {
		return 0, 0
	}
	code, ok := styleCodes()[text[1:end]]
	if !ok {
		return 0, 0
	}
	return end + 1, code
}

// applyStyles turns known tags into ANSI codes.
func applyStyles(text string) string {
	var out strings.Builder
	for {
		i := strings.IndexByte(text, '<')
		if i < 0 {
			return out.String() + text
		}
		out.WriteString(text[:i])
		size, code := styleAt(text[i:])
		if size == 0 {
			size = 1
			out.WriteByte('<')
		} else {
			out.WriteString("\x1b[" + strconv.Itoa(code) + "m")
		}
		text = text[i+size:]
	}
}
