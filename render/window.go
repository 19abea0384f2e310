// Package render plays a game in a window or a browser, with Ebitengine.
//
// Each frame, the window reads the devices, lets the interface turn them into the
// player's input, steps the world by as many fixed ticks as have passed, and looks
// at it between the last two. It draws only if what it sees has changed.
package render

import (
	"errors"
	"fmt"
	"image"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/audio"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/render/internal/overlay"
	"github.com/yonder-engine/yonder/render/internal/paint"
	"github.com/yonder-engine/yonder/render/internal/scene"
	"github.com/yonder-engine/yonder/render/internal/typeset"
	"github.com/yonder-engine/yonder/render/internal/ui"
	"github.com/yonder-engine/yonder/script"
)

// Options adjust [Play]. The zero value plays a game as a player expects.
type Options struct {
	// World is given to the engine. Its observer also hears of pictures, fonts and sounds that cannot be used.
	World engine.Options
	// Storage keeps saves and settings; by default [saves.UserStorage].
	Storage saves.Storage
	// Room, if set, starts a new game there at once, and leaves the autosave alone.
	Room string
	// Console, if set, gives lines for the game's console, beside those typed in the window.
	// What the console prints goes to the observer.
	Console <-chan string
	// Pilot, if set, plays a new game in the player's place, with throwaway saves. The window closes when it returns.
	Pilot func(*Stage) error
	// Workshop, if set, adds the tools of an author.
	Workshop *Workshop
}

// Play opens a window and plays a game until the player quits. An interrupt, hang-up or termination signal closes the window too.
//
// It runs Ebitengine's loop, which a process can do only once, and on some systems only from its main goroutine.
func Play(game *assets.Game, options Options) error {
	w, err := newWindow(game, options)
	if err != nil {
		return err
	}
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return errors.New(`playing needs a display, and DISPLAY is not set; without a desktop, use "xvfb-run -a", or "yonder play" in the terminal`)
	}
	w.mixer = audio.New(game.FS)
	w.open()
	defer w.saveOnLeaving()()
	err = ebiten.RunGame(w)
	_ = w.mixer.Close() // the game is over, and so is its sound
	if err != nil && w.lastFrame.IsZero() {
		return fmt.Errorf("the window could not be opened: %w", err)
	}
	return err
}

// window is the [ebiten.Game].
type window struct {
	world   *engine.World
	ui      *ui.UI
	scene   *scene.Scene
	overlay *overlay.Overlay
	screen  screen
	devices devices
	mixer   *audio.Mixer
	voices  []audio.Voice
	pilot   *pilot
	observe func(engine.Event)
	typed   <-chan string
	greeted bool

	workshop workshop

	size          image.Point
	lastFrame     time.Time
	owed          time.Duration // game time that has passed since the last tick
	fullScreen    fullScreen
	updating      bool // the world may be between two states, and pixels can be read
	lastThumbnail []byte
	toldToClose   atomic.Bool // by a signal
}

func newWindow(game *assets.Game, options Options) (*window, error) {
	w := &window{observe: options.World.Observe, typed: options.Console}
	w.workshop.Workshop = options.Workshop
	untitled := options.Pilot != nil || options.Workshop != nil && options.Workshop.NewGame
	options.World.Observe, options.World.Rewind = w.hear, options.Pilot == nil
	w.world = engine.New(game, options.World)
	fonts, fontFaults := typeset.Load(game.FS, game.Settings.Fonts)
	host := ui.Host{
		Storage: options.Storage, Fonts: fonts, Thumbnail: w.thumbnail,
		Browser: runtime.GOOS == "js", NoAutosave: options.Room != "" || untitled, Watching: options.Pilot != nil,
	}
	if options.Pilot != nil {
		w.pilot, host.Storage = &pilot{fly: options.Pilot}, saves.Memory{}
	} else if host.Storage == nil {
		host.Storage = userStorage(game.Settings.ID)
	}
	w.world.SetStorage(host.Storage)
	w.ui = ui.New(w.world, host)
	w.loadArt(fonts)
	w.report(fontFaults)
	switch {
	case options.Room != "":
		return w, w.world.NewGameIn(options.Room)
	case untitled:
		w.world.NewGame()
	default:
		w.world.Launch()
	}
	return w, nil
}

