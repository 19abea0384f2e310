package clyde

import "github.com/yonder-engine/yonder/script"

// pos is a [script.Pos] without the file's name.
type pos struct{ line, column int32 }

type file struct {
	links  map[string]string // name to path
	blocks []*block          // the default block first
	filled []name            // each %@x% in a text
}

type name struct {
	pos  pos
	text string
}

type block struct {
	name    name
	body    []statement
	returns bool // whether it can go back to a caller
}

// statement is some content, behind the logic blocks that stand before and after it on its line.
type statement struct {
	pos     pos
	source  string // its first line
	logic   []logic
	content content // nil for logic alone
}

type content interface{ isContent() }

func (*speech) isContent()    {}
func (group) isContent()      {}
func (*menu) isContent()      {}
func (*option) isContent()    {}
func (*divert) isContent()    {}
func (back) isContent()       {}
func (*variation) isContent() {}
func (*match) isContent()     {}

// speech is a line, a title or a label.
type speech struct {
	pos               pos
	speaker, text, id string
	suffixes          []name
	tags              []string
}

// group is what is indented under a condition or a speaker.
type group []statement

type menu struct {
	title   speech
	options []statement // each holds an *option
}

type option struct {
	marker byte // '*', '+' or '>'
	label  speech
	spoken bool // written with "="
	body   []statement
}

// divert is "-> block" or "-> @link.block".
type divert struct {
	link  string
	block name
}

// back is "<-".
type back struct{}

type variation struct {
	shuffled bool
	mode     variationMode
	items    []branch
}

type variationMode uint8

const (
	modeCycle variationMode = iota
	modeSequence
	modeOnce
	modeRandom // plain "shuffle", which remembers nothing
)

type match struct {
	subject  expr
	branches []branch
}

// branch is an item of a variation, or a case of a match.
type branch struct {
	pos    pos
	source string
	value  *expr // nil for an item, and for "default"
	body   []statement
}

// logic is one pair of braces. Only one of its fields is set.
type logic struct {
	condition   *expr
	assignments []assignment
	events      []event
}

type assignment struct {
	target   name
	operator operator // opNone for "="
	value    expr
}

type event struct {
	name name
	args []expr
}

// expr is a variable or a literal, and the operations applied to it in turn.
// Held so, a long sum is a list and not a deep tree.
type expr struct {
	pos      pos
	variable string
	literal  script.Value
	then     []operation
}

type operation struct {
	pos      pos
	operator operator
	right    *expr // nil for opNot
}

type operator uint8

const (
	opNone operator = iota
	opAnd
	opOr
	opEq
	opNe
	opLt
	opLe
	opGt
	opGe
	opAdd
	opSub
	opMod
	opMul
	opDiv
	opPow
	opNot
	opInit // "?="
)

// mentions reports whether the expression reads a variable.
func (e *expr) mentions(variable string) bool {
	for _, step := range e.then {
		if step.right != nil && step.right.mentions(variable) {
			return true
		}
	}
	return e.variable == variable
}
