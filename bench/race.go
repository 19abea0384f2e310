package main

import (
	"fmt"
	"runtime"
	"syscall"
	"time"
)

// passTime is the least that a pass lasts. Short work is repeated, so that it pays its share of collecting garbage.
const passTime = 200 * time.Millisecond

// lap is the processor time of doing some work once, and what the work came to.
type lap struct {
	time   time.Duration
	answer string
}

// side takes one pass.
type side func() (lap, error)

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only on a bad argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// timed makes a side of work that runs in this process.
func timed(work func() (answer string, err error)) side {
	return func() (lap, error) {
		runtime.GC()
		began := processorTime()
		for done := time.Duration(1); ; done++ {
			answer, err := work()
			if spent := processorTime() - began; spent >= passTime || err != nil {
				return lap{spent / done, answer}, err
			}
		}
	}
}

// best takes passes of the sides in turn, so that a busy spell falls on all alike, and returns the quickest of each.
func (s *suite) best(sides ...side) ([]lap, error) {
	quickest := make([]lap, len(sides))
	for pass := range s.passes {
		for i, take := range sides {
			if err := s.ctx.Err(); err != nil {
				return nil, err
			}
			got, err := take()
			switch {
			case err != nil:
				return nil, err
			case got.time <= 0:
				return nil, fmt.Errorf("a pass took %v, so its clock does not work", got.time)
			case pass > 0 && got.answer != quickest[i].answer:
				return nil, fmt.Errorf("one pass gave %q and another %q", quickest[i].answer, got.answer)
			case pass == 0 || got.time < quickest[i].time:
				quickest[i] = got
			}
		}
	}
	return quickest, nil
}

// race reports our speed against a peer's, provided that both come to the same answer.
func (s *suite) race(name string, want float64, ours side, peer string, theirs side) error {
	laps, err := s.best(ours, theirs)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if laps[0].answer != laps[1].answer {
		return fmt.Errorf("%s: Yonder gave %q, but %s %q", name, laps[0].answer, peer, laps[1].answer)
	}
	s.ratio(name, want, laps[0].time, peer, laps[1].time)
	return nil
}
