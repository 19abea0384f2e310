package engine_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

const pageant = `
-- rooms/a.room --
spot start 20 100
actor oda 200 100
item drum 10 10 20 20
-- rooms/b.room --
actor oda 100 100
-- rooms/a.ash --
:use "drum" | TK
	global beats = 0
	start_script("a", "beat")
	play_snd("tune.wav", "_music")
	walk($oda, $start)
	say($player, "Here she comes, at her own pace.")
	accept_input("NONE")
	say($oda, "This line cannot be dismissed.")
	rand_global("luck", 1000)
	camera_set_zoom(2, 3)
	transition("fade_black", "out", 1)
	play_snd("gong.wav")
	transition("fade_black", "in", 1)
	?!
		- "Follow"
			change_scene("b")
:beat
	while true:
		beats = beats + 1
		wait(0.3)
:look "drum" | TK
	while true:
		wait(1)
-- rooms/b.ash --
:ready
	say($oda, "Welcome.")
:gong "oda" | TK
	play_snd("bell.wav")
-- tune.wav --
700
-- gong.wav --
20000
-- bell.wav --
2000
`

func skip(t *testing.T, w *engine.World) *engine.Skip {
	t.Helper()
	require.True(t, w.CanSkip())
	s := w.Skip()
	for input, more := s.Next(); more; input, more = s.Next() {
		require.NoError(t, w.Step(input))
	}
	return s
}

func startScene(t *testing.T, verb string) *engine.World {
	w := begin(t, pageant)
	require.False(t, w.CanSkip())
	require.NoError(t, w.Step(engine.Input{Action: engine.ActionDo, Verb: verb, Target: "drum"}))
	return w
}

func heard(w *engine.World) (files []string) {
	for _, sound := range w.Sounds() {
		files = append(files, sound.File)
	}
	return files
}

func TestASkipEndsAsWatchingDoesAndStopsAtAChoice(t *testing.T) {
	w := startScene(t, "use")
	watched := w.Clone()
	for range 2 {
		assert.False(t, skip(t, w).GaveUp())
		for !watched.WantsPlayer() {
			pass(t, watched, 1)
		}
		require.Equal(t, save(t, watched), save(t, w))
		_, covered := w.Cover()
		assert.Zero(t, covered)
		assert.Equal(t, []string{"tune.wav", "gong.wav"}, heard(watched))
		assert.Equal(t, []string{"tune.wav"}, heard(w), "the end of the gong would be a stray sound")
		if w.Room().ID == "a" {
			require.True(t, w.Dialog().IsMenu())
			require.NoError(t, w.Step(engine.Input{Action: engine.ActionChoose}))
			require.NoError(t, watched.Step(engine.Input{Action: engine.ActionChoose}))
		}
	}
	assert.True(t, w.CanAct())
	assert.Greater(t, w.Var("beats").Num(), 20.0)
	walk(t, w, "do gong oda")
	assert.Equal(t, []string{"tune.wav", "bell.wav"}, heard(w))
}

func TestASkipReadsLinesThatWaitForThePlayer(t *testing.T) {
	w := startScene(t, "use")
	w.SetPreferences(engine.Preferences{WaitForNext: true})
	assert.False(t, skip(t, w).GaveUp())
	assert.True(t, w.Dialog().IsMenu())
	assert.Equal(t, script.KindNumber, w.Var("luck").Kind())
}

func TestASkipGivesUpOnAnEndlessScene(t *testing.T) {
	w := startScene(t, "look")
	assert.True(t, skip(t, w).GaveUp())
	assert.InDelta(t, engine.MaxSkip.Seconds(), w.Time().Seconds(), 1)
}
