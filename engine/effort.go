package engine

import (
	"fmt"

	"github.com/yonder-engine/yonder/script"
)

// An endless loop is caught by counting steps (see vm.MaxSteps). The machine knows what its own
// instructions cost; these functions add what the world does for them, in steps of about 10 ns.

const stepsPerVariable, stepsPerPrint, stepsPerLetter = 50, 1000, 5

// slowCommands gives the steps of those that are slow whatever the world holds.
var slowCommands = map[string]int{
	"save_game":      1_000_000,
	"queue_resource": 10_000,
	"set_globals":    2000,
	"spawn":          500,
}

// chargeCommand allows for long text, and for the lists that a command may search, which a script can make long.
func (w *World) chargeCommand(command *Command, args []script.Value) {
	steps := len(w.offstage) + len(w.channels) + len(w.state.Timers) + len(w.state.Console.Commands)
	if w.room != nil {
		steps += 2 * (len(w.entities) - len(w.room.Objects))
	}
	if !command.silent {
		steps += slowCommands[command.Name] + len(w.entities)/2
	}
	for i := range args {
		if args[i].Kind() == script.KindString {
			steps += len(args[i].String()) / 2
		}
	}
	w.machine.Charge(steps)
}

// chargeRoute is capped, so that a script can still send a crowd across the largest of floors.
func (w *World) chargeRoute() {
	if w.running == nil {
		return
	}
	perPoint := 10
	if w.mesh == nil {
		perPoint = 400 // it is built first
	}
	w.machine.Charge(min(500+perPoint*w.room.FloorPoints(), 500_000))
}

// Limits on the shared variables, which a script can make up names for as it runs.
const (
	maxVariables     = 200_000
	maxVariableBytes = 16 << 20 // of text; a short one always fits
)

func (w *World) checkRoomInStore(name string, value script.Value) error {
	const sentence = 100
	shared := w.machine.Store.Shared()
	old, set := shared.Lookup(name)
	if !set {
		if w.machine.Charge(stepsPerVariable); shared.Len() >= maxVariables {
			return fmt.Errorf("there are already %d variables; is this in an endless loop?", maxVariables)
		}
	}
	if value.Kind() != script.KindString || len(value.String()) <= sentence {
		return nil
	}
	w.machine.Charge(shared.Len() / 4)
	if shared.TextBytes()-len(old.String())+len(value.String()) > maxVariableBytes {
		return fmt.Errorf("the variables would hold more than %d MB of text; is this in an endless loop?", maxVariableBytes>>20)
	}
	return nil
}
