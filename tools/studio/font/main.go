// Command font builds Yonder Pixel, the engine's default typeface, from the
// pixel grids in glyphs/. Run it from the root of the repository:
//
//	go run ./tools/studio/font
package main

import (
	"flag"
	"fmt"
	"os"
)

func main() {
	out := flag.String("o", "render/internal/pixelfont/yonder-pixel.ttf", "the font file to write")
	flag.Parse()
	if err := run(*out); err != nil {
		fmt.Fprintln(os.Stderr, "font:", err)
		os.Exit(1)
	}
}

func run(out string) error {
	ttf, err := build()
	if err != nil {
		return err
	}
	return os.WriteFile(out, ttf, 0o644)
}

func build() ([]byte, error) {
	f, err := readFace(glyphFiles)
	if err != nil {
		return nil, err
	}
	f.composeAccents()
	return encodeTrueType(f), nil
}
