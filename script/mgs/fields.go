package mgs

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// valueType is what a phrase accepts in one place. Where several would, the first here wins.
type valueType uint8

const (
	typeNumber valueType = iota
	typeDuration
	typeDistance
	typeQuantity
	typeOperator
	typeBoolean
	typeColor
	typeBareword
	typeString
)

func (v valueType) String() string {
	return [...]string{
		"a number", "a duration such as 400ms", "a distance such as 32px", "a count such as 3x", "an operator",
		"true or false", "a colour such as #102030", "a word without quotes", "a name",
	}[v]
}

var (
	booleans   = map[string]bool{"true": true, "yes": true, "on": true, "open": true, "false": false, "no": false, "off": false, "close": false}
	quantities = map[string]float64{"once": 1, "twice": 2, "thrice": 3}
	colors     = map[string]string{"black": "#000000", "white": "#FFFFFF"}
	operators  = map[string]string{
		"=": "SET", "+": "ADD", "-": "SUB", "*": "MUL", "/": "DIV", "%": "MOD", "?": "RNG",
		"SET": "SET", "ADD": "ADD", "SUB": "SUB", "MUL": "MUL", "DIV": "DIV", "MOD": "MOD", "RNG": "RNG",
		"set": "SET", "add": "ADD", "sub": "SUB", "mul": "MUL", "div": "DIV", "mod": "MOD", "rng": "RNG",
		"<": "<", "<=": "<=", "==": "==", ">=": ">=", ">": ">",
	}
)

// read returns the token as a value of this type, if it is one or decays to one.
func (v valueType) read(t *token) (script.Value, bool) {
	number, word := script.Num(float64(t.num)), t.kind == tokenWord
	switch v {
	case typeNumber:
		return number, t.kind == tokenNumber
	case typeDuration:
		return number, t.kind == tokenNumber || t.kind == tokenDuration
	case typeDistance:
		return number, t.kind == tokenNumber || t.kind == tokenDistance
	case typeQuantity:
		if n, ok := quantities[t.text]; ok && word {
			return script.Num(n), true
		}
		return number, t.kind == tokenNumber || t.kind == tokenQuantity
	case typeOperator:
		name, ok := operators[t.text]
		return script.Str(name), ok && (word || t.kind == tokenSign)
	case typeBoolean:
		b, ok := booleans[t.text]
		return script.Bool(b), ok && word
	case typeColor:
		if hex, ok := colors[t.text]; ok && word {
			return script.Str(hex), true
		}
		return script.Str(t.text), t.kind == tokenColor
	}
	if t.kind == tokenQuoted {
		return script.Str(unescape(t.text, false)), v == typeString
	}
	return script.Str(t.text), word || t.kind >= tokenDuration
}

// fieldDef is what a field means, in whichever action it stands.
type fieldDef struct {
	valueType valueType
	low, high float64  // of a number
	words     []string // if not empty, the only strings allowed
	refers    RefKind
}

// Directions are in the order of their numbers.
var directions = []string{"north", "east", "south", "west"}

var buttons = strings.Fields(`MEM0 MEM1 MEM2 MEM3 BIT128 BIT64 BIT32 BIT16 BIT8 BIT4 BIT2 BIT1 XOR ADD SUB PAGE
	LJOY_CENTER LJOY_UP LJOY_DOWN LJOY_LEFT LJOY_RIGHT RJOY_CENTER RJOY_UP RJOY_DOWN RJOY_LEFT RJOY_RIGHT
	TRIANGLE X CROSS O CIRCLE SQUARE HAX ANY`)

var (
	anyString = fieldDef{valueType: typeString}
	anyBool   = fieldDef{valueType: typeBoolean}
	oneByte   = fieldDef{valueType: typeNumber, high: math.MaxUint8}
	twoBytes  = fieldDef{valueType: typeNumber, high: math.MaxUint16}
	duration  = fieldDef{valueType: typeDuration, high: math.MaxUint32}
)

func names(kind RefKind) fieldDef { return fieldDef{valueType: typeString, refers: kind} }

var fieldDefs = map[string]fieldDef{
	"entity": names(RefEntity), "target_entity": names(RefEntity), "entity_type": names(RefEntityType),
	"geometry": names(RefGeometry), "target_geometry": names(RefGeometry), "map": names(RefMap),
	"script": names(RefScript), "success_script": names(RefScript), "expected_script": names(RefScript),
	"dialog": anyString, "serial_dialog": anyString, "string": anyString, "command": anyString, "argument": anyString,
	"save_flag": anyString, "variable": anyString, "source": anyString,
	"file": anyString, "entry": anyString, "item": anyString, "ending": anyString, "engine_command": {valueType: typeBareword},

	"bool_value": anyBool, "expected_bool": anyBool, "is_fail": anyBool, "disable_newline": anyBool, "inbound": anyBool,
	"byte_value": oneByte, "expected_byte": oneByte, "animation": oneByte,
	"value": twoBytes, "u2_value": twoBytes, "expected_u2": twoBytes, "address": twoBytes,
	"duration": duration, "frequency": duration,

	"slot":               {valueType: typeNumber, high: 2},
	"relative_direction": {valueType: typeNumber, low: -3, high: 3},
	"amplitude":          {valueType: typeDistance, high: math.MaxUint8},
	"play_count":         {valueType: typeQuantity, high: math.MaxUint8},
	"color":              {valueType: typeColor},
	"operation":          {valueType: typeOperator, words: strings.Fields("SET ADD SUB MUL DIV MOD RNG")},
	"comparison":         {valueType: typeOperator, words: strings.Fields("< <= == >= >")},
	"direction":          {valueType: typeBareword, words: directions},
	"button_id":          {valueType: typeBareword, words: buttons},
	"field": {valueType: typeBareword, words: strings.Fields(`x y interact_script_id tick_script_id look_script_id
		primary_id secondary_id primary_id_type current_animation current_frame direction path_id`)},
}

// check says what is wrong with a value, or returns "".
func (d fieldDef) check(v script.Value) string {
	text := v.String()
	switch {
	case d.valueType <= typeQuantity:
		if !v.IsInt() || v.Num() < d.low || v.Num() > d.high {
			return fmt.Sprintf("must be a whole number from %.0f to %.0f, not %.40s", d.low, d.high, v.Quoted())
		}
	case d.valueType == typeBoolean:
		if v.Kind() != script.KindBool {
			return fmt.Sprintf("must be true or false, not %.40s", v.Quoted())
		}
	case v.Kind() != script.KindString:
		return fmt.Sprintf("must be %v, not %s", d.valueType, text)
	case len(text) > maxNameBytes:
		return fmt.Sprintf("is longer than %d bytes", maxNameBytes)
	case d.valueType == typeColor:
		if n := len(text); n != 4 && n != 7 || text[0] != '#' || span(text, 1, isHexDigit) != n {
			return fmt.Sprintf("must be %v, not %.40q", d.valueType, text)
		}
	case len(d.words) > 0 && !slices.Contains(d.words, text):
		if hint := spell.Hint(text, slices.Values(d.words)); hint != "" && d.valueType != typeOperator {
			return fmt.Sprintf("cannot be %.40q%s", text, hint)
		}
		return fmt.Sprintf("cannot be %.40q; write one of %s", text, strings.Join(d.words, " "))
	}
	return ""
}
