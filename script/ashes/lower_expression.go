package ashes

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
	"github.com/yonder-engine/yonder/script/internal/expr"
)

// effect lowers an expression whose value is not wanted.
func (l *lowerer) effect(e expr.Expr) {
	if set, ok := e.(*assignment); ok {
		l.expression(set.value)
		set.target.Store(l.b)
		return
	}
	l.expression(e)
	l.b.Emit(script.OpPop, 0, 0)
}

// expression pushes a value, which is nil for an absent expression.
func (l *lowerer) expression(e expr.Expr) {
	b := l.b
	switch e := e.(type) {
	case nil:
		b.Const(script.Value{})
	case *expr.Literal:
		escoria.NoteText(b, e.Source)
		b.Const(e.Value)
	case *expr.Variable:
		e.Load(b)
	case *assignment:
		l.expression(e.value)
		b.Emit(script.OpDup, 0, 0)
		e.target.Store(b)
	case *expr.Call:
		l.call(e)
	case *expr.Unary:
		l.unary(e)
	case *expr.Chain:
		l.chain(e)
	}
}

func (l *lowerer) call(e *expr.Call) { l.b.Call(e.PushArgs(l.expression)) }

func (l *lowerer) unary(e *expr.Unary) {
	b := l.b
	switch item, constant := e.Operand.(*expr.Literal); {
	case e.Op == "not":
		l.expression(e.Operand)
		b.Emit(script.OpNot, 0, 0)
	case e.Op == "-":
		l.expression(e.Operand)
		b.At(e.Pos)
		b.Emit(script.OpFunc, b.Func("negate", negate), 1)
	case constant:
		b.Shared(script.OpShared, script.InventoryPrefix+item.Value.String(), item.Pos)
		b.Emit(script.OpNot, 0, 0) // twice, to make nil false
		b.Emit(script.OpNot, 0, 0)
	default:
		l.call(expr.Implied(e.Pos, script.CommandHasItem, e.Operand))
	}
}

func (l *lowerer) chain(e *expr.Chain) {
	b := l.b
	end := b.NewLabel()
	l.expression(e.First)
	for _, link := range e.Links {
		switch link.Op {
		case "and":
			b.Jump(script.OpAnd, end)
			l.expression(link.Operand)
		case "or":
			b.Jump(script.OpOr, end)
			l.expression(link.Operand)
		default:
			l.expression(link.Operand)
			b.At(link.Pos)
			l.operate(link.Op)
		}
	}
	b.Mark(end)
}

func (l *lowerer) operate(sign string) {
	if sign == "!=" {
		l.operate("==")
		l.b.Emit(script.OpNot, 0, 0)
		return
	}
	l.b.Emit(operators[sign].op, l.b.Func(sign, operators[sign].rule), 0)
}
