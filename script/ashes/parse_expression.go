package ashes

import (
	"slices"
	"strconv"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/expr"
)

// ranks lists the binary operators, loosest first.
var ranks = [][]string{{"or"}, {"and"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"+", "-"}, {"*", "/"}}

const (
	equalityRank = 2
	sumRank      = 4
)

// expression = binary [ "=" expression ]
func (p *parser) expression() expr.Expr {
	return p.Nested(func() expr.Expr {
		left := p.binary(0)
		if !p.Eat("=") {
			return left
		}
		target, ok := left.(*expr.Variable)
		if !ok {
			p.Fail(left.Position(), `only a variable can be given a value; to compare, write "=="`)
			return left
		}
		return &assignment{target, p.expression()}
	})
}

// binary = prefixed { operator prefixed }, for the operators from one rank on
func (p *parser) binary(rank int) expr.Expr { return p.Binary(ranks[rank:], p.prefixed) }

// prefixed = ( "not" | "!" ) comparison | "-" prefixed | question
func (p *parser) prefixed() expr.Expr {
	pos := p.Peek().Pos
	switch {
	case p.Eat("not"), p.Eat("!"):
		return &expr.Unary{Pos: pos, Op: "not", Operand: p.Nested(func() expr.Expr { return p.binary(equalityRank) })}
	case p.Eat("-"):
		operand := p.Nested(p.prefixed)
		if number, ok := operand.(*expr.Literal); ok && number.Value.Kind() == script.KindNumber {
			return &expr.Literal{Pos: pos, Value: script.Num(-number.Value.Num())}
		}
		return &expr.Unary{Pos: pos, Op: "-", Operand: operand}
	default:
		return p.question()
	}
}

// question = primary [ "in" "inventory" | "is" "active" | "is" sum ]
func (p *parser) question() expr.Expr {
	subject := p.primary()
	pos, word := subject.Position(), p.Peek()
	switch {
	case word.Is("not") && p.Tokens[1].Is("in"):
		p.Fail(word.Pos, `ASHES has no "not in"; put "not" first, as in: not $key in inventory`)
	case p.Eat("in"):
		p.Expect("inventory", `after "in"`)
		return &expr.Unary{Pos: pos, Op: "in inventory", Operand: subject}
	case !p.Eat("is"):
	case p.Peek().Is("not"):
		p.Fail(word.Pos, `ASHES has no "is not"; put "not" first, as in: not $door is active`)
	case p.Eat("active"):
		return expr.Implied(pos, script.CommandIsActive, subject)
	default:
		state := p.Nested(func() expr.Expr { return p.binary(sumRank) })
		return &expr.Chain{First: expr.Implied(pos, script.CommandGetState, subject), Links: []expr.Link{{Pos: word.Pos, Op: "==", Operand: state}}}
	}
	return subject
}

// primary = number | string | id | "true" | "false" | "nil" | name [ "(" arguments ] | "(" expression ")"
func (p *parser) primary() expr.Expr {
	t := p.Next()
	switch {
	case t.kind == numberToken:
		n, err := strconv.ParseFloat(t.Text, 64)
		if err != nil {
			p.Fail(t.Pos, "this number is too large; put it in quotes if it is text")
		}
		return &expr.Literal{Pos: t.Pos, Value: script.Num(n)}
	case t.kind == stringToken:
		return &expr.Literal{Pos: t.Pos, Value: script.Str(t.unquoted()), Source: t.Cursor}
	case t.kind == idToken:
		return expr.ID(t.Pos, t.Text[1:])
	case t.kind == nameToken && p.Eat("("):
		if t.Text == "repeat" {
			p.Fail(t.Pos, "repeat() has no value; give it a line of its own")
		}
		return &expr.Call{Pos: t.Pos, Name: t.Text, Args: p.arguments()}
	case t.kind == nameToken:
		return p.name(t)
	case t.Is("true"), t.Is("false"):
		return &expr.Literal{Pos: t.Pos, Value: script.Bool(t.Is("true"))}
	case t.Is("("):
		inner := p.expression()
		p.Expect(")", "to close the bracket")
		return inner
	case !t.Is("nil"):
		p.Fail(t.Pos, "expected a value, such as a name, a number or a text in quotes, but found %s", t.Describe())
	}
	return &expr.Literal{Pos: t.Pos}
}

// arguments = [ expression { "," expression } [ "," ] ] ")"
func (p *parser) arguments() []expr.Expr {
	args := p.Arguments(p.expression)
	if !p.Eat(")") {
		p.Fail(p.Peek().Pos, `expected "," or ")" but found %s; put commas between arguments, and close the bracket on the same line`, p.Peek().Describe())
	}
	return args
}

// name binds a name to the nearest declaration, else to a built-in, else to a global.
func (p *parser) name(t token) expr.Expr {
	v := &expr.Variable{Pos: t.Pos, Name: t.Text}
	for _, scope := range slices.Backward(p.scopes) {
		if declared, ok := scope[t.Text]; ok {
			if declared == nil {
				return v
			}
			if v.Local = &declared.Local; !declared.ready {
				p.faults.Errorf(t.Pos, "%q is used in its own declaration; give the new variable another name", t.Text)
			}
			return v
		}
	}
	if predefined := expr.Predefined(t.Pos, t.Text); predefined != nil {
		return predefined
	}
	return v
}
