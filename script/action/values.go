package action

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/yonder-engine/yonder/script"
)

// operators has each operator's instruction, and its rule for what the machine does not work out itself.
var operators = map[string]struct {
	op   script.Op
	rule script.Func
}{
	"+":  {script.OpAdd, add},
	"-":  {script.OpSub, arithmetic("-", func(x, y float64) float64 { return x - y })},
	"*":  {script.OpMul, arithmetic("*", func(x, y float64) float64 { return x * y })},
	"/":  {script.OpDiv, division("/", func(x, y float64) float64 { return x / y })},
	"%":  {script.OpMod, division("%", math.Mod)},
	"==": {script.OpEq, equal},
	"<":  {script.OpLt, ordering("<", func(order int) bool { return order < 0 })},
	"<=": {script.OpLe, ordering("<=", func(order int) bool { return order <= 0 })},
	">":  {script.OpGt, ordering(">", func(order int) bool { return order > 0 })},
	">=": {script.OpGe, ordering(">=", func(order int) bool { return order >= 0 })},
}

// display gives a value as GDScript prints it.
func display(v script.Value) string {
	if v.Kind() == script.KindNil {
		return "null"
	}
	return v.String()
}

func describe(v script.Value) string {
	if v.Kind() == script.KindString {
		return v.Quoted()
	}
	return display(v)
}

// number makes an int, cutting off any fraction, or a float.
func number(n float64, isInt bool) script.Value {
	if isInt {
		return script.Num(math.Trunc(n))
	}
	return script.Float(n)
}

// needNumbers says what is wrong, unless all values are numbers.
func needNumbers(what string, values []script.Value) error {
	for _, v := range values {
		switch v.Kind() {
		case script.KindNumber:
		case script.KindNil:
			return fmt.Errorf("%s cannot work with null; a variable is null until it is set, so set it first", what)
		default:
			return fmt.Errorf("%s cannot work with %s here; convert with int(), float() or str()", what, describe(v))
		}
	}
	return nil
}

func arithmetic(sign string, apply func(x, y float64) float64) script.Func {
	what := `"` + sign + `"`
	return func(args []script.Value) (script.Value, error) {
		if err := needNumbers(what, args); err != nil {
			return script.Value{}, err
		}
		return number(apply(args[0].Num(), args[1].Num()), args[0].IsInt() && args[1].IsInt()), nil
	}
}

func division(sign string, apply func(x, y float64) float64) script.Func {
	divide := arithmetic(sign, apply)
	return func(args []script.Value) (script.Value, error) {
		if sign == "%" && args[0].Kind() == script.KindString {
			return script.Value{}, errors.New(`formatting text with "%" is unsupported; join the parts with "+" and str()`)
		}
		if args[0].IsInt() && args[1].IsInt() && args[1].Num() == 0 {
			return script.Value{}, errors.New("this divides a whole number by zero; test the divisor first")
		}
		return divide(args)
	}
}

var sum = arithmetic("+", func(x, y float64) float64 { return x + y })

func bothText(args []script.Value) bool {
	return args[0].Kind() == script.KindString && args[1].Kind() == script.KindString
}

func add(args []script.Value) (script.Value, error) {
	if bothText(args) {
		return script.Join(args[0].String(), args[1].String())
	}
	return sum(args)
}

func equal(args []script.Value) (script.Value, error) {
	return script.Bool(args[0].Equal(args[1])), nil
}

func ordering(sign string, holds func(order int) bool) script.Func {
	what := `"` + sign + `"`
	return func(args []script.Value) (script.Value, error) {
		if bothText(args) {
			return script.Bool(holds(cmp.Compare(args[0].String(), args[1].String()))), nil
		}
		x, y := args[0].Num(), args[1].Num()
		return script.Bool(!math.IsNaN(x) && !math.IsNaN(y) && holds(cmp.Compare(x, y))), needNumbers(what, args)
	}
}

// signed is the rule of a prefix "-" or "+".
func signed(sign string) script.Func {
	if sign == "-" {
		return numeric(`"-"`, func(x float64) float64 { return -x })
	}
	return numeric(`"+"`, func(x float64) float64 { return x })
}

// numeric makes a function of one number, whose result is an int if that is.
func numeric(what string, apply func(float64) float64) script.Func {
	return func(args []script.Value) (script.Value, error) {
		return number(apply(args[0].Num()), args[0].IsInt()), needNumbers(what, args)
	}
}
