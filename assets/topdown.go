package assets

import (
	"fmt"
	"image"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// The values of [Settings.Control].
const (
	ControlPointAndClick = "point-and-click"
	ControlTopDown       = "top-down"
)

// The screen of a top-down game, unless it sets another. Dialog boxes are laid out for it.
const topDownWidth, topDownHeight = 320, 240

// TopDown reports whether the game is played with buttons.
func (s *Settings) TopDown() bool { return s.Control == ControlTopDown }

// Skin is the frame of a dialog box: four rows of four tiles. The nine at the
// top left are the box, and the last is an arrow that points down.
type Skin [16]Frame

func (l *loader) loadSkins() {
	for name, file := range l.Settings.Skins {
		file, err := gamefs.Find(l.FS, gamefs.Join("", file))
		var size image.Point
		if err == nil {
			size, err = picture.Size(l.FS, file)
		}
		if err == nil && (size.X != size.Y || size.X%4 != 0) {
			err = fmt.Errorf("the skin %q is %d by %d; it must be a square of 4 by 4 tiles, such as 64 by 64", file, size.X, size.Y)
		}
		if err != nil {
			l.faults.Add(l.file.pos("skins", name), err)
			continue
		}
		skin, source, side := &Skin{}, &tiled.Image{Path: file}, size.X/4
		for i := range skin {
			skin[i] = Frame{Image: source, Rect: image.Rect(0, 0, side, side).Add(image.Pt(i%4, i/4).Mul(side))}
		}
		l.Skins[name] = skin
	}
}

// indexMGS gathers the routines of all MGS files into their one namespace.
func (g *Game) indexMGS() {
	routines := mgsRoutines(g.Programs)
	g.mgsRoutines = func() map[string]*script.Routine { return routines }
}

// mgsRoutines keeps, of two routines with one name, that of the first file.
func mgsRoutines(programs map[string]*script.Program) map[string]*script.Routine {
	routines := map[string]*script.Routine{}
	for _, file := range slices.Sorted(maps.Keys(programs)) {
		for _, routine := range programs[file].Routines {
			if routine.Program.Language == mgs.Language && routines[routine.Name] == nil {
				routines[routine.Name] = routine
			}
		}
	}
	return routines
}

// indexNeighbours lets a loose script reach the MGS files of its game, or else of
// its folder. They are read only if it names something that it does not define.
func (g *Game) indexNeighbours(file string) {
	g.mgsRoutines = sync.OnceValue(func() map[string]*script.Routine {
		programs, inGame := map[string]*script.Program{}, IsGame(g.FS)
		_ = fs.WalkDir(g.FS, ".", func(name string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() && name != "." && (gamefs.Hidden(entry.Name()) || !inGame && name != path.Dir(file)) {
				return fs.SkipDir
			}
			if hasExtension(name, ".mgs") {
				if program, err := g.Program(name); err == nil {
					programs[name] = program
				}
			}
			return nil // a file that cannot be read defines nothing
		})
		return mgsRoutines(programs)
	})
}

func (g *Game) allMGS() map[string]*script.Routine {
	if g.mgsRoutines == nil {
		return nil
	}
	return g.mgsRoutines()
}

// HasMGS reports whether the game has any MGS script.
func (g *Game) HasMGS() bool { return len(g.allMGS()) > 0 }

// UsesConsole reports whether the game gives the player any reason to open the console.
func (g *Game) UsesConsole() bool { return g.usesConsole }

func speaksOnConsole(program *script.Program) bool {
	return slices.ContainsFunc(program.Lines, func(line script.Line) bool {
		return program.Language == mgs.Language && mgs.StyleOf(line.Tags).Console
	}) || slices.ContainsFunc(program.Calls, func(call script.Call) bool {
		return call.Name == "console_print" || call.Name == "register_command" || call.Name == "register_argument"
	})
}

// FindMGS returns the MGS script or dialog with that name: from the first of near that has it, or else from any file.
func (g *Game) FindMGS(name string, near ...Scripts) (*script.Routine, error) {
	for _, scripts := range near {
		if routine := scripts.Routine(name, ""); routine != nil {
			return routine, nil
		}
	}
	if routine := g.allMGS()[name]; routine != nil {
		return routine, nil
	}
	return nil, fmt.Errorf("no .mgs file defines %q%s", name, spell.Hint(name, maps.Keys(g.allMGS())))
}

// wireRooms gives rooms and their objects the MGS scripts that their properties name, their geometry, and their solid tiles.
func (l *loader) wireRooms() {
	l.indexMGS()
	l.usesConsole = slices.ContainsFunc(slices.Collect(maps.Values(l.Programs)), speaksOnConsole)
	scriptIDs := mage.NewIDs(append([]string{""}, slices.Sorted(maps.Keys(l.allMGS()))...))
	for _, o := range l.Objects {
		l.wireObject(o, nil)
	}
	for _, room := range l.Rooms {
		wiring := mage.WiringOf(room)
		if wiring.ScriptIDs = scriptIDs; room.Map == nil {
			continue
		}
		for _, o := range room.Objects {
			wiring.Geometry = append(wiring.Geometry, geometryOf(o))
		}
		wiring.NumberGeometry()
		r := propertyReader{l, room.Map.Properties}
		wiring.OnLoad, wiring.OnTick, wiring.OnLook = r.slot("on_load", room.Scripts), r.slot("on_tick", room.Scripts), r.slot("on_look", room.Scripts)
		for _, p := range room.Map.Properties {
			if word, ok := strings.CutPrefix(p.Name, "go_"); ok {
				wiring.Directions = append(wiring.Directions, mage.Direction{Word: word, Script: r.slot(p.Name, room.Scripts)})
				l.usesConsole = true
			}
		}
		for _, o := range room.Objects {
			l.wireObject(o, room)
		}
		if l.Settings.TopDown() {
			room.solids = solidTiles(room.Map)
		}
	}
}

// slot returns the script that a property names, or "".
func (r propertyReader) slot(name string, near ...Scripts) string {
	property, ok := r.get(name)
	if !ok || property.Value == mgs.NullScript {
		return ""
	}
	// A file with errors defines nothing, and may be the one that holds the script.
	brokenMGS := func(d script.Diagnostic) bool { return !d.Warning && hasExtension(d.Pos.File, ".mgs") }
	if _, err := r.FindMGS(property.Value, near...); err != nil && !slices.ContainsFunc(r.faults, brokenMGS) {
		r.faults.Add(property.Pos, err)
	}
	return property.Value
}

// wireObject takes a nil room for an object that belongs to none.
func (l *loader) wireObject(o *Object, room *Room) {
	r, t, near := propertyReader{l, o.Properties}, mage.TraitsOf(o), []Scripts{o.Scripts}
	if room != nil {
		near = append(near, room.Scripts)
	}
	t.OnInteract.Name, t.OnTick.Name, t.OnLook.Name = r.slot("on_interact", near...), r.slot("on_tick", near...), r.slot("on_look", near...)
	r.flag("is_glitched", &t.Glitched)
	t.Marks = byte(o.Properties.Int("relative_direction", 0)) << mage.TurnsShift & mage.TurnsMask
	o.Solid = true
	r.flag("solid", &o.Solid)
	if room == nil {
		return
	}
	if path, ok := r.get("path"); ok && path.Value != "0" {
		i := slices.IndexFunc(room.Objects, func(other *Object) bool {
			return other.ID == path.Value || path.Type == tiled.TypeObject && other.Source.ID == o.Properties.Int("path", 0)
		})
		if i >= 0 {
			t.Path.Name = room.Objects[i].Key
		} else if l.HasMGS() {
			l.faults.Errorf(path.Pos, "the path of %q must be an object of this map, and %q is none", o.ID, path.Value)
		}
	}
	if tile := o.Source.Tile; tile != nil && l.Settings.TopDown() && o.Solid && o.Role != RoleActor {
		o.footprint = tileShapes(tiled.Cell{Tile: tile, Flip: o.Source.Flip}, func(p nav.Point) nav.Point {
			return o.Source.ToMap(o.Source.Corner().Add(nav.Point{X: float64(p.X * o.Scale.X), Y: float64(p.Y * o.Scale.Y)}))
		})
	}
}

// geometryOf gives a shape's vertices. A picture counts as the point where it stands.
func geometryOf(o *Object) mage.Geometry {
	if outline := o.Source.Outline(); o.Source.Tile == nil && len(outline) > 0 {
		return mage.Geometry{Key: o.Key, Points: outline, Closed: o.Source.Shape.Closed()}
	}
	return mage.Geometry{Key: o.Key, Points: []nav.Point{o.At}}
}

// ShapesFloor reports whether the floor changes when the object is switched on or off.
func (o *Object) ShapesFloor() bool { return o.Role.Terrain() || o.footprint != nil }

// solidTiles returns the collision shapes of a map's tile layers.
func solidTiles(m *tiled.Map) []nav.Shape {
	var solids []nav.Shape
	for _, layer := range m.Layers {
		if !slices.ContainsFunc(layer.Used, func(t *tiled.Tile) bool { return len(t.Shapes) > 0 }) || !layer.Properties.Bool("solid", true) {
			continue
		}
		for at, cell := range layer.Cells() {
			// A tile stands on the bottom left corner of its cell.
			corner := image.Pt(at.X*m.TileWidth, (at.Y+1)*m.TileHeight-cell.Tile.Rect.Dy())
			offset := point(corner).Add(layer.Offset).Add(cell.Tile.Tileset.Offset)
			solids = append(solids, tileShapes(cell, offset.Add)...)
		}
	}
	return solids
}

func tileShapes(cell tiled.Cell, place func(nav.Point) nav.Point) []nav.Shape {
	var shapes []nav.Shape
	for _, shape := range cell.Tile.Shapes {
		if ring := shape.Outline(); len(ring) >= 3 {
			for i, p := range ring {
				ring[i] = place(cell.Flipped(p))
			}
			shapes = append(shapes, nav.Shape{ring})
		}
	}
	return shapes
}
