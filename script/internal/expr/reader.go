package expr

import (
	"slices"

	"github.com/yonder-engine/yonder/script"
)

// Token is what a [Reader] needs of a language's tokens.
type Token interface {
	// Is reports whether the token is that keyword or sign.
	Is(text string) bool
	// Describe names the token in a message.
	Describe() string
	Position() script.Pos
}

// Reader reads one line of code at a time. A line's first syntax error ends that line.
type Reader[T Token] struct {
	Report func(pos script.Pos, format string, args ...any)
	Tokens []T  // what is left of the line; the last stands for its end
	Broken bool // the line has a syntax error

	depth int // of the expression being read
}

// Fail reports a syntax error, if it is the line's first, and drops the rest of the line.
func (r *Reader[T]) Fail(pos script.Pos, format string, args ...any) {
	if !r.Broken {
		r.Report(pos, format, args...)
	}
	r.Tokens, r.Broken = r.Tokens[len(r.Tokens)-1:], true
}

// Peek returns the next token.
func (r *Reader[T]) Peek() T { return r.Tokens[0] }

// AtEnd reports whether only the line's end is left.
func (r *Reader[T]) AtEnd() bool { return len(r.Tokens) == 1 }

// Next reads a token, but never past the line's end.
func (r *Reader[T]) Next() T {
	t := r.Tokens[0]
	if !r.AtEnd() {
		r.Tokens = r.Tokens[1:]
	}
	return t
}

// Eat reads a keyword or sign if it comes next.
func (r *Reader[T]) Eat(text string) bool {
	found := r.Peek().Is(text)
	if found {
		r.Next()
	}
	return found
}

// Expect is [Reader.Eat] for what must come next. purpose is as in "to close the bracket".
func (r *Reader[T]) Expect(text, purpose string) {
	if !r.Eat(text) {
		r.Fail(r.Peek().Position(), "expected %q %s, but found %s", text, purpose, r.Peek().Describe())
	}
}

// Nested parses a part of an expression that lies inside another.
func (r *Reader[T]) Nested(parse func() Expr) Expr {
	if r.depth > script.MaxNesting {
		r.Fail(r.Peek().Position(), "this expression is nested more than %d deep; split it, using variables", script.MaxNesting)
		return &Literal{}
	}
	r.depth++
	e := parse()
	r.depth--
	return e
}

// Binary reads operand { operator operand }. ranks lists the operators, loosest first.
func (r *Reader[T]) Binary(ranks [][]string, operand func() Expr) Expr {
	if len(ranks) == 0 {
		return operand()
	}
	first := r.Binary(ranks[1:], operand)
	var links []Link
	for {
		op := slices.IndexFunc(ranks[0], r.Peek().Is)
		if op < 0 {
			break
		}
		pos := r.Next().Position()
		links = append(links, Link{pos, ranks[0][op], r.Binary(ranks[1:], operand)})
	}
	if links == nil {
		return first
	}
	return &Chain{first, links}
}

// Arguments reads [ expression { "," expression } [ "," ] ], and leaves the closing bracket.
func (r *Reader[T]) Arguments(expression func() Expr) []Expr {
	var args []Expr
	for !r.Peek().Is(")") && !r.AtEnd() {
		if args = append(args, expression()); !r.Eat(",") {
			break
		}
	}
	return args
}
