package vm

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// ErrMoved is matched by the error for a thread that cannot go on: its statement
// is gone, or one with an effect has moved past it, and would run twice or never.
var ErrMoved = errors.New("the script has changed at the place where it was saved")

// Restorer undoes what a [Saver] did, against scripts that may have been edited since.
// No saved data, however damaged, makes it or a restored thread panic.
type Restorer struct {
	// Owner and Scope, if not nil, give today's name for a saved one.
	Owner, Scope func(saved string) string

	routines []restoredRoutine
}

type restoredRoutine struct {
	outline Outline
	routine *script.Routine // nil if it is gone
	match   []int           // see align
}

// NewRestorer matches the saved outlines to today's routines. find returns nil for one that is gone.
func NewRestorer(outlines []Outline, find func(file, name, target string) *script.Routine) *Restorer {
	r := &Restorer{routines: make([]restoredRoutine, len(outlines))}
	taken := map[*script.Routine]bool{nil: true}
	for i, outline := range outlines {
		r.routines[i].outline = outline
		if routine := find(outline.File, outline.Name, outline.Target); !taken[routine] {
			taken[routine] = true
			r.routines[i].routine, r.routines[i].match = routine, align(outline, outlineOf(routine))
		}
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

func renamed(rename func(string) string, saved string) string {
	if rename == nil || saved == "" {
		return saved
	}
	return rename(saved)
}

// Store restores a store. What was remembered of statements that are gone is dropped.
func (r *Restorer) Store(saved SavedStore) *Store {
	store := NewStore(0)
	r.StoreTo(store, saved)
	return store
}

// StoreTo is [Restorer.Store] into a store whose memory is reused.
func (r *Restorer) StoreTo(store *Store, saved SavedStore) {
	store.reset(saved.Random)
	for name, value := range saved.Shared {
		store.shared.Set(name, value)
	}
	for _, scope := range slices.Sorted(maps.Keys(saved.Private)) {
		table := store.Private(renamed(r.Scope, scope))
		for name, value := range saved.Private[scope] {
			table.Set(name, value)
		}
	}
	for _, memory := range saved.Memory {
		from := r.routine(memory.Routine)
		if statement := from.statement(memory.Statement); statement >= 0 {
			store.memory.remember(from.routine, statement, memory.Value)
		}
	}
}

// Thread restores a thread, or fails with [ErrMoved]. An open menu takes today's
// wording, and loses the options that are gone; see [Restorer.KeptOptions].
func (r *Restorer) Thread(saved SavedThread) (Thread, error) {
	t := Thread{Wait: saved.Wait}
	if len(saved.Frames) > MaxFrames {
		return Thread{}, ErrMoved
	}
	for depth, f := range saved.Frames {
		from := r.routine(f.Routine)
		f.Entry, f.Owner, f.Scope = f.Entry || depth == 0, renamed(r.Owner, f.Owner), renamed(r.Scope, f.Scope)
		if from.routine == nil || !t.restoreFrame(f, from) {
			return Thread{}, fmt.Errorf("%s: %w", from.outline.File, ErrMoved)
		}
	}
	if saved.Chosen != 0 && t.Choose(slices.Index(r.KeptOptions(saved), saved.Chosen-1)) != nil {
		return Thread{}, ErrMoved
	}
	return t, nil
}

// KeptOptions returns, for each option of the restored thread's menu, its index in the menu that was saved.
func (r *Restorer) KeptOptions(saved SavedThread) []int {
	var kept []int
	if n := len(saved.Frames); n > 0 {
		for i, offer := range saved.Frames[n-1].Offers {
			if _, ok := r.routine(saved.Frames[n-1].Routine).option(offer); ok {
				kept = append(kept, i)
			}
		}
	}
	return kept
}

func (t *Thread) restoreFrame(saved savedFrame, from restoredRoutine) bool {
	r := from.routine
	f := frame{routine: r, owner: saved.Owner, scope: saved.Scope, entry: saved.Entry, orphan: saved.Orphan, repeats: max(saved.Repeats, 0)}
	if saved.Step != 0 {
		pcs := steps(r, from.statement(saved.Statement))
		if saved.Step < 0 || saved.Step > len(pcs) || from.crossed(saved.Statement, pcs[saved.Step-1]) {
			return false
		}
		f.pc = pcs[saved.Step-1] + 1
	}
	for _, offer := range saved.Offers {
		if option, ok := from.option(offer); ok {
			f.offers = append(f.offers, option)
		}
	}
	if operandsAt(r, f.pc) != len(saved.Operands) || len(f.offers) == 0 && len(saved.Offers) > 0 {
		return false
	}
	t.push(f)
	for slot, name := range r.Locals {
		t.stack[t.top().base+slot] = saved.Locals[name]
	}
	t.stack = append(t.stack, saved.Operands...)
	return true
}

// crossed reports whether an effect has moved from one side of a resting place
// to the other. The place was in statement saved, and is now instruction pc.
func (r restoredRoutine) crossed(saved, pc int) bool {
	moved := map[int32]bool{}
	for old, now := range r.match {
		if now >= 0 && (old < saved) != (now < r.match[saved]) {
			moved[int32(now)] = true
		}
	}
	if len(moved) == 0 {
		return false
	}
	for at, onTheWay := range aroundOf(r.routine, pc) {
		if onTheWay && moved[r.routine.Origins[at].Statement] && hasEffect(r.routine, at) {
			return true
		}
	}
	return false
}

func (r restoredRoutine) option(saved savedOffer) (Option, bool) {
	statement := r.statement(saved.Statement)
	if statement < 0 {
		return Option{}, false
	}
	for _, in := range r.routine.Code {
		if in.Op == script.OpOffer && int(r.routine.Origins[in.A].Statement) == statement {
			speech := Speech{saved.Speaker, saved.Text, saved.Key, &r.routine.Program.Lines[in.B]}
			return Option{speech.reworded(), saved.Visited, int(in.A)}, true
		}
	}
	return Option{}, false
}

// reworded returns the speech with what its Line holds today, where that is constant.
func (s Speech) reworded() Speech {
	s.Speaker, s.Text = cmp.Or(s.Line.Speaker, s.Speaker), cmp.Or(s.Line.Text, s.Text)
	// A key can go on, after a "&", with values from the moment when it was said.
	if s.Line.Key != "" && !strings.HasPrefix(s.Key, s.Line.Key+"&") {
		s.Key = s.Line.Key
	}
	return s
}

// Reword returns the line or menu that a restored thread waits on, as the script has it
// today. shown is what was said when it was saved, and stands wherever the script works
// its words out as it runs. Line is nil if the thread rests on a command.
func (t *Thread) Reword(shown Speech) (Speech, []Option) {
	if t.Done() || t.top().pc == 0 {
		return shown, nil
	}
	f := t.top()
	switch in, program := f.routine.Code[f.pc-1], f.routine.Program; {
	case in.Op == script.OpSay:
		shown.Line = &program.Lines[in.A]
		return shown.reworded(), nil
	case in.Op == script.OpMenu:
		shown.Line = &program.Lines[in.A]
		return shown.reworded(), f.offers
	case in.Op == script.OpCall && program.Calls[in.A].Name == script.CommandSay:
		line := spoken(&program.Calls[in.A])
		shown.Line = &line
		shown = shown.reworded()
	}
	shown.Line = nil
	return shown, nil
}

// spoken returns the constant parts of a call of say.
func spoken(call *script.Call) (line script.Line) {
	for i, part := range []*string{&line.Speaker, &line.Text, &line.Key} {
		if i < len(call.Args) && call.Args[i].Const {
			*part = text(&call.Args[i].Value)
		}
	}
	return line
}
