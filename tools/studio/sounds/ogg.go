package main

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strconv"

	"github.com/jfreymuth/oggvorbis"
)

// encode compresses a mix; a small one is mono, at a lower quality. Vorbis errs
// differently at the two ends of a file, which can put a tick into a perfect
// loop, so a loop's start is moved a little at a time until its ends meet.
func encode(m *mix, small bool) ([]byte, error) {
	const bytesPerSample, nudge = 4, 7
	pcm := m.pcm()
	if !m.loop {
		return oggenc(pcm, small)
	}
	for attempt := range 150 {
		cut := attempt * nudge * bytesPerSample
		ogg, err := oggenc(slices.Concat(pcm[cut:], pcm[:cut]), small)
		if err != nil {
			return nil, err
		}
		decoded, format, err := oggvorbis.ReadAll(bytes.NewReader(ogg))
		if err != nil {
			return nil, err
		}
		if seamless(decoded, format.Channels) {
			return ogg, nil
		}
	}
	return nil, errors.New("the loop ticks wherever it is cut")
}

// seamless reports whether interleaved sound bends little more sharply where
// it wraps than it does nearby, or too little to hear.
func seamless(sound []float32, channels int) bool {
	const reach, inaudible = 800, 0.002
	around := slices.Concat(sound[len(sound)-reach:], sound[:reach])
	var seam, nearby float64
	for i := channels; i < len(around)-channels; i++ {
		bend := math.Abs(float64(around[i-channels] - 2*around[i] + around[i+channels]))
		if i >= reach-channels && i < reach+channels {
			seam = max(seam, bend)
		} else {
			nearby = max(nearby, bend)
		}
	}
	return seam <= max(1.5*nearby, inaudible)
}

// oggenc fixes the stream's serial number, which is otherwise random, so that
// the same sound gives the same file.
func oggenc(pcm []byte, small bool) ([]byte, error) {
	quality := []string{"--quality", "0.8"}
	if small {
		quality = []string{"--quality", "0", "--downmix"}
	}
	cmd := exec.Command("oggenc", append(quality, "--quiet", "--raw", "--raw-rate", strconv.Itoa(rate), "--serial", "1", "-")...)
	var complaint bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(pcm), &complaint
	ogg, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("oggenc: %w\n%s", err, &complaint)
	}
	return ogg, nil
}
