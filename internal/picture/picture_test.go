package picture_test

import (
	"image"
	"image/color"
	"io/fs"
	"os"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/picture"
)

var (
	testdata  = os.DirFS("testdata")
	red, blue = color.NRGBA{R: 255, A: 255}, color.NRGBA{B: 255, A: 255}
)

func one(data []byte) fs.FS { return fstest.MapFS{"a.png": {Data: data}} }

func TestEveryFormat(t *testing.T) {
	names, _ := fs.Glob(testdata, "halves*") // red on the left, blue on the right
	require.NotEmpty(t, names)
	for _, name := range names {
		data, err := fs.ReadFile(testdata, name)
		require.NoError(t, err)
		size, err := picture.Size(one(data), "A.PNG")
		require.NoError(t, err, name)
		assert.Equal(t, image.Pt(32, 16), size, name)
		img, err := picture.Decode(one(data), "a.png")
		require.NoError(t, err, name)
		for x, want := range map[int]color.NRGBA{2: red, 29: blue} {
			got := img.NRGBAAt(x, 8)
			assert.InDeltaSlice(t, []uint8{want.R, want.G, want.B, want.A}, []uint8{got.R, got.G, got.B, got.A}, 3, name)
		}
		_, err = picture.Decode(one(data[:len(data)/2]), "a.png")
		assert.ErrorContains(t, err, `"a.png" cannot be decoded`, name)
	}
}

func TestGIFFrameKeepsItsPlace(t *testing.T) {
	img, err := picture.Decode(testdata, "small-frame.gif")
	require.NoError(t, err)
	assert.Equal(t, image.Rect(0, 0, 8, 6), img.Rect)
	assert.Equal(t, []color.NRGBA{{}, red}, []color.NRGBA{img.NRGBAAt(2, 2), img.NRGBAAt(3, 2)})
}

func TestClearKey(t *testing.T) {
	img, err := picture.Decode(testdata, "halves.png")
	require.NoError(t, err)
	picture.ClearKey(img, color.NRGBA{B: 254, A: 255})
	picture.ClearKey(img, red)
	assert.Equal(t, []color.NRGBA{{}, blue}, []color.NRGBA{img.NRGBAAt(0, 0), img.NRGBAAt(31, 0)})
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"":                                   "is not a PNG, GIF, JPEG, BMP or WebP picture",
		"GIF89a\x00\x40\x00\x40\x00\x00\x00": "is 16384 by 16384; the limit is",
		"GIF89a\x00\x00\x00\x00\x00\x00\x00": "has no pixels",
	} {
		_, err := picture.Size(one([]byte(data)), "a.png")
		assert.ErrorContains(t, err, want)
		_, err = picture.Decode(one([]byte(data)), "a.png")
		assert.ErrorContains(t, err, want)
	}
	_, err := picture.Size(testdata, "halfes.png")
	assert.ErrorIs(t, err, fs.ErrNotExist)
}
