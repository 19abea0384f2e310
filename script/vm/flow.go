package vm

import "github.com/yonder-engine/yonder/script"

// What a restorer needs to know of how control flows through a routine.

// successors returns the instructions that can follow pc, with -1 for none.
func successors(r *script.Routine, pc int) (next, jump int) {
	switch in := r.Code[pc]; in.Op {
	case script.OpJump:
		return -1, int(in.A)
	case script.OpJumpIf, script.OpJumpUnless, script.OpAnd, script.OpOr, script.OpOffer:
		return pc + 1, int(in.A)
	case script.OpGoto, script.OpReturn, script.OpStop, script.OpQuit:
		return -1, -1
	default:
		return pc + 1, -1
	}
}

// operandsAt returns the height of the operand stack before instruction pc, or -1 if it is never reached.
func operandsAt(r *script.Routine, pc int) int {
	type visit struct{ pc, height int }
	seen := make([]bool, len(r.Code))
	for todo := []visit{{0, 0}}; len(todo) > 0; {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if v.pc == pc {
			return v.height
		}
		if v.pc < 0 || seen[v.pc] {
			continue
		}
		seen[v.pc] = true
		in := r.Code[v.pc]
		pops, pushes := in.Stack()
		height := v.height - pops + pushes
		next, jump := successors(r, v.pc)
		if todo = append(todo, visit{jump, height}, visit{next, height}); in.Op == script.OpAnd || in.Op == script.OpOr {
			todo[len(todo)-2].height = v.height
		}
	}
	return -1
}

// aroundOf marks the instructions that lead to pc or follow from it without going round a loop.
func aroundOf(r *script.Routine, pc int) []bool {
	around := make([]bool, len(r.Code))
	around[pc] = true
	for at := pc; at < len(r.Code); at++ {
		if next, jump := successors(r, at); around[at] {
			around[max(next, at)], around[max(jump, at)] = true, true
		}
	}
	leads := func(from, to int) bool { return to > from && to <= pc && around[to] }
	for at := pc - 1; at >= 0; at-- {
		next, jump := successors(r, at)
		around[at] = leads(at, next) || leads(at, jump)
	}
	return around
}

// hasEffect reports whether it matters how often an instruction runs. A line that is said twice does no harm.
func hasEffect(r *script.Routine, pc int) bool {
	switch in := r.Code[pc]; in.Op {
	case script.OpSetLocal, script.OpSetShared, script.OpSetPrivate, script.OpGosub, script.OpGoto:
		return true
	case script.OpCall:
		call := &r.Program.Calls[in.A]
		return !call.Implied && call.Name != script.CommandSay
	default:
		return false
	}
}
