package engine

import (
	"github.com/yonder-engine/yonder/internal/mage"
)

// hexEditor lets the player change the room's entities byte by byte. Its memory
// is their records end to end, made when looked at; see [World.record].
type hexEditor struct {
	Open        bool    `json:"open,omitempty"`
	Allowed     bool    `json:"allowed,omitempty"`
	NoClipboard bool    `json:"no_clipboard,omitempty"`
	Shrunk      bool    `json:"shrunk,omitempty"` // to leave room for a dialog
	Cursor      int     `json:"cursor,omitempty"`
	Page        int     `json:"page,omitempty"`
	Operation   int     `json:"operation,omitempty"`
	Offsets     [4]byte `json:"offsets"` // within an entity, for the MEM buttons
	Clipboard   []byte  `json:"clipboard,omitempty"`

	Copying  bool `json:"copying,omitempty"`
	Resting  bool `json:"resting,omitempty"`   // a held button acts every second tick
	Waiting  bool `json:"waiting,omitempty"`   // for the button that opened it to be let go
	PageHeld int  `json:"page_held,omitempty"` // ticks, or pageUsed once another button has joined it
}

var defaultOffsets = [4]byte{mage.AtX, mage.AtY, mage.AtPrimary, mage.AtDirection}

// HexColumns is the number of bytes in a row of the hex editor.
const HexColumns = 16

const (
	hexRows, shrunkHexRows = 12, 4
	tapTicks               = 6 // the longest press of PAGE that counts as a tap
	pageUsed               = -1
)

// HexView is what the hex editor shows.
type HexView struct {
	Memory    []byte // 32 bytes for each entity
	Cursor    int    // an index into Memory
	Selected  int    // how many bytes from the cursor are being copied
	Page      int    // counted from 0
	Rows      int    // of a page
	Player    int    // the address of the player's record, or -1
	Operation string // XOR, ADD or SUB
	Clipboard []byte // nil if the game has turned it off, or it is empty
}

// HexEditorAllowed reports whether the game lets the player open the hex editor.
func (w *World) HexEditorAllowed() bool { return w.state.Hex.Allowed }

// HexEditorOpen reports whether the hex editor is open.
func (w *World) HexEditorOpen() bool { return w.state.Hex.Open }

// HexEditor returns the hex editor, and whether it is open.
func (w *World) HexEditor() (view HexView, open bool) {
	h := &w.state.Hex
	if !h.Open || w.room == nil {
		return view, false
	}
	view = HexView{Rows: h.rows(), Player: w.addressOf(w.Player()), Operation: [...]string{"XOR", "ADD", "SUB"}[wrap(h.Operation, 3)]}
	for i := range w.entities {
		if e := &w.entities[i]; w.hackable(e) {
			record := w.record(e)
			view.Memory = append(view.Memory, record[:]...)
		}
	}
	view.Cursor, view.Page = wrap(h.Cursor, len(view.Memory)), wrap(h.Page, h.pages(len(view.Memory)))
	if !h.NoClipboard {
		view.Clipboard = h.Clipboard
	}
	if h.Copying {
		view.Selected = len(h.Clipboard)
	}
	return view, true
}

// wrap brings any number into [0, size), or gives 0 if there is no such range.
func wrap(n, size int) int {
	if size <= 0 {
		return 0
	}
	return (n%size + size) % size
}

func (h *hexEditor) rows() int {
	if h.Shrunk {
		return shrunkHexRows
	}
	return hexRows
}

func (h *hexEditor) pages(size int) int {
	return (size + h.rows()*HexColumns - 1) / (h.rows() * HexColumns)
}

func (w *World) memorySize() int {
	size := 0
	for i := range w.entities {
		if w.hackable(&w.entities[i]) {
			size += mage.RecordSize
		}
	}
	return size
}

// addressOf returns -1 for an entity that the editor does not show, and for nil.
func (w *World) addressOf(wanted *Entity) int {
	address := 0
	for i := range w.entities {
		if e := &w.entities[i]; e == wanted && w.hackable(e) {
			return address
		} else if w.hackable(e) {
			address += mage.RecordSize
		}
	}
	return -1
}

// entityAtAddress returns nil past the end of memory.
func (w *World) entityAtAddress(address int) *Entity {
	for i := range w.entities {
		if e := &w.entities[i]; w.hackable(e) {
			if address -= mage.RecordSize; address < 0 {
				return e
			}
		}
	}
	return nil
}

func (w *World) pointHexAt(e *Entity) { w.moveHexCursor(max(w.addressOf(e), 0)) }

func (w *World) moveHexCursor(address int) {
	h := &w.state.Hex
	h.Cursor = wrap(address, w.memorySize())
	h.Page = h.Cursor / (h.rows() * HexColumns)
}

