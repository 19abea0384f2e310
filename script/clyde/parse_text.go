package clyde

import "strings"

type speechFound uint8

const (
	someText speechFound = iota
	onlySpeaker
	noText
)

// speech = (speaker ":" logic*)? text (id | tag | logic)*
//
// It reads the rest of the line into line, and the logic into s. What the line
// does not give, such as an id, is left as it was.
func (p *parser) speech(s *statement, line *speech, takesSpeaker bool) speechFound {
	text, quoted := p.text(takesSpeaker)
	if takesSpeaker && !quoted && p.accept(":") {
		line.speaker = strings.ReplaceAll(text, `\%`, "%")
		if p.logicBlocks(s); p.atLineEnd() {
			p.nextLine()
			return onlySpeaker
		}
		text, quoted = p.text(false)
	} else if !takesSpeaker && !quoted {
		p.doubtSpeaker(text)
	}
	line.text = text
	found := someText
	if text == "" && !quoted {
		found = noText
		if c := p.peek(); c == '$' || c == '#' {
			p.errorf(p.pos(), `an id or a tag goes after a line's text; write the text first, or write \%c for a plain %c`, c, c)
		}
	}
	for p.metadata(line); p.peek() == '{' && !p.atMatch(); p.metadata(line) {
		p.logicBlocks(s)
	}
	p.endLine(`a line's text and logic; move it to a line of its own, or write \{ for a plain brace`)
	return found
}

// doubtSpeaker warns of "Tom: Hello" on a line that already has its speaker.
func (p *parser) doubtSpeaker(text string) {
	if word, _, _ := strings.Cut(text, " "); len(word) > 1 && len(word) < len(text) && strings.HasSuffix(word, ":") {
		start := strings.LastIndexByte(p.src[:p.off], '\n') + 1
		if start = p.pastBlanks(start); strings.HasPrefix(p.src[start:], word) {
			p.warnf(p.posAt(start), `%q is taken as text, not as a speaker, because the line is indented; if that is right, write \:`, excerpt(word))
		}
	}
}

// endsText marks the bytes at which plain text needs a closer look.
var endsText = [256]bool{'\n': true, '{': true, '$': true, '#': true, ':': true, '\\': true, '%': true}

// text reads quoted or plain text. Plain text may stop at a speaker's colon.
func (p *parser) text(stopAtColon bool) (text string, quoted bool) {
	if text, ok := p.quotedText(); ok {
		return text, true
	}
	src, start, end := p.src, p.off, p.off
	escaped, fills := false, false
	plainUntil := 0 // "$" and "#" before this are known to be followed by more text
scan:
	for ; end < len(src); end++ {
		c := src[end]
		if !endsText[c] {
			continue
		}
		switch c {
		case '\\':
			if escaped = true; p.at(end+1) != '\n' {
				end++
			}
		case '%':
			fills = true
		case ':':
			if stopAtColon {
				break scan
			}
		case '$', '#':
			if end < plainUntil {
				continue
			}
			if plainUntil = p.pastMetadata(end); plainUntil == end {
				continue
			}
			if p.endsText(plainUntil) {
				break scan
			}
			p.warnf(p.posAt(end), `%q is taken as text, because more text follows it; if that is right, write \%c`, excerpt(src[end:plainUntil]), c)
		default:
			break scan
		}
	}
	p.off = end
	if fills && p.peek() != ':' {
		p.noteFilled(start, end)
	}
	if text = src[start:end]; escaped {
		text = unescape(text)
	}
	return strings.TrimSpace(text), false
}

func (p *parser) endsText(off int) bool { return p.at(off) == '{' || p.endsLine(off) }

// unescape turns \x into x. It keeps \n, and leaves the backslashes before a % to expand.
func unescape(text string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, `\`)
		out.WriteString(before)
		if !found {
			return out.String()
		}
		text = strings.TrimLeft(after, `\`)
		run := 1 + len(after) - len(text)
		switch {
		case strings.HasPrefix(text, "%"):
		case text == "" || text[0] == 'n':
			run = (run + 1) / 2
		default:
			run /= 2
		}
		out.WriteString(strings.Repeat(`\`, run))
	}
}

// quotedText reads text that is wholly in quotes. Quotes that more text follows,
// and the apostrophe of "'Tis", are left to be read as plain text.
func (p *parser) quotedText() (string, bool) {
	quote := p.peek()
	if quote != '"' && quote != '\'' {
		return "", false
	}
	end := closingQuote(p.src, p.off)
	if end < 0 || !p.endsText(p.pastMetadata(p.pastBlanks(end+1))) {
		if quote == '"' && (end < 0 || end > p.lineEnd(p.off)) {
			p.warnf(p.pos(), `this quote is never closed, so it is taken as text; if that is right, write \"`)
		}
		return "", false
	}
	p.noteFilled(p.off, end)
	text := unquote(p.src[p.off : end+1])
	p.off = p.pastBlanks(end + 1)
	return strings.TrimSpace(text), true
}

// closingQuote finds the partner of the quote at open, or returns -1.
func closingQuote(text string, open int) int {
	for i := open + 1; i < len(text); i++ {
		if text[i] == text[open] && text[i-1] != '\\' {
			return i
		}
	}
	return -1
}

func unquote(quoted string) string {
	inner := quoted[1 : len(quoted)-1]
	if !strings.Contains(inner, `\`) {
		return inner
	}
	return strings.ReplaceAll(inner, `\`+quoted[:1], quoted[:1])
}

// noteFilled records each %@x% between two offsets, for the checker.
func (p *parser) noteFilled(start, end int) {
	text := p.src[:end]
	for i := start; i < end; i++ {
		if text[i] == '\\' {
			i++
		} else if closing := placeholderEnd(text, i); closing > 0 {
			if variable, shared := sharedName(text[i+1 : closing]); shared {
				p.result.filled = append(p.result.filled, name{p.posAt(i + 1), variable})
			}
			i = closing
		}
	}
}

// markEnd returns the end of the id (with its suffixes) or tag at off, or off if there is none.
func (p *parser) markEnd(off int) int {
	end := off + 1
	switch p.at(off) {
	case '#':
		for c := p.at(end); isWordByte(c) || c == '-' || c == '.'; c = p.at(end) {
			end++
		}
	case '$':
		end = wordEnd(p.src, end)
		for end > off+1 && p.at(end) == '&' && nameEnd(p.src, end+1) > end+1 {
			end = nameEnd(p.src, end+1)
		}
	}
	if end == off+1 {
		return off
	}
	return end
}

func (p *parser) pastMetadata(off int) int {
	for end := p.markEnd(off); end > off; end = p.markEnd(off) {
		off = p.pastBlanks(end)
	}
	return off
}

// metadata reads ids and tags, which replace those that the line had.
func (p *parser) metadata(line *speech) {
	var tags []string
	for end := p.markEnd(p.off); end > p.off; end = p.markEnd(p.off) {
		if p.peek() == '#' {
			tags = append(tags, p.src[p.off+1:end])
		} else {
			off := wordEnd(p.src, p.off+1)
			line.id, line.suffixes = p.src[p.off+1:off], nil
			for ; off < end; off = nameEnd(p.src, off+1) {
				line.suffixes = append(line.suffixes, name{p.posAt(off + 1), p.src[off+1 : nameEnd(p.src, off+1)]})
			}
		}
		p.off = p.pastBlanks(end)
	}
	if tags != nil {
		line.tags = tags
	}
}
