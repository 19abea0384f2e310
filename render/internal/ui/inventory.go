package ui

import (
	"image"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// bag is the state of the inventory on screen.
type bag struct {
	shut   bool
	from   int    // the first item in view
	newest string // the last item, which is brought into view when it changes
	first  image.Point
	top    int // of its panel
}

// showInventory shows the items, and with nine verbs those too. It returns the height at which they begin.
func (u *UI) showInventory() (top int) {
	f, w, d := &u.frame, u.world, u.world.Dialog()
	boxed := d != nil && !u.floats(d) && (d.IsMenu() || !d.Background) || d == nil && w.KeepsBox() && u.speech.boxed != nil
	if !w.ShowsInterface() || boxed || f.panel == 0 && len(w.Inventory()) == 0 {
		return f.Size.Y
	}
	// While the game takes no orders, a click on the items still moves a line on.
	if !w.CanAct() {
		defer func(in controls) { u.in = in }(u.in)
		u.in = controls{}
	}
	jump := u.take(pressInventory)
	if f.panel > 0 {
		top = u.showNineVerbs()
	} else {
		top = u.showBar(jump)
	}
	if jump && !u.bag.shut && len(w.Inventory()) > 0 {
		u.hands.pointer, u.aimed = f.window(u.bag.first), aimed{}
	}
	return top
}

// showBar is a strip in the corner that is only as long as its items, and folds away to uncover the room.
func (u *UI) showBar(jump bool) (top int) {
	f, t, cell := &u.frame, u.theme(), u.cellSize()
	handle := boxAt(image.Pt(3, f.Size.Y-cell.Y-3), image.Pt(cornerButton, cell.Y))
	items := boxAt(image.Pt(handle.Max.X, handle.Min.Y), image.Pt(len(u.world.Inventory())*cell.X, cell.Y))
	if space := f.Size.X - 3 - items.Min.X; items.Dx() > space {
		items.Max.X = items.Min.X + max((space-2*arrowWidth)/cell.X, 1)*cell.X + 2*arrowWidth
	}
	over := u.button(handle) && u.world.CanAct()
	if over {
		u.hint = u.translate(uitext.Inventory)
	}
	if over && u.take(pressAct) || jump && (u.bag.shut || u.over(items)) {
		u.bag.shut = !u.bag.shut
	}
	box := either(u.bag.shut, handle, handle.Union(items)).Inset(-1)
	u.panel(box)
	u.icon(iconBag, handle, either(over, t.accent, t.dim))
	if u.panels = append(u.panels, box); !u.bag.shut {
		u.showItems(items)
	}
	return box.Min.Y
}

func (u *UI) cellSide() int { return either(u.frame.panel > 0, 22, max(22, u.frame.Size.Y/10)) }

// cellSize is wide enough for the names of items that have no picture.
func (u *UI) cellSize() image.Point {
	size := image.Pt(u.cellSide(), u.cellSide())
	for _, id := range u.world.Inventory() {
		item := u.world.Item(id)
		if _, ok := iconOf(item); !ok {
			size.X = max(size.X, min(u.set(u.translate(item.Object.Label), 0, typeset.Centre).Size.X+2*pad, 6*u.frame.line))
		}
	}
	return size
}

// iconOf returns an item's icon, or else how it looks in the room.
func iconOf(item *engine.Entity) (Picture, bool) {
	if item.Object.Icon != "" {
		return pictureFile(item.Object.Icon), true
	}
	if item.Sprite == nil {
		return Picture{}, false
	}
	animation, _ := item.Sprite.Find(item.State, item.Angle)
	frame := either(animation != nil, animation, item.Sprite.Rest).Frames[0]
	if frame.Image == nil {
		return Picture{}, false
	}
	return Picture{Image: *frame.Image, Part: frame.Rect}, true
}

func (u *UI) showItems(box image.Rectangle) {
	t, ids := u.theme(), u.world.Inventory()
	if len(ids) > 0 && ids[len(ids)-1] != u.bag.newest {
		u.bag.newest, u.bag.from = ids[len(ids)-1], len(ids)
	}
	u.showGrid(&u.bag.from, box, u.cellSize(), len(ids), func(i int, cell image.Rectangle) {
		item, over := u.world.Item(ids[i]), u.button(cell) && u.world.CanAct()
		if i == u.bag.from {
			u.bag.first = centreOf(cell)
		}
		u.plate(cell, either(over || item.ID == u.held, t.lit, t.well), either(item.ID == u.held, t.accent, t.panel))
		if picture, ok := iconOf(item); ok {
			u.mark(Mark{Box: cell.Inset(1), Picture: picture})
		} else {
			u.clip = cell.Inset(1)
			u.writeCentred(u.setWithin(u.translate(item.Object.Label), cell.Inset(2).Size(), typeset.Centre, u.frame.Scale), cell, t.text)
			u.clip = image.Rectangle{}
		}
		if over {
			u.pointAt(item)
		}
	})
}

const arrowWidth = 12

// showGrid shows as many cells as fit, a column at a time, between arrows if there are more.
func (u *UI) showGrid(from *int, box image.Rectangle, cell image.Point, count int, show func(i int, cell image.Rectangle)) {
	t, rows := u.theme(), max(box.Dy()/cell.Y, 1)
	needed, columns := (count+rows-1)/rows, box.Dx()/cell.X
	first := *from / rows
	if needed > columns {
		columns = max((box.Dx()-2*arrowWidth)/cell.X, 1)
		first = min(first, needed-columns)
		if u.over(box) && u.in.scroll != 0 && u.hands.device == mouse {
			first += either(u.in.scroll < 0, -1, 1)
		}
		arrow := func(icon *Icon, x, step int, more bool) {
			button := boxAt(image.Pt(x, box.Min.Y), image.Pt(arrowWidth, box.Dy()))
			over := u.button(button)
			if u.icon(icon, button, either(more, either(over, t.accent, t.text), t.well)); over && u.take(pressAct) {
				first += step * max(columns-1, 1)
			}
		}
		arrow(iconLeft, box.Min.X, -1, first > 0)
		box.Min.X += arrowWidth
		arrow(iconRight, box.Min.X+columns*cell.X, 1, first < needed-columns)
	}
	*from = max(min(first, needed-columns), 0) * rows
	for i := *from; i < min(*from+columns*rows, count); i++ {
		show(i, boxAt(box.Min.Add(image.Pt((i-*from)/rows*cell.X, i%rows*cell.Y)), cell))
	}
}
