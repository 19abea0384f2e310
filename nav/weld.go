package nav

import "math"

// welder numbers points, and gives a point that is close to an earlier one that one's number.
type welder struct {
	points []Point
	square float64            // the side of a square of the hash grid
	latest map[[2]int64]int32 // per square, one more than its latest point
	before []int32            // per point, likewise the one before it in its square
}

// newWelder makes a welder for distances of up to reach.
func newWelder(reach float64, expected int) *welder {
	return &welder{square: 8 * reach, latest: make(map[[2]int64]int32, expected)}
}

// squareOf centres the squares on round numbers, so that most look-ups need only one.
func (w *welder) squareOf(p Point) [2]int64 {
	return [2]int64{int64(math.Round(p.X / w.square)), int64(math.Round(p.Y / w.square))}
}

// add returns the number of the nearest point within reach of p, or else of p as a new point.
func (w *welder) add(p Point, reach float64) int32 {
	around := box{p, p}.grown(reach)
	lo, hi := w.squareOf(around.min), w.squareOf(around.max)
	nearest, least := int32(-1), reach*reach
	for x := lo[0]; x <= hi[0]; x++ {
		for y := lo[1]; y <= hi[1]; y++ {
			for i := w.latest[[2]int64{x, y}] - 1; i >= 0; i = w.before[i] - 1 {
				if d := distSquared(p, w.points[i]); d <= least {
					nearest, least = i, d
				}
			}
		}
	}
	if nearest >= 0 {
		return nearest
	}
	home := w.squareOf(p)
	w.points = append(w.points, p)
	w.before = append(w.before, w.latest[home])
	w.latest[home] = int32(len(w.points))
	return int32(len(w.points) - 1)
}
