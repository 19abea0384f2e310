package solve

import (
	"fmt"
	"slices"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/solve/relevance"
	"github.com/yonder-engine/yonder/script"
)

// trace follows the scripts of a move, for its coverage and for what the search cannot vouch for.
func (p *player) trace(routine *script.Routine, pc int) {
	if routine != p.traced {
		first, known := p.programs.First(routine)
		if p.traced, p.base = routine, first; !known {
			p.base = -1
			p.doubt(GapCommand, routine.Pos, "this script is not among the game's own files, so it was not analysed")
		} else {
			p.cover(first)
		}
	}
	if p.base < 0 {
		return
	}
	i := p.base + pc
	p.cover(i)
	if p.last = i; p.awaited != 0 && p.in.Running().ID == p.awaited {
		p.arrived = p.arrived || p.slice.Footprint(i) != relevance.Footprint{} || !p.slice.Acts(i) || p.slice.Marked(i) && p.covered.sought[i]
	}
	if p.programs.Draws(i) {
		p.drew = routine
	}
	if !p.slice.Marked(i) {
		return
	}
	if p.accessed != nil && !slices.Contains(*p.accessed, i) {
		*p.accessed = append(*p.accessed, i)
	}
	switch p.slice.Hazard(i) {
	case relevance.Random:
		p.rolled = true
		p.doubt(GapRandom, routine.PosAt(pc), "this random number changes what can happen, and only some of its values were tried")
	case relevance.RealTime:
		p.doubt(GapRealTime, script.Pos{File: routine.Program.File}, "MGS scripts run tick by tick, which the search does not follow")
	case relevance.Foreign:
		name := routine.Program.Calls[routine.Code[pc].A].Name
		p.doubt(GapCommand, routine.PosAt(pc), fmt.Sprintf("the solver does not know what %s does here", name))
	case relevance.Hearing:
		if slices.ContainsFunc(p.world.Sounds(), func(s engine.Sound) bool { return !s.Loop }) {
			p.doubt(GapTiming, routine.PosAt(pc), "the answer depends on whether a sound has finished")
		}
	case relevance.Queues:
		if p.relevant && p.world.Tick() > p.began+1 && p.earlier != (relevance.Footprint{}) {
			p.doubt(GapTiming, routine.PosAt(pc), "a timer could fire ahead of the event that is queued here")
		}
	}
	if footprint := p.slice.Footprint(i); footprint != (relevance.Footprint{}) {
		p.checkOrder(footprint, routine.PosAt(pc))
	}
}

func (p *player) cover(i int) {
	if p.covered.sought[i] && !p.covered.ran[i] && !slices.Contains(p.ran, i) {
		p.ran = append(p.ran, i)
	}
}

// checkOrder looks for a move that is not all of a piece. The search takes a background script to run
// before a move or after it. That is all it can do, unless the move touches what it does on two ticks.
func (p *player) checkOrder(footprint relevance.Footprint, pos script.Pos) {
	running := p.in.Running()
	for job := range p.in.Jobs {
		if job.Story || !p.acts(job) || p.isAwaited(job.ID) {
			continue
		}
		for frame := range job.Thread.Frames {
			p.stirring = p.stirring.With(p.prospectOf(frame.Routine).footprint)
		}
	}
	if running.Story && footprint.Clashes(p.stirring) && p.earlier.Clashes(p.stirring) {
		p.doubt(GapTiming, pos, "a script in the background could run in the middle of this scene")
	}
	if running.Story && p.breakable {
		p.doubt(GapTiming, pos, "with click_interrupts, a click could end the event before this")
	}
	p.now = p.now.With(footprint)
}

func (p *player) isAwaited(id int) bool {
	for job := range p.in.Jobs {
		if job.Awaits == id {
			return true
		}
	}
	return false
}
