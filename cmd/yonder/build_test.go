//go:build linux

package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/attach"
	"github.com/yonder-engine/yonder/internal/gametest"
)

// fakeGo puts a Go toolchain on PATH that does something in place of compiling. internal/e2e uses the real one.
func fakeGo(t *testing.T, compile string) {
	t.Helper()
	root := gametest.Folder(t, "-- lib/wasm/wasm_exec.js --\n// the runtime\n-- LICENSE --\nGo's terms\n-- a lib/COPYING --\nA library's terms\n")
	text := "#!/bin/sh\n[ $1 = env ] && echo '" + root + "' && exit\n[ $1 = list ] && echo example.com/$GOOS 'v1.2.3 " + root + "/a lib' && exit\n" +
		"while [ \"$1\" != -o ]; do shift; done\n" + compile
	require.NoError(t, os.WriteFile(filepath.Join(root, "go"), []byte(text), 0o755))
	t.Setenv("PATH", root)
}

const compiles = `echo "a player for $GOOS $GOARCH" > "$2"`

func filesIn(t *testing.T, fsys fs.FS) []string {
	t.Helper()
	var names []string
	require.NoError(t, fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func mustBuild(t *testing.T, line string) outcome {
	t.Helper()
	got := runTool("", strings.Fields("build "+line)...)
	require.Equal(t, exitFine, got.status, got.err)
	return got
}

func TestAReleaseHoldsTheGameAndNothingElse(t *testing.T) {
	fakeGo(t, compiles)
	t.Chdir(gametest.Folder(t, dock+"-- .git/config --\n-- rooms/.draft.tmx --\n-- extra.walk --\n-- walks/shot.png --\n-- art/hero.aseprite --\n"+
		"-- rooms/dock.tmx~ --\n-- LICENSE --\n-- icon.png --\n16 8\n"))
	outside := gametest.Folder(t, "-- secret.txt --\n")
	require.NoError(t, os.Symlink(filepath.Join(outside, "secret.txt"), "secret.txt"))
	require.NoError(t, os.Symlink("LICENSE", "COPYING"))
	require.NoError(t, os.Symlink("..", "rooms/round"))
	for _, out := range []string{"dist/a", "."} {
		for _, target := range []string{"web", "linux", "windows", "macos", "web --zip"} {
			mustBuild(t, ". --target "+target+" -o "+out)
		}
	}
	first, err := os.ReadFile("untitled")
	require.NoError(t, err)

	got := mustBuild(t, "game.toml --target linux -o .")
	assert.Contains(t, got.err, "secret.txt:1:1: warning: this is left out")
	assert.Regexp(t, `(?s)Checking.*Packing.*Compiling.*Writing.*Built untitled`, got.out)
	for _, program := range []string{"untitled", "Untitled.exe", "Untitled.app/Contents/MacOS/untitled"} {
		packed, err := attach.Game(program)
		require.NoError(t, err)
		assert.Equal(t, []string{"COPYING", "LICENSE", "game.toml", "icon.png", "items/key.esc", "rooms/dock.tmx"}, slices.DeleteFunc(filesIn(t, packed), isNotices), program)
	}
	assert.FileExists(t, "Untitled.app/Contents/Resources/icon.icns")
	second, err := os.ReadFile("untitled")
	require.NoError(t, err)
	assert.Equal(t, first, second, "the same game makes the same release")
}

func TestAZipBuildsAndAZippedReleaseStaysExecutable(t *testing.T) {
	fakeGo(t, compiles)
	t.Chdir(t.TempDir())
	mustBuild(t, gametest.Folder(t, dock)+" --target web -o web")
	mustBuild(t, "web/game.zip --target macos --arch arm64 --zip -o .")
	release, err := zip.OpenReader("untitled-macos.zip")
	require.NoError(t, err)
	defer func() { _ = release.Close() }()
	const program = "Untitled.app/Contents/MacOS/untitled"
	info, err := fs.Stat(release, program)
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o755), info.Mode())
	player, err := fs.ReadFile(release, program)
	require.NoError(t, err)
	assert.Equal(t, "a player for darwin arm64\n", string(player))
}

