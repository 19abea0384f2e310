package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
	_ "unsafe" // for go:linkname

	_ "github.com/yonder-engine/yonder" // holds playerSource
	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/internal/release"
	"github.com/yonder-engine/yonder/script"
)

type buildCommand struct {
	Game   string         `arg:"" help:"A game's folder or zip."`
	Target release.Target `required:"" enum:"web,linux,windows,macos" placeholder:"web|linux|windows|macos" help:"Where it is to be played."`
	Out    string         `short:"o" required:"" placeholder:"DIR" help:"The folder to write the release in."`
	Arch   string         `enum:",amd64,arm64" default:"" placeholder:"amd64|arm64" help:"The processor; by default both for macOS, this machine's for its own system, and otherwise amd64."`
	Zip    bool           `help:"Write the release as one zip, ready to upload."`
}

//go:linkname playerSource github.com/yonder-engine/yonder.playerSource
func playerSource() fs.FS

func (cmd *buildCommand) Run(c *console) error {
	if cmd.Out == "" {
		return usagef("-o needs the name of a folder")
	}
	cmd.Game = gameFolder(cmd.Game)
	fsys, err := openGame(cmd.Game)
	if err != nil {
		return err
	}
	progress := func(format string, args ...any) { c.printf(c.out, format+"\n", args...) }
	progress("Checking %s", cmd.Game)
	game, faults := assets.Load(fsys)
	if faults.Err() == nil {
		faults = append(faults, check.Game(game, engine.NewCommands())...).Sorted()
	}
	if err := c.report(cmd.Game, faults); err != nil {
		progress("Nothing was built.")
		return err
	}
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	built, err := release.Build(interrupted, game, release.Options{
		Target: cmd.Target, Arch: cmd.Arch, Zip: cmd.Zip, Out: cmd.Out, Source: playerSource(), Progress: progress,
		Warn: func(warning script.Diagnostic) { _ = c.report(cmd.Game, script.Diagnostics{warning}) },
	})
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted; nothing was built")
	}
	if err != nil {
		return c.report(cmd.Game, asDiagnostics("", err))
	}
	progress("Built %s (%.1f MB in all)", built.Path, float64(built.Bytes)/1e6)
	if cmd.Target == release.Web && !cmd.Zip {
		progress("A browser plays it only from a web server, not from the file.")
	}
	return nil
}
