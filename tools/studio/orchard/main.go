// Command orchard draws the pictures of the top-down example.
//
//	go run ./tools/studio/orchard examples/orchard
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	"github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: orchard GAME")
		os.Exit(2)
	}
	if err := draw(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func draw(game string) error {
	var failed error
	for name, picture := range map[string]*canvas.Canvas{
		"art/ground": ground(), "art/skin": skin(), "art/tree": tree(), "art/cottage": cottage(), "art/well": well(),
		"art/hive": hive(), "art/gate": gate(), "art/oven": oven(), "art/table": table(),
		"art/wren_face": wrenFace(), "art/gran_face": granFace(), "art/goose_face": gooseFace(),
		"items/key": key(), "items/honey": honey(),
	} {
		failed = errors.Join(failed, picture.Save(filepath.Join(game, name+".png")))
	}
	for name, tags := range map[string][]canvas.Tag{"wren": wren.tags(), "gran": gran.tags(), "goose": goose(), "bees": bees()} {
		failed = errors.Join(failed, canvas.SaveSheet(filepath.Join(game, "art", name), tags...))
	}
	return failed
}

var inks = canvas.Legend{
	'#': palette.Ink, 'w': palette.White, 'l': palette.Stone4, 'g': palette.Stone3, 'G': palette.Stone2,
	's': palette.Skin1, 'S': palette.Skin0, 'c': palette.Dusk3, 'r': palette.Red1, 'R': palette.Red0,
	'y': palette.Amber2, 'Y': palette.Amber1, 'o': palette.Amber0, 'h': palette.Amber3,
	'1': palette.Wood1, '2': palette.Wood2, '3': palette.Wood3, '4': palette.Wood4,
	'b': palette.Sea3, 'B': palette.Sea2, 'p': palette.Dusk2, 'P': palette.Dusk1,
}

// speckle is a number below n that looks random, and is always the same for one pixel.
func speckle(x, y, n int) int {
	h := uint32(x)*374761393 + uint32(y)*668265263
	h = (h ^ h>>13) * 1274126177
	return int(h^h>>16) % n
}

// standing outlines a picture, and sets it on a shadow.
func standing(c *canvas.Canvas, shadowWidth int, shadow palette.Index) *canvas.Canvas {
	c.Outline(palette.Wood0)
	out := canvas.New(c.W, c.H)
	out.Fill(canvas.Ellipse(c.W/2, c.H-3, shadowWidth/2, 2), shadow)
	out.Draw(c, 0, 0)
	return out
}
