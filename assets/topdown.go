package assets

import (
	"image"
	"slices"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/nav"
)

// The values of [Settings.Control].
const (
	ControlPointAndClick = "point-and-click"
	ControlTopDown       = "top-down"
)

// The screen of a top-down game, unless it sets another. Dialog boxes are laid out for it.
const topDownWidth, topDownHeight = 320, 240

// TopDown reports whether the game is played with buttons.
func (s *Settings) TopDown() bool { return s.Control == ControlTopDown }

// ShapesFloor reports whether the floor changes when the object is switched on or off.
func (o *Object) ShapesFloor() bool { return o.Role.Terrain() || o.footprint != nil }

// solidTiles returns the collision shapes of a map's tile layers.
func solidTiles(m *tiled.Map) []nav.Shape {
	var solids []nav.Shape
	for _, layer := range m.Layers {
		if !slices.ContainsFunc(layer.Used, func(t *tiled.Tile) bool { return len(t.Shapes) > 0 }) || !layer.Properties.Bool("solid", true) {
			continue
		}
		for at, cell := range layer.Cells() {
			// A tile stands on the bottom left corner of its cell.
			corner := image.Pt(at.X*m.TileWidth, (at.Y+1)*m.TileHeight-cell.Tile.Rect.Dy())
			offset := point(corner).Add(layer.Offset).Add(cell.Tile.Tileset.Offset)
			solids = append(solids, tileShapes(cell, offset.Add)...)
		}
	}
	return solids
}

func tileShapes(cell tiled.Cell, place func(nav.Point) nav.Point) []nav.Shape {
	var shapes []nav.Shape
	for _, shape := range cell.Tile.Shapes {
		if ring := shape.Outline(); len(ring) >= 3 {
			for i, p := range ring {
				ring[i] = place(cell.Flipped(p))
			}
			shapes = append(shapes, nav.Shape{ring})
		}
	}
	return shapes
}
