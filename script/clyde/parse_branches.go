package clyde

import (
	"maps"
	"strings"

	"github.com/yonder-engine/yonder/internal/spell"
)

var variationModes = map[string]variation{
	"":                 {mode: modeCycle},
	"cycle":            {mode: modeCycle},
	"sequence":         {mode: modeSequence},
	"once":             {mode: modeOnce},
	"shuffle":          {mode: modeRandom, shuffled: true},
	"shuffle cycle":    {mode: modeCycle, shuffled: true},
	"shuffle sequence": {mode: modeSequence, shuffled: true},
	"shuffle once":     {mode: modeOnce, shuffled: true},
}

// writtenMode returns what stands between the "(" at the cursor and a first item or comment.
func (p *parser) writtenMode() (written, normal string) {
	written, _, _ = strings.Cut(p.restOfLine()[1:], "-")
	return written, strings.ToLower(strings.Join(strings.Fields(written), " "))
}

// atVariation tells a variation from a line such as "(sighs) Very well."
func (p *parser) atVariation() bool {
	if p.peek() != '(' {
		return false
	}
	if code, _, _ := strings.Cut(p.restOfLine(), "--"); strings.Contains(code, ")") {
		return false
	}
	_, mode := p.writtenMode()
	if _, known := variationModes[mode]; known {
		return true
	}
	ahead := parser{scanner: p.scanner}
	ahead.nextLine()
	return ahead.atItem()
}

// variation = "(" mode? ("-" statement*)* ")"
func (p *parser) variation() *variation {
	open := p.pos()
	written, mode := p.writtenMode()
	v, known := variationModes[mode]
	if !known {
		p.errorf(p.posAt(p.pastBlanks(p.off+1)),
			"%q is not a kind of variation (cycle, sequence, once, shuffle, or shuffle and one of the others)%s",
			excerpt(mode), spell.Hint(excerpt(mode), maps.Keys(variationModes)))
	}
	if p.off += 1 + len(written); p.atLineEnd() {
		p.nextLine()
	}
	outer := p.within
	p.within.closer = ')'
	for !p.atBlockEnd() && p.peek() != ')' {
		item := branch{pos: p.pos()}
		if p.atItem() {
			p.accept("-")
		} else {
			p.errorf(item.pos, `each item of a variation begins with "-"; add one, or close the variation with ")" first`)
		}
		if item.body = p.branchBody(anyIndent); len(item.body) > 0 {
			item.source = "- " + item.body[0].source
		}
		v.items = append(v.items, item)
	}
	p.within = outer
	if p.accept(")") {
		p.endLine(`the ")" of a variation`)
	} else {
		p.errorf(open, `this variation is never closed; add a line with ")" after its last item`)
	}
	return &v
}

// branchBody reads a statement on this line, if there is one, and those under owner.
func (p *parser) branchBody(owner int) []statement {
	var body []statement
	if p.atLineEnd() {
		p.nextLine()
	} else {
		body = p.statement(nil)
	}
	return p.statements(body, owner, p.indent)
}

// match = "{" "match" expression ((expression | "default") ":" statement*)* "}"
func (p *parser) match() *match {
	open := p.pos()
	p.beginLogic(p.off + 1)
	p.oneLine = true
	p.advance()
	m := &match{subject: p.expression("match")}
	if !p.failed && p.token.kind != tokenLineEnd && p.token.kind != tokenClose {
		p.fail("each branch of a match goes on a line of its own, but here is %s", p.describe())
	}
	if p.off = p.token.start; p.failed {
		p.errorf(p.failedAt, "%s", p.failure)
		p.nextLine()
	} else if p.token.kind == tokenLineEnd {
		p.nextLine()
	}
	outer := p.within
	p.within.closer = '}'
	for !p.atBlockEnd() && p.peek() != '}' {
		if n := len(m.branches); n > 0 && m.branches[n-1].value == nil {
			p.errorf(p.pos(), `this branch can never be reached; "default" must be the last branch of a match`)
		}
		m.branches = append(m.branches, p.matchBranch())
	}
	p.within = outer
	if !p.accept("}") {
		p.errorf(open, `this match is never closed; add a line with "}" after its last branch`)
		return m
	}
	if len(m.branches) == 0 {
		p.errorf(open, `this match has no branches; under it, write lines such as "1: One." or "default: Other."`)
	}
	p.endLine(`the "}" of a match`)
	return m
}

func (p *parser) matchBranch() branch {
	b, indent, start := branch{pos: p.pos()}, p.indent, p.off
	p.beginLogic(start)
	p.oneLine = true
	if p.atWord("default") {
		p.advance()
	} else {
		value := p.expression("")
		b.value = &value
	}
	if p.failed || p.token.kind != tokenColon {
		p.errorf(b.pos, `a branch of a match begins with a value and a colon, such as "1:" or "default:"; indent its lines under that`)
		p.off, b.value = p.lineEnd(start), &expr{}
	} else {
		b.source, p.off = p.src[start:p.off], p.pastBlanks(p.off)
	}
	b.body = p.branchBody(indent)
	return b
}
