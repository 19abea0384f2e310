package vm

import "github.com/yonder-engine/yonder/script"

// ifBound returns the table if its latest binding is to that program, and otherwise nil.
func (t *Table) ifBound(program *script.Program) *Table {
	if t == nil || t.lastProgram != program {
		return nil
	}
	return t
}

// at finds a variable through the latest binding. It returns nil if the table is nil, or would have to grow.
func (t *Table) at(index int32) *variable {
	if t != nil {
		if slot := uint(t.lastSlots[index]); slot < uint(len(t.cells)) {
			return &t.cells[slot]
		}
	}
	return nil
}

// sprint is the hot loop. It runs the innermost frame up to the first instruction
// that would allocate or call a function, and leaves that one to [Machine.step].
// With no call in the loop, the compiler keeps its state in registers.
func (m *Machine) sprint(t *Thread, f *frame) {
	program := f.routine.Program
	var shared, private *Table
	if m.GetShared == nil && m.Trace == nil {
		shared = m.Store.shared.ifBound(program)
	}
	if m.Store.lastScope == f.scope && m.Trace == nil {
		private = m.Store.lastPrivate.ifBound(program)
	}
	code, pc := f.routine.Code, f.pc
	stack, n := t.stack[:cap(t.stack)], len(t.stack)
	m.steps -= pc // steps are counted a stretch at a time: each jump settles the one before it
loop:
	for {
		in := &code[pc]
		var pushed *script.Value
		var a, b float64
		var plain, truth bool
		switch in.Op {
		case script.OpConst:
			pushed = &program.Consts[in.A]
			goto push
		case script.OpDup:
			pushed = &stack[n-1]
			goto push
		case script.OpLocal:
			pushed = &stack[f.base+int(in.A)]
			goto push
		case script.OpShared:
			cell := shared.at(in.A)
			if cell == nil {
				break loop
			}
			pushed = &cell.value
			goto push
		case script.OpPrivate:
			cell := private.at(in.A)
			if cell == nil {
				break loop
			}
			pushed = &cell.value
			goto push
		case script.OpRecall:
			if memory := &m.Store.memory; n < len(stack) && memory.lastRoutine == f.routine && m.Trace == nil {
				stack[n] = memory.recallLast(int(in.A))
				n++
				break
			}
			break loop
		case script.OpOffered:
			if n == len(stack) || m.Trace != nil {
				break loop
			}
			stack[n] = script.Num(float64(len(f.offers)))
			n++

		case script.OpOffer:
			count := len(f.offers)
			if !in.Fixed || count == cap(f.offers) || m.Trace != nil {
				break loop
			}
			n--
			f.offers = f.offers[:count+1]
			f.offers[count].fix(&program.Lines[in.B], stack[n].Truth(), int(in.A))
			m.steps += funcSteps + hostSteps
		case script.OpPop:
			n--
		case script.OpSetLocal:
			n--
			stack[f.base+int(in.A)].Assign(&stack[n])
		case script.OpSetShared:
			cell := shared.at(in.A)
			if cell == nil || m.SetShared != nil {
				break loop
			}
			n--
			cell.value.Assign(&stack[n])
			cell.set = true
		case script.OpSetPrivate:
			cell := private.at(in.A)
			if cell == nil || m.SetPrivate != nil {
				break loop
			}
			n--
			cell.value.Assign(&stack[n])
			cell.set = true

		case script.OpAdd, script.OpSub, script.OpMul, script.OpDiv, script.OpMod,
			script.OpEq, script.OpLt, script.OpLe, script.OpGt, script.OpGe:
			if a, b, plain = script.Numbers(&stack[n-2], &stack[n-1]); !plain {
				break loop
			}
			n--
			goto operate
		case script.OpNot:
			truth = !stack[n-1].Truth()
			goto decide

		case script.OpJump:
			goto jump
		case script.OpJumpIf, script.OpJumpUnless:
			n--
			if stack[n].Truth() == (in.Op == script.OpJumpIf) {
				goto jump
			}
		case script.OpAnd, script.OpOr:
			if stack[n-1].Truth() == (in.Op == script.OpOr) {
				goto jump
			}
			n--
		case script.OpGoto:
			// The usual loop of a dialogue: within one file, with nothing to set up or to forget.
			target := program.LinkTarget(int(in.A))
			if target == nil || m.Trace != nil || len(target.Locals) > 0 || in.B == 1 && (!f.entry || f.orphan) || m.steps+pc > MaxSteps {
				break loop
			}
			m.steps += pc + funcSteps
			f.routine, f.offers = target, f.offers[:0]
			code, pc, n = target.Code, 0, f.base
			continue
		default:
			break loop
		}
		pc++
		continue

	push:
		if n == len(stack) {
			break loop
		}
		pc++
		// A right operand is used at once, which saves a trip through the switch.
		if in = &code[pc]; in.Op >= script.OpAdd && in.Op <= script.OpGe {
			if a, b, plain = script.Numbers(&stack[n-1], pushed); plain {
				goto operate
			}
		}
		stack[n].Assign(pushed)
		n++
		continue

	giveUp: // an operation that operate cannot do gets its right operand back
		stack[n] = script.Num(b)
		n++
		break

	operate: // on a, which is the top of the stack, and b
		switch in.Op {
		case script.OpAdd:
			a += b
		case script.OpSub:
			a -= b
		case script.OpMul:
			a *= b
		case script.OpDiv:
			if b == 0 {
				goto giveUp
			}
			a /= b
		case script.OpMod:
			x, y := int64(a), int64(b)
			if easy := a >= 0 && a < 1<<53 && b > 0 && b < 1<<53 && float64(y) == b; !easy {
				goto giveUp
			}
			a -= float64(x - x%y) // exact, and far quicker than math.Mod
		case script.OpEq:
			truth = a == b
			goto decide
		case script.OpLt:
			truth = a < b
			goto decide
		case script.OpLe:
			truth = a <= b
			goto decide
		case script.OpGt:
			truth = a > b
			goto decide
		default:
			truth = a >= b
			goto decide
		}
		stack[n-1].SetNum(a)
		pc++
		continue

	decide: // truth replaces the top of the stack
		pc++
		if in = &code[pc]; in.Op != script.OpJumpUnless && in.Op != script.OpJumpIf {
			stack[n-1] = script.Bool(truth)
			continue
		}
		n--
		if truth == (in.Op == script.OpJumpUnless) {
			pc++
			continue
		}

	jump:
		if m.steps+pc > MaxSteps {
			break loop
		}
		m.steps += pc + 1 - int(in.A)
		pc = int(in.A)
	}
	f.pc, t.stack = pc, t.stack[:n]
	m.steps += pc
}
