package paint

import (
	"cmp"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets/tiled"
)

// objectPlan is a layer's visible tile objects in drawing order, in runs that are culled whole.
type objectPlan struct{ runs []objectRun }

type objectRun struct {
	bounds  rect
	objects []placedObject
}

type placedObject struct {
	*tiled.Object
	bounds rect
}

const runLength = 32

func (p *Painter) objectPlan(layer *tiled.Layer) *objectPlan {
	plan := p.objects[layer]
	if plan != nil {
		return plan
	}
	var placed []placedObject
	for _, o := range layer.Objects {
		if o.Tile != nil && o.Visible {
			placed = append(placed, placedObject{o, objectBounds(o)})
		}
	}
	if layer.TopDown {
		slices.SortStableFunc(placed, func(a, b placedObject) int { return cmp.Compare(a.Y, b.Y) })
	}
	plan = &objectPlan{}
	for objects := range slices.Chunk(placed, runLength) {
		run := objectRun{nowhere, objects}
		for _, o := range objects {
			run.bounds = run.bounds.union(o.bounds)
		}
		plan.runs = append(plan.runs, run)
	}
	p.objects[layer] = plan
	return plan
}

// visitObjects calls visit, until it returns false, for the objects that overlap seen, in drawing order.
func (p *Painter) visitObjects(layer *tiled.Layer, seen rect, visit func(*tiled.Object) bool) {
	for _, run := range p.objectPlan(layer).runs {
		if !run.bounds.overlaps(seen) {
			continue
		}
		for _, o := range run.objects {
			if o.bounds.overlaps(seen) && (p.Skip == nil || !p.Skip(o.Object)) && !visit(o.Object) {
				return
			}
		}
	}
}

// objectBox returns a tile object's box round its anchor, and the way from there to its layer's pixels.
func objectBox(o *tiled.Object) (box rect, geoM ebiten.GeoM) {
	corner := o.Corner()
	w, h := o.Width, o.Height
	if o.Flip&tiled.FlipDiagonal != 0 {
		// As in a cell, the turned tile keeps its bottom-left corner.
		corner.Y += h - w
		w, h = h, w
	}
	geoM.Rotate(o.Rotation * math.Pi / 180)
	geoM.Translate(o.X, o.Y)
	return rect{0, 0, w, h}.moved(corner.X, corner.Y), geoM
}

func objectBounds(o *tiled.Object) rect {
	box, geoM := objectBox(o)
	return box.transformed(geoM)
}

func (p *Painter) addObject(o *tiled.Object, layerGeoM ebiten.GeoM, layerColor ebiten.ColorScale, time int64) {
	b := &p.cache.batch
	box, geoM := objectBox(o)
	geoM.Concat(layerGeoM)
	b.geoM, b.color = geoM, layerColor
	b.color.ScaleAlpha(float32(o.Opacity))
	p.addTile(o.Tile.At(time), box, o.Flip)
}
