package ashes

import (
	"fmt"
	"math"

	"github.com/yonder-engine/yonder/script"
)

// operators has each operator's instruction, and its rule for what the machine does not work out itself.
var operators = map[string]struct {
	op   script.Op
	rule script.Func
}{
	"==": {script.OpEq, equal},
	"+":  {script.OpAdd, add},
	"/":  {script.OpDiv, divide},
	"-":  {script.OpSub, numeric("-", func(x, y float64) script.Value { return script.Num(x - y) })},
	"*":  {script.OpMul, numeric("*", func(x, y float64) script.Value { return script.Num(x * y) })},
	"<":  {script.OpLt, numeric("<", func(x, y float64) script.Value { return script.Bool(x < y) })},
	"<=": {script.OpLe, numeric("<=", func(x, y float64) script.Value { return script.Bool(x <= y) })},
	">":  {script.OpGt, numeric(">", func(x, y float64) script.Value { return script.Bool(x > y) })},
	">=": {script.OpGe, numeric(">=", func(x, y float64) script.Value { return script.Bool(x >= y) })},
}

func lapse(format string, args ...any) error { return script.Lapse(fmt.Sprintf(format, args...)) }

func numeric(sign string, apply func(x, y float64) script.Value) script.Func {
	return func(args []script.Value) (script.Value, error) {
		x, y := args[0], args[1]
		if x.Kind() != script.KindNumber || y.Kind() != script.KindNumber {
			return script.Value{}, lapse("%q needs two numbers, not %s and %s, so the result is nil", sign, x.Quoted(), y.Quoted())
		}
		return apply(x.Num(), y.Num()), nil
	}
}

var (
	sum      = numeric("+", func(x, y float64) script.Value { return script.Num(x + y) })
	quotient = numeric("/", func(x, y float64) script.Value { return script.Num(x / y) })
)

func add(args []script.Value) (script.Value, error) {
	if args[0].Kind() == script.KindString || args[1].Kind() == script.KindString {
		return script.Join(args[0].String(), args[1].String())
	}
	return sum(args)
}

func divide(args []script.Value) (script.Value, error) {
	if args[1].Equal(script.Num(0)) {
		return script.Value{}, lapse("this divides by zero, so the result is nil")
	}
	return quotient(args)
}

// equal also holds between any two values that count as false.
func equal(args []script.Value) (script.Value, error) {
	return script.Bool(args[0].Equal(args[1]) || !args[0].Truth() && !args[1].Truth()), nil
}

func negate(args []script.Value) (script.Value, error) {
	if args[0].Kind() != script.KindNumber {
		return script.Value{}, lapse(`"-" needs a number, not %s, so the result is nil`, args[0].Quoted())
	}
	return script.Num(-args[0].Num()), nil
}

func breakLevels(args []script.Value) (script.Value, error) {
	if n := args[0]; n.Kind() == script.KindNumber && n.Num() >= 1 {
		return script.Num(math.Floor(n.Num())), nil
	}
	return script.Num(1), lapse("break needs a number of levels from 1, not %s, so it goes up one", args[0].Quoted())
}
