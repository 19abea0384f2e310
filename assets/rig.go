package assets

import (
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/nav"
)

// Rig is how an object is painted, joined to others and animated. docs/animation.md describes it.
type Rig struct {
	Parent      *Object // that it is shown, moved and tinted with; nil for none
	ParentIndex int     // of Parent, in its room's objects
	Jointed     bool    // it has a parent or parts

	Tint         color.NRGBA // multiplies its colours
	Fill, Stroke color.NRGBA // clear for none
	StrokeWidth  float64     // in room pixels
	Figure       []nav.Point // what Fill and Stroke paint, measured from the feet; nil if it has neither

	Timelines map[string]*Timeline // by name
}

// Animations lists what an object can play while it wears a sprite, sorted.
func (r *Rig) Animations(sprite *Sprite) []string {
	names := slices.AppendSeq(sprite.Names(), maps.Keys(r.Timelines))
	slices.Sort(names)
	return slices.Compact(names)
}

// maxParents bounds a chain of parents, which is followed whenever a part is drawn.
const maxParents = 256

// rig reads the properties of a [Rig] that need no other object.
func (r propertyReader) rig(o *Object) {
	readProperty(r, "tint", &o.Tint, tiled.Property.Color)
	readProperty(r, "animations", &o.Timelines, func(p tiled.Property) (map[string]*Timeline, error) { return r.loadTimelines(p.Path) })
	if o.Source == nil || o.Source.Tile == nil {
		readProperty(r, "scale", &o.Scale, parsePair)
	}
	if o.Source == nil {
		return
	}
	var pivot nav.Point
	if readProperty(r, "pivot", &pivot, parsePair) {
		_, ownSprite := r.get("sprite")
		o.movePivot(pivot, !ownSprite)
	}
	filled, stroked := readProperty(r, "fill", &o.Fill, tiled.Property.Color), readProperty(r, "stroke", &o.Stroke, tiled.Property.Color)
	if o.StrokeWidth = 1; filled || stroked {
		r.number("stroke_width", &o.StrokeWidth)
		o.Figure = shifted(o.Source.Outline(), o.At.Scale(-1))
	}
}

// parsePair reads "3, 4", or one number that stands for both.
func parsePair(p tiled.Property) (nav.Point, error) {
	words := strings.FieldsFunc(p.Value, func(r rune) bool { return strings.ContainsRune("[], ", r) })
	if len(words) == 1 || len(words) == 2 {
		x, errX := strconv.ParseFloat(words[0], 64)
		y, errY := strconv.ParseFloat(words[len(words)-1], 64)
		if errX == nil && errY == nil && math.Abs(x)+math.Abs(y) < maxKeyValue {
			return nav.Point{X: x, Y: y}, nil
		}
	}
	return nav.Point{}, fmt.Errorf("%s must be one number, or two such as 12, -4; not %.40q", p.Name, p.Value)
}

func shifted(ring []nav.Point, by nav.Point) []nav.Point {
	moved := make([]nav.Point, len(ring))
	for i, p := range ring {
		moved[i] = p.Add(by)
	}
	return moved
}

// movePivot moves an object's feet, and leaves its shape, and with keepArt its picture, where they were drawn.
func (o *Object) movePivot(by nav.Point, keepArt bool) {
	o.At, o.Outline = o.At.Add(by), o.Shape(by.Scale(-1))
	if len(o.Outline) == 0 {
		o.Outline = nil
	}
	if !keepArt || o.Sprite == nil || o.Scale.X == 0 || o.Scale.Y == 0 {
		return
	}
	sin, cos := math.Sincos(o.Rotation * math.Pi / 180)
	o.Sprite = o.Sprite.moved(nav.Point{X: -by.Dot(nav.Point{X: cos, Y: sin}) / o.Scale.X, Y: -by.Dot(nav.Point{X: -sin, Y: cos}) / o.Scale.Y})
}

// moved returns a copy of a sprite whose frames lie elsewhere.
func (s *Sprite) moved(by nav.Point) *Sprite {
	move := func(a *Animation) *Animation {
		if a == nil {
			return nil
		}
		copied := *a
		copied.Frames = slices.Clone(a.Frames)
		for i := range copied.Frames {
			copied.Frames[i].Offset = copied.Frames[i].Offset.Add(by)
		}
		return &copied
	}
	copied := *s
	copied.Rest, copied.poses = move(s.Rest), map[string]*pose{}
	for name, p := range s.poses {
		copied.poses[name] = &pose{plain: move(p.plain)}
		for i, animation := range p.directions {
			copied.poses[name].directions[i] = move(animation)
		}
	}
	return &copied
}

// joinParts links a room's objects to their parents, and checks what their timelines name.
func (l *loader) joinParts(room *Room) {
	for _, o := range room.Objects {
		l.joinPart(room, o)
		for _, name := range slices.Sorted(maps.Keys(o.Timelines)) {
			for _, track := range o.Timelines[name].Tracks {
				if track.Object != "" && track.Object != l.Settings.Player && room.Index(track.Object) < 0 {
					_, err := room.Find(track.Object)
					l.faults.Add(track.Pos, err)
				}
			}
		}
	}
	replaced := map[*Object]bool{}
	for _, o := range room.Objects {
		if parent := o.Parent; parent != nil && o.Properties.Bool("hotspot", false) {
			if parent.Source.Tile != nil && !replaced[parent] {
				parent.Outline, replaced[parent] = nil, true
			}
			parent.Outline = append(parent.Outline, o.Shape(o.At.Sub(parent.At))...)
		}
	}
}

func (l *loader) joinPart(room *Room, o *Object) {
	property, ok := propertyReader{l, o.Properties}.get("parent")
	if !ok || property.Type == tiled.TypeObject && property.Value == "0" {
		return
	}
	index := room.Index(strings.TrimSpace(property.Value))
	if property.Type == tiled.TypeObject {
		source := room.Map.Object(o.Properties.Int("parent", 0))
		index = slices.IndexFunc(room.Objects, func(other *Object) bool { return other.Source == source })
	}
	if index < 0 {
		l.faults.Errorf(property.Pos, "there is no object %q to be this one's parent%s", property.Value, spell.Hint(property.Value, maps.Keys(room.byID)))
		return
	}
	parent := room.Objects[index]
	for above, count := parent, 0; above != nil; above, count = above.Parent, count+1 {
		if above == o || count >= maxParents {
			l.faults.Errorf(property.Pos, "this object is a part of itself, or has more than %d parents above it", maxParents)
			return
		}
	}
	o.Parent, o.ParentIndex, o.Jointed, parent.Jointed = parent, index, true, true
}
