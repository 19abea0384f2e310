package gettext

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
)

// File is a .po file.
type File struct {
	Language string // as its header states it, or ""
	Entries  []Entry
}

// Read parses a .po file. It leaves out obsolete entries, and those that have a fault.
func Read(name string, data []byte) (File, script.Diagnostics) {
	r := reader{pos: script.Pos{File: name}, seen: map[[2]string]int{}}
	text, err := decode(name, data)
	r.faults.Add(r.pos, err)
	for line := range strings.Lines(script.Source{Text: text}.Unix()) {
		r.pos.Line++
		if err := r.line(strings.TrimSpace(line)); err != nil && !r.entry.broken {
			r.faults.Add(r.pos, err)
			r.entry.broken = true
		}
	}
	r.finish()
	return r.file, r.faults
}

// The fields of an entry, in the order that they must come in.
const (
	noField = iota
	contextField
	textField
	pluralField
	translationField
	otherFormField
	fieldCount
)

// draft is an entry that is being read.
type draft struct {
	pos           script.Pos
	fields        [fieldCount][]byte
	last          int // the field that a string on the next line continues
	fuzzy, broken bool
}

type reader struct {
	file   File
	pos    script.Pos
	entry  draft
	seen   map[[2]string]int // the line of each context and text
	faults script.Diagnostics
}

func (r *reader) line(line string) error {
	if line == "" || line[0] == '#' {
		if r.entry.broken || line != "" && r.entry.last >= translationField {
			r.finish()
		}
		r.comment(line)
		return nil
	}
	if line[0] != '"' {
		keyword, _, _ := strings.Cut(line, `"`)
		if err := r.begin(strings.Join(strings.Fields(keyword), "")); err != nil {
			return err
		}
		line = line[len(keyword):]
	} else if r.entry.last == noField {
		return errors.New("this text belongs to nothing; put msgid or msgstr before it")
	}
	text, err := unquote(line)
	r.entry.fields[r.entry.last] = append(r.entry.fields[r.entry.last], text...)
	return err
}

func (r *reader) comment(line string) {
	if flags, ok := strings.CutPrefix(line, "#,"); ok {
		r.entry.fuzzy = r.entry.fuzzy || slices.Contains(strings.Fields(strings.ReplaceAll(flags, ",", " ")), "fuzzy")
	} else if strings.HasPrefix(line, "#~") {
		r.entry.fuzzy = false // the flag was the obsolete entry's
	}
}

var fieldsByKeyword = map[string]int{
	"msgctxt": contextField, "msgid": textField, "msgid_plural": pluralField, "msgstr": translationField, "msgstr[0]": translationField,
}

func (r *reader) begin(keyword string) error {
	field := fieldsByKeyword[keyword]
	if field == noField && strings.HasPrefix(keyword, "msgstr[") {
		field = otherFormField
	}
	switch last := r.entry.last; {
	case field == noField:
		return errors.New(`a line must begin with msgctxt, msgid, msgstr, a double quote or #, and text goes in double quotes`)
	case field <= textField && last >= field:
		r.finish()
	case field > textField && last < textField:
		return fmt.Errorf("%s needs a msgid before it", keyword)
	case field <= last && field != otherFormField:
		return fmt.Errorf("this entry already has its msgstr; begin the next one with msgid")
	}
	if r.entry.last == noField {
		r.entry.pos = r.pos
	}
	r.entry.last = field
	return nil
}

func (r *reader) finish() {
	d := r.entry
	r.entry = draft{}
	entry := Entry{Context: string(d.fields[contextField]), Text: string(d.fields[textField]), Translation: string(d.fields[translationField]), Fuzzy: d.fuzzy}
	id := [2]string{entry.Context, entry.Text}
	switch {
	case d.broken || d.last == noField:
	case d.last < translationField:
		r.faults.Errorf(d.pos, `this entry has no msgstr; write msgstr "" if it is not translated yet`)
	case !utf8.ValidString(entry.Translation):
		r.faults.Errorf(d.pos, "the escapes in this entry's msgstr do not spell UTF-8; write the letters themselves")
	case id == [2]string{}:
		r.file.Language = headerField(entry.Translation, "Language")
	case r.seen[id] > 0:
		r.faults.Warnf(d.pos, "%.60q is already on line %d, so this entry is not used", entry.Text, r.seen[id])
	default:
		r.seen[id] = d.pos.Line
		r.file.Entries = append(r.file.Entries, entry)
	}
}

func headerField(header, name string) string {
	for line := range strings.Lines(header) {
		if key, value, _ := strings.Cut(line, ":"); strings.EqualFold(strings.TrimSpace(key), name) {
			return strings.TrimSpace(value)
		}
	}
	return ""
}

// unquote reads the strings of one line, as C writes them.
func unquote(line string) ([]byte, error) {
	var text []byte
	for strings.HasPrefix(line, `"`) {
		for line = line[1:]; !strings.HasPrefix(line, `"`); {
			if line == "" || line == `\` {
				return nil, errors.New("this text has no closing double quote")
			}
			b, size := line[0], 1
			if b == '\\' {
				if b, size = unescape(line); size == 0 {
					return nil, fmt.Errorf(`%.2s is not an escape; write \\ for a backslash`, line)
				}
			}
			text, line = append(text, b), line[size:]
		}
		if line = strings.TrimSpace(line[1:]); line == "" || line[0] == '#' {
			return text, nil
		}
	}
	return nil, errors.New(`text goes in double quotes, and a double quote inside it is written \"`)
}

// unescape reads the escape that text begins with. The size is 0 if there is none such.
func unescape(text string) (b byte, size int) {
	if i := strings.IndexByte(escapeLetters, text[1]); i >= 0 {
		return escapedBytes[i], 2
	}
	if text[1] == '\'' || text[1] == '?' {
		return text[1], 2
	}
	start, base := 1, 8
	if text[1] == 'x' {
		start, base = 2, 16
	}
	for end := min(len(text), 4); end > start; end-- {
		if value, err := strconv.ParseUint(text[start:end], base, 8); err == nil {
			return byte(value), end
		}
	}
	return 0, 0
}
