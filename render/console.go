package render

import "github.com/yonder-engine/yonder/engine"

// serveConsole greets the observer once the game has begun, and passes on what has been typed outside the window.
func (w *window) serveConsole() {
	if w.typed == nil || !w.world.Playing() {
		return
	}
	if !w.greeted && w.observe != nil {
		w.greeted = true
		w.observe(engine.Event{Kind: engine.EventConsole, Text: w.world.ConsoleGreeting()})
	}
	select {
	case line, more := <-w.typed:
		if !more {
			w.typed = nil
			return
		}
		w.ui.Type(line)
	default:
	}
}
