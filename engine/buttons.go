package engine

import (
	"fmt"
	"maps"
	"strings"

	"github.com/yonder-engine/yonder/internal/spell"
)

// Buttons is a set of the buttons of a top-down game. Their names in scripts are those of the Mage badge.
type Buttons uint32

// The buttons.
const (
	ButtonUp Buttons = 1 << iota
	ButtonLeft
	ButtonDown
	ButtonRight
	ButtonTriangle // opens the hex editor at the entity ahead
	ButtonCircle   // the action animation
	ButtonCross    // run
	ButtonSquare   // interact
	ButtonLeftStick
	ButtonRightStick
	ButtonHax // opens and closes the hex editor
	ButtonPage
	ButtonXor
	ButtonAdd
	ButtonSub
	ButtonMem0 // the three others follow, as ButtonMem0 << n
	_
	_
	_
	ButtonBit1 // the seven higher bits follow, as ButtonBit1 << n

	AllButtons = ButtonBit1<<8 - 1
)

var buttonNames = map[string]Buttons{
	"LJOY_UP": ButtonUp, "LJOY_LEFT": ButtonLeft, "LJOY_DOWN": ButtonDown, "LJOY_RIGHT": ButtonRight, "LJOY_CENTER": ButtonLeftStick,
	"RJOY_UP": ButtonTriangle, "RJOY_LEFT": ButtonCircle, "RJOY_DOWN": ButtonCross, "RJOY_RIGHT": ButtonSquare, "RJOY_CENTER": ButtonRightStick,
	"TRIANGLE": ButtonTriangle, "CIRCLE": ButtonCircle, "O": ButtonCircle, "CROSS": ButtonCross, "X": ButtonCross, "SQUARE": ButtonSquare,
	"HAX": ButtonHax, "PAGE": ButtonPage, "XOR": ButtonXor, "ADD": ButtonAdd, "SUB": ButtonSub,
	"MEM0": ButtonMem0, "MEM1": ButtonMem0 << 1, "MEM2": ButtonMem0 << 2, "MEM3": ButtonMem0 << 3,
	"BIT1": ButtonBit1, "BIT2": ButtonBit1 << 1, "BIT4": ButtonBit1 << 2, "BIT8": ButtonBit1 << 3,
	"BIT16": ButtonBit1 << 4, "BIT32": ButtonBit1 << 5, "BIT64": ButtonBit1 << 6, "BIT128": ButtonBit1 << 7,
}

// ParseButtons reads the name of a button, or several joined by "+", in any letter case.
func ParseButtons(names string) (Buttons, error) {
	var buttons Buttons
	for name := range strings.SplitSeq(names, "+") {
		button, ok := buttonNames[strings.ToUpper(name)]
		if !ok {
			return 0, fmt.Errorf("there is no button %q%s", name, spell.Hint(name, maps.Keys(buttonNames)))
		}
		buttons |= button
	}
	return buttons, nil
}

// pad is the state of the buttons in this tick.
type pad struct {
	Held    Buttons `json:"held,omitempty"`
	Pressed Buttons `json:"pressed,omitempty"` // those of Held that have just gone down
}

func (p *pad) read(input Input) {
	p.Pressed = (input.Held&^p.Held | input.Pressed) & AllButtons
	p.Held = input.Held&AllButtons | p.Pressed
}

func (p *pad) held(oneOf Buttons) bool    { return p.Held&oneOf != 0 }
func (p *pad) pressed(oneOf Buttons) bool { return p.Pressed&oneOf != 0 }

// axis is 1 if only more is held, -1 if only less is, and otherwise 0.
func (p *pad) axis(less, more Buttons) int {
	n := 0
	if p.held(more) {
		n++
	}
	if p.held(less) {
		n--
	}
	return n
}
