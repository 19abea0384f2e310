package main

import (
	"math"
	"math/rand/v2"
)

// wander drifts between lo and hi, and is back where it began after period.
func wander(r *rand.Rand, period, lo, hi float64) curve {
	a, b, c := between(r, 0, tau), between(r, 0, tau), between(r, 0, tau)
	return func(t float64) float64 {
		turn := tau * t / period
		swing := 0.5*math.Sin(2*turn+a) + 0.3*math.Sin(3*turn+b) + 0.2*math.Sin(7*turn+c)
		return lo + (hi-lo)*(swing+1)/2
	}
}

// sea is waves against a quay, with gulls some way off.
func sea() *mix {
	const seconds = 20
	m, r := newLoop(seconds), seeded(2)
	for _, pan := range []float64{-0.5, 0.5} {
		m.add(0, noise(r, seconds).bandpass(steady(170), 0.6).lowpass(steady(1500)).shaped(wander(r, seconds, 0.6, 1)), 0.9, pan)
	}
	for _, at := range []float64{0.5, 5.8, 10.3, 15.6} {
		wave := noise(r, 7.5).lowpass(path(0, 250, 1.9, 800, 2.5, 1900, 4.5, 1500, 7.5, 700))
		wave.shaped(path(0, 0, 1.8, 0.7, 2.4, 1, 4, 0.4, 7.5, 0))
		m.add(at, wave, between(r, 0.5, 0.75), between(r, -0.4, 0.4))
	}
	for range 36 {
		m.add(between(r, 0, seconds), bubble(between(r, 260, 620), 0.03), between(r, 0.01, 0.05), between(r, -0.8, 0.8))
	}
	for _, call := range []struct{ at, hz, pan float64 }{{4.6, 1150, -0.6}, {14, 1000, 0.7}} {
		m.add(call.at, gullCry(call.hz, 0.5), 0.06, call.pan)
		for i := range 3 {
			m.add(call.at+0.65+0.27*float64(i), gullCry(call.hz*(0.96-0.02*float64(i)), 0.2), 0.04, call.pan)
		}
	}
	return m.reverb(1.2, 0.25)
}

func hearth() *mix {
	const seconds = 10
	m, r := newLoop(seconds), seeded(3)
	m.add(0, noise(r, seconds).bandpass(steady(130), 0.7).lowpass(steady(700)).shaped(wander(r, seconds, 0.5, 1)), 1, 0)
	m.add(0, noise(r, seconds).bandpass(steady(1800), 0.6).shaped(wander(r, seconds, 0.2, 1)), 0.02, 0)
	for range 60 {
		at, size := between(r, 0.05, seconds-0.2), math.Pow(r.Float64(), 3)
		for range 1 + r.IntN(3) {
			m.add(at, snap(r, between(r, 900, 4200), 0.001+0.004*size), 0.08+0.7*size, between(r, -0.3, 0.3))
			at += between(r, 0.01, 0.05)
		}
	}
	return m.reverb(0.5, 0.15)
}

func wind() *mix {
	const seconds = 16
	m, r := newLoop(seconds), seeded(4)
	for _, pan := range []float64{-0.6, 0.6} {
		gust := wander(r, seconds, 0.25, 1)
		following := func(lo, hi float64) curve { return func(t float64) float64 { return lo + (hi-lo)*gust(t) } }
		m.add(0, noise(r, seconds).bandpass(following(150, 520), 1.1).lowpass(steady(1400)).shaped(gust), 1, pan)
		m.add(0, noise(r, seconds).bandpass(following(420, 900), 22).shaped(gust).shaped(gust), 1.5, -pan)
	}
	return m
}

// panes is the wind heard from inside the lamp room, where one pane is loose.
func panes() *mix {
	const seconds = 12
	m, r := newLoop(seconds), seeded(6)
	gust := wander(r, seconds, 0.3, 1)
	m.add(0, noise(r, seconds).bandpass(steady(220), 1).lowpass(steady(500)).shaped(gust), 1, 0)
	whistle := func(t float64) float64 { return 520 + 220*gust(t) }
	m.add(0, noise(r, seconds).bandpass(whistle, 45).shaped(gust).shaped(gust), 1.2, 0)
	for at := 0.1; at < seconds; at += between(r, 0.07, 0.2) {
		if gust(at) > 0.82 {
			m.add(at, clink(r, between(r, 1500, 1600)), between(r, 0.01, 0.03), 0)
		}
	}
	return m.reverb(0.8, 0.2)
}

func drips() *mix {
	const seconds = 14
	m, r := newLoop(seconds), seeded(5)
	m.add(0, noise(r, seconds).lowpass(steady(400)).bandpass(steady(110), 1.5).shaped(wander(r, seconds, 0.4, 1)), 0.7, 0)
	for _, leak := range []struct{ count, hz, pan float64 }{{5, 880, -0.6}, {3, 1320, 0.7}, {2, 590, 0.1}} {
		for i := 0.0; i < leak.count; i++ {
			at := (i + between(r, 0.1, 0.7)) * seconds / leak.count
			m.add(at, bubble(leak.hz*between(r, 0.95, 1.05), 0.022), between(r, 0.15, 0.3), leak.pan)
		}
	}
	return m.reverb(3, 0.7)
}

// bubble is the rising note of a drop in water.
func bubble(hz, life float64) signal {
	return tone(6*life, path(0, hz, 6*life, 2.3*hz), 1).shaped(decay(life)).faded(0.001, life)
}

// snap is a short burst of noise around one pitch.
func snap(r *rand.Rand, hz, life float64) signal {
	return noise(r, 8*life).shaped(decay(life)).bandpass(steady(hz), 1.5).faded(0.0003, life)
}

func gullCry(hz, seconds float64) signal {
	pitch := path(0, 0.7*hz, 0.12*seconds, 1.25*hz, 0.35*seconds, 1.12*hz, seconds, 0.78*hz)
	rasp := func(t float64) float64 { return 0.8 + 0.2*math.Sin(tau*85*t) }
	return tone(seconds, pitch, 0.4, 0.7, 0.4, 0.15, 0.06).shaped(rasp).faded(0.02, 0.6*seconds)
}
