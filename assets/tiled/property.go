package tiled

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// PropertyType is a property's type, by Tiled's name for it.
type PropertyType string

// The types of property.
const (
	TypeString PropertyType = "string"
	TypeInt    PropertyType = "int"
	TypeFloat  PropertyType = "float"
	TypeBool   PropertyType = "bool"
	TypeColor  PropertyType = "color"
	TypeFile   PropertyType = "file"
	TypeObject PropertyType = "object" // an object's id, or 0
	TypeClass  PropertyType = "class"
	TypeList   PropertyType = "list"
)

// Property is a custom property. Its getters go by the value and not by the
// type, since authors often leave a number as a string. Their errors are
// [script.Diagnostic]s at Pos.
type Property struct {
	Pos    script.Pos // may be in a template or tileset
	Name   string
	Type   PropertyType
	Custom string // the name of its class or enum, if any
	Value  string // as written; empty for a class or list
	// Path is Value as a path in the game's folder, taken from the file that holds
	// the property. It is set for files and also for strings, unless they are empty.
	Path    string
	Members Properties // those of a class that were set, or a list's nameless items
}

// Float returns the value as a finite number.
func (p Property) Float() (float64, error) {
	f, err := strconv.ParseFloat(strings.TrimSpace(p.Value), 64)
	if err != nil || math.IsNaN(f) || math.IsInf(f, 0) {
		return 0, p.mustBe("a number")
	}
	return f, nil
}

// Int returns the value as a whole number.
func (p Property) Int() (int, error) {
	f, err := p.Float()
	if err != nil || f != math.Trunc(f) || math.Abs(f) > 1<<53 {
		return 0, p.mustBe("a whole number")
	}
	return int(f), nil
}

// Bool returns the value as true or false, which may be written 1 or 0.
func (p Property) Bool() (bool, error) {
	b, err := strconv.ParseBool(strings.TrimSpace(p.Value))
	if err != nil {
		return false, p.mustBe("true or false")
	}
	return b, nil
}

// Color returns the value as a colour. An unset colour is clear.
func (p Property) Color() (color.NRGBA, error) {
	c, ok := parseColor(p.Value)
	if !ok {
		return c, p.mustBe("a colour such as #RRGGBB or #AARRGGBB")
	}
	return c, nil
}

func (p Property) mustBe(what string) error {
	return script.Errorf(p.Pos, "the property %q must be %s, not %.60q", p.Name, what, p.Value)
}

func parseColor(text string) (color.NRGBA, bool) {
	text = strings.TrimPrefix(strings.TrimSpace(text), "#")
	n, err := strconv.ParseUint(text, 16, 32)
	if err != nil || len(text) != 6 && len(text) != 8 {
		return color.NRGBA{}, text == ""
	}
	if len(text) == 6 {
		n |= 0xFF << 24
	}
	return color.NRGBA{A: uint8(n >> 24), R: uint8(n >> 16), G: uint8(n >> 8), B: uint8(n)}, true
}

// Properties is a list of properties in file order. A getter gives its fallback for
// a property that is absent or unreadable; use [Properties.Get] to report the latter.
type Properties []Property

// Get returns the property with the given name.
func (ps Properties) Get(name string) (Property, bool) {
	for _, p := range ps {
		if p.Name == name {
			return p, true
		}
	}
	return Property{}, false
}

// String returns a property's value as written, or "".
func (ps Properties) String(name string) string {
	p, _ := ps.Get(name)
	return p.Value
}

// Path returns a property's [Property.Path], or "".
func (ps Properties) Path(name string) string {
	p, _ := ps.Get(name)
	return p.Path
}

// Float returns a property as a number.
func (ps Properties) Float(name string, fallback float64) float64 {
	return getOr(ps, name, Property.Float, fallback)
}

// Int returns a property as a whole number.
func (ps Properties) Int(name string, fallback int) int {
	return getOr(ps, name, Property.Int, fallback)
}

// Bool returns a property as true or false.
func (ps Properties) Bool(name string, fallback bool) bool {
	return getOr(ps, name, Property.Bool, fallback)
}

func getOr[T any](ps Properties, name string, read func(Property) (T, error), fallback T) T {
	if p, ok := ps.Get(name); ok {
		if value, err := read(p); err == nil {
			return value
		}
	}
	return fallback
}

// overriddenBy merges by name: ps keep their places, and new names follow.
func (ps Properties) overriddenBy(over Properties) Properties {
	if len(ps) == 0 {
		return over
	}
	if len(over) == 0 {
		return ps
	}
	merged := append(make(Properties, 0, len(ps)+len(over)), ps...)
	places := make(map[string]int, len(ps))
	for i, p := range ps {
		places[p.Name] = i
	}
	for _, p := range over {
		i, ok := places[p.Name]
		if !ok {
			merged = append(merged, p)
			continue
		}
		if p.Type == TypeClass && merged[i].Type == TypeClass && p.Custom == merged[i].Custom {
			p.Members = merged[i].Members.overriddenBy(p.Members)
		}
		merged[i] = p
	}
	return merged
}
