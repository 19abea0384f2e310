package ui

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/nav"
)

// buttonPad is the buttons of a top-down game, from whichever device.
type buttonPad struct {
	held, pressed engine.Buttons // pressed gathers until a tick takes it
}

var keyButtons = map[ebiten.Key]engine.Buttons{
	ebiten.KeyW: engine.ButtonUp, ebiten.KeyArrowUp: engine.ButtonUp, ebiten.KeyA: engine.ButtonLeft, ebiten.KeyArrowLeft: engine.ButtonLeft,
	ebiten.KeyS: engine.ButtonDown, ebiten.KeyArrowDown: engine.ButtonDown, ebiten.KeyD: engine.ButtonRight, ebiten.KeyArrowRight: engine.ButtonRight,

	ebiten.KeyL: engine.ButtonSquare, ebiten.KeyE: engine.ButtonSquare, ebiten.KeyEnter: engine.ButtonSquare, ebiten.KeySpace: engine.ButtonSquare,
	ebiten.KeyNumpad6: engine.ButtonSquare, ebiten.KeyNumpadEnter: engine.ButtonSquare,
	ebiten.KeyJ: engine.ButtonCircle, ebiten.KeyNumpad4: engine.ButtonCircle,
	ebiten.KeyK: engine.ButtonCross, ebiten.KeyShiftLeft: engine.ButtonCross, ebiten.KeyNumpad5: engine.ButtonCross,
	ebiten.KeyI: engine.ButtonTriangle, ebiten.KeyBackquote: engine.ButtonTriangle, ebiten.KeyBackslash: engine.ButtonTriangle,
	ebiten.KeyNumpad8: engine.ButtonTriangle,
	ebiten.KeyQ:       engine.ButtonLeftStick, ebiten.KeyNumpad7: engine.ButtonLeftStick,
	ebiten.KeyO: engine.ButtonRightStick, ebiten.KeyNumpad9: engine.ButtonRightStick,

	ebiten.KeyTab: engine.ButtonHax,
	ebiten.KeyF1:  engine.ButtonXor, ebiten.KeyZ: engine.ButtonXor, ebiten.KeyNumpad1: engine.ButtonXor,
	ebiten.KeyF2: engine.ButtonAdd, ebiten.KeyX: engine.ButtonAdd, ebiten.KeyNumpad2: engine.ButtonAdd,
	ebiten.KeyF3: engine.ButtonSub, ebiten.KeyC: engine.ButtonSub, ebiten.KeyNumpad3: engine.ButtonSub,
	ebiten.KeyF4: engine.ButtonPage, ebiten.KeyV: engine.ButtonPage, ebiten.KeyControlLeft: engine.ButtonPage, ebiten.KeyNumpad0: engine.ButtonPage,
	ebiten.KeyB: engine.ButtonMem0, ebiten.KeyN: engine.ButtonMem0 << 1, ebiten.KeyM: engine.ButtonMem0 << 2, ebiten.KeyComma: engine.ButtonMem0 << 3,
	ebiten.KeyF6: engine.ButtonMem0 << 1, ebiten.KeyF7: engine.ButtonMem0 << 2, ebiten.KeyF8: engine.ButtonMem0 << 3,
}

// editorKeys are the interface's own keys, except while the hex editor is open.
var editorKeys = map[ebiten.Key]engine.Buttons{ebiten.KeyEscape: engine.ButtonHax, ebiten.KeyF5: engine.ButtonMem0}

var gamepadButtons = map[ebiten.StandardGamepadButton]engine.Buttons{
	ebiten.StandardGamepadButtonLeftTop: engine.ButtonUp, ebiten.StandardGamepadButtonLeftBottom: engine.ButtonDown,
	ebiten.StandardGamepadButtonLeftLeft: engine.ButtonLeft, ebiten.StandardGamepadButtonLeftRight: engine.ButtonRight,
	ebiten.StandardGamepadButtonRightBottom: engine.ButtonSquare, ebiten.StandardGamepadButtonRightRight: engine.ButtonCross,
	ebiten.StandardGamepadButtonRightLeft: engine.ButtonCircle, ebiten.StandardGamepadButtonRightTop: engine.ButtonTriangle,
	ebiten.StandardGamepadButtonCenterLeft: engine.ButtonHax, ebiten.StandardGamepadButtonFrontTopLeft: engine.ButtonPage,
	ebiten.StandardGamepadButtonFrontTopRight: engine.ButtonMem0, ebiten.StandardGamepadButtonFrontBottomLeft: engine.ButtonMem0 << 2,
	ebiten.StandardGamepadButtonFrontBottomRight: engine.ButtonMem0 << 3,
}

