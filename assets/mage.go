package assets

import (
	"cmp"
	"image"
	"image/color"
	"io/fs"
	"slices"
	"strconv"
	"time"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// What a game holds for MGS scripts and the hex editor is Yonder's own business; see [mage.Hidden].
//
//nolint:unused // the linter does not follow an unexported method into another package
type (
	hiddenProject = mage.Hidden[*mage.Project]
	hiddenWiring  = mage.Hidden[mage.Wiring]
	hiddenTraits  = mage.Hidden[mage.Traits]
)

// IsMage reports whether the game is a Mage project, which plays by that engine's rules.
func (g *Game) IsMage() bool { return mage.ProjectOf(g) != nil }

// TileFrame returns a tile as a frame whose feet are at its bottom centre, on a whole pixel.
// The same tile always gives the same pointer.
func (g *Game) TileFrame(tile *tiled.Tile) *Frame {
	frame, _ := g.tileFrames.get(tile, func() (*Frame, error) {
		return &Frame{Image: tile.Image, Rect: tile.Rect, Offset: point(image.Pt(-tile.Rect.Dx()/2, -tile.Rect.Dy()))}, nil
	})
	return frame
}

func loadMage(fsys fs.FS) (*Game, script.Diagnostics) {
	g := newGame(fsys)
	project, faults := mage.Load(fsys)
	if project == nil {
		return g, faults
	}
	s := &g.Settings
	s.Title, s.ID, s.Start, s.Player = cmp.Or(project.Title, gamefs.Name(fsys), "Mage project"), "mage-"+folderName(project.Identity), project.Maps[0].Name, mgs.Player
	s.Width, s.Height, s.Tick, s.Speed = topDownWidth, topDownHeight, 41*time.Millisecond, 4/0.041
	s.Control, s.Transition = ControlTopDown, TransitionInstant

	mage.SetProject(g, project)
	for _, program := range project.Programs {
		g.Programs[program.File] = program
	}
	g.indexMGS()
	g.usesConsole = true
	for name, set := range project.Skins {
		g.Skins[name] = &Skin{}
		for i := range g.Skins[name] {
			g.Skins[name][i] = *g.TileFrame(set.Tiles[i])
		}
	}
	for _, m := range project.Maps {
		g.Rooms[m.Name] = mageRoom(project, m)
	}
	return g, append(faults, loadMageTranslations(g)...)
}

func mageRoom(project *mage.Project, source *mage.Map) *Room {
	room := newRoom(source.Name)
	room.File, room.Bounds, room.HasPlayer = source.Tiled.Pos.File, source.Tiled.Bounds(), source.Player >= 0
	room.Map, room.PlayerLayer = drawingOrder(source.Tiled)

	wiring, routines := mage.WiringOf(room), []string{""}
	for _, s := range source.Scripts[1:] {
		routines = append(routines, s.Routine)
	}
	wiring.ScriptIDs = mage.NewIDs(routines)
	wiring.OnLoad, wiring.OnTick, wiring.OnLook = routines[source.OnLoad], routines[source.OnTick], routines[source.OnLook]
	for _, direction := range source.Directions {
		wiring.Directions = append(wiring.Directions, mage.Direction{Word: direction.Word, Script: routines[direction.Script]})
	}
	taken := map[string]bool{"": true}
	for i, g := range source.Geometry {
		geometry := mage.Geometry{Key: uniqueKey(g.Source.Name, g.Source, i, taken), Closed: g.Closed}
		for _, p := range g.Points {
			geometry.Points = append(geometry.Points, point(p))
		}
		wiring.Geometry = append(wiring.Geometry, geometry)
	}
	wiring.NumberGeometry()

	taken = map[string]bool{"": true}
	for i := range source.Entities {
		e := &source.Entities[i]
		o := NewObject(e.Name, RoleActor)
		o.Key, o.Label, o.Pos, o.Source = uniqueKey(e.Name, e.Source, i, taken), e.Name, e.Source.Pos, new(*e.Source)
		o.Source.Layer = room.Map.Layers[room.PlayerLayer]
		o.Layer, o.Placeholder, o.Grounded = room.PlayerLayer, false, false
		traits := mage.TraitsOf(o)
		*traits = project.Traits(wiring, &e.Record)
		facing := e.Record[mage.AtDirection] & mage.FacingMask
		o.Angle, o.Active = 90*float64(facing), traits.Marks&mage.Debug == 0
		o.At = point(image.Pt(e.Record.Word(mage.AtX)+project.LookOf(traits, facing).Size().X/2, e.Record.Word(mage.AtY)))
		room.add(o)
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
