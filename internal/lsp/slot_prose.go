package lsp

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/script"
)

var (
	actionCode   = regexp.MustCompile(`^\s*(do|if|elif|while|for|var|&\w+\s*[-+*/%]?=)(\s|$)`)
	actionObject = regexp.MustCompile(`^\s*(on|trigger)\s+$`)
	actionBlock  = regexp.MustCompile(`^\s*do\b.*:\s*$`)
)

func (r reader) action() slot {
	r = r.onSigil("$&")
	s := r.word("")
	head := r.line[:s.from]
	code := actionCode.MatchString(head) || r.insideDo()
	switch {
	case strings.HasPrefix(strings.TrimSpace(head), "#"):
		return s
	case strings.HasSuffix(head, "&"):
		return s.orVariable()
	case actionObject.MatchString(head):
		s.spell = personName
		return s.of(check.TypeHandler, engine.TypeSpeaker)
	case !code && strings.TrimSpace(head) == "":
		if rest := strings.TrimSpace(r.line[s.to:]); rest == "" || rest == ":" {
			s.types, s.spell = []engine.Type{engine.TypeSpeaker}, personName
			s.words = keywords("do if elif else prompt option quit on trigger vars", "keyword")
		}
		return s
	case !code:
		return s
	}
	call, inString, _ := r.scanCode(0, `"'`, "")
	switch {
	case inString >= 0 && call == nil:
	case inString >= 0 || strings.HasSuffix(head, "$"):
		return r.id(call, inString)
	case call != nil && r.index.Commands.Find(call.name, r.edition) != nil && !strings.HasPrefix(r.line[s.to:], "("):
		return r.argument(call, inString, true)
	default:
		s.commands, s.words = true, keywords("str int float abs min max clamp floor ceil round len randi randf", "function")
	}
	return s
}

