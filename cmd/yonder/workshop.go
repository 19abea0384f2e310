package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/internal/record"
	"github.com/yonder-engine/yonder/internal/watch"
	"github.com/yonder-engine/yonder/render"
)

// workshopFlags are the flags of run that serve an author at work.
type workshopFlags struct {
	Watch  bool   `help:"Apply each saved file to the running game."`
	Record string `placeholder:"FILE" help:"Play a new game, and write it down as a walkthrough."`
}

// playInWorkshop is [render.Play] with the debug key, and what the flags ask for.
func (cmd *runCommand) playInWorkshop(c *console, game *assets.Game, options render.Options) (err error) {
	options.Workshop = &render.Workshop{}
	if cmd.Record != "" && (cmd.Room != "" || cmd.Walk != "") {
		return usagef("--record plays from New Game, as its walkthrough will, so it cannot go with --room or --walk")
	}
	if cmd.Watch {
		if info, err := os.Stat(cmd.Game); err != nil || !info.IsDir() {
			return usagef("--watch needs a game's folder; a zip and the built-in adventure cannot be edited")
		}
		// The watcher tells only of new faults. Those that are there already do not stop the game.
		_ = c.report(cmd.Game, check.Game(game, engine.NewCommands()))
		watcher, err := watch.Start(cmd.Game, game)
		if err != nil {
			return err
		}
		defer func() { _ = watcher.Close() }() // the game is over either way
		options.Workshop.NextEdit = func() (render.Edit, bool) {
			edit, ok := watcher.Next()
			if ok && c.report(cmd.Game, edit.Faults) == nil {
				c.printf(c.err, "reloaded: %s\n", edit.Summary())
			}
			return render.Edit(edit), ok
		}
	}
	if cmd.Record != "" {
		var finish func() error
		if finish, err = cmd.startRecording(c, &options); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, finish()) }()
	}
	return render.Play(game, options)
}

// startRecording writes the file at each step, so that a game which is killed leaves it too.
func (cmd *runCommand) startRecording(c *console, options *render.Options) (finish func() error, err error) {
	if info, err := os.Stat(cmd.Record); err == nil && (info.Size() > 0 || info.IsDir()) {
		return nil, usagef("%s is there already; record to another file, or delete it", cmd.Record)
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(cmd.Record), 0o755), os.WriteFile(cmd.Record, nil, 0o644)); err != nil {
		return nil, usageError{err}
	}
	recorder := &record.Recorder{}
	recorder.Changed = func() {
		if why := recorder.Stopped(); why != nil {
			c.printf(c.err, "%s: %v\n", cmd.Record, why)
		}
		_ = os.WriteFile(cmd.Record, []byte(recorder.Draft()), 0o644) // the last write reports what is wrong
	}
	// A walkthrough plays with a fixed seed, in the game's own language, and with throwaway saves.
	options.World.Seed, options.Storage = 0, saves.Memory{}
	options.Workshop.Step, options.Workshop.NewGame = recorder.Step, true
	return func() error {
		text, failure := recorder.Finish(cmd.Record)
		if err := os.WriteFile(cmd.Record, []byte(text), 0o644); err != nil {
			return fmt.Errorf("the recording cannot be written: %w", err)
		}
		if failure != nil {
			c.printf(c.err, "%s is written, but does not play as you did; mend it from this step on:\n", cmd.Record)
			return c.report("", asDiagnostics(cmd.Record, failure))
		}
		c.printf(c.out, "recorded %s\n", cmd.Record)
		return nil
	}, nil
}
