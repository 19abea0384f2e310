package tiled

import (
	"image"
	"iter"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// LayerKind tells what a layer holds.
type LayerKind uint8

// The kinds of layer.
const (
	TileLayer LayerKind = iota
	ObjectLayer
	ImageLayer
)

// Layer is a tile, object or image layer. Visible, Opacity, Offset, Parallax
// and Tint already include those of the groups that it is in.
type Layer struct {
	Pos        script.Pos
	Kind       LayerKind
	ID         int // 0 in old files
	Name       string
	Class      string
	Groups     []*Group   // outermost first
	Properties Properties // its own, not those of its groups

	Visible  bool
	Opacity  float64
	Offset   nav.Point
	Parallax nav.Point // 1, 1 moves with the camera as the map does
	Tint     Tint
	Blend    Blend

	// Of a tile layer; see [Layer.Cell].
	Extent image.Rectangle // in cells; none outside it holds a tile
	Used   []*Tile         // each tile that occurs in it, once
	grid   grid

	// Of an object layer.
	Objects []*Object // in file order
	TopDown bool      // drawn in the order of their Y, not in file order

	// Of an image layer.
	Image            *Image // nil if it has none
	RepeatX, RepeatY bool
}

// Group is a group layer, kept for what it says about the layers inside it.
type Group struct {
	Pos        script.Pos
	Name       string
	Class      string
	Properties Properties
}

// Tint multiplies a layer's colours. Channels run from 0 to 1; all 1 changes nothing.
type Tint struct{ R, G, B, A float64 }

// Blend is how a layer mixes with what lies under it.
type Blend uint8

// The blend modes. Tiled's others are read as BlendNormal, with a warning.
const (
	BlendNormal Blend = iota
	BlendAdd
	BlendMultiply
	BlendScreen
)

// Flip is how a tile is mirrored. The diagonal flip swaps x and y, and comes first.
type Flip uint8

// The flips, with the values that they have in the top three bits of a Tiled gid.
const (
	FlipDiagonal Flip = 1 << iota
	FlipVertical
	FlipHorizontal
)

// Cell is one place in a tile layer.
type Cell struct {
	Tile *Tile // nil if the cell is empty
	Flip Flip
}

// Cell returns the cell in column x and row y, which may lie anywhere.
func (l *Layer) Cell(x, y int) Cell {
	return l.unpack(l.grid.at(x, y))
}

// Cells yields the cells that hold a tile, row by row; on an infinite map, block by block.
func (l *Layer) Cells() iter.Seq2[image.Point, Cell] {
	return func(yield func(image.Point, Cell) bool) {
		for _, block := range l.grid.blocks {
			for i, packed := range block.cells {
				if packed != 0 && !yield(block.point(i), l.unpack(packed)) {
					return
				}
			}
		}
	}
}

func (l *Layer) unpack(packed uint32) Cell {
	if packed == 0 {
		return Cell{}
	}
	return Cell{Tile: l.Used[packed&idMask-1], Flip: Flip(packed >> flipShift)}
}

// Flipped moves a point, measured from the tile's top-left corner, as the cell's flips move its pixels.
// The cell must not be empty.
func (c Cell) Flipped(p nav.Point) nav.Point {
	size := nav.Point{X: float64(c.Tile.Rect.Dx()), Y: float64(c.Tile.Rect.Dy())}
	if c.Flip&FlipDiagonal != 0 {
		p, size = nav.Point{X: p.Y, Y: p.X}, nav.Point{X: size.Y, Y: size.X}
	}
	if c.Flip&FlipHorizontal != 0 {
		p.X = size.X - p.X
	}
	if c.Flip&FlipVertical != 0 {
		p.Y = size.Y - p.Y
	}
	return p
}
