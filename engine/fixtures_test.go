package engine_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/testenv"
	"github.com/yonder-engine/yonder/script"
)

// fixture is one of Escoria's interpreter tests.
type fixture struct {
	name string
	// steps are "CHANNEL EVENT" to queue, "stop [CHANNEL]" to interrupt once all
	// have begun, "idle" to let all finish, or else a line of ASHES to run in the background.
	steps  []string
	picks  []int
	want   map[string]string // variables, as JSON
	faults int
	menu   func(t *testing.T, menu *engine.Dialog) // nil if any will do
}

func result(value string) map[string]string { return map[string]string{"result": value} }

func options(texts ...string) func(*testing.T, *engine.Dialog) {
	return func(t *testing.T, menu *engine.Dialog) {
		var got []string
		for i, option := range menu.Options {
			if got = append(got, option.Key+"|"+option.Text); menu.Timeout == 300 && i == menu.Default {
				got[i] += "*"
			}
		}
		assert.Equal(t, texts, got)
	}
}

var fixtures = []fixture{
	{name: "block_scope_restores_after_break", want: result("1")},
	{name: "stop_nested_block", want: result("0")},
	{name: "stop_in_dialog_option", picks: []int{0}, want: result("0")},
	{name: "done_nested_block_in_dialog", picks: []int{0}, want: result("1")},
	{name: "done_exits_entire_nested_dialog", picks: []int{0, 0}, want: result("start-done")},
	{name: "nested_dialog_break_one", picks: []int{0, 0, 1}, want: result("start-done")},
	{name: "break_two_exits_two_dialog_levels", picks: []int{0, 0, 0, 1}, want: result("start-done")},
	{name: "dialog_exhausted_options_runs_followup", picks: []int{0, 0},
		want: map[string]string{"result": "start-say1-say2-finished", "option1_is_valid": "false", "option2_is_valid": "false"}},
	{name: "dialog_scope_shadowing", picks: []int{0}, want: result("inner:outer")},
	{name: "immediate_command_ordering", want: result("cmd-after")},
	{name: "delayed_command_ordering", want: result("cmd-after")},
	{name: "delayed_command_in_loop", want: map[string]string{"result": "cmd-after", "count": "1"}},
	{name: "delayed_command_in_dialog_option", picks: []int{0}, want: result("cmd-after")},
	{name: "delayed_command_interrupt", steps: []string{"_front test", "stop"}, want: map[string]string{"result": "start", "was_interrupted": "true"}},
	{name: "delayed_command_interrupt_in_dialog", steps: []string{"_front test", "stop"}, picks: []int{0},
		want: map[string]string{"result": "start", "was_interrupted": "true"}},
	{name: "delayed_command_interrupt_in_multi_loop", steps: []string{"_front test", "stop"},
		want: map[string]string{"result": "start", "was_interrupted": "true", "count": "0"}},
	{name: "invalid_command_does_not_continue", faults: 1, want: result("start")},
	{name: "invalid_command_in_dialog_stops_event", faults: 1, picks: []int{0}, want: result("start")},
	{name: "invalid_command_in_loop_stops_event", faults: 1, want: map[string]string{"result": "start", "count": "0"}},
	{name: "invalid_numeric_comparison", faults: 1, want: result("null")},
	{name: "print_zero_args", faults: 1},
	{name: "print_two_args", faults: 1},

	{name: "dialog_start_args_reach_runtime", picks: []int{1}, menu: func(t *testing.T, menu *engine.Dialog) {
		options("|First option", "|Second option*")(t, menu)
		assert.Equal(t, "avatar.png", menu.Portrait)
	}},
	{name: "dialog_timeout_visible_authored_default_after_filtering", picks: []int{1}, menu: options("|Second option", "|Third option*")},
	{name: "dialog_timeout_hidden_authored_default_after_filtering", picks: []int{0}, menu: options("|Second option", "|Third option")},
	{name: "dialog_start_invalid_avatar_type", faults: 1},
	{name: "dialog_start_invalid_timeout_type", faults: 1},
	{name: "dialog_start_invalid_timeout_option_type", faults: 1},
	{name: "dialog_start_invalid_timeout_option_negative", faults: 1},
	{name: "dialog_option_translation_key", picks: []int{0}, menu: options("UNCLE_SVEN|Uncle Sven sends regards.", "|Fallback")},
	{name: "dialog_option_translation_key_with_condition", picks: []int{0}, menu: options("CONDITIONAL_KEY|Conditional option")},
	{name: "dialog_option_translation_key_with_expression", picks: []int{0}, menu: options("DYNAMIC_KEY|Dynamic option")},
	{name: "dialog_option_translation_key_beats_legacy_prefix", picks: []int{0}, menu: options("OUTER_KEY|INNER_KEY:Fallback text")},

	{name: "trigger_targeted_events_use_object_id", steps: []string{`teleport($player, $it)`, "idle", `teleport($player, $start)`},
		want: map[string]string{"trigger_in_result": "player-in", "trigger_out_result": "player-out"}},
	{name: "trigger_targeted_events_use_object_id", steps: []string{`teleport($other, $it)`, "idle", `teleport($other, $start)`},
		want: map[string]string{"trigger_in_result": "fallback-in", "trigger_out_result": "fallback-out"}},
	{name: "interpreter_runtime_state_persists_between_events",
		steps: []string{"_front first", "_front second", "_front background_seed", "idle", "bg background_after"},
		want:  map[string]string{"interpreter_runtime_result": "first-second", "interpreter_runtime_background_result": "first-background"}},
	{name: "concurrent_new_global_visibility", steps: []string{"_front front_waits_for_new_global", "bg background_declares_new_global"},
		want: map[string]string{"concurrent_visibility_result": "from-background"}},
	{name: "background_duplicate_suppression",
		steps: []string{`set_global("background_duplicate_count", 0)`, `queue_event($it, "repeat_event", "bg")`, `queue_event($it, "repeat_event", "bg")`},
		want:  map[string]string{"background_duplicate_count": "2"}},
	{name: "channel_interrupt_isolation", steps: []string{"_front front_event", "bg background_event"},
		want: map[string]string{"channel_front_result": "front-cmd-after", "channel_background_result": "bg-cmd-after"}},
	{name: "channel_interrupt_isolation", steps: []string{"_front front_event", "bg background_event", "stop bg"},
		want: map[string]string{"channel_front_result": "front-cmd-after", "channel_background_result": "start"}},
	{name: "channel_interrupt_clears_queue", steps: []string{"bg first", "bg second", "stop bg"},
		want: map[string]string{"bg_queue_result": "first", "bg_queue_interrupted": "true"}},
	{name: "channel_queue_progress_isolated", steps: []string{"_front front_event", "bg background_first", "bg background_second"},
		want: map[string]string{"isolated_front_result": "front-cmd-after", "isolated_background_result": "first-cmd-after-first-second"}},
	{name: "global_interrupt_clears_all_channels",
		steps: []string{"_front front_running", "_front front_queued", "bg background_running", "bg background_queued", "stop"},
		want: map[string]string{
			"global_interrupt_front_result": "start", "global_interrupt_background_result": "start",
			"global_interrupt_front_was_interrupted": "true", "global_interrupt_background_was_interrupted": "true",
		}},
	{name: "global_interrupt_preserves_exceptions",
		steps: []string{"_front front_keep", "_front front_drop", "bg background_drop", "bg background_keep", "spare front_keep background_keep"},
		want: map[string]string{
			"interrupt_except_front_result": "front-cmd-after", "interrupt_except_background_result": "start",
			"interrupt_except_background_keep_result": "bg-keep-after",
		}},
	{name: "queue_event_block_waits_for_correct_front_event",
		steps: []string{"_front front_first", "bg background_event", `queue_event($it, "front_target", "_front", true)`, "seen = front_block_wait_result"},
		want:  map[string]string{"seen": "first-target", "front_block_wait_background_result": "background"}},
	{name: "queue_event_block_waits_for_correct_background_event",
		steps: []string{"bg background_first", "_front front_event", `queue_event($it, "background_target", "bg", true)`, "seen = block_wait_result"},
		want:  map[string]string{"seen": "first-target", "block_wait_front_result": "front"}},
	{name: "scheduled_event_interrupted_before_dispatch", steps: []string{"_front front_running", `sched_event(0.3, $it, "scheduled_front")`, "stop"},
		want: map[string]string{"scheduled_interrupt_result": "start-scheduled"}},
	{name: "scheduled_front_event_with_busy_background",
		steps: []string{"_front front_running", "bg background_running", `sched_event(0.05, $it, "scheduled_front")`},
		want:  map[string]string{"scheduled_front_result": "front-running-after-scheduled", "scheduled_background_result": "background-running-after"}},
	{name: "scheduled_front_event_with_busy_background",
		steps: []string{`scheduled_front_result = "start"`, "bg background_running", `sched_event(0.1, $it, "scheduled_front")`, "stop bg"},
		want:  map[string]string{"scheduled_front_result": "start-scheduled"}},
}

