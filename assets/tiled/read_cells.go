package tiled

import (
	"image"
	"sort"
)

// tileRange is a tileset as one map or template numbers it.
type tileRange struct {
	first int
	set   *Tileset // nil if it could not be read
}

// tile returns the tile that a gid written at n names. Like Tiled, it puts up
// with a tile that its tileset no longer has.
func (r *reader) tile(n *node, gid uint32) *Tile {
	id := int(gid & idMask)
	i := sort.Search(len(r.ranges), func(i int) bool { return r.ranges[i].first > id }) - 1
	if i < 0 {
		r.errorf(n, "tile %d belongs to none of this file's tilesets", id)
		return nil
	}
	in := r.ranges[i]
	if in.set == nil {
		return nil
	}
	tile := in.set.Tile(id - in.first)
	if tile == nil {
		r.warnf(n, "the tileset %q has no tile %d, so nothing is drawn for it", in.set.Name, id-in.first)
	}
	return tile
}

// cellReader fills one tile layer.
type cellReader struct {
	*reader
	layer                 *Layer
	encoding, compression string
	places                map[uint32]uint32 // a gid without flags to its number in layer.Used, 0 if it has no tile
}

func (r *reader) readCells(m *Map, layer *Layer, n *node) {
	holder := n // of the encoding and the chunks
	if n.kind == kindElement {
		holder = n.get("data")
	}
	c := cellReader{r, layer, holder.str("encoding"), holder.str("compression"), map[uint32]uint32{}}
	chunked := false
	for chunk := range r.list(holder, "chunks").each("chunk") {
		chunked = true
		corner := image.Pt(r.integer(chunk, "x", 0, -maxNumber, maxNumber), r.integer(chunk, "y", 0, -maxNumber, maxNumber))
		size := image.Pt(r.side(chunk, "width"), r.side(chunk, "height"))
		c.scatter(chunk, c.readBlock(chunk.list("data"), image.Rectangle{Min: corner, Max: corner.Add(size)}))
	}
	data := n.get("data")
	if chunked || data == nil || m.Infinite && holdsNoCells(data) {
		return
	}
	whole := c.readBlock(data, image.Rect(0, 0, r.integer(n, "width", m.Width, 0, maxSide), r.integer(n, "height", m.Height, 0, maxSide)))
	if m.Infinite {
		c.scatter(data, whole)
		return
	}
	layer.Extent, layer.grid.blocks = whole.area, []block{whole}
}

// spendCells reports whether the map may have that many more.
func (r *reader) spendCells(n *node, count int) bool {
	if r.cells <= maxCells {
		if r.cells += count; r.cells > maxCells {
			r.errorf(n, "the map's layers have more than %d million cells in all; split it into several maps", maxCells/1_000_000)
		}
	}
	return r.cells <= maxCells
}

// readBlock returns an empty block after a fault.
func (c *cellReader) readBlock(data *node, area image.Rectangle) block {
	count := area.Dx() * area.Dy()
	if data == nil || !c.spendCells(data, count) {
		return block{}
	}
	cells, err := decodeGIDs(data, c.encoding, c.compression, count)
	if err != nil {
		c.errorf(data, "the layer %q cannot be read: %v", c.layer.Name, err)
		return block{}
	}
	var lastID, place uint32
	for i, gid := range cells {
		if id := gid & idMask; id != lastID {
			lastID, place = id, c.place(data, id)
		}
		cells[i] = 0
		if place != 0 {
			cells[i] = gid>>flipShift<<flipShift | place
		}
	}
	return block{area, cells}
}

func (c *cellReader) place(data *node, id uint32) uint32 {
	if id == 0 {
		return 0
	}
	place, known := c.places[id]
	if !known && len(c.places) < 2*maxTiles { // beyond that, all is noise
		if tile := c.tile(data, id); tile != nil {
			c.layer.Used = append(c.layer.Used, tile)
			place = uint32(len(c.layer.Used))
		}
		c.places[id] = place
	}
	return place
}

// scatter copies a chunk into the blocks of an infinite layer.
func (c *cellReader) scatter(n *node, chunk block) {
	g := &c.layer.grid
	// The chunk's own cells are paid for; thin chunks can touch many more.
	paid := len(chunk.cells)
	for i, packed := range chunk.cells {
		if packed == 0 || !g.set(chunk.point(i), packed) {
			continue
		}
		c.layer.Extent = c.layer.Extent.Union(g.blocks[len(g.blocks)-1].area)
		if paid -= blockSide * blockSide; paid < 0 && !c.spendCells(n, blockSide*blockSide) {
			return
		}
	}
}
