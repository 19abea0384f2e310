package render

import "github.com/yonder-engine/yonder/engine"

// greet gives a console outside the window its greeting, before anything else.
func (w *window) greet() {
	if w.typed != nil && !w.greeted && w.observe != nil {
		w.greeted = true
		w.observe(engine.Event{Kind: engine.EventConsole, World: w.world, Text: w.world.ConsoleGreeting()})
	}
}

// serveConsole passes on what has been typed outside the window, once the game has begun.
func (w *window) serveConsole() {
	if w.typed == nil || !w.world.Playing() {
		return
	}
	w.greet()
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