// insideDo reports whether the line is indented under a "do:", and so is code.
func (r reader) insideDo() bool {
	indent := func(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
	depth := indent(r.line)
	for above := r.above; depth > 0 && above != ""; {
		start := strings.LastIndexByte(above[:len(above)-1], '\n') + 1
		line := above[start : len(above)-1]
		if above = above[:start]; strings.TrimSpace(line) != "" && indent(line) < depth {
			if depth = indent(line); actionBlock.MatchString(line) {
				return true
			}
		}
	}
	return false
}

// personName writes old_sailor as OldSailor, since action script knows a name by its capital.
func personName(kind engine.Type, id string) string {
	if kind != engine.TypeSpeaker {
		return id
	}
	var name strings.Builder
	for part := range strings.FieldsFuncSeq(id, func(r rune) bool { return r == '_' || r == '-' || r == ' ' }) {
		letters := []rune(part)
		letters[0] = unicode.ToUpper(letters[0])
		name.WriteString(string(letters))
	}
	return name.String()
}

var (
	clydeLink    = regexp.MustCompile(`(?m)^[ \t]*@link[ \t]+([^\s=]+)(?:[ \t]*=[ \t]*(\S+))?`)
	clydeDivert  = regexp.MustCompile(`->\s*(?:@([^\s.]*)(\.?))?([^<{}]*)$`)
	clydeBlock   = regexp.MustCompile(`^\s*==\s*(\S+\s+)?\S*$`)
	clydeTrigger = regexp.MustCompile(`\btrigger\s+(.*,\s*)?$`)
	clydeLead    = regexp.MustCompile(`^(\s|[-*+>]=?|\{[^}]*\})*`)
)

func (r reader) clyde() slot {
	r = r.onSigil("@")
	s := r.word("")
	head, logic := r.line[:s.from], r.clydeLogic()
	switch {
	case strings.HasPrefix(strings.TrimSpace(head), "--"):
		return s
	case clydeLink.MatchString(r.line) && r.at > strings.Index(r.line, "@link")+len("@link"):
		s = r.word("./-")
		return s.of(engine.TypeScript)
	case logic < 0 && clydeDivert.MatchString(r.line[:r.at]):
		return r.divert()
	case strings.HasSuffix(head, "@inventory."):
		return s.of(engine.TypeItem)
	case strings.HasSuffix(head, "@"):
		s.spell = func(_ engine.Type, name string) string {
			if item, ok := strings.CutPrefix(name, script.InventoryPrefix); ok {
				return "inventory." + item
			}
			return name
		}
		return s.of(engine.TypeVariable)
	case logic >= 0:
		call, inString, _ := r.scanCode(logic, `"'`, "")
		if call != nil && r.index.Commands.Find(call.name, r.edition) != nil {
			return r.argument(call, inString, false)
		} else if call == nil && clydeTrigger.MatchString(head[min(logic, len(head)):]) {
			s.commands, s.types = true, []engine.Type{check.TypeTrigger}
		} else if inString < 0 {
			s.words, s.types = keywords("set trigger when match not and or true false null", "keyword"), []engine.Type{check.TypePrivate}
		}
	case strings.HasSuffix(head, "%"):
		return s.of(check.TypePrivate)
	case clydeBlock.MatchString(r.line[:r.at]) && clydeBlock.FindStringSubmatch(r.line[:r.at])[1] != "":
		return s.of(engine.TypeObject, engine.TypeItem)
	case clydeBlock.MatchString(r.line[:r.at]):
		s.words = keywords(strings.Join(r.index.Game.Settings.Verbs, " "), "verb")
	default:
		return r.clydeSpeech(s)
	}
	return s
}

// clydeLogic returns where the logic block round the cursor begins in its line, or -1 if there is none.
func (r reader) clydeLogic() int {
	if i := strings.LastIndexAny(r.line[:r.at], "{}"); i >= 0 {
		if r.line[i] == '{' && !strings.HasSuffix(r.line[:i], `\`) {
			return i + 1
		}
		return -1
	}
	// A block may run over several lines, but that of a match holds speech.
	if i := strings.LastIndexAny(r.above, "{}"); i >= 0 && r.above[i] == '{' && !strings.HasPrefix(strings.TrimSpace(r.above[i+1:]), "match") && !strings.Contains(r.above[i:], "\n==") {
		return 0
	}
	return -1
}

// clydeSpeech reads a speaker, or a tag, which plays that speaker's animation.
func (r reader) clydeSpeech(s slot) slot {
	lead := len(clydeLead.FindString(r.line))
	speaker, _, named := strings.Cut(r.line[lead:], ":")
	switch {
	case named && strings.HasSuffix(r.line[:s.from], "#"):
		if found := r.index.Find(check.Query{Type: engine.TypeSpeaker}, speaker); found != nil {
			s.before = found[0].Text
		}
		return s.of(engine.TypeAnimation)
	case named && r.at >= lead && r.at <= lead+len(speaker):
		s.from, s.to = lead, lead+len(speaker)
	case named || s.from != lead || strings.TrimSpace(r.line[s.to:]) != "":
		return s
	}
	s.spell = personName
	return s.of(engine.TypeSpeaker)
}

func (r reader) divert() slot {
	at := clydeDivert.FindStringSubmatchIndex(r.line[:r.at])
	s := r.until(at[6], "<{").of(check.TypeBlock)
	if at[2] < 0 {
		s.words = keywords("END", "ends the dialogue")
		return s
	}
	name, dotted := r.line[at[2]:at[3]], at[5] > at[4]
	if !dotted {
		s = r.word("-")
		name = r.line[s.from:s.to]
	}
	for _, link := range clydeLink.FindAllStringSubmatch(r.above, -1) {
		if !dotted {
			s.words = append(s.words, word{link[1], "linked file"})
		}
		if link[1] == name && link[2] != "" {
			name = link[2]
		}
	}
	if s.before = name; !dotted {
		s.file = name
	}
	return s
}
