package tiled

import (
	"io/fs"
	"path"
	"sync"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// Load reads one map. The error is a [script.Diagnostics].
func Load(fsys fs.FS, name string) (*Map, error) {
	return NewLoader(fsys).Map(name)
}

// Loader reads the maps of one game, and each tileset and template only once.
// It is safe for concurrent use. Its errors are [script.Diagnostics].
type Loader struct {
	// Resolve, if set before the first use, gives the path in the game's folder
	// that ref names when written in the file from. By default ref is relative to that file.
	Resolve func(from, ref string) string

	fsys fs.FS

	// mu is held for the whole reading of a shared file and those that it names,
	// so whoever finds one half read has gone round a cycle.
	mu     sync.Mutex
	shared map[sharedKey]*sharedFile
}

// The kinds of file, by the name of their XML root.
const (
	mapFile      = "map"
	tilesetFile  = "tileset"
	templateFile = "template"
)

type sharedKey struct{ kind, name string }

// sharedFile is a tileset or template, or the reason why it cannot be had.
type sharedFile struct {
	tileset    *Tileset
	template   *Object // without what its tile gives it
	unreadable error   // has no position: it is reported where the file is named
	diags      script.Diagnostics
	done       bool
}

// NewLoader returns a loader for the game in fsys.
func NewLoader(fsys fs.FS) *Loader {
	return &Loader{fsys: fsys, shared: map[sharedKey]*sharedFile{}}
}

// Map reads a map. Its format is told by its content.
func (l *Loader) Map(name string) (*Map, error) {
	r := &reader{loader: l, file: path.Clean(name)}
	root, err := r.open(mapFile)
	r.diags.Add(script.Pos{File: name}, err)
	var m *Map
	if root != nil {
		m = r.readMap(root)
	}
	if err := r.diags.Sorted().Err(); err != nil {
		return nil, err
	}
	m.Warnings = r.diags.Sorted()
	return m, nil
}

// Tileset reads a tileset file. Maps that use the file get the same pointer.
func (l *Loader) Tileset(name string) (*Tileset, error) {
	r := &reader{loader: l}
	file := r.include(script.Pos{File: name}, tilesetFile, path.Clean(name))
	if err := r.diags.Sorted().Err(); err != nil {
		return nil, err
	}
	return file.tileset, nil
}

func (l *Loader) resolve(from, ref string) string {
	if l.Resolve != nil {
		return l.Resolve(from, ref)
	}
	return gamefs.Join(from, ref)
}

// include returns a tileset or template that is named at pos, and takes on its
// faults. If it has errors, the result may hold neither.
func (r *reader) include(pos script.Pos, kind, name string) *sharedFile {
	key := sharedKey{kind, name}
	if file := r.included[key]; file != nil {
		return file
	}
	if r.depth == 0 {
		r.loader.mu.Lock()
		defer r.loader.mu.Unlock()
	}
	if r.depth >= maxNesting {
		r.errorAt(pos, "templates and tilesets name one another more than %d deep", maxNesting)
		return &sharedFile{}
	}
	file := r.readShared(kind, name)
	if !file.done {
		r.errorAt(pos, "the %s %q leads back to itself; detach this object from its template", kind, name)
		return &sharedFile{}
	}
	if file.unreadable != nil {
		r.errorAt(pos, "%v", file.unreadable)
	}
	for _, d := range file.diags {
		r.report(d)
	}
	if r.included == nil {
		r.included = map[sharedKey]*sharedFile{}
	}
	r.included[key] = file
	return file
}

// readShared needs the loader's lock.
func (r *reader) readShared(kind, name string) *sharedFile {
	l := r.loader
	if file := l.shared[sharedKey{kind, name}]; file != nil {
		return file
	}
	if found, err := gamefs.Find(l.fsys, name); err == nil && found != name {
		return r.readShared(kind, found)
	}
	file := &sharedFile{}
	l.shared[sharedKey{kind, name}] = file
	inner := &reader{loader: l, file: name, depth: r.depth + 1}
	root, err := inner.open(kind)
	switch {
	case root == nil:
		file.unreadable = err
	case kind == templateFile:
		file.template = inner.readTemplate(root)
	default:
		file.tileset = inner.readTileset(root)
		file.tileset.Warnings = inner.diags.Sorted()
	}
	file.diags, file.done = inner.diags, true
	return file
}

// open parses the reader's file. It returns the error if there is no file to
// speak of; a fault inside it is reported, and gives neither root nor error.
func (r *reader) open(kind string) (*node, error) {
	data, err := gamefs.Read(r.loader.fsys, r.file)
	if err != nil {
		return nil, err
	}
	start := script.Pos{File: r.file, Line: 1, Column: 1}
	if len(data) > maxFileBytes {
		r.errorAt(start, "the file is larger than %d MB; split it, or compress its tile layers", maxFileBytes>>20)
		return nil, nil
	}
	var root *node
	text, err := script.Decode(data)
	if err == nil {
		root, err = parseTree(r.file, text)
	}
	if err != nil {
		r.diags.Add(start, err)
		r.errors++
		return nil, nil
	}
	switch found := fileKind(root); found {
	case kind:
		return root, nil
	case mapFile, tilesetFile, templateFile:
		r.errorf(root, "this is a Tiled %s, not a %s", found, kind)
	default:
		r.errorf(root, "this is not a Tiled %s", kind)
	}
	return nil, nil
}

func fileKind(root *node) string {
	switch {
	case root.kind == kindElement:
		return root.name
	case root.get("layers") != nil: // old JSON has no "type"
		return mapFile
	case root.get("object") != nil:
		return templateFile
	case root.get("tilewidth") != nil && root.get("orientation") == nil:
		return tilesetFile
	}
	return root.str("type")
}
