package main

import (
	"bytes"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/examples/adventure"
	"github.com/yonder-engine/yonder/internal/player"
	"github.com/yonder-engine/yonder/render"
)

type runCommand struct {
	Game string `arg:"" optional:"" help:"A game's folder or zip; by default the built-in adventure."`
	Room string `placeholder:"ID" help:"Start a new game in this room."`
	Walk string `placeholder:"FILE" help:"Play a walkthrough in the window, and quit after its last step."`
	workshopFlags
}

func (cmd *runCommand) Run(c *console) error {
	player.SpareMemory()
	game, err := cmd.load(c)
	if err != nil {
		return err
	}
	if cmd.Room != "" {
		if _, err := game.FindRoom(cmd.Room); err != nil {
			return usageError{err}
		}
	}
	reportFault, serial := c.faultReporter(cmd.Game), newSerial(c)
	observe := func(event engine.Event) {
		serial.observe(event)
		if reportFault(event); event.Kind == engine.EventPrint {
			c.printf(c.out, "%s\n", event.Text)
		}
	}
	options := render.Options{Room: cmd.Room, World: engine.Options{Observe: observe}}
	if cmd.Walk == "" {
		if options.World.Seed = rand.Uint64(); game.UsesConsole() {
			options.Console = readLines(c.in)
		}
	} else if options.Pilot, err = walkPilot(c, cmd.Walk, observe); err != nil {
		return err
	}
	return cmd.playInWorkshop(c, game, options)
}

func (cmd *runCommand) load(c *console) (*assets.Game, error) {
	if cmd.Game != "" {
		cmd.Game = gameFolder(cmd.Game)
		return c.loadGame(cmd.Game)
	}
	game, faults := assets.Load(adventure.FS)
	return game, c.report("", faults)
}

// walkPilot returns a pilot that takes the steps of a walkthrough.
func walkPilot(c *console, file string, observe func(engine.Event)) (func(*render.Stage) error, error) {
	source, err := readWalk(file)
	if err != nil {
		return nil, err
	}
	steps, faults := walkthrough.Parse(source)
	return func(stage *render.Stage) error {
		shot := func(file string) error { return writeShot(file, stage.Shot()) }
		return walkthrough.NewRunner(stage.World(), walkthrough.Options{Observe: observe, AfterTick: stage.Show, Shot: shot}).Run(steps)
	}, c.report("", faults)
}

func writeShot(file string, picture image.Image) error {
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, picture); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, encoded.Bytes(), 0o644)
}
