package clyde_test

import (
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/clyde"
	"github.com/yonder-engine/yonder/internal/testenv"
)

func benchText(tb testing.TB, name string) string {
	data, err := os.ReadFile(testenv.Shared(tb, "corpus/clyde/bench/"+name))
	require.NoError(tb, err)
	return string(data)
}

type tally struct {
	lines, bytes, menus, events int
	last                        string
}

// workload is a dialogue that can be played again from empty memory.
type workload struct {
	dialogue *clyde.Dialogue
	empty    []byte
	tally
}

func newWorkload(tb testing.TB, name string) *workload {
	w := &workload{}
	var err error
	w.dialogue, err = clyde.Parse(benchText(tb, name), &clyde.Config{OnEvent: func(string, []clyde.Value) { w.events++ }})
	require.NoError(tb, err)
	w.empty, err = w.dialogue.Save()
	require.NoError(tb, err)
	return w
}

// play starts each block in turn, always taking the first option.
func (w *workload) play(tb testing.TB, blocks []string) tally {
	w.tally = tally{}
	err := w.dialogue.Restore(w.empty)
	for i := 0; i < len(blocks) && err == nil; i++ {
		err = w.dialogue.Start(blocks[i])
		for err == nil {
			var content clyde.Content
			if content, err = w.dialogue.Next(); content.Kind == clyde.KindEnd {
				break
			} else if content.Kind == clyde.KindOptions {
				w.menus++
				err = w.dialogue.Choose(0)
			} else {
				w.lines, w.bytes, w.last = w.lines+1, w.bytes+len(content.Text), content.Text
			}
		}
	}
	require.NoError(tb, err)
	return w.tally
}

func scenes() []string {
	names := make([]string, 345)
	for i := range names {
		names[i] = "scene " + strconv.Itoa(i)
	}
	return names
}

func TestBenchmarkInputsGiveTheReferenceTotals(t *testing.T) {
	got := newWorkload(t, "dialogue.clyde").play(t, scenes())
	require.Equal(t, tally{7002, 580176, 1378, 535, got.last}, got)
	got = newWorkload(t, "logic.clyde").play(t, make([]string, 1000))
	require.Equal(t, tally{1000, got.bytes, 0, 2005, "x=40222 total=647940.75 hits=137943"}, got)
}

func BenchmarkCompile(b *testing.B) {
	text := benchText(b, "dialogue.clyde")
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := clyde.Parse(text, nil)
		require.NoError(b, err)
	}
}

// BenchmarkLines delivers 7,002 lines and 1,378 menus.
func BenchmarkLines(b *testing.B) {
	w, blocks := newWorkload(b, "dialogue.clyde"), scenes()
	b.ReportAllocs()
	for b.Loop() {
		w.play(b, blocks)
	}
}

// BenchmarkLogic runs 100,000 rounds.
func BenchmarkLogic(b *testing.B) {
	w, blocks := newWorkload(b, "logic.clyde"), make([]string, 1000)
	b.ReportAllocs()
	for b.Loop() {
		w.play(b, blocks)
	}
}
