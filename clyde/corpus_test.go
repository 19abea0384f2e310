package clyde_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/clyde"
	"github.com/yonder-engine/yonder/internal/testenv"
)

// recordedRun is one play of NAME.clyde by the reference implementation, from NAME.json.
type recordedRun struct {
	Block      string
	Choose     []int
	Times      int
	Externals  map[string]clyde.Value
	Transcript json.RawMessage
}

type entry struct {
	Type    string        `json:"type"`
	Speaker string        `json:"speaker,omitempty"`
	Text    string        `json:"text,omitempty"`
	ID      string        `json:"id,omitempty"`
	Tags    []string      `json:"tags,omitempty"`
	Options []string      `json:"options,omitempty"`
	Name    string        `json:"name,omitempty"`
	Args    []clyde.Value `json:"args,omitempty"`
}

// player plays a run. With reload, it moves to a freshly loaded dialogue through a save at every step.
type player struct {
	t          *testing.T
	load       func(*clyde.Config) (*clyde.Dialogue, error)
	reload     bool
	dialogue   *clyde.Dialogue
	config     clyde.Config
	transcript []entry
}

func (p *player) open() {
	var err error
	p.dialogue, err = p.load(&p.config)
	require.NoError(p.t, err)
}

func (p *player) checkpoint(fresh bool) {
	if !p.reload {
		return
	}
	saved, err := p.dialogue.Save()
	require.NoError(p.t, err)
	if fresh {
		p.open()
	}
	require.NoError(p.t, p.dialogue.Restore(saved))
}

func (p *player) play(run recordedRun) []entry {
	externals := map[string]clyde.Value{}
	for name, value := range run.Externals {
		externals[name] = value
	}
	p.config.GetExternal = func(name string) clyde.Value { return externals[name] }
	p.config.SetExternal = func(name string, value clyde.Value) { externals[name] = value }
	p.config.OnEvent = func(name string, args []clyde.Value) {
		p.transcript = append(p.transcript, entry{Type: "event", Name: name, Args: args})
		p.checkpoint(false)
	}
	p.open()
	for range max(run.Times, 1) {
		require.NoError(p.t, p.dialogue.Start(run.Block))
		if !p.pass(&run.Choose) {
			break
		}
	}
	return p.transcript
}

// pass reports whether it reached the end, rather than options with no choice left.
func (p *player) pass(choices *[]int) bool {
	for {
		require.Less(p.t, len(p.transcript), 10_000, "the dialogue does not end")
		p.checkpoint(true)
		content, err := p.dialogue.Next()
		require.NoError(p.t, err)
		switch content.Kind {
		case clyde.KindEnd:
			p.transcript = append(p.transcript, entry{Type: "end"})
			return true
		case clyde.KindLine:
			p.transcript = append(p.transcript, entry{Type: "line", Speaker: content.Speaker, Text: content.Text, ID: content.ID, Tags: content.Tags})
		case clyde.KindOptions:
			menu := entry{Type: "options", Speaker: content.Speaker, Text: content.Text}
			for _, option := range content.Options {
				menu.Options = append(menu.Options, option.Text)
			}
			if p.transcript = append(p.transcript, menu); len(*choices) == 0 {
				return false
			}
			p.checkpoint(true)
			require.NoError(p.t, p.dialogue.Choose((*choices)[0]))
			*choices = (*choices)[1:]
		}
	}
}

func TestOwnCorpus(t *testing.T) { testCorpus(t, os.DirFS("testdata/corpus")) }

func TestWholeCorpus(t *testing.T) { testCorpus(t, os.DirFS(testenv.Shared(t, "corpus/clyde"))) }

func testCorpus(t *testing.T, fsys fs.FS) {
	names, err := fs.Glob(fsys, "*.clyde")
	require.NoError(t, err)
	require.Greater(t, len(names), 100)
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			load := func(config *clyde.Config) (*clyde.Dialogue, error) { return clyde.Load(fsys, name, config) }
			d, err := load(nil)
			require.NoError(t, err)
			data, err := fs.ReadFile(fsys, strings.TrimSuffix(name, "clyde")+"json")
			if err != nil {
				require.ErrorIs(t, err, fs.ErrNotExist)
				return
			}
			require.Empty(t, d.Warnings())
			var runs []recordedRun
			require.NoError(t, json.Unmarshal(data, &runs))
			require.NotEmpty(t, runs)
			for i, run := range runs {
				for _, reload := range []bool{false, true} {
					got, err := json.Marshal((&player{t: t, load: load, reload: reload}).play(run))
					require.NoError(t, err)
					require.JSONEq(t, string(run.Transcript), string(got), "run %d, reloading: %v", i, reload)
				}
			}
		})
	}
}
