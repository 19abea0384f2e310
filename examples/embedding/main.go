// Command embedding carries its game inside it, and gives the game's scripts a command of its own.
package main

import (
	"embed"
	"io/fs"
	"log"
	"time"

	"github.com/yonder-engine/yonder"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

//go:embed game
var files embed.FS

var clock = engine.Command{
	Name:   "clock",
	Doc:    "Gives the player's own time of day.",
	Params: []engine.Param{{Name: "layout", Type: engine.TypeText}},
	Run:    func(c *engine.Call) error { c.Return(script.Str(time.Now().Format(c.Text("layout")))); return nil },
}

func main() {
	game, _ := fs.Sub(files, "game")
	if err := yonder.Run(game, yonder.Options{Commands: []engine.Command{clock}}); err != nil {
		log.Fatal(err)
	}
}
