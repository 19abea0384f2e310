package ui

import (
	"image"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// coin is a ring of verbs round the place that was clicked.
type coin struct {
	target string
	verbs  []string
	at     image.Point
	floor  int // the height at which the inventory begins
}

func (u *UI) openCoin(verbs []string, target *engine.Entity) {
	c := &coin{target: target.Key, verbs: verbs, at: u.pointer(), floor: u.bag.top}
	boxes, _, whole := u.layCoin(c)
	if whole.In(u.frame.all()) {
		if u.coin, u.aimed = c, (aimed{}); u.hands.device == keys {
			u.hands.pointer = u.frame.window(centreOf(boxes[0]))
		}
		return
	}
	// So many verbs need a list that scrolls.
	u.open(&page{width: narrow, title: u.titled(target.Object.Label), rows: func() (rows []row) {
		for _, verb := range verbs {
			rows = append(rows, row{label: u.verbName(verb), pick: func() {
				if u.closePage(); u.target(c.target) != nil {
					u.do(verb, u.target(c.target))
				}
			}})
		}
		return rows
	}})
}

// layCoin puts one verb on top if their number is odd or four, and the rest in pairs to the left and right.
func (u *UI) layCoin(c *coin) (boxes []image.Rectangle, hub, whole image.Rectangle) {
	height, count := u.frame.line+4, len(c.verbs)
	top, bottom := count%2 == 1 || count >= 4, count%2 == 0 && count >= 4
	pairs := (count - either(top, 1, 0) - either(bottom, 1, 0)) / 2
	hub = centred(iconCoin.Size(), image.Rectangle{Min: c.at, Max: c.at})
	whole = hub
	for i, verb := range c.verbs {
		size := image.Pt(u.set(u.verbName(verb), 0, typeset.Centre).Size.X+2*pad+2, height)
		corner := image.Pt(-size.X/2, -pairs*(height+1)/2)
		switch side := i - either(top, 1, 0); {
		case side < 0:
			corner.Y -= height + 1
		case side == 2*pairs:
			corner.Y += pairs * (height + 1)
		default:
			corner = image.Pt(either(side%2 == 0, -size.X-10, 10), corner.Y+side/2*(height+1))
		}
		boxes = append(boxes, boxAt(c.at.Add(corner), size))
		whole = whole.Union(boxes[i])
	}
	whole.Min.Y -= u.frame.line + 3 // for the name
	space := u.frame.all().Inset(1)
	if whole.Dy() < c.floor { // its verbs would be lost among the items
		space.Max.Y = c.floor - 1
	}
	shift := inside(whole, space).Min.Sub(whole.Min)
	for i := range boxes {
		boxes[i] = boxes[i].Add(shift)
	}
	return boxes, hub.Add(shift), whole.Add(shift)
}

func (u *UI) showCoin() {
	c, t, target := u.coin, u.theme(), u.target(u.coin.target)
	boxes, hub, whole := u.layCoin(c)
	u.buttons, u.cursor = u.buttons[:0], iconArrow
	u.icon(iconCoin, hub, t.accent)
	name := u.set(u.translate(target.Object.Label), u.frame.Size.X-2*pad, typeset.Centre)
	u.float(name, inside(boxAt(image.Pt(centreOf(hub).X-name.Size.X/2, whole.Min.Y), name.Size), u.frame.all().Inset(1)), typeset.Ink{Color: t.text})
	chosen := ""
	for i, box := range boxes {
		u.buttons = append(u.buttons, centreOf(box))
		over := u.over(box)
		if over {
			chosen = c.verbs[i]
		}
		u.plate(box, either(over, t.lit, t.panel), either(over, t.accent, t.edge))
		u.writeCentred(u.set(u.verbName(c.verbs[i]), 0, typeset.Centre), box, either(over, t.accent, t.text))
	}
	if acted := u.take(pressAct); acted && chosen != "" {
		u.do(chosen, target)
	} else if acted || u.take(pressOther) {
		u.cancel()
	}
}
