package overlay

import (
	"image"
	"image/color"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
)

// plate is a dark ground with cut corners.
func (o *Overlay) plate(s *sheet, box image.Rectangle) {
	ground := color.NRGBA{0x0C, 0x0A, 0x16, 0xB8}
	if o.legibility.HighContrast {
		ground = black
	}
	s.fill(image.Rect(box.Min.X+1, box.Min.Y, box.Max.X-1, box.Min.Y+1), ground)
	s.fill(image.Rect(box.Min.X, box.Min.Y+1, box.Max.X, box.Max.Y-1), ground)
	s.fill(image.Rect(box.Min.X+1, box.Max.Y-1, box.Max.X-1, box.Max.Y), ground)
}

// layOutPrompt names what the interact button would reach.
func (o *Overlay) layOutPrompt() {
	target := o.world.Facing()
	if target == nil || !o.world.ShowsHoverNames() {
		return
	}
	name := o.world.NameOf(target)
	size := o.set(name).Size
	at := image.Pt((o.size.X-size.X)/2, o.size.Y-size.Y-8)
	if name != "" {
		o.plate(&o.boxes, boxAt(at.Sub(image.Pt(5, 2)), size.X+10, size.Y+4))
		o.write(at, name, -1)
	}
}

// layOutInventory shows what is carried along the top, by its icon or else its name.
func (o *Overlay) layOutInventory() {
	const side, gap = 16, 2
	at := image.Pt(2*gap, 2*gap)
	for _, id := range o.world.Inventory() {
		carried, width := o.world.Item(id), side
		name := o.world.NameOf(carried)
		if carried.Object.Icon == "" {
			width = o.set(name).Size.X + 2*gap
		}
		if at.X+width > o.size.X-2*side {
			at = image.Pt(2*gap, at.Y+side+3*gap)
		}
		o.plate(&o.boxes, boxAt(at, width+2*gap, side+2*gap))
		if inside := at.Add(image.Pt(gap, gap)); carried.Object.Icon == "" {
			o.write(inside.Add(image.Pt(gap, gap)), name, -1)
		} else {
			o.boxes.add(item{kind: itemPicture, box: boxAt(inside, side, side), picture: tiled.Image{Path: carried.Object.Icon}})
		}
		at.X += width + 3*gap
	}
}

// layOutOutlines draws a Mage map's walls in red and its geometry in green.
func (o *Overlay) layOutOutlines() {
	w, half := o.world, nav.Point{X: float64(o.size.X) / 2, Y: float64(o.size.Y) / 2}
	corner := w.Camera().Pos.Sub(half)
	line := func(a, b nav.Point, c color.NRGBA) {
		a, b = a.Sub(corner), b.Sub(corner)
		o.boxes.add(item{kind: itemLine, box: image.Rectangle{Min: image.Pt(int(a.X), int(a.Y)), Max: image.Pt(int(b.X), int(b.Y))}, color: c})
	}
	o.walls = w.Walls(o.walls[:0], corner, w.Camera().Pos.Add(half))
	for _, wall := range o.walls {
		line(wall.A, wall.B, color.NRGBA{0xFF, 0x30, 0x30, 0xFF})
	}
	green := color.NRGBA{0x30, 0xFF, 0x30, 0xFF}
	for _, g := range mage.WiringOf(w.Room()).Geometry {
		line(g.Points[0].Sub(nav.Point{X: 2}), g.Points[0].Add(nav.Point{X: 2}), green)
		for i, p := range g.Points {
			if i+1 < len(g.Points) || g.Closed {
				line(p, g.Points[(i+1)%len(g.Points)], green)
			}
		}
	}
}
