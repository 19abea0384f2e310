package assets

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"time"

	"github.com/yonder-engine/yonder/assets/mage"
	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// Mage is what a Mage project has beyond any other game: the lists that its entities' ids point into.
type Mage struct {
	*mage.Project
	PrimaryIDs [mage.KindCount]IDs // by kind of entity

	shapes map[*tiled.Tile][][]nav.Point
	frames cache[*tiled.Tile, *Frame]
}

func loadMage(fsys fs.FS) (*Game, script.Diagnostics) {
	g := NewGame(fsys)
	project, faults := mage.Load(fsys)
	if project == nil {
		return g, faults
	}
	s := &g.Settings
	s.Title, s.ID, s.Start, s.Player = cmp.Or(project.Title, "Mage project"), "mage-"+folderName(project.Identity), project.Maps[0].Name, mgs.Player
	s.Width, s.Height, s.Tick, s.Speed = topDownWidth, topDownHeight, 41*time.Millisecond, 4/0.041
	s.Control, s.Transition = ControlTopDown, TransitionInstant

	g.Mage = newMage(project)
	for _, program := range project.Programs {
		g.Programs[program.File] = program
	}
	g.indexMGS()
	g.usesConsole = true
	for name, set := range project.Skins {
		g.Skins[name] = &Skin{}
		for i := range g.Skins[name] {
			g.Skins[name][i] = *g.Mage.Frame(set.Tiles[i])
		}
	}
	for _, m := range project.Maps {
		g.Rooms[m.Name] = g.Mage.room(m)
	}
	return g, append(faults, loadMageTranslations(g)...)
}

func newMage(project *mage.Project) *Mage {
	m := &Mage{Project: project, shapes: map[*tiled.Tile][][]nav.Point{}}
	var names [mage.KindCount][]string
	for _, set := range project.Tilesets {
		names[mage.KindTile] = append(names[mage.KindTile], path.Base(set.Pos.File))
		for _, tile := range set.Described {
			for _, shape := range tile.Shapes {
				ring := shape.Outline()
				for i, p := range ring {
					ring[i] = nav.Point{X: math.Floor(p.X + 0.5), Y: math.Floor(p.Y + 0.5)}
				}
				m.shapes[tile] = append(m.shapes[tile], ring)
			}
		}
	}
	for _, tile := range project.Animations {
		names[mage.KindAnimation] = append(names[mage.KindAnimation], fmt.Sprintf("%s#%d", path.Base(tile.Tileset.Pos.File), tile.ID))
	}
	for _, t := range project.Types {
		names[mage.KindCharacter] = append(names[mage.KindCharacter], t.Name)
	}
	for kind := range names {
		m.PrimaryIDs[kind] = newIDs(names[kind])
	}
	return m
}

// Frame returns a tile as a frame whose feet are at its bottom centre, on a whole pixel.
func (m *Mage) Frame(tile *tiled.Tile) *Frame {
	frame, _ := m.frames.get(tile, func() (*Frame, error) {
		return &Frame{Image: tile.Image, Rect: tile.Rect, Offset: point(image.Pt(-tile.Rect.Dx()/2, -tile.Rect.Dy()))}, nil
	})
	return frame
}

// Look returns what traits make an entity look like when it faces a way: 0 is north, 1 east.
func (m *Mage) Look(t *Traits, facing byte) mage.Look {
	kind := int(t.Kind % mage.KindCount)
	return m.Project.Look(kind, m.PrimaryIDs[kind].ID(t.Primary), int(t.Secondary), int(t.Animation), t.Marks|facing)
}

// Traits reads a record of an entity in a room. m may be nil, and then only what does not choose a picture is read.
func (m *Mage) Traits(room *Room, r *mage.Record) Traits {
	t := Traits{
		Name:       r.FullName(),
		OnInteract: room.ScriptIDs.Ref(r.Word(mage.AtInteract)),
		OnTick:     room.ScriptIDs.Ref(r.Word(mage.AtTick)),
		OnLook:     room.ScriptIDs.Ref(r.Word(mage.AtLook)),
		Path:       room.GeometryIDs.Ref(r.Word(mage.AtPath)),
		Glitched:   r[mage.AtDirection]&mage.Glitched != 0,
		Marks:      r[mage.AtDirection] &^ (mage.Glitched | mage.FacingMask),
		Kind:       r[mage.AtKind] % mage.KindCount,
		Primary:    Ref{Laps: r.Word(mage.AtPrimary)},
		Secondary:  uint16(r.Word(mage.AtSecondary)),
		Animation:  r[mage.AtAnimation],
		Frame:      r[mage.AtFrame],
	}
	if m != nil {
		t.Primary = m.PrimaryIDs[t.Kind].Ref(r.Word(mage.AtPrimary))
	}
	return t
}

