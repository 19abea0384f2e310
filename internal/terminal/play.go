package terminal

import (
	"bufio"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/plain"
	"github.com/yonder-engine/yonder/script"
)

// Player plays a world as text.
type Player struct {
	World      *engine.World
	Transcript Transcript
	// Choices answer menus, in order. After them In is asked, unless Unattended.
	Choices    []int
	Unattended bool
	In         *bufio.Scanner
	// Flush is called before waiting for input.
	Flush func()
	// Report is told of each fault in the game.
	Report func(script.Diagnostic)
}

// errNoAnswer ends a run that has come to a question with nobody to answer it.
var errNoAnswer = errors.New("no answer is left")

// How many ticks a script may take without a line, and without a choice, before it counts as endless.
const (
	maxSilentTicks   = 100_000
	maxUnaskingTicks = 5_000_000
)

func (p *Player) observe(event engine.Event) {
	if event.Kind == engine.EventFault {
		p.Flush()
		p.Report(event.Fault)
	}
	p.Transcript.Observe(event)
}

// PlayScript rehearses a routine a number of times, with one memory.
func (p *Player) PlayScript(routine *script.Routine, times int) error {
	p.World.SetObserver(p.observe)
	for range times {
		p.World.Rehearse(routine)
		if err := p.finishPass(); errors.Is(err, errNoAnswer) {
			return nil
		} else if err != nil {
			return err
		}
		p.Transcript.End()
	}
	return nil
}

func (p *Player) finishPass() error {
	for silent, unasking := 0, 0; !p.World.Idle(); silent, unasking = silent+1, unasking+1 {
		var input engine.Input
		if dialog := p.World.Dialog(); dialog != nil && dialog.Shown {
			if silent, input.Action = 0, engine.ActionAdvance; dialog.IsMenu() {
				choice, err := p.pick(dialog)
				if err != nil {
					return err
				}
				unasking, input = 0, engine.Input{Action: engine.ActionChoose, Choice: choice}
			}
		}
		pos, running := p.World.ScriptAt()
		if running && (silent > maxSilentTicks || unasking > maxUnaskingTicks) {
			return script.Errorf(pos, "the script does not end; is this an endless loop?")
		}
		if err := p.World.Step(input); err != nil {
			return script.Errorf(pos, "%v", err)
		}
	}
	return nil
}

func (p *Player) pick(menu *engine.Dialog) (int, error) {
	if len(p.Choices) > 0 {
		choice := p.Choices[0]
		p.Choices = p.Choices[1:]
		return choice, nil
	}
	for !p.Unattended {
		line, ok := p.ask()
		if !ok {
			break
		}
		if choice, err := strconv.Atoi(line); err == nil && choice >= 0 && choice < len(menu.Options) {
			return choice, nil
		}
		p.tell("Type a number from 0 to %d.", len(menu.Options)-1)
	}
	return 0, errNoAnswer
}

func (p *Player) ask() (line string, ok bool) {
	if !p.Transcript.JSON {
		fmt.Fprint(p.Transcript.Out, "> ")
	}
	p.Flush()
	ok = p.In.Scan()
	return strings.TrimSpace(p.In.Text()), ok
}

// tell writes for a person; JSON stays a pure transcript.
func (p *Player) tell(format string, args ...any) {
	if !p.Transcript.JSON {
		fmt.Fprintln(p.Transcript.Out, plain.Text(fmt.Sprintf(format, args...)))
	}
}

// PlayGame plays a started game until it ends or the input does. It reads the steps
// of a walkthrough, and lets "look door" stand for "do look door".
func (p *Player) PlayGame() error {
	runner := walkthrough.NewRunner(p.World, walkthrough.Options{Observe: p.observe})
	if err := runner.Begin(); err != nil && !errors.As(err, &walkthrough.ScriptError{}) {
		return err
	}
	for shown := ""; ; {
		if name, ended := p.World.Ending(); ended {
			p.tell("%s", strings.TrimSpace("The end. "+name))
			p.Transcript.End()
			return nil
		}
		menu := p.World.Dialog()
		if around := p.describe(); around != shown && (menu == nil || !menu.IsMenu()) {
			p.tell("%s", around)
			shown = around
		}
		line, err := p.nextStep(menu)
		if err != nil || line == "quit" {
			return nil
		}
		if line == "look" || line == "help" || line == "inventory" || line == "" {
			p.tell("%s\nType a verb and an object (look door, use key door, walk exit), go X Y, wait 2s, or quit.", shown)
			continue
		}
		p.take(runner, line)
	}
}

func (p *Player) nextStep(dialog *engine.Dialog) (string, error) {
	if dialog != nil && dialog.IsMenu() {
		choice, err := p.pick(dialog)
		return "choose " + strconv.Itoa(choice), err
	}
	if line, ok := p.ask(); ok {
		return line, nil
	}
	return "", errNoAnswer
}

func (p *Player) take(runner *walkthrough.Runner, line string) {
	steps, faults := walkthrough.Parse(script.Source{Text: line})
	if len(faults) > 0 {
		if steps, _ = walkthrough.Parse(script.Source{Text: "do " + line}); len(steps) == 0 {
			p.refuse(faults[0])
		}
	}
	for _, step := range steps {
		if refusal, ok := errors.AsType[script.Diagnostic](runner.Take(step)); ok {
			p.refuse(refusal)
		}
	}
}

// refuse reports a step that could not be taken. That is the player's slip, not the game's fault.
func (p *Player) refuse(refusal script.Diagnostic) {
	reason, _, _ := strings.Cut(refusal.Message, "\n")
	p.Flush()
	p.Report(script.Diagnostic{Message: reason, Warning: true})
}

func (p *Player) describe() string {
	w := p.World
	if w.Room() == nil {
		return ""
	}
	var things []string
	for _, entity := range w.Entities() {
		if entity.Clickable() && w.Shown(&entity) && entity.ID != w.Game().Settings.Player {
			things = append(things, entity.Key)
		}
	}
	text := fmt.Sprintf("== %s ==\nHere: %s", w.Room().Label, strings.Join(things, ", "))
	if len(w.Inventory()) > 0 {
		text += "\nCarrying: " + strings.Join(w.Inventory(), ", ")
	}
	return text
}
