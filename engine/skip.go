package engine

import "time"

// MaxSkip is the game time after which a [Skip] gives up, since a scene may have no end.
const MaxSkip = 10 * time.Minute

// Skip plays a scene unseen, up to the next choice or until the player has control again.
//
// It passes over nothing: its caller steps the world through every tick, with the inputs
// that [Skip.Next] gives, as fast as it can and without drawing. So the world ends up
// exactly as it would have for a player who watched, whatever the scripts do.
type Skip struct {
	// Hurry dismisses each line as it comes up, as a walkthrough does. Otherwise lines take their time.
	Hurry bool

	world *World
	ticks int
}

// CanSkip reports whether a scene has the stage, and asks nothing of the player.
func (w *World) CanSkip() bool {
	s, dialog := &w.state, w.Dialog()
	asking := dialog != nil && dialog.IsMenu() || s.Screen != ScreenNone || s.Hex.Open || w.job(s.Console.Question.Job) != nil
	playing := w.sceneRunning() || s.Accept != InputAll || s.Frozen > 0 || dialog != nil && !dialog.Background
	return playing && !asking && !s.Ended
}

// Skip begins to skip the scene that is playing. Nothing happens until the caller steps the world.
func (w *World) Skip() *Skip { return &Skip{world: w} }

// Next returns the input for the next tick, or false once the skip is over.
func (s *Skip) Next() (Input, bool) {
	w := s.world
	if !w.CanSkip() || s.GaveUp() {
		w.hush()
		return Input{}, false
	}
	s.ticks++
	if d := w.Dialog(); d != nil && w.state.Accept != InputNone && (s.Hurry || w.waitsForPlayer(d) && w.hasBeenRead(d)) {
		return Input{Action: ActionAdvance}, true
	}
	return Input{}, true
}

// GaveUp reports whether the scene is still playing after [MaxSkip].
func (s *Skip) GaveUp() bool { return s.world.duration(s.ticks) >= MaxSkip && s.world.CanSkip() }

// hush keeps the ends of a skipped scene's effects and voices from being heard.
// They play on in silence, since scripts can ask about them.
func (w *World) hush() {
	w.hushed = w.state.Serial
	if d := w.Dialog(); d != nil && d.IsMenu() && w.voiced(d) {
		w.hushed = w.sound(PlayerSpeech).Take - 1
	}
}

// audible leaves out what [World.hush] has silenced.
func (w *World) audible() []Sound {
	if w.hushed == 0 {
		return w.state.Sounds
	}
	w.heard = w.heard[:0]
	for _, s := range w.state.Sounds {
		if s.Take > w.hushed || s.Loop || loopsByDefault(s.Player) {
			w.heard = append(w.heard, s)
		}
	}
	return w.heard
}
