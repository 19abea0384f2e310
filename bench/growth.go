package main

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"time"

	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/internal/gametest"
)

// aboutTenfold leaves room for a logarithm, for slices that grow in steps, and for the processor's caches.
var aboutTenfold = atMost(13, "x")

const growthTicks = 600

// dimension is one way in which a game can be large.
type dimension struct {
	name  string
	small int
	// game writes a game of that size for gametest, which leaves the size in the variable "size" once it has shown all of it to work.
	game func(size int) string
}

var dimensions = []dimension{
	{"scripts", 200, manyScripts},
	{"entities", 200, manyEntities},
	{"waiting threads", 99, manyThreads},
	{"map area", 10_000, manyTiles},
}

func (s *suite) growth() error {
	for _, d := range dimensions {
		if err := s.grow(d); err != nil {
			s.unmeasured("Ten times the "+d.name, err)
		}
	}
	return nil
}

func (s *suite) grow(d dimension) error {
	var starting, ticking [2]side
	var memory [2]float64
	for i, size := range []int{d.small, 10 * d.small} {
		files := gametest.Files(d.game(size))
		// A zip, since opening a folder of an fstest.MapFS costs time for every file in it.
		archive, err := zipped(files)
		if err != nil {
			return err
		}
		// The first load also fills tables that last as long as the program.
		if _, err := settled(archive, size); err != nil {
			return err
		}
		before := liveBytes()
		world, err := settled(archive, size)
		if err != nil {
			return err
		}
		memory[i] = liveBytes() - before
		starting[i] = timed(func() (string, error) {
			_, err := settled(archive, size)
			return "", err
		})
		ticking[i] = timed(func() (string, error) { return "", tick(world, growthTicks) })
	}
	laps, err := s.best(starting[0], starting[1], ticking[0], ticking[1])
	if err != nil {
		return err
	}
	name := "Ten times the " + d.name
	times := func(what string, small, large time.Duration) {
		s.row(name+": "+what, float64(large)/float64(small), aboutTenfold, brief(small)+" to "+brief(large))
	}
	times("start", laps[0].time, laps[1].time)
	times("tick", laps[2].time/growthTicks, laps[3].time/growthTicks)
	s.row(name+": memory", memory[1]/memory[0], aboutTenfold,
		fmt.Sprintf("%.2f to %.2f MB, for %d and %d", memory[0]/1e6, memory[1]/1e6, d.small, 10*d.small))
	return nil
}

// settled loads a generated game and plays it until it reports its size.
func settled(files fs.FS, size int) (*engine.World, error) {
	world, err := firstTick(files)
	if err != nil {
		return nil, err
	}
	var fault error
	world.SetObserver(func(event engine.Event) {
		if event.Kind == engine.EventFault {
			fault = errors.Join(fault, event.Fault)
		}
	})
	for range growthTicks {
		if world.Var("size").Num() == float64(size) {
			return world, fault
		}
		if err := world.Step(engine.Input{}); err != nil {
			return nil, err
		}
	}
	return nil, errors.Join(fmt.Errorf("the game of size %d reports %v", size, world.Var("size")), fault)
}

func tick(world *engine.World, ticks int) error {
	for range ticks {
		if err := world.Step(engine.Input{}); err != nil {
			return err
		}
	}
	return nil
}

func liveBytes() float64 {
	runtime.GC()
	runtime.GC() // the second empties the pools
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
