package main

import (
	"strings"

	"github.com/yonder-engine/yonder/internal/templates"
)

type newCommand struct {
	Dir      string `arg:"" help:"A new or empty folder. The game is named after it."`
	Template string `enum:"point-and-click,top-down" default:"point-and-click" placeholder:"point-and-click|top-down" help:"The kind of game; by default point-and-click."`
}

func (cmd *newCommand) Run(c *console) error {
	if cmd.Dir == "" {
		return usagef("new needs the name of a folder")
	}
	if err := templates.Create(cmd.Dir, cmd.Template); err != nil {
		return err
	}
	dir := cmd.Dir
	if strings.ContainsAny(dir, " '&()") {
		dir = `"` + dir + `"`
	}
	c.printf(c.out, "Made a %s game in %s. Next:\n\n  yonder run %[2]s\n  yonder test %[2]s\n\n"+
		"To edit its rooms, open its game.tiled-project in Tiled.\n", cmd.Template, dir)
	return nil
}
