package engine

import "errors"

// RewindBytes is the most memory that the moments kept for [World.Rewind] take. The oldest make room.
const RewindBytes = 32 << 20

// moments are saves from when each line, page or menu came up, oldest first.
type moments struct {
	list  []moment
	bytes int
	noted shown // the last that was looked at, whether or not it could be kept
}

type moment struct {
	showing shown
	save    []byte
}

// shown tells one line, page or menu from every other. The zero value is none.
type shown struct{ job, since int }

// onScreen passes over chatter in the background, which the player has not come to by any step.
func (w *World) onScreen() shown {
	if d := w.Dialog(); d != nil && d.Shown && (d.IsMenu() || !d.Background) {
		return shown{d.Job, w.state.Tick - d.Ticks}
	}
	return shown{}
}

// atLastMoment reports whether what is on screen is what was noted last.
func (w *World) atLastMoment() bool {
	list := w.moments.list
	return len(list) > 0 && list[len(list)-1].showing == w.onScreen()
}

func (w *World) noteMoment() {
	if !w.options.Rewind || !w.game.Settings.Rewind || !w.Playing() || w.onScreen() == (shown{}) || w.onScreen() == w.moments.noted {
		return
	}
	w.moments.noted = w.onScreen()
	save, err := w.Save()
	if err != nil {
		return // where the game cannot be saved, it cannot be returned to either
	}
	m := &w.moments
	m.list, m.bytes = append(m.list, moment{w.onScreen(), save}), m.bytes+cap(save)
	for m.bytes > RewindBytes {
		m.bytes -= cap(m.list[0].save)
		m.list[0], m.list = moment{}, m.list[1:]
	}
}

// momentBefore returns the index of the moment that a rewind leads to, or a number below 0.
func (w *World) momentBefore() int {
	if w.atLastMoment() {
		return len(w.moments.list) - 2
	}
	return len(w.moments.list) - 1
}

// CanRewind reports whether there is a line or a choice to go back to.
func (w *World) CanRewind() bool { return w.momentBefore() >= 0 }

// Rewind puts the whole world back to when the line or choice before this one came up.
// It needs [Options.Rewind], and goes back no further than the last load or new game.
func (w *World) Rewind() error {
	i, kept := w.momentBefore(), w.moments
	if i < 0 {
		return errors.New("there is nothing to go back to")
	}
	if err := w.Load(kept.list[i].save); err != nil {
		return err
	}
	for _, later := range kept.list[i+1:] {
		kept.bytes -= cap(later.save)
	}
	clear(kept.list[i+1:])
	w.moments = moments{kept.list[:i+1], kept.bytes, kept.list[i].showing}
	return nil
}
