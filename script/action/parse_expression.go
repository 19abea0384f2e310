package action

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// ranks lists the binary operators, loosest first.
var ranks = [][]string{{"or"}, {"and"}, {"==", "!=", "<", "<=", ">", ">="}, {"+", "-"}, {"*", "/", "%"}}

const comparisonRank = 2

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

// expression = binary [ "if" binary "else" expression ]
func (p *parser) expression() expression {
	return p.nested(func() expression {
		then := p.binary(0)
		if !p.eat("if") {
			return then
		}
		condition := p.binary(0)
		p.expect("else", "after this condition")
		return &choice{node{then.position()}, condition, then, p.expression()}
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
		links = append(links, link{op.Pos, op.Text, p.binary(rank + 1)})
	}
	if links == nil {
		return first
	}
	return &chain{node{first.position()}, first, links}
}

// prefixed = ( "not" | "!" ) comparison | ( "-" | "+" ) prefixed | primary
func (p *parser) prefixed() expression {
	switch sign := p.peek(); {
	case p.eat("not"), p.eat("!"):
		return &unary{node{sign.Pos}, "not", p.nested(func() expression { return p.binary(comparisonRank) })}
	case p.eat("-"), p.eat("+"):
		operand := p.nested(p.prefixed)
		if number, ok := operand.(*literal); ok {
			if value, err := signed(sign.Text)([]script.Value{number.value}); err == nil {
				return &literal{node{sign.Pos}, value}
			}
		}
		return &unary{node{sign.Pos}, sign.Text, operand}
	default:
		return p.primary()
	}
}

// primary = value | shared | id | name [ "(" arguments ] | "(" expression ")"
func (p *parser) primary() expression {
	t := p.next()
	at := node{t.Pos}
	switch {
	case t.kind == sharedToken:
		return &variable{node: at, name: p.scene.stored(t.Text)}
	case t.kind == idToken && strings.EqualFold(t.Text, "this"):
		return &call{node: at, name: script.CommandThisID, implied: true}
	case t.kind == idToken && strings.EqualFold(t.Text, "current_player"):
		return &call{node: at, name: script.CommandPlayerID, implied: true}
	case t.kind == idToken:
		return &literal{at, script.Str(t.Text)}
	case t.kind == nameToken && p.eat("("):
		return p.call(t)
	case t.kind == nameToken:
		return p.name(t)
	case t.is("("):
		inner := p.expression()
		p.expect(")", "to close the bracket")
		return inner
	case t.kind != valueToken:
		p.fail(t.Pos, "expected a value, such as &name, a number or a text in quotes, but found %s", t.describe())
	}
	return &literal{at, t.value}
}

// unsupportedFunctions are GDScript's best-known others, which would else be taken for engine commands.
var unsupportedFunctions = strings.Fields(`bool cos emit_signal exp fmod get_node get_tree lerp load log pow prints
	rand_range randf_range randi_range randomize range sign sin sqrt tan typeof Color Vector2 Vector3`)

func (p *parser) call(name token) expression {
	if slices.Contains(unsupportedFunctions, name.Text) {
		p.fail(name.Pos, "%v", unsupported(name.Text+"(...)"))
	}
	c := &call{node: node{name.Pos}, name: name.Text, args: p.arguments()}
	if fn, ok := builtins[c.name]; ok && (len(c.args) < fn.least || len(c.args) > fn.most) {
		p.fail(name.Pos, "%s has the wrong number of arguments; write %s(%s)", c.name, c.name, fn.usage)
	}
	return c
}

// arguments = [ expression { "," expression } [ "," ] ] ")"
func (p *parser) arguments() []expression {
	var args []expression
	for !p.peek().is(")") && !p.atEnd() {
		if args = append(args, p.expression()); !p.eat(",") {
			break
		}
	}
	p.expect(")", "after the arguments")
	return args
}

// name binds a name with no & to the nearest local, else to a built-in.
func (p *parser) name(t token) expression {
	at := node{t.Pos}
	for _, scope := range slices.Backward(p.scopes) {
		if declared := scope[t.Text]; declared != nil {
			return &variable{at, t.Text, declared}
		}
	}
	switch t.Text {
	case answerName:
		return &variable{node: at, name: p.scene.stored(t.Text)}
	case "CURRENT_PLAYER":
		return &call{node: at, name: script.CommandPlayerID, implied: true}
	case "_music", "_sound", "_speech", "_ambient", "_camera":
		return &literal{at, script.Str(t.Text)}
	}
	p.fail(t.Pos, "the name %q is unknown or unsupported; write &%s for a game's variable, or declare it with var"+orText, t.Text, t.Text)
	return &literal{node: at}
}