// peek reads up to count bytes, stopping at the end of memory.
func (w *World) peek(address, count int) []byte {
	var data []byte
	for at := address; at < address+count && w.entityAtAddress(at) != nil; at++ {
		data = append(data, w.record(w.entityAtAddress(at))[at%mage.RecordSize])
	}
	return data
}

// poke writes bytes, as many as there is memory for.
func (w *World) poke(address int, data []byte, pasted bool) {
	for e := w.entityAtAddress(address); e != nil && len(data) > 0; e = w.entityAtAddress(address) {
		record := w.record(e)
		written := copy(record[address%mage.RecordSize:], data)
		w.setRecord(e, record, pasted)
		address, data = address+written, data[written:]
	}
}

func (w *World) changeByte(change func(byte) byte) {
	if old := w.peek(w.state.Hex.Cursor, 1); len(old) == 1 {
		w.poke(w.state.Hex.Cursor, []byte{change(old[0])}, false)
	}
}

// steerHex carries out the editor's buttons, and reports whether it is open and so keeps the others from the player.
func (w *World) steerHex() bool {
	h, pad := &w.state.Hex, &w.state.Pad
	if !h.Allowed || !h.Open && pad.Pressed == 0 {
		return h.Open
	}
	if pad.pressed(ButtonHax) {
		h.Open, h.Copying = !h.Open, false
	}
	h.Cursor = wrap(h.Cursor, w.memorySize())
	w.steerPanel()
	if h.Waiting = h.Waiting && pad.held(ButtonTriangle) && !pad.pressed(ButtonTriangle); h.Open && !h.Waiting {
		w.steerPage()
		w.steerClipboard()
		w.steerCursor()
	}
	return h.Open
}

// steerPanel carries out the buttons that also work while the editor is closed.
func (w *World) steerPanel() {
	h, pad := &w.state.Hex, &w.state.Pad
	for operation := range 3 {
		if pad.pressed(ButtonXor << operation) {
			h.Operation = operation
		}
	}
	for mem := range h.Offsets {
		if !pad.pressed(ButtonMem0 << mem) {
			continue
		}
		if offset := h.Cursor % mage.RecordSize; pad.held(ButtonPage) {
			h.Offsets[mem] = byte(offset)
		} else {
			w.moveHexCursor(h.Cursor - offset + int(h.Offsets[mem])%mage.RecordSize)
		}
	}
	if bits := byte(pad.Pressed / ButtonBit1); bits != 0 {
		w.changeByte(func(b byte) byte { return [...]byte{b ^ bits, b + bits, b - bits}[wrap(h.Operation, 3)] })
	}
}

// steerPage turns forward when PAGE is tapped alone.
func (w *World) steerPage() {
	h, pad := &w.state.Hex, &w.state.Pad
	if h.PageHeld > 0 && h.PageHeld <= tapTicks && (!pad.held(ButtonPage) || pad.pressed(ButtonPage)) {
		h.Page = wrap(h.Page+1, h.pages(w.memorySize()))
	}
	if pad.pressed(ButtonPage) || !pad.held(ButtonPage) {
		h.PageHeld = 0
	}
	if pad.Held == ButtonPage && h.PageHeld != pageUsed {
		h.PageHeld++
	} else if pad.held(ButtonPage) {
		h.PageHeld = pageUsed
	}
}

func (w *World) steerClipboard() {
	h, pad := &w.state.Hex, &w.state.Pad
	h.Copying = !h.NoClipboard && pad.held(ButtonSquare) && (h.Copying || pad.pressed(ButtonSquare))
	if h.Copying && pad.pressed(ButtonSquare) {
		h.Clipboard = w.peek(h.Cursor, 1)
	}
	if !h.NoClipboard && pad.pressed(ButtonCircle) {
		w.poke(h.Cursor, h.Clipboard, true)
	}
}

// steerCursor carries out the buttons that repeat while held.
func (w *World) steerCursor() {
	const repeating = ButtonUp | ButtonLeft | ButtonDown | ButtonRight | ButtonTriangle | ButtonCross
	h, pad := &w.state.Hex, &w.state.Pad
	if h.Resting = pad.held(repeating) && (!h.Resting || pad.pressed(repeating)); !h.Resting {
		return
	}
	switch heading := w.heading(); {
	case pad.held(ButtonPage):
		h.Page = wrap(h.Page+min(max(heading.X+heading.Y, -1), 1), h.pages(w.memorySize()))
	case h.Copying:
		h.Clipboard = w.peek(h.Cursor, min(max(len(h.Clipboard)+heading.X, 1), mage.RecordSize))
	default:
		w.moveHexCursor(h.Cursor + heading.X + heading.Y*HexColumns)
		if step := pad.axis(ButtonCross, ButtonTriangle); step != 0 {
			w.changeByte(func(b byte) byte { return b + byte(step) })
		}
	}
}
