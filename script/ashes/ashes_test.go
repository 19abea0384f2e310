package ashes_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/ashes"
	"github.com/yonder-engine/yonder/script/internal/scripttest"
)

func TestScripts(t *testing.T) { scripttest.Run(t, "testdata/*.txt", ashes.Compile) }

func TestEveryExampleHasACase(t *testing.T) {
	scripttest.CoverExamples(t, "testdata/spec.txt", "ashes.md")
}

func FuzzCompile(f *testing.F) { scripttest.Fuzz(f, "testdata/*.txt", ashes.Compile) }

func TestWhatToolsLearn(t *testing.T) {
	program, faults := ashes.Compile(script.Source{Name: "a.ash", Text: ":look | TK<near> | NO_UI\n\tgo($é, -2, x, $this)"})
	require.Empty(t, faults)
	assert.Equal(t, []script.Flag{{Name: script.FlagTK, When: "near"}, {Name: script.FlagNoUI}}, program.Routine("look", "").Flags)
	at := func(column int) script.Pos { return script.Pos{File: "a.ash", Line: 2, Column: column} }
	assert.Equal(t, []script.Call{
		{Name: script.CommandThisID, Pos: at(16), Implied: true},
		{Name: "go", Pos: at(2), Args: []script.Arg{
			{Pos: at(5), Const: true, Value: script.Str("é")}, {Pos: at(9), Const: true, Value: script.Num(-2)}, {Pos: at(13)}, {Pos: at(16)},
		}},
	}, program.Calls)
}

func TestNestingIsLimited(t *testing.T) {
	const n = 5 * script.MaxNesting
	var blocks strings.Builder
	for i := range n {
		blocks.WriteString("if true:\n\t" + strings.Repeat("\t", i+1))
	}
	for _, deep := range []string{
		blocks.String(), strings.Repeat("(", n), strings.Repeat("!", n), "x = " + strings.Repeat("-", n),
		strings.Repeat("x = ", n), strings.Repeat("f(", n), strings.Repeat("x is ", n),
	} {
		_, faults := ashes.Compile(script.Source{Name: "a.ash", Text: ":a\n\t" + deep + "x"})
		require.Len(t, faults, 1, deep[:20])
		assert.Contains(t, faults[0].Message, "nested more than")
	}
}

func TestALongChainIsNotNesting(t *testing.T) {
	program, faults := ashes.Compile(script.Source{Name: "a.ash", Text: ":a\n\tprint(0" + strings.Repeat(" + 1", 20_000) + ")"})
	require.Empty(t, faults)
	stage := scripttest.NewStage(program)
	stage.Play(program.Routines[0])
	assert.Equal(t, []string{"print: 20000"}, stage.Output)
}

// The fixtures are those of Escoria's own parser tests.
func TestParserFixtures(t *testing.T) {
	fixtures := map[string]struct {
		errorLines []int
		events     string // those kept
		output     string // of the first
	}{
		"happy_path_full_language":            {nil, "setup, look worker", "print: fallback"},
		"blank_lines_before_dedent":           {nil, "test, second", "print: inside; print: after"},
		"blank_lines_in_nested_blocks":        {nil, "test, second", "print: 1; print: done"},
		"dialog_start_args_with_parens":       {nil, "talk, second", timedMenu},
		"dialog_start_args_without_parens":    {nil, "talk, second", timedMenu},
		"dialog_option_translation_key":       {nil, "talk", "? Uncle Sven sends regards. (key UNCLE_SVEN) | Fallback"},
		"hyphenated_global_identifier":        {nil, "test", `warning: "-" needs two numbers, not "closet-door" and 1, so the result is nil`},
		"identifier_keyword_prefixes":         {nil, "test", "print: 10"},
		"dialog_option_missing_indented_body": {[]int{3}, "second", "print: ok"},
		"dialog_option_missing_right_square":  {[]int{3}, "second", "print: after_dialog"},
		"global_missing_newline":              {[]int{2}, "second", "print: ok"},
		"var_missing_newline":                 {[]int{2}, "second", "print: ok"},
		"grouping_missing_right_paren":        {[]int{2}, "second", "print: ok"},
		"var_grouping_missing_right_paren":    {[]int{2}, "second", "print: ok"},
		"synchronize_after_invalid_done":      {[]int{2}, "second", "print: ok"},
		"synchronize_after_invalid_if":        {[]int{2}, "second", "print: ok"},
		"dialog_error_then_top_level_done":    {[]int{2, 7}, "third", "print: ok"},
		"while_error_then_top_level_break":    {[]int{2, 6}, "third", "print: ok"},
		"done_partial_match":                  {[]int{4}, "", ""},
	}
	folder := testenv.Shared(t, "corpus/escoria/ashes-tests/parser")
	files, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, files, len(fixtures))
	for name, want := range fixtures {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(folder, name+".esc"))
			require.NoError(t, err)
			program, faults := ashes.Compile(script.Source{Name: name, Text: string(data)})
			var lines []int
			for _, fault := range faults {
				assert.False(t, fault.Warning, fault)
				lines = append(lines, fault.Pos.Line)
			}
			assert.Equal(t, want.errorLines, lines, faults)
			var events []string
			stage := scripttest.NewStage(program)
			for i, routine := range program.Routines {
				if events = append(events, routine.Title()); i == 0 {
					stage.Play(routine)
				}
			}
			assert.Equal(t, want.events, strings.Join(events, ", "))
			assert.Equal(t, want.output, strings.Join(stage.Output, "; "))
		})
	}
}

const timedMenu = "? First option | Second option (avatar res://game/dialog_avatars/player.tres) (5s: Second option)"
