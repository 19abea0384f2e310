package ui

import (
	"image"

	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// panelHeight has room for the sentence, and under it three rows of verbs beside two of items.
func panelHeight(line int) int { return line + 3 + 3*max(line+3, 15) + 2 }

// showNineVerbs shows the panel under the scene, and returns the height at which it begins.
func (u *UI) showNineVerbs() (top int) {
	f, t, verbs := &u.frame, u.theme(), u.world.Game().Settings.Verbs
	box := image.Rect(0, f.Size.Y-f.panel, f.Size.X, f.Size.Y)
	u.fill(image.Rect(0, f.stage().Max.Y, f.Size.X, f.Size.Y), t.outline)
	u.panels = append(u.panels, box)
	in := image.Rect(2, box.Min.Y+f.line+3, box.Max.X-2, box.Max.Y-2)

	cell, columns := image.Pt(0, in.Dy()/3), (len(verbs)+2)/3
	for _, verb := range verbs {
		cell.X = max(cell.X, u.set(u.verbName(verb), 0, typeset.Centre).Size.X+2*pad, in.Dx()*2/5/columns)
	}
	left := in
	left.Max.X = in.Min.X + min(columns*cell.X, in.Dx()*2/3)
	u.showGrid(&u.verbsFrom, left, image.Pt(max(cell.X, 1), cell.Y), len(verbs), func(i int, button image.Rectangle) {
		over, chosen := u.button(button) && u.world.CanAct(), verbs[i] == u.verb
		u.plate(button, either(over || chosen, t.lit, t.panel), either(chosen, t.accent, t.outline))
		u.writeCentred(u.set(u.verbName(verbs[i]), 0, typeset.Centre), button, either(over || chosen, t.accent, either(u.world.CanAct(), t.text, t.dim)))
		if over && u.take(pressAct) || u.in.digit == i+1 {
			u.verb, u.held = either(chosen, "", verbs[i]), ""
		}
	})
	in.Min.X = left.Max.X + pad
	u.plate(in, t.panel, t.outline)
	u.showItems(in)
	return box.Min.Y
}
