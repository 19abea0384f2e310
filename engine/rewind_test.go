package engine_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/script"
)

const tavern = `
-- rooms/a.room --
actor oda 80 100 script=oda.clyde
item bell 10 10 20 20
-- rooms/oda.clyde --
oda: Evening.
{ set @coins = 5 }
oda: What will it be?
	* Tea
		{ set @coins -= 1 }
		oda: Tea it is.
	* Grog
		{ set @coins -= 3 }
		oda: Grog it is.
-- rooms/a.ash --
:use "bell" | TK NO_SAVE
	say($oda, "Not now.")
:look "bell" | TK
	start_script("a", "mutter")
:mutter
	say($oda, "Hm.")
:push "bell" | TK
	while true:
		say($oda, "Again.")
`

func rewindable(t *testing.T, text string) *engine.World {
	w := engine.New(gametest.Load(t, text), engine.Options{Rewind: true})
	w.NewGame()
	return w
}

func TestRewindStepsBackThroughLinesAndChoices(t *testing.T) {
	w := rewindable(t, tavern)
	walk(t, w, "do talk oda\nchoose Grog\ngo 10 10\ndo use bell\ndo look bell")
	var seen []string
	for w.CanRewind() {
		require.NoError(t, w.Rewind())
		pass(t, w, 3) // the game goes on between presses
		seen = append(seen, w.Dialog().Text+" "+w.Var("coins").String())
	}
	assert.Equal(t, []string{"Grog it is. 2", "What will it be? 5", "Evening. nil"}, seen, "NO_SAVE scenes and chatter are passed over")
	assert.Error(t, w.Rewind())

	walk(t, w, "expect option Grog\nchoose Tea\nexpect var coins 4")
	require.NoError(t, w.Rewind())
	assert.Equal(t, "Tea it is.", w.Dialog().Text, "the other choice is forgotten")
}

func TestRewindStopsAtALoadOrANewGame(t *testing.T) {
	w := rewindable(t, tavern)
	walk(t, w, "save a\ndo talk oda\nload a")
	assert.False(t, w.CanRewind())
	walk(t, w, "do talk oda")
	assert.True(t, w.CanRewind())
	w.NewGame()
	assert.False(t, w.CanRewind())
}

func TestAGameCanTurnRewindOff(t *testing.T) {
	w := rewindable(t, "-- game.toml --\nrewind = false"+tavern)
	walk(t, w, "do talk oda\nchoose Grog")
	assert.False(t, w.CanRewind())
}

func TestRewindKeepsToItsBudget(t *testing.T) {
	w := rewindable(t, tavern)
	walk(t, w, "")
	require.NoError(t, w.SetVar("ballast", script.Str(strings.Repeat("x", 1<<20))))
	require.NoError(t, w.Step(engine.Input{Action: engine.ActionDo, Verb: "push", Target: "bell"}))
	pass(t, w, 2)
	for len(w.History()) < 36 {
		require.NoError(t, w.Step(engine.Input{Action: engine.ActionAdvance}))
	}
	fit, steps := engine.RewindBytes/len(save(t, w)), 0
	for ; w.CanRewind(); steps++ {
		require.NoError(t, w.Rewind())
	}
	assert.InDelta(t, fit-1, steps, 1)
	assert.Less(t, steps, 35)
}
