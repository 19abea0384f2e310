package paint

import (
	"cmp"
	"image"
	"image/color"
	"math/bits"

	"github.com/hajimehoshi/ebiten/v2"
)

// piece is as much of a picture as one texture holds.
type piece struct {
	image *ebiten.Image
	area  image.Rectangle // the part that it draws
	held  image.Rectangle // area and the pixels round it, which a linear filter reads
}

const (
	// margin is what a texture needs beside a piece's area: pieces overlap, and Ebitengine pads them.
	margin = 4
	// An atlas never shrinks, so a piece longer than this gets a texture of its own, which can really be freed.
	maxAtlasSide = 256
	// A smaller picture is not cut to save memory, since each change of piece costs a call to the GPU.
	minThriftyPixels = 400_000
)

// cut puts a picture on the GPU. fill supplies its pixels, a part at a time.
func (c *Cache) cut(size image.Point, whole bool, fill func(part *image.NRGBA)) (pieces []piece) {
	// The limit is unknown before the loop starts; every GPU takes 4096.
	limit := cmp.Or(c.maxSide, ebiten.MaxImageSize(), 4096) - margin
	shared := max(size.X, size.Y) <= maxAtlasSide
	length := func(left int) int {
		if whole || size.X*size.Y < minThriftyPixels {
			return min(left, limit)
		}
		return thriftyLength(min(left, limit))
	}
	for y := 0; y < size.Y; y += length(size.Y - y) {
		for x := 0; x < size.X; x += length(size.X - x) {
			area := image.Rect(x, y, x+length(size.X-x), y+length(size.Y-y))
			held := area.Inset(-1).Intersect(image.Rectangle{Max: size})
			pieces = append(pieces, piece{c.uploader.upload(held, shared, fill), area, held})
		}
	}
	return pieces
}

// thriftyLength is how much of a side to put in one piece. A texture's sides are rounded up to
// powers of two, so 1,080 rows take far less as 1,020 and 60.
func thriftyLength(side int) int {
	below := 1 << (bits.Len(uint(side)) - 1)
	if side <= maxAtlasSide || side > below*3/2-margin {
		return side
	}
	return below - margin
}

// uploader sends pixels a strip at a time. Ebitengine copies all that it is sent, and keeps the last
// few dozen copies, however large, for good. Waiting for the GPU now and then lowers the peak too.
type uploader struct {
	strip   []byte
	pending int           // bytes sent since the last wait
	probe   *ebiten.Image // drawn on and read, which makes the GPU catch up
}

const stripBytes, maxPendingBytes = 64 << 10, 512 << 10

func (u *uploader) upload(area image.Rectangle, shared bool, fill func(part *image.NRGBA)) *ebiten.Image {
	texture := ebiten.NewImageWithOptions(image.Rectangle{Max: area.Size()}, &ebiten.NewImageOptions{Unmanaged: !shared})
	stride := 4 * area.Dx()
	rows := max(stripBytes/stride, 1)
	if len(u.strip) < rows*stride {
		u.strip = make([]byte, max(rows*stride, stripBytes))
	}
	for y := area.Min.Y; y < area.Max.Y; y += rows {
		part := image.Rect(area.Min.X, y, area.Max.X, min(y+rows, area.Max.Y))
		pix := u.strip[:stride*part.Dy()]
		fill(&image.NRGBA{Pix: pix, Stride: stride, Rect: part})
		premultiply(pix)
		texture.SubImage(part.Sub(area.Min)).(*ebiten.Image).WritePixels(pix)
		if u.pending += len(pix); u.pending > maxPendingBytes {
			u.waitFor(texture)
		}
	}
	return texture
}

func premultiply(pix []byte) {
	for ; len(pix) >= 4; pix = pix[4:] {
		if pix[3] != 0xFF {
			r, g, b, _ := color.NRGBA{pix[0], pix[1], pix[2], pix[3]}.RGBA()
			pix[0], pix[1], pix[2] = byte(r>>8), byte(g>>8), byte(b>>8)
		}
	}
}

func (u *uploader) waitFor(texture *ebiten.Image) {
	if u.pending = 0; ebiten.MaxImageSize() == 0 {
		return // nothing can be read before the loop starts
	}
	if u.probe == nil {
		u.probe = ebiten.NewImageWithOptions(image.Rect(0, 0, 1, 1), &ebiten.NewImageOptions{Unmanaged: true})
	}
	u.probe.DrawImage(texture, nil)
	u.probe.ReadPixels(u.strip[:4])
}
