package convert

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/nav"
)

// stage is one scene on its way to being a map, or an object of game.toml.
//
// Godot's tree is flattened. A node that can move or be hidden is an anchor: it
// becomes an object even if it draws nothing, and what is below it has it as its
// parent. The transforms and tints of all other nodes are worked into what they hold.
type stage struct {
	*converter
	id      string
	solo    bool // it is to be one object, outside any map
	terrain *piece
	pieces  []*piece // in the tree's order
	byNode  map[*godot.Node]*piece
	names   map[string]bool
}

// piece is a node, with what follows from its place in the tree.
type piece struct {
	*godot.Node
	role     role
	parent   *piece
	children []*piece
	control  bool

	position, scale nav.Point // its own
	radians         float64
	size            nav.Point // of a control, or what those below are anchored to
	world           transform
	depth           float64
	parallax        nav.Point
	repeat          nav.Point // how far apart the copies of a parallax layer are

	animator, body *piece      // of an item: what plays its states, and the sprite that it is itself
	item           *piece      // that it is the animator or the body of
	animations     []animation // of an AnimationPlayer
	animated       bool        // a track changes it
	repainted      bool        // a track changes its picture

	name    string
	object  *tmx.Object
	extras  []*tmx.Object
	sheet   *sheet
	dropped bool
}

func (c *converter) newStage(id string, scene *godot.Scene, solo bool) *stage {
	c.noteScene(scene)
	s := &stage{converter: c, id: id, solo: solo, byNode: map[*godot.Node]*piece{}, names: map[string]bool{}}
	for node := range scene.Root.Tree {
		p := &piece{Node: node, role: c.roleOf(node), parent: s.byNode[node.Parent], control: isControl(node)}
		if s.byNode[node] = p; p.parent != nil {
			p.parent.children = append(p.parent.children, p)
		}
		if p.role == roleNone && p.Name == firstStartName && p.Type == "Marker2D" && c.edition == 2021 {
			p.role = roleLocation
			p.Set(godot.Property{Name: "global_id", Value: godot.Value{Kind: godot.String, Text: p.Name}})
			p.Set(godot.Property{Name: "is_start_location", Value: number(1)})
		}
		if p.role == roleTerrain && s.terrain == nil {
			s.terrain = p
		}
	}
	root := s.byNode[scene.Root]
	// Escoria draws the background first, wherever it is.
	if i := slices.IndexFunc(root.children, func(p *piece) bool { return p.role == roleBackground }); i > 0 {
		root.children = slices.Concat(root.children[i:i+1], root.children[:i], root.children[i+1:])
	}
	s.layOut(root, &piece{world: identity, parallax: unit})
	for _, p := range s.pieces {
		if p.Type == "AnimationPlayer" {
			s.readAnimations(p)
		}
	}
	for _, p := range s.pieces {
		if p.role.isItem() || solo && p == root {
			s.findBody(p)
		}
	}
	return s
}

func isControl(node *godot.Node) bool {
	return node.Has("margin_right", "offset_right", "anchor_right", "layout_mode") || slices.ContainsFunc(
		[]string{"Control", "Rect", "Label", "Button", "Panel", "Container", "Edit", "Bar", "Slider"},
		func(ending string) bool { return strings.HasSuffix(node.Type, ending) })
}

func (p *piece) movable() bool {
	return p.role.isItem() && (p.Get("is_movable").Flag(false) || p.role == rolePlayer)
}

// grounded reports whether the terrain gives the piece its scale and depth.
func (p *piece) grounded() bool {
	exempt, exit := p.Get("dont_apply_terrain_scaling").Flag(false), p.Get("is_exit").Flag(false)
	return p.movable() && !exempt && !exit && p.role != roleExit
}

func (p *piece) visible() bool { return p.Get("visible").Flag(true) }

// above returns the nearest piece, from p up, that passes a test, or nil.
func (p *piece) above(test func(*piece) bool) *piece {
	for p != nil && !test(p) {
		p = p.parent
	}
	return p
}

func (p *piece) isAnchor() bool {
	return p.role.isItem() || p.item == nil && !p.isFloor() && (p.animated || !p.visible())
}

// canvasLayerDepth is more than the range of z_index, so that a CanvasLayer is wholly before or behind another.
const canvasLayerDepth = 10_000

