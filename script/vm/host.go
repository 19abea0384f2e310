package vm

import (
	"fmt"

	"github.com/yonder-engine/yonder/script"
)

// Host gives effect to what a script asks for. A method blocks the script by
// setting the thread's Wait. Its error ends the thread, and needs no position.
type Host interface {
	// Call runs a command. args is valid only during the call.
	Call(t *Thread, call *script.Call, args []script.Value) (script.Value, error)
	// Say shows a line.
	Say(t *Thread, line Speech) error
	// Ask shows a menu, to be answered through [Thread.Choose].
	Ask(t *Thread, menu Menu) error
	// Find resolves a link to a routine that is not in the program itself.
	Find(from *script.Program, link script.Link) (*script.Routine, error)
}

// Speech is a line, an option or a title, before translation and [script.Program.Expand].
type Speech struct {
	Speaker, Text, Key string
	Line               *script.Line
}

// Option is one choice of a [Menu].
type Option struct {
	Speech
	Visited bool
	target  int
}

// Menu is a question to the player.
type Menu struct {
	Title   Speech
	Options []Option // valid until the thread runs again
	Avatar  string
	Seconds float64 // after which Default is taken; 0 if there is no timer
	Default int     // an index into Options, if Seconds is above 0
}

// callHost carries out the instructions that leave the machine.
func (m *Machine) callHost(t *Thread, in script.Instr) error {
	f := t.top()
	program := f.routine.Program
	switch in.Op {
	case script.OpCall:
		// The host may push frames, so the arguments move out and the result's place is kept.
		m.args = append(m.args[:0], t.take(int(in.B))...)
		slot := len(t.stack)
		t.stack = append(t.stack, script.Value{})
		result, err := m.Host.Call(t, &program.Calls[in.A], m.args)
		if result.Kind() != script.KindNil && slot < len(t.stack) {
			t.stack[slot] = result
		}
		return err
	case script.OpSay:
		return m.Host.Say(t, speech(t.take(3), &program.Lines[in.A]))
	default:
		menu, err := newMenu(t.take(6), &program.Lines[in.A], f.offers)
		if err != nil || len(menu.Options) == 0 {
			return err
		}
		return m.Host.Ask(t, menu)
	}
}

// A plain line is three constants and an OpSay. Dialogue is mostly made of these, so they bypass the stack.
const plainLineLength = 4

func (f *frame) atPlainLine() bool {
	code := f.routine.Code[f.pc:]
	return len(code) >= plainLineLength && code[3].Op == script.OpSay &&
		code[0].Op == script.OpConst && code[1].Op == script.OpConst && code[2].Op == script.OpConst
}

func (m *Machine) sayPlainLine(t *Thread, f *frame) error {
	m.steps += plainLineLength + funcSteps + hostSteps
	program, code := f.routine.Program, f.routine.Code[f.pc:]
	f.pc += plainLineLength
	consts := program.Consts
	return m.Host.Say(t, Speech{text(&consts[code[0].A]), text(&consts[code[1].A]), text(&consts[code[2].A]), &program.Lines[code[3].A]})
}

// take pops n operands, which stay valid until the next push.
func (t *Thread) take(n int) []script.Value {
	top := t.stack[len(t.stack)-n:]
	t.stack = t.stack[:len(t.stack)-n]
	return top
}

func speech(operands []script.Value, line *script.Line) Speech {
	return Speech{Speaker: text(&operands[0]), Text: text(&operands[1]), Key: text(&operands[2]), Line: line}
}

func text(v *script.Value) string {
	if v.Kind() == script.KindNil {
		return ""
	}
	return v.String()
}

func newMenu(operands []script.Value, line *script.Line, options []Option) (Menu, error) {
	avatar, seconds, number := operands[3], operands[4], operands[5]
	count := func(v script.Value) bool {
		return v.Kind() == script.KindNil || v.Kind() == script.KindNumber && v.Num() >= 0
	}
	switch {
	case avatar.Kind() != script.KindNil && avatar.Kind() != script.KindString:
		return Menu{}, fmt.Errorf(`a dialog's avatar must be a path, or "-" for none, not %s`, avatar.Quoted())
	case !count(seconds):
		return Menu{}, fmt.Errorf("a dialog's timeout must be a number of seconds, or 0 for none, not %s", seconds.Quoted())
	case !count(number):
		return Menu{}, fmt.Errorf("a dialog's default must be an option's number, counted from 1, not %s", number.Quoted())
	}
	menu := Menu{Title: speech(operands, line), Options: options}
	if text(&avatar) != "-" {
		menu.Avatar = text(&avatar)
	}
	for i, option := range options {
		if number.Num() > 0 && float64(option.Line.Number) == number.Num() {
			menu.Seconds, menu.Default = seconds.Num(), i
		}
	}
	return menu, nil
}
