package action

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/expr"
)

// expression pushes a value, which is null for an absent expression.
func (l *lowerer) expression(e expr.Expr) {
	b := l.b
	switch e := e.(type) {
	case nil:
		b.Const(script.Value{})
	case *expr.Literal:
		b.Const(e.Value)
	case *expr.Variable:
		e.Load(b)
	case *expr.Call:
		l.call(e)
	case *expr.Unary:
		l.expression(e.Operand)
		if b.At(e.Pos); e.Op == "not" {
			b.Emit(script.OpNot, 0, 0)
		} else {
			b.Emit(script.OpFunc, b.Func("prefix "+e.Op, signed(e.Op)), 1)
		}
	case *expr.Chain:
		l.chain(e)
	case *choice:
		otherwise, end := b.NewLabel(), b.NewLabel()
		l.expression(e.condition)
		b.Jump(script.OpJumpUnless, otherwise)
		l.expression(e.then)
		b.Jump(script.OpJump, end)
		b.Mark(otherwise)
		l.expression(e.otherwise)
		b.Mark(end)
	}
}

func (l *lowerer) call(e *expr.Call) {
	b, c := l.b, e.PushArgs(l.expression)
	b.At(e.Pos)
	switch fn, isBuiltin := builtins[e.Name]; {
	case e.Name == "randi":
		b.Const(script.Num(1 << 32))
		b.Emit(script.OpRandom, 0, 0)
	case e.Name == "randf":
		b.Const(script.Num(0))
		b.Emit(script.OpRandom, 0, 0)
	case isBuiltin:
		b.Emit(script.OpFunc, b.Func(e.Name, fn.rule), len(e.Args))
	case e.Name == script.CommandPrint: // GDScript's joins any number of values
		b.Emit(script.OpFunc, b.Func("str", toText), len(e.Args))
		c.Args = []script.Arg{{Pos: e.Pos}}
		b.Call(c)
	default:
		b.Call(c)
	}
}

func (l *lowerer) chain(e *expr.Chain) {
	b := l.b
	l.expression(e.First)
	jump, logical := map[string]script.Op{"and": script.OpAnd, "or": script.OpOr}[e.Links[0].Op]
	if !logical {
		for _, link := range e.Links {
			l.expression(link.Operand)
			l.operate(link)
		}
		return
	}
	end := b.NewLabel()
	for _, link := range e.Links {
		b.Jump(jump, end)
		l.expression(link.Operand)
	}
	b.Mark(end)
	b.Emit(script.OpNot, 0, 0) // twice, since the result is true or false and never an operand
	b.Emit(script.OpNot, 0, 0)
}

func (l *lowerer) operate(link expr.Link) {
	b, sign := l.b, link.Op
	if sign == "!=" {
		sign = "=="
	}
	op, rule := operators[sign].op, b.Func(sign, operators[sign].rule)
	// The machine's own arithmetic takes any whole result for an int. That is wrong for
	// 1.5 * 2 with a 1.5 from a save or another language, but right for x + 1, x - 1 and x % 2.
	constant, ok := link.Operand.(*expr.Literal)
	byInt := ok && constant.Value.IsInt()
	b.At(link.Pos)
	if op == script.OpMul || op == script.OpDiv || !byInt && (op == script.OpAdd || op == script.OpSub || op == script.OpMod) {
		b.Emit(script.OpFunc, rule, 2)
	} else {
		b.Emit(op, rule, 0)
	}
	if link.Op == "!=" {
		b.Emit(script.OpNot, 0, 0)
	}
}
