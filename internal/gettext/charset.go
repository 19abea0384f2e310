package gettext

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/yonder-engine/yonder/script"
)

var charsetField = regexp.MustCompile(`(?i)Content-Type:[^\n]*charset=([\w-]+)`)

// codePages has no encoding of several bytes a letter, whose tables would be a tenth of a web release.
var codePages = map[string]*charmap.Charmap{
	"iso88591": charmap.Windows1252, "latin1": charmap.Windows1252, "iso88592": charmap.ISO8859_2, "iso88595": charmap.ISO8859_5,
	"iso88597": charmap.ISO8859_7, "iso88598": charmap.ISO8859_8, "iso88599": charmap.Windows1254, "iso885913": charmap.ISO8859_13,
	"iso885915": charmap.ISO8859_15, "koi8r": charmap.KOI8R, "koi8u": charmap.KOI8U,
	"cp1250": charmap.Windows1250, "cp1251": charmap.Windows1251, "cp1252": charmap.Windows1252, "cp1253": charmap.Windows1253,
	"cp1254": charmap.Windows1254, "cp1255": charmap.Windows1255, "cp1256": charmap.Windows1256, "cp1257": charmap.Windows1257,
}

// decode believes the header's charset only of a file that is not Unicode, since editors convert files and leave the header.
func decode(name string, data []byte) (string, error) {
	at := charsetField.FindSubmatchIndex(data)
	if at == nil || utf8.Valid(data) {
		return script.Decode(data)
	}
	written := string(data[at[2]:at[3]])
	charset := strings.NewReplacer("-", "", "_", "", "windows", "cp").Replace(strings.ToLower(written))
	if charset == "utf8" || charset == "charset" || charset == "ascii" {
		return script.Decode(data)
	}
	if page := codePages[charset]; page != nil {
		return page.NewDecoder().String(string(data))
	}
	pos := script.Pos{File: name, Line: 1 + bytes.Count(data[:at[2]], []byte("\n"))}
	return "", script.Errorf(pos, "the charset %s cannot be read; save the file as UTF-8, as msgconv --to-code=UTF-8 does", written)
}
