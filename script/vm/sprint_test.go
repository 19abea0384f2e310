package vm_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/clyde"
	"github.com/yonder-engine/yonder/script/vm"
)

func compileClyde(t *testing.T, text string) *script.Program {
	t.Helper()
	program, faults := clyde.Compile(script.Source{Name: "a.clyde", Text: text})
	require.Empty(t, faults)
	return program
}

func TestRemaindersAreExact(t *testing.T) {
	stage := begin(t, compileClyde(t, "{ set @rest = @a % @b }"))
	machine, shared, random := machineOf(stage), stage.Store.Shared(), rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		b := float64(1 + random.Int64N(1<<random.IntN(55)))
		multiple := b * float64(random.Int64N(1<<random.IntN(55)))
		// Just short of a multiple, the quotient may be rounded up.
		for _, a := range []float64{multiple, math.Nextafter(multiple, 0), multiple + b*random.Float64(), -multiple - 1} {
			shared.Set("a", script.Num(a))
			shared.Set("b", script.Num(b))
			require.NoError(t, stage.Thread.Enter(stage.Program.Routines[0], ""))
			require.NoError(t, machine.Run(&stage.Thread))
			if got, want := shared.Get("rest").Num(), math.Mod(a, b); got != want {
				t.Fatalf("%v %% %v is %v, not %v", a, b, want, got)
			}
		}
	}
}

// Each length of loop is cut short at another instruction.
func TestRunGoesOnWhereverRunToLineStopped(t *testing.T) {
	for padding := range 40 {
		text := "{ set n = 0, odd = n + n * n }\nbefore\n-> loop\n== loop\n{ set n += 1 }\n"
		for range padding {
			text += "{ n < 0 or n == 0 } never\n"
		}
		stage := begin(t, compileClyde(t, text+"{ n % 2 } { set odd += 1 }\n{ n < 500 } -> loop\n%odd%"))
		machine := machineOf(stage)
		require.NoError(t, machine.Run(&stage.Thread))
		require.Nil(t, machine.RunToLine(&stage.Thread), "the thread waits")
		stage.Thread.Wait = vm.Wait{}
		require.Nil(t, machine.RunToLine(&stage.Thread), "the loop is too long")
		require.Positive(t, stage.Store.Private("a.clyde").Get("n").Num())
		require.NoError(t, machine.Run(&stage.Thread))
		require.Contains(t, stage.Output[1], "250", "with %d more conditions", padding)
	}
}
