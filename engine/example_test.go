package engine_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

// A program gives scripts a command that waits for it, and plays with no window, across a save.
func Example() {
	game, faults := assets.Load(fstest.MapFS{
		"game.toml": {Data: []byte(`start = "vault"`)},
		"rooms/vault.tmx": {Data: []byte(`<map orientation="orthogonal" width="20" height="12" tilewidth="16" tileheight="16">
			<objectgroup><object id="1" name="safe" type="item" x="200" y="100" width="32" height="32"/></objectgroup></map>`)},
		"rooms/vault.ash": {Data: []byte(":use \"safe\"\n\tpick_lock()\n\tsay($player, \"It is open.\")\n")},
	})
	if err := faults.Err(); err != nil {
		log.Fatal(err)
	}
	options := engine.Options{
		Commands: []engine.Command{{
			Name: "pick_lock", Blocks: true,
			Run:  func(c *engine.Call) error { return c.World.SetVar("picking", script.Bool(true)) },
			Done: func(c *engine.Call) bool { return !c.World.Var("picking").Truth() },
		}},
		Observe: func(event engine.Event) {
			if event.Kind == engine.EventDialog {
				fmt.Println(event.Dialog.Speaker+":", event.Dialog.Text)
			}
		},
	}
	must := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}

	world := engine.New(game, options)
	for world.NewGame(); !world.WantsPlayer(); {
		must(world.Step(engine.Input{}))
	}
	must(world.Step(engine.Input{Action: engine.ActionDo, Verb: engine.VerbUse, Target: "safe"}))
	for !world.Var("picking").Truth() {
		must(world.Step(engine.Input{}))
	}
	save, err := world.Save()
	must(err)

	world = engine.New(game, options)
	must(world.Load(save))
	must(world.SetVar("picking", script.Bool(false)))
	for !world.WantsPlayer() {
		must(world.Step(engine.Input{}))
	}
	// Output: player: It is open.
}