// AppendWalls adds the sides of the collision shapes of a room's tiles that touch a rectangle, edges included.
func (m *Mage) AppendWalls(walls []nav.Wall, room *Room, area image.Rectangle) []nav.Wall {
	width, height := room.Map.TileWidth, room.Map.TileHeight
	for _, layer := range room.Map.Layers {
		for y := (area.Min.Y - 1) / height; y <= area.Max.Y/height; y++ {
			for x := (area.Min.X - 1) / width; x <= area.Max.X/width; x++ {
				cell, corner := layer.Cell(x, y), point(image.Pt(x*width, y*height))
				for _, ring := range m.shapes[cell.Tile] {
					for i, p := range ring {
						next := ring[(i+1)%len(ring)]
						walls = append(walls, nav.Wall{A: flipped(p, cell).Add(corner), B: flipped(next, cell).Add(corner)})
					}
				}
			}
		}
	}
	return walls
}

func (m *Mage) room(source *mage.Map) *Room {
	room := NewRoom(source.Name)
	room.File, room.Bounds, room.HasPlayer = source.Tiled.Pos.File, source.Tiled.Bounds(), source.Player >= 0
	room.Map, room.PlayerLayer = drawingOrder(source.Tiled)

	routines := []string{""}
	for _, s := range source.Scripts[1:] {
		routines = append(routines, s.Routine)
	}
	room.ScriptIDs = newIDs(routines)
	room.OnLoad, room.OnTick, room.OnLook = routines[source.OnLoad], routines[source.OnTick], routines[source.OnLook]
	for _, direction := range source.Directions {
		room.Directions = append(room.Directions, Direction{direction.Word, routines[direction.Script]})
	}
	taken := map[string]bool{"": true}
	for i, g := range source.Geometry {
		geometry := Geometry{Key: uniqueKey(g.Source.Name, g.Source, i, taken), Closed: g.Closed}
		for _, p := range g.Points {
			geometry.Points = append(geometry.Points, point(p))
		}
		room.Geometry = append(room.Geometry, geometry)
	}
	room.numberGeometry()

	taken = map[string]bool{"": true}
	for i := range source.Entities {
		e := &source.Entities[i]
		o := NewObject(e.Name, RoleActor)
		o.Key, o.Label, o.Pos, o.Source = uniqueKey(e.Name, e.Source, i, taken), e.Name, e.Source.Pos, new(*e.Source)
		o.Source.Layer = room.Map.Layers[room.PlayerLayer]
		o.Layer, o.Placeholder, o.Grounded, o.Traits = room.PlayerLayer, false, false, m.Traits(room, &e.Record)
		facing := e.Record[mage.AtDirection] & mage.FacingMask
		o.Angle, o.Active = 90*float64(facing), o.Traits.Marks&mage.Debug == 0
		o.At = point(image.Pt(e.Record.Word(mage.AtX)+m.Look(&o.Traits, facing).Size().X/2, e.Record.Word(mage.AtY)))
		room.Add(o)
		room.byID[o.Key] = i
	}
	if source.Player >= 0 {
		room.byID[mgs.Player] = source.Player
	}
	return room
}

// uniqueKey is the name itself the first time, and after that holds the object's number in Tiled.
func uniqueKey(name string, source *tiled.Object, index int, taken map[string]bool) string {
	key := name
	if taken[key] {
		key = name + "#" + strconv.Itoa(source.ID)
	}
	if taken[key] {
		key = name + "@" + strconv.Itoa(index)
	}
	taken[key] = true
	return key
}

// drawingOrder returns a map as the Mage engine draws it: every tile layer, plain
// and visible, with the entities under the last one unless that is the only one.
func drawingOrder(source *tiled.Map) (m *tiled.Map, entityLayer int) {
	plain := func(layer tiled.Layer) *tiled.Layer {
		layer.Visible, layer.Opacity, layer.Offset = true, 1, nav.Point{}
		layer.Parallax, layer.Tint = nav.Point{X: 1, Y: 1}, tiled.Tint{R: 1, G: 1, B: 1, A: 1}
		return &layer
	}
	copied := *source
	copied.Layers, copied.Background = nil, color.NRGBA{A: 0xFF}
	for _, layer := range source.Layers {
		if layer.Kind == tiled.TileLayer {
			copied.Layers = append(copied.Layers, plain(*layer))
		}
	}
	if entityLayer = len(copied.Layers); entityLayer > 1 {
		entityLayer--
	}
	copied.Layers = slices.Insert(copied.Layers, entityLayer, plain(tiled.Layer{Kind: tiled.ObjectLayer, TopDown: true}))
	return &copied, entityLayer
}
