package vm

import "github.com/yonder-engine/yonder/script"

// Frame is a view of one call under way, for a tool that compares threads. It is valid until the thread runs again.
type Frame struct {
	Routine      *script.Routine
	Next         int // the instruction that runs when it goes on
	Owner, Scope string
	Entry        bool           // the host entered here
	Repeats      int            // further callers that are the same as this one
	Values       []script.Value // its locals, then its operands
	Offers       []Option
}

// Frames yields the calls under way, the outermost first.
func (t *Thread) Frames(yield func(Frame) bool) {
	for i := range t.frames {
		f, end := &t.frames[i], len(t.stack)
		if i+1 < len(t.frames) {
			end = t.frames[i+1].base
		}
		if !yield(Frame{f.routine, f.pc, f.owner, f.scope, f.entry, f.repeats, t.stack[f.base:end], f.offers}) {
			return
		}
	}
}

// Each visits the variables that are set. A name keeps its slot in all clones of a table.
func (t *Table) Each(visit func(slot int, name string, value script.Value)) {
	t.symbols.mu.RLock()
	names := t.symbols.names // it only grows
	t.symbols.mu.RUnlock()
	for slot := range t.cells {
		if cell := &t.cells[slot]; cell.set {
			visit(slot, names[slot], cell.value)
		}
	}
}

// EachPrivate visits the tables of private variables, in no fixed order.
func (s *Store) EachPrivate(visit func(scope string, table *Table)) {
	for scope, table := range s.private {
		visit(scope, table)
	}
}

// EachMemory visits what statements remember, in no fixed order.
func (s *Store) EachMemory(visit func(statement *script.Statement, value script.Value)) {
	for routine := range s.memory.marks {
		for statement, value := range s.memory.of(routine) {
			visit(&routine.Statements[statement], value)
		}
	}
}
