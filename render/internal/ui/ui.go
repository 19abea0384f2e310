// Package ui is the player's interface: speech, verbs, inventory, menus, saves and settings.
//
// It needs no display. The state of the devices goes in through [UI.Update], and
// an [engine.Input] comes out of [UI.TakeInput]. What to show comes out of
// [UI.Layout] as a list of marks, which the window draws only when it changes.
//
// Both calls make the same pass over what is on screen, in which each part lays
// itself out and takes the controls that are meant for it. Lengths are in units
// of [Frame.Scale] window pixels, so the pixel font is sharp at any window size.
package ui

import (
	"image"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// Host is what the interface needs from the window round it.
type Host struct {
	Storage   saves.Storage
	Fonts     *typeset.Fonts
	Thumbnail func() []byte // of the scene, as PNG; may be nil
	// Browser waits for a click before the game starts, since only that allows sound, and offers no way to quit.
	Browser    bool
	NoAutosave bool
	// Watching shows a game that something else plays: there are no buttons, and no pointer.
	Watching bool
}

// UI is the interface of one world.
type UI struct {
	world *engine.World
	host  Host
	keeper
	settings Settings

	frame   Frame
	between float64 // from the tick before to this one
	now     time.Duration
	hands   hands
	in      controls // what is left of them in this pass
	input   engine.Input
	quit    bool

	// What a pass makes.
	marks     []Mark
	clip      image.Rectangle
	panels    []image.Rectangle // which hide the room from the pointer
	buttons   []image.Point     // which keys can jump to
	hint      string            // what a click would do
	hintsMore bool              // the second button has several verbs for it
	cursor    *Icon

	screen   screen
	pages    []*page
	toast    toast
	speech   speech
	choices  choices
	pad      buttonPad
	terminal terminal
	pointing
	transport
}

// New returns the interface of a world, with the player's settings applied to it.
func New(world *engine.World, host Host) *UI {
	u := &UI{world: world, host: host}
	u.slots = saves.Slots{Storage: host.Storage, GameID: world.Game().Settings.ID}
	u.loadSettings()
	if host.Browser {
		u.screen, u.pages = screenGate, []*page{u.gatePage()}
	}
	return u
}

// Update takes what the player has done since the last frame, in a window of that size.
func (u *UI) Update(devices Devices, window image.Point) {
	u.now += devices.Elapsed
	u.arrange(window)
	u.in = u.read(u.readPad(u.readTerminal(devices)))
	pressed := u.in.pressed
	u.pass()
	u.in = controls{pressed: pressed}
	u.shortcuts()
	u.in = controls{}
}

// TakeInput returns what the player does in the next tick.
func (u *UI) TakeInput() engine.Input {
	input := u.input
	u.input = engine.Input{}
	u.addButtons(&input)
	return input
}

// Layout returns what to draw, in order, at a moment between the last two ticks. It is valid until the next call of any method.
func (u *UI) Layout(window image.Point, between float64) []Mark {
	u.between = between
	u.arrange(window)
	u.pass()
	return u.marks
}

// Paused reports whether the world is to stand still.
func (u *UI) Paused() bool {
	if w := u.world; u.screen == screenGate {
		// The launch runs until there is a picture to wait in front of, but not into anything that should be heard.
		_, covered := w.Cover()
		return covered == 0 && (w.Room() != nil || w.Screen() != engine.ScreenNone) || w.Dialog() != nil || w.Time() >= time.Second
	}
	return u.screen == screenNone && len(u.pages) > 0
}

// Started reports whether the player has passed a browser's click to play.
func (u *UI) Started() bool { return u.screen != screenGate }

// Done reports whether the player has chosen to quit.
func (u *UI) Done() bool { return u.quit }

func (u *UI) shortcuts() {
	if u.take(pressFullScreen) {
		u.SetFullScreen(!u.settings.FullScreen)
	}
	if u.screen == screenGate {
		return
	}
	if u.take(pressQuickSave) && u.inGame() {
		u.save(u.spare(quickSlot))
	}
	if u.take(pressQuickLoad) {
		u.load(u.spare(quickSlot))
	}
	if len(u.pages) == 0 && u.world.Playing() && u.take(pressLog) {
		u.open(u.logPage())
	}
}

func (u *UI) inGame() bool {
	_, ended := u.world.Ending()
	return u.world.Playing() && !ended
}

func (u *UI) pass() {
	u.marks, u.panels, u.buttons = u.marks[:0], u.panels[:0], u.buttons[:0]
	u.clip, u.hint, u.hintsMore, u.cursor = image.Rectangle{}, "", false, nil
	u.followScreen()
	if len(u.pages) > 0 {
		u.showPage(u.pages[len(u.pages)-1])
	} else {
		u.showGame()
	}
	u.showNotices()
	u.showCursor()
}

// showGame is the interface over the room. Parts that come first get the controls first.
func (u *UI) showGame() {
	u.dropWhatIsGone()
	cancelled := u.in.pressed.has(pressMenu|pressBack) && u.cancel()
	if !cancelled && u.world.Playing() && u.take(pressMenu) {
		u.open(u.pausePage())
	}
	if u.topDown() {
		u.showTopDown()
		return
	}
	var forCoin controls // an open coin lies over all else
	if u.coin != nil {
		forCoin, u.in = u.in, controls{}
	}
	u.showCorner()
	u.showTransport()
	u.bag.top = u.showInventory()
	if dialog := u.world.Dialog(); dialog != nil && dialog.IsMenu() {
		u.showChoices(dialog)
		return
	}
	u.showSpeech(u.bag.top)
	if u.coin != nil {
		u.in = forCoin
		u.showCoin()
	} else {
		u.pointAtRoom()
	}
	u.weigh()
	if !u.showHotspots() {
		u.showHint()
	}
	u.aim()
}

func (u *UI) translate(text string) string { return u.world.Translate(text) }
