package mgs

import (
	"fmt"
	"maps"
	"path"
	"strings"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// Parse reads a Natlang file. After a fault it goes on with the next line, so
// the file holds whatever could be read.
func Parse(src script.Source) (*File, script.Diagnostics) { return parse(src, false) }

func parse(src script.Source, asOriginal bool) (*File, script.Diagnostics) {
	r := &reporter{file: src.Name}
	p := parser{
		reporter: r, text: src.Text, tokens: replaceConstants(scan(src.Text, r), r), asOriginal: asOriginal,
		out: &File{name: src.Name}, entities: map[string]settings{}, labels: map[string]settings{},
	}
	for p.peek().kind != tokenEnd && len(r.faults) < maxErrors {
		if start := p.at; !p.definition() {
			p.recover(start)
		}
	}
	if len(r.faults) >= maxErrors {
		r.faults.Errorf(p.pos(&p.tokens[len(p.tokens)-1]), "there are more faults in this file than are listed")
	}
	return p.out, r.faults.Sorted()
}

// parser reads tokens. A method that returns false has reported why.
type parser struct {
	*reporter
	text   string
	tokens []token
	at     int
	depth  int
	out    *File
	// asOriginal follows the original parser where it departs from its own manual.
	asOriginal bool

	defaults, serialDefaults settings
	entities, labels         map[string]settings
}

func (p *parser) peek() *token { return &p.tokens[p.at] }

func (p *parser) next() *token {
	t := p.peek()
	if t.kind != tokenEnd {
		p.at++
	}
	return t
}

// word takes the next token if it is one of the given words.
func (p *parser) word(words ...string) bool {
	for _, word := range words {
		if p.peek().isWord(word) {
			p.at++
			return true
		}
	}
	return false
}

func (p *parser) sign(sign string) bool {
	found := p.peek().isSign(sign)
	if found {
		p.at++
	}
	return found
}

// expected reports that the next token is not what is wanted, and returns false.
// Where a line stops short, the fault is on that line and not on the next.
func (p *parser) expected(what string) bool {
	t := p.peek()
	if p.at > 0 && t.kind != tokenBad && p.tokens[p.at-1].line < t.line {
		p.errorf(&p.tokens[p.at-1], "expected %s after %v", what, &p.tokens[p.at-1])
		return false
	}
	return p.unexpected(what)
}

func (p *parser) unexpected(what string) bool {
	t, hint := p.peek(), ""
	switch {
	case t.isSign("%"):
		hint = `; a name such as "%PLAYER%" needs quotes`
	case t.kind == tokenNumber && t.num < 0 && strings.Contains(what, typeOperator.String()):
		hint = "; to subtract, put a space after the minus"
	}
	p.errorf(t, "expected %s, not %v%s", what, t, hint)
	return false
}

func (p *parser) needSign(sign string) bool { return p.sign(sign) || p.expected(`"`+sign+`"`) }

func (p *parser) value(v valueType) (script.Value, bool) {
	value, ok := v.read(p.peek())
	if !ok {
		return value, p.expected(v.String())
	}
	if t := p.next(); len(t.text) > maxNameBytes {
		p.errorf(t, "this name is longer than %d bytes", maxNameBytes)
		return value, false
	}
	return value, true
}

func (p *parser) name() (string, bool) {
	value, ok := p.value(typeString)
	return value.String(), ok
}

// recover skips what is left of a faulty line, and any block that opens on it.
func (p *parser) recover(start int) {
	depth := 0
	for ; p.peek().kind != tokenEnd; p.at++ {
		t := p.peek()
		if depth == 0 && p.at > start && (t.isSign("}") && p.depth > 0 || t.line > p.tokens[p.at-1].line && !t.isSign("{")) {
			return
		}
		if t.isSign("{") {
			depth++
		} else if t.isSign("}") && depth > 0 {
			depth--
		}
	}
}

// block reads "{", then items until "}". It goes on after a faulty item.
func (p *parser) block(item func() bool) bool {
	open := p.peek()
	if p.depth >= script.MaxNesting {
		p.errorf(open, "blocks are nested more than %d deep", script.MaxNesting)
		return false
	}
	if !p.needSign("{") {
		return false
	}
	p.depth++
	defer func() { p.depth-- }()
	for !p.sign("}") {
		if p.peek().kind == tokenEnd {
			// An endless string or comment takes the brace with it.
			if p.tokens[p.at-1].kind != tokenBad {
				p.errorf(open, `this block never ends; close it with "}"`)
			}
			break
		}
		if start := p.at; !item() {
			p.recover(start)
		}
	}
	return true
}

// definition = settings | [ "serial" ] "dialog" name block | [ "script" ] name block
func (p *parser) definition() bool {
	first := p.peek()
	switch {
	case p.word("settings"):
		return p.settingsBlock()
	case p.word("dialog"), p.word("serial"):
		serial := first.text == "serial"
		if serial && !p.word("dialog") {
			return p.expected(`"dialog"`)
		}
		name, ok := p.name()
		return ok && p.dialogBlock(&dialog{name: name, pos: p.pos(first), serial: serial})
	case first.isSign("}"):
		p.errorf(first, `this "}" has no block to close`)
		return false
	}
	p.word("script")
	if _, ok := typeString.read(p.peek()); !ok {
		return p.unexpected("a script, a dialog or settings")
	}
	name, ok := p.name()
	if ok && !p.peek().isSign("{") && theGrammar().actions.keywords[name] != nil {
		p.errorf(first, "actions belong in a script, as in: my-script { %s … }", name)
		return false
	}
	var body []statement
	if !ok || !p.body(&body) {
		return false
	}
	z := zigzagger{out: p.out, root: name, taken: map[string]int{}}
	z.expand(&scriptDef{name: name, routine: name, pos: p.pos(first)}, body)
	return true
}

// body = "{" { action | "if" condition "then" "goto" [ "script" ] name | zigzag } "}"
func (p *parser) body(into *[]statement) bool {
	return p.block(func() bool {
		start := p.at
		var s statement
		switch {
		case !p.word("if"):
			s.action = p.phrase(theGrammar().actions, "an action")
		case p.peek().isSign("("):
			s.zigzag = p.zigzag()
		default:
			s.action = p.conditionalJump()
		}
		if s.action != nil && s.action.inline == nil {
			s.action.pos, s.action.text = p.pos(&p.tokens[start]), p.since(start)
		}
		if s == (statement{}) {
			return false
		}
		*into = append(*into, s)
		return true
	})
}

// since returns the source from a token up to the last one read.
func (p *parser) since(start int) string {
	return p.text[p.tokens[start].start:p.tokens[p.at-1].end]
}

func (p *parser) conditionalJump() *action {
	a := p.phrase(theGrammar().conditions, "a condition")
	if a == nil {
		return nil
	}
	if !p.word("then") || !p.word("goto") {
		p.expected(`"then goto"`)
		return nil
	}
	p.word("script")
	pos := p.pos(p.peek())
	target, ok := p.value(typeString)
	if !ok {
		return nil
	}
	a.fields = append(a.fields, field{"success_script", target, pos})
	return a
}

// phrase reads the longest phrase that begins here, or returns nil.
func (p *parser) phrase(root *phraseNode, what string) *action {
	start, end := p.at, p.at
	fields := make([]field, 0, 4)
	var matched *phrase
	node := root
	for {
		next, value := node.step(p.peek())
		if next == nil {
			break
		}
		if value.Kind() != script.KindNil {
			fields = append(fields, field{value: value, pos: p.pos(p.peek())})
		}
		node = next
		p.at++
		if node.complete != nil {
			matched, end = node.complete, p.at
		}
	}
	if matched == nil {
		p.noPhrase(node, node == root, what)
		return nil
	}
	p.at, fields = end, fields[:len(matched.fields)]
	for i, name := range matched.fields {
		fields[i].name = name
	}
	a := &action{def: matched.def, pos: p.pos(&p.tokens[start]), text: p.since(start), fields: append(fields, matched.fixed...)}
	if matched.block && !p.inlineDialog(a, &p.tokens[start]) || (a.def == actionDo || a.def == actionCheckDo) && !p.arguments(a) {
		return nil
	}
	return a
}

func (p *parser) noPhrase(node *phraseNode, atStart bool, what string) {
	t := p.peek()
	switch {
	case len(p.faults) >= maxErrors:
	case !atStart:
		p.expected(node.expected())
	case t.isWord("settings") || t.isWord("dialog") || t.isWord("script"):
		p.errorf(t, `a %s block cannot stand inside a script; is a "}" missing above it?`, t.text)
	case t.isWord("else"):
		p.errorf(t, `"else" must follow the block of an "if" or an "else if"`)
	default:
		p.errorf(t, "expected %s, not %v%s", what, t, spell.Hint(t.text, maps.Keys(node.keywords)))
	}
}

// inlineDialog reads the block of a combination, whose "{" the phrase has taken.
func (p *parser) inlineDialog(a *action, first *token) bool {
	key := a.dialogField()
	a.inline = &dialog{pos: a.pos, serial: a.def != actionDialog, anonymous: a.find(key) == nil}
	if a.inline.anonymous {
		name := fmt.Sprintf("%s:%d:%d", path.Base(p.file), first.line, first.column16)
		a.fields = append(a.fields, field{key, script.Str(name), a.pos})
	}
	a.inline.name = a.str(key)
	p.at--
	return p.dialogBlock(a.inline)
}

// dialogField is the field that names the action's dialog, or "".
func (a *action) dialogField() string {
	switch a.def {
	case actionDialog:
		return "dialog"
	case actionSerialDialog, actionGreeting:
		return "serial_dialog"
	}
	return ""
}

// arguments = "(" { value [ "," ] } ")"
func (p *parser) arguments(a *action) bool {
	if !p.needSign("(") {
		return false
	}
	for !p.sign(")") {
		t := p.peek()
		value, ok := typeString.read(t)
		switch {
		case t.kind == tokenDuration:
			value = script.Num(float64(t.num) / 1000)
		case t.kind >= tokenNumber && t.kind <= tokenQuantity:
			value = script.Num(float64(t.num))
		case t.isWord("true") || t.isWord("false"):
			value = script.Bool(t.text == "true")
		case !ok:
			return p.expected(`a value or ")"`)
		}
		a.args = append(a.args, field{value: value, pos: p.pos(p.next())})
		p.sign(",")
	}
	return true
}