// loadArt makes all that keeps pictures: at the start, and again after each edit of the game.
func (w *window) loadArt(fonts *typeset.Fonts) {
	game := w.world.Game()
	w.screen = screen{pictures: paint.NewCache(game.FS), smooth: game.Settings.Smooth}
	w.screen.pictures.HardAlpha = game.IsMage()
	w.scene, w.overlay = scene.New(w.world, w.screen.pictures, fonts), overlay.New(w.world, w.screen.pictures, fonts)
}

func (w *window) hear(event engine.Event) {
	if event.Kind == engine.EventConsole {
		w.greet()
	}
	if w.ui.Observe(event); w.observe != nil {
		w.observe(event)
	}
}

// report tells the player and the observer of files that cannot be used.
func (w *window) report(err error) {
	if err == nil {
		return
	}
	var faults script.Diagnostics
	faults.Add(script.Pos{}, err)
	for _, fault := range faults {
		w.hear(engine.Event{Kind: engine.EventFault, World: w.world, Fault: fault})
	}
	w.ui.Warn(faults[0].Error())
}

// longestFrame is the most time that one frame makes up for. After a longer stall the game goes on from where it was.
const longestFrame = 250 * time.Millisecond

// Update implements [ebiten.Game]. It is called once a frame.
func (w *window) Update() error {
	now, elapsed := time.Now(), time.Duration(0)
	if !w.lastFrame.IsZero() {
		elapsed = min(now.Sub(w.lastFrame), longestFrame)
	}
	w.lastFrame, w.updating = now, true
	defer func() { w.updating = false }()
	if ebiten.IsWindowBeingClosed() || w.toldToClose.Load() || w.ui.Done() {
		return w.close()
	}
	w.tendWorkshop(inpututil.IsKeyJustPressed(debugKey), elapsed)
	var err error
	if w.pilot != nil {
		w.ui.Update(ui.Devices{Elapsed: elapsed}, w.size)
		err = w.pilot.advance(w, elapsed)
	} else {
		w.ui.Update(w.devices.read(elapsed), w.size)
		w.serveConsole()
		w.advance(elapsed)
	}
	w.syncSound()
	w.syncFullScreen()
	w.report(w.screen.pictures.Faults())
	return err
}

// advance steps the world by the ticks that have fallen due.
func (w *window) advance(elapsed time.Duration) {
	if w.ui.Paused() || w.skip() {
		return
	}
	tick, began := w.world.Game().Settings.Tick, time.Now()
	for w.owed += elapsed; w.owed >= tick; w.owed -= tick {
		if time.Since(began) > longestFrame { // slow scripts slow the game, and must not freeze the window
			w.owed = 0
			break
		}
		w.scene.BeforeTick()
		w.step(w.ui.TakeInput())
		w.ui.AfterTick()
	}
}

// between is how far the picture is from the tick before to the last one.
func (w *window) between() float64 {
	return min(float64(w.owed)/float64(w.world.Game().Settings.Tick), 1)
}

func (w *window) close() error {
	if w.pilot != nil {
		return w.pilot.abort()
	}
	if w.ui.Done() {
		return ebiten.Termination // the menu has saved, or asked
	}
	if err := w.ui.Autosave(); err != nil && !errors.Is(err, engine.ErrNoSave) {
		return err
	}
	return ebiten.Termination
}

func (w *window) syncSound() {
	w.voices = w.voices[:0]
	paused := w.ui.Paused() || w.ui.Skipping() || w.pilot != nil && w.pilot.holding > 0
	for _, s := range w.world.Sounds() {
		w.voices = append(w.voices, audio.Voice{
			Player: s.Player, File: s.File, Take: s.Take, Position: s.Position, Loop: s.Loop,
			Paused: paused, Volume: w.ui.Settings().Volume(s.Player),
		})
	}
	w.report(w.mixer.Sync(w.voices))
}
