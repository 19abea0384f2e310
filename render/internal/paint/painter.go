// Package paint draws the art of Tiled maps with Ebitengine, a layer or an
// object at a time, so that a game can put its own entities in between.
//
// The cost of a call follows what is in view, and once pictures are loaded and
// a layer has been seen, nothing is allocated. Shapes and text are not art, and
// are not drawn. Nothing here is safe for concurrent use.
package paint

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/yonder-engine/yonder/assets/tiled"
)

// View is a camera at one instant.
type View struct {
	// Screen is the part of the target that shows the map: its bounds, as a rule.
	// What lies outside is not cut off; to clip, draw on a sub-image.
	Screen     image.Rectangle
	GeoM       ebiten.GeoM       // from map pixels to the target's
	Filter     ebiten.Filter     // linear, or else nearest
	Color      ebiten.ColorScale // on top of each layer's tint and opacity
	Time       int64             // milliseconds into the tiles' animations
	NoParallax bool
}

// Painter draws one map.
type Painter struct {
	// Skip, if set, names the objects that Layer and Changes leave out, such as those that became entities.
	Skip func(*tiled.Object) bool

	m       *tiled.Map
	cache   *Cache
	cells   map[*tiled.Layer]*cellPlan
	objects map[*tiled.Layer]*objectPlan
	// The picture looked up last, which is most often the next one too.
	lastImage   *tiled.Image
	lastPicture *Picture
}

// New returns a painter that takes its pictures from cache.
func New(m *tiled.Map, cache *Cache) *Painter {
	return &Painter{m: m, cache: cache, cells: map[*tiled.Layer]*cellPlan{}, objects: map[*tiled.Layer]*objectPlan{}}
}

// Preload loads the pictures of the map's visible art, so that no frame has to.
func (p *Painter) Preload() {
	load := func(tile *tiled.Tile) {
		p.picture(tile)
		for _, frame := range tile.Animation {
			p.picture(frame.Tile)
		}
	}
	p.lastImage = nil // so that the cache sees every use
	for _, layer := range p.m.Layers {
		if !layer.Visible {
			continue
		}
		if layer.Image != nil {
			p.backdrop(layer)
		}
		for _, tile := range layer.Used {
			load(tile)
		}
		for _, o := range layer.Objects {
			if o.Tile != nil && o.Visible {
				load(o.Tile)
			}
		}
	}
}

// picture returns nil for a tile that has none.
func (p *Painter) picture(tile *tiled.Tile) *Picture {
	if tile.Image == nil {
		return nil
	}
	if tile.Image != p.lastImage {
		p.lastImage, p.lastPicture = tile.Image, p.cache.Image(tile.Image)
	}
	return p.lastPicture
}

// Map draws every visible layer.
func (p *Painter) Map(dst *ebiten.Image, view View) {
	for _, layer := range p.m.Layers {
		if layer.Visible {
			p.Layer(dst, layer, view)
		}
	}
}

// Layer draws a layer of any kind, even a hidden one: that is the caller's to
// decide. Of an object layer it draws the visible tile objects, in Tiled's order.
func (p *Painter) Layer(dst *ebiten.Image, layer *tiled.Layer, view View) {
	b, seen := p.begin(dst, layer, view)
	switch layer.Kind {
	case tiled.TileLayer:
		p.visitCells(layer, seen, func(cell tiled.Cell, box rect) bool {
			p.addTile(cell.Tile.At(view.Time), box, cell.Flip)
			return true
		})
	case tiled.ObjectLayer:
		geoM, color := b.geoM, b.color
		p.visitObjects(layer, seen, func(o *tiled.Object) bool {
			p.addObject(o, geoM, color, view.Time)
			return true
		})
	case tiled.ImageLayer:
		p.addBackdrop(layer, seen)
	}
	b.end()
}

// Object draws one tile object as its layer would, even a hidden one. To move it
// or give it another tile, pass a changed copy. Other objects draw nothing.
func (p *Painter) Object(dst *ebiten.Image, o *tiled.Object, view View) {
	if o.Tile == nil || o.Layer == nil {
		return
	}
	b, seen := p.begin(dst, o.Layer, view)
	if objectBounds(o).overlaps(seen) {
		p.addObject(o, b.geoM, b.color, view.Time)
	}
	b.end()
}

