package engine

import (
	"strconv"

	"github.com/yonder-engine/yonder/script"
)

// EventKind tells what an [Event] reports.
type EventKind uint8

// The kinds of event, with the fields that each fills.
const (
	EventDialog      EventKind = iota // Dialog: a line or a menu has come up
	EventPrint                        // Text: a script's debug output
	EventCommand                      // Name, Args, Pos: a command other than say and print is about to run
	EventTrigger                      // Name, Args, Pos: a Clyde trigger
	EventFault                        // Fault: a script has failed, or, as a warning, slipped
	EventRoom                         // Name: a room is entered
	EventStart                        // Routine: an event is about to run
	EventUnreachable                  // Name: the player could not get to that object
	EventSave                         // Name, Text: a script asks for a save in that slot, with that description
	EventEnding                       // Name: the game is over
	EventConsole                      // Text: the console has printed it; see [World.ConsoleLines]
)

var eventNames = [...]string{
	EventDialog: "dialog", EventPrint: "print", EventCommand: "command", EventTrigger: "trigger", EventFault: "fault", EventRoom: "room",
	EventStart: "start", EventUnreachable: "unreachable", EventSave: "save", EventEnding: "ending", EventConsole: "console",
}

// String names the kind for a log, as "dialog" for [EventDialog].
func (k EventKind) String() string {
	if int(k) < len(eventNames) {
		return eventNames[k]
	}
	return "event " + strconv.Itoa(int(k))
}

// Event is something that happened during a step. What it points at is valid only while it is observed.
// Each [EventKind] names the fields that it fills. Later versions may add kinds.
type Event struct {
	Kind       EventKind
	World      *World // in which it happened
	Name, Text string
	Args       []script.Value
	Pos        script.Pos
	Dialog     *Dialog
	Routine    *script.Routine
	Fault      script.Diagnostic
}

func (w *World) emit(event Event) {
	if w.options.Observe != nil {
		event.World = w
		w.options.Observe(event)
	}
}

// timedNotice is a message from the engine to the player.
type timedNotice struct {
	Text  string `json:"text"`
	Until int    `json:"until"`
}

const noticeSeconds = 10

// Notice returns a recent message for the player, such as a script's fault, or "".
func (w *World) Notice() string {
	if w.state.Tick >= w.state.Notice.Until {
		return ""
	}
	return w.state.Notice.Text
}

func (w *World) notify(text string) {
	w.state.Notice = timedNotice{Text: text, Until: w.state.Tick + w.ticks(noticeSeconds)}
}

func (w *World) warn(warning script.Diagnostic) { w.emit(Event{Kind: EventFault, Fault: warning}) }

// fault shows an error, if there is one, to the player and tells the observer.
func (w *World) fault(pos script.Pos, err error) {
	if err == nil {
		return
	}
	var faults script.Diagnostics
	faults.Add(pos, err)
	for _, fault := range faults {
		w.emit(Event{Kind: EventFault, Fault: fault})
	}
	w.notify(faults[0].Error())
}
