package ashes

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// parser reads one event. A line's first syntax error ends that line, and the parser goes on with the next.
type parser struct {
	lines   []line // those left
	measure func(indent string) int
	faults  script.Diagnostics

	tokens []token // what is left of the current line
	broken bool    // the current line has a syntax error
	depth  int     // of the expression being read

	scopes         []map[string]*local // a nil local is a name declared global
	loops, dialogs int                 // how many are open
	exits          int                 // how many of stop, break and done have been read
}

func isHeader(l line) bool { return l.tokens[0].is(":") }

// file = { header block }
func parse(src script.Source) (events []event, faults script.Diagnostics) {
	lines := scanLines(src)
	for ; len(lines) > 0 && !isHeader(lines[0]); lines = lines[1:] {
		if first := lines[0].tokens[0]; first.is("global") || first.is("var") {
			faults.Errorf(first.Pos, "a declaration must be inside an event; move it under one that runs first, such as :setup")
		} else if len(faults) == 0 {
			faults.Errorf(first.Pos, "this line is in no event; put an event such as :ready above it, and indent the line")
		}
	}
	written := map[[2]string]int{}
	for len(lines) > 0 {
		length := 1 + slices.IndexFunc(lines[1:], isHeader)
		if length == 0 {
			length = len(lines)
		}
		e, own := parseEvent(lines[:length])
		lines = lines[length:]
		if key := [2]string{e.Name, e.Target}; written[key] == 0 {
			written[key] = e.Pos.Line
		} else if e.Name != "" {
			own.Errorf(e.Pos, "the event :%s is already on line %d; merge the two, or rename one", strings.TrimSpace(e.Name+" "+e.Target), written[key])
		}
		if faults = append(faults, own...); own.Err() == nil {
			events = append(events, e)
		}
	}
	return events, faults
}

// parseEvent measures indentation in columns, unless the event is sound when only
// tabs count: Escoria ignores spaces, so its scripts may have stray ones.
func parseEvent(lines []line) (event, script.Diagnostics) {
	byTabs := parser{lines: lines, measure: func(indent string) int { return strings.Count(indent, "\t") }}
	e := byTabs.event()
	if byTabs.faults.Err() == nil || !slices.ContainsFunc(lines, func(l line) bool { return strings.Trim(l.indent, "\t") != "" }) {
		return e, byTabs.faults
	}
	byColumns := parser{lines: lines, measure: scan.Width}
	e = byColumns.event()
	return e, byColumns.faults
}

func (p *parser) event() event {
	e := event{Header: p.header()}
	for len(p.lines) > 0 {
		if p.level() > 0 {
			e.body = append(e.body, p.block(0)...)
			continue
		}
		p.faults.Errorf(p.lines[0].source.Pos, "this line is not indented, so it is in no event; indent it")
		p.lines = p.lines[1:]
		p.skipBlock(0)
	}
	return e
}

// level is the next line's indentation, or -1 at the event's end.
func (p *parser) level() int {
	if len(p.lines) == 0 {
		return -1
	}
	return p.measure(p.lines[0].indent)
}

func (p *parser) skipBlock(owner int) {
	for p.level() > owner {
		p.lines = p.lines[1:]
	}
}

// beginLine makes the next line the current one.
func (p *parser) beginLine() scan.Cursor {
	l := p.lines[0]
	p.lines, p.tokens, p.broken = p.lines[1:], l.tokens, false
	if last := l.tokens[len(l.tokens)-1]; last.kind == faultToken {
		p.faults.Errorf(last.Pos, "%s", last.Text)
		p.tokens, p.broken = append(slices.Clone(l.tokens[:len(l.tokens)-1]), token{}), true
	}
	return l.source
}

// fail reports a syntax error, if it is the line's first, and drops the rest of the line.
func (p *parser) fail(pos script.Pos, format string, args ...any) {
	if !p.broken {
		p.faults.Errorf(pos, format, args...)
	}
	p.tokens, p.broken = p.tokens[len(p.tokens)-1:], true
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) atEnd() bool { return len(p.tokens) == 1 }

func (p *parser) next() token {
	t := p.tokens[0]
	if !p.atEnd() {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) eat(text string) bool {
	found := p.peek().is(text)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(text, purpose string) {
	if !p.eat(text) {
		p.fail(p.peek().Pos, "expected %q %s, but found %s", text, purpose, p.peek().describe())
	}
}

func (p *parser) endLine() {
	if !p.atEnd() {
		p.fail(p.peek().Pos, "the line should end before %s; give each statement a line of its own", p.peek().describe())
	}
}

// header = ":" name [ string | name | id ] { "|" flag [ "<" name ">" ] }
func (p *parser) header() escoria.Header {
	h := escoria.Header{Pos: p.beginLine().Pos}
	p.next()
	name := p.next()
	if name.kind != nameToken && name.kind != keywordToken {
		p.fail(name.Pos, "an event's name must follow the colon, as in :look")
		return h
	}
	h.Name = name.Text
	switch p.peek().kind {
	case stringToken:
		h.Target = p.next().unquoted()
	case nameToken, keywordToken, idToken:
		h.Target = strings.TrimPrefix(p.next().Text, "$")
	default:
	}
	for p.eat("|") {
		for p.flag(&h); p.peek().kind == nameToken; {
			p.flag(&h)
		}
	}
	if !p.atEnd() {
		p.fail(p.peek().Pos, `%s does not belong in an event's header, which reads like :use "key" | TK | NO_UI`, p.peek().describe())
	}
	return h
}

func (p *parser) flag(h *escoria.Header) {
	name, when := p.next(), token{}
	if name.kind != nameToken {
		p.fail(name.Pos, `a flag such as TK must follow the "|"`)
		return
	}
	if p.eat("<") {
		if when = p.next(); when.kind != nameToken {
			p.fail(when.Pos, "a flag's condition is the name of a global, as in TK<can_reach>")
		}
		p.expect(">", "after the flag's condition")
	}
	h.AddFlag(name.Cursor, when.Cursor, &p.faults)
}
