// Command sounds synthesises the music, ambience and effects of the built-in
// adventure. It needs oggenc, from vorbis-tools. Run it from the root of the
// repository, with the names of some sounds or with none for all:
//
//	go run ./tools/studio/sounds [NAME...]
package main

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// A sound is made by a function, or else from the score of its name. Its level
// is its mean power in decibels, so a game can play everything at full volume.
type sound struct {
	level float64
	make  func() *mix
}

var sounds = map[string]sound{
	"title":   {level: -23},
	"island":  {level: -26},
	"heights": {level: -26},
	"errand":  {level: -24},
	"inn":     {level: -24},
	"moth":    {level: -25},
	"ending":  {level: -21},

	"sea":    {-32, sea},
	"hearth": {-35, hearth},
	"wind":   {-32, wind},
	"panes":  {-35, panes},
	"drips":  {-35, drips},

	"bell":      {-23, bell},
	"combine":   {-23, combine},
	"crank":     {-26, crank},
	"door":      {-25, door},
	"flame":     {-24, flame},
	"foghorn":   {-23, foghorn},
	"footsteps": {-29, footsteps},
	"gull":      {-26, gull},
	"ignite":    {-20, ignite},
	"ladder":    {-26, ladder},
	"locked":    {-25, locked},
	"paper":     {-29, paper},
	"pickup":    {-23, pickUp},
	"pour":      {-26, pour},
	"purr":      {-27, purr},
	"scrape":    {-27, scrape},
	"solved":    {-22, solved},
	"tin":       {-28, tin},
	"toots":     {-25, toots},
	"unlock":    {-26, unlock},
	"wings":     {-26, wings},
}

func main() {
	out := flag.String("o", "examples/adventure/sound", "the folder to write to")
	flag.Parse()
	if err := run(*out, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "sounds:", err)
		os.Exit(1)
	}
}

func run(out string, names []string) error {
	if _, err := exec.LookPath("oggenc"); err != nil {
		return fmt.Errorf("install vorbis-tools, which has the Ogg encoder: %w", err)
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	if len(names) == 0 {
		names = slices.Sorted(maps.Keys(sounds))
	}
	for _, name := range names {
		m, err := synthesise(name)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		ogg, err := encode(m, sounds[name].make != nil)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if err := os.WriteFile(filepath.Join(out, name+".ogg"), ogg, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func synthesise(name string) (*mix, error) {
	s, ok := sounds[name]
	if !ok {
		return nil, fmt.Errorf("no such sound; there are %v", slices.Sorted(maps.Keys(sounds)))
	}
	if s.make != nil {
		return s.make().level(s.level), nil
	}
	file := "scores/" + name + ".txt"
	text, err := scoreFiles.ReadFile(file)
	if err != nil {
		return nil, err
	}
	piece, err := parseScore(file, string(text))
	if err != nil {
		return nil, err
	}
	m, err := piece.perform()
	if err != nil {
		return nil, err
	}
	return m.level(s.level), nil
}
