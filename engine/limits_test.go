package engine_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/script"
)

// runaway plays a game until its first fault.
func runaway(t *testing.T, text string) (w *engine.World, fault script.Diagnostic) {
	w = engine.New(gametest.Load(t, text), engine.Options{Observe: func(e engine.Event) {
		if e.Kind == engine.EventFault && fault.Message == "" {
			fault = e.Fault
		}
	}})
	w.NewGame()
	for fault.Message == "" {
		require.Less(t, w.Tick(), 1000)
		pass(t, w, 1)
	}
	return w, fault
}

// Time cannot be tested, so each case bounds the rounds of its loop, of which a plain one makes millions.
func TestRunawayScriptsAreStoppedSoon(t *testing.T) {
	const game = `
-- game.toml --
[objects.kite]
-- rooms/a.room --
obstacle pond 100 50 40 100
spot start 20 100
spot far 300 100
-- rooms/a.ash --
:ready
	global n = 0
	global text = "ab"
	while true:
		n = n + 1
		%s
:idle
	wait(1000)
`
	const endless = "steps without waiting"
	for _, c := range []struct {
		body, message string
		rounds        float64
	}{
		{`walk($player, $far)`, endless, 200_000},
		{"walk($player, $far)\n\t\tset_active($pond, n > 1)", endless, 100_000},
		{`set_globals("x*", 1)`, endless, 50_000},
		{`spawn("kite" + n, "kite")`, endless, 20_000},
		{`inventory_add("item" + n)`, endless, 20_000},
		{`save_game("slot")`, endless, 101},
		{`queue_resource("file" + n)`, endless, 10_000},
		{`console_print("line")`, endless, 100_000},
		{"if n < 18:\n\t\t\ttext = text + text\n\t\tset_state($pond, text)", endless, 1000},
		{`text = text + text`, "longer than 1 MB", 20},
		{`set_global("v" + n, 1)`, "already 200000 variables", 200_000},
		{"if n < 18:\n\t\t\ttext = text + text\n\t\tset_global(\"v\" + n, text)\n\t\twait(0)", "16 MB of text", 100},
		{`start_script("a", "idle")`, "1000 scripts are running side by side", 1000},
		{`sched_event(5, "a", "idle")`, "10000 events are waiting", 10_000},
		{`run_script("a", "ready")`, "4096 deep", 4096},
	} {
		t.Run(c.body, func(t *testing.T) {
			t.Parallel()
			w, fault := runaway(t, fmt.Sprintf(game, c.body))
			assert.Contains(t, fault.Message, c.message)
			assert.Equal(t, "rooms/a.ash", fault.Pos.File)
			assert.GreaterOrEqual(t, fault.Pos.Line, 4)
			assert.LessOrEqual(t, w.Var("n").Num(), c.rounds)
			assert.True(t, w.CanAct(), "the player can go on")
			data, err := w.Save()
			require.NoError(t, err)
			require.NoError(t, w.Load(data))
		})
	}
}

func TestAScriptThatBreedsIsHeldInCheck(t *testing.T) {
	w, fault := runaway(t, "-- rooms/a.room --\n-- rooms/a.ash --\n:ready\n\tstart_script(\"a\", \"ready\")\n\tstart_script(\"a\", \"ready\")\n")
	assert.Contains(t, fault.Message, "side by side")
	pass(t, w, 5)
	assert.True(t, w.CanAct())
}
