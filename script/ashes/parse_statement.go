package ashes

import "github.com/yonder-engine/yonder/script"

// block = { statement }, all indented alike and deeper than owner
func (p *parser) block(owner int) []statement { return p.list(owner, p.statement) }

func (p *parser) list(owner int, item func(level int) statement) []statement {
	level := p.level()
	if level > owner && len(p.scopes) > script.MaxNesting {
		p.faults.Errorf(p.lines[0].source.Pos, "blocks are nested more than %d deep; move some to another event", script.MaxNesting)
		p.skipBlock(owner)
	}
	var body []statement
	p.scopes = append(p.scopes, nil)
	for previous := level; p.level() > owner; {
		own := p.level()
		if own != level && own != previous && !p.broken {
			p.faults.Errorf(p.lines[0].source.Pos, "this line is indented unlike the others of its block; line it up with them")
		}
		body, previous = append(body, item(own)), own
	}
	p.scopes = p.scopes[:len(p.scopes)-1]
	return body
}

// body reads the block that the current line must have.
func (p *parser) body(head statement, level int, what string) []statement {
	if p.level() <= level {
		p.fail(head.source.Pos, `%s needs indented lines below it; write "pass" there if it is to do nothing`, what)
	}
	return p.block(level)
}

// statement = if | while | dialog | declaration | "break" [ expression ] | "done" | "stop" | "pass" | expression
func (p *parser) statement(level int) statement {
	s := statement{source: p.beginLine()}
	switch first := p.peek(); {
	case first.is("if"), first.is("elif"), first.is("else"):
		if !first.is("if") {
			p.fail(first.Pos, `this %s follows no "if"; line it up with its "if"`, first.Text)
		}
		return p.branches(s, level)
	case p.eat("while"):
		s.kind, s.condition = whileStatement, p.expression()
		p.colon()
		p.loops++
		s.body = p.body(s, level, `"while"`)
		p.loops--
		return s
	case p.eat("?!"):
		return p.dialog(s, level)
	case first.is("-") && p.level() > level:
		p.fail(first.Pos, `this option is in no dialog; put "?!" above the options, and indent them under it`)
		p.skipBlock(level)
	case first.is("var"), first.is("global"):
		p.declaration(&s)
	case first.is("break"), first.is("done"), first.is("stop"):
		p.exit(&s)
	case p.eat("pass"):
	default:
		p.expressionStatement(&s)
	}
	p.endLine()
	return s
}

func (p *parser) colon() {
	p.expect(":", "at the end of this line")
	if !p.atEnd() {
		p.fail(p.peek().Pos, "nothing may follow the colon; put the body on indented lines below")
	}
}

// if = "if" expression ":" block { "elif" expression ":" block } [ "else" ":" block ]
func (p *parser) branches(s statement, level int) statement {
	s.kind = ifStatement
	for source := s.source; ; source = p.beginLine() {
		branch, keyword := statement{kind: branchStatement, source: source}, p.next()
		if keyword.is("else") && p.peek().is("if") {
			p.fail(keyword.Pos, `write "elif" in place of "else if"`)
		}
		if !keyword.is("else") {
			branch.condition = p.expression()
		}
		p.colon()
		branch.body = p.body(branch, level, keyword.describe())
		s.body = append(s.body, branch)
		if keyword.is("else") || p.level() != level || !p.lines[0].tokens[0].is("elif") && !p.lines[0].tokens[0].is("else") {
			return s
		}
	}
}

// declaration = ( "var" | "global" ) name [ "=" expression ]
func (p *parser) declaration(s *statement) {
	keyword, name := p.next(), p.next()
	if name.kind != nameToken {
		p.fail(name.Pos, "expected a name after %q, but found %s; a name is no keyword and has no $ in front", keyword.Text, name.describe())
		return
	}
	innermost := len(p.scopes) - 1
	if p.scopes[innermost] == nil {
		p.scopes[innermost] = map[string]*local{}
	}
	scope := p.scopes[innermost]
	if earlier := scope[name.Text]; earlier != nil {
		p.faults.Errorf(name.Pos, "%q is already declared on line %d; leave out %q to change its value", name.Text, earlier.line, keyword.Text)
	}
	s.kind, s.target = globalStatement, &variable{node: node{name.Pos}, name: name.Text}
	if keyword.is("var") {
		s.kind, s.target.local = varStatement, &local{line: name.Pos.Line}
		scope[name.Text] = s.target.local
	}
	if p.eat("=") {
		s.value = p.expression()
	}
	if scope[name.Text] = s.target.local; s.kind == varStatement {
		s.target.local.ready = true
	}
}

