package lsp

import (
	"net/url"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"unicode"
	"unicode/utf16"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/yonder-engine/yonder/script"
	"github.com/yonder-engine/yonder/script/languages"
)

// document is a file that the editor has open.
type document struct {
	uri     protocol.DocumentUri
	version protocol.Integer
	project *project
	name    string // in the project's folder
	text    string // with "\n" for every line end
	dialect string // of a .esc file, once worked out for this text
}

func (d *document) setText(text string) {
	d.text, d.dialect = strings.TrimPrefix(script.Source{Text: text}.Unix(), "\uFEFF"), ""
	d.project.stale = true
}

// language returns that of [script.Program], or "" if the file is no script.
func (d *document) language() string {
	extension := strings.ToLower(path.Ext(d.name))
	if extension == ".esc" && d.dialect == "" {
		program, _ := languages.Compile(script.Source{Name: d.name, Text: d.text}, languages.Options{})
		d.dialect = program.Language
	}
	return map[string]string{".esc": d.dialect, ".ash": "ashes", ".act": "action", ".clyde": "clyde", ".mgs": "mgs"}[extension]
}

func (s *server) didOpen(params *protocol.DidOpenTextDocumentParams) {
	item := params.TextDocument
	d := s.documents[item.URI]
	if d == nil {
		d = &document{uri: item.URI}
		s.adopt(d, item.LanguageID)
		s.documents[d.uri] = d
	}
	d.version = item.Version
	d.setText(item.Text)
	s.refresh(d.project)
}

// didChange also takes changes of a part, though the server asks for whole texts.
func (s *server) didChange(params *protocol.DidChangeTextDocumentParams) {
	d := s.documents[params.TextDocument.URI]
	if d == nil {
		return
	}
	d.version = params.TextDocument.Version
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case protocol.TextDocumentContentChangeEventWhole:
			d.setText(change.Text)
		case protocol.TextDocumentContentChangeEvent:
			from, to := d.cursor(change.Range.Start).offset(), d.cursor(change.Range.End).offset()
			d.setText(d.text[:from] + change.Text + d.text[max(from, to):])
		}
	}
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) {
	d := s.documents[params.TextDocument.URI]
	if d == nil {
		return
	}
	p := d.project
	delete(s.documents, d.uri)
	delete(p.open, d.name)
	if p.stale = true; len(p.open) == 0 {
		s.publish(p, nil)
		p.close()
		delete(s.projects, p.key)
	}
}

// cursor is a place in a document.
type cursor struct {
	row   int    // from 0
	above string // all the lines before its own
	line  string
	at    int // a byte of line
}

func (c cursor) offset() int { return len(c.above) + c.at }

// cursor takes a position beyond the end of a line, or of the text, for that end.
func (d *document) cursor(position protocol.Position) cursor {
	c, start := cursor{}, 0
	for ; c.row < int(position.Line); c.row++ {
		next := strings.IndexByte(d.text[start:], '\n')
		if next < 0 {
			position.Character = protocol.UInteger(len(d.text))
			break
		}
		start += next + 1
	}
	c.above = d.text[:start]
	c.line, _, _ = strings.Cut(d.text[start:], "\n")
	c.at = len(c.line)
	units := 0
	for i, r := range c.line {
		if units >= int(position.Character) {
			c.at = i
			break
		}
		units += utf16.RuneLen(r)
	}
	return c
}

// span returns the range of some bytes of a line, in the UTF-16 units that the protocol counts.
func span(row int, line string, from, to int) protocol.Range {
	position := func(at int) protocol.Position {
		units := 0
		for _, r := range line[:at] {
			units += utf16.RuneLen(r)
		}
		return protocol.Position{Line: protocol.UInteger(row), Character: protocol.UInteger(units)}
	}
	return protocol.Range{Start: position(from), End: position(to)}
}

// rangeAt covers the word or the string that begins at a place in a file of these lines.
func rangeAt(lines []string, pos script.Pos) protocol.Range {
	row := min(max(pos.Line, 1), len(lines)) - 1
	line, column := lines[row], 1
	from := len(line)
	for i := range line {
		if column >= pos.Column {
			from = i
			break
		}
		column++
	}
	rest := line[from:]
	length := len(rest)
	if closing := strings.IndexByte(strings.TrimPrefix(rest, `"`), '"'); strings.HasPrefix(rest, `"`) && closing >= 0 {
		length = closing + len(`""`)
	} else {
		for i, r := range rest {
			if i > 0 && (unicode.IsSpace(r) || strings.ContainsRune(`(),:[]{}"`, r)) {
				length = i
				break
			}
		}
	}
	return span(row, line, from, from+length)
}

// pathOf returns "" for a URI that is not a file's.
func pathOf(uri protocol.DocumentUri) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" || !strings.HasPrefix(u.Path, "/") {
		return ""
	}
	if runtime.GOOS == "windows" && u.Host != "" {
		return filepath.Clean("//" + u.Host + u.Path)
	} else if runtime.GOOS == "windows" {
		return filepath.Clean(u.Path[1:])
	}
	return filepath.Clean(u.Path)
}

func uriOf(file string) protocol.DocumentUri {
	u := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file), "/")}
	return u.String()
}
