package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script/languages"
)

const (
	quiet   = 80 * time.Millisecond // after the last event, for a save of several steps to end
	longest = time.Second           // that a folder which is never quiet, or a file which stays empty, is waited for
)

// Folder watches the files in a folder and all below it.
type Folder struct {
	root   string
	events *fsnotify.Watcher
	done   sync.WaitGroup
}

// Files calls changed, on a goroutine of its own, after files were saved, renamed or deleted.
// The names are slash-separated and sorted; the error is that of a new folder which cannot be watched.
func Files(root string, changed func(names []string, err error)) (*Folder, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("%s cannot be watched: %w", root, err)
	}
	f := &Folder{root: filepath.Clean(root), events: events}
	if err := f.addFolders(); err != nil {
		return nil, errors.Join(err, events.Close())
	}
	f.done.Go(func() { f.run(changed) })
	return f, nil
}

// Close stops watching, and waits for a call that is under way.
func (f *Folder) Close() error {
	defer f.done.Wait()
	return f.events.Close()
}

func (f *Folder) path(name string) string { return filepath.Join(f.root, filepath.FromSlash(name)) }

// addFolders also serves for those that are new, or were moved: adding one twice does no harm.
func (f *Folder) addFolders() error {
	return fs.WalkDir(os.DirFS(f.root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || !entry.IsDir():
			return nil // the loader reports what cannot be read
		case name != "." && gamefs.Hidden(entry.Name()):
			return fs.SkipDir
		}
		if err := f.events.Add(f.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s cannot be watched: %w", f.path(name), err)
		}
		return nil
	})
}

func (f *Folder) run(changed func([]string, error)) {
	timer := time.NewTimer(quiet)
	timer.Stop()
	names := map[string]bool{}
	var first time.Time // of the events that wait for the timer
	for {
		name := "."
		select {
		case event, open := <-f.events.Events:
			if !open {
				return
			}
			inside, err := filepath.Rel(f.root, event.Name)
			if name = filepath.ToSlash(inside); err != nil || event.Op == fsnotify.Chmod || isScratch(path.Base(name)) {
				continue
			}
		case _, open := <-f.events.Errors: // events were lost, so anything may have changed
			if !open {
				return
			}
		case <-timer.C:
			sorted := slices.Sorted(maps.Keys(names))
			if left := longest - time.Since(first); left > 0 && slices.ContainsFunc(sorted, f.halfSaved) {
				timer.Reset(left)
				continue
			}
			clear(names)
			changed(sorted, f.addFolders())
			continue
		}
		if len(names) == 0 {
			first = time.Now()
		}
		names[name] = true
		timer.Reset(min(quiet, longest-time.Since(first)))
	}
}

// halfSaved reports whether a file is emptied or moved away, as a slow editor leaves it before it writes.
// To go on without a script for that moment would lose the player's place in it.
func (f *Folder) halfSaved(name string) bool {
	info, err := os.Stat(f.path(name))
	return err == nil && !info.IsDir() && info.Size() == 0 || err != nil && languages.IsScript(name)
}

// isScratch reports whether a file is one that editors leave about, or one that no game is made of.
func isScratch(name string) bool {
	return gamefs.Hidden(name) || strings.HasSuffix(name, "~") || strings.HasPrefix(name, "#") || name == "4913" ||
		slices.Contains([]string{".swp", ".swx", ".tmp", ".bak", ".bck", ".log", ".md", ".go", ".tiled-session"}, strings.ToLower(path.Ext(name)))
}
