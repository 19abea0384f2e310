package nav

import (
	"cmp"
	"slices"
)

// The arrangement
//
// Drawn rings cross, overlap and nearly touch. Triangulation needs segments that
// meet only at their ends, so the rings are cut up in rounds. A round looks at
// each pair of segments that are close. An end of one that lies within welding
// distance of the other cuts that other, which bends slightly to pass through
// it; this is what closes hairline cracks. Two that cross are both cut at the
// crossing. Bending and rounding can make new crossings, so the pieces go into
// another round, until one finds nothing. The tests for that are exact.
//
// A cut replaces a segment with a chain between the same ends, so each ring stays
// closed and winding numbers keep their meaning. Rounds after the first few weld
// only at the grain, lest a crowded spot be stirred for ever. Should even that
// not settle, all starts again with a wider weld, which leaves fewer points.

const (
	wideRounds = 4
	maxRounds  = 24
)

// segment joins two points by number, the lower first.
type segment struct{ a, b int32 }

// stroke is the passage of one ring along a segment.
type stroke struct {
	segment
	ring  int32
	times int32 // from a to b, less the times back
	fresh bool  // not yet compared with its neighbours
}

// arrangement is a set of segments that meet only at their ends.
type arrangement struct {
	points   []Point
	segments []segment
	strokes  []stroke // sorted by segment
	first    []int32  // per segment, its first stroke; and one entry more
}

func (ar *arrangement) strokesOf(seg int32) []stroke {
	return ar.strokes[ar.first[seg]:ar.first[seg+1]]
}

// cut asks for a segment to be led through a point.
type cut struct {
	seg, point int32
	along      float64
}

type arranger struct {
	arrangement
	precision
	welder *welder
	reach  float64 // the welding distance of this round
	cuts   []cut
	effort *effort
}

func arrange(rings [][]Point, pr precision, weld float64, left *effort) *arrangement {
	drawn := 0
	for _, ring := range rings {
		drawn += len(ring)
	}
	for fine := pr.grain; ; fine, weld = 4*fine, max(weld, 4*fine) {
		ar := arranger{precision: pr, welder: newWelder(weld, drawn), reach: weld, effort: left}
		ar.trace(rings)
		for round := range maxRounds {
			if round == wideRounds {
				ar.reach = fine
			}
			ar.gather()
			if ar.findCuts(); len(ar.cuts) == 0 {
				return &ar.arrangement
			}
			ar.applyCuts()
		}
	}
}

// trace turns the rings into strokes.
func (ar *arranger) trace(rings [][]Point) {
	var numbers []int32
	for r, ring := range rings {
		numbers = numbers[:0]
		for _, p := range ring {
			numbers = append(numbers, ar.welder.add(ar.snap(p), ar.reach))
		}
		for i, a := range numbers {
			ar.addStroke(a, numbers[(i+1)%len(numbers)], int32(r), 1)
		}
	}
}

func (ar *arranger) addStroke(a, b, ring, times int32) {
	if a > b {
		a, b, times = b, a, -times
	}
	if a != b {
		ar.strokes = append(ar.strokes, stroke{segment{a, b}, ring, times, true})
	}
}

// gather groups the strokes by segment, and drops those that a ring undid by going back.
func (ar *arranger) gather() {
	slices.SortFunc(ar.strokes, func(s, t stroke) int {
		if s.a != t.a {
			return int(s.a - t.a)
		}
		if s.b != t.b {
			return int(s.b - t.b)
		}
		return int(s.ring - t.ring)
	})
	kept := ar.strokes[:0]
	for _, s := range ar.strokes {
		last := len(kept) - 1
		if last < 0 || kept[last].segment != s.segment || kept[last].ring != s.ring {
			kept = append(kept, s)
			continue
		}
		kept[last].fresh = true
		if kept[last].times += s.times; kept[last].times == 0 {
			kept = kept[:last]
		}
	}
	ar.points, ar.strokes, ar.segments, ar.first = ar.welder.points, kept, ar.segments[:0], ar.first[:0]
	for i, s := range kept {
		if i == 0 || s.segment != kept[i-1].segment {
			ar.segments, ar.first = append(ar.segments, s.segment), append(ar.first, int32(i))
		}
	}
	ar.first = append(ar.first, int32(len(kept)))
}

