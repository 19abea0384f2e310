package convert

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/nav"
)

// findBody finds what plays an item's states. If that changes the pictures by which the item
// stands, walks and talks, then their sprite is the item's own, and not one of its parts.
func (s *stage) findBody(item *piece) {
	for _, child := range item.children {
		if child.Type == "AnimationPlayer" || child.Type == "AnimatedSprite2D" {
			item.animator = child
		}
	}
	if named := s.byNode[item.At(item.Get("animation_player_node").Text)]; named != nil && named != item {
		item.animator = named
	}
	if item.animator != nil && item.animator.Type == "AnimatedSprite2D" {
		item.body = item.animator
	} else if s.solo || item.role == rolePlayer || item.animator != nil && item.Get("animations").Resource != nil {
		for node := range item.Tree {
			if p := s.byNode[node]; p.isSprite() && p.visible() && (item.body == nil || p.repainted && !item.body.repainted) {
				item.body = p
			}
		}
	}
	for _, p := range []*piece{item.animator, item.body} {
		if p != nil && p != item {
			p.item = item
		}
	}
}

// item makes the object of an ESCItem: its own sprite if it has one, else its first shape.
func (s *stage) item(p *piece) *tmx.Object {
	shapes, enabled := s.shapes(p)
	o, clickable := s.wear(p), len(shapes) > 0 && enabled
	if o == nil && len(shapes) > 0 {
		o, shapes = polygon(shapes[0]), shapes[1:]
	} else if o == nil {
		o = &tmx.Object{At: p.world.origin}
	}
	for _, shape := range shapes {
		hotspot := polygon(shape)
		hotspot.Class = string(assets.RoleSpot)
		hotspot.Properties.Text("parent", p.name)
		hotspot.Properties.Flag("hotspot", true)
		p.extras = append(p.extras, hotspot)
	}
	o.Class = string(s.classOf(p))
	if !p.Get("is_interactive").Flag(true) || !clickable {
		o.Properties.Flag("interactive", false)
	}
	if p.grounded() != (o.Class == string(assets.RoleActor)) {
		o.Properties.Flag("grounded", p.grounded())
	}
	if o.Class == string(assets.RoleActor) && p.sheet == nil {
		o.Properties.Flag("placeholder", false)
	}
	if speed := p.Get("speed").Float(usualSpeed) * p.Get("v_speed_damp").Float(1); speed != usualSpeed && speed > 0 {
		o.Properties.Number("speed", speed)
	}
	if p.animator != nil {
		o.Properties.Flag("plays_on", true)
	}
	s.describe(p, &o.Properties)
	s.lead(p, o)
	s.approach(p, o)
	return o
}

const usualSpeed = 300

func (s *stage) classOf(p *piece) assets.Role {
	exit, trigger := p.Get("is_exit").Flag(false), p.Get("is_trigger").Flag(false)
	switch {
	case trigger:
		return assets.RoleTrigger
	case exit || p.role == roleExit:
		return assets.RoleExit
	case p.movable():
		return assets.RoleActor
	}
	return assets.RoleItem
}

// describe sets the properties that an item has wherever it is, also when carried.
func (s *stage) describe(p *piece, properties *tmx.Properties) {
	properties.Text("name", p.Get("tooltip_name").Text)
	properties.File("script", s.scriptAt(p.Find("esc_script")))
	verb := strings.TrimSpace(p.Get("default_action").Text)
	properties.Text("verb", verb)
	s.verbs = append(s.verbs, verb, strings.TrimSpace(p.Get("default_action_inventory").Text))
	pairing := p.Find("actions_requiring_target_object", "combine_when_selected_action_is_in", "combine_if_action_used_among")
	for _, verb := range pairing.Value.Items {
		s.verbs = append(s.verbs, verb.Text)
	}
	if p.Get("use_from_inventory_only").Flag(false) {
		properties.Flag("carried_only", true)
	} else if len(pairing.Value.Items) > 0 && !s.solo && !s.isCarried(p.name) {
		s.note(Changed, pairing.Pos, "%q cannot be put to another object, since only what is carried can; give it an event for the plain verb", p.name)
	}
	if color := shadeOf(p.Get("dialog_color"), white); color != white {
		properties.Color("color", color.color())
	}
	if p.Get("combine_is_one_way").Flag(false) {
		properties.Flag("one_way", true)
	}
	icon := s.texture(p.Find("inventory_texture"))
	if icon.file == "" && (s.solo && !p.movable() || s.isCarried(p.name)) {
		icon = s.firstPicture(p.Node)
	}
	properties.File("icon", s.pictureOf(icon).File)
}

