package action

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/expr"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// beginCode makes text the current line of code.
func (p *parser) beginCode(text scan.Cursor) {
	var err error
	p.Broken = false
	if p.Tokens, err = scanCode(text); err != nil {
		p.errorf(p.Tokens[len(p.Tokens)-1].Pos, "%v", err)
		p.Broken = true
	}
}

func (p *parser) endCode(advice string) {
	switch t := p.Peek(); {
	case t.Is("in"):
		p.Fail(t.Pos, `"in" is unsupported outside "for"; to look in the inventory, call %s("key")`, script.CommandHasItem)
	case t.Is("="):
		p.Fail(t.Pos, `only a variable can be given a value, and not inside an expression; to compare, write "=="`)
	case !p.AtEnd():
		p.Fail(t.Pos, "the code should end before %s%s", t.Describe(), advice)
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
	switch first := p.Peek(); {
	case first.Is("if"), first.Is("elif"), first.Is("else"):
		if !first.Is("if") {
			p.Fail(first.Pos, `this %s follows no "if"; line it up with its "if"`, first.Text)
		}
		return p.codeBranches(head, asCode)
	case p.Eat("while"):
		s.kind, s.value = whileStatement, p.expression()
	case p.Eat("for"):
		p.forHead(&s)
	default:
		s = p.simpleStatements(head.Cursor)
		if p.Broken && strings.HasSuffix(head.Text, ":") {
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
		branch, last := statement{kind: branchStatement, source: head.Cursor}, p.Next().Is("else")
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
	p.Expect("in", "after the loop's variable")
	over := p.Next()
	if over.kind != nameToken || over.Text != "range" || !p.Eat("(") {
		p.Fail(over.Pos, "a loop over anything but range(...) is unsupported; write it as in: for i in range(3):")
		return
	}
	number := func(n float64) expr.Expr { return &expr.Literal{Pos: over.Pos, Value: script.Num(n)} }
	switch s.bounds = p.arguments(); len(s.bounds) {
	case 1:
		s.bounds = []expr.Expr{number(0), s.bounds[0], number(1)}
	case 2:
		s.bounds = append(s.bounds, number(1))
	case 3:
	default:
		p.Fail(over.Pos, "range takes an end; a start and an end; or a start, an end and a step")
	}
}

// suite = ":" ( simple | block of code )
func (p *parser) suite(head line, counter *expr.Variable) []statement {
	p.Expect(":", "at the end of this line")
	if p.AtEnd() && p.level() <= head.level {
		p.Fail(head.Pos, `this needs indented code below it; write "pass" there if it is to do nothing`)
	}
	return p.scoped(func() []statement {
		if counter != nil {
			p.declare(counter)
		}
		if !p.AtEnd() {
			return []statement{p.simpleStatements(head.Cursor)}
		}
		return p.list(head.level, p.code)
	})
}

// simple = [ small { ";" small } [ ";" ] ]
func (p *parser) simpleStatements(source scan.Cursor) statement {
	s := statement{source: source}
	for more := true; more && !p.AtEnd(); more = p.Eat(";") {
		start := p.Peek().Pos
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
	switch first := p.Peek(); {
	case p.Eat("pass"):
		return statement{}
	case p.Eat("break"), p.Eat("continue"):
		if p.loops == 0 {
			p.Fail(first.Pos, `%q is only for loops; to end the conversation, use the command "quit:"`, first.Text)
		}
		if first.Is("break") {
			return statement{kind: breakStatement}
		}
		return statement{kind: continueStatement}
	case p.Eat("var"):
		s := statement{kind: varStatement, target: p.newLocal("var")}
		if p.Eat("=") || p.Eat(":=") {
			s.value = p.expression()
		} else if p.Peek().Is(":") {
			p.Fail(p.Peek().Pos, "a variable's type is unsupported; leave it out")
		}
		p.declare(s.target)
		return s
	}
	value := p.expression()
	target, ok := value.(*expr.Variable)
	if !ok || !slices.ContainsFunc(assignments, p.Peek().Is) {
		return statement{kind: expressionStatement, value: value}
	}
	sign := p.Next()
	if value = p.expression(); !sign.Is("=") {
		value = &expr.Chain{First: target, Links: []expr.Link{{Pos: sign.Pos, Op: sign.Text[:1], Operand: value}}}
	}
	return statement{kind: setStatement, target: target, value: value}
}

func (p *parser) newLocal(keyword string) *expr.Variable {
	name := p.Next()
	if name.kind != nameToken {
		p.Fail(name.Pos, "expected a name with no & after %q, but found %s", keyword, name.Describe())
	}
	return &expr.Variable{Pos: name.Pos, Name: name.Text, Local: &expr.Local{}}
}

// declare hides any earlier variable of the name, so that two do commands need not agree on names.
func (p *parser) declare(v *expr.Variable) {
	innermost := len(p.scopes) - 1
	if p.scopes[innermost] == nil {
		p.scopes[innermost] = map[string]*expr.Local{}
	}
	p.scopes[innermost][v.Name] = v.Local
}