// Changes reports whether the part of a layer in view looks different at view.Time than at the time since.
func (p *Painter) Changes(layer *tiled.Layer, view View, since int64) bool {
	_, seen := p.look(layer, view)
	changed := false
	same := func(tile *tiled.Tile) bool {
		changed = tile.At(since) != tile.At(view.Time)
		return !changed
	}
	switch layer.Kind {
	case tiled.TileLayer:
		for _, tile := range p.cellPlan(layer).animated {
			if !same(tile) {
				changed = false // so far only somewhere
				p.visitCells(layer, seen, func(cell tiled.Cell, _ rect) bool { return same(cell.Tile) })
				break
			}
		}
	case tiled.ObjectLayer:
		p.visitObjects(layer, seen, func(o *tiled.Object) bool { return same(o.Tile) })
	}
	return changed
}

// ObjectChanges is [Painter.Changes] for what [Painter.Object] draws.
func (p *Painter) ObjectChanges(o *tiled.Object, view View, since int64) bool {
	if o.Tile == nil || o.Layer == nil || o.Tile.At(since) == o.Tile.At(view.Time) {
		return false
	}
	_, seen := p.look(o.Layer, view)
	return objectBounds(o).overlaps(seen)
}

// Parallax returns how far, in map pixels, a layer's parallax moves it. As in
// Tiled, that is nothing when the centre of the view is on the map's parallax origin.
func (p *Painter) Parallax(layer *tiled.Layer, view View) (x, y float64) {
	if view.NoParallax || !view.GeoM.IsInvertible() {
		return 0, 0
	}
	view.GeoM.Invert()
	screen := rectOf(view.Screen)
	x, y = view.GeoM.Apply((screen.x0+screen.x1)/2, (screen.y0+screen.y1)/2)
	return (x - p.m.ParallaxOrigin.X) * (1 - layer.Parallax.X), (y - p.m.ParallaxOrigin.Y) * (1 - layer.Parallax.Y)
}

// look returns the way from a layer's own pixels to the target's, and which of them are in view.
func (p *Painter) look(layer *tiled.Layer, view View) (geoM ebiten.GeoM, seen rect) {
	x, y := p.Parallax(layer, view)
	geoM.Translate(layer.Offset.X+x, layer.Offset.Y+y)
	geoM.Concat(view.GeoM)
	if !geoM.IsInvertible() {
		return geoM, nowhere
	}
	back := geoM
	back.Invert()
	return geoM, rectOf(view.Screen).transformed(back)
}

func (p *Painter) begin(dst *ebiten.Image, layer *tiled.Layer, view View) (b *batch, seen rect) {
	geoM, seen := p.look(layer, view)
	b = &p.cache.batch
	b.begin(dst, geoM, view.Filter, blends[layer.Blend])
	b.color = view.Color
	b.color.Scale(float32(layer.Tint.R), float32(layer.Tint.G), float32(layer.Tint.B), 1)
	b.color.ScaleAlpha(float32(layer.Tint.A * layer.Opacity))
	if b.color.A() == 0 {
		seen = nowhere
	}
	return b, seen
}

// addTile fills box with a tile, or as much of box as the tile's proportions allow if it must keep them.
func (p *Painter) addTile(tile *tiled.Tile, box rect, flip tiled.Flip) {
	picture := p.picture(tile)
	if picture == nil || tile.Rect.Empty() {
		return
	}
	if tile.Tileset.KeepAspect {
		w, h := float64(tile.Rect.Dx()), float64(tile.Rect.Dy())
		if flip&tiled.FlipDiagonal != 0 {
			w, h = h, w
		}
		scale := min((box.x1-box.x0)/w, (box.y1-box.y0)/h)
		spareX, spareY := (box.x1-box.x0-w*scale)/2, (box.y1-box.y0-h*scale)/2
		box = rect{box.x0 + spareX, box.y0 + spareY, box.x1 - spareX, box.y1 - spareY}
	}
	p.cache.batch.add(picture, tile.Rect, box, flip)
}
