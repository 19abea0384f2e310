package action

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// beginCode makes text the current line of code.
func (p *parser) beginCode(text scan.Cursor) {
	var err error
	p.broken = false
	if p.tokens, err = scanCode(text); err != nil {
		p.errorf(p.tokens[len(p.tokens)-1].Pos, "%v", err)
		p.broken = true
	}
}

// fail reports a syntax error, if it is the line's first, and drops the rest of the line.
func (p *parser) fail(pos script.Pos, format string, args ...any) {
	if !p.broken {
		p.errorf(pos, format, args...)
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

func (p *parser) endCode(advice string) {
	switch t := p.peek(); {
	case t.is("in"):
		p.fail(t.Pos, `"in" is unsupported outside "for"; to look in the inventory, call %s("key")`, script.CommandHasItem)
	case t.is("="):
		p.fail(t.Pos, `only a variable can be given a value, and not inside an expression; to compare, write "=="`)
	case !p.atEnd():
		p.fail(t.Pos, "the code should end before %s%s", t.describe(), advice)
	}
}

var compoundWords = strings.Fields("if elif else while for")

// do = ( "do" [ code ] | shared "=" expression ) ":" { code }
//
// It opens no scope: what it declares lasts to the end of the block around it.
func (p *parser) do() statement {
	head := p.take()
	if code, ok := compoundDo(head); ok {
		return p.codeLine(code, compoundDo)
	}
	_, code := classify(head.Cursor)
	p.beginCode(code)
	s := p.simpleStatements(head.Cursor)
	for p.level() > head.level {
		s.body = append(s.body, p.code(head.level))
	}
	return s
}

// compoundDo returns the code of a command such as "do while x:", whose colon and body are the code's own.
func compoundDo(head line) (line, bool) {
	command, code := classify(head.Cursor)
	head.Eat("do")
	head.SkipBlanks()
	return head, command == "do" && slices.Contains(compoundWords, firstWord(code))
}

func (p *parser) code(int) statement {
	return p.codeLine(p.take(), func(l line) (line, bool) { return l, true })
}

// code = if | "while" expression suite | "for" name "in" "range" "(" arguments suite | simple
//
// asCode gives the code of a later line that may carry on an "if".
func (p *parser) codeLine(head line, asCode func(line) (line, bool)) statement {
	p.beginCode(head.Cursor)
	s := statement{source: head.Cursor}
	switch first := p.peek(); {
	case first.is("if"), first.is("elif"), first.is("else"):
		if !first.is("if") {
			p.fail(first.Pos, `this %s follows no "if"; line it up with its "if"`, first.Text)
		}
		return p.codeBranches(head, asCode)
	case p.eat("while"):
		s.kind, s.value = whileStatement, p.expression()
	case p.eat("for"):
		p.forHead(&s)
	default:
		s = p.simpleStatements(head.Cursor)
		if p.broken && strings.HasSuffix(head.Text, ":") {
			p.skipBlock(head.level)
		}
		return s
	}
	p.loops++
	s.body = p.suite(head, s.target)
	p.loops--
	return s
}

func (p *parser) codeBranches(head line, asCode func(line) (line, bool)) statement {
	s := statement{kind: ifStatement}
	for {
		branch, last := statement{kind: branchStatement, source: head.Cursor}, p.next().is("else")
		if !last {
			branch.value = p.expression()
		}
		branch.body = p.suite(head, nil)
		s.body = append(s.body, branch)
		if last || p.level() != head.level {
			return s
		}
		var isCode bool
		head, isCode = asCode(p.lines[0])
		if word := firstWord(head.Cursor); !isCode || word != "elif" && word != "else" {
			return s
		}
		p.take()
		p.beginCode(head.Cursor)
	}
}

func (p *parser) forHead(s *statement) {
	s.kind, s.target = forStatement, p.newLocal("for")
	p.expect("in", "after the loop's variable")
	over := p.next()
	if over.kind != nameToken || over.Text != "range" || !p.eat("(") {
		p.fail(over.Pos, "a loop over anything but range(...) is unsupported; write it as in: for i in range(3):")
		return
	}
	number := func(n float64) expression { return &literal{node{over.Pos}, script.Num(n)} }
	switch s.bounds = p.arguments(); len(s.bounds) {
	case 1:
		s.bounds = []expression{number(0), s.bounds[0], number(1)}
	case 2:
		s.bounds = append(s.bounds, number(1))
	case 3:
	default:
		p.fail(over.Pos, "range takes an end; a start and an end; or a start, an end and a step")
	}
}

// suite = ":" ( simple | block of code )
func (p *parser) suite(head line, counter *variable) []statement {
	p.expect(":", "at the end of this line")
	if p.atEnd() && p.level() <= head.level {
		p.fail(head.Pos, `this needs indented code below it; write "pass" there if it is to do nothing`)
	}
	return p.scoped(func() []statement {
		if counter != nil {
			p.declare(counter)
		}
		if !p.atEnd() {
			return []statement{p.simpleStatements(head.Cursor)}
		}
		return p.list(head.level, p.code)
	})
}

// simple = [ small { ";" small } [ ";" ] ]
func (p *parser) simpleStatements(source scan.Cursor) statement {
	s := statement{source: source}
	for more := true; more && !p.atEnd(); more = p.eat(";") {
		start := p.peek().Pos
		small := p.smallStatement()
		small.source = scan.Cursor{Text: source.Text, Pos: start}
		s.body = append(s.body, small)
	}
	p.endCode("; give each statement a line of its own")
	return s
}

var assignments = strings.Fields("= += -= *= /= %=")

// small = "var" name [ "=" expression ] | "break" | "continue" | "pass" | variable assign expression | expression
func (p *parser) smallStatement() statement {
	switch first := p.peek(); {
	case p.eat("pass"):
		return statement{}
	case p.eat("break"), p.eat("continue"):
		if p.loops == 0 {
			p.fail(first.Pos, `%q is only for loops; to end the conversation, use the command "quit:"`, first.Text)
		}
		if first.is("break") {
			return statement{kind: breakStatement}
		}
		return statement{kind: continueStatement}
	case p.eat("var"):
		s := statement{kind: varStatement, target: p.newLocal("var")}
		if p.eat("=") || p.eat(":=") {
			s.value = p.expression()
		} else if p.peek().is(":") {
			p.fail(p.peek().Pos, "a variable's type is unsupported; leave it out")
		}
		p.declare(s.target)
		return s
	}
	value := p.expression()
	target, ok := value.(*variable)
	if !ok || !slices.ContainsFunc(assignments, p.peek().is) {
		return statement{kind: expressionStatement, value: value}
	}
	sign := p.next()
	if value = p.expression(); !sign.is("=") {
		value = &chain{target.node, target, []link{{sign.Pos, sign.Text[:1], value}}}
	}
	return statement{kind: setStatement, target: target, value: value}
}

func (p *parser) newLocal(keyword string) *variable {
	name := p.next()
	if name.kind != nameToken {
		p.fail(name.Pos, "expected a name with no & after %q, but found %s", keyword, name.describe())
	}
	return &variable{node{name.Pos}, name.Text, &local{}}
}

// declare hides any earlier variable of the name, so that two do commands need not agree on names.
func (p *parser) declare(v *variable) {
	innermost := len(p.scopes) - 1
	if p.scopes[innermost] == nil {
		p.scopes[innermost] = map[string]*local{}
	}
	p.scopes[innermost][v.name] = v.local
}
