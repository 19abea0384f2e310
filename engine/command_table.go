package engine

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// Commands is a table of commands.
type Commands struct{ byName map[string]*Command }

var builtIn = sync.OnceValue(func() *Commands {
	table := &Commands{byName: map[string]*Command{}}
	for group, commands := range map[string][]Command{
		"Speech and interface":    speechCommands(),
		"Objects":                 objectCommands(),
		"Walking":                 motionCommands(),
		"Variables and inventory": variableCommands(),
		"Events and rooms":        flowCommands(),
		"Camera":                  cameraCommands(),
		"Geometry and fades":      geometryCommands(),
		"Entity fields":           fieldCommands(),
		"Slots and buttons":       slotCommands(),
		"Console and hex editor":  consoleCommands(),
		"Sound":                   soundCommands(),
	} {
		for _, command := range commands {
			if command.group = group; command.Classic != nil {
				classic := *command.Classic
				classic.Name, classic.group, command.Classic = command.Name, group, &classic
			}
			table.byName[command.Name] = &command
		}
	}
	return table
})

// NewCommands returns the built-in commands, with others added.
func NewCommands(added ...Command) *Commands {
	if len(added) == 0 {
		return builtIn()
	}
	table := &Commands{byName: maps.Clone(builtIn().byName)}
	for _, command := range added {
		table.byName[command.Name] = &command
	}
	return table
}

// Names lists the commands, sorted.
func (t *Commands) Names() []string { return slices.Sorted(maps.Keys(t.byName)) }

// Find returns what a name means in an edition, or nil.
func (t *Commands) Find(name string, edition script.Edition) *Command {
	command := t.byName[name]
	if command != nil && command.Classic != nil && edition == script.ESC2021 {
		return command.Classic
	}
	return command
}

// unknown returns the error for a name that is no command.
func (t *Commands) unknown(name string) error {
	return fmt.Errorf("there is no command %q%s", name, spell.Hint(name, maps.Keys(t.byName)))
}

// Shorthands for the tables of built-in commands.

func param(name string, kind Type) Param { return Param{Name: name, Type: kind} }

func optional(name string, kind Type, value script.Value) Param {
	return Param{Name: name, Type: kind, Optional: true, Default: value}
}

func optionalNumber(name string, value float64) Param {
	return optional(name, TypeNumber, script.Num(value))
}

func optionalBool(name string, value bool) Param { return optional(name, TypeBool, script.Bool(value)) }

func optionalText(name string, kind Type, value string) Param {
	return optional(name, kind, script.Str(value))
}

// choice is optional if it has a default.
func choice(name, byDefault string, choices ...string) Param {
	return Param{Name: name, Type: TypeChoice, Choices: choices, Optional: byDefault != "", Default: script.Str(byDefault)}
}

// alias is the same command under the name that another edition gave it.
func alias(name string, command Command) Command {
	command.Name, command.Doc = name, "The same as `"+command.Name+"`."
	return command
}

// blocking makes the variant NAME_block of a command, which then calls wait.
func blocking(command Command, wait func(*Call)) Command {
	start := command.Run
	command.Name, command.Doc, command.Blocks = command.Name+"_block", "As `"+command.Name+"`, and waits until that is done.", true
	command.Run = func(c *Call) error {
		err := start(c)
		if err == nil {
			wait(c)
		}
		return err
	}
	if command.Classic != nil {
		classic := blocking(*command.Classic, wait)
		classic.Doc, command.Classic = command.Classic.Doc, &classic
	}
	return command
}
