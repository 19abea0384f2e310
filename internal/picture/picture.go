// Package picture reads a game's pictures: PNG, GIF (the first frame), JPEG,
// BMP and WebP, told apart by content. Its errors name the picture but carry no
// position: the caller knows which line asked for it.
package picture

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/gif"  // registers the format
	_ "image/jpeg" // registers the format
	_ "image/png"  // registers the format
	"io"
	"io/fs"

	_ "golang.org/x/image/bmp"  // registers the format
	_ "golang.org/x/image/webp" // registers the format

	"github.com/yonder-engine/yonder/internal/gamefs"
)

// Limits on one picture.
const (
	MaxSide   = 32768
	MaxPixels = 8192 * 8192
)

// Size returns a picture's width and height, reading only its header.
func Size(fsys fs.FS, name string) (image.Point, error) {
	found, err := gamefs.Find(fsys, name)
	if err != nil {
		return image.Point{}, err
	}
	// Opening a pipe or a device could block for ever.
	if info, err := fs.Stat(fsys, found); err == nil && !info.Mode().IsRegular() {
		return image.Point{}, fmt.Errorf("%q is not an ordinary file", name)
	}
	file, err := fsys.Open(found)
	if err != nil {
		return image.Point{}, fmt.Errorf("%q cannot be read: %w", name, err)
	}
	defer func() { _ = file.Close() }()
	return readSize(bufio.NewReader(io.LimitReader(file, gamefs.MaxFileBytes)), name)
}

func readSize(r io.Reader, name string) (size image.Point, err error) {
	defer survive(name, &err)
	config, _, err := image.DecodeConfig(r)
	w, h := config.Width, config.Height
	switch {
	case err != nil:
		return size, undecodable(name, err)
	case w <= 0 || h <= 0:
		return size, fmt.Errorf("the picture %q has no pixels", name)
	case w > MaxSide || h > MaxSide || w*h > MaxPixels:
		return size, fmt.Errorf("the picture %q is %d by %d; the limit is %d pixels a side and %d million in all, so split it",
			name, w, h, MaxSide, MaxPixels/1_000_000)
	}
	return image.Pt(w, h), nil
}

// Decode returns a picture's pixels in a new image of the size that [Size] gives, with its corner at 0, 0.
func Decode(fsys fs.FS, name string) (*image.NRGBA, error) {
	pixels, err := Open(fsys, name)
	if err != nil {
		return nil, err
	}
	return pixels.Whole(), nil
}

// Open is like [Decode], but leaves the pixels in their file's own form, which with a palette is a quarter of the size.
func Open(fsys fs.FS, name string) (pixels *Pixels, err error) {
	data, err := gamefs.Read(fsys, name)
	if err != nil {
		return nil, err
	}
	size, err := readSize(bytes.NewReader(data), name)
	if err != nil {
		return nil, err
	}
	defer survive(name, &err)
	decoded, format, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, undecodable(name, err)
	}
	if format == "webp" {
		widenRange(decoded)
	}
	return Wrap(decoded, size), nil
}

// widenRange mends a lossy WebP picture. Its levels run from 16 to 235, as in
// video, but package image takes them to run from 0 to 255, as in JPEG.
func widenRange(img image.Image) {
	if withAlpha, ok := img.(*image.NYCbCrA); ok {
		img = &withAlpha.YCbCr
	}
	planes, ok := img.(*image.YCbCr)
	if !ok {
		return
	}
	stretch := func(plane []uint8, from, to, gain float64) {
		for i, level := range plane {
			plane[i] = uint8(min(max((float64(level)-from)*gain+to+0.5, 0), 255))
		}
	}
	stretch(planes.Y, 16, 0, 255.0/219)
	stretch(planes.Cb, 128, 128, 255.0/224)
	stretch(planes.Cr, 128, 128, 255.0/224)
}

// ClearKey clears the pixels that have exactly the colour key. A key that is not opaque clears nothing.
func ClearKey(img *image.NRGBA, key color.NRGBA) {
	if key.A != 0xFF {
		return
	}
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
			if img.NRGBAAt(x, y) == key {
				img.SetNRGBA(x, y, color.NRGBA{})
			}
		}
	}
}

func undecodable(name string, err error) error {
	if errors.Is(err, image.ErrFormat) {
		return fmt.Errorf("%q is not a PNG, GIF, JPEG, BMP or WebP picture; export it as PNG", name)
	}
	return fmt.Errorf("the picture %q cannot be decoded (%w); export it again as PNG", name, err)
}

// survive turns a decoder's panic on a damaged file into an error.
func survive(name string, err *error) {
	if cause := recover(); cause != nil {
		*err = undecodable(name, fmt.Errorf("%v", cause))
	}
}
