package engine_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

func walk(t testing.TB, w *engine.World, text string) {
	t.Helper()
	steps, faults := walkthrough.Parse(script.Source{Name: "walk", Text: text})
	require.NoError(t, faults.Err())
	require.NoError(t, walkthrough.NewRunner(w, walkthrough.Options{}).Run(steps))
}

func begin(t testing.TB, text string) *engine.World {
	t.Helper()
	w := engine.New(gametest.Load(t, text), engine.Options{})
	w.NewGame()
	walk(t, w, "")
	return w
}

func pass(t testing.TB, w *engine.World, ticks int) {
	t.Helper()
	for range ticks {
		require.NoError(t, w.Step(engine.Input{}))
	}
}

func save(t testing.TB, w *engine.World) string {
	t.Helper()
	data, err := w.Save()
	require.NoError(t, err)
	return string(data)
}

const harbour = `
-- rooms/a.room --
obstacle - 100 50 40 100
spot start 20 100
actor gull 200 20
trigger puddle 150 0 20 200
item wall 0 0 320 90
item poster 10 10 20 20
-- rooms/a.esc --
:ready
	global n = 0
	start_script("a", "patrol")
:patrol
	while true:
		n = n + 1
		wait(0.1)
:look "poster" | TK
	say($player, "Hello, {n}.", "HELLO")
	inventory_add("glue")
:use "poster" | TK
	wait(10)
	inventory_add("poster")
-- translations/text.csv --
keys;de
HELLO;Hallo, {n}.
`

func TestASteadyTickAllocatesNothing(t *testing.T) {
	w := begin(t, harbour)
	require.NoError(t, w.Step(engine.Input{Action: engine.ActionGo, Point: nav.Point{X: 140, Y: 190}}))
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		for range 50 {
			_ = w.Step(engine.Input{})
		}
	}))
	assert.True(t, w.Player().Moving())
}

func TestACloneIsIndependentAndPlaysTheSame(t *testing.T) {
	w := begin(t, harbour)
	require.NoError(t, w.Step(engine.Input{Action: engine.ActionDo, Verb: "look", Target: "poster"}))
	before, clone := save(t, w), w.Clone()
	const rest = "go 300 100\nexpect has glue"
	walk(t, clone, rest)
	assert.Equal(t, before, save(t, w))
	walk(t, w, rest)
	assert.Equal(t, save(t, clone), save(t, w))
}

func TestALineIsTypedThenHeldAndChangesLanguageMidway(t *testing.T) {
	w := begin(t, harbour)
	require.NoError(t, w.SetVar("n", script.Num(-1e6)))
	require.NoError(t, w.Step(engine.Input{Action: engine.ActionDo, Verb: "look", Target: "poster"}))
	pass(t, w, 5)
	assert.InDelta(t, 3, w.Revealed(w.Dialog()), 1, "45 letters a second")
	w.SetPreferences(engine.Preferences{Language: "de_AT", WaitForNext: true})
	assert.Contains(t, w.Dialog().Text, "Hallo, -")
	require.NoError(t, w.Step(engine.Input{Action: engine.ActionAdvance}))
	assert.Equal(t, len(w.Dialog().Text), w.Revealed(w.Dialog()))
	pass(t, w, 600)
	require.NotNil(t, w.Dialog(), "it waits for the player")
	w.SetPreferences(engine.Preferences{})
	pass(t, w, 2)
	assert.Nil(t, w.Dialog())
}

func TestAClickEndsARunningEventOnlyIfTheGameAsks(t *testing.T) {
	for settings, interrupted := range map[string]bool{"": false, "click_interrupts = true": true} {
		w := begin(t, "-- game.toml --\n"+settings+harbour)
		require.NoError(t, w.Step(engine.Input{Action: engine.ActionDo, Verb: "use", Target: "poster"}))
		pass(t, w, 10)
		assert.Equal(t, interrupted, w.Step(engine.Input{Action: engine.ActionGo}) == nil)
		pass(t, w, 700)
		assert.Equal(t, !interrupted, w.Carries("poster"))
	}
}

func TestASmallThingCanBePointedAtThroughALargeOne(t *testing.T) {
	w := begin(t, harbour)
	assert.Equal(t, "poster", w.EntityAt(nav.Point{X: 15, Y: 15}).ID)
	assert.Equal(t, "wall", w.EntityAt(nav.Point{X: 20, Y: 85}).ID, "the player hides nothing")
	assert.Nil(t, w.EntityAt(nav.Point{X: 160, Y: 150}))
}

func TestLaunchPlaysInitThenShowsTheTitle(t *testing.T) {
	w := engine.New(gametest.Load(t, harbour+"-- game.esc --\n:init\nplay_snd t.wav _music\nwait 1\n-- t.wav --\n500"), engine.Options{})
	w.Launch()
	pass(t, w, 30)
	assert.Equal(t, engine.ScreenNone, w.Screen())
	pass(t, w, 40)
	assert.Equal(t, engine.ScreenTitle, w.Screen())
	assert.False(t, w.Playing())
	w.NewGame()
	walk(t, w, "expect room a")
	assert.True(t, w.Playing())
	assert.Len(t, w.Sounds(), 1)
}

// The scripts are read in place, through a copy in a temporary folder.
func TestEscoriaRoomSixPlaysUnmodified(t *testing.T) {
	text := `
-- game.toml --
start = "room06"
-- game.esc --
:newgame
inventory_add r5_filled_sheet
-- rooms/room07.room --
-- rooms/room06.room --
map width=1280 height=555 script=room06.esc
walkarea - 0 380 1280 175
spot start 100 450
exit r6_l_exit 0 200 60 200 script=left_exit.esc
exit r6_door 1180 200 80 200 script=r6_door.esc
actor worker 600 450 script=worker.esc
`
	folder := testenv.Shared(t, "corpus/escoria/esc-2021/game/rooms/room06/esc")
	for _, name := range strings.Fields("room06.esc left_exit.esc r6_door.esc worker.esc") {
		source, err := os.ReadFile(filepath.Join(folder, name))
		require.NoError(t, err)
		text += "-- rooms/" + name + " --\n" + string(source) + "\n"
	}
	walk(t, begin(t, text), `
do walk r6_door
expect room room06
do talk worker
expect said "Yeah?"
choose "What are you doing"
expect said "important report"
choose 0
expect said "have lunch"
do talk worker
expect not said "Yeah?"
wait 9s
expect said "I'm working"
choose 1
do give r5_filled_sheet worker
expect said "perfect"
expect not has r5_filled_sheet
expect var r6_door_open true
do walk r6_door
expect room room07
`)
}
