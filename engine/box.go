package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/script/mgs"
)

// Box is how a top-down game frames a line or a menu.
type Box struct {
	Top, Right bool         // where on the screen it stands; by default at the bottom left
	Skin       *assets.Skin // nil if the game has none
	// Portrait is a Mage project's picture of the speaker, or nil. Other games have [Dialog.Portrait].
	Portrait *assets.Frame
	Flip     tiled.Flip // of Portrait
	Glitched bool       // Portrait is to be drawn garbled
}

// The size of the text that a box holds, in letters.
const (
	BoxColumns = 42
	BoxRows    = 5
)

// Box returns how a dialog is framed.
func (w *World) Box(d *Dialog) Box {
	style, speaker := mgs.StyleOf(d.Tags), w.inRoom(d.Entity)
	box := Box{
		Top: strings.HasPrefix(style.Alignment, "TOP"), Right: strings.HasSuffix(style.Alignment, "RIGHT"),
		Skin: cmp.Or(w.game.Skins[style.Skin], w.game.Skins[mage.DefaultSkin]), Glitched: speaker != nil && speaker.traits.Glitched,
	}
	if style.Alignment == "" {
		box.Right = speaker != nil && speaker == w.Player()
	}
	if !w.mageRules() {
		return box
	}
	portrait := w.project().Portraits[style.Portrait]
	if portrait == nil && speaker != nil {
		if t := w.mageLook(speaker).Type; t != nil {
			portrait = t.Portrait
		}
	}
	if len(portrait) > 0 {
		cell := portrait[max(style.Emote, 0)%len(portrait)]
		box.Portrait, box.Flip = w.game.TileFrame(cell.Tile), cell.Flip
	}
	return box
}

// boxPages breaks text into the rows and pages of a box. A Mage project's text is shown as it was written.
func (w *World) boxPages(d *Dialog) []string {
	if w.mageRules() {
		return []string{d.Text}
	}
	var rows, pages []string
	for line := range strings.SplitSeq(d.Text, "\n") {
		rows = append(rows, splitLong(line, BoxColumns)...)
	}
	if d.IsMenu() {
		return []string{strings.Join(rows, "\n")}
	}
	for page := range slices.Chunk(rows, BoxRows-1) {
		pages = append(pages, strings.Join(page, "\n"))
	}
	return pages
}
