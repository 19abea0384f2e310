package clyde_test

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/clyde"
	"github.com/yonder-engine/yonder/internal/testenv"
)

// A .cases file holds dialogues and what they should give:
//
//	=== the case's name
//	the dialogue
//	--- times=2 choose=0,1 show=x      (any of these, or none; a case may have several runs)
//	<Speaker> a line <$id> <#tag>
//	? a title [first option | second option]
//	! event("argument")
//	.                                   (the end)
//	x = 1                               (a variable asked for by show)
//
// In a dialogue, "<< FILE 3-5" stands for those lines of a spec, "<<< FILE 3-5" for
// the same indented, and "~~~" begins another dialogue that should give the same.
type scriptCase struct {
	name    string
	sources []string
	runs    []string // each its settings, a line break, and the transcript
}

func readCases(t testing.TB, path string) []scriptCase {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	var cases []scriptCase
	for _, chunk := range strings.Split("\n"+strings.ReplaceAll(string(data), "\r", ""), "\n=== ")[1:] {
		parts := strings.Split(chunk, "\n---")
		name, source, _ := strings.Cut(parts[0], "\n")
		require.Greater(t, len(parts), 1, "%s has no expected output", name)
		cases = append(cases, scriptCase{name, strings.Split(source, "\n~~~\n"), parts[1:]})
	}
	require.NotEmpty(t, cases)
	return cases
}

func (c scriptCase) check(t *testing.T) {
	for _, source := range c.sources {
		source = includeSpecs(t, source)
		for _, run := range c.runs {
			settings, want, _ := strings.Cut(run, "\n")
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				got := transcribe(t, strings.ReplaceAll(source, "\n", lineEnd), settings, lineEnd == "\r\n")
				require.Equal(t, strings.TrimSpace(want), got, "with line end %q", lineEnd)
			}
		}
	}
}

func specLines(t *testing.T, name string) []string {
	data, err := os.ReadFile(testenv.Shared(t, "specs/"+name))
	require.NoError(t, err)
	return strings.Split(string(data), "\n")
}

func includeSpecs(t *testing.T, source string) string {
	var lines []string
	for line := range strings.SplitSeq(source, "\n") {
		if !strings.HasPrefix(line, "<<") {
			lines = append(lines, line)
			continue
		}
		var arrows, file string
		var from, to int
		_, err := fmt.Sscanf(line, "%s %s %d-%d", &arrows, &file, &from, &to)
		require.NoError(t, err)
		for _, included := range specLines(t, file)[from-1 : to] {
			lines = append(lines, strings.Repeat("\t", len(arrows)-2)+included)
		}
	}
	return strings.Join(lines, "\n")
}

func transcribe(t *testing.T, source, settings string, reload bool) string {
	var run recordedRun
	var shown []string
	for setting := range strings.FieldsSeq(settings) {
		key, list, _ := strings.Cut(setting, "=")
		for value := range strings.SplitSeq(list, ",") {
			n, _ := strconv.Atoi(value)
			switch key {
			case "times":
				run.Times = n
			case "choose":
				run.Choose = append(run.Choose, n)
			case "show":
				shown = append(shown, value)
			default:
				t.Fatalf("unknown setting %q", key)
			}
		}
	}
	p := player{t: t, reload: reload, load: func(config *clyde.Config) (*clyde.Dialogue, error) { return clyde.Parse(source, config) }}
	var lines []string
	for _, e := range p.play(run) {
		lines = append(lines, e.String())
	}
	for _, name := range shown {
		lines = append(lines, name+" = "+p.dialogue.Variable(name).Quoted())
	}
	return strings.Join(lines, "\n")
}

func (e entry) String() string {
	text := e.Text
	if e.Speaker != "" {
		text = "<" + e.Speaker + "> " + text
	}
	switch e.Type {
	case "end":
		return "."
	case "event":
		args := make([]string, len(e.Args))
		for i, arg := range e.Args {
			args[i] = arg.Quoted()
		}
		return fmt.Sprintf("! %s(%s)", e.Name, strings.Join(args, ", "))
	case "options":
		return fmt.Sprintf("%s [%s]", strings.TrimSpace("? "+text), strings.Join(e.Options, " | "))
	}
	if e.ID != "" {
		text += " <$" + e.ID + ">"
	}
	for _, tag := range e.Tags {
		text += " <#" + tag + ">"
	}
	return text
}

func TestLanguage(t *testing.T) {
	for _, c := range readCases(t, "testdata/language.cases") {
		t.Run(c.name, c.check)
	}
}

func TestSpecExamples(t *testing.T) {
	for _, c := range readCases(t, "testdata/spec.cases") {
		t.Run(c.name, c.check)
	}
}

// The spec's examples that need a dictionary or a second file.
const (
	specSuffixLine  = "<< clyde.md 205-205"
	specDictionary  = "<< clyde.md 212-214"
	specPronounLine = "<< clyde.md 224-224"
	specShuffles    = "<< clyde.md 764-769"
	specNested      = "<< clyde.md 777-795"
	specLink        = "<< clyde.md 1027-1029"
)

func TestEverySpecExampleHasATest(t *testing.T) {
	data, err := os.ReadFile("testdata/spec.cases")
	require.NoError(t, err)
	covered := string(data) + specSuffixLine + specDictionary + specPronounLine + specShuffles + specNested + specLink
	fence, start, examples := "", 0, 0
	for i, line := range specLines(t, "clyde.md") {
		switch {
		case !strings.HasPrefix(line, "```"):
		case fence == "":
			fence, start = line, i+2
		default:
			if fence == "```" {
				examples++
				require.True(t, strings.Contains(covered, fmt.Sprintf("<< clyde.md %d-%d", start, i)), "no test of lines %d-%d", start, i)
			}
			fence = ""
		}
	}
	require.Greater(t, examples, 30)
}
