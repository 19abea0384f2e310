package assets

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// properties gives an [objects.ID] table the form of Tiled's properties, so that one reader serves both.
func (f *settingsFile) properties(id string, table map[string]any) tiled.Properties {
	var properties tiled.Properties
	for _, name := range slices.Sorted(maps.Keys(table)) {
		value := fmt.Sprint(table[name])
		properties = append(properties, tiled.Property{
			Pos: f.pos("objects."+id, name), Name: name, Type: tiled.TypeString, Value: value, Path: gamefs.Join("", value),
		})
	}
	return properties
}

// propertyReader reads typed properties, and reports those that cannot be read.
type propertyReader struct {
	*loader
	all tiled.Properties
}

// get leaves out empty properties, which Tiled writes for those that an author added and left.
func (r propertyReader) get(name string) (tiled.Property, bool) {
	property, ok := r.all.Get(name)
	return property, ok && property.Value != ""
}

func readProperty[T any](r propertyReader, name string, into *T, parse func(tiled.Property) (T, error)) bool {
	property, ok := r.get(name)
	if !ok {
		return false
	}
	value, err := parse(property)
	if err != nil {
		r.faults.Add(property.Pos, err)
		return false
	}
	*into = value
	return true
}

func (r propertyReader) text(name string, into *string) {
	readProperty(r, name, into, func(p tiled.Property) (string, error) { return strings.TrimSpace(p.Value), nil })
}

func (r propertyReader) flag(name string, into *bool) {
	readProperty(r, name, into, tiled.Property.Bool)
}

func (r propertyReader) number(name string, into *float64) bool {
	return readProperty(r, name, into, tiled.Property.Float)
}

func (r propertyReader) picture(name string, into *string) {
	if property, ok := r.get(name); ok {
		*into = r.pictureAt(property.Pos, property.Path)
	}
}

// scripts reads the property "script", or else finds the scripts with a usual name.
func (r propertyReader) scripts(usual string) Scripts {
	if property, ok := r.get("script"); ok {
		return r.scriptAt(property.Pos, property.Path)
	}
	return r.scriptsNamed(usual)
}

// describe fills in an object from its own properties, then from game.toml's table of the same id.
func (l *loader) describe(o *Object, own tiled.Properties) {
	o.Properties = own
	if o.Role.Clickable() {
		o.Properties = slices.Concat(own, l.general[o.ID])
	}
	r := propertyReader{l, o.Properties}
	r.text("name", &o.Label)
	r.text("verb", &o.Verb)
	r.text("state", &o.State)
	r.text("stand", &o.Stand)
	r.text("to", &o.To)
	r.text("spot", &o.Spot)
	r.flag("active", &o.Active)
	r.flag("interactive", &o.Interactive)
	r.flag("one_way", &o.OneWay)
	r.flag("grounded", &o.Grounded)
	r.flag("placeholder", &o.Placeholder)
	r.number("speed", &o.Speed)
	r.number("zoom", &o.Zoom)
	o.HasDepth = r.number("depth", &o.Depth)
	o.HasFace = readProperty(r, "face", &o.Face, parseAngle)
	readProperty(r, "angle", &o.Angle, parseAngle)
	readProperty(r, "color", &o.Color, tiled.Property.Color)
	readProperty(r, "sprite", &o.Sprite, func(p tiled.Property) (*Sprite, error) { return l.Sprite(p.Path) })
	readProperty(r, "sound", &o.Sound, func(p tiled.Property) (string, error) { return l.find(p.Path) })
	r.text("focus", &o.Focus)
	r.flag("touch", &o.Touch)
	r.flag("carried_only", &o.CarriedOnly)
	r.flag("plays_on", &o.PlaysOn)
	r.rig(o)
	r.picture("icon", &o.Icon)
	r.picture("portrait", &o.Portrait)

	usual := ""
	if (o.Role.Clickable() || o.Role == RoleTrigger) && o.ID != "" {
		usual = "items/" + o.ID
	}
	o.Scripts = r.scripts(usual)
	for _, file := range l.byStem[strings.ToLower(usual)] {
		if o.Icon == "" && hasExtension(file, ".png") {
			o.Icon = l.pictureAt(script.Pos{File: file}, file)
		}
	}
}

func parseAngle(p tiled.Property) (float64, error) {
	if direction, ok := directionNames[strings.ToLower(strings.TrimSpace(p.Value))]; ok {
		return float64(direction) * 45, nil
	}
	degrees, err := p.Float()
	if err != nil {
		return 0, fmt.Errorf("%s must be a direction such as up, down_left or right, or degrees clockwise from up, not %s", p.Name, strconv.Quote(p.Value))
	}
	return degrees, nil
}

// labelFor makes "north_exit" readable.
func labelFor(id string) string { return strings.ReplaceAll(id, "_", " ") }
