package mgs

import (
	"fmt"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// statement is an action or a zigzag.
type statement struct {
	action *action
	zigzag *zigzag
}

type zigzag struct {
	branches  []branch
	otherwise []statement
	end       script.Pos
	endOffset int32
}

type branch struct {
	conditions []*action
	body       []statement
	pos        script.Pos
	offset     int32 // of its "{"
}

// zigzag reads a chain whose first "if" is taken, or returns nil.
//
//	zigzag = "if" branch { "else" "if" branch } [ "else" body ]
//	branch = "(" condition { "||" condition } ")" body
func (p *parser) zigzag() *zigzag {
	z := &zigzag{}
	for more := true; more; {
		b, ok := p.branch()
		if !ok {
			return nil
		}
		z.branches = append(z.branches, b)
		if !p.word("else") {
			break
		}
		if more = p.word("if"); !more && !p.body(&z.otherwise) {
			return nil
		}
	}
	last := &p.tokens[p.at-1]
	z.end, z.endOffset = p.pos(last), last.offset16
	return z
}

func (p *parser) branch() (b branch, ok bool) {
	if !p.needSign("(") {
		return b, false
	}
	for more := true; more; more = p.sign("||") {
		start := p.at
		condition := p.phrase(theGrammar().conditions, "a condition")
		if condition == nil {
			return b, false
		}
		condition.text = "if " + p.since(start)
		b.conditions = append(b.conditions, condition)
	}
	if !p.needSign(")") {
		return b, false
	}
	b.pos, b.offset = p.pos(p.peek()), p.peek().offset16
	ok = p.body(&b.body)
	return b, ok
}

// zigzagger cuts one script into pieces that jump to one another.
//
// The pieces cannot be mere jumps within a routine: a slot remembers the script
// it last jumped to and starts there next time, and the hex editor shows its number.
type zigzagger struct {
	out   *File
	root  string
	taken map[string]int
}

// expand cuts up the outermost zigzags of a body, naming the pieces after base,
// and then those of each piece.
func (z *zigzagger) expand(base *scriptDef, body []statement) {
	type piece struct {
		def  *scriptDef
		body []statement
	}
	var pieces []piece
	current := piece{def: base}
	for _, s := range body {
		if s.zigzag == nil {
			current.body = append(current.body, s)
			continue
		}
		after := z.piece(fmt.Sprintf("%s-CONVERGED%d", base.name, s.zigzag.endOffset), "after ", s.zigzag.branches[0], s.zigzag.end)
		leave := statement{action: &action{
			def: actionGoto, pos: after.pos, text: "}", piece: after, fields: []field{{"script", script.Str(after.name), after.pos}},
		}}
		for _, b := range s.zigzag.branches {
			target := z.piece(fmt.Sprintf("%s-BRANCH%d", base.name, b.offset), "", b, b.pos)
			for _, condition := range b.conditions {
				condition.piece = target
				condition.fields = append(condition.fields, field{"success_script", script.Str(target.name), b.pos})
				current.body = append(current.body, statement{action: condition})
			}
			pieces = append(pieces, piece{target, append(b.body, leave)})
		}
		current.body = append(append(current.body, s.zigzag.otherwise...), leave)
		pieces = append(pieces, current)
		current = piece{def: after}
	}
	if len(pieces) == 0 {
		for _, s := range body {
			base.actions = append(base.actions, s.action)
		}
		z.out.scripts = append(z.out.scripts, base)
		return
	}
	// The script itself comes before its pieces.
	pieces = append(pieces, current)
	for _, first := range []bool{true, false} {
		for _, p := range pieces {
			if (p.def == base) == first {
				z.expand(p.def, p.body)
			}
		}
	}
}

func (z *zigzagger) piece(name, prefix string, b branch, pos script.Pos) *scriptDef {
	routine := fmt.Sprintf("%s (%s%.100s)", z.root, prefix, strings.Join(strings.Fields(b.conditions[0].text), " "))
	if z.taken[routine]++; z.taken[routine] > 1 {
		routine = fmt.Sprintf("%s %d", routine, z.taken[routine])
	}
	return &scriptDef{name: name, routine: routine, pos: pos}
}
