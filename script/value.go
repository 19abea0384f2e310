package script

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Kind is the type of a [Value].
type Kind uint8

// The kinds of value that all languages share.
const (
	KindNil Kind = iota
	KindBool
	KindNumber
	KindString
)

// String names the kind as a message to an author would.
func (k Kind) String() string {
	return [...]string{"nothing", "true or false", "a number", "text"}[k]
}

// Value is what a variable holds. The zero Value is nil.
type Value struct {
	str   string
	num   float64
	kind  Kind
	float bool // see Float
}

// Bool makes true or false.
func Bool(b bool) Value {
	if b {
		return Value{kind: KindBool, num: 1}
	}
	return Value{kind: KindBool}
}

// Num makes a number. If it is whole, languages that have integers take it for one.
func Num(n float64) Value { return Value{kind: KindNumber, num: n} }

// Float makes a number that is not an integer even when whole, such as action script's 2.0.
func Float(n float64) Value { return Value{kind: KindNumber, num: n, float: true} }

// Str makes a string.
func Str(s string) Value { return Value{kind: KindString, str: s} }

// Kind returns the value's type.
func (v Value) Kind() Kind { return v.kind }

// Num returns a number's value, 1 for true, and 0 for anything else.
func (v Value) Num() float64 { return v.num }

// IsInt reports whether v is a whole number that was not made by [Float].
func (v Value) IsInt() bool {
	return v.kind == KindNumber && !v.float && v.num == math.Trunc(v.num) && math.Abs(v.num) <= 1<<53
}

// Truth is false for nil, false, 0, NaN and the empty string.
func (v Value) Truth() bool { return v.num > 0 || v.num < 0 || v.str != "" }

// Equal reports whether two values have the same kind and content. 2 equals 2.0.
func (v Value) Equal(w Value) bool { return v.kind == w.kind && v.num == w.num && v.str == w.str }

// Numbers returns both values' numbers, and whether both are numbers made by [Num].
// It is the test for the machine's fast arithmetic.
func Numbers(v, w *Value) (a, b float64, plain bool) {
	return v.num, w.num, v.kind == KindNumber && w.kind == KindNumber && !v.float && !w.float
}

// String gives the value as a player would read it: a string as it is, a number
// in the shortest form that reads back ("3", "1.5"), "true", "false" or "nil".
func (v Value) String() string {
	if v.kind == KindString {
		return v.str
	}
	return v.format()
}

func (v Value) format() string {
	switch v.kind {
	case KindNumber:
		return formatNumber(v.num)
	case KindBool:
		return strconv.FormatBool(v.num != 0)
	default:
		return "nil"
	}
}

// Quoted is like String, with a string in quotes: the form for messages.
func (v Value) Quoted() string {
	if v.kind == KindString {
		return strconv.Quote(v.str)
	}
	return v.String()
}

func formatNumber(n float64) string {
	switch size := math.Abs(n); {
	case n == 0:
		return "0"
	case math.IsNaN(n):
		return "NaN"
	case math.IsInf(n, 1):
		return "Infinity"
	case math.IsInf(n, -1):
		return "-Infinity"
	case size < 1e15 && n == math.Trunc(n):
		return strconv.FormatInt(int64(n), 10)
	case size >= 1e21 || size < 1e-6:
		return strings.Replace(strconv.FormatFloat(n, 'e', -1, 64), "e-0", "e-", 1)
	default:
		return strconv.FormatFloat(n, 'f', -1, 64)
	}
}

// Join makes the string a+b, or fails if that would pass [MaxStringBytes].
func Join(a, b string) (Value, error) {
	if len(a)+len(b) > MaxStringBytes {
		return Value{}, fmt.Errorf("this text would be longer than %d MB; is it growing in a loop?", MaxStringBytes>>20)
	}
	return Str(a + b), nil
}

// ParseValue reads text as a JSON null, boolean, number or string; anything else is the text itself.
func ParseValue(text string) Value {
	var v Value
	if strings.HasPrefix(strings.TrimSpace(text), "{") || json.Unmarshal([]byte(text), &v) != nil {
		return Str(text)
	}
	return v
}

// nonFinite is the JSON form of the numbers that JSON lacks.
type nonFinite struct {
	Number string `json:"number"`
}

// MarshalJSON writes the matching JSON value; a whole [Float] keeps its ".0".
func (v Value) MarshalJSON() ([]byte, error) {
	switch {
	case v.kind == KindNil:
		return []byte("null"), nil
	case v.kind == KindString:
		return json.Marshal(v.str)
	case math.IsNaN(v.num) || math.IsInf(v.num, 0):
		return json.Marshal(nonFinite{v.String()})
	}
	text := v.String()
	if v.float && !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return []byte(text), nil
}

// UnmarshalJSON reads what MarshalJSON writes.
func (v *Value) UnmarshalJSON(data []byte) error {
	var decoded any
	if err := json.Unmarshal(data, &decoded); err != nil {
		return err
	}
	switch x := decoded.(type) {
	case nil:
		*v = Value{}
	case bool:
		*v = Bool(x)
	case string:
		*v = Str(x)
	case float64:
		*v = Value{kind: KindNumber, num: x, float: strings.HasSuffix(string(data), ".0")}
	default:
		var special nonFinite
		if err := json.Unmarshal(data, &special); err != nil {
			return fmt.Errorf("%s is not a value that a variable can hold", data)
		}
		n, err := strconv.ParseFloat(special.Number, 64)
		*v = Num(n)
		return err
	}
	return nil
}

// SetNum makes a value that already is a number hold n, more cheaply than assigning [Num].
func (v *Value) SetNum(n float64) { v.num = n }

// Assign is *v = *w, a field at a time. A processor stalls on copying whole a value that was just written in part.
func (v *Value) Assign(w *Value) {
	if len(v.str)|len(w.str) != 0 { // storing a pointer is slow while garbage is collected
		v.str = w.str
	}
	v.num, v.kind, v.float = w.num, w.kind, w.float
}
