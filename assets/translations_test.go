package assets_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/internal/gametest"
)

const translated = `
-- rooms/a.room --
-- translations/game.csv --
keys;en;de;_notes
HI;Hello;"Hallo; du";for the translator
HI&F;;Hallo\nSchwester
Door;;Tür
BYE;;Ade
-- translations/de.po --
msgctxt "BYE"
msgid "Bye"
msgstr "Tschüss"

msgctxt "TWICE"
msgid "One"
msgstr "Eins"

msgctxt "TWICE"
msgid "Two"
msgstr ""

#, fuzzy
msgid "Guess"
msgstr "Geraten"

msgid "BARE_KEY"
msgstr "Nackt"
-- translations/pt_BR/LC_MESSAGES/game.po --
msgid ""
msgstr "Language: pt\n"

msgid "Door"
msgstr "Porta"
-- voice/HI.wav --
-- voice/de/hi.wav --
-- voice/de/HI&F.wav --
-- voice/pt-br/HI.wav --
-- voice/it/HI.wav --
`

func TestTranslationsGoByKeyThenByText(t *testing.T) {
	texts := &gametest.Load(t, translated).Texts
	assert.Equal(t, []string{"de", "en", "it", "pt_BR"}, texts.Languages())
	for _, c := range [][4]string{
		{"de", "HI", "Hi", "Hallo; du"},
		{"de_AT", "HI&F", "Hi", "Hallo\nSchwester"},
		{"de", "HI&M", "Hi", "Hallo; du"},
		{"en", "HI&F", "Hi", "Hello"},
		{"de", "UNKNOWN", "Door", "Tür"},
		{"de", "BYE", "Bye, since reworded", "Tschüss"},
		{"de", "", "BYE", "Ade"},
		{"de", "TWICE", "One", "Eins"},
		{"de", "TWICE", "Two", "Two"},
		{"de", "", "Guess", "Guess"},
		{"de", "BARE_KEY", "Bare", "Nackt"},
		{"pt_BR", "", "Door", "Porta"},
		{"fr", "HI", "Hi", "Hi"},
	} {
		got, _ := texts.Lookup(c[0], c[1], c[2])
		assert.Equal(t, c[3], got, c)
	}
}

func TestVoicesGoByKeyAndLanguage(t *testing.T) {
	texts := &gametest.Load(t, translated).Texts
	for _, c := range [][3]string{
		{"en", "HI", "voice/HI.wav"},
		{"de_AT", "HI&M", "voice/de/hi.wav"},
		{"de", "HI&F", "voice/de/HI&F.wav"},
		{"pt_BR", "HI", "voice/pt-br/HI.wav"},
		{"de", "BYE", ""},
	} {
		assert.Equal(t, c[2], texts.Voice(c[0], c[1]), c)
	}
}

func TestFaultsInTranslationsNameTheirPlace(t *testing.T) {
	const entry = "msgid \"a\"\nmsgstr \"b\"\n"
	for file, want := range map[string]string{
		"de.po --\n" + entry + "msgid \"c\nmsgstr \"\"\n":              "de.po:3:1: error: this text has no closing double quote",
		"german.po --\n" + entry:                                       "german.po:1:1: error: this file does not say which language",
		"fr.po --\nmsgid \"\"\nmsgstr \"Language: de\\n\"\n\n" + entry: "fr.po:1:1: warning: the header says that this is de, not fr",
		"x.csv --\nkeys,de\nA,eins, zwei\n":                            "x.csv:2:1: error: this row has more cells",
	} {
		_, faults := assets.Load(gametest.Files("-- rooms/a.room --\n-- translations/" + file))
		assert.Contains(t, faults.Error(), "translations/"+want)
	}
}
