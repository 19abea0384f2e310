package render

import (
	"errors"
	"image"
	"iter"
	"time"
	"unicode/utf8"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/engine"
)

// Stage is a window as [Options.Pilot] has it.
type Stage struct {
	window *window
	yield  func(struct{}) bool
}

var errClosed = errors.New("the window was closed")

// World returns the world, at New Game. The pilot steps it.
func (s *Stage) World() *engine.World { return s.window.world }

// Show waits for as long as a tick takes, and longer where there is something to read.
// Call it after each step. It fails once the window has been closed.
func (s *Stage) Show() error {
	if !s.yield(struct{}{}) {
		return errClosed
	}
	return nil
}

// Shot returns what the window shows after the last step.
func (s *Stage) Shot() image.Image {
	w := s.window
	defer func(owed time.Duration) { w.owed = owed }(w.owed)
	w.owed = w.world.Game().Settings.Tick
	return w.screenshot()
}

// pilot runs [Options.Pilot] as a coroutine of the window's loop.
type pilot struct {
	fly  func(*Stage) error
	next func() (struct{}, bool)
	stop func()
	err  error

	// A pause for reading stops the world and does not step it, so that the game plays as it does unseen.
	holding time.Duration
	read    bool // the page that shows has had its pause
}

func (p *pilot) advance(w *window, elapsed time.Duration) error {
	if p.next == nil {
		p.next, p.stop = iter.Pull(func(yield func(struct{}) bool) { p.err = p.fly(&Stage{w, yield}) })
	}
	if p.holding > 0 {
		p.holding -= elapsed
		return nil
	}
	tick := w.world.Game().Settings.Tick
	for w.owed += elapsed; w.owed >= tick; w.owed -= tick {
		w.scene.BeforeTick()
		if _, more := p.next(); !more {
			return p.result()
		}
		if p.holding = p.pause(w.world); p.holding > 0 {
			w.owed = tick
			break
		}
	}
	return nil
}

// pause returns how long to show a line that has just been typed out, or a menu that has just come up.
func (p *pilot) pause(world *engine.World) time.Duration {
	d := world.Dialog()
	if d == nil {
		p.read = false
		return 0
	}
	letters := utf8.RuneCountInString(d.Pages[d.Page])
	whole, fresh := world.Revealed(d) == letters, !p.read || d.Ticks == 0
	if p.read = whole; !whole || !fresh || world.InputMode() == engine.InputNone && !d.IsMenu() {
		return 0
	}
	if d.IsMenu() {
		return 700 * time.Millisecond
	}
	return min(300*time.Millisecond+time.Duration(letters)*15*time.Millisecond, 2*time.Second)
}

func (p *pilot) result() error {
	if p.err != nil {
		return p.err
	}
	return ebiten.Termination
}

func (p *pilot) abort() error {
	if p.stop == nil {
		return errClosed
	}
	p.stop()
	return p.result()
}
