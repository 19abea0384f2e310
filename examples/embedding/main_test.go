package main

import (
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/script"
)

func TestTheSundialTellsTheTime(t *testing.T) {
	folder, err := fs.Sub(files, "game")
	require.NoError(t, err)
	game, faults := assets.Load(folder)
	require.Empty(t, faults)
	steps, faults := walkthrough.Parse(script.Source{Name: "test.walk", Text: "do look sundial"})
	require.Empty(t, faults)

	world := engine.New(game, engine.Options{Commands: []engine.Command{clock}})
	runner := walkthrough.NewRunner(world, walkthrough.Options{})
	world.NewGame()
	require.NoError(t, runner.Run(steps))
	require.Len(t, world.History(), 1)
	assert.Regexp(t, `^It says \d\d:\d\d, and it is right\.$`, world.History()[0].Text)
}
