package convert

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/script"
)

// Topic groups the notes that call for the same kind of work, the most pressing first.
type Topic int

// The topics.
const (
	StandIns Topic = iota
	Faults
	GDScript
	Shaders
	Particles
	Controls
	Changed
	Unused
)

// Note tells of something in the project that the game lacks, or has in another form.
type Note struct {
	Topic   Topic
	Pos     script.Pos
	Text    string
	StandIn string // the file to replace, for the topic StandIns
}

func (c *converter) note(topic Topic, pos script.Pos, format string, args ...any) {
	if note := (Note{Topic: topic, Pos: pos, Text: fmt.Sprintf(format, args...)}); !c.noted[note] {
		c.noted[note], c.Notes = true, append(c.Notes, note)
	}
}

func (c *converter) fault(pos script.Pos, err error) {
	var faults script.Diagnostics
	faults.Add(pos, err)
	for _, fault := range faults {
		c.note(Faults, fault.Pos, "%s", fault.Message)
	}
}

// noteScene tells of what a scene that is in use has lost.
func (c *converter) noteScene(scene *godot.Scene) {
	for _, file := range scene.Files {
		c.used[file] = true
	}
	for _, lost := range scene.Lost {
		c.fault(lost.Pos, lost)
	}
	for _, signal := range scene.Signals {
		c.note(GDScript, signal.Pos, "the signal %s calls %s", signal.Name, signal.Method)
	}
}

// withoutEffect are properties, or with a final * their beginnings, that only Godot's editor
// or its layout reads, that Escoria no longer does, or whose job Yonder's interface has.
var withoutEffect = strings.Fields(`metadata/* __meta__ _edit* editor_* debug_mode process_* pause_mode unique_name_in_owner
	layout_mode anchors_preset grow_* size_flags_* mouse_* focus_* input_pickable monitor* collision_* build_mode gizmo_extents
	frame_progress interact_positions interaction_direction bitmaps_scale uv polygons antialiased joint_mode *_cap_mode
	navigation_layers reset_on_save playback_process_mode callback_mode_* deterministic playback_auto_capture* movie_quit_on_finish percent_visible expand*
	default_action_inventory inventory_texture_hovered selectable exit_direction player_doubleclick_speed_multiplier`)

func hasNoEffect(name string) bool {
	return slices.ContainsFunc(withoutEffect, func(pattern string) bool {
		matched, _ := path.Match(pattern, name)
		return matched
	})
}

// noteLeftovers tells of a node's own script, and of the properties that nothing has read.
func (c *converter) noteLeftovers(p *piece) {
	if attached := p.Find("script"); attached.Value.Resource != nil {
		if source := attached.Value.Resource; source.Path == "" {
			c.note(GDScript, attached.Pos, "the node %q has a built-in script", p.Name)
		} else if builtinRoles[plainName(source.Path)] == roleNone {
			c.note(GDScript, attached.Pos, "the node %q runs %s", p.Name, source.Path)
		}
	}
	if shader := p.Find("material", "hover_shader"); shader.Value.Resource != nil {
		c.note(Shaders, shader.Pos, "the %s of %q", strings.ReplaceAll(shader.Name, "_", " "), p.Name)
	}
	var names []string
	for _, property := range p.Unread() {
		if !p.dropped && !property.Value.Empty() && !hasNoEffect(property.Name) {
			names = append(names, property.Name)
		}
	}
	if names != nil {
		c.note(Changed, p.Pos, "%q is without its %s", p.Name, strings.Join(names, ", "))
	}
}

// drop tells of a node that the game does not have.
func (c *converter) drop(p *piece) {
	p.dropped = true
	switch {
	case strings.Contains(p.Type, "Particles"):
		c.note(Particles, p.Pos, "the %s %q", p.Type, p.Name)
	case strings.HasPrefix(p.Type, "AudioStreamPlayer"):
		c.note(Changed, p.Pos, "the sound player %q is left out; use play_snd in the room's :setup", p.Name)
	case strings.HasPrefix(p.Type, "TileMap"):
		c.note(Changed, p.Pos, "the tile map %q is left out; paint it again as a tile layer in Tiled", p.Name)
	case !p.control:
		c.note(Changed, p.Pos, "the %s %q is left out", p.Type, p.Name)
	case p.parent == nil || !p.parent.control || !p.parent.dropped:
		c.note(Controls, p.Pos, "the %s %q, with the controls inside it", p.Type, p.Name)
	}
}

func (c *converter) dropSpeechMark(p *piece) {
	p.dropped = true
	c.note(Changed, p.Pos, "speech is shown just above the speaker, not at %q", p.Name)
}

func (c *converter) noteUnusedFiles() {
	for _, setting := range c.Settings.All() {
		if name, ok := strings.CutPrefix(setting.Name, "autoload/"); ok && name != "escoria" {
			c.note(GDScript, setting.Pos, "the autoload %s", name)
		}
	}
	addons := map[string]bool{}
	for _, file := range c.Project.Files {
		switch pos := (script.Pos{File: file}); {
		case isAddon(file):
			addons[strings.Split(file, "/")[1]] = true
		case c.used[file] || file == godot.ProjectFile || hasExtension(file, ".import", ".uid", ".translation"):
		case hasExtension(file, ".gd", ".cs", ".gdns", ".gdextension"):
			c.note(GDScript, pos, "not converted")
		case hasExtension(file, ".gdshader", ".gdshaderinc", ".shader", ".material"):
			c.note(Shaders, pos, "not converted")
		case hasExtension(file, ".scn", ".res"):
			c.note(Faults, pos, "this is in Godot's binary format; save it as .tscn or .tres")
		default:
			c.note(Unused, pos, "not copied")
		}
	}
	for _, addon := range sortedKeys(addons) {
		if pos := (script.Pos{File: "addons/" + addon}); strings.HasPrefix(addon, "escoria") {
			c.note(Controls, pos, "Yonder's own engine, menus and interface take this add-on's place, and so do not have your changes to it")
		} else {
			c.note(GDScript, pos, "this add-on is not converted")
		}
	}
}
