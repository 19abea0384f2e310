package ui

import (
	"image"
	"sort"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// evenWidth returns the least width at which text takes no more rows than at limit, so that no word is left alone on the last.
func (u *UI) evenWidth(text string, limit int) int {
	height := func(width int) int { return u.set(text, width, typeset.Centre).Size.Y }
	least, wanted := limit/2+1, height(limit)
	if wanted < 2*u.frame.line {
		return limit
	}
	return least + sort.Search(limit-least, func(i int) bool { return height(least+i) <= wanted })
}

// headroom returns the point in the room over which a line of that size floats:
// the top of the speaker's head, or of a neighbour's whose face it would cover.
func (u *UI) headroom(speaker *engine.Entity, size image.Point, stage image.Rectangle) nav.Point {
	onScreen := func(p nav.Point) image.Point { return u.frame.units(u.ToWindow(p)) }
	low, high := u.world.Bounds(speaker)
	head := nav.Point{X: (low.X + high.X) / 2, Y: low.Y}
	highest := low.Y - (high.Y - low.Y) // any farther, and it would not seem to be the speaker's
	entities := u.world.Entities()
	for i := range entities {
		other := &entities[i]
		if other == speaker || !other.Active || other.Object.Role != assets.RoleActor {
			continue
		}
		low, high := u.world.Bounds(other)
		face := image.Rectangle{Min: onScreen(low), Max: onScreen(nav.Point{X: high.X, Y: (low.Y + high.Y) / 2})}
		if low.Y >= highest && face.Overlaps(floatingOver(onScreen(head), size, stage)) {
			head.Y = min(head.Y, low.Y)
		}
	}
	return head
}

func floatingOver(head, size image.Point, stage image.Rectangle) image.Rectangle {
	return inside(boxAt(head.Sub(image.Pt(size.X/2, size.Y+4)), size), stage)
}
