package esc_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/esc"
	"github.com/yonder-engine/yonder/script/internal/scripttest"
)

func compiler(edition script.Edition) scripttest.Compiler {
	return func(src script.Source) (*script.Program, script.Diagnostics) { return esc.Compile(src, edition) }
}

func TestScripts(t *testing.T) { scripttest.Run(t, "testdata/*.txt", compiler(script.ESC2021)) }

func TestEdition2024(t *testing.T) {
	scripttest.Run(t, "testdata/2024/*.txt", compiler(script.ESC2024))
}

func TestEveryExampleHasACase(t *testing.T) {
	scripttest.CoverExamples(t, "testdata/spec.txt", "esc.rst")
}

func FuzzCompile(f *testing.F) { scripttest.Fuzz(f, "testdata/*.txt", compiler(script.ESC2024)) }

func TestWhatToolsLearn(t *testing.T) {
	program, faults := esc.Compile(script.Source{Name: "a.esc", Text: ":use key | TK<near> NO_HUD NO_SAVE\nsay é K:\"Hi\" [a/gull]"}, script.Current)
	require.Empty(t, faults)
	assert.Equal(t, script.ESC2021, program.Edition)
	assert.Equal(t, []script.Flag{{Name: script.FlagTK, When: "near"}, {Name: script.FlagNoUI}, {Name: script.FlagNoSave}},
		program.Routine("use", "key").Flags)
	at := func(column int) script.Pos { return script.Pos{File: "a.esc", Line: 2, Column: column} }
	arg := func(column int, text string) script.Arg {
		return script.Arg{Pos: at(column), Const: true, Value: script.Str(text)}
	}
	assert.Equal(t, []script.Call{
		{Name: script.CommandIsActive, Pos: at(15), Args: []script.Arg{arg(17, "gull")}, Implied: true},
		{Name: script.CommandSay, Pos: at(1), Args: []script.Arg{arg(5, "é"), arg(7, "Hi"), arg(7, "K")}},
	}, program.Calls)
}

func TestNestingIsLimited(t *testing.T) {
	nested := func(depth int) script.Diagnostics {
		var text strings.Builder
		text.WriteString(":look\n")
		for i := range depth {
			text.WriteString(strings.Repeat("\t", i) + ">\n")
		}
		_, faults := esc.Compile(script.Source{Name: "a.esc", Text: text.String() + strings.Repeat("\t", depth) + "stop"}, script.ESC2021)
		return faults
	}
	assert.Empty(t, nested(script.MaxNesting))
	faults := nested(5 * script.MaxNesting)
	require.Len(t, faults, 1)
	assert.Contains(t, faults[0].Message, "nested more than")
}
