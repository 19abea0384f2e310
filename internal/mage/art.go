package mage

import (
	"cmp"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/jsontree"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/script"
)

// skinTiles is the number of tiles in a dialog skin.
const skinTiles = 16

// readArt reads what gives entities and dialogs their looks. Tilesets are numbered as they are first mentioned.
func (l *loader) readArt(scenario *jsontree.Node, entries []*mapEntry) {
	for _, n := range scenario.Get("dialogSkins").Each(jsontree.Object, "dialogSkins", &l.faults) {
		set := l.tileset(n, n.Pos)
		if set != nil && len(set.Tiles) < skinTiles {
			l.faults.Errorf(n.Pos, "the skin %q has %d tiles; it needs 4 rows of 4", n.Key, len(set.Tiles))
		}
		l.Skins[n.Key] = set
	}
	for _, n := range l.readJSON("portraits.json", false).Each(jsontree.Object, "portraits", &l.faults) {
		l.readPortrait(n)
	}
	for _, n := range l.readJSON("entity_types.json", false).Each(jsontree.Object, "entity types", &l.faults) {
		l.readType(n)
	}
	for _, entry := range entries {
		if entry.tiled != nil {
			for _, set := range entry.tiled.Tilesets {
				l.number(set)
			}
		}
	}
	l.typeDefaults = map[string]tiled.Properties{}
	for _, n := range l.readJSON("object_types.json", false).Each(jsontree.List, "object types", &l.faults) {
		name := n.Get("name").Text()
		for _, p := range n.Get("properties").Each(jsontree.List, "properties", &l.faults) {
			property := tiled.Property{Pos: p.Pos, Name: p.Get("name").Text(), Value: p.Get("value").Scalar().String()}
			l.typeDefaults[name] = append(l.typeDefaults[name], property)
		}
	}
}

// tileset reads the tileset that a node names, or returns nil.
func (l *loader) tileset(name *jsontree.Node, pos script.Pos) *tiled.Tileset {
	if name.Text() == "" {
		l.faults.Errorf(pos, "this needs the file name of a tileset")
		return nil
	}
	set, err := l.tiles.Tileset(l.resolve("", name.Text()))
	if err != nil {
		l.faults.Add(name.Pos, err)
		return nil
	}
	l.number(set)
	return set
}

func (l *loader) number(set *tiled.Tileset) {
	if _, seen := l.tilesetIDs[set]; seen {
		return
	}
	l.tilesetIDs[set] = len(l.Tilesets)
	l.Tilesets = append(l.Tilesets, set)
	if set.Image == nil || len(set.Tiles) == 0 {
		l.faults.Errorf(set.Pos, "a Mage project's tileset must be one picture cut into tiles")
		return
	}
	_, err := picture.Size(l.fsys, set.Image.Path)
	l.faults.Add(set.Image.Pos, err)
	for _, tile := range set.Described {
		if len(tile.Animation) > 0 {
			l.animationIDs[tile] = len(l.Animations)
			l.Animations = append(l.Animations, tile)
		}
	}
}

// cell reads a tile with its flips.
func (l *loader) cell(set *tiled.Tileset, n *jsontree.Node) tiled.Cell {
	id := n.Get("tileid").Scalar()
	cell := tiled.Cell{Tile: set.Tile(int(id.Num()))}
	if cell.Tile == nil || !id.IsInt() {
		l.faults.Errorf(n.Pos, `this needs a "tileid" from 0 to %d, not %s`, len(set.Tiles)-1, id.Quoted())
	}
	for key, flip := range map[string]tiled.Flip{"flip_x": tiled.FlipHorizontal, "flip_y": tiled.FlipVertical, "flip_diag": tiled.FlipDiagonal} {
		if n.Get(key).Scalar().Truth() {
			cell.Flip |= flip
		}
	}
	return cell
}

func (l *loader) readPortrait(n *jsontree.Node) {
	set := l.tileset(n.Get("tileset"), n.Pos)
	if set == nil {
		return
	}
	var portrait Portrait
	for _, emote := range n.Get("emotes").Each(jsontree.Object, "emotes", &l.faults) {
		portrait = append(portrait, l.cell(set, emote))
	}
	if portrait == nil {
		l.faults.Errorf(n.Pos, `the portrait %q needs at least one of "emotes"`, n.Key)
	}
	l.Portraits[n.Key] = portrait
}

func (l *loader) readType(n *jsontree.Node) {
	t := &EntityType{Name: n.Key, Tileset: l.tileset(n.Get("tileset"), n.Pos)}
	if t.Tileset == nil {
		return
	}
	portrait := n.Get("portrait").Text()
	if portrait != "" {
		noSuch(&l.faults, n.Get("portrait").Pos, "there is no portrait", portrait, l.Portraits)
	}
	t.Portrait = l.Portraits[cmp.Or(portrait, t.Name)]
	for _, animation := range n.Get("animations").Each(jsontree.Object, "animations", &l.faults) {
		var cells [4]tiled.Cell
		if len(animation.Items) != len(cells) {
			l.faults.Errorf(animation.Pos, "the animation %q needs four tiles: north, east, south and west", animation.Key)
			return
		}
		for i, item := range animation.Items {
			cells[i] = l.cell(t.Tileset, item)
		}
		t.Animations = append(t.Animations, cells)
	}
	if t.Animations == nil {
		l.faults.Errorf(n.Pos, `the entity type %q needs at least one of "animations"`, n.Key)
	}
	l.Types = append(l.Types, t)
}
