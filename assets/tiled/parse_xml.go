package tiled

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

func parseXML(b *treeBuilder) (*node, error) {
	decoder := xml.NewDecoder(strings.NewReader(b.text))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	type openElement struct {
		node
		firstKid int
		content  []byte
	}
	var open []openElement
	for {
		offset := int(decoder.InputOffset())
		token, err := decoder.Token()
		if err != nil {
			return nil, b.errorf(int(decoder.InputOffset()), "the XML is damaged: %s", xmlCause(err))
		}
		switch token := token.(type) {
		case xml.StartElement:
			element, err := b.start(offset, len(open))
			if err != nil {
				return nil, err
			}
			element.kind, element.name = kindElement, token.Name.Local
			open = append(open, openElement{node: element, firstKid: len(b.pending)})
			for _, attr := range token.Attr {
				kid, err := b.start(offset, 0)
				if err != nil {
					return nil, err
				}
				kid.name, kid.text = attr.Name.Local, attr.Value
				b.pending = append(b.pending, kid)
			}
		case xml.CharData:
			if len(open) > 0 {
				last := &open[len(open)-1]
				last.content = append(last.content, token...)
			}
		case xml.EndElement:
			last := open[len(open)-1]
			open = open[:len(open)-1]
			element := last.node
			element.text, element.kids = string(last.content), b.take(last.firstKid)
			if len(open) == 0 {
				return new(element), nil
			}
			b.pending = append(b.pending, element)
		}
	}
}

func xmlCause(err error) string {
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if strings.Contains(cause, "EOF") {
		return "the file ends too soon"
	}
	return cause
}
