package playthrough

import (
	"context"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/escoria"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/templates"
	"github.com/yonder-engine/yonder/internal/testenv"
)

// elsewhere opens the games that are not simply a folder in the checkout, by a part of their walkthroughs' paths.
var elsewhere = map[string]func(*testing.T) fs.FS{
	"black-mage":                func(t *testing.T) fs.FS { return os.DirFS(testenv.Shared(t, "corpus/mage/game")) },
	"demo-overlay":              importDemo,
	"templates/point-and-click": fromTemplate(assets.ControlPointAndClick),
	"templates/top-down":        fromTemplate(assets.ControlTopDown),
}

func fromTemplate(name string) func(*testing.T) fs.FS {
	return func(t *testing.T) fs.FS {
		folder := t.TempDir()
		require.NoError(t, templates.Create(folder, name))
		return os.DirFS(folder)
	}
}

// demo is Escoria's, imported once for all the tests.
var demo struct {
	sync.Once
	folder string
	err    error
}

func importDemo(t *testing.T) fs.FS {
	source := testenv.Shared(t, "corpus/escoria/demo")
	demo.Do(func() {
		if demo.folder, demo.err = os.MkdirTemp("", "yonder-demo-"); demo.err == nil {
			overlay := filepath.Join(testenv.Root(t), "internal/escoria/testdata/demo-overlay")
			_, demo.err = escoria.Import(context.Background(), source, filepath.Join(demo.folder, "game"), escoria.Options{Overlay: overlay})
		}
	})
	require.NoError(t, demo.err)
	return os.DirFS(filepath.Join(demo.folder, "game"))
}

func TestMain(m *testing.M) {
	m.Run()
	_ = os.RemoveAll(demo.folder)
}

// loadGame takes a folder in the checkout, or a key of elsewhere.
func loadGame(t *testing.T, name string) *assets.Game {
	t.Helper()
	fsys, err := fs.Sub(os.DirFS(testenv.Root(t)), name)
	require.NoError(t, err)
	if open := elsewhere[name]; open != nil {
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
		for name := range elsewhere {
			if strings.Contains(file, name) {
				walks = append(walks, walk{file, name})
				return nil
			}
		}
		for dir := path.Dir(file); dir != "."; dir = path.Dir(dir) {
			if folder, _ := fs.Sub(root, dir); assets.IsGame(folder) {
				if !strings.Contains(dir, "testdata") {
					walks = append(walks, walk{file, dir})
				}
				return nil
			}
		}
		t.Errorf("%s is in no game's folder; name its game in the table elsewhere", file)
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
