package vm_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/ashes"
	"github.com/yonder-engine/yonder/script/internal/scripttest"
	"github.com/yonder-engine/yonder/script/vm"
)

func compile(t *testing.T, text string) *script.Program {
	t.Helper()
	program, faults := ashes.Compile(script.Source{Name: "a.ash", Text: text})
	require.Empty(t, faults)
	return program
}

// begin returns a stage whose thread has entered the first routine.
func begin(t *testing.T, program *script.Program) *scripttest.Stage {
	t.Helper()
	stage := scripttest.NewStage(program)
	require.NoError(t, stage.Thread.Enter(program.Routines[0], "owner"))
	return stage
}

func machineOf(stage *scripttest.Stage) *vm.Machine {
	return &vm.Machine{Host: stage, Store: stage.Store}
}

func TestAFaultEndsTheThreadAndNamesItsPlace(t *testing.T) {
	stage := begin(t, compile(t, ":a\n\tx = 1\n\tx = 2 + fail()"))
	assert.EqualError(t, machineOf(stage).Run(&stage.Thread), "a.ash:3:10: error: the command failed")
	assert.True(t, stage.Thread.Done())
	assert.Equal(t, script.Num(1), stage.Store.Shared().Get("x"))
}

func TestALapseIsOnlyReported(t *testing.T) {
	stage := begin(t, compile(t, ":a\n\tprint(\"a\" * 2)"))
	machine := machineOf(stage)
	var warnings script.Diagnostics
	machine.Warn = func(d script.Diagnostic) { warnings = append(warnings, d) }
	require.NoError(t, machine.Run(&stage.Thread))
	assert.Contains(t, warnings.Error(), "a.ash:2:12: warning: ")
	assert.Equal(t, []string{"print: nil"}, stage.Output)
}

func TestHooksOnSharedVariables(t *testing.T) {
	stage := begin(t, compile(t, ":a\n\tx = outside\n\tlocked = 1"))
	machine := machineOf(stage)
	machine.GetShared = func(name string) (script.Value, bool) { return script.Str(name), true }
	machine.SetShared = func(name string, _, _ script.Value) error {
		if name == "locked" {
			return errors.New("refused")
		}
		return nil
	}
	require.EqualError(t, machine.Run(&stage.Thread), "a.ash:3:2: error: refused")
	assert.Equal(t, []string{"x"}, stage.Store.Shared().Names())
	assert.Equal(t, script.Str("outside"), stage.Store.Shared().Get("x"))
}

func TestEndlessLoopsAreCaught(t *testing.T) {
	for _, body := range []string{"pass", "x = 1 + 2", `x = "a" + 1`, "x = $this", "repeat()"} {
		stage := begin(t, compile(t, ":a\n\twhile true:\n\t\t"+body))
		machine := machineOf(stage)
		machine.StepLimit = 10_000
		assert.ErrorContains(t, machine.Run(&stage.Thread), "endless loop", body)
	}
}

func TestTheUsualStepLimit(t *testing.T) {
	stage := begin(t, compile(t, ":a\n\twhile true:\n\t\tx = $this"))
	assert.ErrorContains(t, machineOf(stage).Run(&stage.Thread), "100 million steps")
}

func TestAWaitRenewsTheStepLimit(t *testing.T) {
	stage := begin(t, compile(t, ":a\n\twhile true:\n\t\twait(1)"))
	machine := machineOf(stage)
	machine.StepLimit = 100
	for range 500 {
		stage.Thread.Wait = vm.Wait{}
		require.NoError(t, machine.Run(&stage.Thread))
	}
	assert.Len(t, stage.Output, 500)
}

func TestStringsCannotGrowWithoutEnd(t *testing.T) {
	stage := begin(t, compile(t, ":a\n\ts = \"x\"\n\twhile true:\n\t\ts = s + s"))
	require.ErrorContains(t, machineOf(stage).Run(&stage.Thread), "a.ash:4:9: error: this text would be longer")
	assert.Len(t, stage.Store.Shared().Get("s").String(), script.MaxStringBytes)
}

const twoOptions = `:a
	var n = 0
	?!
		- "Add" [n < 2]
			n = n + 1
			total = n
		- "Leave"
			done
	print(n)`

func TestChoosing(t *testing.T) {
	stage := begin(t, compile(t, twoOptions))
	require.ErrorContains(t, stage.Thread.Choose(0), "no menu")
	stage.Step()
	require.ErrorContains(t, stage.Thread.Choose(2), "options 0 to 1")
	require.Error(t, stage.Thread.Choose(-1))
	assert.True(t, stage.Thread.Waiting())
	require.NoError(t, stage.Thread.Choose(1))
	stage.Step()
	assert.Equal(t, []string{"? Add | Leave", "print: 0"}, stage.Output)
}

func TestAClonePlaysOnAlone(t *testing.T) {
	first := begin(t, compile(t, twoOptions))
	first.Step()
	second := &scripttest.Stage{Program: first.Program, Store: first.Store.Clone(), Thread: first.Thread.Clone(), Choices: []int{0, 0, 0}}
	second.Resume()
	assert.Equal(t, []string{"? Add | Leave", "? Leave", "print: 2"}, second.Output)
	assert.Empty(t, first.Store.Shared().Names())

	first.Choices = []int{0, 1}
	first.Resume()
	assert.Equal(t, []string{"? Add | Leave", "? Add | Leave", "print: 1"}, first.Output)
	assert.Equal(t, script.Num(2), second.Store.Shared().Get("total"))
}

func TestAClonedStoreSharesNothing(t *testing.T) {
	store := vm.NewStore(7)
	store.Private("a").Set("x", script.Num(1))
	clone := store.Clone()
	clone.Private("a").Set("x", script.Num(2))
	assert.Equal(t, script.Num(1), store.Private("a").Get("x"))
	assert.Equal(t, store.Random(1<<30), clone.Random(1<<30))
}

// Saved games and walkthroughs depend on this sequence, which is SplitMix64's from seed 0.
func TestRandomNumbersNeverChange(t *testing.T) {
	store := vm.NewStore(0)
	assert.Equal(t, []int{0xE220, 0x6E78, 0x06C4}, []int{store.Random(1 << 16), store.Random(1 << 16), store.Random(1 << 16)})
	assert.Zero(t, store.Random(0))
	assert.Zero(t, store.Random(-5))
}
