package clyde

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/yonder-engine/yonder/script"
)

type tokenKind uint8

const (
	tokenOther tokenKind = iota
	tokenName
	tokenKeyword // set, trigger, when, match
	tokenLiteral
	tokenOperator
	tokenAssign
	tokenComma
	tokenColon
	tokenLeft
	tokenRight
	tokenClose
	tokenLineEnd // only with oneLine
	tokenEOF
)

type token struct {
	kind     tokenKind
	operator operator
	start    int // it ends at the cursor
	literal  script.Value
}

// logicScanner is the state of reading between braces. After the first fault
// the token stays tokenEOF, so that every loop in the parser ends by itself.
type logicScanner struct {
	token    token
	oneLine  bool // a line end is a token
	failed   bool
	failedAt pos
	failure  string
}

var keywords = map[string]token{
	"set": {kind: tokenKeyword}, "trigger": {kind: tokenKeyword}, "when": {kind: tokenKeyword}, "match": {kind: tokenKeyword},
	"and":   {kind: tokenOperator, operator: opAnd},
	"or":    {kind: tokenOperator, operator: opOr},
	"not":   {kind: tokenOperator, operator: opNot},
	"is":    {kind: tokenOperator, operator: opEq},
	"isnt":  {kind: tokenOperator, operator: opNe},
	"true":  {kind: tokenLiteral, literal: script.Bool(true)},
	"false": {kind: tokenLiteral, literal: script.Bool(false)},
	"null":  {kind: tokenLiteral},
}

// symbols lists each symbol before any that it begins with.
var symbols = []struct {
	text     string
	kind     tokenKind
	operator operator
}{
	{"}", tokenClose, opNone}, {",", tokenComma, opNone}, {"(", tokenLeft, opNone}, {")", tokenRight, opNone},
	{"==", tokenOperator, opEq}, {"=", tokenAssign, opNone}, {"?=", tokenAssign, opInit},
	{"+=", tokenAssign, opAdd}, {"+", tokenOperator, opAdd}, {"-=", tokenAssign, opSub}, {"-", tokenOperator, opSub},
	{"*=", tokenAssign, opMul}, {"*", tokenOperator, opMul}, {"/=", tokenAssign, opDiv}, {"/", tokenOperator, opDiv},
	{"%=", tokenAssign, opMod}, {"%", tokenOperator, opMod}, {"^=", tokenAssign, opPow}, {"^", tokenOperator, opPow},
	{"<=", tokenOperator, opLe}, {"<", tokenOperator, opLt}, {">=", tokenOperator, opGe}, {">", tokenOperator, opGt},
	{"!=", tokenOperator, opNe}, {"!", tokenOperator, opNot}, {"&&", tokenOperator, opAnd}, {"||", tokenOperator, opOr},
	{":", tokenColon, opNone},
}

// beginLogic reads the first token at or after off.
func (p *parser) beginLogic(off int) {
	p.off, p.logicScanner = off, logicScanner{}
	p.advance()
}

// fail notes a fault at the current token, unless there is one already.
func (p *parser) fail(format string, args ...any) {
	if !p.failed {
		p.failed, p.failedAt, p.failure = true, p.tokenPos(), fmt.Sprintf(format, args...)
		p.token.kind = tokenEOF
	}
}

func (p *parser) tokenPos() pos { return p.posAt(p.token.start) }

func (p *parser) tokenText() string { return p.src[p.token.start:p.off] }

func (p *parser) atWord(word string) bool { return !p.failed && strings.EqualFold(p.tokenText(), word) }

func (p *parser) describe() string {
	if p.token.kind == tokenLineEnd || p.token.kind == tokenEOF {
		return "the end of the line"
	}
	if text := excerpt(p.tokenText()); strings.HasPrefix(text, `"`) {
		return text
	}
	return strconv.Quote(excerpt(p.tokenText()))
}

// pastLogicSpace passes blanks, comments and, unless oneLine, line ends.
func (p *parser) pastLogicSpace(off int, oneLine bool) int {
	for fresh := false; ; fresh = true {
		off = p.pastBlanks(off)
		// Within a line "a --1" is a sum, so there a comment needs a space after its dashes.
		if p.at(off) == '-' && p.at(off+1) == '-' && (fresh || p.at(off+2) <= ' ') {
			off = p.lineEnd(off)
		}
		if oneLine || off >= len(p.src) || p.src[off] != '\n' {
			return off
		}
		off++
	}
}

func (p *parser) advance() {
	if p.failed {
		return
	}
	start := p.pastLogicSpace(p.off, p.oneLine)
	p.off, p.token = start, token{start: start}
	switch c, end := p.peek(), nameEnd(p.src, start); {
	case p.atEOF() && !p.oneLine:
		p.token.kind = tokenEOF
	case c == '\n':
		p.token.kind = tokenLineEnd
	case end > start:
		p.off, p.token.kind = end, tokenName
		if keyword, ok := keywords[strings.ToLower(p.tokenText())]; ok {
			p.token, p.token.start = keyword, start
		}
	case isDigit(c) || c == '.' && isDigit(p.at(start+1)):
		p.scanNumber()
	case c == '"' || c == '\'':
		p.scanString()
	default:
		p.scanSymbol()
	}
}

func (p *parser) scanNumber() {
	for isWordByte(p.peek()) || p.peek() == '.' {
		p.off++
	}
	text := p.tokenText()
	n, ok := parseDecimal(text)
	if !ok {
		p.fail("%q is neither a number nor a name; a name cannot begin with a digit", excerpt(text))
		return
	}
	p.token.kind, p.token.literal = tokenLiteral, script.Num(n)
}

func (p *parser) scanString() {
	end := closingQuote(p.src, p.off)
	if end < 0 || strings.Contains(p.src[p.off:end], "\n") {
		p.fail("this text is never closed; add a %c at its end", p.peek())
		return
	}
	p.off = end + 1
	p.token.kind, p.token.literal = tokenLiteral, script.Str(unquote(p.tokenText()))
}

func (p *parser) scanSymbol() {
	c := p.peek()
	for i := range symbols {
		if symbol := &symbols[i]; symbol.text[0] == c && p.has(symbol.text) {
			p.off += len(symbol.text)
			p.token.kind, p.token.operator = symbol.kind, symbol.operator
			return
		}
	}
	_, size := utf8.DecodeRuneInString(p.src[p.off:])
	p.off += size
}
