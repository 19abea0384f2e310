package script_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct{ encoding, data, want string }{
		{"empty", "", ""},
		{"UTF-8", "é€", "é€"},
		{"UTF-8 with a mark", "\xEF\xBB\xBFa", "a"},
		{"UTF-16LE with a mark", "\xFF\xFEa\x00\xAC\x20", "a€"},
		{"UTF-16BE with a mark", "\xFE\xFF\x00a\x20\xAC", "a€"},
		{"UTF-16LE", "a\x00\xE9\x00", "aé"},
		{"UTF-16BE", "\x00a\x00\xE9", "aé"},
		{"Windows-1252", "caf\xE9 \x80", "café €"},
		{"Windows-1252 that is partly valid UTF-8", "\x84Gru\xDF\x93", "„Gruß“"},
	} {
		text, err := script.Decode([]byte(c.data))
		require.NoError(t, err, c.encoding)
		assert.Equal(t, c.want, text, c.encoding)
	}
}

func TestFilesThatAreRefused(t *testing.T) {
	for want, data := range map[string][]byte{
		"line 2 mixes UTF-8": []byte("é\n\xE9"),
		"not a text file":    []byte("PNG\x00\x01"),
		"larger than 16 MB":  make([]byte, script.MaxSourceBytes+1),
	} {
		_, err := script.NewSource("a.esc", data)
		assert.ErrorContains(t, err, "a.esc:1:1: error: ")
		assert.ErrorContains(t, err, want)
	}
}

func TestLineEnds(t *testing.T) {
	assert.Equal(t, "a\nb\nc\n\nd", script.Source{Text: "a\r\nb\rc\n\r\nd"}.Unix())
}

func TestDiagnostics(t *testing.T) {
	at := func(line int) script.Pos { return script.Pos{File: "a", Line: line, Column: 2} }
	var all script.Diagnostics
	all.Warnf(at(10), "late")
	all.Add(at(1), nil)
	require.NoError(t, all.Err(), "a warning is no error")

	all.Add(at(9), errors.New("plain"))
	all.Add(at(1), fmt.Errorf("wrapped: %w", script.Errorf(at(3), "own place")))
	all.Add(at(1), script.Diagnostics{script.Errorf(at(3), "own place")})
	assert.EqualError(t, all.Sorted().Err(), "a:3:2: error: own place\na:9:2: error: plain\na:10:2: warning: late")
}