// fixtureCommands are the three that exist only for these tests, written as a Go program would add them.
func fixtureCommands() []engine.Command {
	name, value := engine.Param{Name: "name", Type: engine.TypeVariable}, engine.Param{Name: "value", Type: engine.TypeAny}
	seconds := engine.Param{Name: "seconds", Type: engine.TypeNumber}
	set := func(c *engine.Call) error { return c.World.SetVar(c.Text("name"), c.Value("value")) }
	sleep := func(c *engine.Call) error { c.Sleep(c.Number("seconds")); return nil }
	done := func(c *engine.Call) bool { return set(c) == nil }
	return []engine.Command{
		{Name: "test_set_global", Params: []engine.Param{name, value}, Run: set},
		{Name: "test_delayed_set_global", Params: []engine.Param{name, value, seconds}, Run: sleep, Done: done},
		{
			Name: "test_interruptible_set_global", Params: []engine.Param{name, value, {Name: "flag", Type: engine.TypeVariable}, seconds},
			Run: sleep, Done: done, Cancel: func(c *engine.Call) { _ = c.World.SetVar(c.Text("flag"), script.Bool(true)) },
		},
	}
}

func fixtureGame(t *testing.T, name string, steps []string) string {
	source, err := os.ReadFile(filepath.Join(testenv.Shared(t, "corpus/escoria/ashes-tests/interpreter"), name+".esc"))
	require.NoError(t, err)
	text := `
-- game.toml --
[aliases]
"res://game/dialog_avatars/player.tres" = "avatar.png"
-- avatar.png --
-- rooms/a.room --
spot start 10 10
actor other 20 20
trigger it 100 100 20 20 script=it.esc
-- rooms/it.esc --
` + string(source) + "\n-- steps.ash --\n"
	for i, step := range steps {
		if strings.ContainsAny(step, "(=") {
			text += ":step" + string(rune('a'+i)) + "\n\t" + step + "\n"
		}
	}
	return text
}

