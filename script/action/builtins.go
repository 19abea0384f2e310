package action

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
)

type builtin struct {
	least, most int
	usage       string
	rule        script.Func // nil for those that draw a random number
}

var builtins = map[string]builtin{
	"str":   {1, math.MaxInt, "value, ...", toText},
	"int":   {1, 1, "value", toNumber("int", true)},
	"float": {1, 1, "value", toNumber("float", false)},
	"abs":   {1, 1, "number", numeric("abs", math.Abs)},
	"floor": {1, 1, "number", numeric("floor", math.Floor)},
	"ceil":  {1, 1, "number", numeric("ceil", math.Ceil)},
	"round": {1, 1, "number", numeric("round", math.Round)},
	"min":   {2, math.MaxInt, "a, b, ...", extreme("min", func(x, best float64) bool { return x < best })},
	"max":   {2, math.MaxInt, "a, b, ...", extreme("max", func(x, best float64) bool { return x > best })},
	"clamp": {3, 3, "number, least, most", clamp},
	"len":   {1, 1, "text", length},
	"randi": {},
	"randf": {},
}

func toText(args []script.Value) (script.Value, error) {
	var text strings.Builder
	for _, arg := range args {
		part := display(arg)
		if text.Len()+len(part) > script.MaxStringBytes {
			return script.Join(text.String(), part)
		}
		text.WriteString(part)
	}
	return script.Str(text.String()), nil
}

var leadingNumber = regexp.MustCompile(`^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?`)

// toNumber reads the number that a text begins with, which is 0 if there is none.
func toNumber(name string, isInt bool) script.Func {
	return func(args []script.Value) (script.Value, error) {
		switch v := args[0]; v.Kind() {
		case script.KindNil:
			return v, needNumbers(name, args)
		case script.KindString:
			n, _ := strconv.ParseFloat(leadingNumber.FindString(strings.TrimSpace(v.String())), 64)
			return number(n, isInt), nil
		default:
			return number(v.Num(), isInt), nil
		}
	}
}

func extreme(name string, beats func(x, best float64) bool) script.Func {
	return func(args []script.Value) (script.Value, error) {
		best := args[0]
		for _, arg := range args[1:] {
			if beats(arg.Num(), best.Num()) {
				best = arg
			}
		}
		return best, needNumbers(name, args)
	}
}

func clamp(args []script.Value) (script.Value, error) {
	result := args[0]
	if result.Num() < args[1].Num() {
		result = args[1]
	}
	if result.Num() > args[2].Num() {
		result = args[2]
	}
	return result, needNumbers("clamp", args)
}

func length(args []script.Value) (script.Value, error) {
	if args[0].Kind() != script.KindString {
		return script.Value{}, fmt.Errorf("len needs text, not %s; convert it with str()", describe(args[0]))
	}
	return script.Num(float64(utf8.RuneCountInString(args[0].String()))), nil
}

// rangeBound is one of range's arguments as an int.
func rangeBound(args []script.Value) (script.Value, error) {
	return number(args[0].Num(), true), needNumbers("range", args)
}

// inRange takes a loop's count, end and step.
func inRange(args []script.Value) (script.Value, error) {
	count, end, step := args[0].Num(), args[1].Num(), args[2].Num()
	if step == 0 {
		return script.Value{}, errors.New("range cannot go in steps of 0; use 1, or -1 to count down")
	}
	return script.Bool(step > 0 && count < end || step < 0 && count > end), nil
}
