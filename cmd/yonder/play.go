package main

import (
	"bufio"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/terminal"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

type playCommand struct {
	Path   string   `arg:"" help:"A script or a game."`
	Start  string   `placeholder:"NAME" help:"The event, block, script or object to start; in a game, the room."`
	Choose *string  `placeholder:"0,2" help:"The options to take, counted from 0."`
	Times  int      `default:"1" placeholder:"N" help:"How many times to play a script, with one memory."`
	Set    []string `sep:"none" placeholder:"x=1" help:"Preset a shared variable; the value is read as JSON, else as text."`
	Seed   uint64   `placeholder:"N" help:"The seed of random numbers."`
	JSON   bool     `name:"json" help:"Print one JSON object a line."`
}

func (cmd *playCommand) Run(c *console) error {
	choices, err := cmd.choices()
	if err != nil {
		return err
	}
	if cmd.Times < 1 {
		return usagef("--times must be 1 or more")
	}
	out := bufio.NewWriter(c.out)
	player := &terminal.Player{
		Transcript: terminal.Transcript{Out: out, JSON: cmd.JSON}, In: bufio.NewScanner(c.in),
		Choices: choices, Unattended: cmd.JSON || cmd.Choose != nil, Flush: func() { _ = out.Flush() },
	}
	folder, play := gameFolder(cmd.Path), player.PlayGame
	if languages.IsScript(cmd.Path) {
		folder, play, err = cmd.prepareScript(c, player)
	} else {
		err = cmd.prepareGame(c, player)
	}
	if err == nil {
		err = cmd.preset(player.World)
	}
	if err != nil {
		return err
	}
	var failed error
	reported := map[script.Diagnostic]bool{}
	player.Report = func(fault script.Diagnostic) {
		// A lapse in a loop is worth one message.
		if repeat := reported[fault] && fault.Pos.File != ""; !repeat && c.report(folder, script.Diagnostics{fault}) != nil {
			failed = errReported
		}
		reported[fault] = true
	}
	for _, fault := range asDiagnostics("", play()) {
		player.Flush()
		player.Report(fault)
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return failed
}

func (cmd *playCommand) prepareScript(c *console, player *terminal.Player) (folder string, play func() error, err error) {
	game, folder, faults, err := loadScript(cmd.Path)
	if err == nil {
		err = c.report(folder, faults)
	}
	if err != nil {
		return "", nil, err
	}
	program := game.Rooms[game.Settings.Start].Scripts[0]
	player.World, player.Transcript.Commands = engine.New(game, engine.Options{Seed: cmd.Seed, Rehearsal: true}), true
	if len(program.Routines) == 0 && cmd.Start == "" {
		return folder, func() error { player.Transcript.End(); return nil }, nil
	}
	routine, err := engine.StartingRoutine(program, cmd.Start)
	if err != nil {
		return "", nil, c.report(folder, asDiagnostics(program.File, err))
	}
	return folder, func() error { return player.PlayScript(routine, cmd.Times) }, nil
}

func (cmd *playCommand) prepareGame(c *console, player *terminal.Player) error {
	game, err := c.loadGame(gameFolder(cmd.Path))
	if err != nil {
		return err
	}
	player.World = engine.New(game, engine.Options{Seed: cmd.Seed})
	if cmd.Start == "" {
		player.World.NewGame()
	} else if err := player.World.NewGameIn(cmd.Start); err != nil {
		return usageError{err}
	}
	return nil
}

func (cmd *playCommand) choices() ([]int, error) {
	if cmd.Choose == nil || *cmd.Choose == "" {
		return nil, nil
	}
	var choices []int
	for word := range strings.SplitSeq(*cmd.Choose, ",") {
		choice, err := strconv.Atoi(strings.TrimSpace(word))
		if err != nil || choice < 0 {
			return nil, usagef("--choose takes numbers from 0, such as 0,2, not %q", word)
		}
		choices = append(choices, choice)
	}
	return choices, nil
}

func (cmd *playCommand) preset(world *engine.World) error {
	for _, setting := range cmd.Set {
		name, value, ok := strings.Cut(setting, "=")
		if name = strings.TrimLeft(strings.TrimSpace(name), "@&"); !ok || name == "" {
			return usagef("--set takes NAME=VALUE, not %q", setting)
		}
		world.PresetVar(name, script.ParseValue(value))
	}
	return nil
}
