// Package yonder plays a Yonder game from a Go program, in a window or a browser.
//
//	//go:embed all:game
//	var files embed.FS
//
//	func main() {
//		game, _ := fs.Sub(files, "game")
//		if err := yonder.Run(game, yonder.Options{}); err != nil {
//			log.Fatal(err)
//		}
//	}
//
// To play one without a window, see package engine.
package yonder

import (
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/plain"
	"github.com/yonder-engine/yonder/render"
	"github.com/yonder-engine/yonder/script"
)

// Options are what a program adds to a game. The zero value adds nothing.
type Options struct {
	// Commands are added to the built-in ones, and replace those of the same name.
	Commands []engine.Command
	// Functions are what the script command custom calls, by name; see [engine.Options].
	Functions map[string]func(*engine.Call) error
	// Observe, if not nil, is told what happens in the game. It may read the event's World, but not step, load or restart it.
	Observe func(engine.Event)
	// Storage keeps saves and settings; by default the user's folder, or a browser's local storage.
	Storage saves.Storage
	// Log takes what scripts print, and warnings and faults; by default standard error.
	Log io.Writer
	// Seed decides what is random in a new game; 0 takes a different one at each run.
	Seed uint64
}

// Run plays the game whose game.toml is at the top of fsys, until the player quits.
// If the game has errors, it returns them as [script.Diagnostics] and opens no window.
//
// Call it once, from the main goroutine.
func Run(fsys fs.FS, options Options) error {
	game, faults := assets.Load(fsys)
	if err := faults.Err(); err != nil {
		return err
	}
	if options.Log == nil {
		options.Log = os.Stderr
	}
	if options.Seed == 0 {
		options.Seed = rand.Uint64()
	}
	logged := map[script.Diagnostic]bool{}
	logFault := func(fault script.Diagnostic) {
		if !logged[fault] {
			logged[fault] = true
			fmt.Fprintln(options.Log, plain.Text(fault.Error()))
		}
	}
	for _, warning := range faults {
		logFault(warning)
	}
	observe := func(event engine.Event) {
		switch event.Kind {
		case engine.EventPrint:
			fmt.Fprintln(options.Log, plain.Text(event.Text))
		case engine.EventFault:
			logFault(event.Fault)
		}
		if options.Observe != nil {
			options.Observe(event)
		}
	}
	world := engine.Options{Seed: options.Seed, Commands: options.Commands, Functions: options.Functions, Observe: observe}
	return render.Play(game, render.Options{World: world, Storage: options.Storage})
}
