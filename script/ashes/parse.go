package ashes

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
	"github.com/yonder-engine/yonder/script/internal/expr"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// parser reads one event. A line's first syntax error ends that line, and the parser goes on with the next.
type parser struct {
	expr.Reader[token]

	lines   []line // those left
	measure func(indent string) int
	faults  script.Diagnostics

	scopes         []map[string]*local // a nil local is a name declared global
	loops, dialogs int                 // how many are open
	exits          int                 // how many of stop, break and done have been read
}

func isHeader(l line) bool { return l.tokens[0].Is(":") }

// file = { header block }
func parse(src script.Source) (events []event, faults script.Diagnostics) {
	lines := scanLines(src)
	for ; len(lines) > 0 && !isHeader(lines[0]); lines = lines[1:] {
		if first := lines[0].tokens[0]; first.Is("global") || first.Is("var") {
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
	p.Report = p.faults.Errorf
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
	p.lines, p.Tokens, p.Broken = p.lines[1:], l.tokens, false
	if last := l.tokens[len(l.tokens)-1]; last.kind == faultToken {
		p.faults.Errorf(last.Pos, "%s", last.Text)
		p.Tokens, p.Broken = append(slices.Clone(l.tokens[:len(l.tokens)-1]), token{}), true
	}
	return l.source
}

func (p *parser) endLine() {
	if !p.AtEnd() {
		p.Fail(p.Peek().Pos, "the line should end before %s; give each statement a line of its own", p.Peek().Describe())
	}
}

// header = ":" name [ string | name | id ] { "|" flag [ "<" name ">" ] }
func (p *parser) header() escoria.Header {
	h := escoria.Header{Pos: p.beginLine().Pos}
	p.Next()
	name := p.Next()
	if name.kind != nameToken && name.kind != keywordToken {
		p.Fail(name.Pos, "an event's name must follow the colon, as in :look")
		return h
	}
	h.Name = name.Text
	switch p.Peek().kind {
	case stringToken:
		h.Target = p.Next().unquoted()
	case nameToken, keywordToken, idToken:
		h.Target = strings.TrimPrefix(p.Next().Text, "$")
	default:
	}
	for p.Eat("|") {
		for p.flag(&h); p.Peek().kind == nameToken; {
			p.flag(&h)
		}
	}
	if !p.AtEnd() {
		p.Fail(p.Peek().Pos, `%s does not belong in an event's header, which reads like :use "key" | TK | NO_UI`, p.Peek().Describe())
	}
	return h
}

func (p *parser) flag(h *escoria.Header) {
	name, when := p.Next(), token{}
	if name.kind != nameToken {
		p.Fail(name.Pos, `a flag such as TK must follow the "|"`)
		return
	}
	if p.Eat("<") {
		if when = p.Next(); when.kind != nameToken {
			p.Fail(when.Pos, "a flag's condition is the name of a global, as in TK<can_reach>")
		}
		p.Expect(">", "after the flag's condition")
	}
	h.AddFlag(name.Cursor, when.Cursor, &p.faults)
}
