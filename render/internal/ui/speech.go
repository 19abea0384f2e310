package ui

import (
	"hash/crc32"
	"image"
	"image/color"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// speech is what is kept of the line being spoken.
type speech struct {
	speaker, text string
	head          nav.Point      // from the speaker's feet, as the line began; it must not bob with the frames
	width, limit  int            // of its even rows, and the most that they were allowed
	boxed         *engine.Dialog // a copy of the last line in a box, while that is kept up
}

var voiceColors = []color.NRGBA{
	{0xff, 0xd9, 0x8a, 0xff}, {0x9f, 0xdc, 0xff, 0xff}, {0xb4, 0xf0, 0xa4, 0xff}, {0xff, 0xb4, 0xc4, 0xff}, {0xd8, 0xc0, 0xff, 0xff},
}

// voiceColor is a speaker's colour, made light enough to stand out from a dark outline.
func (u *UI) voiceColor(speaker *engine.Entity) color.NRGBA {
	if u.settings.HighContrast || speaker == nil || speaker.Object.Color.A == 0 && speaker == u.world.Player() {
		return u.theme().text
	}
	c := speaker.Object.Color
	if c.A == 0 {
		return voiceColors[crc32.ChecksumIEEE([]byte(speaker.ID))%uint32(len(voiceColors))]
	}
	for c.A = 0xff; color.GrayModel.Convert(c).(color.Gray).Y < 140; {
		c.R, c.G, c.B = c.R+(255-c.R)/8, c.G+(255-c.G)/8, c.B+(255-c.B)/8
	}
	return c
}

// floats reports whether a line is shown over its speaker, and not in a box.
func (u *UI) floats(d *engine.Dialog) bool {
	return d.Style == assets.SpeechFloating && !d.IsMenu() && u.world.Entity(d.Entity) != nil
}

// showSpeech shows the line, if there is one. A box ends at the height floor.
func (u *UI) showSpeech(floor int) {
	w := u.world
	d := w.Dialog()
	if d == nil {
		if u.speech.text = ""; !w.KeepsBox() {
			u.speech.boxed = nil
		} else if u.speech.boxed != nil {
			u.showBox(u.speech.boxed, typeset.Ink{Typing: true}, floor)
		}
		return
	}
	ink := typeset.Ink{Typing: true, Hidden: w.Revealed(d)}
	if u.floats(d) {
		u.showFloating(d, ink)
	} else if u.showBox(d, ink, floor); w.KeepsBox() {
		u.speech.boxed = new(*d)
	}
	// Chatter in the background leaves the buttons to the room, unless that takes none.
	if !w.CanAct() && u.take(pressAct|pressOther) {
		u.input = engine.Input{Action: engine.ActionAdvance}
	}
}

func (u *UI) showFloating(d *engine.Dialog, ink typeset.Ink) {
	speaker, text := u.world.Entity(d.Entity), d.Pages[d.Page]
	stage := u.frame.stage().Inset(pad)
	limit := min(18*u.frame.line, stage.Dx())
	if u.speech.speaker != d.Entity || u.speech.text != text || u.speech.limit != limit {
		width := u.evenWidth(text, limit)
		head := u.headroom(speaker, u.sizeOf(u.set(text, width, typeset.Centre)), stage)
		u.speech = speech{speaker: d.Entity, text: text, head: head.Sub(speaker.Pos), width: width, limit: limit}
	}
	block := u.set(text, u.speech.width, typeset.Centre)
	if block.Size.Y > 4*u.frame.line {
		block = u.setWithin(text, image.Pt(min(28*u.frame.line, stage.Dx()), stage.Dy()), typeset.Centre, u.frame.Scale)
	}
	size := u.sizeOf(block)
	head := u.frame.units(u.ToWindow(speaker.Previous.Lerp(speaker.Pos, u.between).Add(u.world.Parallax(speaker)).Add(u.speech.head)))
	if speaker.Sprite == nil && speaker.Object.Placeholder && speaker != u.world.Player() {
		head.Y -= typeset.DefaultSize // clear of its label
	}
	box := floatingOver(head, size, stage)
	for _, panel := range u.panels {
		if box.Overlaps(panel) {
			box = inside(box.Add(image.Pt(0, either(panel.Min.Y < stage.Dy()/2, panel.Max.Y-box.Min.Y, panel.Min.Y-box.Max.Y))), stage)
		}
	}
	ink.Color = u.voiceColor(speaker)
	u.float(block, box, ink)
}

const portraitSide = 48

// boxSpace is where boxes of speech and choices may lie. Lines any longer would be hard to read.
func (u *UI) boxSpace(floor int) image.Rectangle {
	width := min(u.frame.Size.X-2*pad, 34*u.frame.line)
	return boxAt(image.Pt((u.frame.Size.X-width)/2, cornerButton+pad), image.Pt(width, floor-cornerButton-2*pad))
}

// showPortrait takes its place from the start of in.
func (u *UI) showPortrait(file string, in *image.Rectangle) {
	frame := boxAt(in.Min, image.Pt(portraitSide+2, portraitSide+2))
	u.plate(frame, u.theme().well, u.theme().edge)
	u.mark(Mark{Box: frame.Inset(1), Picture: pictureFile(file)})
	in.Min.X += portraitRoom
}

// portraitRoom is the width that a portrait takes from the text.
const portraitRoom = portraitSide + 2 + 6

// showBox shows a line with its speaker's name and portrait, or narration without them.
func (u *UI) showBox(d *engine.Dialog, ink typeset.Ink, floor int) {
	f, t, space := &u.frame, u.theme(), u.boxSpace(floor)
	room, least, name := space.Inset(pad+1).Size().Sub(image.Pt(2*pad, 0)), 0, 0
	if d.Portrait != "" {
		room.X, least = room.X-portraitRoom, portraitSide+2
	}
	if d.Label != "" {
		name, least = f.line, max(least, 3*f.line)
	}
	narration := d.Label == "" && d.Portrait == ""
	if text := d.Pages[d.Page]; narration && u.set(text, room.X, typeset.Centre).Size.Y <= room.Y {
		room.X = u.evenWidth(text, room.X)
	}
	block := u.setWithin(d.Pages[d.Page], room.Sub(image.Pt(0, name)), either(narration, typeset.Centre, typeset.Start), f.Scale)
	size := u.sizeOf(block)
	box := space
	if box.Min.Y = box.Max.Y - max(size.Y+name, least) - 2*(pad+1); narration {
		box = centred(image.Pt(min(size.X+6*pad, box.Dx()), box.Dy()), box)
	}
	u.panel(box)
	in := box.Inset(pad + 1)
	if d.Portrait != "" {
		u.showPortrait(d.Portrait, &in)
	} else if narration {
		in = centred(size, in)
	} else {
		in.Min.X += pad / 2
	}
	if d.Label != "" {
		label, speaker := u.set(u.translate(d.Label), 0, typeset.Start), u.world.Entity(d.Entity)
		corner := image.Pt(either(block.RightToLeft, in.Max.X-label.Size.X, in.Min.X), in.Min.Y)
		u.write(label, boxAt(corner, label.Size), typeset.Ink{Color: either(speaker != nil && speaker.Object.Color.A > 0, u.voiceColor(speaker), t.accent)})
		in.Min.Y += name
	}
	ink.Color = t.text
	u.write(block, in, ink)
	if ink.Hidden >= len([]rune(d.Pages[d.Page])) && !d.Background && u.world.InputMode() != engine.InputNone {
		u.icon(iconDown, boxAt(box.Max.Sub(image.Pt(10, 8)), iconDown.Size()), t.accent)
	}
}
