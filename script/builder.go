package script

import (
	"slices"
	"strconv"
)

// Builder assembles a [Program], one routine at a time.
//
// Two rules keep threads saveable. Call [Builder.Statement] before the code of
// each statement, including each option of a menu, whose target must lie inside
// that option's own statement. And leave the operand stack empty between
// statements: what must last longer goes into a named local.
type Builder struct {
	program *Program
	routine *Routine
	origin  Origin
	labels  []int32
	jumps   []int // instructions whose A is still a label
	locals  map[string]int
	spare   Routine // whose slices each routine is built in, to be copied at their final size

	consts  map[Value]int
	texts   map[string]int // the constants that are strings
	funcs   map[string]int
	shared  map[string]int
	private map[string]int
}

// Label is a place in the current routine.
type Label int

// NewBuilder starts a program.
func NewBuilder(file, language string) *Builder {
	return &Builder{
		program: &Program{File: file, Language: language, byName: map[routineKey]*Routine{}},
		locals:  map[string]int{},
		consts:  map[Value]int{},
		texts:   map[string]int{},
		funcs:   map[string]int{},
		shared:  map[string]int{},
		private: map[string]int{},
	}
}

// Routine ends the current routine and starts another, whose Flags and Handler
// the caller may set. It replaces an earlier one of the same name and target.
func (b *Builder) Routine(name, target string, pos Pos) *Routine {
	b.endRoutine()
	b.routine = &Routine{Program: b.program, Name: name, Target: target, Pos: pos}
	b.routine.Code, b.routine.Origins, b.routine.Statements = b.spare.Code[:0], b.spare.Origins[:0], b.spare.Statements[:0]
	key := routineKey{name, target}
	b.program.byName[key] = b.routine
	b.program.Routines = append(b.program.Routines, b.routine)
	b.Statement(pos, "")
	return b.routine
}

// endRoutine closes the routine with an OpStop, so that code cannot run off its end.
func (b *Builder) endRoutine() {
	if b.routine == nil {
		return
	}
	b.Resume(0)
	b.Emit(OpStop, 0, 0)
	for _, at := range b.jumps {
		b.routine.Code[at].A = b.labels[b.routine.Code[at].A]
	}
	r := b.routine
	b.spare = *r
	r.Code, r.Origins, r.Statements = slices.Clone(r.Code), slices.Clone(r.Origins), slices.Clone(r.Statements)
	b.routine, b.labels, b.jumps = nil, b.labels[:0], b.jumps[:0]
	clear(b.locals)
}

// Finish returns the program, whose Edition and Expand the caller may then set.
func (b *Builder) Finish() *Program {
	b.endRoutine()
	p := b.program
	kept := p.Routines[:0]
	for _, r := range p.Routines {
		if p.Routine(r.Name, r.Target) == r {
			kept = append(kept, r)
		}
	}
	p.Routines = kept
	p.targets = make([]*Routine, len(p.Links))
	for i, link := range p.Links {
		if link.File == "" {
			p.targets[i] = p.Routine(link.Routine, "")
		}
	}
	return p
}

// Statement starts a statement and returns its index in the routine.
func (b *Builder) Statement(pos Pos, text string) int {
	index := len(b.routine.Statements)
	b.routine.Statements = append(b.routine.Statements, Statement{Text: text, Line: int32(pos.Line)})
	b.origin.Statement = int32(index)
	b.At(pos)
	return index
}

// Resume gives the code that follows to an earlier statement, as after a nested body.
func (b *Builder) Resume(statement int) {
	b.origin = Origin{Statement: int32(statement), Line: b.routine.Statements[statement].Line, Column: 1}
}

// At sets the position that a fault in the following code is reported at.
func (b *Builder) At(pos Pos) { b.origin.Line, b.origin.Column = int32(pos.Line), int32(pos.Column) }

// Emit adds an instruction.
func (b *Builder) Emit(op Op, argA, argB int) {
	b.emit(Instr{Op: op, A: int32(argA), B: int32(argB)})
}

func (b *Builder) emit(in Instr) {
	b.routine.Code = append(b.routine.Code, in)
	b.routine.Origins = append(b.routine.Origins, b.origin)
}

