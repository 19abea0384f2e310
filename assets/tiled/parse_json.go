package tiled

import (
	"encoding/json"
	"strings"
	"unicode/utf8"
)

// jsonParser exists because encoding/json gives neither positions nor the order
// of members, and is slow on long arrays of tile numbers.
type jsonParser struct {
	*treeBuilder
	at int
}

func parseJSON(b *treeBuilder) (*node, error) {
	p := jsonParser{treeBuilder: b}
	root, err := p.value(false, 0)
	if err != nil {
		return nil, err
	}
	if p.peek(); p.at < len(p.text) {
		return nil, p.expected("the end of the file")
	}
	return &root, nil
}

// peek skips blanks and returns the next byte, or 0 at the end.
func (p *jsonParser) peek() byte {
	for ; p.at < len(p.text); p.at++ {
		if c := p.text[p.at]; !blank(c) {
			return c
		}
	}
	return 0
}

func blank(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func (p *jsonParser) accept(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *jsonParser) expected(what string) error {
	if p.at >= len(p.text) {
		return p.errorf(p.at, "the JSON is damaged: the file ends too soon")
	}
	found, _ := utf8.DecodeRuneInString(p.text[p.at:])
	return p.errorf(p.at, "the JSON is damaged: expected %s, not %q", what, found)
}

// value reads a value, after its name if it is a member.
func (p *jsonParser) value(member bool, depth int) (node, error) {
	p.peek()
	n, err := p.start(p.at, depth)
	if err != nil {
		return n, err
	}
	if member {
		if n.name, err = p.quoted(); err != nil {
			return n, err
		}
		if !p.accept(':') {
			return n, p.expected("a colon")
		}
	}
	switch {
	case p.peek() == '"':
		n.text, err = p.quoted()
	case p.accept('{'):
		n.kind = kindObject
		n.kids, err = p.items('}', depth)
	case p.accept('['):
		if n.name != "data" || !p.gids(&n) {
			n.kind = kindArray
			n.kids, err = p.items(']', depth)
		}
	default:
		err = p.word(&n)
	}
	return n, err
}

func (p *jsonParser) items(closer byte, depth int) ([]node, error) {
	first := len(p.pending)
	for !p.accept(closer) {
		if len(p.pending) > first && !p.accept(',') {
			return nil, p.expected("a comma or " + string(closer))
		}
		kid, err := p.value(closer == '}', depth+1)
		if err != nil {
			return nil, err
		}
		p.pending = append(p.pending, kid)
	}
	return p.take(first), nil
}

// gids takes the rest of an array whole, if it holds only digits and commas.
func (p *jsonParser) gids(n *node) bool {
	for end := p.at; end < len(p.text); end++ {
		switch c := p.text[end]; {
		case c-'0' <= 9, c == ',', blank(c):
		case c == ']':
			n.kind, n.text = kindGIDs, p.text[p.at:end]
			p.at = end + 1
			return true
		default:
			return false
		}
	}
	return false
}

func (p *jsonParser) quoted() (string, error) {
	if !p.accept('"') {
		return "", p.expected("a name in double quotes")
	}
	start, escaped := p.at-1, false
	for ; p.at < len(p.text) && p.text[p.at] != '\n'; p.at++ {
		switch p.text[p.at] {
		case '\\':
			escaped = true
			p.at++
		case '"':
			p.at++
			if !escaped {
				return p.text[start+1 : p.at-1], nil
			}
			var text string
			if json.Unmarshal([]byte(p.text[start:p.at]), &text) != nil {
				return "", p.errorf(start, `the JSON is damaged: this string has a bad escape; write a backslash as \\`)
			}
			return text, nil
		}
	}
	return "", p.errorf(start, "the JSON is damaged: this string is not closed")
}

// word reads a number, true, false or null. A number is checked where it is used.
func (p *jsonParser) word(n *node) error {
	end := p.at
	for end < len(p.text) && !blank(p.text[end]) && strings.IndexByte(`,:]}"`, p.text[end]) < 0 {
		end++
	}
	switch word := p.text[p.at:end]; {
	case word == "true", word == "false":
		n.kind, n.text = kindBool, word
	case word == "null":
		n.kind = kindNull
	case word != "" && (word[0] == '-' || word[0]-'0' <= 9):
		n.kind, n.text = kindNumber, word
	default:
		return p.expected("a value")
	}
	p.at = end
	return nil
}
