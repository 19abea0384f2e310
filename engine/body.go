package engine

import (
	"image"
	"math"

	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
)

// facing returns which of north, east, south and west an entity is nearest to facing.
func (e *Entity) facing() byte {
	return byte(int(math.Round(normalAngle(e.Angle)/90))) & mage.FacingMask
}

func (e *Entity) setFacing(facing int) { e.Angle, e.turn = 90*float64(facing&mage.FacingMask), turn{} }

// shownAngle adds the quarter turns with which a script makes an entity walk backwards or sideways.
func (e *Entity) shownAngle() float64 {
	return e.Angle + 90*float64(e.traits.Marks&mage.TurnsMask>>mage.TurnsShift)
}

// facingAlong picks the nearest of the four directions. Of two as near, west wins, then north or south.
func facingAlong(v nav.Point) int {
	x, y := math.Abs(v.X), math.Abs(v.Y)
	switch {
	case v.X < 0 && x >= y:
		return 3
	case x > y || y == 0:
		return 1
	case v.Y < 0:
		return 0
	default:
		return 2
	}
}

// tileSize is the size by which a Mage entity's corner differs from its feet. Other entities have none.
func (w *World) tileSize(e *Entity) image.Point {
	if !w.mageRules() {
		return image.Point{}
	}
	return w.mageLook(e).Size()
}

// corner returns the x and y that scripts and the hex editor see: in a Mage project
// the bottom left corner, and elsewhere the feet.
func (w *World) corner(e *Entity) image.Point {
	return whole(e.Pos).Sub(image.Pt(w.tileSize(e).X/2, 0))
}

func (w *World) setCorner(e *Entity, at image.Point) {
	if w.mageRules() {
		at = image.Pt(int(uint16(at.X))+w.tileSize(e).X/2, int(uint16(at.Y)))
	}
	e.Pos = fractional(at)
}

// hitbox returns the middle of a Mage entity's lower half. Its Max is inside it.
func (w *World) hitbox(e *Entity) image.Rectangle {
	size := w.tileSize(e)
	low := whole(e.Pos).Add(image.Pt(size.X/4-size.X/2, -size.Y/2))
	return image.Rectangle{Min: low, Max: low.Add(size.Div(2))}
}

// centre is the point of an entity that geometry and the camera go by: the middle
// of its hitbox in a Mage project, and elsewhere its feet.
func (w *World) centre(e *Entity) nav.Point {
	if !w.mageRules() {
		return e.Pos
	}
	box := w.hitbox(e)
	return fractional(box.Min.Add(box.Size().Div(2)))
}

// longestStride is how far an entity can move in a tick and still be drawn on its way.
const longestStride = 64

func (w *World) setCentre(e *Entity, at nav.Point) {
	if w.mageRules() {
		w.setCorner(e, w.corner(e).Add(whole(at)).Sub(whole(w.centre(e))))
	} else {
		e.Pos, e.Motion = at, Motion{}
	}
	if e.Pos.Dist(e.Previous) > longestStride {
		e.Previous = e.Pos
	}
}

func whole(p nav.Point) image.Point      { return image.Pt(int(p.X), int(p.Y)) }
func fractional(p image.Point) nav.Point { return nav.Point{X: float64(p.X), Y: float64(p.Y)} }

func wholeRect(low, high nav.Point) image.Rectangle {
	return image.Rectangle{Min: whole(low), Max: whole(high)}
}
