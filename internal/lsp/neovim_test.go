package lsp

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
)

func TestNeovimWithTheDocumentedConfiguration(t *testing.T) {
	neovim, root, home := testenv.Program(t, "nvim"), testenv.Root(t), t.TempDir()
	build := exec.Command("go", "build", "-o", home, "./cmd/yonder")
	build.Dir = root
	output, err := build.CombinedOutput()
	require.NoError(t, err, "%s", output)

	page, err := os.ReadFile(filepath.Join(root, "docs", "editors.md"))
	require.NoError(t, err)
	_, configuration, _ := strings.Cut(string(page), "```lua\n")
	configuration, _, _ = strings.Cut(configuration, "```")
	require.NoError(t, os.WriteFile(filepath.Join(home, "init.lua"), []byte(configuration), 0o644))

	editor := exec.CommandContext(t.Context(), neovim, "--headless", "-n", "-i", "NONE", "-u", filepath.Join(home, "init.lua"),
		filepath.Join(gameFolder(t), "rooms", "dock.esc"), "-c", "luafile testdata/neovim.lua")
	editor.Env = append(os.Environ(), fmt.Sprintf("PATH=%s%c%s", home, os.PathListSeparator, os.Getenv("PATH")))
	for _, name := range []string{"CONFIG", "CACHE", "DATA", "STATE"} {
		editor.Env = append(editor.Env, "XDG_"+name+"_HOME="+filepath.Join(home, name))
	}
	var complaints bytes.Buffer
	editor.Stderr = &complaints
	output, err = editor.Output()
	require.NoError(t, err, "%s", &complaints)
	assert.Equal(t, `diagnostic 3:13 room "dock" has no object "peir"; did you mean "pier"?
completed walk player pier
definition dock.tmx:2
`, string(output), "%s", &complaints)
}
