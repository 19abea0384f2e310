package main

import (
	"encoding/binary"
	"math"
)

// A mix is stereo sound. In a loop, whatever rings past the end is heard at
// the start, which is why the loops have no seam.
type mix struct {
	sides [2]signal
	loop  bool
}

func newEffect(seconds float64) *mix {
	return &mix{sides: [2]signal{make(signal, samples(seconds)), make(signal, samples(seconds))}}
}

func newLoop(seconds float64) *mix {
	m := newEffect(seconds)
	m.loop = true
	return m
}

// add plays s at a time in seconds, between left (-1) and right (1).
func (m *mix) add(at float64, s signal, gain, pan float64) *mix {
	right, left := math.Sincos((pan + 1) * math.Pi / 4)
	start, n := samples(at), len(m.sides[0])
	for i, x := range s {
		if !m.loop && start+i >= n {
			break
		}
		m.sides[0][(start+i)%n] += x * gain * left
		m.sides[1][(start+i)%n] += x * gain * right
	}
	return m
}

// reverb puts the mix in a room whose echo takes the given time to die: eight
// damped delay lines, each fed by all the others.
func (m *mix) reverb(seconds, wet float64) *mix {
	var lines [8]signal
	var gains, damped [8]float64
	for k, length := range [8]int{1153, 1499, 1777, 2111, 2503, 2903, 3371, 3907} {
		lines[k] = make(signal, length)
		gains[k] = math.Pow(0.001, float64(length)/(seconds*rate))
	}
	n := len(m.sides[0])
	lead := 0
	if m.loop {
		lead = min(n, samples(2*seconds))
	}
	echo := [2]signal{make(signal, n), make(signal, n)}
	for t := n - lead; t < 2*n; t++ {
		i, sum := t%n, 0.0
		var heard [2]float64
		for k, line := range lines {
			damped[k] += 0.55 * (line[t%len(line)]*gains[k] - damped[k])
			sum += damped[k]
			heard[k%2] += damped[k] * float64(1-k&2)
		}
		for k, line := range lines {
			line[t%len(line)] = damped[(k+3)%8] - sum/4 + m.sides[k%2][i]/2
		}
		echo[0][i], echo[1][i] = heard[0], heard[1]
	}
	m.sides[0].plus(echo[0], wet)
	m.sides[1].plus(echo[1], wet)
	return m
}

// ceiling is the highest peak, which leaves headroom for sounds played together.
const ceiling = 0.5

// level scales the mix to a mean power in decibels below full scale, or less
// where its peak would pass the ceiling.
func (m *mix) level(decibels float64) *mix {
	var peak, power float64
	for _, side := range m.sides {
		if !m.loop {
			side.faded(0.001, 0.2*float64(len(side))/rate)
		}
		for _, x := range side {
			peak = max(peak, math.Abs(x))
			power += x * x / float64(2*len(side))
		}
	}
	gain := min(math.Pow(10, decibels/20)/math.Sqrt(power), ceiling/peak)
	for _, side := range m.sides {
		side.shaped(steady(gain))
	}
	return m
}

// pcm returns interleaved 16-bit little-endian samples.
func (m *mix) pcm() []byte {
	var out []byte
	for i := range m.sides[0] {
		for _, side := range m.sides {
			out = binary.LittleEndian.AppendUint16(out, uint16(int16(math.Round(side[i]*math.MaxInt16))))
		}
	}
	return out
}
