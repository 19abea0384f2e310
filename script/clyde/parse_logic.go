package clyde

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

func (p *parser) atMatch() bool {
	start := p.pastLogicSpace(p.off+1, false)
	return strings.EqualFold(p.src[start:wordEnd(p.src, start)], "match")
}

// logicBlocks reads blocks into s, up to a match, and reports whether all were sound.
func (p *parser) logicBlocks(s *statement) bool {
	sound := true
	for p.peek() == '{' && !p.atMatch() {
		open := p.off
		if block := p.logic(); p.failed {
			p.recoverLogic(open)
			sound = false
		} else {
			s.logic = append(s.logic, block)
		}
		p.off = p.pastBlanks(p.off)
	}
	return sound
}

// recoverLogic reports a block's fault, and moves past the block or else to the end of its first line.
func (p *parser) recoverLogic(open int) {
	stop := p.token.start
	if n := strings.IndexAny(p.src[stop:], "{}"); n >= 0 && p.src[stop+n] == '}' {
		p.errorf(p.failedAt, "%s", p.failure)
		p.off = stop + n + 1
		return
	}
	p.errorf(p.posAt(open), `this "{" is never closed; add a "}", or write \{ for a plain brace`)
	p.off = p.lineEnd(open)
}

// logic = "{" ("set" assignments | "trigger" events | "when"? expression) "}"
func (p *parser) logic() logic {
	var block logic
	p.beginLogic(p.off + 1)
	switch {
	case p.token.kind == tokenClose:
		p.fail(`these braces are empty; write a condition, "set" or "trigger" in them, or write \{ for a plain brace`)
	case p.atWord("set"):
		for more := true; more; more = p.token.kind == tokenComma {
			p.advance()
			block.assignments = p.assignment(block.assignments)
		}
	case p.atWord("trigger"):
		for more := true; more; more = p.token.kind == tokenComma {
			p.advance()
			block.events = append(block.events, p.event())
		}
	default:
		block.condition = p.condition()
	}
	switch p.token.kind {
	case tokenClose:
	case tokenKeyword:
		p.fail(`%s needs braces of its own, as in "{ when a } { set b = 1 }"`, p.describe())
	default:
		p.fail(`expected "}" here, but found %s; is an operator or a comma missing?`, p.describe())
	}
	return block
}

func (p *parser) condition() *expr {
	after := "{"
	if p.atWord("when") {
		after = "when"
		p.advance()
	}
	condition := p.expression(after)
	switch p.token.kind {
	case tokenAssign:
		p.fail(`a condition cannot assign with %s; write "==" to compare, or begin with "set" to assign`, p.describe())
	case tokenComma:
		p.fail(`a condition cannot go on after a comma; join tests with "and", and give "set" or "trigger" braces of their own`)
	}
	return &condition
}

// assignment = name | (name assign)+ expression
//
// A chain is added as its links, last first: "a += b += 1" is "b += 1, a += b".
func (p *parser) assignment(list []assignment) []assignment {
	if p.token.kind != tokenName {
		p.fail("expected the name of a variable to set, but found %s", p.describe())
		return list
	}
	first := len(list)
	value := expr{pos: p.tokenPos(), variable: p.tokenText()}
	if p.advance(); p.token.kind != tokenAssign {
		return append(list, assignment{target: name{value.pos, value.variable}, value: expr{pos: value.pos, literal: script.Bool(true)}})
	}
	for p.token.kind == tokenAssign {
		if value.variable == "" || len(value.then) > 0 {
			p.fail("only a variable can be set with %s; is a comma missing?", p.describe())
			break
		}
		link := assignment{target: name{value.pos, value.variable}, operator: p.token.operator}
		sign := p.tokenText()
		p.advance()
		value = p.expression(sign)
		link.value = value
		list = append(list, link)
	}
	slices.Reverse(list[first:])
	return list
}

// event = name ("(" (expression ("," expression)*)? ")")?
func (p *parser) event() event {
	if p.token.kind != tokenName || p.src[p.token.start] == '@' {
		p.fail("expected the name of an event to trigger, but found %s", p.describe())
		return event{}
	}
	e := event{name: name{p.tokenPos(), p.tokenText()}}
	if p.advance(); p.token.kind != tokenLeft {
		return e
	}
	for p.advance(); p.token.kind != tokenRight && !p.failed; {
		e.args = append(e.args, p.expression(""))
		if p.token.kind == tokenComma {
			p.advance()
		} else if p.token.kind != tokenRight {
			p.fail(`expected "," or ")" in the arguments of %q, but found %s`, excerpt(e.name.text), p.describe())
		}
	}
	p.advance()
	return e
}

// precedence is 0 for what is not a binary operator. Unlike most languages,
// Clyde has "and" and "or" on one level, and "%" below "*".
var precedence = [opInit + 1]int{
	opAnd: 1, opOr: 1,
	opEq: 2, opNe: 2, opLt: 2, opLe: 2, opGt: 2, opGe: 2,
	opAdd: 3, opSub: 3,
	opMod: 4,
	opMul: 5, opDiv: 5,
	opPow: 6,
}

// expression reads an expression. after is what stands before it, for messages.
func (p *parser) expression(after string) expr { return p.binary(1, after) }

// binary = operand (operator binary)*
func (p *parser) binary(lowest int, after string) expr {
	left := p.operand(after)
	for p.token.kind == tokenOperator && precedence[p.token.operator] >= lowest {
		step, sign := operation{pos: p.tokenPos(), operator: p.token.operator}, p.tokenText()
		p.advance()
		right := p.nested(min(precedence[step.operator]+1, precedence[opPow]), sign)
		step.right = &right
		left.then = append(left.then, step)
	}
	return left
}

func (p *parser) nested(lowest int, after string) expr {
	defer p.leave()
	if !p.enter() {
		p.fail("this is nested more than %d deep; work part of it out in a variable first", script.MaxNesting)
		return expr{}
	}
	return p.binary(lowest, after)
}

// operand = name | literal | "not" operand | "-" power | "(" expression ")"
func (p *parser) operand(after string) expr {
	e, sign := expr{pos: p.tokenPos()}, p.tokenText()
	at := e.pos
	switch t := p.token; {
	case t.kind == tokenName:
		e.variable = sign
		p.advance()
	case t.kind == tokenLiteral:
		e.literal = t.literal
		p.advance()
	case t.kind == tokenLeft:
		p.advance()
		if e = p.nested(1, sign); p.token.kind != tokenRight {
			p.fail(`expected ")" here, but found %s`, p.describe())
		}
		p.advance()
	case t.kind == tokenOperator && t.operator == opNot:
		p.advance()
		e = p.nested(precedence[opPow]+1, sign)
		e.then = append(e.then, operation{pos: at, operator: opNot})
	case t.kind == tokenOperator && t.operator == opSub:
		p.advance()
		if e = p.nested(precedence[opPow], sign); e.literal.Kind() == script.KindNumber && len(e.then) == 0 {
			return expr{pos: at, literal: script.Num(-e.literal.Num())}
		}
		e.then = append(e.then, operation{at, opMul, &expr{pos: at, literal: script.Num(-1)}})
	case after == "":
		p.fail("expected a value or a variable, but found %s", p.describe())
	default:
		p.fail("expected a value or a variable after %q, but found %s", after, p.describe())
	}
	return e
}
