package check

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// DeclarationsFile tells the tools what a game's Go program adds. docs/checking.md describes it.
const DeclarationsFile = "program.toml"

type declarations struct {
	Functions []string                   `toml:"functions"`
	Variables []string                   `toml:"variables"`
	Triggers  []string                   `toml:"triggers"`
	Events    []string                   `toml:"events"`
	Commands  map[string]declaredCommand `toml:"commands"`

	lines []string
}

type declaredCommand struct {
	Doc    string          `toml:"doc"`
	Waits  bool            `toml:"waits"`
	Params []declaredParam `toml:"params"`
}

type declaredParam struct {
	Name     string   `toml:"name"`
	Type     string   `toml:"type"`
	Optional bool     `toml:"optional"`
	Rest     bool     `toml:"rest"`
	Choices  []string `toml:"choices"`
}

// pos finds the line of a name, which the decoder does not keep.
func (d *declarations) pos(name string) script.Pos {
	i := slices.IndexFunc(d.lines, func(line string) bool {
		return strings.Contains(line, `"`+name+`"`) || strings.Contains(line, "."+name+"]")
	})
	return script.Pos{File: DeclarationsFile, Line: i + 1, Column: 1}
}

func (x *Index) readDeclarations() {
	text, err := gamefs.ReadText(x.Game.FS, DeclarationsFile)
	if errors.Is(err, fs.ErrNotExist) {
		return
	}
	if text = (script.Source{Text: text}).Unix(); err == nil {
		err = toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(&x.declared)
	}
	x.declared.lines = strings.Split(text, "\n")
	at := func(e *toml.DecodeError) script.Pos {
		line, column := e.Position()
		return script.Pos{File: DeclarationsFile, Line: line, Column: column}
	}
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		for _, e := range unknown.Errors {
			key := e.Key()[len(e.Key())-1]
			x.faults.Errorf(at(&e), "there is no key %q%s", key,
				x.hint(key, strings.FieldsSeq("functions variables triggers events commands doc waits params name type optional rest choices")))
		}
	} else if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		message := strings.TrimPrefix(bad.Error(), "toml: ")
		if strings.Contains(message, "cannot decode") {
			message = `this value is of the wrong kind; names go in lists such as ["a", "b"], and params is a list of tables`
		}
		x.faults.Errorf(at(bad), "%s", message)
	} else {
		x.faults.Add(script.Pos{File: DeclarationsFile}, err)
	}
	x.addDeclaredCommands()
}

func (x *Index) addDeclaredCommands() {
	var commands []engine.Command
	types := map[string]bool{}
	for _, name := range x.Commands.Names() {
		command := x.Commands.Find(name, script.Current)
		commands = append(commands, *command)
		for _, p := range command.Params {
			types[string(p.Type)] = true
		}
	}
	for name, declared := range x.declared.Commands {
		command := engine.Command{Name: name, Doc: declared.Doc, Blocks: declared.Waits}
		for _, p := range declared.Params {
			kind := cmp.Or(p.Type, string(engine.TypeAny))
			if p.Choices != nil {
				kind = string(engine.TypeChoice)
			} else if !types[kind] {
				x.faults.Errorf(x.declared.pos(kind), "there is no type %q%s", kind,
					cmp.Or(x.hint(kind, maps.Keys(types)), "; the types are: "+strings.Join(slices.Sorted(maps.Keys(types)), ", ")))
				kind = string(engine.TypeAny)
			}
			command.Params = append(command.Params, engine.Param{Name: p.Name, Type: engine.Type(kind), Optional: p.Optional, Rest: p.Rest, Choices: p.Choices})
		}
		commands = append(commands, command)
	}
	x.Commands = engine.NewCommands(commands...)
}
