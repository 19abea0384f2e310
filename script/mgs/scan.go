package mgs

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenBad           // already reported
	tokenWord
	tokenQuoted
	tokenSign
	tokenNumber
	tokenDuration
	tokenDistance
	tokenQuantity
	tokenColor
)

type token struct {
	kind tokenKind
	text string // as written; of a quoted string, what is between the quotes
	num  int64

	line, column int32
	start, end   int32 // in bytes
	// The original parser counts in UTF-16 code units, and puts these in the names it makes.
	column16, offset16 int32
}

func (t *token) isSign(sign string) bool { return t.kind == tokenSign && t.text == sign }
func (t *token) isWord(word string) bool { return t.kind == tokenWord && t.text == word }

func (t *token) String() string {
	switch t.kind {
	case tokenEnd:
		return "the end of the file"
	case tokenQuoted:
		return fmt.Sprintf("the quoted string %.40q", t.text)
	default:
		return fmt.Sprintf("%.40q", t.text)
	}
}

type scanner struct {
	*reporter
	text string
	at   int
	here token // the position of text[at]
}

// reporter gathers the faults of one file.
type reporter struct {
	file   string
	faults script.Diagnostics
}

func (r *reporter) pos(t *token) script.Pos {
	return script.Pos{File: r.file, Line: int(t.line), Column: int(t.column)}
}

func (r *reporter) errorf(t *token, format string, args ...any) {
	if t.kind != tokenBad && len(r.faults) < maxErrors {
		r.faults.Errorf(r.pos(t), format, args...)
	}
}

// scan returns the tokens of a file, the last of which is a tokenEnd.
func scan(text string, r *reporter) []token {
	s := scanner{reporter: r, text: text, here: token{line: 1, column: 1, column16: 1}}
	tokens := make([]token, 0, len(text)/8+1)
	for {
		s.skipBlanks()
		t := s.here
		t.start = int32(s.at)
		if s.at == len(text) {
			t.end = t.start
			return append(tokens, t)
		}
		s.advance(s.token(&t))
		t.end = int32(s.at)
		tokens = append(tokens, t)
	}
}

// advance passes over n bytes.
func (s *scanner) advance(n int) {
	for end := s.at + n; s.at < end; s.at++ {
		c, units := s.text[s.at], int32(1)
		switch {
		case c&0xC0 == 0x80:
			continue
		case c >= 0xF0:
			units = 2
		case c == '\n', c == '\r' && !strings.HasPrefix(s.text[s.at+1:], "\n"):
			s.here.line++
			s.here.column, s.here.column16 = 0, 0
		}
		s.here.column++
		s.here.column16 += units
		s.here.offset16 += units
	}
}

func (s *scanner) skipBlanks() {
	for s.at < len(s.text) {
		rest := s.text[s.at:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case unicode.IsSpace(r):
		case strings.HasPrefix(rest, "//"):
			if size = strings.IndexAny(rest, "\r\n"); size < 0 {
				size = len(rest)
			}
		case strings.HasPrefix(rest, "/*"):
			if size = strings.Index(rest[2:], "*/") + 4; size < 4 {
				return
			}
		default:
			return
		}
		s.advance(size)
	}
}

var signs = []string{"->", "||", "<=", ">=", "==", "{", "}", "(", ")", "=", "+", "-", "*", "/", "%", "?", "<", ">", ":", ","}

