package render

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/engine/saves"
)

// open sets the window up, at the largest whole multiple of the game's size that leaves some of the desktop in view.
func (w *window) open() {
	natural, scale := w.ui.NaturalSize(), 1.0
	if monitor := ebiten.Monitor(); monitor != nil {
		if width, height := monitor.Size(); width > 0 && height > 0 {
			scale = 0.92 * min(float64(width)/float64(natural.X), float64(height)/float64(natural.Y))
		}
	}
	if scale > 1 {
		scale = math.Floor(scale)
	}
	w.size = image.Pt(max(int(float64(natural.X)*scale), 1), max(int(float64(natural.Y)*scale), 1))
	ebiten.SetWindowSize(w.size.X, w.size.Y)
	ebiten.SetWindowSizeLimits(min(w.size.X, 256), min(w.size.Y, 144), -1, -1)
	ebiten.SetWindowTitle(w.world.Game().Settings.Title)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	if w.pilot == nil {
		ebiten.SetCursorMode(ebiten.CursorModeHidden) // the interface draws its own
	}
}

// Layout implements [ebiten.Game]. The screen has the window's own pixels, so that nothing is scaled twice.
func (w *window) Layout(width, height int) (int, int) {
	density := 1.0
	if monitor := ebiten.Monitor(); monitor != nil {
		density = monitor.DeviceScaleFactor()
	}
	w.size = image.Pt(max(int(math.Round(float64(width)*density)), 1), max(int(math.Round(float64(height)*density)), 1))
	return w.size.X, w.size.Y
}

// fullScreen is what was last asked of the system, and last seen of it.
type fullScreen struct{ asked, seen bool }

// syncFullScreen follows the setting, and makes that follow the system, which has its own ways in and out.
func (w *window) syncFullScreen() {
	f, wanted, now := &w.fullScreen, w.ui.Settings().FullScreen, ebiten.IsFullscreen()
	switch {
	case !w.ui.Started(): // a browser allows it only after a click
	case wanted != f.asked:
		ebiten.SetFullscreen(wanted)
		f.asked = wanted
	case now != f.seen && now != wanted:
		w.ui.SetFullScreen(now)
		f.asked = now
	}
	f.seen = now
}

// userStorage lets a game be played where nothing can be kept: each try at saving then says why.
func userStorage(gameID string) saves.Storage {
	storage, err := saves.UserStorage(gameID)
	if err != nil {
		return noStorage{err}
	}
	return storage
}

type noStorage struct{ err error }

func (s noStorage) Read(string) ([]byte, error) { return nil, s.err }
func (s noStorage) Write(string, []byte) error  { return s.err }
func (s noStorage) List() ([]string, error)     { return nil, s.err }