func TestEscoriaInterpreterFixtures(t *testing.T) {
	for _, f := range fixtures {
		t.Run(f.name, f.run)
	}
}

func (f fixture) run(t *testing.T) {
	game := gametest.Load(t, fixtureGame(t, f.name, f.steps))
	program := game.Programs["rooms/it.esc"]
	faults, picks := 0, f.picks
	w := engine.New(game, engine.Options{Commands: fixtureCommands(), Observe: func(e engine.Event) {
		if e.Kind == engine.EventFault {
			faults++
		}
	}})
	play := func(ticks int) {
		for range ticks {
			var input engine.Input
			if menu := w.Dialog(); menu != nil {
				require.NotEmpty(t, picks, "a menu too many")
				if f.menu != nil {
					f.menu(t, menu)
				}
				input, picks = engine.Input{Action: engine.ActionChoose, Choice: picks[0]}, picks[1:]
			}
			require.NoError(t, w.Step(input))
		}
	}
	w.NewGame()
	play(60)
	if f.steps == nil {
		w.Queue(engine.FrontChannel, program.Routines[0], "it")
	}
	for i, step := range f.steps {
		switch words := strings.Fields(step); {
		case strings.ContainsAny(step, "(="):
			w.Queue("steps", game.Programs["steps.ash"].Routine("step"+string(rune('a'+i)), ""), "")
		case step == "idle":
			play(60)
		case words[0] == "stop":
			play(3)
			w.Interrupt(words[1:]...)
		case words[0] == "spare":
			play(3)
			w.InterruptExcept(words[1:]...)
		default:
			w.Queue(words[0], program.Routine(words[1], ""), "it")
		}
	}
	play(120)
	assert.True(t, w.Idle())
	assert.Empty(t, picks)
	assert.Equal(t, f.faults, faults, "faults")
	for name, want := range f.want {
		assert.Contains(t, w.VarNames(), name)
		assert.Equal(t, script.ParseValue(want), w.Var(name), name)
	}
}

func TestEscoriaTargetFixtures(t *testing.T) {
	program := gametest.Load(t, fixtureGame(t, "multi_target_use_events", nil)).Programs["rooms/it.esc"]
	assert.Equal(t, []string{"look", "use r5_wrench", "use r5_pen"}, assets.Scripts{program}.Titles())

	game, faults := assets.Load(gametest.Files(fixtureGame(t, "duplicate_exact_target_event_overwrites", nil)))
	assert.Error(t, faults.Err())
	assert.Len(t, game.Programs["rooms/it.esc"].Routines, 1)
}
