package record_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/saves"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/examples/adventure"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/monkey"
	"github.com/yonder-engine/yonder/internal/record"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

const station = `
-- rooms/station.room --
spot start 10 150
item ticket 300 150 10 10
item bell 20 150 10 10
exit train 40 150 10 10 to=carriage active=false
-- rooms/carriage.room --
spot start 10 150
-- rooms/station.esc --
:pickup ticket
inventory_add ticket
:use bell
?
	- "Ring it # twice"
		sched_event 3 station arrive
		stop
	- "Leave it"
		stop
!
:arrive
say player "Here it is."
set_active train true
-- rooms/carriage.esc --
:ready
end_game away
`

type session struct {
	*engine.World
	record.Recorder
}

func newSession(game *assets.Game) *session {
	s := &session{World: engine.New(game, engine.Options{Rewind: true, Storage: saves.Memory{}})}
	s.NewGame()
	return s
}

// play makes an input, and lets some ticks pass.
func (s *session) play(input engine.Input, ticks int) {
	for range ticks + 1 {
		_ = s.Recorder.Step(s.World, input)
		input = engine.Input{}
	}
}

func do(verb, target string) engine.Input {
	return engine.Input{Action: engine.ActionDo, Verb: verb, Target: target}
}

func replay(t *testing.T, game *assets.Game, text string) *engine.World {
	steps, faults := walkthrough.Parse(script.Source{Name: "recorded.walk", Text: text})
	require.NoError(t, faults.Err())
	world := engine.New(game, engine.Options{})
	runner := walkthrough.NewRunner(world, walkthrough.Options{})
	world.NewGame()
	require.NoError(t, runner.Run(steps), text)
	return world
}

func TestOnlyWhatCameAboutIsWritten(t *testing.T) {
	game := gametest.Load(t, station)
	s := newSession(game)
	s.play(do("use", "bell"), 120)     // too early, and refused
	s.play(do("pickup", "ticket"), 60) // given up on the way
	s.play(do("use", "bell"), 200)
	s.play(engine.Input{Action: engine.ActionChoose, Choice: 1}, 5)
	require.NoError(t, s.Rewind())
	s.play(engine.Input{Action: engine.ActionChoose, Choice: 0}, 2000)
	s.play(do("walk", "train"), 300)

	text, err := s.Finish("a.walk")
	require.NoError(t, err)
	assert.Equal(t, `expect room station
go 77 152
do use bell
choose "Ring it # twice"
wait 4.467s
do walk train
expect room carriage
expect ended away
`, text)
	replay(t, game, text)
	replay(t, game, s.Draft())
}

func TestAnotherGameEndsTheRecordingAndLosesNothing(t *testing.T) {
	game := gametest.Load(t, station)
	other := newSession(game)
	other.play(engine.Input{}, 60)
	other.play(engine.Input{Action: engine.ActionGo, Point: nav.Point{X: 9, Y: 9}}, 100)
	foreign, err := other.Save()
	require.NoError(t, err)

	for name, leave := range map[string]func(*session){"a load": func(s *session) { require.NoError(t, s.Load(foreign)) }, "a new game": (*session).NewGame} {
		s := newSession(game)
		s.play(engine.Input{}, 60)
		s.play(do("pickup", "ticket"), 400)
		leave(s)
		s.play(engine.Input{}, 100)
		s.play(do("use", "bell"), 400)
		assert.Error(t, s.Stopped(), name)
		text, err := s.Finish("a.walk")
		require.NoError(t, err)
		assert.Equal(t, "expect room station\ndo pickup ticket\nexpect has ticket\n", text, name)
	}
}

func variables(w *engine.World) map[string]string {
	values := map[string]string{}
	for _, name := range w.VarNames() {
		values[name] = w.Var(name).Quoted()
	}
	return values
}

func TestRandomPlayOfTheAdventureReplaysToTheSameState(t *testing.T) {
	game, faults := assets.Load(adventure.FS)
	require.NoError(t, faults.Err())
	for seed := range uint64(4) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s, player := newSession(game), monkey.New(seed)
			for range 400 {
				s.play(player.Input(s.World), player.IntN(200))
			}
			for !s.WantsPlayer() {
				s.play(engine.Input{}, 0)
			}
			text, err := s.Finish("a.walk")
			require.NoError(t, err, text)
			assert.Contains(t, text, "\ndo ")
			assert.Equal(t, variables(s.World), variables(replay(t, game, text)))
		})
	}
}

func TestButtonsReplayTickForTick(t *testing.T) {
	game, faults := assets.Load(os.DirFS(testenv.Shared(t, "corpus/mage/game")))
	require.NoError(t, faults.Err())
	s, player := newSession(game), monkey.New(1)
	s.play(engine.Input{}, 0)
	for range 600 {
		input := engine.Input{Held: engine.Buttons(1)<<player.IntN(4) | engine.ButtonSquare*engine.Buttons(player.IntN(2))}
		for range player.IntN(20) {
			input.Pressed = input.Held & engine.ButtonSquare * engine.Buttons(player.IntN(8)/7)
			s.play(input, 0)
		}
		s.play(engine.Input{}, player.IntN(3))
	}
	text, err := s.Finish("a.walk")
	require.NoError(t, err)
	played, err := s.ForceSave()
	require.NoError(t, err)
	replayed, err := replay(t, game, text).ForceSave()
	require.NoError(t, err)
	assert.Equal(t, string(played), string(replayed))
}