// lead sets what an exit or a trigger does by itself.
func (s *stage) lead(p *piece, o *tmx.Object) {
	if target := p.Find("target_scene"); target.Value.Text != "" {
		if file := s.fileAt(target); s.roomIDs[file] != "" {
			o.Properties.Text("to", s.roomIDs[file])
		} else if file != "" {
			s.note(Faults, target.Pos, "the exit %q leads to %s, which is no room", p.name, file)
		}
	}
	if sound := s.fileAt(p.Find("switch_sound")); sound != "" {
		o.Properties.File("sound", s.keep(sound))
	}
	for _, event := range []string{"trigger_in", "trigger_out"} {
		if name := p.Get(event + "_verb").Text; name != event {
			o.Properties.Text(event, name)
		}
	}
	if o.Class == string(assets.RoleTrigger) {
		o.Properties.Flag("touch", true)
	}
}

// approach sets where the player stands to use an item, and where the camera looks at it.
func (s *stage) approach(p *piece, o *tmx.Object) {
	var stand *piece
	rank := func(p *piece) int { return map[role]int{roleLocation: 1, roleStand: 2}[p.role] }
	for _, child := range p.children {
		// Before there was a class for it, any marker served.
		plain := child.Type == "Marker2D" && child.role == roleNone && s.edition == 2021
		if (rank(child) > 0 || plain) && !child.marksSpeech() && !child.isAbsorbed() && (stand == nil || rank(child) >= rank(stand)) {
			stand = child
		}
	}
	if stand != nil {
		o.Properties.Text("stand", s.nameOf(stand))
	}
	s.face(p, o)
	if focus := s.byNode[p.At(p.Get("camera_node", "camera_position_node").Text)]; focus != nil && focus != p {
		spot := &tmx.Object{Name: s.reserve(p.name + "/focus"), Class: string(assets.RoleSpot), At: focus.world.origin}
		spot.Properties.Text("parent", p.name)
		o.Properties.Text("focus", spot.Name)
		p.extras, focus.dropped = append(p.extras, spot), focus.dropped || focus.Type == "Camera2D"
		if zoom := focus.Get("zoom").Point(nav.Point{}).Y; zoom > 0 && s.Version == 3 {
			o.Properties.Number("zoom", 1/zoom)
		} else if zoom > 0 {
			o.Properties.Number("zoom", zoom)
		}
	}
}

func (p *piece) marksSpeech() bool { return p.role == roleSpeech || p.Name == "dialog_position" }

// face sets which way the player turns on arriving. At first Escoria gave an index into the player's costume.
func (s *stage) face(p *piece, o *tmx.Object) {
	angle := p.Get("interaction_angle").Float(0)
	if i := int(p.Get("interaction_direction").Float(0)); s.edition == 2021 && !p.Has("interaction_angle") && i >= 0 && i < len(s.player.sectors) {
		angle = s.player.sectors[i].middle()
	}
	if p.Get("player_orients_on_arrival").Flag(true) && p.role != rolePlayer {
		o.Properties.Number("face", angle)
	}
}

