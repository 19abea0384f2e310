// Package catalog lists every string that a game's players can see, for its translators.
package catalog

import (
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gettext"
	"github.com/yonder-engine/yonder/internal/uitext"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// Entries returns a game's strings, each once, in the order of its files. It warns of text that only a running game can know.
func Entries(game *assets.Game, commands *engine.Commands) ([]gettext.Entry, script.Diagnostics) {
	c := &catalog{game: game, commands: commands, index: map[[2]string]int{}, ids: map[string]bool{}, variants: map[string][]string{}}
	for _, key := range game.Texts.Keys() {
		if plain, _, suffixed := strings.Cut(key, "&"); suffixed {
			c.variants[plain] = append(c.variants[plain], key)
		}
	}
	title := script.Pos{File: assets.SettingsFile}
	if game.IsMage() {
		title = script.Pos{}
	}
	c.add("", game.Settings.Title, "The game's title", title)
	for _, id := range slices.Sorted(maps.Keys(game.Objects)) {
		c.object(game.Objects[id])
	}
	for _, id := range game.RoomIDs() {
		room := game.Rooms[id]
		c.add("", room.Label, "A room's name", script.Pos{File: room.File})
		for _, object := range room.Objects {
			c.object(object)
		}
	}
	for _, file := range slices.Sorted(maps.Keys(game.Programs)) {
		c.program(game.Programs[file])
	}
	for _, text := range uitext.All(c.verbs()) {
		c.add("", text, "Interface", script.Pos{})
	}
	if game.UsesConsole() {
		for _, text := range uitext.ConsoleReplies {
			c.add("", text, "On the console", script.Pos{})
		}
	}
	if c.hasSlots {
		for _, text := range uitext.SlotReplies {
			c.add("", text, "Of a save slot", script.Pos{})
		}
	}
	return c.entries, c.faults.Sorted()
}

type catalog struct {
	game     *assets.Game
	commands *engine.Commands
	ids      map[string]bool     // of all objects
	own      []string            // the verbs that objects name for a plain click
	hasSlots bool                // a script uses MGS's save slots
	variants map[string][]string // for each key, those with suffixes that are translated already

	entries []gettext.Entry
	index   map[[2]string]int // by key and text
	faults  script.Diagnostics
}

func (c *catalog) verbs() []string { return slices.Concat(c.game.Settings.Verbs, c.own) }

// mostPlaces keeps a name that is used everywhere from burying the file in comments.
const mostPlaces = 20

func (c *catalog) add(key, text, note string, pos script.Pos) {
	if key == "" && strings.TrimSpace(text) == "" {
		return
	}
	i, known := c.index[[2]string{key, text}]
	if !known {
		i, c.index[[2]string{key, text}] = len(c.entries), len(c.entries)
		c.entries = append(c.entries, gettext.Entry{Context: key, Text: text})
	}
	entry := &c.entries[i]
	if note != "" && len(entry.Notes) < mostPlaces && !slices.Contains(entry.Notes, note) {
		entry.Notes = append(entry.Notes, note)
	}
	if pos.Column = 0; pos.File != "" && len(entry.Places) < mostPlaces && !slices.Contains(entry.Places, pos) {
		entry.Places = append(entry.Places, pos)
	}
	// Left out of the template, these would be dropped from a translation that is brought up to date with it.
	for _, variant := range c.variants[key] {
		c.add(variant, text, note, pos)
	}
}

func (c *catalog) object(o *assets.Object) {
	if o.Source != nil && o.Source.Text != nil {
		c.add("", o.Source.Text.Text, "Written in the room", o.Pos)
	}
	if o.Role.Clickable() || o.Placeholder {
		c.ids[o.ID] = true
		c.add("", o.Label, "A name", o.PropertyPos("name"))
	}
	if o.Verb != "" {
		c.own = append(c.own, o.Verb)
	}
}

// sighting is a string in a script.
type sighting struct {
	key, text, note string
	pos             script.Pos
}

func (c *catalog) program(p *script.Program) {
	var found []sighting
	for _, line := range p.Lines {
		found = append(found, c.line(p, line)...)
	}
	for _, call := range p.Calls {
		if command := c.commands.Find(call.Name, p.Edition); command != nil {
			found = append(found, c.call(command, call)...)
		}
	}
	slices.SortStableFunc(found, func(a, b sighting) int { return a.pos.Line - b.pos.Line })
	for _, s := range found {
		c.add(s.key, s.text, s.note, s.pos)
	}
}

func (c *catalog) line(p *script.Program, line script.Line) []sighting {
	var found []sighting
	note, name := saidBy(line.Speaker), line.Speaker
	if c.ids[name] {
		name = "" // the object's own name is shown
	}
	if p.Language == mgs.Language {
		style := mgs.StyleOf(line.Tags)
		if style.HasName {
			name = style.Name
		}
		if style.Console {
			note = "On the console"
		}
	}
	if strings.HasPrefix(name, "%") && strings.Index(name[1:], "%") == len(name)-2 {
		name = "" // it stands for an entity's name
	}
	if line.Number > 0 {
		note = "An option"
		if line.Text == "" && line.Key == "" && p.Language == "ashes" {
			c.warnComputed(line.Pos)
		}
	}
	return append(found, sighting{"", name, "A name", line.Pos}, sighting{line.Key, line.Text, note, line.Pos})
}

func (c *catalog) call(command *engine.Command, call script.Call) []sighting {
	constant := func(param string) string {
		for i, arg := range call.Args {
			if p := command.Param(i); p != nil && p.Name == param && arg.Const && arg.Value.Kind() != script.KindNil {
				return arg.Value.String()
			}
		}
		return ""
	}
	var found []sighting
	for i, arg := range call.Args {
		if p := command.Param(i); p != nil && p.Type == engine.TypeLine {
			if !arg.Const && constant("key") == "" {
				c.warnComputed(arg.Pos)
			}
			found = append(found, sighting{constant("key"), constant(p.Name), saidBy(constant("who")), arg.Pos})
		}
	}
	switch {
	case slices.Contains([]string{"save_slot", "load_slot", "erase_slot"}, command.Name):
		c.hasSlots = true
	case command.Name == "set_field" && constant("field") == "name":
		found = append(found, sighting{"", constant("value"), "A name", call.Pos})
	case command.Name == "save_game":
		found = append(found, sighting{"", constant("description"), "A save's name", call.Pos})
	}
	return found
}

func (c *catalog) warnComputed(pos script.Pos) {
	c.faults.Warnf(pos, "this text is worked out as the game runs, so it cannot be listed; write it whole, with {variable} for what changes")
}

func saidBy(speaker string) string {
	if speaker == "" {
		return ""
	}
	return "Said by " + speaker
}
