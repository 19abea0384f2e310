package assets

import (
	"maps"
	"slices"
	"strings"
)

// Translations holds a game's text and voices in each language.
type Translations struct {
	texts  map[string]map[message]string // by language
	voices map[string]string             // by the stem of its path under voice/
}

// message is what a translation is filed under: a key, a written text, or both.
type message struct{ key, text string }

// Languages lists the languages that have translated text or a folder of voices, sorted.
func (t *Translations) Languages() []string { return slices.Sorted(maps.Keys(t.texts)) }

// Lookup translates a line by its key, else by its key less any "&" suffixes, else by its text.
// A language such as de_AT falls back on de.
func (t *Translations) Lookup(language, key, text string) (string, bool) {
	plainKey, _, _ := strings.Cut(key, "&")
	for _, language := range [...]string{language, baseLanguage(language)} {
		texts := t.texts[language]
		if len(texts) == 0 {
			continue
		}
		for _, name := range [...]message{{key, text}, {key, ""}, {plainKey, text}, {plainKey, ""}, {"", text}} {
			if translated, ok := texts[name]; ok {
				return translated, true
			}
		}
	}
	return text, false
}

// Keys lists the keys that any language translates, sorted.
func (t *Translations) Keys() []string {
	keys := map[string]bool{}
	for _, texts := range t.texts {
		for name := range texts {
			keys[name.key] = true
		}
	}
	delete(keys, "")
	return slices.Sorted(maps.Keys(keys))
}

// Voice returns the recording of a line, voice/LANGUAGE/KEY or else voice/KEY, or "".
func (t *Translations) Voice(language, key string) string {
	if key == "" || len(t.voices) == 0 {
		return ""
	}
	plainKey, _, _ := strings.Cut(key, "&")
	for _, folder := range [...]string{language + "/", baseLanguage(language) + "/", ""} {
		for _, name := range [...]string{key, plainKey} {
			if file := t.voices[voiceName(folder+name)]; file != "" {
				return file
			}
		}
	}
	return ""
}

// voiceName lets the folder pt-br serve the language pt_BR.
func voiceName(name string) string {
	folder, rest, inFolder := strings.Cut(strings.ToLower(name), "/")
	if !inFolder {
		return folder
	}
	return strings.ReplaceAll(folder, "-", "_") + "/" + rest
}

func baseLanguage(language string) string {
	if i := strings.IndexAny(language, "_-@"); i >= 0 {
		return language[:i]
	}
	return language
}

// language returns the texts of a language, however its code is spelt: pt_BR and pt-br are one.
func (t *Translations) language(code string) map[message]string {
	if texts := t.texts[code]; texts != nil {
		return texts
	}
	for known, texts := range t.texts {
		if sameLanguage(known, code) {
			return texts
		}
	}
	t.texts[code] = map[message]string{}
	return t.texts[code]
}

func sameLanguage(a, b string) bool {
	return strings.EqualFold(strings.ReplaceAll(a, "-", "_"), strings.ReplaceAll(b, "-", "_"))
}

func (t *Translations) add(language string, name message, translated string) {
	if name != (message{}) && translated != "" {
		t.language(language)[name] = translated
	}
}

// addEither files a translation under a name that may be a line's key or its text.
func (t *Translations) addEither(language, name, translated string) {
	t.add(language, message{key: name}, translated)
	t.add(language, message{text: name}, translated)
}
