package main

import (
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/catalog"
	"github.com/yonder-engine/yonder/internal/gettext"
)

type exportStringsCommand struct {
	Game string `arg:"" help:"A game's folder or zip."`
}

func (cmd *exportStringsCommand) Run(c *console) error {
	cmd.Game = gameFolder(cmd.Game)
	game, err := c.loadGame(cmd.Game)
	if err != nil {
		return err
	}
	entries, warnings := catalog.Entries(game, engine.NewCommands())
	if err := c.report(cmd.Game, warnings); err != nil {
		return err
	}
	_, err = c.out.Write(gettext.Write(game.Settings.Title, "", entries))
	return err
}
