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

// fix fills in the option of a fixed line, in place: copying a whole one makes a call.
func (o *Option) fix(line *script.Line, visited bool, target int) {
	o.Text, o.Line, o.Visited, o.target = line.Text, line, visited, target
	if len(o.Speaker)|len(o.Key)|len(line.Speaker)|len(line.Key) != 0 { // seldom, and storing a pointer can be slow
		o.Speaker, o.Key = line.Speaker, line.Key
	}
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
		if in.Fixed {
			return m.Host.Say(t, fixedSpeech(&program.Lines[in.A]))
		}
		return m.Host.Say(t, speech(t.take(3), &program.Lines[in.A]))
	default:
		menu := Menu{Title: fixedSpeech(&program.Lines[in.A]), Options: f.offers}
		if !in.Fixed {
			if err := menu.fillIn(t.take(6)); err != nil {
				return err
			}
		}
		if len(menu.Options) == 0 {
			return nil
		}
		return m.Host.Ask(t, menu)
	}
}

func fixedSpeech(line *script.Line) Speech { return Speech{line.Speaker, line.Text, line.Key, line} }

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

// fillIn takes a menu's title, avatar and timer from the operands of OpMenu.
func (menu *Menu) fillIn(operands []script.Value) error {
	avatar, seconds, number := operands[3], operands[4], operands[5]
	count := func(v script.Value) bool {
		return v.Kind() == script.KindNil || v.Kind() == script.KindNumber && v.Num() >= 0
	}
	switch {
	case avatar.Kind() != script.KindNil && avatar.Kind() != script.KindString:
		return fmt.Errorf(`a dialog's avatar must be a path, or "-" for none, not %s`, avatar.Quoted())
	case !count(seconds):
		return fmt.Errorf("a dialog's timeout must be a number of seconds, or 0 for none, not %s", seconds.Quoted())
	case !count(number):
		return fmt.Errorf("a dialog's default must be an option's number, counted from 1, not %s", number.Quoted())
	}
	menu.Title = speech(operands, menu.Title.Line)
	if text(&avatar) != "-" {
		menu.Avatar = text(&avatar)
	}
	for i, option := range menu.Options {
		if number.Num() > 0 && float64(option.Line.Number) == number.Num() {
			menu.Seconds, menu.Default = seconds.Num(), i
		}
	}
	return nil
}
