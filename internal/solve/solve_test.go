package solve_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/examples/adventure"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/solve"
	"github.com/yonder-engine/yonder/script"
)

var measures = regexp.MustCompile(`^(go|wait) .*`)

// summary leaves out the numbers of go and wait, and how often a step is repeated for luck.
func summary(r *solve.Result, withStates bool) string {
	var lines []string
	chance := slices.ContainsFunc(r.Gaps, func(g solve.Gap) bool { return g.Kind == solve.GapRandom })
	add := func(heading string, steps []string) {
		steps = slices.Clone(steps)
		for i := range steps {
			steps[i] = measures.ReplaceAllString(steps[i], "$1")
		}
		if short := slices.Compact(slices.Clone(steps)); chance {
			steps = short
		}
		lines = append(lines, strings.TrimSpace(heading+": "+strings.Join(steps, ", ")))
	}
	for _, ending := range r.Endings {
		if ending.AfterFault {
			lines = append(lines, "ending after a fault")
		} else {
			add("ending "+ending.Name, ending.Steps)
		}
	}
	for _, end := range r.DeadEnds {
		add(map[bool]string{false: "dead end", true: "dead end, stuck"}[end.Stuck], end.Steps)
	}
	for _, fault := range r.Faults {
		add(fmt.Sprint("fault at line ", fault.At.Line), fault.Steps)
	}
	for _, gap := range r.Gaps {
		add("gap", []string{string(gap.Kind)})
	}
	var unreached []string
	for _, item := range r.Unreached.Items {
		unreached = append(unreached, "item "+item)
	}
	for _, event := range r.Unreached.Events {
		unreached = append(unreached, "event "+event.Name)
	}
	for _, line := range slices.Concat(r.Unreached.Lines, r.Unreached.Unsettled) {
		unreached = append(unreached, "line "+line.Text)
	}
	if unreached != nil {
		add("unreached", unreached)
	}
	if withStates {
		add("states", []string{fmt.Sprint(r.Covered.States)})
	}
	return strings.Join(slices.Compact(lines), "\n")
}

func play(t *testing.T, game *assets.Game, lines []string) error {
	t.Helper()
	steps, faults := walkthrough.Parse(script.Source{Text: strings.Join(lines, "\n")})
	require.NoError(t, faults.Err())
	world := engine.New(game, engine.Options{})
	runner := walkthrough.NewRunner(world, walkthrough.Options{})
	world.NewGame()
	return runner.Run(steps)
}

func TestSmallGames(t *testing.T) {
	for _, c := range gametest.Cases(t, "testdata/games.txt") {
		t.Run(c.Name, func(t *testing.T) {
			text, want, _ := strings.Cut(c.Text, "-- want --\n")
			game := gametest.Load(t, text)
			got := solve.Solve(t.Context(), game, solve.Options{Depth: 100})
			assert.Equal(t, strings.TrimSpace(want), summary(got, strings.Contains(want, "states:")), "%+v", got.Gaps)
			assert.Equal(t, !strings.Contains(want, "gap:"), got.Complete)
			assert.Equal(t, verdictOf(got), verdictOf(solve.Solve(t.Context(), game, solve.Options{Depth: 100, PlainStates: 1})), "with errands in turn")
			for _, ending := range got.Endings {
				assert.Equal(t, ending.AfterFault, play(t, game, ending.Walkthrough()) != nil)
			}
			for _, end := range got.DeadEnds {
				assert.Equal(t, end.Stuck, play(t, game, end.Steps) != nil)
			}
			for _, fault := range got.Faults {
				assert.ErrorContains(t, play(t, game, fault.Steps), fault.Message)
			}
		})
	}
}

