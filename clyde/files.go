package clyde

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	compiler "github.com/yonder-engine/yonder/script/clyde"
)

// files compiles a dialogue's files, each once.
type files struct {
	fsys     fs.FS // nil for a dialogue made from text
	programs map[string]*script.Program
	links    map[fileLink]*script.Program
	warnings script.Diagnostics
}

type fileLink struct{ from, written string }

func newFiles(fsys fs.FS) *files {
	return &files{fsys: fsys, programs: map[string]*script.Program{}, links: map[fileLink]*script.Program{}}
}

// open's error matches fs.ErrNotExist if there is no such file.
func (f *files) open(name string) (*script.Program, error) {
	name = path.Clean(name)
	if !strings.EqualFold(path.Ext(name), ".clyde") {
		name += ".clyde"
	}
	if program := f.programs[name]; program != nil {
		return program, nil
	}
	if f.fsys == nil || !fs.ValidPath(name) {
		return nil, fmt.Errorf("clyde: open %s: %w", name, fs.ErrNotExist)
	}
	data, err := fs.ReadFile(f.fsys, name)
	if err != nil {
		return nil, fmt.Errorf("clyde: %w", err)
	}
	return f.compile(name, data)
}

func (f *files) compile(name string, data []byte) (*script.Program, error) {
	src, err := script.NewSource(name, data)
	if err != nil {
		return nil, err
	}
	program, diagnostics := compiler.Compile(src)
	if err := diagnostics.Err(); err != nil {
		return nil, err
	}
	f.programs[name] = program
	f.warnings = append(f.warnings, diagnostics...)
	return program, nil
}

func (f *files) linked(link fileLink) (*script.Program, error) {
	if program := f.links[link]; program != nil {
		return program, nil
	}
	if f.fsys == nil {
		return nil, fmt.Errorf("the link to %q cannot be followed, because this dialogue was not loaded from files", link.written)
	}
	name := strings.TrimPrefix(strings.ReplaceAll(link.written, `\`, "/"), "res:/")
	folders := []string{path.Dir(link.from), "dialogues", "."}
	if path.IsAbs(name) {
		folders = []string{"."}
	}
	for _, folder := range folders {
		if program, err := f.open(path.Join(folder, name)); !errors.Is(err, fs.ErrNotExist) {
			f.links[link] = program
			return program, err
		}
	}
	return nil, fmt.Errorf("the linked file %q is not beside this one, in the folder \"dialogues\", or at the root", link.written)
}

func blockNames(program *script.Program) []string {
	var names []string
	for _, routine := range program.Routines {
		if routine.Name != "" {
			names = append(names, routine.Name)
		}
	}
	return names
}

func findBlock(program *script.Program, name string) (*script.Routine, error) {
	if routine := program.Routine(name, ""); routine != nil {
		return routine, nil
	}
	return nil, fmt.Errorf("%s has no block %q%s", program.File, name, spell.Hint(name, slices.Values(blockNames(program))))
}
