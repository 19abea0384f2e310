package templates

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
)

// member is a property of a class in Tiled. Tiled does not save one that is
// left at its default, so that must be what the engine takes when there is none.
type member struct {
	Name  string `json:"name"`
	Enum  string `json:"propertyType,omitempty"`
	Type  string `json:"type"`
	Value any    `json:"value"`
}

// propertyType is a class or an enum, as a project file has it.
type propertyType struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
	Type string `json:"type"`

	Color   string   `json:"color,omitempty"`
	UseAs   []string `json:"useAs,omitempty"`
	Members []member `json:"members,omitempty"`

	Storage string   `json:"storageType,omitempty"`
	Values  []string `json:"values,omitempty"`
}

// members gives each of the names one type and default.
func members(kind string, value any, names string) []member {
	var list []member
	for name := range strings.FieldsSeq(names) {
		list = append(list, member{Name: name, Type: kind, Value: value})
	}
	return list
}

func texts(names string) []member                  { return members("string", "", names) }
func paths(names string) []member                  { return members("file", "", names) }
func colours(names string) []member                { return members("color", "", names) }
func flags(value bool, names string) []member      { return members("bool", value, names) }
func numbers(value float64, names string) []member { return members("float", value, names) }
func oneOf(enum, name string) []member             { return []member{{name, enum, "string", ""}} }

func roleMembers(role assets.Role) []member {
	usual := assets.NewObject("", role)
	list := slices.Concat(flags(usual.Active, "active"), texts("parent"))
	if role.Clickable() || role == assets.RoleScenery {
		list = slices.Concat(list, paths("sprite animations"), texts("state pivot on_tick path"), colours("tint fill stroke"),
			numbers(0, "depth speed"), numbers(1, "scale stroke_width"), flags(usual.Grounded, "grounded"),
			flags(usual.Placeholder, "placeholder"), flags(true, "solid"), flags(false, "hotspot plays_on"), oneOf("direction", "angle"))
	}
	if role.Clickable() {
		list = slices.Concat(list, paths("script icon portrait"), texts("name stand on_interact on_look"), colours("color"),
			flags(usual.Interactive, "interactive"), flags(false, "one_way carried_only"), oneOf("verb", "verb"))
	}
	if role.Clickable() || role == assets.RoleSpot {
		list = slices.Concat(list, oneOf("direction", "face"), numbers(0, "zoom"), texts("focus"))
	}
	if role == assets.RoleExit || role == assets.RoleTrigger {
		list = slices.Concat(list, texts("to spot"), paths("sound"))
	}
	if role == assets.RoleTrigger {
		list = slices.Concat(list, paths("script"), texts("trigger_in trigger_out"), flags(false, "touch"))
	}
	return list
}

func roomMembers() []member {
	return slices.Concat(paths("script scale_map light_map"), texts("name on_load on_tick on_look"), flags(true, "player placeholders"),
		numbers(1, "pace scale_min scale_max"), numbers(0, "scale_far_y scale_near_y"))
}

var roleColours = map[assets.Role]string{
	assets.RoleWalkArea: "#ff4fc46a", assets.RoleObstacle: "#ffe0504a", assets.RoleItem: "#ffffc84b", assets.RoleActor: "#ff58b4ff",
	assets.RoleSpot: "#ffffffff", assets.RoleExit: "#ffd873ff", assets.RoleTrigger: "#ffff8c3a",
}

func propertyTypes() []propertyType {
	directions := []string{"up", "up_right", "right", "down_right", "down", "down_left", "left", "up_left"}
	types := []propertyType{
		{Name: "direction", Type: "enum", Storage: "string", Values: directions},
		{Name: "verb", Type: "enum", Storage: "string", Values: append([]string{"walk"}, assets.DefaultSettings().Verbs...)},
		{Name: "room", Type: "class", UseAs: []string{"map"}, Members: roomMembers()},
	}
	for _, role := range assets.Roles() {
		colour, ok := roleColours[role]
		if !ok {
			colour = "#ffa0a0a4"
		}
		types = append(types, propertyType{Name: string(role), Type: "class", Color: colour, UseAs: []string{"object", "tile", "layer"}, Members: roleMembers(role)})
	}
	for i := range types {
		types[i].ID = i + 1
		slices.SortFunc(types[i].Members, func(a, b member) int { return strings.Compare(a.Name, b.Name) })
	}
	return types
}

// objectTypesFile is where Tiled 1.8, which Debian 12 has, takes objects' classes from.
const objectTypesFile = "objecttypes.xml"

func tiledProject() []byte {
	project, _ := json.MarshalIndent(struct {
		Folders         []string       `json:"folders"`
		ObjectTypesFile string         `json:"objectTypesFile"`
		PropertyTypes   []propertyType `json:"propertyTypes"`
	}{[]string{"."}, objectTypesFile, propertyTypes()}, "", "    ")
	return append(project, '\n')
}

func objectTypes() []byte {
	out := []byte("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<objecttypes>\n")
	for _, class := range propertyTypes() {
		if !slices.Contains(class.UseAs, "object") {
			continue
		}
		out = fmt.Appendf(out, " <objecttype name=%q color=%q>\n", class.Name, class.Color)
		for _, m := range class.Members {
			out = fmt.Appendf(out, "  <property name=%q type=%q", m.Name, m.Type)
			if m.Enum != "" {
				out = fmt.Appendf(out, " propertytype=%q", m.Enum)
			}
			out = fmt.Appendf(out, " default=\"%v\"/>\n", m.Value)
		}
		out = append(out, " </objecttype>\n"...)
	}
	return append(out, "</objecttypes>\n"...)
}
