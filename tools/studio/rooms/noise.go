package main

import "math"

func round(v float64) int { return int(math.Floor(v + 0.5)) }

func mix(from, to, share float64) float64 { return from + (to-from)*share }

// along is how far v has come between two places: 0 at from, 1 at to.
func along(v, from, to int) float64 { return float64(v-from) / float64(to-from) }

// wave is a sine with a period of 1.
func wave(phase float64) float64 { return math.Sin(2 * math.Pi * phase) }

// chance is a number from 0 up to 1 that depends only on its keys.
func chance(keys ...int) float64 {
	h := uint32(0x9e3779b9)
	for _, key := range keys {
		h = (h ^ uint32(key)) * 0x85ebca6b
		h = (h ^ h>>15) * 0xc2b2ae35
		h ^= h >> 13
	}
	return float64(h) / (1 << 32)
}

// pick is a whole number from low to high that depends only on its keys.
func pick(low, high int, keys ...int) int { return low + int(chance(keys...)*float64(high-low+1)) }

// noise varies smoothly between -1 and 1, with features one unit across.
func noise(x, y float64, seed int) float64 {
	ease := func(t float64) float64 { return t * t * (3 - 2*t) }
	ix, iy := int(math.Floor(x)), int(math.Floor(y))
	u, v := ease(x-float64(ix)), ease(y-float64(iy))
	return 2*mix(mix(chance(ix, iy, seed), chance(ix+1, iy, seed), u), mix(chance(ix, iy+1, seed), chance(ix+1, iy+1, seed), u), v) - 1
}

// patches is noise whose features are w by h pixels.
func patches(x, y int, w, h float64, seed int) float64 {
	return noise(float64(x)/w, float64(y)/h, seed)
}

// drifting is patches that travel by dx, dy pixels and come round to where they began.
func drifting(x, y int, w, h, dx, dy, phase float64, seed int) float64 {
	at := func(t float64) float64 { return noise((float64(x)-dx*t)/w, (float64(y)-dy*t)/h, seed) }
	return mix(at(phase), at(phase-1), phase) / math.Hypot(phase, 1-phase)
}
