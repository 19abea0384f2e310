package convert

import (
	"cmp"
	"encoding/json"
	"fmt"
	"image"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// run is a named animation of pictures.
type run struct {
	name   string
	frames []frame
	loop   bool
}

type frame struct {
	cutout
	millis int
}

// sheet is a sprite in the making. Its pictures are in a node's own pixels.
type sheet struct {
	runs []run
	feet nav.Point
	sign nav.Point // negative on an axis that the node's transform flips
}

// pick returns the run of a name, as an AnimatedSprite2D would.
func pick(runs []run, name string) run {
	if len(runs) == 0 {
		return run{}
	}
	return runs[max(slices.IndexFunc(runs, func(r run) bool { return r.name == cmp.Or(name, "default") }), 0)]
}

// spriteFrames reads the SpriteFrames of a node; its textures are not yet placed.
func (c *converter) spriteFrames(p *piece) []run {
	var runs []run
	animations := c.open(p.Find("sprite_frames", "frames")).Find("animations")
	for _, animation := range animations.Value.Items {
		r := run{name: animation.Get("name").Text, loop: animation.Get("loop").Flag(true)}
		perSecond := max(animation.Get("speed").Float(5)*p.Get("speed_scale").Float(1), 0.01)
		for _, entry := range animation.Get("frames").Items {
			texture := godot.Property{Name: "a frame", Pos: animations.Pos, Value: entry}
			if entry.Kind == godot.Dictionary {
				texture.Value = entry.Get("texture")
			}
			r.frames = append(r.frames, frame{c.texture(texture), int(math.Round(1000 * entry.Get("duration").Float(1) / perSecond))})
		}
		if len(r.frames) > 0 {
			runs = append(runs, r)
		}
	}
	return runs
}

// newSheet starts the sprite of a node, with its feet at a point in the room.
func (c *converter) newSheet(p *piece, feet nav.Point) *sheet {
	s := &sheet{feet: p.world.local(feet)}
	s.sign, _ = p.world.split()
	if p.Type == "AnimatedSprite2D" {
		s.runs = c.spriteFrames(p)
	}
	for _, r := range s.runs {
		for i := range r.frames {
			r.frames[i].cutout = placed(r.frames[i].cutout, func(name string) godot.Value { return p.Get(name) })
		}
	}
	return s
}

// still returns the name of a run that shows one picture.
func (s *sheet) still(part cutout) string {
	for _, r := range s.runs {
		if len(r.frames) == 1 && r.frames[0].cutout == part {
			return r.name
		}
	}
	name := fmt.Sprint("picture_", len(s.runs))
	s.runs = append(s.runs, run{name: name, frames: []frame{{part, 100}}})
	return name
}

var directionNames = [8]string{"up", "up_right", "right", "down_right", "down", "down_left", "left", "up_left"}

// sector is the range of angles for which a costume shows one of its entries.
type sector struct{ start, size float64 }

func (s sector) middle() float64 { return math.Mod(math.Mod(s.start+s.size/2, 360)+360, 360) }

func (c *converter) sectors(costume *godot.Resource) []sector {
	var sectors []sector
	angles := costume.Find("dir_angles")
	for _, entry := range angles.Value.Items {
		angle := c.within(angles, entry)
		sectors = append(sectors, sector{angle.Get("angle_start").Float(0), angle.Get("angle_size").Float(0)})
	}
	return sectors
}

// entryFor returns the entry of a costume to show for one of the eight directions, or -1 to leave it to the
// engine's nearest. So a costume of only left and right turns round where it did, unless all must be given.
func entryFor(sectors []sector, direction int, all bool) int {
	best, nearest := -1, 22.51
	if all {
		nearest = 360
	}
	for i, s := range sectors {
		if off := math.Abs(math.Remainder(s.middle()-float64(direction)*45, 360)); off < nearest {
			best, nearest = i, off
		}
	}
	return best
}

// dressed returns a sheet with the engine's poses added, as a costume assigns them.
func (c *converter) dressed(s *sheet, costume *godot.Resource) *sheet {
	result := &sheet{runs: slices.Clone(s.runs), feet: s.feet, sign: s.sign}
	sectors, lacking := c.sectors(costume), map[string]bool{}
	for _, pose := range [][2]string{{assets.PoseIdle, "idles"}, {assets.PoseWalk, "directions"}, {assets.PoseTalk, "speaks"}} {
		list := costume.Find(pose[1])
		// A run that has the pose's bare name would fill any gap.
		all := slices.ContainsFunc(s.runs, func(r run) bool { return strings.EqualFold(r.name, pose[0]) })
		for direction, directionName := range directionNames {
			i := entryFor(sectors, direction, all)
			if i < 0 || i >= len(list.Value.Items) {
				continue
			}
			entry := c.within(list, list.Value.Items[i])
			r := pick(s.runs, entry.Get("animation").Text)
			if wanted := entry.Get("animation").Text; r.name != wanted || r.frames == nil {
				lacking[wanted] = true
				continue
			}
			r.name, r.frames = pose[0]+"_"+directionName, slices.Clone(r.frames)
			for i := range r.frames {
				if entry.Get("mirrored").Flag(false) {
					r.frames[i].cutout = r.frames[i].mirrored(nav.Point{X: -1})
				}
			}
			result.runs = append(slices.DeleteFunc(result.runs, func(other run) bool { return other.name == r.name }), r)
		}
	}
	if delete(lacking, ""); len(lacking) > 0 {
		c.note(Faults, costume.Pos, "the costume names animations that its wearer lacks: %s", strings.Join(sortedKeys(lacking), ", "))
	}
	return result
}

// The parts of Aseprite's JSON that the engine reads.
type (
	jsonRect struct {
		X int `json:"x"`
		Y int `json:"y"`
		W int `json:"w"`
		H int `json:"h"`
	}
	jsonFrame struct {
		Frame    jsonRect `json:"frame"`
		Within   jsonRect `json:"spriteSourceSize"`
		Size     jsonRect `json:"sourceSize"`
		Duration int      `json:"duration"`
	}
	jsonTag struct {
		Name   string `json:"name"`
		From   int    `json:"from"`
		To     int    `json:"to"`
		Repeat string `json:"repeat,omitempty"`
	}
)

// writeSheet writes a sprite as Aseprite would export it, and returns its file, or "".
func (c *converter) writeSheet(name string, pos script.Pos, s *sheet) string {
	key := fmt.Sprintf("%v %.2f %v %v", s.runs, s.feet, s.sign.X < 0, s.sign.Y < 0)
	if file, ok := c.generated[key]; ok || len(s.runs) == 0 {
		return file
	}
	var frames []frame
	var tags []jsonTag
	var corners []nav.Point
	feet := cutout{corner: s.feet}.mirrored(s.sign).corner
	for _, r := range s.runs {
		tag := jsonTag{Name: r.name, From: len(frames), To: len(frames) + len(r.frames) - 1}
		if !r.loop {
			tag.Repeat = "1"
		}
		tags = append(tags, tag)
		for _, f := range r.frames {
			f.cutout = f.mirrored(s.sign)
			frames, corners = append(frames, f), append(corners, f.corner, f.corner.Add(f.size()))
		}
	}
	pixels, places := c.pack(frames)
	if pixels == nil {
		c.note(Changed, pos, "this sprite shows only one picture, since its frames do not fit one sheet")
		return ""
	}
	low, high := nav.Shape{corners}.Bounds()
	described := make([]jsonFrame, len(frames))
	for i, f := range frames {
		size, offset := f.rect.Size(), f.corner.Sub(low)
		described[i] = jsonFrame{
			Frame:  jsonRect{places[i].X, places[i].Y, size.X, size.Y},
			Within: jsonRect{int(math.Round(offset.X)), int(math.Round(offset.Y)), size.X, size.Y},
			Size:   jsonRect{W: int(high.X-low.X) + 1, H: int(high.Y-low.Y) + 1}, Duration: max(f.millis, 1),
		}
	}
	sheetFile := c.putPNG(c.newFile("sprites", name, ".png"), pixels)
	feet = feet.Sub(low)
	text := fmt.Sprintf(`{"frames": [%s],`+"\n"+` "meta": {"image": %s, "slices": [{"name": "feet", "keys": [{"frame": 0, "pivot": {"x": %.2f, "y": %.2f}}]}], "frameTags": [%s]}}`+"\n",
		jsonLines(described), quote(path.Base(sheetFile)), feet.X, feet.Y, jsonLines(tags))
	c.generated[key] = c.put(c.newFile("sprites", name, ".json"), File{Data: []byte(text)})
	return c.generated[key]
}

func jsonLines[T any](items []T) string {
	lines := make([]string, len(items))
	for i, item := range items {
		data, _ := json.Marshal(item) // it holds only text and whole numbers
		lines[i] = "\n  " + string(data)
	}
	return strings.Join(lines, ",")
}

// pack lays the distinct pictures of frames out in rows. It returns nil if they are too many.
func (c *converter) pack(frames []frame) (*image.NRGBA, []image.Point) {
	var distinct []cutout
	index, order := map[cutout]int{}, make([]int, len(frames))
	area, width := 0, 1
	for i, f := range frames {
		part := cutout{file: f.file, rect: f.rect, flipX: f.flipX, flipY: f.flipY}
		if _, seen := index[part]; !seen {
			index[part], distinct = len(distinct), append(distinct, part)
			area, width = area+f.rect.Dx()*f.rect.Dy(), max(width, f.rect.Dx())
		}
		order[i] = index[part]
	}
	width = max(width, int(math.Sqrt(float64(area))))
	var at image.Point
	bounds, spots := image.Rect(0, 0, 1, 1), make([]image.Point, len(distinct))
	for i, part := range distinct {
		if at.X+part.rect.Dx() > width {
			at = image.Pt(0, bounds.Max.Y)
		}
		spots[i], bounds = at, bounds.Union(image.Rectangle{Min: at, Max: at.Add(part.rect.Size())})
		at.X += part.rect.Dx()
	}
	if bounds.Dx()*bounds.Dy() > picture.MaxPixels || bounds.Dy() > picture.MaxSide {
		return nil, nil
	}
	pixels, places := image.NewNRGBA(bounds), make([]image.Point, len(frames))
	for i, part := range distinct {
		if part.file != "" {
			c.draw(pixels, spots[i], part)
		}
	}
	for i := range frames {
		places[i] = spots[order[i]]
	}
	return pixels, places
}
