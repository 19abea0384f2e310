package mage

import (
	"bytes"
	"encoding/binary"
	"image"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
)

// RecordSize is the number of bytes that the hex editor shows of each entity.
const RecordSize = 32

// NameSize is the number of bytes in a record's name.
const NameSize = 12

// Record is an entity as the hex editor shows it. Its words are little-endian.
// Any byte may hold any value, so an id is always taken modulo the size of its table.
type Record [RecordSize]byte

// The offsets of a record's fields, after the name. Those up to AtSecondary, and the last two, are words.
const (
	AtX         = 12
	AtY         = 14
	AtInteract  = 16
	AtTick      = 18
	AtPrimary   = 20
	AtSecondary = 22
	AtKind      = 24
	AtAnimation = 25
	AtFrame     = 26
	AtDirection = 27
	AtPath      = 28
	AtLook      = 30
)

// The parts of the byte at AtDirection.
const (
	Glitched   = 0x80
	Debug      = 0x40
	TurnsMask  = 0x30 // quarter turns added to what a character shows
	TurnsShift = 4
	FacingMask = 0x03 // of a character: north, east, south, west
	FlipMask   = 0x07 // of the other kinds: a tiled.Flip
)

// The kinds of entity, which say what its primary id is the id of.
const (
	KindTile = iota
	KindAnimation
	KindCharacter
	KindCount
)

// Word returns the 16 bits at an offset.
func (r *Record) Word(at int) int { return int(binary.LittleEndian.Uint16(r[at:])) }

// SetWord stores the low 16 bits of a value at an offset.
func (r *Record) SetWord(at, value int) { binary.LittleEndian.PutUint16(r[at:], uint16(value)) }

// FullName returns the name with a rune for each byte, including any that follow a zero.
func (r *Record) FullName() string {
	var name strings.Builder
	for _, b := range bytes.TrimRight(r[:NameSize], "\x00") {
		name.WriteRune(rune(b))
	}
	return name.String()
}

// SetName stores as much of a name as fits, with "?" for a rune that is more than a byte.
func (r *Record) SetName(name string) {
	clear(r[:NameSize])
	at := 0
	for _, c := range name {
		if at == NameSize {
			return
		}
		if r[at] = byte(c); c > 0xFF {
			r[at] = '?'
		}
		at++
	}
}

// Look is what the ids of an entity make it look like.
type Look struct {
	Tileset *tiled.Tileset
	Type    *EntityType // nil unless it is a character
	Tile    *tiled.Tile // whose animation plays, if it has one
	Flip    tiled.Flip
	Still   bool // the tile is shown even if it has an animation
}

// Look resolves an entity's ids. A kind of which the project has nothing shows a tile.
func (p *Project) Look(kind, primary, secondary, animation int, direction byte) Look {
	flip := tiled.Flip(direction & FlipMask)
	switch kind %= KindCount; {
	case kind == KindCharacter && len(p.Types) > 0:
		t := p.Types[primary%len(p.Types)]
		cell := t.Animations[animation%len(t.Animations)][(direction+direction>>TurnsShift)&FacingMask]
		return Look{Tileset: t.Tileset, Type: t, Tile: cell.Tile, Flip: cell.Flip}
	case kind == KindAnimation && len(p.Animations) > 0:
		tile := p.Animations[primary%len(p.Animations)]
		return Look{Tileset: tile.Tileset, Tile: tile, Flip: flip}
	default:
		set := p.Tilesets[primary%len(p.Tilesets)]
		return Look{Tileset: set, Tile: set.Tiles[secondary%len(set.Tiles)], Flip: flip, Still: true}
	}
}

// Size returns the width and height of its tiles.
func (l Look) Size() image.Point { return image.Pt(l.Tileset.TileWidth, l.Tileset.TileHeight) }

// Frames returns how many frames it has: at least one.
func (l Look) Frames() int {
	if l.Still {
		return 1
	}
	return max(len(l.Tile.Animation), 1)
}

// Frame returns a frame, whose number may be any. A still tile has one, which lasts no time.
func (l Look) Frame(number int) tiled.Frame {
	if l.Still || len(l.Tile.Animation) == 0 {
		return tiled.Frame{Tile: l.Tile}
	}
	return l.Tile.Animation[number%len(l.Tile.Animation)]
}
