package adventure_test

import (
	"cmp"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/examples/adventure"
	"github.com/yonder-engine/yonder/script"
)

func newGame(t *testing.T) *engine.World {
	t.Helper()
	game, faults := assets.Load(adventure.FS)
	require.Empty(t, faults)
	world := engine.New(game, engine.Options{})
	world.NewGame()
	return world
}

func parse(t *testing.T, name, text string) []walkthrough.Step {
	t.Helper()
	steps, faults := walkthrough.Parse(script.Source{Name: name, Text: text})
	require.Empty(t, faults)
	return steps
}

func readWalk(t *testing.T, file string) []walkthrough.Step {
	t.Helper()
	text, err := fs.ReadFile(adventure.FS, file)
	require.NoError(t, err)
	return parse(t, file, string(text))
}

func TestWalkthroughsReachTheEnding(t *testing.T) {
	files, err := fs.Glob(adventure.FS, "walks/*.walk")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			world := newGame(t)
			runner := walkthrough.NewRunner(world, walkthrough.Options{Observe: func(event engine.Event) {
				assert.NotEqual(t, engine.EventFault, event.Kind, event.Fault)
			}})
			require.NoError(t, runner.Run(readWalk(t, file)))
			ending, _ := world.Ending()
			assert.Equal(t, "delivered", ending)
		})
	}
}

// reply returns all that is said to a verb, in a copy of the world.
func reply(t *testing.T, world *engine.World, verb, id string) (said string) {
	t.Helper()
	runner := walkthrough.NewRunner(world.Clone(), walkthrough.Options{Observe: func(event engine.Event) {
		if event.Kind == engine.EventDialog {
			assert.NotEqual(t, "defaults.clyde", event.Dialog.File, "%s %s has only a stock reply", verb, id)
			said += event.Dialog.Text
		}
	}})
	require.NoError(t, runner.Run(parse(t, verb, "do "+verb+" "+id)))
	require.NotEmpty(t, said, "%s %s says nothing", verb, id)
	return said
}

func TestEveryHotspotHasAReplyOfItsOwnToEachVerb(t *testing.T) {
	world := newGame(t)
	runner := walkthrough.NewRunner(world, walkthrough.Options{})
	require.NoError(t, runner.Settle())
	asked, seen := map[string]string{}, map[*assets.Object]bool{}
	ask := func(id string, verbs ...string) {
		for _, verb := range verbs {
			said, question := reply(t, world, verb, id), verb+" "+id
			assert.Equal(t, cmp.Or(asked[said], question), question, "they share the reply %q", said)
			asked[said] = question
		}
	}
	carried := map[string]bool{}
	for _, step := range readWalk(t, "walks/solution.walk") {
		if strings.HasPrefix(step.Text, "do ") {
			for _, target := range world.Entities() {
				if target.Clickable() && !seen[target.Object] {
					seen[target.Object] = true
					ask(target.ID, "look", "pickup", "use", "talk")
				}
			}
			for _, id := range world.Inventory() {
				if !carried[id] {
					carried[id] = true
					ask(id, "look", "use")
				}
			}
		}
		require.NoError(t, runner.Take(step))
	}
	for _, room := range world.Game().Rooms {
		for _, object := range room.Objects {
			if object.Role.Clickable() && object.Interactive {
				assert.True(t, seen[object], "%s in %s never came into view", object.ID, room.ID)
			}
		}
	}
}

func TestGameIsEmbeddedWholeAndUnderFiveMegabytes(t *testing.T) {
	size := 0
	require.NoError(t, fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || strings.HasSuffix(name, ".go") || name == "README.md" {
			return err
		}
		data, err := fs.ReadFile(adventure.FS, name)
		size += len(data)
		return err
	}))
	assert.Less(t, size, 5_000_000)
}
