package script

// Op is an instruction of the stack machine. Each comment shows the operand
// stack before and after, top at the right. A and B are the fields of [Instr].
type Op uint8

// The instruction set.
const (
	OpConst Op = iota // -> Consts[A]
	OpPop             // x ->
	OpDup             // x -> x x

	// Variables. One that was never set reads as nil.

	OpLocal      // -> x        local slot A of this call
	OpSetLocal   // x ->
	OpShared     // -> x        Shared[A], in the one store that all languages see
	OpSetShared  // x ->
	OpHasShared  // -> bool     whether Shared[A] was ever set, if only to nil
	OpPrivate    // -> x        Private[A], among the variables of the file that the call was entered in
	OpSetPrivate // x ->
	OpRecall     // -> x        what statement A of this routine last remembered, such as "chosen before"
	OpRemember   // x ->        x is nil, true, or a whole number from 0 to 2^30; any other is kept as true or nil

	// Arithmetic and comparison. Two plain numbers (see Numbers) are worked out as
	// IEEE doubles; any other pair, and division by zero, goes to Funcs[A], which
	// holds the language's own rule.

	OpAdd // x y -> x+y
	OpSub // x y -> x-y
	OpMul // x y -> x*y
	OpDiv // x y -> x/y
	OpMod // x y -> the remainder, with the sign of x
	OpEq  // x y -> x==y
	OpLt  // x y -> x<y
	OpLe  // x y -> x<=y
	OpGt  // x y -> x>y
	OpGe  // x y -> x>=y

	OpNot    // x -> bool           the opposite of Value.Truth
	OpFunc   // B arguments -> x    Funcs[A], a pure function
	OpRandom // n -> x              a whole number in [0, n); for n of 0 or less, a fraction in [0, 1)

	// Jumps within a routine, to instruction A. They test Value.Truth.

	OpJump       // ->
	OpJumpIf     // x ->
	OpJumpUnless // x ->
	OpAnd        // x -> x and jump, if x is false; else x ->
	OpOr         // x -> x and jump, if x is true; else x ->

	// Between routines. A host enters a routine (an event, a talk); OpGosub and OpGoto move on within that entry.

	OpGosub  // ->    calls Links[A]. With B = 1, the entry's earlier callers are dropped first: none will be returned to
	OpGoto   // ->    replaces this call by Links[A]. B as for OpGosub
	OpReturn // ->    back to the caller; with none, as OpStop
	OpStop   // ->    ends the entry, and returns to whatever entered it
	OpQuit   // ->    ends the thread

	// The host. Any of these may leave the thread waiting.

	OpCall // B arguments -> x      the command Calls[A]
	OpSay  // speaker text key ->   shows a line, with Lines[A]

	// A menu is gathered by OpOffer, then shown by OpMenu, which goes on at the
	// chosen option's target, or at the next instruction if nothing was offered.

	OpOffer   // speaker text key visited ->                  offers Lines[B], with target A
	OpOffered // -> n                                         how many options are gathered
	OpDiscard // ->                                           forgets them
	OpMenu    // speaker title key avatar seconds default ->  Lines[A]; default is the Line.Number to take after seconds, or 0
)

// Instr is one instruction.
type Instr struct {
	Op Op
	// Fixed marks an OpSay, OpOffer or OpMenu whose speaker, text and key are those of its
	// [Line], and not operands. Such a menu has no avatar or timer, so it takes no operand at all.
	Fixed bool
	B     int32
	A     int32
}

// Stack returns how many operands the instruction takes and leaves when it does not jump.
func (in Instr) Stack() (pops, pushes int) {
	switch in.Op {
	case OpConst, OpLocal, OpShared, OpHasShared, OpPrivate, OpRecall, OpOffered:
		return 0, 1
	case OpDup:
		return 1, 2
	case OpPop, OpSetLocal, OpSetShared, OpSetPrivate, OpRemember, OpJumpIf, OpJumpUnless, OpAnd, OpOr:
		return 1, 0
	case OpAdd, OpSub, OpMul, OpDiv, OpMod, OpEq, OpLt, OpLe, OpGt, OpGe:
		return 2, 1
	case OpNot, OpRandom:
		return 1, 1
	case OpFunc, OpCall:
		return int(in.B), 1
	case OpSay:
		return in.unlessFixed(3), 0
	case OpOffer:
		return in.unlessFixed(3) + 1, 0
	case OpMenu:
		return in.unlessFixed(6), 0
	default:
		return 0, 0
	}
}

func (in Instr) unlessFixed(operands int) int {
	if in.Fixed {
		return 0
	}
	return operands
}
