package main

import "math"

// An instrument plays one note, held for some seconds; it may ring on after.
type instrument func(hz, held float64) signal

var instruments = map[string]instrument{
	"guitar":     guitar,
	"harp":       harp,
	"musicbox":   musicBox,
	"reed":       reed,
	"squeezebox": squeezebox,
	"strings":    softStrings,
}

// pluck models a string drawn aside at a fraction of its length. High
// partials die first, which is what makes it sound plucked.
func pluck(hz, seconds, where, mellow float64) signal {
	s := make(signal, samples(seconds))
	life := 0.7 * math.Pow(220/hz, 0.35)
	for n := 1.0; n <= 18; n++ {
		stiffness := 1 + 0.00004*n*n
		s.ring(hz*n*stiffness, math.Sin(math.Pi*n*where)/math.Pow(n, mellow), life/(0.8+0.2*math.Pow(n, 1.4)))
	}
	return s
}

func harp(hz, held float64) signal { return pluck(hz, held+1.1, 0.29, 1.7).faded(0.003, 0.9) }

func guitar(hz, held float64) signal { return pluck(hz, held+0.2, 0.18, 1.45).faded(0.003, 0.2) }

// musicBox is a steel tooth, whose overtones are those of a bar fixed at one end.
func musicBox(hz, _ float64) signal {
	s := make(signal, samples(2.4))
	s.ring(hz, 0.6, 0.6).ring(hz*1.0015, 0.15, 0.8).ring(hz*2, 0.07, 0.3)
	return s.ring(hz*6.267, 0.08, 0.05).faded(0.0015, 0.8)
}

// reed is a soft clarinet whose vibrato grows as the note is held.
func reed(hz, held float64) signal {
	depth := path(0, 0, 0.2, 0, 0.7, 0.004)
	pitch := func(t float64) float64 { return hz * (1 - 0.008*math.Exp(-t/0.03) + depth(t)*math.Sin(tau*5*t)) }
	seconds := held + 0.08
	s := tone(seconds, pitch, 0.62, 0.09, 0.24, 0.05, 0.09, 0.02, 0.03)
	s.plus(noise(seeded(uint64(hz)), seconds).bandpass(steady(hz*3), 4), 0.06)
	s = s.lowpass(path(0, 1100, 0.12, 3000, 1.5, 1800))
	return s.shaped(path(0, 0.85, 0.25, 1, 1.6, 0.6)).faded(0.045, 0.13)
}

// squeezebox is two free reeds, tuned a little apart so that they beat.
func squeezebox(hz, held float64) signal {
	seconds := held + 0.02
	voice := []float64{0.5, 0.26, 0.22, 0.1, 0.1, 0.05, 0.04, 0.02, 0.02}
	s := tone(seconds, steady(hz-0.5), voice...).plus(tone(seconds, steady(hz+1.8), voice...), 0.4)
	return s.lowpass(steady(2400)).shaped(path(0, 1, 0.3, 0.8, 1.5, 0.7)).faded(0.025, 0.07)
}

func softStrings(hz, held float64) signal {
	seconds := held + 0.5
	s := make(signal, samples(seconds))
	for player, detune := range []float64{0.997, 1, 1.0035} {
		speed := 4.3 + 0.6*float64(player)
		pitch := func(t float64) float64 { return hz * detune * (1 + 0.0015*math.Sin(tau*speed*t)) }
		s.plus(tone(seconds, pitch, 1, 0.4, 0.22, 0.1, 0.05, 0.03), 0.3)
	}
	return s.faded(0.45, 0.55)
}
