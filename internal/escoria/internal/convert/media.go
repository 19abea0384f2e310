package convert

import (
	"image"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

var (
	soundExtensions = []string{".ogg", ".mp3", ".wav"}
	fontExtensions  = []string{".ttf", ".otf"}
	legalFile       = regexp.MustCompile(`(?i)^(licen[cs]e|copying|credits|authors|notice|ofl)\b`)
)

// copyMedia copies all pictures and sounds, also those that only GDScript or a computed path used.
func (c *converter) copyMedia() {
	c.copyVoices()
	c.copyTranslations()
	for _, file := range c.Project.Files {
		isMedia := hasExtension(file, slices.Concat(pictureExtensions, soundExtensions, fontExtensions)...)
		if !isAddon(file) && !c.used[file] && (isMedia || legalFile.MatchString(path.Base(file)) && !hasExtension(file, ".tscn", ".gd", ".import", ".uid")) {
			c.keep(file)
		}
	}
}

// folderSetting returns a folder with its final slash, or "".
func (c *converter) folderSetting(names ...string) string {
	if folder := c.Settings.Get(names...).Text; folder != "" {
		return strings.TrimPrefix(gamefs.Join("", folder)+"/", "./")
	}
	return ""
}

// copyVoices files each recording by its line's key, and by the language that Godot would remap it for.
func (c *converter) copyVoices() {
	folder := c.folderSetting("escoria/sound/speech_folder")
	if !c.Settings.Has("escoria/sound/speech_folder") {
		folder = "speech/"
	}
	isVoice := func(file string) bool {
		return folder != "" && strings.HasPrefix(file, folder) && hasExtension(file, soundExtensions...)
	}
	for _, remaps := range []godot.Property{c.Settings.Find("internationalization/locale/translation_remaps"), c.Settings.Find("locale/translation_remaps")} {
		for original, targets := range remaps.Value.Entries {
			if !isVoice(gamefs.Join("", original)) {
				c.note(Changed, remaps.Pos, "%s is the same in every language; only voices are remapped", original)
				continue
			}
			for _, target := range targets.Items {
				colon := max(strings.LastIndex(target.Text, ":"), 0)
				file := c.fileAt(godot.Property{Name: "a voice", Pos: remaps.Pos, Value: godot.Value{Text: target.Text[:colon]}})
				if language := strings.TrimPrefix(target.Text[colon:], ":"); file != "" && identifier.MatchString(strings.ReplaceAll(language, "-", "_")) {
					c.put("voice/"+language+"/"+assets.BaseName(original)+path.Ext(file), File{From: file})
					c.used[file] = file != gamefs.Join("", original)
				}
			}
		}
	}
	for _, file := range c.Project.Files {
		if name := "voice/" + path.Base(file); isVoice(file) && !c.used[file] && !c.taken[strings.ToLower(name)] {
			c.put(name, File{From: file})
		}
	}
}

var tableHeader = regexp.MustCompile(`^(?i:"?(keys?|id)?"?)[,;\t]"?[a-z]{2,3}([_-]\w+)?"?\s*([,;\t]|$)`)

// copyTranslations takes the tables that the project lists, which it does by the files that Godot makes of them, and any that look like one.
func (c *converter) copyTranslations() {
	listed := map[string]bool{}
	for _, entry := range slices.Concat(c.Settings.Get("internationalization/locale/translations").Items, c.Settings.Get("locale/translations").Items) {
		file := gamefs.Join("", entry.Text)
		if stem, ok := strings.CutSuffix(file, ".translation"); ok {
			file = strings.TrimSuffix(stem, path.Ext(stem)) + ".csv"
		}
		listed[file] = true
	}
	for _, file := range c.Project.Files {
		if !hasExtension(file, ".csv", ".po") {
			continue
		}
		text, _ := gamefs.ReadText(c.FS, file) // if it is listed, loading the game tells what is wrong with it
		if header, _, _ := strings.Cut(text, "\n"); listed[file] || !isAddon(file) && tableHeader.MatchString(header) {
			c.put(c.newFile("translations", assets.BaseName(file), path.Ext(file)), File{From: file})
		}
	}
}

// font returns the file of a font resource, or "", and the size that Godot 3 draws it at.
func (c *converter) font(property godot.Property) (file string, size float64) {
	size = 14
	for range maxTextureDepth {
		source := property.Value.Resource
		if source == nil {
			break
		}
		if source.Path != "" && !hasExtension(source.Path, ".tres") {
			if file = c.fileAt(property); hasExtension(file, fontExtensions...) {
				return file, size
			}
			c.note(Changed, property.Pos, "the font %s is left out; fonts are .ttf or .otf files", source.Path)
			break
		}
		resource := c.open(property)
		if resource.Has("font_data") {
			size = resource.Get("size").Float(16)
		}
		property = resource.Find("font_data", "base_font")
	}
	return "", size
}

// convertTransitions makes a wipe of each transition that the game has its own shader for.
func (c *converter) convertTransitions() {
	setting := c.Settings.Find(defaultTransition)
	c.convertTransition(setting.Pos, setting.Value.Text)
	for call := range c.calls("transition") {
		c.convertTransition(call.Pos, argument(call, 0))
	}
}

func (c *converter) convertTransition(pos script.Pos, name string) {
	file := "transitions/" + name + ".png"
	if !identifier.MatchString(strings.ReplaceAll(name, "-", "_")) || slices.Contains(assets.Transitions(), name) || c.taken[strings.ToLower(file)] {
		return
	}
	for _, mask := range c.Project.Files {
		if path.Base(mask) == path.Base(file) {
			c.put(file, File{From: mask})
			c.note(Shaders, pos, "the transition %q is a wipe by %s, darker parts first", name, mask)
			return
		}
	}
	ramp := image.NewGray(image.Rect(0, 0, 256, 1))
	for x := range ramp.Pix {
		ramp.Pix[x] = uint8(x)
	}
	c.note(Shaders, pos, "the transition %q is a plain wipe; replace %s with its mask", name, c.putPNG(file, ramp))
}
