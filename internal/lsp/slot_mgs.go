package lsp

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/script/mgs"
)

var (
	phrases   = sync.OnceValue(mgs.Phrases)
	mgsToken  = regexp.MustCompile(`//.*|"(?:\\.|[^"\\])*"?|->|[<>=]=|\|\||[^\s(){},:"]+|\S`)
	refersTo  = map[mgs.RefKind]engine.Type{mgs.RefScript: engine.TypeMGSScript, mgs.RefEntity: engine.TypeEntity, mgs.RefGeometry: engine.TypeGeometry, mgs.RefMap: engine.TypeRoom, mgs.RefEntityType: check.TypeEntityType}
	fieldType = map[string]engine.Type{
		"dialog": check.TypeDialog, "serial_dialog": check.TypeSerial, "save_flag": engine.TypeVariable, "variable": engine.TypeVariable,
		"source": engine.TypeVariable, "file": engine.TypeScript, "entry": engine.TypeEvent, "item": engine.TypeItem,
	}
	mgsBareword = regexp.MustCompile(`^[A-Za-z_][\w-]*$`)
)

// longestPhrase bounds the words that are looked back over.
const longestPhrase = 12

// mgs finds the longest run of words before the cursor that begins a phrase, and so what can come next.
func (r reader) mgs() slot {
	call, inString, inComment := r.scanCode(0, `"`, "//")
	s := r.word("-%")
	switch {
	case inComment:
		return s
	case call != nil && r.index.Commands.Find(call.name, r.edition) != nil:
		return r.argument(call, inString, false)
	case inString >= 0:
		s = r.until(inString, `"`)
	default:
		s.spell = func(_ engine.Type, text string) string {
			if mgsBareword.MatchString(text) {
				return text
			}
			return `"` + text + `"`
		}
	}
	earlier := mgsToken.FindAllString(strings.TrimSuffix(r.line[:s.from], `"`), -1)
	earlier = earlier[max(len(earlier)-longestPhrase, 0):]
	ended := true
	for from := range earlier {
		if begun := beginning(earlier[from:]); begun != nil {
			ended = s.continues(begun, earlier[from:])
			break
		}
	}
	if inString >= 0 {
		s.words = slices.DeleteFunc(s.words, func(w word) bool { return !strings.HasPrefix(w.text, "%") })
	} else if ended {
		s.begins(earlier)
	}
	// The rest of the line tells which phrase a word is in.
	later := mgsToken.FindAllString(r.line[s.from:], longestPhrase)
	s.phrases = bestPhrases(slices.Concat(earlier, later), len(earlier))
	return s
}

func fits(w mgs.Word, token string) bool {
	switch {
	case w.Keyword != "":
		return w.Keyword == token
	case w.Choices != nil:
		return slices.Contains(w.Choices, token)
	}
	return !strings.ContainsAny(token[:1], "(){},:")
}

// matched counts the tokens that fit a phrase from its start.
func matched(p mgs.Phrase, tokens []string) int {
	n := 0
	for n < len(tokens) && n < len(p.Words) && fits(p.Words[n], tokens[n]) {
		n++
	}
	return n
}

func beginning(tokens []string) (begun []mgs.Phrase) {
	for _, p := range phrases() {
		if matched(p, tokens) == len(tokens) {
			begun = append(begun, p)
		}
	}
	return begun
}

// continues adds what follows the tokens in some phrases, and reports whether one of those is whole already.
func (s *slot) continues(begun []mgs.Phrase, tokens []string) (ended bool) {
	// As in the parser, a word that can be a keyword is not a value.
	for i := range tokens {
		if isKeyword := func(p mgs.Phrase) bool { return p.Words[i].Keyword != "" }; slices.ContainsFunc(begun, isKeyword) {
			begun = slices.DeleteFunc(begun, func(p mgs.Phrase) bool { return !isKeyword(p) })
		}
	}
	for _, p := range begun {
		if len(p.Words) == len(tokens) {
			ended = true
			continue
		}
		next := p.Words[len(tokens)]
		s.offer(next, p)
		if next.Field == "entry" {
			s.before = strings.Trim(tokens[len(tokens)-2], `"`)
		}
	}
	return ended
}

func (s *slot) offer(next mgs.Word, p mgs.Phrase) {
	kind := refersTo[next.Refers]
	if kind == "" {
		kind = fieldType[next.Field]
	}
	add := func(text, about string) {
		if !slices.ContainsFunc(s.words, func(w word) bool { return w.text == text }) {
			s.words = append(s.words, word{text, about})
		}
	}
	if kind != "" && !slices.Contains(s.types, kind) {
		s.types = append(s.types, kind)
	}
	for _, choice := range next.Choices {
		add(choice, strings.ReplaceAll(next.Field, "_", " "))
	}
	switch {
	case next.Keyword != "" && next.Keyword != "{":
		add(next.Keyword, phraseText(p))
	case next.Refers == mgs.RefEntity:
		add(mgs.Self, "the entity whose script this is")
		add(mgs.Player, "the player")
	case next.Refers == mgs.RefGeometry:
		add(mgs.EntityPath, "the entity's own path")
	case next.Field == "engine_command":
		s.commands = true
	}
}

// begins adds the first words of conditions, or else of actions.
func (s *slot) begins(earlier []string) {
	condition := len(earlier) > 0 && slices.Contains([]string{"if", "(", "||"}, earlier[len(earlier)-1])
	for _, p := range phrases() {
		if p.Condition == condition {
			s.offer(p.Words[0], p)
		}
	}
	if len(earlier) > 0 && earlier[len(earlier)-1] == ":" {
		s.types, s.words = []engine.Type{engine.TypeMGSScript}, nil // an option of a dialog
	} else if !condition {
		s.words = append(s.words, keywords("if else then dialog serial", "keyword")...)
	}
}

// bestPhrases returns those that fit the most tokens, among those that hold the one at an index.
func bestPhrases(tokens []string, index int) (best []mgs.Phrase) {
	most := 0
	for from := range min(index+1, len(tokens)) {
		for _, p := range phrases() {
			n := matched(p, tokens[from:])
			if from+n <= index {
				continue
			}
			if n == len(p.Words) {
				n += longestPhrase // a whole phrase beats the start of any
			}
			if n > most {
				best, most = nil, n
			}
			if n == most && !slices.ContainsFunc(best, func(other mgs.Phrase) bool { return other.Action == p.Action }) {
				best = append(best, p)
			}
		}
	}
	return best
}

func phraseText(p mgs.Phrase) string {
	words := make([]string, len(p.Words))
	for i, w := range p.Words {
		if words[i] = w.Keyword; w.Keyword == "" {
			words[i] = "<" + w.Field + ">"
		}
	}
	return strings.Join(words, " ")
}
