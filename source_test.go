//go:build !js

package yonder

import (
	"io/fs"
	"os/exec"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

func TestTheToolCarriesAllOfThePlayerAndThePlayerNoTools(t *testing.T) {
	const module = "github.com/yonder-engine/yonder"
	for goos, goarch := range map[string]string{"js": "wasm", "linux": "amd64", "windows": "amd64", "darwin": "arm64"} {
		list := exec.Command(testenv.Program(t, "go"), "list", "-deps", "-f",
			`{{.ImportPath}} {{join .GoFiles " "}} {{join .SFiles " "}} {{join .EmbedFiles " "}}`, "./cmd/yonder-player")
		list.Env = append(list.Environ(), "GOOS="+goos, "GOARCH="+goarch, "CGO_ENABLED=0")
		out, err := list.Output()
		require.NoError(t, err, goos)
		require.Contains(t, string(out), module+"/engine ")
		for line := range strings.Lines(string(out)) {
			words := strings.Fields(line)
			assert.NotRegexp(t, `kong|glsp|fsnotify|net/http|/examples/|yonder/.*/(release|templates|catalog|check|lsp|solve\w*|walkthrough)$`, words[0],
				"a release must not carry the tools")
			folder, ours := strings.CutPrefix(words[0], module)
			for _, file := range words[1:] {
				if name := path.Join(".", folder, file); ours {
					_, err := fs.Stat(playerSource(), name)
					assert.NoError(t, err, "the player needs %s; add a pattern for it in source.go", name)
				}
			}
		}
	}
}
