package engine_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

var update = flag.Bool("update", false, "rewrite docs/commands.md")

const referenceHead = `# Commands

<!-- Made from the command table: go test ./engine -run Reference -update -->

Every language [can call](languages.md) every command. Classic ESC writes ` + "`walk player door`" + `, and ASHES
` + "`walk($player, $door)`" + `. Arguments in brackets are optional. Times are in seconds and distances in room pixels.
A command marked "waits" holds its script until it is done. "ESC 2021" is what classic ESC files mean unless
` + "`esc_version = 2024`" + `.

A command that fails ends its event, shows the fault, and gives input back to the player.
`

func TestReferencePageMatchesTheTable(t *testing.T) {
	table := engine.NewCommands()
	groups := map[string]string{}
	for _, name := range table.Names() {
		command := table.Find(name, script.Current)
		require.NotEmpty(t, command.Doc, name)
		groups[command.Group()] += referenceRow(command)
	}
	page := referenceHead
	for _, group := range slices.Sorted(maps.Keys(groups)) {
		page += "\n## " + group + "\n\n| Command | Does |\n|---|---|\n" + groups[group]
	}
	const file = "../docs/commands.md"
	if *update {
		require.NoError(t, os.WriteFile(file, []byte(page), 0o644))
	}
	written, err := os.ReadFile(file)
	require.NoError(t, err)
	require.Equal(t, page, string(written), "run: go test ./engine -run Reference -update")
}

func referenceRow(c *engine.Command) string {
	signature, doc := c.Signature(), c.Doc
	for _, p := range c.Params {
		if p.Optional && p.Default.Kind() != script.KindNil && p.Default.String() != "" {
			signature = strings.Replace(signature, "["+p.Name+"]", "["+p.Name+"="+p.Default.String()+"]", 1)
		}
		if len(p.Choices) > 0 && !strings.Contains(doc, p.Choices[len(p.Choices)-1]) {
			doc += fmt.Sprintf(" `%s` is one of `%s`.", p.Name, strings.Join(p.Choices, "`, `"))
		}
	}
	if signature = "`" + signature + "`"; c.Blocks {
		signature += " (waits)"
	}
	if c.Classic != nil {
		doc += " ESC 2021: " + c.Classic.Doc
	}
	return "| " + signature + " | " + doc + " |\n"
}
