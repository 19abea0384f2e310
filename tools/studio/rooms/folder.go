package main

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"path/filepath"

	"github.com/yonder-engine/yonder/tools/studio/internal/canvas"
)

// A folder receives one room's files and gathers the errors of writing them.
type folder struct {
	dir    string
	report io.Writer
	err    error
}

func (f *folder) saved(name string, place image.Rectangle, frames int, err error) {
	f.err = errors.Join(f.err, err)
	fmt.Fprintf(f.report, "%s/%s x=%d y=%d width=%d height=%d frames=%d\n",
		filepath.Base(f.dir), name, place.Min.X, place.Min.Y, place.Dx(), place.Dy(), frames)
}

// layer saves a picture whole, for an image layer.
func (f *folder) layer(name string, c pic) {
	f.saved(name, image.Rect(0, 0, c.W, c.H), 1, c.Save(filepath.Join(f.dir, name+".png")))
}

// tiles saves trimmed frames one below another, for a tile object.
func (f *folder) tiles(name string, frames ...pic) { f.strip(name, bounds(frames), frames) }

// backdrop is tiles for a tile layer, which holds a tile by its bottom left
// corner and only on the map's grid.
func (f *folder) backdrop(name string, frames ...pic) {
	const grid = 8
	place := bounds(frames)
	place.Min.X -= place.Min.X % grid
	place.Max.Y += (grid - place.Max.Y%grid) % grid
	f.strip(name, place, frames)
}

func (f *folder) strip(name string, place image.Rectangle, frames []pic) {
	strip := canvas.New(place.Dx(), place.Dy()*len(frames))
	for i, frame := range frames {
		strip.Draw(frame.cut(place), 0, i*place.Dy())
	}
	f.saved(name, place, len(frames), strip.Save(filepath.Join(f.dir, name+".png")))
}

// A state is one tag of a prop's sprite.
type state struct {
	name   string
	millis int
	frames []pic
	once   bool
}

func still(name string, c pic) state { return state{name: name, millis: 1000, frames: []pic{c}} }

// sprite saves a prop's states, trimmed alike, as a sprite sheet.
func (f *folder) sprite(name string, states ...state) {
	var all []pic
	for _, s := range states {
		all = append(all, s.frames...)
	}
	place := bounds(all)
	place.Max.X += place.Dx() % 2 // so that the bottom centre falls between pixels
	var tags []canvas.Tag
	for _, s := range states {
		tag := canvas.Tag{Name: s.name, Millis: []int{s.millis}, Once: s.once}
		for _, frame := range s.frames {
			tag.Frames = append(tag.Frames, frame.cut(place))
		}
		tags = append(tags, tag)
	}
	f.saved(name, place, len(all), canvas.SaveSheet(filepath.Join(f.dir, name), tags...))
}

// A tint is a pool of coloured light in a light map.
type tint struct {
	pool
	color color.NRGBA
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// lightMap saves the colours that tint an actor at each place on the floor.
func (f *folder) lightMap(width int, ambient color.NRGBA, tints ...tint) {
	img := image.NewNRGBA(image.Rect(0, 0, width, screenH))
	for x, y := range canvas.Rect(0, 0, width, screenH) {
		c := ambient
		for _, t := range tints {
			share := float64(int(min(1, 1.6*t.at(x, y))*12)) / 12 // steps keep the file small
			blend := func(from, to uint8) uint8 { return uint8(mix(float64(from), float64(to), share)) }
			c.R, c.G, c.B = blend(c.R, t.color.R), blend(c.G, t.color.G), blend(c.B, t.color.B)
		}
		img.SetNRGBA(x, y, c)
	}
	f.saved("light", img.Rect, 1, canvas.SaveImage(filepath.Join(f.dir, "light.png"), img))
}

func bounds(frames []pic) image.Rectangle {
	var all image.Rectangle
	for _, frame := range frames {
		for x, y := range frame.Solid() {
			all = all.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return all
}
