package engine

import (
	"image"
	"image/color"
	"math"
	"strconv"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
)

// The numbers by which MGS knows an entity's first animations.
const (
	animationIdle = iota
	animationWalk
	animationAction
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

func (w *World) mageLook(e *Entity) mage.Look { return w.project().LookOf(&e.traits, e.facing()) }

func (w *World) mageAppearance(e *Entity) Appearance {
	look := w.mageLook(e)
	return Appearance{
		Frame: w.game.TileFrame(look.Frame(int(e.traits.Frame)).Tile), Flip: look.Flip, Glitched: e.traits.Glitched,
		Scale: nav.Point{X: 1, Y: 1}, Tint: color.NRGBA{R: 255, G: 255, B: 255, A: 255}, Depth: e.Pos.Y,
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

// setAnimation starts a looping animation from its first frame.
func (w *World) setAnimation(e *Entity, number byte) {
	if e.traits.Animation, e.traits.Frame, e.traits.Elapsed = number, 0, 0; !w.mageRules() {
		e.playing = playback{}
	}
}

// animationName is what a sprite calls the animation that MGS knows by a number.
func animationName(number byte) string {
	if number > animationAction {
		return strconv.Itoa(int(number))
	}
	return [...]string{assets.PoseIdle, assets.PoseWalk, "action"}[number]
}

// numberedFrame returns the frame of a sprite's animation that MGS has set, or nil.
func (w *World) numberedFrame(e *Entity) (frame *assets.Frame, mirrored bool) {
	if e.traits.Animation == animationIdle {
		return nil, false
	}
	animation, mirrored := e.Sprite.Find(animationName(e.traits.Animation), e.shownAngle())
	if animation == nil {
		return nil, false
	}
	return &animation.Frames[int(e.traits.Frame)%len(animation.Frames)], mirrored
}

// frameTiming returns how many frames an entity's numbered animation has, and how long the present one lasts.
func (w *World) frameTiming(e *Entity) (frames, millis int) {
	if w.mageRules() {
		look := w.mageLook(e)
		return look.Frames(), look.Frame(int(e.traits.Frame)).Duration
	}
	if animation, _ := e.Sprite.Find(animationName(e.traits.Animation), e.shownAngle()); animation != nil {
		return len(animation.Frames), animation.Frames[int(e.traits.Frame)%len(animation.Frames)].Millis
	}
	return 1, 0
}

func (w *World) tickMillis() int { return int((w.game.Settings.Tick.Microseconds() + 500) / 1000) }

// animateFigures moves numbered animations on. Time left over from a frame is not carried into the next.
func (w *World) animateFigures() {
	if w.state.Hex.Open {
		return
	}
	for i := range w.entities {
		e := &w.entities[i]
		if w.mageRules() && e.traits.Kind == mage.KindTile || !w.mageRules() && e.traits.Animation == animationIdle {
			continue
		}
		frames, millis := w.frameTiming(e)
		if e.traits.Elapsed += w.tickMillis(); e.traits.Elapsed >= millis {
			e.traits.Frame, e.traits.Elapsed = e.traits.Frame+1, 0
		}
		if int(e.traits.Frame) >= frames {
			e.traits.Frame = 0
		}
	}
}

// aboutToWrap reports whether an entity's animation goes back to its first frame at the next tick.
func (w *World) aboutToWrap(e *Entity) bool {
	frames, millis := w.frameTiming(e)
	return int(e.traits.Frame) >= frames-1 && e.traits.Elapsed+w.tickMillis() >= millis
}

// record returns an entity as the hex editor shows it.
func (w *World) record(e *Entity) (r mage.Record) {
	if r.SetName(e.traits.Name); e.traits.Name == "" && !w.mageRules() {
		r.SetName(e.Object.Label)
	}
	at := w.corner(e)
	r.SetWord(mage.AtX, at.X)
	r.SetWord(mage.AtY, at.Y)
	r.SetWord(mage.AtInteract, w.wiring().ScriptIDs.ID(e.traits.OnInteract))
	r.SetWord(mage.AtTick, w.wiring().ScriptIDs.ID(e.traits.OnTick))
	r.SetWord(mage.AtLook, w.wiring().ScriptIDs.ID(e.traits.OnLook))
	r.SetWord(mage.AtPath, w.wiring().GeometryIDs.ID(e.traits.Path))
	r.SetWord(mage.AtPrimary, w.primaryIDs(e).ID(e.traits.Primary))
	r.SetWord(mage.AtSecondary, int(e.traits.Secondary))
	r[mage.AtKind], r[mage.AtAnimation], r[mage.AtFrame] = e.traits.Kind, e.traits.Animation, e.traits.Frame
	if r[mage.AtDirection] = e.traits.Marks | e.facing(); e.traits.Glitched {
		r[mage.AtDirection] |= mage.Glitched
	}
	return r
}

var noIDs mage.IDs

func (w *World) primaryIDs(e *Entity) *mage.IDs {
	if !w.mageRules() {
		return &noIDs
	}
	return &w.project().PrimaryIDs[e.traits.Kind%mage.KindCount]
}

// setRecord makes an entity what any 32 bytes say. Unless they move it too, a change of size keeps its centre in place.
func (w *World) setRecord(e *Entity, r mage.Record, pasted bool) {
	old, centre, kept := w.record(e), w.centre(e), e.traits
	differs := func(at, size int) bool { return string(old[at:at+size]) != string(r[at:at+size]) }
	if old == r {
		return
	}
	e.traits = w.project().Traits(w.wiring(), &r)
	if e.traits.Elapsed = kept.Elapsed; !differs(0, mage.NameSize) {
		e.traits.Name = kept.Name
	}
	if !differs(mage.AtPath, 2) {
		e.traits.Path = kept.Path
	}
	if facing := r[mage.AtDirection] & mage.FacingMask; facing != e.facing() {
		e.setFacing(int(facing))
	}
	if differs(mage.AtX, 4) || pasted && w.mageRules() {
		w.setCorner(e, image.Pt(r.Word(mage.AtX), r.Word(mage.AtY)))
		e.Motion, e.Previous = Motion{}, e.Pos
	} else if differs(mage.AtPrimary, 5) && w.mageRules() {
		w.setCentre(e, centre)
		e.Previous = e.Pos
	}
}
