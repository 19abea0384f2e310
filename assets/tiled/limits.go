package tiled

// Limits, set well above what real games need. A file that passes one is refused.
const (
	maxFileBytes = 64 << 20 // one map, tileset or template
	maxValues    = 4 << 20  // elements, attributes or JSON values in one file, apart from arrays of tile numbers
	maxNesting   = 200      // elements or brackets inside one another; also files that name one another
	maxCells     = 32 << 20 // in all the tile layers of a map, unpacked
	maxTiles     = 1 << 19  // in a tileset, and in all the tilesets of a map
	maxSide      = 1 << 15  // a map's width or height in tiles, and a tile's in pixels
	maxNumber    = 1e9      // any position, size or offset, either way from 0
)

const (
	maxInherited   = 1 << 20 // properties copied from templates and tiles, in one file
	maxDiagnostics = 100     // errors for one file, and as many warnings
)
