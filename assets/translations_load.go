package assets

import (
	"encoding/csv"
	"errors"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yonder-engine/yonder/internal/gamefs"
	"github.com/yonder-engine/yonder/internal/gettext"
	"github.com/yonder-engine/yonder/script"
)

// languageCode is how a file or folder must be named to be taken for a language's: de, pt_BR, zh-Hans.
var languageCode = regexp.MustCompile(`^[a-z]{2}([_@-][A-Za-z0-9]{2,8})*$`)

func (l *loader) loadTranslations() {
	l.Texts = Translations{texts: map[string]map[message]string{}, voices: map[string]string{}}
	files := l.filesIn("translations")
	for _, name := range files {
		if hasExtension(name, ".csv") {
			l.faults.Add(script.Pos{File: name}, l.readCSV(name))
		}
	}
	for _, name := range files { // after the tables, so that they win over them
		if hasExtension(name, ".po") {
			l.faults.Add(script.Pos{File: name}, l.readPO(name))
		}
	}
	for _, name := range l.filesIn("voice") {
		if !hasExtension(name, ".ogg", ".mp3", ".wav") {
			continue
		}
		l.Texts.voices[voiceName(strings.TrimPrefix(stem(name), "voice/"))] = name
		if parts := strings.Split(name, "/"); len(parts) > 2 && languageCode.MatchString(parts[1]) {
			l.Texts.language(parts[1])
		}
	}
}

// loadMageTranslations gives a Mage project its folder translations.
func loadMageTranslations(g *Game) script.Diagnostics {
	l := &loader{Game: g, byStem: map[string][]string{}}
	if _, err := gamefs.Find(g.FS, "translations"); err == nil { // most have none, and need not be listed again
		l.listFiles()
		l.loadTranslations()
	}
	return l.faults
}

func (l *loader) readPO(name string) error {
	data, err := gamefs.Read(l.FS, name)
	if err != nil {
		return err
	}
	file, faults := gettext.Read(name, data)
	if l.faults = append(l.faults, faults...); faults.Err() != nil {
		return nil
	}
	language := poLanguage(name, file.Language)
	if language == "" {
		return errors.New(`this file does not say which language it is in; name it as de.po is named, or give its header a line such as "Language: de\n"`)
	}
	if named := BaseName(name); languageCode.MatchString(named) && len(file.Entries) > 0 && !sameLanguage(named, language) && named != "ui" {
		l.faults.Warnf(script.Pos{File: name}, "the header says that this is %s, not %s; correct its line Language, or the file's name", language, named)
	}
	uses := map[string]int{}
	for _, entry := range file.Entries {
		uses[entry.Context]++
	}
	for _, entry := range file.Entries {
		switch {
		case entry.Fuzzy:
		case entry.Context == "":
			l.Texts.addEither(language, entry.Text, entry.Translation)
		case uses[entry.Context] == 1: // the translation outlasts a change to the written text
			l.Texts.add(language, message{key: entry.Context}, entry.Translation)
		default:
			l.Texts.add(language, message{entry.Context, entry.Text}, entry.Translation)
		}
	}
	return nil
}

// poLanguage takes the header's word, unless the path (de.po, game.de.po, de/game.po) says the same more exactly.
func poLanguage(name, stated string) string {
	parts := strings.Split(strings.TrimSuffix(name, path.Ext(name)), "/")
	last := len(parts) - 1
	parts[last] = parts[last][strings.LastIndex(parts[last], ".")+1:]
	i := slices.IndexFunc(parts, languageCode.MatchString)
	if i >= 0 && (stated == "" || strings.EqualFold(stated, baseLanguage(parts[i]))) {
		return parts[i]
	}
	return stated
}

// readCSV reads a table whose header names the languages. The keys are in the column called so, or else the first.
func (l *loader) readCSV(name string) error {
	text, err := gamefs.ReadText(l.FS, name)
	if err != nil {
		return err
	}
	reader := newTableReader(script.Source{Text: text}.Unix())
	var header []string
	keys := 0
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return script.Errorf(script.Pos{File: name, Line: bad.Line, Column: bad.Column}, "%v", bad.Err)
		} else if err != nil {
			return err
		}
		if header == nil {
			if !isTitle(row) {
				header, keys = row, max(slices.IndexFunc(row, keysHeading.MatchString), 0)
			}
			continue
		}
		if len(row) > len(header) && strings.TrimSpace(strings.Join(row[len(header):], "")) != "" {
			line, _ := reader.FieldPos(0)
			return script.Errorf(script.Pos{File: name, Line: line}, "this row has more cells than the first; put text that holds %q in double quotes", reader.Comma)
		}
		for column := 0; column < min(len(row), len(header)) && keys < len(row); column++ {
			// As in Godot, a column whose name begins with _ holds comments, and \n is a line break.
			if language := strings.TrimSpace(header[column]); column != keys && language != "" && language[0] != '_' {
				l.Texts.addEither(lowerCode(language), strings.TrimSpace(row[keys]), strings.ReplaceAll(strings.TrimSpace(row[column]), `\n`, "\n"))
			}
		}
	}
}

var keysHeading = regexp.MustCompile(`(?i)^\s*keys?\s*$`)

// isTitle tells what people put above a table from its header, which names a language after its first cell.
func isTitle(row []string) bool {
	return strings.TrimSpace(strings.Join(row[1:], "")) == "" || strings.HasPrefix(row[0], "# ")
}

// settleLanguage spells the game's own language as its translations do.
func (l *loader) settleLanguage() {
	code := lowerCode(strings.TrimSpace(l.Settings.Language))
	known := l.Texts.Languages()
	if i := slices.IndexFunc(known, func(other string) bool { return sameLanguage(other, code) }); i >= 0 {
		code = known[i]
	} else if !anyLanguageCode.MatchString(code) {
		l.faults.Warnf(l.file.pos("", "language"), `language should be a code such as "en" or "pt_BR", not %q`, l.Settings.Language)
	}
	l.Settings.Language = code
}

var anyLanguageCode = regexp.MustCompile(`(?i)^[a-z]{2,3}([_@-][a-z0-9]{2,8})*$`)

// lowerCode makes de of DE and pt_BR of PT_BR, and leaves a language's name alone.
func lowerCode(code string) string {
	if base := baseLanguage(code); anyLanguageCode.MatchString(code) {
		return strings.ToLower(base) + code[len(base):]
	}
	return code
}

// newTableReader takes the first comma, semicolon or tab for the separator, or the one in Excel's first line "sep=;".
func newTableReader(text string) *csv.Reader {
	separator := ','
	if i := strings.IndexAny(text, ",;\t"); i >= 0 {
		separator = rune(text[i])
	}
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "sep="+string(separator))))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
	return reader
}
