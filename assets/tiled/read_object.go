package tiled

import (
	"cmp"
	"image/color"
	"strings"

	"github.com/yonder-engine/yonder/nav"
)

func (r *reader) readTemplate(n *node) *Object {
	if ref := n.get("tileset"); ref != nil {
		r.useTileset(ref)
	}
	object := n.get("object")
	if object == nil {
		r.errorf(n, "the template holds no object")
		return nil
	}
	return r.readObject(object)
}

func (r *reader) readObjects(group *node, layer *Layer) []*Object {
	var objects []*Object
	for n := range r.list(group, "objects").each("object") {
		o := r.readObject(n)
		o.Layer = layer
		if tile := o.Tile; tile != nil {
			o.Class = cmp.Or(o.Class, tile.Class)
			o.Properties = r.inherit(n, tile.Properties, o.Properties)
			o.Width = cmp.Or(o.Width, float64(tile.Rect.Dx()))
			o.Height = cmp.Or(o.Height, float64(tile.Rect.Dy()))
		} else if o.Shape == ShapeTile {
			// Its tile is gone, but its box still has a role to play.
			o.Shape, o.Flip = ShapeRectangle, 0
			sin, cos := sinCos(o.Rotation)
			o.X, o.Y = o.X+float64(o.Height*sin), o.Y-float64(o.Height*cos)
		}
		objects = append(objects, o)
	}
	return objects
}

// readObject lays what n says over its template. What its tile gives comes
// later, since an instance may name another tile than its template does.
func (r *reader) readObject(n *node) *Object {
	o := &Object{Visible: true, Opacity: 1}
	if ref := n.str("template"); ref != "" {
		if template := r.include(r.pos(n), templateFile, r.path(ref)).template; template != nil {
			*o = *template
		}
	}
	o.Pos = r.pos(n)
	o.ID = r.count(n, "id")
	o.Name = cmp.Or(n.str("name"), o.Name)
	o.Class = cmp.Or(classOf(n), o.Class)
	o.Properties = r.inherit(n, o.Properties, r.readProperties(n))
	o.X, o.Y = r.float(n, "x", 0), r.float(n, "y", 0)
	o.Width, o.Height = r.float(n, "width", o.Width), r.float(n, "height", o.Height)
	o.Rotation = r.float(n, "rotation", o.Rotation)
	o.Visible = r.flag(n, "visible", o.Visible)
	o.Opacity = r.opacity(n, o.Opacity)
	r.readShape(o, n)
	return o
}

func (r *reader) inherit(n *node, base, over Properties) Properties {
	if len(base) > 0 && len(over) > 0 && r.inherited <= maxInherited {
		if r.inherited += base.count(); r.inherited > maxInherited {
			r.errorf(n, "objects take more than %d properties from their templates and tiles; split the map", maxInherited)
		}
	}
	if r.inherited > maxInherited {
		return over
	}
	return base.overriddenBy(over)
}

// readShape leaves the template's shape, or the rectangle, unless n gives another.
func (r *reader) readShape(o *Object, n *node) {
	become := func(shape Shape) {
		o.Shape, o.Points, o.Tile, o.Flip, o.Text = shape, nil, nil, 0, nil
	}
	marked := func(name string) bool {
		mark := n.get(name)
		return mark != nil && (mark.kind == kindElement || r.flag(n, name, false))
	}
	var gid uint32
	if written := n.get("gid"); written != nil {
		var err error
		if gid, err = parseGID(written.text); err != nil {
			r.errorf(written, "%v", err)
		}
	}
	switch {
	case gid&idMask != 0:
		become(ShapeTile)
		o.Tile, o.Flip = r.tile(n, gid), Flip(gid>>flipShift)
	case marked("point"):
		become(ShapePoint)
	case marked("ellipse"):
		become(ShapeEllipse)
	case marked("capsule"):
		become(ShapeCapsule)
	case n.get("polygon") != nil:
		become(ShapePolygon)
		o.Points = r.readPoints(n.get("polygon"))
	case n.get("polyline") != nil:
		become(ShapePolyline)
		o.Points = r.readPoints(n.get("polyline"))
	case n.get("text") != nil:
		become(ShapeText)
		o.Text = r.readText(n.get("text"))
	}
}

func (r *reader) readPoints(n *node) []nav.Point {
	var points []nav.Point
	if n.kind != kindElement {
		for point := range n.each("") {
			if point.kind != kindObject {
				r.mustBe(n, `a list of points such as {"x": 0, "y": 0}`)
				return nil
			}
			points = append(points, r.point(point, "x", "y", 0))
		}
	}
	for pair := range strings.FieldsSeq(n.str("points")) {
		first, second, _ := strings.Cut(pair, ",")
		x, okX := parseNumber(first)
		y, okY := parseNumber(second)
		if !okX || !okY {
			r.errorf(n, "%.40q is not a point; write x,y with each within a billion of 0", pair)
			return nil
		}
		points = append(points, nav.Point{X: x, Y: y})
	}
	if len(points) == 0 {
		r.warnf(n, "this %s has no points", n.name)
	}
	return points
}

func (r *reader) readText(n *node) *Text {
	return &Text{
		Text:      cmp.Or(n.str("text"), strings.Clone(n.text)),
		Font:      cmp.Or(n.str("fontfamily"), "sans-serif"),
		Size:      r.integer(n, "pixelsize", 16, 0, maxSide),
		Color:     r.color(n, "color", color.NRGBA{A: 0xFF}),
		Wrap:      r.flag(n, "wrap", false),
		Bold:      r.flag(n, "bold", false),
		Italic:    r.flag(n, "italic", false),
		Underline: r.flag(n, "underline", false),
		Strikeout: r.flag(n, "strikeout", false),
		HAlign:    cmp.Or(n.str("halign"), "left"),
		VAlign:    cmp.Or(n.str("valign"), "top"),
	}
}
