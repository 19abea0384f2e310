package clyde_test

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// pausingHost stops at everything, so that a save can be tried there.
type pausingHost struct {
	store   *vm.Store
	options int
}

func (h *pausingHost) Call(t *vm.Thread, _ *script.Call, _ []script.Value) (script.Value, error) {
	t.Wait.Kind = "call"
	return script.Value{}, nil
}

func (h *pausingHost) Say(t *vm.Thread, line vm.Speech) error {
	t.Routine().Program.Expand(line.Text, h.store.Vars(t.Scope()))
	t.Wait.Kind = "line"
	return nil
}

func (h *pausingHost) Ask(t *vm.Thread, menu vm.Menu) error {
	t.Wait.Kind, h.options = "menu", len(menu.Options)
	return nil
}

func (h *pausingHost) Find(*script.Program, script.Link) (*script.Routine, error) {
	return nil, errors.New("no such block")
}

func FuzzCompileAndRun(f *testing.F) {
	for _, pattern := range []string{"testdata/invalid/*", "testdata/*.cases", "../../clyde/testdata/corpus/*.clyde", "../../clyde/testdata/language.cases"} {
		paths, err := filepath.Glob(pattern)
		require.NoError(f, err)
		require.NotEmpty(f, paths)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			require.NoError(f, err)
			for seed := range strings.SplitSeq(string(data), "\n=== ") {
				seed, _, _ = strings.Cut(seed, "\n---")
				f.Add(seed)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		program, diagnostics := compile(text)
		lines := strings.Split(script.Source{Text: text}.Unix(), "\n")
		for _, d := range diagnostics {
			require.True(t, d.Pos.Line >= 1 && d.Pos.Line <= len(lines), d)
			require.True(t, d.Pos.Column >= 1 && d.Pos.Column <= len(lines[d.Pos.Line-1])+1, d)
		}
		for _, routine := range program.Routines[:min(len(program.Routines), 3)] {
			runBriefly(t, routine)
		}
	})
}

// runBriefly also checks that the thread can be saved and restored wherever it rests.
func runBriefly(t *testing.T, routine *script.Routine) {
	host := &pausingHost{store: vm.NewStore(1)}
	machine := vm.Machine{Host: host, Store: host.store, StepLimit: 20_000}
	var thread vm.Thread
	require.NoError(t, thread.Enter(routine, ""))
	for step := 0; step < 20 && machine.Run(&thread) == nil && !thread.Done() && thread.Depth() < 50; step++ {
		var saver vm.Saver
		saved := saver.Thread(&thread)
		_, err := json.Marshal(saved)
		require.NoError(t, err)
		thread, err = vm.NewRestorer(saver.Outlines, func(_, name, target string) *script.Routine {
			return routine.Program.Routine(name, target)
		}).Thread(saved)
		require.NoError(t, err)
		if thread.Wait.Kind == "menu" {
			require.NoError(t, thread.Choose(step%host.options))
		}
		thread.Wait = vm.Wait{}
	}
}
