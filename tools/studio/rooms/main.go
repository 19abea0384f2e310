// Rooms draws the backgrounds, props and light maps of the built-in adventure.
//
// Run it from the root of the repository:
//
//	go run ./tools/studio/rooms [-o DIR] [ROOM...]
//
// Everything is drawn in room coordinates. Props are trimmed when saved, and
// the program prints where each belongs, for placing it in Tiled. The maps are
// source files, and this program never touches them.
package main

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// The size of the screen, and of every room but the quay.
const screenW, screenH = 384, 216

var rooms = map[string]func(*folder){
	"quay":   drawQuay,
	"inn":    drawInn,
	"cliff":  drawCliff,
	"lamp":   drawLamp,
	"cave":   drawCave,
	"title":  drawTitle,
	"ending": drawEnding,
	"april":  drawApril,
}

func main() {
	dir := flag.String("o", "examples/adventure/art/rooms", "the folder to write to")
	flag.Parse()
	all := slices.Sorted(maps.Keys(rooms))
	ids := flag.Args()
	if len(ids) == 0 {
		ids = all
	}
	for _, id := range ids {
		draw, known := rooms[id]
		if !known {
			fmt.Fprintf(os.Stderr, "rooms: no room %q; choose from %v\n", id, all)
			os.Exit(2)
		}
		out := &folder{dir: filepath.Join(*dir, id), report: os.Stdout}
		draw(out)
		if out.err != nil {
			fmt.Fprintln(os.Stderr, "rooms:", out.err)
			os.Exit(1)
		}
	}
}
