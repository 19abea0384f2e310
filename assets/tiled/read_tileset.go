package tiled

import (
	"cmp"
	"image"
	"image/color"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/nav"
)

var anchors = map[string]nav.Point{
	"topleft": {X: 0, Y: 0}, "top": {X: 0.5, Y: 0}, "topright": {X: 1, Y: 0},
	"left": {X: 0, Y: 0.5}, "center": {X: 0.5, Y: 0.5}, "right": {X: 1, Y: 0.5},
	"bottomleft": {X: 0, Y: 1}, "bottom": {X: 0.5, Y: 1}, "bottomright": {X: 1, Y: 1},
	"unspecified": {X: 0, Y: 1}, "": {X: 0, Y: 1},
}

// useTileset reads a map's or template's entry for a tileset, embedded or not.
func (r *reader) useTileset(n *node) (set *Tileset) {
	switch source := n.str("source"); {
	case r.tiles > maxTiles:
	case source == "":
		set = r.readTileset(n)
	default:
		set = r.include(r.pos(n), tilesetFile, r.path(source)).tileset
		if set != nil {
			r.spendTiles(n, len(set.Tiles))
		}
	}
	r.ranges = append(r.ranges, tileRange{r.integer(n, "firstgid", 1, 1, idMask), set})
	return set
}

// spendTiles reports whether this file may have that many more.
func (r *reader) spendTiles(n *node, count int) bool {
	if r.tiles <= maxTiles {
		if r.tiles += count; r.tiles > maxTiles {
			r.errorf(n, "this makes more than %d tiles; check the tileset's tile size", maxTiles)
		}
	}
	return r.tiles <= maxTiles
}

func (r *reader) readTileset(n *node) *Tileset {
	set := &Tileset{
		Pos:        r.pos(n),
		Name:       n.str("name"),
		Class:      n.str("class"),
		Columns:    r.count(n, "columns"),
		Offset:     r.point(n.get("tileoffset"), "x", "y", 0),
		FitGrid:    n.str("tilerendersize") == "grid",
		KeepAspect: n.str("fillmode") == "preserve-aspect-fit",
		Properties: r.readProperties(n),
	}
	var known bool
	if set.Anchor, known = anchors[n.str("objectalignment")]; !known {
		r.mustBe(n.get("objectalignment"), "an alignment such as bottomleft, bottom or center")
	}
	var unmeasured error
	if set.Image, unmeasured = r.readImage(n); set.Image != nil {
		set.TileWidth, set.TileHeight = r.side(n, "tilewidth"), r.side(n, "tileheight")
		r.cutSheet(set, n, unmeasured)
	} else {
		set.TileWidth, set.TileHeight = r.count(n, "tilewidth"), r.count(n, "tileheight")
	}
	r.readTiles(set, n)
	return set
}

// cutSheet makes the tiles of a tileset with one picture. As in Tiled, the
// picture decides how many there are, since it may have grown since the tileset was saved.
func (r *reader) cutSheet(set *Tileset, n *node, unmeasured error) {
	margin, spacing := r.integer(n, "margin", 0, 0, maxSide), r.integer(n, "spacing", 0, 0, maxSide)
	stepX, stepY := set.TileWidth+spacing, set.TileHeight+spacing
	count := r.count(n, "tilecount")
	switch {
	case set.Image.Width > 0 && set.Image.Height > 0:
		columns := max(set.Image.Width-margin+spacing, 0) / stepX
		if set.Columns != 0 && set.Columns != columns {
			r.warnf(n, "the tileset was saved with %d columns, but its picture now has %d, so tiles may be mixed up; open and save it in Tiled", set.Columns, columns)
		}
		set.Columns = columns
		count = columns * (max(set.Image.Height-margin+spacing, 0) / stepY)
	case set.Columns == 0 || count == 0:
		r.errorAt(set.Image.Pos, "%v", unmeasured)
		return
	}
	if !r.spendTiles(n, count) {
		return
	}
	tiles := make([]Tile, count)
	set.Tiles = make([]*Tile, count)
	for id := range tiles {
		x, y := margin+id%set.Columns*stepX, margin+id/set.Columns*stepY
		tiles[id] = Tile{Pos: set.Pos, Tileset: set, ID: id, Image: set.Image, Rect: image.Rect(x, y, x+set.TileWidth, y+set.TileHeight)}
		set.Tiles[id] = &tiles[id]
	}
}

