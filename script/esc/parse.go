package esc

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

type parser struct {
	lines   []scan.Line // those left, without blank lines and comments
	faults  script.Diagnostics
	failed  bool  // the current event has an error
	dialogs []int // the indentation of each open "?"
	depth   int
	stops   int // how many have been read
}

func (p *parser) errorf(pos script.Pos, format string, args ...any) {
	p.faults.Errorf(pos, format, args...)
	p.failed = true
}

func indentOf(line scan.Line) int { return utf8.RuneCountInString(line.Indent) }

func isHeader(line scan.Line) bool { return line.Indent == "" && line.Text[0] == ':' }

// file = { header block }
func parse(src script.Source) ([]event, script.Diagnostics) {
	p := parser{lines: slices.DeleteFunc(scan.Lines(src), func(line scan.Line) bool {
		return line.Text == "" || line.Text[0] == '#'
	})}
	if len(p.lines) > 0 && !isHeader(p.lines[0]) {
		p.faults.Warnf(p.lines[0].Pos, "lines before the first event never run; put an event such as :ready above them")
		p.block(-1)
	}
	var events []event
	written := map[[2]string]int{}
	for len(p.lines) > 0 {
		p.failed = false
		e := event{Header: p.header(p.take().Cursor)}
		e.body = p.block(-1)
		key := [2]string{e.Name, e.Target}
		if earlier := written[key]; earlier > 0 {
			p.faults.Warnf(e.Pos, "this event replaces the one of the same name on line %d; merge them or rename one", earlier)
		}
		written[key] = e.Pos.Line
		if !p.failed {
			events = append(events, e)
		}
	}
	return events, p.faults
}

func (p *parser) take() scan.Line {
	line := p.lines[0]
	p.lines = p.lines[1:]
	return line
}

// peek returns the event's next line, passing over each "!" that closes nothing.
func (p *parser) peek() (scan.Line, bool) {
	for len(p.lines) > 0 && !isHeader(p.lines[0]) {
		line := p.lines[0]
		if line.Text != "!" || slices.Contains(p.dialogs, indentOf(line)) {
			return line, true
		}
		p.faults.Warnf(p.take().Pos, `this "!" is ignored; to close a dialog, indent it exactly like the "?"`)
	}
	return scan.Line{}, false
}

// header = ":" name [ target ] [ "|" { flag } ]
func (p *parser) header(c scan.Cursor) escoria.Header {
	h := escoria.Header{Pos: c.Pos}
	c.Eat(":")
	title := c.Until("|")
	var parts []string
	for _, w := range p.words(&title, "") {
		p.warnOfComment(w)
		parts = append(parts, w.string().String())
	}
	if len(parts) == 0 || parts[0] == "" {
		p.errorf(h.Pos, "this event has no name; write one after the colon, as in :look")
		return h
	}
	h.Name, h.Target = parts[0], strings.Join(parts[1:], " ")
	separates := func(r rune) bool { return r == '|' || scan.IsBlank(r) }
	for c.While(separates); c.Text != ""; c.While(separates) {
		flag := c.While(func(r rune) bool { return !separates(r) })
		name := flag.Until("<")
		flag.Eat("<")
		h.AddFlag(name, flag.Until(">"), &p.faults)
	}
	return h
}

func (p *parser) warnOfComment(w word) {
	if !w.quoted && w.text == "#" {
		p.faults.Warnf(w.pos, "in classic ESC this is no comment, but more words; move it to a line of its own")
	}
}

// block = { command | group | dialog }, all indented deeper than owner
func (p *parser) block(owner int) []statement {
	var body []statement
	p.depth++
	for line, ok := p.peek(); ok && line.Text != "!" && indentOf(line) > owner; line, ok = p.peek() {
		if p.depth > script.MaxNesting+1 {
			p.errorf(line.Pos, "groups and dialogs are nested more than %d deep; move some to another event", script.MaxNesting)
			for len(p.lines) > 0 && !isHeader(p.lines[0]) {
				p.take()
			}
			break
		}
		body = append(body, p.statement(p.take(), owner))
	}
	p.depth--
	return body
}

func (p *parser) statement(line scan.Line, owner int) statement {
	switch line.Text[0] {
	case '>':
		return p.group(line)
	case '?':
		return p.dialog(line, owner)
	case '-':
		p.errorf(line.Pos, `this option is in no dialog; put a "?" line above the options, and indent each option's commands deeper than its "-"`)
		return p.option(line)
	case ':':
		p.errorf(line.Pos, "an event must begin in the first column; remove the indentation")
	case '!':
		p.errorf(line.Pos, `the "!" that closes a dialog must stand alone on its line`)
	default:
		return p.command(line.Cursor)
	}
	return statement{}
}

// command = name { word } [ conditions ]
func (p *parser) command(c scan.Cursor) statement {
	s := statement{source: c}
	s.name = c.While(scan.IsName).Text
	switch next := c.Peek(); {
	case s.name != "" && next == '(':
		p.errorf(c.Pos, "this file began as classic ESC, whose commands have no brackets; write %s and its arguments with blanks between", s.name)
		return s
	case s.name == "" || c.Text != "" && next != '[' && !scan.IsBlank(next):
		p.errorf(c.Pos, `%q cannot be part of a command's name; write the name, then its arguments, as in: say player "Hello"`, string(next))
		return s
	}
	s.args = p.words(&c, "[")
	s.conditions = p.conditions(&c)
	for _, w := range s.args {
		p.warnOfComment(w)
	}
	if s.name == "stop" {
		p.stops++
	}
	if len(s.args) > 0 && (s.name == "stop" || s.name == "repeat") {
		p.errorf(s.args[0].pos, "%s takes no arguments; a condition goes in square brackets", s.name)
	}
	return s
}

