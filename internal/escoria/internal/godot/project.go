package godot

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// ProjectFile marks a folder as a Godot project.
const ProjectFile = "project.godot"

const (
	maxFiles     = 200_000
	maxTextBytes = 32 << 20
)

// Project is a Godot project's folder.
type Project struct {
	FS       fs.FS
	Files    []string   // sorted; without hidden ones and those that Godot is told to ignore
	Settings Properties // named as Godot names them: section/key
	Version  int        // 3 or 4

	parsed map[string]parsedFile
	uids   map[string]string
}

type parsedFile struct {
	sections []*section
	err      error
}

// Open reads a project's settings and lists its files.
func Open(fsys fs.FS) (*Project, error) {
	p := &Project{FS: fsys, Version: 3, parsed: map[string]parsedFile{}}
	sections, err := p.sections(ProjectFile)
	if err != nil {
		return nil, err
	}
	for _, s := range sections {
		for _, property := range s.All() {
			property.Name = path.Join(s.tag, property.Name)
			p.Settings.Set(property)
		}
	}
	if p.Settings.Get("config_version").Float(0) >= 5 {
		p.Version = 4
	}
	err = fs.WalkDir(fsys, ".", p.list)
	slices.Sort(p.Files)
	return p, err
}

func (p *Project) list(name string, entry fs.DirEntry, err error) error {
	switch {
	case err != nil:
		return err
	case len(p.Files) >= maxFiles:
		return fmt.Errorf("the project holds more than %d files", maxFiles)
	case !entry.IsDir() && !gamefs.Hidden(entry.Name()):
		p.Files = append(p.Files, name)
	case entry.IsDir() && name != ".":
		if _, err := fs.Stat(p.FS, name+"/.gdignore"); err == nil || gamefs.Hidden(entry.Name()) {
			return fs.SkipDir
		}
	}
	return nil
}

func (p *Project) sections(file string) ([]*section, error) {
	if parsed, ok := p.parsed[file]; ok {
		return parsed.sections, parsed.err
	}
	var parsed parsedFile
	text, err := gamefs.ReadText(p.FS, file)
	switch {
	case path.Ext(file) == ".scn" || path.Ext(file) == ".res" || strings.HasPrefix(text, "RSRC") || strings.HasPrefix(text, "RSCC"):
		parsed.err = fmt.Errorf("%q is in Godot's binary format; save it again as .tscn or .tres", file)
	case err != nil:
		parsed.err = err
	case len(text) > maxTextBytes:
		parsed.err = fmt.Errorf("%q is larger than %d MB", file, maxTextBytes>>20)
	default:
		parsed.sections, parsed.err = parse(file, text)
	}
	p.parsed[file] = parsed
	return parsed.sections, parsed.err
}

// Find returns the file that a res:// or uid:// path names in the file from.
func (p *Project) Find(from, ref string) (string, error) {
	if !strings.HasPrefix(ref, "uid://") {
		return gamefs.Find(p.FS, gamefs.Join(from, ref))
	}
	if p.uids == nil {
		p.indexUIDs()
	}
	if p.uids[ref] == "" {
		return "", fmt.Errorf("no file has the id %s", ref)
	}
	return gamefs.Find(p.FS, p.uids[ref])
}

var ownUID = regexp.MustCompile(`(?m)^(?:\[gd_.* uid="|uid="|)(uid://\w+)`)

func (p *Project) indexUIDs() {
	p.uids = map[string]string{}
	for _, file := range p.Files {
		if slices.Contains([]string{".tscn", ".tres", ".import", ".uid"}, path.Ext(file)) {
			text, _ := gamefs.ReadText(p.FS, file) // what cannot be read has no id
			if match := ownUID.FindStringSubmatch(text); match != nil {
				p.uids[match[1]] = strings.TrimSuffix(strings.TrimSuffix(file, ".import"), ".uid")
			}
		}
	}
}

// File returns the file that a resource refers to. One that was moved is found by its id.
func (p *Project) File(r *Resource) (string, error) {
	file, err := p.Find(r.Pos.File, r.Path)
	if err != nil && r.UID != "" {
		if moved, lost := p.Find("", r.UID); lost == nil {
			return moved, nil
		}
	}
	return file, err
}

// Open returns a resource with its properties: itself, or the content of the .tres file that it refers to.
func (p *Project) Open(r *Resource) (*Resource, error) {
	if r == nil {
		return nil, errors.New("no resource is set")
	}
	if r.Path == "" {
		return r, nil
	}
	file, err := p.File(r)
	if err != nil {
		return nil, err
	}
	sections, err := p.sections(file)
	if err != nil {
		return nil, err
	}
	last := sections[len(sections)-1]
	if last.tag != "resource" {
		return nil, script.Errorf(last.pos, "this file holds no [resource]")
	}
	return &Resource{Properties: last.Properties, Type: sections[1].attributes.Get("type").Text, Pos: last.pos}, nil
}
