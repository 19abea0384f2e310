// Command cast draws the characters, portraits and inventory icons of the
// built-in adventure. Run it from the root of the repository:
//
//	go run ./tools/studio/cast
//
// Heads, bodies and props are pixel grids in parts/. Limbs are strokes between
// joints, so an animation is a short list of poses.
package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
)

var cast = []struct {
	id       string
	tags     func() []canvas.Tag
	portrait func() *canvas.Canvas
	shadow   shadow
}{
	{"player", playerTags, wrenPortrait, shadow{reach: 11, drop: -1}},
	{"flame_bearer", flameBearerTags, nil, shadow{reach: 11, drop: -1}},
	{"oda", odaTags, odaPortrait, shadow{reach: 12, drop: -1}},
	{"bram", bramTags, bramPortrait, shadow{}},
	{"ansel", anselTags, anselPortrait, shadow{reach: 12, drop: -1}},
	{"gull", gullTags, gullPortrait, shadow{}},
	{"moth", mothTags, mothPortrait, shadow{reach: 22, drop: 8}},
}

func main() {
	out := flag.String("o", "examples/adventure/art", "the folder in which to write cast/ and items/")
	flag.Parse()
	if err := run(*out); err != nil {
		fmt.Fprintln(os.Stderr, "cast:", err)
		os.Exit(1)
	}
}

func run(out string) error {
	for _, who := range cast {
		base := filepath.Join(out, "cast", who.id)
		if err := canvas.SaveFigure(base, who.shadow.rows(), who.shadow.under(who.tags())...); err != nil {
			return err
		}
		if who.portrait == nil {
			continue
		}
		if err := who.portrait().Save(base + "_portrait.png"); err != nil {
			return err
		}
	}
	for id, icon := range icons() {
		if err := icon.Save(filepath.Join(out, "items", id+".png")); err != nil {
			return err
		}
	}
	return nil
}
