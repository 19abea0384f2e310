package convert

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/nav"
)

// art returns the object that draws a node, which is nil if it draws nothing, and whether its type is one that can.
func (s *stage) art(p *piece) (o *tmx.Object, known bool) {
	switch p.Type {
	case "Sprite2D", "AnimatedSprite2D":
		return s.sprite(p), true
	case "TextureRect":
		return s.textureRect(p), true
	case "Polygon2D":
		return painted(p, p.Get("polygon").Points(), "fill", shadeOf(p.Get("color"), white)), true
	case "ColorRect":
		if p.size.X <= 0 || p.size.Y <= 0 {
			p.Get("color")
			return nil, true
		}
		return painted(p, box(nav.Point{}, p.size), "fill", shadeOf(p.Get("color"), white)), true
	case "Line2D":
		return s.line(p), true
	case "Label", "RichTextLabel":
		return s.label(p), true
	}
	return nil, false
}

// playing returns the animation that an AnimatedSprite2D plays by itself, or "".
func (p *piece) playing() string {
	autoplay := p.Get("autoplay").Text
	if p.Get("playing").Flag(false) {
		return cmp.Or(autoplay, p.Get("animation").Text, "default")
	}
	return autoplay
}

func (s *stage) sprite(p *piece) *tmx.Object {
	part, playing := s.shown(p, nil), p.playing()
	if playing == "" && !p.repainted {
		return s.tile(p.world, part, false)
	}
	p.sheet = s.newSheet(p, p.world.origin)
	o := s.tile(p.world, part, true)
	if o == nil {
		o = &tmx.Object{At: p.world.origin}
		scale, _ := p.world.split()
		o.Properties.Point("scale", absolute(scale))
	}
	if playing == "" {
		playing = p.sheet.still(part)
	}
	o.Properties.Text("state", playing)
	return o
}

// tile places a picture. One that only stands for a sprite has its flips painted in, as the sprite's frames have.
func (s *stage) tile(world transform, part cutout, forSprite bool) *tmx.Object {
	if part.file == "" {
		return nil
	}
	scale, degrees := world.split()
	part = part.mirrored(scale)
	o := &tmx.Object{Rotation: degrees, Size: times(part.size(), absolute(scale))}
	o.At = newTransform(world.origin, degrees*math.Pi/180, absolute(scale)).point(part.corner.Add(nav.Point{Y: part.size().Y}))
	if !forSprite {
		o.FlipX, o.FlipY, part.flipX, part.flipY = part.flipX, part.flipY, false, false
	}
	o.Picture = s.pictureOf(part)
	return o
}

// Godot 4's stretch modes of a TextureRect. Godot 3 counts from one before.
const (
	stretchScale = iota
	stretchTile
	stretchKeep
	stretchKeepCentred
	stretchFit
	stretchFitCentred
	stretchCover
)

func (s *stage) textureRect(p *piece) *tmx.Object {
	part := s.texture(p.Find("texture"))
	mode, expands := int(p.Get("stretch_mode").Float(0)), p.Get("expand", "expand_mode", "ignore_texture_size").Flag(false)
	if part.file == "" {
		return nil
	}
	if s.Version == 3 && mode == 0 && !expands {
		mode = stretchKeep
	} else if s.Version == 3 {
		mode = max(mode-1, 0)
	}
	own, size := part.size(), p.size
	if !expands {
		size = nav.Point{X: max(size.X, own.X), Y: max(size.Y, own.Y)}
	}
	scale := nav.Point{X: size.X / own.X, Y: size.Y / own.Y}
	if (mode == stretchTile || mode == stretchCover) && scale != unit {
		s.note(Changed, p.Pos, "%q is stretched, not tiled or cropped", p.Name)
	}
	switch mode {
	case stretchKeep, stretchKeepCentred:
		scale = unit
	case stretchFit, stretchFitCentred:
		scale = unit.Scale(min(scale.X, scale.Y))
	}
	var corner nav.Point
	if mode == stretchKeepCentred || mode == stretchFitCentred {
		corner = size.Sub(times(own, scale)).Scale(0.5)
	}
	part.flipX, part.flipY = p.Get("flip_h").Flag(false), p.Get("flip_v").Flag(false)
	return s.tile(p.world.times(newTransform(corner, 0, scale)), part, false)
}

