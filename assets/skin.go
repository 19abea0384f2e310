package assets

import (
	"fmt"
	"image"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/picture"
)

// Skin is the frame of a dialog box: four rows of four tiles. The nine at the
// top left are the box, and the last is an arrow that points down.
type Skin [16]Frame

func (l *loader) loadSkins() {
	for name, file := range l.Settings.Skins {
		file, err := gamefs.Find(l.FS, gamefs.Join("", file))
		var size image.Point
		if err == nil {
			size, err = picture.Size(l.FS, file)
		}
		if err == nil && (size.X != size.Y || size.X%4 != 0) {
			err = fmt.Errorf("the skin %q is %d by %d; it must be a square of 4 by 4 tiles, such as 64 by 64", file, size.X, size.Y)
		}
		if err != nil {
			l.faults.Add(l.file.pos("skins", name), err)
			continue
		}
		skin, source, side := &Skin{}, &tiled.Image{Path: file}, size.X/4
		for i := range skin {
			skin[i] = Frame{Image: source, Rect: image.Rect(0, 0, side, side).Add(image.Pt(i%4, i/4).Mul(side))}
		}
		l.Skins[name] = skin
	}
}
