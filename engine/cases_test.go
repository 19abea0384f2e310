package engine_test

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/script"
)

// TestCases plays each game in testdata by its file "walk", and compares what
// happens with its file "want": once as it is, and once with a save and load at every tick.
func TestCases(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		for _, c := range gametest.Cases(t, file) {
			t.Run(assets.BaseName(file)+"/"+c.Name, func(t *testing.T) {
				parts := gametest.Files(c.Text)
				game := gametest.Load(t, c.Text)
				got, end := playCase(t, game, string(parts["walk"].Data), false)
				require.Equal(t, strings.TrimSpace(string(parts["want"].Data)), got)
				reloaded, reloadedEnd := playCase(t, game, string(parts["walk"].Data), true)
				require.Equal(t, got, reloaded, "with a reload at every tick")
				require.Equal(t, end, reloadedEnd, "the final state, with a reload at every tick")
			})
		}
	}
}

// playCase goes on after a step that fails, so that a case can show the game going on too.
func playCase(t *testing.T, game *assets.Game, walk string, reload bool) (transcript, end string) {
	var out []string
	probe := engine.Command{
		Name:   "probe",
		Params: []engine.Param{{Name: "what", Type: engine.TypeText}, {Name: "object", Type: engine.TypeObject, Optional: true}},
		Run: func(c *engine.Call) error {
			out = append(out, c.Text("what")+" "+describe(c.World, c.Text("what"), c.Entity("object")))
			return nil
		},
	}
	double := func(c *engine.Call) error {
		out = append(out, fmt.Sprint("double ", c.Text("object"), " ", c.Text("part"), " ", c.Rest()))
		return c.World.SetVar("doubled", script.Num(2*c.Rest()[0].Num()))
	}
	world := engine.New(game, engine.Options{Commands: []engine.Command{probe}, Functions: map[string]func(*engine.Call) error{"double": double}})
	runner := walkthrough.NewRunner(world, walkthrough.Options{ReloadAlways: reload, Observe: func(e engine.Event) {
		if line := describeEvent(e); line != "" {
			out = append(out, line)
		}
	}})
	steps, faults := walkthrough.Parse(script.Source{Name: "walk", Text: walk})
	require.NoError(t, faults.Err())
	world.NewGame()
	note := func(err error) {
		if err != nil && !strings.Contains(err.Error(), "a script failed") {
			out = append(out, "refused "+strings.TrimPrefix(strings.Split(err.Error(), "\n")[0], "error: "))
		}
	}
	note(runner.Settle())
	for _, step := range steps {
		step.Pos = script.Pos{}
		note(runner.Take(step))
	}
	state, _ := world.Save()
	return strings.Join(out, "\n"), string(state)
}

func describeEvent(e engine.Event) string {
	switch e.Kind {
	case engine.EventDialog:
		line := e.Dialog.Speaker + ": " + strings.Join(e.Dialog.Pages, " // ")
		if e.Dialog.IsMenu() {
			line = strings.TrimSpace("? " + e.Dialog.Text)
		}
		for _, option := range e.Dialog.Options {
			line += " [" + option.Text + "]"
		}
		if e.Dialog.Portrait != "" {
			line += " <" + e.Dialog.Style + " " + e.Dialog.Portrait + ">"
		}
		return line
	case engine.EventPrint:
		return e.Text
	case engine.EventConsole:
		return strconv.Quote(e.Text)
	case engine.EventFault:
		return e.Fault.Error()
	case engine.EventSave:
		return "save " + e.Name + " " + e.Text
	}
	return ""
}

func describe(w *engine.World, what string, e *engine.Entity) string {
	switch what {
	case "pos":
		return fmt.Sprintf("%.0f,%.0f", e.Pos.X, e.Pos.Y)
	case "angle":
		return fmt.Sprintf("%.0f", e.Angle)
	case "frame":
		look := w.Appearance(e)
		return fmt.Sprintf("%s x=%d mirrored=%v", look.Frame.Image.Path, look.Frame.Rect.Min.X, look.Mirrored)
	case "ground":
		look := w.Appearance(e)
		return fmt.Sprintf("scale=%.2f tint=%v", look.Scale.X, look.Tint)
	case "camera":
		return fmt.Sprintf("%.0f,%.0f zoom=%.2f", w.Camera().Pos.X, w.Camera().Pos.Y, w.Camera().Zoom)
	case "cover":
		name, amount := w.Cover()
		return fmt.Sprintf("%s %.1f", name, amount)
	case "sounds":
		var sounds []string
		for _, s := range w.Sounds() {
			sounds = append(sounds, fmt.Sprintf("%s=%s@%.1f", s.Player, s.File, s.Position.Seconds()))
		}
		return fmt.Sprint(sounds)
	case "interface":
		return fmt.Sprintf("ui=%v names=%v save=%v input=%q screen=%q box=%v", w.ShowsInterface(), w.ShowsHoverNames(), w.CanSave(), w.InputMode(), w.Screen(), w.KeepsBox())
	case "verb":
		return fmt.Sprint(w.DefaultVerb(e), " of ", w.Offers(e, nil))
	default:
		return "is not a probe"
	}
}
