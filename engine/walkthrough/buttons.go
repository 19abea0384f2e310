package walkthrough

import (
	"errors"
	"strconv"

	"github.com/yonder-engine/yonder/engine"
)

const maxHold = 1_000_000 // ticks

func checkButtons(args []word) error {
	_, err := engine.ParseButtons(args[0].text)
	if len(args) == 2 {
		if ticks, bad := strconv.Atoi(args[1].text); bad != nil || ticks < 1 || ticks > maxHold {
			return errors.Join(err, errors.New("hold takes a number of ticks, from 1 to a million"))
		}
	}
	return err
}

// press counts as a new press even if the step before it had the same button down.
func (r *Runner) press(args []word) error {
	buttons, _ := engine.ParseButtons(args[0].text) // Parse has checked it
	return r.tick(engine.Input{Pressed: buttons})
}

// hold keeps down any of its buttons that the step before it had down.
func (r *Runner) hold(args []word) error {
	buttons, _ := engine.ParseButtons(args[0].text) // Parse has checked both
	ticks, _ := strconv.Atoi(args[1].text)
	for range ticks {
		if err := r.tick(engine.Input{Held: buttons}); err != nil {
			return err
		}
	}
	return nil
}

func (r *Runner) typeLine(args []word) error {
	return r.tick(engine.Input{Action: engine.ActionType, Line: phrase(args)})
}
