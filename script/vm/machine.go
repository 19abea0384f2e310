package vm

import (
	"errors"
	"fmt"
	"math"

	"github.com/yonder-engine/yonder/script"
)

// MaxSteps limits the instructions that a thread runs between two waits.
const MaxSteps = 100_000_000

// What slower instructions count for, so that any endless loop is caught within about a second.
const (
	hostSteps   = 40
	funcSteps   = 4
	bytesAtStep = 32
)

// Machine runs threads against one store. It is not safe for concurrent use.
type Machine struct {
	Host  Host
	Store *Store

	// GetShared, if not nil, is read in place of the store's shared variables.
	GetShared func(name string) (value script.Value, set bool)
	// SetShared, if not nil, is told of each write before it is made. Its error refuses the write.
	SetShared func(name string, old, value script.Value) error
	// SetPrivate, if not nil, is told of each write after it is made.
	SetPrivate func(name string, old, value script.Value)
	// Warn, if not nil, is told of each [script.Lapse].
	Warn func(script.Diagnostic)

	args  []script.Value
	steps int
}

// Run runs the thread until it waits or ends. A fault ends the thread and comes
// back as a [script.Diagnostic]. A host must not call Run from within Run.
func (m *Machine) Run(t *Thread) error {
	m.steps = 0
	for !t.Done() && !t.Waiting() {
		if f := t.top(); f.atMenu() {
			if t.chosen > 0 {
				f.pc = f.offers[t.chosen-1].target
			}
			f.offers, t.chosen = f.offers[:0], 0
		}
		routine := t.top().routine
		in, err := m.compute(t)
		pc := t.top().pc - 1
		if err == nil {
			err = m.transfer(t, in)
		}
		if err != nil {
			t.Stop()
			return script.Errorf(routine.PosAt(pc), "%v", err)
		}
	}
	return nil
}

var errEndless = fmt.Errorf("the script ran %d million steps without waiting; is this an endless loop?", MaxSteps/1_000_000)

// transfer carries out an instruction that changes frames or involves the host.
func (m *Machine) transfer(t *Thread, in script.Instr) error {
	if m.steps += funcSteps; m.steps > MaxSteps {
		return errEndless
	}
	switch in.Op {
	case script.OpGosub, script.OpGoto:
		return m.link(t, in)
	case script.OpReturn:
		return t.leave()
	case script.OpStop:
		t.unwindTo(t.entryDepth())
		return nil
	case script.OpQuit:
		t.Stop()
		return nil
	default:
		m.steps += hostSteps
		return m.callHost(t, in)
	}
}

