package playthrough

import (
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/testenv"
)

// outside opens the games that are not in the checkout, by the name of their walkthrough's file or folder.
var outside = map[string]func(*testing.T) fs.FS{
	"black-mage": func(t *testing.T) fs.FS { return os.DirFS(testenv.Shared(t, "corpus/mage/game")) },
}

// loadGame takes a folder in the checkout, or a key of outside.
func loadGame(t *testing.T, name string) *assets.Game {
	t.Helper()
	fsys, err := fs.Sub(os.DirFS(testenv.Root(t)), name)
	require.NoError(t, err)
	if open := outside[name]; open != nil {
		fsys = open(t)
	}
	game, faults := assets.Load(fsys)
	require.NoError(t, faults.Err())
	return game
}

type walk struct{ file, game string }

// findWalks lists the project's walkthroughs, but for those of the small games that tests keep, which may be meant to fail.
func findWalks(t *testing.T) (walks []walk) {
	root := os.DirFS(testenv.Root(t))
	require.NoError(t, fs.WalkDir(root, ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && gamefs.Hidden(entry.Name()) {
			return fs.SkipDir
		} else if err != nil || path.Ext(file) != ".walk" {
			return err
		}
		for dir := path.Dir(file); dir != "."; dir = path.Dir(dir) {
			if folder, _ := fs.Sub(root, dir); assets.IsGame(folder) {
				if !strings.Contains(dir, "testdata") {
					walks = append(walks, walk{file, dir})
				}
				return nil
			}
		}
		for name := range outside {
			if strings.Contains(file, name) {
				walks = append(walks, walk{file, name})
				return nil
			}
		}
		t.Errorf("%s is in no game's folder; name its game in the table outside", file)
		return nil
	}))
	require.NotEmpty(t, walks)
	return walks
}

func (w walk) steps(t *testing.T) []walkthrough.Step {
	source, err := gamefs.ReadSource(os.DirFS(testenv.Root(t)), w.file)
	require.NoError(t, err)
	steps, faults := walkthrough.Parse(source)
	require.NoError(t, faults.Err())
	return steps
}
