package nav

import "errors"

// effort is the work that building a mesh may still do. Some drawings take time that grows with the
// square of their size or worse. Steps are counted, not timed, so that every machine refuses the same ones.
type effort int

// The allowance is about a second's work, and more for each point drawn, which ordinary floors stay far below.
const (
	baseEffort     = 40_000_000
	effortPerPoint = 200

	// What is dearer than comparing two segments.
	flipEffort = 3
	cutEffort  = 60
)

var errTangled = errors.New("nav: the outlines would take too long to make a floor of: they cross very often, or very many long edges lie side by side; simplify them")

// spend gives up on the whole building, from however deep within it.
func (e *effort) spend(steps int) {
	if *e -= effort(steps); *e < 0 {
		panic(errTangled)
	}
}

// withinEffort builds a mesh from rings, or fails if that is too much work.
func withinEffort(rings [][]Point, build func(*effort) *Mesh) (m *Mesh, err error) {
	left := effort(baseEffort)
	for _, ring := range rings {
		left += effort(effortPerPoint * len(ring))
	}
	defer func() {
		if left < 0 {
			m, err = nil, recover().(error)
		}
	}()
	return build(&left), nil
}
