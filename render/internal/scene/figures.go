package scene

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// figure is an entity in view, with all that decides how it is drawn.
type figure struct {
	engine.Appearance
	object    *assets.Object
	layer     *tiled.Layer // nil if it is not from this map
	band      int
	feet      nav.Point      // on the canvas
	low, high nav.Point      // of a placeholder, from its feet, in canvas pixels
	facing    float64        // of an actor's placeholder
	text      *typeset.Block // of a text object, or a placeholder's label
}

// findFigures lists the entities in view, in drawing order. corner is the view's before it was snapped.
func (s *Scene) findFigures(moment Moment, corner nav.Point) {
	entities, screen := s.world.Entities(), point(s.view.Screen.Max)
	for i := range entities {
		e := &entities[i]
		if e.Sprite == nil && !e.Object.Placeholder && textOf(e.Object) == nil && !isPainted(e.Object) && !s.world.Game().IsMage() || !s.world.Shown(e) {
			continue
		}
		f := figure{object: e.Object}
		f.band, f.layer = s.stage.place(e.Object)
		at := s.world.Feet(e, moment.Between)
		if f.layer != nil {
			x, y := s.stage.painter.Parallax(f.layer, s.view)
			at = at.Add(nav.Point{X: x, Y: y})
		}
		// A walker is snapped together with the camera that follows it, or it would tremble by a pixel.
		if f.feet = at.Scale(s.now.scale).Sub(s.now.corner); e.Pos != e.Previous {
			f.feet = at.Scale(s.now.scale).Sub(corner)
		}
		reach := s.reach(e) * s.now.scale
		if f.feet.X < -reach || f.feet.Y < -reach || f.feet.X > screen.X+reach || f.feet.Y > screen.Y+reach {
			continue
		}
		if f.Appearance = s.world.Appearance(e); f.Frame == nil {
			if !isPainted(e.Object) {
				s.describe(&f, e, moment)
			}
			f.feet = s.snap(f.feet)
		} else if offset := f.Frame.Offset.Scale(s.now.scale); s.inView(&f) {
			f.feet = s.snap(f.feet.Add(offset)).Sub(offset)
		} else {
			continue
		}
		s.figures = append(s.figures, f)
	}
	slices.SortStableFunc(s.figures, func(a, b figure) int { return cmp.Or(cmp.Compare(a.band, b.band), cmp.Compare(a.Depth, b.Depth)) })
	for i := range s.figures {
		s.figures[i].Depth = 0 // now that it is in the order, it is no reason to draw again
	}
}

// reach bounds, in room pixels, how far from its feet any of an entity is drawn.
func (s *Scene) reach(e *engine.Entity) float64 {
	if e.Transformed() || e.Object.Figure != nil || textOf(e.Object) != nil {
		return math.Inf(1)
	}
	if e.Sprite == nil {
		low, high := s.world.Bounds(e)
		return low.Dist(high) + low.Dist(e.Pos)
	}
	reach, ok := s.reaches[e.Sprite]
	if !ok {
		reach = spriteReach(e.Sprite)
		s.reaches[e.Sprite] = reach
	}
	ground := &s.now.room.Ground
	return reach * max(math.Abs(e.Object.Scale.X), math.Abs(e.Object.Scale.Y)) * max(ground.MinScale, ground.MaxScale, 1)
}

func spriteReach(sprite *assets.Sprite) (reach float64) {
	measure := func(animation *assets.Animation) {
		for i := 0; animation != nil && i < len(animation.Frames); i++ {
			reach = max(reach, animation.Frames[i].Offset.Len()+point(animation.Frames[i].Rect.Size()).Len())
		}
	}
	measure(sprite.Rest)
	for _, name := range sprite.Names() {
		for direction := range 8 {
			animation, _ := sprite.Find(name, float64(direction)*45)
			measure(animation)
		}
	}
	return reach
}

// frameGeoM is the way from a frame's own pixels to the canvas.
func (s *Scene) frameGeoM(f *figure) (geoM ebiten.GeoM) {
	geoM.Translate(f.Frame.Offset.X, f.Frame.Offset.Y)
	if f.Mirrored {
		geoM.Scale(-1, 1)
	}
	geoM.Scale(f.Scale.X*s.now.scale, f.Scale.Y*s.now.scale)
	geoM.Rotate(f.Rotation * math.Pi / 180)
	geoM.Translate(f.feet.X, f.feet.Y)
	return geoM
}

func (s *Scene) inView(f *figure) bool {
	geoM, size := s.frameGeoM(f), f.Frame.Rect.Size()
	var box image.Rectangle
	for _, corner := range [...]image.Point{{}, {X: size.X}, {Y: size.Y}, size} {
		x, y := geoM.Apply(float64(corner.X), float64(corner.Y))
		box = box.Union(image.Rect(int(x)-1, int(y)-1, int(x)+1, int(y)+1))
	}
	return f.Frame.Image != nil && box.Overlaps(s.view.Screen)
}

func (s *Scene) drawFigure(f *figure) {
	switch {
	case f.Frame != nil:
		s.drawSprite(f)
	case isPainted(f.object):
		s.drawPainted(f)
	case textOf(f.object) != nil:
		s.drawText(f)
	default:
		s.drawPlaceholder(f)
		s.drawLabel(f)
	}
}

func (s *Scene) drawSprite(f *figure) {
	options, blend := ebiten.DrawImageOptions{GeoM: s.frameGeoM(f), Filter: s.view.Filter}, tiled.BlendNormal
	options.ColorScale.Scale(float32(f.Tint.R)/255, float32(f.Tint.G)/255, float32(f.Tint.B)/255, 1)
	options.ColorScale.ScaleAlpha(float32(f.Tint.A) / 255)
	if layer := f.layer; layer != nil {
		options.ColorScale.Scale(float32(layer.Tint.R), float32(layer.Tint.G), float32(layer.Tint.B), 1)
		options.ColorScale.ScaleAlpha(float32(layer.Tint.A * layer.Opacity))
		blend = layer.Blend
	}
	if picture := s.pictures.Image(f.Frame.Image); f.Glitched {
		picture.DrawGlitched(s.canvas, f.Frame.Rect, f.Flip, blend, &options)
	} else {
		picture.DrawFlipped(s.canvas, f.Frame.Rect, f.Flip, blend, &options)
	}
}
