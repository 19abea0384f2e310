package action

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	sharedToken // &name, whose text is the name alone
	idToken     // $name, likewise
	valueToken
	signToken // or keyword
)

type token struct {
	scan.Cursor
	kind  tokenKind
	value script.Value
}

func (t token) Position() script.Pos { return t.Pos }

func (t token) Is(text string) bool { return t.kind == signToken && t.Text == text }

func (t token) Describe() string {
	if t.kind == endToken {
		return "the end of the line"
	}
	if t.kind == valueToken {
		return t.Text
	}
	return strconv.Quote(t.Text)
}

var (
	keywords  = strings.Fields("and or not if elif else while for in break continue pass var")
	signs     = strings.Fields("== != <= >= += -= *= /= %= := ( ) , : ; ! = < > + - * / %")
	synonyms  = map[string]string{"&&": "and", "||": "or"}
	constants = map[string]script.Value{"null": {}, "true": script.Bool(true), "false": script.Bool(false)}

	unsupportedSigns = strings.Fields("** << >> -> . [ ] { } & | ^ ~ @")
	unsupportedWords = strings.Fields(`as assert await class class_name const enum extends func is match
		preload return self signal static super yield`)
)

// scanCode splits a line of code into tokens, the last an endToken, and stops at the first fault.
func scanCode(c scan.Cursor) ([]token, error) {
	var tokens []token
	for c.SkipBlanks() && c.Peek() != '#' {
		t, err := scanToken(&c)
		if err != nil {
			return append(tokens, token{Cursor: scan.Cursor{Pos: t.Pos}}), err
		}
		tokens = append(tokens, t)
	}
	return append(tokens, token{Cursor: scan.Cursor{Pos: c.Pos}}), nil
}

func unsupported(what string) error {
	return fmt.Errorf("%s is unsupported: action script takes only a part of GDScript; use variables, arithmetic, if, while, for and the engine's commands", what)
}

func scanToken(c *scan.Cursor) (token, error) {
	after := *c
	first := c.Peek()
	after.Text = after.Text[1:] // only looked at if first is one byte long
	switch {
	case first == '"' || first == '\'':
		return scanString(c)
	case scan.IsDigit(first) || first == '.' && scan.IsDigit(after.Peek()):
		return scanNumber(c)
	case first == '&' && scan.IsName(after.Peek()):
		c.Take(1)
		return token{Cursor: c.While(scan.IsName), kind: sharedToken}, nil
	case first == '$' && scan.IsName(after.Peek()):
		c.Take(1)
		return token{Cursor: scan.Cursor{Text: c.While(scan.IsID).Text, Pos: after.Pos}, kind: idToken}, nil
	case !scan.IsName(first):
		return scanSign(c)
	}
	t := token{Cursor: c.While(scan.IsName), kind: nameToken}
	if value, ok := constants[t.Text]; ok {
		t.kind, t.value = valueToken, value
	} else if slices.Contains(keywords, t.Text) {
		t.kind = signToken
	} else if slices.Contains(unsupportedWords, t.Text) {
		return t, unsupported(t.Describe())
	}
	return t, nil
}

func scanSign(c *scan.Cursor) (token, error) {
	t := token{Cursor: *c, kind: signToken}
	begins := func(sign string) bool { return strings.HasPrefix(c.Text, sign) }
	if word := synonyms[c.Text[:min(2, len(c.Text))]]; word != "" {
		c.Take(2)
		t.Text = word
		return t, nil
	}
	if i := slices.IndexFunc(unsupportedSigns, begins); i >= 0 {
		return t, unsupported(strconv.Quote(unsupportedSigns[i]))
	}
	if i := slices.IndexFunc(signs, begins); i >= 0 {
		t.Cursor = c.Take(len(signs[i]))
		return t, nil
	}
	return t, fmt.Errorf("%q is unsupported in code; remove it, or put it inside plain quotes", string(c.Peek()))
}

var numberPattern = regexp.MustCompile(`^(0x[0-9a-fA-F_]+|0b[01_]+|[0-9_]*\.?[0-9_]*([eE][-+]?[0-9]+)?)`)

func scanNumber(c *scan.Cursor) (token, error) {
	t := token{Cursor: c.Take(len(numberPattern.FindString(c.Text))), kind: valueToken}
	digits := strings.ReplaceAll(t.Text, "_", "")
	n, err := strconv.ParseFloat(digits, 64)
	t.value = script.Num(n)
	if strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0b") {
		var whole int64
		whole, err = strconv.ParseInt(digits, 0, 64)
		t.value = script.Num(float64(whole))
	} else if strings.ContainsAny(digits, ".eE") {
		t.value = script.Float(n)
	}
	if err != nil || scan.IsName(c.Peek()) {
		return t, fmt.Errorf("this is not a number, or too large a one; write numbers as 12 or 1.5")
	}
	return t, nil
}

func scanString(c *scan.Cursor) (token, error) {
	t := token{Cursor: *c, kind: valueToken}
	quote := c.Take(1).Text
	var text strings.Builder
	for text.WriteString(c.Until(quote + `\`).Text); !c.Eat(quote); text.WriteString(c.Until(quote + `\`).Text) {
		if c.Text == "" {
			return t, fmt.Errorf("this text does not end; close it with %s on the same line", quote)
		}
		if strings.HasPrefix(c.Text, `\"`) || strings.HasPrefix(c.Text, `\'`) {
			text.WriteByte(c.Take(2).Text[1])
			continue
		}
		r, _, rest, err := strconv.UnquoteChar(c.Text, 0)
		if err != nil {
			return token{Cursor: *c}, fmt.Errorf(`this escape is unsupported; write a backslash as \\`)
		}
		text.WriteRune(r)
		c.Take(len(c.Text) - len(rest))
	}
	t.Text, t.value = t.Text[:len(t.Text)-len(c.Text)], script.Str(text.String())
	return t, nil
}
