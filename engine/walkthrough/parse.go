// Package walkthrough plays a game from a list of steps that a player could take, and checks what happens.
package walkthrough

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/spell"
	"github.com/yonder-engine/yonder/script"
)

// Step is one line of a walkthrough.
type Step struct {
	Pos  script.Pos
	Text string // as written, without its comment

	verb string
	args []word
}

// word is an argument. Quotes make one of several words, and make "2" text where 2 is a number.
type word struct {
	text   string
	quoted bool
	rest   string // the line as written, from this word on
}

// Parse reads a walkthrough and reports every line that is not a step.
func Parse(source script.Source) ([]Step, script.Diagnostics) {
	var steps []Step
	var faults script.Diagnostics
	for i, line := range strings.Split(source.Unix(), "\n") {
		pos := script.Pos{File: source.Name, Line: i + 1, Column: 1}
		step, err := parseStep(line)
		if err != nil {
			faults.Add(pos, err)
		} else if step.verb != "" {
			step.Pos = pos
			steps = append(steps, step)
		}
	}
	return steps, faults
}

func parseStep(line string) (Step, error) {
	line = strings.TrimSpace(withoutComment(line))
	if line == "" {
		return Step{}, nil
	}
	words, err := split(line)
	if verb := strings.Fields(line)[0]; err != nil && kinds[verb].freeText {
		words, err = []word{{text: verb}, {rest: strings.TrimSpace(line[len(verb):])}}, nil
	}
	if err != nil {
		return Step{}, err
	}
	step := Step{Text: line, verb: words[0].text, args: words[1:]}
	kind, ok := kinds[step.verb]
	if !ok {
		hint := spell.Hint(step.verb, maps.Keys(kinds))
		if slices.Contains(assets.DefaultSettings().Verbs, step.verb) || step.verb == "walk" {
			hint = "; a verb comes after do, as in: do " + line
		}
		return Step{}, fmt.Errorf("there is no step %q%s", step.verb, hint)
	}
	if len(step.args) < kind.least || !kind.freeText && len(step.args) > kind.most {
		return Step{}, fmt.Errorf("write this step as: %s", kind.usage)
	}
	if kind.check != nil {
		err = kind.check(step.args)
	}
	return step, err
}

// withoutComment cuts at a # that starts a word outside quotes.
func withoutComment(line string) string {
	quoted := false
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '"':
			quoted = !quoted
		case '#':
			if !quoted && (i == 0 || line[i-1] == ' ' || line[i-1] == '\t') {
				return line[:i]
			}
		}
	}
	return line
}

func split(line string) ([]word, error) {
	var words []word
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimSpace(line) {
		next := word{rest: line, quoted: line[0] == '"'}
		if next.quoted {
			var closed bool
			if next.text, line, closed = unquote(line[1:]); !closed {
				return nil, errors.New(`a quotation mark is not closed; write \" for one inside the text`)
			}
		} else {
			next.text = strings.Fields(line)[0]
			line = line[len(next.text):]
		}
		words = append(words, next)
	}
	return words, nil
}

func unquote(line string) (text, rest string, closed bool) {
	var out strings.Builder
	for i := 0; i < len(line); i++ {
		switch {
		case line[i] == '"':
			return out.String(), line[i+1:], true
		case strings.HasPrefix(line[i:], `\n`):
			out.WriteByte('\n')
			i++
		case strings.HasPrefix(line[i:], `\"`), strings.HasPrefix(line[i:], `\\`):
			i++
			out.WriteByte(line[i])
		default:
			out.WriteByte(line[i])
		}
	}
	return "", "", false
}

// Quote writes text as one argument of a step.
func Quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(text) + `"`
}

// phrase reads the arguments as one piece of text, in quotes or not.
func phrase(args []word) string {
	if len(args) == 1 && args[0].quoted {
		return args[0].text
	}
	return args[0].rest
}
