package convert

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

var pictureExtensions = []string{".png", ".jpg", ".jpeg", ".webp", ".bmp", ".gif"}

// cutout is a part of a picture file, as a node shows it. The zero cutout shows nothing.
type cutout struct {
	file         string
	rect         image.Rectangle
	whole        bool
	corner       nav.Point // in the node's own pixels
	padding      nav.Point // that an atlas counts in its size
	flipX, flipY bool
}

func (c cutout) size() nav.Point { return point(c.rect.Size()) }

// mirrored flips a cutout round its node's origin, on the axes where the sign is negative.
func (c cutout) mirrored(sign nav.Point) cutout {
	if sign.X < 0 {
		c.corner.X, c.flipX = -c.corner.X-c.size().X, !c.flipX
	}
	if sign.Y < 0 {
		c.corner.Y, c.flipY = -c.corner.Y-c.size().Y, !c.flipY
	}
	return c
}

// cut narrows a cutout to a Rect2 within it.
func (c cutout) cut(region []float64) cutout {
	if len(region) != 4 || region[2] <= 0 || region[3] <= 0 {
		return c
	}
	round := func(v float64) int { return int(math.Round(v)) }
	rect := image.Rect(0, 0, round(region[2]), round(region[3])).Add(image.Pt(round(region[0]), round(region[1]))).Add(c.rect.Min).Intersect(c.rect)
	if rect.Empty() {
		return cutout{}
	}
	c.rect, c.whole = rect, c.whole && rect == c.rect
	return c
}

// maxTextureDepth ends an atlas that is its own picture.
const maxTextureDepth = 8

func (c *converter) texture(property godot.Property) cutout { return c.textureAt(property, 0) }

func (c *converter) textureAt(property godot.Property, depth int) cutout {
	source := property.Value.Resource
	if source == nil {
		return cutout{}
	}
	if source.Path != "" && !hasExtension(source.Path, ".tres", ".res") {
		return c.pictureFile(property.Pos, c.fileAt(property))
	}
	switch resource := c.open(property); {
	case depth > maxTextureDepth:
		c.note(Faults, property.Pos, "this texture contains itself")
	case resource.Type == "AtlasTexture":
		part := c.textureAt(resource.Find("atlas"), depth+1).cut(resource.Get("region").Numbers)
		if margin := resource.Get("margin").Points(); len(margin) == 2 {
			part.corner, part.padding = margin[0], margin[1]
		}
		return part
	case resource.Type == "AnimatedTexture":
		c.note(Changed, resource.Pos, "this AnimatedTexture shows only its first frame")
		return c.textureAt(resource.Find("frame_0/texture"), depth+1)
	case resource.Type == "CanvasTexture":
		return c.textureAt(resource.Find("diffuse_texture"), depth+1)
	case strings.HasPrefix(resource.Type, "GradientTexture"):
		return c.gradient(resource)
	case c.importedFrom(resource.Get("load_path").Text) != "":
		return c.pictureFile(property.Pos, c.importedFrom(resource.Get("load_path").Text))
	case resource.Type != "":
		c.note(Changed, property.Pos, "a %s is left out; save it as a PNG file and use that", resource.Type)
	}
	return cutout{}
}

func (c *converter) pictureFile(pos script.Pos, file string) cutout {
	if file == "" {
		return cutout{}
	}
	size, err := picture.Size(c.FS, file)
	if err != nil {
		c.fault(pos, fmt.Errorf("%w; export it as PNG and use that", err))
		return cutout{}
	}
	return cutout{file: file, rect: image.Rectangle{Max: size}, whole: true}
}

func (p *piece) isSprite() bool { return p.Type == "Sprite2D" || p.Type == "AnimatedSprite2D" }

