package paint

import (
	"bytes"
	"image"
	"image/png"
	"math/bits"
	"math/rand/v2"
	"testing"
	"testing/fstest"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/testenv"
)

func TestALargePictureTakesLittleMoreThanItsPixelsAndDrawsWhole(t *testing.T) {
	testenv.Display(t)
	want := image.NewRGBA(image.Rect(0, 0, 1100, 540))
	_, _ = rand.NewChaCha8([32]byte{}).Read(want.Pix) // it cannot fail
	for i := 3; i < len(want.Pix); i += 4 {
		want.Pix[i] = 255
	}
	var file bytes.Buffer
	require.NoError(t, (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, want))
	cache, name := NewCache(fstest.MapFS{"a.png": {Data: file.Bytes()}}), &tiled.Image{Path: "a.png"}

	picture, held := cache.Image(name), 0
	for _, piece := range picture.pieces {
		held += 1 << (bits.Len(uint(piece.held.Dx()-1)) + bits.Len(uint(piece.held.Dy()-1)))
	}
	assert.Less(t, held, 1100*540*5/4, "in one texture it would take 2,048 by 1,024")

	screen, got := ebiten.NewImage(1100, 540), make([]byte, len(want.Pix))
	picture.Draw(screen, want.Rect, &ebiten.DrawImageOptions{})
	screen.ReadPixels(got)
	assert.True(t, bytes.Equal(want.Pix, got), "the pieces")

	texture, broken := cache.Texture(name)
	require.False(t, broken)
	texture.ReadPixels(got)
	assert.True(t, bytes.Equal(want.Pix, got), "the one texture")
}
