package main

import (
	"embed"
	"fmt"
	"image"
	"strings"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
	p "github.com/yonder-engine/yonder/tools/studio/internal/palette"
)

// A parts file holds pixel grids, each under a line "== name x y" that places
// its top left corner in the frame (or, for something held or worn, relative to
// the hand or ankle). Parts are drawn without their outer outline.
//
//go:embed parts/*.txt
var partFiles embed.FS

var legend = canvas.Legend{
	'k': p.Ink, 'W': p.White,
	'0': p.Night0, '1': p.Night1, '2': p.Night2, '3': p.Night3, '4': p.Night4, '5': p.Night5,
	'p': p.Dusk0, 'q': p.Dusk1, 'u': p.Dusk2, 'U': p.Dusk3,
	'a': p.Sea0, 'b': p.Sea1, 'c': p.Sea2, 'd': p.Sea3, 'e': p.Sea4,
	'f': p.Stone0, 'g': p.Stone1, 'h': p.Stone2, 'i': p.Stone3, 'j': p.Stone4,
	'v': p.Wood0, 'w': p.Wood1, 'x': p.Wood2, 'y': p.Wood3, 'z': p.Wood4,
	'm': p.Moss0, 'n': p.Moss1, 'M': p.Moss2, 'N': p.Moss3,
	'A': p.Amber0, 'B': p.Amber1, 'C': p.Amber2, 'D': p.Amber3,
	'o': p.Oilskin0, 'O': p.Oilskin1, 's': p.Skin0, 'S': p.Skin1, 'r': p.Red0, 'R': p.Red1,
}

type part struct {
	*canvas.Canvas
	at image.Point
}

// A kit is the parts of one file. Like grids, kits are source code: a fault in
// one is a panic.
type kit map[string]part

func readKit(name string) kit {
	text, err := partFiles.ReadFile("parts/" + name + ".txt")
	if err != nil {
		panic(err)
	}
	k := kit{}
	for _, section := range strings.Split(string(text), "== ")[1:] {
		heading, grid, _ := strings.Cut(section, "\n")
		var id string
		var at image.Point
		if _, err := fmt.Sscan(heading, &id, &at.X, &at.Y); err != nil {
			panic(fmt.Sprintf("parts/%s.txt: heading %q: %v", name, heading, err))
		}
		k[id] = part{canvas.Grid(legend, grid), at}
	}
	return k
}

// put draws the named parts in order, moved from their places by an offset.
func (k kit) put(c *canvas.Canvas, offset image.Point, names ...string) {
	for _, name := range names {
		piece, ok := k[name]
		if !ok {
			panic(fmt.Sprintf("no part %q", name))
		}
		c.Draw(piece.Canvas, piece.at.X+offset.X, piece.at.Y+offset.Y)
	}
}
