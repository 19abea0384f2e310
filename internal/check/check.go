// Package check finds the faults in a game, or in a loose script, that loading it does not.
package check

import (
	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

// Game checks a loaded game.
func Game(game *assets.Game, commands *engine.Commands) script.Diagnostics {
	var faults script.Diagnostics
	for _, program := range game.Programs {
		faults = append(faults, Script(program, commands)...)
	}
	return faults.Sorted()
}

// Script checks what can be known of a script without its game.
func Script(program *script.Program, commands *engine.Commands) script.Diagnostics {
	var faults script.Diagnostics
	for _, call := range program.Calls {
		command := commands.Find(call.Name, program.Edition)
		if command == nil {
			if !call.Trigger {
				faults.Add(call.Pos, commands.Unknown(call.Name))
			}
			continue
		}
		faults.Add(call.Pos, command.CheckCount(len(call.Args)))
		for i, arg := range call.Args {
			if arg.Const {
				_, err := command.Convert(i, arg.Value)
				faults.Add(arg.Pos, err)
			}
		}
	}
	return faults
}
