package escoria

import "github.com/yonder-engine/yonder/script"

// Menu lowers a dialog. Each option's offer and body lie together, in the order
// written, which is the order by which a save finds them again:
//
//	Again:  option 1: test, offer, jump over the body; body, jump to Again
//	        option 2: ...
//	        show the menu
//	End:
type Menu struct {
	Again, End script.Label

	b         *script.Builder
	pos       script.Pos
	statement int
	afterBody script.Label
	written   int
}

// BeginMenu starts the dialog of the given statement. Unless canEnd, which says that
// it holds an option's condition or a way out, it closes after one choice.
func BeginMenu(b *script.Builder, pos script.Pos, statement int, canEnd bool) *Menu {
	m := &Menu{Again: b.NewLabel(), End: b.NewLabel(), b: b, pos: pos, statement: statement}
	m.afterBody = m.End
	if canEnd {
		m.afterBody = m.Again
	}
	b.Mark(m.Again)
	return m
}

// Option is one choice. Its functions emit code.
type Option struct {
	Source string
	Line   script.Line
	Test   func(hidden script.Label)
	Text   func()
	Body   func()
}

// Add emits an option.
func (m *Menu) Add(option Option) {
	b := m.b
	chosen, body, next := b.NewLabel(), b.NewLabel(), b.NewLabel()
	m.written++
	option.Line.Number = m.written
	statement := b.Statement(option.Line.Pos, option.Source)
	option.Test(next)
	b.Const(script.Value{})
	option.Text()
	b.Const(script.Str(option.Line.Key))
	b.Const(script.Bool(false))
	b.Offer(option.Line, chosen)
	b.Jump(script.OpJump, next)
	// An offer's target must be an instruction of the option's own statement.
	b.Mark(chosen)
	b.Jump(script.OpJump, body)
	b.Mark(body)
	option.Body()
	b.Resume(statement)
	b.Jump(script.OpJump, m.afterBody)
	b.Mark(next)
}

// Show ends the dialog. arg emits the header's avatar (0), timeout (1) or default (2), of which count are written.
func (m *Menu) Show(count int, arg func(index int)) {
	b := m.b
	b.Resume(m.statement)
	for range 3 { // no speaker, title or key
		b.Const(script.Value{})
	}
	for i := range 3 {
		if i < count {
			arg(i)
		} else {
			b.Const(script.Value{})
		}
	}
	b.At(m.pos)
	b.Line(script.OpMenu, script.Line{Pos: m.pos})
	b.Mark(m.End)
}