// shown returns the picture of a sprite, with some of its properties changed.
func (c *converter) shown(p *piece, changes map[string]godot.Value) cutout {
	find := func(names ...string) godot.Property {
		property := p.Find(names...)
		if value, ok := changes[names[0]]; ok {
			property.Value, property.Pos, property.Name = value, p.Pos, names[0]
		}
		return property
	}
	frame := max(int(find("frame").Value.Float(0)), 0)
	var part cutout
	if p.Type == "AnimatedSprite2D" {
		if frames := pick(c.spriteFrames(p), find("animation").Value.Text).frames; len(frames) > 0 {
			part = frames[min(frame, len(frames)-1)].cutout
		}
	} else {
		part = c.texture(find("texture"))
		if region := find("region_rect").Value.Numbers; find("region_enabled").Value.Flag(false) {
			part = part.cut(region)
		}
		columns, rows := max(int(find("hframes").Value.Float(1)), 1), max(int(find("vframes").Value.Float(1)), 1)
		cell := find("frame_coords").Value.Point(point(image.Pt(frame%columns, frame/columns%rows)))
		width, height := float64(part.rect.Dx()/columns), float64(part.rect.Dy()/rows)
		part = part.cut([]float64{cell.X * width, cell.Y * height, width, height})
	}
	return placed(part, func(name string) godot.Value { return find(name).Value })
}

// placed puts a texture where a sprite's properties say.
func placed(part cutout, get func(string) godot.Value) cutout {
	if get("centered").Flag(true) {
		part.corner = part.corner.Sub(part.size().Add(part.padding).Scale(0.5))
	}
	part.corner = part.corner.Add(get("offset").Point(nav.Point{}))
	part.flipX, part.flipY = get("flip_h").Flag(false), get("flip_v").Flag(false)
	return part
}

// draw copies a cutout's pixels, flipped, to a place in a picture.
func (c *converter) draw(into *image.NRGBA, at image.Point, part cutout) {
	source, ok := c.pixels[part.file]
	if c.painted[part.file] != nil {
		source = c.painted[part.file]
	} else if !ok {
		var err error
		source, err = picture.Decode(c.FS, part.file)
		c.pixels[part.file], c.used[part.file] = source, true
		c.fault(script.Pos{File: part.file}, err)
	}
	for y := 0; source != nil && y < part.rect.Dy(); y++ {
		for x := range part.rect.Dx() {
			from := part.rect.Min.Add(image.Pt(x, y))
			if part.flipX {
				from.X = part.rect.Max.X - 1 - x
			}
			if part.flipY {
				from.Y = part.rect.Max.Y - 1 - y
			}
			into.SetNRGBA(at.X+x, at.Y+y, source.NRGBAAt(from.X, from.Y))
		}
	}
}

func (c *converter) pixelsOf(part cutout) *image.NRGBA {
	pixels := image.NewNRGBA(image.Rectangle{Max: part.rect.Size()})
	c.draw(pixels, image.Point{}, part)
	return pixels
}

func (c *converter) putPNG(name string, pixels image.Image) string {
	var data bytes.Buffer
	c.fault(script.Pos{File: name}, png.Encode(&data, pixels))
	return c.put(name, File{Data: data.Bytes()})
}

// pictureOf returns a file that holds just a cutout, since Tiled before 1.9 cannot show part of one.
func (c *converter) pictureOf(part cutout) tmx.Picture {
	if part.file == "" {
		return tmx.Picture{}
	}
	if part.whole && !part.flipX && !part.flipY {
		return tmx.Picture{File: c.keep(part.file), Size: part.rect.Size()}
	}
	key := fmt.Sprint(part.file, part.rect, part.flipX, part.flipY)
	if c.generated[key] == "" {
		c.generated[key] = c.putPNG(c.newFile("sprites/stills", assets.BaseName(part.file), ".png"), c.pixelsOf(part))
	}
	return tmx.Picture{File: c.generated[key], Size: part.rect.Size()}
}

// firstPicture returns the picture of the first sprite in a tree that has one.
func (c *converter) firstPicture(root *godot.Node) cutout {
	for node := range root.Tree {
		if p := (&piece{Node: node}); p.isSprite() || p.Type == "TextureRect" {
			if part := c.shown(p, nil); part.file != "" {
				return part
			}
		}
	}
	return cutout{}
}
