package mage

import (
	"fmt"
	"image"
	"math"
	"path"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/nav"
)

// index fills in PrimaryIDs and the collision shapes of the tiles.
func (p *Project) index() {
	p.shapes = map[*tiled.Tile][][]nav.Point{}
	var names [KindCount][]string
	for _, set := range p.Tilesets {
		names[KindTile] = append(names[KindTile], path.Base(set.Pos.File))
		for _, tile := range set.Described {
			for _, shape := range tile.Shapes {
				ring := shape.Outline()
				for i, corner := range ring {
					ring[i] = nav.Point{X: math.Floor(corner.X + 0.5), Y: math.Floor(corner.Y + 0.5)}
				}
				p.shapes[tile] = append(p.shapes[tile], ring)
			}
		}
	}
	for _, tile := range p.Animations {
		names[KindAnimation] = append(names[KindAnimation], fmt.Sprintf("%s#%d", path.Base(tile.Tileset.Pos.File), tile.ID))
	}
	for _, t := range p.Types {
		names[KindCharacter] = append(names[KindCharacter], t.Name)
	}
	for kind := range names {
		p.PrimaryIDs[kind] = NewIDs(names[kind])
	}
}

// LookOf returns what traits make an entity look like when it faces a way: 0 is north, 1 east.
func (p *Project) LookOf(t *Traits, facing byte) Look {
	kind := int(t.Kind % KindCount)
	return p.Look(kind, p.PrimaryIDs[kind].ID(t.Primary), int(t.Secondary), int(t.Animation), t.Marks|facing)
}

// Traits reads a record of an entity in a room. p may be nil, and then only what does not choose a picture is read.
func (p *Project) Traits(room *Wiring, r *Record) Traits {
	t := Traits{
		Name:       r.FullName(),
		OnInteract: room.ScriptIDs.Ref(r.Word(AtInteract)),
		OnTick:     room.ScriptIDs.Ref(r.Word(AtTick)),
		OnLook:     room.ScriptIDs.Ref(r.Word(AtLook)),
		Path:       room.GeometryIDs.Ref(r.Word(AtPath)),
		Glitched:   r[AtDirection]&Glitched != 0,
		Marks:      r[AtDirection] &^ (Glitched | FacingMask),
		Kind:       r[AtKind] % KindCount,
		Primary:    Ref{Laps: r.Word(AtPrimary)},
		Secondary:  uint16(r.Word(AtSecondary)),
		Animation:  r[AtAnimation],
		Frame:      r[AtFrame],
	}
	if p != nil {
		t.Primary = p.PrimaryIDs[t.Kind].Ref(r.Word(AtPrimary))
	}
	return t
}

// AppendWalls adds the sides of the collision shapes of a map's tiles that touch a rectangle, edges included.
func (p *Project) AppendWalls(walls []nav.Wall, source *tiled.Map, area image.Rectangle) []nav.Wall {
	width, height := source.TileWidth, source.TileHeight
	for _, layer := range source.Layers {
		for y := (area.Min.Y - 1) / height; y <= area.Max.Y/height; y++ {
			for x := (area.Min.X - 1) / width; x <= area.Max.X/width; x++ {
				cell, corner := layer.Cell(x, y), nav.Point{X: float64(x * width), Y: float64(y * height)}
				for _, ring := range p.shapes[cell.Tile] {
					for i, from := range ring {
						next := ring[(i+1)%len(ring)]
						walls = append(walls, nav.Wall{A: cell.Flipped(from).Add(corner), B: cell.Flipped(next).Add(corner)})
					}
				}
			}
		}
	}
	return walls
}
