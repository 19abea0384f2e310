package scene

import (
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/nav"
)

// shapes is the room to work in for objects that have a fill or a stroke.
type shapes struct {
	points []nav.Point
	path   vector.Path
}

// isPainted reports whether an object is a shape with a fill or a stroke that Tiled shows.
func isPainted(o *assets.Object) bool {
	return o.Figure != nil && o.Source.Visible && o.Source.Layer.Visible
}

// aroundFeet is the way from canvas pixels measured from a figure's feet, as it was drawn, to the canvas.
func (f *figure) aroundFeet() (geoM ebiten.GeoM) {
	geoM.Scale(f.Scale.X, f.Scale.Y)
	geoM.Rotate(f.Rotation * math.Pi / 180)
	geoM.Translate(f.feet.X, f.feet.Y)
	return geoM
}

func (s *Scene) drawPainted(f *figure) {
	geoM, path := f.aroundFeet(), &s.shapes.path
	s.shapes.points = s.world.AppendFigure(s.shapes.points[:0], f.object, f.Morph)
	path.Reset()
	for i, p := range s.shapes.points {
		if x, y := geoM.Apply(p.X*s.now.scale, p.Y*s.now.scale); i == 0 {
			path.MoveTo(float32(x), float32(y))
		} else {
			path.LineTo(float32(x), float32(y))
		}
	}
	if f.object.Source.Shape.Closed() {
		path.Close()
	}
	paint := func(c color.NRGBA) vector.DrawPathOptions {
		options := vector.DrawPathOptions{AntiAlias: s.view.Filter == ebiten.FilterLinear}
		c = f.tinted(c)
		options.ColorScale.Scale(float32(c.R)/255, float32(c.G)/255, float32(c.B)/255, 1)
		options.ColorScale.ScaleAlpha(float32(c.A) / 255)
		return options
	}
	if options := paint(f.Fill); options.ColorScale.A() > 0 {
		vector.FillPath(s.canvas, path, nil, &options)
	}
	if options := paint(f.Stroke); options.ColorScale.A() > 0 {
		width := min(f.object.StrokeWidth*s.now.scale*math.Sqrt(math.Abs(f.Scale.X*f.Scale.Y)), maxCanvas)
		vector.StrokePath(s.canvas, path, &vector.StrokeOptions{Width: float32(width), MiterLimit: 4}, &options)
	}
}

// tinted returns a colour as a figure and its layer change it.
func (f *figure) tinted(c color.NRGBA) color.NRGBA {
	r, g, b, a := 1.0, 1.0, 1.0, 1.0
	if layer := f.layer; layer != nil {
		r, g, b, a = layer.Tint.R, layer.Tint.G, layer.Tint.B, layer.Tint.A*min(max(layer.Opacity, 0), 1)
	}
	mix := func(own, tint uint8, layer float64) uint8 {
		return uint8(math.Round(float64(own) * float64(tint) / 255 * layer))
	}
	return color.NRGBA{R: mix(c.R, f.Tint.R, r), G: mix(c.G, f.Tint.G, g), B: mix(c.B, f.Tint.B, b), A: mix(c.A, f.Tint.A, a)}
}
