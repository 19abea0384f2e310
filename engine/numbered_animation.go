package engine

import (
	"image/color"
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

func (w *World) mageLook(e *Entity) mage.Look { return w.project().LookOf(&e.traits, e.facing()) }

func (w *World) mageAppearance(e *Entity) Appearance {
	look := w.mageLook(e)
	return Appearance{
		Frame: w.game.TileFrame(look.Frame(int(e.traits.Frame)).Tile), Flip: look.Flip, Glitched: e.traits.Glitched,
		Scale: nav.Point{X: 1, Y: 1}, Tint: color.NRGBA{R: 255, G: 255, B: 255, A: 255}, Depth: e.Pos.Y,
	}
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
