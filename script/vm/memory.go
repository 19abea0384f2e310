package vm

import (
	"iter"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// memory is what statements remember. A routine that has remembered anything has
// a mark for each of its statements. The zero memory is empty.
type memory struct {
	marks map[*script.Routine][]mark
	room  []mark // what copyTo cut the marks from, for the next copy to use again

	// The marks last asked for, since a menu or a variation reads many in a row.
	lastRoutine *script.Routine
	lastMarks   []mark // nil if the routine has none
}

// mark is a remembered value: nil, true, or markZero plus a number.
type mark uint32

const (
	markNil mark = iota
	markTrue
	markZero
)

func markOf(value *script.Value) mark {
	switch {
	case value.IsInt() && value.Num() >= 0 && value.Num() <= 1<<30:
		return markZero + mark(value.Num())
	default:
		return flagMark(value.Truth())
	}
}

func flagMark(truth bool) mark {
	if truth {
		return markTrue
	}
	return markNil
}

// plainMarks are the values of the marks that are no numbers.
var plainMarks = [markZero]script.Value{markTrue: script.Bool(true)}

func (k mark) value() script.Value {
	if k < markZero {
		return plainMarks[k]
	}
	return script.Num(float64(k - markZero))
}

func (m *memory) turnTo(r *script.Routine) {
	if m.lastRoutine != r {
		m.lastRoutine, m.lastMarks = r, m.marks[r]
	}
}

func (m *memory) recall(r *script.Routine, statement int) script.Value {
	m.turnTo(r)
	return m.lastMark(statement).value()
}

func (m *memory) lastMark(statement int) mark {
	if statement >= len(m.lastMarks) {
		return markNil
	}
	return m.lastMarks[statement]
}

func (m *memory) remember(r *script.Routine, statement int, value script.Value) {
	if m.turnTo(r); m.lastMarks == nil {
		if m.marks == nil {
			m.marks = map[*script.Routine][]mark{}
		}
		m.lastMarks = make([]mark, len(r.Statements))
		m.marks[r] = m.lastMarks
	}
	m.lastMarks[statement] = markOf(&value)
}

// of yields what a routine's statements remember, in their order. Nil is left out, so that equal states are saved alike.
func (m *memory) of(r *script.Routine) iter.Seq2[int, script.Value] {
	return func(yield func(int, script.Value) bool) {
		for statement, k := range m.marks[r] {
			if k != markNil && !yield(statement, k.value()) {
				return
			}
		}
	}
}

// copyTo reuses what room dst has.
func (m *memory) copyTo(dst *memory) {
	if dst.marks == nil && len(m.marks) > 0 {
		dst.marks = make(map[*script.Routine][]mark, len(m.marks))
	}
	clear(dst.marks)
	size := 0
	for _, marks := range m.marks {
		size += len(marks)
	}
	dst.room, dst.lastRoutine, dst.lastMarks = slices.Grow(dst.room[:0], size), nil, nil
	for routine, marks := range m.marks {
		dst.room = append(dst.room, marks...)
		dst.marks[routine] = dst.room[len(dst.room)-len(marks):]
	}
}
