package render

import "time"

// skipSlice is how long a frame spends on skipping. The window stays alive in between, even if the scene never ends.
const skipSlice = 25 * time.Millisecond

// skip steps the world through a scene that the player is skipping, and reports whether there is one.
func (w *window) skip() bool {
	if !w.ui.Skipping() {
		return false
	}
	for began := time.Now(); time.Since(began) < skipSlice; {
		input, more := w.ui.SkipInput()
		if !more {
			break
		}
		w.scene.BeforeTick()
		w.step(input)
		w.ui.AfterTick()
	}
	return true
}
