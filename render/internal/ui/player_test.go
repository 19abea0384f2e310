package ui

import (
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// player plays through the devices alone, and knows only what is on screen.
type player struct {
	*testing.T
	ui      *UI
	world   *engine.World
	window  image.Point
	with    string // one of devices
	mouse   image.Point
	marks   []Mark
	printed []string
}

var devices = []string{"mouse", "touch", "keyboard", "gamepad"}

func eachDevice(t *testing.T, test func(t *testing.T, with string)) {
	for _, with := range devices {
		t.Run(with, func(t *testing.T) { test(t, with) })
	}
}

// launch starts a game, written as for gametest, at its title screen.
func launch(t *testing.T, text, with string, host Host) *player {
	game := gametest.Load(t, text)
	p := &player{T: t, with: with, window: image.Pt(1000, 700)}
	p.world = engine.New(game, engine.Options{Observe: func(event engine.Event) {
		require.NotEqual(t, engine.EventFault, event.Kind, "%v", event.Fault)
		if p.ui.Observe(event); event.Kind == engine.EventPrint {
			p.printed = append(p.printed, event.Text)
		}
	}})
	if host.Storage == nil {
		host.Storage = saves.Memory{}
	}
	host.Fonts, _ = typeset.Load(nil, nil)
	p.ui = New(p.world, host)
	p.world.Launch()
	p.wait(time.Second / 10)
	return p
}

func begin(t *testing.T, text, with string, host Host) *player {
	p := launch(t, text, with, host)
	p.pick("New game")
	p.settle()
	return p
}

// frame is one turn of a window's loop.
func (p *player) frame(d Devices) {
	d.Elapsed, d.Mouse = p.world.Game().Settings.Tick, p.mouse
	if p.ui.Update(d, p.window); !p.ui.Paused() {
		_ = p.world.Step(p.ui.TakeInput())
		p.ui.AfterTick()
	}
	p.marks = slices.Clone(p.ui.Layout(p.window, 1))
}

func (p *player) wait(length time.Duration) {
	for range length / p.world.Game().Settings.Tick {
		p.frame(Devices{})
	}
}

// settle waits until the game wants the player, and a second click would be no double one.
func (p *player) settle() {
	p.wait(time.Second / 2)
	for i := 0; !p.world.WantsPlayer() && !p.ui.Paused(); i++ {
		require.Less(p, i, 10_000, "the game never turned to the player")
		p.frame(Devices{})
	}
	p.wait(time.Second / 4)
}

func (p *player) key(key ebiten.Key) {
	p.frame(Devices{Keys: []ebiten.Key{key}, NewKeys: []ebiten.Key{key}})
	p.frame(Devices{})
}

// push presses a key, or on a gamepad the button that stands for it.
func (p *player) push(key ebiten.Key) {
	if p.with != "gamepad" {
		p.key(key)
		return
	}
	button, ok := map[ebiten.Key]ebiten.StandardGamepadButton{
		ebiten.KeyEnter: ebiten.StandardGamepadButtonRightBottom, ebiten.KeyX: ebiten.StandardGamepadButtonRightLeft,
		ebiten.KeyTab: ebiten.StandardGamepadButtonFrontTopRight, ebiten.KeyEscape: ebiten.StandardGamepadButtonCenterRight,
		ebiten.KeyArrowDown: ebiten.StandardGamepadButtonLeftBottom, ebiten.KeyArrowUp: ebiten.StandardGamepadButtonLeftTop,
		ebiten.KeyArrowLeft: ebiten.StandardGamepadButtonLeftLeft, ebiten.KeyArrowRight: ebiten.StandardGamepadButtonLeftRight,
		ebiten.KeyH: ebiten.StandardGamepadButtonFrontBottomLeft,
	}[key]
	require.True(p, ok)
	held := []ebiten.StandardGamepadButton{button}
	p.frame(Devices{Buttons: held, NewButtons: held})
	p.frame(Devices{})
}

func (p *player) pointing() bool { return p.with == "mouse" || p.with == "touch" }

// press uses the first button, or holds the second: at a point, or with keys wherever the pointer is.
func (p *player) press(at image.Point, second bool) {
	switch p.with {
	case "mouse":
		p.mouse = at
		p.frame(Devices{Click: !second, RightClick: second, RightHeld: second})
		for i := 0; second && i < 30; i++ {
			p.frame(Devices{RightHeld: true})
		}
	case "touch":
		for range either(second, time.Second, time.Second/10) / p.world.Game().Settings.Tick {
			p.frame(Devices{Touching: true, Touch: at})
		}
	default:
		p.push(either(second, ebiten.KeyX, ebiten.KeyEnter))
	}
	p.frame(Devices{})
}

func (p *player) place(m *Mark) image.Point {
	frame := p.ui.Frame()
	return centreOf(frame.Pixels(m.Box))
}

// find returns the topmost mark of some kind that is in view, or nil.
func (p *player) find(match func(*Mark) bool) *Mark {
	for i := range slices.Backward(p.marks) {
		if m := &p.marks[i]; match(m) && (m.Clip.Empty() || centreOf(m.Box).In(m.Clip)) {
			return m
		}
	}
	return nil
}

// text finds what is written on a panel, as opposed to what floats.
func (p *player) text(text string) *Mark {
	return p.find(func(m *Mark) bool {
		hint := m.Ink.Outline.A > 0 || m.Text != nil && m.Text.Text == p.ui.hint && m.Box.Max.Y <= p.ui.frame.Size.Y-p.ui.frame.panel+p.ui.frame.line+2 && p.ui.frame.panel > 0
		return m.Text != nil && m.Text.Text == text && !hint
	})
}

func (p *player) icon(icon *Icon) *Mark { return p.find(func(m *Mark) bool { return m.Icon == icon }) }

func (p *player) shown() string {
	var texts []string
	for _, m := range p.marks {
		if m.Text != nil {
			texts = append(texts, m.Text.Text)
		}
	}
	return strings.Join(texts, "\n")
}

func (p *player) until(goal string, done func() bool, try func()) {
	p.Helper()
	for i := 0; !done(); i++ {
		require.Less(p, i, 100, "cannot reach %s; the screen has:\n%s", goal, p.shown())
		try()
	}
}

// reach scrolls a list to a row, and with keys selects it.
func (p *player) reach(label string) *Mark {
	p.Helper()
	p.until(label, func() bool {
		m := p.text(label)
		return m != nil && (p.pointing() || p.find(func(lit *Mark) bool { return lit.Color == p.ui.theme().lit && centreOf(m.Box).In(lit.Box) }) != nil)
	}, func() {
		if !p.pointing() {
			p.push(ebiten.KeyArrowDown)
			return
		}
		arrow := p.icon(iconDown)
		require.NotNil(p, arrow, "there is no %q in:\n%s", label, p.shown())
		if p.with == "mouse" {
			p.press(p.place(arrow), false)
			return
		}
		for i := range 6 {
			p.frame(Devices{Touching: true, Touch: p.place(arrow).Sub(image.Pt(100, 10*i))})
		}
		p.frame(Devices{})
	})
	return p.text(label)
}

// pick takes a row of a list.
func (p *player) pick(label string) {
	p.Helper()
	p.press(p.place(p.reach(label)), false)
}

// click presses a button of the interface over the room.
func (p *player) click(find func() *Mark, second bool) {
	p.Helper()
	require.NotNil(p, find(), "the screen has:\n%s", p.shown())
	if !p.pointing() {
		p.until("a button", func() bool { return p.ui.aimed.key == "" && p.ui.pointer().In(find().Box.Inset(-1)) }, func() { p.push(ebiten.KeyTab) })
	}
	p.press(p.place(find()), second)
}

func (p *player) clickText(text string, second bool) {
	p.Helper()
	p.click(func() *Mark { return p.text(text) }, second)
}

// clickOn presses on something in the room, or carried.
func (p *player) clickOn(id string, second bool) {
	p.Helper()
	if p.world.Carries(id) {
		p.clickText(p.world.Item(id).Object.Label, second)
		return
	}
	if !p.pointing() {
		p.until(id, func() bool { return p.ui.aimed.key == id }, func() { p.push(ebiten.KeyTab) })
	}
	low, high := p.world.Bounds(p.world.Entity(id))
	p.press(p.inWindow(low.Lerp(high, 0.5)), second)
}

func (p *player) inWindow(room nav.Point) image.Point {
	at := p.ui.ToWindow(room)
	return image.Pt(int(at.X), int(at.Y))
}

func (p *player) pause() {
	if p.pointing() {
		p.press(p.place(p.icon(iconMenu)), false)
	} else {
		p.push(ebiten.KeyEscape)
	}
	require.True(p, p.ui.Paused())
}

// turn moves a setting one step.
func (p *player) turn(label string, up bool) {
	row := p.reach(label).Box
	if !p.pointing() {
		p.push(either(up, ebiten.KeyArrowRight, ebiten.KeyArrowLeft))
		return
	}
	p.press(p.place(p.find(func(m *Mark) bool {
		return m.Icon == either(up, iconRight, iconLeft) && centreOf(m.Box).Y >= row.Min.Y && centreOf(m.Box).Y < row.Max.Y
	})), false)
}
