package check

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

// Index is what the checker has learnt of a game. It is not safe for concurrent use.
type Index struct {
	Game     *assets.Game
	Commands *engine.Commands // with those that the game declares

	declared declarations
	loose    bool
	whole    bool
	faults   script.Diagnostics
	programs []*script.Program // by file
	rooms    []*assets.Room    // by id
	sites    []*site
	sitesIn  map[*script.Routine][]*site

	// broken holds the scripts that have errors, and murky every word in them.
	// What such a file would have set or defined is unknown, and is not missed.
	broken, murky map[string]bool

	cast
	variables
	reach

	commandNames []string
	files        []string // all the game's, once an editor has asked
	foundRooms   map[string]foundRoom
	compared     int // names, in the search for near misses
}

// site is one call of a command.
type site struct {
	*script.Call
	routine *script.Routine
	pc      int
	command *engine.Command // nil if there is none of that name
	always  bool            // no branch comes before it
	after   *site           // a change_scene that surely was the last to run before it, or nil
}

func newIndex(game *assets.Game, commands *engine.Commands, loading script.Diagnostics) *Index {
	x := &Index{
		Game: game, Commands: commands, whole: loading.Err() == nil, sitesIn: map[*script.Routine][]*site{},
		broken: map[string]bool{}, murky: map[string]bool{}, foundRooms: map[string]foundRoom{},
	}
	x.readDeclarations()
	x.commandNames = x.Commands.Names()
	for _, fault := range loading {
		if !fault.Warning && languages.IsScript(fault.Pos.File) && !x.broken[fault.Pos.File] {
			x.noteBroken(fault.Pos.File)
		}
	}
	for _, id := range game.RoomIDs() {
		x.rooms = append(x.rooms, game.Rooms[id])
	}
	for _, file := range slices.Sorted(maps.Keys(game.Programs)) {
		x.programs = append(x.programs, game.Programs[file])
		for _, routine := range game.Programs[file].Routines {
			x.noteSites(routine)
		}
	}
	x.surveyVariables()
	x.surveyCast()
	return x
}

func (x *Index) noteBroken(file string) {
	x.broken[file] = true
	text, _ := gamefs.ReadText(x.Game.FS, file) // one that cannot be read has no words
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '-' }) {
		x.murky[word], x.murky[assets.BaseName(file)+"_"+word] = true, true
	}
}

// unclear reports whether a script with errors may be what provides a name.
func (x *Index) unclear(name string) bool {
	return x.murky[name[strings.LastIndexAny(name, "/. ")+1:]]
}

func (x *Index) noteSites(routine *script.Routine) {
	program, always, joins := routine.Program, true, joinsOf(routine)
	var after *site
	for pc, in := range routine.Code {
		if joins[pc] || in.Op == script.OpGosub {
			after = nil
		}
		if always = always && !jumps(in.Op); in.Op != script.OpCall {
			continue
		}
		call := &program.Calls[in.A]
		s := &site{call, routine, pc, x.Commands.Find(call.Name, program.Edition), always, after}
		x.sites, x.sitesIn[routine] = append(x.sites, s), append(x.sitesIn[routine], s)
		if s.changesScene() && s.waitsForRoom() {
			after = s
		} else if s.changesScene() || s.command == nil || s.command.Blocks && s.Name != script.CommandSay && s.typeOf(0) != engine.TypeObject || s.typeOf(0) == engine.TypeOwner {
			after = nil // another script may run meanwhile, and go elsewhere
		}
	}
}

// joinsOf returns the instructions that a jump leads to.
func joinsOf(routine *script.Routine) map[int]bool {
	joins := map[int]bool{}
	for _, in := range routine.Code {
		if jumps(in.Op) {
			joins[int(in.A)] = true
		}
	}
	return joins
}

func (s *site) changesScene() bool { return strings.HasPrefix(s.Name, "change_scene") }

// waitsForRoom reports whether the lines after a change_scene run in the new room, even if no other script called this one.
func (s *site) waitsForRoom() bool {
	return s.routine.Program.Language != "ashes" && s.routine.Program.Edition != script.ESC2024
}

// jumps reports whether an instruction's A is a place in its routine.
func jumps(op script.Op) bool {
	return op >= script.OpJump && op <= script.OpOr || op == script.OpOffer
}

func (s *site) file() string { return s.routine.Program.File }

// text returns an argument, if it is known before the game runs. One that is left out is "".
func (s *site) text(argument int) (text string, known bool) {
	if argument >= len(s.Args) || s.Args[argument].Const && s.Args[argument].Value.Kind() == script.KindNil {
		return "", true
	}
	return s.Args[argument].Value.String(), s.Args[argument].Const
}

// typeOf returns what an argument must be, or "" if the command takes no such argument.
func (s *site) typeOf(argument int) engine.Type {
	if s.command == nil || argument < 0 || s.command.Param(argument) == nil {
		return ""
	}
	return s.command.Param(argument).Type
}

// takesOwner reports whether the only argument is the id of the object whose script this is.
func (s *site) takesOwner() bool {
	if len(s.Args) != 1 || s.pc == 0 {
		return false
	}
	before := s.routine.Code[s.pc-1]
	return before.Op == script.OpCall && s.routine.Program.Calls[before.A].Name == script.CommandThisID
}

// maxCompared keeps a game with thousands of faults from taking quadratic time: the later ones go without a hint.
const maxCompared = 1_000_000

func (x *Index) nearest(word string, names iter.Seq[string]) string {
	if x.compared > maxCompared {
		return ""
	}
	return spell.Nearest(word, func(yield func(string) bool) {
		for name := range names {
			if x.compared++; !yield(name) {
				return
			}
		}
	})
}

// titles and joined build no list, since a search that is over its budget reads none of it.
func titles(scripts ...*script.Program) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, program := range scripts {
			for _, routine := range program.Routines {
				if !yield(routine.Title()) {
					return
				}
			}
		}
	}
}

func joined(lists ...iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, list := range lists {
			for name := range list {
				if !yield(name) {
					return
				}
			}
		}
	}
}

func (x *Index) hint(word string, names iter.Seq[string]) string {
	return meant(x.nearest(word, names))
}

// slip returns the name that a word is most likely a slip for, where the word could also be right as it is.
// Short words differ by one letter too often for that.
func (x *Index) slip(word string, names iter.Seq[string]) string {
	if len(word) < 3 {
		return ""
	}
	near := x.nearest(word, names)
	digits := func(name string) string { return strings.TrimRightFunc(name, unicode.IsDigit) }
	if digits(near) == digits(word) || len(word) == 3 && len(near) == 3 && sortedLetters(word) != sortedLetters(near) {
		return "" // "coin2" beside "coin1", or "Tom" beside "mom"
	}
	return near
}

func sortedLetters(word string) string {
	return string(slices.Sorted(slices.Values([]rune(strings.ToLower(word)))))
}

func meant(name string) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", name)
}

type foundRoom struct {
	room *assets.Room
	err  error
}

func (x *Index) findRoom(ref string) (*assets.Room, error) {
	found, ok := x.foundRooms[ref]
	if !ok {
		found.room, found.err = x.Game.FindRoom(ref)
		x.foundRooms[ref] = found
	}
	return found.room, found.err
}
