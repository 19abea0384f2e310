package solve

import (
	"encoding/json"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// Result is what a search found. Its JSON form is what yonder solve --json prints.
type Result struct {
	// Complete says that nothing a player can do was left out. Without it, what is listed is still true.
	Complete bool `json:"complete"`
	// Winnable says that an ending was reached.
	Winnable     bool      `json:"winnable"`
	Endings      []Ending  `json:"endings"`
	DeadEnds     []DeadEnd `json:"dead_ends"`
	MoreDeadEnds int       `json:"more_dead_ends,omitempty"` // beyond those listed
	Faults       []Fault   `json:"faults"`
	Gaps         []Gap     `json:"stopped_by"`
	Unreached    Unreached `json:"unreached"`
	Covered      Covered   `json:"covered"`
	// InTurn says that independent strands of errands were taken in one order only, so that the ways may not be the shortest.
	InTurn bool `json:"errands_in_turn"`
	// HasEnding says that some script calls end_game.
	HasEnding bool   `json:"has_ending"`
	Chart     *Chart `json:"-"` // if it was asked for and the game can be won
}

// Faulty reports whether the game has something wrong with it, or no way to win it was found.
func (r *Result) Faulty() bool {
	return len(r.DeadEnds)+len(r.Faults) > 0 || !r.Winnable
}

func (r *Result) addFaults(faults []Fault) {
	for _, fault := range faults {
		if !slices.ContainsFunc(r.Faults, func(known Fault) bool { return known.At == fault.At }) {
			r.Faults = append(r.Faults, fault)
		}
	}
}

// Ending is a way to end the game.
type Ending struct {
	Name  string   `json:"name"`
	Steps []string `json:"steps"`
	// AfterFault says that every way there passes a script's fault, so that no walkthrough can be given.
	AfterFault bool `json:"after_fault,omitempty"`
}

// Walkthrough returns the steps, and one that checks the ending.
func (e Ending) Walkthrough() []string {
	if e.Name == "" {
		return append(slices.Clip(e.Steps), "expect ended")
	}
	return append(slices.Clip(e.Steps), "expect ended "+word(e.Name))
}

// DeadEnd is a step after which no ending can be reached. With no steps, it is the start of the game.
type DeadEnd struct {
	Steps    []string `json:"steps"`
	SealedBy string   `json:"sealed_by"` // the last of them
	Room     string   `json:"room"`      // in which that is taken
	At       Place    `json:"at,omitzero"`
	Lost     []string `json:"lost,omitempty"`  // items that it takes away
	Stuck    bool     `json:"stuck,omitempty"` // the game never turns to the player again
	// AfterFault says that a script fails on the way, where a walkthrough would stop.
	AfterFault bool `json:"after_fault,omitempty"`
}

// Fault is a script that fails at the last of some steps.
type Fault struct {
	At         Place    `json:"at"`
	Message    string   `json:"message"`
	Steps      []string `json:"steps"`
	AfterFault bool     `json:"after_fault,omitempty"` // another fails on the way
}

// Gap is a reason why a search is not complete.
type Gap struct {
	Kind GapKind `json:"kind"`
	At   Place   `json:"at,omitzero"`
	Text string  `json:"text"`
}

// GapKind sorts gaps for programs that read them.
type GapKind string

// The kinds of gap.
const (
	GapBudget    GapKind = "budget"
	GapRandom    GapKind = "randomness"
	GapRealTime  GapKind = "real_time"
	GapTiming    GapKind = "timing"
	GapCommand   GapKind = "command"
	GapPlace     GapKind = "position"
	GapUnbounded GapKind = "unbounded"
)

// Unreached is what no play reaches. It is empty unless the search is complete.
type Unreached struct {
	Lines  []Line   `json:"lines"`
	Events []Event  `json:"events"`
	Items  []string `json:"items"`
	// Unsettled are lines that were not heard, and that depend on more wording than the budget let be searched.
	Unsettled []Line `json:"unsettled_lines,omitempty"`
}

// Line is a line of speech or an option.
type Line struct {
	At      Place  `json:"at"`
	Text    string `json:"text"`
	InEvent bool   `json:"-"` // its whole event is unreached
}

// Event is an event, block or handler.
type Event struct {
	At   Place  `json:"at"`
	Name string `json:"name"`
	Hint string `json:"hint,omitempty"`
}

// Covered is how far the search went.
type Covered struct {
	States int   `json:"states"`
	Depth  int   `json:"depth"` // the most moves that it took to come to one
	Rooms  Share `json:"rooms"`
	Events Share `json:"events"`
	Lines  Share `json:"lines"`
	Items  Share `json:"items"`
}

// Share is how many of something were reached.
type Share struct {
	Reached int `json:"reached"`
	Of      int `json:"of"`
}

func (s *Share) add(reached bool) {
	if s.Of++; reached {
		s.Reached++
	}
}

// Place is a position in one of the game's files.
type Place script.Pos

// MarshalJSON writes the fields in lower case, as the rest of a result has them.
func (p Place) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		File   string `json:"file"`
		Line   int    `json:"line"`
		Column int    `json:"column"`
	}{p.File, max(p.Line, 1), max(p.Column, 1)})
}
