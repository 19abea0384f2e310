package clyde

import (
	"strings"
	"unicode"

	"github.com/yonder-engine/yonder/script"
)

// parser reads a line at a time. Each function that reads whole lines starts at
// something to read, and leaves the cursor at the first line that is not its own.
type parser struct {
	scanner
	reporter
	result file
	within surroundings
	depth  int
	logicScanner
}

// surroundings is what the enclosing statements mean for those inside them.
type surroundings struct {
	closer     byte // ')' in a variation, '}' in a match
	inOption   bool
	hasSpeaker bool
	speaker    string
}

// anyIndent is the indentation of an owner that takes lines however they are indented.
const anyIndent = -1

func newParser(src script.Source) *parser {
	return &parser{
		scanner:  scanner{src: strings.TrimPrefix(src.Unix(), "\uFEFF"), known: pos{1, 1}},
		reporter: reporter{fileName: src.Name},
		result:   file{links: map[string]string{}},
	}
}

// file = link* body ("==" name body)*
func (p *parser) file() *file {
	p.findLine(0)
	for p.atLink() {
		p.link()
	}
	p.block(&block{name: name{pos: pos{1, 1}}, returns: true})
	declared := map[string]pos{}
	for !p.atEOF() {
		start := p.pos()
		p.accept("==")
		title := name{start, p.blockName().text}
		if first, ok := declared[title.text]; ok {
			p.warnf(start, "there is already a block %q, on line %d; this one replaces it", title.text, first.line)
		}
		if title.text == "" && p.atLineEnd() {
			p.errorf(start, `this block has no name; write one after the "=="`)
		}
		p.endLine("a block's name, which can hold letters, digits, spaces, _ and -")
		p.block(&block{name: title})
		if title.text == "" {
			p.result.blocks = p.result.blocks[:len(p.result.blocks)-1]
		} else {
			declared[title.text] = start
		}
	}
	return &p.result
}

func (p *parser) block(b *block) {
	p.result.blocks = append(p.result.blocks, b)
	b.body = p.statements(nil, anyIndent, 0)
}

func (p *parser) blockName() name {
	at, start := p.pos(), p.off
	rest := p.src[start:]
	length := len(rest)
	for i, r := range rest {
		comment := r == '-' && p.at(start+i+1) == '-' && isBlank(p.at(start+i-1))
		if comment || !strings.ContainsRune("_- \t", r) && !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) {
			length = i
			break
		}
	}
	p.off += length
	return name{at, strings.TrimSpace(rest[:length])}
}

func (p *parser) atLink() bool {
	after := p.at(p.off + len("@link"))
	return p.has("@link") && (isBlank(after) || after == '\n')
}

// link = "@link" name ("=" path)?
func (p *parser) link() {
	defer p.nextLine()
	p.accept("@link")
	at, end := p.pos(), wordEnd(p.src, p.off)
	alias := p.src[p.off:end]
	path := alias
	p.off = p.pastBlanks(end)
	if p.accept("=") {
		path, _, _ = strings.Cut(p.restOfLine(), " --")
		path = strings.Trim(path, " \t\"'")
	} else if !p.atLineEnd() {
		path = ""
	}
	if alias == "" || path == "" {
		p.errorf(at, `write a link as "@link shop", or as "@link shop = path/to/file"`)
		return
	}
	p.result.links[alias] = path
}

// endLine moves to the next line, and objects to anything left on this one.
func (p *parser) endLine(after string) {
	if !p.atLineEnd() {
		p.errorf(p.pos(), "%q cannot follow %s", excerpt(p.restOfLine()), after)
	}
	p.nextLine()
}

func (p *parser) atBlockEnd() bool { return p.atEOF() || p.indent == 0 && p.has("==") }

func (p *parser) atItem() bool { return p.peek() == '-' && p.at(p.off+1) != '>' }

// under reports whether the next line belongs to an owner with that indentation.
func (p *parser) under(owner int) bool {
	closer := p.within.closer
	return p.indent > owner && !p.atBlockEnd() && (closer == 0 || p.peek() != closer) && (closer != ')' || !p.atItem())
}

