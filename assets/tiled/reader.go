package tiled

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// reader turns one file's tree into the model. It goes on after a fault, with a
// harmless value in place of the bad one, so that all faults are reported at once.
type reader struct {
	loader   *Loader
	file     string
	depth    int // how many shared files are being read; above 0 the loader's lock is held
	included map[sharedKey]*sharedFile

	diags            script.Diagnostics
	errors, warnings int

	ranges []tileRange // by ascending first gid

	cells, tiles, inherited int // counted against the limits
}

func (r *reader) pos(n *node) script.Pos {
	return script.Pos{File: r.file, Line: int(n.line), Column: int(n.column)}
}

func (r *reader) report(d script.Diagnostic) {
	count := &r.errors
	if d.Warning {
		count = &r.warnings
	}
	if *count++; *count <= maxDiagnostics {
		r.diags = append(r.diags, d)
	}
}

func (r *reader) errorAt(pos script.Pos, format string, args ...any) {
	r.report(script.Errorf(pos, format, args...))
}

func (r *reader) errorf(n *node, format string, args ...any) {
	r.errorAt(r.pos(n), format, args...)
}

func (r *reader) warnf(n *node, format string, args ...any) {
	r.report(script.Diagnostic{Pos: r.pos(n), Message: fmt.Sprintf(format, args...), Warning: true})
}

func (r *reader) mustBe(n *node, what string) {
	if n.scalar() {
		r.errorf(n, "%q must be %s, not %.40q", n.name, what, n.text)
	} else {
		r.errorf(n, "%q must be %s", n.name, what)
	}
}

func parseNumber(text string) (float64, bool) {
	f, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return f, err == nil && math.Abs(f) <= maxNumber
}

func (r *reader) float(n *node, name string, fallback float64) float64 {
	kid := n.get(name)
	if kid == nil {
		return fallback
	}
	f, ok := parseNumber(kid.text)
	if !ok {
		r.mustBe(kid, "a number within a billion of 0")
		return fallback
	}
	return f
}

func (r *reader) point(n *node, x, y string, fallback float64) nav.Point {
	return nav.Point{X: r.float(n, x, fallback), Y: r.float(n, y, fallback)}
}

func (r *reader) opacity(n *node, fallback float64) float64 {
	return min(max(r.float(n, "opacity", fallback), 0), 1)
}

func (r *reader) integer(n *node, name string, fallback, least, most int) int {
	kid := n.get(name)
	if kid == nil {
		return fallback
	}
	f, ok := parseNumber(kid.text)
	if !ok || f != math.Trunc(f) || f < float64(least) || f > float64(most) {
		r.mustBe(kid, fmt.Sprintf("a whole number from %d to %d", least, most))
		return fallback
	}
	return int(f)
}

// count reads an id, a size or the like, which is 0 when absent.
func (r *reader) count(n *node, name string) int {
	return r.integer(n, name, 0, 0, maxNumber)
}

// side reads a size that must be given.
func (r *reader) side(n *node, name string) int {
	if n.get(name) == nil {
		r.errorf(n, "%q is missing here", name)
	}
	return r.integer(n, name, 1, 1, maxSide)
}

func (r *reader) flag(n *node, name string, fallback bool) bool {
	kid := n.get(name)
	if kid == nil {
		return fallback
	}
	b, err := strconv.ParseBool(strings.TrimSpace(kid.text))
	if err != nil {
		r.mustBe(kid, "1, 0, true or false")
		return fallback
	}
	return b
}

func (r *reader) color(n *node, name string, fallback color.NRGBA) color.NRGBA {
	if n.str(name) == "" {
		return fallback
	}
	c, ok := parseColor(n.str(name))
	if !ok {
		r.mustBe(n.get(name), "a colour such as #RRGGBB or #AARRGGBB")
		return fallback
	}
	return c
}

// list is [node.list], and reports a JSON member that is no list.
func (r *reader) list(n *node, member string) *node {
	list := n.list(member)
	if list != nil && list.scalar() {
		r.mustBe(list, "a list")
	}
	return list
}

// classOf reads an object's or tile's class, which only Tiled 1.9 calls "class".
func classOf(n *node) string {
	return cmp.Or(n.str("type"), n.str("class"))
}

// path resolves a path written in this file; an empty one stays so.
func (r *reader) path(ref string) string {
	if ref == "" {
		return ""
	}
	return r.loader.resolve(r.file, ref)
}