// token fills in the token that begins here, and returns its length.
func (s *scanner) token(t *token) int {
	rest := s.text[s.at:]
	switch c := rest[0]; {
	case c == '"' || c == '\'':
		return s.quoted(t, rest)
	case isDigit(c), c == '-' && len(rest) > 1 && isDigit(rest[1]):
		return s.number(t, rest)
	case c != '-' && isWordByte(c):
		t.kind, t.text = tokenWord, rest[:span(rest, 0, isWordByte)]
		if n := len(t.text); c == '#' && (n == 4 || n == 7) && span(t.text, 1, isHexDigit) == n {
			t.kind = tokenColor
		}
		return len(t.text)
	case strings.HasPrefix(rest, "/*"):
		return s.bad(t, len(rest), "this comment never ends; close it with */")
	case strings.HasPrefix(rest, "&&"):
		return s.bad(t, 2, "there is no &&; put one if inside another, or invert the conditions and use ||")
	}
	for _, sign := range signs {
		if strings.HasPrefix(rest, sign) {
			t.kind, t.text = tokenSign, sign
			return len(sign)
		}
	}
	r, size := utf8.DecodeRuneInString(rest)
	return s.bad(t, size, "the character %q can stand only inside plain quotes", r)
}

func (s *scanner) bad(t *token, length int, format string, args ...any) int {
	s.errorf(t, format, args...)
	t.kind = tokenBad
	return length
}

func (s *scanner) number(t *token, rest string) int {
	digits := span(rest, 1, isDigit)
	t.text = rest[:span(rest, digits, func(c byte) bool { return isLetter(c) || isDigit(c) || c == '.' })]
	n, err := strconv.ParseInt(rest[:digits], 10, 64)
	switch suffix := t.text[digits:]; suffix {
	case "":
		t.kind = tokenNumber
	case "ms":
		t.kind = tokenDuration
	case "s":
		t.kind, n = tokenDuration, min(max(n, -math.MaxUint32), math.MaxUint32)*1000
	case "px", "pix":
		t.kind = tokenDistance
	case "x":
		t.kind = tokenQuantity
	default:
		return s.bad(t, len(t.text), "%.40q is not a whole number with ms, s, px, pix or x after it; if it is a name, put it in quotes", t.text)
	}
	if err != nil || n > math.MaxUint32 || n < -math.MaxUint32 {
		return s.bad(t, len(t.text), "the number %.40s is too large", t.text)
	}
	t.num = n
	return len(t.text)
}

func (s *scanner) quoted(t *token, rest string) int {
	wrong := -1
	for i := 1; i < len(rest); i++ {
		switch c := rest[i]; {
		case c == rest[0] && wrong >= 0:
			escape := rest[wrong : wrong+2]
			s.advance(wrong)
			s.errorf(&s.here, `there is no escape %s; write \\ for a backslash`, escape)
			t.kind = tokenBad
			return i + 1 - wrong
		case c == rest[0]:
			t.kind, t.text = tokenQuoted, rest[1:i]
			return i + 1
		case c == '\\' && i+1 < len(rest):
			i++
			if c = rest[i]; wrong < 0 && c != 'n' && c != 't' && (isLetter(c) || isDigit(c)) {
				wrong = i - 1
			}
		}
	}
	return s.bad(t, len(rest), "this string never ends; close it with %c", rest[0])
}

// unescape gives the value of a quoted string. With doubled, an escaped % or $
// is written twice, which is how expand knows it from the start of a placeholder.
func unescape(text string, doubled bool) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	value := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '\\' && i+1 < len(text) {
			i++
			switch c = text[i]; {
			case c == 'n':
				c = '\n'
			case c == 't':
				c = '\t'
			case doubled && (c == '%' || c == '$'):
				value = append(value, c)
			}
		}
		value = append(value, c)
	}
	return string(value)
}

// span returns the end of the run of bytes, from the given one, that pass the test.
func span(text string, from int, test func(byte) bool) int {
	for from < len(text) && test(text[from]) {
		from++
	}
	return from
}

func isDigit(c byte) bool    { return c >= '0' && c <= '9' }
func isLetter(c byte) bool   { return c|0x20 >= 'a' && c|0x20 <= 'z' }
func isHexDigit(c byte) bool { return isDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'f' }

func isWordByte(c byte) bool {
	return isLetter(c) || isDigit(c) || c == '-' || c == '_' || c == '.' || c == '$' || c == '#' || c == '!'
}
