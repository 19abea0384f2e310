package ashes

import (
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// ranks lists the binary operators, loosest first.
var ranks = [][]string{{"or"}, {"and"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"+", "-"}, {"*", "/"}}

const (
	equalityRank = 2
	sumRank      = 4
)

// nested parses a part of an expression that lies inside another.
func (p *parser) nested(parse func() expression) expression {
	if p.depth > script.MaxNesting {
		p.fail(p.peek().Pos, "this expression is nested more than %d deep; split it, using variables", script.MaxNesting)
		return &literal{}
	}
	p.depth++
	e := parse()
	p.depth--
	return e
}

// expression = binary [ "=" expression ]
func (p *parser) expression() expression {
	return p.nested(func() expression {
		left := p.binary(0)
		if !p.eat("=") {
			return left
		}
		target, ok := left.(*variable)
		if !ok {
			p.fail(left.position(), `only a variable can be given a value; to compare, write "=="`)
			return left
		}
		return &assignment{target.node, target, p.expression()}
	})
}

// binary = operand { operator operand }, for the operators of one rank
func (p *parser) binary(rank int) expression {
	if rank == len(ranks) {
		return p.prefixed()
	}
	first := p.binary(rank + 1)
	var links []link
	for slices.ContainsFunc(ranks[rank], p.peek().is) {
		op := p.next()
		links = append(links, link{op, p.binary(rank + 1)})
	}
	if links == nil {
		return first
	}
	return &chain{node{first.position()}, first, links}
}

// prefixed = ( "not" | "!" ) comparison | "-" prefixed | question
func (p *parser) prefixed() expression {
	at := node{p.peek().Pos}
	switch {
	case p.eat("not"), p.eat("!"):
		return &unary{at, "not", p.nested(func() expression { return p.binary(equalityRank) })}
	case p.eat("-"):
		operand := p.nested(p.prefixed)
		if number, ok := operand.(*literal); ok && number.value.Kind() == script.KindNumber {
			return &literal{node: at, value: script.Num(-number.value.Num())}
		}
		return &unary{at, "-", operand}
	default:
		return p.question()
	}
}

// question = primary [ "in" "inventory" | "is" "active" | "is" sum ]
func (p *parser) question() expression {
	subject := p.primary()
	at, word := node{subject.position()}, p.peek()
	switch {
	case word.is("not") && p.tokens[1].is("in"):
		p.fail(word.Pos, `ASHES has no "not in"; put "not" first, as in: not $key in inventory`)
	case p.eat("in"):
		p.expect("inventory", `after "in"`)
		return &unary{at, "in inventory", subject}
	case !p.eat("is"):
	case p.peek().is("not"):
		p.fail(word.Pos, `ASHES has no "is not"; put "not" first, as in: not $door is active`)
	case p.eat("active"):
		return &call{at, script.CommandIsActive, []expression{subject}, true}
	default:
		state := p.nested(func() expression { return p.binary(sumRank) })
		equals := token{scan.Cursor{Text: "==", Pos: word.Pos}, signToken}
		return &chain{at, &call{at, script.CommandGetState, []expression{subject}, true}, []link{{equals, state}}}
	}
	return subject
}

// primary = number | string | id | "true" | "false" | "nil" | name [ "(" arguments ] | "(" expression ")"
func (p *parser) primary() expression {
	t := p.next()
	at := node{t.Pos}
	switch {
	case t.kind == numberToken:
		n, err := strconv.ParseFloat(t.Text, 64)
		if err != nil {
			p.fail(t.Pos, "this number is too large; put it in quotes if it is text")
		}
		return &literal{node: at, value: script.Num(n)}
	case t.kind == stringToken:
		return &literal{at, script.Str(t.unquoted()), t.Cursor}
	case t.kind == idToken && strings.EqualFold(t.Text, "$this"):
		return &call{node: at, name: script.CommandThisID, implied: true}
	case t.kind == idToken && strings.EqualFold(t.Text, "$current_player"):
		return &call{node: at, name: script.CommandPlayerID, implied: true}
	case t.kind == idToken:
		return &literal{node: at, value: script.Str(t.Text[1:])}
	case t.kind == nameToken && p.eat("("):
		if t.Text == "repeat" {
			p.fail(t.Pos, "repeat() has no value; give it a line of its own")
		}
		return &call{node: at, name: t.Text, args: p.arguments()}
	case t.kind == nameToken:
		return p.name(t)
	case t.is("true"), t.is("false"):
		return &literal{node: at, value: script.Bool(t.is("true"))}
	case t.is("("):
		inner := p.expression()
		p.expect(")", "to close the bracket")
		return inner
	case !t.is("nil"):
		p.fail(t.Pos, "expected a value, such as a name, a number or a text in quotes, but found %s", t.describe())
	}
	return &literal{node: at}
}

// arguments = [ expression { "," expression } [ "," ] ] ")"
func (p *parser) arguments() []expression {
	var args []expression
	for !p.peek().is(")") && !p.atEnd() {
		if args = append(args, p.expression()); !p.eat(",") {
			break
		}
	}
	if !p.eat(")") {
		p.fail(p.peek().Pos, `expected "," or ")" but found %s; put commas between arguments, and close the bracket on the same line`, p.peek().describe())
	}
	return args
}

// name binds a name to the nearest declaration, else to a built-in, else to a global.
func (p *parser) name(t token) expression {
	v := &variable{node: node{t.Pos}, name: t.Text}
	for _, scope := range slices.Backward(p.scopes) {
		if declared, ok := scope[t.Text]; ok {
			if v.local = declared; declared != nil && !declared.ready {
				p.faults.Errorf(t.Pos, "%q is used in its own declaration; give the new variable another name", t.Text)
			}
			return v
		}
	}
	switch t.Text {
	case "CURRENT_PLAYER":
		return &call{node: v.node, name: script.CommandPlayerID, implied: true}
	case "_music", "_sound", "_speech", "_ambient", "_camera":
		return &literal{node: v.node, value: script.Str(t.Text)}
	}
	return v
}
