package ui

import (
	"image"
	"image/color"

	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// page is a menu that takes all the controls. Its rows are made anew in each pass, so they follow the language.
type page struct {
	list
	title func() string
	note  func() string // under the title; may be nil
	rows  func() []row
	width int    // in lines' heights
	cover bool   // a title or an ending: large lettering over the picture, and the rows beneath
	back  func() // what Esc does, if not to close the page
}

// row is a line of a page. Its text is translated already.
type row struct {
	label, detail string
	ink           color.NRGBA // of the label, if not the usual
	warning       bool        // of the detail
	plain         bool        // text to read, not centred
	slot          bool        // has a place for a thumbnail
	thumbnail     image.Image

	value  string
	level  float64 // shown as a bar if there is no value
	adjust func(step int)
	pick   func()
}

func (u *UI) open(p *page) {
	u.pages, u.coin, u.weighing = append(u.pages, p), nil, nil
	u.in = controls{}
}

func (u *UI) closePage() { u.pages = u.pages[:max(len(u.pages)-1, 0)] }

func (u *UI) titled(text string) func() string { return func() string { return u.translate(text) } }

func (u *UI) action(label string, pick func()) row { return row{label: u.translate(label), pick: pick} }

func (u *UI) showPage(p *page) {
	f, t, rows := &u.frame, u.theme(), p.rows()
	back := either(p.back != nil, p.back, u.closePage)
	space := f.all().Inset(pad)
	width := min(p.width*f.line, space.Dx()) - 2*pad
	var title, note *typeset.Block
	head := 0
	if p.cover {
		space = u.showLettering(p)
		width = 0
		for _, r := range rows {
			width = min(max(width, u.set(r.label, 0, typeset.Centre).Size.X+6*pad), space.Dx()-2*pad)
		}
	} else {
		u.fill(f.all(), t.veil)
		title = u.set(p.title(), width-2*f.line, typeset.Centre)
		if head = title.Size.Y + pad; p.note != nil {
			note = u.setWithin(p.note(), image.Pt(width, space.Dy()/3), typeset.Centre, f.Scale)
			head += u.sizeOf(note).Y + pad
		}
	}
	room := image.Pt(width, max(space.Dy()-head-2*pad, f.line))
	heights, total := rowsWithin(room, len(rows), func(i, width int) int { return u.layRow(&rows[i], width).height })
	box := centred(image.Pt(width+2*pad, head+min(total, room.Y)+2*pad), space)
	if p.cover {
		box = box.Add(image.Pt(0, space.Max.Y-box.Max.Y))
	}
	u.panel(box)
	in := box.Inset(pad)
	if title != nil && u.showHeading(in, title, note) {
		back()
		return
	}
	in.Min.Y += head
	sideways, clicked := u.in.pressed|u.in.leaned, u.in.pressed.has(pressClick)
	var selected image.Rectangle
	picked := u.showList(&p.list, in, heights, func(i int, box image.Rectangle, isSelected bool) {
		if u.showRow(&rows[i], box, isSelected); isSelected {
			selected = box
		}
	})
	switch r := rows[p.selected]; {
	case u.take(pressBack | pressMenu | pressOther):
		back()
	case r.adjust != nil && sideways.has(pressLeft|pressRight):
		r.adjust(either(sideways.has(pressLeft), -1, 1))
	case picked >= 0 && r.adjust != nil:
		dial := u.dialOf(selected)
		r.adjust(either(clicked && u.pointer().In(dial) && u.pointer().X < centreOf(dial).X, -1, 1))
	case picked >= 0 && r.pick != nil:
		r.pick()
	}
}

// showHeading reports whether its button to close the page was clicked.
func (u *UI) showHeading(in image.Rectangle, title, note *typeset.Block) (closed bool) {
	t, top := u.theme(), image.Rect(in.Min.X, in.Min.Y, in.Max.X, in.Min.Y+title.Size.Y)
	u.writeCentred(title, top, t.accent)
	u.fill(image.Rect(in.Min.X, top.Max.Y+1, in.Max.X, top.Max.Y+2), t.well)
	if note != nil {
		u.writeCentred(note, boxAt(image.Pt(in.Min.X, top.Max.Y+pad), image.Pt(in.Dx(), u.sizeOf(note).Y)), t.text)
	}
	button := image.Rect(in.Max.X-u.frame.line, in.Min.Y, in.Max.X, in.Min.Y+u.frame.line)
	over := u.pointer().In(button.Inset(-3))
	u.icon(iconClose, button, either(over && u.hands.device == mouse, t.accent, t.dim))
	return over && u.take(pressClick)
}

// showLettering writes a cover's title large, and returns the space that is left under it.
func (u *UI) showLettering(p *page) image.Rectangle {
	f, t := &u.frame, u.theme()
	space := f.all().Inset(2 * pad)
	write := func(block *typeset.Block, c color.NRGBA) {
		box := centred(u.sizeOf(block), space)
		either(u.settings.HighContrast, u.float, u.write)(block, box.Add(image.Pt(0, space.Min.Y-box.Min.Y)), typeset.Ink{Color: c, Outline: t.outline})
		space.Min.Y += box.Dy() + pad
	}
	space.Min.Y += max(f.Size.Y-shortest+2*f.line, 0) / 5
	large := f.Scale * either(f.Size.Y > 280, 3, 2)
	write(u.setWithin(p.title(), image.Pt(space.Dx(), f.Size.Y/3), typeset.Centre, large), t.accent)
	if p.note != nil {
		write(u.set(p.note(), space.Dx(), typeset.Centre), t.text)
	}
	space.Max.Y -= max(f.Size.Y-shortest, 0) / 8
	return space
}

// rowLayout is a row's text, set for a width.
type rowLayout struct {
	label, detail  *typeset.Block
	indent, height int
	textHeight     int
}

func (u *UI) thumbnailSize() image.Point {
	settings := &u.world.Game().Settings
	return fit(image.Pt(settings.Width, settings.Height), image.Pt(64, 32))
}

func (u *UI) layRow(r *row, width int) (l rowLayout) {
	align := typeset.Start
	switch width -= 2 * pad; {
	case r.slot:
		l.indent = u.thumbnailSize().X + pad
	case r.adjust != nil:
		width -= u.dialOf(image.Rect(0, 0, width, 0)).Dx()
	case !r.plain:
		align = typeset.Centre
	}
	l.label = u.set(r.label, max(width-l.indent, 1), align)
	if l.textHeight = l.label.Size.Y; r.detail != "" {
		l.detail = u.set(r.detail, max(width-l.indent, 1), align)
		l.textHeight += l.detail.Size.Y
	}
	if l.height = l.textHeight + 3; r.slot {
		l.height = max(l.height, u.thumbnailSize().Y+4)
	}
	return l
}

// dialOf returns the part of a row that shows a setting between two arrows.
func (u *UI) dialOf(box image.Rectangle) image.Rectangle {
	box.Min.X = box.Max.X - 7*u.frame.line
	return box
}

func (u *UI) showRow(r *row, box image.Rectangle, selected bool) {
	t, l := u.theme(), u.layRow(r, box.Dx())
	ink := either(r.ink.A > 0, r.ink, t.text)
	if selected && r.pick == nil && r.adjust == nil {
		u.fill(image.Rect(box.Min.X, box.Min.Y+1, box.Min.X+1, box.Max.Y-1), t.edge)
	} else if selected {
		u.fill(box, t.lit)
		ink = t.accent
	}
	text := image.Rect(box.Min.X+pad+l.indent, box.Min.Y+(box.Dy()-l.textHeight)/2, box.Max.X-pad, box.Max.Y)
	switch {
	case r.slot:
		frame := boxAt(box.Min.Add(image.Pt(2, 2)), u.thumbnailSize())
		if u.fill(frame, t.well); r.thumbnail != nil {
			u.mark(Mark{Box: frame, Thumbnail: r.thumbnail})
		} else {
			u.writeCentred(u.set(either(r.warning, "!", either(r.detail == "", "+", "")), 0, typeset.Centre), frame, t.dim)
		}
	case r.adjust != nil:
		u.showDial(r, u.dialOf(box), ink)
		text.Max.X = u.dialOf(box).Min.X
	case !r.plain:
		u.writeCentred(l.label, box, ink)
		return
	}
	if u.write(l.label, text, typeset.Ink{Color: ink}); l.detail != nil {
		text.Min.Y += l.label.Size.Y
		u.write(l.detail, text, typeset.Ink{Color: either(r.warning, t.warning, either(r.plain, t.text, t.dim))})
	}
}

func (u *UI) showDial(r *row, dial image.Rectangle, ink color.NRGBA) {
	t, between := u.theme(), image.Rect(dial.Min.X+u.frame.line, dial.Min.Y, dial.Max.X-u.frame.line, dial.Max.Y)
	u.icon(iconLeft, image.Rect(dial.Min.X, dial.Min.Y, between.Min.X, dial.Max.Y), t.dim)
	u.icon(iconRight, image.Rect(between.Max.X, dial.Min.Y, dial.Max.X, dial.Max.Y), t.dim)
	if r.value != "" {
		u.writeCentred(u.set(r.value, 0, typeset.Centre), between, ink)
		return
	}
	step := between.Dx() / volumeSteps
	bar := centred(image.Pt(step*volumeSteps, 7), between)
	for i := range volumeSteps {
		u.fill(boxAt(bar.Min.Add(image.Pt(i*step, 0)), image.Pt(step-1, bar.Dy())), either(float64(i)+0.5 < r.level*volumeSteps, ink, t.edge))
	}
}
