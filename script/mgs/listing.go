package mgs

import (
	"maps"
	"slices"
	"strings"
)

// Phrase is one way to write an action, as an editor offers it.
type Phrase struct {
	Words     []Word
	Action    string // its name in Mage's JSON
	Command   string // the engine's command that it becomes, if it is just one
	Condition bool   // it stands in an "if"
}

// Word is a keyword of a [Phrase], or else the place of a value.
type Word struct {
	Keyword string
	Field   string   // the value's name in Mage's JSON
	Refers  RefKind  // what the value names, or 0
	Choices []string // all that the value can be, if that is few
}

// Phrases lists every phrase, with each word that may be left out both in and out.
func Phrases() []Phrase {
	var phrases []Phrase
	var walk func(n *phraseNode, words []Word)
	walk = func(n *phraseNode, words []Word) {
		if p := n.complete; p != nil {
			command, _, _ := strings.Cut(p.def.command, " ")
			phrases = append(phrases, Phrase{describe(words, p.fields), p.def.name, command, p.def.condition})
		}
		for _, keyword := range slices.Sorted(maps.Keys(n.keywords)) {
			walk(n.keywords[keyword], append(slices.Clip(words), Word{Keyword: keyword}))
		}
		for _, edge := range n.values {
			walk(edge.next, append(slices.Clip(words), Word{}))
		}
	}
	walk(theGrammar().actions, nil)
	walk(theGrammar().conditions, nil)
	return phrases
}

// describe gives each value's place its field.
func describe(words []Word, fields []string) []Word {
	words = slices.Clone(words)
	for i := range words {
		if words[i].Keyword != "" {
			continue
		}
		def := fieldDefs[fields[0]]
		if words[i] = (Word{Field: fields[0], Refers: def.refers, Choices: slices.Clone(def.words)}); def.valueType == typeBoolean {
			words[i].Choices = slices.Sorted(maps.Keys(booleans))
		}
		fields = fields[1:]
	}
	return words
}