// body reads the statements indented under an owner.
func (p *parser) body(owner int) []statement { return p.statements(nil, owner, p.indent) }

// statements adds to list the lines under owner, none of which should be indented past level.
func (p *parser) statements(list []statement, owner, level int) []statement {
	for p.under(owner) {
		if p.indent > level {
			p.errorf(p.pos(), "this line is indented, but nothing above it takes indented lines; remove the indentation")
			level = p.indent
		}
		indent := p.indent
		list = p.statement(list)
		if owner == anyIndent && p.indent < indent {
			level = p.indent
		}
	}
	return list
}

// enter counts one more level of nesting, and reports whether that is allowed.
func (p *parser) enter() bool {
	p.depth++
	return p.depth <= script.MaxNesting
}

func (p *parser) leave() { p.depth-- }

// statement = logic* (option | divert | variation | match | line | body)?
//
// It adds to list, since options join the menu before them.
func (p *parser) statement(list []statement) []statement {
	s, indent := statement{pos: p.pos(), source: p.restOfLine()}, p.indent
	defer p.leave()
	if !p.enter() {
		p.errorf(s.pos, "this is nested more than %d deep; move part of it to a block of its own", script.MaxNesting)
		for p.nextLine(); !p.atBlockEnd(); {
			p.nextLine()
		}
		return list
	}
	sound := p.logicBlocks(&s)
	switch c := p.peek(); {
	case p.atLineEnd():
		p.logicAlone(&s, indent, sound)
	case c == '{':
		s.content = p.match()
	case c == '*' || c == '+' || c == '>':
		p.option(&s, indent)
		return p.addOption(list, s)
	case p.has("->") || p.has("<-"):
		return p.diverts(list, s)
	case c == '(' && p.atVariation():
		s.content = p.variation()
	case c == ')':
		p.errorf(p.pos(), `this ")" closes no variation; write \) to begin a line with one`)
		p.nextLine()
	case c == '}' && p.endsLine(p.pastBlanks(p.off+1)):
		p.errorf(p.pos(), `this "}" closes nothing; remove it`)
		p.nextLine()
	case c == '@' && p.atLink():
		p.errorf(p.pos(), "@link must come before everything else; move it to the top of the file")
		p.link()
	default:
		p.line(&s, indent)
	}
	return append(list, s)
}

// logicAlone finishes a line that holds only logic blocks.
func (p *parser) logicAlone(s *statement, indent int, sound bool) {
	following := p.pastBlanks(p.lineEnd(p.off) + 1)
	p.nextLine()
	switch {
	case p.under(indent):
		s.content = group(p.body(indent))
	case !sound || len(s.logic) == 0 || s.logic[len(s.logic)-1].condition == nil:
	case p.endsLine(following) && !p.atEOF():
		// The language's own document shows a condition set apart like this.
		p.warnf(s.pos, "this condition has no effect; put a line after it, or indent lines under it")
	default:
		p.errorf(s.pos, "this condition applies to nothing; put a line after it, or indent lines under it")
	}
}

// line = speaker ":" body | speech (indented speech)* (indented menu)?
func (p *parser) line(s *statement, indent int) {
	line := &speech{pos: p.pos(), speaker: p.within.speaker}
	found := p.speech(s, line, !p.within.hasSpeaker)
	if found == onlySpeaker {
		p.speakerBlock(s, line, indent)
		return
	}
	if found == someText {
		s.content = line
	}
	if p.under(indent) {
		p.continuation(s, line, indent)
	}
	if !p.under(indent) {
		return
	}
	body := p.body(indent)
	if len(body) > 0 {
		if titled, ok := body[0].content.(*menu); ok {
			titled.title, body[0].source = *line, s.source
			s.content = group(body)
			return
		}
		p.errorf(body[0].pos, "only more text, or options, can be indented under a line; remove the indentation")
	}
}

// continuation joins to a line the text that is indented under it.
func (p *parser) continuation(s *statement, line *speech, indent int) {
	parts := []string{line.text}
	for p.under(indent) && p.atText() {
		p.speech(s, line, false)
		parts = append(parts, line.text)
	}
	line.text = strings.Join(parts, " ")
}

