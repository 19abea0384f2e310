// Package watch loads a game anew whenever its files are saved.
//
// It watches folders and not files, since many editors save by writing another file and
// renaming it. It goes by no event's meaning: once the folder has been quiet for a moment, all is read again.
package watch

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/internal/picture"
	"github.com/yonder-engine/yonder/internal/sound"
	"github.com/yonder-engine/yonder/script"
)

// Edit is a change to the game's files.
type Edit struct {
	Game   *assets.Game       // nil if the change is faulty
	Faults script.Diagnostics // the errors of a faulty change, or the warnings that a good one has brought
	Files  []string           // that changed since the last good version, sorted
}

// Summary names the files, or the first few.
func (e Edit) Summary() string {
	const named = 3
	if len(e.Files) > named {
		return fmt.Sprintf("%s and %d more", strings.Join(e.Files[:named], ", "), len(e.Files)-named)
	}
	return cmp.Or(strings.Join(e.Files, ", "), "the game")
}

// Watcher watches one game.
type Watcher struct {
	*Folder
	fsys fs.FS

	known   map[remark]int  // what the version that is playing has wrong
	changed map[string]bool // since that version

	mu      sync.Mutex
	pending []Edit
}

// remark is a diagnostic without its line, which any edit above it moves.
type remark struct{ file, message string }

// Start watches the folder from which a game was loaded.
func Start(folder string, game *assets.Game) (*Watcher, error) {
	w := &Watcher{fsys: game.FS, changed: map[string]bool{}}
	// The files may have changed already, so only the loader's warnings are taken from them.
	_, loading := assets.Load(game.FS)
	loading = slices.DeleteFunc(loading, func(d script.Diagnostic) bool { return !d.Warning })
	w.known = tally(append(loading, check.Game(game, engine.NewCommands())...))
	var err error
	w.Folder, err = Files(folder, func(names []string, err error) {
		if names = slices.DeleteFunc(names, isWalk); len(names) > 0 {
			w.deliver(w.reload(names, err))
		}
	})
	return w, err
}

// Next returns the oldest edit that it has not returned yet, if there is one. It does not wait.
func (w *Watcher) Next() (Edit, bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.pending) == 0 {
		return Edit{}, false
	}
	edit := w.pending[0]
	w.pending = slices.Delete(w.pending, 0, 1)
	return edit, true
}

// deliver keeps no more than the last good edit and a faulty one after it, for a window that is hidden and asks for none.
func (w *Watcher) deliver(edit Edit) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.pending = slices.DeleteFunc(w.pending, func(earlier Edit) bool {
		if edit.Game != nil {
			edit.Files = slices.Compact(slices.Sorted(slices.Values(slices.Concat(edit.Files, earlier.Files))))
		}
		return edit.Game != nil || earlier.Game == nil
	})
	w.pending = append(w.pending, edit)
}

// reload takes an edit for faulty if it brings an error. One that the game already had does not hold up other work.
func (w *Watcher) reload(names []string, trouble error) Edit {
	for _, name := range names {
		w.note(name)
	}
	var fresh script.Diagnostics
	if trouble != nil {
		fresh.Warnf(script.Pos{}, "%v", trouble)
	}
	index, faults := check.Load(w.fsys)
	seen := map[remark]int{}
	for _, fault := range faults {
		key := remark{fault.Pos.File, fault.Message}
		if seen[key]++; seen[key] > w.known[key] && !isWalk(fault.Pos.File) {
			fresh = append(fresh, fault)
		}
	}
	edit := Edit{Files: slices.Sorted(maps.Keys(w.changed))}
	// What was written only to be renamed is not worth naming.
	if there := slices.DeleteFunc(slices.Clone(edit.Files), w.isGone); len(there) > 0 {
		edit.Files = there
	}
	for _, name := range edit.Files {
		if !slices.ContainsFunc(fresh, func(d script.Diagnostic) bool { return strings.Contains(d.Message, path.Base(name)) }) {
			fresh.Add(script.Pos{File: name}, w.damage(name))
		}
	}
	if edit.Faults = fresh; fresh.Err() != nil {
		edit.Faults = slices.DeleteFunc(fresh, func(d script.Diagnostic) bool { return d.Warning })
		return edit
	}
	edit.Game, w.known = index.Game, tally(faults)
	clear(w.changed)
	return edit
}

// note takes a folder for the files in it, which may have come before it was watched.
func (w *Watcher) note(name string) {
	if info, err := fs.Stat(w.fsys, name); err != nil || !info.IsDir() || name == "." {
		w.changed[name] = true
		return
	}
	entries, _ := fs.ReadDir(w.fsys, name) // the loader reports what cannot be read
	for _, entry := range entries {
		if !isScratch(entry.Name()) && entry.Type()&fs.ModeSymlink == 0 {
			w.note(path.Join(name, entry.Name()))
		}
	}
}

// isWalk reports whether a file is a walkthrough, which no running game reads, and which one may be writing.
func isWalk(name string) bool { return strings.EqualFold(path.Ext(name), ".walk") }

func (w *Watcher) isGone(name string) bool {
	_, err := fs.Stat(w.fsys, name)
	return err != nil
}

// damage reads a picture or sound further than the loader does, which looks only at its head.
func (w *Watcher) damage(name string) (err error) {
	switch extension := strings.ToLower(path.Ext(name)); {
	case w.isGone(name):
	case slices.Contains([]string{".png", ".jpg", ".jpeg", ".gif", ".bmp", ".webp"}, extension):
		_, err = picture.Decode(w.fsys, name)
	case slices.Contains([]string{".ogg", ".mp3", ".wav"}, extension):
		_, err = sound.Length(w.fsys, name)
	}
	return err
}

func tally(faults script.Diagnostics) map[remark]int {
	counts := map[remark]int{}
	for _, fault := range faults {
		counts[remark{fault.Pos.File, fault.Message}]++
	}
	return counts
}
