package godot

import (
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// Limits on one scene, with all that it instances.
const (
	maxNodes     = 50_000
	maxInstances = 32  // scenes within scenes
	maxDepth     = 128 // of the tree
)

// Node is a node of a scene, with the properties of the scenes that it is an instance of.
type Node struct {
	Properties
	Name     string
	Type     string // Godot 4's name for it
	Pos      script.Pos
	Parent   *Node
	Children []*Node
}

// Scene is a tree of nodes, made afresh for each caller.
type Scene struct {
	Root  *Node
	Files []string // its own, and those of its instances
	// Lost tells of the instances and nodes that had to be left out.
	Lost script.Diagnostics
	// Signals are where a signal is connected to a method.
	Signals []Signal
}

// Signal is a connection in a scene.
type Signal struct {
	Pos          script.Pos
	Name, Method string
}

var renamedTypes = map[string]string{
	"Sprite": "Sprite2D", "AnimatedSprite": "AnimatedSprite2D", "Position2D": "Marker2D",
	"NavigationPolygonInstance": "NavigationRegion2D", "Particles2D": "GPUParticles2D", "KinematicBody2D": "CharacterBody2D",
}

type instancer struct {
	project *Project
	scene   *Scene
	open    []string // the files being read, outermost first
	nodes   int
	fatal   error
}

// Scene reads a scene and those that it instances.
func (p *Project) Scene(file string) (*Scene, error) {
	b := &instancer{project: p, scene: &Scene{}}
	root, err := b.build(file, 0)
	if b.fatal != nil {
		err = b.fatal
	}
	if err != nil {
		return nil, err
	}
	b.scene.Root = root
	return b.scene, nil
}

// build makes the tree of one file, whose root will be at a depth in the whole.
func (b *instancer) build(file string, depth int) (*Node, error) {
	sections, err := b.project.sections(file)
	if err != nil {
		return nil, err
	}
	b.open, b.scene.Files = append(b.open, file), append(b.scene.Files, file)
	defer func() { b.open = b.open[:len(b.open)-1] }()
	var root *Node
	for _, s := range sections {
		switch {
		case b.fatal != nil:
			return nil, b.fatal
		case s.tag == "connection":
			b.count(s.pos, depth)
			b.scene.Signals = append(b.scene.Signals, Signal{s.pos, s.attributes.Get("signal").Text, s.attributes.Get("method").Text})
		case s.tag == "node" && root == nil:
			root = b.node(s, nil, depth)
		case s.tag == "node":
			b.attach(s, root, depth)
		}
	}
	if root == nil {
		return nil, script.Errorf(script.Pos{File: file}, "this scene has no nodes")
	}
	return root, nil
}

func (b *instancer) attach(s *section, root *Node, depth int) {
	where, name := s.attributes.Get("parent").Text, s.attributes.Get("name").Text
	b.count(s.pos, depth)
	parent := root.At(where)
	if parent == nil {
		b.scene.Lost.Warnf(s.pos, "the node %q has no parent %q", name, where)
		return
	}
	if !s.attributes.Has("type", "instance", "instance_placeholder") {
		if changed := parent.child(name); changed != nil {
			changed.override(s)
		} else {
			b.scene.Lost.Warnf(s.pos, "there is no node %q to change", name)
		}
		return
	}
	for above := parent; above != nil; above = above.Parent {
		depth++
	}
	place := len(parent.Children)
	if index, err := strconv.Atoi(idOf(s.attributes.Get("index"))); err == nil {
		place = min(max(index, 0), place)
	}
	parent.Children = slices.Insert(parent.Children, place, b.node(s, parent, depth))
}

func (b *instancer) count(pos script.Pos, depth int) {
	if b.nodes++; b.fatal == nil && (b.nodes > maxNodes || depth > maxDepth) {
		b.fatal = script.Errorf(pos, "the scene has more than %d nodes, or nests them more than %d deep", maxNodes, maxDepth)
	}
}

func (b *instancer) node(s *section, parent *Node, depth int) *Node {
	b.count(s.pos, depth)
	node := &Node{Type: s.attributes.Get("type").Text}
	if renamed := renamedTypes[node.Type]; renamed != "" {
		node.Type = renamed
	}
	source := s.attributes.Get("instance").Resource
	if later := s.attributes.Get("instance_placeholder").Text; later != "" {
		b.scene.Lost.Warnf(s.pos, "%s is only a placeholder, for GDScript to load", later)
	}
	if source != nil {
		instance, err := b.instance(source, s.pos, depth)
		if b.scene.Lost.Add(s.pos, err); err == nil {
			node = instance
		}
	}
	node.Name, node.Pos, node.Parent = s.attributes.Get("name").Text, s.pos, parent
	node.override(s)
	return node
}

func (b *instancer) instance(source *Resource, pos script.Pos, depth int) (*Node, error) {
	file, err := b.project.File(source)
	switch {
	case err != nil:
		return nil, err
	case slices.Contains(b.open, file):
		b.fatal = script.Errorf(pos, "the scene contains itself: %s > %s", strings.Join(b.open, " > "), file)
	case len(b.open) >= maxInstances:
		b.fatal = script.Errorf(pos, "scenes are instanced more than %d deep", maxInstances)
	default:
		return b.build(file, depth)
	}
	return nil, b.fatal
}

func (n *Node) override(s *section) {
	for _, property := range s.All() {
		n.Set(property)
	}
}

func (n *Node) child(name string) *Node {
	for _, child := range n.Children {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// At follows a node path. It returns nil if there is no such node, or if n is nil.
func (n *Node) At(path string) *Node {
	for step := range strings.SplitSeq(path, "/") {
		switch unique, isUnique := strings.CutPrefix(step, "%"); {
		case n == nil:
		case step == "..":
			n = n.Parent
		case isUnique:
			n = n.nearest(unique)
		case step != "." && step != "":
			n = n.child(step)
		}
	}
	return n
}

// nearest finds a node by its name alone, in the smallest subtree round n that has one.
func (n *Node) nearest(name string) *Node {
	for ; n != nil; n = n.Parent {
		for node := range n.Tree {
			if node.Name == name {
				return node
			}
		}
	}
	return nil
}

// Tree yields the node and all below it, parents first.
func (n *Node) Tree(yield func(*Node) bool) { n.walk(yield) }

func (n *Node) walk(yield func(*Node) bool) bool {
	return yield(n) && !slices.ContainsFunc(n.Children, func(child *Node) bool { return !child.walk(yield) })
}
