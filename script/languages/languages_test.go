package languages_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scripttest"
	"github.com/yonder-engine/yonder/script/languages"
)

func TestTheExtensionPicksTheLanguage(t *testing.T) {
	for name, language := range map[string]string{"a.esc": "esc", "b/A.ESC": "esc", "a.Ash": "ashes", "a.act": "action", "a.clyde": "clyde"} {
		assert.True(t, languages.IsScript(name), name)
		program, faults := languages.Compile(script.Source{Name: name}, languages.Options{})
		assert.Empty(t, faults, name)
		assert.Equal(t, language, program.Language)
	}
	for _, name := range []string{"a.txt", "esc", "a.esc/b", "a.esc.bak"} {
		assert.False(t, languages.IsScript(name), name)
		program, faults := languages.Compile(script.Source{Name: name}, languages.Options{})
		assert.ErrorContains(t, faults.Err(), "not a script")
		assert.Empty(t, program.Routines)
	}
}

func TestContentPicksTheDialect(t *testing.T) {
	for language, texts := range map[string][]string{
		"ashes": {
			":a\n\tsay($m, \"x\")", ":a\n  wait (1)", ":a\n\tx = 1", ":a\n\tvar x", ":a\n\tif x:\n\t\tstop", ":a\n\t?!", ":a\n\tpass",
			"# say m x\n:a\n\tstop\n:b\n\tbreak", "global x = 1", ":a | TK | NO_UI\n\tstop", ":use \"key\"", ":a\n\tstop # why",
		},
		"esc": {
			":a\nsay m \"x(1)\"", ":a\n\tsay m \"a = b\"", ":a\n\t> [x]", ":a\n\t?", ":a\nstop\n\tpass", ":a\n\tstop [x]",
			":a\n\tvariant x", ":a\ndebug ====", ":use \"key\"\n\twait 1", ":a | TK NO_HUD", "",
		},
	} {
		for _, text := range texts {
			program, _ := languages.Compile(script.Source{Name: "a.esc", Text: text}, languages.Options{})
			assert.Equal(t, language, program.Language, text)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for name, text := range map[string]string{
		"classic.esc": ":a\n>\n\tsay m \"é\"\n",
		"ashes.esc":   ":a\n\tif true:\n\t\tsay($m, \"é\")\n",
		"scene.act":   "if true:\n\tdo say($m, \"é\"):\n",
	} {
		for _, variant := range []string{
			strings.ReplaceAll(text, "\n", "\r"), strings.ReplaceAll(text, "\n", " \t\r\n\r\n"), strings.ReplaceAll(text, "\t", "  "),
			strings.ReplaceAll(text, " ", "\u00a0"), strings.TrimSpace(text), "\uFEFF" + text,
		} {
			program, faults := languages.Compile(script.Source{Name: name, Text: variant}, languages.Options{})
			require.Empty(t, faults, "%q", variant)
			stage := scripttest.NewStage(program)
			stage.Play(program.Routines[0])
			assert.Equal(t, []string{"m: é"}, stage.Output, "%q", variant)
		}
	}
}
