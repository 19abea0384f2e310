package overlay

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRewrapKeepsOnlyTheAuthorsBreaks(t *testing.T) {
	for text, want := range map[string]string{
		"": "",
		"This row was broken only because it was\nfull, and so it joins up.": "This row was broken\nonly because it was\nfull, and so it\njoins up.",
		"Roses are red,\n\nviolets are not.":                                 "Roses are red,\n\nviolets are not.",
		"Ελληνικά γράμματα μετρούν ένα":                                      "Ελληνικά γράμματα\nμετρούν ένα",
	} {
		assert.Equal(t, want, rewrap(text, 20))
	}
}
