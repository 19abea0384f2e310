package lsp

import (
	"cmp"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/watch"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

// project is a game of which the editor has files open, or one loose script.
type project struct {
	key    string
	folder string // "" for a script that has no file
	loose  string // the script's name, if it is in no game
	overlay
	closers []io.Closer
	closed  chan struct{}

	stale bool
	index *check.Index
	// whole is the last index made while all loaded. What is being typed seldom does, and takes its names with it.
	whole     *check.Index
	published map[protocol.DocumentUri]bool
}

// extensions gives a file that has no name yet one, by the editor's word for its language.
var extensions = map[string]string{"esc": ".esc", "escoria": ".esc", "ashes": ".ash", "act": ".act", "action": ".act", "clyde": ".clyde", "mgs": ".mgs"}

// adopt gives a document its project: the game whose folder it lies in, or else one of its own.
func (s *server) adopt(d *document, languageID string) {
	p := &project{key: d.uri, closed: make(chan struct{})}
	if file := pathOf(d.uri); file == "" {
		if d.name = path.Base(d.uri[strings.IndexByte(d.uri, ':')+1:]); !languages.IsScript(d.name) {
			d.name = "untitled" + extensions[languageID]
		}
		p.loose = d.name
	} else if folder, name := gameAround(file); folder != "" {
		p.key, p.folder, d.name = folder, folder, name
	} else {
		p.folder, d.name = filepath.Dir(file), filepath.Base(file)
		p.loose = d.name
	}
	if s.projects[p.key] == nil {
		s.projects[p.key] = p
		s.openFolder(p)
	}
	d.project = s.projects[p.key]
	d.project.open[d.name] = d
}

// gameAround returns "" for a file that no game would load.
func gameAround(file string) (folder, name string) {
	for dir := filepath.Dir(file); !gamefs.Hidden(filepath.Base(file)); dir = filepath.Dir(dir) {
		if _, err := os.Stat(dir); err != nil {
			break
		}
		if inside, err := filepath.Rel(dir, file); err == nil && assets.IsGame(os.DirFS(dir)) {
			return dir, filepath.ToSlash(inside)
		}
		if dir == filepath.Dir(dir) || gamefs.Hidden(filepath.Base(dir)) {
			break
		}
	}
	return "", ""
}

// openFolder watches a game's folder itself, since maps are saved by another program and not every editor tells of that.
func (s *server) openFolder(p *project) {
	if p.open = map[string]*document{}; p.folder == "" {
		return
	}
	if disk, closer, err := gamefs.Open(p.folder); err == nil {
		p.disk, p.closers = disk, append(p.closers, closer)
	}
	if p.loose != "" {
		return
	}
	watcher, err := watch.Files(p.folder, func([]string, error) {
		select {
		case s.saved <- p:
		case <-p.closed:
		}
	})
	if err != nil {
		s.log(err)
		return
	}
	p.closers = append(p.closers, watcher)
}

func (p *project) close() {
	close(p.closed)
	for _, closer := range p.closers {
		_ = closer.Close() // nothing was written
	}
	p.stale = false
}

// refresh checks a project, if it has changed, and tells the editor what is wrong with it.
func (s *server) refresh(p *project) {
	if !p.stale || s.projects[p.key] != p {
		return
	}
	p.stale = false
	var faults script.Diagnostics
	switch {
	case p.loose == "":
		p.index, faults = check.Load(p.overlay)
	case languages.IsScript(p.loose):
		p.index, faults = check.LoadScript(p.overlay, p.loose)
	default:
		return
	}
	if p.index.Whole() {
		p.whole = p.index
	}
	s.publish(p, faults)
}

// indexes returns what is known now, and then what was last known in full.
func (p *project) indexes() []*check.Index {
	return slices.DeleteFunc(slices.Compact([]*check.Index{p.index, p.whole}), func(x *check.Index) bool { return x == nil })
}

func (p *project) uri(name string) protocol.DocumentUri {
	if d := p.open[name]; d != nil {
		return d.uri
	}
	return uriOf(filepath.Join(p.folder, filepath.FromSlash(name)))
}

// lines returns at least one, also for a file that is no text.
func (p *project) lines(name string) []string {
	text, _ := gamefs.ReadText(p.overlay, name)
	return strings.Split(script.Source{Text: text}.Unix(), "\n")
}

// maxPerFile spares an editor the faults of a file that is no script at all.
const maxPerFile = 500

// publish also clears the files whose faults are gone.
func (s *server) publish(p *project, faults script.Diagnostics) {
	reports, lines := map[protocol.DocumentUri]*protocol.PublishDiagnosticsParams{}, map[string][]string{}
	report := func(uri protocol.DocumentUri) *protocol.PublishDiagnosticsParams {
		if reports[uri] == nil {
			reports[uri] = &protocol.PublishDiagnosticsParams{URI: uri, Diagnostics: []protocol.Diagnostic{}}
		}
		return reports[uri]
	}
	for uri := range p.published {
		report(uri)
	}
	for _, d := range p.open {
		report(d.uri).Version = new(protocol.UInteger(max(d.version, 0)))
	}
	p.published = map[protocol.DocumentUri]bool{}
	for _, fault := range faults {
		name := cmp.Or(fault.Pos.File, p.loose, assets.SettingsFile)
		if p.loose != "" && name != p.loose {
			continue
		}
		if lines[name] == nil {
			lines[name] = p.lines(name)
		}
		severity := protocol.DiagnosticSeverityError
		if fault.Warning {
			severity = protocol.DiagnosticSeverityWarning
		}
		if r := report(p.uri(name)); len(r.Diagnostics) < maxPerFile {
			r.Diagnostics = append(r.Diagnostics, protocol.Diagnostic{Range: rangeAt(lines[name], fault.Pos), Severity: &severity, Source: new("yonder"), Message: fault.Message})
			p.published[r.URI] = true
		}
	}
	for _, uri := range slices.Sorted(maps.Keys(reports)) {
		s.notify(protocol.ServerTextDocumentPublishDiagnostics, reports[uri])
	}
}
