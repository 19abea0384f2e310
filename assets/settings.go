package assets

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// SettingsFile marks a folder as a game.
const SettingsFile = "game.toml"

// Settings is game.toml, with defaults filled in. docs/games.md describes each key.
type Settings struct {
	Title  string `toml:"title"`
	ID     string `toml:"id"` // names the folder of the player's saves
	Start  string `toml:"start"`
	Player string `toml:"player"`
	Script string `toml:"script"`
	// Defaults names the script that answers a verb which an object does not.
	Defaults string `toml:"defaults"`

	Width        int      `toml:"width"`
	Height       int      `toml:"height"`
	Smooth       bool     `toml:"smooth"`
	Control      string   `toml:"control"`
	Interface    string   `toml:"interface"`
	Speech       string   `toml:"speech"`
	Verbs        []string `toml:"verbs"`
	Fonts        []string `toml:"fonts"`
	FontSize     float64  `toml:"font_size"`
	TitlePicture string   `toml:"title_picture"`
	EndPicture   string   `toml:"end_picture"`

	Speed             float64 `toml:"speed"`
	Transition        string  `toml:"transition"`
	TransitionSeconds float64 `toml:"transition_seconds"`
	LettersPerSecond  float64 `toml:"letters_per_second"`
	RememberRooms     bool    `toml:"remember_rooms"`
	ClickInterrupts   bool    `toml:"click_interrupts"`
	Rewind            bool    `toml:"rewind"`
	ESCVersion        int     `toml:"esc_version"`
	Language          string  `toml:"language"` // that the scripts are written in

	Aliases map[string]string `toml:"aliases"`
	Skins   map[string]string `toml:"skins"`

	// Tick is the length of one step of the world.
	Tick time.Duration `toml:"-"`
}

// The values of [Settings.Interface].
const (
	InterfaceTwoClick  = "two-click"
	InterfaceVerbCoin  = "verb-coin"
	InterfaceNineVerbs = "nine-verbs"
)

// The values of [Settings.Speech].
const (
	SpeechFloating = "floating" // above the speaker's head
	SpeechAvatar   = "avatar"   // in a box, with the speaker's name and portrait
)

// MaxScreenSize limits [Settings.Width] and [Settings.Height].
const MaxScreenSize = 8192

// DefaultSettings returns the settings of an empty game.toml, but for those that depend on the game's files.
func DefaultSettings() Settings {
	return Settings{
		Title: "Untitled", Player: "player", Control: ControlPointAndClick, Interface: InterfaceTwoClick, Speech: SpeechFloating,
		Verbs:      []string{"look", "pickup", "use", "talk", "give", "open", "close", "push", "pull"},
		Transition: "fade_black", TransitionSeconds: 0.3, LettersPerSecond: 45, Rewind: true,
		ESCVersion: 2021, Language: "en", Tick: time.Second / 60,
	}
}

// Edition returns the meaning that classic ESC commands have in this game.
func (s *Settings) Edition() script.Edition {
	if s.ESCVersion == 2024 {
		return script.ESC2024
	}
	return script.ESC2021
}

// settingsFile is all of game.toml.
type settingsFile struct {
	Settings
	Objects map[string]map[string]any `toml:"objects"`

	lines  []string
	broken bool // it could not be read to its end
}

func parseSettings(text string, faults *script.Diagnostics) *settingsFile {
	text = script.Source{Text: text}.Unix()
	file := &settingsFile{Settings: DefaultSettings(), lines: strings.Split(text, "\n")}
	err := toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(file)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		for _, e := range unknown.Errors {
			key := strings.Join(e.Key(), ".")
			faults.Warnf(tomlPos(&e), "there is no setting %q%s", key, spell.Hint(key, maps.Keys(settingTypes())))
		}
	} else if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		file.broken = true
		faults.Errorf(tomlPos(bad), "%s", file.explain(bad))
	} else {
		faults.Add(script.Pos{File: SettingsFile}, err)
	}
	file.validate(faults)
	return file
}

func tomlPos(err *toml.DecodeError) script.Pos {
	line, column := err.Position()
	return script.Pos{File: SettingsFile, Line: line, Column: column}
}

