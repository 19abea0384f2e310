// Package ease has the curves that movements follow, by the names that scripts use.
package ease

import (
	"maps"
	"math"
	"slices"
)

// Linear is the curve of constant speed.
const Linear = "LINEAR"

// curves holds each curve's ease-in half, from 0 at t = 0 to 1 at t = 1.
var curves = map[string]func(t float64) float64{
	Linear:  func(t float64) float64 { return t },
	"SINE":  func(t float64) float64 { return 1 - math.Cos(t*math.Pi/2) },
	"QUAD":  func(t float64) float64 { return t * t },
	"CUBIC": func(t float64) float64 { return t * t * t },
	"QUART": func(t float64) float64 { return t * t * t * t },
	"QUINT": func(t float64) float64 { return t * t * t * t * t },
	"EXPO":  func(t float64) float64 { return (math.Exp2(10*t) - 1) / 1023 },
	"CIRC":  func(t float64) float64 { return 1 - math.Sqrt(1-t*t) },
	"BACK":  func(t float64) float64 { return t * t * (3.6*t - 2.6) },
	"ELASTIC": func(t float64) float64 {
		return (math.Exp2(10*t) - 1) / 1023 * math.Cos((1-t)*2*math.Pi/0.45)
	},
	"SPRING": func(t float64) float64 { return t * t * math.Cos((1-t)*3*math.Pi) },
	"BOUNCE": bounce,
}

// bounce is a ball's fall played backwards: parabolas, each half as wide and a quarter as high as the next.
func bounce(t float64) float64 {
	const unit = 1 / 2.75
	peak, halfWidth := 1.0, unit
	for range 3 {
		if t >= peak-halfWidth {
			break
		}
		peak, halfWidth = peak-1.5*halfWidth, halfWidth/2
	}
	return (halfWidth*halfWidth - (t-peak)*(t-peak)) / (unit * unit)
}

// Names lists the curves, sorted.
func Names() []string { return slices.Sorted(maps.Keys(curves)) }

// In returns how far along a move is at time t, from 0 to 1, starting slowly. An unknown curve is linear.
func In(curve string, t float64) float64 {
	in, ok := curves[curve]
	if !ok || t <= 0 || t >= 1 {
		return min(max(t, 0), 1)
	}
	return in(t)
}

// InOut is like [In], and ends as it began.
func InOut(curve string, t float64) float64 {
	if t < 0.5 {
		return In(curve, 2*t) / 2
	}
	return 1 - In(curve, 2-2*t)/2
}
