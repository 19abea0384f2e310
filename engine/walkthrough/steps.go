package walkthrough

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
)

// kind is one sort of step.
type kind struct {
	usage       string
	least, most int
	freeText    bool // the rest of the line is the argument
	check       func([]word) error
	take        func(*Runner, []word) error
}

var kinds = map[string]kind{
	"do":     {usage: "do VERB [TOOL] TARGET", least: 2, most: 3, take: (*Runner).do},
	"go":     {usage: "go X Y, or go SPOT", least: 1, most: 2, take: (*Runner).goTo},
	"choose": {usage: `choose "text", or choose INDEX`, least: 1, freeText: true, take: (*Runner).choose},
	"wait":   {usage: "wait 2s", least: 1, most: 1, check: checkWait, take: (*Runner).wait},
	"press":  {usage: "press BUTTON, or press PAGE+MEM0", least: 1, most: 1, check: checkButtons, take: (*Runner).press},
	"hold":   {usage: "hold BUTTON TICKS", least: 2, most: 2, check: checkButtons, take: (*Runner).hold},
	"type":   {usage: "type LINE", least: 1, freeText: true, take: (*Runner).typeLine},
	"save":   {usage: "save NAME", least: 1, most: 1, take: (*Runner).save},
	"load":   {usage: "load NAME", least: 1, most: 1, take: (*Runner).load},
	"expect": {usage: "expect room|said|has|var|ended|option ...", least: 1, freeText: true, check: checkExpect, take: (*Runner).expect},
	"shot":   {usage: "shot FILE.png", least: 1, freeText: true, take: (*Runner).shot},
}

func (r *Runner) do(args []word) error {
	input := engine.Input{Action: engine.ActionDo, Verb: args[0].text, Target: args[len(args)-1].text}
	if len(args) == 3 {
		input.Tool = args[1].text
	}
	return r.act(func() (engine.Input, error) {
		w := r.world
		verbs := append([]string{engine.VerbWalk}, w.Game().Settings.Verbs...)
		target := w.Entity(input.Target)
		if target == nil || slices.Contains(verbs, input.Verb) || w.Responds(input.Verb, target, w.Item(input.Tool)) {
			return input, nil
		}
		return input, fmt.Errorf("the game has no verb %q%s", input.Verb, spell.Hint(input.Verb, slices.Values(verbs)))
	})
}

func (r *Runner) goTo(args []word) error {
	return r.act(func() (engine.Input, error) {
		input := engine.Input{Action: engine.ActionGo}
		if len(args) == 1 {
			var err error
			input.Point, err = r.world.Place(args[0].text)
			return input, err
		}
		x, errX := strconv.ParseFloat(args[0].text, 64)
		y, errY := strconv.ParseFloat(args[1].text, 64)
		if errX != nil || errY != nil {
			return input, errors.New("go takes two numbers, or the name of a spot")
		}
		input.Point = nav.Point{X: x, Y: y}
		return input, nil
	})
}

func (r *Runner) choose(args []word) error {
	return r.act(func() (engine.Input, error) {
		input := engine.Input{Action: engine.ActionChoose}
		menu := r.world.Dialog()
		if menu == nil || !menu.IsMenu() {
			return input, errors.New("no menu is waiting for a choice")
		}
		var err error
		if input.Choice, err = strconv.Atoi(args[0].rest); err != nil {
			input.Choice, err = findOption(menu, phrase(args))
		}
		return input, err
	})
}

// findOption takes the option with that text, or else the only one that contains it.
func findOption(menu *engine.Dialog, text string) (int, error) {
	var shown []string
	var partial []int
	for i, option := range menu.Options {
		if option.Text == text {
			return i, nil
		}
		if shown = append(shown, Quote(option.Text)); strings.Contains(option.Text, text) {
			partial = append(partial, i)
		}
	}
	if len(partial) == 1 {
		return partial[0], nil
	}
	return 0, fmt.Errorf("%d options match; the menu has %s", len(partial), strings.Join(shown, ", "))
}

const longestWait = 24 * time.Hour

func parseWait(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	length, err := time.ParseDuration(text)
	if err != nil || length < 0 || length > longestWait {
		return 0, errors.New("wait takes a time such as 2s, 500ms or 1m, of at most 24h")
	}
	return length, nil
}

func checkWait(args []word) error {
	_, err := parseWait(args[0].text)
	return err
}

func (r *Runner) wait(args []word) error {
	length, err := parseWait(args[0].text)
	for range length.Round(r.world.Game().Settings.Tick) / r.world.Game().Settings.Tick {
		if err = r.tick(engine.Input{}); err != nil {
			break
		}
	}
	return err
}

func (r *Runner) save(args []word) error {
	return r.slots.Save(r.world, saves.Slot{Name: args[0].text})
}

func (r *Runner) load(args []word) error { return r.slots.Load(r.world, args[0].text) }

func (r *Runner) shot(args []word) error {
	if r.options.Shot == nil {
		return nil
	}
	return r.options.Shot(phrase(args))
}
