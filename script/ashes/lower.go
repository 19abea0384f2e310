package ashes

import (
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
	"github.com/yonder-engine/yonder/script/internal/expr"
)

type lowerer struct {
	b            *script.Builder
	declarations map[script.Pos]bool // of globals

	restart script.Label    // where repeat goes
	menus   []*escoria.Menu // those open, outermost first
	loopEnd *script.Label   // nil unless a loop is nearer than any menu
}

// scope lowers the body of an event, loop or option: what repeat restarts.
// A branch is none, or repeat could never depend on a condition.
func (l *lowerer) scope(body []statement) {
	outer := l.restart
	l.restart = l.b.NewLabel()
	l.b.Mark(l.restart)
	l.block(body)
	l.restart = outer
}

func (l *lowerer) block(body []statement) {
	for _, s := range body {
		if s.kind == ifStatement {
			l.branches(s.body)
		} else {
			l.statement(s, l.b.Statement(s.source.Pos, s.source.Text))
		}
	}
}

func (l *lowerer) statement(s statement, index int) {
	b := l.b
	switch s.kind {
	case expressionStatement:
		l.effect(s.value)
	case varStatement:
		l.expression(s.value)
		s.target.Local.Slot = b.Local(s.target.Name)
		s.target.Store(b)
	case globalStatement:
		l.global(s)
	case whileStatement:
		l.loop(s, index)
	case dialogStatement:
		l.dialog(s, index)
	case breakStatement:
		l.breakOut(s.value)
	case doneStatement:
		b.Jump(script.OpJump, l.menus[0].End)
	case stopStatement:
		b.Emit(script.OpStop, 0, 0)
	case repeatStatement:
		b.Jump(script.OpJump, l.restart)
	default: // pass
	}
}

// global works out the initial value every time, and stores it only if the global is absent.
func (l *lowerer) global(s statement) {
	b := l.b
	present, end := b.NewLabel(), b.NewLabel()
	l.declarations[s.target.Pos] = true
	l.expression(s.value)
	b.Shared(script.OpHasShared, s.target.Name, s.target.Pos)
	b.Jump(script.OpJumpIf, present)
	s.target.Store(b)
	b.Jump(script.OpJump, end)
	b.Mark(present)
	b.Emit(script.OpPop, 0, 0)
	b.Mark(end)
}

// test jumps to otherwise unless the condition holds or is absent.
func (l *lowerer) test(condition expr.Expr, otherwise script.Label) {
	if condition != nil {
		l.expression(condition)
		l.b.Jump(script.OpJumpUnless, otherwise)
	}
}

func (l *lowerer) branches(branches []statement) {
	b := l.b
	end := b.NewLabel()
	for i, branch := range branches {
		next := b.NewLabel()
		b.Statement(branch.source.Pos, branch.source.Text)
		l.test(branch.condition, next)
		l.block(branch.body)
		if i < len(branches)-1 {
			b.Jump(script.OpJump, end)
		}
		b.Mark(next)
	}
	b.Mark(end)
}

func (l *lowerer) loop(s statement, index int) {
	b, outer := l.b, l.loopEnd
	start, end := b.NewLabel(), b.NewLabel()
	b.Mark(start)
	l.test(s.condition, end)
	l.loopEnd = &end
	l.scope(s.body)
	l.loopEnd = outer
	b.Resume(index)
	b.At(s.source.Pos)
	b.Jump(script.OpJump, start)
	b.Mark(end)
}

func (l *lowerer) dialog(s statement, index int) {
	menu, loopEnd := escoria.BeginMenu(l.b, s.source.Pos, index, s.canEnd), l.loopEnd
	l.menus, l.loopEnd = append(l.menus, menu), nil
	for _, option := range s.body {
		line := script.Line{Pos: option.source.Pos, Key: option.key}
		if text, ok := option.value.(*expr.Literal); ok && text.Value.Kind() == script.KindString {
			line.Text = text.Value.String()
		}
		menu.Add(escoria.Option{
			Source: option.source.Text,
			Line:   line,
			Test:   func(hidden script.Label) { l.test(option.condition, hidden) },
			Text:   func() { l.expression(option.value) },
			Body:   func() { l.scope(option.body) },
		})
	}
	l.menus, l.loopEnd = l.menus[:len(l.menus)-1], loopEnd
	menu.Show(len(s.args), func(i int) { l.expression(s.args[i]) })
}

// breakOut leaves the nearest loop, or goes up through menus by levels, which is 1 if absent.
func (l *lowerer) breakOut(levels expr.Expr) {
	b := l.b
	switch {
	case l.loopEnd != nil:
		if levels != nil {
			l.effect(levels)
		}
		b.Jump(script.OpJump, *l.loopEnd)
	case levels == nil:
		b.Jump(script.OpJump, l.menuAbove(1))
	default:
		l.expression(levels)
		b.Emit(script.OpFunc, b.Func("break", breakLevels), 1)
		for n := 1; n < len(l.menus); n++ {
			further := b.NewLabel()
			b.Emit(script.OpDup, 0, 0)
			b.Const(script.Num(float64(n)))
			l.operate("==")
			b.Jump(script.OpJumpUnless, further)
			b.Emit(script.OpPop, 0, 0)
			b.Jump(script.OpJump, l.menuAbove(n))
			b.Mark(further)
		}
		b.Emit(script.OpPop, 0, 0)
		b.Jump(script.OpJump, l.menus[0].End)
	}
}

func (l *lowerer) menuAbove(levels int) script.Label {
	if levels >= len(l.menus) {
		return l.menus[0].End
	}
	return l.menus[len(l.menus)-1-levels].Again
}
