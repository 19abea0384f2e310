package engine

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/script/mgs"
	"github.com/yonder-engine/yonder/script/vm"
)

// Limits of the console.
const (
	maxConsoleLines = 200 // that it keeps
	MaxConsoleInput = 256 // bytes in a typed line
	maxConsoleWidth = 2000
)

// console is MGS's serial console: text in and out, beside the game's screen.
type console struct {
	Lines    []string         `json:"lines,omitempty"` // the last is the one being written
	Off      bool             `json:"off,omitempty"`   // typed lines are dropped
	Greeting string           `json:"greeting,omitempty"`
	Commands []consoleCommand `json:"commands,omitempty"`
	Question question         `json:"question,omitzero"`
	mode     string           // of the serial dialog that is being said
}

// question is a serial dialog that waits for the next typed line.
type question struct {
	Job     int      `json:"job"`
	Text    string   `json:"text"`
	Answers []string `json:"answers"`
	Free    bool     `json:"free,omitempty"`
}

type consoleCommand struct {
	Verb     string `json:"verb"`
	Argument string `json:"argument,omitempty"`
	Fail     bool   `json:"fail,omitempty"` // it takes any argument that no other does
	Script   string `json:"script"`
}

const waitAnswer = "answer" // until the console has no question

// ConsoleLines returns what the console has printed, oldest first; the last line is unfinished.
// Its only control sequences are ANSI codes for colours, bold and dim.
func (w *World) ConsoleLines() []string { return w.state.Console.Lines }

// ConsoleGreeting returns what a console shows as it connects.
func (w *World) ConsoleGreeting() string {
	if greeting := w.state.Console.Greeting; greeting != "" {
		return greeting
	}
	return w.reply(uitext.Connected)
}

// reply is a line of the console's own, translated, and with a word in braces replaced if one is given with its value.
func (w *World) reply(pattern string, wordAndValue ...string) string {
	return strings.NewReplacer(wordAndValue...).Replace(w.Translate(pattern)) + "\n"
}

// controls matches a style, which it captures, or else a character that could command a terminal.
var controls = regexp.MustCompile("(\x1b\\[(?:[012]|[34][0-7])m)|[\x00-\x08\x0b-\x1f\x7f-\u009f]")

// PlainText returns the console's text without its styles.
func PlainText(text string) string { return controls.ReplaceAllString(text, "") }

func (w *World) print(text string) {
	w.machine.Charge(stepsPerPrint + stepsPerLetter*len(text))
	text = controls.ReplaceAllString(text, "$1")
	c := &w.state.Console
	lines := strings.Split(text, "\n")
	if last := len(c.Lines) - 1; last >= 0 && len(c.Lines[last]) < maxConsoleWidth {
		lines[0] = c.Lines[last] + lines[0]
		lines = slices.Concat(c.Lines[:last], lines)
	} else {
		lines = slices.Concat(c.Lines, lines)
	}
	c.Lines = lines[max(len(lines)-maxConsoleLines, 0):]
	w.emit(Event{Kind: EventConsole, Text: text})
}

func (w *World) sayOnConsole(d Dialog, style mgs.Style) {
	c, j := &w.state.Console, w.running
	mode := c.mode
	if style.Last {
		c.mode = ""
	}
	if w.options.Rehearsal && mode != mgs.ModeGreeting {
		d.Written = PlainText(d.Written)
		for i := range d.Options {
			d.Options[i].Written = PlainText(d.Options[i].Written)
		}
		w.open(d)
		return
	}
	d.File = j.thread.Routine().Program.File
	w.phrase(&d)
	if mode != mgs.ModeConcat || d.IsMenu() {
		d.Text += "\n"
	}
	switch {
	case mode == mgs.ModeGreeting:
		c.Greeting += controls.ReplaceAllString(d.Text, "$1")
	case d.IsMenu():
		q := question{Job: j.id, Text: d.Text, Free: style.Free}
		for i, option := range d.Options {
			if q.Answers = append(q.Answers, option.Text); !q.Free {
				q.Text += fmt.Sprintf("\t%d: %s\n", i, option.Text)
			}
		}
		c.Question, j.thread.Wait = q, vm.Wait{Kind: waitAnswer}
		w.print(q.Text)
	default:
		w.print(d.Text)
	}
}

// typeLine takes a line from the player.
func (w *World) typeLine(line string) error {
	c := &w.state.Console
	if w.room == nil || w.state.Ended {
		return w.whyBusy()
	}
	if c.Off {
		return errors.New("the console takes no input now")
	}
	if len(line) > MaxConsoleInput {
		w.print(w.reply(uitext.LineTooLong))
		return nil
	}
	w.echo(line)
	words := strings.Fields(strings.ToLower(line))
	if asker := w.job(c.Question.Job); asker != nil {
		w.answer(asker, strings.Join(words, " "))
	} else if len(words) > 0 && w.slotsMayRun() {
		w.command(words[0], words[1:])
	}
	return nil
}

// echo keeps a typed line among the printed ones. A terminal has shown it already, so it is no event.
func (w *World) echo(line string) {
	observe := w.options.Observe
	w.options.Observe = nil
	w.print("\x1b[0m> " + strings.ReplaceAll(line, "\n", " ") + "\n")
	w.options.Observe = observe
}

