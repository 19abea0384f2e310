package esc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/escoria"
)

type lowerer struct {
	b       *script.Builder
	edition script.Edition
}

// scope lowers the body of an event, group or option: what repeat restarts.
func (l *lowerer) scope(body []statement) {
	b := l.b
	start := b.NewLabel()
	b.Mark(start)
	for _, s := range body {
		index := b.Statement(s.source.Pos, s.source.Text)
		skip := b.NewLabel()
		l.test(s.conditions, skip)
		b.At(s.source.Pos)
		switch {
		case s.kind == groupStatement:
			l.scope(s.body)
		case s.kind == dialogStatement:
			l.dialog(s, index)
		case s.name == "stop":
			b.Emit(script.OpStop, 0, 0)
		case s.name == "repeat":
			b.Jump(script.OpJump, start)
		default:
			l.command(s)
		}
		b.Mark(skip)
	}
}

func (l *lowerer) command(s statement) {
	call := script.Call{Name: s.name, Pos: s.source.Pos}
	allText := s.name == script.CommandSay || s.name == script.CommandPrint || s.name == "debug"
	for _, w := range s.args {
		arg := script.Arg{Pos: w.pos, Const: true, Value: w.typed()}
		if allText {
			arg.Value = w.string()
		}
		call.Args = append(call.Args, arg)
		l.noteText(w)
	}
	if s.name == script.CommandSay && len(s.args) > 1 {
		text := s.args[1]
		call.Args[1].Value = script.Str(text.text)
		if text.key != "" || len(s.args) > 2 {
			call.Args = slices.Insert(call.Args, 2, script.Arg{Pos: text.pos, Const: true, Value: script.Str(text.key)})
		}
	}
	l.call(call)
	l.b.Emit(script.OpPop, 0, 0)
}

func (l *lowerer) call(call script.Call) {
	for _, arg := range call.Args {
		l.b.Const(arg.Value)
	}
	l.b.Call(call)
}

func (l *lowerer) noteText(w word) {
	if l.edition == script.ESC2024 {
		escoria.NoteText(l.b, w.source)
	}
}

func (l *lowerer) dialog(s statement, index int) {
	menu := escoria.BeginMenu(l.b, s.source.Pos, index, s.canEnd)
	for _, option := range s.body {
		text := option.args[0]
		l.noteText(text)
		menu.Add(escoria.Option{
			Source: option.source.Text,
			Line:   script.Line{Pos: option.source.Pos, Text: text.text, Key: text.key},
			Test:   func(hidden script.Label) { l.test(option.conditions, hidden) },
			Text:   func() { l.b.Const(script.Str(text.text)) },
			Body:   func() { l.scope(option.body) },
		})
	}
	menu.Show(len(s.args), func(i int) {
		if i == 0 {
			l.b.Const(s.args[i].string())
		} else {
			l.b.Const(s.args[i].typed())
		}
	})
}

// test jumps to otherwise unless all conditions hold.
func (l *lowerer) test(conditions []condition, otherwise script.Label) {
	for _, c := range conditions {
		l.condition(c)
		if c.negated {
			l.b.Jump(script.OpJumpIf, otherwise)
		} else {
			l.b.Jump(script.OpJumpUnless, otherwise)
		}
	}
}

func (l *lowerer) condition(c condition) {
	b, name, pos := l.b, c.name.text, c.name.source.Pos
	b.At(pos)
	if object, ok := strings.CutPrefix(name, "a/"); ok && c.op == "" {
		arg := script.Arg{Pos: pos, Const: true, Value: script.Str(object)}
		arg.Pos.Column += len("a/")
		l.call(script.Call{Name: script.CommandIsActive, Pos: pos, Args: []script.Arg{arg}, Implied: true})
		return
	}
	b.Shared(script.OpShared, name, pos)
	switch {
	case c.op == "eq":
		b.Const(c.value)
		b.Emit(script.OpEq, b.Func("eq", equal), 0)
	case c.op != "":
		op := script.OpGt
		if c.op == "lt" {
			op = script.OpLt
		}
		b.Const(c.value)
		b.Emit(op, b.Func(c.op+" "+name, order(c.op, name)), 0)
	case strings.HasPrefix(name, script.InventoryPrefix):
	case l.edition == script.ESC2024:
		b.Emit(script.OpFunc, b.Func("flag", flag2024), 1)
	default:
		b.Emit(script.OpFunc, b.Func("flag", flag2021), 1)
	}
}

// flag2021 also holds for a number other than 0, since games of that year test a counter with [!name] to mean "not yet counted".
func flag2021(args []script.Value) (script.Value, error) {
	return script.Bool(args[0].Num() != 0), nil
}

func flag2024(args []script.Value) (script.Value, error) {
	return script.Bool(args[0].Kind() != script.KindNil && !args[0].Equal(script.Bool(false))), nil
}

func equal(args []script.Value) (script.Value, error) {
	return script.Bool(args[0].Equal(args[1])), nil
}

func order(op, name string) script.Func {
	return func(args []script.Value) (script.Value, error) {
		x, y := args[0], args[1]
		if x.Kind() != script.KindNumber {
			return script.Bool(false), script.Lapse(fmt.Sprintf(
				"%s needs a number, but %s holds %s, so the comparison fails; set it to a number first", op, name, x.Kind()))
		}
		return script.Bool(op == "gt" && x.Num() > y.Num() || op == "lt" && x.Num() < y.Num()), nil
	}
}
