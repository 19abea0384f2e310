package action

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/expr"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// parser goes on with the next line after a line's first syntax error.
type parser struct {
	expr.Reader[token] // of the current line of code

	lines  []line // those left
	scene  *scene
	faults script.Diagnostics
	failed bool // the current routine has an error

	speaker string
	prompt  *statement // the one that is gathering options
	scopes  []map[string]*expr.Local
	loops   int
}

const orText = `; if the line is meant as text, begin it with \`

func (p *parser) errorf(pos script.Pos, format string, args ...any) {
	p.faults.Errorf(pos, format, args...)
	p.failed = true
}

// file = { "vars:" { name } } { "on" name ":" block | statement }
func parse(src script.Source, vars *scene) ([]routine, script.Diagnostics) {
	p := parser{lines: scanLines(src), scene: vars, scopes: []map[string]*expr.Local{nil}}
	p.Report = p.errorf
	for p.nextCommand() == "vars" {
		p.declarations(p.take())
	}
	routines := []routine{{pos: script.Pos{File: src.Name, Line: 1, Column: 1}}}
	written := map[string]int{}
	for len(p.lines) > 0 {
		if p.nextCommand() != "on" {
			routines[0].body = append(routines[0].body, p.statement(-1))
		} else if handler, ok := p.handler(written); ok {
			routines = append(routines, handler)
		}
	}
	if p.failed {
		routines[0].body = nil
	}
	return routines, p.faults
}

func (p *parser) take() line {
	l := p.lines[0]
	p.lines = p.lines[1:]
	return l
}

// level is the next line's indentation, or -1 at the end.
func (p *parser) level() int {
	if len(p.lines) == 0 {
		return -1
	}
	return p.lines[0].level
}

func (p *parser) nextCommand() string {
	if len(p.lines) == 0 {
		return ""
	}
	command, _ := classify(p.lines[0].Cursor)
	return command
}

func (p *parser) declarations(head line) {
	for p.level() > head.level {
		c := p.take().Cursor
		entry := c.Until("#")
		name := entry.Trimmed()
		stored := p.scene.prefix + name.Text
		switch earlier := p.scene.lines[stored]; {
		case !scan.All(name.Text, scan.IsName) || scan.IsDigit(name.Peek()):
			p.faults.Errorf(name.Pos, `write one name a line under "vars:", with no & or value; set it further down, as in: &coins = 0:`)
		case earlier > 0:
			p.faults.Warnf(name.Pos, "%q is already declared on line %d; remove this line", name.Text, earlier)
		default:
			p.scene.lines[stored] = name.Pos.Line
			p.scene.declarations = append(p.scene.declarations, script.Use{Name: stored, Pos: name.Pos, Write: true})
		}
	}
}

// handler is a routine of its own: it shares neither errors nor locals with the top level.
func (p *parser) handler(written map[string]int) (r routine, sound bool) {
	topFailed, topScopes := p.failed, p.scopes
	p.failed, p.scopes = false, nil
	head := p.take()
	_, name := classify(head.Cursor)
	if !scan.All(name.Text, scan.IsID) {
		p.errorf(name.Pos, `"on" takes the name of one object, as in "on Door:"`+orText)
	} else if earlier := written[name.Text]; earlier > 0 {
		p.errorf(head.Pos, "%s already has a handler on line %d; merge the two", name.Text, earlier)
	} else {
		written[name.Text] = head.Pos.Line
	}
	r = routine{name.Text, head.Pos, p.block(head.level)}
	sound = !p.failed
	p.failed, p.scopes = topFailed, topScopes
	return r, sound
}

// block reads the statements deeper than owner, in a scope of their own.
func (p *parser) block(owner int) []statement {
	return p.scoped(func() []statement { return p.list(owner, p.statement) })
}

func (p *parser) scoped(parse func() []statement) []statement {
	p.scopes = append(p.scopes, nil)
	body := parse()
	p.scopes = p.scopes[:len(p.scopes)-1]
	return body
}

func (p *parser) list(owner int, item func(owner int) statement) []statement {
	if p.level() > owner && len(p.scopes) > script.MaxNesting+1 {
		p.errorf(p.lines[0].Pos, "blocks are nested more than %d deep; move some to a handler, and trigger it", script.MaxNesting)
		p.skipBlock(owner)
	}
	var body []statement
	for p.level() > owner {
		body = append(body, item(owner))
	}
	return body
}

func (p *parser) skipBlock(owner int) {
	for p.level() > owner {
		p.take()
	}
}

// statement = paragraph | say | do | set | if | prompt | option | "quit:" | "trigger" name [ ":" ]
func (p *parser) statement(owner int) statement {
	command, args := classify(p.lines[0].Cursor)
	switch command {
	case "":
		return p.paragraph(owner)
	case "do", setCommand:
		return p.do()
	case "if", "elif", "else":
		return p.branches()
	}
	head := p.take()
	s := statement{source: head.Cursor}
	switch command {
	case sayCommand:
		outer := p.speaker
		p.speaker = args.Text
		s.body = p.body(head)
		p.speaker = outer
	case "prompt":
		p.promptBody(&s, head, args)
	case "option":
		p.optionBody(&s, head, args)
	case "quit":
		if s.kind = quitStatement; args.Text != "" {
			p.errorf(args.Pos, `"quit:" takes no arguments`+orText)
		}
	case "trigger":
		object := &expr.Literal{Pos: args.Pos, Value: script.Str(args.Text)}
		s.kind, s.value = expressionStatement, &expr.Call{Pos: head.Pos, Name: script.CommandTrigger, Args: []expr.Expr{object}}
	case "vars":
		p.faults.Errorf(head.Pos, `"vars:" must come first in the file; move it to the top`)
		p.declarations(head)
	default:
		p.errorf(head.Pos, `"on" cannot stand inside another command; move it to the top level, and test any condition inside it`+orText)
		p.block(head.level)
	}
	return s
}

// body reads a block that is pointless when empty.
func (p *parser) body(head line) []statement {
	if p.level() <= head.level {
		p.faults.Warnf(head.Pos, "this command has no body; indent the lines that belong to it"+orText)
	}
	return p.block(head.level)
}

// paragraph = text { text }, with no empty line between
func (p *parser) paragraph(owner int) statement {
	s := statement{kind: paragraphStatement, source: p.lines[0].Cursor, speaker: p.speaker}
	for more := true; more; more = p.level() > owner && !p.lines[0].afterBlank && p.nextCommand() == "" {
		row := p.take()
		if setPattern.MatchString(row.Text) || p.level() > row.level && slices.Contains(keywordCommands, firstWord(row.Cursor)) {
			p.faults.Warnf(row.Pos, "this is shown as text, since a command's line must end in a colon"+orText)
		}
		row.Eat(`\`)
		s.text = append(s.text, row.Cursor)
	}
	s.source.Text = joinRows(s.text)
	return s
}

func joinRows(rows []scan.Cursor) string {
	texts := make([]string, len(rows))
	for i, row := range rows {
		texts[i] = row.Text
	}
	return strings.Join(texts, "\n")
}

// if = "if" expression ":" block { "elif" expression ":" block } [ "else:" block ]
func (p *parser) branches() statement {
	s, level := statement{kind: ifStatement}, p.level()
	for {
		head := p.take()
		command, args := classify(head.Cursor)
		branch := statement{kind: branchStatement, source: head.Cursor}
		switch {
		case s.body == nil && command != "if":
			p.errorf(head.Pos, `this %s follows no "if"; line it up with its "if"`+orText, command)
		case command != "else":
			p.beginCode(args)
			branch.value = p.expression()
			p.endCode(orText)
		case args.Text != "":
			p.errorf(args.Pos, `"else:" takes no condition; use "elif"`+orText)
		}
		branch.body = p.body(head)
		s.body = append(s.body, branch)
		if next := p.nextCommand(); command == "else" || p.level() != level || next != "elif" && next != "else" {
			return s
		}
	}
}

// prompt = "prompt" [ text ] ":" block
func (p *parser) promptBody(s *statement, head line, message scan.Cursor) {
	message.Eat(`\`)
	s.kind, s.speaker, s.text = promptStatement, p.speaker, []scan.Cursor{message}
	outer := p.prompt
	if outer != nil {
		outer.interrupted = true
	}
	p.prompt = s
	s.body = p.block(head.level)
	p.prompt = outer
}

var aliasPattern = regexp.MustCompile(`^([\pL\pM\pN_][\pL\pM\pN_ -]*?)\s*=\s*([^=]|$)`)

// option = "option" [ alias "=" ] text ":" block
func (p *parser) optionBody(s *statement, head line, text scan.Cursor) {
	match := aliasPattern.FindStringSubmatch(text.Text)
	if match != nil {
		text.Take(len(match[0]) - len(match[2]))
	}
	text.Eat(`\`)
	s.kind, s.alias, s.text = optionStatement, text.Text, []scan.Cursor{text}
	if match != nil {
		s.alias = match[1]
	}
	prompt := p.prompt
	if prompt == nil {
		p.errorf(head.Pos, `this option is in no prompt; indent it under a "prompt Message:" of its own`+orText)
	} else if text.Text == "" {
		p.errorf(text.Pos, `this option has no text; write it before the colon, as in "option yes = Of course:"`)
	}
	p.prompt = nil
	s.body = p.block(head.level)
	p.prompt = prompt
}
