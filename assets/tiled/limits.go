package tiled

// Limits, set well above what real games need. A file that passes one is refused.
const (
	MaxFileBytes = 64 << 20 // one map, tileset or template
	MaxValues    = 4 << 20  // elements, attributes or JSON values in one file, apart from arrays of tile numbers
	MaxNesting   = 200      // elements or brackets inside one another; also files that name one another
	MaxCells     = 32 << 20 // in all the tile layers of a map, unpacked
	MaxTiles     = 1 << 19  // in a tileset, and in all the tilesets of a map
	MaxSide      = 1 << 15  // a map's width or height in tiles, and a tile's in pixels
	MaxNumber    = 1e9      // any position, size or offset, either way from 0
)

const (
	maxInherited   = 1 << 20 // properties copied from templates and tiles, in one file
	maxDiagnostics = 100     // errors for one file, and as many warnings
)
