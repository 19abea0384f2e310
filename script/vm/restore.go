package vm

import (
	"errors"
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// ErrMoved is matched by the error for a thread that stood at a statement which is gone.
var ErrMoved = errors.New("the script has changed at the place where it was saved")

// Restorer undoes what a [Saver] did, against scripts that may have been edited since.
// No saved data, however damaged, makes it or a restored thread panic.
type Restorer struct {
	routines []restoredRoutine
}

type restoredRoutine struct {
	outline Outline
	routine *script.Routine // nil if it is gone
	match   []int           // see align
	edited  bool
}

// NewRestorer matches the saved outlines to today's routines. find returns nil for one that is gone.
func NewRestorer(outlines []Outline, find func(file, name, target string) *script.Routine) *Restorer {
	r := &Restorer{routines: make([]restoredRoutine, len(outlines))}
	for i, outline := range outlines {
		restored := restoredRoutine{outline: outline, routine: find(outline.File, outline.Name, outline.Target)}
		if restored.routine != nil {
			current := outlineOf(restored.routine).Statements
			restored.match, restored.edited = align(outline.Statements, current), !slices.Equal(outline.Statements, current)
		}
		r.routines[i] = restored
	}
	return r
}

func (r *Restorer) routine(number int) restoredRoutine {
	if number < 0 || number >= len(r.routines) {
		return restoredRoutine{}
	}
	return r.routines[number]
}

// statement returns today's index of a saved statement, or -1.
func (r restoredRoutine) statement(saved int) int {
	if saved < 0 || saved >= len(r.match) {
		return -1
	}
	return r.match[saved]
}

// Store restores a store. What was remembered of statements that are gone is dropped.
func (r *Restorer) Store(saved SavedStore) *Store {
	store := NewStore(saved.Random)
	for name, value := range saved.Shared {
		store.shared.Set(name, value)
	}
	for scope, values := range saved.Private {
		for name, value := range values {
			store.Private(scope).Set(name, value)
		}
	}
	for _, memory := range saved.Memory {
		from := r.routine(memory.Routine)
		if statement := from.statement(memory.Statement); statement >= 0 {
			store.remember(from.routine, statement, memory.Value)
		}
	}
	return store
}

// Thread restores a thread, or fails with [ErrMoved].
func (r *Restorer) Thread(saved SavedThread) (Thread, error) {
	t := Thread{Wait: saved.Wait}
	if len(saved.Frames) > MaxFrames {
		return Thread{}, ErrMoved
	}
	for depth, f := range saved.Frames {
		from := r.routine(f.Routine)
		f.Entry = f.Entry || depth == 0
		if from.routine == nil || !t.restoreFrame(f, from) {
			return Thread{}, fmt.Errorf("%s: %w", from.outline.File, ErrMoved)
		}
	}
	if saved.Chosen != 0 && t.Choose(saved.Chosen-1) != nil {
		return Thread{}, ErrMoved
	}
	return t, nil
}

func (t *Thread) restoreFrame(saved savedFrame, from restoredRoutine) bool {
	r := from.routine
	f := frame{routine: r, owner: saved.Owner, scope: saved.Scope, entry: saved.Entry, orphan: saved.Orphan, repeats: max(saved.Repeats, 0)}
	if saved.Step != 0 {
		pcs := steps(r, from.statement(saved.Statement))
		if saved.Step < 0 || saved.Step > len(pcs) {
			return false
		}
		f.pc = pcs[saved.Step-1] + 1
	}
	if operandsAt(r, f.pc) != len(saved.Operands) {
		return false
	}
	for _, offer := range saved.Offers {
		option, ok := from.option(offer)
		if !ok {
			return false
		}
		f.offers = append(f.offers, option)
	}
	t.push(f)
	for slot, name := range r.Locals {
		t.stack[t.top().base+slot] = saved.Locals[name]
	}
	t.stack = append(t.stack, saved.Operands...)
	return true
}

func (r restoredRoutine) option(saved savedOffer) (Option, bool) {
	statement := r.statement(saved.Statement)
	for _, in := range r.routine.Code {
		if in.Op != script.OpOffer || int(r.routine.Origins[in.A].Statement) != statement {
			continue
		}
		line := &r.routine.Program.Lines[in.B]
		option := Option{Speech{saved.Speaker, saved.Text, saved.Key, line}, saved.Visited, int(in.A)}
		if r.edited && line.Text != "" {
			option.Text = line.Text
		}
		return option, true
	}
	return Option{}, false
}

// operandsAt returns the height of the operand stack before instruction pc, or -1 if it is never reached.
func operandsAt(r *script.Routine, pc int) int {
	type visit struct{ pc, height int }
	seen := make([]bool, len(r.Code))
	for todo := []visit{{0, 0}}; len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if v.pc == pc {
			return v.height
		}
		if seen[v.pc] {
			continue
		}
		seen[v.pc] = true
		in := r.Code[v.pc]
		next := v.height + stackEffect(in)
		switch in.Op {
		case script.OpAnd, script.OpOr:
			todo = append(todo, visit{int(in.A), v.height})
		case script.OpJump, script.OpJumpIf, script.OpJumpUnless, script.OpOffer:
			todo = append(todo, visit{int(in.A), next})
		}
		switch in.Op {
		case script.OpJump, script.OpGoto, script.OpReturn, script.OpStop, script.OpQuit:
		default:
			todo = append(todo, visit{v.pc + 1, next})
		}
	}
	return -1
}

// stackEffect is what an instruction adds to the stack's height when it does not jump.
func stackEffect(in script.Instr) int {
	switch in.Op {
	case script.OpConst, script.OpDup, script.OpLocal, script.OpShared, script.OpHasShared,
		script.OpPrivate, script.OpRecall, script.OpOffered:
		return 1
	case script.OpNot, script.OpRandom, script.OpJump, script.OpDiscard,
		script.OpGosub, script.OpGoto, script.OpReturn, script.OpStop, script.OpQuit:
		return 0
	case script.OpFunc, script.OpCall:
		return 1 - int(in.B)
	case script.OpSay:
		return -3
	case script.OpOffer:
		return -4
	case script.OpMenu:
		return -6
	default:
		return -1
	}
}
