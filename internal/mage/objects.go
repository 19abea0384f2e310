package mage

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/nav"
)

// The vertices of an ellipse.
const (
	defaultEllipsePoints = 16
	maxEllipsePoints     = 255
)

// objects makes geometry and entities, in layer and file order, hidden or not.
func (b *mapBuilder) objects() {
	var plain, debug []*tiled.Object
	for _, layer := range b.Tiled.Layers {
		for _, o := range layer.Objects {
			switch {
			case o.Shape == tiled.ShapeText:
			case o.Rotation != 0:
				b.faults.Errorf(o.Pos, "a Mage project cannot use a rotated object; set the rotation of %q to 0", o.Name)
			case o.Tile == nil:
				b.Geometry = append(b.Geometry, newGeometry(o))
			case b.flag(o, "is_debug"):
				debug = append(debug, o)
			default:
				plain = append(plain, o)
			}
		}
	}
	all := append(plain, debug...)
	if len(all) > MaxEntities {
		b.faults.Errorf(all[MaxEntities].Pos, "the map has %d entities; the limit is %d", len(all), MaxEntities)
	}
	b.Entities = make([]Entity, len(all))
	for i, o := range all {
		b.entity(&b.Entities[i], o)
		if !b.flag(o, "is_player") {
			continue
		}
		if b.Player >= 0 {
			b.faults.Errorf(o.Pos, "is_player is already set on %q; a map has one player at most", b.Entities[b.Player].Name)
		}
		b.Player = i
	}
}

// coordinate rounds halves up, and wraps as 16 unsigned bits do. Games hide things at negative places.
func coordinate(v float64) int {
	return int(uint16(int64(math.Mod(math.Floor(v+0.5), 1<<16))))
}

func newGeometry(o *tiled.Object) Shape {
	outline := o.Outline()
	if o.Shape == tiled.ShapeEllipse {
		outline = make([]nav.Point, min(max(o.Properties.Int("points", defaultEllipsePoints), 3), maxEllipsePoints))
		for i := range outline {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(outline)))
			outline[i] = o.ToMap(nav.Point{X: (1 + cos) * o.Width / 2, Y: (1 + sin) * o.Height / 2})
		}
	}
	if len(outline) == 0 {
		outline = []nav.Point{o.Position()}
	}
	g := Shape{Source: o, Closed: o.Shape.Closed()}
	for _, p := range outline {
		g.Points = append(g.Points, image.Pt(coordinate(p.X), coordinate(p.Y)))
	}
	return g
}

// property looks in the object, its tile, then the defaults of its type. An empty string counts for nothing.
func (b *mapBuilder) property(o *tiled.Object, name string) tiled.Property {
	for _, properties := range []tiled.Properties{o.Properties, o.Tile.Properties, b.typeDefaults[o.Class]} {
		if p, ok := properties.Get(name); ok && p.Value != "" {
			return p
		}
	}
	return tiled.Property{}
}

func (b *mapBuilder) flag(o *tiled.Object, name string) bool {
	p := b.property(o, name)
	if p.Value == "" {
		return false
	}
	value, err := p.Bool()
	b.faults.Add(p.Pos, err)
	return value
}

func (b *mapBuilder) integer(o *tiled.Object, name string) int {
	p := b.property(o, name)
	if p.Value == "" {
		return 0
	}
	value, err := p.Int()
	b.faults.Add(p.Pos, err)
	return value
}

func (b *mapBuilder) entity(e *Entity, o *tiled.Object) {
	e.Source, e.Name = o, cmp.Or(o.Name, o.Class)
	r := &e.Record
	r.SetName(e.Name)
	r.SetWord(AtX, coordinate(o.Position().X))
	r.SetWord(AtY, coordinate(o.Position().Y))
	b.appearance(r, o)
	r[AtFrame] = byte(b.integer(o, "current_frame"))
	r[AtDirection] |= byte(b.integer(o, "relative_direction")) << TurnsShift & TurnsMask
	if b.flag(o, "is_glitched") {
		r[AtDirection] |= Glitched
	}
	if b.flag(o, "is_debug") {
		r[AtDirection] |= Debug
	}
	if id := b.integer(o, "path"); id != 0 {
		path := slices.IndexFunc(b.Geometry, func(g Shape) bool { return g.Source.ID == id })
		if path < 0 {
			b.faults.Warnf(b.property(o, "path").Pos, "the path of %q is object %d, which is not a shape on this map; choose one, or clear it", e.Name, id)
		}
		r.SetWord(AtPath, max(path, 0))
	}
	for i, name := range []string{"on_interact", "on_tick", "on_look"} {
		p := b.property(o, name)
		b.use(p.Value, p.Pos, func(id int) { r.SetWord([]int{AtInteract, AtTick, AtLook}[i], id) })
	}
}

func (b *mapBuilder) appearance(r *Record, o *tiled.Object) {
	if id := b.TypeID(o.Class); id >= 0 {
		r[AtKind] = KindCharacter
		r.SetWord(AtPrimary, id)
		for _, animation := range b.Types[id].Animations {
			facing := slices.IndexFunc(animation[:], func(c tiled.Cell) bool {
				return c.Tile.ID == o.Tile.ID && (c.Flip^o.Flip)&^tiled.FlipDiagonal == 0
			})
			if facing >= 0 {
				r[AtDirection] = byte(facing)
				return
			}
		}
		return
	}
	if r[AtDirection] = byte(o.Flip); b.flag(o, "is_flipped_diagonal") {
		r[AtDirection] |= byte(tiled.FlipDiagonal)
	}
	if id, ok := b.animationIDs[o.Tile]; ok {
		r[AtKind] = KindAnimation
		r.SetWord(AtPrimary, id)
		return
	}
	r.SetWord(AtPrimary, b.tilesetIDs[o.Tile.Tileset])
	r.SetWord(AtSecondary, o.Tile.ID)
}
