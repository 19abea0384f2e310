package release

import (
	"os"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

func noticesOf(t *testing.T, b *builder) (text, warnings string) {
	t.Helper()
	b.Source, b.Warn = os.DirFS(testenv.Root(t)), func(warning script.Diagnostic) { warnings += warning.Message }
	var written strings.Builder
	require.NoError(t, b.notices().content(&written))
	return written.String(), warnings
}

func TestALibrarysNoticesIncludeThoseOfWhatItBorrowed(t *testing.T) {
	folder := gametest.Folder(t, "-- NOTICE.md --\nb\n-- LICENSE --\na\n-- hash/LICENSE-hash.txt --\nc\n-- notice.go --\n-- examples/LICENSE --\n")
	assert.Equal(t, []notice{{"LICENSE", "a"}, {"NOTICE.md", "b"}, {"hash/LICENSE-hash.txt", "c"}}, library("x", "v1", folder).notices)
}

// This fails if a new dependency has no licence, or keeps it where the build does not look.
func TestEveryLibraryOfEveryTargetHasItsNotice(t *testing.T) {
	for _, target := range []Target{Web, Linux, Windows, MacOS} {
		b := &builder{Options: Options{Target: target}, ctx: t.Context(), work: t.TempDir()}
		tools := &toolchain{builder: b, program: testenv.Program(t, "go"), module: testenv.Root(t), root: t.TempDir()} // as Debian's, its root has no licence
		require.NoError(t, tools.noteLibraries(b.archs()[0]))
		text, warnings := noticesOf(t, b)
		assert.Empty(t, warnings, target)
		assert.Contains(t, text, "\ngithub.com/hajimehoshi/ebiten/v2 v")
		assert.Regexp(t, `\nGo\n=+\n\n\[LICENSE\]\n\nCopyright .* The Go Authors`, text)
		assert.Contains(t, text, "[LICENSE] is the same as [LICENSE] of Go, above.")
	}
}

func TestWithoutGoTheNoticesComeFromTheModuleCacheOrSayWhatTheyLack(t *testing.T) {
	t.Setenv("GOMODCACHE", gametest.Folder(t, "-- example.com/!here@v1.0.0/LICENSE --\nThe cached terms\n"))
	b := &builder{}
	b.noteOwnLibraries([]*debug.Module{{Path: "example.com/Here", Version: "v1.0.0"}, {Path: "example.com/gone", Version: "v2.0.0"}})
	text, warnings := noticesOf(t, b)
	assert.Contains(t, warnings, "only names Go, example.com/gone, whose licences are not on this machine")
	assert.Regexp(t, `\nexample.com/gone v2.0.0\n=+\n\nIts licence was not at hand`, text)
	assert.Contains(t, text, "The cached terms")
	assert.Contains(t, text, "Permission is hereby granted", "Yonder's own is always there")
}
