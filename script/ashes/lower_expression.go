package ashes

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
)

// effect lowers an expression whose value is not wanted.
func (l *lowerer) effect(e expression) {
	if set, ok := e.(*assignment); ok {
		l.expression(set.value)
		l.store(set.target)
		return
	}
	l.expression(e)
	l.b.Emit(script.OpPop, 0, 0)
}

func (l *lowerer) store(v *variable) {
	l.b.At(v.pos)
	if v.local != nil {
		l.b.Emit(script.OpSetLocal, v.local.slot, 0)
	} else {
		l.b.Shared(script.OpSetShared, v.name, v.pos)
	}
}

// expression pushes a value, which is nil for an absent expression.
func (l *lowerer) expression(e expression) {
	b := l.b
	switch e := e.(type) {
	case nil:
		b.Const(script.Value{})
	case *literal:
		escoria.NoteText(b, e.source)
		b.Const(e.value)
	case *variable:
		if e.local != nil {
			b.Emit(script.OpLocal, e.local.slot, 0)
		} else {
			b.Shared(script.OpShared, e.name, e.pos)
		}
	case *assignment:
		l.expression(e.value)
		b.Emit(script.OpDup, 0, 0)
		l.store(e.target)
	case *call:
		l.call(e)
	case *unary:
		l.unary(e)
	case *chain:
		l.chain(e)
	}
}

func (l *lowerer) call(e *call) {
	c := script.Call{Name: e.name, Pos: e.pos, Implied: e.implied}
	for _, arg := range e.args {
		l.expression(arg)
		known := script.Arg{Pos: arg.position()}
		if constant, ok := arg.(*literal); ok {
			known.Const, known.Value = true, constant.value
		}
		c.Args = append(c.Args, known)
	}
	l.b.Call(c)
}

func (l *lowerer) unary(e *unary) {
	b := l.b
	switch item, constant := e.operand.(*literal); {
	case e.op == "not":
		l.expression(e.operand)
		b.Emit(script.OpNot, 0, 0)
	case e.op == "-":
		l.expression(e.operand)
		b.At(e.pos)
		b.Emit(script.OpFunc, b.Func("negate", negate), 1)
	case constant:
		b.Shared(script.OpShared, script.InventoryPrefix+item.value.String(), item.pos)
		b.Emit(script.OpNot, 0, 0) // twice, to make nil false
		b.Emit(script.OpNot, 0, 0)
	default:
		l.call(&call{e.node, script.CommandHasItem, []expression{e.operand}, true})
	}
}

func (l *lowerer) chain(e *chain) {
	b := l.b
	end := b.NewLabel()
	l.expression(e.first)
	for _, link := range e.links {
		switch link.op.Text {
		case "and":
			b.Jump(script.OpAnd, end)
			l.expression(link.operand)
		case "or":
			b.Jump(script.OpOr, end)
			l.expression(link.operand)
		default:
			l.expression(link.operand)
			b.At(link.op.Pos)
			l.operate(link.op.Text)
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
