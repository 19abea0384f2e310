package solve

import (
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/probe"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/vm"
)

// Chart shows which puzzles must be solved before which.
type Chart struct {
	Title   string
	Puzzles []Puzzle // each after those that it needs
}

// Puzzle is a move that brings something about for the first time.
type Puzzle struct {
	Kind         PuzzleKind
	Action, Gain string
	Room         string
	Needs        []int // the puzzles that come before it in every play, but for those implied by others
}

// PuzzleKind is what a puzzle brings about. Where it is several things, the first of these names it.
type PuzzleKind byte

// The kinds of puzzle.
const (
	PuzzleEnding PuzzleKind = 'a' + iota
	PuzzleItem
	PuzzleRoom
	PuzzleFlag
	PuzzleObject
)

// gains lists, a line each, the facts that hold after a move and did not before. Each begins with its kind.
func (p *player) gains(before, after *engine.World) string {
	var facts []string
	gain := func(kind PuzzleKind, text string) {
		facts = append(facts, string(kind)+strings.ReplaceAll(text, "\n", " "))
	}
	if name, ended := after.Ending(); ended {
		gain(PuzzleEnding, strings.TrimSuffix("ending: "+name, ": "))
	}
	for _, id := range after.Inventory() {
		if !before.Carries(id) {
			gain(PuzzleItem, "get "+id)
		}
	}
	changed := func(name string, value, old script.Value, matters bool) {
		if matters && !value.Equal(old) && (value.Truth() || old.Truth()) {
			gain(PuzzleFlag, strings.TrimSuffix(name+" = "+value.Quoted(), " = true"))
		}
	}
	was, is := probe.Of(before).Store(), probe.Of(after).Store()
	is.Shared().Each(func(_ int, name string, value script.Value) {
		own := strings.HasPrefix(name, script.InventoryPrefix) || strings.HasPrefix(name, "ESC_")
		changed(name, value, was.Shared().Get(name), !own && p.slice.Shared(name) != nil)
	})
	is.EachPrivate(func(scope string, table *vm.Table) {
		table.Each(func(_ int, name string, value script.Value) {
			old, _ := was.Vars(scope).Private(name)
			changed(name, value, old, p.slice.Private(name) != nil)
		})
	})
	if room := after.Room(); room != before.Room() {
		gain(PuzzleRoom, "reach "+room.ID)
	} else {
		for _, e := range after.Entities() {
			switch old := before.Entity(e.Key); {
			case e.ID == "":
			case e.Active && (old == nil || !old.Active):
				gain(PuzzleObject, e.ID+" appears in "+room.ID)
			case old != nil && e.State != old.State && p.slice.State(e.ID):
				gain(PuzzleObject, e.ID+" is "+e.State+" in "+room.ID)
			case old != nil && old.Active && !e.Active && e.Object.Role.Terrain():
				gain(PuzzleObject, e.ID+" is gone from "+room.ID)
			}
		}
	}
	slices.Sort(facts)
	return strings.Join(facts, "\n")
}

// chart takes its puzzles from the shortest ways to the endings, and their order from the whole
// graph: one needs another if it cannot be reached once all moves that bring the other about are barred.
func (s *search) chart() *Chart {
	chart, known := &Chart{Title: s.game.Settings.Title}, map[string]bool{}
	if room := s.states[0].room; room != nil {
		known[string(PuzzleRoom)+"reach "+room.ID] = true
	}
	var facts []string
	for _, ending := range s.endings {
		var way []int32
		for id := ending; id > 0; id = s.states[id].parent {
			way = append(way, id)
		}
		for _, id := range slices.Backward(way) {
			how, first := s.moves[s.states[id].move], ""
			for fact := range strings.SplitSeq(how.gains, "\n") {
				if !known[fact] && first == "" {
					first = fact
				}
				known[fact] = true
			}
			if room := s.states[s.states[id].parent].room; first != "" && room != nil {
				facts = append(facts, first)
				chart.Puzzles = append(chart.Puzzles, Puzzle{Kind: PuzzleKind(first[0]), Gain: first[1:], Action: how.describe(), Room: room.ID})
			}
		}
	}
	needs := s.dependencies(facts)
	for later := range facts {
		for earlier := range later {
			implied := false
			for between := earlier + 1; between < later; between++ {
				implied = implied || needs[later][between] && needs[between][earlier]
			}
			if needs[later][earlier] && !implied {
				chart.Puzzles[later].Needs = append(chart.Puzzles[later].Needs, earlier)
			}
		}
	}
	return chart
}

// dependencies tells for each fact which others have been gained on every way to it.
func (s *search) dependencies(facts []string) [][]bool {
	gained := make([][]int, len(s.moves))
	for i, how := range s.moves {
		for fact := range strings.SplitSeq(how.gains, "\n") {
			if at := slices.Index(facts, fact); at >= 0 {
				gained[i] = append(gained[i], at)
			}
		}
	}
	needs := make([][]bool, len(facts))
	for i := range needs {
		needs[i] = slices.Repeat([]bool{true}, len(facts))
	}
	outgoing, seen := s.edgesBy(func(e edge) int32 { return e.from }), make([]bool, len(s.states))
	for barred := range facts {
		clear(seen)
		for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
			for _, i := range outgoing.of(queue[0]) {
				e := s.edges[i]
				if slices.Contains(gained[e.move], barred) {
					continue
				}
				for _, fact := range gained[e.move] {
					needs[fact][barred] = false
				}
				if !seen[e.to] {
					seen[e.to], queue = true, append(queue, e.to)
				}
			}
		}
	}
	return needs
}

func (m *move) describe() string {
	switch {
	case m.kind == moveDo:
		return strings.Join(strings.Fields(m.verb+" "+m.tool+" "+m.target), " ")
	case m.kind == moveGo:
		return "go " + m.clicks()[len(m.clicks())-1]
	case m.kind == moveChoose && m.line != nil && m.line.Text != "":
		return "“" + m.line.Text + "”"
	case m.kind == moveChoose:
		return "choose an option"
	case m.routine != nil:
		return "wait for " + m.routine.Title()
	default:
		return "wait"
	}
}
