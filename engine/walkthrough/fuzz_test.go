package walkthrough

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/script"
)

// FuzzParse also takes the steps that parse, but for those that let hours pass.
func FuzzParse(f *testing.F) {
	game := gametest.Load(f, "-- rooms/a.room --\nspot start 10 10\nitem door 20 20 5 5\n-- rooms/a.esc --\n:look door\n?\n\t- \"Who?\"\n\t\tinventory_add key\n!\n")
	f.Add("do look door # a comment\nchoose \"Who\\\"?\"\nchoose 0\ndo use key door\r\ngo 12 8.5\ngo start\nsave a\nload a\nshot a b.png")
	f.Add("expect not room a\nexpect said \"x\"\nexpect var n {\"a\":1}\nexpect has key\nexpect ended\nexpect option W")
	f.Add("press SQUARE+X\nhold LJOY_LEFT 10\ntype help \"me\nwait 2s")
	f.Fuzz(func(t *testing.T, text string) {
		source := script.Source{Name: "w", Text: text}
		steps, faults := Parse(source)
		for _, fault := range faults {
			require.LessOrEqual(t, fault.Pos.Line, strings.Count(source.Unix(), "\n")+1)
		}
		world := engine.New(game, engine.Options{})
		runner := NewRunner(world, Options{})
		world.NewGame()
		for _, step := range steps[:min(len(steps), 20)] {
			if step.verb != "wait" && step.verb != "hold" {
				_ = runner.Take(step) // it may fail, but not panic
			}
		}
	})
}
