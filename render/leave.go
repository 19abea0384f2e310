//go:build !js

package render

import (
	"os"
	"os/signal"
	"syscall"
)

// saveOnLeaving has Ctrl-C, a closed terminal or a shutdown close the window as the player would, which saves.
// A second signal ends the program at once.
func (w *window) saveOnLeaving() (stop func()) {
	signals := make(chan os.Signal, 1)
	for _, kind := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(kind) { // as under nohup
			signal.Notify(signals, kind)
		}
	}
	over := make(chan struct{})
	go func() {
		defer signal.Stop(signals)
		select {
		case <-signals:
			w.toldToClose.Store(true)
		case <-over:
		}
	}()
	return func() { close(over) }
}
