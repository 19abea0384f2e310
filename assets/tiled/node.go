package tiled

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
)

// node is a part of a file in either format, so that one reader serves both.
// An XML attribute is held as a JSON member is: as a scalar among its parent's kids.
type node struct {
	name         string // of the element, attribute or member
	text         string // a scalar's value, or an element's own text
	kids         []node
	line, column int32
	kind         nodeKind
}

type nodeKind uint8

const (
	kindString nodeKind = iota
	kindNumber
	kindBool
	kindNull
	kindGIDs // a JSON array of tile numbers, kept as comma-separated text
	kindArray
	kindObject
	kindElement
)

func (n *node) scalar() bool { return n.kind <= kindBool }

// get returns the first kid of that name. It returns nil if there is none, or if n is nil.
func (n *node) get(name string) *node {
	if n != nil {
		for i := range n.kids {
			if kid := &n.kids[i]; kid.name == name && kid.kind != kindNull {
				return kid
			}
		}
	}
	return nil
}

// str returns a scalar kid's text, or "". It is a copy, as all that a map keeps must be, or the whole file would stay in memory.
func (n *node) str(name string) string {
	if kid := n.get(name); kid != nil && kid.scalar() {
		return strings.Clone(kid.text)
	}
	return ""
}

// each yields n's kids, or if n is an XML element, those that are elements of that name.
func (n *node) each(element string) iter.Seq[*node] {
	return func(yield func(*node) bool) {
		if n == nil {
			return
		}
		for i := range n.kids {
			kid := &n.kids[i]
			if (n.kind != kindElement || kid.kind == kindElement && kid.name == element) && !yield(kid) {
				return
			}
		}
	}
}

// list returns the node whose kids are one of n's lists: a member in JSON, n itself in XML.
func (n *node) list(member string) *node {
	if n != nil && n.kind == kindElement {
		return n
	}
	return n.get(member)
}

// treeBuilder is what the two parsers share: positions, limits, and the kids of open nodes.
type treeBuilder struct {
	file, text   string
	offset       int // where line and column are; it only moves forward
	line, column int
	nodes        int
	pending      []node
}

// parseTree tells the format by the first character.
func parseTree(file, text string) (*node, error) {
	text = script.Source{Text: text}.Unix()
	b := &treeBuilder{file: file, text: text, line: 1, column: 1}
	switch start := strings.TrimLeft(text, " \t\n"); {
	case start == "":
		return nil, b.errorf(0, "the file is empty")
	case start[0] == '<':
		return parseXML(b)
	case start[0] == '{':
		return parseJSON(b)
	}
	return nil, b.errorf(0, "this is not a Tiled file: it is neither XML nor a JSON object")
}

func (b *treeBuilder) moveTo(offset int) {
	passed := b.text[b.offset:min(max(offset, b.offset), len(b.text))]
	b.offset += len(passed)
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		b.line += strings.Count(passed, "\n")
		b.column, passed = 1, passed[last+1:]
	}
	b.column += utf8.RuneCountInString(passed)
}

func (b *treeBuilder) errorf(offset int, format string, args ...any) error {
	b.moveTo(offset)
	return script.Errorf(script.Pos{File: b.file, Line: b.line, Column: b.column}, format, args...)
}

// start makes a node at offset, inside depth others.
func (b *treeBuilder) start(offset, depth int) (node, error) {
	if depth > maxNesting {
		return node{}, b.errorf(offset, "things are nested more than %d deep here", maxNesting)
	}
	if b.nodes++; b.nodes > maxValues {
		return node{}, b.errorf(offset, "the file holds more than %d values; split it, or store its tile layers as CSV", maxValues)
	}
	b.moveTo(offset)
	return node{line: int32(b.line), column: int32(b.column)}, nil
}

// take removes and returns the pending nodes from first on.
func (b *treeBuilder) take(first int) []node {
	kids := append([]node(nil), b.pending[first:]...)
	b.pending = b.pending[:first]
	return kids
}
