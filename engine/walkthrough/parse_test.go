package walkthrough

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/yonder-engine/yonder/script"
)

func TestParseReportsEveryBadLine(t *testing.T) {
	_, faults := Parse(script.Source{Name: "w", Text: "do look\r\n# fine\r\nchose 1\r\nwait soon\r\nexpect rom a\r\ndo look \"door\r\nexpect var x\r\n"})
	assert.Equal(t, `w:1:1: error: write this step as: do VERB [TOOL] TARGET
w:3:1: error: there is no step "chose"; did you mean "choose"?
w:4:1: error: wait takes a time such as 2s, 500ms or 1m, of at most 24h
w:5:1: error: a walkthrough cannot expect "rom"; did you mean "room"?
w:6:1: error: a quotation mark is not closed; write \" for one inside the text
w:7:1: error: write this step as: expect var NAME VALUE`, faults.Error())
}

func TestQuotedTextReadsBack(t *testing.T) {
	const text = "Say \"hi\" # to \\ them\nall"
	steps, faults := Parse(script.Source{Text: "\tchoose " + Quote(text) + "  # a comment"})
	require.NoError(t, faults.Err())
	assert.Equal(t, text, phrase(steps[0].args))
}
