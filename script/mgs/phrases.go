package mgs

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/yonder-engine/yonder/script"
)

// phraseNode is a state in matching a phrase. Phrases are matched word by word,
// a keyword before a value, with no going back except to the last complete phrase.
type phraseNode struct {
	keywords map[string]*phraseNode
	values   []valueEdge
	complete *phrase
}

type valueEdge struct {
	valueType valueType
	next      *phraseNode
}

type phrase struct {
	def    *actionDef
	fields []string // one for each value, in order
	fixed  []field
	block  bool // it ends with the { of a dialog
}

type grammar struct {
	actions, conditions *phraseNode
	byName              map[string]*actionDef
	required            map[*actionDef][]string // the fields that every phrase of an action gives
}

var theGrammar = sync.OnceValue(func() *grammar {
	g := &grammar{&phraseNode{}, &phraseNode{}, map[string]*actionDef{}, map[*actionDef][]string{}}
	for _, def := range actionDefs {
		g.byName[def.name] = def
		root := g.actions
		if def.condition {
			root = g.conditions
		}
		for text := range strings.SplitSeq(def.phrases, "|") {
			g.add(root, strings.Fields(text), phrase{def: def})
		}
	}
	return g
})

func (g *grammar) add(n *phraseNode, words []string, p phrase) {
	if len(words) == 0 {
		n.complete = &p
		if _, seen := g.required[p.def]; !seen {
			g.required[p.def] = p.fieldNames()
		}
		return
	}
	word, rest := words[0], words[1:]
	p.fields, p.fixed = slices.Clip(p.fields), slices.Clip(p.fixed)
	switch name, value, fixed := strings.Cut(word, "="); {
	case word == "[not]":
		g.add(n, append([]string{"expected_bool=true"}, rest...), p)
		g.add(n, append([]string{"not", "expected_bool=false"}, rest...), p)
	case word[0] == '(':
		g.add(n, append([]string{word[1 : len(word)-1]}, rest...), p)
		g.add(n, rest, p)
	case word[0] == '$':
		p.fields = append(p.fields, word[1:])
		g.add(n.valueChild(fieldDefs[word[1:]].valueType), rest, p)
	case fixed:
		p.fixed = append(p.fixed, field{name: name, value: script.ParseValue(value)})
		g.add(n, rest, p)
	default:
		p.block = p.block || word == "{"
		for keyword := range strings.SplitSeq(word, "/") {
			g.add(n.keywordChild(keyword), rest, p)
		}
	}
}

func (p *phrase) fieldNames() []string {
	names := slices.Clone(p.fields)
	for _, f := range p.fixed {
		names = append(names, f.name)
	}
	if p.def.condition {
		names = append(names, "success_script")
	}
	return names
}

func (n *phraseNode) keywordChild(keyword string) *phraseNode {
	if n.keywords == nil {
		n.keywords = map[string]*phraseNode{}
	}
	if n.keywords[keyword] == nil {
		n.keywords[keyword] = &phraseNode{}
	}
	return n.keywords[keyword]
}

func (n *phraseNode) valueChild(v valueType) *phraseNode {
	i, found := slices.BinarySearchFunc(n.values, v, func(e valueEdge, v valueType) int { return cmp.Compare(e.valueType, v) })
	if !found {
		n.values = slices.Insert(n.values, i, valueEdge{v, &phraseNode{}})
	}
	return n.values[i].next
}

// step follows a token. The value is nil if the token was a keyword.
func (n *phraseNode) step(t *token) (*phraseNode, script.Value) {
	// Quotes do not stop a word from being a keyword, but they do stop a sign.
	if next := n.keywords[t.text]; next != nil && (t.kind != tokenQuoted || isLetter(t.text[0])) {
		return next, script.Value{}
	}
	for _, edge := range n.values {
		if value, ok := edge.valueType.read(t); ok {
			return edge.next, value
		}
	}
	return nil, script.Value{}
}

// expected lists what could come next.
func (n *phraseNode) expected() string {
	var choices []string
	for _, keyword := range slices.Sorted(maps.Keys(n.keywords)) {
		choices = append(choices, `"`+keyword+`"`)
	}
	for _, edge := range n.values {
		choices = append(choices, edge.valueType.String())
	}
	last := len(choices) - 1
	if last == 0 {
		return choices[0]
	}
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}
