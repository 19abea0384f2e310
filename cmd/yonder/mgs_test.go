package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
)

const owlScripts = `
-- owl.mgs --
greet {
	walk entity Owl to geometry perch over 2s
	show dialog { Owl "Who?" > "Me" : answer }
}
-- answer.mgs --
answer { mutate n + 2 show serial dialog { "<r>$n$</> hoots" } }
-- bad.mgs --
bad {
	wait soon
}
`

func TestExportPrintsJSONOrTheFault(t *testing.T) {
	t.Chdir(gametest.Folder(t, owlScripts))
	got := runTool("", "export", "mge-json", "owl.mgs")
	assert.Equal(t, exitFine, got.status)
	assert.Contains(t, got.out, `"dialog": "owl.mgs:3:2"`)

	got = runTool("", "export", "mge-json", "bad.mgs")
	assert.Equal(t, outcome{exitFaults, "", "bad.mgs:2:7: error: expected a duration such as 400ms, not \"soon\"\n"}, got)
	assert.Equal(t, exitUsage, runTool("", "export", "mge-json", "none.mgs").status)
}

func TestPlayFollowsMGSIntoTheFileBesideIt(t *testing.T) {
	t.Chdir(gametest.Folder(t, owlScripts))
	want := "[walk_straight \"Owl\" \"perch\" 2]\nOwl: Who?\n  0) Me\n2 hoots\n"
	assert.Equal(t, outcome{exitFine, want, ""}, runTool("", "play", "owl.mgs", "--choose", "0"))
}

func TestTheConsoleOnStandardInputAndOutput(t *testing.T) {
	var lines []string
	for line := range readLines(strings.NewReader("help\r\n" + strings.Repeat("x", 5000) + "\ngo north")) {
		lines = append(lines, line[:min(len(line), 8)])
	}
	assert.Equal(t, []string{"help", "xxxxxxxx", "go north"}, lines)

	for noColor, want := range map[string]string{"": "\x1b[31mred\n", "1": "red\n"} {
		t.Setenv("NO_COLOR", noColor)
		var out strings.Builder
		newSerial(&console{out: &out}).observe(engine.Event{Kind: engine.EventConsole, Text: "\x1b[31mred\n"})
		assert.Equal(t, want, out.String())
	}
}
