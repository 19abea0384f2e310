// Package record turns play into a walkthrough.
//
// A walkthrough is coarser than play: each step runs on until the game wants the player,
// and speech is dismissed at once. So the recorder notes what the world was like at each
// action, and in the end replays the steps on a second world. Wherever that is not yet
// as the first one was, it finds the wait that makes it so. Buttons are kept tick for tick.
package record

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/nav"
)

// Recorder records one game, from New Game with the seed of a walkthrough.
type Recorder struct {
	// Changed, if not nil, is called when there is a new step, or the recording has stopped.
	Changed func()

	game    *assets.Game
	frames  []frame
	actions []action
	last    situation // when the world last wanted the player, with nothing done since; its room is "" otherwise
	stopped error
	untold  bool // Changed is due
}

// framesPerNotice spares a long recording from being written out at every press of a button.
const framesPerNotice = 60

// frame is one step of the world.
type frame struct {
	after    mark
	held     engine.Buttons
	again    bool // a button that was down was pressed anew
	settling bool // a walkthrough would pass this tick by itself, within the step before
	idle     bool // the world wanted the player, and something was going on meanwhile
}

// mark tells a moment of this play from those of a save that was made in another.
type mark struct {
	tick, items int
	room        string
	at          nav.Point
}

// action is a step other than one of buttons.
type action struct {
	frame   int
	text    string
	walks   bool
	instead string // what it came to, if the player turned aside before arriving
	turned  int    // the frame at which that was
	before  situation
}

var errForeignSave = errors.New("the recording ends here, where another game was started or loaded")

func markOf(w *engine.World) mark {
	m := mark{tick: w.Tick(), items: len(w.Inventory())}
	if room := w.Room(); room != nil {
		m.room = room.ID
	}
	if player := w.Player(); player != nil {
		m.at = player.Pos
	}
	return m
}

// Stopped returns why the recording has stopped before the game did, or nil.
func (r *Recorder) Stopped() error { return r.stopped }

// Step steps the world, and notes the input if the world takes it.
func (r *Recorder) Step(w *engine.World, input engine.Input) error {
	if r.followJump(w); r.stopped != nil {
		return w.Step(input)
	}
	previous := frame{settling: true}
	if len(r.frames) > 0 {
		previous = r.frames[len(r.frames)-1]
	}
	wanted := w.WantsPlayer()
	f := frame{settling: previous.settling && !wanted, idle: wanted && !w.Idle()}
	if w.Game().IsMage() && len(r.frames) < 2 {
		f.settling = len(r.frames) == 0 // its walkthrough begins after one tick, whatever is playing
	}
	next, walking := describe(w, input), w.Player() != nil && w.Player().Moving() && w.Player().Motion.ByPlayer
	from := markOf(w).at
	refusal := w.Step(input)

	if f.held, f.again = input.Held|input.Pressed, input.Pressed&previous.held != 0; input.Action == engine.ActionAdvance && refusal == nil {
		f.held, f.again = f.held|engine.ButtonSquare, true // which is how buttons turn a page
	}
	taken := next.text != "" && refusal == nil
	if taken {
		if next.frame = len(r.frames); next.walks && walking {
			r.turnAside(from)
		}
		r.actions, f.settling = append(r.actions, next), input.Action != engine.ActionType
	}
	f.after = markOf(w)
	r.frames = append(r.frames, f)
	if w.WantsPlayer() && w.Room() != nil {
		r.last = glance(w)
	} else {
		r.last = situation{}
	}
	r.untold = r.untold || taken || f.held != previous.held && w.Game().Settings.TopDown()
	if r.untold && (taken || len(r.frames)%framesPerNotice == 0) && r.Changed != nil {
		r.untold = false
		r.Changed()
	}
	return refusal
}

