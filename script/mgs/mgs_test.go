package mgs

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/yonder-engine/yonder/script"
)

func source(text string) script.Source { return script.Source{Name: "a.mgs", Text: text} }

func compile(t *testing.T, text string) *script.Program {
	t.Helper()
	program, faults := Compile(source(text))
	require.NoError(t, faults.Err())
	return program
}

func TestEveryFaultIsReported(t *testing.T) {
	_, faults := Compile(source(`a {
	wiat 1
	set entity Owl x to 70000
	if (flag b is maybe) { wait 1 }
	load map
}
dialog d { Owl "Fine." > Bare : a }
b { turn entity Owl nort
	if variable n is = 1 then goto a
	register look -> a
	copy b }
a {}`))
	want := []string{
		`2:2: error: expected an action, not "wiat"; did you mean "wait"?`,
		`3:22: error: the u2 value must be a whole number from 0 to 65535, not 70000`,
		`4:16: error: expected true or false, not "maybe"`,
		`5:7: error: expected a name after "map"`,
		`7:26: error: expected the option's label in quotes`,
		`8:21: error: the direction cannot be "nort"; did you mean "north"?`,
		`9:19: error: the comparison cannot be "SET"`,
		`10:2: error: "look" is built in`,
		`11:2: error: copying "b" here would copy it into itself`,
		`12:1: warning: the script a is already defined on line 1`,
	}
	require.Len(t, faults, len(want), faults.Error())
	for i, fault := range faults {
		assert.Contains(t, fault.Error(), want[i])
	}
}

func TestPlayFollowsTheManualWhereExportFollowsTheOriginal(t *testing.T) {
	lines := compile(t, `settings dialog { defaults { alignment TL } defaults { alignment TR } entity Owl { emote 2 } label O { entity Owl } }
		dialog d { O "50\% of $n$, 100\%" }`).Lines
	assert.Equal(t, Style{Last: true, Entity: "Owl", Emote: 2, Alignment: "TOP_RIGHT"}, StyleOf(lines[0].Tags))
	assert.Equal(t, "50% of <n>, 100%", expand(lines[0].Text, func(_ byte, name string) string { return "<" + name + ">" }))
}

func TestExportRefusesOurOwnPhrases(t *testing.T) {
	_, faults := Export(source("a {\n add item key }"))
	assert.ErrorContains(t, faults.Err(), `a.mgs:2:2: error: the Mage engine has no action for "add item key"`)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const text = "a {\n\tif (flag b is true) { // why\n\t\tshow dialog { Owl \"Café…\ntwo\" }\n\t}\n}\n"
	want := compile(t, text)
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	windows, _ := charmap.Windows1252.NewEncoder().String(text)
	for _, data := range []string{utf16, windows, "\uFEFF" + text, strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r")} {
		src, err := script.NewSource("a.mgs", []byte(data))
		require.NoError(t, err)
		got := compile(t, src.Text)
		assert.Equal(t, want.Lines, got.Lines)
		assert.Equal(t, want.Links, got.Links, "the names that saves go by")
	}
}

func TestLimits(t *testing.T) {
	var chain strings.Builder
	for i := range 300 {
		fmt.Fprintf(&chain, "s%d { copy s%d }\n", i, i+1)
	}
	for want, text := range map[string]string{
		"blocks are nested more than": "a {" + strings.Repeat("if (button X) {", 5000) + strings.Repeat("}", 5001),
		"copies are nested more than": chain.String(),
		"with its constants replaced": `const!($a = "` + strings.Repeat("x", 1<<20) + `") dialog d { Owl ` + strings.Repeat("$a ", 40) + "}",
		"longer than 1000 bytes":      strings.Repeat("n", 2000) + " {}",
		"more faults in this file":    strings.Repeat("; ", 5000),
	} {
		_, faults := Compile(source(text))
		assert.ErrorContains(t, faults.Err(), want)
	}
}

func link(t *testing.T, scripts, natlang string) (*Library, script.Diagnostics) {
	t.Helper()
	first, faults := ParseScripts(script.Source{Name: "s.json", Text: scripts})
	second, more := Parse(source(natlang))
	library, linking := Link([]*File{first, second})
	return library, append(append(faults, more...), linking...)
}

