package ashes

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/expr"
)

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
		if own != level && own != previous && !p.Broken {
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
		p.Fail(head.source.Pos, `%s needs indented lines below it; write "pass" there if it is to do nothing`, what)
	}
	return p.block(level)
}

// statement = if | while | dialog | declaration | "break" [ expression ] | "done" | "stop" | "pass" | expression
func (p *parser) statement(level int) statement {
	s := statement{source: p.beginLine()}
	switch first := p.Peek(); {
	case first.Is("if"), first.Is("elif"), first.Is("else"):
		if !first.Is("if") {
			p.Fail(first.Pos, `this %s follows no "if"; line it up with its "if"`, first.Text)
		}
		return p.branches(s, level)
	case p.Eat("while"):
		s.kind, s.condition = whileStatement, p.expression()
		p.colon()
		p.loops++
		s.body = p.body(s, level, `"while"`)
		p.loops--
		return s
	case p.Eat("?!"):
		return p.dialog(s, level)
	case first.Is("-") && p.level() > level:
		p.Fail(first.Pos, `this option is in no dialog; put "?!" above the options, and indent them under it`)
		p.skipBlock(level)
	case first.Is("var"), first.Is("global"):
		p.declaration(&s)
	case first.Is("break"), first.Is("done"), first.Is("stop"):
		p.exit(&s)
	case p.Eat("pass"):
	default:
		p.expressionStatement(&s)
	}
	p.endLine()
	return s
}

func (p *parser) colon() {
	p.Expect(":", "at the end of this line")
	if !p.AtEnd() {
		p.Fail(p.Peek().Pos, "nothing may follow the colon; put the body on indented lines below")
	}
}

// if = "if" expression ":" block { "elif" expression ":" block } [ "else" ":" block ]
func (p *parser) branches(s statement, level int) statement {
	s.kind = ifStatement
	for source := s.source; ; source = p.beginLine() {
		branch, keyword := statement{kind: branchStatement, source: source}, p.Next()
		if keyword.Is("else") && p.Peek().Is("if") {
			p.Fail(keyword.Pos, `write "elif" in place of "else if"`)
		}
		if !keyword.Is("else") {
			branch.condition = p.expression()
		}
		p.colon()
		branch.body = p.body(branch, level, keyword.Describe())
		s.body = append(s.body, branch)
		if keyword.Is("else") || p.level() != level || !p.lines[0].tokens[0].Is("elif") && !p.lines[0].tokens[0].Is("else") {
			return s
		}
	}
}

// declaration = ( "var" | "global" ) name [ "=" expression ]
func (p *parser) declaration(s *statement) {
	keyword, name := p.Next(), p.Next()
	if name.kind != nameToken {
		p.Fail(name.Pos, "expected a name after %q, but found %s; a name is no keyword and has no $ in front", keyword.Text, name.Describe())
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
	s.kind, s.target = globalStatement, &expr.Variable{Pos: name.Pos, Name: name.Text}
	var declared *local // nil for a global
	if keyword.Is("var") {
		declared = &local{line: name.Pos.Line}
		s.kind, s.target.Local, scope[name.Text] = varStatement, &declared.Local, declared
	}
	if p.Eat("=") {
		s.value = p.expression()
	}
	if scope[name.Text] = declared; declared != nil {
		declared.ready = true
	}
}

func (p *parser) exit(s *statement) {
	p.exits++
	switch keyword := p.Next(); keyword.Text {
	case "break":
		if p.loops+p.dialogs == 0 {
			p.Fail(keyword.Pos, `"break" is only for loops and dialogs; to end the event, write "stop"`)
		}
		if s.kind = breakStatement; !p.AtEnd() {
			s.value = p.expression()
		}
	case "done":
		if s.kind = doneStatement; p.dialogs == 0 {
			p.Fail(keyword.Pos, `"done" is only for dialogs; to end the event, write "stop"`)
		}
	default:
		if s.kind = stopStatement; p.Eat("(") {
			p.Expect(")", "since stop takes no arguments")
		}
	}
}

func (p *parser) expressionStatement(s *statement) {
	first := p.Peek()
	if first.kind == nameToken && first.Text == "repeat" && (p.Tokens[1].Is("(") || p.Tokens[1].kind == endToken) {
		p.Next()
		if s.kind = repeatStatement; p.Eat("(") {
			p.Expect(")", "since repeat takes no arguments")
		}
		return
	}
	s.kind, s.value = expressionStatement, p.expression()
	switch value := s.value.(type) {
	case *expr.Variable:
		if !p.AtEnd() && p.Peek().kind != signToken {
			p.Fail(p.Peek().Pos, "in ASHES a command's arguments go in brackets, with commas between: %s(a, b)", value.Name)
		} else if p.AtEnd() && !p.Broken {
			p.faults.Warnf(first.Pos, "this line does nothing; to run a command, write %s()", value.Name)
		}
	case *expr.Chain:
		if value.Links[0].Op == "==" && p.AtEnd() && !p.Broken {
			p.faults.Warnf(value.Links[0].Pos, `this line only compares; to set a variable, write a single "="`)
		}
	}
}

// dialog = "?!" ( "(" arguments ")" | { expression [ "," ] } ) { option }
func (p *parser) dialog(s statement, level int) statement {
	s.kind = dialogStatement
	if p.Eat("(") {
		s.args = p.arguments()
	}
	for !p.AtEnd() {
		s.args = append(s.args, p.expression())
		p.Eat(",")
	}
	if len(s.args) > 3 {
		p.Fail(s.args[3].Position(), "a dialog takes only an avatar, a timeout and the default option's number; remove the rest")
	}
	if p.level() <= level {
		p.Fail(s.source.Pos, `this dialog has no options; indent each below it, as in: - "Hello"`)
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
	if !p.Eat("-") {
		p.Fail(s.source.Pos, `only options may stand directly in a dialog; begin the line with "-", or indent it under an option`)
	}
	if p.Peek().kind == nameToken && p.Tokens[1].Is(":") {
		s.key = p.Next().Text
		p.Next()
	}
	s.value = p.expression()
	if p.Eat("[") {
		s.condition = p.expression()
		p.Expect("]", "to close the option's condition")
	}
	if !p.AtEnd() {
		p.Fail(p.Peek().Pos, `an option's line should end before %s; it reads like - "Hello" [condition], with its body on indented lines below`, p.Peek().Describe())
	}
	s.body = p.body(s, level, "an option")
	return s
}
