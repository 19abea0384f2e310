package ui

import (
	"image"
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/nav"
)

// Devices is the state of the player's devices at one frame. Positions are in window pixels.
type Devices struct {
	Elapsed time.Duration // since the last frame

	Mouse             image.Point
	Click, RightClick bool // just pressed
	RightHeld         bool
	Wheel             float64 // up is positive

	Touching bool
	Touch    image.Point

	Keys, NewKeys       []ebiten.Key // held, and just pressed
	Chars               []rune       // just typed
	Buttons, NewButtons []ebiten.StandardGamepadButton
	Stick               nav.Point
}

// press is a set of things that the player asks for, whichever device says so.
type press uint32

const (
	pressUp press = 1 << iota
	pressDown
	pressLeft
	pressRight
	pressNext
	pressPrevious
	pressPageUp
	pressPageDown
	pressClick   // at the pointer
	pressConfirm // what is selected, or else at the pointer
	pressOther   // the second button
	pressBack
	pressMenu
	pressInventory
	pressReveal
	pressLog
	pressQuickSave
	pressQuickLoad
	pressFullScreen
	pressSkip
	pressRewind

	pressAct       = pressClick | pressConfirm
	pressRepeating = pressClick - 1
)

func (p press) has(any press) bool { return p&any != 0 }

var keyPresses = map[ebiten.Key]press{
	ebiten.KeyArrowUp: pressUp, ebiten.KeyArrowDown: pressDown, ebiten.KeyArrowLeft: pressLeft, ebiten.KeyArrowRight: pressRight,
	ebiten.KeyTab: pressNext, ebiten.KeyPageUp: pressPageUp, ebiten.KeyPageDown: pressPageDown,
	ebiten.KeyEnter: pressConfirm, ebiten.KeyNumpadEnter: pressConfirm, ebiten.KeySpace: pressConfirm, ebiten.KeyX: pressOther,
	ebiten.KeyEscape: pressBack | pressMenu, ebiten.KeyI: pressInventory, ebiten.KeyH: pressReveal, ebiten.KeyL: pressLog,
	ebiten.KeyF5: pressQuickSave, ebiten.KeyF9: pressQuickLoad, ebiten.KeyF11: pressFullScreen,
	ebiten.KeyPeriod: pressSkip, ebiten.KeyEnd: pressSkip, ebiten.KeyBackspace: pressRewind,
}

var keyGlides = map[ebiten.Key]nav.Point{ebiten.KeyW: {Y: -1}, ebiten.KeyA: {X: -1}, ebiten.KeyS: {Y: 1}, ebiten.KeyD: {X: 1}}

var buttonPresses = map[ebiten.StandardGamepadButton]press{
	ebiten.StandardGamepadButtonLeftTop: pressUp, ebiten.StandardGamepadButtonLeftBottom: pressDown,
	ebiten.StandardGamepadButtonLeftLeft: pressLeft, ebiten.StandardGamepadButtonLeftRight: pressRight,
	ebiten.StandardGamepadButtonFrontTopLeft: pressPrevious, ebiten.StandardGamepadButtonFrontTopRight: pressNext,
	ebiten.StandardGamepadButtonRightBottom: pressConfirm, ebiten.StandardGamepadButtonRightRight: pressBack,
	ebiten.StandardGamepadButtonRightLeft: pressOther, ebiten.StandardGamepadButtonRightTop: pressInventory,
	ebiten.StandardGamepadButtonFrontBottomLeft: pressReveal, ebiten.StandardGamepadButtonFrontBottomRight: pressReveal,
	ebiten.StandardGamepadButtonCenterRight: pressMenu, ebiten.StandardGamepadButtonCenterLeft: pressLog,
	ebiten.StandardGamepadButtonRightStick: pressSkip, ebiten.StandardGamepadButtonLeftStick: pressRewind,
}

// controls is what the devices mean in one frame.
type controls struct {
	pressed press
	leaned  press   // the way that the stick was pushed, for lists
	moved   bool    // a mouse or a finger has moved the pointer
	scroll  float64 // in units; down is positive
	digit   int     // 1 to 9, or 0
}

// device is what the player used last.
type device uint8

const (
	noDevice device = iota
	mouse
	finger
	keys // or a gamepad
)

// hands is what lasts of the devices from frame to frame.
type hands struct {
	device  device
	pointer nav.Point // in window pixels
	mouse   image.Point
	seen    bool // mouse has been read
	right   bool // its button is down
	gliding time.Duration
	arrows  repeater
	stick   repeater
	touch   touch
}

const (
	repeatDelay, repeatEvery = 350 * time.Millisecond, 80 * time.Millisecond
	deadZone                 = 0.25
	longPress                = 450 * time.Millisecond
	dragUnits                = 6 // a finger that strays further is dragging
)

func (u *UI) read(d Devices) (c controls) {
	h := &u.hands
	if c.moved = h.seen && d.Mouse != h.mouse; c.moved || d.Click || d.RightClick {
		h.device, h.pointer, u.aimed = mouse, point(d.Mouse), aimed{}
	}
	h.mouse, h.seen, h.right = d.Mouse, true, d.RightHeld
	if d.Click {
		c.pressed |= pressClick
	}
	if d.RightClick {
		c.pressed |= pressOther
	}
	c.scroll = -d.Wheel * float64(2*u.frame.line)
	u.readTouch(d, &c)
	u.readButtons(d, &c)
	u.readStick(d, &c)
	return c
}