func (s *stage) layOut(p, parent *piece) {
	s.pieces = append(s.pieces, p)
	p.readPlacement(parent)
	if p.grounded() && (s.terrain != nil || s.solo) {
		p.scale = unit // the terrain's takes its place
	}
	if s.solo && p.parent == nil {
		p.position = nav.Point{}
	}
	outer := parent.world
	if p.depth, p.parallax, p.repeat = p.Get("z_index").Float(0), parent.parallax, parent.repeat; p.Get("z_as_relative").Flag(true) {
		p.depth += parent.depth
	}
	switch p.Type {
	case "Node":
		outer, p.depth, p.size = identity, 0, s.view
	case "CanvasLayer":
		outer, p.position, p.parallax = identity, p.Get("offset").Point(nav.Point{}), nav.Point{}
		p.depth, p.size = p.Get("layer").Float(1)*canvasLayerDepth, s.view
	case "ParallaxBackground":
		outer, p.parallax, p.depth = identity, nav.Point{}, p.Get("layer").Float(-100)*canvasLayerDepth
	case "ParallaxLayer", "Parallax2D":
		p.parallax, p.repeat = p.Get("motion_scale", "scroll_scale").Point(unit), p.Get("motion_mirroring", "repeat_size").Point(nav.Point{})
		p.position = p.position.Add(p.Get("motion_offset", "scroll_offset").Point(nav.Point{}))
		if p.parent != nil {
			p.position = p.position.Add(times(parent.Get("scroll_base_offset").Point(nav.Point{}), p.parallax))
		}
	}
	pivot := p.Get("pivot_offset", "rect_pivot_offset").Point(nav.Point{})
	own := newTransform(p.position.Add(pivot), p.radians, p.scale)
	own.origin = own.point(pivot.Scale(-1))
	p.world = outer.times(own)
	if p.Get("y_sort_enabled").Flag(p.Type == "YSort") {
		y := func(child *piece) float64 { return child.Get("position").Point(nav.Point{}).Y }
		slices.SortStableFunc(p.children, func(a, b *piece) int { return cmp.Compare(y(a), y(b)) })
	}
	for _, child := range p.children {
		if s.layOut(child, p); child.Get("show_behind_parent").Flag(false) {
			for node := range child.Tree {
				s.byNode[node].depth -= 0.5
			}
		}
	}
}

// leastScale stands for a scale of 0, from which a track could not grow a piece.
const leastScale = 0.001

func (p *piece) readPlacement(parent *piece) {
	p.position, p.scale = p.Get("position").Point(nav.Point{}), p.Get("scale", "rect_scale").Point(unit)
	p.scale = nav.Point{X: cmp.Or(p.scale.X, leastScale), Y: cmp.Or(p.scale.Y, leastScale)}
	p.radians = p.Get("rotation").Float(p.Get("rect_rotation", "rotation_degrees").Float(0) * math.Pi / 180)
	if !p.control {
		return
	}
	edge := func(side string, extent float64) float64 {
		return p.Get("anchor_"+side).Float(0)*extent + p.Get("offset_"+side, "margin_"+side).Float(0)
	}
	p.position = nav.Point{X: edge("left", parent.size.X), Y: edge("top", parent.size.Y)}
	least := p.Get("custom_minimum_size", "rect_min_size").Point(nav.Point{})
	p.size = nav.Point{X: max(edge("right", parent.size.X)-p.position.X, least.X), Y: max(edge("bottom", parent.size.Y)-p.position.Y, least.Y)}
}

// anchor returns the piece that is to be p's parent in the map, or nil.
func (p *piece) anchor() *piece { return p.parent.above((*piece).isAnchor) }

// inheritedShade multiplies the modulates between p and its anchor.
func (p *piece) inheritedShade() shade {
	product := white
	for above := p.parent; above != nil && !above.isAnchor(); above = above.parent {
		product = product.times(shadeOf(above.Get("modulate"), white))
	}
	return product
}

// nameOf gives a piece that has no id a name that no script's id can be mistaken for.
func (s *stage) nameOf(p *piece) string {
	if p.name == "" {
		owner := s.id
		if item := p.parent.above(func(p *piece) bool { return p.role.isItem() }); item != nil {
			owner = item.name
		}
		p.name = s.reserve(owner + "/" + strings.TrimSpace(p.Name))
	}
	return p.name
}

func (s *stage) reserve(name string) string {
	name = unique(name, func(name string) bool { return s.names[name] })
	s.names[name] = true
	return name
}
