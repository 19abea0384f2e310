package lsp

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/check"
	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/mgs"
)

// slot is the word under the cursor, and what its place in the line allows it to be.
type slot struct {
	from, to int // bytes of the line; a sigil or quote before it is left out

	types    []engine.Type // of the names that fit
	before   string        // see [check.Query]
	commands bool
	words    []word // keywords and choices

	command  *engine.Command // whose argument this is, or nil
	argument int

	file    string       // the script that the word stands for, if it is the name of a Clyde link
	phrases []mgs.Phrase // of MGS, that the word is a part of

	// spell writes a name as it must be here, or gives "" if it cannot be. It is nil if names stay as they are.
	spell func(engine.Type, string) string
}

// word is a fixed word that fits in a slot.
type word struct{ text, about string }

func keywords(list, about string) (words []word) {
	for text := range strings.FieldsSeq(list) {
		words = append(words, word{text, about})
	}
	return words
}

// reader works out slots in one document.
type reader struct {
	cursor
	index   *check.Index
	edition script.Edition
}

func (d *document) slot(c cursor, index *check.Index) slot {
	r := reader{cursor: c, index: index}
	switch d.language() {
	case "esc":
		r.edition = index.Game.Settings.Edition()
		return r.esc()
	case "ashes":
		return r.ashes()
	case "action":
		return r.action()
	case "clyde":
		return r.clyde()
	}
	return r.mgs()
}

// word returns the slot of the word at the cursor: letters, digits, "_", and any of extra.
func (r reader) word(extra string) slot {
	inWord := func(c rune) bool {
		return unicode.IsLetter(c) || unicode.IsDigit(c) || unicode.IsMark(c) || c == '_' || strings.ContainsRune(extra, c)
	}
	from := len(strings.TrimRightFunc(r.line[:r.at], inWord))
	return slot{from: from, to: len(r.line) - len(strings.TrimLeftFunc(r.line[r.at:], inWord))}
}

// until returns the slot from a byte of the line to the first of some characters after the cursor, less blanks.
func (r reader) until(from int, ends string) slot {
	to := len(r.line)
	if i := strings.IndexAny(r.line[r.at:], ends); i >= 0 {
		to = r.at + i
	}
	return slot{from: from, to: max(len(strings.TrimRight(r.line[:to], " \t")), r.at)}
}

// onSigil moves the cursor past a sigil that it is on, since editors ask about the character under it.
func (r reader) onSigil(sigils string) reader {
	if next, size := utf8.DecodeRuneInString(r.line[r.at:]); size > 0 && strings.ContainsRune(sigils, next) && r.word("").from == r.at {
		r.at += size
	}
	return r
}

func (s slot) of(types ...engine.Type) slot {
	s.types = types
	return s
}

// takes makes the slot a command's argument. earlier holds those before it, without quotes or sigils.
func (s slot) takes(command *engine.Command, earlier []string) slot {
	s.command, s.argument = command, len(earlier)
	if command == nil || command.Param(s.argument) == nil {
		return s
	}
	if s.argument > 0 {
		s.before = earlier[s.argument-1]
	}
	// Some parameters take any text at run time, and still mostly name one kind of thing.
	p := command.Param(s.argument)
	switch {
	case p.Type == engine.TypeChoice:
		s.words = keywords(strings.Join(p.Choices, " "), p.Name)
	case p.Type == engine.TypeBool:
		s.words = keywords("true false", p.Name)
	case p.Type != engine.TypeText:
		s.types = []engine.Type{p.Type}
	case p.Name == "object":
		s.types = []engine.Type{engine.TypeObject}
	case p.Name == "state":
		s.types = []engine.Type{engine.TypeAnimation}
	case p.Name == "file":
		s.types = []engine.Type{engine.TypeSound}
	case p.Name == "from":
		s.types = []engine.Type{check.TypeTemplate}
	case p.Name == "function":
		s.types = []engine.Type{check.TypeTrigger}
	case p.Name == "spot" && s.argument > 0:
		s.types, s.before = []engine.Type{check.TypeArrival}, earlier[0]
	case command.Name == "get_global":
		s.types = []engine.Type{engine.TypeVariable}
	}
	return s
}

// openCall is a call whose closing bracket has not come.
type openCall struct {
	name    string
	earlier []string
	from    int // of the argument that is being written
}

var lastName = regexp.MustCompile(`[\pL_][\pL\pN_]*$`)

// scanCode reads code in the style name(a, "b") from a byte of the line to the cursor. It returns the
// innermost call that is open there, if any; where a string begins, or -1; and whether a comment has begun.
func (r reader) scanCode(from int, quotes, comment string) (call *openCall, inString int, inComment bool) {
	var open []openCall
	inString = -1
	for i := from; i < r.at; i++ {
		switch c := r.line[i]; {
		case inString >= 0 && c == '\\':
			i++
		case inString >= 0:
			if c == r.line[inString-1] {
				inString = -1
			}
		case strings.IndexByte(quotes, c) >= 0:
			inString = i + 1
		case comment != "" && strings.HasPrefix(r.line[i:], comment):
			return nil, -1, true
		case c == '(':
			open = append(open, openCall{name: lastName.FindString(strings.TrimRight(r.line[max(from, i-100):i], " ")), from: i + 1})
		case c == ')' && len(open) > 0:
			open = open[:len(open)-1]
		case c == ',' && len(open) > 0:
			top := &open[len(open)-1]
			top.earlier, top.from = append(top.earlier, strings.Trim(r.line[top.from:i], " \t$"+quotes)), i+1
		}
	}
	if len(open) > 0 {
		call = &open[len(open)-1]
	}
	return call, inString, false
}

// argument returns the slot of an argument in the style name(a, "b"). Where the word is not in
// quotes yet, a name gets them, or with dollar the sigil that makes an id of it.
func (r reader) argument(call *openCall, inString int, dollar bool) slot {
	s := r.word("")
	if inString >= 0 {
		s = r.until(inString, r.line[inString-1:inString])
		if !strings.Contains(r.line[r.at:], r.line[inString-1:inString]) {
			s.to = r.word("./-").to
		}
	}
	s = s.takes(r.index.Commands.Find(call.name, r.edition), call.earlier)
	if inString < 0 && !strings.HasSuffix(r.line[:s.from], "$") {
		s.spell = func(kind engine.Type, text string) string {
			if dollar && namesObject(kind) && lastName.FindString(text) == text {
				return "$" + text
			}
			return `"` + text + `"`
		}
	}
	return s
}

func namesObject(kind engine.Type) bool {
	return kind == engine.TypeObject || kind == engine.TypeSpeaker || kind == engine.TypeEntity || kind == engine.TypeItem ||
		kind == engine.TypeStateful || kind == engine.TypeOwner
}
