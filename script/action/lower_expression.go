package action

import "github.com/yonder-engine/yonder/script"

func (l *lowerer) store(v *variable) {
	l.b.At(v.pos)
	if v.local != nil {
		l.b.Emit(script.OpSetLocal, v.local.slot, 0)
	} else {
		l.b.Shared(script.OpSetShared, v.name, v.pos)
	}
}

// expression pushes a value, which is null for an absent expression.
func (l *lowerer) expression(e expression) {
	b := l.b
	switch e := e.(type) {
	case nil:
		b.Const(script.Value{})
	case *literal:
		b.Const(e.value)
	case *variable:
		if e.local != nil {
			b.Emit(script.OpLocal, e.local.slot, 0)
		} else {
			b.Shared(script.OpShared, e.name, e.pos)
		}
	case *call:
		l.call(e)
	case *unary:
		l.expression(e.operand)
		if b.At(e.pos); e.op == "not" {
			b.Emit(script.OpNot, 0, 0)
		} else {
			b.Emit(script.OpFunc, b.Func("prefix "+e.op, signed(e.op)), 1)
		}
	case *chain:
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

func (l *lowerer) call(e *call) {
	b := l.b
	c := script.Call{Name: e.name, Pos: e.pos, Implied: e.implied}
	for _, arg := range e.args {
		l.expression(arg)
		known := script.Arg{Pos: arg.position()}
		if constant, ok := arg.(*literal); ok {
			known.Const, known.Value = true, constant.value
		}
		c.Args = append(c.Args, known)
	}
	b.At(e.pos)
	switch fn, isBuiltin := builtins[e.name]; {
	case e.name == "randi":
		b.Const(script.Num(1 << 32))
		b.Emit(script.OpRandom, 0, 0)
	case e.name == "randf":
		b.Const(script.Num(0))
		b.Emit(script.OpRandom, 0, 0)
	case isBuiltin:
		b.Emit(script.OpFunc, b.Func(e.name, fn.rule), len(e.args))
	case e.name == script.CommandPrint: // GDScript's joins any number of values
		b.Emit(script.OpFunc, b.Func("str", toText), len(e.args))
		c.Args = []script.Arg{{Pos: e.pos}}
		b.Call(c)
	default:
		b.Call(c)
	}
}

func (l *lowerer) chain(e *chain) {
	b := l.b
	l.expression(e.first)
	jump, logical := map[string]script.Op{"and": script.OpAnd, "or": script.OpOr}[e.links[0].op]
	if !logical {
		for _, link := range e.links {
			l.expression(link.operand)
			l.operate(link)
		}
		return
	}
	end := b.NewLabel()
	for _, link := range e.links {
		b.Jump(jump, end)
		l.expression(link.operand)
	}
	b.Mark(end)
	b.Emit(script.OpNot, 0, 0) // twice, since the result is true or false and never an operand
	b.Emit(script.OpNot, 0, 0)
}

func (l *lowerer) operate(link link) {
	b, sign := l.b, link.op
	if sign == "!=" {
		sign = "=="
	}
	op, rule := operators[sign].op, b.Func(sign, operators[sign].rule)
	// The machine's own arithmetic takes any whole result for an int. That is wrong for
	// 1.5 * 2 with a 1.5 from a save or another language, but right for x + 1, x - 1 and x % 2.
	constant, ok := link.operand.(*literal)
	byInt := ok && constant.value.IsInt()
	b.At(link.pos)
	if op == script.OpMul || op == script.OpDiv || !byInt && (op == script.OpAdd || op == script.OpSub || op == script.OpMod) {
		b.Emit(script.OpFunc, rule, 2)
	} else {
		b.Emit(op, rule, 0)
	}
	if link.op == "!=" {
		b.Emit(script.OpNot, 0, 0)
	}
}