// readTiles reads the entries for single tiles.
func (r *reader) readTiles(set *Tileset, n *node) {
	extra := map[int]*Tile{} // those that no sheet holds
	described := map[*Tile]bool{}
	tileFor := func(entry *node, id int) *Tile {
		tile := cmp.Or(set.Tile(id), extra[id])
		if tile == nil {
			tile = &Tile{Tileset: set, ID: id, Rect: image.Rect(0, 0, set.TileWidth, set.TileHeight)}
			extra[id] = tile
			r.spendTiles(entry, 1)
		}
		if !described[tile] {
			described[tile], tile.Pos = true, r.pos(entry)
			set.Described = append(set.Described, tile)
		}
		return tile
	}
	list := r.list(n, "tiles")
	for entry := range list.each("tile") {
		r.readTile(tileFor(entry, r.tileID(list, entry)), entry)
	}
	// JSON before Tiled 1.2 keeps tiles' properties apart.
	properties, types := n.get("tileproperties"), membersByName(n.get("tilepropertytypes"))
	for entry := range properties.each("") {
		tileFor(entry, r.tileID(properties, entry)).Properties = r.readMembers(entry, types[entry.name])
	}
	set.Tiles = slices.AppendSeq(set.Tiles, maps.Values(extra))
	slices.SortFunc(set.Tiles[len(set.Tiles)-len(extra):], func(a, b *Tile) int { return cmp.Compare(a.ID, b.ID) })

	// Frames can name any tile, so they come last.
	for entry := range list.each("tile") {
		if animation := entry.get("animation"); animation != nil {
			set.Tile(r.tileID(list, entry)).Animation = r.readAnimation(set, animation)
		}
	}
}

func (r *reader) tileID(list, entry *node) int {
	if list.kind != kindObject {
		return r.count(entry, "id")
	}
	id, err := strconv.ParseUint(entry.name, 10, 28) // JSON before Tiled 1.2
	if err != nil {
		r.errorf(entry, "%.40q is not a tile's id", entry.name)
	}
	return int(id)
}

func (r *reader) readTile(tile *Tile, n *node) {
	tile.Class = classOf(n)
	tile.Properties = r.readProperties(n)
	tile.Shapes = r.readObjects(n.get("objectgroup"), nil)
	img, _ := r.readImage(n)
	if img == nil {
		return
	}
	x, y := r.count(n, "x"), r.count(n, "y")
	w := cmp.Or(r.count(n, "width"), img.Width, tile.Tileset.TileWidth)
	h := cmp.Or(r.count(n, "height"), img.Height, tile.Tileset.TileHeight)
	tile.Image, tile.Rect = img, image.Rect(x, y, x+w, y+h)
}

func (r *reader) readAnimation(set *Tileset, n *node) []Frame {
	var frames []Frame
	for entry := range n.each("frame") {
		id := r.count(entry, "tileid")
		if tile := set.Tile(id); tile != nil {
			frames = append(frames, Frame{Tile: tile, Duration: r.count(entry, "duration")})
		} else {
			r.warnf(entry, "the tileset has no tile %d, so this frame is left out", id)
		}
	}
	return frames
}

// readImage reads the picture of a tileset, tile or image layer, if it has one.
// The error says why its size could not be taken from the file itself.
func (r *reader) readImage(owner *node) (*Image, error) {
	n := owner.get("image")
	if n == nil {
		return nil, nil
	}
	holder, source, width, height, key := owner, strings.Clone(n.text), "imagewidth", "imageheight", "transparentcolor"
	if n.kind == kindElement {
		holder, source, width, height, key = n, n.str("source"), "width", "height", "trans"
	}
	if source == "" {
		if n.get("data") != nil {
			r.warnf(n, "a picture stored inside the file is not supported, and is not drawn; save it as a file of its own")
		}
		return nil, nil
	}
	img := &Image{
		Pos: r.pos(n), Path: r.path(source), Source: source,
		Width: r.count(holder, width), Height: r.count(holder, height),
		Key: r.color(holder, key, color.NRGBA{}),
	}
	size, err := picture.Size(r.loader.fsys, img.Path)
	if err == nil {
		img.Width, img.Height = size.X, size.Y
	}
	return img, err
}
