package solve_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/internal/gametest"
	"github.com/yonder-engine/yonder/internal/solve"
)

// strands writes a game of errands that form chains: fetch a thing, bring it to its owner, and the chain's next thing can be had.
type strands struct {
	*rand.Rand
	rooms, chains, length int
	twists                int // in a hundred errands
	maps, scripts         []string
	setups                []string
	files                 strings.Builder
}

func (g *strands) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *strands) twisted() bool { return g.IntN(100) < g.twists }

func (g *strands) anyFlag() string { return fmt.Sprint("done", g.IntN(g.chains*g.length)) }

func (g *strands) write() string {
	g.maps, g.scripts, g.setups = make([]string, g.rooms), make([]string, g.rooms), make([]string, g.rooms)
	var goal []string
	for i := range g.chains * g.length {
		g.errand(i)
		if i >= g.chains*(g.length-1) && (goal == nil || !g.twisted()) {
			goal = append(goal, fmt.Sprint("done", i))
		}
	}
	g.maps[g.IntN(g.rooms)] += "item goal 5 5 10 10\n"
	fmt.Fprintf(&g.files, "-- items/goal.esc --\n:use\nend_game won [%s]\n", strings.Join(goal, ","))
	for room := range g.rooms {
		g.exit(room, (room+1)%g.rooms)
		if g.rooms > 2 && !g.twisted() {
			g.exit(room, (room+g.rooms-1)%g.rooms)
		}
		fmt.Fprintf(&g.files, "-- rooms/r%d.room --\nspot start 20 150\n%s-- rooms/r%[1]d.esc --\n:setup\n%[3]s%s", room, g.maps[room], g.setups[room], g.scripts[room])
	}
	return fmt.Sprintf("-- game.toml --\nstart = \"r0\"\nremember_rooms = %v\n%s", g.twists > 0 && g.IntN(3) == 0, g.files.String())
}

func (g *strands) exit(from, to int) {
	id := fmt.Sprintf("way%d_%d", from, to)
	g.maps[from] += fmt.Sprintf("exit %s 300 170 10 10 to=r%d\n", id, to)
	if !g.twisted() {
		return
	}
	switch flag := g.oneOf("", "", "!") + g.anyFlag(); g.IntN(4) {
	case 0:
		g.setups[from] += fmt.Sprintf("set_active %s false [%s]\n", id, flag)
	case 1:
		g.scripts[from] += fmt.Sprintf(":exit_scene %s\nset_global %s false\nchange_scene r%d\n", id, g.anyFlag(), to)
	default:
		g.scripts[from] += fmt.Sprintf(":exit_scene %s\nchange_scene r%d [%s]\n", id, to, flag)
	}
}

func (g *strands) errand(i int) {
	thing, owner, room, there := fmt.Sprint("thing", i), fmt.Sprint("owner", i), g.IntN(g.rooms), g.IntN(g.rooms)
	g.maps[room] += fmt.Sprintf("item %s %d 170 10 10\n", thing, 20+i*4)
	g.maps[there] += fmt.Sprintf("actor %s %d 120\n", owner, 20+i*4)
	open := fmt.Sprintf("!took%d", i)
	if i >= g.chains {
		open += fmt.Sprint(",done", i-g.chains)
	}
	if g.twisted() {
		open += "," + g.oneOf("", "!") + g.anyFlag()
	}
	if g.IntN(3) > 0 { // else it lies there again on the next visit
		g.setups[room] += fmt.Sprintf("set_active %s false [took%d]\n", thing, i)
	}
	fmt.Fprintf(&g.files, "-- items/%s.esc --\n:look\nsay player \"thing %d\"\n:pickup\n> [%s]\n\tset_global took%[2]d true\n\tinventory_add %[1]s\n\tset_active %[1]s false\n", thing, i, open)
	twist := ""
	if g.twisted() {
		twist = g.twist(i, there)
	}
	switch g.IntN(3) {
	case 0:
		fmt.Fprintf(&g.files, "-- items/%s.clyde --\n== talk\n* Who are you?\n\tOwner %d.\n\t<-\n+ { @inventory.%s } Here.\n\t{ set @inventory.%[3]s = false, @done%[2]d = true }\n\t%[4]s\n+ Bye.\n",
			owner, i, thing, strings.TrimPrefix("{ trigger "+twist+" }", "{ trigger  }"))
	case 1:
		fmt.Fprintf(&g.files, "-- items/%s.act --\non Owner%d:\n\tif has_item(%q):\n\t\tdo inventory_remove(%[3]q):\n\t\t\t&done%[2]d = true\n\t\t\t%[4]s\n", owner, i, thing, twist)
	default:
		fmt.Fprintf(&g.files, "-- items/%s.ash --\n:give %q\n\tglobal done%d = false\n\tinventory_remove($%[2]s)\n\tdone%[3]d = true\n\t%[4]s\n", owner, thing, i, twist)
	}
}

