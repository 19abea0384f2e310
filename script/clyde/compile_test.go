package clyde_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/clyde"
)

func compile(text string) (*script.Program, script.Diagnostics) {
	return clyde.Compile(script.Source{Name: "t", Text: text})
}

// requireFaults checks every diagnostic, in order, against the start of its text after the file's name.
func requireFaults(t *testing.T, text string, want ...string) {
	t.Helper()
	program, diagnostics := compile(text)
	require.NotNil(t, program.Routine("", ""))
	got := make([]string, len(diagnostics))
	for i, d := range diagnostics {
		if got[i] = strings.TrimPrefix(d.Error(), "t:"); i < len(want) && strings.HasPrefix(got[i], want[i]) {
			got[i] = want[i]
		}
	}
	require.Equal(t, strings.Join(want, "\n"), strings.Join(got, "\n"), "in:\n%.300s", text)
}

func TestInvalidFiles(t *testing.T) {
	want := map[string]string{
		"assignment_in_condition":    `1:11: error: a condition cannot assign with "="; write "==" to compare`,
		"condition_without_content":  `1:1: error: this condition applies to nothing`,
		"dangling_operator":          `1:15: error: expected a value or a variable after "and", but found "}"`,
		"indented_block_body":        `2:5: error: this line is indented, but nothing above it takes indented lines`,
		"link_after_content":         `2:1: error: @link must come before everything else`,
		"match_branch_after_default": `4:5: error: this branch can never be reached; "default" must be the last`,
		"match_without_branches":     `1:1: error: this match has no branches`,
		"mixed_condition_and_set":    `1:15: error: a condition cannot go on after a comma`,
		"option_without_label":       `1:1: error: this option has no label`,
		"set_literal_target":         `1:7: error: expected the name of a variable to set, but found "1"`,
		"set_without_value":          `1:11: error: expected a value or a variable after "=", but found "}"`,
		"speaker_without_text":       `1:1: error: "Mara" has nothing to say`,
		"stray_close_bracket":        `2:1: error: this ")" closes no variation`,
		"tag_without_text":           `1:1: error: an id or a tag goes after a line's text`,
		"trigger_unclosed_arguments": `1:18: error: expected "," or ")" in the arguments of "e", but found "}"`,
		"trigger_without_name":       `1:11: error: expected the name of an event to trigger`,
		"unclosed_logic":             `1:7: error: this "{" is never closed`,
		"unclosed_variation":         `1:1: error: this variation is never closed`,
		"unknown_variation_mode":     `1:3: error: "sometimes" is not a kind of variation`,
	}
	paths, err := filepath.Glob("testdata/invalid/*.clyde")
	require.NoError(t, err)
	require.Len(t, paths, len(want))
	for name, message := range want {
		data, err := os.ReadFile("testdata/invalid/" + name + ".clyde")
		require.NoError(t, err)
		requireFaults(t, string(data), message)
	}
}

// Each case of faults.cases is a dialogue, a line "---", and the start of each of its diagnostics.
func TestFaults(t *testing.T) {
	data, err := os.ReadFile("testdata/faults.cases")
	require.NoError(t, err)
	cases := strings.Split("\n"+strings.ReplaceAll(string(data), "\r", ""), "\n=== ")[1:]
	require.NotEmpty(t, cases)
	for _, c := range cases {
		name, c, _ := strings.Cut(c, "\n")
		text, want, _ := strings.Cut(c, "\n---\n")
		t.Run(name, func(t *testing.T) {
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				requireFaults(t, strings.ReplaceAll(text, "\n", lineEnd), strings.Split(strings.TrimSpace(want), "\n")...)
			}
		})
	}
}

func TestNestingIsLimited(t *testing.T) {
	stairs := func(line string, n int) string {
		var text strings.Builder
		for i := range n {
			text.WriteString(strings.Repeat(" ", i) + line + "\n")
		}
		return text.String()
	}
	requireFaults(t, stairs("* a", script.MaxNesting))
	requireFaults(t, stairs("* a", script.MaxNesting+50), "201:201: error: this is nested more than 200 deep")
	const n = 100_000
	for _, text := range []string{
		"{ " + strings.Repeat("(", n) + "a" + strings.Repeat(")", n) + " } x",
		"{ " + strings.Repeat("not ", n) + "a } x",
		"{ " + strings.Repeat("- ", n) + "a } x",
		"{ " + strings.Repeat("2 ^ ", n) + "a } x",
		strings.Repeat("(\n-", n),
		strings.Repeat("{ match a\n1: ", n),
	} {
		_, diagnostics := compile(text)
		require.ErrorContains(t, diagnostics.Err(), "nested more than 200 deep")
	}
}

// These would take minutes, or overflow the stack, if any step were quadratic or recursive in a line's length.
func TestLongInput(t *testing.T) {
	const n = 100_000
	for _, c := range []struct{ start, repeated, end string }{
		{"{ set a = 1", " + 1", " }"},
		{"{ set a", " = a", " }"},
		{"x", " #é #t", " y"},
		{"x", " #t", " y"},
		{"x", " { a }", ""},
		{"x", " %@é% %@a%", ""},
		{"x ", `\`, ""},
		{"x\n", " more\n", ""},
		{"", "'tis\n", ""},
		{"", "(x\n", ""},
		{"{ set a = 'x'", " + 'x'", " }"},
	} {
		_, diagnostics := compile(c.start + strings.Repeat(c.repeated, n) + c.end)
		require.NoError(t, diagnostics.Err(), c.repeated)
	}
	for _, repeated := range []string{"{\n", "{ 1 2 }", "{ 'x }", "{ \"\n", ")\n"} {
		_, diagnostics := compile(strings.Repeat(repeated, n))
		require.Len(t, diagnostics, 1000, repeated)
	}
}

func TestWhatToolsCanRead(t *testing.T) {
	program, diagnostics := compile(`@link shop = ../town/shop
Zoë: Hi %@name% \%@no% $hi&@mood #glad { set @met = @day }
{ trigger walk("door", -2, x + 1) }
== two
Well?
    * Go $go
        -> @shop.open up
`)
	require.Empty(t, diagnostics)
	at := func(line, column int) script.Pos { return script.Pos{File: "t", Line: line, Column: column} }
	require.Equal(t, "clyde", program.Language)
	require.Equal(t, at(4, 1), program.Routine("two", "").Pos)
	require.Equal(t, []script.Line{
		{Pos: at(2, 1), Speaker: "Zoë", Text: `Hi %@name% \%@no%`, Key: "hi", Tags: []string{"glad"}},
		{Pos: at(6, 7), Text: "Go", Key: "go", Number: 1, Fixed: true, Verbatim: true},
		{Pos: at(5, 1), Text: "Well?", Fixed: true, Verbatim: true},
	}, program.Lines)
	require.ElementsMatch(t, []script.Use{
		{Name: "name", Pos: at(2, 10)}, {Name: "mood", Pos: at(2, 28)}, {Name: "met", Pos: at(2, 46), Write: true}, {Name: "day", Pos: at(2, 53)},
	}, program.Uses)
	require.Equal(t, []script.Call{{Name: "walk", Pos: at(3, 11), Trigger: true, Args: []script.Arg{
		{Pos: at(3, 16), Const: true, Value: script.Str("door")}, {Pos: at(3, 24), Const: true, Value: script.Num(-2)}, {Pos: at(3, 28)},
	}}}, program.Calls)
	require.Equal(t, []script.Link{{File: "../town/shop", Routine: "open up", Pos: at(7, 12)}}, program.Links)
}
