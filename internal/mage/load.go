package mage

import (
	"cmp"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/yonder-engine/yonder/assets/tiled"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/jsontree"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// maxFiles limits the files in a project's folder.
const maxFiles = 200_000

type loader struct {
	*Project
	fsys    fs.FS
	tiles   *tiled.Loader
	byBase  map[string][]string // by base name in lower case
	natlang []string
	library *mgs.Library
	faults  script.Diagnostics

	tilesetIDs   map[*tiled.Tileset]int
	animationIDs map[*tiled.Tile]int
	typeDefaults map[string]tiled.Properties
}

// IsProject reports whether a folder holds a Mage project.
func IsProject(fsys fs.FS) bool {
	_, err := gamefs.Find(fsys, ScenarioFile)
	return err == nil
}

// Load reads a project, without decoding any picture. The project is nil if there is an error.
func Load(fsys fs.FS) (*Project, script.Diagnostics) {
	l := &loader{
		Project: &Project{Portraits: map[string]Portrait{}, Skins: map[string]*tiled.Tileset{}},
		fsys:    fsys, tiles: tiled.NewLoader(fsys), byBase: map[string][]string{},
		tilesetIDs: map[*tiled.Tileset]int{}, animationIDs: map[*tiled.Tile]int{},
	}
	l.tiles.Resolve = l.resolve
	l.listFiles()
	scenario := l.readJSON(ScenarioFile, true)
	if scenario == nil {
		return nil, l.faults
	}
	entries := l.mapEntries(scenario)
	scriptFaults := make(chan script.Diagnostics, 1)
	go func() { scriptFaults <- l.readScripts(scenario) }()
	l.readMaps(entries)
	l.readArt(scenario, entries)
	l.faults = append(l.faults, <-scriptFaults...)
	if l.faults.Err() != nil {
		return nil, l.faults.Sorted()
	}
	var compiled sync.WaitGroup
	compiled.Go(func() { l.Programs = l.library.Programs() })
	for _, entry := range entries {
		l.Maps = append(l.Maps, l.buildMap(entry, entries))
	}
	compiled.Wait()
	if l.Identity = l.Maps[0].Name; len(l.Types) > 0 {
		l.Identity += " " + l.Types[0].Name
	}
	l.Title = scenario.Get("title").Text()
	l.Identity = cmp.Or(l.Title, l.Identity)
	if l.faults.Err() != nil {
		return nil, l.faults.Sorted()
	}
	l.index()
	return l.Project, l.faults.Sorted()
}

func (l *loader) listFiles() {
	count := 0
	err := fs.WalkDir(l.fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		count++
		switch {
		case err != nil:
			l.faults.Warnf(script.Pos{File: name}, "this cannot be read: %v", err)
		case count > maxFiles:
			return fmt.Errorf("the game's folder holds more than %d files", maxFiles)
		case gamefs.Hidden(entry.Name()) && entry.IsDir():
			return fs.SkipDir
		case !entry.IsDir() && !gamefs.Hidden(entry.Name()):
			base := strings.ToLower(entry.Name())
			l.byBase[base] = append(l.byBase[base], name)
			if path.Ext(base) == ".mgs" {
				l.natlang = append(l.natlang, name)
			}
		}
		return nil
	})
	l.faults.Add(script.Pos{File: ScenarioFile}, err)
}

// resolve finds a file by its base name, anywhere in the folder. The rest of
// the path only decides between files of the same name.
func (l *loader) resolve(from, ref string) string {
	exact := gamefs.Join(from, ref)
	found := l.byBase[strings.ToLower(path.Base(exact))]
	for _, name := range found {
		if strings.EqualFold(name, exact) {
			return name
		}
	}
	if len(found) > 0 {
		return found[0]
	}
	return exact
}

// readJSON returns nil after a fault, or if a file that is not required is absent.
func (l *loader) readJSON(name string, required bool) *jsontree.Node {
	if !required && l.byBase[name] == nil {
		return nil
	}
	src, err := gamefs.ReadSource(l.fsys, l.resolve("", name))
	var root *jsontree.Node
	if err == nil {
		root, err = jsontree.Parse(src)
	}
	l.faults.Add(script.Pos{File: ScenarioFile}, err)
	return root
}

// readScripts parses and links all scripts and dialogs. It may run beside the reading of maps.
func (l *loader) readScripts(scenario *jsontree.Node) script.Diagnostics {
	type job struct {
		name   string
		pos    script.Pos
		parse  func(script.Source) (*mgs.File, script.Diagnostics)
		faults script.Diagnostics
	}
	var jobs []job
	var faults script.Diagnostics
	listed := func(key string, parse func(script.Source) (*mgs.File, script.Diagnostics)) {
		for _, item := range scenario.Get(key).Each(jsontree.List, key, &faults) {
			jobs = append(jobs, job{name: l.resolve("", item.Text()), pos: item.Pos, parse: parse})
		}
	}
	listed("scriptPaths", mgs.ParseScripts)
	listed("dialogPaths", mgs.ParseDialogs)
	listed("serialDialogPaths", mgs.ParseSerialDialogs)
	for _, name := range l.natlang {
		jobs = append(jobs, job{name: name, pos: script.Pos{File: name}, parse: mgs.Parse})
	}
	files := make([]*mgs.File, len(jobs))
	inParallel(len(jobs), func(i int) {
		src, err := gamefs.ReadSource(l.fsys, jobs[i].name)
		if err != nil {
			jobs[i].faults.Add(jobs[i].pos, err)
			files[i] = &mgs.File{}
			return
		}
		files[i], jobs[i].faults = jobs[i].parse(src)
	})
	for _, j := range jobs {
		faults = append(faults, j.faults...)
	}
	library, linking := mgs.Link(files)
	l.library = library
	return append(faults, linking...)
}

// inParallel calls do with each number below n.
func inParallel(n int, do func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				do(i)
			}
		})
	}
	workers.Wait()
}

// noSuch reports a name that is not a key of known.
func noSuch[V any](faults *script.Diagnostics, pos script.Pos, what, name string, known map[string]V) {
	if _, ok := known[name]; !ok {
		faults.Errorf(pos, "%s %.60q%s", what, name, spell.Hint(name, maps.Keys(known)))
	}
}