func painted(p *piece, points []nav.Point, paint string, color shade) *tmx.Object {
	offset := p.Get("offset").Point(nav.Point{})
	if len(points) < 2 {
		return nil
	}
	o := polygon(p.world.points(points, offset))
	o.Properties.Color(paint, color.color())
	return o
}

func (s *stage) line(p *piece) *tmx.Object {
	usual := white
	if s.Version == 3 {
		usual = shade{0.4, 0.5, 1, 1}
	}
	width, closed := p.Get("width").Float(10), p.Get("closed").Flag(false)
	o := painted(p, p.Get("points").Points(), "stroke", shadeOf(p.Get("default_color"), usual))
	if o != nil {
		o.Open = !closed
		o.Properties.Number("stroke_width", width*math.Sqrt(math.Abs(p.world.determinant())))
	}
	return o
}

var markup = regexp.MustCompile(`\[/?\w+[^\]]*\]`)

func (s *stage) label(p *piece) *tmx.Object {
	text := p.Get("bbcode_text", "text").Text
	if p.Get("bbcode_enabled").Flag(false) {
		text = markup.ReplaceAllString(text, "")
	}
	if p.Get("uppercase").Flag(false) {
		text = strings.ToUpper(text)
	}
	settings, size := s.open(p.Find("label_settings")), 16.0
	font := p.Find("theme_override_fonts/font", "custom_fonts/font", "theme_override_fonts/normal_font", "custom_fonts/normal_font")
	if font.Value.Resource == nil {
		font = settings.Find("font")
	}
	file, ownSize := s.font(font)
	if s.Version == 3 {
		size = ownSize
	}
	size = settings.Get("font_size").Float(p.Get("theme_override_font_sizes/font_size", "theme_override_font_sizes/normal_font_size").Float(size))
	ink := p.Get("theme_override_colors/font_color", "custom_colors/font_color", "theme_override_colors/default_color", "custom_colors/default_color")
	align := func(names [3]string, properties ...string) string {
		return names[min(max(int(p.Get(properties...).Float(0)), 0), 3)%3]
	}
	scale, degrees := p.world.split()
	o := &tmx.Object{At: p.world.origin, Rotation: degrees, Text: &tmx.Text{
		Text: text, Size: max(int(math.Round(size*math.Abs(scale.Y))), 1), Color: shadeOf(settings.Get("font_color"), shadeOf(ink, white)).color(),
		Wrap:   p.Get("autowrap", "autowrap_mode").Flag(p.Type == "RichTextLabel"),
		HAlign: align([3]string{"left", "center", "right"}, "horizontal_alignment", "align"),
		VAlign: align([3]string{"top", "center", "bottom"}, "vertical_alignment", "valign"),
	}}
	if strings.TrimSpace(text) == "" {
		return nil
	}
	if file != "" {
		s.fontUses[file]++
	}
	// Godot grows a label to fit its text, and Tiled cuts off what is outside the box.
	o.Size = times(p.size, absolute(scale))
	lines := strings.Split(text, "\n")
	for _, line := range lines {
		if width := float64(len([]rune(line))*o.Text.Size) * 0.55; !o.Text.Wrap && (o.Text.HAlign == "left" || p.size.X <= 0) {
			o.Size.X = max(o.Size.X, math.Ceil(width))
		}
	}
	o.Size = nav.Point{X: max(o.Size.X, 1), Y: max(o.Size.Y, math.Ceil(float64(len(lines)*o.Text.Size)*1.2))}
	return o
}