// wear gives an item its own sprite, and returns the tile that shows it in Tiled, or nil.
func (s *stage) wear(item *piece) *tmx.Object {
	costume, body := s.open(item.Find("animations")), item.body
	if body == nil {
		return nil
	}
	item.sheet = s.newSheet(body, item.world.origin)
	part, state := s.shown(body, nil), pick(item.sheet.runs, cmp.Or(body.playing(), body.Get("animation").Text)).name
	if item.animator != body {
		// The first run is what shows when no other does.
		item.sheet.runs = []run{{name: "picture_0", frames: []frame{{part, 100}}}}
		state = s.bakeRuns(item)
	}
	o := s.tile(body.world, part, true)
	if o == nil {
		item.sheet = nil
		return nil
	}
	if s.wearers[item.name] == nil {
		s.wearers[item.name] = item
	}
	idles, sectors := costume.Find("idles"), s.sectors(costume)
	for i, entry := range idles.Value.Items[:min(len(idles.Value.Items), len(sectors))] {
		if idle := s.within(idles, entry); idle.Get("animation").Text == state {
			o.Properties.Number("angle", sectors[i].middle())
			state = ""
		}
	}
	// As a state, a pose would hold the item in it.
	if !item.movable() || len(sectors) == 0 {
		o.Properties.Text("state", state)
	}
	return o
}

// shapes returns an item's collision shapes in the room: those that are enabled, or if none is, all.
func (s *stage) shapes(item *piece) (shapes [][]nav.Point, enabled bool) {
	var disabled [][]nav.Point
	for _, child := range item.children {
		if !child.isShape() {
			continue
		}
		points := child.world.points(s.shapeOf(child), nav.Point{})
		if off := child.Get("disabled").Flag(false); len(points) >= 3 && off {
			disabled = append(disabled, points)
		} else if len(points) >= 3 {
			shapes = append(shapes, points)
		}
	}
	if shapes == nil {
		return disabled, false
	}
	return shapes, true
}

func (p *piece) isShape() bool {
	return (p.Type == "CollisionPolygon2D" || p.Type == "CollisionShape2D") && p.parent != nil && p.parent.role.isItem()
}

func (s *stage) shapeOf(p *piece) []nav.Point {
	if p.Type == "CollisionPolygon2D" {
		return p.Get("polygon").Points()
	}
	shape := s.open(p.Find("shape"))
	radius := shape.Get("radius").Float(10)
	switch shape.Type {
	case "RectangleShape2D":
		size := shape.Get("size").Point(shape.Get("extents").Point(unit.Scale(10)).Scale(2))
		return box(size.Scale(-0.5), size)
	case "CircleShape2D":
		return capsule(radius, 0)
	case "CapsuleShape2D":
		if s.Version == 3 {
			return capsule(radius, shape.Get("height").Float(20))
		}
		return capsule(radius, max(shape.Get("height").Float(30)-2*radius, 0))
	case "ConvexPolygonShape2D", "ConcavePolygonShape2D":
		return slices.Compact(shape.Get("points", "segments").Points())
	case "SegmentShape2D":
		a, b := shape.Get("a").Point(nav.Point{}), shape.Get("b").Point(nav.Point{Y: 10})
		return []nav.Point{a, b, b.Add(nav.Point{X: 1, Y: -1}), a.Add(nav.Point{X: 1, Y: -1})}
	case "":
	default:
		s.note(Changed, p.Pos, "a %s is left out; draw the shape again in Tiled", shape.Type)
	}
	return nil
}

// capsule is two half circles, one above the other, with a gap between them.
func capsule(radius, gap float64) []nav.Point {
	const steps = 8
	var points []nav.Point
	for _, side := range []float64{1, -1} {
		for step := range steps + 1 {
			if sin, cos := math.Sincos(math.Pi * float64(step) / steps); step < steps || gap > 0 {
				points = append(points, nav.Point{X: cos * radius, Y: sin*radius + gap/2}.Scale(side))
			}
		}
	}
	return points
}
