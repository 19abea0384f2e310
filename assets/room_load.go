package assets

import (
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

func (l *loader) loadRooms() {
	for _, name := range l.roomFiles() {
		id := BaseName(name)
		if earlier := l.Rooms[id]; earlier != nil {
			l.faults.Warnf(script.Pos{File: name}, "room %q is already %s, so this map is not used", id, earlier.File)
			continue
		}
		l.Rooms[id] = l.loadRoom(id, name)
	}
	for _, id := range l.RoomIDs() {
		for _, object := range l.Rooms[id].Objects {
			if object.Role == RoleItem && l.items[object.ID] == nil {
				l.items[object.ID] = object
			}
			if object.To != "" {
				l.checkExit(object)
			}
		}
	}
}

// roomFiles lists the maps under rooms/, a TMX file before an export of it.
func (l *loader) roomFiles() []string {
	var tmx, others []string
	for _, name := range l.filesIn("rooms") {
		switch {
		case hasExtension(name, ".tmx"):
			tmx = append(tmx, name)
		case hasExtension(name, ".tmj"), hasExtension(name, ".json") && l.looksLikeMap(name):
			others = append(others, name)
		}
	}
	return append(tmx, others...)
}

// looksLikeMap tells a map from the sprites, tilesets and templates that also end in .json.
func (l *loader) looksLikeMap(name string) bool {
	text, _ := gamefs.ReadText(l.FS, name) // what cannot be read is reported by whatever names it
	return (strings.Contains(text, `"layers"`) || strings.Contains(text, `"orientation"`) && !strings.Contains(text, `"grid"`)) && !strings.Contains(text, `"frames"`)
}

func (l *loader) checkExit(exit *Object) {
	room, err := l.FindRoom(exit.To)
	if err != nil {
		l.faults.Errorf(exit.PropertyPos("to"), "exit %q leads nowhere: %v", exit.ID, err)
		return
	}
	exit.To = room.ID
	if exit.Spot != "" && room.Map != nil {
		_, err := room.Find(exit.Spot)
		l.faults.Add(exit.PropertyPos("spot"), err)
	}
}

// loadRoom returns an empty room if the map cannot be read, so that what refers to it is not reported too.
func (l *loader) loadRoom(id, file string) *Room {
	room := newRoom(id)
	room.File = file
	m, err := l.tiles.Map(file)
	if err != nil {
		l.faults.Add(script.Pos{File: file}, err)
		return room
	}
	l.faults = append(l.faults, m.Warnings...)
	room.Map, room.Bounds = m, m.Bounds()
	r := propertyReader{l, m.Properties}
	r.text("name", &room.Label)
	r.flag("player", &room.HasPlayer)
	r.number("pace", &room.Pace)
	room.Scripts = r.scripts(stem(file))
	room.Ground = r.ground(room)
	l.checkArt(m)

	// Over a painted backdrop a bare shape is a hotspot, not a picture still to be drawn.
	placeholders := !slices.ContainsFunc(m.Layers, func(layer *tiled.Layer) bool { return layer.Visible && layer.Image != nil })
	r.flag("placeholders", &placeholders)
	room.PlayerLayer = len(m.Layers)
	for index, layer := range m.Layers {
		for _, source := range layer.Objects {
			l.addObject(room, source, index, placeholders)
		}
		if layer.Kind == tiled.ObjectLayer && layer.Visible {
			room.PlayerLayer = index
		}
	}
	if i := room.Index("start"); i >= 0 && room.Objects[i].Source.Layer.Visible {
		room.PlayerLayer = room.Objects[i].Layer
	}
	for _, object := range room.Objects {
		if object.Stand != "" {
			_, err := room.Find(object.Stand)
			l.faults.Add(object.PropertyPos("stand"), err)
		}
		if object.Focus != "" {
			_, err := room.Find(object.Focus)
			l.faults.Add(object.PropertyPos("focus"), err)
		}
	}
	l.joinParts(room)
	return room
}

func (r propertyReader) ground(room *Room) Ground {
	ground := Ground{MinScale: 1, MaxScale: 1, FarY: float64(room.Bounds.Min.Y), NearY: float64(room.Bounds.Max.Y)}
	var scales, lights string
	r.picture("scale_map", &scales)
	r.picture("light_map", &lights)
	ground.scales, ground.lights = newGroundMap(r.FS, scales), newGroundMap(r.FS, lights)
	r.number("scale_max", &ground.MaxScale)
	if ground.MinScale = ground.MaxScale; scales != "" {
		ground.MinScale = 0.3
	}
	r.number("scale_min", &ground.MinScale)
	r.number("scale_far_y", &ground.FarY)
	r.number("scale_near_y", &ground.NearY)
	if ground.MinScale <= 0 || ground.MaxScale <= 0 || room.Pace <= 0 {
		r.faults.Errorf(room.Map.Pos, "scale_min, scale_max and pace must be above 0")
	}
	return ground
}

// checkArt reports the pictures that a map draws and that cannot be read.
func (l *loader) checkArt(m *tiled.Map) {
	checked := map[*tiled.Image]bool{nil: true}
	check := func(image *tiled.Image) {
		if !checked[image] {
			checked[image] = true
			l.pictureAt(image.Pos, image.Path)
		}
	}
	checkTile := func(tile *tiled.Tile) {
		check(tile.Image)
		for _, frame := range tile.Animation {
			check(frame.Tile.Image)
		}
	}
	for _, layer := range m.Layers {
		check(layer.Image)
		for _, tile := range layer.Used {
			checkTile(tile)
		}
		for _, object := range layer.Objects {
			if object.Tile != nil {
				checkTile(object.Tile)
			}
		}
	}
}

func (l *loader) addObject(room *Room, source *tiled.Object, layer int, placeholders bool) {
	object := NewObject(strings.TrimSpace(source.Name), l.roleOf(source))
	object.Pos, object.Source, object.Layer, object.Opacity = source.Pos, source, layer, source.Opacity
	object.Placeholder = object.Role == RoleActor || object.Placeholder && placeholders
	if earlier := room.Index(object.ID); earlier >= 0 || object.ID == "" {
		object.Key = object.ID + "#" + strconv.Itoa(source.ID)
		if source.ID == 0 {
			object.Key = object.ID + "@" + strconv.Itoa(len(room.Objects))
		}
		if earlier >= 0 && object.Role.Clickable() {
			l.faults.Warnf(source.Pos, "there is already an object %q, on line %d; scripts will find only that one", object.ID, room.Objects[earlier].Pos.Line)
		}
	}
	l.place(object, source)
	l.describe(object, source.Properties)
	// Tiled's object properties hold the number of the object that they point at.
	if stand, ok := source.Properties.Get("stand"); ok && stand.Type == tiled.TypeObject {
		object.Stand = ""
		if spot := room.Map.Object(source.Properties.Int("stand", 0)); spot != nil {
			object.Stand = spot.Name
		}
	}
	if object.Role.Terrain() && object.Outline == nil {
		l.faults.Warnf(source.Pos, "this %s has no area, so it does nothing; draw it as a rectangle, ellipse or polygon", object.Role)
	}
	room.add(object)
}

// roleOf takes an object's class, else its layer's. Other tools' classes are tolerated.
func (l *loader) roleOf(source *tiled.Object) Role {
	for _, class := range []string{source.Class, source.Layer.Class} {
		if role := Role(strings.ToLower(strings.TrimSpace(class))); slices.Contains(Roles(), role) {
			return role
		}
	}
	names := func(yield func(string) bool) {
		for _, role := range Roles() {
			if !yield(string(role)) {
				return
			}
		}
	}
	if hint := spell.Hint(source.Class, names); hint != "" {
		l.faults.Warnf(source.Pos, "the class %q means nothing to the engine%s", source.Class, hint)
	}
	switch {
	case strings.TrimSpace(source.Name) == l.Settings.Player:
		return RoleActor
	case source.Tile != nil || source.Text != nil || source.Properties.String("fill")+source.Properties.String("stroke") != "":
		return RoleScenery
	default:
		return RoleSpot
	}
}

// place sets an object's position, shape and picture from what was drawn.
func (l *loader) place(object *Object, source *tiled.Object) {
	ring := source.Outline()
	low, high := nav.Shape{ring}.Bounds()
	object.At = nav.Point{X: (low.X + high.X) / 2, Y: high.Y}
	switch {
	case source.Tile != nil:
		object.At = source.ToMap(source.Corner().Add(nav.Point{X: source.Width / 2, Y: source.Height}))
		object.Sprite, object.Rotation, object.Flip = l.tileSprite(source.Tile), source.Rotation, source.Flip
		if size := source.Tile.Rect.Size(); size.X > 0 && size.Y > 0 {
			object.Scale = nav.Point{X: source.Width / float64(size.X), Y: source.Height / float64(size.Y)}
		}
		if name := source.Tile.Properties.String(animationProperty); name != "" && !isPose(name) {
			object.State = name
		}
		object.Active = source.Visible && source.Layer.Visible
	case object.Role == RoleSpot:
		object.At = low.Lerp(high, 0.5)
	}
	// A walker's shape follows its frames and its depth scale.
	flat := len(ring) < 3 || low.X == high.X || low.Y == high.Y
	tripwire := object.Role == RoleTrigger && low != high
	if flat && !tripwire || source.Tile != nil && object.Role == RoleActor {
		return
	}
	for i := range ring {
		ring[i] = ring[i].Sub(object.At)
	}
	object.Outline = nav.Shape{ring}
}
