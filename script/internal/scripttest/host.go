package scripttest

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// Stage is a host that records what a script does, a line each:
//
//	mara: Hello.                       speech, with " (key K)" and the like after it
//	? Title: First | Second            a menu; "? ... (5s: Second)" if it is timed
//	walk("mara", "door")               any other command
//	print: text
//	warning: ... / error: ...          a lapse, or the fault that ended the thread
//
// Its world is the store: a/ID says that an object is active, and state/ID what its state is.
type Stage struct {
	Program *script.Program
	Store   *vm.Store
	Thread  vm.Thread
	Choices []int // left to make; without one, a menu ends the run
	Output  []string
	// AtWait, if not nil, is called whenever the thread waits.
	AtWait func()
}

const (
	menuWait = "menu"
	timeWait = "time"
	maxWaits = 200 // so that an endless script ends
	maxSteps = 50_000
)

// NewStage returns a stage with an empty store.
func NewStage(program *script.Program) *Stage { return &Stage{Program: program, Store: vm.NewStore(1)} }

func (s *Stage) record(format string, args ...any) {
	s.Output = append(s.Output, strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", `\n`))
}

// Play runs a routine to its end.
func (s *Stage) Play(routine *script.Routine) {
	s.Thread.Stop()
	_ = s.Thread.Enter(routine, "owner") // an empty thread has room
	s.Resume()
}

// Resume ends the thread's wait, and runs it to its end or to a menu for which no choice is left.
func (s *Stage) Resume() {
	for range maxWaits {
		if s.Thread.Wait.Kind == menuWait {
			if len(s.Choices) == 0 {
				return
			}
			if err := s.Thread.Choose(s.Choices[0]); err != nil {
				s.record("error: %v", err)
				return
			}
			s.Choices = s.Choices[1:]
		}
		if s.Step(); s.Thread.Done() {
			return
		}
		if s.AtWait != nil {
			s.AtWait()
		}
	}
	s.record("error: still running after %d waits", maxWaits)
}

// Step ends the thread's wait, and runs it up to the next.
func (s *Stage) Step() {
	s.Thread.Wait = vm.Wait{}
	machine := vm.Machine{Host: s, Store: s.Store, StepLimit: maxSteps, Warn: func(d script.Diagnostic) { s.record("warning: %s", d.Message) }}
	if fault, ok := errors.AsType[script.Diagnostic](machine.Run(&s.Thread)); ok {
		s.record("error: %s", fault.Message)
	}
}

// Reload saves the store and the thread as JSON, and restores them against program.
func (s *Stage) Reload(t testing.TB, program *script.Program) error {
	t.Helper()
	type save struct {
		Thread   vm.SavedThread
		Store    vm.SavedStore
		Outlines []vm.Outline
	}
	var saver vm.Saver
	written := save{Thread: saver.Thread(&s.Thread), Store: saver.Store(s.Store)}
	written.Outlines = saver.Outlines
	data, err := json.Marshal(written)
	require.NoError(t, err)
	var read save
	require.NoError(t, json.Unmarshal(data, &read))
	restorer := vm.NewRestorer(read.Outlines, func(_, name, target string) *script.Routine { return program.Routine(name, target) })
	s.Program, s.Store = program, restorer.Store(read.Store)
	s.Thread, err = restorer.Thread(read.Thread)
	return err
}

func (s *Stage) expand(text string) string {
	if s.Program.Expand == nil {
		return text
	}
	return s.Program.Expand(text, s.Store.Vars(s.Program.File))
}

// Call is part of [vm.Host]. The command "fail" fails, and any that the stage does not know blocks.
func (s *Stage) Call(t *vm.Thread, call *script.Call, args []script.Value) (script.Value, error) {
	arg := func(i int) string {
		if i >= len(args) {
			return ""
		}
		return args[i].String()
	}
	shared := s.Store.Shared()
	switch name := call.Name; {
	case name == script.CommandIsActive:
		return script.Bool(shared.Get("a/" + arg(0)).Truth()), nil
	case name == script.CommandHasItem:
		return script.Bool(shared.Get(script.InventoryPrefix + arg(0)).Truth()), nil
	case name == script.CommandGetState:
		return shared.Get("state/" + arg(0)), nil
	case name == script.CommandThisID:
		return script.Str(t.Owner()), nil
	case name == script.CommandPlayerID:
		return script.Str("hero"), nil
	case name == "fail":
		return script.Value{}, errors.New("the command failed")
	case name == "set_global" && len(args) == 2:
		shared.Set(arg(0), args[1])
	case name == "inc_global":
		shared.Set(arg(0), script.Num(shared.Get(arg(0)).Num()+1))
	case name == script.CommandPrint && len(args) == 1:
		s.record("print: %s", s.expand(arg(0)))
	case name == script.CommandTrigger && s.Program.Routine(arg(0), "") != nil:
		return script.Value{}, t.Enter(s.Program.Routine(arg(0), ""), arg(0))
	case name == script.CommandSay && len(args) > 1 && len(args) < 6:
		text := arg(1)
		for i, label := range []string{"key", "style", "avatar"} {
			text += note(label, arg(i+2))
		}
		return script.Value{}, s.Say(t, vm.Speech{Speaker: arg(0), Text: text})
	default:
		quoted := make([]string, len(args))
		for i, value := range args {
			quoted[i] = value.Quoted()
		}
		s.record("%s(%s)", name, strings.Join(quoted, ", "))
		t.Wait = vm.Wait{Kind: timeWait}
	}
	return script.Value{}, nil
}

func note(label, value string) string {
	if value == "" {
		return ""
	}
	return " (" + label + " " + value + ")"
}

func (s *Stage) speech(line vm.Speech) string {
	text := s.expand(line.Text) + note("key", line.Key)
	if line.Speaker != "" {
		return line.Speaker + ": " + text
	}
	return text
}

// Say is part of [vm.Host].
func (s *Stage) Say(t *vm.Thread, line vm.Speech) error {
	s.record("%s", s.speech(line))
	t.Wait = vm.Wait{Kind: timeWait}
	return nil
}

// Ask is part of [vm.Host].
func (s *Stage) Ask(t *vm.Thread, menu vm.Menu) error {
	options := make([]string, len(menu.Options))
	for i, option := range menu.Options {
		options[i] = s.speech(option.Speech)
	}
	text := strings.Join(options, " | ") + note("avatar", menu.Avatar)
	if menu.Title.Text != "" {
		text = s.speech(menu.Title) + ": " + text
	}
	if menu.Seconds > 0 {
		text += fmt.Sprintf(" (%vs: %s)", menu.Seconds, options[menu.Default])
	}
	s.record("? %s", text)
	t.Wait = vm.Wait{Kind: menuWait}
	return nil
}

// Find is part of [vm.Host]. A stage has one program only.
func (s *Stage) Find(_ *script.Program, link script.Link) (*script.Routine, error) {
	return nil, fmt.Errorf("there is no %q", link.Routine)
}
