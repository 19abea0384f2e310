package render

import (
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/ui"
)

// devices reads Ebitengine's input, into buffers that it keeps from frame to frame.
type devices struct {
	state    ui.Devices
	touches  []ebiten.TouchID
	finger   ebiten.TouchID
	gamepads []ebiten.GamepadID
}

func (d *devices) read(elapsed time.Duration) ui.Devices {
	s := &d.state
	s.Elapsed, s.Mouse = elapsed, image.Pt(ebiten.CursorPosition())
	s.Click, s.RightClick = inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft), inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonRight)
	s.RightHeld = ebiten.IsMouseButtonPressed(ebiten.MouseButtonRight)
	_, s.Wheel = ebiten.Wheel()
	s.Wheel = min(max(s.Wheel, -3), 3) // browsers count in pixels
	s.Keys, s.NewKeys = inpututil.AppendPressedKeys(s.Keys[:0]), inpututil.AppendJustPressedKeys(s.NewKeys[:0])

	s.Chars = ebiten.AppendInputChars(s.Chars[:0])

	// Only the first finger counts.
	d.touches = ebiten.AppendTouchIDs(d.touches[:0])
	if !s.Touching && len(d.touches) > 0 {
		d.finger = d.touches[0]
	}
	if s.Touching = slices.Contains(d.touches, d.finger); s.Touching {
		s.Touch = image.Pt(ebiten.TouchPosition(d.finger))
	}

	s.Buttons, s.NewButtons, s.Stick = s.Buttons[:0], s.NewButtons[:0], nav.Point{}
	d.gamepads = ebiten.AppendGamepadIDs(d.gamepads[:0])
	for _, pad := range d.gamepads {
		s.Buttons = inpututil.AppendPressedStandardGamepadButtons(pad, s.Buttons)
		s.NewButtons = inpututil.AppendJustPressedStandardGamepadButtons(pad, s.NewButtons)
		s.Stick.X += ebiten.StandardGamepadAxisValue(pad, ebiten.StandardGamepadAxisLeftStickHorizontal)
		s.Stick.Y += ebiten.StandardGamepadAxisValue(pad, ebiten.StandardGamepadAxisLeftStickVertical)
	}
	return *s
}