// findCuts compares each fresh segment with those near it.
func (ar *arranger) findCuts() {
	leaves := make([]boxNode, len(ar.segments))
	fresh := make([]bool, len(ar.segments))
	for i, s := range ar.segments {
		leaves[i] = boxNode{box: boxOf(ar.points[s.a], ar.points[s.b]), item: int32(i)}
		fresh[i] = ar.strokes[ar.first[i]].fresh
	}
	tree := newBoxTree(leaves)
	ar.cuts = ar.cuts[:0]
	for _, leaf := range leaves {
		if !fresh[leaf.item] {
			continue
		}
		tree.meeting(leaf.grown(ar.reach), func(other int32) {
			if ar.effort.spend(1); other > leaf.item || !fresh[other] {
				ar.compare(leaf.item, other)
			}
		})
	}
}

func (ar *arranger) compare(i, j int32) {
	s, t := ar.segments[i], ar.segments[j]
	a, b, c, d := ar.points[s.a], ar.points[s.b], ar.points[t.a], ar.points[t.b]
	cd := d.Sub(c)
	sideA, sideB := cross(cd, a.Sub(c)), cross(cd, b.Sub(c))
	if sideA*sideB > 0 && min(sideA*sideA, sideB*sideB) > 2*ar.reach*ar.reach*cd.Dot(cd) {
		return // well clear of the other's line
	}
	before := len(ar.cuts)
	ar.cutIfNear(i, t.a)
	ar.cutIfNear(i, t.b)
	ar.cutIfNear(j, s.a)
	ar.cutIfNear(j, s.b)
	if len(ar.cuts) > before {
		return // if the pieces still cross, the next round will see it
	}
	if !opposite(sideA, sideB) || !opposite(orient(a, b, c), orient(a, b, d)) {
		return
	}
	crossing := nearestOnSegment(a.Lerp(b, sideA/(sideA-sideB)), c, d)
	point := ar.welder.add(ar.snap(crossing), ar.reach)
	ar.points = ar.welder.points
	ar.addCut(i, point)
	ar.addCut(j, point)
}

func (ar *arranger) cutIfNear(seg, point int32) {
	s := ar.segments[seg]
	if point == s.a || point == s.b {
		return
	}
	a, b, p := ar.points[s.a], ar.points[s.b], ar.points[point]
	// Both pieces must be shorter than the whole, or two cuts could undo each other.
	whole := distSquared(a, b)
	if distSquared(a, p) < whole && distSquared(b, p) < whole && nearSegment(p, a, b, ar.reach) {
		ar.addCut(seg, point)
	}
}

func (ar *arranger) addCut(seg, point int32) {
	if s := ar.segments[seg]; point != s.a && point != s.b {
		a := ar.points[s.a]
		ar.effort.spend(cutEffort)
		ar.cuts = append(ar.cuts, cut{seg, point, ar.points[point].Sub(a).Dot(ar.points[s.b].Sub(a))})
	}
}

// applyCuts replaces each stroke on a cut segment with a chain.
func (ar *arranger) applyCuts() {
	slices.SortFunc(ar.cuts, func(c, d cut) int {
		if c.seg != d.seg {
			return int(c.seg - d.seg)
		}
		return cmp.Or(cmp.Compare(c.along, d.along), int(c.point-d.point))
	})
	old, cuts := ar.arrangement, ar.cuts
	ar.strokes = make([]stroke, 0, len(old.strokes)+len(cuts))
	for seg := range int32(len(old.segments)) {
		n := 0
		for n < len(cuts) && cuts[n].seg == seg {
			n++
		}
		for _, s := range old.strokesOf(seg) {
			if n == 0 {
				s.fresh = false
				ar.strokes = append(ar.strokes, s)
				continue
			}
			from := s.a
			for _, c := range cuts[:n] {
				ar.addStroke(from, c.point, s.ring, s.times)
				from = c.point
			}
			ar.addStroke(from, s.b, s.ring, s.times)
			ar.effort.spend(cutEffort * n / 10)
		}
		cuts = cuts[n:]
	}
}
