package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/yonder-engine/yonder/internal/escoria"
	"github.com/yonder-engine/yonder/script"
)

type importCommand struct {
	Escoria importEscoriaCommand `cmd:"" help:"Convert an Escoria project, for Godot 3 or 4."`
}

type importEscoriaCommand struct {
	Src     string `arg:"" help:"The folder that holds project.godot, or a zip of it. It is only read."`
	Dst     string `arg:"" help:"The folder to write the game to: a new or an empty one."`
	Overlay string `placeholder:"DIR" type:"existingdir" help:"A folder of your own files to lay over the game."`
}

func (cmd *importEscoriaCommand) Run(c *console) error {
	if filepath.Base(cmd.Src) == "project.godot" {
		cmd.Src = filepath.Dir(cmd.Src)
	}
	if _, err := os.Stat(cmd.Src); errors.Is(err, fs.ErrNotExist) {
		return usagef("%s: %w", cmd.Src, errors.Unwrap(err))
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	report, err := escoria.Import(ctx, cmd.Src, cmd.Dst, escoria.Options{
		Overlay:  cmd.Overlay,
		Progress: func(step string) { c.printf(c.err, "%s\n", step) },
	})
	if errors.Is(err, context.Canceled) {
		return errors.New("the import was stopped, and nothing was written")
	}
	if fault, ok := errors.AsType[script.Diagnostic](err); ok {
		return c.report(cmd.Src, script.Diagnostics{fault})
	}
	if err == nil {
		c.printf(c.out, "%s\nThis report is also in %s. Next: yonder check %s\n", report, filepath.Join(cmd.Dst, escoria.ReportFile), cmd.Dst)
	}
	return err
}
