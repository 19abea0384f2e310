package main

import (
	"embed"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A score is settings, then sections of bars, which end at "|" or a new line:
//
//	step 0.3              seconds in a step
//	bar 6                 steps in a bar
//	room 2.5 0.3          length and strength of the reverb
//	chords                Dm | Gm A: the chords of a bar share it equally
//	part harp 0.5 -1 +12  instrument, gain, pan and optional transposition;
//	                      a step is a note (F#4), a hold (-) or a rest (.)
//	figure harp 0.5 -1    a part that repeats under the chords, whose notes are
//	                      degrees of the chord: 1 5 8 10 12 15, joined by +
//
//go:embed scores/*.txt
var scoreFiles embed.FS

type score struct {
	step, room, wet float64
	bar             int
	chords          []string // one for each step
	parts           []*part
}

type part struct {
	play      instrument
	gain, pan float64
	transpose int
	figure    bool
	steps     []string
}

func parseScore(name, text string) (*score, error) {
	s := &score{}
	for i, line := range strings.Split(text, "\n") {
		if err := s.read(line); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, i+1, err)
		}
	}
	for i, p := range s.parts {
		if !p.figure && len(p.steps) != len(s.chords) {
			return nil, fmt.Errorf("%s: part %d has %d bars, but the chords have %d", name, i+1, len(p.steps)/s.bar, len(s.chords)/s.bar)
		}
	}
	return s, nil
}

func (s *score) read(line string) (err error) {
	word, rest, _ := strings.Cut(line, " ")
	switch word {
	case "", "//", "chords":
	case "step":
		_, err = fmt.Sscan(rest, &s.step)
	case "bar":
		_, err = fmt.Sscan(rest, &s.bar)
	case "room":
		_, err = fmt.Sscan(rest, &s.room, &s.wet)
	case "part", "figure":
		p, name := &part{figure: word == "figure"}, ""
		_, err = fmt.Sscan(rest+" 0", &name, &p.gain, &p.pan, &p.transpose)
		if p.play = instruments[name]; p.play == nil {
			return fmt.Errorf("no instrument %q", name)
		}
		s.parts = append(s.parts, p)
	default:
		for bar := range strings.SplitSeq(line, "|") {
			err = errors.Join(err, s.readBar(strings.Fields(bar)))
		}
	}
	return err
}

func (s *score) readBar(steps []string) error {
	if len(steps) == 0 || s.bar%len(steps) != 0 {
		return fmt.Errorf("%q does not fit a bar of %d steps", steps, s.bar)
	}
	if len(s.parts) == 0 {
		for _, chord := range steps {
			s.chords = append(s.chords, slices.Repeat([]string{chord}, s.bar/len(steps))...)
		}
		return nil
	}
	p := s.parts[len(s.parts)-1]
	if !p.figure && len(steps) != s.bar {
		return fmt.Errorf("%q does not fill a bar of %d steps", steps, s.bar)
	}
	p.steps = append(p.steps, steps...)
	return nil
}

// perform plays the score as a loop, leaning on the beat and never quite evenly.
func (s *score) perform() (*mix, error) {
	const strum = 0.012
	m, player := newLoop(s.step*float64(len(s.chords))), seeded(1)
	for _, p := range s.parts {
		step := func(i int) string { return p.steps[i%len(p.steps)] }
		for i, chord := range s.chords {
			if step(i) == "-" || step(i) == "." {
				continue
			}
			held := 1
			for step(i+held) == "-" {
				held++
			}
			at := float64(i)*s.step + between(player, 0.03, 0.04)
			gain := p.gain * between(player, 0.9, 1)
			if i%(s.bar/2) != 0 {
				gain *= 0.8
			}
			for n, note := range strings.Split(step(i), "+") {
				key, err := keyOf(note, chord)
				if err != nil {
					return nil, fmt.Errorf("bar %d: %w", i/s.bar+1, err)
				}
				m.add(at+strum*float64(n), p.play(hertz(key+p.transpose), float64(held)*s.step), gain, p.pan)
			}
		}
	}
	return m.reverb(s.room, s.wet), nil
}

func hertz(key int) float64 { return 440 * math.Exp2(float64(key-69)/12) }

var chordDegrees = map[string]int{"1": 0, "5": 7, "8": 12, "10": 16, "12": 19, "15": 24}

// keyOf returns the MIDI key of a note, or of a degree of the chord.
func keyOf(note, chord string) (int, error) {
	const lowestRoot = 41 // F2
	if interval, ok := chordDegrees[note]; ok {
		root, quality, ok := pitchClass(chord)
		if !ok || quality != "" && quality != "m" {
			return 0, fmt.Errorf("%q is not a chord such as Bb or F#m", chord)
		}
		if note == "10" && quality == "m" {
			interval--
		}
		return lowestRoot + (root+48-lowestRoot)%12 + interval, nil
	}
	class, rest, ok := pitchClass(note)
	octave, err := strconv.Atoi(rest)
	if !ok || err != nil {
		return 0, fmt.Errorf("%q is not a note such as F#4", note)
	}
	return 12*(octave+1) + class, nil
}

func pitchClass(name string) (class int, rest string, ok bool) {
	if name == "" {
		return 0, "", false
	}
	class = strings.IndexByte("C D EF G A B", name[0])
	if rest, sharp := strings.CutPrefix(name[1:], "#"); sharp {
		return class + 1, rest, class >= 0
	}
	if rest, flat := strings.CutPrefix(name[1:], "b"); flat {
		return class - 1, rest, class >= 0
	}
	return class, name[1:], class >= 0
}
