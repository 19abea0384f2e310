package convert

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/nav"
)

const (
	startSpot      = "start"
	firstStartName = "player_start" // the first Escoria knew the start location by this name
)

func (c *converter) convertRoom(scene *godot.Scene) {
	id := c.roomIDs[scene.Root.Pos.File]
	m := &tmx.Map{ParallaxOrigin: c.view.Scale(0.5), Background: c.clearColor().color()}
	m.Properties.File("script", c.scriptAt(scene.Root.Find("esc_script")))
	m.Properties.Flag("placeholders", false)
	scene.Root.Get("global_id")
	if !c.castPlayer(scene) {
		m.Properties.Flag("player", false)
	}
	s := c.newStage(id, scene, false)
	s.giveIDs()
	s.makeObjects()
	s.writeTimelines()
	for _, p := range s.pieces {
		s.finish(p)
	}
	floor := s.floor(m)
	m.Layers = append(s.artLayers(), s.spots(), floor, s.cameraLimits(m))
	m.Layers = slices.DeleteFunc(m.Layers, func(l *tmx.Layer) bool { return l.Objects == nil && l.Picture.File == "" })
	for _, p := range s.pieces {
		s.noteLeftovers(p)
	}
	c.put("rooms/"+id+".tmx", File{Data: m.Encode()})
}

func (p *piece) isLocation() bool {
	return p.role == roleLocation || p.role == roleStand || p.role == roleSpeech
}

func (s *stage) giveIDs() {
	for _, p := range s.pieces {
		// Escoria knows a location only by its id, and an item without one by its name.
		if !p.role.isItem() && (!p.isLocation() || p.Get("global_id").Text == "") {
			continue
		}
		id := cmp.Or(globalID(p.Node), "item")
		if p.role == rolePlayer && p.Node == s.player.cast {
			id = s.player.id
		}
		if p.name = s.reserve(id); p.name != id && p.Get("global_id").Text != "" {
			s.note(Changed, p.Pos, "the room already has an object %q, so this one is %q", id, p.name)
		}
		s.ids[p.name] = true
	}
}

// plainTypes hold other nodes, or are used by the node above them, and draw nothing.
var plainTypes = []string{
	"", "Node", "Node2D", "YSort", "Marker2D", "Control", "ReferenceRect", "CanvasLayer", "CanvasGroup",
	"ParallaxBackground", "ParallaxLayer", "Parallax2D", "Navigation2D", "AnimationPlayer",
}

// isAbsorbed reports whether a piece goes into an item or the floor, and so is no object itself.
func (p *piece) isAbsorbed() bool { return p.item != nil || p.isShape() || p.isFloor() }

func (s *stage) makeObjects() {
	for _, p := range s.pieces {
		if p.role.isItem() {
			p.object = s.item(p)
			continue
		}
		if p.isAbsorbed() {
			continue
		}
		var drawable bool
		p.object, drawable = s.art(p)
		switch {
		case p.object != nil:
			p.object.Class = string(assets.RoleScenery)
		case p.name != "":
			p.object = &tmx.Object{Class: string(assets.RoleSpot), At: p.world.origin}
			if p.isLocation() {
				s.face(p, p.object)
			}
		case p.marksSpeech():
			s.dropSpeechMark(p)
		case p.isLocation():
			p.dropped = true // nothing can refer to it
		case !drawable && !p.dropped && p.role == roleNone && !slices.Contains(plainTypes, p.Type):
			s.drop(p)
		}
	}
	for _, p := range s.pieces {
		for anchor := p.anchor(); p.object != nil && anchor != nil; anchor = anchor.anchor() {
			s.embody(anchor)
		}
	}
}

// embody gives a piece that draws nothing an object, so that parts and tracks can name it.
func (s *stage) embody(p *piece) {
	if p.object == nil {
		p.object = &tmx.Object{Class: string(assets.RoleScenery), At: p.world.origin}
	}
}

