// Package monkey plays a game at random, for tests: anything that a player could do, at any moment.
package monkey

import (
	"math/rand/v2"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
)

// Player makes the same inputs for the same seed.
type Player struct {
	*rand.Rand
	held engine.Buttons
}

// New returns a player.
func New(seed uint64) *Player { return &Player{Rand: rand.New(rand.NewPCG(seed, 0))} }

func pick[T any](p *Player, list []T) (choice T) {
	if len(list) > 0 {
		choice = list[p.IntN(len(list))]
	}
	return choice
}

// Input returns what the player does in the next tick. Much of it is out of turn, and will be refused.
func (p *Player) Input(w *engine.World) engine.Input {
	input := engine.Input{Held: p.buttons(w), Fast: p.IntN(4) > 0}
	// Mostly it lets a walk end, or it would never get anywhere.
	if player := w.Player(); player != nil && player.Moving() && p.IntN(200) > 0 {
		return input
	}
	switch roll := p.IntN(100); {
	case roll < 30:
		input.Action = engine.ActionAdvance
	case roll < 40:
		input.Action, input.Choice = engine.ActionChoose, p.IntN(8)-1
	case roll < 41:
		input.Action = engine.ActionCloseScreen
	case roll < 42:
		input.Action, input.Line = engine.ActionType, pick(p, []string{"help", "look", "go north", "look at player", "0", "1", "", "\x1b[2J"})
	case roll < 43:
		input.Action, input.Point = engine.ActionGo, nav.Point{X: p.Float64()*1500 - 100, Y: p.Float64()*800 - 100}
	case roll < 70:
		input.Action, input.Target = engine.ActionDo, pick(p, w.Entities()).Key
		if p.IntN(8) == 0 {
			input.Target = pick(p, w.Inventory())
		}
		if p.IntN(3) == 0 {
			input.Tool = pick(p, w.Inventory())
		}
		input.Verb = pick(p, w.Game().Settings.Verbs)
		if target := w.Entity(input.Target); target != nil && p.IntN(8) > 0 {
			input.Verb = pick(p, w.Offers(target, w.Item(input.Tool)))
		}
	}
	return input
}

func (p *Player) buttons(w *engine.World) engine.Buttons {
	if !w.Game().Settings.TopDown() {
		return 0
	}
	const walking = engine.ButtonUp | engine.ButtonLeft | engine.ButtonDown | engine.ButtonRight | engine.ButtonCross
	if p.IntN(20) == 0 {
		p.held = engine.Buttons(p.Uint32()) & walking
	}
	switch roll := p.IntN(100); {
	case roll < 10:
		return p.held | engine.ButtonSquare
	case roll < 12:
		return p.held | engine.Buttons(1<<p.IntN(32))&engine.AllButtons
	}
	return p.held
}

// Look asks the world all that a window would.
func Look(w *engine.World) {
	for i := range w.Entities() {
		e := &w.Entities()[i]
		look := w.Appearance(e)
		w.Bounds(e)
		w.AppendFigure(nil, e.Object, look.Morph)
	}
	for _, id := range w.Inventory() {
		w.Appearance(w.Item(id))
	}
	if d := w.Dialog(); d != nil {
		w.Revealed(d)
		w.Box(d)
	}
	w.EntityAt(w.Camera().Pos)
	w.HexEditor()
	w.Cover()
	w.Shake()
	w.Sounds()
}

// GetsControl reports whether a player who answers whatever is asked comes to have control, or
// reaches an ending, within some game time. It plays a clone, which is not observed and stores nothing.
func (p *Player) GetsControl(w *engine.World, within time.Duration) bool {
	w = w.Clone()
	w.SetObserver(nil)
	w.SetStorage(nil)
	for range within / w.Game().Settings.Tick {
		if _, ended := w.Ending(); ended || w.CanAct() && w.Screen() == engine.ScreenNone {
			return true
		}
		input := engine.Input{Action: engine.ActionAdvance, Held: p.buttons(w)}
		if d := w.Dialog(); d != nil && d.IsMenu() {
			input.Action, input.Choice = engine.ActionChoose, p.IntN(len(d.Options))
		} else if w.Screen() != engine.ScreenNone {
			input.Action = engine.ActionCloseScreen
		} else if d == nil && p.IntN(10) == 0 { // the console may have asked something
			input.Action, input.Line = engine.ActionType, pick(p, []string{"0", "1", "quit"})
		}
		_ = w.Step(input) // there may be no line to advance
	}
	return false
}