func (u *UI) topDown() bool { return u.world.Game().Settings.TopDown() }

// readPad notes the game's buttons. In a top-down game it takes them out of what it returns.
// In any other, MGS scripts can still ask about them.
func (u *UI) readPad(d Devices) Devices {
	if len(u.pages) > 0 || !u.topDown() && !u.world.Game().HasMGS() || slices.Contains(d.Keys, ebiten.KeyAlt) {
		u.pad = buttonPad{}
		return d
	}
	editing := u.world.HexEditorOpen() && u.world.CanAct()
	ofKey := func(key ebiten.Key) engine.Buttons {
		if key >= ebiten.KeyDigit1 && key <= ebiten.KeyDigit8 {
			return engine.ButtonBit1 << (ebiten.KeyDigit8 - key)
		}
		return keyButtons[key] | either(editing, editorKeys[key], 0)
	}
	ofButton := func(button ebiten.StandardGamepadButton) engine.Buttons { return gamepadButtons[button] }
	rest, wasHeld := d, u.pad.held
	u.pad.held = leaning(d.Stick, 0.4)
	if t := &u.hands.touch; d.Touching && t.dragged {
		u.pad.held |= leaning(point(d.Touch).Sub(t.from), float64(dragUnits*u.frame.Scale))
	}
	var pressed engine.Buttons
	rest.Keys, rest.Buttons = sift(d.Keys, ofKey, &u.pad.held, u.topDown()), sift(d.Buttons, ofButton, &u.pad.held, u.topDown())
	rest.NewKeys, rest.NewButtons = sift(d.NewKeys, ofKey, &pressed, u.topDown()), sift(d.NewButtons, ofButton, &pressed, u.topDown())
	// What is still down from leaving a menu is not for the game.
	u.pad.held &= wasHeld | pressed | engine.ButtonUp | engine.ButtonDown | engine.ButtonLeft | engine.ButtonRight
	if u.pad.pressed |= pressed; u.topDown() {
		if rest.Stick = (nav.Point{}); pressed != 0 {
			u.hands.device = noDevice // which puts the pointer away
		}
	}
	return rest
}

// sift adds the buttons that controls stand for to a set. With remove, it returns the other controls, in the same memory.
func sift[T any](controls []T, meaning func(T) engine.Buttons, into *engine.Buttons, remove bool) []T {
	return slices.DeleteFunc(controls, func(control T) bool {
		*into |= meaning(control)
		return remove && meaning(control) != 0
	})
}

// leaning returns the nearest of eight directions, or none for a lean shorter than least.
func leaning(lean nav.Point, least float64) (buttons engine.Buttons) {
	const sector = 0.38 // the sine of 22.5 degrees
	reach := lean.Len()
	if reach < least || reach == 0 {
		return 0
	}
	for i, along := range [...]float64{-lean.Y, -lean.X, lean.Y, lean.X} {
		if along > sector*reach {
			buttons |= engine.ButtonUp << i
		}
	}
	return buttons
}

// addButtons gives a tick the buttons and any typed line.
func (u *UI) addButtons(input *engine.Input) {
	input.Held, input.Pressed, u.pad.pressed = u.pad.held, u.pad.pressed, 0
	if t := &u.terminal; input.Action == engine.ActionNone && len(t.entered) > 0 {
		input.Action, input.Line, t.entered = engine.ActionType, t.entered[0], t.entered[1:]
	}
}

// help returns the page of controls for this game.
func (u *UI) help() [][2]string {
	help := slices.Clip(either(u.topDown(), uitext.TopDownHelp, uitext.Help))
	if u.world.HexEditorAllowed() && u.topDown() {
		help = append(help, uitext.HexHelp)
	}
	if u.world.Game().UsesConsole() {
		help = append(help, uitext.ConsoleHelp)
	}
	return help
}

// usesPointer reports whether the player needs buttons on screen.
func (u *UI) usesPointer() bool { return u.hands.device == mouse || u.hands.device == finger }

// showTopDown is all of the interface that a top-down game has over its room; package overlay draws the rest.
func (u *UI) showTopDown() {
	if u.usesPointer() {
		u.showCorner()
	}
	u.showTransport()
	u.showHint()
	if u.take(pressClick) {
		u.pad.pressed |= engine.ButtonSquare
	}
}
