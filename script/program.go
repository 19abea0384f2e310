// Package script holds what all languages share: source text, positions,
// diagnostics, values, and the one instruction set that they are lowered to.
//
// A language package scans and parses a [Source], then describes a [Program]
// through a [Builder]. Package vm runs the result and knows no language: the
// rules in which languages differ travel with the program, as [Func] values.
//
// A Program never changes once built, so any number of threads and worlds can share it.
package script

// Program is one compiled file.
type Program struct {
	File     string
	Language string // "esc", "ashes", "action", "mgs" or "clyde"
	Edition  Edition
	Routines []*Routine // in the order written

	// Expand fills variables into a line's text, after translation. It may be nil.
	Expand func(text string, vars Vars) string

	Consts  []Value
	Funcs   []Func
	Shared  []string
	Private []string
	Calls   []Call
	Links   []Link
	Lines   []Line
	Uses    []Use

	byName  map[routineKey]*Routine
	targets []*Routine // by link
}

type routineKey struct{ name, target string }

// Routine returns the routine with that name and target, or nil. It is safe on a nil Program.
func (p *Program) Routine(name, target string) *Routine {
	if p == nil {
		return nil
	}
	return p.byName[routineKey{name, target}]
}

// LinkTarget returns the routine of this program that Links[index] names, or nil if it is elsewhere.
func (p *Program) LinkTarget(index int) *Routine { return p.targets[index] }

// Edition selects among the meanings that Escoria has given to a few commands.
type Edition uint8

// The editions. Every language but classic ESC uses the current one.
const (
	Current Edition = iota
	ESC2021
	ESC2024
)

// Func is a pure function: a language's operator or built-in. It must not keep args.
// Its error needs no position; the machine adds one.
type Func func(args []Value) (Value, error)

// Lapse is an error from a [Func] that is only reported: the script goes on with the value returned.
type Lapse string

func (l Lapse) Error() string { return string(l) }

// Vars lets [Program.Expand] read variables.
type Vars interface {
	Shared(name string) (value Value, set bool)
	Private(name string) (value Value, set bool)
}

// Routine is an event, block or script: the unit that a thread can be started on.
type Routine struct {
	Program *Program
	Name    string // "" for a file's top level
	Target  string // "key" in ":use key"
	Pos     Pos

	// Handler marks a routine that answers any verb on the object called Name,
	// as action script's "on Door:" does.
	Handler bool
	Flags   []Flag

	Code       []Instr
	Origins    []Origin // one for each instruction
	Statements []Statement
	Locals     []string // names by slot, each different; saves go by them
}

// Title is the routine's name with its target, as an author writes them.
func (r *Routine) Title() string {
	if r.Target == "" {
		return r.Name
	}
	return r.Name + " " + r.Target
}

// PosAt returns where instruction pc was written.
func (r *Routine) PosAt(pc int) Pos {
	if pc < 0 || pc >= len(r.Origins) {
		return r.Pos
	}
	return Pos{File: r.Pos.File, Line: int(r.Origins[pc].Line), Column: int(r.Origins[pc].Column)}
}

// Flag changes how the engine runs an event.
type Flag struct {
	Name string // FlagTK and so on
	When string // a shared variable that must be true, or ""
}

// The flags that the engine knows.
const (
	FlagTK     = "TK"      // no walk to the object first
	FlagNoTT   = "NO_TT"   // no hover names
	FlagNoUI   = "NO_UI"   // no interface; classic ESC's NO_HUD
	FlagNoSave = "NO_SAVE" // no saving
)

// Origin ties an instruction to its source.
type Origin struct {
	Statement    int32
	Line, Column int32
}

// Statement is the unit by which a save finds its place again in an edited file.
type Statement struct {
	Text string // its own source, without indentation or the statements nested in it
	Line int32
}

// Call is a command named in the source.
type Call struct {
	Name string
	Pos  Pos
	Args []Arg

	// Trigger marks a call that may also name a script event, and that a host
	// which knows neither may pass on or ignore: Clyde's "trigger".
	Trigger bool
	// Implied marks a call that stands for syntax, such as "is active".
	Implied bool
}

// Arg is what the checker can know of an argument before the game runs.
type Arg struct {
	Pos   Pos
	Const bool
	Value Value // if Const
}

// Link names the routine that OpGosub or OpGoto goes to.
type Link struct {
	File    string // as written; "" for the same file, or for any file if the language has one namespace
	Routine string
	Pos     Pos
}

// Line is the fixed part of a line of speech, an option or a menu's title.
type Line struct {
	Pos Pos
	// Speaker, Text and Key repeat what the code pushes, where that is constant,
	// for tools such as the checker and the export of strings.
	Speaker, Text, Key string

	Fixed    bool // the code pushes none of the three; see [Instr.Fixed]
	Verbatim bool // [Program.Expand] would leave Text as it is
	Paged    bool // Text has a row on each line, and is shown a boxful at a time
	Tags     []string
	Number   int // an option's place among those written, from 1
}

// Use is a read or write of a shared variable, for the checker and the language server.
type Use struct {
	Name  string
	Pos   Pos
	Write bool
	// Required marks a read that is an error, not a warning, if nothing ever sets the variable.
	Required bool
}
