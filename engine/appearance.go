package engine

import (
	"image/color"
	"time"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/nav"
)

// Appearance is how an entity is to be drawn now.
//
// The frame is placed by its Offset from the feet and flipped inside its own box
// by Flip; then, round the feet, it is mirrored, scaled and rotated, in that order.
type Appearance struct {
	Frame    *assets.Frame // nil if it has no picture
	Flip     tiled.Flip
	Mirrored bool        // left to right
	Glitched bool        // to be drawn garbled, as MGS scripts can ask
	Scale    nav.Point   // 1, 1 is the size of the frame
	Rotation float64     // degrees clockwise
	Tint     color.NRGBA // multiplies it; A is its opacity
	Depth    float64     // within a layer, greater is drawn later

	Fill, Stroke color.NRGBA // of its figure; see [World.AppendFigure]
	Morph        Morph       // to pass to [World.AppendFigure]
}

// Appearance returns an entity's look at this tick.
func (w *World) Appearance(e *Entity) Appearance {
	if w.mageRules() {
		return w.mageAppearance(e)
	}
	o := e.Object
	look := Appearance{Glitched: e.traits.Glitched, Scale: o.Scale.Scale(w.groundScale(e)), Rotation: o.Rotation, Depth: e.Pos.Y, Tint: w.light(e)}
	if o.HasDepth {
		look.Depth = o.Depth
	}
	w.inherit(&look, e)
	if e.Sprite != nil {
		look.Frame, look.Mirrored = w.frame(e)
		look.Flip = look.Frame.Flip ^ o.Flip
	}
	return look
}

func (w *World) groundScale(e *Entity) float64 {
	if !e.Object.Grounded || w.room == nil {
		return 1
	}
	return w.room.Ground.ScaleAt(e.Pos)
}

// posesInstead reports whether walking or talking comes before an animation that would otherwise never end.
func (w *World) posesInstead(e *Entity) bool {
	if !e.Object.PlaysOn {
		return false
	}
	talk, _ := e.Sprite.Find(assets.PoseTalk, e.Angle)
	return e.Moving() && !e.Motion.Slide && e.playing.Name == assets.PoseIdle || talk != nil && w.talking(e)
}

// standAgain ends what an object that plays on is showing, be that its state's animation.
func (e *Entity) standAgain() {
	if idle, _ := e.Sprite.Find(assets.PoseIdle, e.Angle); idle != nil && e.Object.PlaysOn {
		e.playing = playback{Name: assets.PoseIdle}
	}
}

// frame picks the first that applies of: a script's animation, walking, talking, the state, standing.
func (w *World) frame(e *Entity) (frame *assets.Frame, mirrored bool) {
	since := func(tick int) int { return int(w.duration(w.state.Tick - tick).Round(time.Millisecond).Milliseconds()) }
	if animation, mirrored := e.Sprite.Find(e.playing.Name, e.shownAngle()); animation != nil && !w.posesInstead(e) {
		// An actor goes back to standing; a thing stays as the animation left it.
		if millis := since(e.playing.Since); millis < animation.Millis() || e.Object.Role != assets.RoleActor || e.Object.PlaysOn {
			if e.Object.PlaysOn && animation.Loop {
				millis %= max(animation.Millis(), 1)
			}
			if millis = min(millis, animation.Millis()-1); e.playing.Reverse {
				millis = animation.Millis() - 1 - millis
			}
			return animation.At(millis), mirrored
		}
	}
	if animation, mirrored := e.Sprite.Find(assets.PoseWalk, e.shownAngle()); animation != nil && e.Moving() && !e.Motion.Slide {
		millis := since(e.Motion.Since)
		if e.Motion.Fast {
			millis = int(float64(millis) * fastPace)
		}
		return animation.At(millis % max(animation.Millis(), 1)), mirrored
	}
	if frame, mirrored := w.numberedFrame(e); frame != nil {
		return frame, mirrored
	}
	if animation, mirrored := e.Sprite.Find(assets.PoseTalk, e.shownAngle()); animation != nil && w.talking(e) {
		return animation.At(since(0) % max(animation.Millis(), 1)), mirrored
	}
	if animation, mirrored := e.Sprite.Find(e.State, e.shownAngle()); animation != nil {
		if e.stateSince == 0 && !animation.Loop {
			return animation.At(animation.Millis()), mirrored
		}
		return animation.At(since(e.stateSince)), mirrored
	}
	if animation, mirrored := e.Sprite.Find(assets.PoseIdle, e.shownAngle()); animation != nil {
		return animation.At(since(0)), mirrored
	}
	return &e.Sprite.Rest.Frames[0], false
}