// finish gives a piece's object what it has from its place in the tree.
func (s *stage) finish(p *piece) {
	tint := p.inheritedShade().times(shadeOf(p.Get("modulate"), white)).times(shadeOf(p.Get("self_modulate"), white))
	o, depth, visible := p.object, p.depth, p.visible()
	if o == nil {
		return
	}
	o.Name = s.nameOf(p)
	if anchor := p.anchor(); anchor != nil && anchor.object != nil && !p.movable() {
		o.Properties.Text("parent", s.nameOf(anchor))
	}
	if o.Class == string(assets.RoleSpot) {
		return
	}
	if p.sheet != nil {
		sheet := p.sheet
		if p.body != nil {
			sheet, depth = s.dressed(sheet, s.open(p.Find("animations"))), p.body.depth
			tint = tint.times(shadeOf(p.body.Get("modulate"), white)).times(shadeOf(p.body.Get("self_modulate"), white))
		}
		o.Properties.File("sprite", s.writeSheet(o.Name, p.Pos, sheet))
	}
	if pivot := p.world.origin.Sub(feetOf(o)); (p.sheet != nil || p.animated || p.movable()) && pivot.Len() > 0.001 {
		o.Properties.Point("pivot", pivot)
	}
	if p.above((*piece).grounded) == nil {
		o.Properties.Number("depth", depth)
	}
	if tint.color() != white.color() {
		o.Properties.Color("tint", tint.color())
	}
	if o.Hidden = !visible && o.Picture.File != ""; !visible && !o.Hidden {
		o.Properties.Flag("active", false)
	}
}

// artLayers lists what is drawn, back to front, so that Tiled shows it as the game does.
func (s *stage) artLayers() []*tmx.Layer {
	pieces := slices.DeleteFunc(slices.Clone(s.pieces), func(p *piece) bool { return p.object == nil || p.object.Class == string(assets.RoleSpot) })
	order := func(p *piece) float64 {
		if walker := p.above((*piece).grounded); walker != nil {
			return walker.world.origin.Y + (p.depth-walker.depth)/canvasLayerDepth
		}
		return p.depth
	}
	slices.SortStableFunc(pieces, func(a, b *piece) int { return cmp.Compare(order(a), order(b)) })
	var layers []*tmx.Layer
	for len(pieces) > 0 && s.isBackdrop(pieces[0]) {
		o := pieces[0].object
		layers = append(layers, &tmx.Layer{Name: pieces[0].Name, Picture: o.Picture, Offset: o.At.Sub(nav.Point{Y: o.Size.Y})})
		pieces = pieces[1:]
	}
	var layer *tmx.Layer
	for _, p := range pieces {
		if layer == nil || layer.Parallax != p.parallax {
			if layer = (&tmx.Layer{Name: "objects", Parallax: p.parallax}); p.parallax != unit {
				layer.Name = "parallax"
			}
			layers = append(layers, layer)
		}
		layer.Objects = slices.Concat(layer.Objects, []*tmx.Object{p.object}, s.repeats(p))
	}
	return layers
}

// isBackdrop reports whether a piece is a large, plain picture behind the actors, which can be an image layer.
func (s *stage) isBackdrop(p *piece) bool {
	o := p.object
	plain := !slices.ContainsFunc(o.Properties, func(property tmx.Property) bool { return property.Name != "depth" })
	return plain && o.Picture.File != "" && o.Size == point(o.Picture.Size) && o.Size.X >= s.view.X/2 && o.Rotation == 0 && !o.FlipX && !o.FlipY &&
		!p.isAnchor() && p.depth <= 0 && p.parallax == unit && p.repeat == nav.Point{}
}

// maxRepeats bounds the copies of a repeating parallax layer on each side.
const maxRepeats = 16

// repeats returns the copies of a piece in a repeating layer that the camera can come to see.
func (s *stage) repeats(p *piece) []*tmx.Object {
	if p.repeat == (nav.Point{}) || p.role.isItem() {
		return nil
	}
	_, far := s.extent()
	span := func(at, step, reach float64) (first, last float64) {
		if step <= 0 {
			return 0, 0
		}
		first = math.Floor(-at/step) - 1
		return first, min(math.Ceil((reach-at)/step), first+maxRepeats)
	}
	reach := times(far, absolute(p.parallax)).Add(s.view)
	firstX, lastX := span(p.object.At.X, p.repeat.X, reach.X)
	firstY, lastY := span(p.object.At.Y, p.repeat.Y, reach.Y)
	var copies []*tmx.Object
	for row := 0; row <= min(int(lastY-firstY), maxRepeats); row++ {
		for column := 0; column <= min(int(lastX-firstX), maxRepeats); column++ {
			if shift := times(nav.Point{X: firstX + float64(column), Y: firstY + float64(row)}, p.repeat); shift != (nav.Point{}) {
				copied := *p.object
				copied.Name, copied.At = "", copied.At.Add(shift)
				copies = append(copies, &copied)
			}
		}
	}
	return copies
}

