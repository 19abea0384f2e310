package languages_test

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scripttest"
	"github.com/yonder-engine/yonder/script/languages"
)

func sourcesIn(t *testing.T, folder string) []script.Source {
	t.Helper()
	files := os.DirFS(testenv.Shared(t, "corpus/escoria"))
	var sources []script.Source
	require.NoError(t, fs.WalkDir(files, folder, func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !languages.IsScript(name) {
			return err
		}
		data, err := fs.ReadFile(files, name)
		require.NoError(t, err)
		src, err := script.NewSource(name, data)
		sources = append(sources, src)
		return err
	}))
	return sources
}

func TestRealGamesCompileInTheirDialect(t *testing.T) {
	total, undecided := 0, 0
	for _, game := range []struct {
		folder, language string
		edition          script.Edition
	}{{"esc-2021", "esc", script.ESC2021}, {"esc-last", "esc", script.ESC2024}, {"demo", "ashes", script.Current}} {
		for _, src := range sourcesIn(t, game.folder) {
			total++
			program, faults := languages.Compile(src, languages.Options{Edition: game.edition})
			require.NoError(t, faults.Err())
			headers, statements := map[string]bool{}, 0
			for line := range strings.Lines(src.Text) {
				if line = strings.TrimSpace(line); strings.HasPrefix(line, ":") {
					headers[line] = true
				} else if line != "" && line[0] != '#' {
					statements++
				}
			}
			assert.Len(t, program.Routines, len(headers), src.Name)
			if statements == 0 {
				undecided++
				continue
			}
			assert.Equal(t, game.language, program.Language, src.Name)
			assert.Equal(t, game.edition, program.Edition, src.Name)
		}
	}
	assert.Equal(t, 337, total)
	assert.Equal(t, 6, undecided, "files with no statements")
}

func TestRealScriptsCanBeSavedAtEveryWait(t *testing.T) {
	lines := 0
	for _, folder := range []string{"esc-2021", "esc-last", "demo", "ashes-tests/interpreter"} {
		for _, src := range sourcesIn(t, folder) {
			program, faults := languages.Compile(src, languages.Options{})
			assert.Equal(t, strings.Contains(src.Name, "duplicate_exact_target"), faults.Err() != nil, "%s: %v", src.Name, faults)
			plain, saved := scripttest.NewStage(program), scripttest.NewStage(program)
			saved.AtWait = func() { require.NoError(t, saved.Reload(t, program), src.Name) }
			for _, routine := range program.Routines {
				for _, stage := range []*scripttest.Stage{plain, saved} {
					stage.Choices = []int{0, 0, 1, 1}
					stage.Play(routine)
				}
			}
			assert.Equal(t, plain.Output, saved.Output, src.Name)
			lines += len(plain.Output)
		}
	}
	assert.Greater(t, lines, 500)
}

// The script tests a counter with [!name], and would stick at its first line if only true held.
func TestARealCounterMovesOn(t *testing.T) {
	program, _ := languages.Compile(sourcesIn(t, "esc-2021/game/rooms/room05/esc/wall_item.esc")[0], languages.Options{})
	stage := scripttest.NewStage(program)
	for range 3 {
		stage.Play(program.Routine("look", ""))
	}
	require.Len(t, stage.Output, 5)
	assert.Contains(t, stage.Output[1], "REALLY")
	assert.Contains(t, stage.Output[2], "SERIOUSLY")
}
