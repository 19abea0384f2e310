package player

import (
	"bytes"
	"strings"
	"syscall/js"

	"github.com/yonder-engine/yonder"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gamefs"
)

// Main plays the game that the page has downloaded. The page's side is internal/release/page/yonder.js.
func Main() {
	page := js.Global().Get("yonderPage")
	zipped := page.Call("takeGame")
	data := make([]byte, zipped.Length())
	js.CopyBytesToGo(data, zipped)
	game, err := gamefs.OpenZip(bytes.NewReader(data), int64(len(data)))
	if err == nil {
		err = yonder.Run(game, yonder.Options{Observe: func(event engine.Event) {
			if event.Kind == engine.EventDialog {
				page.Call("announce", words(event.Dialog))
			}
		}})
	}
	if err != nil {
		page.Call("fail", err.Error())
	}
}

// PlayIfRelease does nothing: a web release is never a copy of the tool.
func PlayIfRelease() {}

// words gives a line or a menu to a screen reader, which cannot read the canvas.
func words(d *engine.Dialog) string {
	lines := []string{d.Text}
	for _, option := range d.Options {
		lines = append(lines, option.Text)
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