func TestSearchAndReplace(t *testing.T) {
	library, faults := link(t, `{"a": [{"action": "COPY_SCRIPT", "script": "b", "doc": "ignored",
		"search_and_replace": {"(go)at": "$1ose", "\"map\":\"yard\"": "\"map\": \"pond\""}}]}`,
		`b { copy feed-goat load map yard show dialog { Owl "Kept." } } feed-goat { load map goat } feed-goose { load map goat-shed }`)
	require.Empty(t, faults)
	reach := library.Reach([]Ref{{Name: "a"}})
	require.Empty(t, reach.Faults)
	assert.Equal(t, []string{NullScript, "a"}, reach.Scripts)
	var names []string
	for _, ref := range reach.Refs {
		names = append(names, ref.Name)
	}
	assert.Equal(t, []string{"goat-shed", "pond", "Owl"}, names)
	programs := library.Programs()
	assert.NotNil(t, programs[1].Routine(programs[0].Links[1].Routine, ""), "the copied dialog can be reached")
}

func TestFaultsInJSON(t *testing.T) {
	for want, text := range map[string]string{
		`s.json:2:2: error: this is not valid JSON`:        "{\"a\": [\n }",
		`did you mean "LOAD_MAP"?`:                         `{"a": [{"action": "LOAD_MAPS"}]}`,
		`s.json:2:1: error: the action LOAD_MAP needs`:     "{\"a\": [\n{\"action\": \"LOAD_MAP\"}]}",
		`the slot must be a whole number from 0 to 2`:      `{"a": [{"action": "SLOT_LOAD", "slot": "1"}]}`,
		`a script's actions must be written in [ ]`:        `{"a": 1}`,
		`copies are nested more than`:                      `{"a": [{"action": "COPY_SCRIPT", "script": "c", "search_and_replace": {"x": "y"}}], "c": [{"action": "COPY_SCRIPT", "script": "c", "search_and_replace": {"x": "y"}}]}`,
		`search_and_replace would make more than`:          `{"a": [{"action": "COPY_SCRIPT", "script": "b", "search_and_replace": {".": "` + strings.Repeat("x", 3000) + `", "x": "` + strings.Repeat("y", 3000) + `"}}]}`,
		`after search_and_replace, this is not valid JSON`: `{"a": [{"action": "COPY_SCRIPT", "script": "b", "search_and_replace": {"\\{": ""}}]}`,
	} {
		_, faults := link(t, text, "b { wait 1 }")
		assert.ErrorContains(t, faults.Err(), want)
	}
}

func TestAFlagAndAVariableMayShareAName(t *testing.T) {
	assert.ElementsMatch(t, []string{"flag/temp", "temp", "lit"}, compile(t, "a { set flag temp on mutate temp = 2 set flag lit on }").Shared)
}

func FuzzNatlang(f *testing.F) {
	for _, src := range append(readSources(f, "testdata/export"), readSources(f, "testdata/invalid")...) {
		f.Add(src.Text)
	}
	f.Add(`a { do say("%SELF%", "hi" 2s) if not do has_item(key) then goto a run file "t.clyde" at b end game as won }`)
	f.Fuzz(func(t *testing.T, text string) {
		program, faults := Compile(source(text))
		require.Equal(t, program == nil, faults.Err() != nil)
		out, faults := Export(source(text))
		require.Equal(t, out == nil, faults.Err() != nil)
	})
}

func FuzzJSON(f *testing.F) {
	f.Add(`{"a": [{"action": "COPY_SCRIPT", "script": "b", "search_and_replace": {"1": "$&0"}}], "b": [{"action": "SLOT_LOAD", "slot": 1}]}`)
	f.Add(`{"a": [{"entity": "Owl", "messages": ["%A% $b$"], "response_type": "SELECT_FROM_SHORT_LIST", "options": [{"label": "x", "script": "a"}]}]}`)
	f.Add(`{"a": {"messages": ["x"], "text_options": {"y": "a"}}}`)
	f.Add(`{"a": [{"action": "CHECK_VARIABLE", "variable": "v", "value": 1, "comparison": "LT", "expected_bool": true, "success_script": "a"}]}`)
	f.Fuzz(func(_ *testing.T, text string) {
		for _, parse := range []func(script.Source) (*File, script.Diagnostics){ParseScripts, ParseDialogs, ParseSerialDialogs} {
			file, faults := parse(source(text))
			if library, more := Link([]*File{file}); faults.Err() == nil && more.Err() == nil {
				library.Reach([]Ref{{Name: "a"}})
				library.Programs()
			}
		}
	})
}
