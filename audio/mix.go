package audio

import (
	"encoding/binary"
	"math"
	"time"

	"github.com/yonder-engine/yonder/internal/sound"
)

// The device takes stereo frames of two little-endian float32s.
const (
	sampleRate = 48000
	frameBytes = 8

	blockFrames = 512
	// A change of volume takes this long, which is too short to hear and too long to click.
	fadeFrames = sampleRate / 125
	// A loop that gives way to another file dies away under it, as music does at a door.
	lingerFrames = sampleRate * 3 / 4
)

// track is one run of a file, from a start or seek to a stop. Mixer.mu guards its fields.
type track struct {
	file             string
	controls         controls
	source           *source // nil while the file is being opened, or after a fault
	length, position time.Duration
	heard            bool
}

type controls struct {
	volume                float32
	loop, paused, stopped bool
	lingers               bool // once it is stopped
}

// output is the state of the device's goroutine, which alone uses a track's source.
type output struct {
	jobs        []job
	sum, frames [blockFrames]sound.Frame
}

// job is a track as it stood when a block began, so that mixing needs no lock.
type job struct {
	controls
	track  *track
	source *source
	err    error
}

// mixReader is the endless stream that the device plays.
type mixReader struct{ m *Mixer }

func (r mixReader) Read(p []byte) (int, error) {
	n := 0
	for len(p)-n >= frameBytes {
		for _, frame := range r.m.mixBlock(min((len(p)-n)/frameBytes, blockFrames)) {
			binary.LittleEndian.PutUint32(p[n:], math.Float32bits(min(max(frame[0], -1), 1)))
			binary.LittleEndian.PutUint32(p[n+4:], math.Float32bits(min(max(frame[1], -1), 1)))
			n += frameBytes
		}
	}
	return n, nil
}

func (m *Mixer) mixBlock(count int) []sound.Frame {
	m.takeJobs(count)
	sum := m.sum[:count]
	clear(sum)
	for i := range m.jobs {
		j := &m.jobs[i]
		j.err = j.source.addTo(sum, m.frames[:count], j.controls)
	}
	m.finishJobs()
	return sum
}

func (m *Mixer) takeJobs(count int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	const patienceFrames = int(patience * sampleRate / time.Second)
	m.unsynced = min(m.unsynced+count, patienceFrames)
	for _, t := range m.tracks {
		if m.live && t.source != nil {
			j := job{controls: t.controls, track: t, source: t.source}
			j.paused = j.paused || m.unsynced == patienceFrames
			t.heard = true
			m.jobs = append(m.jobs, j)
		}
	}
}

func (m *Mixer) finishJobs() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, j := range m.jobs {
		j.track.position = j.source.position()
		if j.err != nil {
			m.fail(j.track, j.err)
		} else if j.stopped && j.source.gain == 0 {
			m.drop(j.track)
		}
	}
	clear(m.jobs)
	m.jobs = m.jobs[:0]
}

// addTo mixes the next frames into sum, gliding to the volume that c asks for.
func (s *source) addTo(sum, scratch []sound.Frame, c controls) error {
	target, halting := c.volume, c.paused || c.stopped
	if halting {
		target = 0
	}
	if s.fresh {
		// A sound that starts at its start keeps its attack.
		s.gain, s.target, s.fresh = target, target, false
	}
	if target != s.target {
		if s.target, s.gliding = target, fadeFrames; c.lingers {
			s.gliding = lingerFrames
		}
	}
	if !c.lingers || c.paused {
		s.gliding = min(s.gliding, fadeFrames)
	}
	if halting {
		scratch = scratch[:min(s.gliding, len(scratch))]
	}
	n, err := s.resample(scratch, c.loop)
	clear(scratch[n:])
	for i, frame := range scratch {
		if s.gliding > 0 {
			s.gliding--
			s.gain = target + (s.gain-target)*float32(s.gliding)/float32(s.gliding+1)
		}
		sum[i][0] += frame[0] * s.gain
		sum[i][1] += frame[1] * s.gain
	}
	return err
}
