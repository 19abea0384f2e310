package ui

import (
	"image"
	"slices"
	"time"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// pointing is the state of the sentence that the player is putting together.
type pointing struct {
	verb        string // chosen from the nine, or ""
	held        string // the item that is to be put to something, or ""
	coin        *coin
	weighing    *weighing
	aimed       aimed
	bag         bag
	verbsFrom   int
	revealUntil time.Duration
	last        lastOrder
}

// lastOrder is what a double click repeats in a hurry.
type lastOrder struct {
	input engine.Input
	when  time.Duration
	where nav.Point
}

const doubleClick = 350 * time.Millisecond

// dropWhatIsGone lets go of what scripts have taken away.
func (u *UI) dropWhatIsGone() {
	w := u.world
	if !w.Carries(u.held) || !w.ShowsInterface() {
		u.held = ""
	}
	if u.coin != nil && (!w.CanAct() || u.target(u.coin.target) == nil) {
		u.coin = nil
	}
	if w.CanAct() {
		u.choices.berth = 0
	}
	u.followAim()
}

// target returns what the player can act on under a key, or nil.
func (u *UI) target(key string) *engine.Entity {
	if u.world.Carries(key) {
		return u.world.Item(key)
	}
	if e := u.world.Entity(key); e != nil && e.Clickable() && u.world.Shown(e) && e != u.world.Item(key) {
		return e
	}
	return nil
}

// cancel drops the sentence, and reports whether there was one.
func (u *UI) cancel() bool {
	begun := u.coin != nil || u.held != "" || u.verb != ""
	u.coin, u.held, u.verb = nil, "", ""
	return begun
}

func (u *UI) pointAtRoom() {
	w, at := u.world, image.Pt(int(u.hands.pointer.X), int(u.hands.pointer.Y))
	if slices.ContainsFunc(u.panels, u.over) || !at.In(u.frame.Scene) {
		u.cursor = iconArrow
		if u.take(pressOther) {
			u.cancel()
		}
		return
	}
	if !w.CanAct() {
		u.cursor = either(w.Dialog() == nil || w.InputMode() == engine.InputNone, iconWait, iconArrow)
		return
	}
	u.cursor = iconCross
	if last := u.last; last.input.Action != engine.ActionNone && u.now-last.when < doubleClick &&
		last.where.Dist(u.hands.pointer) < float64(dragUnits*u.frame.Scale) && u.take(pressAct) {
		u.input, u.input.Fast = last.input, true
		return
	}
	target := u.target(u.aimed.key)
	if target == nil && u.hovering() {
		target = w.EntityAt(u.toRoom(u.hands.pointer))
	}
	switch {
	case target != nil:
		u.cursor = either(target.Object.Role == assets.RoleExit, iconDoor, iconTarget)
		u.pointAt(target)
	case u.take(pressOther), u.held != "" && u.take(pressAct):
		u.cancel()
	case u.take(pressAct):
		u.order(engine.Input{Action: engine.ActionGo, Point: u.toRoom(u.hands.pointer)})
	}
}

func (u *UI) order(input engine.Input) {
	u.cancel()
	u.input, u.last = input, lastOrder{input, u.now, u.hands.pointer}
}

// showHint says what a click would do: beside the pointer, or on the nine verbs' line.
func (u *UI) showHint() {
	f := &u.frame
	if u.hint == "" && u.coin == nil {
		u.hint = u.sentence(u.verb, u.world.Item(u.held), nil)
	}
	if u.hint == "" || !u.world.ShowsHoverNames() || u.host.Watching {
		return
	}
	if f.panel > 0 {
		line := boxAt(image.Pt(0, f.Size.Y-f.panel+2), image.Pt(f.Size.X, f.line))
		u.writeCentred(u.setWithin(u.hint, line.Size(), typeset.Centre, f.Scale), line, u.theme().text)
		return
	}
	block := u.set(u.hint, f.Size.X-2*pad, typeset.Centre)
	lift := either(u.hands.device == finger, 2*f.line, 10)
	box := boxAt(u.pointer().Sub(image.Pt(block.Size.X/2, block.Size.Y+lift)), block.Size)
	if box.Min.Y < 0 {
		box = box.Add(image.Pt(0, block.Size.Y+lift+f.line))
	}
	for _, panel := range u.panels {
		if box.Overlaps(panel) && panel.Min.Y > f.Size.Y/2 {
			box = box.Add(image.Pt(0, panel.Min.Y-3-box.Max.Y))
		}
	}
	more := either(u.hintsMore, iconMore.Size().X+4, 0)
	space := f.all().Inset(3)
	space.Max.X -= more
	box = inside(box, space)
	if u.float(block, box, typeset.Ink{Color: u.theme().text}); u.hintsMore {
		u.icon(iconMore, image.Rect(box.Max.X+4, box.Min.Y+2, box.Max.X+more, box.Max.Y), u.theme().dim)
	}
}

func (u *UI) showsCursor() bool {
	inList := len(u.pages) > 0 || u.world.Dialog() != nil && !u.world.CanAct()
	return u.hands.device == mouse || u.hands.device == keys && !inList
}

func (u *UI) showCursor() {
	if !u.showsCursor() {
		return
	}
	t, icon := u.theme(), either(u.cursor != nil, u.cursor, iconArrow)
	if held := u.world.Item(u.held); held != nil && len(u.pages) == 0 && u.world.CanAct() {
		if picture, ok := iconOf(held); ok {
			side := u.cellSide() - 2
			u.mark(Mark{Box: boxAt(image.Pt(4, 4), image.Pt(side, side)), Picture: picture, AtPointer: true})
		}
	}
	corner := either(icon == iconArrow, image.Pt(-1, -1), icon.Size().Div(-2))
	u.mark(Mark{Box: boxAt(corner, icon.Size()), Icon: icon, Color: either(icon == iconTarget || icon == iconDoor, t.accent, t.text), AtPointer: true})
}

// button makes a box something to point at, and reports whether the pointer is on it.
func (u *UI) button(box image.Rectangle) bool {
	u.buttons = append(u.buttons, centreOf(box))
	return u.coin == nil && u.over(box)
}

const cornerButton = 18

// showCorner gives a mouse or a finger what keys have keys for.
func (u *UI) showCorner() {
	if u.take(pressReveal) {
		u.revealUntil = u.now + time.Second
	}
	if !u.inGame() || u.host.Watching {
		return
	}
	t, box := u.theme(), boxAt(image.Pt(u.frame.Size.X-cornerButton, 0), image.Pt(cornerButton, cornerButton))
	show := func(icon *Icon, name string) bool {
		over, ink := u.button(box), t.text
		if ink.A = either[uint8](u.settings.HighContrast, 0xff, 0xa0); over {
			ink, u.hint = t.accent, u.translate(name)
		}
		u.icon(icon, box, ink)
		u.panels, box = append(u.panels, box), box.Sub(image.Pt(cornerButton, 0))
		return over && u.take(pressAct)
	}
	if show(iconMenu, uitext.Menu) {
		u.open(u.pausePage())
	}
	if u.world.ShowsInterface() && !u.topDown() && show(iconEye, uitext.Reveal) {
		u.revealUntil = either(u.now < u.revealUntil, 0, u.now+4*time.Second)
	}
}
