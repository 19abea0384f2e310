package script_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
)

func TestValues(t *testing.T) {
	for _, c := range []struct {
		value        script.Value
		text, json   string
		truth, isInt bool
	}{
		{script.Value{}, "nil", `null`, false, false},
		{script.Bool(true), "true", `true`, true, false},
		{script.Bool(false), "false", `false`, false, false},
		{script.Num(0), "0", `0`, false, true},
		{script.Num(math.Copysign(0, -1)), "0", `0`, false, true},
		{script.Num(-3), "-3", `-3`, true, true},
		{script.Float(2), "2", `2.0`, true, false},
		{script.Num(0.1), "0.1", `0.1`, true, false},
		{script.Num(1e20), "100000000000000000000", `100000000000000000000`, true, false},
		{script.Num(1e21), "1e+21", `1e+21`, true, false},
		{script.Num(1e-7), "1e-7", `1e-7`, true, false},
		{script.Num(math.Inf(-1)), "-Infinity", `{"number":"-Infinity"}`, true, false},
		{script.Num(math.NaN()), "NaN", `{"number":"NaN"}`, false, false},
		{script.Str(""), "", `""`, false, false},
		{script.Str("2.0"), "2.0", `"2.0"`, true, false},
	} {
		data, err := json.Marshal(c.value)
		require.NoError(t, err)
		assert.Equal(t, c.json, string(data))
		var restored script.Value
		require.NoError(t, json.Unmarshal(data, &restored))
		for _, v := range []script.Value{c.value, restored} {
			assert.Equal(t, c.value.Kind(), v.Kind(), c.json)
			assert.Equal(t, c.text, v.String())
			assert.Equal(t, c.truth, v.Truth(), c.json)
			assert.Equal(t, c.isInt, v.IsInt(), c.json)
		}
	}
}

func TestEqualGoesByKind(t *testing.T) {
	assert.True(t, script.Num(2).Equal(script.Float(2)))
	assert.False(t, script.Num(1).Equal(script.Bool(true)))
	assert.False(t, script.Str("").Equal(script.Value{}))
}

func TestJSONThatIsNoValue(t *testing.T) {
	for _, data := range []string{`[1]`, `{}`, `{"number":"many"}`, `1e999`} {
		assert.Error(t, json.Unmarshal([]byte(data), new(script.Value)), data)
	}
}

func TestParseValue(t *testing.T) {
	for text, want := range map[string]script.Value{
		"3": script.Num(3), "3.0": script.Float(3), "true": script.Bool(true), "null": {}, `"3"`: script.Str("3"),
		"old mill": script.Str("old mill"), "": script.Str(""), "[1]": script.Str("[1]"), `{"number":"1"}`: script.Str(`{"number":"1"}`),
	} {
		assert.Equal(t, want, script.ParseValue(text), text)
	}
}

func TestJoinIsLimited(t *testing.T) {
	half := strings.Repeat("x", script.MaxStringBytes/2)
	joined, err := script.Join(half, half)
	require.NoError(t, err)
	assert.Len(t, joined.String(), script.MaxStringBytes)
	_, err = script.Join(joined.String(), "x")
	assert.ErrorContains(t, err, "longer than")
}
