package script

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Limits that every language keeps, set well above what real games need.
const (
	MaxSourceBytes = 16 << 20 // one script file
	MaxNesting     = 200      // blocks, menus or brackets inside one another
	MaxStringBytes = 1 << 20  // a string built at run time
)

// Source is a script file as UTF-8 text. Line ends are as the author saved them.
type Source struct {
	Name string // slash-separated, relative to the game folder
	Text string
}

// NewSource decodes a file's bytes as [Decode] does. The error is a [Diagnostic].
func NewSource(name string, data []byte) (Source, error) {
	start := Pos{File: name, Line: 1, Column: 1}
	if len(data) > MaxSourceBytes {
		return Source{}, Errorf(start, "the file is larger than %d MB; split it", MaxSourceBytes>>20)
	}
	text, err := Decode(data)
	if err != nil {
		return Source{}, Errorf(start, "%v", err)
	}
	return Source{Name: name, Text: text}, nil
}

// Unix returns the text with every line end (CRLF, or a lone CR) made "\n".
func (s Source) Unix() string {
	if !strings.Contains(s.Text, "\r") {
		return s.Text
	}
	return strings.ReplaceAll(strings.ReplaceAll(s.Text, "\r\n", "\n"), "\r", "\n")
}

// Decode turns a text file into UTF-8 without a byte-order mark. It reads UTF-8,
// UTF-16 with or without a mark, and takes anything else for Windows-1252, if it looks so.
func Decode(data []byte) (string, error) {
	if enc := detectEncoding(data); enc == charmap.Windows1252 && !looksWestern(data) {
		return "", fmt.Errorf("line %d is neither UTF-8 nor Western European text, and its code page cannot be told; save the file as UTF-8", firstInvalidLine(data))
	} else if enc != nil {
		decoded, err := enc.NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("the text cannot be decoded (%w); save it as UTF-8", err)
		}
		data = decoded
	} else if !utf8.Valid(data) {
		return "", fmt.Errorf("line %d mixes UTF-8 with another encoding; save the file as UTF-8", firstInvalidLine(data))
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("this is not a text file, or its encoding is unknown; save it as UTF-8")
	}
	return strings.TrimLeft(string(data), "\uFEFF"), nil
}

// detectEncoding returns nil for UTF-8.
func detectEncoding(data []byte) encoding.Encoding {
	if len(data) >= 2 && len(data)%2 == 0 {
		switch {
		case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
			return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
		case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
			return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
		}
	}
	if utf8.Valid(data) || hasMultibyteRune(data) {
		return nil
	}
	return charmap.Windows1252
}

// hasMultibyteRune tells damaged UTF-8 from a code page, in which such sequences hardly occur.
func hasMultibyteRune(data []byte) bool {
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		// "ß“" and the like are valid two-byte runes by accident, far above the Latin range.
		// So is "é »" one of three bytes, with a no-break space.
		if size > 2 && (!endsWord(data[1]) || !endsWord(data[2])) || size == 2 && r < 0x180 {
			return true
		}
		data = data[size:]
	}
	return false
}

// endsWord reports whether a byte is, in Windows-1252, a space, dash, ellipsis or quotation mark.
func endsWord(b byte) bool { return strings.IndexByte("\xA0\x96\x97\x85\x92\x93\x94\xBB", b) >= 0 }

// looksWestern tells Windows-1252, in which accented letters stand among plain
// ones, from the code pages of other scripts, in which whole words are outside ASCII.
func looksWestern(data []byte) bool {
	const word = 4
	outside, inWords, run := 0, 0, 0
	for i, b := range data {
		switch {
		case b < utf8.RuneSelf || endsWord(b):
			run = 0
		case run > 0 && b == data[i-1]: // as in a rule of dashes
		default:
			outside++
			if run++; run == word {
				inWords += word
			} else if run > word {
				inWords++
			}
		}
	}
	return 2*inWords < outside || inWords == 0
}

func firstInvalidLine(data []byte) int {
	n := 1
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			break
		}
		n++
	}
	return n
}
