package main

import (
	"fmt"
	"strings"

	"github.com/yonder-engine/yonder/internal/solve"
	"github.com/yonder-engine/yonder/script"
)

// solveReport tells an author what a search found. The verdict comes last, where it stays in view.
type solveReport struct {
	*console
	folder string
	*solve.Result
}

func (r solveReport) say(format string, args ...any) { r.printf(r.out, format+"\n", args...) }

func (r solveReport) list(lines []string) {
	for _, line := range lines {
		r.say("    %s", line)
	}
	r.say("")
}

// at gives "file:line:column: ", or nothing for no place.
func (r solveReport) at(place solve.Place) string {
	if place.File == "" {
		return ""
	}
	return inFolder(r.folder, script.Diagnostics{{Pos: script.Pos(place)}})[0].Pos.String() + ": "
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func (r solveReport) print() {
	for _, ending := range r.Endings {
		name := "The ending"
		if ending.Name != "" {
			name = fmt.Sprintf("Ending %q", ending.Name)
		}
		if ending.AfterFault {
			r.say("%s is only reached by way of a script's fault.\n", name)
		} else {
			r.say("%s, in %s:", name, counted(len(ending.Steps), "step"))
			r.list(ending.Walkthrough())
		}
	}
	r.printUnreached()
	for _, end := range r.DeadEnds {
		r.printDeadEnd(end)
	}
	for _, fault := range r.Faults {
		_ = r.report(r.folder, script.Diagnostics{{Pos: script.Pos(fault.At), Message: fault.Message}})
		if len(fault.Steps) == 0 {
			r.say("%sa script fails in the opening.\n", r.at(fault.At))
		} else {
			r.say("%sa script fails at the last of these steps:", r.at(fault.At))
			r.list(fault.Steps)
		}
	}
	if len(r.Gaps) > 0 {
		r.say("The search is not complete:")
		r.list(r.gapLines())
	}
	if r.InTurn {
		r.say("Errands were taken in one order only, so there may be shorter ways; --shortest tries every order.")
	}
	c := r.Covered
	r.say("Searched %s, up to %s deep. Reached %d of %d rooms, %d of %d items, %d of %d events and %d of %d lines.",
		counted(c.States, "state"), counted(c.Depth, "move"), c.Rooms.Reached, c.Rooms.Of, c.Items.Reached, c.Items.Of,
		c.Events.Reached, c.Events.Of, c.Lines.Reached, c.Lines.Of)
	r.say("%s", r.verdict())
}

// gapLines gives each reason once, at its first place. The JSON has every place.
func (r solveReport) gapLines() []string {
	places := map[string]int{}
	for _, gap := range r.Gaps {
		places[gap.Text]++
	}
	var lines []string
	for _, gap := range r.Gaps {
		count, more := places[gap.Text], ""
		if delete(places, gap.Text); count > 1 {
			more = ", and in " + counted(count-1, "other place")
		}
		if count > 0 {
			lines = append(lines, fmt.Sprintf("%s%s (%s%s)", r.at(gap.At), gap.Text, strings.ReplaceAll(string(gap.Kind), "_", " "), more))
		}
	}
	return lines
}

func (r solveReport) printDeadEnd(end solve.DeadEnd) {
	if len(end.Steps) == 0 {
		if end.Stuck {
			r.say("%sthe opening never turns to the player.\n", r.at(end.At))
		}
		return // the verdict says it
	}
	note := ""
	if len(end.Lost) > 0 {
		note += ", which takes away " + strings.Join(end.Lost, " and ")
	}
	if end.Stuck {
		note += "; the game then never turns to the player again"
	}
	if end.AfterFault {
		note += "; a script fails on the way"
	}
	r.say("%sdead end in room %q, sealed by `%s`%s:", r.at(end.At), end.Room, end.SealedBy, note)
	r.list(end.Steps)
}

func (r solveReport) printUnreached() {
	var lines []string
	for _, item := range r.Unreached.Items {
		lines = append(lines, fmt.Sprintf("the item %q", item))
	}
	for _, event := range r.Unreached.Events {
		what := fmt.Sprintf("the event %q", event.Name)
		if event.Name == "" {
			what = "the top level"
		}
		lines = append(lines, strings.TrimSuffix(r.at(event.At)+what+"; "+event.Hint, "; "))
	}
	describe := func(line solve.Line) string {
		if line.Text == "" {
			return r.at(line.At) + "the line"
		}
		return fmt.Sprintf("%sthe line %q", r.at(line.At), line.Text)
	}
	for _, line := range r.Unreached.Lines {
		if !line.InEvent {
			lines = append(lines, describe(line))
		}
	}
	if len(lines) > 0 {
		r.say("No play reaches:")
		r.list(lines)
	}
	if lines = nil; len(r.Unreached.Unsettled) > 0 {
		for _, line := range r.Unreached.Unsettled {
			lines = append(lines, describe(line))
		}
		r.say("Not heard, though some play may reach them:")
		r.list(lines)
	}
}

func (r solveReport) verdict() string {
	deadEnds := counted(len(r.DeadEnds)+r.MoreDeadEnds, "dead end")
	var verdict string
	switch {
	case r.Complete && !r.Winnable && !r.HasEnding:
		verdict = "The game cannot be won: no script calls end_game."
	case r.Complete && !r.Winnable:
		verdict = "The game cannot be won: no play reaches an ending."
	case !r.Winnable && len(r.DeadEnds) > 0:
		verdict = fmt.Sprintf("No ending was found, and the game has at least %s.", deadEnds)
	case !r.Winnable:
		verdict = "Undecided: no ending was found, but there may be one."
	case r.Complete && len(r.DeadEnds) > 0:
		verdict = fmt.Sprintf("The game can be won, but has %s.", deadEnds)
	case len(r.DeadEnds) > 0:
		verdict = fmt.Sprintf("The game can be won, but has at least %s.", deadEnds)
	case r.Complete && len(r.Faults) == 0:
		verdict = "The game is proved winnable, with no dead end."
	case r.Complete:
		verdict = "The game can be won, and has no dead end."
	default:
		verdict = "The game can be won. No dead end was found, but there may be one."
	}
	if len(r.Faults) > 0 {
		verdict += fmt.Sprintf(" Its scripts have %s.", counted(len(r.Faults), "fault"))
	}
	return verdict
}