func (p *parser) atText() bool {
	return !strings.ContainsRune("{*+>)", rune(p.peek())) && !p.has("->") && !p.has("<-") && !p.atVariation()
}

func (p *parser) speakerBlock(s *statement, line *speech, indent int) {
	if !p.under(indent) {
		p.errorf(line.pos, `%q has nothing to say; write a line after the colon or indented under it, or write \: for a plain colon`,
			excerpt(line.speaker))
		return
	}
	outer := p.within
	p.within.speaker, p.within.hasSpeaker = line.speaker, true
	s.content = group(p.body(indent))
	p.within = outer
}

// option = ("*" | "+" | ">") "="? logic* speech? body
func (p *parser) option(s *statement, indent int) {
	o := &option{marker: p.peek()}
	s.content = o
	p.off = p.pastBlanks(p.off + 1)
	o.spoken = p.accept("=")
	sound := p.logicBlocks(s)
	o.label.pos = p.pos()
	labelled := !p.atLineEnd()
	switch {
	case !labelled:
		p.nextLine()
	case p.has("->") || p.has("<-"):
		p.errorf(p.pos(), "an option needs a label; write the label here, and the divert indented under it")
		p.nextLine()
	case p.speech(s, &o.label, true) == onlySpeaker:
		p.errorf(o.label.pos, `this option has a speaker but no label; write one after the colon, or write \: for a plain colon`)
	}
	outer := p.within
	p.within = surroundings{closer: outer.closer, inOption: true}
	o.body = p.body(indent)
	p.within = outer
	if labelled {
		return
	}
	if first := firstSpeech(o.body); first != nil {
		o.label, o.spoken = *first, false
		s.source += " " + o.body[0].source
	} else if sound {
		p.errorf(s.pos, "this option has no label; write what the player can choose after the %q", string(o.marker))
	}
}

func firstSpeech(body []statement) *speech {
	if len(body) == 0 {
		return nil
	}
	switch c := body[0].content.(type) {
	case *speech:
		return c
	case group:
		return firstSpeech(c)
	case *menu:
		if c.title.text != "" {
			return &c.title
		}
	}
	return nil
}

func (p *parser) addOption(list []statement, option statement) []statement {
	if len(list) > 0 {
		if open, ok := list[len(list)-1].content.(*menu); ok {
			open.options = append(open.options, option)
			return list
		}
	}
	started := &menu{title: speech{pos: option.pos, speaker: p.within.speaker}, options: []statement{option}}
	return append(list, statement{pos: option.pos, content: started})
}

// diverts = ("->" target logic*)? ("<-" logic*)?
//
// The two halves of "-> block <-" are two statements, each with its own logic.
func (p *parser) diverts(list []statement, s statement) []statement {
	if arrow := p.pos(); p.accept("->") {
		if target := p.target(arrow); target != nil {
			s.content = target
		}
		p.logicBlocks(&s)
		list = append(list, s)
		s = statement{pos: p.pos(), source: "<-"}
	}
	if p.accept("<-") {
		s.content = back{}
		p.logicBlocks(&s)
		list = append(list, s)
		if !p.within.inOption {
			p.result.blocks[len(p.result.blocks)-1].returns = true
		}
	}
	p.endLine("a divert")
	return list
}

// target = name | "@" link ("." name)?
func (p *parser) target(arrow pos) *divert {
	at := p.pos()
	if p.peek() != '@' {
		if block := p.blockName(); block.text != "" {
			return &divert{block: block}
		}
		p.errorf(arrow, `this divert goes nowhere; write a block's name, or END, after the "->"`)
		return nil
	}
	end := wordEnd(p.src, p.off+1)
	d := &divert{link: p.src[p.off+1 : end], block: name{pos: at}}
	p.off = p.pastBlanks(end)
	if p.accept(".") {
		d.block.text = p.blockName().text
	}
	if d.link == "" {
		p.errorf(at, `write the name of a link after the "@"`)
		return nil
	}
	return d
}
