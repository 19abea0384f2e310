package tiled

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/yonder-engine/yonder/nav"
)

func (r *reader) readMap(n *node) *Map {
	if orientation := n.str("orientation"); orientation != "orthogonal" && orientation != "" {
		r.errorf(n.get("orientation"), "this map is %.40q, and only orthogonal maps are supported; change Orientation under Map > Map Properties", orientation)
		return nil
	}
	m := &Map{
		Pos:            r.pos(n),
		Class:          n.str("class"),
		Width:          r.integer(n, "width", 0, 0, maxSide),
		Height:         r.integer(n, "height", 0, 0, maxSide),
		TileWidth:      r.side(n, "tilewidth"),
		TileHeight:     r.side(n, "tileheight"),
		Infinite:       r.flag(n, "infinite", false),
		Background:     r.color(n, "backgroundcolor", color.NRGBA{}),
		ParallaxOrigin: r.point(n, "parallaxoriginx", "parallaxoriginy", 0),
		Properties:     r.readProperties(n),
	}
	switch order := n.str("renderorder"); order {
	case "", "right-down":
	case "right-up", "left-down", "left-up":
		m.RenderOrder = RenderOrder{Left: order != "right-up", Up: order != "left-down"}
	default:
		r.mustBe(n.get("renderorder"), "right-down, right-up, left-down or left-up")
	}
	for ref := range r.list(n, "tilesets").each("tileset") {
		if set := r.useTileset(ref); set != nil {
			m.Tilesets = append(m.Tilesets, set)
		}
	}
	slices.SortStableFunc(r.ranges, func(a, b tileRange) int { return cmp.Compare(a.first, b.first) })
	r.readLayers(m, n, &Layer{Visible: true, Opacity: 1, Parallax: nav.Point{X: 1, Y: 1}, Tint: Tint{1, 1, 1, 1}})
	return m
}

// readLayers appends the layers in a map or group; outer holds what their groups pass down.
func (r *reader) readLayers(m *Map, parent *node, outer *Layer) {
	list := r.list(parent, "layers")
	if list == nil {
		return
	}
	for i := range list.kids {
		n := &list.kids[i]
		kind := n.name
		if list.kind != kindElement {
			kind = n.str("type")
		} else if n.kind != kindElement {
			continue
		}
		var layer *Layer
		switch kind {
		case "layer", "tilelayer":
			layer = r.readLayer(n, TileLayer, outer)
			// Early versions moved layers by whole cells.
			layer.Offset.X += r.float(n, "x", 0) * float64(m.TileWidth)
			layer.Offset.Y += r.float(n, "y", 0) * float64(m.TileHeight)
			r.readCells(m, layer, n)
		case "objectgroup":
			layer = r.readLayer(n, ObjectLayer, outer)
			layer.TopDown = n.str("draworder") != "index"
			layer.Objects = r.readObjects(n, layer)
		case "imagelayer":
			layer = r.readLayer(n, ImageLayer, outer)
			if n.get("offsetx") == nil && n.get("offsety") == nil { // before Tiled 0.15
				layer.Offset.X += r.float(n, "x", 0)
				layer.Offset.Y += r.float(n, "y", 0)
			}
			layer.Image, _ = r.readImage(n)
			layer.RepeatX, layer.RepeatY = r.flag(n, "repeatx", false), r.flag(n, "repeaty", false)
		case "group":
			inner := r.readLayer(n, 0, outer)
			group := &Group{Pos: inner.Pos, Name: inner.Name, Class: inner.Class, Properties: inner.Properties}
			inner.Groups = slices.Clip(append(inner.Groups, group))
			r.readLayers(m, n, inner)
		default:
			if list.kind != kindElement {
				r.warnf(n, "a layer of type %.40q is not supported, and is left out", kind)
			}
		}
		if layer != nil {
			m.Layers = append(m.Layers, layer)
		}
	}
}

// readLayer reads what all layers and groups have.
func (r *reader) readLayer(n *node, kind LayerKind, outer *Layer) *Layer {
	offset := r.point(n, "offsetx", "offsety", 0)
	parallax := r.point(n, "parallaxx", "parallaxy", 1)
	tint := r.color(n, "tintcolor", color.NRGBA{0xFF, 0xFF, 0xFF, 0xFF})
	bounded := func(f float64) float64 { return min(max(f, -maxNumber), maxNumber) }
	return &Layer{
		Pos:        r.pos(n),
		Kind:       kind,
		ID:         r.count(n, "id"),
		Name:       n.str("name"),
		Class:      n.str("class"),
		Groups:     outer.Groups,
		Properties: r.readProperties(n),
		Visible:    r.flag(n, "visible", true) && outer.Visible,
		Opacity:    r.opacity(n, 1) * outer.Opacity,
		Offset:     nav.Point{X: offset.X + outer.Offset.X, Y: offset.Y + outer.Offset.Y},
		Parallax:   nav.Point{X: bounded(parallax.X * outer.Parallax.X), Y: bounded(parallax.Y * outer.Parallax.Y)},
		Tint: Tint{
			R: float64(tint.R) / 0xFF * outer.Tint.R,
			G: float64(tint.G) / 0xFF * outer.Tint.G,
			B: float64(tint.B) / 0xFF * outer.Tint.B,
			A: float64(tint.A) / 0xFF * outer.Tint.A,
		},
		Blend: cmp.Or(r.readBlend(n), outer.Blend),
	}
}

func (r *reader) readBlend(n *node) Blend {
	switch mode := n.str("mode"); mode {
	case "", "normal":
	case "add":
		return BlendAdd
	case "multiply":
		return BlendMultiply
	case "screen":
		return BlendScreen
	default:
		r.warnf(n.get("mode"), "the blend mode %.40q is not supported, so the layer is drawn normally; add, multiply and screen are", mode)
	}
	return BlendNormal
}
