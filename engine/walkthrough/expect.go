package walkthrough

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// expectation tests one thing, and describes what it found either way.
type expectation struct {
	usage string
	least int
	test  func(r *Runner, args []word) (holds bool, found string)
}

var expectations = map[string]expectation{
	"room": {"expect room ID", 1, func(r *Runner, args []word) (bool, string) {
		if room := r.world.Room(); room != nil {
			return room.ID == phrase(args), fmt.Sprintf("the room is %q", room.ID)
		}
		return false, "no room has been entered"
	}},
	"said": {`expect said "part of a line"`, 1, func(r *Runner, args []word) (bool, string) {
		flat := func(text string) string { return strings.Join(strings.Fields(text), " ") }
		for _, line := range r.said {
			if strings.Contains(flat(line), flat(phrase(args))) {
				return true, fmt.Sprintf("it was said, in %q", line)
			}
		}
		return false, "that was not said since the last action"
	}},
	"has": {"expect has ITEM", 1, func(r *Runner, args []word) (bool, string) {
		return r.world.Carries(phrase(args)), fmt.Sprintf("the inventory is %q", r.world.Inventory())
	}},
	"var": {"expect var NAME VALUE", 2, func(r *Runner, args []word) (bool, string) {
		value := r.world.Var(args[0].text)
		return value.Equal(script.ParseValue(args[1].rest)), fmt.Sprintf("%s is %s", args[0].text, value.Quoted())
	}},
	"ended": {"expect ended [NAME]", 0, func(r *Runner, args []word) (bool, string) {
		name, ended := r.world.Ending()
		if !ended {
			return false, "the game has not ended"
		}
		return len(args) == 0 || name == phrase(args), fmt.Sprintf("the ending is %q", name)
	}},
	"option": {`expect option "part of an option"`, 1, func(r *Runner, args []word) (bool, string) {
		var shown []string
		if menu := r.world.Dialog(); menu != nil {
			for _, option := range menu.Options {
				shown = append(shown, option.Text)
			}
		}
		holds := slices.ContainsFunc(shown, func(text string) bool { return strings.Contains(text, phrase(args)) })
		return holds, fmt.Sprintf("the options are %q", shown)
	}},
}

func splitNot(args []word) (rest []word, negated bool) {
	if len(args) > 1 && args[0].text == "not" {
		return args[1:], true
	}
	return args, false
}

func checkExpect(args []word) error {
	args, _ = splitNot(args)
	e, ok := expectations[args[0].text]
	switch {
	case args[0].text == "":
		return errors.New(`a quotation mark is not closed; write \" for one inside the text`)
	case !ok:
		return fmt.Errorf("a walkthrough cannot expect %q%s", args[0].text, spell.Hint(args[0].text, maps.Keys(expectations)))
	case len(args)-1 < e.least:
		return fmt.Errorf("write this step as: %s", e.usage)
	}
	return nil
}

func (r *Runner) expect(args []word) error {
	args, negated := splitNot(args)
	if holds, found := expectations[args[0].text].test(r, args[1:]); holds == negated {
		return errors.New(found)
	}
	return nil
}