func TestAFailedBuildChangesNothing(t *testing.T) {
	for name, c := range map[string]struct{ game, compile, line, want string }{
		"a fault in the game":  {"-- a.esc --\n:look\n\tsya(1)\n", compiles, "--target web -o new/web", `a.esc:2:2: error: there is no command "sya"`},
		"a hidden file in use": {"-- rooms/b.room --\nitem a 1 1 sprite=.a.png\n-- rooms/.a.png --\n", compiles, "--target web -o new/web", "a release leaves out hidden files"},
		"the compiler fails":   {"", "echo 'go: no network' >&2; exit 1", "--target windows -o new/web", "go: no network"},
		"an interruption":      {"", "kill -TERM $PPID; while :; do :; done", "--target linux -o new/web", "interrupted"},
		"the author's page":    {"-- site/index.html --\nmine\n", compiles, "--target web -o site", "index.html is in the way"},
		"the author's folder":  {"-- untitled/notes.txt --\n", compiles, "--target linux -o .", "untitled is in the way"},
		"-o names a file":      {"", compiles, "--target linux -o game.toml", "-o takes a folder"},
	} {
		t.Run(name, func(t *testing.T) {
			fakeGo(t, c.compile)
			t.Chdir(gametest.Folder(t, dock+c.game))
			temporary, before := t.TempDir(), filesIn(t, os.DirFS("."))
			t.Setenv("TMPDIR", temporary)
			got := runTool("", strings.Fields("build . "+c.line)...)
			assert.Equal(t, exitFaults, got.status)
			assert.Contains(t, got.err, c.want)
			assert.Equal(t, before, filesIn(t, os.DirFS(".")))
			assert.NoDirExists(t, "new")
			assert.Empty(t, filesIn(t, os.DirFS(temporary)))
		})
	}
}

func isNotices(name string) bool { return name == attach.NoticesFile }

func TestEveryReleaseCarriesTheNoticesOfItsPlayer(t *testing.T) {
	fakeGo(t, compiles)
	t.Chdir(gametest.Folder(t, dock+"-- "+attach.NoticesFile+" --\nfrom a release that was unpacked here\n"))
	for _, c := range []struct{ target, goos, zip, folder string }{
		{"web", "js", "", "out"}, {"macos", "darwin", "", "out/Untitled.app/Contents/Resources"},
		{"linux", "linux", "out/untitled", ""}, {"windows", "windows", "out/Untitled.exe", ""}, {"windows --zip", "windows", "out/untitled-windows.zip", ""},
	} {
		assert.Empty(t, mustBuild(t, ". -o out --target "+c.target).err)
		holder, err := openFolder(c.zip + c.folder)
		require.NoError(t, err)
		notices, err := fs.ReadFile(holder, attach.NoticesFile)
		require.NoError(t, err, c.target)
		assert.Regexp(t, `(?s)\nYonder\n.*Permission is hereby granted.*\nGo\n.*Go's terms.*\nexample.com/`+c.goos+` v1.2.3\n.*A library's terms`, string(notices))
	}
}

const smallestMageProject = `
-- scenario.json --
{}
-- maps.json --
{"yard": {"path": "yard.json"}}
-- yard.json --
{"orientation": "orthogonal", "width": 1, "height": 1, "tilewidth": 32, "tileheight": 32, "layers": []}
`

func TestAMageProjectIsTitledByItsFolderAndSoIsItsRelease(t *testing.T) {
	fakeGo(t, compiles)
	project := filepath.Join(t.TempDir(), "Old Mill", "MAGE", "scenario_source_files")
	require.NoError(t, os.CopyFS(project, gametest.Files(smallestMageProject)))
	t.Chdir(project)
	mustBuild(t, ". --target windows -o ../out")
	packed, err := attach.Game("../out/Old Mill.exe")
	require.NoError(t, err)
	released, faults := assets.Load(packed)
	require.Empty(t, faults)
	assert.Equal(t, "Old Mill", released.Settings.Title)
	assert.NotContains(t, released.Settings.ID, "mill", "a renamed folder must not lose its players' saves")

	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	require.NoError(t, errors.Join(archive.AddFS(os.DirFS(".")), archive.Close(), os.WriteFile("../New Mill.zip", zipped.Bytes(), 0o644)))
	assert.Contains(t, runTool("", "export", "strings", "../New Mill.zip").out, `msgid "New Mill"`)
}
