package scripttest

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
)

// Fuzz seeds f with the cases in the files that match pattern. Whatever the text, each fault must have
// a place in it, and each routine must do the same with and without a save and load at every wait.
func Fuzz(f *testing.F, pattern string, compile Compiler) {
	f.Helper()
	chunks(f, pattern, func(_, text string) {
		var seed strings.Builder
		for line := range strings.SplitSeq(text, "\n") {
			seed.WriteString(markPattern.Split(line, 2)[0] + "\n")
		}
		f.Add(seed.String())
	})
	f.Fuzz(func(t *testing.T, text string) {
		src := script.Source{Name: "fuzz", Text: strings.ToValidUTF8(text, "?")}
		// Text that was not decoded must not crash a compiler either, though JSON cannot hold it.
		if src.Text != text {
			program, _ := compile(script.Source{Name: "fuzz", Text: text})
			require.NotNil(t, program)
		}
		program, faults := compile(src)
		lines := strings.Count(src.Unix(), "\n") + 1
		for _, fault := range faults {
			require.True(t, fault.Pos.File == src.Name && fault.Pos.Line > 0 && fault.Pos.Line <= lines && fault.Pos.Column > 0, "%#v", fault)
		}
		for _, routine := range program.Routines[:min(len(program.Routines), 3)] {
			require.Equal(t, playBriefly(t, routine, false), playBriefly(t, routine, true))
		}
	})
}

func playBriefly(t *testing.T, routine *script.Routine, reload bool) []string {
	t.Helper()
	stage, waits := NewStage(routine.Program), 0
	stage.Choices = []int{0, 1, 0, 0, 1}
	stage.AtWait = func() {
		if waits++; waits > 12 {
			stage.Thread.Stop()
		} else if reload {
			require.NoError(t, stage.Reload(t, routine.Program))
		}
	}
	stage.Play(routine)
	return stage.Output
}
