package vm

import "maps"

// CopyTo makes dst a copy that shares nothing that can change. It reuses dst's
// memory, so copying like threads again and again allocates nothing.
func (t *Thread) CopyTo(dst *Thread) {
	dst.Wait, dst.chosen = t.Wait, t.chosen
	dst.stack, dst.frames = append(dst.stack[:0], t.stack...), dst.frames[:0]
	for i, f := range t.frames {
		var room []Option
		if i < cap(dst.frames) {
			room = dst.frames[:i+1][i].offers[:0]
		}
		f.offers = append(room, f.offers...)
		dst.frames = append(dst.frames, f)
	}
}

// CopyTo is [Store.Clone] into a store whose memory is reused.
func (s *Store) CopyTo(dst *Store) {
	s.shared.copyTo(dst.shared)
	maps.DeleteFunc(dst.private, func(scope string, _ *Table) bool { return s.private[scope] == nil })
	for scope, table := range s.private {
		table.copyTo(dst.Private(scope))
	}
	s.memory.copyTo(&dst.memory)
	dst.random, dst.lastScope, dst.lastPrivate = s.random, "", nil
}

func (t *Table) copyTo(dst *Table) {
	cells := append(dst.cells[:0], t.cells...)
	*dst = *t
	dst.cells = cells
}
