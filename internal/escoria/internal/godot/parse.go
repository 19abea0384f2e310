package godot

import (
	"math"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// maxNesting limits lists within lists.
const maxNesting = 64

// maxNumber keeps products of coordinates finite.
const maxNumber = 1e9

// section is a [header] and the properties under it.
type section struct {
	Properties
	tag        string
	attributes Properties
	pos        script.Pos
}

type parser struct {
	file, text string
	at, line   int
	resources  map[string]*Resource // by the constructor that names them, then the id
	err        error                // the first; after it the parser stands at the end
}

// parse reads a file's sections. The first holds what comes before any header.
func parse(file, text string) ([]*section, error) {
	p := &parser{file: file, text: script.Source{Text: text}.Unix(), line: 1, resources: map[string]*Resource{}}
	sections := []*section{{pos: p.pos()}}
	into := &sections[0].Properties
	for p.peek() != 0 {
		if p.peek() != '[' {
			into.Set(p.property())
			continue
		}
		s := p.header()
		sections, into = append(sections, s), &s.Properties
		if constructor := constructors[s.tag]; constructor != "" {
			resource := &Resource{Type: s.attributes.Get("type").Text, Path: s.attributes.Get("path").Text, UID: s.attributes.Get("uid").Text, Pos: s.pos}
			p.resources[constructor+idOf(s.attributes.Get("id"))], into = resource, &resource.Properties
		}
	}
	if p.at < len(p.text) {
		p.fail("this is not a text file")
	}
	return sections, p.err
}

var constructors = map[string]string{"ext_resource": "ExtResource", "sub_resource": "SubResource"}

func idOf(v Value) string {
	if v.Kind == Number {
		return strconv.FormatFloat(v.Numbers[0], 'f', -1, 64)
	}
	return v.Text
}

func (p *parser) pos() script.Pos { return script.Pos{File: p.file, Line: p.line} }

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = script.Errorf(p.pos(), format, args...)
	}
	p.at = len(p.text)
}

// peek passes over blanks and comments, and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for comment := false; p.at < len(p.text); p.at++ {
		switch c := p.text[p.at]; {
		case c == '\n':
			p.line, comment = p.line+1, false
		case c == ';':
			comment = true
		case !comment && c != ' ' && c != '\t':
			return c
		}
	}
	return 0
}

func (p *parser) take(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(c byte) {
	if !p.take(c) {
		p.fail("expected %q here", c)
	}
}

// until takes the text before the first of some bytes.
func (p *parser) until(stops string) string {
	p.peek()
	length := strings.IndexAny(p.text[p.at:], stops)
	if length < 0 {
		length = len(p.text) - p.at
	}
	p.at += length
	return p.text[p.at-length : p.at]
}

// header = "[" tag {property} "]"
func (p *parser) header() *section {
	s := &section{pos: p.pos()}
	p.expect('[')
	s.tag = p.until(" \t\n]")
	for p.err == nil && !p.take(']') {
		s.attributes.Set(p.property())
	}
	return s
}

// property = (name | string) "=" value
func (p *parser) property() Property {
	quoted := p.peek() == '"'
	property := Property{Pos: p.pos()}
	if quoted {
		property.Name = p.quoted()
	} else {
		property.Name = strings.TrimSpace(p.until("=\n"))
	}
	if p.at >= len(p.text) || p.text[p.at] == '\n' {
		p.fail("expected a line such as name = value, not %.40q", property.Name)
	}
	p.expect('=')
	property.Value = p.value(0)
	return property
}

// value = string | "[" values "]" | "{" values "}" | word | word ["[" types "]"] "(" values ")"
func (p *parser) value(depth int) Value {
	if depth > maxNesting {
		p.fail("lists are nested more than %d deep", maxNesting)
	}
	switch {
	case p.take('&') || p.take('^') || p.take('@') || p.peek() == '"':
		return Value{Kind: String, Text: p.quoted()}
	case p.take('['):
		return Value{Kind: List, Items: p.values(']', depth)}
	case p.take('{'):
		return Value{Kind: Dictionary, Items: p.values('}', depth)}
	}
	word := p.until(" \t\n,:;()[]{}\"")
	if strings.HasPrefix(p.text[p.at:], "[") {
		p.value(depth + 1) // the types of a typed array or dictionary
	}
	if strings.HasPrefix(p.text[p.at:], "(") {
		p.at++
		return p.construct(word, p.values(')', depth))
	}
	switch number, err := strconv.ParseFloat(word, 64); {
	case word == "":
		p.fail("expected a value here")
	case word == "true":
		return Value{Kind: Bool, Numbers: []float64{1}}
	case word == "false":
		return Value{Kind: Bool, Numbers: []float64{0}}
	case math.IsNaN(number):
		return Value{Kind: Number, Numbers: []float64{0}}
	case err == nil:
		return Value{Kind: Number, Numbers: []float64{min(max(number, -maxNumber), maxNumber)}}
	case word != "null" && word != "nil" && depth == 0:
		p.fail("%.40q is not a value", word)
	}
	return Value{}
}

// values = [value {("," | ":") value} [","]]
func (p *parser) values(end byte, depth int) []Value {
	var items []Value
	for p.err == nil && !p.take(end) {
		items = append(items, p.value(depth+1))
		if !p.take(',') && !p.take(':') && p.peek() != end {
			p.fail("expected a comma or %q here", end)
		}
	}
	return items
}

func (p *parser) construct(name string, arguments []Value) Value {
	if len(arguments) == 1 {
		switch name {
		case "ExtResource", "SubResource":
			resource := p.resources[name+idOf(arguments[0])]
			if resource == nil {
				p.fail("%s(%s) is not declared above", name, idOf(arguments[0]))
			}
			return Value{Kind: Reference, Resource: resource}
		case "Resource":
			return Value{Kind: Reference, Resource: &Resource{Path: arguments[0].Text, Pos: p.pos()}}
		case "Array", "Dictionary", "NodePath", "StringName":
			return arguments[0]
		}
	}
	numbers := make([]float64, len(arguments))
	for i, argument := range arguments {
		if argument.Kind != Number {
			return Value{Kind: List, Items: arguments}
		}
		numbers[i] = argument.Numbers[0]
	}
	return Value{Kind: List, Numbers: numbers}
}

var escapes = map[byte]byte{'n': '\n', 't': '\t', 'r': '\r', 'b': '\b', 'f': '\f'}

// quoted reads a string, which may span lines.
func (p *parser) quoted() string {
	p.expect('"')
	var text strings.Builder
	first := p.line
	for ; p.at < len(p.text); p.at++ {
		c, rest := p.text[p.at], p.text[p.at+1:]
		switch {
		case c == '"':
			p.at++
			return text.String()
		case c == '\n':
			p.line++
		case c == '\\' && len(rest) > 4 && rest[0] == 'u':
			code, _ := strconv.ParseUint(rest[1:5], 16, 16)
			text.WriteRune(rune(code))
			p.at += 5
			continue
		case c == '\\' && rest != "":
			if p.at, c = p.at+1, rest[0]; escapes[c] != 0 {
				c = escapes[c]
			}
		}
		text.WriteByte(c)
	}
	p.line = first
	p.fail("this text has no closing quote")
	return ""
}
