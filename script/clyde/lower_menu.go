package clyde

import (
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// choice is an option on its way to being code.
type choice struct {
	*option
	logic     []logic
	statement int // which remembers that it was chosen
	target    script.Label
}

func (l *lowerer) menu(m *menu, statement int, end script.Label) {
	choices := make([]choice, len(m.options))
	for i, s := range m.options {
		choices[i] = choice{s.content.(*option), s.logic, l.Statement(l.place(s.pos), s.source), l.NewLabel()}
	}
	top := l.NewLabel()
	l.Resume(statement)
	l.Mark(top)
	l.countAhead(choices)
	for i, c := range choices {
		hidden := l.NewLabel()
		l.Resume(c.statement)
		l.testChoice(c, c.logic, hidden)
		line := l.speech(&c.label)
		line.Number = i + 1
		if c.marker == '*' {
			l.Const(script.Bool(false)) // or it would be hidden
		} else {
			l.Emit(script.OpRecall, c.statement, 0)
		}
		l.Offer(line, c.target)
		l.Mark(hidden)
	}
	l.Resume(statement)
	l.takeLoneFallback(choices)
	l.Emit(script.OpOffered, 0, 0)
	l.Emit(script.OpDup, 0, 0)
	l.Private(script.OpSetPrivate, OptionsCount)
	l.Jump(script.OpJumpUnless, end)
	title := l.speech(&m.title)
	if !title.Fixed {
		for range 3 { // no avatar, timer or default
			l.Const(script.Value{})
		}
	}
	l.At(title.Pos)
	l.Line(script.OpMenu, title)
	l.Jump(script.OpJump, top)

	outerTop, outerInOption := l.menuTop, l.inOption
	l.menuTop, l.inOption = top, true
	for _, c := range choices {
		l.chosen(c)
		l.Jump(script.OpJump, end)
	}
	l.menuTop, l.inOption = outerTop, outerInOption
}

func (l *lowerer) testChoice(c choice, conditions []logic, hidden script.Label) {
	if c.marker == '*' {
		l.Emit(script.OpRecall, c.statement, 0)
		l.Jump(script.OpJumpIf, hidden)
	}
	l.test(conditions, hidden)
}

func readsCount(block logic) bool {
	return block.condition != nil && block.condition.mentions(OptionsCount)
}

// countAhead sets OPTIONS_COUNT for a menu whose own conditions read it. Those
// conditions are taken as true meanwhile, so an option that asks counts itself.
func (l *lowerer) countAhead(choices []choice) {
	if !slices.ContainsFunc(choices, func(c choice) bool { return slices.ContainsFunc(c.logic, readsCount) }) {
		return
	}
	l.Const(script.Num(0))
	for _, c := range choices {
		hidden := l.NewLabel()
		l.testChoice(c, slices.DeleteFunc(slices.Clone(c.logic), readsCount), hidden)
		l.applyNumber(opAdd, 1)
		l.Mark(hidden)
	}
	l.Private(script.OpSetPrivate, OptionsCount)
}

// takeLoneFallback skips the menu if all that it offers is one ">".
func (l *lowerer) takeLoneFallback(choices []choice) {
	for _, c := range choices {
		if c.marker != '>' {
			continue
		}
		next := l.NewLabel()
		l.Emit(script.OpOffered, 0, 0)
		l.applyNumber(opEq, 1)
		l.Jump(script.OpJumpUnless, next)
		l.test(c.logic, next)
		l.Emit(script.OpDiscard, 0, 0)
		l.Const(script.Num(1))
		l.Private(script.OpSetPrivate, OptionsCount)
		l.Jump(script.OpJump, c.target)
		l.Mark(next)
	}
}

func (l *lowerer) chosen(c choice) {
	l.Resume(c.statement)
	l.Mark(c.target)
	l.remember(c.statement, script.Bool(true))
	if c.marker == '*' {
		l.Private(script.OpPrivate, OptionsCount)
		l.applyNumber(opSub, 1)
		l.Private(script.OpSetPrivate, OptionsCount)
	}
	for _, block := range c.logic {
		l.actions(block)
	}
	if c.spoken {
		l.Line(script.OpSay, l.speech(&c.label))
	}
	l.statements(c.body)
}

func (l *lowerer) remember(statement int, value script.Value) {
	l.Const(value)
	l.Emit(script.OpRemember, statement, 0)
}
