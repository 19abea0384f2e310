package vm

import (
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// Outline names a routine and sketches its statements, so that a save can find
// its place in a later version of the file.
type Outline struct {
	File   string `json:"file"`
	Name   string `json:"name"`
	Target string `json:"target,omitempty"`
	// Statements has for each statement the kinds of its steps, a "|", and its text.
	Statements []string `json:"statements"`
	// Keys gives the statement of each translation key that only one has.
	Keys map[string]int `json:"keys,omitempty"`
}

// Describes reports whether a routine has the very statements of the outline, whatever its file and name.
func (o Outline) Describes(r *script.Routine) bool {
	return len(o.Statements) == len(r.Statements) && slices.Equal(o.Statements, outlineOf(r).Statements)
}

// maxSketchRunes bounds the size of a save, and the time to compare two statements.
const maxSketchRunes = 160

func outlineOf(r *script.Routine) Outline {
	sketches := make([]string, len(r.Statements))
	for pc, origin := range r.Origins {
		if kind := stepKind(r, pc); kind != "" {
			sketches[origin.Statement] += kind + " "
		}
	}
	for i, statement := range r.Statements {
		text := strings.Join(strings.Fields(statement.Text), " ")
		if len(text) > maxSketchRunes {
			runes := []rune(text)
			text = string(runes[:min(len(runes), maxSketchRunes)])
		}
		sketches[i] += "|" + text
	}
	return Outline{File: r.Program.File, Name: r.Name, Target: r.Target, Statements: sketches, Keys: keysOf(r)}
}

func keysOf(r *script.Routine) map[string]int {
	keys := map[string]int{}
	for pc, in := range r.Code {
		key, statement := "", int(r.Origins[pc].Statement)
		switch {
		case in.Op == script.OpSay, in.Op == script.OpMenu:
			key = r.Program.Lines[in.A].Key
		case in.Op == script.OpOffer:
			key, statement = r.Program.Lines[in.B].Key, int(r.Origins[in.A].Statement)
		case in.Op == script.OpCall && r.Program.Calls[in.A].Name == script.CommandSay:
			key = spoken(&r.Program.Calls[in.A]).Key
		}
		if other, taken := keys[key]; taken && other != statement {
			statement = -1
		}
		keys[key] = statement
	}
	maps.DeleteFunc(keys, func(key string, statement int) bool { return key == "" || statement < 0 })
	return keys
}

// stepKind names an instruction after which a frame can rest, and is "" for any other.
func stepKind(r *script.Routine, pc int) string {
	switch in := r.Code[pc]; in.Op {
	case script.OpCall:
		if call := &r.Program.Calls[in.A]; !call.Implied {
			return call.Name
		}
	case script.OpSay:
		return ":line"
	case script.OpMenu:
		return ":menu"
	case script.OpGosub:
		return ":call"
	}
	return ""
}

// align returns for each old statement its index among the new ones, or -1.
//
// It works as a reader of a diff would. Statements that are the same in both
// versions, in the same order, anchor the match. One that stands once in each
// version but has moved is matched next, and so is one that has kept its
// translation key. What remains between two anchors was edited: there, statements
// pair up in order if they are alike, or if all were reworded (as by translation)
// and each still does what its counterpart did.
func align(was, is Outline) []int {
	old, current := was.Statements, is.Statements
	a := aligner{old: old, current: current, match: make([]int, len(old)), taken: make([]bool, len(current))}
	for i := range a.match {
		a.match[i] = -1
	}
	a.pairInOrder(indices(len(old)), indices(len(current)), func(x, y string) int {
		if x == y {
			return 1
		}
		return 0
	})
	anchors := slices.Clone(a.match)
	a.pairMoved()
	a.pairKeyed(was.Keys, is.Keys)
	oldFrom, newFrom := 0, 0
	for i, j := range append(anchors, len(current)) {
		if j >= 0 {
			a.pairEdited(oldFrom, i, newFrom, j)
			oldFrom, newFrom = i+1, j+1
		}
	}
	return a.match
}

type aligner struct {
	old, current []string
	match        []int
	taken        []bool
}

func indices(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

func (a *aligner) pair(i, j int) { a.match[i], a.taken[j] = j, true }

// maxAlignCells bounds the table of pairInOrder; past it only pairMoved finds matches.
const maxAlignCells = 1 << 22

// pairInOrder makes the order-keeping pairs of greatest total score. A score of 0 never pairs.
func (a *aligner) pairInOrder(olds, news []int, score func(x, y string) int) {
	for len(olds) > 0 && len(news) > 0 && a.old[olds[0]] == a.current[news[0]] {
		a.pair(olds[0], news[0])
		olds, news = olds[1:], news[1:]
	}
	for len(olds) > 0 && len(news) > 0 && a.old[olds[len(olds)-1]] == a.current[news[len(news)-1]] {
		a.pair(olds[len(olds)-1], news[len(news)-1])
		olds, news = olds[:len(olds)-1], news[:len(news)-1]
	}
	width := len(news) + 1
	if (len(olds)+1)*width > maxAlignCells {
		return
	}
	best := make([]int32, (len(olds)+1)*width)
	for i := len(olds) - 1; i >= 0; i-- {
		for j := len(news) - 1; j >= 0; j-- {
			paired := best[(i+1)*width+j+1] + int32(score(a.old[olds[i]], a.current[news[j]]))
			best[i*width+j] = max(paired, best[(i+1)*width+j], best[i*width+j+1])
		}
	}
	for i, j := 0, 0; i < len(olds) && j < len(news); {
		switch best[i*width+j] {
		case best[i*width+j+1]:
			j++
		case best[(i+1)*width+j]:
			i++
		default:
			a.pair(olds[i], news[j])
			i, j = i+1, j+1
		}
	}
}

func (a *aligner) pairMoved() {
	oldCount, newPlaces := map[string]int{}, map[string][]int{}
	for i, sketch := range a.old {
		if a.match[i] < 0 {
			oldCount[sketch]++
		}
	}
	for j, sketch := range a.current {
		if !a.taken[j] {
			newPlaces[sketch] = append(newPlaces[sketch], j)
		}
	}
	for i, sketch := range a.old {
		if a.match[i] < 0 && oldCount[sketch] == 1 && len(newPlaces[sketch]) == 1 {
			a.pair(i, newPlaces[sketch][0])
		}
	}
}

func (a *aligner) pairKeyed(old, current map[string]int) {
	for _, key := range slices.Sorted(maps.Keys(current)) {
		i, known := old[key]
		if j := current[key]; known && i >= 0 && i < len(a.old) && a.match[i] < 0 && !a.taken[j] && stepsOf(a.old[i]) == stepsOf(a.current[j]) {
			a.pair(i, j)
		}
	}
}

func stepsOf(sketch string) string {
	steps, _, _ := strings.Cut(sketch, "|")
	return steps
}

// maxEditedPairs bounds the comparisons of wording in one gap.
const maxEditedPairs = 10_000

func (a *aligner) pairEdited(oldFrom, oldTo, newFrom, newTo int) {
	var olds, news []int
	for i := oldFrom; i < oldTo; i++ {
		if a.match[i] < 0 {
			olds = append(olds, i)
		}
	}
	for j := newFrom; j < newTo; j++ {
		if !a.taken[j] {
			news = append(news, j)
		}
	}
	if len(olds)*len(news) <= maxEditedPairs {
		a.pairInOrder(olds, news, likeness)
	}
	if len(olds) != len(news) {
		return
	}
	for k, i := range olds {
		if stepsOf(a.old[i]) != stepsOf(a.current[news[k]]) || a.match[i] >= 0 && a.match[i] != news[k] {
			return
		}
	}
	for k, i := range olds {
		a.pair(i, news[k])
	}
}

// likeness is 0 for different statements, and up to 100 for one with a slip mended.
// Quoted words are compared alone, since `say player` makes any two lines look alike.
func likeness(x, y string) int {
	xSteps, xText, _ := strings.Cut(x, "|")
	ySteps, yText, _ := strings.Cut(y, "|")
	if xSteps != ySteps {
		return 0
	}
	xs, ys := wording(xText), wording(yText)
	longest, shortest := max(len(xs), len(ys), 1), min(len(xs), len(ys))
	distance := spell.Distance(xs, ys)
	onlyLengthened := distance == longest-shortest && shortest*3 >= longest
	if percent := 100 - 100*distance/longest; percent >= 60 || onlyLengthened {
		return percent
	}
	return 0
}

func wording(statement string) []rune {
	longest := ""
	for i, part := range strings.Split(statement, `"`) {
		if i%2 == 1 && len(part) > len(longest) {
			longest = part
		}
	}
	if longest == "" {
		longest = statement
	}
	runes := []rune(longest)
	return runes[:min(len(runes), maxSketchRunes)]
}
