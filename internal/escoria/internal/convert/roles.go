package convert

import (
	"regexp"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/gamefs"
)

// role is which of Escoria's classes a node is.
type role uint8

const (
	roleNone role = iota
	roleRoom
	roleBackground
	roleTerrain
	roleItem
	rolePlayer
	roleExit
	roleLocation
	roleStand
	roleSpeech
)

func (r role) isItem() bool { return r == roleItem || r == rolePlayer || r == roleExit }

// builtinRoles goes by plainName, which is the same for esc_item.gd, the older escitem.gd and ESCItem.
var builtinRoles = map[string]role{
	"escroom": roleRoom, "escbackground": roleBackground, "escterrain": roleTerrain,
	"escitem": roleItem, "escplayer": rolePlayer, "escexit": roleExit,
	"esclocation": roleLocation, "escinteractionlocation": roleStand, "escdialoglocation": roleSpeech,
}

func plainName(name string) string {
	return strings.ToLower(strings.ReplaceAll(assets.BaseName(name), "_", ""))
}

var (
	extendsLine   = regexp.MustCompile(`(?m)^(?:@?tool\s+|class_name\s+\w+\s+)?extends\s+["']?([^"'\s;#]+)`)
	classNameLine = regexp.MustCompile(`(?m)^(?:.*\s)?class_name\s+(\w+)`)
)

// roleOf goes by a node's script and what that extends, and failing that by its properties.
func (c *converter) roleOf(node *godot.Node) role {
	attached := node.Get("script").Resource
	if attached == nil {
		return builtinRoles[plainName(node.Type)]
	}
	found := c.roleOfSource(attached.Pos.File, attached.Get("script/source").Text)
	if attached.Path != "" {
		found = c.roleOfFile(attached.Pos.File, attached.Path)
	}
	switch {
	case found != roleNone:
		return found
	case node.Parent == nil && node.Has("player_scene", "camera_limits"):
		return roleRoom
	case node.Type == "Area2D" && node.Has("global_id", "esc_script"):
		return roleItem
	case node.Type == "Marker2D" && node.Has("global_id", "is_start_location"):
		return roleLocation
	}
	return roleNone
}

func (c *converter) roleOfFile(from, ref string) role {
	if found := builtinRoles[plainName(ref)]; found != roleNone {
		return found
	}
	file := gamefs.Join(from, ref)
	if _, known := c.roles[file]; !known {
		c.roles[file] = roleNone // in case it extends itself
		source, _ := gamefs.ReadText(c.FS, file)
		c.roles[file] = c.roleOfSource(file, source)
	}
	return c.roles[file]
}

func (c *converter) roleOfSource(file, source string) role {
	match := extendsLine.FindStringSubmatch(source)
	if match == nil {
		return roleNone
	}
	if base := c.classFile(match[1]); base != "" && builtinRoles[plainName(match[1])] == roleNone {
		return c.roleOfFile("", base)
	}
	return c.roleOfFile(file, match[1])
}

func (c *converter) classFile(class string) string {
	if c.classes == nil {
		c.classes = map[string]string{}
		for _, file := range c.Project.Files {
			if hasExtension(file, ".gd") {
				source, _ := gamefs.ReadText(c.FS, file) // what cannot be read declares nothing
				if match := classNameLine.FindStringSubmatch(source); match != nil {
					c.classes[match[1]] = file
				}
			}
		}
	}
	return c.classes[class]
}
