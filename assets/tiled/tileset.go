package tiled

import (
	"cmp"
	"image"
	"image/color"
	"slices"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// Tileset is one picture cut into tiles, or a collection of pictures.
type Tileset struct {
	Pos                   script.Pos // Pos.File is its file, or the map that embeds it
	Name                  string
	Class                 string
	TileWidth, TileHeight int // in a collection only the largest; see Tile.Rect
	Columns               int
	Image                 *Image    // nil for a collection
	Offset                nav.Point // moves its tiles where they are drawn
	// Anchor is the point of a tile object's box that the object's X and Y
	// name, as a share of its size: 0, 1 (bottom left) unless the tileset says otherwise.
	Anchor     nav.Point
	FitGrid    bool // in a layer its tiles are scaled to the map's cells
	KeepAspect bool // a scaled tile keeps its proportions, centred in its box
	Properties Properties
	Tiles      []*Tile            // all, by ascending ID
	Described  []*Tile            // those that the file has an entry for, in file order
	Warnings   script.Diagnostics // nothing in them stops the tileset from being used
}

// Tile returns the tile with the given id, or nil.
func (s *Tileset) Tile(id int) *Tile {
	if id >= 0 && id < len(s.Tiles) && s.Tiles[id].ID == id {
		return s.Tiles[id]
	}
	i, ok := slices.BinarySearchFunc(s.Tiles, id, func(t *Tile, id int) int { return cmp.Compare(t.ID, id) })
	if !ok {
		return nil
	}
	return s.Tiles[i]
}

// Tile is one tile of a tileset.
type Tile struct {
	Pos        script.Pos // its entry, or else its tileset
	Tileset    *Tileset
	ID         int
	Class      string
	Image      *Image          // nil for a collection's tile without a picture
	Rect       image.Rectangle // its part of Image
	Properties Properties
	Animation  []Frame
	Shapes     []*Object // collision shapes, measured from the tile's top-left corner
}

// Frame is one step of a tile's animation.
type Frame struct {
	Tile     *Tile
	Duration int // in milliseconds
}

// At returns the tile shown ms milliseconds into the looping animation, or t if it has none.
func (t *Tile) At(ms int64) *Tile {
	var total int64
	for _, frame := range t.Animation {
		total += int64(frame.Duration)
	}
	if total > 0 {
		ms = (ms%total + total) % total
	}
	for _, frame := range t.Animation {
		if ms -= int64(frame.Duration); ms < 0 || total == 0 {
			return frame.Tile
		}
	}
	return t
}

// Image is a reference to a picture. The reader does not insist that the file exists.
type Image struct {
	Pos           script.Pos
	Path          string      // relative to the game's folder
	Source        string      // as written
	Width, Height int         // from the picture's header, or else as written; 0 if unknown
	Key           color.NRGBA // if opaque, the colour that stands for clear
}
