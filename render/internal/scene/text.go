package scene

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/render/internal/typeset"
)

// textOf returns what an object says if it is a text object that Tiled shows, or nil.
func textOf(o *assets.Object) *tiled.Text {
	if o.Source == nil || !o.Source.Visible || !o.Source.Layer.Visible {
		return nil
	}
	return o.Source.Text
}

// maxTextSize keeps a mistyped size from asking for glyphs larger than a texture.
const maxTextSize = 256

func (s *Scene) setText(o *assets.Object) *typeset.Block {
	text := o.Source.Text
	style := typeset.Style{Size: float64(min(max(text.Size, 1), maxTextSize)), Scale: s.now.detail}
	if text.Wrap {
		style.Width = int(o.Source.Width)
	}
	switch text.HAlign {
	case "center":
		style.Align = typeset.Centre
	case "right":
		style.Align = typeset.End
	}
	return s.fonts.Set(s.world.Translate(text.Text), style)
}

var alignShares = map[string]float64{"center": 0.5, "right": 1, "bottom": 1}

func (s *Scene) drawText(f *figure) {
	source, detail := f.object.Source, float64(s.now.detail)
	spare := nav.Point{X: source.Width, Y: source.Height}.Sub(point(f.text.Size))
	corner := s.snap(source.Position().Sub(f.object.At).Scale(s.now.scale).Add(f.feet)).Sub(f.feet)
	var geoM ebiten.GeoM
	geoM.Translate(math.Round(spare.X*alignShares[source.Text.HAlign])*detail, math.Round(spare.Y*alignShares[source.Text.VAlign])*detail)
	geoM.Scale(s.now.scale/detail, s.now.scale/detail)
	geoM.Rotate(source.Rotation * math.Pi / 180)
	geoM.Translate(corner.X, corner.Y)
	geoM.Concat(f.aroundFeet())
	f.text.Draw(s.canvas, geoM, typeset.Ink{Color: f.tinted(source.Text.Color)})
}
