// Package godot reads the text formats of Godot 3 and 4: project.godot, scenes and resources.
//
// Files hold only what differs from a default, and converted projects hold values
// of the wrong type, so every getter takes a fallback and none fails. Reading a
// property marks it, which lets a caller list what it made no use of.
package godot

import (
	"slices"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// Kind is the sort of a [Value].
type Kind uint8

// The kinds. A constructor such as Vector2(1, 2) or PackedStringArray("a") is a List.
const (
	Null Kind = iota
	Bool
	Number
	String // also a StringName or a NodePath
	List
	Dictionary
	Reference
)

// Value is a Godot variant.
type Value struct {
	Kind     Kind
	Text     string
	Numbers  []float64 // of a Number or Bool, or of a constructor that has only numbers
	Items    []Value   // of any other List; a Dictionary's keys and values in turn
	Resource *Resource
}

// Float returns a number, or else the fallback.
func (v Value) Float(fallback float64) float64 {
	if v.Kind != Number {
		return fallback
	}
	return v.Numbers[0]
}

// Flag returns a truth value, or else the fallback.
func (v Value) Flag(fallback bool) bool {
	if v.Kind != Bool && v.Kind != Number {
		return fallback
	}
	return v.Numbers[0] != 0
}

// Floats returns the numbers of a list, however it is written.
func (v Value) Floats() []float64 {
	numbers := slices.Clone(v.Numbers)
	for _, item := range v.Items {
		numbers = append(numbers, item.Floats()...)
	}
	return numbers
}

// Point returns a Vector2, or else the fallback.
func (v Value) Point(fallback nav.Point) nav.Point {
	if len(v.Numbers) != 2 {
		return fallback
	}
	return nav.Point{X: v.Numbers[0], Y: v.Numbers[1]}
}

// Points returns a list of Vector2.
func (v Value) Points() []nav.Point {
	var points []nav.Point
	for numbers := v.Floats(); len(numbers) >= 2; numbers = numbers[2:] {
		points = append(points, nav.Point{X: numbers[0], Y: numbers[1]})
	}
	return points
}

// Get returns an entry of a dictionary, or null.
func (v Value) Get(key string) Value {
	for name, value := range v.Entries {
		if name == key {
			return value
		}
	}
	return Value{}
}

// Entries yields the entries of a dictionary.
func (v Value) Entries(yield func(string, Value) bool) {
	for i := 0; v.Kind == Dictionary && i+1 < len(v.Items); i += 2 {
		if !yield(v.Items[i].Text, v.Items[i+1]) {
			return
		}
	}
}

// Empty reports whether the value is null, or text or a collection with nothing in it.
func (v Value) Empty() bool {
	return v.Text == "" && len(v.Numbers) == 0 && len(v.Items) == 0 && v.Resource == nil
}

// Property is a named value, and where it is written.
type Property struct {
	Name  string
	Value Value
	Pos   script.Pos
	read  bool
}

// Properties are those of a node, a resource or a section, in the order they were first set.
type Properties struct {
	list  []Property
	index map[string]int
}

// Set adds a property, or replaces that of the same name.
func (p *Properties) Set(property Property) {
	if i, ok := p.index[property.Name]; ok {
		p.list[i] = property
		return
	}
	if p.index == nil {
		p.index = map[string]int{}
	}
	p.index[property.Name], p.list = len(p.list), append(p.list, property)
}

// Find returns the first of the named properties that is not null, and marks them all as read.
func (p *Properties) Find(names ...string) (found Property) {
	for _, name := range names {
		if i, ok := p.index[name]; ok {
			if p.list[i].read = true; found.Value.Kind == Null {
				found = p.list[i]
			}
		}
	}
	return found
}

// Get is [Properties.Find] for the value alone.
func (p *Properties) Get(names ...string) Value { return p.Find(names...).Value }

// Has reports whether any of the properties is written, without marking it.
func (p *Properties) Has(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { _, ok := p.index[name]; return ok })
}

// All returns every property, without marking any.
func (p *Properties) All() []Property { return p.list }

// Unread returns the properties that nothing has asked for.
func (p *Properties) Unread() []Property {
	return slices.DeleteFunc(slices.Clone(p.list), func(property Property) bool { return property.read })
}

// Resource is a resource inside a file, or a reference to another file; see [Project.Open].
type Resource struct {
	Properties
	Type string
	Path string // as written, of one in another file
	UID  string
	Pos  script.Pos
}
