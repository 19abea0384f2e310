package engine

import (
	"errors"
	"fmt"
	"math"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// Action is the kind of an [Input].
type Action uint8

// What a player can do in one tick.
const (
	ActionNone        Action = iota
	ActionGo                 // walk to Point, or as near as the floor allows
	ActionDo                 // Verb on Target, with Tool if it is not ""
	ActionAdvance            // finish typing the line, or else dismiss it
	ActionChoose             // take option Choice of the menu
	ActionCloseScreen        // close the screen that a script opened
	ActionType               // enter Line at the console
)

// Input is what the player does in one tick. The zero Input is nothing.
type Input struct {
	Action             Action
	Point              nav.Point // in room pixels
	Verb, Target, Tool string    // Target is an entity's Key or ID, Tool a carried item's ID
	Choice             int       // an index into [Dialog.Options]
	Fast               bool      // hurry, as on a double click
	Line               string    // typed at the console

	// The buttons count beside any action. Pressed are new presses, even of buttons that were down in the tick before.
	Held, Pressed Buttons
}

// InputMode is what the command accept_input last allowed.
type InputMode string

// The input modes. A menu can be answered in any of them.
const (
	InputAll  InputMode = ""
	InputSkip InputMode = "SKIP" // only dismissing lines
	InputNone InputMode = "NONE"
)

// Screen is a full-screen menu that the game asks for.
type Screen string

// The screens.
const (
	ScreenNone  Screen = ""
	ScreenTitle Screen = "main"
	ScreenPause Screen = "pause"
)

// InputMode returns what input the game accepts.
func (w *World) InputMode() InputMode { return w.state.Accept }

// Screen returns the menu screen that the game has asked for. The world goes on beneath it.
func (w *World) Screen() Screen { return w.state.Screen }

// Playing reports whether a game has been started or loaded, as opposed to the program just launched.
func (w *World) Playing() bool { return w.room != nil && !w.state.Launching }

// ShowsInterface reports whether the inventory and verbs are to be shown.
func (w *World) ShowsInterface() bool {
	return w.Playing() && !w.state.HideUI && !w.state.Ended && !w.flagged(script.FlagNoUI)
}

// ShowsHoverNames reports whether the thing under the pointer is to be named.
func (w *World) ShowsHoverNames() bool { return w.ShowsInterface() && !w.flagged(script.FlagNoTT) }

// CanAct reports whether [ActionGo] and [ActionDo] are taken.
func (w *World) CanAct() bool {
	if !w.Playing() || w.state.Ended || w.state.Accept != InputAll || w.state.Change.Phase != "" {
		return false
	}
	if dialog := w.Dialog(); dialog != nil && (dialog.IsMenu() || !dialog.Background) {
		return false
	}
	return w.game.Settings.ClickInterrupts || !w.busy(FrontChannel)
}

func (w *World) apply(input Input) error {
	switch input.Action {
	case ActionNone:
	case ActionAdvance:
		return w.hurryDialog()
	case ActionChoose:
		return w.choose(input.Choice)
	case ActionCloseScreen:
		w.state.Screen = ScreenNone
	case ActionType:
		return w.typeLine(input.Line)
	case ActionGo, ActionDo:
		if w.mageRules() {
			return errors.New("a Mage project is played with buttons alone")
		}
		if !w.CanAct() {
			return w.whyBusy()
		}
		if input.Action == ActionDo {
			return w.begin(input)
		}
		return w.goTo(input.Point, input.Fast)
	default:
		return fmt.Errorf("there is no action %d", input.Action)
	}
	return nil
}

func (w *World) whyBusy() error {
	switch dialog := w.Dialog(); {
	case w.state.Ended:
		return errors.New("the game is over")
	case dialog != nil && dialog.IsMenu():
		return errors.New("a menu is waiting for a choice")
	case w.room == nil:
		return errors.New("the player is in no room")
	default:
		return errors.New("a script has the stage")
	}
}

func (w *World) goTo(point nav.Point, fast bool) error {
	player := w.Player()
	if player == nil {
		return errors.New("this room has no player")
	}
	if sum := point.X + point.Y; math.IsNaN(sum) || math.IsInf(sum, 0) {
		return errors.New("that is not a place")
	}
	w.takeStage()
	w.walk(player, Motion{Goal: point, Fast: fast, ByPlayer: true})
	return nil
}

// takeStage drops what the player was about to do, and with click_interrupts the running event.
func (w *World) takeStage() {
	w.state.Intent = intent{}
	w.interrupt(func(j *job) bool { return j.channel == FrontChannel })
}
