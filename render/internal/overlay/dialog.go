package overlay

import (
	"image"
	"image/color"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/engine"
)

// Boxes are measured in the tiles of a skin.
const (
	skinTile   = 16
	arrowTile  = 15
	textWidth  = 19
	textHeight = 6
	nameWidth  = 7
	nameHeight = 3
	faceSide   = 6

	mostOptions = 7 // that show at once
)

// textInset is from a box's corner to its first letter.
var textInset = image.Pt(24, 20)

// dialogBoxes are in pixels.
type dialogBoxes struct{ text, name, face image.Rectangle }

// placeBoxes lays the name on the text box's edge and the portrait on the name's. The text box grows by extra tiles.
func (o *Overlay) placeBoxes(box engine.Box, extra int) dialogBoxes {
	across, height := o.tilesAcross(), textHeight+extra
	rows := [3]int{0, height - 1, height + 1}
	if !box.Top {
		const bottom = 14
		rows = [3]int{bottom - height, bottom - height - 2, bottom - height - 7}
	}
	origin := image.Pt((o.size.X-across*skinTile)/2, skinTile/2)
	if !box.Top {
		origin.Y += o.size.Y - leastScreen.Y
	}
	place := func(row, width, height int) image.Rectangle {
		column := 0
		if box.Right {
			column = across - width
		}
		return boxAt(image.Pt(column, row).Mul(skinTile).Add(origin), width*skinTile, height*skinTile)
	}
	return dialogBoxes{place(rows[0], across, height), place(rows[1], nameWidth, nameHeight), place(rows[2], faceSide, faceSide)}
}

func (o *Overlay) layOutDialog(d *engine.Dialog, words words) {
	w, s := o.world, &o.boxes
	box, page := w.Box(d), words.page
	if o.legibility.HighContrast {
		box.Skin = nil
	}
	at := o.placeBoxes(box, words.extraTiles())
	name := w.Translate(d.Label)

	o.layOutFrame(at.text, box.Skin)
	if name != "" {
		o.layOutFrame(at.name, box.Skin)
	}
	if (box.Portrait != nil || d.Portrait != "") && at.face.Inset(skinTile/2).In(image.Rectangle{Max: o.size}) {
		o.layOutFrame(at.face, box.Skin)
		o.layOutPortrait(at.face.Inset(skinTile), d, box)
	}
	list := at.text.Min.Add(textInset).Add(image.Pt(skinTile, words.pageRows*cellHeight))
	revealed := w.Revealed(d)
	if d.IsMenu() {
		o.layOutArrow(list.Add(image.Pt(-24+o.bob(), words.cursorRow*cellHeight-2)), box.Skin, true)
	} else if revealed == utf8.RuneCountInString(page) && !d.Background && w.InputMode() != engine.InputNone {
		o.layOutArrow(at.text.Max.Add(image.Pt(-2*skinTile, -2*skinTile+o.bob())), box.Skin, false)
	}

	// A fade covers frames and portraits, but words stay.
	if cover, amount := w.Cover(); amount > 0 && w.Game().IsMage() {
		shade := assets.TransitionColor(cover)
		shade.A = uint8(math.Round(255 * min(amount, 1)))
		s.add(item{kind: itemTint, color: shade})
	}
	o.write(at.name.Min.Add(textInset), name, -1)
	o.write(at.text.Min.Add(textInset), page, revealed)
	for i, text := range words.options {
		from, chosen := len(s.items), words.first+i == d.Cursor
		o.write(list, text, -1)
		list.Y += rowsOf(text) * cellHeight
		for j := from; j < len(s.items); j++ {
			if chosen && o.legibility.HighContrast {
				s.items[j].color = yellow
			} else if !chosen && d.Options[words.first+i].Visited {
				s.items[j].color = grey
			}
		}
	}
}

// write sets a Mage project's text in columns, which its authors count on, and any other game's in its own fonts.
func (o *Overlay) write(at image.Point, text string, hidden int) {
	if !o.world.Game().IsMage() {
		o.boxes.add(item{kind: itemText, box: image.Rectangle{Min: at}, text: text, hidden: hidden, color: white})
		return
	}
	for row := range strings.SplitSeq(text, "\n") {
		o.boxes.cells(at, row, white)
		at.Y += cellHeight
	}
}

// bob is how far an arrow has swung, once a second.
func (o *Overlay) bob() int {
	return int(math.Round(3 * math.Cos(2*math.Pi*o.world.Time().Seconds())))
}

// layOutFrame draws a skin's nine tiles over a box, or a plain frame if there is no skin.
func (o *Overlay) layOutFrame(box image.Rectangle, skin *assets.Skin) {
	if skin == nil {
		edge, ground := color.NRGBA{0xC8, 0xC4, 0xD8, 0xFF}, color.NRGBA{0x16, 0x14, 0x26, 0xFF}
		if o.legibility.HighContrast {
			edge, ground = white, black
		}
		o.boxes.fill(box.Inset(6), black)
		o.boxes.fill(box.Inset(7), edge)
		o.boxes.fill(box.Inset(9), ground)
		return
	}
	part := func(at, low, high int) int {
		switch at {
		case low:
			return 0
		case high - skinTile:
			return 2
		}
		return 1
	}
	for y := box.Min.Y; y < box.Max.Y; y += skinTile {
		for x := box.Min.X; x < box.Max.X; x += skinTile {
			o.boxes.frame(boxAt(image.Pt(x, y), skinTile, skinTile), &skin[4*part(y, box.Min.Y, box.Max.Y)+part(x, box.Min.X, box.Max.X)], 0)
		}
	}
}

func (o *Overlay) layOutArrow(at image.Point, skin *assets.Skin, right bool) {
	switch {
	case skin != nil && right:
		o.boxes.frame(boxAt(at, skinTile, skinTile), &skin[arrowTile], tiled.FlipDiagonal)
	case skin != nil:
		o.boxes.frame(boxAt(at, skinTile, skinTile), &skin[arrowTile], 0)
	default:
		for i := range 4 {
			row := image.Rect(4+i, 6+i, 11-i, 7+i)
			if right {
				row = image.Rect(row.Min.Y, row.Min.X, row.Max.Y, row.Max.X)
			}
			o.boxes.fill(row.Add(at), white)
		}
	}
}

func (o *Overlay) layOutPortrait(at image.Rectangle, d *engine.Dialog, box engine.Box) {
	it := item{kind: itemPicture, box: at, picture: tiled.Image{Path: d.Portrait}, flip: box.Flip, glitched: box.Glitched}
	if box.Portrait != nil {
		it.picture, it.part = *box.Portrait.Image, box.Portrait.Rect
	}
	if box.Right {
		it.flip ^= tiled.FlipHorizontal
	}
	o.boxes.add(it)
}
