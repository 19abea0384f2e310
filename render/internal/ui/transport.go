package ui

import (
	"image"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/uitext"
)

// transport is the state of skipping and rewinding.
type transport struct {
	skip       *engine.Skip  // nil unless a scene is being skipped
	sceneSince time.Duration // when the player last had control
}

var (
	iconRewind = newIcon(`...#...# ..##..## .###.### ######## .###.### ..##..## ...#...#`)
	iconSkip   = newIcon(`#...#...# ##..##..# ###.###.# ######### ###.###.# ##..##..# #...#...#`)
)

// briefScene is how long a silent scene plays before it is offered for skipping, so that no button flickers at each door.
const briefScene = time.Second

// Skipping reports whether a scene is being skipped. The window then steps the world
// by [UI.SkipInput] as fast as it can, in silence.
func (u *UI) Skipping() bool { return u.skip != nil }

// SkipInput returns the input for the next tick of a skip, or false if there is none.
func (u *UI) SkipInput() (engine.Input, bool) {
	if u.skip == nil {
		return engine.Input{}, false
	}
	input, more := u.skip.Next()
	if !more {
		if u.skip.GaveUp() {
			u.Warn(u.translate(uitext.EndlessScene))
		}
		u.skip, u.input = nil, engine.Input{} // a click from before must not land on what came after
	}
	return input, more
}

func (u *UI) skipScene() {
	if u.pages = nil; u.skip == nil && u.world.CanSkip() {
		u.skip = u.world.Skip()
	}
}

func (u *UI) rewind() {
	if !u.world.CanRewind() {
		u.tell(u.translate(uitext.NoRewind))
		return
	}
	if err := u.world.Rewind(); err != nil {
		u.Warn(u.reason(err))
		return
	}
	u.restart()
}

// showTransport has a fixed place for each button, so that a second click cannot land on the other.
// A rewind undoes all since the last line, so its button shows only beside one.
func (u *UI) showTransport() {
	w := u.world
	if !w.CanSkip() {
		u.sceneSince = u.now
	}
	if u.host.Watching {
		return
	}
	d := w.Dialog()
	talking := d != nil && (d.IsMenu() || !d.Background)
	box := boxAt(image.Point{}, image.Pt(cornerButton, cornerButton))
	skip := w.CanSkip() && (talking || u.now-u.sceneSince >= briefScene) && u.transportButton(box.Add(image.Pt(cornerButton, 0)), iconSkip, uitext.Skip)
	rewind := talking && w.CanRewind() && u.transportButton(box, iconRewind, uitext.Rewind)
	if skip || u.take(pressSkip) {
		u.skipScene()
	} else if rewind || w.Game().Settings.Rewind && u.take(pressRewind) {
		u.rewind()
	}
}

// transportButton takes clicks and taps only: Enter must go on turning lines wherever the pointer rests.
func (u *UI) transportButton(box image.Rectangle, icon *Icon, name string) bool {
	if u.topDown() && !u.usesPointer() {
		return false
	}
	t, over := u.theme(), u.over(box)
	ink := t.text
	if ink.A = either[uint8](u.settings.HighContrast, 0xff, 0xa0); over {
		ink, u.hint = t.accent, u.translate(name)
	}
	u.icon(icon, box, ink)
	u.panels = append(u.panels, box)
	return over && u.take(pressClick)
}

// transportRows offers both in the pause menu, which every device reaches.
func (u *UI) transportRows() (rows []row) {
	if u.world.CanSkip() {
		rows = append(rows, u.action(uitext.Skip, u.skipScene))
	}
	// The row stays when there is nothing to go back to, so that the others keep their places.
	if u.world.Game().Settings.Rewind {
		rows = append(rows, u.action(uitext.Rewind, u.rewind))
	}
	return rows
}