func (s *stage) spots() *tmx.Layer {
	layer := &tmx.Layer{Name: "spots", Parallax: unit}
	started := false
	for _, p := range s.pieces {
		if layer.Objects = append(layer.Objects, p.extras...); p.object != nil && p.object.Class == string(assets.RoleSpot) {
			layer.Objects = append(layer.Objects, p.object)
		}
		if p.isLocation() && p.Name == firstStartName && s.edition == 2021 && !s.names[p.Name] {
			layer.Objects = append(layer.Objects, &tmx.Object{Name: s.reserve(p.Name), Class: string(assets.RoleSpot), At: p.world.origin})
		}
		if !p.isLocation() || !p.Get("is_start_location").Flag(false) || started {
			continue
		}
		switch started = true; {
		case p.name == startSpot && p.object != nil:
			p.object.Properties.Text("face", "") // Escoria does not turn the player on entering
		case s.names[startSpot]:
			s.note(Changed, p.Pos, "the player appears at the object %q, not here; teleport in :setup", startSpot)
		default:
			layer.Objects = append(layer.Objects, &tmx.Object{Name: startSpot, Class: string(assets.RoleSpot), At: p.world.origin})
		}
	}
	return layer
}

// limits returns the room's camera limits, each as a corner and a size. An empty one is the background.
func (s *stage) limits() (limits [][2]nav.Point) {
	background := [2]nav.Point{{}, s.view}
	for _, p := range slices.Backward(s.pieces) {
		if p.role == roleBackground && p.object != nil {
			background = [2]nav.Point{p.object.At.Sub(nav.Point{Y: p.object.Size.Y}), p.object.Size}
		}
	}
	for _, rect := range s.pieces[0].Get("camera_limits").Items {
		limit := background
		if points := rect.Points(); len(points) == 2 && points[1].X > 0 && points[1].Y > 0 {
			limit = [2]nav.Point(points)
		}
		limits = append(limits, limit)
	}
	if limits == nil {
		limits = append(limits, background)
	}
	for i := range limits {
		limits[i][1].Y = max(limits[i][1].Y, s.view.Y)
	}
	return limits
}

// extent returns the box round all that the camera can show.
func (s *stage) extent() (low, high nav.Point) {
	var corners []nav.Point
	for _, limit := range s.limits() {
		corners = append(corners, limit[0], limit[0].Add(limit[1]))
	}
	return nav.Shape{corners}.Bounds()
}

func (s *stage) cameraLimits(m *tmx.Map) *tmx.Layer {
	layer := &tmx.Layer{Name: "camera", Parallax: unit}
	for i, limit := range s.limits() {
		name := s.reserve(fmt.Sprint(s.id, "/limit_", i))
		layer.Objects = append(layer.Objects, &tmx.Object{Name: name, Class: string(assets.RoleCameraLimit), At: limit[0], Size: limit[1]})
	}
	_, m.Size = s.extent()
	return layer
}

func (p *piece) isFloor() bool { return p.Type == "NavigationRegion2D" }

// floor makes the walk areas, and gives the map the terrain's scale and light.
func (s *stage) floor(m *tmx.Map) *tmx.Layer {
	layer := &tmx.Layer{Name: "floor", Parallax: unit}
	for _, p := range s.pieces {
		if !p.isFloor() {
			continue
		}
		enabled := p.Get("enabled").Flag(true)
		for _, ring := range s.walkable(p) {
			o := polygon(p.world.points(ring, nav.Point{}))
			if o.Name, o.Class = strings.TrimSpace(p.Name), string(assets.RoleWalkArea); !enabled {
				o.Properties.Flag("active", false)
			}
			layer.Objects = append(layer.Objects, o)
		}
	}
	if s.terrain != nil {
		s.ground(s.terrain, &m.Properties)
	}
	return layer
}