func (w *World) answer(asker *job, typed string) {
	q := w.state.Console.Question
	choice, err := strconv.Atoi(typed)
	if q.Free {
		choice = slices.IndexFunc(q.Answers, func(answer string) bool {
			return strings.EqualFold(strings.Join(strings.Fields(answer), " "), typed)
		})
	} else if err != nil || choice < 0 || choice >= len(q.Answers) {
		w.print(w.reply(uitext.TypeANumber, "{last}", strconv.Itoa(len(q.Answers)-1)) + q.Text)
		return
	}
	w.state.Console.Question = question{}
	_ = asker.thread.Choose(choice) // a free answer that matches nothing lets the script go on
}

func (w *World) command(verb string, words []string) {
	if len(words) > 1 && words[0] != "at" {
		w.print(w.reply(uitext.CommandForm))
		return
	}
	if len(words) > 1 {
		words = words[1:]
	}
	switch argument := strings.Join(words, " "); {
	case verb == "help":
		w.printHelp()
	case verb == "look" && argument == "":
		w.startSlot(slotID{kind: slotConsole}, w.state.RoomSlots.Look)
		w.runSlot(slotID{kind: slotConsole}, nil)
		w.printDirections()
	case verb == "look":
		w.lookAt(argument)
	case verb == "go":
		w.goToward(argument)
	case verb == "goat":
		w.print(goat)
	default:
		w.runRegistered(verb, argument)
	}
}

const goat = `      ,,_
     (o  \__________,
      "V\           |    Meh.
         |_|------|_|
         ' '      ' '
`

func (w *World) printHelp() {
	verbs := []string{"help", "look", "go"}
	for _, registered := range w.state.Console.Commands {
		if !slices.Contains(verbs, registered.Verb) {
			verbs = append(verbs, registered.Verb)
		}
	}
	w.print(w.reply(uitext.CommandList, "{commands}", strings.Join(verbs, ", ")))
}

func (w *World) printDirections() {
	var words []string
	for _, direction := range w.wiring().Directions {
		words = append(words, direction.Word)
	}
	if len(words) > 0 {
		w.print(w.reply(uitext.WaysOut, "{ways}", strings.Join(words, ", ")))
	} else if w.state.RoomSlots.Look == "" {
		w.print(w.reply(uitext.NothingSpecial))
	}
}

func (w *World) lookAt(name string) {
	for i := range w.entities {
		e := &w.entities[i]
		if !e.Clickable() || !strings.EqualFold(strings.TrimSpace(w.NameOf(e)), name) {
			continue
		}
		switch {
		case e.traits.OnLook.Name != "":
			w.startSlot(slotID{slotLook, e.Key}, e.traits.OnLook.Name)
		case w.CanAct() && w.Responds(VerbLook, e, nil):
			w.respondAtOnce(VerbLook, e)
		default:
			w.print(w.reply(uitext.NothingAbout, "{name}", w.NameOf(e)))
		}
		return
	}
	w.print(w.reply(uitext.NotHere, "{name}", strconv.Quote(name)))
}

func (w *World) goToward(word string) {
	const significant = 12
	for _, direction := range w.wiring().Directions {
		if strings.EqualFold(direction.Word[:min(len(direction.Word), significant)], word[:min(len(word), significant)]) {
			w.startSlot(slotID{kind: slotConsole}, direction.Script)
			return
		}
	}
	if word == "" {
		w.print(w.reply(uitext.GoWhere))
	} else {
		w.print(w.reply(uitext.NoWay, "{way}", strconv.Quote(word)))
	}
}

func (w *World) runRegistered(verb, argument string) {
	commands := w.state.Console.Commands
	i := slices.IndexFunc(commands, func(c consoleCommand) bool { return c.Verb == verb && !c.Fail && c.Argument == argument })
	if i < 0 {
		i = slices.IndexFunc(commands, func(c consoleCommand) bool { return c.Verb == verb && c.Fail })
	}
	if i < 0 {
		w.print(w.reply(uitext.UnknownCommand, "{command}", strconv.Quote(strings.TrimSpace(verb+" "+argument))))
		return
	}
	w.startSlot(slotID{kind: slotConsole}, commands[i].Script)
}

// register adds a command, unless an earlier one would hide it.
func (c *console) register(added consoleCommand) {
	added.Verb, added.Argument = strings.ToLower(added.Verb), strings.ToLower(added.Argument)
	if !slices.ContainsFunc(c.Commands, func(old consoleCommand) bool {
		return old.Verb == added.Verb && old.Argument == added.Argument && old.Fail == added.Fail
	}) {
		c.Commands = append(slices.Clip(c.Commands), added)
	}
}

func (c *console) unregister(verb string, matches func(consoleCommand) bool) {
	gone := func(old consoleCommand) bool { return strings.EqualFold(old.Verb, verb) && matches(old) }
	if slices.ContainsFunc(c.Commands, gone) {
		c.Commands = slices.DeleteFunc(slices.Clone(c.Commands), gone)
	}
}
