package mgs

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

func readSources(t testing.TB, dir string) []script.Source {
	t.Helper()
	names, err := filepath.Glob(filepath.Join(dir, "*.mgs"))
	require.NoError(t, err)
	require.NotEmpty(t, names)
	sources := make([]script.Source, len(names))
	for i, name := range names {
		data, err := os.ReadFile(name)
		require.NoError(t, err)
		sources[i], err = script.NewSource(filepath.ToSlash(name), data)
		require.NoError(t, err)
	}
	return sources
}

func checkExports(t *testing.T, sources []script.Source) {
	for _, src := range sources {
		t.Run(filepath.Base(src.Name), func(t *testing.T) {
			want, err := os.ReadFile(strings.TrimSuffix(src.Name, ".mgs") + ".json")
			require.NoError(t, err)
			got, faults := Export(src)
			require.NoError(t, faults.Err())
			assert.JSONEq(t, string(want), string(got))
			_, faults = Compile(src)
			assert.NoError(t, faults.Err())
		})
	}
}

func TestExportEqualsTheOriginalParser(t *testing.T) {
	checkExports(t, readSources(t, "testdata/export"))
}

func TestExportOfTheBlackMageGame(t *testing.T) {
	sources := readSources(t, testenv.Shared(t, "corpus/mage/natlang"))
	require.Len(t, sources, 85)
	checkExports(t, sources)
}

func TestInvalidFilesAreRefusedAtTheirLine(t *testing.T) {
	for _, src := range readSources(t, "testdata/invalid") {
		var line int
		_, err := fmt.Sscanf(src.Text, "// error: line %d:", &line)
		require.NoError(t, err)
		program, faults := Compile(src)
		assert.Nil(t, program, src.Name)
		if assert.Len(t, faults, 1, "one mistake, one message") {
			assert.Equal(t, line, faults[0].Pos.Line, faults[0].Error())
		}
		out, faults := Export(src)
		assert.Nil(t, out, src.Name)
		assert.Error(t, faults.Err())
	}
}

func BenchmarkCompile(b *testing.B) {
	sources := readSources(b, testenv.Shared(b, "corpus/mage/natlang"))
	b.ReportAllocs()
	for b.Loop() {
		for _, src := range sources {
			_, faults := Compile(src)
			require.NoError(b, faults.Err())
		}
	}
}
