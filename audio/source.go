package audio

import (
	"math"
	"time"

	"github.com/yonder-engine/yonder/internal/sound"
)

// Sounds are brought to the device's rate with a windowed sinc: each output
// frame is a weighted sum of the taps input frames round it, and the weights are
// tabled for phases places between two input frames.
const (
	taps   = 16
	phases = 512
)

type kernel [phases][taps]float32

func newKernel(rate int) *kernel {
	cutoff := min(1, sampleRate/float64(rate))
	k := new(kernel)
	for phase := range k {
		var weights [taps]float64
		total := 0.0
		for tap := range weights {
			x := math.Pi * (float64(tap-(taps/2-1)) - float64(phase)/phases)
			weights[tap] = 0.42 + 0.5*math.Cos(x*2/taps) + 0.08*math.Cos(x*4/taps) // Blackman
			if x != 0 {
				weights[tap] *= math.Sin(x*cutoff) / (x * cutoff)
			}
			total += weights[tap]
		}
		for tap, weight := range weights {
			k[phase][tap] = float32(weight / total)
		}
	}
	return k
}

// source is an open sound at the device's rate.
type source struct {
	stream *sound.Stream
	kernel *kernel
	input  [1024]sound.Frame // input[first:filled] begins with the next output frame's taps
	first  int
	filled int
	at     int64 // the stream's frame that is sounding
	part   int   // how far past it, in steps of 1/sampleRate

	fresh        bool // at the file's start, and not yet mixed
	gain, target float32
	gliding      int // frames until gain reaches target
}

func newSource(stream *sound.Stream, k *kernel, start time.Duration) (*source, error) {
	at := int64(math.Round(start.Seconds() * float64(stream.Rate())))
	s := &source{stream: stream, kernel: k, filled: taps/2 - 1, at: at, fresh: at == 0}
	return s, stream.MoveTo(at)
}

func (s *source) position() time.Duration {
	return time.Duration(float64(s.at) / float64(s.stream.Rate()) * float64(time.Second))
}

// resample fills dst and returns how many frames it gave, which is fewer at the end.
func (s *source) resample(dst []sound.Frame, loop bool) (int, error) {
	rate, frames := s.stream.Rate(), s.stream.Frames()
	for i := range dst {
		if s.at >= frames {
			if !loop || frames == 0 {
				return i, nil
			}
			s.at %= frames
		}
		for s.first+taps > s.filled {
			if err := s.refill(loop); err != nil {
				return i, err
			}
		}
		var left, right float32
		window := (*[taps]sound.Frame)(s.input[s.first:])
		for tap, weight := range &s.kernel[s.part*phases/sampleRate] {
			left += window[tap][0] * weight
			right += window[tap][1] * weight
		}
		dst[i] = sound.Frame{left, right}
		s.part += rate
		s.first += s.part / sampleRate
		s.at += int64(s.part / sampleRate)
		s.part %= sampleRate
	}
	return len(dst), nil
}

// refill decodes more input. Past the end comes the start again, or a little silence.
func (s *source) refill(loop bool) error {
	used := min(s.first, s.filled)
	s.filled = copy(s.input[:], s.input[used:s.filled])
	s.first -= used
	n, err := s.stream.Decode(s.input[s.filled:])
	s.filled += n
	switch {
	case n > 0 || err != nil:
		return err
	case loop:
		return s.stream.MoveTo(0)
	}
	s.input[s.filled] = sound.Frame{}
	s.filled++
	return nil
}