func (p *parser) exit(s *statement) {
	p.exits++
	switch keyword := p.next(); keyword.Text {
	case "break":
		if p.loops+p.dialogs == 0 {
			p.fail(keyword.Pos, `"break" is only for loops and dialogs; to end the event, write "stop"`)
		}
		if s.kind = breakStatement; !p.atEnd() {
			s.value = p.expression()
		}
	case "done":
		if s.kind = doneStatement; p.dialogs == 0 {
			p.fail(keyword.Pos, `"done" is only for dialogs; to end the event, write "stop"`)
		}
	default:
		if s.kind = stopStatement; p.eat("(") {
			p.expect(")", "since stop takes no arguments")
		}
	}
}

func (p *parser) expressionStatement(s *statement) {
	first := p.peek()
	if first.kind == nameToken && first.Text == "repeat" && (p.tokens[1].is("(") || p.tokens[1].kind == endToken) {
		p.next()
		if s.kind = repeatStatement; p.eat("(") {
			p.expect(")", "since repeat takes no arguments")
		}
		return
	}
	s.kind, s.value = expressionStatement, p.expression()
	switch value := s.value.(type) {
	case *variable:
		if !p.atEnd() && p.peek().kind != signToken {
			p.fail(p.peek().Pos, "in ASHES a command's arguments go in brackets, with commas between: %s(a, b)", value.name)
		} else if p.atEnd() && !p.broken {
			p.faults.Warnf(first.Pos, "this line does nothing; to run a command, write %s()", value.name)
		}
	case *chain:
		if value.links[0].op.is("==") && p.atEnd() && !p.broken {
			p.faults.Warnf(value.links[0].op.Pos, `this line only compares; to set a variable, write a single "="`)
		}
	}
}

// dialog = "?!" ( "(" arguments ")" | { expression [ "," ] } ) { option }
func (p *parser) dialog(s statement, level int) statement {
	s.kind = dialogStatement
	if p.eat("(") {
		s.args = p.arguments()
	}
	for !p.atEnd() {
		s.args = append(s.args, p.expression())
		p.eat(",")
	}
	if len(s.args) > 3 {
		p.fail(s.args[3].position(), "a dialog takes only an avatar, a timeout and the default option's number; remove the rest")
	}
	if p.level() <= level {
		p.fail(s.source.Pos, `this dialog has no options; indent each below it, as in: - "Hello"`)
	}
	exits := p.exits
	p.dialogs++
	s.body = p.list(level, p.option)
	p.dialogs--
	s.canEnd = p.exits > exits
	for _, option := range s.body {
		s.canEnd = s.canEnd || option.condition != nil
	}
	return s
}

// option = "-" [ name ":" ] expression [ "[" expression "]" ] block
func (p *parser) option(level int) statement {
	s := statement{kind: optionStatement, source: p.beginLine()}
	if !p.eat("-") {
		p.fail(s.source.Pos, `only options may stand directly in a dialog; begin the line with "-", or indent it under an option`)
	}
	if p.peek().kind == nameToken && p.tokens[1].is(":") {
		s.key = p.next().Text
		p.next()
	}
	s.value = p.expression()
	if p.eat("[") {
		s.condition = p.expression()
		p.expect("]", "to close the option's condition")
	}
	if !p.atEnd() {
		p.fail(p.peek().Pos, `an option's line should end before %s; it reads like - "Hello" [condition], with its body on indented lines below`, p.peek().describe())
	}
	s.body = p.body(s, level, "an option")
	return s
}
