package overlay

import (
	"fmt"
	"image"
	"image/color"
	"strings"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/mage"
)

const byteWidth, byteHeight = 19, 14

var (
	cursorColor    = color.NRGBA{0x39, 0x1C, 0xFF, 0xFF}
	selectionColor = color.NRGBA{0x00, 0x1C, 0x73, 0xFF}
	playerColor    = color.NRGBA{0xFF, 0x82, 0x84, 0xFF}
)

func (o *Overlay) layOutHex(v engine.HexView) {
	s, origin := &o.boxes, o.size.Sub(leastScreen).Div(2)
	s.fill(image.Rectangle{Max: o.size}, black)
	perPage := v.Rows * engine.HexColumns
	for i := range min(perPage, len(v.Memory)-v.Page*perPage) {
		address := v.Page*perPage + i
		cell := origin.Add(image.Pt(8+i%engine.HexColumns*byteWidth, 35+i/engine.HexColumns*byteHeight))
		if address == v.Cursor {
			s.fill(boxAt(cell, byteWidth, byteHeight), cursorColor)
		} else if address > v.Cursor && address < v.Cursor+v.Selected {
			s.fill(boxAt(cell, byteWidth, byteHeight), selectionColor)
		}
		ink := white
		if v.Player >= 0 && address >= v.Player && address < v.Player+mage.RecordSize {
			ink = playerColor
		}
		s.cells(cell.Add(image.Pt(4, 1)), fmt.Sprintf("%02X", v.Memory[address]), ink)
	}
	footer := 40 + v.Rows*byteHeight
	value, word, text := under(v)
	clipboard := fmt.Sprintf("%X", v.Clipboard[:min(len(v.Clipboard), 6)])
	if len(v.Clipboard) == 0 {
		clipboard = "00"
	} else if len(v.Clipboard) > 6 {
		clipboard += "..."
	}
	operation := strings.TrimPrefix(v.Operation, "XOR") // the usual one goes without saying
	for i, line := range []string{
		fmt.Sprintf("CurrentPage: %03d     %3s      CurrentByte: 0x%04X", v.Page, operation, v.Cursor),
		fmt.Sprintf("TotalPages:  %03d   Entities: %05d    Mem: 0x%04X", (len(v.Memory)+perPage-1)/perPage, len(v.Memory)/mage.RecordSize, len(v.Memory)),
		fmt.Sprintf("Little Endian | uint8: %03d  | uint16: %05d", value, word),
		fmt.Sprintf("string output: %-12s | CP: 0x%s", text, clipboard),
	} {
		s.cells(origin.Add(image.Pt(12, [...]int{6, 6 + cellHeight, footer, footer + cellHeight}[i])), line, white)
	}
}

// under reads memory at the cursor in three ways. A word starts at an even address.
func under(v engine.HexView) (value byte, word int, text string) {
	if len(v.Memory) == 0 {
		return 0, 0, ""
	}
	for _, b := range v.Memory[v.Cursor:min(v.Cursor+mage.NameSize, len(v.Memory))] {
		if b == 0 {
			break
		}
		if b >= ' ' && b <= '~' {
			text += string(rune(b))
		}
	}
	even := v.Cursor &^ 1
	return v.Memory[v.Cursor], int(v.Memory[even]) | int(v.Memory[even+1])<<8, text
}
