package escoria

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/escoria/internal/convert"
	"github.com/yonder-engine/yonder/script"
)

var topics = [...]struct{ title, advice string }{
	convert.StandIns: {"Scripts for you to write", `Each of these has a stand-in that does nothing, so the game runs but may not be winnable.
Write the real script under the same path in a folder of your own, and import again with
` + "`yonder import escoria SRC DST --overlay FOLDER`. Any other file there is added to the game or replaces one."},
	convert.Faults: {"Faults in the project", "Mend these in the project and import again."},
	convert.GDScript: {"GDScript", `GDScript does not run. Write what matters to the game as an event or a timeline in your overlay, or as a Go
command in a program that embeds the engine.`},
	convert.Shaders:   {"Shaders", "Shaders do not run. Paint the effect into the art, or use a tint or a timeline."},
	convert.Particles: {"Particles", "Particles are left out. Draw the effect as a looping sprite, and place it in Tiled."},
	convert.Controls:  {"Interface", "Godot's controls are left out. Choose an interface in game.toml; for a puzzle, use a menu or clickable objects."},
	convert.Changed:   {"Converted in part", "Look at these in the game. Where one matters, mend the room in Tiled and put the map in your overlay."},
	convert.Unused:    {"Files that nothing uses", "No room and no script leads to these. Put any that the game needs in your overlay."},
}

// writeReport lists the notes by topic. faults are those of loading the game.
func writeReport(game *convert.Game, laid []string, faults script.Diagnostics) string {
	var text strings.Builder
	fmt.Fprintf(&text, "# Import report\n\nRooms: %d. Files: %d. Notes: %d. Paths before a colon are the Escoria project's.\n", game.Rooms, len(game.Files)+len(laid), len(game.Notes))
	section := func(title, advice string, lines []string) {
		if len(lines) > 0 {
			fmt.Fprintf(&text, "\n## %s\n\n%s\n\n- %s\n", title, advice, strings.Join(lines, "\n- "))
		}
	}
	var errors []string
	for _, fault := range faults {
		if !fault.Warning {
			errors = append(errors, location(fault.Pos)+": "+fault.Message)
		}
	}
	section("The game does not start yet", "Mend these files of the imported game; `yonder check` lists them again.", errors)
	slices.SortStableFunc(game.Notes, func(a, b convert.Note) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line))
	})
	for topic, about := range topics {
		var lines []string
		for _, note := range game.Notes {
			if note.Topic != convert.Topic(topic) {
				continue
			}
			line := location(note.Pos) + ": " + note.Text
			if _, stillThere := game.Files[note.StandIn]; note.StandIn != "" && !stillThere {
				line += " (done: your overlay has it)"
			}
			lines = append(lines, line)
		}
		section(about.title, about.advice, lines)
	}
	section("Your overlay", "These files of yours were laid over the game.", laid)
	return text.String()
}
