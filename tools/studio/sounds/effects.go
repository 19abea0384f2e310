package main

import (
	"math"
	"math/rand/v2"
)

// run plays MIDI keys one after another, from left to right.
func (m *mix) run(at, gap float64, play instrument, gain float64, keys ...int) *mix {
	for i, key := range keys {
		m.add(at+gap*float64(i), play(hertz(key), 0.4), gain, 0.6*float64(i)/float64(len(keys))-0.3)
	}
	return m
}

// knock is a blow on wood.
func knock(r *rand.Rand, hz float64) signal {
	s := make(signal, samples(0.35)).ring(hz, 1, 0.04).ring(hz*2.3, 0.6, 0.025).ring(hz*3.9, 0.35, 0.012)
	return s.plus(snap(r, hz*6, 0.005), 0.8).faded(0.001, 0.1)
}

// clink is a blow on small metal.
func clink(r *rand.Rand, hz float64) signal {
	s := make(signal, samples(0.3)).ring(hz, 0.5, 0.04).ring(hz*1.62, 0.35, 0.03).ring(hz*2.76, 0.2, 0.02)
	return s.plus(snap(r, 3000, 0.002), 1).faded(0.0005, 0.1)
}

// creak is wood that sticks and slips, so many times a second.
func creak(r *rand.Rand, seconds float64, slips curve) signal {
	pulses := make(signal, samples(seconds))
	for t := 0.0; samples(t) < len(pulses); t += between(r, 0.93, 1.07) / slips(t) {
		pulses[samples(t)] = between(r, 15, 25)
	}
	s := pulses.bandpass(steady(480), 9).plus(pulses.bandpass(steady(1090), 12), 0.7)
	return s.plus(pulses.bandpass(steady(1850), 14), 0.3).faded(0.05, seconds/3)
}

// swish is cloth, paper or a wing passing through air.
func swish(r *rand.Rand, seconds, fromHz, toHz float64) signal {
	return noise(r, seconds).bandpass(path(0, fromHz, seconds, toHz), 1.2).faded(0.35*seconds, 0.65*seconds)
}

func pickUp() *mix {
	m := newEffect(0.9).add(0, swish(seeded(10), 0.12, 900, 2400), 0.5, 0)
	return m.run(0.04, 0.08, musicBox, 0.6, 81, 86).reverb(0.6, 0.2)
}

func combine() *mix {
	r := seeded(11)
	m := newEffect(1.3).add(0, knock(r, 420), 0.3, -0.2).add(0.09, clink(r, 1500), 0.3, 0.2)
	return m.run(0.2, 0.07, musicBox, 0.5, 74, 81, 86, 88).reverb(0.8, 0.2)
}

// solved keeps to D, E and A, as do the other chimes: those are in the key of every room's music.
func solved() *mix {
	return newEffect(2.4).run(0, 0.06, harp, 0.5, 50, 57, 62, 64, 69).run(0.3, 0.14, musicBox, 0.5, 81, 86, 88, 93).reverb(1.6, 0.3)
}

func door() *mix {
	r := seeded(12)
	m := newEffect(1.3).add(0, clink(r, 1100), 0.4, 0).add(0.1, creak(r, 0.6, path(0, 45, 0.35, 130, 0.6, 90)), 0.8, 0)
	return m.add(0.72, knock(r, 95), 0.45, 0).add(0.72, knock(r, 310), 0.35, 0).add(0.76, clink(r, 950), 0.25, 0).reverb(0.5, 0.2)
}

func locked() *mix {
	m, r := newEffect(0.7), seeded(13)
	for _, at := range []float64{0, 0.11, 0.28, 0.36} {
		m.add(at, knock(r, between(r, 130, 160)), 0.5, 0).add(at+0.01, clink(r, between(r, 800, 950)), 0.4, 0)
	}
	return m
}

func unlock() *mix {
	m, r := newEffect(0.9), seeded(14)
	m.add(0, clink(r, 2300), 0.3, 0).add(0.08, swish(r, 0.22, 2600, 3800), 0.15, 0).add(0.3, clink(r, 1400), 0.4, 0)
	return m.add(0.44, clink(r, 760), 0.8, 0).add(0.44, knock(r, 170), 0.5, 0).reverb(0.4, 0.15)
}

