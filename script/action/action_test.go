package action_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/action"
	"github.com/yonder-engine/yonder/script/internal/scripttest"
)

func TestScripts(t *testing.T) { scripttest.Run(t, "testdata/*.txt", action.Compile) }

func TestEveryExampleHasACase(t *testing.T) {
	scripttest.CoverExamples(t, "testdata/spec.txt", "action.md")
}

func FuzzCompile(f *testing.F) { scripttest.Fuzz(f, "testdata/*.txt", action.Compile) }

func TestWhatToolsLearn(t *testing.T) {
	program, faults := action.Compile(script.Source{Name: "a.act", Text: "on OldSailor:\n Mara:\n  One\n  Two\n trigger Bell"})
	require.Empty(t, faults)
	at := func(line, column int) script.Pos { return script.Pos{File: "a.act", Line: line, Column: column} }
	assert.False(t, program.Routine("", "").Handler)
	assert.True(t, program.Routine("OldSailor", "").Handler)
	assert.Equal(t, []script.Line{{Pos: at(3, 3), Speaker: "Mara", Text: "One\nTwo", Paged: true}}, program.Lines)
	assert.Equal(t, []script.Call{
		{Name: script.CommandTrigger, Pos: at(5, 2), Args: []script.Arg{{Pos: at(5, 10), Const: true, Value: script.Str("Bell")}}},
	}, program.Calls)
}

func TestNestingIsLimited(t *testing.T) {
	const n = 5 * script.MaxNesting
	var blocks strings.Builder
	for i := range n {
		blocks.WriteString("if true:\n" + strings.Repeat(" ", i+2))
	}
	for _, deep := range []string{
		blocks.String(), "do:\n " + blocks.String(), "do " + strings.Repeat("(", n), "do " + strings.Repeat("!", n),
		"do " + strings.Repeat("-", n), "do " + strings.Repeat("f(", n), "do " + strings.Repeat("1 if 1 else ", n),
	} {
		_, faults := action.Compile(script.Source{Name: "a.act", Text: deep + "1:"})
		require.Len(t, faults, 1, deep[:20])
		assert.Contains(t, faults[0].Message, "nested more than")
	}
}

func TestALongChainIsNotNesting(t *testing.T) {
	program, faults := action.Compile(script.Source{Name: "a.act", Text: "do print(0" + strings.Repeat(" + 1", 20_000) + "):"})
	require.Empty(t, faults)
	stage := scripttest.NewStage(program)
	stage.Play(program.Routines[0])
	assert.Equal(t, []string{"print: 20000"}, stage.Output)
}
