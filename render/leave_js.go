package render

import (
	"errors"
	"syscall/js"

	"github.com/yonder-engine/yonder/engine"
)

// saveOnLeaving autosaves when the page is hidden, which is the last that a page hears before it is closed or reloaded.
func (w *window) saveOnLeaving() (stop func()) {
	document := js.Global().Get("document")
	listener := js.FuncOf(func(js.Value, []js.Value) any {
		if w.updating || !document.Get("hidden").Bool() {
			return nil
		}
		if err := w.ui.Autosave(); !errors.Is(err, engine.ErrNoSave) {
			w.report(err)
		}
		return nil
	})
	document.Call("addEventListener", "visibilitychange", listener)
	return func() {
		document.Call("removeEventListener", "visibilitychange", listener)
		listener.Release()
	}
}
