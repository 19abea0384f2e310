package check_test

import (
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/examples/adventure"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/script"
)

// namesIn returns where a program names a command, a block, a variable that it reads, or anything that a command looks up.
func namesIn(index *check.Index, program *script.Program) (places []script.Pos) {
	free := []engine.Type{engine.TypeAny, engine.TypeNumber, engine.TypeBool, engine.TypeText, engine.TypeLine, engine.TypeVariable}
	// A slip in an MGS phrase's own words is a syntax error, which would hide the other slips in its file.
	phrased := program.Language == "mgs"
	if phrased {
		free = append(free, engine.TypeChoice)
	}
	for _, call := range program.Calls {
		if !call.Implied && !phrased {
			places = append(places, call.Pos)
		}
		command := index.Commands.Find(call.Name, program.Edition)
		for i, arg := range call.Args {
			if arg.Const && arg.Pos != call.Pos && command != nil && !slices.Contains(free, command.Param(i).Type) {
				places = append(places, arg.Pos)
			}
		}
	}
	for _, link := range program.Links {
		if !phrased || !strings.Contains(link.Routine, " ") { // those that an "if" makes are written nowhere
			places = append(places, link.Pos)
		}
	}
	for _, use := range program.Uses {
		if !use.Write {
			places = append(places, use.Pos)
		}
	}
	return places
}

// The slips go in together, one to a line, so that the game is loaded only a few times.
func TestASlipInAnyNameOfTheAdventureIsFound(t *testing.T) {
	files := fstest.MapFS{}
	require.NoError(t, fs.WalkDir(adventure.FS, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = &fstest.MapFile{}
			files[name].Data, err = fs.ReadFile(adventure.FS, name)
		}
		return err
	}))
	index, _ := check.Load(files)
	const rounds = 5
	planted := 0
	for round := range 2 * rounds {
		spoilt, slips := maps.Clone(files), map[script.Pos]string{}
		for name, program := range index.Game.Programs {
			lines := strings.Split(string(files[name].Data), "\n")
			for i, pos := range namesIn(index, program) {
				turn := i % rounds
				if strings.Contains(lines[pos.Line-1], "set_animations") { // a costume that is not found might hold any animation
					turn += rounds
				}
				if line := (script.Pos{File: name, Line: pos.Line}); turn == round && slips[line] == "" {
					letters := []rune(lines[pos.Line-1])
					at := min(pos.Column+2, len(letters)-1)
					lines[pos.Line-1] = string(slices.Insert(letters, at, rune("qxzjkvw"[pos.Line%7])))
					slips[line] = lines[pos.Line-1]
				}
			}
			spoilt[name] = &fstest.MapFile{Data: []byte(strings.Join(lines, "\n"))}
		}
		planted += len(slips)
		_, faults := check.Load(spoilt)
		for _, fault := range faults {
			delete(slips, script.Pos{File: fault.Pos.File, Line: fault.Pos.Line})
		}
		assert.Empty(t, slips, "these slips were not found")
	}
	assert.Greater(t, planted, 300)
	t.Log(planted, "slips")
}
