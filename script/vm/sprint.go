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

func isOperator(op script.Op) bool { return op >= script.OpAdd && op <= script.OpGe }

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
			memory := &m.Store.memory
			if memory.lastRoutine != f.routine || m.Trace != nil {
				break loop
			}
			if k := memory.lastMark(int(in.A)); int(k) < len(plainMarks) {
				pushed = &plainMarks[k]
				goto push
			}
			break loop
		case script.OpRemember:
			memory := &m.Store.memory
			if memory.lastRoutine != f.routine || memory.lastMarks == nil || stack[n-1].Kind() != script.KindBool || m.Trace != nil {
				break loop
			}
			n--
			memory.lastMarks[in.A] = flagMark(stack[n].Truth())
		case script.OpOffered:
			if n == len(stack) || m.Trace != nil {
				break loop
			}
			count := script.Num(float64(len(f.offers)))
			stack[n].Assign(&count)
			n++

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
			f.routine = target
			f.offers = f.offers[:0]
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
		// What the next instruction would pop is handed to it at once, which saves a trip through the switch.
		switch in = &code[pc]; {
		case isOperator(in.Op):
			if a, b, plain = script.Numbers(&stack[n-1], pushed); plain {
				goto operate
			}
		case in.Op == script.OpJumpIf || in.Op == script.OpJumpUnless:
			truth = pushed.Truth()
			goto branch
		case in.Op == script.OpOffer && in.Fixed && len(f.offers) < cap(f.offers) && m.Trace == nil:
			f.offers = f.offers[:len(f.offers)+1]
			f.offers[len(f.offers)-1].fix(&program.Lines[in.B], pushed.Truth(), int(in.A))
			m.steps += funcSteps + hostSteps
			pc++
			continue
		}
		stack[n].Assign(pushed)
		n++
		if in.Op == script.OpConst {
			pushed = &program.Consts[in.A]
			goto push
		}
		continue

	giveUp: // an operation that operate cannot do gets its right operand back
		stack[n] = script.Num(b)
		n++
		break

	operate: // on a, which is the top of the stack, and b
		// Two short switches become comparisons, which many processors take far faster than one long one's table.
		if in.Op >= script.OpEq {
			switch in.Op {
			case script.OpEq:
				truth = a == b
			case script.OpLt:
				truth = a < b
			case script.OpLe:
				truth = a <= b
			case script.OpGt:
				truth = a > b
			default:
				truth = a >= b
			}
			goto decide
		}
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
		default:
			if easy := a >= 0 && a < 1<<52 && b > 0 && b < 1<<52 && float64(int64(b)) == b; !easy {
				goto giveUp
			}
			// Exact, and far quicker than math.Mod. A quotient that was rounded up is one too many.
			if a -= b * float64(int64(a/b)); a < 0 {
				a += b
			}
		}
		stack[n-1].SetNum(a)
		pc++
		// A chain such as "x * 2 + 1" goes on with a still in its register.
		if in = &code[pc]; in.Op == script.OpConst && isOperator(code[pc+1].Op) {
			if _, b, plain = script.Numbers(&program.Consts[in.A], &program.Consts[in.A]); plain {
				pc++
				in = &code[pc]
				goto operate
			}
		}
		continue

	decide: // truth replaces the top of the stack
		pc++
		if in = &code[pc]; in.Op != script.OpJumpUnless && in.Op != script.OpJumpIf {
			stack[n-1] = script.Bool(truth)
			continue
		}
		n--

	branch:
		if truth == (in.Op == script.OpJumpUnless) {
			pc++
			continue
		}

	jump:
		if m.steps+pc > MaxSteps {
			if in.Op == script.OpJumpIf || in.Op == script.OpJumpUnless { // it may yet be run, with more steps
				stack[n] = script.Bool(in.Op == script.OpJumpIf)
				n++
			}
			break
		}
		m.steps += pc + 1 - int(in.A)
		pc = int(in.A)
	}
	f.pc = pc
	t.stack = t.stack[:n] // on its own, this stores no pointer
	m.steps += pc
}
