package engine_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/script"
)

// TestEdits plays each game in testdata/edits by its file "walk", and saves when the text "at" is first
// said or printed, or else at the end. It makes the replacements in "edit", loads, and plays "then".
// "want" is all that happens from the load on, beginning with what is on screen.
func TestEdits(t *testing.T) {
	files, err := filepath.Glob("testdata/edits/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		for _, c := range gametest.Cases(t, file) {
			t.Run(assets.BaseName(file)+"/"+c.Name, func(t *testing.T) {
				parts := gametest.Files(c.Text)
				part := func(name string) string {
					if parts[name] == nil {
						return ""
					}
					return strings.TrimSpace(string(parts[name].Data))
				}
				text, _, _ := strings.Cut(c.Text, "-- walk --")
				saved := saveDuring(t, gametest.Load(t, text), part("walk"), part("at"))
				for edit := range strings.SplitSeq(part("edit"), "\n") {
					from, to, _ := strings.Cut(strings.NewReplacer(`\n`, "\n", `\t`, "\t").Replace(edit), " =>")
					require.Contains(t, text, from)
					text = strings.ReplaceAll(text, from, strings.TrimPrefix(to, " "))
				}
				require.Equal(t, part("want"), playOn(t, gametest.Load(t, text), saved, part("then")))
			})
		}
	}
}

func steps(t testing.TB, text string) []walkthrough.Step {
	t.Helper()
	list, faults := walkthrough.Parse(script.Source{Name: "walk", Text: text})
	require.NoError(t, faults.Err())
	return list
}

// saveDuring reloads at every tick, which shows that what a save needs is itself saved.
func saveDuring(t *testing.T, game *assets.Game, walk, at string) (saved []byte) {
	w, due := engine.New(game, engine.Options{}), false
	runner := walkthrough.NewRunner(w, walkthrough.Options{
		ReloadAlways: true,
		Observe:      func(e engine.Event) { due = due || at != "" && strings.Contains(describeEvent(e)+e.Text, at) },
		AfterTick: func() (err error) {
			if due && saved == nil {
				saved, err = w.ForceSave()
			}
			return err
		},
	})
	w.NewGame()
	require.NoError(t, runner.Run(steps(t, walk)))
	if at == "" {
		return []byte(save(t, w))
	}
	require.NotNil(t, saved, "%q never came up", at)
	return saved
}

func playOn(t *testing.T, game *assets.Game, saved []byte, walk string) string {
	var out []string
	w := engine.New(game, engine.Options{})
	runner := walkthrough.NewRunner(w, walkthrough.Options{Observe: func(e engine.Event) {
		if e.Kind == engine.EventConsole {
			out = append(out, strings.Join(strings.Fields(e.Text), " "))
		} else if line := describeEvent(e); line != "" {
			out = append(out, line)
		}
	}})
	require.NoError(t, w.Load(saved))
	require.Equal(t, strings.Contains(strings.Join(out, ""), "warning"), w.Notice() != "", "the player is told when the author is")
	if d := w.Dialog(); d != nil {
		out = append(out, "showing "+describeEvent(engine.Event{Kind: engine.EventDialog, Dialog: d}))
	}
	require.NoError(t, runner.Run(steps(t, walk)), strings.Join(out, "\n"))
	return strings.Join(out, "\n")
}
