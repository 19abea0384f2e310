package scripttest

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

var (
	markdownExample = regexp.MustCompile("(?s)\n```\n(.*?)\n```")
	rstExample      = regexp.MustCompile(`\.\. code-block::\n\n((?:   .*\n|\n)+)`)
)

// Examples returns the code blocks of a language's spec, which is read in place beside the checkout.
func Examples(t *testing.T, spec string) []string {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "specs/"+spec))
	require.NoError(t, err)
	text := script.Source{Text: string(data)}.Unix() + "\n"
	var examples []string
	for _, match := range markdownExample.FindAllStringSubmatch(text, -1) {
		examples = append(examples, match[1])
	}
	for _, match := range rstExample.FindAllStringSubmatch(text, -1) {
		examples = append(examples, strings.TrimSpace(strings.ReplaceAll("\n"+match[1], "\n   ", "\n")))
	}
	return examples
}

// CoverExamples fails unless each example of a spec is in a case of the files that match pattern.
// One that is only a form to fill in is covered by a case whose title ends in "(form N)".
func CoverExamples(t *testing.T, pattern, spec string) {
	t.Helper()
	var all strings.Builder
	chunks(t, pattern, func(title, text string) { all.WriteString(title + "\n" + text + "\n") })
	examples := Examples(t, spec)
	require.NotEmpty(t, examples)
	for i, example := range examples {
		covered := strings.Contains(all.String(), fmt.Sprintf("#: spec %s %d\n", spec, i+1)) ||
			strings.Contains(all.String(), fmt.Sprintf("(form %d)\n", i+1))
		assert.True(t, covered, "no case has example %d:\n%s", i+1, example)
	}
}
