// Package escoria turns an Escoria project, for Godot 3 or 4, into an ordinary Yonder game.
// docs/escoria.md tells what becomes of each part.
package escoria

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/escoria/internal/convert"
	"github.com/yonder-engine/yonder/internal/escoria/internal/godot"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

// ReportFile is the file of an imported game that lists what could not be converted, and what to do about it.
const ReportFile = "IMPORT.md"

// Options adjust [Import].
type Options struct {
	// Overlay, if not "", is a folder of the author's own files, which are laid over the game.
	Overlay string
	// Progress, if not nil, is told of each step in a line of text.
	Progress func(step string)
}

// Import converts the project in src, a folder or a zip, and writes the game to dst, which must be absent
// or empty. It returns the text of [ReportFile]. It never changes src, and if it fails or ctx ends it leaves dst as it was.
// Where an error has a place, it is a [script.Diagnostic] whose file is a path in src.
func Import(ctx context.Context, src, dst string, options Options) (report string, err error) {
	progress := func(format string, args ...any) {
		if options.Progress != nil {
			options.Progress(fmt.Sprintf(format, args...))
		}
	}
	source, closer, err := gamefs.Open(src)
	if err != nil {
		return "", err
	}
	defer func() { _ = closer.Close() }() // it was only read
	if _, err := fs.Stat(source, godot.ProjectFile); err != nil {
		return "", fmt.Errorf("%s is not a Godot project: it has no %s", src, godot.ProjectFile)
	}
	if err := checkDestination(dst, src, options.Overlay); err != nil {
		return "", err
	}
	progress("reading %s", src)
	project, err := godot.Open(source)
	if err != nil {
		return "", err
	}
	game, err := convert.Convert(ctx, project, func(done, total int, scene string) { progress("room %d of %d: %s", done, total, scene) })
	if err != nil {
		return "", err
	}
	err = writeWhole(dst, func(folder string) error {
		out := &output{ctx: ctx, folder: folder}
		laid, err := out.layOver(options.Overlay, game)
		if err != nil {
			return err
		}
		progress("writing %d files to %s", len(game.Files)+len(laid), dst)
		if err := out.writeGame(source, game); err != nil {
			return err
		}
		_, faults := assets.Load(os.DirFS(folder))
		report = writeReport(game, laid, faults)
		return out.write(ReportFile, strings.NewReader(report))
	})
	if err != nil {
		return "", err
	}
	return report, nil
}

// checkDestination keeps the game out of the folders that it is made from, and off anything that is there.
func checkDestination(dst string, sources ...string) error {
	entries, err := os.ReadDir(dst)
	if len(entries) > 0 {
		return fmt.Errorf("%s is not empty; import into a new folder, and keep your own files in an overlay", dst)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s cannot be the game's folder: %w", dst, errors.Unwrap(err))
	}
	existing, _, err := nearestExisting(dst)
	if err == nil {
		existing, err = filepath.EvalSymlinks(existing)
	}
	for ; err == nil; existing = filepath.Dir(existing) {
		for _, source := range sources {
			if sameFile(existing, source) {
				return fmt.Errorf("%s is inside %s, which the import only reads; choose a folder outside it", dst, source)
			}
		}
		if existing == filepath.Dir(existing) {
			break
		}
	}
	return err
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// layOver writes an overlay's files, takes those that they replace out of the game, and returns their paths.
func (o *output) layOver(overlay string, game *convert.Game) (laid []string, err error) {
	if overlay == "" {
		return nil, nil
	}
	if info, err := os.Stat(overlay); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("the overlay %s is not a folder", overlay)
	}
	files := os.DirFS(overlay)
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && gamefs.Hidden(entry.Name()):
			return fs.SkipDir
		case entry.IsDir() || gamefs.Hidden(entry.Name()) || name == ReportFile:
			return nil
		}
		// A script in any language replaces a stand-in of the same base name.
		for other, file := range game.Files {
			if strings.EqualFold(other, name) || file.StandIn && languages.IsScript(name) && strings.EqualFold(stem(other), stem(name)) {
				delete(game.Files, other)
			}
		}
		laid = append(laid, name)
		return o.copy(name, files, name)
	})
	return laid, err
}

func stem(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

func location(pos script.Pos) string {
	if pos.Line > 0 {
		return fmt.Sprintf("%s:%d", pos.File, pos.Line)
	}
	return pos.File
}
