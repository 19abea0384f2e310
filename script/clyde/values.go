package clyde

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/yonder-engine/yonder/script"
)

// Clyde's values follow JavaScript's rules, with null and unset as one.

// rule is how an operator is lowered: fn is its whole meaning, and op the machine's short cut for two numbers.
type rule struct {
	name string
	op   script.Op
	fn   script.Func
}

var rules = [...]rule{
	opEq:  {"==", script.OpEq, equal},
	opNe:  {"==", script.OpEq, equal},
	opLt:  {"<", script.OpLt, ordering(func(a, b float64) bool { return a < b })},
	opLe:  {"<=", script.OpLe, ordering(func(a, b float64) bool { return a <= b })},
	opGt:  {">", script.OpGt, ordering(func(a, b float64) bool { return a > b })},
	opGe:  {">=", script.OpGe, ordering(func(a, b float64) bool { return a >= b })},
	opAdd: {"+", script.OpAdd, add},
	opSub: {"-", script.OpSub, arithmetic(func(a, b float64) float64 { return a - b })},
	opMul: {"*", script.OpMul, arithmetic(func(a, b float64) float64 { return a * b })},
	opDiv: {"/", script.OpDiv, arithmetic(func(a, b float64) float64 { return a / b })},
	opMod: {"%", script.OpMod, arithmetic(math.Mod)},
	opPow: {"^", script.OpFunc, arithmetic(power)},
}

// updateRules are for "+=" and its kind, which read an unset variable as 0.
var updateRules = func() (updates [len(rules)]rule) {
	for operator, r := range rules {
		updates[operator] = rule{r.name + "=", r.op, func(args []script.Value) (script.Value, error) {
			if args[0].Kind() == script.KindNil {
				args[0] = script.Num(0)
			}
			return r.fn(args)
		}}
	}
	return updates
}()

func equal(args []script.Value) (script.Value, error) {
	return script.Bool(args[0].Equal(args[1])), nil
}

func ordering(holds func(a, b float64) bool) script.Func {
	return func(args []script.Value) (script.Value, error) {
		a, b := args[0], args[1]
		if a.Kind() == script.KindString && b.Kind() == script.KindString {
			order := slices.Compare(utf16.Encode([]rune(a.String())), utf16.Encode([]rune(b.String())))
			return script.Bool(holds(float64(order), 0)), nil
		}
		return script.Bool(holds(number(a), number(b))), nil
	}
}

func arithmetic(apply func(a, b float64) float64) script.Func {
	return func(args []script.Value) (script.Value, error) {
		return script.Num(apply(number(args[0]), number(args[1]))), nil
	}
}

func add(args []script.Value) (script.Value, error) {
	a, b := args[0], args[1]
	if a.Kind() == script.KindString || b.Kind() == script.KindString {
		return script.Join(display(a), display(b))
	}
	return script.Num(number(a) + number(b)), nil
}

func power(a, b float64) float64 {
	if math.IsNaN(b) || math.Abs(a) == 1 && math.IsInf(b, 0) {
		return math.NaN()
	}
	return math.Pow(a, b)
}

func number(v script.Value) float64 {
	switch v.Kind() {
	case script.KindNil:
		return math.NaN()
	case script.KindString:
		return textNumber(strings.TrimSpace(v.String()))
	default:
		return v.Num()
	}
}

func textNumber(text string) float64 {
	switch text {
	case "":
		return 0
	case "Infinity", "+Infinity":
		return math.Inf(1)
	case "-Infinity":
		return math.Inf(-1)
	}
	if n, ok := parseDecimal(text); ok {
		return n
	}
	// What is left of JavaScript's forms is 0x, 0o and 0b.
	if n, err := strconv.ParseUint(text, 0, 64); err == nil && !strings.Contains(text, "_") {
		return float64(n)
	}
	return math.NaN()
}

func parseDecimal(text string) (float64, bool) {
	if strings.Trim(text, "0123456789.eE+-") != "" {
		return 0, false
	}
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil || errors.Is(err, strconv.ErrRange)
}

// display is a value as it appears in text.
func display(v script.Value) string {
	if v.Kind() == script.KindNil {
		return ""
	}
	return v.String()
}

// joinKey makes a line's key from its id and the values of its suffixes.
func joinKey(args []script.Value) (key script.Value, err error) {
	key = args[0]
	for _, suffix := range args[1:] {
		if suffix.Truth() && err == nil {
			key, err = script.Join(key.String(), "&"+suffix.String())
		}
	}
	return key, err
}
