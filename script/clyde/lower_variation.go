package clyde

import (
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// item is one of a variation's items on its way to being code.
//
// A variation keeps no counter: each item remembers that it is used up. So a
// save still means the same after items are added, removed or moved.
type item struct {
	guards    []logic // if one is false, the item is passed over
	body      []statement
	statement int
	drawn     script.Label // uses it up, and tests the guards
	shown     script.Label
}

func (l *lowerer) variation(v *variation, statement int, end script.Label) {
	if len(v.items) == 0 {
		return
	}
	items := make([]item, len(v.items))
	for i, b := range v.items {
		items[i] = item{statement: l.Statement(l.place(b.pos), b.source), drawn: l.NewLabel(), shown: l.NewLabel()}
		items[i].guards, items[i].body = splitGuards(b.body)
	}
	l.Resume(statement)
	if v.mode == modeCycle || v.mode == modeRandom {
		l.skipIfAllHidden(items, end)
	}
	draw := l.NewLabel()
	l.Mark(draw)
	if v.shuffled {
		l.drawAtRandom(items, v.mode != modeRandom)
	} else {
		for _, it := range items {
			l.Emit(script.OpRecall, it.statement, 0)
			l.Jump(script.OpJumpUnless, it.drawn)
		}
	}

	// All are used up.
	switch v.mode {
	case modeCycle:
		for _, it := range items {
			l.remember(it.statement, script.Value{})
		}
		l.Jump(script.OpJump, draw)
	case modeSequence:
		l.repeatLast(items, v.shuffled, statement, end)
	default:
		l.Jump(script.OpJump, end)
	}

	for i, it := range items {
		l.Resume(it.statement)
		l.Mark(it.drawn)
		if v.mode != modeRandom {
			l.remember(it.statement, script.Bool(true))
		}
		if v.mode == modeSequence && v.shuffled {
			l.remember(statement, script.Num(float64(i)))
		}
		l.test(it.guards, draw)
		l.Mark(it.shown)
		l.statements(it.body)
		l.Jump(script.OpJump, end)
	}
}

// splitGuards takes the leading conditions off an item that is a single statement.
func splitGuards(body []statement) ([]logic, []statement) {
	if len(body) != 1 {
		return nil, body
	}
	only, n := body[0], 0
	for n < len(only.logic) && only.logic[n].condition != nil {
		n++
	}
	if n == 0 {
		return nil, body
	}
	guards := only.logic[:n]
	only.logic = only.logic[n:]
	return guards, []statement{only}
}

// skipIfAllHidden keeps a variation that never runs out from drawing for ever.
func (l *lowerer) skipIfAllHidden(items []item, end script.Label) {
	if slices.ContainsFunc(items, func(it item) bool { return len(it.guards) == 0 }) {
		return
	}
	some := l.NewLabel()
	for _, it := range items {
		hidden := l.NewLabel()
		l.test(it.guards, hidden)
		l.Jump(script.OpJump, some)
		l.Mark(hidden)
	}
	l.Jump(script.OpJump, end)
	l.Mark(some)
}

// drawAtRandom jumps to one of the items, or goes on if there is none to draw.
func (l *lowerer) drawAtRandom(items []item, onlyUnused bool) {
	eachCandidate := func(emit func(it item, next script.Label)) {
		for _, it := range items {
			next := l.NewLabel()
			if onlyUnused {
				l.Emit(script.OpRecall, it.statement, 0)
				l.Jump(script.OpJumpIf, next)
			}
			emit(it, next)
			l.Mark(next)
		}
	}
	none := l.NewLabel()
	l.Const(script.Num(0))
	eachCandidate(func(item, script.Label) { l.applyNumber(opAdd, 1) })
	l.Emit(script.OpDup, 0, 0)
	l.Jump(script.OpJumpUnless, none)
	l.Emit(script.OpRandom, 0, 0)
	eachCandidate(func(it item, next script.Label) {
		l.applyNumber(opSub, 1)
		l.Emit(script.OpDup, 0, 0)
		l.applyNumber(opLt, 0)
		l.Jump(script.OpJumpUnless, next)
		l.Emit(script.OpPop, 0, 0)
		l.Jump(script.OpJump, it.drawn)
	})
	l.Mark(none)
	l.Emit(script.OpPop, 0, 0)
}

// repeatLast shows the item that a sequence ended on: the last drawn, or else the last written.
func (l *lowerer) repeatLast(items []item, shuffled bool, statement int, end script.Label) {
	for i, it := range items {
		last := i == len(items)-1
		if !last && !shuffled {
			continue
		}
		next := l.NewLabel()
		if !last {
			l.Emit(script.OpRecall, statement, 0)
			l.applyNumber(opEq, i)
			l.Jump(script.OpJumpUnless, next)
		}
		l.test(it.guards, end)
		l.Jump(script.OpJump, it.shown)
		l.Mark(next)
	}
}
