package vm

import (
	"slices"
	"sync"

	"github.com/yonder-engine/yonder/script"
)

// Table is a set of variables. People and saves know them by name, and running code by slot.
type Table struct {
	symbols *symbols
	cells   []variable // may be shorter than symbols.names

	// The last binding is kept, since one program tends to run for a long while.
	lastProgram *script.Program
	lastSlots   []int32
}

type variable struct {
	value script.Value
	set   bool
}

// symbols gives slots to names. It only grows, and a table's clones share it, which makes cloning cheap.
type symbols struct {
	mu    sync.RWMutex
	slots map[string]int32
	names []string
	bound map[*script.Program][]int32
}

func newTable() *Table {
	return &Table{symbols: &symbols{slots: map[string]int32{}, bound: map[*script.Program][]int32{}}}
}

func (t *Table) clone() *Table {
	clone := *t
	clone.cells = slices.Clone(t.cells)
	return &clone
}

// Lookup returns a variable's value and whether it was ever set.
func (t *Table) Lookup(name string) (script.Value, bool) {
	t.symbols.mu.RLock()
	slot, ok := t.symbols.slots[name]
	t.symbols.mu.RUnlock()
	if !ok || int(slot) >= len(t.cells) {
		return script.Value{}, false
	}
	return t.cells[slot].value, t.cells[slot].set
}

// Get returns a variable's value, or nil.
func (t *Table) Get(name string) script.Value {
	value, _ := t.Lookup(name)
	return value
}

// Set writes a variable, without the [Machine]'s hooks.
func (t *Table) Set(name string, value script.Value) {
	t.symbols.mu.Lock()
	slot := t.symbols.slot(name)
	t.symbols.mu.Unlock()
	*t.cell(slot) = variable{value, true}
}

// Names returns the names that are set, sorted.
func (t *Table) Names() []string {
	var names []string
	t.symbols.mu.RLock()
	for slot, cell := range t.cells {
		if cell.set {
			names = append(names, t.symbols.names[slot])
		}
	}
	t.symbols.mu.RUnlock()
	slices.Sort(names)
	return names
}

func (t *Table) cell(slot int32) *variable {
	for int(slot) >= len(t.cells) {
		t.cells = append(t.cells, variable{})
	}
	return &t.cells[slot]
}

// slot needs the write lock.
func (s *symbols) slot(name string) int32 {
	slot, ok := s.slots[name]
	if !ok {
		slot = int32(len(s.names))
		s.slots[name] = slot
		s.names = append(s.names, name)
	}
	return slot
}

// binding maps one program's variable numbers to a table's slots.
type binding struct {
	table *Table
	slots []int32
}

func (b binding) cell(index int32) *variable { return b.table.cell(b.slots[index]) }

func (t *Table) bind(program *script.Program, names []string) binding {
	if t.lastProgram != program {
		t.lastProgram, t.lastSlots = program, t.symbols.bind(program, names)
		if t.cells == nil {
			t.cells = make([]variable, 0, len(names))
		}
	}
	return binding{t, t.lastSlots}
}

func (s *symbols) bind(program *script.Program, names []string) []int32 {
	s.mu.RLock()
	slots, ok := s.bound[program]
	s.mu.RUnlock()
	if ok {
		return slots
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.names) == 0 {
		s.slots, s.names = make(map[string]int32, len(names)), make([]string, 0, len(names))
	}
	slots = make([]int32, len(names))
	for i, name := range names {
		slots[i] = s.slot(name)
	}
	s.bound[program] = slots
	return slots
}
