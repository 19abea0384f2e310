package assets

import (
	"encoding/csv"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/script"
)

// Translations holds a game's text and voices in each language.
type Translations struct {
	texts  map[string]map[string]string // by language, then by key or written text
	voices map[string]string            // by the stem of its path under voice/
}

// Languages lists the languages that have translated text, sorted.
func (t *Translations) Languages() []string { return slices.Sorted(maps.Keys(t.texts)) }

// Lookup translates a line by its key, else by its key less any "&" suffixes, else by its text.
// A language such as de_AT falls back on de.
func (t *Translations) Lookup(language, key, text string) (string, bool) {
	plainKey, _, _ := strings.Cut(key, "&")
	for _, language := range [...]string{language, baseLanguage(language)} {
		for _, name := range [...]string{key, plainKey, text} {
			if translated, ok := t.texts[language][name]; ok {
				return translated, true
			}
		}
	}
	return text, false
}

// Voice returns the recording of a line, voice/LANGUAGE/KEY or else voice/KEY, or "".
func (t *Translations) Voice(language, key string) string {
	if key == "" || len(t.voices) == 0 {
		return ""
	}
	plainKey, _, _ := strings.Cut(key, "&")
	for _, folder := range [...]string{language + "/", baseLanguage(language) + "/", ""} {
		for _, name := range [...]string{key, plainKey} {
			if file := t.voices[strings.ToLower(folder+name)]; file != "" {
				return file
			}
		}
	}
	return ""
}

func baseLanguage(language string) string {
	if i := strings.IndexAny(language, "_-"); i >= 0 {
		return language[:i]
	}
	return language
}

func (t *Translations) add(language, key, text string) {
	if language == "" || key == "" || text == "" {
		return
	}
	if t.texts[language] == nil {
		t.texts[language] = map[string]string{}
	}
	t.texts[language][key] = text
}

func (l *loader) loadTranslations() {
	l.Texts = Translations{texts: map[string]map[string]string{}, voices: map[string]string{}}
	for _, name := range l.filesIn("voice") {
		if hasExtension(name, ".ogg", ".mp3", ".wav") {
			l.Texts.voices[strings.TrimPrefix(stem(name), "voice/")] = name
		}
	}
	for _, name := range l.filesIn("translations") {
		if !hasExtension(name, ".csv") {
			continue
		}
		text, err := gamefs.ReadText(l.FS, name)
		if err == nil {
			err = l.Texts.readCSV(script.Source{Name: name, Text: text})
		}
		l.faults.Add(script.Pos{File: name}, err)
	}
}

// readCSV reads a table whose first column is the key and whose first row names the languages.
func (t *Translations) readCSV(source script.Source) error {
	text := source.Unix()
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord, reader.LazyQuotes = -1, true
	if i := strings.IndexAny(text, ",;\t"); i >= 0 {
		reader.Comma = rune(text[i])
	}
	var header []string
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return script.Errorf(script.Pos{File: source.Name, Line: bad.Line, Column: bad.Column}, "%v", bad.Err)
		}
		if header == nil {
			header = row
			continue
		}
		if len(row) > len(header) && strings.TrimSpace(strings.Join(row[len(header):], "")) != "" {
			line, _ := reader.FieldPos(0)
			return script.Errorf(script.Pos{File: source.Name, Line: line}, "this row has more cells than the first; put text that holds %q in double quotes", reader.Comma)
		}
		for column := 1; column < min(len(row), len(header)); column++ {
			t.add(strings.TrimSpace(header[column]), strings.TrimSpace(row[0]), strings.TrimSpace(row[column]))
		}
	}
}
