package vm

import (
	"errors"
	"fmt"
	"math"
	"slices"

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
	// Trace, if not nil, is told before each instruction that reaches beyond its own call:
	// a variable that is not local, a memory, a random number, another routine or the host.
	Trace func(routine *script.Routine, pc int)
	// StepLimit, if above 0, stands in for [MaxSteps], for a host that would rather give up early.
	StepLimit int

	args  []script.Value
	steps int // the limit is reached when this passes MaxSteps
}

// Run runs the thread until it waits or ends. A fault ends the thread and comes
// back as a [script.Diagnostic]. A host must not call Run from within Run.
func (m *Machine) Run(t *Thread) error {
	m.steps = 0
	if m.StepLimit > 0 {
		m.steps = MaxSteps - m.StepLimit
	}
	for !t.Done() && !t.Waiting() {
		f := t.top()
		t.leaveMenu(f)
		in, err := m.compute(t)
		routine, pc := f.routine, f.pc-1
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

// RunToLine is [Thread.LineAhead] after a short run of such logic as can neither fail nor
// reach the host or a hook. If it returns nil, [Machine.Run] goes on from where it stopped.
func (m *Machine) RunToLine(t *Thread) *script.Line {
	const shortRun = 1000
	if t.Done() || t.Waiting() {
		return nil
	}
	f := t.top()
	t.leaveMenu(f)
	m.steps = MaxSteps - shortRun
	m.sprint(t, f)
	return t.LineAhead()
}

func (m *Machine) errEndless() error {
	if m.StepLimit > 0 {
		return fmt.Errorf("the script ran %d steps without waiting; is this an endless loop?", m.StepLimit)
	}
	return fmt.Errorf("the script ran %d million steps without waiting; is this an endless loop?", MaxSteps/1_000_000)
}

// transfer carries out an instruction that changes frames or involves the host.
func (m *Machine) transfer(t *Thread, in script.Instr) error {
	if m.steps += funcSteps; m.steps > MaxSteps {
		return m.errEndless()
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

// compute runs the innermost frame up to the first instruction that is for transfer, and returns it.
func (m *Machine) compute(t *Thread) (script.Instr, error) {
	f := t.top()
	for {
		m.sprint(t, f)
		if m.Trace != nil {
			m.Trace(f.routine, f.pc)
		}
		in := f.routine.Code[f.pc]
		f.pc++
		m.steps++
		switch in.Op {
		case script.OpGosub, script.OpGoto, script.OpReturn, script.OpStop, script.OpQuit,
			script.OpCall, script.OpSay, script.OpMenu:
			return in, nil
		}
		if err := m.step(t, f, in); err != nil {
			return in, err
		}
	}
}

// step carries out an instruction that sprint has left: one that allocates or calls out.
func (m *Machine) step(t *Thread, f *frame, in script.Instr) error {
	program := f.routine.Program
	switch in.Op {
	case script.OpConst, script.OpDup, script.OpLocal:
		// The stack is full. Make room, and try again.
		t.stack = slices.Grow(t.stack, 1)
		f.pc--
	case script.OpShared, script.OpHasShared:
		cell := *m.bindShared(program).cell(in.A)
		if m.GetShared != nil {
			cell.value, cell.set = m.GetShared(program.Shared[in.A])
		}
		if in.Op == script.OpHasShared {
			cell.value = script.Bool(cell.set)
		}
		t.stack = append(t.stack, cell.value)
	case script.OpSetShared:
		shared, value := m.bindShared(program), t.take(1)[0]
		if m.SetShared != nil {
			if err := m.SetShared(program.Shared[in.A], shared.cell(in.A).value, value); err != nil {
				return err
			}
		}
		*shared.cell(in.A) = variable{value, true}
	case script.OpPrivate:
		t.stack = append(t.stack, m.bindPrivate(f).cell(in.A).value)
	case script.OpSetPrivate:
		cell, value := m.bindPrivate(f).cell(in.A), t.take(1)[0]
		old := cell.value
		*cell = variable{value, true}
		if m.SetPrivate != nil {
			m.SetPrivate(program.Private[in.A], old, value)
		}
	case script.OpRecall:
		t.stack = append(t.stack, m.Store.memory.recall(f.routine, int(in.A)))
	case script.OpRemember:
		m.Store.memory.remember(f.routine, int(in.A), t.take(1)[0])
	case script.OpRandom:
		top := &t.stack[len(t.stack)-1]
		*top = m.Store.randomValue(top.Num())
	case script.OpJump, script.OpJumpIf, script.OpJumpUnless, script.OpAnd, script.OpOr:
		return m.errEndless() // the only reason for sprint to leave a jump
	case script.OpOffer:
		option := Option{fixedSpeech(&program.Lines[in.B]), t.take(1)[0].Truth(), int(in.A)}
		if !in.Fixed {
			option.Speech = speech(t.take(3), option.Line)
		}
		f.offers = append(f.offers, option)
		m.steps += funcSteps + hostSteps
	case script.OpOffered:
		t.stack = append(t.stack, script.Num(float64(len(f.offers))))
	case script.OpDiscard:
		f.offers = f.offers[:0]
	case script.OpFunc:
		return m.apply(t, f, in.A, int(in.B))
	default: // arithmetic or comparison
		x := &t.stack[len(t.stack)-2]
		if a, b, plain := script.Numbers(x, &t.stack[len(t.stack)-1]); plain && b != 0 && in.Op == script.OpMod {
			x.SetNum(math.Mod(a, b))
			t.take(1)
			m.steps += funcSteps
			return nil
		}
		return m.apply(t, f, in.A, 2)
	}
	return nil
}

func (m *Machine) bindShared(program *script.Program) binding {
	return m.Store.shared.bind(program, program.Shared)
}

func (m *Machine) bindPrivate(f *frame) binding {
	return m.Store.Private(f.scope).bind(f.routine.Program, f.routine.Program.Private)
}

// apply replaces the top n operands by the result of one of the program's functions.
func (m *Machine) apply(t *Thread, f *frame, fn int32, n int) error {
	result, err := f.routine.Program.Funcs[fn](t.take(n))
	t.stack = append(t.stack, result)
	m.steps += cost(&result)
	if err != nil {
		return m.tolerate(err, f.routine.PosAt(f.pc-1))
	}
	return nil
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