func TestTheBuiltInAdventureIsProved(t *testing.T) {
	game, faults := assets.Load(adventure.FS)
	require.NoError(t, faults.Err())
	got := solve.Solve(t.Context(), game, solve.Options{})
	assert.True(t, got.Complete, "%+v", got.Gaps)
	assert.Empty(t, got.DeadEnds)
	assert.Empty(t, got.Faults)
	assert.Empty(t, got.Unreached.Items)
	require.NotEmpty(t, got.Endings)
	assert.NoError(t, play(t, game, got.Endings[0].Walkthrough()))
}

func TestTheOrderOfErrandsIsMerged(t *testing.T) {
	got := solve.Solve(t.Context(), gametest.Load(t, errandGame(4, 6, 3)), solve.Options{})
	assert.True(t, got.Complete && got.Winnable && len(got.DeadEnds) == 0)
	// Each of three errands is open, under way or done, in any of four rooms; a few talks come on top.
	assert.InDelta(t, 2*3*3*3*4, got.Covered.States, 30)
}

func TestCoresChangeNothing(t *testing.T) {
	games := []string{errandGame(3, 4, 4)}
	for seed := range uint64(10) {
		games = append(games, randomGame(seed+2).text.String())
	}
	for _, text := range games {
		game := gametest.Load(t, text)
		for _, states := range []int{0, 100} {
			one := solve.Solve(t.Context(), game, solve.Options{Cores: 1, States: states, Chart: true})
			require.Equal(t, one, solve.Solve(t.Context(), game, solve.Options{Cores: 5, States: states, Chart: true}))
			if one.Covered.States < 100 {
				break
			}
		}
	}
}

func TestABudgetLeavesTheGameUndecided(t *testing.T) {
	game := gametest.Load(t, errandGame(8, 12, 6))
	ended, cancel := context.WithCancelCause(t.Context())
	cancel(errors.New("time is up"))
	for reason, got := range map[string]*solve.Result{
		"--states":   solve.Solve(t.Context(), game, solve.Options{States: 50}),
		"--depth":    solve.Solve(t.Context(), game, solve.Options{Depth: 3, PlainStates: math.MaxInt}),
		"--memory":   solve.Solve(t.Context(), game, solve.Options{Megabytes: 1, PlainStates: math.MaxInt}),
		"time is up": solve.Solve(ended, game, solve.Options{}),
	} {
		assert.False(t, got.Complete || got.Winnable || len(got.DeadEnds) > 0, reason)
		assert.True(t, got.Faulty(), reason)
		assert.Empty(t, got.Unreached.Lines, reason)
		require.Len(t, got.Gaps, 1, reason)
		assert.Contains(t, got.Gaps[0].Text, reason)
	}
}

func TestTheChartHasOnlyWhatEveryPlayNeeds(t *testing.T) {
	game := gametest.Load(t, `
-- rooms/hall.room --
item rope 50 50 10 10
item hook 80 50 10 10
item well 100 50 10 10
-- rooms/hall.ash --
:pickup "rope"
	inventory_add($rope)
:pickup "hook"
	inventory_add($hook)
:use "well"
	if $rope in inventory and $hook in inventory:
		end_game("<deep> & dark")
`)
	chart := solve.Solve(t.Context(), game, solve.Options{Chart: true}).Chart
	assert.Equal(t, []solve.Puzzle{
		{Kind: solve.PuzzleItem, Action: "pickup rope", Gain: "get rope", Room: "hall"},
		{Kind: solve.PuzzleItem, Action: "pickup hook", Gain: "get hook", Room: "hall"},
		{Kind: solve.PuzzleEnding, Action: "use well", Gain: "ending: <deep> & dark", Room: "hall", Needs: []int{0, 1}},
	}, chart.Puzzles)
	assert.Contains(t, string(chart.SVG()), "get hook")
	assert.NotContains(t, string(chart.SVG()), "%!")
	var err error
	for decoder := xml.NewDecoder(bytes.NewReader(chart.SVG())); err == nil; {
		_, err = decoder.Token()
	}
	assert.ErrorIs(t, err, io.EOF)
}