// twist returns a call that ties an errand to others, and may add an object that does.
func (g *strands) twist(i, room int) string {
	other := g.IntN(g.chains * g.length)
	switch id := fmt.Sprint("extra", i); g.IntN(11) {
	case 0:
		return fmt.Sprintf(`set_global("done%d", %v)`, other, g.IntN(2) == 0)
	case 1:
		return fmt.Sprintf(`set_global("i/thing%d", %v)`, other, g.IntN(2) == 0)
	case 2:
		return fmt.Sprintf(`set_active_if_exists("%s%d", false)`, g.oneOf("thing", "owner"), other)
	case 3:
		return fmt.Sprintf(`set_active_if_exists("way%d_%d", false)`, room, (room+1)%g.rooms)
	case 4:
		return fmt.Sprintf(`change_scene("r%d")`, g.IntN(g.rooms))
	case 5, 6: // a chance that may last only until the room is left
		g.maps[room] += fmt.Sprintf("item %s 50 50 10 10 active=false\n", id)
		if g.IntN(2) == 0 {
			g.setups[room] += fmt.Sprintf("set_active %s true [done%d]\n", id, i)
		}
		g.scripts[room] += fmt.Sprintf(":use %s\nend_game secret%d [%s]\n", id, i, g.oneOf(g.anyFlag(), fmt.Sprint("i/thing", other), "!"+g.anyFlag()))
		return fmt.Sprintf(`set_active(%q, true)`, id)
	case 7:
		g.maps[room] += fmt.Sprintf("item %s 50 50 10 10\n", id)
		fmt.Fprintf(&g.files, "-- items/%s.esc --\n:use thing%d\n> [%s]\n\tset_global i/thing%[2]d false\n", id, other, g.oneOf("", "!")+g.anyFlag())
	case 8: // a talk that may have no way out
		g.maps[room] += fmt.Sprintf("item %s 50 50 10 10\n", id)
		fmt.Fprintf(&g.files, "-- items/%s.clyde --\n== talk\n+ Again.\n\t<-\n+ { not @%s or @%s } Bye.\n", id, g.anyFlag(), g.anyFlag())
	default:
		g.maps[room] += fmt.Sprintf("item %s 50 50 10 10\n", id)
		g.scripts[room] += fmt.Sprintf(":look %s\nsay player \"rare %d\" [%s,!%s]\n", id, i, g.anyFlag(), g.anyFlag())
	}
	return ""
}

func TestStrandsAddUpInsteadOfMultiplying(t *testing.T) {
	g := &strands{Rand: rand.New(rand.NewPCG(1, 8)), rooms: 8, chains: 6, length: 4}
	text := g.write()
	game := gametest.Load(t, text)
	got := solve.Solve(t.Context(), game, solve.Options{PlainStates: 100})
	assert.True(t, got.Complete && got.Winnable && got.InTurn && len(got.DeadEnds) == 0, "%+v", got)
	assert.Less(t, got.Covered.States, 1000, "in every order there are over four million")
	assert.Empty(t, got.Unreached.Unsettled)
	assert.NoError(t, play(t, game, got.Endings[0].Walkthrough()))

	game = gametest.Load(t, text+"-- items/goal.ash --\n:use \"thing22\"\n\tinventory_remove($thing22)\n")
	got = solve.Solve(t.Context(), game, solve.Options{PlainStates: 100})
	require.Len(t, got.DeadEnds, 1)
	assert.Equal(t, "do use thing22 goal", got.DeadEnds[0].SealedBy)
	assert.NoError(t, play(t, game, got.DeadEnds[0].Steps))
}

func TestAnEndingIsFoundInAGameTooWideToProve(t *testing.T) {
	game := gametest.Load(t, errandGame(2, 8, 8)) // a counter ties all its errands together
	got := solve.Solve(t.Context(), game, solve.Options{States: 400, PlainStates: 400})
	assert.False(t, got.Complete)
	require.True(t, got.Winnable)
	assert.NoError(t, play(t, game, got.Endings[0].Walkthrough()))
}

func TestTakingErrandsInTurnChangesNoVerdict(t *testing.T) {
	tally := map[string]int{}
	for seed := *firstSeed; seed < *firstSeed+*gameCount/10; seed++ {
		random := rand.New(rand.NewPCG(seed, 9))
		g := &strands{Rand: random, rooms: 1 + random.IntN(3), chains: 2 + random.IntN(2), twists: 10 + random.IntN(40)}
		g.length = 1 + random.IntN(4-g.chains)
		for _, text := range []string{g.write(), randomGame(seed).text.String()} {
			game := gametest.Load(t, text)
			inTurn := solve.Solve(t.Context(), game, solve.Options{Cores: 1, PlainStates: 1, States: 3000})
			if !inTurn.InTurn || !inTurn.Complete {
				continue
			}
			every := solve.Solve(t.Context(), game, solve.Options{Cores: 1, PlainStates: math.MaxInt})
			require.Equal(t, verdictOf(every), verdictOf(inTurn), "seed %d\n%s", seed, text)
			require.Subset(t, every.Unreached.Lines, inTurn.Unreached.Lines, "seed %d\n%s", seed, text)
			require.Subset(t, every.Unreached.Events, inTurn.Unreached.Events, "seed %d\n%s", seed, text)
			require.Subset(t, every.Unreached.Items, inTurn.Unreached.Items, "seed %d\n%s", seed, text)
			if inTurn.Covered.States < every.Covered.States {
				tally[fmt.Sprintf("winnable=%v dead end=%v", every.Winnable, len(every.DeadEnds) > 0)]++
			}
		}
	}
	t.Log(tally)
	assert.NotEmpty(t, tally, "states must be merged in some games")
}

func verdictOf(r *solve.Result) map[string]bool {
	verdict := map[string]bool{"complete": r.Complete, "dead end": len(r.DeadEnds) > 0}
	for _, ending := range r.Endings {
		verdict["ending "+ending.Name] = true
	}
	return verdict
}
