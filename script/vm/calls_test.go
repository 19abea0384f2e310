package vm_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// assemble builds a program from lines such as "main: say a, gosub sub, return".
// "count N" adds 1 to the shared variable n, and returns once that reaches N;
// "keep" copies n to a local, which makes each call differ from the last; "tally" adds 1 to the variable returns.
func assemble(t *testing.T, routines ...string) *script.Program {
	t.Helper()
	b := script.NewBuilder("a", "test")
	increment := func(name string) {
		b.Shared(script.OpShared, name, script.Pos{})
		b.Const(script.Num(1))
		b.Emit(script.OpAdd, b.Func("+", func(args []script.Value) (script.Value, error) { return args[1], nil }), 0)
		b.Shared(script.OpSetShared, name, script.Pos{})
	}
	for i, routine := range routines {
		name, body, _ := strings.Cut(routine, ": ")
		pos := script.Pos{File: "a", Line: i + 1, Column: 1}
		b.Routine(name, "", pos)
		for statement := range strings.SplitSeq(body, ", ") {
			b.Statement(pos, statement)
			switch verb, arg, _ := strings.Cut(statement, " "); verb {
			case "say", "enter":
				b.Const(script.Str(arg))
				b.Call(script.Call{Name: map[string]string{"say": "wait", "enter": script.CommandTrigger}[verb], Pos: pos, Args: make([]script.Arg, 1)})
				b.Emit(script.OpPop, 0, 0)
			case "gosub", "forget":
				b.Link(script.OpGosub, script.Link{Routine: arg, Pos: pos}, verb == "forget")
			case "goto":
				b.Link(script.OpGoto, script.Link{Routine: arg, Pos: pos}, false)
			case "count":
				limit, err := strconv.Atoi(arg)
				require.NoError(t, err)
				below := b.NewLabel()
				increment("n")
				b.Shared(script.OpShared, "n", pos)
				b.Const(script.Num(float64(limit)))
				b.Emit(script.OpLt, 0, 0)
				b.Jump(script.OpJumpIf, below)
				b.Emit(script.OpReturn, 0, 0)
				b.Mark(below)
			case "keep":
				b.Shared(script.OpShared, "n", pos)
				b.Emit(script.OpSetLocal, b.Local("kept"), 0)
			case "tally":
				increment("returns")
			default:
				op, known := map[string]script.Op{"return": script.OpReturn, "stop": script.OpStop, "quit": script.OpQuit}[verb]
				require.True(t, known, verb)
				b.Emit(op, 0, 0)
			}
		}
	}
	return b.Finish()
}

func TestCalls(t *testing.T) {
	for name, c := range map[string]struct {
		routines []string
		said     string
	}{
		"gosub returns":                  {[]string{"a: gosub b, say 2", "b: say 1, return"}, "1 2"},
		"goto does not":                  {[]string{"a: gosub b, say 2", "b: goto c, say no", "c: say 1, return"}, "1 2"},
		"return without a caller stops":  {[]string{"a: say 1, return, say no"}, "1"},
		"stop ends only the entry":       {[]string{"a: enter b, say 2", "b: gosub c, say no", "c: say 1, stop"}, "1 2"},
		"quit ends the thread":           {[]string{"a: enter b, say no", "b: say 1, quit"}, "1"},
		"earlier callers are forgotten":  {[]string{"a: gosub b, say no", "b: forget c, say 2, return", "c: say 1, return"}, "1 2"},
		"but not those of other entries": {[]string{"a: enter b, say 2", "b: gosub c, say no", "c: forget d, return", "d: say 1, return"}, "1 2"},
		"like calls unfold":              {[]string{"a: gosub b, say end", "b: count 4, say in, gosub b, say out, return"}, "in in in out out out end"},
	} {
		t.Run(name, func(t *testing.T) {
			var want []string
			for word := range strings.FieldsSeq(c.said) {
				want = append(want, `wait("`+word+`")`)
			}
			for _, reload := range []bool{false, true} {
				stage := begin(t, assemble(t, c.routines...))
				if reload {
					stage.AtWait = func() { require.NoError(t, stage.Reload(t, stage.Program)) }
				}
				stage.Resume()
				assert.Equal(t, want, stage.Output)
			}
		})
	}
}

func TestAMissingRoutineIsTheHostsToFind(t *testing.T) {
	stage := begin(t, assemble(t, "a: gosub elsewhere"))
	assert.EqualError(t, machineOf(stage).Run(&stage.Thread), `a:1:1: error: there is no "elsewhere"`)
}

func TestLikeCallsReturnFromAnyDepth(t *testing.T) {
	stage := begin(t, assemble(t, "a: count 100000, gosub a, tally, return"))
	require.NoError(t, machineOf(stage).Run(&stage.Thread))
	assert.Equal(t, script.Num(99_999), stage.Store.Shared().Get("returns"))
}

func TestTheOldestOfUnlikeCallsAreForgotten(t *testing.T) {
	stage := begin(t, assemble(t, "a: count 100000, keep, gosub a, tally, return"))
	machine := machineOf(stage)
	deepest := 0
	machine.SetShared = func(string, script.Value, script.Value) error {
		deepest = max(deepest, stage.Thread.Depth())
		return nil
	}
	require.ErrorContains(t, machine.Run(&stage.Thread), "forgotten")
	assert.Equal(t, vm.MaxFrames, deepest)
	assert.Equal(t, script.Num(100_000), stage.Store.Shared().Get("n"), "only returning is a fault")
	assert.GreaterOrEqual(t, stage.Store.Shared().Get("returns").Num(), float64(vm.MaxFrames/4))
}

func TestEntriesCannotNestWithoutEnd(t *testing.T) {
	stage := begin(t, assemble(t, "a: enter a"))
	assert.ErrorContains(t, machineOf(stage).Run(&stage.Thread), "call itself without end")
}

func TestAnEntryHasItsOwnOwner(t *testing.T) {
	stage := begin(t, assemble(t, "a: enter b, say 2", "b: gosub c", "c: say 1"))
	stage.Step()
	assert.Equal(t, "b", stage.Thread.Owner())
	assert.Equal(t, "c", stage.Thread.Routine().Name)
	assert.Equal(t, 3, stage.Thread.Pos().Line)
	stage.Step()
	assert.Equal(t, "owner", stage.Thread.Owner())
}
