package paint

import (
	"cmp"
	"image"
	"slices"

	"github.com/yonder-engine/yonder/assets/tiled"
)

// cellPlan is what is worked out once for a tile layer.
type cellPlan struct {
	reach    rect // all that a tile in cell 0, 0 could cover
	animated []*tiled.Tile
	count    int
	filled   []image.Point // in drawing order; made when first needed
}

func (p *Painter) cellPlan(layer *tiled.Layer) *cellPlan {
	plan := p.cells[layer]
	if plan != nil {
		return plan
	}
	plan = &cellPlan{reach: nowhere}
	for _, tile := range layer.Used {
		plan.reach = plan.reach.union(p.cellBox(tiled.Cell{Tile: tile})).union(p.cellBox(tiled.Cell{Tile: tile, Flip: tiled.FlipDiagonal}))
		if len(tile.Animation) > 0 {
			plan.animated = append(plan.animated, tile)
		}
	}
	for range layer.Cells() {
		plan.count++
	}
	p.cells[layer] = plan
	return plan
}

// cellBox returns what a tile covers in cell 0, 0. It stands on the cell's bottom-left corner.
func (p *Painter) cellBox(cell tiled.Cell) rect {
	set := cell.Tile.Tileset
	w, h := float64(cell.Tile.Rect.Dx()), float64(cell.Tile.Rect.Dy())
	x, y := set.Offset.X, set.Offset.Y
	if set.FitGrid && w > 0 && h > 0 {
		cellW, cellH := float64(p.m.TileWidth), float64(p.m.TileHeight)
		x, y, w, h = x*cellW/w, y*cellH/h, cellW, cellH
	}
	if cell.Flip&tiled.FlipDiagonal != 0 {
		w, h = h, w
	}
	return rect{0, -h, w, 0}.moved(x, y+float64(p.m.TileHeight))
}

// visitCells calls visit, until it returns false, for the tiles that overlap seen, in drawing order.
func (p *Painter) visitCells(layer *tiled.Layer, seen rect, visit func(tiled.Cell, rect) bool) {
	plan := p.cellPlan(layer)
	area := plan.reach.steps(image.Pt(p.m.TileWidth, p.m.TileHeight), seen).Intersect(layer.Extent)
	try := func(at image.Point) bool {
		cell := layer.Cell(at.X, at.Y)
		if cell.Tile == nil {
			return true
		}
		box := p.cellBox(cell).moved(float64(at.X*p.m.TileWidth), float64(at.Y*p.m.TileHeight))
		return !box.overlaps(seen) || visit(cell, box)
	}
	// A view far out on an infinite map can span many more cells than the layer has tiles.
	if area.Dx()*area.Dy() > 4*plan.count {
		if plan.filled == nil {
			plan.filled = filledCells(layer, p.m.RenderOrder)
		}
		for _, at := range plan.filled {
			if at.In(area) && !try(at) {
				return
			}
		}
		return
	}
	for row := range area.Dy() {
		for column := range area.Dx() {
			at := area.Min.Add(image.Pt(column, row))
			if p.m.RenderOrder.Left {
				at.X = area.Max.X - 1 - column
			}
			if p.m.RenderOrder.Up {
				at.Y = area.Max.Y - 1 - row
			}
			if !try(at) {
				return
			}
		}
	}
}

func filledCells(layer *tiled.Layer, order tiled.RenderOrder) []image.Point {
	var filled []image.Point
	for at := range layer.Cells() {
		filled = append(filled, at)
	}
	slices.SortFunc(filled, func(a, b image.Point) int {
		byRow, byColumn := cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X)
		if order.Up {
			byRow = -byRow
		}
		if order.Left {
			byColumn = -byColumn
		}
		return cmp.Or(byRow, byColumn)
	})
	return filled
}
