package convert

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/nav"
)

// writeTimelines gives each AnimationPlayer's animations to its item, or else to an object of its own.
func (s *stage) writeTimelines() {
	for _, player := range s.pieces {
		if len(player.animations) == 0 {
			continue
		}
		owner, autoplay := player.item, player.Get("autoplay").Text
		if owner == nil {
			if owner = player; autoplay == "" && !player.animated {
				s.note(GDScript, player.Pos, "no item plays the animations of %q; a script can, as those of the object %q", player.Name, s.nameOf(player))
			}
			s.embody(owner)
		}
		var text strings.Builder
		for _, a := range player.animations {
			s.writeTimeline(&text, owner, a)
		}
		if text.Len() > 0 {
			file := s.newFile("animations/"+s.id, strings.TrimPrefix(s.nameOf(owner), s.id+"/"), ".toml")
			owner.object.Properties.File("animations", s.put(file, File{Data: []byte(text.String()[1:])}))
		}
		if autoplay != "" && owner.body == nil {
			owner.object.Properties.Text("state", autoplay)
		}
	}
}

// course is a track as the engine has it.
type course struct {
	object   *piece
	property assets.TrackProperty
	value    func(godot.Value) string // "" leaves the key out
	slope    float64                  // of value, where that is one number: it scales Bézier handles
}

func (s *stage) writeTimeline(text *strings.Builder, owner *piece, a animation) {
	var tracks strings.Builder
	write := func(c course, t track) {
		keys := c.keys(t)
		if keys == "" {
			return
		}
		s.embody(c.object)
		fmt.Fprintf(&tracks, "\n[[%s.tracks]]\n", tomlKey(a.name))
		if c.object != owner {
			fmt.Fprintf(&tracks, "object = %s\n", quote(s.nameOf(c.object)))
		}
		if t.cubic && !c.property.Stepped() {
			tracks.WriteString("smooth = true\n")
		}
		fmt.Fprintf(&tracks, "property = %q\nkeys = [\n%s]\n", c.property, keys)
	}
	painted := map[*piece]bool{owner.body: true} // its pictures are in the owner's sprite
	for _, t := range a.tracks {
		switch {
		case t.changesPicture() && painted[t.target]:
		case t.changesPicture() && t.target.sheet != nil:
			painted[t.target] = true
			write(course{object: t.target, property: assets.TrackState, value: quoteText}, s.pictureTrack(a, t.target))
		default:
			if c := s.courseOf(t, owner); c.value != nil {
				write(c, t)
			} else {
				s.noteTrack(t)
			}
		}
	}
	baked := owner.body != nil && owner.sheet != nil && slices.ContainsFunc(owner.sheet.runs, func(r run) bool { return r.name == a.name })
	if baked && tracks.Len() > 0 && owner.Get("animations").Resource != nil {
		s.note(Changed, owner.animator.Pos, "when %q is played for standing, walking or talking, only its pictures are", a.name)
	}
	if !baked || tracks.Len() > 0 {
		fmt.Fprintf(text, "\n[%s]\nseconds = %s\nloop = %t\n%s", tomlKey(a.name), tmx.Number(a.seconds), a.loop, tracks.String())
	}
}

func (s *stage) noteTrack(t track) {
	switch {
	case t.target == nil:
		s.note(Faults, t.pos, "the track %s leads to no node", t.path)
	case t.kind == "method":
		s.note(GDScript, t.pos, "an animation calls %s on %q", t.keys[0].value.Get("method").Text, t.target.Name)
	case !t.target.dropped || t.target.Type == "Camera2D": // else the node has been told of
		s.note(Changed, t.pos, "the track %s is left out", t.path)
	}
}

func (s *stage) pictureTrack(a animation, sprite *piece) (t track) {
	for _, shown := range s.showings(a, sprite) {
		if shown.run == "" {
			shown.run = sprite.sheet.still(shown.part)
		}
		t.keys = append(t.keys, key{at: shown.at, value: godot.Value{Text: shown.run}})
	}
	return t
}

func (c course) keys(t track) string {
	var keys strings.Builder
	for _, k := range t.keys {
		value := c.value(k.value)
		if value == "" {
			continue
		}
		fmt.Fprintf(&keys, "  { at = %s, value = %s", tmx.Number(k.at), value)
		switch {
		case c.property.Stepped() || len(t.keys) == 1:
		case k.handles != nil && c.slope != 0:
			fmt.Fprintf(&keys, ", in = %s, out = %s", pair(nav.Point{X: k.handles[0], Y: k.handles[1] * c.slope}), pair(nav.Point{X: k.handles[2], Y: k.handles[3] * c.slope}))
		case t.stepped || k.ease == 0:
			keys.WriteString(`, ease = "step"`)
		case k.ease != 1:
			keys.WriteString(", ease = " + strconv.FormatFloat(min(max(k.ease, -1e6), 1e6), 'g', 6, 64))
		}
		keys.WriteString(" },\n")
	}
	return keys.String()
}

func pair(p nav.Point) string { return "[" + tmx.Number(p.X) + ", " + tmx.Number(p.Y) + "]" }

func quoteText(v godot.Value) string { return quote(v.Text) }

