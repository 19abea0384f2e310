package action

import (
	"strconv"

	"github.com/yonder-engine/yonder/script"
)

type lowerer struct {
	b      *script.Builder
	scene  *scene
	inText map[script.Pos]bool // the reads that stand in text, where an unknown name is no error

	prompt *prompt
	loop   loop
}

// prompt is a menu that is gathering options.
type prompt struct {
	end     script.Label
	written int
	// A call gathers one menu at a time. So if another prompt is shown
	// meanwhile, options are only marked in locals, and offered at the end.
	interrupted bool
	marked      []markedOption
}

type markedOption struct {
	slot   int
	line   script.Line
	chosen script.Label
}

type loop struct{ next, end script.Label }

func (l *lowerer) block(body []statement) {
	for _, s := range body {
		switch s.kind {
		case blockStatement:
			l.block(s.body)
		case ifStatement:
			l.branches(s.body)
		default:
			l.statement(s, l.b.Statement(s.source.Pos, s.source.Text))
		}
	}
}

func (l *lowerer) statement(s statement, index int) {
	b := l.b
	switch s.kind {
	case paragraphStatement:
		l.say(l.line(s))
	case promptStatement:
		l.ask(s, index)
	case optionStatement:
		l.option(s, index)
	case quitStatement:
		b.Emit(script.OpQuit, 0, 0)
	case varStatement:
		s.target.Local.Slot = b.Local(s.target.Name)
		fallthrough
	case setStatement:
		l.expression(s.value)
		s.target.Store(b)
	case whileStatement:
		l.repeat(s, index, func() { l.expression(s.value) }, func() {})
	case forStatement:
		l.count(s, index)
	case breakStatement:
		b.Jump(script.OpJump, l.loop.end)
	case continueStatement:
		b.Jump(script.OpJump, l.loop.next)
	default:
		l.expression(s.value)
		b.Emit(script.OpPop, 0, 0)
	}
}

// line describes a statement's text, and notes the variables in it.
func (l *lowerer) line(s statement) script.Line {
	for _, row := range s.text {
		for name := range ampersand.Names(row) {
			l.inText[name.Pos] = true
			l.b.Note(script.Use{Name: l.scene.stored(name.Text), Pos: name.Pos})
		}
	}
	return script.Line{Pos: s.source.Pos, Speaker: s.speaker, Text: joinRows(s.text)}
}

// speech pushes a line's speaker, text and key.
func (l *lowerer) speech(line script.Line) {
	l.b.Const(script.Str(line.Speaker))
	l.b.Const(script.Str(line.Text))
	l.b.Const(script.Value{})
}

func (l *lowerer) say(line script.Line) {
	line.Paged = true
	l.speech(line)
	l.b.Line(script.OpSay, line)
}

func (l *lowerer) offer(line script.Line, chosen script.Label) {
	l.speech(line)
	l.b.Const(script.Bool(false))
	l.b.Offer(line, chosen)
}

func (l *lowerer) ask(s statement, index int) {
	b, outer, title := l.b, l.prompt, l.line(s)
	own := &prompt{end: b.NewLabel(), interrupted: s.interrupted}
	l.prompt = own
	l.block(s.body)
	l.prompt = outer
	b.Resume(index)
	b.At(s.source.Pos)
	for _, option := range own.marked {
		unmarked := b.NewLabel()
		b.Emit(script.OpLocal, option.slot, 0)
		b.Jump(script.OpJumpUnless, unmarked)
		l.offer(option.line, option.chosen)
		b.Mark(unmarked)
	}
	l.speech(title)
	for range 3 { // no avatar, timeout or default
		b.Const(script.Value{})
	}
	b.Line(script.OpMenu, title)
	if title.Text != "" {
		l.say(title)
	}
	b.Mark(own.end)
}

func (l *lowerer) option(s statement, index int) {
	b, menu, line := l.b, l.prompt, l.line(s)
	chosen, next := b.NewLabel(), b.NewLabel()
	menu.written++
	line.Number = menu.written
	if menu.interrupted {
		slot := b.Local(strconv.Quote(s.alias))
		menu.marked = append(menu.marked, markedOption{slot, line, chosen})
		b.Const(script.Bool(true))
		b.Emit(script.OpSetLocal, slot, 0)
	} else {
		l.offer(line, chosen)
	}
	b.Jump(script.OpJump, next)
	b.Mark(chosen)
	b.Const(script.Str(s.alias))
	b.Shared(script.OpSetShared, l.scene.stored(answerName), s.source.Pos)
	l.block(s.body)
	b.Resume(index)
	b.Jump(script.OpJump, menu.end)
	b.Mark(next)
}

func (l *lowerer) branches(branches []statement) {
	b := l.b
	end := b.NewLabel()
	for i, branch := range branches {
		next := b.NewLabel()
		b.Statement(branch.source.Pos, branch.source.Text)
		if branch.value != nil {
			l.expression(branch.value)
			b.Jump(script.OpJumpUnless, next)
		}
		l.block(branch.body)
		if i < len(branches)-1 {
			b.Jump(script.OpJump, end)
		}
		b.Mark(next)
	}
	b.Mark(end)
}

// repeat lowers a loop: test pushes whether to go on, and advance runs after each round.
func (l *lowerer) repeat(s statement, index int, test, advance func()) {
	b, outer := l.b, l.loop
	start := b.NewLabel()
	l.loop = loop{next: b.NewLabel(), end: b.NewLabel()}
	b.Mark(start)
	test()
	b.Jump(script.OpJumpUnless, l.loop.end)
	l.block(s.body)
	b.Resume(index)
	b.At(s.source.Pos)
	b.Mark(l.loop.next)
	advance()
	b.Jump(script.OpJump, start)
	b.Mark(l.loop.end)
	l.loop = outer
}

// count lowers a for loop. It counts in a local of its own, so the body may change the loop's variable.
func (l *lowerer) count(s statement, index int) {
	b, name := l.b, s.target.Name
	s.target.Local.Slot = b.Local(name)
	slots := []int{b.Local(name + " count"), b.Local(name + " end"), b.Local(name + " step")}
	count, step := slots[0], slots[2]
	for i, bound := range s.bounds {
		l.expression(bound)
		b.At(bound.Position())
		b.Emit(script.OpFunc, b.Func("range bound", rangeBound), 1)
		b.Emit(script.OpSetLocal, slots[i], 0)
	}
	l.repeat(s, index, func() {
		b.Emit(script.OpLocal, count, 0)
		b.Emit(script.OpSetLocal, s.target.Local.Slot, 0)
		for _, slot := range slots {
			b.Emit(script.OpLocal, slot, 0)
		}
		b.Emit(script.OpFunc, b.Func("in range", inRange), len(slots))
	}, func() {
		b.Emit(script.OpLocal, count, 0)
		b.Emit(script.OpLocal, step, 0)
		b.Emit(script.OpAdd, b.Func("+", add), 0)
		b.Emit(script.OpSetLocal, count, 0)
	})
}
