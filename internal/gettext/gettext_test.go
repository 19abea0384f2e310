package gettext

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"
)

func TestReadTakesWhatTranslatorsToolsWrite(t *testing.T) {
	file, faults := Read("de.po", []byte(`# A comment
#, fuzzy
msgid ""
msgstr ""
"Language: de_AT\n"

#: a.esc:1
#, c-format, fuzzy
#| msgid "Older"
msgid "Guess"
msgstr "Geraten"
msgctxt "key"
  msgid "Two " "parts"
"\n"
msgstr "\"\\\t\303\244\x41"   # a comment

#, fuzzy
#~ msgid "Gone"
#~ msgstr "Fort"

msgid "coin"
msgid_plural "coins"
msgstr[0] "Münze"
msgstr[1] "Münzen"`))
	require.Empty(t, faults)
	assert.Equal(t, File{"de_AT", []Entry{
		{Text: "Guess", Translation: "Geraten", Fuzzy: true},
		{Context: "key", Text: "Two parts\n", Translation: "\"\\\täA"},
		{Text: "coin", Translation: "Münze"},
	}}, file)
}

func TestReadDecodesByTheMarkOrTheHeader(t *testing.T) {
	for _, c := range []struct {
		charset, word string
		saved         encoding.Encoding
	}{
		{"UTF-8", "Ключ", unicode.UTF8BOM},
		{"UTF-8", "Ключ", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"KOI8-R", "Ключ", charmap.KOI8R},
		{"windows-1251", "Ключ", charmap.Windows1251},
		{"ISO-8859-2", "Klíč", charmap.ISO8859_2},
		{"ISO-8859-1", "Clé", unicode.UTF8},
		{"UTF-8", "Clé", charmap.Windows1252},
	} {
		text := "msgid \"\"\r\nmsgstr \"Content-Type: text/plain; charset=" + c.charset + "\\n\"\r\n\r\nmsgid \"Key\"\r\nmsgstr \"" + c.word + "\"\r\n"
		data, err := c.saved.NewEncoder().Bytes([]byte(text))
		require.NoError(t, err)
		file, faults := Read("x.po", data)
		assert.Empty(t, faults, c.charset)
		assert.Equal(t, []Entry{{Text: "Key", Translation: c.word}}, file.Entries, c.charset)
	}
}

func TestEachFaultIsReportedOnceWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"msgid \"a\"\nmsgstr \"b":                              "2:1: error: this text has no closing",
		"msgid \"a\"\nmsgstr \"say \"b\"\"":                    "2:1: error: text goes in double quotes",
		"msgid \"a\"\nmsgstr \"\\q\"\n\"\\q\"":                 `2:1: error: \q is not an escape`,
		"msgid \"a\"\nmsgstr \"\\377\"":                        "1:1: error: the escapes",
		"msgid \"a\"\nmsgstr b":                                "2:1: error: a line must begin",
		"\nmsgid \"a\"\n\nmsgid \"b\"\nmsgstr \"\"":            "2:1: error: this entry has no msgstr",
		"msgstr \"a\"":                                         "1:1: error: msgstr needs a msgid",
		"\"a\"":                                                "1:1: error: this text belongs to nothing",
		"msgid \"a\"\nmsgstr \"b\"\nmsgstr \"c\"":              "3:1: error: this entry already has",
		"msgid \"a\"\nmsgstr \"b\"\nmsgid \"a\"\nmsgstr \"c\"": `3:1: warning: "a" is already on line 1`,
		"\n\"Content-Type: x; charset=EUC-JP\"\n\xb8\xb0":      "2:1: error: the charset EUC-JP",
	} {
		_, faults := Read("x.po", []byte(text))
		if assert.Len(t, faults, 1, text) {
			assert.Contains(t, faults.Error(), "x.po:"+want)
		}
	}
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("a7 #\"\\\n\r\t\x1bä鍵")))
		entry := Entry{Context: text.Draw(t, "key"), Text: text.Draw(t, "text") + "x", Translation: text.Draw(t, "translation"), Fuzzy: rapid.Bool().Draw(t, "fuzzy")}
		noted := entry
		noted.Notes = []string{text.Draw(t, "note")}
		file, faults := Read("x.po", Write(text.Draw(t, "title"), "fr", []Entry{noted}))
		require.Empty(t, faults)
		require.Equal(t, File{"fr", []Entry{entry}}, file)
	})
}

func FuzzRead(f *testing.F) {
	f.Add("msgctxt \"k\"\nmsgid \"a\\x\"\nmsgstr[0] \"\\1\"\n#~ x\n")
	f.Fuzz(func(t *testing.T, text string) {
		_, faults := Read("x.po", []byte(text))
		for _, fault := range faults {
			assert.LessOrEqual(t, fault.Pos.Line, 1+strings.Count(text, "\n")+strings.Count(text, "\r"))
		}
	})
}