// group = ">" [ conditions ] block
func (p *parser) group(line scan.Line) statement {
	s := statement{kind: groupStatement, source: line.Cursor}
	line.Eat(">")
	if line.SkipBlanks() && line.Peek() != '[' {
		p.errorf(line.Pos, `only conditions in square brackets may follow ">"; put commands on indented lines below`)
	} else {
		s.conditions = p.conditions(&line.Cursor)
	}
	s.body = p.block(indentOf(line))
	return s
}

// dialog = "?" [ avatar [ timeout [ default ] ] ] { option } [ "!" ]
func (p *parser) dialog(head scan.Line, owner int) statement {
	s := statement{kind: dialogStatement, source: head.Cursor}
	s.args = p.dialogArguments(head.Cursor)
	level, stops := indentOf(head), p.stops
	p.dialogs = append(p.dialogs, level)
	for line, ok := p.peek(); ok && indentOf(line) > owner; line, ok = p.peek() {
		if line.Text[0] == '-' {
			option := p.option(p.take())
			s.body = append(s.body, option)
			s.canEnd = s.canEnd || len(option.conditions) > 0
			continue
		}
		if line.Text == "!" && indentOf(line) == level {
			p.take()
			break
		}
		if line.Text == "!" || indentOf(line) <= level {
			break
		}
		p.errorf(p.take().Pos, `this line is in a dialog but in no option; indent it under an option, or close the dialog first with "!"`)
	}
	p.dialogs = p.dialogs[:len(p.dialogs)-1]
	s.canEnd = s.canEnd || p.stops > stops
	if len(s.body) == 0 {
		p.faults.Warnf(head.Pos, `this dialog has no options; write each on a line of its own, as in: - "Hello"`)
	}
	return s
}

func (p *parser) dialogArguments(c scan.Cursor) []word {
	if c.Eat("?!") {
		p.errorf(c.Pos, `this file began as classic ESC, in which a dialog opens with "?" alone`)
	}
	c.Eat("?")
	args := p.words(&c, "[")
	if c.Text != "" {
		p.errorf(c.Pos, `a dialog takes no conditions; put it in a group: > [condition]`)
	}
	for i, w := range args {
		if i > 2 {
			p.errorf(w.pos, "a dialog takes only an avatar, a timeout and the default option's number; remove the rest")
			break
		}
		if value := w.typed(); i > 0 && (value.Kind() != script.KindNumber || value.Num() < 0) {
			p.faults.Warnf(w.pos, "%q counts as 0 here; a dialog's timeout and default option are numbers, as in: ? - 5 1", w.text)
			args[i] = word{pos: w.pos, text: "0"}
		}
	}
	return args
}

// option = "-" word [ conditions ] block
func (p *parser) option(line scan.Line) statement {
	s := statement{kind: optionStatement, source: line.Cursor}
	line.Eat("-")
	spaced := scan.IsBlank(line.Peek())
	s.args = p.words(&line.Cursor, "[")
	if !spaced || len(s.args) != 1 || !s.args[0].quoted {
		p.errorf(s.source.Pos, `an option is a dash, a blank and one text in quotes, as in: - "Hello" or - KEY:"Hello"`)
	}
	s.conditions = p.conditions(&line.Cursor)
	s.body = p.block(indentOf(line))
	return s
}

// conditions = "[" condition { "," condition } "]"
func (p *parser) conditions(c *scan.Cursor) []condition {
	open := c.Pos
	if !c.Eat("[") {
		return nil
	}
	list := []condition{p.condition(c)}
	for c.Eat(",") {
		list = append(list, p.condition(c))
	}
	if !c.Eat("]") {
		p.errorf(open, `these conditions do not end; close them with "]"`)
	} else if c.SkipBlanks() {
		p.errorf(c.Pos, "nothing may follow the conditions; put arguments before them, and a comment on a line of its own")
	}
	return list
}

// condition = [ "!" ] ( flag | ( "eq" | "gt" | "lt" ) flag literal )
func (p *parser) condition(c *scan.Cursor) condition {
	c.SkipBlanks()
	pos := c.Pos
	cond := condition{negated: c.Eat("!")}
	words := p.words(c, ",]")
	switch {
	case len(words) == 1 && !slices.Contains([]string{"", "i/", "a/"}, words[0].text):
		cond.name = words[0]
	case len(words) == 3 && slices.Contains([]string{"eq", "gt", "lt"}, words[0].text):
		cond.op, cond.name, cond.value = words[0].text, words[1], words[2].typed()
		if cond.op != "eq" && cond.value.Kind() != script.KindNumber {
			p.errorf(words[2].pos, "%s compares a global with a number, not with %q; write the number itself", cond.op, words[2].text)
		}
	default:
		p.errorf(pos, `a condition is a flag, i/item, a/object, or eq, gt or lt with a global and a value, as in [!door_open, gt coins 5]`)
	}
	return cond
}