// NewLabel makes a label, to be placed by [Builder.Mark].
func (b *Builder) NewLabel() Label {
	b.labels = append(b.labels, 0)
	return Label(len(b.labels) - 1)
}

// Mark places a label at the next instruction.
func (b *Builder) Mark(label Label) { b.labels[label] = int32(len(b.routine.Code)) }

// Jump emits OpJump, OpJumpIf, OpJumpUnless, OpAnd or OpOr.
func (b *Builder) Jump(op Op, to Label) {
	b.jumps = append(b.jumps, len(b.routine.Code))
	b.Emit(op, int(to), 0)
}

// Const emits OpConst.
func (b *Builder) Const(v Value) {
	const sentence = 32 // text this long seldom comes twice, and is slow to look up
	switch consts := &b.program.Consts; {
	case v.kind != KindString:
		b.Emit(OpConst, intern(b.consts, consts, v, v), 0)
	case len(v.str) < sentence:
		b.Emit(OpConst, intern(b.texts, consts, v.str, v), 0)
	default:
		b.Emit(OpConst, add(consts, v), 0)
	}
}

// Func returns the index of fn for OpFunc and the arithmetic instructions. Each name is stored once.
func (b *Builder) Func(name string, fn Func) int { return intern(b.funcs, &b.program.Funcs, name, fn) }

// Local makes a new local slot. A name already taken in the routine is numbered.
func (b *Builder) Local(name string) int {
	b.locals[name]++
	if n := b.locals[name]; n > 1 {
		name += "#" + strconv.Itoa(n)
	}
	b.routine.Locals = append(b.routine.Locals, name)
	return len(b.routine.Locals) - 1
}

// Shared emits OpShared, OpSetShared or OpHasShared, and notes the use.
func (b *Builder) Shared(op Op, name string, pos Pos) {
	b.Note(Use{Name: name, Pos: pos, Write: op == OpSetShared})
	b.Emit(op, intern(b.shared, &b.program.Shared, name, name), 0)
}

// Note records a use that no instruction shows, such as a declaration or a variable inside a line's text.
func (b *Builder) Note(use Use) { b.program.Uses = append(b.program.Uses, use) }

// Private emits OpPrivate or OpSetPrivate.
func (b *Builder) Private(op Op, name string) {
	b.Emit(op, intern(b.private, &b.program.Private, name, name), 0)
}

// Call emits OpCall, once the code for call.Args is emitted. The result stays on the stack.
func (b *Builder) Call(call Call) {
	b.At(call.Pos)
	b.Emit(OpCall, add(&b.program.Calls, call), len(call.Args))
}

// Link emits OpGosub or OpGoto. With forget, the entry's earlier callers are dropped.
func (b *Builder) Link(op Op, link Link, forget bool) {
	b.At(link.Pos)
	b.program.Links = append(b.program.Links, link)
	drop := 0
	if forget {
		drop = 1
	}
	b.Emit(op, len(b.program.Links)-1, drop)
}

// Line emits OpSay or OpMenu, once the code for the operands is emitted.
func (b *Builder) Line(op Op, line Line) {
	b.emit(Instr{Op: op, Fixed: line.Fixed, A: b.addLine(line)})
}

// Offer emits OpOffer, once the code for the operands is emitted.
func (b *Builder) Offer(line Line, target Label) {
	b.jumps = append(b.jumps, len(b.routine.Code))
	b.emit(Instr{Op: OpOffer, Fixed: line.Fixed, A: int32(target), B: b.addLine(line)})
}

func (b *Builder) addLine(line Line) int32 { return int32(add(&b.program.Lines, line)) }

// add appends to a list and returns the index. It doubles a full list, since append's small steps copy a long one many times.
func add[V any](list *[]V, value V) int {
	n := len(*list)
	if n == cap(*list) {
		*list = slices.Grow(*list, n)
	}
	*list = append(*list, value)
	return n
}

func intern[K comparable, V any](index map[K]int, list *[]V, key K, value V) int {
	i, ok := index[key]
	if !ok {
		i = add(list, value)
		index[key] = i
	}
	return i
}
