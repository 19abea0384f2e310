package script

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Pos is a place in a file. Lines and columns count from 1, columns in runes; 0 is unknown.
type Pos struct {
	File   string
	Line   int
	Column int
}

// String gives file:line:column, with an unknown line or column as 1.
func (p Pos) String() string {
	return fmt.Sprintf("%s:%d:%d", p.File, max(p.Line, 1), max(p.Column, 1))
}

// Diagnostic is a fault in an author's file: where, what, and how to mend it.
type Diagnostic struct {
	Pos     Pos
	Message string
	Warning bool // the game runs all the same
}

// Errorf makes a diagnostic that is an error.
func Errorf(pos Pos, format string, args ...any) Diagnostic {
	return Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// Severity is "error" or "warning".
func (d Diagnostic) Severity() string {
	if d.Warning {
		return "warning"
	}
	return "error"
}

// Error gives "file:line:column: error: message".
func (d Diagnostic) Error() string {
	if d.Pos.File == "" {
		return d.Severity() + ": " + d.Message
	}
	return fmt.Sprintf("%s: %s: %s", d.Pos, d.Severity(), d.Message)
}

// Diagnostics gathers faults so that all can be reported at once.
type Diagnostics []Diagnostic

// Errorf adds an error.
func (ds *Diagnostics) Errorf(pos Pos, format string, args ...any) {
	*ds = append(*ds, Errorf(pos, format, args...))
}

// Warnf adds a warning.
func (ds *Diagnostics) Warnf(pos Pos, format string, args ...any) {
	*ds = append(*ds, Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...), Warning: true})
}

// Add adds err, at pos unless it carries positions of its own. A nil err adds nothing.
func (ds *Diagnostics) Add(pos Pos, err error) {
	var many Diagnostics
	var one Diagnostic
	switch {
	case err == nil:
	case errors.As(err, &many):
		*ds = append(*ds, many...)
	case errors.As(err, &one):
		*ds = append(*ds, one)
	default:
		ds.Errorf(pos, "%v", err)
	}
}

// Err returns ds if it holds an error, and nil if it holds only warnings or nothing.
func (ds Diagnostics) Err() error {
	if slices.ContainsFunc(ds, func(d Diagnostic) bool { return !d.Warning }) {
		return ds
	}
	return nil
}

// Sorted returns the diagnostics in file order, without repeats.
func (ds Diagnostics) Sorted() Diagnostics {
	sorted := slices.Clone(ds)
	slices.SortStableFunc(sorted, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line),
			cmp.Compare(a.Pos.Column, b.Pos.Column), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(sorted)
}

// Error gives one diagnostic a line.
func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}
