package mgs

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/mgs.md")

func phraseTable(conditions bool) string {
	var rows []string
	for _, def := range actionDefs {
		if def.condition != conditions {
			continue
		}
		var phrases []string
		for text := range strings.SplitSeq(def.phrases, "|") {
			words := slices.DeleteFunc(strings.Fields(text), func(word string) bool { return strings.Contains(word, "=") })
			phrases = append(phrases, "`"+strings.ReplaceAll(strings.Join(words, " "), "[not]", "(not)")+"`")
		}
		name := "`" + def.name + "`"
		if def.ours {
			name = "ours"
		}
		rows = append(rows, fmt.Sprintf("| %s | %s |\n", strings.Join(phrases, "<br>"), name))
	}
	slices.Sort(rows)
	return "| Phrase | Action |\n|---|---|\n" + strings.Join(rows, "")
}

func TestTheManualListsEveryPhraseAndItsExampleCompiles(t *testing.T) {
	const page = "../../docs/mgs.md"
	data, err := os.ReadFile(page)
	require.NoError(t, err)
	want := string(data)
	for marker, conditions := range map[string]bool{"<!-- actions -->\n": false, "<!-- conditions -->\n": true} {
		require.Contains(t, want, marker)
		want = regexp.MustCompile("(?s)"+marker+".*?<!-- end -->").ReplaceAllLiteralString(want, marker+phraseTable(conditions)+"<!-- end -->")
	}
	if *update {
		require.NoError(t, os.WriteFile(page, []byte(want), 0o644))
		return
	}
	assert.Equal(t, want, string(data), "run: go test ./script/mgs -run Manual -update")
	compile(t, strings.Split(want, "```")[1])
}
