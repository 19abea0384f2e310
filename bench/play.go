package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/yonder-engine/yonder/assets"
	"github.com/yonder-engine/yonder/engine"
	"github.com/yonder-engine/yonder/engine/walkthrough"
	"github.com/yonder-engine/yonder/script"
)

const (
	blackMage     = "mage/game"
	blackMageWalk = root + "/engine/walkthrough/testdata/black-mage.walk"
	adventure     = root + "/examples/adventure"
)

// firstTick loads a game and takes its first tick.
func firstTick(files fs.FS) (*engine.World, error) {
	game, faults := assets.Load(files)
	if err := faults.Err(); err != nil {
		return nil, err
	}
	world := engine.New(game, engine.Options{})
	world.NewGame()
	return world, world.Step(engine.Input{})
}

func (s *suite) start() error {
	folder, err := s.corpus(blackMage)
	if err != nil {
		return err
	}
	laps, err := s.best(timed(func() (string, error) {
		world, err := firstTick(os.DirFS(folder))
		if err != nil {
			return "", err
		}
		return fmt.Sprintf("%d maps, in %s", len(world.Game().Rooms), world.Room().ID), nil
	}))
	if err != nil {
		return err
	}
	// The target is a twentieth of the 5.5 s that the original's encoder was once timed at.
	s.row("Black Mage: folder to first tick", laps[0].time.Seconds()*1000, atMost(275, " ms"), laps[0].answer)
	return nil
}

func (s *suite) walkthroughs() error {
	if err := s.timeWalkthrough("Walkthrough: the adventure", adventure, filepath.Join(adventure, "walks", "solution.walk")); err != nil {
		return err
	}
	folder, err := s.corpus(blackMage)
	if err != nil {
		return err
	}
	return s.timeWalkthrough("Walkthrough: Black Mage", folder, blackMageWalk)
}

func (s *suite) timeWalkthrough(name, folder, file string) error {
	game, faults := assets.Load(os.DirFS(folder))
	if err := faults.Err(); err != nil {
		return err
	}
	text, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	steps, faults := walkthrough.Parse(script.Source{Name: file, Text: string(text)})
	if err := faults.Err(); err != nil {
		return err
	}
	var played time.Duration
	laps, err := s.best(timed(func() (string, error) {
		world := engine.New(game, engine.Options{})
		runner := walkthrough.NewRunner(world, walkthrough.Options{})
		world.NewGame()
		err := runner.Run(steps)
		played = world.Time()
		return played.Round(time.Second).String(), err
	}))
	if err != nil {
		return err
	}
	s.row(name, float64(played)/float64(laps[0].time), atLeast(500, "x"), fmt.Sprintf("%s of play in %s", laps[0].answer, brief(laps[0].time)))
	return nil
}
