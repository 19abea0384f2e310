package ui

import (
	"image"
	"math"
	"strconv"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// choices is the state of the menu that a script has put up.
type choices struct {
	list
	job, ticks int
	faces      []image.Rectangle // of those who talk, as the menu came up: the box must not jump with their frames
	measured   bool
	berth      int // where the last menu lay
}

// settleTime keeps a click that was meant for the line before from choosing an option unseen.
const settleTime = 200 * time.Millisecond

func (u *UI) showChoices(d *engine.Dialog) {
	f, t, c := &u.frame, u.theme(), &u.choices
	if c.job != d.Job || d.Ticks < c.ticks {
		*c, u.in.moved = choices{berth: c.berth}, u.hands.device == mouse
	}
	c.job, c.ticks, u.cursor = d.Job, d.Ticks, iconArrow

	number := u.set("0", 0, typeset.Start).Size.X + 2*pad
	space := u.boxSpace(f.Size.Y)
	space = centred(image.Pt(min(u.widthOfMenu(d)+number, space.Dx()), space.Dy()), space)
	room, head := space.Inset(pad).Size(), 0
	var title *typeset.Block
	if d.Portrait != "" {
		room.X -= portraitRoom
	}
	if d.Text != "" {
		title = u.setWithin(d.Text, image.Pt(room.X-2*pad, room.Y/3), typeset.Start, f.Scale)
		head = u.sizeOf(title).Y + 2
	}
	if d.Timeout > 0 {
		head += 5
	}
	room.Y = max(min(room.Y-head, max(f.Size.Y*2/5, 4*(f.line+2))), f.line)
	option := func(i, width int) *typeset.Block {
		return u.set(d.Options[i].Text, max(width-number-pad, 1), typeset.Start)
	}
	heights, total := rowsWithin(room, len(d.Options), func(i, width int) int { return option(i, width).Size.Y + 2 })

	box := space
	box.Min.Y = box.Max.Y - max(head+min(total, room.Y), either(d.Portrait != "", portraitSide+2, 0)) - 2*pad
	box = u.berthOfMenu(d, box)
	u.panel(box)
	in := box.Inset(pad)
	if d.Portrait != "" {
		u.showPortrait(d.Portrait, &in)
	}
	if d.Timeout > 0 {
		bar := image.Rect(in.Min.X, in.Min.Y, in.Max.X, in.Min.Y+3)
		u.fill(bar, t.well)
		bar.Max.X = bar.Min.X + bar.Dx()*max(d.Timeout-d.Ticks, 0)/d.Timeout
		u.fill(bar, either(4*d.Ticks > 3*d.Timeout, t.warning, t.accent))
	}
	if in.Min.Y += head; title != nil {
		u.write(title, image.Rect(in.Min.X+pad, in.Min.Y-u.sizeOf(title).Y-2, in.Max.X-pad, in.Min.Y), typeset.Ink{Color: t.accent})
	}
	picked := u.showList(&c.list, in, heights, func(i int, row image.Rectangle, selected bool) {
		if selected {
			u.fill(row, t.lit)
		}
		block, visited := option(i, row.Dx()), d.Options[i].Visited
		margin, text := image.Rect(0, 1, number, 1+f.line), image.Rect(number, 1, row.Dx(), row.Dy())
		if block.RightToLeft {
			margin, text = margin.Add(image.Pt(row.Dx()-number, 0)), text.Sub(image.Pt(number, 0))
		}
		u.writeCentred(u.set(either(i < 9, strconv.Itoa(i+1), "·"), 0, typeset.Start), margin.Add(row.Min), either(visited && !selected, t.edge, t.dim))
		u.write(block, text.Add(row.Min), typeset.Ink{Color: either(visited, either(selected, t.text, t.dim), either(selected, t.accent, t.text))})
	})
	if u.in.digit > 0 && u.in.digit <= len(d.Options) {
		picked = u.in.digit - 1
	}
	if picked >= 0 && time.Duration(d.Ticks)*u.world.Game().Settings.Tick >= settleTime {
		u.input = engine.Input{Action: engine.ActionChoose, Choice: picked}
	}
}

// widthOfMenu is what a menu needs so that no option wraps, but for their numbers.
func (u *UI) widthOfMenu(d *engine.Dialog) int {
	width := max(u.set(d.Text, 0, typeset.Start).Size.X, 10*u.frame.line)
	for _, option := range d.Options {
		width = max(width, u.set(option.Text, 0, typeset.Start).Size.X)
	}
	return width + 3*pad + scrollbarWidth + either(d.Portrait != "", portraitRoom, 0)
}

// berthOfMenu moves a box from the foot of the screen to where it hides least of the faces of those who talk.
// It stays where the last one was if that will do, so that it does not hop about in a conversation.
func (u *UI) berthOfMenu(d *engine.Dialog, box image.Rectangle) image.Rectangle {
	f, c := &u.frame, &u.choices
	if f.panel > 0 {
		return box
	}
	if !c.measured {
		for _, e := range []*engine.Entity{u.world.Player(), u.world.Entity(d.Entity)} {
			if e != nil && e.Active && !u.world.Carries(e.Key) {
				c.faces = append(c.faces, u.faceOf(e))
			}
		}
		c.measured = true
	}
	top, aside := cornerButton-box.Min.Y, box.Min.X-pad
	berths := [...]image.Point{{}, {0, top}, {-aside, 0}, {aside, 0}, {-aside, top}, {aside, top}}
	last, least := c.berth, math.MaxInt
	for i, shift := range berths {
		hidden := 0
		for _, face := range c.faces {
			part := face.Intersect(box.Add(shift))
			hidden += part.Dx() * part.Dy()
		}
		if hidden < least || hidden == least && i == last {
			c.berth, least = i, hidden
		}
	}
	return box.Add(berths[c.berth])
}
