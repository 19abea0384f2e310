package ashes

import (
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	keywordToken
	idToken // $name
	numberToken
	stringToken
	signToken
	faultToken // its text is the message
)

type token struct {
	scan.Cursor // as written
	kind        tokenKind
}

// line is one statement's tokens, closed by an endToken or a faultToken.
type line struct {
	source scan.Cursor
	indent string
	tokens []token
}

var keywords = strings.Fields("active and break done elif else false global if in inventory is nil not or pass stop true var while")

var signs = strings.Fields("?! == != <= >= ( ) [ ] , : | ! = < > + - * /")

// scanLines leaves out blank lines and comments.
func scanLines(src script.Source) []line {
	var lines []line
	for c := scan.Start(src); c.Text != ""; c.Eat("\n") {
		indent := c.While(scan.IsBlank)
		l := line{indent: indent.Text, source: c}
		length := 0
		for more := true; more; {
			t := scanToken(&c)
			l.tokens = append(l.tokens, t)
			if more = t.kind != endToken && t.kind != faultToken; more {
				length = len(l.source.Text) - len(c.Text)
			}
		}
		c.Until("\n")
		if l.tokens[0].kind != endToken {
			l.source.Text = l.source.Text[:length]
			lines = append(lines, l)
		}
	}
	return lines
}

func scanToken(c *scan.Cursor) token {
	end := token{Cursor: scan.Cursor{Pos: c.Pos}}
	c.SkipBlanks()
	switch r, ahead := c.Peek(), *c; {
	case c.Text == "" || r == '\n' || r == '#':
		return end
	case r == '"':
		return scanString(c)
	case scan.IsDigit(r):
		ahead.While(scan.IsDigit)
		if fraction := ahead; fraction.Eat(".") && fraction.While(scan.IsDigit).Text != "" {
			ahead = fraction
		}
		if next := ahead.Peek(); next == '.' || scan.IsName(next) {
			return fault(c.Pos, "write a number as 12 or 1.5; a name cannot begin with a digit")
		}
		return token{c.Take(len(c.Text) - len(ahead.Text)), numberToken}
	case r == '$':
		ahead.Eat("$")
		if ahead.While(func(r rune) bool { return r == '$' || scan.IsID(r) }).Text == "" {
			return fault(c.Pos, "an object's id must follow the $ directly, as in $door")
		}
		return token{c.Take(len(c.Text) - len(ahead.Text)), idToken}
	case scan.IsName(r):
		name := c.While(func(r rune) bool { return r == '$' || scan.IsName(r) })
		if slices.Contains(keywords, name.Text) {
			return token{name, keywordToken}
		}
		return token{name, nameToken}
	}
	return scanSign(c)
}

func scanSign(c *scan.Cursor) token {
	if len(c.Text) > 1 && c.Text[1] == '=' && strings.Contains("+-*/", c.Text[:1]) {
		return fault(c.Pos, "ASHES has no %q; write it out, as in: n = n %s 1", c.Text[:2], c.Text[:1])
	}
	for _, sign := range signs {
		if strings.HasPrefix(c.Text, sign) {
			return token{c.Take(len(sign)), signToken}
		}
	}
	hint := "remove it, or put it inside quotes"
	switch c.Peek() {
	case '\'', '“', '”', '„':
		hint = `put text in plain double quotes, as in "Hello"`
	case '?':
		hint = `a dialog opens with "?!"`
	case '&':
		hint = `join conditions with "and"`
	case '.':
		hint = "write a fraction as 0.5, and put a path in quotes"
	}
	return fault(c.Pos, "%q means nothing in ASHES; %s", string(c.Peek()), hint)
}

func fault(pos script.Pos, format string, args ...any) token {
	return token{scan.Cursor{Text: fmt.Sprintf(format, args...), Pos: pos}, faultToken}
}

// scanString reads a string, which may span lines. One that does is believed only if what
// follows could follow a string; otherwise one forgotten quote would spoil the rest of the file.
func scanString(c *scan.Cursor) token {
	for i := 1; i < len(c.Text); i++ {
		if c.Text[i] != '"' || c.Text[i-1] == '\\' {
			continue
		}
		after := scan.Cursor{Text: c.Text[i+1:]}
		fits := after.Text == "" || scan.IsBlank(after.Peek()) || strings.ContainsRune("\n#),:[]+=!", after.Peek())
		if fits || !strings.Contains(c.Text[:i], "\n") {
			return token{c.Take(i + 1), stringToken}
		}
		break
	}
	return fault(c.Pos, `this text does not end; close it with ", and write any quote inside it as \"`)
}

// Is reports whether the token is that keyword or sign.
func (t token) Is(text string) bool {
	return (t.kind == keywordToken || t.kind == signToken) && t.Text == text
}

func (t token) Position() script.Pos { return t.Pos }

func (t token) unquoted() string { return strings.ReplaceAll(t.Text[1:len(t.Text)-1], `\"`, `"`) }

func (t token) Describe() string {
	switch t.kind {
	case endToken:
		return "the end of the line"
	case stringToken:
		return "a text"
	default:
		return fmt.Sprintf("%q", t.Text)
	}
}
