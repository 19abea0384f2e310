// Package jsontree reads JSON in which the order of keys matters and faults need a line.
package jsontree

import (
	"encoding/json"
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
)

// Kind tells what a node holds.
type Kind uint8

// The kinds of node.
const (
	Scalar Kind = iota
	List
	Object
)

// Node is a JSON value. Its methods are safe on nil, which stands for an absent key.
type Node struct {
	Pos   script.Pos // of its key, if it has one
	Key   string
	Kind  Kind
	Value script.Value // of a scalar
	Items []*Node      // of a list or an object, in file order
}

// Get returns an object's member, or nil. Of two with one key, the last counts.
func (n *Node) Get(key string) *Node {
	if n == nil || n.Kind != Object {
		return nil
	}
	for i := len(n.Items) - 1; i >= 0; i-- {
		if n.Items[i].Key == key {
			return n.Items[i]
		}
	}
	return nil
}

// Scalar returns the value, or nil if the node is not a scalar.
func (n *Node) Scalar() script.Value {
	if n == nil {
		return script.Value{}
	}
	return n.Value
}

// Text returns a string's value, or "".
func (n *Node) Text() string {
	if v := n.Scalar(); v.Kind() == script.KindString {
		return v.String()
	}
	return ""
}

// Each returns the items of a list or object. A node of another kind is a fault; an absent one is not.
func (n *Node) Each(kind Kind, what string, faults *script.Diagnostics) []*Node {
	switch {
	case n == nil:
		return nil
	case n.Kind != kind:
		faults.Errorf(n.Pos, "%s must be written in %s", what, [...]string{"quotes", "[ ]", "{ }"}[kind])
		return nil
	}
	return n.Items
}

// Parse reads a whole file. The error is a [script.Diagnostic].
func Parse(src script.Source) (*Node, error) {
	r := reader{text: src.Unix(), pos: script.Pos{File: src.Name, Line: 1, Column: 1}}
	if !json.Valid([]byte(r.text)) {
		err := json.Unmarshal([]byte(r.text), new(json.RawMessage))
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			r.advance(max(int(syntax.Offset)-1, 0))
		}
		return nil, script.Errorf(r.pos, "this is not valid JSON: %v", err)
	}
	return r.node(), nil
}

// reader walks text that is known to be valid.
type reader struct {
	text string
	pos  script.Pos
}

func (r *reader) advance(n int) {
	passed := r.text[:n]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		r.pos.Line += strings.Count(passed, "\n")
		r.pos.Column, passed = 1, passed[last+1:]
	}
	r.pos.Column += utf8.RuneCountInString(passed)
	r.text = r.text[n:]
}

// peek passes over blanks and separators.
func (r *reader) peek() byte {
	r.advance(len(r.text) - len(strings.TrimLeft(r.text, " \t\n,:")))
	return r.text[0]
}

func (r *reader) node() *Node {
	first := r.peek()
	n := &Node{Pos: r.pos}
	if first != '[' && first != '{' {
		n.Value = r.scalar()
		return n
	}
	n.Kind = List
	if first == '{' {
		n.Kind = Object
	}
	for r.advance(1); r.peek() != ']' && r.peek() != '}'; {
		pos, key := r.pos, ""
		if n.Kind == Object {
			key = r.scalar().String()
		}
		item := r.node()
		item.Pos, item.Key = pos, key
		n.Items = append(n.Items, item)
	}
	r.advance(1)
	return n
}

func (r *reader) scalar() script.Value {
	end := 1
	if r.text[0] == '"' {
		for ; r.text[end] != '"'; end++ {
			if r.text[end] == '\\' {
				end++
			}
		}
		end++
	} else if end = strings.IndexAny(r.text, " \t\n,]}"); end < 0 {
		end = len(r.text)
	}
	text := r.text[:end]
	r.advance(end)
	if text[0] == '"' && !strings.Contains(text, `\`) {
		return script.Str(text[1 : end-1])
	}
	value := script.ParseValue(text)
	if value.Kind() == script.KindNumber {
		return script.Num(value.Num())
	}
	return value
}
