package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
)

func TestPlayRehearsesAScriptWithStandIns(t *testing.T) {
	t.Chdir(gametest.Folder(t, `-- a.ash --
:first
	pass
:talk
	walk_block($anyone, $anywhere)
	wait(3600)
	play_snd("missing.ogg")
	set_state($door, "open")
	say($anyone, "{coins} coins, door " + get_state($door), "KEY")
	print(name)
	?!
		- "Bye"
			done
`))
	got := runTool("", "play", "a.ash", "--start", "talk", "--json", "--set", "coins=3", "--set", "name=Ann, B.", "--choose", "0")
	assert.Equal(t, outcome{exitFine, `{"type":"command","name":"walk_block","args":["anyone","anywhere"]}
{"type":"command","name":"wait","args":[3600]}
{"type":"command","name":"play_snd","args":["missing.ogg"]}
{"type":"command","name":"set_state","args":["door","open"]}
{"type":"line","speaker":"anyone","text":"3 coins, door open","id":"KEY"}
{"type":"print","text":"Ann, B."}
{"type":"options","options":["Bye"]}
{"type":"end"}
`, ""}, got)
}

func TestPlayRefusesWhatCannotBeDone(t *testing.T) {
	t.Chdir(gametest.Folder(t, "-- a.clyde --\n* x\n-- b.ash --\n:a\n\twhile true:\n\t\twait(1)\n-- c.ash --\n:a\n\tfrob()\n"))
	for line, want := range map[string]string{
		"a.clyde --choose 4":  "a.clyde:1:1: error: there is no option 4",
		"a.clyde --start end": `has no event or block "end"`,
		"b.ash":               "b.ash:3:3: error: the script does not end",
		"c.ash":               `c.ash:2:2: error: there is no command "frob"`,
	} {
		got := runTool("", strings.Fields("play "+line)...)
		assert.Equal(t, exitFaults, got.status, line)
		assert.Contains(t, got.err, want)
	}
}

func TestPlayKeepsControlSequencesFromTheTerminal(t *testing.T) {
	t.Chdir(gametest.Folder(t, "-- a.clyde --\nred\x1b[31m\u009b2J\a\n"))
	for _, args := range [][]string{{"play", "a.clyde"}, {"play", "a.clyde", "--json"}} {
		got := runTool("", args...)
		assert.Contains(t, got.out, "red")
		assert.False(t, strings.ContainsAny(got.out, "\x1b\u009b\a"), "%q", got.out)
	}
}

func TestPlayPlaysAGameAsText(t *testing.T) {
	got := runTool("look door\nlook key\n7\n0\n", "play", gametest.Folder(t, dock))
	assert.Equal(t, outcome{exitFine, `== dock ==
Here: key
> > player: A key.
  0) Take it
  1) Leave it
> Type a number from 0 to 1.
> The end. rich
`, "warning: do look door: room \"dock\" has no object \"door\"\n"}, got)
}

func TestPlaySaysWhatCanBeTyped(t *testing.T) {
	for _, word := range []string{"help", "look", "inventory"} {
		got := runTool(word+"\n", "play", gametest.Folder(t, dock))
		assert.Contains(t, got.out, "Here: key\nType a verb and an object", word)
		assert.Empty(t, got.err, word)
	}
}

func TestPlayReproducesTheClydeCorpus(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus/clyde"), "*.json"))
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		var runs []struct {
			Block      string
			Choose     []int
			Times      int
			Externals  map[string]json.RawMessage
			Transcript json.RawMessage
		}
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal(data, &runs))
		for i, r := range runs {
			choices := strings.ReplaceAll(strings.Trim(fmt.Sprint(r.Choose), "[]"), " ", ",")
			args := []string{"play", strings.TrimSuffix(file, "json") + "clyde", "--json", "--start=" + r.Block, "--choose=" + choices, fmt.Sprint("--times=", max(r.Times, 1))}
			for name, value := range r.Externals {
				args = append(args, fmt.Sprintf("--set=%s=%s", name, value))
			}
			got := runTool("", args...)
			assert.Equal(t, exitFine, got.status, got.err)
			assert.JSONEq(t, string(r.Transcript), "["+strings.ReplaceAll(strings.TrimSpace(got.out), "\n", ",")+"]", "%s, run %d", filepath.Base(file), i)
		}
	}
}

func TestCheckAcceptsAndRefusesTheClydeCorpus(t *testing.T) {
	corpus := testenv.Shared(t, "corpus/clyde")
	for pattern, status := range map[string]int{"*.clyde": exitFine, "lenient/*.clyde": exitFine, "invalid/*.clyde": exitFaults} {
		files, err := filepath.Glob(filepath.Join(corpus, pattern))
		require.NoError(t, err)
		require.NotEmpty(t, files)
		for _, file := range files {
			got := runTool("", "check", "--syntax", file)
			assert.Equal(t, status, got.status, file)
			if status == exitFaults {
				assert.Regexp(t, `\.clyde:\d+:\d+: error: \S`, got.err)
			}
		}
	}
}
