// Package plain makes a game's text safe to print. It stands apart from package terminal, which a release must not carry.
package plain

import (
	"strings"
	"unicode"
)

// Text replaces control characters but for line ends and tabs, so that a game's text cannot drive the terminal.
func Text(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
