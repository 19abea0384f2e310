package solve_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/solve"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first random game")
	mostPlain = flag.Int("plain", 250, "the most states of a plain search")
	gameCount = flag.Uint64("games", 60, "how many random games to compare with a plain search")
)

func TestVerdictsEqualThoseOfAPlainSearch(t *testing.T) {
	tally := map[string]int{}
	for seed := *firstSeed; seed < *firstSeed+*gameCount; seed++ {
		written := randomGame(seed)
		text := written.text.String()
		game, faults := assets.Load(gametest.Files(text))
		require.NoError(t, faults.Err(), "seed %d\n%s", seed, text)
		plain := plainSearch(game, *mostPlain)
		if plain.tooLarge {
			tally["too large for a plain search"]++
			continue
		}
		got := solve.Solve(t.Context(), game, solve.Options{Cores: 1})
		if !agrees(t, written, plain, got) {
			t.Errorf("seed %d\n%s\n%+v", seed, text, got)
		}
		tally[fmt.Sprintf("complete=%v winnable=%v dead end=%v", got.Complete, got.Winnable, len(got.DeadEnds) > 0)]++
		tally["plain states"] += plain.states
		tally["merged states"] += got.Covered.States
		for _, gap := range got.Gaps {
			tally[gap.Text]++
		}
	}
	for _, name := range slices.Sorted(maps.Keys(tally)) {
		t.Log(tally[name], name)
	}
	if *gameCount >= 60 {
		for _, kind := range []string{"true dead end=true", "true dead end=false", "false dead end=true"} {
			assert.Greater(t, tally["complete=true winnable="+kind], 3, "the games must be of every kind")
		}
	}
}

func agrees(t *testing.T, written *author, plain plainVerdict, got *solve.Result) bool {
	ok := true
	check := func(holds bool) { ok = ok && holds }
	var endings []string
	for _, ending := range got.Endings {
		endings = append(endings, ending.Name)
		if !written.menus && !written.places && !written.timed && len(plain.faults) == 0 {
			check(assert.Len(t, ending.Steps, plain.endings[ending.Name], "the walkthrough is a shortest"))
		}
	}
	// Whatever is reported is true, complete or not.
	check(assert.Subset(t, slices.Collect(maps.Keys(plain.endings)), endings))
	check(assert.True(t, plain.deadEnd || len(got.DeadEnds) == 0, "a false dead end"))
	if !got.Complete {
		check(assert.True(t, written.timed || written.places, "only time and place can leave these games unproved"))
		return ok
	}
	check(assert.Len(t, endings, len(plain.endings)))
	check(assert.Equal(t, plain.deadEnd, len(got.DeadEnds) > 0, "has a dead end"))
	faults := map[int]bool{}
	for _, fault := range got.Faults {
		faults[fault.At.Line] = true
	}
	check(assert.Equal(t, plain.faults, faults, "faults"))
	for _, line := range got.Unreached.Lines {
		check(assert.False(t, plain.heard[line.Text], "%s can be heard", line.Text))
	}
	// A fallback that is taken unasked counts as reached, though its text is not shown.
	if delete(plain.heard, ""); !written.timed && !strings.Contains(written.text.String(), "> line") && !strings.Contains(written.text.String(), "> {") {
		check(assert.Equal(t, len(plain.heard), got.Covered.Lines.Reached, "lines heard"))
	}
	return ok
}
