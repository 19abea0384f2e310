package engine_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/monkey"
	"github.com/yonder-engine/yonder/script"
)

var keep = flag.Bool("keep", false, "add the saves that testdata/saves lacks; none is ever replaced")

func fairText(t testing.TB) string {
	text, err := os.ReadFile("testdata/saves/fair.txt")
	require.NoError(t, err)
	return string(text)
}

// momentsOf plays a game by its walkthrough, and returns the world a few ticks after each "keep NAME" that it prints.
func momentsOf(t testing.TB, text string) map[string]*engine.World {
	moments, due := map[string]*engine.World{}, map[int]string{}
	w := engine.New(gametest.Load(t, text), engine.Options{Seed: 7})
	runner := walkthrough.NewRunner(w, walkthrough.Options{
		Observe: func(e engine.Event) {
			if name, ok := strings.CutPrefix(e.Text, "keep "); ok {
				due[w.Tick()] = name
			}
		},
		AfterTick: func() error {
			if name := due[w.Tick()]; name != "" && moments[name] == nil {
				moments[name] = w.Clone()
				moments[name].SetObserver(nil)
				pass(t, moments[name], 5)
			}
			return nil
		},
	})
	w.NewGame()
	list := steps(t, string(gametest.Files(text)["walk"].Data))
	require.NoError(t, runner.Run(list))
	return moments
}

// goOn plays for ten seconds, taking each first option, and describes what happens and what is left.
func goOn(t testing.TB, w *engine.World) string {
	var out []string
	if d := w.Dialog(); d != nil {
		out = append(out, "showing "+describeEvent(engine.Event{Kind: engine.EventDialog, Dialog: d}))
	}
	w.SetObserver(func(e engine.Event) {
		if line := describeEvent(e); line != "" {
			out = append(out, fmt.Sprint(w.Tick(), " ", line))
		}
	})
	for tick := range 600 {
		input := engine.Input{Action: []engine.Action{engine.ActionChoose, engine.ActionAdvance, engine.ActionType}[tick%3], Line: "0"}
		_ = w.Step(input) // each is right only now and then
	}
	for _, name := range w.VarNames() {
		out = append(out, name+" = "+w.Var(name).Quoted())
	}
	for i := range w.Entities() {
		e := &w.Entities()[i]
		out = append(out, fmt.Sprint(e.Key, " ", e.State, " ", describe(w, "pos", e)))
	}
	return strings.Join(append(out, fmt.Sprint(w.Inventory()), describe(w, "camera", nil), describe(w, "sounds", nil), ""), "\n")
}

// examples returns the example games that have a walkthrough, and the last of these for each.
func examples(t *testing.T) map[string]string {
	walks, err := filepath.Glob("../examples/*/walks/*.walk")
	require.NoError(t, err)
	games := map[string]string{}
	for _, walk := range walks {
		games[filepath.Base(filepath.Dir(filepath.Dir(walk)))] = walk
	}
	return games
}

func loadExample(t *testing.T, name string) *assets.Game {
	game, faults := assets.Load(os.DirFS("../examples/" + name))
	require.NoError(t, faults.Err())
	return game
}

func addSaves(t *testing.T) {
	folder := saves.Folder(fmt.Sprint("testdata/saves/v", engine.SaveVersion))
	add := func(game, name string, w *engine.World) bool {
		_, err := folder.Read("slot-" + name + ".save")
		if errors.Is(err, fs.ErrNotExist) {
			require.NoError(t, saves.Slots{Storage: folder, GameID: game}.Save(w, saves.Slot{Name: name, Saved: time.Now().UTC().Truncate(time.Hour)}))
		}
		return err != nil
	}
	for name, w := range momentsOf(t, fairText(t)) {
		if add("fair", "fair."+name, w) {
			require.NoError(t, folder.Write("slot-fair."+name+".want", []byte(goOn(t, w))))
		}
	}
	for name, walk := range examples(t) {
		text, err := os.ReadFile(walk)
		require.NoError(t, err)
		w, list := engine.New(loadExample(t, name), engine.Options{}), steps(t, string(text))
		var talking *engine.World
		w.NewGame()
		require.NoError(t, walkthrough.NewRunner(w, walkthrough.Options{AfterTick: func() error {
			if w.Dialog() != nil && w.CanSave() {
				talking = w.Clone()
			}
			return nil
		}}).Run(list[:len(list)/2]))
		add(name, name+".halfway", talking)
	}
}

// TestKeptSaves loads the saves of every format version. Those of the fair must go on
// exactly as they did when they were made. The examples change, so theirs must only load and play.
func TestKeptSaves(t *testing.T) {
	if *keep {
		addSaves(t)
	}
	for version := 1; version <= engine.SaveVersion; version++ {
		folder := saves.Folder(fmt.Sprint("testdata/saves/v", version))
		files, err := filepath.Glob(string(folder) + "/*.save")
		require.NoError(t, err)
		require.NotEmpty(t, files, "run this test with -keep")
		for _, file := range files {
			name := strings.TrimPrefix(assets.BaseName(file), "slot-")
			t.Run(fmt.Sprint("v", version, "/", name), func(t *testing.T) {
				id, _, _ := strings.Cut(name, ".")
				game := gametest.Load(t, fairText(t))
				if id != "fair" {
					game = loadExample(t, id)
				}
				w := engine.New(game, engine.Options{})
				require.NoError(t, saves.Slots{Storage: folder, GameID: id}.Load(w, name))
				requireVariablesKept(t, file, w)
				if id != "fair" {
					require.True(t, monkey.New(1).GetsControl(w, 10*time.Minute))
					return
				}
				want, err := folder.Read("slot-" + name + ".want")
				require.NoError(t, err)
				require.Empty(t, w.Notice())
				require.Equal(t, string(want), goOn(t, w))
			})
		}
	}
}

func requireVariablesKept(t *testing.T, file string, w *engine.World) {
	data, err := os.ReadFile(file)
	require.NoError(t, err)
	var kept struct {
		World struct {
			Store struct{ Shared map[string]script.Value }
		}
	}
	require.NoError(t, json.Unmarshal(data, &kept))
	require.NotEmpty(t, kept.World.Store.Shared)
	for name, value := range kept.World.Store.Shared {
		if w.Notice() == "" { // or it has gone back to before a scene
			require.Equal(t, value, w.Var(name), name)
		}
	}
}
