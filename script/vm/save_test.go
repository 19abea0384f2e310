package vm_test

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scripttest"
	"github.com/yonder-engine/yonder/script/vm"
)

// speeches makes an event from texts separated by "|". One with a bracket is a statement; any other is said.
func speeches(t *testing.T, texts string) *script.Program {
	t.Helper()
	event := ":a\n"
	for text := range strings.SplitSeq(texts, "|") {
		if !strings.Contains(text, "(") {
			text = `say($m, "` + text + `")`
		}
		event += "\t" + text + "\n"
	}
	return compile(t, event)
}

func TestSavesSurviveEdits(t *testing.T) {
	const before = "Good morning|The tide is truning|Mind the gulls|Goodbye"
	for edit, c := range map[string]struct{ after, rest string }{
		"none":                {before, "Mind the gulls|Goodbye"},
		"inserted before":     {"Hello|Good morning|Well now|The tide is truning|Mind the gulls|Goodbye", "Mind the gulls|Goodbye"},
		"inserted after":      {"Good morning|The tide is truning|At last|Mind the gulls|Goodbye", "At last|Mind the gulls|Goodbye"},
		"mended":              {"Good morning|The tide is turning|Mind the gulls|Goodbye", "Mind the gulls|Goodbye"},
		"mended and inserted": {"Good morning|Look there|The tide is turning|Quick|Goodbye", "Quick|Goodbye"},
		"translated":          {"Guten Morgen|Die Flut kommt|Achtung, Möwen|Tschüss", "Achtung, Möwen|Tschüss"},
		"moved":               {"Good morning|Mind the gulls|Goodbye|The tide is truning|So", "So"},
		"others deleted":      {"The tide is truning|Goodbye", "Goodbye"},
		"deleted":             {"Good morning|Mind the gulls|Goodbye", ""},
		"replaced by a walk":  {"Good morning|walk($m, $pier)|Mind the gulls|Goodbye", ""},
	} {
		t.Run(edit, func(t *testing.T) {
			stage := begin(t, speeches(t, before))
			stage.Step()
			stage.Step()
			err := stage.Reload(t, speeches(t, c.after))
			if c.rest == "" {
				require.ErrorIs(t, err, vm.ErrMoved)
				return
			}
			require.NoError(t, err)
			stage.Resume()
			assert.Equal(t, c.rest, strings.ReplaceAll(strings.Join(stage.Output[2:], "|"), "m: ", ""))
		})
	}
}

func TestASaveInARoutineThatIsGone(t *testing.T) {
	stage := begin(t, compile(t, ":a\n\tx = 1\n\twait(1)"))
	stage.Step()
	require.ErrorIs(t, stage.Reload(t, compile(t, ":b\n\twait(1)")), vm.ErrMoved)
	assert.Equal(t, script.Num(1), stage.Store.Shared().Get("x"), "the variables are kept")
}

func TestLocalsAreSavedByName(t *testing.T) {
	stage := begin(t, compile(t, ":a\n\tvar x = 1\n\tvar y = 2\n\twait(1)\n\tprint(x)"))
	stage.Step()
	require.NoError(t, stage.Reload(t, compile(t, ":a\n\tvar z = 3\n\tvar y = 2\n\tvar x = 1\n\twait(1)\n\tc(x, y, z)")))
	stage.Resume()
	assert.Equal(t, []string{"wait(1)", "c(1, 2, nil)"}, stage.Output)
}

func TestAnOpenMenuSurvivesEdits(t *testing.T) {
	stage := begin(t, compile(t, twoOptions))
	stage.Step()
	require.NoError(t, stage.Thread.Choose(1))
	edited := strings.NewReplacer(`		- "Add"`, "\t\t- \"New\"\n\t\t\tpass\n\t\t- \"Add\"", `"Leave"`, `"Leave now"`).Replace(twoOptions)
	require.NoError(t, stage.Reload(t, compile(t, edited)))
	stage.Resume()
	assert.Equal(t, []string{"? Add | Leave", "print: 0"}, stage.Output)
}

func TestWhatAStatementRemembersFollowsIt(t *testing.T) {
	// Each statement prints what it remembers, then remembers the length of its text.
	remembering := func(texts ...string) *script.Program {
		b := script.NewBuilder("a", "test")
		b.Routine("a", "", script.Pos{})
		for _, text := range texts {
			statement := b.Statement(script.Pos{}, text)
			b.Emit(script.OpRecall, statement, 0)
			b.Call(script.Call{Name: script.CommandPrint, Args: make([]script.Arg, 1)})
			b.Emit(script.OpPop, 0, 0)
			b.Const(script.Num(float64(len(text))))
			b.Emit(script.OpRemember, statement, 0)
		}
		return b.Finish()
	}
	stage := begin(t, remembering("apple", "fig", "quince"))
	stage.Step()
	require.NoError(t, stage.Reload(t, remembering("melon", "apple", "quince")))
	stage.Play(stage.Program.Routines[0])
	assert.Equal(t, []string{"print: nil", "print: 5", "print: 6"}, stage.Output[3:])
}

func TestTheRandomStateIsSaved(t *testing.T) {
	stage := scripttest.NewStage(compile(t, ":a"))
	stage.Store.Random(6)
	want := stage.Store.Clone().Random(1 << 30)
	require.NoError(t, stage.Reload(t, stage.Program))
	assert.Equal(t, want, stage.Store.Random(1<<30))
}

func TestADamagedSaveIsRefusedOrRuns(t *testing.T) {
	program := compile(t, twoOptions+"\n\tc(1, wait(2))")
	stage := begin(t, program)
	refused, ran := 0, 0
	stage.Choices = []int{0, 1}
	stage.AtWait = func() {
		var saver vm.Saver
		data, err := json.Marshal(saver.Thread(&stage.Thread))
		require.NoError(t, err)
		restorer := vm.NewRestorer(saver.Outlines, func(_, name, target string) *script.Routine { return program.Routine(name, target) })
		for _, at := range regexp.MustCompile(`\d+`).FindAllIndex(data, -1) {
			for _, number := range strings.Fields("-1 0 1 2 3 4 5 6 7 8 9 10 999") {
				var saved vm.SavedThread
				require.NoError(t, json.Unmarshal([]byte(string(data[:at[0]])+number+string(data[at[1]:])), &saved))
				other := scripttest.NewStage(program)
				if other.Thread, err = restorer.Thread(saved); err != nil {
					require.ErrorIs(t, err, vm.ErrMoved)
					refused++
					continue
				}
				other.Choices = []int{0, 0, 0}
				require.NotPanics(t, other.Resume)
				ran++
			}
		}
	}
	stage.Resume()
	assert.Positive(t, refused)
	assert.Positive(t, ran)
}
