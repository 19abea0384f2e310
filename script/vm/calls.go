package vm

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// link carries out OpGosub and OpGoto.
func (m *Machine) link(t *Thread, in script.Instr) error {
	caller := t.top()
	program := caller.routine.Program
	target := program.LinkTarget(int(in.A))
	if target == nil {
		var err error
		if target, err = m.Host.Find(program, program.Links[in.A]); err != nil {
			return err
		}
	}
	if in.B == 1 {
		t.forget(t.entryDepth(), len(t.frames)-1)
	}
	if in.Op == script.OpGoto {
		t.replaceTop(target)
		return nil
	}
	callee := frame{routine: target, owner: t.top().owner, scope: t.top().scope}
	t.foldRepeat()
	if len(t.frames) >= MaxFrames {
		entry := t.entryDepth()
		if entry > MaxFrames/2 {
			return errTooDeep
		}
		t.forget(entry, entry+(MaxFrames-entry)/2)
		t.frames[entry].orphan = true
	}
	t.push(callee)
	return nil
}

// replaceTop makes the innermost call one of another routine.
func (t *Thread) replaceTop(target *script.Routine) {
	f := t.top()
	f.routine, f.pc, f.offers, f.repeats = target, 0, f.offers[:0], 0
	t.stack = t.stack[:f.base]
	t.pushLocals(target)
}

// forget removes the frames from entry up to keep, which becomes the entry.
func (t *Thread) forget(entry, keep int) {
	if keep > entry {
		from, to := t.frames[entry].base, t.frames[keep].base
		t.stack = slices.Delete(t.stack, from, to)
		t.frames = slices.Delete(t.frames, entry, keep)
		for i := entry; i < len(t.frames); i++ {
			t.frames[i].base -= to - from
		}
	}
	t.frames[entry].entry, t.frames[entry].orphan = true, false
}

// foldRepeat merges the top frame into an identical caller, so that a block
// which calls itself a million times can still return a million times.
func (t *Thread) foldRepeat() {
	if len(t.frames) < 2 {
		return
	}
	top, below := t.top(), &t.frames[len(t.frames)-2]
	if !top.entry && top.routine == below.routine && top.pc == below.pc && len(top.offers)+len(below.offers) == 0 &&
		slices.Equal(t.stack[below.base:top.base], t.stack[top.base:]) {
		below.repeats++
		t.unwindTo(len(t.frames) - 1)
	}
}

// leave carries out OpReturn.
func (t *Thread) leave() error {
	left := *t.top()
	if left.orphan {
		return fmt.Errorf("this returns through more than %d calls, the oldest of which are forgotten", MaxFrames/4)
	}
	t.unwindTo(len(t.frames) - 1)
	if left.entry || t.top().repeats == 0 {
		return nil
	}
	t.top().repeats--
	unfolded := *t.top()
	t.stack = append(t.stack, t.stack[unfolded.base:]...)
	unfolded.base += (len(t.stack) - unfolded.base) / 2
	unfolded.entry, unfolded.orphan, unfolded.repeats, unfolded.offers = false, false, 0, nil
	t.frames = append(t.frames, unfolded)
	return nil
}