// followJump takes the recording back with a rewind or a load, if that leads to a moment of its own.
func (r *Recorder) followJump(w *engine.World) {
	edited := r.game != w.Game()
	if r.game = w.Game(); r.stopped != nil || len(r.frames) == 0 {
		return
	}
	now := markOf(w)
	for i := len(r.frames) - 1; i >= 0; i-- {
		if then := r.frames[i].after; then == now || edited && then.tick == now.tick {
			r.frames = r.frames[:i+1]
			for n := len(r.actions); n > 0 && r.actions[n-1].frame > i; n-- {
				r.actions = r.actions[:n-1]
			}
			if walk := r.lastWalk(); walk != nil && walk.turned > i {
				walk.instead = ""
			}
			return
		}
	}
	if r.stopped = errForeignSave; r.Changed != nil {
		r.Changed()
	}
}

func (r *Recorder) lastWalk() *action {
	for i := len(r.actions) - 1; i >= 0; i-- {
		if r.actions[i].walks {
			return &r.actions[i]
		}
	}
	return nil
}

// turnAside notes that the last walk led only this far, and its verb was never carried out.
func (r *Recorder) turnAside(at nav.Point) {
	if walk := r.lastWalk(); walk != nil {
		walk.instead, walk.turned = goTo(at), len(r.frames)
	}
}

func goTo(p nav.Point) string { return fmt.Sprintf("go %.0f %.0f", p.X, p.Y) }

// describe returns an action without text for an input that no step stands for.
func describe(w *engine.World, input engine.Input) (a action) {
	switch input.Action {
	case engine.ActionGo:
		a.text, a.walks = goTo(input.Point), true
	case engine.ActionDo:
		// The world passes over a verb that nothing answers, and whatever walk is under way goes on.
		if target := w.Entity(input.Target); target == nil || !w.Responds(input.Verb, target, w.Item(input.Tool)) && target.Object.Role != assets.RoleExit {
			return a
		}
		words := slices.DeleteFunc([]string{"do", input.Verb, input.Tool, input.Target}, func(word string) bool { return word == "" })
		for i, word := range words {
			if strings.ContainsAny(word, " \t\"\\") || word[0] == '#' {
				words[i] = walkthrough.Quote(word)
			}
		}
		a.text, a.walks = strings.Join(words, " "), true
	case engine.ActionChoose:
		a.text = choice(w.Dialog(), input.Choice)
	case engine.ActionType:
		a.text = "type " + walkthrough.Quote(input.Line)
	default:
		return a
	}
	a.before = observe(w)
	return a
}

// choice names an option by its text, which outlives a change in their order, unless another has the same.
func choice(menu *engine.Dialog, index int) string {
	if menu == nil || index < 0 || index >= len(menu.Options) {
		return ""
	}
	text := menu.Options[index].Text
	if text == "" || slices.IndexFunc(menu.Options, func(option engine.Choice) bool { return option.Text == text }) != index {
		return fmt.Sprint("choose ", index)
	}
	return "choose " + walkthrough.Quote(text)
}

// situation is what decides how an action turns out.
type situation struct {
	room      string
	inventory []string
	ending    string
	ended     bool
	rest      string // variables, objects and the menu; "" if the game was not waiting for the player
}

// glance is the part of a situation that is cheap enough for every tick.
func glance(w *engine.World) situation {
	s := situation{room: markOf(w).room, inventory: slices.Clone(w.Inventory())}
	s.ending, s.ended = w.Ending()
	return s
}

func observe(w *engine.World) situation {
	s := glance(w)
	if !w.WantsPlayer() {
		return s
	}
	var rest strings.Builder
	for _, name := range w.VarNames() {
		fmt.Fprintln(&rest, name, w.Var(name).Quoted())
	}
	for _, e := range w.Entities() {
		fmt.Fprintln(&rest, e.Key, e.Active, e.Interactive, e.State)
	}
	if menu := w.Dialog(); menu != nil {
		for _, option := range menu.Options {
			fmt.Fprintln(&rest, option.Written)
		}
	}
	s.rest = rest.String() + "."
	return s
}

// matches compares no more than s holds.
func (s situation) matches(w *engine.World) bool {
	now := glance(w)
	return w.WantsPlayer() && s.room == now.room && s.ended == now.ended && slices.Equal(s.inventory, now.inventory) &&
		(s.rest == "" || s.rest == observe(w).rest)
}
