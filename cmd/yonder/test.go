package main

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

type testCommand struct {
	Game          string   `arg:"" help:"A game's folder or zip."`
	Walks         []string `arg:"" optional:"" name:"file.walk" help:"The walkthroughs to run; by default GAME/walks/*.walk."`
	ReloadAlways  bool     `help:"Save and load at every tick on which a script runs."`
	SkipCutscenes bool     `help:"Skip every scene, as a player can."`
}

func (cmd *testCommand) Run(c *console) error {
	cmd.Game = gameFolder(cmd.Game)
	game, err := c.loadGame(cmd.Game)
	if err != nil {
		return err
	}
	sources, err := cmd.sources(game.FS)
	if err != nil {
		return err
	}
	failed := 0
	for _, source := range sources {
		if played, err := cmd.runWalk(c, game, source); err != nil {
			c.printf(c.out, "FAIL %s\n", source.Name)
			failed++
		} else {
			c.printf(c.out, "ok   %s (%v of play)\n", source.Name, played.Round(time.Second))
		}
	}
	if c.printf(c.out, "%d passed, %d failed\n", len(sources)-failed, failed); failed > 0 {
		return errReported
	}
	return nil
}

func (cmd *testCommand) runWalk(c *console, game *assets.Game, source script.Source) (time.Duration, error) {
	steps, faults := walkthrough.Parse(source)
	if err := c.report("", faults); err != nil {
		return 0, err
	}
	world := engine.New(game, engine.Options{})
	runner := walkthrough.NewRunner(world, walkthrough.Options{
		ReloadAlways: cmd.ReloadAlways, SkipCutscenes: cmd.SkipCutscenes, Observe: c.faultReporter(cmd.Game),
	})
	world.NewGame()
	faults = asDiagnostics(source.Name, runner.Run(steps))
	return world.Time(), c.report("", faults)
}

// faultReporter returns an observer that reports each of a running game's faults once.
func (c *console) faultReporter(folder string) func(engine.Event) {
	reported := map[script.Diagnostic]bool{}
	return func(event engine.Event) {
		if event.Kind == engine.EventFault && !reported[event.Fault] {
			reported[event.Fault] = true
			_ = c.report(folder, script.Diagnostics{event.Fault})
		}
	}
}

func (cmd *testCommand) sources(fsys fs.FS) ([]script.Source, error) {
	var sources []script.Source
	for _, file := range cmd.Walks {
		source, err := readWalk(file)
		if err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	if len(sources) > 0 {
		return sources, nil
	}
	folder, _ := gamefs.Find(fsys, "walks")
	entries, _ := fs.ReadDir(fsys, folder)
	for _, entry := range entries {
		name := path.Join(folder, entry.Name())
		if !strings.EqualFold(path.Ext(name), ".walk") || gamefs.Hidden(entry.Name()) {
			continue
		}
		source, err := gamefs.ReadSource(fsys, name)
		if err != nil {
			return nil, inFolder(cmd.Game, asDiagnostics(name, err))
		}
		source.Name = filepath.Join(cmd.Game, name)
		sources = append(sources, source)
	}
	if len(sources) == 0 {
		return nil, script.Errorf(script.Pos{}, "there is nothing to test; write a walkthrough in %s", filepath.Join(cmd.Game, "walks", "main.walk"))
	}
	return sources, nil
}

func readWalk(file string) (script.Source, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return script.Source{}, usageError{err}
	}
	return script.NewSource(file, data)
}
