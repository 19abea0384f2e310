//go:build !js

package render

// saveOnLeaving has nothing to do on a desktop, where a window is told that it is being closed.
func (w *window) saveOnLeaving() (stop func()) { return func() {} }