func (u *UI) readButtons(d Devices, c *controls) {
	held, pressed := meaning(d.Keys, d.Keys, d.Buttons), meaning(d.NewKeys, d.Keys, d.NewButtons)
	pressed |= held&pressReveal | u.hands.arrows.repeat(held&pressRepeating, u.now)
	if pressed.has(pressRepeating|pressConfirm|pressOther|pressInventory) || len(d.NewButtons) > 0 {
		u.hands.device = keys
	}
	c.pressed |= pressed
	for _, key := range d.NewKeys {
		if key >= ebiten.KeyDigit1 && key <= ebiten.KeyDigit9 {
			c.digit = int(key - ebiten.KeyDigit0)
		}
	}
}

func meaning(keys, held []ebiten.Key, buttons []ebiten.StandardGamepadButton) (p press) {
	for _, key := range keys {
		switch {
		case key == ebiten.KeyTab && slices.Contains(held, ebiten.KeyShift):
			p |= pressPrevious
		case key == ebiten.KeyEnter && slices.Contains(held, ebiten.KeyAlt):
			p |= pressFullScreen
		case !slices.Contains(held, ebiten.KeyAlt): // Alt+Tab is not for us
			p |= keyPresses[key]
		}
	}
	for _, button := range buttons {
		p |= buttonPresses[button]
	}
	return p
}

// readStick glides the pointer: slowly at first, so that small things can be hit.
func (u *UI) readStick(d Devices, c *controls) {
	h, lean := &u.hands, d.Stick
	for _, key := range d.Keys {
		lean = lean.Add(keyGlides[key])
	}
	var way press
	if lean.Len() > 0.6 {
		way = wayOf(lean)
	}
	c.leaned = way&^h.stick.held | h.stick.repeat(way, u.now)
	if lean.Len() < deadZone {
		h.gliding = 0
		return
	}
	h.gliding += d.Elapsed
	speed := float64(u.frame.Scene.Dy()) * min(0.3+2*h.gliding.Seconds(), 1) * min(lean.Len(), 1)
	at, view := h.pointer.Add(lean.Scale(speed*d.Elapsed.Seconds()/lean.Len())), u.frame.Viewport
	h.pointer = nav.Point{X: min(max(at.X, float64(view.Min.X)), float64(view.Max.X-1)), Y: min(max(at.Y, float64(view.Min.Y)), float64(view.Max.Y-1))}
	h.device, u.aimed = keys, aimed{}
}

func wayOf(lean nav.Point) press {
	switch sideways := math.Abs(lean.X) > math.Abs(lean.Y); {
	case sideways && lean.X < 0:
		return pressLeft
	case sideways:
		return pressRight
	case lean.Y < 0:
		return pressUp
	}
	return pressDown
}

// repeater presses again what is held.
type repeater struct {
	held press
	next time.Duration
}

func (r *repeater) repeat(held press, now time.Duration) press {
	if held != r.held {
		r.held, r.next = held, now+repeatDelay
	} else if now >= r.next {
		r.next = now + repeatEvery
		return held
	}
	return 0
}

// touch is one finger's gesture: a tap, a long press or a drag.
type touch struct {
	down, dragged, spent bool
	from                 nav.Point
	since                time.Duration
}

func (u *UI) readTouch(d Devices, c *controls) {
	h, t, at := &u.hands, &u.hands.touch, point(d.Touch)
	if !d.Touching {
		if t.down && !t.dragged && !t.spent {
			c.pressed |= pressClick
		}
		t.down = false
		return
	}
	if !t.down {
		*t, c.moved = touch{down: true, from: at, since: u.now}, true
	} else if t.dragged = t.dragged || at.Dist(t.from) > float64(dragUnits*u.frame.Scale); t.dragged {
		c.scroll += (h.pointer.Y - at.Y) / float64(u.frame.Scale)
	}
	// Menus have no second button, so there a slow tap is still a tap.
	if !t.dragged && !t.spent && u.now-t.since >= longPress && len(u.pages) == 0 && u.coin == nil && u.world.CanAct() {
		t.spent, c.pressed = true, c.pressed|pressOther
	}
	h.device, h.pointer, u.aimed = finger, at, aimed{}
}

// take reports whether any of these was pressed, and uses them up.
func (u *UI) take(p press) bool {
	pressed := u.in.pressed.has(p)
	u.in.pressed &^= p
	return pressed
}

func (u *UI) pointer() image.Point { return u.frame.units(u.hands.pointer) }

// hovering reports whether there is a pointer to speak of: a lifted finger points at nothing.
func (u *UI) hovering() bool {
	return u.hands.device == mouse || u.hands.device == keys || u.hands.touch.down || u.in.pressed.has(pressAct)
}

// over reports whether the pointer is on a part of the interface.
func (u *UI) over(box image.Rectangle) bool {
	return u.hovering() && u.aimed.key == "" && u.pointer().In(box)
}
