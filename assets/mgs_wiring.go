package assets

import (
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/mage"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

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
