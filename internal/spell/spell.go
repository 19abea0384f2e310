// Package spell finds the name that an author most likely meant.
package spell

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
)

// Hint returns `; did you mean "pier"?`, or "" if no candidate is close to word.
func Hint(word string, candidates iter.Seq[string]) string {
	if best := Nearest(word, candidates); best != "" {
		return fmt.Sprintf("; did you mean %q?", best)
	}
	return ""
}

// Nearest returns the candidate closest to word, or "". The order of candidates does not matter.
func Nearest(word string, candidates iter.Seq[string]) string {
	target := []rune(strings.ToLower(word))
	best, limit := "", min(max(1, len(target)/3), 3)
	for candidate := range candidates {
		other := []rune(strings.ToLower(candidate))
		if candidate == word || candidate == "" || max(len(other)-len(target), len(target)-len(other)) > limit {
			continue
		}
		if d := Distance(target, other); d < limit || d == limit && (best == "" || candidate < best) {
			best, limit = candidate, d
		}
	}
	return best
}

// Distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func Distance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			change := previous[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, row[j]+1, previous[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

// SameName reports whether two names differ only in letter case, spaces, hyphens and underscores.
// It is how a speaker or an action script handler is matched to an object.
func SameName(a, b string) bool {
	plain := func(r rune) rune {
		if r == '_' || r == '-' || r == ' ' {
			return -1
		}
		return unicode.ToLower(r)
	}
	return a != "" && strings.Map(plain, a) == strings.Map(plain, b)
}
