package lsp

import (
	"regexp"
	"strings"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/script"
)

// header reads ":verb target | FLAG", which both of Escoria's languages have.
func (r reader) header() slot {
	s := r.word("-")
	switch head := r.line[:s.from]; {
	case strings.Contains(head, "|"):
		s.words = keywords("TK NO_TT NO_UI NO_SAVE", "flag")
	case len(head) > 1:
		s.types = []engine.Type{engine.TypeObject, engine.TypeItem}
	default:
		s.words = keywords(strings.Join(r.index.Events(), " "), "event")
	}
	return s
}

// placeholder returns the slot of "{variable}" inside text.
func (r reader) placeholder() (slot, bool) {
	s := r.word("/.")
	return s.of(engine.TypeVariable), strings.HasSuffix(r.line[:s.from], "{")
}

var escWord = regexp.MustCompile(`(?:"[^"]*"?|[^\s"])+`)

func (r reader) esc() slot {
	if strings.HasPrefix(r.line, ":") && r.at > 0 {
		return r.header()
	}
	head := strings.TrimLeft(r.line[:r.at], " \t")
	words := escWord.FindAllStringIndex(r.line[:r.at], -1)
	if len(words) == 0 || words[len(words)-1][1] < r.at {
		words = append(words, []int{r.at, r.at})
	}
	var earlier []string
	for _, at := range words {
		if r.line[at[0]:at[1]] != "" && r.line[at[0]] == '[' || strings.HasPrefix(r.line[at[0]:at[1]], ">[") {
			return r.escCondition()
		}
		earlier = append(earlier, strings.Trim(r.line[at[0]:at[1]], `"`))
	}
	if s, ok := r.placeholder(); ok {
		return s
	}
	current := words[len(words)-1][0]
	switch {
	case head != "" && strings.ContainsAny(head[:1], "#->?!"):
		return r.word("")
	case len(words) == 1:
		s := r.word("")
		s.commands, s.words = true, keywords("stop repeat", "keyword")
		return s
	}
	s := r.until(current, " \t")
	if current < r.at && r.line[current] == '"' {
		s = r.until(current+1, `"`)
	} else {
		s.spell = func(_ engine.Type, text string) string {
			if strings.Contains(text, " ") {
				return `"` + text + `"`
			}
			return text
		}
	}
	name, earlier := earlier[0], earlier[1:len(earlier)-1]
	if name == script.CommandSay && len(earlier) > 1 {
		earlier = append(earlier, "") // its key is written as a part of the text
	}
	return s.takes(r.index.Commands.Find(name, r.edition), earlier)
}

func (r reader) escCondition() slot {
	s := r.word("/.-")
	switch text := r.line[s.from:r.at]; {
	case strings.HasPrefix(r.line[s.from:], "a/") && len(text) > 1:
		s.from += len("a/")
		return s.of(engine.TypeObject)
	case strings.HasPrefix(r.line[s.from:], script.InventoryPrefix) && len(text) > 1:
		s.from += len(script.InventoryPrefix)
		return s.of(engine.TypeItem)
	}
	s.words = keywords("eq gt lt", "comparison")
	return s.of(engine.TypeVariable)
}

func (r reader) ashes() slot {
	if strings.HasPrefix(r.line, ":") && r.at > 0 {
		return r.header()
	}
	r = r.onSigil("$")
	call, inString, inComment := r.scanCode(0, `"`, "#")
	if s, ok := r.placeholder(); ok && inString >= 0 {
		return s
	}
	s := r.word("")
	head := r.line[:s.from]
	switch {
	case inComment, inString >= 0 && call == nil:
		return s
	case inString >= 0 || strings.HasSuffix(head, "$"):
		return r.id(call, inString)
	case strings.TrimSpace(head) == "global":
		return s.of(engine.TypeVariable)
	case call != nil && strings.TrimSpace(r.line[call.from:max(s.from, call.from)]) == "":
		s = r.argument(call, inString, true)
	case strings.TrimSpace(head) == "":
		s.commands, s.words = true, keywords("if elif else while break stop pass var global done", "keyword")
	default:
		s.commands, s.words = true, keywords("and or not in is active inventory true false nil", "keyword")
		if call != nil {
			s.command, s.argument = r.index.Commands.Find(call.name, r.edition), len(call.earlier)
		}
	}
	return s.orVariable()
}

// orVariable allows a bare word to be a variable too, which takes no quotes.
func (s slot) orVariable() slot {
	if len(s.types) > 0 && s.types[0] == engine.TypeVariable {
		return s // the command wants its name, and not its value
	}
	spell := s.spell
	s.types = append(s.types, engine.TypeVariable)
	s.spell = func(kind engine.Type, text string) string {
		if kind == engine.TypeVariable && lastName.FindString(text) != text {
			return "" // such as i/key, which code cannot spell
		} else if kind == engine.TypeVariable || spell == nil {
			return text
		}
		return spell(kind, text)
	}
	return s
}

// id returns the slot of a string, or of "$id".
func (r reader) id(call *openCall, inString int) slot {
	s := r.word("")
	if call != nil {
		s = r.argument(call, inString, true)
	}
	if inString < 0 && (len(s.types) == 0 || s.types[0] == engine.TypeAny) {
		s.types = []engine.Type{engine.TypeObject, engine.TypeItem}
	}
	if inString < 0 && namesObject(s.types[0]) {
		s.words = keywords("current_player this", "built-in id")
	}
	return s
}
