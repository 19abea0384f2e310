package convert

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/escoria/internal/tmx"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

const (
	startScript       = "escoria/main/game_start_script"
	defaultTransition = "escoria/ui/default_transition"
)

func (c *converter) viewSize() nav.Point {
	usual := nav.Point{X: 1152, Y: 648}
	if c.Version == 3 {
		usual = nav.Point{X: 1024, Y: 600}
	}
	side := func(name string, usual float64) float64 {
		pixels := c.Settings.Get("display/window/size/viewport_"+name, "display/window/size/"+name).Float(usual)
		return float64(int(min(max(pixels, 16), assets.MaxScreenSize)))
	}
	return nav.Point{X: side("width", usual.X), Y: side("height", usual.Y)}
}

func (c *converter) clearColor() shade {
	return shadeOf(c.Settings.Get("rendering/environment/defaults/default_clear_color", "rendering/environment/default_clear_color"), shade{0.3, 0.3, 0.3, 1})
}

// isSmooth tells painted art from pixel art. Godot 3 keeps that with each picture, so the majority decides.
func (c *converter) isSmooth() bool {
	if c.Version == 4 {
		filter := c.Settings.Get("rendering/textures/canvas_textures/default_texture_filter").Float(1)
		return filter == 1 || filter == 2
	}
	balance := 0
	for _, file := range c.ownFiles(".import") {
		text, _ := gamefs.ReadText(c.FS, file) // what cannot be read has no vote
		balance += strings.Count(text, "flags/filter=true") - strings.Count(text, "flags/filter=false")
	}
	return balance > 0 || balance == 0 && c.Settings.Get("importer_defaults/texture").Get("flags/filter").Flag(true)
}

func (c *converter) writeSettings(firstRoom string) {
	var text strings.Builder
	set := func(key, value string) {
		if value != `""` {
			fmt.Fprintf(&text, "%s = %s\n", tomlKey(key), value)
		}
	}
	start := c.scriptAt(c.Settings.Find(startScript))
	set("title", quote(c.Settings.Get("application/config/name").Text))
	set("script", quote(start))
	set("start", quote(c.startRoom(start, firstRoom)))
	set("defaults", quote(c.scriptAt(c.Settings.Find("escoria/main/action_default_script"))))
	set("player", quote(c.player.id))
	set("esc_version", fmt.Sprint(c.edition))
	set("click_interrupts", "true")
	set("language", quote(c.Settings.Get("escoria/debug/development_lang").Text))
	set("width", tmx.Number(c.view.X))
	set("height", tmx.Number(c.view.Y))
	set("smooth", fmt.Sprint(c.isSmooth()))
	set("speed", fmt.Sprint(usualSpeed))
	// Escoria's mouse interface offers every verb on every object, which two clicks cannot.
	if strings.Contains(c.Settings.Get("escoria/ui/game_scene").Text, "9verbs") {
		set("interface", quote(assets.InterfaceNineVerbs))
	} else {
		set("interface", quote(assets.InterfaceVerbCoin))
	}
	set("verbs", quoteAll(c.allVerbs()))
	if c.Settings.Get("escoria/ui/default_dialog_type").Text == assets.SpeechAvatar {
		set("speech", quote(assets.SpeechAvatar))
	}
	if millis := c.Settings.Get("escoria/dialog_simple/text_time_per_letter_ms").Float(0); millis >= 0.01 {
		set("letters_per_second", tmx.Number(max(1000/millis, 1)))
	}
	if font := c.mainFont(); font != "" {
		set("fonts", quoteAll([]string{c.keep(font)}))
	}
	c.convertTransitions()
	if name := cmp.Or(c.Settings.Get(defaultTransition).Text, assets.TransitionCurtain); slices.Contains(assets.Transitions(), name) || c.taken["transitions/"+strings.ToLower(name)+".png"] {
		set("transition", quote(name))
		set("transition_seconds", "1")
	}
	text.WriteString("\n[aliases]\n")
	for _, written := range sortedKeys(c.aliases) {
		set(written, quote(c.aliases[written]))
	}
	for _, id := range sortedKeys(c.objects) {
		fmt.Fprintf(&text, "\n[objects.%s]\n", tomlKey(id))
		for _, property := range c.objects[id] {
			if property.Type != "bool" && property.Type != "float" {
				property.Value = quote(property.Value)
			}
			set(property.Name, property.Value)
		}
	}
	c.put(assets.SettingsFile, File{Data: []byte(text.String())})
}

// startRoom returns "" if the start script chooses the room, as it does in any game that Escoria can begin.
func (c *converter) startRoom(start, firstRoom string) string {
	if slices.ContainsFunc(c.scripts, func(p *script.Program) bool { return p.File == start && p.Routine("newgame", "") != nil }) {
		return ""
	}
	for _, m := range c.mentions {
		if m.pos.File == start && c.roomIDs[m.file] != "" {
			firstRoom = c.roomIDs[m.file]
		}
	}
	c.note(Changed, script.Pos{File: godot.ProjectFile}, "there is no start script with an event :newgame, so the game begins in %q; change start in game.toml", firstRoom)
	return firstRoom
}

// allVerbs lists the usual verbs that a script answers, and the game's own.
func (c *converter) allVerbs() []string {
	verbs := slices.DeleteFunc(assets.DefaultSettings().Verbs, func(verb string) bool {
		return verb != "look" && verb != "use" && !slices.ContainsFunc(c.scripts, func(p *script.Program) bool {
			return slices.ContainsFunc(p.Routines, func(r *script.Routine) bool { return r.Name == verb })
		})
	})
	for _, verb := range c.verbs {
		if verb != "" && verb != "walk" && !slices.Contains(verbs, verb) {
			verbs = append(verbs, verb)
		}
	}
	return verbs
}

// mainFont returns the font of the project's theme, else that of most labels, else the first there is.
func (c *converter) mainFont() string {
	var font string
	if file := c.fileAt(c.Settings.Find("gui/theme/custom_font")); file != "" {
		font, _ = c.font(reference(file))
	}
	font = cmp.Or(font, commonest(c.fontUses), cmp.Or(c.ownFiles(fontExtensions...)...))
	for _, other := range sortedKeys(c.fontUses) {
		if other != font {
			c.note(Changed, script.Pos{File: other}, "labels in this font are drawn in the game's, %s", font)
		}
	}
	return font
}

// quote writes text as both TOML and JSON do.
func quote(text string) string {
	var quoted strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted.WriteString(`\` + string(r))
		case r < ' ' || r == 0x7f:
			fmt.Fprintf(&quoted, `\u%04x`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}

func quoteAll(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

var bareKey = regexp.MustCompile(`^[\w-]+$`)

func tomlKey(key string) string {
	if bareKey.MatchString(key) {
		return key
	}
	return quote(key)
}
