package relevance

import (
	"math"
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// Variable tells which values of a variable that matters are as good as one another.
type Variable struct {
	blank    script.Value // if hasBlank, no script can tell this from the variable not being set
	hasBlank bool
	// Beyond these, a counter that only moves away from them passes every test alike.
	low, high float64
}

// Canonical returns one value for all that are as good as it, and false if that is as good as none.
func (v *Variable) Canonical(value script.Value) (script.Value, bool) {
	if value.Kind() == script.KindNumber && (value.Num() > v.high || value.Num() < v.low) {
		return script.Num(min(max(value.Num(), v.low), v.high)), true
	}
	return value, !v.hasBlank || value != v.blank
}

var exact = &Variable{low: math.Inf(-1), high: math.Inf(1)}

// describeVariables looks at all that is done with each variable that matters.
func (a *analysis) describeVariables() {
	uses, users := map[cell][]int{}, map[int][]int{}
	for i := range a.exit {
		n := &a.nodes[i]
		if c, _ := a.cellOf(n); a.needed[i] && (c.kind == cellShared || c.kind == cellPrivate) {
			uses[c] = append(uses[c], i)
		}
		for _, pusher := range slices.Concat(n.inputs...) {
			if a.needed[i] {
				users[pusher] = append(users[pusher], i)
			}
		}
	}
	a.variables = map[cell]*Variable{}
	for c := range a.cells {
		if c.kind != cellShared && c.kind != cellPrivate {
			continue
		}
		v := *exact
		if a.variables[c] = &v; a.cells[cell{kind: c.kind, name: anyName}] {
			continue
		}
		// set_globals only sets what is there.
		if len(uses[cell{kind: c.kind, name: anyName}]) == 0 {
			v.blank, v.hasBlank = a.blankOf(uses[c], users)
		}
		v.low, v.high = a.boundsOf(uses[c], users)
	}
}

// declared returns the value of ASHES's "global x = value", which begins at an OpHasShared.
func (a *analysis) declared(has int) (script.Value, bool) {
	if set := &a.nodes[min(has+2, a.exit)]; set.Op == script.OpSetShared && set.A == a.nodes[has].A {
		return a.constant(set, 0)
	}
	return script.Value{}, false
}

// blankOf finds the value that stands for "not set": the declared one, or else false.
// Without this, each event that declares a variable would double the states by being tried.
func (a *analysis) blankOf(uses []int, users map[int][]int) (blank script.Value, ok bool) {
	blank = script.Bool(false)
	var declarations []int
	for _, i := range uses {
		if a.nodes[i].Op == script.OpHasShared {
			value, known := a.declared(i)
			if !known || len(declarations) > 0 && value != blank {
				return blank, false
			}
			blank, declarations = value, append(declarations, i)
		}
	}
	for _, i := range uses {
		n := &a.nodes[i]
		_, writes := a.cellOf(n)
		reads := n.Op != script.OpHasShared && (!writes || isCount(n))
		if reads && !a.comesAfter(i, declarations) && (isCount(n) || !a.alike(i, script.Value{}, blank, users)) {
			return blank, false
		}
	}
	return blank, true
}

// comesAfter reports whether every way through its routine to a node passes one of some others.
func (a *analysis) comesAfter(i int, others []int) bool {
	routine, found := a.nodes[i].routine, false
	search([]int{a.first[routine]}, func(j int) []int {
		if a.nodes[j].Op == script.OpOffer {
			return []int{j + 1, a.nodes[j].target}
		}
		return a.within(j)
	}, func(j int) bool { found = found || j == i; return !slices.Contains(others, j) })
	return !found
}

// alike reports whether it makes no difference which of two values a node gives.
func (a *analysis) alike(i int, x, y script.Value, users map[int][]int) bool {
	return x == y || !slices.ContainsFunc(users[i], func(user int) bool {
		switch n := &a.nodes[user]; n.Op {
		case script.OpJumpIf, script.OpJumpUnless, script.OpNot:
			return x.Truth() != y.Truth()
		case script.OpAnd, script.OpOr:
			passedOn := x.Truth() == (n.Op == script.OpOr)
			return x.Truth() != y.Truth() || passedOn && !a.alike(user, x, y, users)
		default:
			fromX, okX := a.apply(n, i, x)
			fromY, okY := a.apply(n, i, y)
			return !okX || !okY || !a.alike(user, fromX, fromY, users)
		}
	})
}

// apply works out an operator or function whose operands are constants, but for one node's value.
func (a *analysis) apply(n *node, from int, value script.Value) (script.Value, bool) {
	if n.Op != script.OpFunc && (n.Op < script.OpAdd || n.Op > script.OpGe) {
		return value, false
	}
	args := make([]script.Value, len(n.inputs))
	for at := range args {
		var known bool
		if args[at], known = a.constant(n, at); slices.Contains(n.inputs[at], from) {
			args[at] = value
		} else if !known {
			return value, false
		}
	}
	result, err := n.program().Funcs[n.A](args)
	return result, err == nil
}

// boundsOf finds where a counter stops mattering: past the last number that it is compared with, if it never turns back.
func (a *analysis) boundsOf(uses []int, users map[int][]int) (low, high float64) {
	low, high = -1, 1
	rises, falls := false, false
	step := func(by float64) { rises, falls = rises || by > 0, falls || by < 0 }
	for _, i := range uses {
		n := &a.nodes[i]
		c, writes := a.cellOf(n)
		if isCount(n) {
			amount, known := a.argument(n, "amount")
			if !known {
				return exact.low, exact.high
			} else if n.call.name == "dec_global" {
				amount = script.Num(-amount.Num())
			}
			step(amount.Num())
		}
		if writes || n.Op == script.OpHasShared {
			continue
		}
		for _, user := range users[i] {
			u := &a.nodes[user]
			right, rightKnown := a.constant(u, 1)
			left, leftKnown := a.constant(u, 0)
			if leftKnown {
				right = left
			}
			withNumber := (rightKnown || leftKnown) && right.Kind() == script.KindNumber
			switch {
			case u.Op == script.OpJumpIf || u.Op == script.OpJumpUnless || u.Op == script.OpNot:
			case u.Op == script.OpFunc && u.program().Language == "esc": // a test of truth
			case u.Op >= script.OpEq && u.Op <= script.OpGe && withNumber:
				low, high = min(low, right.Num()-1), max(high, right.Num()+1)
			case u.Op == script.OpAdd && withNumber && a.onlyStoredIn(user, c, users):
				step(right.Num())
			case u.Op == script.OpSub && withNumber && rightKnown && a.onlyStoredIn(user, c, users):
				step(-right.Num())
			default:
				return exact.low, exact.high
			}
		}
	}
	if rises {
		low = exact.low
	}
	if falls {
		high = exact.high
	}
	return low, high
}

func (a *analysis) onlyStoredIn(i int, c cell, users map[int][]int) bool {
	return !slices.ContainsFunc(users[i], func(user int) bool { return a.nodes[user].call != nil || a.writes[user] != c })
}
