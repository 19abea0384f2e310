package release

import (
	"bytes"
	"image"
	"image/png"

	"golang.org/x/image/draw"

	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/script"
)

// icon returns the game's icon.png, fitted into a square, or nil if it has none.
func (b *builder) icon(side int) ([]byte, error) {
	name := b.game.FindPicture("", "icon.png")
	if name == "" {
		return nil, nil
	}
	source, err := picture.Decode(b.game.FS, name)
	if err != nil {
		return nil, script.Errorf(script.Pos{File: name}, "%v", err)
	}
	size, scaler := source.Bounds().Size(), draw.NearestNeighbor // pixel art stays sharp
	longest := max(size.X, size.Y, 1)
	if longest > side {
		scaler = draw.CatmullRom
	}
	size = size.Mul(side).Div(longest)
	square := image.NewNRGBA(image.Rect(0, 0, side, side))
	scaler.Scale(square, image.Rectangle{Max: size}.Add(square.Rect.Max.Sub(size).Div(2)), source, source.Bounds(), draw.Src, nil)
	var encoded bytes.Buffer
	err = png.Encode(&encoded, square)
	return encoded.Bytes(), err
}
