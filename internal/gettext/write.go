// Package gettext reads and writes gettext's text format: the .po files of translators, and the .pot template they start from.
package gettext

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/yonder-engine/yonder/script"
)

// Entry is one message.
type Entry struct {
	Context     string // msgctxt
	Text        string // msgid
	Translation string // msgstr, or the first of its plural forms
	Fuzzy       bool   // the translation is a guess that nobody has confirmed

	Notes  []string     // for the translator; written, never read
	Places []script.Pos // where the game has the text; written, never read
}

// Write returns a file of entries. Without a language it is a template.
func Write(project, language string, entries []Entry) []byte {
	var out bytes.Buffer
	writeField(&out, "msgid", "")
	writeField(&out, "msgstr", "Project-Id-Version: "+oneLine(project)+"\n"+
		"PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\nLast-Translator: \nLanguage-Team: \nLanguage: "+language+"\n"+
		"MIME-Version: 1.0\nContent-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n")
	for _, entry := range entries {
		out.WriteByte('\n')
		for _, note := range entry.Notes {
			fmt.Fprintf(&out, "#. %s\n", oneLine(note))
		}
		for _, place := range entry.Places {
			fmt.Fprintf(&out, "#: %s:%d\n", fileReference(place.File), max(place.Line, 1))
		}
		if entry.Fuzzy {
			out.WriteString("#, fuzzy\n")
		}
		if entry.Context != "" {
			writeField(&out, "msgctxt", entry.Context)
		}
		writeField(&out, "msgid", entry.Text)
		writeField(&out, "msgstr", entry.Translation)
	}
	return out.Bytes()
}

// oneLine also drops a final backslash, with which gettext would join the next line to a comment.
func oneLine(text string) string {
	return strings.TrimRight(strings.Join(strings.Fields(text), " "), `\`)
}

// fileReference encloses a name that has spaces in the marks by which gettext keeps it whole.
func fileReference(name string) string {
	if name = oneLine(name); strings.Contains(name, " ") {
		return "\u2068" + name + "\u2069"
	}
	return name
}

func writeField(out *bytes.Buffer, keyword, text string) {
	out.WriteString(keyword + " ")
	if !strings.Contains(strings.TrimSuffix(text, "\n"), "\n") {
		out.WriteString(quote(text) + "\n")
		return
	}
	out.WriteString("\"\"\n")
	for line := range strings.Lines(text) {
		out.WriteString(quote(line) + "\n")
	}
}

// A backslash and a letter of escapeLetters stand for the byte at the same place in escapedBytes.
const (
	escapeLetters = `ntrabfv"\`
	escapedBytes  = "\n\t\r\a\b\f\v\"\\"
)

func quote(text string) string {
	quoted := []byte{'"'}
	for _, b := range []byte(text) {
		if i := strings.IndexByte(escapedBytes, b); i >= 0 {
			quoted = append(quoted, '\\', escapeLetters[i])
		} else if b < ' ' || b == 0x7F {
			quoted = fmt.Appendf(quoted, `\%03o`, b)
		} else {
			quoted = append(quoted, b)
		}
	}
	return string(append(quoted, '"'))
}
