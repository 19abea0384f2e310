package terminal

import (
	"strings"
	"unicode"
)

// Clean replaces control characters but for line ends and tabs, so that a game's text cannot drive the terminal.
func Clean(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
