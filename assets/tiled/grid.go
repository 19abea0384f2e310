package tiled

import "image"

// A gid holds three flips, a flag for hexagonal maps, and the tile's number.
const (
	flipShift = 29
	idMask    = 1<<28 - 1
)

// An infinite map is kept in square blocks, whatever chunks its file has.
const (
	blockShift = 4
	blockSide  = 1 << blockShift
)

// grid holds a tile layer's cells, packed as gids are, but numbered from 1 by Layer.Used.
type grid struct {
	blocks []block             // a finite map has just one
	index  map[image.Point]int // a block's corner to its place in blocks; nil on a finite map
}

type block struct {
	area  image.Rectangle
	cells []uint32
}

func (b *block) point(i int) image.Point {
	return b.area.Min.Add(image.Pt(i%b.area.Dx(), i/b.area.Dx()))
}

func (b *block) offset(p image.Point) int {
	return (p.Y-b.area.Min.Y)*b.area.Dx() + p.X - b.area.Min.X
}

func blockCorner(p image.Point) image.Point {
	return image.Pt(p.X&^(blockSide-1), p.Y&^(blockSide-1))
}

func (g *grid) at(x, y int) uint32 {
	p := image.Pt(x, y)
	i, ok := 0, len(g.blocks) > 0
	if g.index != nil {
		i, ok = g.index[blockCorner(p)]
	}
	if !ok || !p.In(g.blocks[i].area) {
		return 0
	}
	return g.blocks[i].cells[g.blocks[i].offset(p)]
}

// set stores a cell of an infinite map, and reports whether that took a new block.
func (g *grid) set(p image.Point, packed uint32) (grew bool) {
	corner := blockCorner(p)
	i, ok := g.index[corner]
	if !ok {
		if g.index == nil {
			g.index = map[image.Point]int{}
		}
		i = len(g.blocks)
		g.index[corner] = i
		area := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(blockSide, blockSide))}
		g.blocks = append(g.blocks, block{area, make([]uint32, blockSide*blockSide)})
	}
	g.blocks[i].cells[g.blocks[i].offset(p)] = packed
	return !ok
}