// bell has a founder's partials: hum, prime, minor third, fifth and nominal.
func bell() *mix {
	m, s := newEffect(4), make(signal, samples(4))
	for _, p := range []struct{ ratio, strength, life float64 }{
		{0.5, 0.3, 1.5}, {1, 0.6, 1}, {1.19, 0.4, 0.8}, {1.5, 0.15, 0.5}, {2, 0.7, 0.7}, {2.52, 0.2, 0.3}, {3, 0.3, 0.25}, {4.1, 0.2, 0.12},
	} {
		hz := hertz(74) * p.ratio
		s.ring(hz, p.strength, p.life).ring(hz+1.7, p.strength/3, p.life)
	}
	s.plus(clink(seeded(15), 2100), 0.6).faded(0.001, 1)
	return m.add(0, s, 1, 0).add(0.5, s, 0.8, 0).reverb(1.8, 0.25)
}

func gull() *mix {
	m := newEffect(1.4).add(0, gullCry(950, 0.42), 1, 0)
	return m.add(0.48, gullCry(900, 0.19), 0.7, 0).add(0.72, gullCry(860, 0.22), 0.6, 0).reverb(0.7, 0.15)
}

func wings() *mix {
	m, r := newEffect(1.5), seeded(16)
	for i := range 7 {
		beat := float64(i)
		m.add(0.17*beat, swish(r, 0.16, 750, 220).lowpass(steady(1600)), math.Sin(math.Pi*(beat+2)/9.5), 0.1*beat-0.3)
	}
	return m.reverb(0.6, 0.15)
}

// pour is a vessel filling: its note rises with the level.
func pour() *mix {
	m, r := newEffect(1.6), seeded(18)
	m.add(0, noise(r, 1.3).bandpass(path(0, 600, 1.3, 1500), 5).faded(0.1, 0.3), 0.5, 0)
	for at := 0.05; at < 1.2; at += between(r, 0.03, 0.11) {
		m.add(at, bubble((280+350*at)*between(r, 0.85, 1.2), 0.02), between(r, 0.15, 0.4), 0)
	}
	return m
}

func paper() *mix {
	m, r := newEffect(0.6), seeded(19)
	m.add(0, swish(r, 0.2, 1800, 4200), 0.4, 0).add(0.22, swish(r, 0.26, 3600, 2000), 0.5, 0)
	for range 14 {
		m.add(between(r, 0.02, 0.42), snap(r, between(r, 2000, 5000), 0.002), 0.3, 0)
	}
	return m
}

// crank is a ratchet being wound.
func crank() *mix {
	m, r := newEffect(1.7), seeded(20)
	m.add(0, creak(r, 1.3, path(0, 30, 0.5, 70, 1.3, 40)), 0.3, 0)
	for i := range 13 {
		at := 0.1*float64(i) + 0.02*math.Sin(float64(i))
		m.add(at, clink(r, between(r, 900, 980)), 0.4, 0).add(at, knock(r, 240), 0.15, 0)
	}
	return m.add(1.35, knock(r, 120), 0.6, 0).reverb(0.6, 0.2)
}

func flare(r *rand.Rand, seconds float64) signal {
	return noise(r, seconds).bandpass(path(0, 120, 0.2*seconds, 700, seconds, 200), 0.8).lowpass(steady(1400)).faded(0.12*seconds, 0.85*seconds)
}

func flame() *mix {
	m, r := newEffect(1.3), seeded(21)
	for range 7 {
		m.add(between(r, 0.1, 0.9), snap(r, between(r, 1500, 3500), 0.002), 0.2, between(r, -0.3, 0.3))
	}
	return m.add(0, flare(r, 1.2), 1, 0)
}

// ignite is the great lamp catching, and a chord of D major opening with its beam.
func ignite() *mix {
	m := newEffect(4.5).add(0, flare(seeded(22), 2), 2, 0)
	for i, key := range []int{50, 57, 62, 66, 69} {
		m.add(0.3, softStrings(hertz(key), 2.2), 0.16, 0.2*float64(i-2))
	}
	return m.run(0.4, 0.07, harp, 0.3, 62, 64, 66, 69, 71, 74, 76, 78, 81).run(1.1, 0.2, musicBox, 0.3, 86, 90, 93).reverb(2.2, 0.3)
}

