package engine_test

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/script"
)

func TestDefaultsAnswerToolsBeforeAHandlerDoes(t *testing.T) {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"game.toml":      "[objects.key]\n[objects.coin]\n",
		"game.ash":       ":newgame\n\tinventory_add($key)\n\tinventory_add($coin)\n",
		"defaults.clyde": "== use\nNo use.\n\n== use key\nNo keyhole.\n",
		"rooms/a.act":    "on Sign:\n\tKeep out.\n",
		"rooms/a.clyde":  "== push sign\nIt creaks.\n",
		"rooms/a.tmx": `<map orientation="orthogonal" width="20" height="20" tilewidth="8" tileheight="8">
			<objectgroup><object id="1" name="sign" type="item" x="8" y="8" width="8" height="8"/></objectgroup></map>`,
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	game, faults := assets.Load(files)
	require.NoError(t, faults.Err())
	steps, faults := walkthrough.Parse(script.Source{Name: "a.walk", Text: `
		do use sign
		expect said "Keep out."
		do use key sign
		expect said "No keyhole."
		do use coin sign
		expect said "No use."
		do give coin sign
		expect said "Keep out."
		do push sign
		expect said "It creaks."`})
	require.NoError(t, faults.Err())
	world := engine.New(game, engine.Options{})
	world.NewGame()
	require.NoError(t, walkthrough.NewRunner(world, walkthrough.Options{}).Run(steps))
}
