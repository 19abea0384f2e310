package yonder

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/script"
)

func TestAGameWithErrorsIsRefusedWithItsFaults(t *testing.T) {
	err := Run(gametest.Files("-- game.toml --\nstart = \"dok\"\n-- rooms/dock.room --\n"), Options{})
	var faults script.Diagnostics
	require.ErrorAs(t, err, &faults)
	assert.Contains(t, faults[0].Error(), "game.toml:1")
}

func TestThePlayerCarriesNoTools(t *testing.T) {
	output, err := exec.Command("go", "list", "-deps", ".").Output()
	require.NoError(t, err)
	require.Contains(t, string(output), "yonder/render")
	for name := range strings.FieldsSeq(string(output)) {
		assert.NotRegexp(t, `yonder/(cmd|tools|examples|engine/walkthrough|internal/(check|terminal))|/kong$`, name)
	}
}