func foghorn() *mix {
	s := tone(1.8, path(0, 138, 0.15, 146.8, 1.5, 146.8, 1.8, 136), 0.7, 0.8, 0.6, 0.45, 0.3, 0.2, 0.1)
	s.plus(tone(1.8, path(0, 208, 0.15, 220, 1.5, 220, 1.8, 205), 0.7, 0.5, 0.3, 0.15), 0.5)
	return newEffect(4).add(0, s.lowpass(steady(700)).faded(0.15, 0.4), 1, 0.3).reverb(2.8, 0.5)
}

// toots is a smaller boat's horn, twice, a fifth above the foghorn.
func toots() *mix {
	m := newEffect(3.2)
	for _, at := range []float64{0, 0.65} {
		s := tone(0.5+at/2, path(0, 208, 0.08, 220), 0.6, 0.8, 0.6, 0.4, 0.25, 0.1)
		m.add(at, s.lowpass(steady(1100)).faded(0.05, 0.15), 1, -0.4)
	}
	return m.reverb(2.4, 0.5)
}

// tin is a lid rolled back on its key.
func tin() *mix {
	m, r := newEffect(1), seeded(23)
	for at := 0.12; at < 0.6; at += between(r, 0.012, 0.035) {
		m.add(at, clink(r, 1700+1500*at+between(r, 0, 300)), between(r, 0.05, 0.2), 0)
	}
	return m.add(0, clink(r, 1250), 0.7, 0).add(0.64, clink(r, 1900), 0.6, 0)
}

// scrape is a stone dragged over stone, in two pulls.
func scrape() *mix {
	m, r := newEffect(1.5), seeded(24)
	for _, at := range []float64{0, 0.6} {
		grit := noise(r, 0.5).bandpass(path(0, 380, 0.25, 620, 0.5, 420), 2).shaped(wander(r, 0.2, 0.4, 1))
		m.add(at, grit.faded(0.06, 0.12), 1, 0)
		for range 25 {
			m.add(at+between(r, 0, 0.45), snap(r, between(r, 900, 2600), 0.002), 0.25, 0)
		}
	}
	return m.add(1.1, knock(r, 85), 0.3, 0)
}

// ladder is wooden rungs unrolling down a cliff.
func ladder() *mix {
	m, r := newEffect(1.8), seeded(25)
	m.add(0, swish(r, 0.7, 1400, 500), 0.5, 0).add(1.1, creak(r, 0.4, path(0, 70, 0.4, 35)), 0.2, 0)
	at := 0.1
	for rung := 0.0; rung < 11; rung++ {
		m.add(at, knock(r, between(r, 330, 460)-12*rung), 0.6-0.04*rung, 0)
		at += 0.14 - 0.009*rung
	}
	return m.reverb(0.9, 0.2)
}

// purr is a breath out, then a quicker and softer breath in.
func purr() *mix {
	m, r := newEffect(2.2), seeded(26)
	breath := func(seconds, hz float64) signal {
		flutter := func(t float64) float64 { return math.Pow(math.Sin(math.Pi*hz*t), 6) }
		return noise(r, seconds).shaped(flutter).bandpass(steady(210), 1.2).lowpass(steady(800)).faded(0.2, 0.3)
	}
	return m.add(0, breath(1.1, 24), 1, 0).add(1.1, breath(0.85, 28), 0.65, 0)
}

// footsteps are four, at the pace of the player's walk.
func footsteps() *mix {
	m, r := newEffect(1.4), seeded(27)
	for step := range 4 {
		at := 0.29 * float64(step)
		// The upper knock is for small speakers, which cannot sound the lower.
		m.add(at, knock(r, between(r, 105, 130)), 0.3, 0).add(at, knock(r, between(r, 330, 400)), 0.25, 0)
		m.add(at+0.03, snap(r, between(r, 1100, 1500), 0.014), 0.6, 0)
	}
	return m
}
