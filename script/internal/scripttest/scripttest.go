// Package scripttest runs script tests that are data files, so that a new case needs no Go.
//
// A file holds cases, each begun by "=== title". Within a case, these marks may
// follow a line of script or stand alone, and are cut off before it is compiled:
//
//	#> text          the next line of output, as [Stage] records it; "..." at its end matches the rest
//	#! [7:] text     an error on this line [in column 7] whose message holds the text
//	#~ [7:] text     likewise, a warning
//	#: choose 0 2    the options to pick
//	#: set x 3       a shared variable's first value, as JSON or text
//	#: run use key   a routine to run, with any target; may be repeated; the default is the first
//	#: name a.act    the file's name
//	#: uses x=@3:5   all uses of shared variables: name, "=" for a write or "!" if required, line and column
//	#: spec FILE N   stands for the Nth example of a spec, indented as the mark is; see [Examples]
//
// Directives act in the order written. A fault marked above the first line of script may be on any line.
// Each case runs as written, again with a save and load at every wait, and again with CRLF line ends.
package scripttest

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
)

// Compiler is a language's Compile.
type Compiler func(script.Source) (*script.Program, script.Diagnostics)

type testCase struct {
	src        script.Source
	output     []string
	faults     []expectedFault
	directives [][]string
}

type expectedFault struct {
	line, column int
	text         string
	warning      bool
}

// chunks calls visit with the title and text of each case in the files that match pattern.
func chunks(t testing.TB, pattern string, visit func(title, text string)) {
	t.Helper()
	files, err := filepath.Glob(pattern)
	require.NoError(t, err)
	require.NotEmpty(t, files, pattern)
	for _, file := range files {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		for _, chunk := range strings.Split("\n"+script.Source{Text: string(data)}.Unix(), "\n=== ")[1:] {
			title, text, _ := strings.Cut(chunk, "\n")
			visit(filepath.Base(file)+"/"+title, text)
		}
	}
}

// Run runs the cases in the files that match pattern.
func Run(t *testing.T, pattern string, compile Compiler) {
	t.Helper()
	chunks(t, pattern, func(title, text string) {
		t.Run(title, func(t *testing.T) {
			c := parseCase(t, text)
			require.NotZero(t, len(c.output)+len(c.faults)+len(c.argsOf("uses")), "the case expects nothing")
			c.check(t, compile, false)
			c.check(t, compile, true)
			c.src.Text = strings.ReplaceAll(c.src.Text, "\n", "\r\n")
			c.check(t, compile, false)
		})
	})
}

var (
	markPattern   = regexp.MustCompile(`(?:^|[ \t])#([>!~:])(?: |$)`)
	columnPattern = regexp.MustCompile(`^(\d+): `)
)

func parseCase(t *testing.T, text string) testCase {
	t.Helper()
	c := testCase{src: script.Source{Name: "test"}}
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		marks, parts := markPattern.FindAllStringSubmatch(line, -1), markPattern.Split(line, -1)
		if marks == nil || strings.TrimSpace(parts[0]) != "" {
			lines = append(lines, parts[0])
		}
		for i, mark := range marks {
			content := strings.TrimSpace(parts[i+1])
			switch words := strings.Fields(content); {
			case mark[1] == ">":
				c.output = append(c.output, content)
			case mark[1] != ":":
				c.faults = append(c.faults, parseFault(len(lines), content, mark[1] == "~"))
			case words[0] == "spec":
				for row := range strings.SplitSeq(Examples(t, words[1])[atoi(t, words[2])-1], "\n") {
					lines = append(lines, line[:strings.Index(line, "#")]+row)
				}
			case words[0] == "name":
				c.src.Name = words[1]
			default:
				require.Contains(t, []string{"choose", "set", "run", "uses"}, words[0])
				c.directives = append(c.directives, words)
			}
		}
	}
	c.src.Text = strings.Join(lines, "\n")
	return c
}

func parseFault(line int, text string, warning bool) expectedFault {
	fault := expectedFault{line: line, text: text, warning: warning}
	if match := columnPattern.FindStringSubmatch(text); match != nil {
		fault.column, _ = strconv.Atoi(match[1])
		fault.text = text[len(match[0]):]
	}
	return fault
}

func atoi(t *testing.T, text string) int {
	t.Helper()
	n, err := strconv.Atoi(text)
	require.NoError(t, err)
	return n
}

// argsOf returns the arguments of each directive of one kind.
func (c *testCase) argsOf(name string) [][]string {
	var all [][]string
	for _, words := range c.directives {
		if words[0] == name {
			all = append(all, words[1:])
		}
	}
	return all
}

func (c *testCase) check(t *testing.T, compile Compiler, reload bool) {
	t.Helper()
	program, faults := compile(c.src)
	c.checkFaults(t, faults)
	for _, want := range c.argsOf("uses") {
		assert.ElementsMatch(t, want, describeUses(program))
	}
	got := c.play(t, program, reload)
	for i, want := range c.output {
		if start, open := strings.CutSuffix(want, "..."); open && i < len(got) && strings.HasPrefix(got[i], start) {
			got[i] = want
		}
	}
	require.Equal(t, strings.Join(c.output, "\n"), strings.Join(got, "\n"), "reloading at every wait: %v", reload)
}

func (c *testCase) checkFaults(t *testing.T, faults script.Diagnostics) {
	t.Helper()
	require.Len(t, faults, len(c.faults), "%v", faults.Error())
	for i, want := range c.faults {
		got := faults[i]
		assert.Contains(t, got.Message, want.text)
		assert.Equal(t, want.warning, got.Warning, "whether this is a warning: %v", got)
		if want.line > 0 {
			assert.Equal(t, want.line, got.Pos.Line, "the line of %v", got)
		}
		if want.column > 0 {
			assert.Equal(t, want.column, got.Pos.Column, "the column of %v", got)
		}
	}
}

func describeUses(program *script.Program) []string {
	var uses []string
	for _, use := range program.Uses {
		mark := ""
		if use.Write {
			mark = "="
		} else if use.Required {
			mark = "!"
		}
		uses = append(uses, fmt.Sprintf("%s%s@%d:%d", use.Name, mark, use.Pos.Line, use.Pos.Column))
	}
	return uses
}

func (c *testCase) play(t *testing.T, program *script.Program, reload bool) []string {
	t.Helper()
	stage := NewStage(program)
	if reload {
		stage.AtWait = func() { require.NoError(t, stage.Reload(t, program)) }
	}
	for _, words := range c.directives {
		switch args := words[1:]; words[0] {
		case "choose":
			for _, arg := range args {
				stage.Choices = append(stage.Choices, atoi(t, arg))
			}
		case "set":
			stage.Store.Shared().Set(args[0], script.ParseValue(strings.Join(args[1:], " ")))
		case "run":
			name, target, _ := strings.Cut(strings.Join(args, " "), " ")
			require.NotNil(t, program.Routine(name, target), "the routine %q", args)
			stage.Play(program.Routine(name, target))
		}
	}
	if c.argsOf("run") == nil && len(program.Routines) > 0 {
		stage.Play(program.Routines[0])
	}
	assert.Empty(t, stage.Choices, "choices left over")
	return stage.Output
}
