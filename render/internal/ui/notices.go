package ui

import (
	"image"
	"image/color"
	"time"

	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// toast is a passing message from the interface.
type toast struct {
	text    string
	warning bool
	until   time.Duration
}

func (u *UI) tell(text string) { u.toast = toast{text: text, until: u.now + 1500*time.Millisecond} }

// Warn shows a message for long enough to read it.
func (u *UI) Warn(text string) {
	u.toast = toast{text: text, warning: true, until: u.now + 7*time.Second}
}

func (u *UI) showNotices() {
	t, top := u.theme(), pad
	show := func(text string, ink color.NRGBA) {
		space := image.Pt(u.frame.Size.X-2*(2*cornerButton+2*pad), u.frame.Size.Y/3)
		block := u.setWithin(text, space, typeset.Centre, u.frame.Scale)
		size := u.sizeOf(block).Add(image.Pt(2*pad, pad))
		box := boxAt(image.Pt((u.frame.Size.X-size.X)/2, top), size)
		u.plate(box, color.NRGBA{t.panel.R, t.panel.G, t.panel.B, 0xff}, ink)
		u.writeCentred(block, box, ink)
		top = box.Max.Y + 2
	}
	if u.now < u.toast.until {
		show(u.toast.text, either(u.toast.warning, t.warning, t.text))
	}
	// The world's notice runs out in game time, so it would never leave a paused menu.
	if notice := u.world.Notice(); notice != "" && !u.Paused() {
		show(u.translate(notice), t.warning)
	}
}
