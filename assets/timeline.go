package assets

import (
	"math"
	"sort"

	"github.com/yonder-engine/yonder/internal/ease"
	"github.com/yonder-engine/yonder/nav"
	"github.com/yonder-engine/yonder/script"
)

// Timeline is a keyframed animation of the properties of objects.
type Timeline struct {
	Seconds float64 // of one pass
	Loop    bool
	Tracks  []Track
}

// TrackProperty is what a [Track] changes. docs/animation.md describes each.
type TrackProperty string

// The properties that change gradually.
const (
	TrackPosition TrackProperty = "position"
	TrackX        TrackProperty = "x"
	TrackY        TrackProperty = "y"
	TrackScale    TrackProperty = "scale"
	TrackScaleX   TrackProperty = "scale_x"
	TrackScaleY   TrackProperty = "scale_y"
	TrackRotation TrackProperty = "rotation"
	TrackOpacity  TrackProperty = "opacity"
	TrackTint     TrackProperty = "tint"
	TrackFill     TrackProperty = "fill"
	TrackStroke   TrackProperty = "stroke"
	TrackPoints   TrackProperty = "points"
)

// The properties that change at a key.
const (
	TrackActive      TrackProperty = "active"
	TrackInteractive TrackProperty = "interactive"
	TrackState       TrackProperty = "state"
	TrackSound       TrackProperty = "sound"
)

// Stepped reports whether the property changes only at a key.
func (p TrackProperty) Stepped() bool {
	return p == TrackActive || p == TrackInteractive || p == TrackState || p == TrackSound
}

// Track is the course of one property of one object.
type Track struct {
	Pos      script.Pos // where it is written
	Object   string     // "" for the one that plays the timeline
	Property TrackProperty
	Keys     []Key // at least one, in order of time

	smooth bool
}

// Key is a value at a time.
type Key struct {
	At      float64   // seconds from the timeline's start
	Numbers []float64 // x and y in turn for points; red, green, blue and alpha, to 255, for a colour; 0 or 1 for a flag
	Text    string    // a state, or a sound's file

	easing  easing    // of the way to the next key
	in, out nav.Point // Bézier handles: seconds and value, measured from the key
}

// easing is a named curve, or else a power.
type easing struct {
	curve         string
	power         float64
	atStart, late bool // which ends are slow; neither is a jump
}

func (e easing) at(t float64) float64 {
	in := func(t float64) float64 {
		if e.power > 0 {
			return math.Pow(t, e.power)
		}
		return ease.In(e.curve, t)
	}
	switch {
	case !e.atStart && !e.late:
		return 0
	case !e.late:
		return in(t)
	case !e.atStart:
		return 1 - in(1-t)
	case t < 0.5:
		return in(2*t) / 2
	}
	return 1 - in(2-2*t)/2
}

// Passed counts the keys at or before a time.
func (t *Track) Passed(seconds float64) int {
	const slack = 1e-5 // ticks and keys are both rounded
	return sort.Search(len(t.Keys), func(i int) bool { return t.Keys[i].At > seconds+slack })
}

// Number returns one of the numbers of the value at a time. It is rounded, since the last bits of a power differ between machines.
func (t *Track) Number(seconds float64, index int) float64 {
	value := func(key int) float64 { return t.Keys[min(max(key, 0), len(t.Keys)-1)].Numbers[index] }
	next := t.Passed(seconds)
	if next == 0 || next == len(t.Keys) {
		return value(next)
	}
	from, to := &t.Keys[next-1], &t.Keys[next]
	share := from.easing.at(max(seconds-from.At, 0) / (to.At - from.At))
	a, b := value(next-1), value(next)
	var result float64
	switch {
	case from.out != nav.Point{} || to.in != nav.Point{}:
		result = bezierAt(nav.Point{X: from.At, Y: a}, from.out, to.in, nav.Point{X: to.At, Y: b}, seconds)
	case t.smooth: // a Catmull-Rom spline
		result = cubic(a, a+(b-value(next-2))/6, b-(value(next+1)-a)/6, b, share)
	default:
		result = a + float64((b-a)*share)
	}
	return math.Round(result*4096) / 4096
}

// bezierAt finds a curve's value at a time by halving.
func bezierAt(from, out, in, to nav.Point, seconds float64) float64 {
	low, high := 0.0, 1.0
	for range 24 {
		if middle := (low + high) / 2; cubic(from.X, from.X+out.X, to.X+in.X, to.X, middle) < seconds {
			low = middle
		} else {
			high = middle
		}
	}
	return cubic(from.Y, from.Y+out.Y, to.Y+in.Y, to.Y, low)
}

func cubic(a, b, c, d, t float64) float64 {
	mix := func(a, b float64) float64 { return a + float64((b-a)*t) }
	return mix(mix(mix(a, b), mix(b, c)), mix(mix(b, c), mix(c, d)))
}
