// Package release makes what an author hands to players.
//
// A release is a player and a zip of the game. The player is compiled, with the author's
// Go toolchain, from source that the tool carries. Everything is made in a temporary
// folder, and moved into place only when it is whole.
package release

import (
	"archive/zip"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/attach"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// Target is a kind of release.
type Target string

// The targets.
const (
	Web     Target = "web"
	Linux   Target = "linux"
	Windows Target = "windows"
	MacOS   Target = "macos"
)

func (t Target) goos() string {
	return map[Target]string{Web: "js", Linux: "linux", Windows: "windows", MacOS: "darwin"}[t]
}

// Options say what [Build] makes.
type Options struct {
	Target Target
	Arch   string // "amd64" or "arm64"; "" for the target's usual ones
	Zip    bool   // wrap the release in a zip
	Out    string // a folder
	Source fs.FS  // the player's module

	Progress func(format string, args ...any)
	Warn     func(script.Diagnostic)
}

// archs returns the processors to compile for.
func (o *Options) archs() []string {
	switch {
	case o.Target == Web:
		return []string{"wasm"}
	case o.Arch != "":
		return []string{o.Arch}
	case o.Target == MacOS:
		return []string{"amd64", "arm64"}
	case o.Target.goos() == runtime.GOOS:
		return []string{runtime.GOARCH}
	}
	return []string{"amd64"}
}

// Result is a release that has been written.
type Result struct {
	Path  string // what to open or hand on
	Bytes int64
}

// builder makes one release.
type builder struct {
	Options
	ctx  context.Context
	game *assets.Game
	work string // a temporary folder

	// What the player is made of, once it has been made.
	goNotices []notice
	libraries []component
}

// Build makes a release of a game that has been checked. After an error, Out is as it was.
func Build(ctx context.Context, game *assets.Game, options Options) (Result, error) {
	b := &builder{Options: options, ctx: ctx, game: game}
	names := b.topNames()
	if err := b.checkReplaceable(names); err != nil {
		return Result{}, err
	}
	var err error
	if b.work, err = os.MkdirTemp("", "yonder-build-"); err != nil {
		return Result{}, err
	}
	defer func() { _ = os.RemoveAll(b.work) }()
	if err := b.packGame(); err != nil {
		return Result{}, err
	}
	files, err := b.files()
	if err != nil {
		return Result{}, err
	}
	if b.Zip {
		files = []file{zipOf(names[0], files)}
	}
	b.Progress("Writing to %s", b.Out)
	size, err := b.write(files, names)
	return Result{Path: filepath.Join(b.Out, names[len(names)-1]), Bytes: size}, err
}

func (b *builder) files() ([]file, error) {
	if b.Target == Web {
		return b.webFiles()
	}
	player, err := b.desktopPlayer()
	if err != nil {
		return nil, err
	}
	if b.Target == MacOS {
		return b.bundle(player)
	}
	notices := b.notices()
	files := []file{b.executable(player, notices)}
	if b.Zip {
		files = append(files, notices)
	}
	return files, nil
}

// topNames lists what the release puts in Out. The last is the one to open.
func (b *builder) topNames() []string {
	switch {
	case b.Zip:
		return []string{b.game.Settings.ID + "-" + string(b.Target) + ".zip"}
	case b.Target == Web:
		return webNames
	}
	return []string{b.programName()}
}

func (b *builder) programName() string {
	switch b.Target {
	case Windows:
		return fileName(b.game.Settings.Title) + ".exe"
	case MacOS:
		return fileName(b.game.Settings.Title) + ".app"
	}
	return fileName(b.game.Settings.ID)
}

// fileName keeps as much of a title as every system allows in the name of a file.
func fileName(title string) string {
	words := strings.FieldsFunc(title, func(r rune) bool { return r <= ' ' || strings.ContainsRune(`<>:"/\|?*`, r) })
	letters := []rune(strings.Join(words, " "))
	name := strings.Trim(string(letters[:min(len(letters), 60)]), ". ")
	device, _, _ := strings.Cut(strings.ToLower(name), ".")
	if numbered := len(device) == 4 && device[3] >= '0' && device[3] <= '9'; numbered {
		device = device[:3] + "#"
	}
	switch device {
	case "":
		return "game"
	case "con", "prn", "aux", "nul", "com#", "lpt#":
		return "_" + name
	}
	return name
}

func (b *builder) gameZip() string { return filepath.Join(b.work, attach.GameFile) }

// packGame writes the game's zip, and makes sure that the game loads from it.
func (b *builder) packGame() error {
	b.Progress("Packing the game")
	packed := zipFile(attach.GameFile, nil, func(archive *zip.Writer) error {
		if b.game.IsMage() { // it may have no title but its folder's name
			if err := dataFile(gamefs.NameFile, []byte(b.game.Settings.Title)).addTo(archive); err != nil {
				return err
			}
		}
		return (&packer{builder: b, archive: archive}).folder(".", nil)
	})
	if _, err := packed.writeIn(b.work); err != nil {
		return err
	}
	fsys, closer, err := gamefs.Open(b.gameZip())
	if err != nil {
		return err
	}
	defer func() { _ = closer.Close() }()
	_, faults := assets.Load(fsys)
	if faults.Err() == nil {
		return nil
	}
	for i := range faults {
		faults[i].Message = fmt.Sprintf("%s (a release leaves out hidden files, the folder walks, and editors' own files)", faults[i].Message)
	}
	return faults
}
