// Package overlay draws what lies over the room in a top-down game: dialog boxes
// with their skins and portraits, and the hex editor. It also draws the console, in any game.
//
// Like the scene, it first notes what is to be seen, which needs no display, and
// draws only when that has changed. Boxes are laid out on a screen of at least
// 320 by 240 with the game's shape, which is then stretched over the scene.
// For larger text that screen is smaller, and the words are wrapped again.
package overlay

import (
	"image"
	"image/color"
	"math"
	"slices"
	"sync"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/paint"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// The size of a character in text that is set in columns.
const cellWidth, cellHeight = 6, 12

var (
	leastScreen = image.Pt(320, 240)
	white       = color.NRGBA{0xFF, 0xFF, 0xFF, 0xFF}
	black       = color.NRGBA{A: 0xFF}
	grey        = color.NRGBA{0xA8, 0xA8, 0xB8, 0xFF}
	yellow      = color.NRGBA{0xFF, 0xFF, 0x00, 0xFF}
)

type itemKind uint8

const (
	itemFill  itemKind = iota
	itemTint           // a fill of only what is drawn already
	itemLine           // from box.Min to box.Max
	itemCells          // text in columns, in the built-in font
	itemText           // text in the game's fonts
	itemPicture
)

// item is one thing to draw.
type item struct {
	kind  itemKind
	box   image.Rectangle
	color color.NRGBA

	text   string
	hidden int // the runes of an itemText from this one on are left out; -1 for none

	picture  tiled.Image
	part     image.Rectangle // empty for all of it
	flip     tiled.Flip
	glitched bool
}

// sheet is a list of items, and the list as it was last drawn.
type sheet struct{ items, drawn []item }

func (s *sheet) add(it item) { s.items = append(s.items, it) }

func (s *sheet) fill(box image.Rectangle, c color.NRGBA) { s.add(item{box: box, color: c}) }

func (s *sheet) cells(at image.Point, text string, c color.NRGBA) {
	s.add(item{kind: itemCells, box: image.Rectangle{Min: at}, text: text, color: c})
}

func (s *sheet) frame(box image.Rectangle, frame *assets.Frame, flip tiled.Flip) {
	s.add(item{kind: itemPicture, box: box, picture: *frame.Image, part: frame.Rect, flip: flip})
}

// settle reports whether the items differ from those of the last call.
func (s *sheet) settle() bool {
	if slices.Equal(s.items, s.drawn) {
		return false
	}
	s.drawn = append(s.drawn[:0], s.items...)
	return true
}

// Legibility is the player's settings for text.
type Legibility struct {
	TextSize     int // in quarters more than the game's own
	HighContrast bool
}

// Overlay draws over one world.
type Overlay struct {
	world        *engine.World
	pictures     *paint.Cache
	fonts, plain *typeset.Fonts

	legibility     Legibility
	size           image.Point
	boxes, console sheet
	consoleScale   int
	canvas         *ebiten.Image
	stale          bool // the canvas does not show boxes
	walls          []nav.Wall
}

// New returns an overlay that has seen nothing yet.
func New(world *engine.World, pictures *paint.Cache, fonts *typeset.Fonts) *Overlay {
	return &Overlay{world: world, pictures: pictures, fonts: fonts}
}

// Look notes what is to be seen over a scene of a size in window pixels, and reports whether that has changed.
// With hidden, as under an ending's picture, that is nothing.
func (o *Overlay) Look(scene image.Point, console Console, legibility Legibility, hidden bool) bool {
	before := o.size
	o.legibility, o.boxes.items, o.console.items = legibility, o.boxes.items[:0], o.console.items[:0]
	if _, ended := o.world.Ending(); !hidden && !ended && o.world.Room() != nil {
		if o.world.Game().Settings.TopDown() {
			o.layOut()
		}
		o.layOutConsole(scene, console)
	}
	changed := o.boxes.settle() || o.size != before
	o.stale = o.stale || changed
	return o.console.settle() || changed
}

// magnify sizes the screen for a size of text.
func (o *Overlay) magnify(textSize int) {
	settings := &o.world.Game().Settings
	scale := max(float64(leastScreen.X)/float64(settings.Width), float64(leastScreen.Y)/float64(settings.Height)) / (1 + float64(textSize)/4)
	o.size = image.Pt(int(math.Round(float64(settings.Width)*scale)), int(math.Round(float64(settings.Height)*scale)))
}

func (o *Overlay) layOut() {
	w, textSize := o.world, o.legibility.TextSize
	view, hex := w.HexEditor()
	if hex || w.ShowsOutlines() {
		textSize = 0 // these are measured in the game's pixels
	}
	if o.magnify(textSize); hex {
		o.layOutHex(view)
	} else if w.ShowsOutlines() {
		o.layOutOutlines()
	}
	if d := w.Dialog(); d != nil && d.Shown {
		words := o.wrap(d)
		for ; textSize > 0 && !o.fits(words); words = o.wrap(d) {
			textSize--
			o.magnify(textSize)
		}
		o.layOutDialog(d, words)
	} else if !hex && !w.Game().IsMage() && w.ShowsInterface() && w.CanAct() {
		o.layOutPrompt()
		o.layOutInventory()
	}
}

// Boxes returns the picture to stretch over the scene, or nil if there is nothing on it.
func (o *Overlay) Boxes() *ebiten.Image {
	if len(o.boxes.items) == 0 {
		return nil
	}
	if o.canvas == nil || o.canvas.Bounds().Size() != o.size {
		o.canvas, o.stale = ebiten.NewImageWithOptions(image.Rectangle{Max: o.size}, &ebiten.NewImageOptions{Unmanaged: true}), true
	}
	if o.stale {
		o.canvas.Clear()
		o.draw(o.canvas, o.boxes.items, image.Point{}, 1)
		o.stale = false
	}
	return o.canvas
}

// DrawConsole draws the console in the window's own pixels, since it needs 80 columns.
func (o *Overlay) DrawConsole(dst *ebiten.Image, scene image.Rectangle) {
	o.draw(dst, o.console.items, scene.Min, o.consoleScale)
}

func (o *Overlay) draw(dst *ebiten.Image, items []item, origin image.Point, scale int) {
	for i := range items {
		it := &items[i]
		low, high := it.box.Min.Mul(scale).Add(origin), it.box.Max.Mul(scale).Add(origin)
		var geoM ebiten.GeoM
		geoM.Scale(float64(scale), float64(scale))
		geoM.Translate(float64(low.X), float64(low.Y))
		switch it.kind {
		case itemFill:
			vector.FillRect(dst, float32(low.X), float32(low.Y), float32(high.X-low.X), float32(high.Y-low.Y), it.color, false)
		case itemTint:
			tint(dst, it.color)
		case itemLine:
			vector.StrokeLine(dst, float32(low.X), float32(low.Y), float32(high.X), float32(high.Y), 1, it.color, false)
		case itemCells:
			o.drawCells(dst, it, geoM)
		case itemText:
			o.set(it.text).Draw(dst, geoM, typeset.Ink{Color: it.color, Hidden: it.hidden, Typing: it.hidden >= 0})
		case itemPicture:
			o.drawPicture(dst, it, geoM)
		}
	}
}

var fontStyle = typeset.Style{Size: typeset.DefaultSize, Scale: 1}

func (o *Overlay) set(text string) *typeset.Block { return o.fonts.Set(text, fontStyle) }

var dot = sync.OnceValue(func() *ebiten.Image {
	img := ebiten.NewImage(1, 1)
	img.Fill(white)
	return img
})

func tint(dst *ebiten.Image, c color.NRGBA) {
	options := ebiten.DrawImageOptions{Blend: ebiten.BlendSourceAtop}
	options.GeoM.Scale(float64(dst.Bounds().Dx()), float64(dst.Bounds().Dy()))
	options.ColorScale.ScaleWithColor(c)
	dst.DrawImage(dot(), &options)
}

func (o *Overlay) drawCells(dst *ebiten.Image, it *item, geoM ebiten.GeoM) {
	if o.plain == nil {
		o.plain, _ = typeset.Load(nil, nil) // with no files, nothing can fail
	}
	column := 0
	for _, r := range it.text {
		if unicode.IsControl(r) {
			continue
		}
		if r != ' ' {
			glyph := o.plain.Set(string(r), fontStyle)
			var place ebiten.GeoM
			place.Translate(float64(column*cellWidth+max(cellWidth-glyph.Size.X, 0)/2), -1) // the font leaves room for accents
			place.Concat(geoM)
			glyph.Draw(dst, place, typeset.Ink{Color: it.color})
		}
		column++
	}
}

// drawPicture fits a picture into its box; a small one, at a whole multiple of its size.
func (o *Overlay) drawPicture(dst *ebiten.Image, it *item, geoM ebiten.GeoM) {
	picture, part := o.pictures.Image(&it.picture), it.part
	if part.Empty() {
		part.Max = picture.Size()
	}
	var options ebiten.DrawImageOptions
	scale := min(float64(it.box.Dx())/float64(part.Dx()), float64(it.box.Dy())/float64(part.Dy()))
	if scale < 1 {
		options.Filter = ebiten.FilterLinear
	} else if it.part.Empty() {
		scale = math.Floor(scale)
	}
	options.GeoM.Scale(scale, scale)
	options.GeoM.Translate(math.Floor((float64(it.box.Dx())-float64(part.Dx())*scale)/2), math.Floor((float64(it.box.Dy())-float64(part.Dy())*scale)/2))
	options.GeoM.Concat(geoM)
	if it.glitched {
		picture.DrawGlitched(dst, part, it.flip, tiled.BlendNormal, &options)
	} else {
		picture.DrawFlipped(dst, part, it.flip, tiled.BlendNormal, &options)
	}
}

func boxAt(corner image.Point, width, height int) image.Rectangle {
	return image.Rectangle{Min: corner, Max: corner.Add(image.Pt(width, height))}
}
