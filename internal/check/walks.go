package check

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// checkWalks reads the game's walkthroughs, without playing them.
func (x *Index) checkWalks() {
	folder, err := gamefs.Find(x.Game.FS, "walks")
	if err != nil {
		return
	}
	entries, _ := fs.ReadDir(x.Game.FS, folder) // the loader has warned of what cannot be read
	for _, entry := range entries {
		name := path.Join(folder, entry.Name())
		if !strings.EqualFold(path.Ext(name), ".walk") || gamefs.Hidden(entry.Name()) {
			continue
		}
		source, err := gamefs.ReadSource(x.Game.FS, name)
		x.faults.Add(script.Pos{File: name}, err)
		steps, faults := walkthrough.Parse(source)
		x.faults = append(x.faults, faults...)
		saved := map[string]bool{}
		for _, step := range steps {
			words := step.Words()
			if negated := words[0] == "expect" && words[1] == "not"; negated {
				x.report(step.Pos, x.checkStep(slices.Delete(words, 1, 2), saved), false)
			} else {
				x.report(step.Pos, x.checkStep(words, saved), true)
			}
		}
	}
}

func (x *Index) checkStep(words []string, saved map[string]bool) error {
	switch name := words[len(words)-1]; {
	case words[0] == "do", words[0] == "go" && len(words) == 2:
		for _, id := range words[min(2, len(words)-1):] {
			if x.objects(id, nil) == nil && !strings.ContainsAny(id, "#@") {
				return x.missing(id, nil)
			}
		}
	case words[0] == "save":
		saved[name] = true
	case words[0] == "load" && !saved[name] && !x.anyCall("save_game", name):
		return fmt.Errorf("nothing has been saved as %q%s", name, x.hint(name, maps.Keys(saved)))
	case words[0] != "expect" || len(words) < 3:
	case words[1] == "room" && len(words) == 3 && x.Game.Rooms[name] == nil:
		return fmt.Errorf("there is no room %q%s", name, x.hint(name, maps.Keys(x.Game.Rooms)))
	case words[1] == "has" && len(words) == 3 && !x.carried(name) && !x.anyCarried && !x.anyWritten && !x.unclear(name):
		return fmt.Errorf("nothing puts %q into the inventory%s", name, x.hint(name, maps.Keys(x.roaming)))
	case words[1] == "var" && name != "null" && !x.anyWritten && !x.unclear(words[2]):
		if _, set := x.written[words[2]]; !set {
			return doubt{fmt.Errorf("nothing sets the variable %q%s", words[2], x.hint(words[2], maps.Keys(x.written)))}
		}
	case words[1] == "ended" && len(words) == 3 && !x.anyCall("end_game", name) && !x.unclear(name):
		return fmt.Errorf("no script reaches the ending %q%s", name, x.hint(name, maps.Keys(x.firstArguments("end_game"))))
	}
	return nil
}

// anyCall reports whether a command may be called with that first argument.
func (x *Index) anyCall(command, argument string) bool {
	given := x.firstArguments(command)
	return given[argument] || given[unknownArgument]
}

const unknownArgument = "\x00"

func (x *Index) firstArguments(command string) map[string]bool {
	given := map[string]bool{}
	for _, s := range x.sites {
		if s.Name != command {
			continue
		}
		if text, known := s.text(0); known {
			given[text] = true
		} else {
			given[unknownArgument] = true
		}
	}
	return given
}