// explain rewords a type mismatch, which the library describes in Go's terms.
func (f *settingsFile) explain(err *toml.DecodeError) string {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	// The library shows only the first byte of such a character.
	if line, column := err.Position(); line >= 1 && line <= len(f.lines) && column >= 1 && column <= len(f.lines[line-1]) {
		switch r, _ := utf8.DecodeRuneInString(f.lines[line-1][column-1:]); {
		case r > unicode.MaxASCII && unicode.IsSpace(r):
			return "this is a no-break or other special space, as pasted from a web page; type a plain one"
		case strings.ContainsRune("“”„‘’«»", r):
			return fmt.Sprintf(`%c is a word processor's quotation mark; type a plain "`, r)
		}
	}
	if line, _ := err.Position(); line >= 1 && line <= len(f.lines) {
		key, value, _ := strings.Cut(f.lines[line-1], "=")
		want, known := settingTypes()[strings.TrimSpace(key)]
		switch value = strings.TrimSpace(value); {
		case value == "True" || value == "False":
			return "write " + strings.ToLower(value) + " in small letters"
		case known && (strings.Contains(message, "cannot decode") || lacksQuotes(value)):
			return strings.TrimSpace(key) + " must be " + want
		case lacksQuotes(value):
			return fmt.Sprintf("text needs quotes round it, as in %q", strings.TrimSpace(strings.Split(value, " #")[0]))
		}
	}
	return message
}

// lacksQuotes reports whether a value begins as only text can.
func lacksQuotes(value string) bool {
	first, _ := utf8.DecodeRuneInString(value)
	word, _, _ := strings.Cut(value, " ")
	return (unicode.IsLetter(first) || first == '#' || first == '.') && word != "true" && word != "false"
}

// settingTypes describes what each key takes.
func settingTypes() map[string]string {
	words := map[reflect.Kind]string{
		reflect.String: "text in quotes", reflect.Int: "a whole number", reflect.Float64: "a number",
		reflect.Bool: "true or false", reflect.Slice: `a list, such as ["a", "b"]`, reflect.Map: "a table",
	}
	types := map[string]string{"objects": words[reflect.Map]}
	for field := range reflect.TypeFor[Settings]().Fields() {
		types[field.Tag.Get("toml")] = words[field.Type.Kind()]
	}
	return types
}

func (f *settingsFile) validate(faults *script.Diagnostics) {
	within := func(key string, value, low, high float64) {
		if !(value >= low && value <= high) {
			faults.Errorf(f.pos("", key), "%s must be between %v and %v, not %v", key, low, high, value)
		}
	}
	within("width", float64(f.Width), 0, MaxScreenSize)
	within("height", float64(f.Height), 0, MaxScreenSize)
	within("font_size", f.FontSize, 0, 512)
	within("speed", f.Speed, 0, 100_000)
	within("transition_seconds", f.TransitionSeconds, 0, 60)
	within("letters_per_second", f.LettersPerSecond, 1, 100_000)
	if f.Control != ControlPointAndClick && f.Control != ControlTopDown {
		faults.Errorf(f.pos("", "control"), "control must be %q or %q, not %q", ControlPointAndClick, ControlTopDown, f.Control)
	}
	if f.ESCVersion != 2021 && f.ESCVersion != 2024 {
		faults.Errorf(f.pos("", "esc_version"), "esc_version must be 2021 or 2024, not %d", f.ESCVersion)
	}
	oneOf := func(key, value string, known ...string) {
		if !slices.Contains(known, value) {
			faults.Errorf(f.pos("", key), "%s must be one of %s, not %q", key, strings.Join(known, ", "), value)
		}
	}
	oneOf("interface", f.Interface, InterfaceTwoClick, InterfaceVerbCoin, InterfaceNineVerbs)
	oneOf("speech", f.Speech, SpeechFloating, SpeechAvatar)
}

// pos finds a key's line, which the decoder does not keep. table is "" for the top of the file.
func (f *settingsFile) pos(table, key string) script.Pos {
	pos := script.Pos{File: SettingsFile}
	bare := strings.NewReplacer(`"`, "", "'", "", " ", "", "\t", "")
	current := ""
	for i, line := range f.lines {
		line = bare.Replace(line)
		if header, ok := strings.CutPrefix(line, "["); ok {
			if current, _, _ = strings.Cut(header, "]"); current == bare.Replace(table) {
				pos.Line = i + 1
			}
		} else if current == bare.Replace(table) && strings.HasPrefix(line, key+"=") {
			pos.Line = i + 1
			break
		}
	}
	return pos
}
