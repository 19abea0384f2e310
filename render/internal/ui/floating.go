package ui

import (
	"image"
	"math"
	"slices"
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

// headroom returns the point in the room over which a line of that size floats: the top of the speaker's head,
// or as near as clears the neighbours' faces. It gives way to one side before it rises, and never so far that it would seem another's.
func (u *UI) headroom(speaker *engine.Entity, size image.Point, stage image.Rectangle) nav.Point {
	var faces []image.Rectangle
	entities := u.world.Entities()
	for i := range entities {
		if other := &entities[i]; other != speaker && other.Active && other.Object.Role == assets.RoleActor {
			faces = append(faces, u.faceOf(other))
		}
	}
	body := u.boxOf(speaker)
	head := image.Pt(centreOf(body).X, body.Min.Y)
	best, least := image.Point{}, math.MaxInt
	for up := 0; up <= body.Dy()*2/3 && least > 0; up++ {
		for aside := -size.X / 2; aside <= size.X/2; aside++ {
			cost, shift := 3*up+max(aside, -aside), image.Pt(aside, -up)
			if cost < least && !slices.ContainsFunc(faces, floatingOver(head.Add(shift), size, stage).Overlaps) {
				best, least = shift, cost
			}
		}
	}
	low, high := u.world.Bounds(speaker)
	_, scale := u.camera()
	return nav.Point{X: (low.X + high.X) / 2, Y: low.Y}.Add(point(best).Scale(float64(u.frame.Scale) / scale))
}

func floatingOver(head, size image.Point, stage image.Rectangle) image.Rectangle {
	return inside(boxAt(head.Sub(image.Pt(size.X/2, size.Y+4)), size), stage)
}
