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
