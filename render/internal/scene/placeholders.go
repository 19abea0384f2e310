package scene

import (
	"hash/crc32"
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

var (
	emptyColor  = color.NRGBA{0x1e, 0x20, 0x30, 0xff}
	floorColor  = color.NRGBA{0x4a, 0x52, 0x66, 0xff}
	edgeColor   = color.NRGBA{0x12, 0x11, 0x1c, 0xff}
	labelColor  = color.NRGBA{0xc8, 0xc6, 0xd4, 0xff}
	exitColor   = color.NRGBA{0x3f, 0x86, 0x6c, 0xff}
	playerColor = color.NRGBA{0xe8, 0xb0, 0x4c, 0xff}
	skinColor   = color.NRGBA{0xea, 0xd2, 0xb4, 0xff}
	thingColors = []color.NRGBA{
		{0xa8, 0x6c, 0x50, 0xff}, {0x58, 0x7f, 0xb0, 0xff}, {0x93, 0x68, 0xa6, 0xff},
		{0xb0, 0x5c, 0x68, 0xff}, {0x8c, 0x8e, 0x52, 0xff}, {0x4e, 0x8f, 0x9c, 0xff},
	}
)

// describe fills in the figure of an entity that has no picture.
func (s *Scene) describe(f *figure, e *engine.Entity, moment Moment) {
	if textOf(e.Object) != nil {
		f.text = s.setText(e.Object)
		return
	}
	low, high := s.world.Bounds(e)
	f.low, f.high, f.facing = s.snap(low.Sub(e.Pos).Scale(s.now.scale)), s.snap(high.Sub(e.Pos).Scale(s.now.scale)), e.Angle
	if e != s.world.Player() {
		scale := moment.Label * s.now.detail
		style := typeset.Style{Size: typeset.DefaultSize, Scale: scale, Width: max(int(f.high.X-f.low.X)/scale-2, 48), Align: typeset.Centre}
		f.text = s.fonts.Set(s.world.Translate(e.Object.Label), style)
	}
}

func (s *Scene) colorOf(o *assets.Object) color.NRGBA {
	switch {
	case o.Color.A > 0:
		return o.Color
	case o.Role == assets.RoleExit:
		return exitColor
	case o.ID == s.world.Game().Settings.Player:
		return playerColor
	}
	return thingColors[crc32.ChecksumIEEE([]byte(o.ID))%uint32(len(thingColors))]
}

func (s *Scene) drawPlaceholder(f *figure) {
	low, high := f.feet.Add(f.low), f.feet.Add(f.high)
	var path vector.Path
	switch {
	case f.object.Role == assets.RoleActor:
		s.drawPawn(f, low, high)
		return
	case f.object.Outline != nil:
		for _, ring := range f.object.Outline {
			addRing(&path, ring, func(p nav.Point) nav.Point { return s.snap(p.Scale(s.now.scale).Add(f.feet)) })
		}
	default:
		middle := low.Lerp(high, 0.5)
		addRing(&path, []nav.Point{{X: middle.X, Y: low.Y}, {X: high.X, Y: middle.Y}, {X: middle.X, Y: high.Y}, {X: low.X, Y: middle.Y}}, s.snap)
	}
	s.drawShape(&path, s.colorOf(f.object))
}

// drawPawn draws an actor as a playing piece, with eyes that show which way it faces.
func (s *Scene) drawPawn(f *figure, low, high nav.Point) {
	radius := min((high.X-low.X)/2, (high.Y-low.Y)/4) * 0.85
	head := nav.Point{X: (low.X + high.X) / 2, Y: low.Y + radius}
	neck := head.Y + radius*0.8
	var body, face vector.Path
	addRing(&body, []nav.Point{{X: head.X - radius*0.6, Y: neck}, {X: head.X + radius*0.6, Y: neck}, high, {X: low.X, Y: high.Y}}, s.snap)
	s.drawShape(&body, s.colorOf(f.object))
	face.Arc(float32(head.X), float32(head.Y), float32(radius), 0, 2*math.Pi, vector.Clockwise)
	face.Close()
	s.drawShape(&face, skinColor)
	for _, side := range [...]float64{-25, 25} {
		if sin, cos := math.Sincos((f.facing + side) * math.Pi / 180); cos < 0.1 {
			size := math.Ceil(radius / 5)
			eye := s.snap(nav.Point{X: head.X + sin*radius*0.7 - size/2, Y: head.Y - size})
			vector.FillRect(s.canvas, float32(eye.X), float32(eye.Y), float32(size), float32(size), edgeColor, false)
		}
	}
}

func addRing(path *vector.Path, ring []nav.Point, place func(nav.Point) nav.Point) {
	for i, p := range ring {
		if p = place(p); i == 0 {
			path.MoveTo(float32(p.X), float32(p.Y))
		} else {
			path.LineTo(float32(p.X), float32(p.Y))
		}
	}
	path.Close()
}

func (s *Scene) drawShape(path *vector.Path, fill color.NRGBA) {
	options := vector.DrawPathOptions{AntiAlias: s.view.Filter == ebiten.FilterLinear}
	options.ColorScale.ScaleWithColor(edgeColor)
	vector.StrokePath(s.canvas, path, &vector.StrokeOptions{Width: float32(2 * s.now.detail), LineJoin: vector.LineJoinRound}, &options)
	options.ColorScale.Reset()
	options.ColorScale.ScaleWithColor(fill)
	vector.FillPath(s.canvas, path, &vector.FillOptions{FillRule: vector.FillRuleEvenOdd}, &options)
}

// drawLabel names a placeholder: inside a shape with room for it, or else above.
func (s *Scene) drawLabel(f *figure) {
	low, high := f.feet.Add(f.low), f.feet.Add(f.high)
	box := image.Rect(int(low.X), int(low.Y), int(high.X), int(high.Y)).Intersect(s.view.Screen)
	if f.text == nil || box.Empty() {
		return
	}
	size := f.text.Pixels()
	at := box.Min.Add(box.Size().Sub(size).Div(2))
	if f.object.Role == assets.RoleActor || box.Dx() < size.X || box.Dy() < size.Y {
		at.Y = box.Min.Y - size.Y - s.now.detail
	}
	last := s.view.Screen.Max.Sub(size)
	var geoM ebiten.GeoM
	geoM.Translate(float64(max(min(at.X, last.X-1), 1)), float64(max(min(at.Y, last.Y), 0)))
	f.text.Draw(s.canvas, geoM, typeset.Ink{Color: labelColor, Outline: edgeColor})
}
