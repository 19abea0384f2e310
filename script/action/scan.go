package action

import (
	"regexp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/internal/scan"
)

// The commands that no keyword begins.
const (
	sayCommand = "Person"
	setCommand = "&"
)

// line is a line that is neither empty nor a comment.
type line struct {
	scan.Cursor
	level      int
	afterBlank bool
}

func scanLines(src script.Source) []line {
	var lines []line
	blank := false
	for _, l := range scan.Lines(src) {
		if l.Text == "" {
			blank = true
		} else if l.Text[0] != '#' {
			lines, blank = append(lines, line{l.Cursor, scan.Width(l.Indent), blank}), false
		}
	}
	return lines
}

var (
	keywordCommands = strings.Fields("do if elif else prompt option quit on")
	personPattern   = regexp.MustCompile(`^\p{Lu}[\pL\pM\pN]*$`)
	setPattern      = regexp.MustCompile(`^&[\pL\pM\pN_]+\s*[-+*/%]?=([^=]|$)`)
)

// classify returns a line's command and what stands between that and the colon. Text has no command.
func classify(c scan.Cursor) (command string, args scan.Cursor) {
	var colon bool
	c.Text, colon = strings.CutSuffix(c.Text, ":")
	whole := c.Trimmed()
	word := c.While(scan.IsName).Text
	spaced := c.Text == "" || scan.IsBlank(c.Peek())
	switch args = c.Trimmed(); {
	case word == "trigger" && spaced && scan.All(args.Text, scan.IsID):
		return word, args
	case !colon:
	case whole.Text == "vars":
		return word, args
	case personPattern.MatchString(whole.Text):
		return sayCommand, whole
	case setPattern.MatchString(whole.Text):
		return setCommand, whole
	case slices.Contains(keywordCommands, word) && (spaced || takesCode(word) && strings.ContainsRune("(&!", c.Peek())):
		return word, args
	}
	return "", args
}

func takesCode(command string) bool { return command == "do" || command == "if" || command == "elif" }

// firstWord returns the name that text begins with.
func firstWord(c scan.Cursor) string { return c.While(scan.IsName).Text }
