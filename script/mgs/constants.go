package mgs

import (
	"maps"

	"github.com/yonder-engine/yonder/internal/spell"
)

// replaceConstants removes each const! block, and puts its values in the place of their names.
//
//	constants = "const!" "(" { "$name" "=" token } ")"
func replaceConstants(tokens []token, r *reporter) []token {
	c := constants{reporter: r, values: map[string]token{}}
	kept, size := tokens[:0], 0
	for i := 0; i < len(tokens); i++ {
		if tokens[i].isWord("const!") {
			i = c.define(tokens, i) - 1
			continue
		}
		t := c.resolve(tokens[i])
		if size += len(t.text); size > maxExpandedBytes {
			r.errorf(&t, "with its constants replaced the file is larger than %d MB; split it", maxExpandedBytes>>20)
			t.kind = tokenBad
			return append(kept, t, tokens[len(tokens)-1])
		}
		kept = append(kept, t)
	}
	return kept
}

type constants struct {
	*reporter
	values map[string]token
}

func isConstant(t *token) bool { return t.kind == tokenWord && t.text[0] == '$' }

// resolve returns t, or the value that it names, at t's position.
func (c *constants) resolve(t token) token {
	if !isConstant(&t) {
		return t
	}
	value, ok := c.values[t.text]
	if !ok {
		if len(c.faults) < maxErrors {
			c.errorf(&t, "the constant %.40s is not defined above this line%s", t.text, spell.Hint(t.text, maps.Keys(c.values)))
		}
		value.kind = tokenBad
	}
	t.kind, t.text, t.num = value.kind, value.text, value.num
	return t
}

// define reads the block that begins at i, and returns the index after it.
func (c *constants) define(tokens []token, i int) int {
	block, end := &tokens[i], len(tokens)-1
	if !tokens[i+1].isSign("(") {
		c.errorf(block, `const! needs its constants in brackets, as in const! ($pause = 2s)`)
		return i + 1
	}
	lost := false
	for i += 2; i < end && !tokens[i].isSign(")"); i++ {
		name := &tokens[i]
		if i+2 >= end || !isConstant(name) || !tokens[i+1].isSign("=") || tokens[i+2].isSign(")") {
			if !lost {
				c.errorf(name, "expected $name = value, not %v; a constant is a single word, number or quoted string", name)
			}
			lost = true
			continue
		}
		if earlier, taken := c.values[name.text]; taken {
			c.errorf(name, "the constant %.40s is already defined on line %d, and cannot change", name.text, earlier.line)
		}
		c.values[name.text] = c.resolve(tokens[i+2])
		i, lost = i+2, false
	}
	if i == end {
		if !lost {
			c.errorf(block, `this const! never ends; close it with ")"`)
		}
		return end
	}
	return i + 1
}