// courseOf returns no value function for a track that the engine cannot play.
func (s *stage) courseOf(t track, owner *piece) course {
	p := t.target
	flag := func(when bool) func(godot.Value) string {
		return func(v godot.Value) string { return strconv.FormatBool(v.Flag(true) == when) }
	}
	switch {
	case p == nil || t.kind == "method":
		return course{}
	case t.kind == "audio":
		return course{object: owner, property: assets.TrackSound, value: func(clip godot.Value) string {
			return s.soundAt(godot.Property{Name: "a sound", Pos: t.pos, Value: clip.Get("stream")})
		}}
	case t.property == "playing" && p.Has("stream"):
		return course{object: owner, property: assets.TrackSound, value: func(v godot.Value) string {
			if !v.Flag(false) {
				return ""
			}
			return s.soundAt(p.Find("stream"))
		}}
	case t.kind == "animation" || t.property == "current_animation":
		if p.item != nil {
			p = p.item
		} else if p.isAbsorbed() {
			return course{}
		}
		return course{object: p, property: assets.TrackState, value: quoteText}
	case t.property == "disabled" && p.isShape():
		return course{object: p.parent, property: assets.TrackInteractive, value: flag(false)}
	case p.dropped && p.children == nil, p.isAbsorbed():
		return course{}
	case t.property == "visible":
		return course{object: p, property: assets.TrackActive, value: flag(true)}
	case t.property == "is_interactive":
		return course{object: p, property: assets.TrackInteractive, value: flag(true)}
	}
	if c := paintCourse(t); c.value != nil {
		return c
	}
	return motionCourse(t)
}

func (s *stage) soundAt(property godot.Property) string {
	if file := s.fileAt(property); file != "" {
		return quote("res://" + s.keep(file))
	}
	return ""
}

func paintCourse(t track) course {
	p := t.target
	paint := func(property assets.TrackProperty, rest shade) course {
		return course{object: p, property: property, value: func(v godot.Value) string {
			color := shadeOf(v, shadeOf(p.Get(t.property), white))
			if i := strings.Index("rgba", t.channel); len(t.channel) == 1 && i >= 0 {
				color[i] = v.Float(color[i])
			}
			return quote(tmx.Color(color.times(rest).color()))
		}}
	}
	switch t.property {
	case "modulate":
		return paint(assets.TrackTint, p.inheritedShade().times(shadeOf(p.Get("self_modulate"), white)))
	case "self_modulate":
		return paint(assets.TrackTint, p.inheritedShade().times(shadeOf(p.Get("modulate"), white)))
	case "color":
		return paint(assets.TrackFill, white)
	case "default_color":
		return paint(assets.TrackStroke, white)
	case "polygon", "points":
		// The engine wants as many corners in every key, so the last is repeated.
		corners := 2
		for _, k := range t.keys {
			corners = max(corners, len(k.value.Points()))
		}
		return course{object: p, property: assets.TrackPoints, value: func(v godot.Value) string {
			points, pairs := v.Points(), make([]string, corners)
			if points == nil {
				points = []nav.Point{{}}
			}
			for i := range pairs {
				pairs[i] = pair(p.world.vector(points[min(i, len(points)-1)].Add(p.Get("offset").Point(nav.Point{}))))
			}
			return "[" + strings.Join(pairs, ", ") + "]"
		}}
	}
	return course{}
}

// motionCourse turns Godot's values, which replace a node's own, into the engine's, which are measured from how it is drawn.
func motionCourse(t track) course {
	p, outer := t.target, identity
	if p.parent != nil {
		outer = p.parent.world
	}
	linear := func(property assets.TrackProperty, rest, slope float64) course {
		return course{p, property, func(v godot.Value) string { return tmx.Number((v.Float(rest) - rest) * slope) }, slope}
	}
	upright, sense := math.Abs(outer.x.Y)+math.Abs(outer.y.X) < 1e-4, math.Copysign(1, outer.determinant())
	switch strings.TrimPrefix(t.property, "rect_") + ":" + t.channel {
	case "position:x":
		if upright {
			return linear(assets.TrackX, p.position.X, outer.x.X)
		}
	case "position:y":
		if upright {
			return linear(assets.TrackY, p.position.Y, outer.y.Y)
		}
	case "position:":
		return course{object: p, property: assets.TrackPosition, value: func(v godot.Value) string { return pair(outer.vector(v.Point(p.position).Sub(p.position))) }}
	case "scale:x":
		return linear(assets.TrackScaleX, 0, 1/p.scale.X)
	case "scale:y":
		return linear(assets.TrackScaleY, 0, 1/p.scale.Y)
	case "scale:":
		return course{object: p, property: assets.TrackScale, value: func(v godot.Value) string {
			return pair(times(v.Point(p.scale), nav.Point{X: 1 / p.scale.X, Y: 1 / p.scale.Y}))
		}}
	case "rotation:", "rotation_degrees:":
		if t.property == "rotation" {
			return linear(assets.TrackRotation, p.radians, sense*180/math.Pi)
		}
		return linear(assets.TrackRotation, p.radians*180/math.Pi, sense)
	}
	return course{}
}
