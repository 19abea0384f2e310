package vm

import "github.com/yonder-engine/yonder/script"

// Charge counts work that the host has done for the running thread towards [MaxSteps],
// so that an endless loop of slow commands is caught as soon as any other. A step is about 10 ns.
func (m *Machine) Charge(steps int) { m.steps += steps }

// Len returns how many variables the table has made room for, set or not.
func (t *Table) Len() int { return len(t.cells) }

// TextBytes returns the length of all the strings in the table.
func (t *Table) TextBytes() (total int) {
	for i := range t.cells {
		if value := &t.cells[i].value; value.Kind() == script.KindString {
			total += len(value.String())
		}
	}
	return total
}
