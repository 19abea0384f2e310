package main

import (
	"math"
	"math/rand/v2"
)

const (
	rate = 44100
	tau  = 2 * math.Pi
)

// A signal is one channel of sound.
type signal []float64

func samples(seconds float64) int { return int(math.Round(seconds * rate)) }

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func between(r *rand.Rand, lo, hi float64) float64 { return lo + (hi-lo)*r.Float64() }

// A curve gives a value for each time in seconds.
type curve func(t float64) float64

func steady(v float64) curve { return func(float64) float64 { return v } }

// decay falls from 1 to a third in the given time.
func decay(seconds float64) curve { return func(t float64) float64 { return math.Exp(-t / seconds) } }

// path runs in straight lines through pairs of time and value.
func path(points ...float64) curve {
	return func(t float64) float64 {
		p := points
		for len(p) > 2 && t >= p[2] {
			p = p[2:]
		}
		if len(p) == 2 {
			return p[1]
		}
		return p[1] + (p[3]-p[1])*(t-p[0])/(p[2]-p[0])
	}
}

func noise(r *rand.Rand, seconds float64) signal {
	s := make(signal, samples(seconds))
	for i := range s {
		s[i] = between(r, -1, 1)
	}
	return s
}

// tone sums harmonics, of the given strengths, over a pitch that may slide.
func tone(seconds float64, hz curve, harmonics ...float64) signal {
	s := make(signal, samples(seconds))
	phase := 0.0
	for i := range s {
		phase += tau * hz(float64(i)/rate) / rate
		sin, cos := math.Sincos(phase)
		below := 0.0
		for _, strength := range harmonics {
			s[i] += strength * sin
			sin, below = 2*cos*sin-below, sin
		}
	}
	return s
}

// ring adds a dying sine wave: one mode of something struck or plucked.
func (s signal) ring(hz, strength, seconds float64) signal {
	if hz > 12000 {
		return s
	}
	sin, cos := math.Sincos(tau * hz / rate)
	loss := math.Exp(-1 / (seconds * rate))
	turn, z := complex(cos*loss, sin*loss), complex(strength, 0)
	for i := range min(len(s), samples(12*seconds)) {
		s[i] += imag(z)
		z *= turn
	}
	return s
}

func (s signal) shaped(gain curve) signal {
	for i := range s {
		s[i] *= gain(float64(i) / rate)
	}
	return s
}

// faded eases both ends to silence.
func (s signal) faded(in, out float64) signal {
	ease := func(i, n int) float64 { return 0.5 - 0.5*math.Cos(math.Pi*float64(i)/float64(n)) }
	for i := range min(len(s), samples(in)) {
		s[i] *= ease(i, samples(in))
	}
	for i := range min(len(s), samples(out)) {
		s[len(s)-1-i] *= ease(i, samples(out))
	}
	return s
}

func (s signal) plus(other signal, gain float64) signal {
	for i := range min(len(s), len(other)) {
		s[i] += gain * other[i]
	}
	return s
}

// filter runs a state-variable filter. It goes over the signal twice, so that
// the end of a loop flows into its start.
func (s signal) filter(hz curve, q float64) (low, band signal) {
	low, band = make(signal, len(s)), make(signal, len(s))
	var z1, z2 float64
	for range 2 {
		for i, x := range s {
			g := math.Tan(math.Pi * hz(float64(i)/rate) / rate)
			b := (z1 + g*(x-z2)) / (1 + g*(g+1/q))
			l := z2 + g*b
			z1, z2 = 2*b-z1, 2*l-z2
			low[i], band[i] = l, b/q
		}
	}
	return low, band
}

func (s signal) lowpass(hz curve) signal {
	low, _ := s.filter(hz, 0.7)
	return low
}

func (s signal) bandpass(hz curve, q float64) signal {
	_, band := s.filter(hz, q)
	return band
}
