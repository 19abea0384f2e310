// Package vm runs compiled scripts, whichever language they were written in.
//
// A running script is a [Thread]: call frames, a value stack, and the [Wait] it
// is parked on. Threads are plain data, never goroutines, so a game can be saved
// or copied between any two ticks.
//
// The machine knows no language and no game. What a command, a line or a menu
// does is up to its [Host], which also decides when a wait is over and which
// thread runs next. Nothing here reads the clock or depends on map order.
package vm

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// MaxFrames limits how deep calls nest. A chain of OpGosub may be longer: its
// oldest callers are forgotten, and only returning to one of them is a fault.
const MaxFrames = 4096

// Thread is a running script. The zero Thread is done; [Thread.Enter] starts it.
type Thread struct {
	// Wait is what the thread is parked on. The host sets it, and clears it to let the thread go on.
	Wait Wait

	frames []frame
	stack  []script.Value // for each frame its locals, then its operands
	chosen int            // 1 + the option picked, until the thread runs again
}

// Wait is data, not a closure, because it goes into saves. Its meaning is the host's.
type Wait struct {
	Kind   string `json:"kind"`
	Target string `json:"target,omitempty"`
	Count  int    `json:"count,omitempty"` // ticks left, or the number of whatever is waited for
}

type frame struct {
	routine *script.Routine
	pc      int
	base    int // of its locals in the stack
	offers  []Option
	owner   string
	scope   string // whose private variables it sees
	entry   bool   // the host entered here, and OpStop unwinds to here
	orphan  bool   // its callers were forgotten
	repeats int    // further callers that are the same as this one
}

// Done reports whether the thread has nothing left to run.
func (t *Thread) Done() bool { return len(t.frames) == 0 }

// Waiting reports whether the thread is parked.
func (t *Thread) Waiting() bool { return t.Wait.Kind != "" }

// Enter calls a routine: it runs next, and whatever the thread was running goes on
// when it ends. owner is the host's name for whose script it is. Hosts may call it from [Host.Call].
func (t *Thread) Enter(routine *script.Routine, owner string) error {
	if len(t.frames) >= MaxFrames {
		return errTooDeep
	}
	t.push(frame{routine: routine, owner: owner, scope: routine.Program.File, entry: true})
	return nil
}

var errTooDeep = fmt.Errorf("scripts have called one another %d deep; does one call itself without end?", MaxFrames)

func (t *Thread) push(f frame) {
	f.base = len(t.stack)
	if n := len(t.frames); n < cap(t.frames) && f.offers == nil {
		f.offers = t.frames[:n+1][n].offers[:0] // the room for options that an ended call left
	}
	t.frames = append(t.frames, f)
	t.pushLocals(f.routine)
}

func (t *Thread) pushLocals(r *script.Routine) {
	for range r.Locals {
		t.stack = append(t.stack, script.Value{})
	}
}

// Stop ends the thread, and keeps its memory for the next [Thread.Enter].
func (t *Thread) Stop() {
	t.frames, t.stack = t.frames[:0], t.stack[:0]
	t.Wait, t.chosen = Wait{}, 0
}

// Depth is the number of calls under way.
func (t *Thread) Depth() int { return len(t.frames) }

// Entries is the number of calls under way that a host made with [Thread.Enter].
func (t *Thread) Entries() int {
	count := 0
	for i := range t.frames {
		if t.frames[i].entry {
			count++
		}
	}
	return count
}

// RoutineAt returns the routine of a call, 0 being the outermost.
func (t *Thread) RoutineAt(depth int) *script.Routine { return t.frames[depth].routine }

// Routine returns the innermost routine, or nil if the thread is done.
func (t *Thread) Routine() *script.Routine {
	if t.Done() {
		return nil
	}
	return t.top().routine
}

// Owner returns the owner given to the innermost [Thread.Enter].
func (t *Thread) Owner() string {
	if t.Done() {
		return ""
	}
	return t.top().owner
}

// Scope names the private variables that the innermost routine sees.
func (t *Thread) Scope() string {
	if t.Done() {
		return ""
	}
	return t.top().scope
}

// Pos returns the place in the source that the thread last ran.
func (t *Thread) Pos() script.Pos {
	if t.Done() {
		return script.Pos{}
	}
	return t.top().routine.PosAt(t.top().pc - 1)
}

// LineAhead returns the fixed line that the thread would say before doing anything else, or nil.
// A host that needs no wait for it can show it and call [Thread.PassLine], which is quicker than running.
func (t *Thread) LineAhead() *script.Line {
	if t.Done() || t.Waiting() {
		return nil
	}
	f := t.top()
	if in := f.routine.Code[f.pc]; in.Op == script.OpSay && in.Fixed && len(f.offers) == 0 {
		return &f.routine.Program.Lines[in.A]
	}
	return nil
}

// PassLine goes past the line that [Thread.LineAhead] has just returned.
func (t *Thread) PassLine() { t.top().pc++ }

// Choose answers the menu that the thread waits on, with an index into its options.
func (t *Thread) Choose(index int) error {
	if t.Done() || !t.top().atMenu() {
		return fmt.Errorf("no menu is waiting for a choice")
	}
	if n := len(t.top().offers); index < 0 || index >= n {
		return fmt.Errorf("there is no option %d; the menu has options 0 to %d", index, n-1)
	}
	t.chosen, t.Wait = index+1, Wait{}
	return nil
}

func (f *frame) atMenu() bool {
	return len(f.offers) > 0 && f.pc > 0 && f.routine.Code[f.pc-1].Op == script.OpMenu
}

// leaveMenu goes on at the chosen option, if the innermost frame has been waiting at a menu.
func (t *Thread) leaveMenu(f *frame) {
	if f.atMenu() {
		if t.chosen > 0 {
			f.pc = f.offers[t.chosen-1].target
		}
		f.offers = f.offers[:0]
		t.chosen = 0
	}
}

// Clone returns a copy that shares nothing that can change.
func (t *Thread) Clone() Thread {
	clone := Thread{Wait: t.Wait, frames: slices.Clone(t.frames), stack: slices.Clone(t.stack), chosen: t.chosen}
	for i := range clone.frames {
		clone.frames[i].offers = slices.Clone(clone.frames[i].offers)
	}
	return clone
}

func (t *Thread) top() *frame { return &t.frames[len(t.frames)-1] }

// entryDepth returns the index of the innermost frame that the host entered.
func (t *Thread) entryDepth() int {
	depth := len(t.frames) - 1
	for depth > 0 && !t.frames[depth].entry {
		depth--
	}
	return depth
}

func (t *Thread) unwindTo(depth int) {
	t.stack = t.stack[:t.frames[depth].base]
	t.frames = t.frames[:depth]
}
