package clyde

import (
	"github.com/yonder-engine/yonder/script"
)

// actions runs a block's assignments or events.
func (l *lowerer) actions(block logic) {
	for i := range block.assignments {
		l.assign(&block.assignments[i])
	}
	for _, e := range block.events {
		call := script.Call{Name: e.name.text, Pos: l.place(e.name.pos), Trigger: true}
		for i := range e.args {
			arg := &e.args[i]
			l.expr(arg)
			known := script.Arg{Pos: l.place(arg.pos)}
			if arg.variable == "" && len(arg.then) == 0 {
				known.Const, known.Value = true, arg.literal
			}
			call.Args = append(call.Args, known)
		}
		l.Call(call)
		l.Emit(script.OpPop, 0, 0)
	}
}

func (l *lowerer) assign(a *assignment) {
	end := l.NewLabel()
	switch a.operator {
	case opNone:
		l.expr(&a.value)
	case opInit:
		l.load(a.target)
		l.Const(script.Value{})
		l.apply(rules[opEq])
		l.Jump(script.OpJumpUnless, end)
		l.expr(&a.value)
	default:
		l.load(a.target)
		l.expr(&a.value)
		l.At(l.place(a.target.pos))
		l.apply(updateRules[a.operator])
	}
	l.At(l.place(a.target.pos))
	l.access(a.target, script.OpSetShared, script.OpSetPrivate)
	l.Mark(end)
}

func (l *lowerer) load(variable name) { l.access(variable, script.OpShared, script.OpPrivate) }

func (l *lowerer) access(variable name, shared, private script.Op) {
	if bare, ok := sharedName(variable.text); ok {
		l.Shared(shared, bare, l.place(variable.pos))
	} else {
		l.Private(private, bare)
	}
}

func (l *lowerer) expr(e *expr) {
	if e.variable != "" {
		l.load(name{e.pos, e.variable})
	} else {
		l.Const(e.literal)
	}
	for _, step := range e.then {
		switch step.operator {
		case opNot:
			l.Emit(script.OpNot, 0, 0)
		case opAnd:
			l.shortCircuit(script.OpAnd, step.right)
		case opOr:
			l.shortCircuit(script.OpOr, step.right)
		default:
			l.expr(step.right)
			l.At(l.place(step.pos))
			l.apply(rules[step.operator])
			if step.operator == opNe {
				l.Emit(script.OpNot, 0, 0)
			}
		}
	}
}

func (l *lowerer) shortCircuit(op script.Op, right *expr) {
	end := l.NewLabel()
	l.Jump(op, end)
	l.expr(right)
	l.Mark(end)
}

// apply emits a binary operator.
func (l *lowerer) apply(r rule) {
	arguments := 0
	if r.op == script.OpFunc {
		arguments = 2
	}
	l.Emit(r.op, l.Func(r.name, r.fn), arguments)
}

// applyNumber applies an operator to the top of the stack and n.
func (l *lowerer) applyNumber(operator operator, n int) {
	l.Const(script.Num(float64(n)))
	l.apply(rules[operator])
}

// jumpUnless tests a condition. Only its truth matters, so its last run of "and" and "or" becomes plain jumps.
func (l *lowerer) jumpUnless(condition *expr, to script.Label) {
	first := *condition
	for n := len(first.then); n > 0 && precedence[first.then[n-1].operator] == precedence[opAnd]; n-- {
		first.then = first.then[:n-1]
	}
	l.expr(&first)
	// What is false so far stays false up to the next "or", and what is true up to the next "and".
	isTrue, isFalse := l.NewLabel(), l.NewLabel()
	rest := condition.then[len(first.then):]
	lastOr := -1
	for i, step := range rest {
		if step.operator == opOr {
			lastOr = i
		}
	}
	for i, step := range rest {
		switch {
		case step.operator == opOr:
			l.Jump(script.OpJumpIf, isTrue)
			l.Mark(isFalse)
			isFalse = l.NewLabel()
		case i < lastOr:
			l.Jump(script.OpJumpUnless, isFalse)
			l.Mark(isTrue)
			isTrue = l.NewLabel()
		default:
			l.Jump(script.OpJumpUnless, to)
			l.Mark(isTrue)
			isTrue = l.NewLabel()
		}
		l.expr(step.right)
	}
	l.Jump(script.OpJumpUnless, to)
	l.Mark(isTrue)
}

// test jumps unless all the conditions among some blocks hold.
func (l *lowerer) test(blocks []logic, otherwise script.Label) {
	for _, block := range blocks {
		if block.condition != nil {
			l.jumpUnless(block.condition, otherwise)
		}
	}
}
