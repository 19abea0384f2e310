package ui

import (
	"slices"
	"time"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/render/internal/overlay"
)

// terminal is the panel in which the player types at the console.
type terminal struct {
	open        bool
	typed       []rune
	last        string   // for the up arrow
	entered     []string // lines that wait for a tick
	scroll      int
	erasing     repeater
	unreadUntil time.Duration
}

const (
	unreadTime = 5 * time.Second
	scrollRows = 10
)

// Console returns the state of the console's panel.
func (u *UI) Console() overlay.Console {
	t := &u.terminal
	return overlay.Console{Open: t.open, Typed: string(t.typed), Scroll: t.scroll, Unread: u.now < t.unreadUntil && !u.host.Watching}
}

// Type enters a line at the console, as from standard input.
func (u *UI) Type(line string) { u.terminal.entered = append(u.terminal.entered, line) }

func (u *UI) noteConsoleOutput() {
	if t := &u.terminal; !t.open {
		t.unreadUntil = u.now + unreadTime
	}
}

// readTerminal takes the keyboard out of what it returns while the panel is open.
func (u *UI) readTerminal(d Devices) Devices {
	t := &u.terminal
	if len(u.pages) > 0 || !u.inGame() || !u.world.Game().UsesConsole() {
		t.open = false
		return d
	}
	if !t.open {
		slash := slices.Index(d.Chars, '/')
		if t.open = slash >= 0 || slices.Contains(d.NewKeys, ebiten.KeyF10); !t.open {
			return d
		}
		d.Chars, d.NewKeys, t.unreadUntil = d.Chars[slash+1:], nil, 0
	}
	for _, r := range d.Chars {
		if unicode.IsPrint(r) && len(string(t.typed)+string(r)) <= engine.MaxConsoleInput {
			t.typed = append(t.typed, r)
		}
	}
	erase := t.erasing.repeat(either(slices.Contains(d.Keys, ebiten.KeyBackspace), pressRewind, 0), u.now) != 0
	if erase || slices.Contains(d.NewKeys, ebiten.KeyBackspace) {
		t.typed = t.typed[:max(len(t.typed)-1, 0)]
	}
	t.scroll += int(d.Wheel)
	for _, key := range d.NewKeys {
		switch key {
		case ebiten.KeyEnter, ebiten.KeyNumpadEnter:
			t.last, t.typed, t.scroll = string(t.typed), t.typed[:0], 0
			u.Type(t.last)
		case ebiten.KeyArrowUp:
			t.typed = []rune(t.last)
		case ebiten.KeyPageUp:
			t.scroll += scrollRows
		case ebiten.KeyPageDown:
			t.scroll -= scrollRows
		case ebiten.KeyEscape, ebiten.KeyF10:
			t.open = false
		}
	}
	t.scroll = min(max(t.scroll, 0), len(u.world.ConsoleLines()))
	d.Keys, d.NewKeys, d.Wheel = nil, nil, 0
	return d
}
