package convert

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

// mention is a path in a script.
type mention struct {
	pos     script.Pos
	written string
	file    string // "" if there is none
	command string // that it is an argument of, if any
	first   string // that command's first argument
}

var (
	pathInScript = regexp.MustCompile(`"((?:res|uid)://[^"]*)"|((?:res|uid)://[^\s"\]),]+)`)
	// Commands and flags that only the ESC of 2021 has, and that only later ESC has.
	earlyESC = regexp.MustCompile(`(?m)^\s*(set_sound_state|cut_scene|set_hud_visible|debug) |\bNO_HUD\b`)
	laterESC = regexp.MustCompile(`(?m)^\s*(anim_block|stop_snd|set_gui_visible|queue_event|show_menu|hide_menu|block_say|print)\b|\bNO_UI\b`)
)

func (c *converter) copyScripts() {
	var sources []script.Source
	for _, file := range c.ownFiles(".esc", ".ash") {
		source, err := gamefs.ReadSource(c.FS, file)
		if c.fault(script.Pos{File: file}, err); err == nil {
			sources = append(sources, source)
		}
	}
	c.edition = c.guessEdition(sources)
	for _, source := range sources {
		c.addScript(source)
	}
}

// guessEdition goes by the commands that the project's copy of Escoria has, or else by those that its scripts use.
func (c *converter) guessEdition(sources []script.Source) int {
	has := func(command string) bool {
		return slices.ContainsFunc(c.Project.Files, func(file string) bool { return strings.HasSuffix(file, "/commands/"+command+".gd") })
	}
	uses := func(words *regexp.Regexp) bool {
		return slices.ContainsFunc(sources, func(source script.Source) bool { return words.MatchString(source.Text) })
	}
	if c.Version == 3 && (has("set_sound_state") || !has("say") && uses(earlyESC) && !uses(laterESC)) {
		return 2021
	}
	return 2024
}

// addScript copies a script that compiles. One that does not is set aside, since it would
// stop the whole game; Escoria reads a script only when it is needed. See scriptAt.
func (c *converter) addScript(source script.Source) {
	edition := map[int]script.Edition{2021: script.ESC2021, 2024: script.ESC2024}[c.edition]
	program, faults := languages.Compile(source, languages.Options{Edition: edition})
	if faults.Err() != nil {
		c.put(source.Name+setAside, File{From: source.Name})
		for _, fault := range faults {
			if !fault.Warning {
				c.note(Faults, fault.Pos, "%s (unless a scene uses it, the script is copied as %s)", fault.Message, path.Base(source.Name)+setAside)
			}
		}
	} else {
		c.keep(source.Name)
	}
	calls := map[int]script.Call{}
	if program != nil {
		c.scripts = append(c.scripts, program)
		for _, call := range program.Calls {
			if !call.Implied {
				calls[call.Pos.Line] = call
			}
		}
	}
	for i, line := range strings.Split(source.Unix(), "\n") {
		if strings.HasPrefix(strings.TrimSpace(line), "#") {
			continue
		}
		for _, match := range pathInScript.FindAllStringSubmatch(line, -1) {
			call := calls[i+1]
			m := mention{pos: script.Pos{File: source.Name, Line: i + 1}, written: match[1] + match[2], command: call.Name, first: argument(call, 0)}
			file, err := c.Find("", m.written)
			if c.fault(m.pos, err); err == nil {
				m.file = file
			}
			c.mentions = append(c.mentions, m)
		}
	}
}

const setAside = ".broken"

// argument returns a call's argument if it is written out, else "".
func argument(call script.Call, index int) string {
	if index >= len(call.Args) || !call.Args[index].Const {
		return ""
	}
	return call.Args[index].Value.String()
}

// calls yields each use of one of some commands.
func (c *converter) calls(names ...string) func(func(script.Call) bool) {
	return func(yield func(script.Call) bool) {
		for _, program := range c.scripts {
			for _, call := range program.Calls {
				if slices.Contains(names, call.Name) && !yield(call) {
					return
				}
			}
		}
	}
}

func (c *converter) isCarried(id string) bool {
	for call := range c.calls("inventory_add", "set_global") {
		if item := argument(call, 0); item == script.InventoryPrefix+id || item == id && call.Name == "inventory_add" {
			return true
		}
	}
	return false
}

// scriptAt returns the script that a property names, which is then in the game whatever its faults, or "".
func (c *converter) scriptAt(property godot.Property) string {
	file := c.fileAt(property)
	if file == "" {
		return ""
	}
	if !languages.IsScript(file) {
		c.note(Faults, property.Pos, "%s is left out: %s is not an ESC or ASHES script", property.Name, file)
		return ""
	}
	delete(c.Game.Files, file+setAside)
	return c.keep(file)
}

// convertMentions makes every path in a script lead somewhere.
func (c *converter) convertMentions() {
	targets := map[string]string{"": ""}
	for _, m := range c.mentions {
		if _, done := targets[m.file]; !done {
			targets[m.file] = c.convertMention(m)
		}
		if target := targets[m.file]; target != "" && "res://"+target != m.written {
			c.aliases[m.written] = target
		}
	}
	for call := range c.calls("custom") {
		name := argument(call, 2)
		if file := "custom/" + name + ".ash"; identifier.MatchString(name) && !c.hasEvent(name) {
			c.standIn(call.Pos, file, name, fmt.Sprintf("custom calls the GDScript function %s of %q", name, argument(call, 1)))
		}
	}
}

var identifier = regexp.MustCompile(`^[A-Za-z_]\w{0,99}$`)

// hasEvent reports whether the game's own script answers a function already.
func (c *converter) hasEvent(name string) bool {
	start := c.fileAt(c.Settings.Find(startScript))
	return slices.ContainsFunc(c.scripts, func(p *script.Program) bool { return p.File == start && p.Routine(name, "") != nil })
}

// convertMention returns the room, object or file that a path is to mean, or "".
func (c *converter) convertMention(m mention) string {
	isScene := hasExtension(m.file, ".tscn", ".scn", ".escn")
	spawned := slices.IndexFunc(c.mentions, func(other mention) bool { return other.file == m.file && other.command == "spawn" })
	switch {
	case c.roomIDs[m.file] != "":
		return c.roomIDs[m.file]
	case isScene && spawned >= 0:
		return c.convertSpawned(c.mentions[spawned])
	case isScene:
		scene := c.sceneAt(m.pos, m.file)
		if scene == nil {
			return ""
		}
		c.noteScene(scene)
		c.note(Changed, script.Pos{File: m.file}, "scripts that name this scene get only its first picture")
		return c.pictureOf(c.firstPicture(scene.Root)).File
	case hasExtension(m.file, ".tres", ".res"):
		if resource := c.open(reference(m.file)); resource.Has("dir_angles") {
			return c.convertCostume(m, resource)
		}
		return c.pictureOf(c.texture(reference(m.file))).File
	}
	return c.keep(m.file)
}

// standIn writes a script that does nothing, so that the game runs until its author writes the real one.
func (c *converter) standIn(pos script.Pos, file, event, why string) {
	if _, ok := c.Game.Files[file]; !ok {
		text := fmt.Sprintf("# A stand-in: %s.\n# Write your own as %s in an overlay folder; see IMPORT.md.\n:%s\n\tpass\n", strings.ReplaceAll(why, "\n", " "), file, event)
		c.put(file, File{Data: []byte(text), StandIn: true})
		c.Notes = append(c.Notes, Note{StandIns, pos, fmt.Sprintf("%s; write what it does as the event :%s of %s", why, event, file), file})
	}
}
