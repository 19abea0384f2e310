package action

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/expr"
)

// ranks lists the binary operators, loosest first.
var ranks = [][]string{{"or"}, {"and"}, {"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}}

const comparisonRank = 2

// expression = binary [ "if" binary "else" expression ]
func (p *parser) expression() expr.Expr {
	return p.Nested(func() expr.Expr {
		then := p.binary(0)
		if !p.Eat("if") {
			return then
		}
		condition := p.binary(0)
		p.Expect("else", "after this condition")
		return &choice{condition, then, p.expression()}
	})
}

// binary = prefixed { operator prefixed }, for the operators from one rank on
func (p *parser) binary(rank int) expr.Expr { return p.Binary(ranks[rank:], p.prefixed) }

// prefixed = ( "not" | "!" ) comparison | ( "-" | "+" ) prefixed | primary
func (p *parser) prefixed() expr.Expr {
	switch sign := p.Peek(); {
	case p.Eat("not"), p.Eat("!"):
		return &expr.Unary{Pos: sign.Pos, Op: "not", Operand: p.Nested(func() expr.Expr { return p.binary(comparisonRank) })}
	case p.Eat("-"), p.Eat("+"):
		operand := p.Nested(p.prefixed)
		if number, ok := operand.(*expr.Literal); ok {
			if value, err := signed(sign.Text)([]script.Value{number.Value}); err == nil {
				return &expr.Literal{Pos: sign.Pos, Value: value}
			}
		}
		return &expr.Unary{Pos: sign.Pos, Op: sign.Text, Operand: operand}
	default:
		return p.primary()
	}
}

// primary = value | shared | id | name [ "(" arguments ] | "(" expression ")"
func (p *parser) primary() expr.Expr {
	t := p.Next()
	switch {
	case t.kind == sharedToken:
		return &expr.Variable{Pos: t.Pos, Name: p.scene.stored(t.Text)}
	case t.kind == idToken:
		return expr.ID(t.Pos, t.Text)
	case t.kind == nameToken && p.Eat("("):
		return p.call(t)
	case t.kind == nameToken:
		return p.name(t)
	case t.Is("("):
		inner := p.expression()
		p.Expect(")", "to close the bracket")
		return inner
	case t.kind != valueToken:
		p.Fail(t.Pos, "expected a value, such as &name, a number or a text in quotes, but found %s", t.Describe())
	}
	return &expr.Literal{Pos: t.Pos, Value: t.value}
}

// unsupportedFunctions are GDScript's best-known others, which would else be taken for engine commands.
var unsupportedFunctions = strings.Fields(`bool cos emit_signal exp fmod get_node get_tree lerp load log pow prints
	rand_range randf_range randi_range randomize range sign sin sqrt tan typeof Color Vector2 Vector3`)

func (p *parser) call(name token) expr.Expr {
	if slices.Contains(unsupportedFunctions, name.Text) {
		p.Fail(name.Pos, "%v", unsupported(name.Text+"(...)"))
	}
	c := &expr.Call{Pos: name.Pos, Name: name.Text, Args: p.arguments()}
	if fn, ok := builtins[c.Name]; ok && (len(c.Args) < fn.least || len(c.Args) > fn.most) {
		p.Fail(name.Pos, "%s has the wrong number of arguments; write %s(%s)", c.Name, c.Name, fn.usage)
	}
	return c
}

// arguments = [ expression { "," expression } [ "," ] ] ")"
func (p *parser) arguments() []expr.Expr {
	args := p.Arguments(p.expression)
	p.Expect(")", "after the arguments")
	return args
}

// name binds a name with no & to the nearest local, else to a built-in.
func (p *parser) name(t token) expr.Expr {
	for _, scope := range slices.Backward(p.scopes) {
		if declared := scope[t.Text]; declared != nil {
			return &expr.Variable{Pos: t.Pos, Name: t.Text, Local: declared}
		}
	}
	if t.Text == answerName {
		return &expr.Variable{Pos: t.Pos, Name: p.scene.stored(t.Text)}
	}
	if predefined := expr.Predefined(t.Pos, t.Text); predefined != nil {
		return predefined
	}
	p.Fail(t.Pos, "the name %q is unknown or unsupported; write &%s for a game's variable, or declare it with var"+orText, t.Text, t.Text)
	return &expr.Literal{Pos: t.Pos}
}
