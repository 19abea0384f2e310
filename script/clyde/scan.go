package clyde

import (
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
)

// maxDiagnostics keeps a file that is not Clyde at all from burying its reader.
const maxDiagnostics = 1000

type reporter struct {
	fileName    string
	diagnostics script.Diagnostics
	warnings    int
}

func (r *reporter) place(at pos) script.Pos {
	return script.Pos{File: r.fileName, Line: int(at.line), Column: int(at.column)}
}

func (r *reporter) errorf(at pos, format string, args ...any) {
	if len(r.diagnostics)-r.warnings < maxDiagnostics {
		r.diagnostics.Errorf(r.place(at), format, args...)
	}
}

func (r *reporter) warnf(at pos, format string, args ...any) {
	if r.warnings < maxDiagnostics {
		r.warnings++
		r.diagnostics.Warnf(r.place(at), format, args...)
	}
}

// scanner is a cursor in the text. What a character means in Clyde depends on
// what came before it, so there is no token stream outside logic blocks.
type scanner struct {
	src    string
	off    int
	indent int // of the line that nextLine last found

	// The latest position worked out, from which the next is counted.
	knownOff int
	known    pos
}

func (s *scanner) pos() pos { return s.posAt(s.off) }

func (s *scanner) posAt(off int) pos {
	between := s.src[min(off, s.knownOff):max(off, s.knownOff)]
	direction := int32(1)
	if off < s.knownOff {
		direction = -1
	}
	if lines := strings.Count(between, "\n"); lines == 0 {
		s.known.column += direction * int32(utf8.RuneCountInString(between))
	} else {
		start := strings.LastIndexByte(s.src[:off], '\n') + 1
		s.known = pos{s.known.line + direction*int32(lines), 1 + int32(utf8.RuneCountInString(s.src[start:off]))}
	}
	s.knownOff = off
	return s.known
}

// at returns a byte of the text, which is taken to end in line breaks.
func (s *scanner) at(off int) byte {
	if off < len(s.src) {
		return s.src[off]
	}
	return '\n'
}

func (s *scanner) peek() byte { return s.at(s.off) }

func (s *scanner) atEOF() bool { return s.off >= len(s.src) }

func (s *scanner) has(prefix string) bool { return strings.HasPrefix(s.src[s.off:], prefix) }

// accept passes over prefix and the blanks after it, if it is next.
func (s *scanner) accept(prefix string) bool {
	if !s.has(prefix) {
		return false
	}
	s.off = s.pastBlanks(s.off + len(prefix))
	return true
}

func (s *scanner) pastBlanks(off int) int {
	for off < len(s.src) && isBlank(s.src[off]) {
		off++
	}
	return off
}

func (s *scanner) lineEnd(off int) int {
	if n := strings.IndexByte(s.src[off:], '\n'); n >= 0 {
		return off + n
	}
	return len(s.src)
}

func (s *scanner) restOfLine() string { return s.src[s.off:s.lineEnd(s.off)] }

// endsLine reports whether there is nothing at off but a line end or a comment.
func (s *scanner) endsLine(off int) bool {
	c := s.at(off)
	return c == '\n' || c == '-' && s.at(off+1) == '-'
}

func (s *scanner) atLineEnd() bool { return s.endsLine(s.off) }

// nextLine drops the rest of this line, and stops at the start of the next one that says something.
func (s *scanner) nextLine() { s.findLine(s.lineEnd(s.off) + 1) }

func (s *scanner) findLine(start int) {
	for ; start < len(s.src); start = s.lineEnd(s.off) + 1 {
		s.off = s.pastBlanks(start)
		s.indent = s.off - start
		if !s.atLineEnd() {
			return
		}
	}
	s.off, s.indent = len(s.src), 0
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool { return isDigit(c) || c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

func wordEnd(text string, off int) int {
	for off < len(text) && isWordByte(text[off]) {
		off++
	}
	return off
}

// nameEnd returns the end of the variable's name at off, or off if none starts there.
func nameEnd(text string, off int) int {
	start := off
	if start < len(text) && text[start] == '@' {
		start++
	}
	if item := off + len(inventoryPrefix); strings.HasPrefix(text[min(off, len(text)):], inventoryPrefix) && wordEnd(text, item) > item {
		return wordEnd(text, item)
	}
	if end := wordEnd(text, start); end > start && !isDigit(text[start]) {
		return end
	}
	return off
}

// inventoryPrefix spells the shared variables of carried items, whose "/" would divide here.
const inventoryPrefix = "@inventory."

// sharedName returns the store's name for a variable, and whether it is written with "@".
func sharedName(written string) (string, bool) {
	if item, ok := strings.CutPrefix(written, inventoryPrefix); ok {
		return script.InventoryPrefix + item, true
	}
	return strings.CutPrefix(written, "@")
}

// excerpt shortens source text for a message.
func excerpt(text string) string {
	const most = 30
	text = strings.TrimSpace(text)
	runes := 0
	for i := range text {
		if runes++; runes > most {
			return text[:i] + "..."
		}
	}
	return text
}
