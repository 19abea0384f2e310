// Package tiled reads orthogonal maps made with the Tiled editor, as TMX or JSON.
//
// What Tiled leaves for a reader to work out is worked out here: groups are
// flattened into their layers, tile numbers are pointers, objects hold what
// their template and tile give them, and paths are relative to the game's folder.
// No pixels are decoded.
//
// What a [Loader] returns is shared between maps and must not be changed.
package tiled

import (
	"image"
	"image/color"
	"math"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// Map is one Tiled map.
type Map struct {
	Pos                   script.Pos // Pos.File is the map's path
	Class                 string
	Width, Height         int // in tiles; they bound nothing on an infinite map
	TileWidth, TileHeight int
	Infinite              bool
	RenderOrder           RenderOrder
	Background            color.NRGBA // clear if the map has none
	ParallaxOrigin        nav.Point
	Properties            Properties
	Tilesets              []*Tileset         // in file order
	Layers                []*Layer           // bottom first, hidden ones too, without the groups
	Warnings              script.Diagnostics // those of its tilesets and templates too
}

// RenderOrder is the order in which a layer's cells are drawn, which decides how
// tiles larger than a cell overlap. The zero value is Tiled's "right-down".
type RenderOrder struct {
	Left bool // each row runs from right to left
	Up   bool // rows run from the bottom up
}

// Bounds returns the map's rectangle in pixels. For an infinite map that is the
// box round the blocks of 16 by 16 cells that hold tiles, or Width by Height if none does.
func (m *Map) Bounds() image.Rectangle {
	var cells image.Rectangle
	if m.Infinite {
		for _, layer := range m.Layers {
			cells = cells.Union(layer.Extent)
		}
	}
	if cells.Empty() {
		cells = image.Rect(0, 0, m.Width, m.Height)
	}
	return image.Rect(cells.Min.X*m.TileWidth, cells.Min.Y*m.TileHeight, cells.Max.X*m.TileWidth, cells.Max.Y*m.TileHeight)
}

// Canvas returns [Map.Bounds] grown on each side by the largest layer offset
// that way, which is what Tiled exports as a picture.
func (m *Map) Canvas() image.Rectangle {
	bounds := m.Bounds()
	canvas := bounds
	for _, layer := range m.Layers {
		canvas.Min.X = min(canvas.Min.X, bounds.Min.X+int(math.Floor(layer.Offset.X)))
		canvas.Min.Y = min(canvas.Min.Y, bounds.Min.Y+int(math.Floor(layer.Offset.Y)))
		canvas.Max.X = max(canvas.Max.X, bounds.Max.X+int(math.Ceil(layer.Offset.X)))
		canvas.Max.Y = max(canvas.Max.Y, bounds.Max.Y+int(math.Ceil(layer.Offset.Y)))
	}
	return canvas
}

// Object returns the object with the given id, as an object property names it, or nil.
func (m *Map) Object(id int) *Object {
	if id == 0 {
		return nil
	}
	for _, layer := range m.Layers {
		for _, object := range layer.Objects {
			if object.ID == id {
				return object
			}
		}
	}
	return nil
}