// compute runs the innermost frame up to the first instruction that is for
// transfer, and returns it. It is one long function because it is the hot loop.
func (m *Machine) compute(t *Thread) (in script.Instr, err error) {
	f := t.top()
	program := f.routine.Program
	code, pc, stack, steps := f.routine.Code, f.pc, t.stack, m.steps
	// Tables are bound on first use: most stretches of code touch none.
	var shared, private binding
loop:
	for {
		in = code[pc]
		pc++
		steps++
		top := len(stack) - 1
		switch in.Op {
		case script.OpConst:
			stack = append(stack, program.Consts[in.A])
		case script.OpPop:
			stack = stack[:top]
		case script.OpDup:
			stack = append(stack, stack[top])
		case script.OpLocal:
			stack = append(stack, stack[f.base+int(in.A)])
		case script.OpSetLocal:
			stack[f.base+int(in.A)] = stack[top]
			stack = stack[:top]

		case script.OpShared, script.OpHasShared, script.OpSetShared:
			if shared.table == nil {
				shared = m.Store.Shared().bind(program, program.Shared)
			}
			cell := *shared.cell(in.A)
			if m.GetShared != nil && in.Op != script.OpSetShared {
				cell.value, cell.set = m.GetShared(program.Shared[in.A])
			}
			switch in.Op {
			case script.OpShared:
				stack = append(stack, cell.value)
			case script.OpHasShared:
				stack = append(stack, script.Bool(cell.set))
			default:
				if m.SetShared != nil {
					if err = m.SetShared(program.Shared[in.A], cell.value, stack[top]); err != nil {
						break loop
					}
				}
				*shared.cell(in.A) = variable{stack[top], true}
				stack = stack[:top]
			}
		case script.OpPrivate:
			if private.table == nil {
				private = m.Store.Private(f.scope).bind(program, program.Private)
			}
			stack = append(stack, private.cell(in.A).value)
		case script.OpSetPrivate:
			if private.table == nil {
				private = m.Store.Private(f.scope).bind(program, program.Private)
			}
			cell := private.cell(in.A)
			old := cell.value
			*cell = variable{stack[top], true}
			if m.SetPrivate != nil {
				m.SetPrivate(program.Private[in.A], old, stack[top])
			}
			stack = stack[:top]
		case script.OpRecall:
			stack = append(stack, m.Store.memory[memoryKey{f.routine, int(in.A)}])
		case script.OpRemember:
			m.Store.memory[memoryKey{f.routine, int(in.A)}] = stack[top]
			stack = stack[:top]

		case script.OpAdd, script.OpSub, script.OpMul, script.OpDiv, script.OpMod,
			script.OpEq, script.OpLt, script.OpLe, script.OpGt, script.OpGe:
			x := &stack[top-1]
			a, b, plain := script.Numbers(x, &stack[top])
			switch {
			case !plain || b == 0 && (in.Op == script.OpDiv || in.Op == script.OpMod):
				if *x, err = program.Funcs[in.A](stack[top-1:]); err != nil {
					if err = m.tolerate(err, f.routine.PosAt(pc-1)); err != nil {
						break loop
					}
				}
				steps += cost(x)
			case in.Op == script.OpAdd:
				x.SetNum(a + b)
			case in.Op == script.OpSub:
				x.SetNum(a - b)
			case in.Op == script.OpMul:
				x.SetNum(a * b)
			case in.Op == script.OpDiv:
				x.SetNum(a / b)
			case in.Op == script.OpMod:
				x.SetNum(remainder(a, b))
			default:
				*x = script.Bool(compare(in.Op, a, b))
			}
			stack = stack[:top]
		case script.OpNot:
			stack[top] = script.Bool(!stack[top].Truth())
		case script.OpFunc:
			first := len(stack) - int(in.B)
			var result script.Value
			if result, err = program.Funcs[in.A](stack[first:]); err != nil {
				if err = m.tolerate(err, f.routine.PosAt(pc-1)); err != nil {
					break loop
				}
			}
			stack = append(stack[:first], result)
			steps += cost(&result)
		case script.OpRandom:
			stack[top] = m.Store.randomValue(stack[top].Num())

		case script.OpJump, script.OpJumpIf, script.OpJumpUnless:
			if steps > MaxSteps {
				err = errEndless
				break loop
			}
			if in.Op == script.OpJump {
				pc = int(in.A)
				continue
			}
			if stack[top].Truth() == (in.Op == script.OpJumpIf) {
				pc = int(in.A)
			}
			stack = stack[:top]
		case script.OpAnd, script.OpOr:
			if stack[top].Truth() == (in.Op == script.OpOr) {
				pc = int(in.A)
			} else {
				stack = stack[:top]
			}

		case script.OpOffered:
			stack = append(stack, script.Num(float64(len(f.offers))))
		case script.OpDiscard:
			f.offers = f.offers[:0]
		default:
			break loop
		}
	}
	f.pc, t.stack, m.steps = pc, stack, steps
	return in, err
}

// tolerate reports a lapse and returns nil, or returns any other error.
func (m *Machine) tolerate(err error, pos script.Pos) error {
	lapse, ok := errors.AsType[script.Lapse](err)
	if !ok {
		return err
	}
	if m.Warn != nil {
		m.Warn(script.Diagnostic{Pos: pos, Message: string(lapse), Warning: true})
	}
	return nil
}

// cost charges for a function's result, since building long strings is slow.
func cost(result *script.Value) int {
	if result.Kind() == script.KindString {
		return hostSteps/4 + len(result.String())/bytesAtStep
	}
	return funcSteps
}

func compare(op script.Op, a, b float64) bool {
	switch op {
	case script.OpEq:
		return a == b
	case script.OpLt:
		return a < b
	case script.OpLe:
		return a <= b
	case script.OpGt:
		return a > b
	default:
		return a >= b
	}
}

// remainder avoids math.Mod, which is slow, for whole numbers.
func remainder(a, b float64) float64 {
	if x, y := int64(a), int64(b); a > 0 && b > 0 && a < 1<<53 && b < 1<<53 && float64(x) == a && float64(y) == b {
		return float64(x % y)
	}
	return math.Mod(a, b)
}