// Bounds returns the box round an entity in room pixels: round its drawn shape,
// else its picture, else the figure or token that stands in for one.
func (w *World) Bounds(e *Entity) (low, high nav.Point) {
	if e.Object.Outline != nil {
		if low, high = e.Object.Outline.Bounds(); e.Transformed() {
			return w.carriedBounds(e, low, high)
		}
		return low.Add(e.Pos), high.Add(e.Pos)
	}
	look := w.Appearance(e)
	unit := float64(w.game.Settings.Height) / 27
	switch {
	case look.Frame != nil:
		size := look.Frame.Rect.Size()
		low, high = look.Frame.Offset, look.Frame.Offset.Add(nav.Point{X: float64(size.X), Y: float64(size.Y)})
	case e.Object.Role == assets.RoleActor:
		low, high = nav.Point{X: -unit, Y: -5 * unit}, nav.Point{X: unit}
	default:
		low, high = nav.Point{X: -unit, Y: -2 * unit}, nav.Point{X: unit}
	}
	if look.Mirrored {
		low.X, high.X = -high.X, -low.X
	}
	feet := w.Feet(e, 1)
	low, high = times(low, look.Scale).Add(feet), times(high, look.Scale).Add(feet)
	return nav.Point{X: min(low.X, high.X), Y: min(low.Y, high.Y)}, nav.Point{X: max(low.X, high.X), Y: max(low.Y, high.Y)}
}

// covers reports whether a point in the room is on an entity.
func (w *World) covers(e *Entity, p nav.Point) bool {
	if e.Object.Outline != nil && e.Transformed() {
		return e.Object.Outline.Contains(w.fromRoom(e, p))
	} else if e.Object.Outline != nil {
		return e.Object.Outline.Contains(p.Sub(e.Pos))
	}
	low, high := w.Bounds(e)
	return p.X >= low.X && p.X <= high.X && p.Y >= low.Y && p.Y <= high.Y
}

// EntityAt returns what the player points at in the room, or nil. Where things
// overlap, the one in front wins, but over a small one that it hides wholly only if both were given depths.
func (w *World) EntityAt(p nav.Point) *Entity {
	var best *Entity
	player := w.Player()
	for i := range w.entities {
		e := &w.entities[i]
		// A player with nothing to say of itself must not hide what is behind it.
		if !e.Clickable() || !w.Shown(e) || e == player && len(e.Object.Scripts) == 0 || !w.covers(e, p.Sub(w.Parallax(e))) {
			continue
		}
		if best == nil || best == player || e != player && w.pickedBefore(e, best) {
			best = e
		}
	}
	return best
}

func (w *World) pickedBefore(a, b *Entity) bool {
	if a.Object.HasDepth && b.Object.HasDepth && a.Object.Depth != b.Object.Depth {
		return a.Object.Depth > b.Object.Depth
	}
	aLow, aHigh := w.Bounds(a)
	bLow, bHigh := w.Bounds(b)
	aInside := aLow.X >= bLow.X && aLow.Y >= bLow.Y && aHigh.X <= bHigh.X && aHigh.Y <= bHigh.Y
	bInside := bLow.X >= aLow.X && bLow.Y >= aLow.Y && bHigh.X <= aHigh.X && bHigh.Y <= aHigh.Y
	if aInside != bInside {
		return aInside
	}
	return w.Appearance(a).Depth >= w.Appearance(b).Depth
}
